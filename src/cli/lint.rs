//! `designmd lint`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::config::Config;
use super::findings::{Printer, Reporting};
use super::{Outcome, input, terminal};
use crate::error::{Error, Result};
use crate::lint::fix::{self, Linted};
use crate::parallel::each_in_order;
use crate::report::FileReport;
use crate::source::{Source, discover};
use crate::text::count;
use crate::tokens::{Design, Origin};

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

/// Why a file is being looked at.
#[derive(Clone, Copy, PartialEq)]
enum Reason {
    Named,
    /// A `design.md` met in a folder.
    Met,
    /// Other Markdown met in a folder, which counts if its front matter has tokens.
    Lone,
    /// The same in a folder without a `design.md`, where tokens in prose count too.
    LoneInCollection,
}

type Candidate = (PathBuf, Reason);

struct Checked {
    report: FileReport,
    repairs: usize,
    /// The diff of a dry run, or the repaired standard input.
    output: Option<String>,
}

pub(super) fn run(arguments: &Arguments, config: &Config) -> Result<Outcome> {
    let (files, mut errors) = gather(&arguments.paths, config)?;
    let mut printer = Printer::new(&arguments.reporting, config);
    printer.is_silent =
        arguments.dry_run || arguments.fix && files.iter().any(|(path, _)| input::is_stdin(path));
    let (mut designs, mut repairs, mut notes_skipped) = (0, 0, 0);
    let work = |(path, reason): &Candidate| check(path, *reason, arguments, config);
    each_in_order(&files, work, |(_, reason), result| {
        match result {
            Ok(Some(checked)) => {
                designs += 1;
                repairs += checked.repairs;
                checked.output.map_or(Ok(()), |text| terminal::print(&text))?;
                printer.add(checked.report)?;
            }
            Ok(None) => notes_skipped += usize::from(*reason == Reason::Met),
            Err(error) if matches!(reason, Reason::Named | Reason::Met) => errors.push(error),
            Err(error) => terminal::warning(&error),
        }
        Ok(())
    })?;
    let outcome = if designs > 0 { printer.finish()? } else { Outcome::Unusable };
    if notes_skipped > 0 {
        terminal::note(&format!(
            "skipped {} named design.md without any tokens",
            count(notes_skipped, "file")
        ));
    }
    if designs == 0 && errors.is_empty() {
        let places: Vec<_> = arguments.paths.iter().map(|path| input::name(path)).collect();
        return Err(Error::new(format!("found no design to lint in {}", places.join(", "))));
    }
    if arguments.fix {
        terminal::status(&format!(
            "{} {}",
            if arguments.dry_run { "Would make" } else { "Made" },
            count(repairs, "repair")
        ));
    }
    errors.iter().for_each(terminal::error);
    Ok(if errors.is_empty() { outcome } else { Outcome::Unusable })
}

fn gather(paths: &[PathBuf], config: &Config) -> Result<(Vec<Candidate>, Vec<Error>)> {
    let (mut files, mut errors) = (Vec::new(), Vec::new());
    if paths.is_empty() {
        files.push((discover::default_design()?, Reason::Named));
    }
    for path in paths {
        if !path.is_dir() {
            files.push((path.clone(), Reason::Named));
            continue;
        }
        let walk = discover::walk(path, &config.lint_excludes);
        let lone = if walk.files.iter().any(|file| discover::is_named_design(file)) {
            Reason::Lone
        } else {
            Reason::LoneInCollection
        };
        let reason = |file: &Path| {
            discover::is_named_design(file)
                .then_some(Reason::Met)
                .or(discover::could_be_lone_design(file).then_some(lone))
        };
        files.extend(
            walk.files.into_iter().filter_map(|file| reason(&file).map(|reason| (file, reason))),
        );
        errors.extend(walk.errors);
    }
    let mut seen = HashSet::new();
    files.retain(|(path, _)| seen.insert(input::name(path)));
    Ok((files, errors))
}

fn is_design(design: &Design, reason: Reason) -> bool {
    match reason {
        Reason::Named => true,
        Reason::Met => design.is_design(),
        Reason::Lone => design.origin == Origin::FrontMatter,
        Reason::LoneInCollection => design.stands_alone(),
    }
}

fn check(
    path: &Path,
    reason: Reason,
    arguments: &Arguments,
    config: &Config,
) -> Result<Option<Checked>> {
    let Source { text, encoding } = input::read(path)?;
    let linted = Linted::new(text, &config.settings);
    if !is_design(&linted.design, reason) {
        return Ok(None);
    }
    let name = input::name(path);
    let report = |linted: Linted| FileReport {
        name: name.clone(),
        text: linted.design.text,
        findings: linted.findings,
    };
    if !arguments.fix {
        return Ok(Some(Checked { report: report(linted), repairs: 0, output: None }));
    }
    let before = FileReport {
        name: name.clone(),
        text: linted.design.text.clone(),
        findings: linted.findings.clone(),
    };
    let (fixed, repairs) = fix::fix(linted, &config.settings);
    let text = &fixed.design.text;
    if arguments.dry_run {
        let diff = similar::TextDiff::from_lines(&before.text, text);
        let output =
            diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")).to_string();
        return Ok(Some(Checked { report: before, repairs, output: Some(output) }));
    }
    let output = input::is_stdin(path).then(|| text.clone());
    if repairs > 0 && output.is_none() {
        encoding.write(path, text)?;
    }
    Ok(Some(Checked { report: report(fixed), repairs, output }))
}
