//! Writes exports to files, and overwrites only what designmd generated.

use std::path::{Path, PathBuf};

use super::config::{self, Config};
use super::files::{self, Source};
use super::{discover, extends, replace};
use crate::base::error::{Error, Result};
use crate::export::overwrite::{self, Maker};
use crate::export::{self, ExportOptions, Format, Output, header};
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
    pub fn render(&self, design: &Design) -> Result<Result<Output>> {
        Ok(match &self.writer {
            Writer::Format(format) => export::render(design, *format, &self.options),
            Writer::Template(path) => {
                let template = Source::read(path)?.text;
                export::template::render(design, &files::display(path), &template, &self.options)
            }
        })
    }

    /// Fails when `out` is a design, a configuration or the template, which nothing may replace.
    pub fn ensure_not_an_input(&self, out: &Path, design: &Design, config: &Config) -> Result<()> {
        let designs = extends::parents_of(design).chain([PathBuf::from(&design.file_name)]);
        let others = config.exports.iter().chain([self]);
        let others = others.flat_map(|other| [other.template(), other.design.as_deref()]);
        let others = others.chain([config.file.as_deref(), config.check_design.as_deref()]);
        let mut inputs = designs.chain(others.flatten().map(Path::to_owned));

        let real = discover::absolute(out);
        let has_a_reserved_name = real.is_file()
            && (discover::is_named_design(&real) || real.ends_with(config::FILE_NAME));
        if has_a_reserved_name || inputs.any(|input| files::is_same_file(&input, out)) {
            let out = files::display(out);
            return Err(Error::new(format!(
                "{out} is an input of designmd, and is never replaced: write to another file"
            )));
        }
        Ok(())
    }

    /// Writes `text` to `out`. Unless `is_forced`, it fails where that would lose someone's work.
    pub fn write(&self, out: &Path, text: &str, is_forced: bool) -> Result<()> {
        if !is_forced {
            self.ensure_nothing_is_lost(out, text)?;
        }
        files::write_atomically(out, text.as_bytes())
    }

    /// Fails where writing `text` to `out` would lose someone's work.
    pub fn ensure_nothing_is_lost(&self, out: &Path, text: &str) -> Result<()> {
        if holds_text(out) {
            let template = self.template().map(Source::read).transpose()?;
            let maker = match &self.writer {
                Writer::Format(format) => Maker::Format(format.row().syntax),
                Writer::Template(_) => {
                    Maker::Template(template.as_ref().map_or("", |own| &own.text))
                }
            };
            let old = Source::read(out).ok();
            let lost = old.map_or(Some(1), |old| overwrite::first_loss(&old.text, text, maker));
            if let Some(line) = lost {
                let out = files::display(out);
                return Err(Error::new(format!(
                    "{out}:{line}: designmd did not generate this, and the export would lose it; \
                     write to another file, or run `designmd export` with --force"
                )));
            }
        }
        Ok(())
    }
}

fn holds_text(out: &Path) -> bool {
    out.is_file() && !replace::is_stream(out)
}

#[derive(PartialEq)]
pub(crate) enum Freshness {
    Current,
    /// Only the generated header comment differs.
    HeaderDiffers,
    Stale,
}

/// Whether the file holds `text`. Git may have given it other line endings.
pub(crate) fn freshness(out: &Path, text: &str) -> Freshness {
    let on_disk = holds_text(out).then(|| std::fs::read_to_string(out).ok());
    let [old, new] =
        [on_disk.flatten().as_deref(), Some(text)].map(|own| Some(own?.replace("\r\n", "\n")));
    match old.zip(new) {
        Some((old, new)) if old == new => Freshness::Current,
        Some((old, new)) if header::strip(&old) == header::strip(&new) => Freshness::HeaderDiffers,
        _ => Freshness::Stale,
    }
}
