//! Where a source's entries are, in any of the layouts that collections use.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::publish_policy::{PublishPolicy, design_suffix, is_preview, is_readme};
use crate::base::error::Error;
use crate::gallery::Options;
use crate::project::discover;
use crate::project::files;
use crate::project::walk::walk;

#[derive(Clone, Debug, Default, Hash)]
pub(crate) struct Location {
    pub file: PathBuf,
    /// The folder of the collection that it is in. `None` for a file that was named itself.
    pub source: Option<PathBuf>,
    /// The folder's name, or the stem of a `NAME.md`.
    pub name: String,
    /// The file's path from its source, with forward slashes.
    pub relative: String,
    /// The folders between the source and the entry.
    pub folders: Vec<String>,
    /// A `NAME.md`, which is an entry only if it clearly is a design.
    pub is_standalone: bool,
    /// It lies in a project's folder, and not in one of its own.
    pub is_in_a_project: bool,
    /// A `NAME.md` in a folder where notes are likely, so only front matter makes it an entry.
    pub could_be_a_note: bool,
    pub readme: Option<PathBuf>,
    pub previews: Vec<PathBuf>,
    pub attachments: Vec<PathBuf>,
    /// The README, previews and `DESIGN-*.md` beside it that are not published.
    pub withheld: Vec<PathBuf>,
}

#[derive(Default)]
pub(super) struct Found {
    pub locations: Vec<Location>,
    pub errors: Vec<Error>,
    /// Whether the source holds more than designs.
    pub has_code: bool,
}

/// A source's folder. A source may also be one file.
pub(super) fn folder_of(source: &Path) -> &Path {
    if source.is_dir() {
        source
    } else {
        files::parent(source)
    }
}

pub(super) fn find(source: &Path, options: &Options) -> Found {
    if !source.is_dir() {
        let named = Location {
            is_standalone: false,
            source: None,
            ..Location::new(source, folder_of(source))
        };
        return Found {
            locations: vec![named],
            ..Found::default()
        };
    }

    let walk = walk(source, &options.excludes);
    let publish_policy = PublishPolicy::new(source, &walk.files, &options.documents);
    let mut beside_a_design: HashMap<_, Vec<&Path>> = walk
        .files
        .iter()
        .filter(|file| discover::is_named_design(file))
        .map(|file| (file.parent(), Vec::new()))
        .collect();
    for file in &walk.files {
        if let Some(siblings) = beside_a_design.get_mut(&file.parent()) {
            siblings.push(file);
        }
    }
    let is_an_app = publish_policy.has_code() && !beside_a_design.is_empty();

    let locations = walk.files.iter().filter_map(|file| {
        let siblings = beside_a_design.get(&file.parent());
        let is_in_a_project = publish_policy.is_in_a_project(file);
        let location = || Location {
            is_in_a_project,
            ..Location::new(file, source)
        };
        if discover::is_named_design(file) {
            return Some(location().with_documents(siblings?, &publish_policy));
        }
        if !discover::could_be_standalone_design(file) {
            return None;
        }
        let is_listed = options.documents.has(file);
        let is_attached = siblings.is_some() && (is_listed || design_suffix(file).is_some());
        (!is_attached).then(|| Location {
            could_be_a_note: !is_listed && (siblings.is_some() || is_in_a_project || is_an_app),
            ..location()
        })
    });
    Found {
        locations: locations.collect(),
        has_code: publish_policy.has_code(),
        errors: walk.design_errors(source),
    }
}

impl Location {
    fn new(file: &Path, root: &Path) -> Self {
        let parts = file
            .strip_prefix(root)
            .unwrap_or(file)
            .iter()
            .map(|part| part.to_string_lossy().into_owned());
        let mut folders: Vec<String> = parts.collect();
        let relative = folders.join("/");
        folders.pop();
        folders.retain(|folder| !folder.starts_with('.'));

        let is_standalone = !discover::is_named_design(file);
        let name = if is_standalone {
            let stem = file.file_stem().unwrap_or_default();
            stem.to_string_lossy().into_owned()
        } else {
            folders
                .pop()
                .unwrap_or_else(|| discover::project_name(root))
        };

        Self {
            file: file.to_owned(),
            source: Some(root.to_owned()),
            name,
            relative,
            folders,
            is_standalone,
            ..Self::default()
        }
    }

    fn with_documents(mut self, siblings: &[&Path], publish_policy: &PublishPolicy<'_>) -> Self {
        // The site has files of its own under these names.
        let is_taken = |file: &Path| {
            let name = file.file_name().unwrap_or_default();
            discover::is_named_design(file) || name.eq_ignore_ascii_case("prompt.md")
        };
        for &file in siblings {
            if !is_preview(file) && !discover::is_markdown(file) || is_taken(file) {
                continue;
            }
            let path = file.to_owned();
            if !publish_policy.allows(file) {
                let is_expected =
                    is_readme(file) || is_preview(file) || design_suffix(file).is_some();
                self.withheld.extend(is_expected.then_some(path));
            } else if is_preview(file) {
                // In order of name, `preview-dark.html` would come first.
                self.previews.insert(0, path);
            } else if is_readme(file) {
                self.readme.get_or_insert(path);
            } else {
                self.attachments.push(path);
            }
        }
        self
    }

    /// The entry's file, and those that are published with it.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.documents().chain([&*self.file])
    }

    /// The files that are published with it.
    pub fn documents(&self) -> impl Iterator<Item = &Path> {
        let documents = self.readme.iter().chain(&self.attachments);
        documents.chain(&self.previews).map(PathBuf::as_path)
    }
}

/// How many leading folders all of the locations share. Those name no category.
pub(super) fn common_depth<'a>(mut locations: impl Iterator<Item = &'a Location>) -> usize {
    let Some(first) = locations.next() else {
        return 0;
    };
    let shared = |other: &Location| {
        first
            .folders
            .iter()
            .zip(&other.folders)
            .take_while(|(a, b)| a == b)
            .count()
    };
    locations.map(shared).min().unwrap_or(first.folders.len())
}
