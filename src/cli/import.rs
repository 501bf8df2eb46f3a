//! `designmd import`.

use std::path::{Path, PathBuf};

use super::{Outcome, input, terminal};
use crate::base::error::Result;
use crate::base::text;
use crate::import::{self, Imported, SourceKind};
use crate::project::config::Config;
use crate::project::discover;
use crate::scan::project::Project;
use crate::scan::theme::Themes;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd import . --out DESIGN.md                  From a project's styles
  designmd import tokens.json                        From DTCG or a Tailwind theme
  designmd import DESIGN.md --out DESIGN.md --force  Give prose its front matter")]
pub(super) struct Arguments {
    /// A Markdown document (or - for one on standard input), a token file, a stylesheet or a folder
    source: PathBuf,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Replace that file if it exists
    #[arg(long, requires = "out")]
    force: bool,
}

pub(super) fn run(arguments: &Arguments, config: &Config) -> Result<Outcome> {
    let source = &arguments.source;
    let Imported { text, notes } = read(source, config)?;
    notes.iter().for_each(terminal::note);
    let Some(text) = text else {
        terminal::error(&format!(
            "found no design tokens in {}",
            input::name(source)
        ));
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

fn read(source: &Path, config: &Config) -> Result<Imported> {
    let folder = if source.is_dir() {
        source
    } else {
        source.parent().unwrap_or(source)
    };
    let name = text::title(&discover::project_name(folder));

    let kind = SourceKind::of(source, input::is_stdin(source));
    if kind == SourceKind::Document {
        let design = input::design(source)?;
        return Ok(import::from_document(&design, &name));
    }
    if kind == SourceKind::Json
        && let Some(imported) =
            import::from_dtcg(&input::read(source)?.text, &input::name(source), &name)?
    {
        return Ok(imported);
    }

    let project = Project::read(&[source.to_owned()], &config.check_excludes, &[])?;
    let themes = Themes::new(&project);
    let files: Vec<_> = themes.wanted().map(|(_, file)| file).collect();
    project
        .problems()
        .for_each(|problem| terminal::warning(&problem));
    project
        .skipped()
        .into_iter()
        .chain(themes.unloaded_configs())
        .for_each(|note| terminal::note(&note));
    for file in &project.token_files {
        terminal::note(&format!(
            "{} is a token file; import it by name",
            input::name(file)
        ));
    }
    Ok(import::from_code(&files, folder, &name))
}
