//! `designmd export`.

use std::path::{Path, PathBuf};

use super::{Outcome, input, terminal};
use crate::base::error::{Error, Result};
use crate::export::{Export, ExportOptions};
use crate::project::config::{Config, FILE_NAME};
use crate::project::discover;
use crate::project::files;
use crate::project::targets::{Target, Writer, is_current};
use crate::tokens::Design;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd export --format tailwind > tailwind.theme.json
  designmd export --format css-tailwind --out src/theme.css
  designmd export --format dtcg --theme dark
  designmd export           Write every [[export]] of designmd.toml
  designmd export --check   Fail when one of them is stale")]
pub(super) struct Arguments {
    /// The design, or - for standard input [default: the nearest DESIGN.md]
    file: Option<PathBuf>,
    /// tailwind, json-tailwind, css-tailwind, css-vars, css, dtcg, shadcn, shadcn-hsl, shadcn-registry, scss, typescript, prompt or json
    #[arg(short, long, group = "writer")]
    format: Option<String>,
    /// Render this MiniJinja template in place of a format
    #[arg(long, value_name = "FILE", group = "writer")]
    template: Option<PathBuf>,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE", requires = "writer")]
    out: Option<PathBuf>,
    /// Put this before every variable and class name
    #[arg(long, requires = "writer")]
    prefix: Option<String>,
    /// Export this theme alone
    #[arg(long, value_name = "NAME", requires = "writer")]
    theme: Option<String>,
    /// Set CSS variables on this in place of :root, as in ':host' or '.app'
    #[arg(long, requires = "writer")]
    selector: Option<String>,
    /// Switch themes by this in place of data-theme and the system's preference, as in '.{theme}'
    #[arg(long, value_name = "SELECTOR", requires = "writer")]
    theme_selector: Option<String>,
    /// Write nothing, and fail when an output file is stale
    #[arg(long)]
    check: bool,
}

pub(super) fn run(arguments: &Arguments, config: &Config) -> Result<Outcome> {
    let writer = match arguments.format.as_deref().map(str::parse).transpose() {
        Ok(format) => format
            .map(Writer::Format)
            .or(arguments.template.clone().map(Writer::Template)),
        // The reference tool exits 1 here, not 2.
        Err(error) => return Ok(fail(&error)),
    };
    let options = ExportOptions {
        prefix: arguments.prefix.clone(),
        theme: arguments.theme.clone(),
        selector: arguments.selector.clone(),
        theme_selector: arguments.theme_selector.clone(),
    };
    let own = writer.map(|writer| Target {
        design: None,
        writer,
        out: arguments.out.clone(),
        options,
    });

    let targets = if own.is_some() {
        own.as_slice()
    } else {
        &config.exports[..]
    };
    if targets.is_empty() {
        return Err(Error::new(format!(
            "nothing to export: pass --format, or add an [[export]] to {FILE_NAME}"
        )));
    }
    if arguments.check && targets.iter().any(|target| target.out.is_none()) {
        return Err(Error::new(
            "--check needs a file to compare with: pass --out",
        ));
    }

    export_all(targets, arguments)
}

/// Compiles each design once, however many targets it has.
fn export_all(targets: &[Target], arguments: &Arguments) -> Result<Outcome> {
    let mut designs: Vec<(PathBuf, Design)> = Vec::new();
    let mut outcome = Outcome::Clean;
    for target in targets {
        let path = discover::design_at(target.design.as_deref().or(arguments.file.as_deref()))?;
        let index = designs
            .iter()
            .position(|(other, _)| *other == path)
            .unwrap_or(designs.len());
        if index == designs.len() {
            designs.push((path.clone(), input::design(&path)?));
        }

        outcome = outcome.max(match target.render(&designs[index].1)? {
            Ok(export) => deliver(&export, &path, target, arguments.check)?,
            Err(error) => fail(&format!("{}: {error}", input::name(&path))),
        });
    }
    Ok(outcome)
}

fn fail(message: &impl std::fmt::Display) -> Outcome {
    terminal::error(message);
    Outcome::Failed
}

fn deliver(
    export: &Export,
    design_path: &Path,
    target: &Target,
    only_checks: bool,
) -> Result<Outcome> {
    for note in export.notes.iter().filter(|_| !only_checks) {
        // A note on a line is about the design, and any other about the output.
        let subject = target
            .out
            .as_deref()
            .filter(|_| !note.starts_with("line "))
            .unwrap_or(design_path);
        terminal::note(&format!("{}: {note}", input::name(subject)));
    }

    match &target.out {
        None => terminal::print(&export.text)?,
        Some(out) if is_current(out, &export.text) => {
            terminal::status(&format!("{} is up to date", files::display(out)))
        }
        Some(out) if only_checks => {
            let state = if out.exists() { "stale" } else { "missing" };
            return Ok(fail(&format!(
                "{} is {state}; run the export again without --check",
                files::display(out)
            )));
        }
        Some(out) => {
            target.write(out, &export.text, design_path)?;
            terminal::status(&format!("Wrote {}", files::display(out)));
        }
    }
    Ok(Outcome::Clean)
}
