//! Finding design documents on disk.

use std::fs;
use std::path::{Path, PathBuf};

use ignore::overrides::{Override, OverrideBuilder};

use crate::base::error::{Error, Result};

/// The file that marks a folder as a built gallery.
pub(crate) const SITE_MANIFEST: &str = ".designmd-manifest.json";
/// The findings that `check` accepts for now.
pub(crate) const BASELINE: &str = "designmd-baseline.json";
/// Hidden folders where tools keep a project's design.
pub(crate) const DESIGN_FOLDERS: [&str; 2] = [".stitch", ".design"];
/// Markdown files that are about a repository, whatever tokens they quote.
const REPOSITORY_FILES: [&str; 8] = [
    "readme",
    "license",
    "licence",
    "changelog",
    "contributing",
    "code_of_conduct",
    "agents",
    "skill",
];

/// The current folder and its parents up to the repository's root, as relative paths.
/// Outside a repository there is only the current folder.
pub(crate) fn folders_upward() -> Vec<PathBuf> {
    let current = std::env::current_dir().unwrap_or_default();
    let depth = current
        .ancestors()
        .position(|folder| folder.join(".git").exists())
        .unwrap_or(0);
    let parents = (1..=depth).map(|levels| std::iter::repeat_n("..", levels).collect());
    std::iter::once(PathBuf::from(".")).chain(parents).collect()
}

/// A file's real path from the root of its repository, or of the one that has it as a submodule.
pub(crate) fn from_repository_root(file: &Path) -> Option<PathBuf> {
    let is_submodule = |folder: &Path| {
        let link = fs::read_to_string(folder.join(".git")).unwrap_or_default();
        link.rsplit('/').nth(1) != Some("worktrees") && link.contains("/modules/")
    };
    let real = fs::canonicalize(file).ok()?;
    let root = real
        .ancestors()
        .find(|above| above.join(".git").exists() && !is_submodule(above))?;
    real.strip_prefix(root).ok().map(Path::to_owned)
}

/// The absolute folder of the project that a path is in: its repository, or else the nearest
/// package or folder with a design, or else its own.
pub(crate) fn project_root(path: &Path) -> PathBuf {
    let real = absolute(path);
    let folders = || real.ancestors().filter(|folder| folder.is_dir());
    let current = absolute(Path::new("."));
    let has_a_mark = |folder: &&Path| {
        folder.join("package.json").is_file() || *folder == current && design_of(folder).is_some()
    };
    let root = folders()
        .find(|folder| folder.join(".git").exists())
        .or_else(|| folders().find(has_a_mark))
        .or_else(|| folders().next());
    root.unwrap_or(&real).to_owned()
}

/// The folder in which someone would run `designmd` for a file, given by its absolute path.
pub(crate) fn home_of(file: &Path) -> PathBuf {
    let above = file.ancestors().skip(1).filter(|folder| folder.is_dir());
    let repository = above.clone().find(|folder| folder.join(".git").exists());
    let above = above.take_while(|folder| repository.is_none_or(|root| folder.starts_with(root)));
    let with = |name: &str| above.clone().find(|folder| folder.join(name).is_file());
    let with_a_design = || {
        above.clone().find(|folder| {
            design_of(folder).is_some() && !DESIGN_FOLDERS.iter().any(|name| folder.ends_with(name))
        })
    };
    let home = with(super::config::FILE_NAME)
        .or_else(|| with(BASELINE))
        .or(repository)
        .or_else(with_a_design)
        .or_else(|| above.clone().next());
    home.unwrap_or(file).to_owned()
}

/// The design that a command uses when it is given no path.
pub(crate) fn default_design() -> Result<PathBuf> {
    folders_upward()
        .iter()
        .find_map(|folder| design_of(folder))
        .ok_or_else(|| {
            Error::new(
                "no DESIGN.md here, in .stitch/ or .design/, or above in this repository: \
             name a file, or create one with `designmd init`",
            )
        })
}

/// The design that an optional argument means: that file, a folder's, or the project's.
pub(crate) fn design_at(argument: Option<&Path>) -> Result<PathBuf> {
    match argument {
        None => default_design(),
        Some(folder) if folder.is_dir() => design_of(folder).ok_or_else(|| {
            Error::new(format!(
                "{} is a folder without a DESIGN.md: name a file",
                folder.display()
            ))
        }),
        Some(path) => Ok(path.to_owned()),
    }
}

/// The DESIGN.md of a project folder.
pub(crate) fn design_of(folder: &Path) -> Option<PathBuf> {
    designs_of(folder).next()
}

