//! `designmd diff`.

use std::path::{Path, PathBuf};

use super::{Outcome, input, terminal};
use crate::base::error::{Error, Result};
use crate::diff::review::{Review, Reviewed, Status};
use crate::project::workspace::Workspace;
use crate::project::{discover, git, since};
use crate::report::diff as report;
use crate::tokens::{Design, Origin};

#[derive(clap::Args)]
#[command(
    override_usage = "designmd diff [OPTIONS] <BEFORE> <AFTER>\n       \
                      designmd diff [OPTIONS] --since <REV> [PATH]...",
    after_help = "\
Examples:
  designmd diff old.md new.md
  designmd diff HEAD~1:DESIGN.md DESIGN.md
  designmd diff --since origin/main --format markdown
  designmd diff --since HEAD designs/ --format html > changes.html

It exits 1 when a later version has an error or a warning that the earlier one lacks."
)]
pub(super) struct Arguments {
    /// BEFORE and AFTER, each a file, REV:path from git, or - for standard input. With --since, files and folders [default: the nearest DESIGN.md, and every design under this folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Compare every design on disk with the last commit that REV shares with HEAD
    #[arg(long, value_name = "REV")]
    since: Option<String>,
    /// How to report [default: text on a terminal, json otherwise]
    #[arg(short, long)]
    format: Option<Format>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A line for each change
    Text,
    /// For scripts
    Json,
    /// For a pull request comment or a job summary
    #[value(alias = "md")]
    Markdown,
    /// GitHub Actions annotations of the new findings
    Github,
    /// One page, with previews before and after
    Html,
}

pub(super) fn run(arguments: &Arguments, workspace: &Workspace) -> Result<Outcome> {
    let usual = terminal::text_or_json(Format::Text, Format::Json);
    let format = arguments.format.unwrap_or(usual);
    match (&arguments.since, &arguments.paths[..]) {
        (Some(revision), paths) => {
            let (review, problems) = since::review(revision, paths, workspace)?;
            problems.notes.iter().for_each(terminal::note);
            problems.warnings.iter().for_each(terminal::warning);
            print(&review, format)?;
            Ok(Outcome::failed_if(review.is_regression()).or_errors(&problems.errors))
        }
        (None, [before, after]) => compare_two(before, after, format, workspace),
        (None, _) => Err(Error::new(
            "give two versions, as in `designmd diff old.md new.md`, or `--since REV`",
        )),
    }
}

fn compare_two(
    before: &Path,
    after: &Path,
    format: Format,
    workspace: &Workspace,
) -> Result<Outcome> {
    if input::is_stdin(before) && input::is_stdin(after) {
        return Err(Error::new("only one side can come from standard input"));
    }
    let config = workspace.config_in(&folder_of(after))?;
    let (old, new) = (read(before)?, read(after)?);
    let review = Review {
        since: input::name(before),
        designs: vec![Reviewed::new(
            Some(old),
            Some(new),
            Status::Changed,
            &config.settings,
        )],
        errors: Vec::new(),
    };
    let diff = &review.designs[0].diff;
    match format {
        Format::Text => terminal::print_styled(&report::text::of_diff(diff))?,
        Format::Json => terminal::print(&diff.to_json())?,
        Format::Markdown => terminal::print(&report::markdown::of_diff(diff))?,
        Format::Github => terminal::print(&report::github(&review))?,
        Format::Html => terminal::print(&report::html::of_diff(&review)?)?,
    }
    Ok(Outcome::failed_if(diff.is_regression()))
}

fn print(review: &Review, format: Format) -> Result<()> {
    match format {
        Format::Text => terminal::print_styled(&report::text::of_review(review)),
        Format::Json => terminal::print(&review.to_json()),
        Format::Markdown => terminal::print(&report::markdown::of_review(review)),
        Format::Github => terminal::print(&report::github(review)),
        Format::Html => terminal::print(&report::html::of_review(review)?),
    }
}

/// The folder whose configuration a side follows.
fn folder_of(side: &Path) -> PathBuf {
    let path = Path::new(".").join(side);
    let mut folders = path.ancestors().filter(|folder| folder.is_dir());
    folders.next().unwrap_or(Path::new(".")).to_owned()
}

fn read(side: &Path) -> Result<Design> {
    let revision = side
        .to_str()
        .filter(|text| text.contains(':') && !side.is_absolute() && !side.exists());
    let design = match revision {
        Some(specifier) => git::design_at_revision(specifier),
        None => input::design(&discover::design_at(side)?),
    }?;
    // Read as prose, such a file would seem to lack every token, or to have others.
    const TOKEN_FILES: [&str; 11] = [
        "json", "jsonc", "yaml", "yml", "css", "scss", "less", "js", "cjs", "mjs", "ts",
    ];
    let has_the_name = side.extension().is_some_and(|own| {
        TOKEN_FILES
            .iter()
            .any(|known| own.eq_ignore_ascii_case(known))
    });
    let is_json =
        || serde_json::from_str::<serde_json::Value>(&design.text).is_ok_and(|own| own.is_object());
    if design.origin != Origin::FrontMatter && (has_the_name || is_json()) {
        return Err(Error::new(format!(
            "{} is not a DESIGN.md; make one of it with `designmd import`, and compare that",
            input::name(side)
        )));
    }
    Ok(design)
}
