//! The files that a watch depends on, and which of them have changed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::gallery::catalog::LICENCE_FILES;
use crate::project::config::Config;
use crate::project::discover;
use crate::project::files::{self, Stamp};
use crate::project::walk::{Excludes, walk};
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
pub(super) fn content_files(watched: &Path, is_folder: bool, config: &Config) -> Vec<PathBuf> {
    if !is_folder {
        return vec![watched.to_owned()];
    }
    let is_content = |file: &PathBuf| {
        let is_a_page = file
            .extension()
            .is_some_and(|kind| kind.eq_ignore_ascii_case("html"));
        is_a_page || discover::is_markdown(file) || LICENCE_FILES.contains(&&*files::name(file))
    };
    walk(watched, &config.lint_excludes)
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
        .flat_map(|folder| walk(folder, &Excludes::default()).files);
    templates.chain(config.gallery.design.clone()).collect()
}

/// The absolute folder whose configuration a watch follows.
pub(super) fn folder_of(watched: &Path, is_folder: bool) -> PathBuf {
    let path = Path::new(".").join(watched);
    discover::absolute(path.parent().filter(|_| !is_folder).unwrap_or(&path))
}

/// Folders are watched rather than files, because editors save by rename.
pub(super) fn folders(
    watched: &Path,
    is_folder: bool,
    config: &Config,
    other_files: impl Iterator<Item = PathBuf>,
) -> Vec<Watched> {
    let files: Vec<_> = other_files.chain([watched.to_owned()]).collect();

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
        .chain(is_folder.then_some(watched));
    folders.extend(trees.map(|tree| (discover::absolute(tree), true)));
    folders
        .into_iter()
        .filter(|(folder, _)| folder.is_dir())
        .collect()
}
