//! How `lint`, `check` and `audit` report, and when they fail.

use std::path::{Path, PathBuf};

use super::{Outcome, terminal};
use crate::base::error::Result;
use crate::base::text::count;
use crate::check::baseline::Baselines;
use crate::check::{Checked, filter};
use crate::lint::Summary;
use crate::project::config::Config;
use crate::project::discover;
use crate::project::files;
use crate::project::workspace::Workspace;
use crate::report::{FileReport, Format, OnCode, Report};
use crate::scan::project::Project;

#[derive(clap::Args)]
pub(super) struct Reporting {
    /// How to report [default: text on a terminal, json otherwise]
    #[arg(short, long, value_name = "FORMAT")]
    format: Option<Format>,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// In text, show every finding of a rule that repeats
    #[arg(long)]
    no_fold: bool,
}

/// The findings that a project has accepted.
#[derive(clap::Args)]
pub(super) struct Accepting {
    /// Record the findings in designmd-baseline.json, so that later runs report only new ones
    #[arg(long)]
    write_baseline: bool,
    /// Report what the baseline records too
    #[arg(long, conflicts_with = "write_baseline")]
    no_baseline: bool,
    /// List each skipped file and each hidden finding, with the reason
    #[arg(long, conflicts_with = "write_baseline")]
    show_ignored: bool,
}

impl Accepting {
    pub fn baselines(&self, workspace: &Workspace) -> Result<Option<Baselines>> {
        let baselines = (!self.no_baseline).then(|| Baselines::new(workspace));
        baselines.iter().try_for_each(Baselines::validate)?;
        Ok(baselines)
    }

    /// Hides what the baselines record, or writes them and says so.
    pub fn apply(
        &self,
        baselines: Option<Baselines>,
        checked: &mut [Checked<'_>],
        paths: &[PathBuf],
    ) -> Result<bool> {
        match baselines {
            Some(baselines) if self.write_baseline => {
                for (path, recorded) in baselines.write(checked, paths)? {
                    let (recorded, name) = (count(recorded, "finding"), files::display(&path));
                    terminal::status(&format!("Recorded {recorded} in {name}"));
                }
            }
            Some(baselines) => baselines
                .apply(checked, paths)?
                .iter()
                .for_each(terminal::note),
            None => {}
        }
        Ok(self.write_baseline)
    }
}

/// Each write wakes the reader of a pipe, so they are few and large.
const BATCH_BYTES: usize = 128 << 10;

pub(super) struct Printer {
    report: Report,
    unprinted: String,
    is_strict: bool,
    has_failed: bool,
    /// Findings are only counted, because standard output holds something else.
    pub is_silent: bool,
}

impl Printer {
    pub fn new(reporting: &Reporting) -> Self {
        let usual = terminal::text_or_json(Format::Text, Format::Json);
        Self {
            report: Report::new(reporting.format.unwrap_or(usual), !reporting.no_fold),
            unprinted: String::new(),
            is_strict: reporting.strict,
            has_failed: false,
            is_silent: false,
        }
    }

    /// The whole report of `check` or `audit`.
    pub fn report_on_code(
        mut self,
        command: &'static str,
        project: &Project,
        checked: Vec<Checked<'_>>,
        accepting: &Accepting,
        workspace: &Workspace,
    ) -> Result<Outcome> {
        let on_code = OnCode {
            command,
            coverage: checked.iter().map(|each| each.coverage).sum(),
            ignored: filter::ignored(project, &checked),
            lists_ignored: accepting.show_ignored,
        };
        // The other formats have no place for them.
        if on_code.lists_ignored && !matches!(self.report.format, Format::Text | Format::Json) {
            on_code.ignored.iter().for_each(terminal::note);
        }
        self.report.on_code = Some(on_code);

        for Checked { file, findings, .. } in checked {
            let text = if findings.is_empty() {
                String::new()
            } else {
                file.text.content.clone()
            };
            let report = FileReport {
                name: file.name.clone(),
                text,
                findings,
            };
            self.add(report, &*workspace.config_of(&file.path)?)?;
        }
        self.finish()
    }

    pub fn add(&mut self, mut file: FileReport, config: &Config) -> Result<()> {
        let found = Summary::of(&file.findings);
        self.has_failed |=
            found.errors > 0 || found.warnings > 0 && (self.is_strict || config.is_strict);

        // A code host knows a file only by its path from the repository's root.
        if matches!(self.report.format, Format::Github | Format::Sarif)
            && let Some(path) = discover::from_repository_root(Path::new(&file.name))
        {
            file.name = files::display(&path);
        }
        self.report.add(file, &mut self.unprinted);
        if self.unprinted.len() < BATCH_BYTES {
            Ok(())
        } else {
            self.flush()
        }
    }

    pub fn finish(mut self) -> Result<Outcome> {
        self.unprinted += &self.report.end();
        self.flush()?;
        Ok(Outcome::failed_if(self.has_failed))
    }

    fn flush(&mut self) -> Result<()> {
        let printed = match self.report.format {
            _ if self.is_silent => Ok(()),
            Format::Text => terminal::print_styled(&self.unprinted),
            _ => terminal::print(&self.unprinted),
        };
        self.unprinted.clear();
        printed
    }
}

pub(super) fn announce_repairs(repairs: usize, is_dry_run: bool) {
    let verb = if is_dry_run { "Would make" } else { "Made" };
    terminal::status(&format!("{verb} {}", count(repairs, "repair")));
}
