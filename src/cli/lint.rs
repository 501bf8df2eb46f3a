//! `designmd lint`.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::findings::{Printer, Reporting};
use super::{Outcome, input, terminal};
use crate::base::error::{Error, Result};
use crate::base::text::count;
use crate::lint::fix::{self, Linted};
use crate::project::config::Config;
use crate::project::designs::{self, Candidate, Reason};
use crate::project::discover::absolute;
use crate::project::extends;
use crate::project::files::Source;
use crate::project::git::patch;
use crate::project::parallel::each_in_order;
use crate::report::FileReport;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd lint                     The project's DESIGN.md
  designmd lint designs/ --strict   Every design in a folder; warnings fail too
  designmd lint --fix --dry-run     Show the repairs as a diff
  designmd lint --format github     Annotate a pull request")]
pub(super) struct Arguments {
    /// Files, folders, or - for standard input [default: the nearest DESIGN.md]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Repair what has one obvious repair; standard input is repaired to standard output
    #[arg(long)]
    fix: bool,
    /// With --fix, print a diff and change nothing
    #[arg(long, requires = "fix")]
    dry_run: bool,
    #[command(flatten)]
    reporting: Reporting,
}

struct Checked {
    /// The file's own, and then those of the files that it extends.
    reports: Vec<FileReport>,
    repairs: usize,
    /// The diff of a dry run, or the repaired standard input.
    output: Option<String>,
}

pub(super) fn run(arguments: &Arguments, config: &Config) -> Result<Outcome> {
    let (files, mut errors) = designs::gather(&arguments.paths, &config.lint_excludes)?;
    let mut printer = Printer::new(&arguments.reporting, config);
    printer.is_silent =
        arguments.dry_run || arguments.fix && files.iter().any(|(path, _)| input::is_stdin(path));

    let (mut designs, mut repairs, mut notes_skipped) = (0, 0, 0);
    let mut inherited = Inherited {
        files: &files,
        linted: OnceCell::new(),
        seen: HashSet::new(),
    };
    let work = |(path, reason): &Candidate| check(path, *reason, arguments, config);
    each_in_order(&files, work, |(_, reason), result| {
        match result {
            Ok(Some(checked)) => {
                designs += 1;
                repairs += checked.repairs;
                checked
                    .output
                    .map_or(Ok(()), |text| terminal::print(&text))?;
                for (index, mut report) in checked.reports.into_iter().enumerate() {
                    if index > 0 {
                        inherited.drop_repeats(&mut report);
                    }
                    if index == 0 || !report.findings.is_empty() {
                        printer.add(report)?;
                    }
                }
            }
            Ok(None) => notes_skipped += usize::from(*reason == Reason::Met),
            Err(error) if matches!(reason, Reason::Named | Reason::Met) => errors.push(error),
            Err(error) => terminal::warning(&error),
        }
        Ok(())
    })?;

    let outcome = if designs > 0 {
        printer.finish()?
    } else {
        Outcome::Unusable
    };
    note_skipped(notes_skipped);
    if designs == 0 && errors.is_empty() {
        return Err(nothing_to_lint(&arguments.paths));
    }
    if arguments.fix {
        let verb = if arguments.dry_run {
            "Would make"
        } else {
            "Made"
        };
        terminal::status(&format!("{verb} {}", count(repairs, "repair")));
    }

    errors.iter().for_each(terminal::error);
    Ok(if errors.is_empty() {
        outcome
    } else {
        Outcome::Unusable
    })
}

fn note_skipped(notes_skipped: usize) {
    if notes_skipped > 0 {
        terminal::note(&format!(
            "skipped {} named design.md without any tokens",
            count(notes_skipped, "file")
        ));
    }
}

fn nothing_to_lint(paths: &[PathBuf]) -> Error {
    let places: Vec<_> = paths.iter().map(|path| input::name(path)).collect();
    Error::new(format!("found no design to lint in {}", places.join(", ")))
}

fn check(
    path: &Path,
    reason: Reason,
    arguments: &Arguments,
    config: &Config,
) -> Result<Option<Checked>> {
    let Source { text, encoding } = input::read(path)?;
    let linted = Linted::new(extends::compile(path, text), &config.settings);
    if !reason.admits(&linted.design) {
        return Ok(None);
    }

    let name = input::name(path);
    if !arguments.fix {
        return Ok(Some(Checked {
            reports: FileReport::split(name, &linted.design, linted.findings),
            repairs: 0,
            output: None,
        }));
    }
    if arguments.dry_run {
        return dry_run(name, linted, config).map(Some);
    }

    let (fixed, repairs) = fix::fix(linted, &config.settings);
    let text = &fixed.design.text.content;

    let output = input::is_stdin(path).then(|| text.clone());
    if repairs > 0 && output.is_none() {
        encoding.write(path, text)?;
    }
    Ok(Some(Checked {
        reports: FileReport::split(name, &fixed.design, fixed.findings),
        repairs,
        output,
    }))
}

/// The findings as they are, and the repairs as a diff.
fn dry_run(name: String, linted: Linted, config: &Config) -> Result<Checked> {
    let before = FileReport::split(name.clone(), &linted.design, linted.findings.clone());
    let (fixed, repairs) = fix::fix(linted, &config.settings);
    let text = &fixed.design.text.content;

    let output = patch(&name, &before[0].text, text)?;
    Ok(Checked {
        reports: before,
        repairs,
        output: Some(output),
    })
}

/// Keeps a finding in an extended file to one report, however many designs extend that file.
struct Inherited<'a> {
    files: &'a [Candidate],
    /// These have reports of their own.
    linted: OnceCell<HashSet<PathBuf>>,
    seen: HashSet<(PathBuf, usize, String)>,
}

impl Inherited<'_> {
    fn drop_repeats(&mut self, report: &mut FileReport) {
        let linted = self
            .linted
            .get_or_init(|| self.files.iter().map(|(path, _)| absolute(path)).collect());
        let path = absolute(Path::new(&report.name));
        report.findings.retain(|finding| {
            let key = (path.clone(), finding.line(), finding.message().to_owned());
            !linted.contains(&path) && self.seen.insert(key)
        });
    }
}
