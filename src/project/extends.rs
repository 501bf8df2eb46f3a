//! Compiling a file with the files on disk that it extends.

use std::path::{Path, PathBuf};

use super::discover::absolute;
use super::files::{self, Source};
use crate::compile::{Loader, compile_with};
use crate::tokens::Design;

struct Disk {
    /// No file outside this folder is read.
    fence: Option<PathBuf>,
}

impl Loader for Disk {
    fn read(&mut self, name: &str) -> Result<String, String> {
        let path = Path::new(name);
        // This comes first, so that a gallery does not tell which files exist outside.
        if self
            .fence
            .as_ref()
            .is_some_and(|fence| !path.exists() || !absolute(path).starts_with(fence))
        {
            return Err("there is no such file in this source".to_owned());
        }
        if !path.is_file() {
            return Err("there is no such file".to_owned());
        }
        Source::read(path)
            .map(|source| source.text)
            .map_err(|error| error.to_string())
    }

    fn is_same_file(&self, first: &str, second: &str) -> bool {
        absolute(Path::new(first)) == absolute(Path::new(second))
    }
}

/// Compiles `text` as the file at `path`.
pub(crate) fn compile(path: &Path, text: String) -> Design {
    compile_with(&files::display(path), text, &mut Disk { fence: None })
}

/// The same for a file that may be someone else's, and so must not reach outside `source`.
pub(crate) fn compile_within(source: &Path, path: &Path, text: String) -> Design {
    compile_with(
        &files::display(path),
        text,
        &mut Disk {
            fence: Some(absolute(source)),
        },
    )
}

/// The files that a design extends, or tries to.
pub(crate) fn parents_of(design: &Design) -> impl Iterator<Item = PathBuf> {
    design
        .parents
        .iter()
        .map(|parent| PathBuf::from(&parent.name))
}
