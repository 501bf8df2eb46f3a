//! How a project's files and packages reach each other.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::files::File;
use super::project::Project;

pub(crate) struct Links<'a> {
    project: &'a Project,
    by_path: HashMap<&'a Path, usize>,
    by_name: HashMap<&'a str, usize>,
}

/// `relative` from the folder of `file`, without `.` and `..`.
pub(super) fn resolve(file: &Path, relative: &str) -> PathBuf {
    let mut path = file.parent().unwrap_or(file).to_owned();
    for part in relative.split('/') {
        match part {
            "" | "." => {}
            ".." => drop(path.pop()),
            _ => path.push(part),
        }
    }
    path
}

impl<'a> Links<'a> {
    pub fn new(project: &'a Project) -> Self {
        let names = project.packages.iter().zip(0..);
        Self {
            project,
            by_path: project
                .files
                .iter()
                .map(|file| &*file.path)
                .zip(0..)
                .collect(),
            by_name: names
                .filter_map(|(own, index)| Some((own.name.as_deref()?, index)))
                .collect(),
        }
    }

    /// The package of the workspace that `@acme/ui/theme.css` is in.
    fn package_of_import(&self, import: &str) -> Option<usize> {
        let length = if import.starts_with('@') { 2 } else { 1 };
        let end = import.match_indices('/').nth(length - 1);
        self.by_name
            .get(&import[..end.map_or(import.len(), |(at, _)| at)])
            .copied()
    }

    /// The files that an import of a stylesheet or a config stands for. A package's `exports` may
    /// map it to any of that package's stylesheets, and an alias to any folder of the file's own.
    fn targets(&self, from: usize, import: &str) -> Vec<usize> {
        let Project { files, owners, .. } = self.project;
        let path = resolve(&files[from].path, import);
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let spellings = ["{}", "{}.css", "{}.scss", "_{}.scss", "{}.less"];
        let spellings = spellings.map(|own| path.with_file_name(own.replace("{}", &name)));
        if let Some(&index) = spellings.iter().find_map(|path| self.by_path.get(&**path)) {
            return vec![index];
        }
        if import.starts_with('.') || import.contains("//") {
            return Vec::new();
        }

        let package = self.package_of_import(import);
        let ending = import.trim_start_matches(['@', '~', '$', '/']);
        let ending = ending.split_once('/').map_or(ending, |(_, rest)| rest);
        let stylesheets = self.project.stylesheets.iter().copied();
        let own = stylesheets.filter(|&index| owners[index] == package.unwrap_or(owners[from]));
        let named: Vec<_> = own
            .clone()
            .filter(|&index| files[index].path.ends_with(ending))
            .collect();
        if named.is_empty() && package.is_some() {
            own.collect()
        } else {
            named
        }
    }

    /// The stylesheets and the config that a file names itself, in order.
    pub fn imports(&self, from: usize) -> impl Iterator<Item = usize> {
        let File { scan, .. } = &self.project.files[from];
        let paths = scan
            .mentions
            .stylesheets
            .iter()
            .chain(&scan.tailwind.config);
        paths.flat_map(move |import| self.targets(from, import))
    }

    /// The files that `from` imports, directly or through stylesheets.
    pub fn imported_by(&self, from: impl Iterator<Item = usize>) -> HashSet<usize> {
        let mut found = HashSet::default();
        let mut pending: Vec<_> = from.collect();
        while let Some(index) = pending.pop() {
            pending.extend(self.imports(index).filter(|&target| found.insert(target)));
        }
        found
    }

    /// For each package, those whose names it may use: itself, those around it, those that it depends
    /// on, and those that depend on it. Files outside any package may use all.
    pub fn related_packages(&self) -> Vec<HashSet<usize>> {
        let packages = &self.project.packages;
        let mut related = vec![HashSet::default(); packages.len()];
        related[0].extend(0..packages.len());
        for (index, package) in packages.iter().enumerate().skip(1) {
            let around = packages.iter().zip(0..);
            let around = around.filter(|(outer, _)| package.folder.starts_with(&outer.folder));
            related[index].extend(around.map(|(_, outer)| outer));

            let mut pending = vec![index];
            let mut seen = HashSet::default();
            while let Some(next) = pending.pop() {
                let names = packages[next].dependencies.iter();
                let own = names.filter_map(|name| self.by_name.get(&**name).copied());
                pending.extend(own.filter(|&dependency| seen.insert(dependency)));
            }
            for dependency in seen {
                related[index].insert(dependency);
                related[dependency].insert(index);
            }
        }
        related
    }
}
