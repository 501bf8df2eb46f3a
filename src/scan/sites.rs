//! The apps and the folders of pages in a project, each of which may have a look of its own.

use std::path::Path;

use foldhash::{HashMap, HashSet};

use super::files::File;
use super::packages::Package;
use super::project::Project;
use super::sketches::{SOURCE_FOLDERS, STATIC_FOLDERS, is_a_whole_page};

/// A package, or a folder in one that has whole pages.
pub(crate) struct Site<'a> {
    pub folder: &'a Path,
    /// `None` for a folder of pages.
    pub package: Option<&'a Package>,
    /// It is a folder of pages that its app serves as they are.
    pub is_static: bool,
    /// The indexes of the files that are parsed in every run, and can give it a look.
    pub styles: Vec<usize>,
}

pub(crate) struct Sites<'a> {
    pub all: Vec<Site<'a>>,
    /// For each file, the index of its site.
    pub by_file: Vec<usize>,
}

impl<'a> Sites<'a> {
    pub(super) fn new(project: &'a Project, root: &'a Path) -> Self {
        let home = |index: usize| {
            let own = &*project.package_of(index).folder;
            if own.as_os_str().is_empty() {
                root
            } else {
                own
            }
        };
        let files = || project.files.iter().enumerate();
        let with_pages: HashSet<_> = files()
            .filter(|(_, file)| is_a_whole_page(file))
            .filter_map(|(index, file)| side_folder(file, home(index)))
            .collect();

        let (mut all, mut by_file) = (Vec::new(), Vec::new());
        let mut by_folder = HashMap::default();
        for (index, file) in files() {
            let side = Some(&with_pages)
                .filter(|folders| !folders.is_empty())
                .and_then(|folders| folders.get(side_folder(file, home(index))?).copied());
            let folder = side.unwrap_or_else(|| home(index));
            let site = *by_folder.entry(folder.as_os_str()).or_insert_with(|| {
                all.push(Site {
                    folder,
                    package: side.is_none().then(|| project.package_of(index)),
                    is_static: side.is_some_and(|side| side.parent() != Some(home(index))),
                    styles: Vec::new(),
                });
                all.len() - 1
            });
            all[site].styles.extend(file.sets_values.then_some(index));
            by_file.push(site);
        }
        Self { all, by_file }
    }
}

/// The folder straight under `home`, or under its static files, unless that holds its source.
fn side_folder<'f>(file: &'f File, home: &Path) -> Option<&'f Path> {
    let inside = file.path.parent()?.strip_prefix(home).ok()?;
    let is_among = |names: &[&str]| names.iter().any(|name| inside.starts_with(name));
    let depth = if is_among(&STATIC_FOLDERS) { 2 } else { 1 };
    let deeper = inside.iter().count().checked_sub(depth)?;
    file.path
        .ancestors()
        .nth(deeper + 1)
        .filter(|_| !is_among(&SOURCE_FOLDERS))
}
