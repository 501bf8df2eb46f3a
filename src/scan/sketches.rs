//! Mock-ups, old copies and the like, which lie beside an app and are not part of it.

use std::path::Path;

use super::files::File;
use super::project::Project;
use crate::base::text::words;

/// The last has the pages that come with a coding agent's skills.
const FOLDER_WORDS: [&str; 12] = [
    "mockup",
    "mockups",
    "prototype",
    "prototypes",
    "wireframe",
    "wireframes",
    "stitch",
    "handoff",
    "archive",
    "archived",
    "backup",
    "skills",
];
/// Only the pages in these are sketches. A stylesheet there may have the app's tokens.
const FOLDERS_OF_PAGES: [&str; 4] = ["design", "designs", "demo", "demos"];
/// Inside one of these, a folder is a part of the app whatever its name.
const SOURCE_FOLDERS: [&str; 9] = [
    "src",
    "app",
    "pages",
    "routes",
    "components",
    "features",
    "lib",
    "views",
    "templates",
];

pub(super) struct Sketches<'a> {
    /// It holds every file, so the words of its own path tell nothing.
    root: &'a Path,
    /// Each has a page that compiles its scripts in the browser, and none has a package.
    unbuilt_folders: Vec<&'a Path>,
    builds_tailwind: bool,
}

impl<'a> Sketches<'a> {
    pub fn new(project: &'a Project) -> Self {
        let folders = || project.files.iter().filter_map(|file| file.path.parent());
        let root = folders().reduce(|root, folder| {
            let mut above = root.ancestors();
            above
                .find(|above| folder.starts_with(above))
                .unwrap_or(root)
        });

        let packages = || {
            project
                .packages
                .iter()
                .filter(|package| !package.dependencies.is_empty())
        };
        let pages = project.files.iter().filter(|file| {
            file.language.is_page()
                && packages().next().is_some()
                && file.text.contains("text/babel")
        });
        let unbuilt_folders = pages
            .filter_map(|page| page.path.parent())
            .filter(|folder| !packages().any(|package| package.folder.starts_with(folder)));

        Self {
            root: root.unwrap_or(Path::new("")),
            unbuilt_folders: unbuilt_folders.collect(),
            builds_tailwind: packages().any(|package| package.tailwind.is_some()),
        }
    }

    /// The name of the folder that makes `file` a sketch, or else its own if it is one alone.
    pub fn holder<'f>(&self, file: &'f File) -> Option<&'f str> {
        let in_folder = self.named_folder(file).or_else(|| {
            let mut folders = self.unbuilt_folders.iter().copied();
            folders.find(|folder| file.path.starts_with(folder))
        });
        if let Some(folder) = in_folder {
            let depth = file.path.strip_prefix(folder).ok()?.iter().count();
            let end = file.name.rmatch_indices('/').nth(depth - 1);
            return Some(end.map_or(&file.name, |(at, _)| &file.name[..=at]));
        }

        let brings_its_own_tailwind = !file.is_shared() && file.scan.mentions.tailwind.is_some();
        (brings_its_own_tailwind && self.builds_tailwind).then_some(&file.name)
    }

    fn named_folder<'f>(&self, file: &'f File) -> Option<&'f Path> {
        let inside = file.path.parent()?.strip_prefix(self.root).ok()?;
        let names_one = |name: &str| {
            file.language.is_page() && FOLDERS_OF_PAGES.contains(&name)
                || words(name)
                    .iter()
                    .any(|word| FOLDER_WORDS.contains(&&**word))
        };
        let index = inside
            .iter()
            .map(|name| name.to_str().unwrap_or_default())
            .take_while(|name| !SOURCE_FOLDERS.contains(name))
            .position(names_one)?;
        file.path.ancestors().nth(inside.iter().count() - index)
    }
}
