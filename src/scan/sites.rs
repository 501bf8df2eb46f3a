//! Folders of whole pages beside an app, such as a talk's slides, which may have a look of their own.

use std::path::Path;

use indexmap::IndexMap;

use super::files::File;
use super::packages::Package;
use super::project::Project;
use super::sketches::{SOURCE_FOLDERS, STATIC_FOLDERS, is_a_whole_page};

/// By its folder, the indexes of the files that style each site. These are parsed in every run.
pub(crate) type Sites<'a> = IndexMap<&'a Path, Vec<usize>>;

pub(super) fn find<'a>(project: &'a Project, root: &Path) -> Sites<'a> {
    let has_an_app = project.packages.iter().any(Package::is_an_app);
    let folder_of = |index: usize, file: &'a File| {
        let package = &*project.package_of(index).folder;
        let home = if package.as_os_str().is_empty() {
            root
        } else {
            package
        };
        // Without an app, the pages outside the static files are the project's own.
        side_folder(file, home).filter(|folder| has_an_app || folder.parent() != Some(home))
    };

    let files = || project.files.iter().enumerate();
    let pages = files().filter(|(_, file)| is_a_whole_page(file));
    let mut sites: Sites<'_> = pages
        .filter_map(|(index, page)| Some((folder_of(index, page)?, Vec::new())))
        .collect();
    let holds_a_package = |site| {
        project
            .packages
            .iter()
            .any(|package| package.folder.starts_with(site))
    };
    sites.retain(|&site, _| !holds_a_package(site));
    for (index, file) in files().filter(|(_, file)| file.sets_values) {
        if let Some(styles) = folder_of(index, file).and_then(|folder| sites.get_mut(folder)) {
            styles.push(index);
        }
    }
    sites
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
