//! `designmd import`.

use std::path::PathBuf;

use super::{Outcome, input, terminal};
use crate::base::error::{Error, Result};
use crate::import::{self, Imported};
use crate::project::config::Config;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd import . --out DESIGN.md                  From a project's styles
  designmd import tokens.json                        From DTCG, Tokens Studio, Figma and more
  designmd import DESIGN.md --out DESIGN.md --force  Give prose its front matter")]
pub(super) struct Arguments {
    /// A Markdown document (or - for one on standard input), or token files, stylesheets or folders
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Replace that file if it exists
    #[arg(long, requires = "out")]
    force: bool,
}

pub(super) fn run(arguments: &Arguments, config: &Config) -> Result<Outcome> {
    let Imported {
        text,
        warnings,
        notes,
    } = read(&arguments.sources, config)?;
    warnings.iter().for_each(terminal::warning);
    notes.iter().for_each(terminal::note);
    let Some(text) = text else {
        let names: Vec<_> = arguments
            .sources
            .iter()
            .map(|path| input::name(path))
            .collect();
        terminal::error(&format!("found no design tokens in {}", names.join(", ")));
        return Ok(Outcome::Failed);
    };

    match &arguments.out {
        Some(out) => {
            input::create(out, &text, arguments.force)?;
            terminal::status(&format!("Wrote {}", input::name(out)));
        }
        None => terminal::print(&text)?,
    }
    Ok(Outcome::Clean)
}

fn read(sources: &[PathBuf], config: &Config) -> Result<Imported> {
    let is_a_document = |path: &PathBuf| input::is_stdin(path) || import::is_a_document(path);
    match sources {
        [path] if is_a_document(path) => Ok(import::from_document(&input::design(path)?, path)),
        _ if sources.iter().any(is_a_document) => Err(Error::new(
            "a document is imported alone, without other sources",
        )),
        _ => import::from_paths(sources, &config.check_excludes),
    }
}
