//! `designmd export`.

use std::path::{Path, PathBuf};

use super::config::{Config, FILE_NAME, Target, Writer};
use super::{Outcome, input, terminal};
use crate::error::{Error, Result};
use crate::export::{self, Export, ExportOptions};
use crate::source::{self, Source, discover};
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
    /// tailwind, json-tailwind, css-tailwind, css-vars, css, dtcg, shadcn, scss, typescript, prompt or json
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
    /// Write nothing, and fail when an output file is stale
    #[arg(long)]
    check: bool,
}

pub(super) fn run(arguments: &Arguments, config: &Config) -> Result<Outcome> {
    let writer = match arguments.format.as_deref().map(str::parse).transpose() {
        Ok(format) => {
            format.map(Writer::Format).or(arguments.template.clone().map(Writer::Template))
        }
        // The reference tool exits 1 here, not 2.
        Err(error) => return Ok(fail(&error)),
    };
    let options =
        ExportOptions { prefix: arguments.prefix.clone(), theme: arguments.theme.clone() };
    let own =
        writer.map(|writer| Target { design: None, writer, out: arguments.out.clone(), options });
    let targets = if own.is_some() { own.as_slice() } else { &config.exports[..] };
    if targets.is_empty() {
        return Err(Error::new(format!(
            "nothing to export: pass --format, or add an [[export]] to {FILE_NAME}"
        )));
    }
    if arguments.check && targets.iter().any(|target| target.out.is_none()) {
        return Err(Error::new("--check needs a file to compare with: pass --out"));
    }
    let mut designs: Vec<(PathBuf, Design)> = Vec::new();
    let mut outcome = Outcome::Clean;
    for target in targets {
        let path = input::design_path(target.design.as_deref().or(arguments.file.as_deref()))?;
        let index = designs.iter().position(|(other, _)| *other == path).unwrap_or(designs.len());
        if index == designs.len() {
            designs.push((path.clone(), crate::compile(input::read(&path)?.text)));
        }
        outcome = outcome.max(match render(target, &designs[index].1)? {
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

/// The outer error is a template that cannot be read, and the inner one an export that failed.
pub(super) fn render(target: &Target, design: &Design) -> Result<Result<Export>> {
    Ok(match &target.writer {
        Writer::Format(format) => export::export(design, *format, &target.options),
        Writer::Template(path) => export::template::render(
            design,
            &source::display(path),
            &Source::read(path)?.text,
            &target.options,
        ),
    })
}

/// Whether the file holds `text`. Git may have given it other line endings.
pub(super) fn is_current(out: &Path, text: &str) -> bool {
    let on_disk = out.is_file().then(|| std::fs::read_to_string(out).ok()).flatten();
    on_disk.is_some_and(|on_disk| on_disk.replace("\r\n", "\n") == text.replace("\r\n", "\n"))
}

pub(super) fn write(out: &Path, text: &str, design_path: &Path, target: &Target) -> Result<()> {
    let template = if let Writer::Template(template) = &target.writer {
        Some(template.as_path())
    } else {
        None
    };
    if template
        .into_iter()
        .chain([design_path])
        .any(|input| discover::absolute(input) == discover::absolute(out))
    {
        return Err(Error::new(format!(
            "{} is an input of this export: write to another file",
            source::display(out)
        )));
    }
    source::write_atomically(out, text.as_bytes())?;
    terminal::status(&format!("Wrote {}", source::display(out)));
    Ok(())
}

fn deliver(
    export: &Export,
    design_path: &Path,
    target: &Target,
    only_checks: bool,
) -> Result<Outcome> {
    for note in export.notes.iter().filter(|_| !only_checks) {
        // A note on a line is about the design, and any other about the output.
        let subject =
            target.out.as_deref().filter(|_| !note.starts_with("line ")).unwrap_or(design_path);
        terminal::note(&format!("{}: {note}", input::name(subject)));
    }
    match &target.out {
        None => terminal::print(&export.text)?,
        Some(out) if is_current(out, &export.text) => {
            terminal::status(&format!("{} is up to date", source::display(out)))
        }
        Some(out) if only_checks => {
            let state = if out.exists() { "stale" } else { "missing" };
            return Ok(fail(&format!(
                "{} is {state}; run the export again without --check",
                source::display(out)
            )));
        }
        Some(out) => write(out, &export.text, design_path, target)?,
    }
    Ok(Outcome::Clean)
}
