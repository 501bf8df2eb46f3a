//! The source files of a project, read and scanned.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use rayon::prelude::*;

use super::{Language, Scan};
use crate::base::error::{Error, Result};
use crate::base::lines::Lines;
use crate::base::span::Text;
use crate::base::text::{count, words};
use crate::project::discover::{self, Excludes};
use crate::project::{self, files::Source};

/// Separates source that a person wrote from a bundle.
const LARGEST_FILE: u64 = 1 << 20;
/// No person writes lines that are this long on average.
const MINIFIED_LINE_BYTES: usize = 500;

pub(crate) struct File {
    pub name: String,
    pub text: Text,
    pub scan: Scan,
}

#[derive(Default)]
pub(crate) struct Files {
    pub files: Vec<File>,
    /// A line for each file that could not be read or parsed.
    pub warnings: Vec<String>,
    /// The DTCG files that a walk met, which are not read.
    pub token_files: Vec<PathBuf>,
    /// How many were binary, minified and oversized.
    skipped: [usize; 3],
}

enum Skip {
    Binary,
    Minified,
    Oversized,
    Failed(String),
}

/// The files to read, each with its language and whether it was named.
type Found = IndexMap<PathBuf, (Language, bool)>;

impl Files {
    /// Reads files and folders. A file that is named is read whatever its size and lines.
    pub fn read(paths: &[PathBuf], excludes: &Excludes) -> Result<Self> {
        let mut files = Self::default();
        let mut found = Found::new();
        for path in paths {
            let metadata =
                std::fs::metadata(path).map_err(|error| Error::io("read", path, &error))?;
            if metadata.is_dir() {
                files.find_in_folder(path, excludes, &mut found);
            } else {
                files.find_named(path, &mut found);
            }
        }

        let results: Vec<_> = Vec::from_iter(found)
            .par_iter()
            .map(|(path, (language, is_named))| read(path, *language, *is_named))
            .collect();
        for result in results {
            match result {
                Ok(file) => files.files.push(file),
                Err(Skip::Binary) => files.skipped[0] += 1,
                Err(Skip::Minified) => files.skipped[1] += 1,
                Err(Skip::Oversized) => files.skipped[2] += 1,
                Err(Skip::Failed(reason)) => files.warnings.push(reason),
            }
        }
        Ok(files)
    }

    fn find_in_folder(&mut self, folder: &Path, excludes: &Excludes, found: &mut Found) {
        let walk = discover::walk(folder, excludes);
        self.warnings
            .extend(walk.errors.iter().map(Error::to_string));
        for file in walk.files {
            if is_token_file(&file) {
                self.token_files.push(file.clone());
            }
            if let Some(language) = Language::of(&file) {
                found.insert(file, (language, false));
            }
        }
    }

    fn find_named(&mut self, path: &Path, found: &mut Found) {
        let is_json = path
            .extension()
            .is_some_and(|extension| extension == "json");
        match Language::of(path).or(is_json.then_some(Language::TailwindTheme)) {
            Some(language) => drop(found.insert(path.to_owned(), (language, true))),
            None => self.warnings.push(format!(
                "{} is not a stylesheet, markup or script",
                path.display()
            )),
        }
    }

    /// `skipped 1 binary file, 2 minified files`.
    pub fn skipped(&self) -> Option<String> {
        let kinds = self
            .skipped
            .iter()
            .zip(["binary file", "minified file", "oversized file"]);
        let counts: Vec<_> = kinds
            .filter(|(number, _)| **number > 0)
            .map(|(&number, kind)| count(number, kind))
            .collect();
        (!counts.is_empty()).then(|| format!("skipped {}", counts.join(", ")))
    }

    pub fn declarations(&self) -> impl Iterator<Item = &super::Declaration> + Clone {
        self.files.iter().flat_map(|file| &file.scan.declarations)
    }
}

fn read(path: &Path, language: Language, is_named: bool) -> std::result::Result<File, Skip> {
    let name = project::files::display(path);
    if !is_named && std::fs::metadata(path).is_ok_and(|metadata| metadata.len() > LARGEST_FILE) {
        return Err(Skip::Oversized);
    }
    let bytes =
        project::files::read_bytes(path).map_err(|error| Skip::Failed(error.to_string()))?;
    let text = Text::new(Source::decode(bytes, path).map_err(|_| Skip::Binary)?.text);
    let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count() + 1;
    if !is_named && (name.contains(".min.") || text.len() / lines > MINIFIED_LINE_BYTES) {
        return Err(Skip::Minified);
    }
    match super::scan(&text, language) {
        Ok(mut scan) => {
            if !is_named && is_dark_stylesheet(path) {
                move_to_dark_theme(&mut scan);
            }
            Ok(File { name, text, scan })
        }
        Err(error) => Err(Skip::Failed(format!(
            "skipped {name}:{}: {}",
            Lines::new(&text).number(error.offset),
            error.reason
        ))),
    }
}

fn is_token_file(path: &Path) -> bool {
    ["tokens.json", ".tokens"]
        .iter()
        .any(|end| path.to_string_lossy().ends_with(end))
}

/// A `dark.css` or `theme-dark.css`, which a page loads in place of its light twin.
fn is_dark_stylesheet(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    path.extension().is_some_and(|extension| extension == "css")
        && words(&stem).iter().any(|word| word == "dark")
}

fn move_to_dark_theme(scan: &mut Scan) {
    for declaration in scan
        .declarations
        .iter_mut()
        .filter(|each| each.scope.theme.is_none())
    {
        std::sync::Arc::make_mut(&mut declaration.scope).theme = Some("dark".to_owned());
    }
}
