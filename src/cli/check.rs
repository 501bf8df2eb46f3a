//! `designmd check`.

use std::path::PathBuf;

use super::findings::{Printer, Reporting};
use super::{Outcome, input, terminal};
use crate::base::error::{Error, Result};
use crate::check;
use crate::project::config::Config;
use crate::report::FileReport;
use crate::scan::files::Files;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd check
  designmd check src/ --design docs/DESIGN.md --strict")]
pub(super) struct Arguments {
    /// Source files or folders [default: this folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The design to compare with [default: the nearest DESIGN.md]
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,
    #[command(flatten)]
    reporting: Reporting,
}

pub(super) fn run(arguments: &Arguments, config: &Config) -> Result<Outcome> {
    let named = arguments.design.as_deref();
    let design_path = input::design_path(named.or(config.check_design.as_deref()))?;
    let design = input::design(&design_path)?;
    if !design.has_tokens() {
        return Err(Error::new(format!(
            "{} has no tokens to compare with",
            input::name(&design_path)
        )));
    }

    let here = vec![PathBuf::from(".")];
    let paths = [&arguments.paths, &config.check_paths]
        .into_iter()
        .find(|paths| !paths.is_empty())
        .unwrap_or(&here);
    let files = Files::read(paths, &config.check_excludes)?;
    files.warnings.iter().for_each(terminal::warning);
    files.skipped().iter().for_each(terminal::note);
    if files.files.is_empty() {
        terminal::note(&"found no stylesheets, markup or scripts to check");
    }

    let findings = check::run(&design, &files, &config.settings);
    let mut printer = Printer::new(&arguments.reporting, config);
    for (file, findings) in files.files.into_iter().zip(findings) {
        printer.add(FileReport {
            name: file.name,
            text: file.text.content,
            findings,
        })?;
    }
    printer.finish()
}
