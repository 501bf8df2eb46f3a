//! `designmd import`.

use std::path::{Path, PathBuf};

use super::audit::Opening;
use super::{Outcome, edit, input, terminal};
use crate::base::error::{Error, Result};
use crate::browser;
use crate::import::{self, Imported};
use crate::project::config::Config;
use crate::project::discover::absolute;
use crate::project::extends;
use crate::project::files::{self, Source};
use crate::workbench::edit::Request;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd import . --out DESIGN.md                  From a project's styles
  designmd import tokens.json                        From DTCG, Tokens Studio, Figma, shadcn and more
  designmd import http://localhost:3000              From what a browser paints
  designmd import tokens.json -o DESIGN.md --update  Take new values into a design
  designmd import DESIGN.md --out DESIGN.md --force  Give prose its front matter")]
pub(super) struct Arguments {
    /// A Markdown document (or - for one on standard input), the address of a page, or token files, stylesheets or folders
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Replace that file if it exists, unless it is a token file or code that was read
    #[arg(long, requires = "out")]
    force: bool,
    /// Take the new values into the design in that file, and keep the rest of it
    #[arg(long, requires = "out", conflicts_with = "force")]
    update: bool,
    /// With --update, print a diff and change nothing
    #[arg(long, requires = "update")]
    dry_run: bool,
    #[command(flatten, next_help_heading = "For an address")]
    opening: Opening,
}

pub(super) fn run(
    arguments: &Arguments,
    config: &Config,
    named_config: Option<&Path>,
) -> Result<Outcome> {
    let (imported, document) = read(arguments, config)?;
    imported.warnings.iter().for_each(terminal::warning);
    imported.notes.iter().for_each(terminal::note);
    let Some(text) = &imported.text else {
        let names: Vec<_> = arguments
            .sources
            .iter()
            .map(|path| input::name(path))
            .collect();
        terminal::error(&format!("found no design tokens in {}", names.join(", ")));
        return Ok(Outcome::Failed);
    };
    let Some(out) = &arguments.out else {
        terminal::print(text)?;
        return Ok(Outcome::Clean);
    };

    let is_replaced = |path: &PathBuf| files::is_same_file(path, out);
    let named = arguments.sources.iter().filter(|_| document.is_none());
    if let Some(source) = named.chain(&imported.sources).find(|it| is_replaced(it)) {
        return Err(Error::new(format!(
            "--out would replace {}, which is one of the sources; name another file",
            files::display(&files::relative_to_cwd(&absolute(source)))
        )));
    }
    if arguments.update {
        let source = imported.design(&arguments.sources[0]);
        return edit::carry_out(
            out,
            &Request::Update(&source),
            arguments.dry_run,
            named_config,
        );
    }
    match document.filter(|_| is_replaced(&arguments.sources[0])) {
        Some(old) if arguments.force => files::rewrite(out, old.encoding, &old.text, text)?,
        _ => input::create(out, text, arguments.force)?,
    }
    terminal::status(&format!("Wrote {}", input::name(out)));
    Ok(Outcome::Clean)
}

/// Also gives the text of a source that is a document.
fn read(arguments: &Arguments, config: &Config) -> Result<(Imported, Option<Source>)> {
    let sources = &arguments.sources[..];
    let is_a_page = |path: &PathBuf| browser::is_a_url(&path.to_string_lossy());
    let is_a_document = |path: &PathBuf| input::is_stdin(path) || import::is_a_document(path);
    match sources {
        [address] if is_a_page(address) => Ok((
            import::from_page(&address.to_string_lossy(), arguments.opening.options()?)?,
            None,
        )),
        _ if sources.iter().any(is_a_page) => Err(Error::new(
            "a page is imported alone, without other sources",
        )),
        [path] if is_a_document(path) => {
            let source = input::read(path)?;
            let design = extends::compile(path, source.text.clone());
            Ok((import::from_document(&design, path), Some(source)))
        }
        _ if sources.iter().any(is_a_document) => Err(Error::new(
            "a document is imported alone, without other sources",
        )),
        _ => Ok((import::from_paths(sources, &config.check_excludes)?, None)),
    }
}
