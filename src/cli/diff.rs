//! `designmd diff`.

use std::path::{Path, PathBuf};

use super::{Outcome, input, terminal};
use crate::base::error::{Error, Result};
use crate::diff::compare;
use crate::project::config::Config;
use crate::project::discover;
use crate::project::git;
use crate::report;
use crate::tokens::Design;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd diff old.md new.md
  designmd diff HEAD~1:DESIGN.md DESIGN.md
  designmd diff origin/main:DESIGN.md DESIGN.md --format markdown

It exits 1 when AFTER has more errors or warnings than BEFORE.")]
pub(super) struct Arguments {
    /// A file, REV:path from git, or - for standard input
    before: PathBuf,
    /// The same
    after: PathBuf,
    /// How to report [default: text on a terminal, json otherwise]
    #[arg(short, long)]
    format: Option<Format>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
}

pub(super) fn run(arguments: &Arguments, config: &Config) -> Result<Outcome> {
    if input::is_stdin(&arguments.before) && input::is_stdin(&arguments.after) {
        return Err(Error::new("only one side can come from standard input"));
    }
    let diff = compare(
        &read(&arguments.before)?,
        &read(&arguments.after)?,
        &config.settings,
    );
    match arguments.format.unwrap_or(if terminal::is_interactive() {
        Format::Text
    } else {
        Format::Json
    }) {
        Format::Text => terminal::print_styled(&report::diff::text(&diff))?,
        Format::Json => terminal::print(&diff.to_json())?,
        Format::Markdown => terminal::print(&report::diff::markdown(&diff))?,
    }
    Ok(Outcome::failed_if(diff.is_regression()))
}

fn read(side: &Path) -> Result<Design> {
    let revision = side
        .to_str()
        .filter(|text| text.contains(':') && !side.is_absolute() && !side.exists());
    let Some(specifier) = revision else {
        return input::design(&discover::design_at(Some(side))?);
    };

    // What it extends comes from the same revision.
    let text = git::read_revision(specifier)?.text;
    let (revision, path) = specifier.split_once(':').unwrap_or_default();
    let here = if path.starts_with("./") || path.starts_with("../") {
        "./"
    } else {
        ""
    };
    let read = |name: &str| {
        git::read_revision(&format!("{revision}:{here}{name}")).map(|source| source.text)
    };
    Ok(crate::compile::compile_file(path, text, read))
}
