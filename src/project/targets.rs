//! Exports as files: making them, and telling whether they are current.

use std::path::{Path, PathBuf};

use super::discover::absolute;
use super::files::{self, Source};
use crate::base::error::{Error, Result};
use crate::export::{self, Export, ExportOptions, Format};
use crate::tokens::Design;

/// One export to make.
pub(crate) struct Target {
    pub design: Option<PathBuf>,
    pub writer: Writer,
    pub out: Option<PathBuf>,
    pub options: ExportOptions,
}

pub(crate) enum Writer {
    Format(Format),
    Template(PathBuf),
}

impl Target {
    pub fn template(&self) -> Option<&Path> {
        match &self.writer {
            Writer::Template(path) => Some(path),
            Writer::Format(_) => None,
        }
    }

    /// The outer error is a template that cannot be read, and the inner one an export that failed.
    pub fn render(&self, design: &Design) -> Result<Result<Export>> {
        Ok(match &self.writer {
            Writer::Format(format) => export::export(design, *format, &self.options),
            Writer::Template(path) => {
                let template = Source::read(path)?.text;
                export::template::render(design, &files::display(path), &template, &self.options)
            }
        })
    }

    /// Writes `text` to `out`, unless that is the design or the template.
    pub fn write(&self, out: &Path, text: &str, design_path: &Path) -> Result<()> {
        let mut inputs = self.template().into_iter().chain([design_path]);
        if inputs.any(|input| absolute(input) == absolute(out)) {
            let out = files::display(out);
            return Err(Error::new(format!(
                "{out} is an input of this export: write to another file"
            )));
        }
        files::write_atomically(out, text.as_bytes())
    }
}

/// Whether the file holds `text`. Git may have given it other line endings.
pub(crate) fn is_current(out: &Path, text: &str) -> bool {
    let on_disk = out
        .is_file()
        .then(|| std::fs::read_to_string(out).ok())
        .flatten();
    on_disk.is_some_and(|on_disk| on_disk.replace("\r\n", "\n") == text.replace("\r\n", "\n"))
}