/// Each DESIGN.md of a project folder, in the order in which they count.
pub(crate) fn designs_of(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let hidden = DESIGN_FOLDERS.iter().map(|name| folder.join(name));
    let places = std::iter::once(folder.to_owned()).chain(hidden);
    places.filter_map(|place| find_ignoring_case(&place, "DESIGN.md"))
}

pub(crate) fn find_ignoring_case(folder: &Path, name: &str) -> Option<PathBuf> {
    find_by_name(folder, |own| own.eq_ignore_ascii_case(name))
}

/// The first file of `folder` whose name passes a test.
pub(crate) fn find_by_name(folder: &Path, test: impl Fn(&str) -> bool) -> Option<PathBuf> {
    let entries = fs::read_dir(folder).ok()?.flatten();
    let matching = entries.filter(|entry| entry.file_name().to_str().is_some_and(&test));
    matching
        .map(|entry| entry.path())
        .filter(|path| path.is_file())
        .min()
}

/// The name of the project that a folder is, or is the `src` or a hidden folder of.
pub(crate) fn project_name(folder: &Path) -> String {
    let folder = absolute(&Path::new(".").join(folder));
    let mut names = folder
        .iter()
        .rev()
        .map(|name| name.to_string_lossy().into_owned());
    names
        .find(|name| name.starts_with(char::is_alphanumeric) && name != "src")
        .unwrap_or_else(|| "design".to_owned())
}

pub(crate) fn is_markdown(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["md", "markdown", "mdx"]
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

pub(crate) fn is_named_design(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.eq_ignore_ascii_case("design.md"))
}

/// Whether a file could be a design under a name of its own, such as `acme.md`.
pub(crate) fn could_be_lone_design(path: &Path) -> bool {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let is_about_repository = REPOSITORY_FILES
        .iter()
        .any(|prefix| name.starts_with(prefix));
    name.ends_with(".md") && name != "design.md" && !is_about_repository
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

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether a walk would leave out this file, or a folder above it.
    pub fn covers(&self, file: &Path) -> bool {
        let inside = file
            .ancestors()
            .take_while(|path| path.starts_with(self.0.path()) && *path != self.0.path());
        inside
            .enumerate()
            .any(|(levels, path)| self.contains(path, levels > 0))
    }

    fn contains(&self, path: &Path, is_folder: bool) -> bool {
        !self.0.is_empty() && self.0.matched(absolute(path), is_folder).is_ignore()
    }
}

/// `path` without symlinks or `..` when it exists, and merely absolute when it does not.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    fs::canonicalize(path)
        .or_else(|_| std::path::absolute(path))
        .unwrap_or_else(|_| path.into())
}

#[derive(Default)]
pub(crate) struct Walk {
    pub files: Vec<PathBuf>,
    pub errors: Vec<Error>,
}

/// The files under `root` in order. It honours `.gitignore`, and follows no symlink out of `root`.
pub(crate) fn walk(root: &Path, excludes: &Excludes) -> Walk {
    let excludes = excludes.clone();
    let mut builder = ignore::WalkBuilder::new(root);
    builder
        .hidden(false)
        .ignore(false)
        .require_git(false)
        .filter_entry(move |entry| is_wanted(entry, &excludes));

    let real_root = absolute(root);
    let stays_inside = |path: &Path| path.is_file() && absolute(path).starts_with(&real_root);
    let mut walk = Walk::default();
    for entry in builder.build() {
        match entry {
            Ok(entry) if entry.path_is_symlink() && !stays_inside(entry.path()) => {
                let reason = || {
                    Error::new(format!(
                        "{} is a link to nothing, or out of {}",
                        entry.path().display(),
                        root.display()
                    ))
                };
                walk.errors
                    .extend(is_named_design(entry.path()).then(reason));
            }
            Ok(entry)
                if entry
                    .file_type()
                    .is_some_and(|kind| kind.is_file() || kind.is_symlink()) =>
            {
                walk.files.push(entry.into_path());
            }
            Ok(_) => {}
            Err(error) => walk.errors.push(Error::new(format!("cannot read {error}"))),
        }
    }
    walk.files.sort();
    walk
}

fn is_wanted(entry: &ignore::DirEntry, excludes: &Excludes) -> bool {
    let name = entry.file_name().to_string_lossy();
    let is_hidden = name.starts_with('.') && !DESIGN_FOLDERS.contains(&&*name);
    let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
    let is_generated =
        name == "node_modules" || is_folder && entry.path().join(SITE_MANIFEST).exists();
    !is_hidden && !is_generated && !excludes.contains(entry.path(), is_folder)
}
