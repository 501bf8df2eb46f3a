//! How `lint` and `check` report, and when they fail.

use super::config::Config;
use super::{Outcome, terminal};
use crate::error::Result;
use crate::report::{self, FileReport, Format};

#[derive(clap::Args)]
pub(super) struct Reporting {
    /// How to report [default: text on a terminal, json otherwise]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// In text, show every finding of a rule that repeats
    #[arg(long)]
    no_fold: bool,
}

impl Reporting {
    pub fn print(&self, files: &[FileReport]) -> Result<()> {
        let format = self.format.unwrap_or(if terminal::is_interactive() {
            Format::Text
        } else {
            Format::Json
        });
        let report = report::render(files, format, !self.no_fold);
        if format == Format::Text {
            terminal::print_styled(&report)
        } else {
            terminal::print(&report)
        }
    }

    pub fn outcome(&self, files: &[FileReport], config: &Config) -> Outcome {
        let summary = report::summary(files);
        Outcome::failed_if(
            summary.errors > 0 || (self.strict || config.is_strict) && summary.warnings > 0,
        )
    }
}
