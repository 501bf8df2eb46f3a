//! `designmd check`.

use std::path::PathBuf;

use super::findings::{Printer, Reporting};
use super::{Outcome, input, terminal};
use crate::base::error::Result;
use crate::base::text::count;
use crate::check::baseline::Baseline;
use crate::check::{self, Checked, Designs};
use crate::project::config::Config;
use crate::project::discover;
use crate::project::documents::Documents;
use crate::project::git::patch;
use crate::report::FileReport;
use crate::scan::project::Project;
use crate::scan::theme::Themes;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd check                    The code in this folder
  designmd check --write-baseline   Accept today's findings, and report only new ones
  designmd check --fix --dry-run    Show which literals can become tokens
  designmd check src/ --design docs/DESIGN.md --strict")]
pub(super) struct Arguments {
    /// Source files or folders [default: this folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The design to compare with [default: each file's nearest DESIGN.md]
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,
    /// Replace a literal with its token's class or variable, where that paints the same
    #[arg(long)]
    fix: bool,
    /// With --fix, print a diff and change nothing
    #[arg(long, requires = "fix")]
    dry_run: bool,
    /// Record the findings in designmd-baseline.json, so that later runs report only new ones
    #[arg(long, conflicts_with = "dry_run")]
    write_baseline: bool,
    /// Report what the baseline records too
    #[arg(long, conflicts_with = "write_baseline")]
    no_baseline: bool,
    #[command(flatten)]
    reporting: Reporting,
}

pub(super) fn run(arguments: &Arguments, config: &Config) -> Result<Outcome> {
    let here = vec![PathBuf::from(".")];
    let given = [&arguments.paths, &config.check_paths];
    let paths = given
        .into_iter()
        .find(|paths| !paths.is_empty())
        .unwrap_or(&here);
    let baseline = (!arguments.no_baseline).then(Baseline::find).transpose()?;
    let generated = config.outputs();
    let read = || Project::read(paths, &config.check_excludes, &generated);

    let mut project = read()?;
    let mut themes = Themes::new(&project);
    let designs = designs(arguments, config, &themes)?;
    let mut checked = check::run(&themes, &designs, &config.settings);
    tell(&project, &themes, &designs, &checked);

    if arguments.fix && repair(&checked, arguments.dry_run)? {
        project = read()?;
        themes = Themes::new(&project);
        checked = check::run(&themes, &designs, &config.settings);
    }

    match baseline {
        Some(baseline) if arguments.write_baseline => {
            let name = input::name(&baseline.path);
            let recorded = baseline.write(&checked, paths)?;
            terminal::status(&format!(
                "Recorded {} in {name}",
                count(recorded, "finding")
            ));
            return Ok(Outcome::Clean);
        }
        Some(baseline) => baseline
            .apply(&mut checked, paths)
            .iter()
            .for_each(terminal::note),
        None => {}
    }
    report(checked, arguments, config)
}

fn designs(arguments: &Arguments, config: &Config, themes: &Themes<'_>) -> Result<Designs> {
    let Some(named) = arguments
        .design
        .as_deref()
        .or(config.check_design.as_deref())
    else {
        return Designs::find(themes, None, &Documents::default());
    };
    let path = discover::design_at(Some(named))?;
    Designs::find(
        themes,
        Some((&path, input::design(&path)?)),
        &Documents::default(),
    )
}

fn tell(project: &Project, themes: &Themes<'_>, designs: &Designs, checked: &[Checked<'_>]) {
    project
        .problems()
        .for_each(|problem| terminal::warning(&problem));
    if themes.wanted().next().is_none() {
        terminal::note(&"found no stylesheets, markup or scripts to check");
    }
    let notes = check::notes(themes, designs, checked);
    project
        .skipped()
        .iter()
        .chain(&notes)
        .for_each(terminal::note);
}

/// Says whether any file changed.
fn repair(checked: &[Checked<'_>], is_dry_run: bool) -> Result<bool> {
    let mut repairs = 0;
    for each in checked {
        let Some((text, count)) = each.repaired() else {
            continue;
        };
        repairs += count;
        if is_dry_run {
            terminal::print(&patch(&each.file.name, &each.file.text, &text)?)?;
        } else {
            each.file.encoding.write(&each.file.path, &text)?;
        }
    }

    let verb = if is_dry_run { "Would make" } else { "Made" };
    terminal::status(&format!("{verb} {}", count(repairs, "repair")));
    Ok(repairs > 0 && !is_dry_run)
}

fn report(checked: Vec<Checked<'_>>, arguments: &Arguments, config: &Config) -> Result<Outcome> {
    let mut printer = Printer::new(&arguments.reporting, config);
    printer.is_silent = arguments.dry_run;
    printer.is_about_code(checked.iter().map(|each| each.share).sum());
    for Checked { file, findings, .. } in checked {
        let text = if findings.is_empty() {
            String::new()
        } else {
            file.text.content.clone()
        };
        printer.add(FileReport {
            name: file.name.clone(),
            text,
            findings,
        })?;
    }
    printer.finish()
}
