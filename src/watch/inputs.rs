//! The files that a watch depends on, and which of them have changed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::project::config::{self, Config};
use crate::project::discover::{self, Excludes};
use crate::project::files::Stamp;
use crate::project::targets::Target;
use crate::watch::events::Watched;

#[derive(Default, PartialEq)]
pub(super) struct Stamps(BTreeMap<PathBuf, Stamp>);

impl Stamps {
    pub fn of(paths: impl IntoIterator<Item = PathBuf>) -> Self {
        Self(
            paths
                .into_iter()
                .map(|path| (path.clone(), Stamp::of(&path)))
                .collect(),
        )
    }

    pub fn has(&self, path: &Path) -> bool {
        self.0.contains_key(path)
    }

    /// These paths, each with its `earlier` stamp if it has one, so that no save in between is missed.
    pub fn keeping(mut self, earlier: &Self) -> Self {
        for (path, stamp) in &mut self.0 {
            *stamp = earlier.0.get(path).copied().unwrap_or(*stamp);
        }
        self
    }

    /// The paths that are new, changed or gone since `earlier`.
    pub fn changed_since<'a>(&'a self, earlier: &'a Self) -> impl Iterator<Item = &'a PathBuf> {
        let changed = self
            .0
            .iter()
            .filter(|(path, stamp)| earlier.0.get(*path) != Some(stamp))
            .map(|(path, _)| path);
        changed.chain(earlier.0.keys().filter(|path| !self.0.contains_key(*path)))
    }
}

/// The documents, and what a gallery shows beside them.
pub(super) fn content_files(subject: &Path, is_folder: bool, config: &Config) -> Vec<PathBuf> {
    if !is_folder {
        return vec![subject.to_owned()];
    }
    let is_content = |file: &PathBuf| {
        file.extension()
            .is_some_and(|kind| kind.eq_ignore_ascii_case("md") || kind == "html")
    };
    discover::walk(subject, &config.lint_excludes)
        .files
        .into_iter()
        .filter(is_content)
        .collect()
}

pub(super) fn shell_files(config: &Config) -> Vec<PathBuf> {
    let templates = config
        .gallery
        .templates
        .iter()
        .flat_map(|folder| discover::walk(folder, &Excludes::default()).files);
    templates.chain(config.gallery.design.clone()).collect()
}

/// The design that a target exports. Watching some other file never redirects a project's exports.
pub(super) fn design_of(target: &Target, subject: &Path) -> Option<PathBuf> {
    target
        .design
        .clone()
        .or_else(|| discover::default_design().ok())
        .or_else(|| subject.is_file().then(|| subject.to_owned()))
}

pub(super) fn export_files(subject: &Path, config: &Config) -> Vec<PathBuf> {
    let of_target = |target: &Target| {
        design_of(target, subject)
            .into_iter()
            .chain(target.template().map(Path::to_owned))
    };
    config.exports.iter().flat_map(of_target).collect()
}

/// Folders are watched rather than files, because editors save by rename.
pub(super) fn folders(
    subject: &Path,
    is_folder: bool,
    config: &Config,
    config_path: Option<&Path>,
    parents: Vec<PathBuf>,
) -> Vec<Watched> {
    let files = [
        config::places(config_path),
        export_files(subject, config),
        vec![subject.to_owned()],
        parents,
    ]
    .concat();

    // A symlink and its target can be in different folders.
    let places = files
        .iter()
        .chain(&config.gallery.design)
        .flat_map(|file| [discover::absolute(file), Path::new(".").join(file)]);
    let mut folders: BTreeMap<_, _> = places
        .filter_map(|file| Some((discover::absolute(file.parent()?), false)))
        .collect();

    let trees = config
        .gallery
        .templates
        .as_deref()
        .into_iter()
        .chain(is_folder.then_some(subject));
    folders.extend(trees.map(|tree| (discover::absolute(tree), true)));
    folders
        .into_iter()
        .filter(|(folder, _)| folder.is_dir())
        .collect()
}
