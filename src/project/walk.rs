//! The files under a folder, without those that git or the configuration leaves out.

use std::path::{Path, PathBuf};
use std::sync::mpsc;

use ignore::overrides::{Override, OverrideBuilder};

use super::discover::{DESIGN_FOLDERS, SITE_MANIFEST, absolute, is_named_design};
use crate::base::error::{Error, Result};

/// Decides what a walk leaves out.
pub(crate) trait Filter: Clone + Send + Sync + 'static {
    fn excludes(&self, path: &Path, is_folder: bool) -> bool;
}

/// Patterns in `.gitignore` syntax for paths that a walk leaves out.
#[derive(Clone, Debug)]
pub(crate) struct Excludes(Override);

impl Default for Excludes {
    fn default() -> Self {
        Self(Override::empty())
    }
}

impl Excludes {
    pub fn new(root: &Path, patterns: &[String]) -> Result<Self> {
        let invalid = |error| Error::new(format!("bad exclude pattern: {error}"));
        let mut builder = OverrideBuilder::new(absolute(root));
        for pattern in patterns {
            let anchored = pattern
                .strip_prefix("./")
                .map_or_else(|| pattern.clone(), |rest| format!("/{rest}"));
            builder.add(&format!("!{anchored}")).map_err(invalid)?;
        }
        builder.build().map(Self).map_err(invalid)
    }

    /// Whether a walk would leave out this file, or a folder above it.
    pub fn covers(&self, file: &Path) -> bool {
        let inside = file
            .ancestors()
            .take_while(|path| path.starts_with(self.0.path()) && *path != self.0.path());
        inside
            .enumerate()
            .any(|(levels, path)| self.excludes(path, levels > 0))
    }
}

impl Filter for Excludes {
    fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        !self.0.is_empty() && self.0.matched(absolute(path), is_folder).is_ignore()
    }
}

#[derive(Default)]
pub(crate) struct Walk {
    pub files: Vec<PathBuf>,
    /// The links that lead nowhere, or to a file outside the folder.
    pub bad_links: Vec<PathBuf>,
    pub errors: Vec<Error>,
    /// The files and folders that the filter left out.
    pub excluded: Vec<PathBuf>,
}

/// The files under `root` in order. It honours `.gitignore`, and follows no symlink out of `root`.
pub(crate) fn walk(root: &Path, filter: &impl Filter) -> Walk {
    let (sender, excluded) = mpsc::channel();
    let filter = filter.clone();
    let is_wanted = move |entry: &ignore::DirEntry| {
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        if is_hidden_or_built(entry, is_folder) {
            return false;
        }
        let is_excluded = filter.excludes(entry.path(), is_folder);
        if is_excluded {
            let _ = sender.send(entry.path().to_owned());
        }
        !is_excluded
    };
    let mut builder = ignore::WalkBuilder::new(root);
    builder
        .hidden(false)
        .ignore(false)
        .require_git(false)
        .filter_entry(is_wanted);

    let real_root = absolute(root);
    let mut walk = Walk::default();
    for entry in builder.build() {
        match entry {
            Ok(entry) => walk.add(entry, &real_root),
            Err(error) => walk.errors.push(Error::new(format!("cannot read {error}"))),
        }
    }
    walk.files.sort();
    walk.bad_links.sort();
    walk.excluded = excluded.try_iter().collect();
    walk.excluded.sort();
    walk
}

impl Walk {
    fn add(&mut self, entry: ignore::DirEntry, real_root: &Path) {
        let path = entry.path();
        if !entry.path_is_symlink() {
            let is_file = entry.file_type().is_some_and(|kind| kind.is_file());
            self.files.extend(is_file.then(|| entry.into_path()));
        } else if path.is_file() && absolute(path).starts_with(real_root) {
            self.files.push(entry.into_path());
        } else if !path.is_dir() {
            self.bad_links.push(entry.into_path());
        }
    }

    /// What could not be read, with each of the `bad_links` that is named DESIGN.md.
    pub fn design_errors(&self, root: &Path) -> Vec<Error> {
        let links = self.bad_links.iter().filter(|link| is_named_design(link));
        let links = links.map(|link| {
            let (link, root) = (link.display(), root.display());
            Error::new(format!("{link} is a link to nothing, or out of {root}"))
        });
        self.errors.iter().cloned().chain(links).collect()
    }
}

fn is_hidden_or_built(entry: &ignore::DirEntry, is_folder: bool) -> bool {
    is_hidden_or_installed(&entry.file_name().to_string_lossy())
        || is_folder && entry.path().join(SITE_MANIFEST).exists()
}

pub(super) fn is_hidden_or_installed(name: &str) -> bool {
    name.starts_with('.') && !DESIGN_FOLDERS.contains(&name) || name == "node_modules"
}
