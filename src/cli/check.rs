//! `designmd check`.

use std::path::PathBuf;

use super::findings::{Accepting, Printer, Reporting, announce_repairs};
use super::{Outcome, input, terminal};
use crate::base::error::{Error, Result};
use crate::check::{Checked, Code, Mapping, read_code, unmapped};
use crate::project::documents::Documents;
use crate::project::git::patch;
use crate::project::workspace::Workspace;
use crate::project::{discover, files};
use crate::scan::project::Project;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd check                    The code in this folder
  designmd check --write-baseline   Accept today's findings, and report only new ones
  designmd check --fix --dry-run    Show which literals can become tokens
  designmd check --fix --map blue-700=colors.primary
  designmd check src/ --design docs/DESIGN.md --strict")]
pub(super) struct Arguments {
    /// Source files or folders [default: this folder, without submodules]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The design to compare with [default: each file's nearest DESIGN.md]
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,
    /// Replace a literal with its token's class or variable, where that paints the same
    #[arg(long)]
    fix: bool,
    /// With --fix, replace every use of a value with a token, as in blue-700=colors.primary
    #[arg(long = "map", value_name = "VALUE=TOKEN", requires = "fix")]
    mappings: Vec<Mapping>,
    /// With --fix, print a diff and change nothing
    #[arg(long, requires = "fix", conflicts_with_all = ["write_baseline", "show_ignored"])]
    dry_run: bool,
    #[command(flatten)]
    accepting: Accepting,
    #[command(flatten)]
    reporting: Reporting,
}

pub(super) fn run(arguments: &Arguments, workspace: &Workspace) -> Result<Outcome> {
    let baselines = arguments.accepting.baselines(workspace)?;
    let named = arguments.design.as_deref().map(discover::design_at);
    let named = named.map(|path| path.and_then(|path| Ok((input::design(&path)?, path))));
    let named = named.transpose()?;
    let named = || Some(named.as_ref()?).map(|(design, path)| (&**path, design.clone()));

    let (mut project, paths) = read_code(workspace, &arguments.paths)?;
    let mut code = Code::new(&project, workspace, named(), None, &Documents::default())?;
    let mut checked = code.map(&arguments.mappings)?;
    print_notes(&project, &code, &checked);
    unmapped(&arguments.mappings, &checked)
        .iter()
        .for_each(terminal::warning);

    let mut errors = project.unreadable.clone();
    errors.extend(code.designs.unchecked.clone());
    if arguments.fix && repair(&checked, arguments.dry_run, &mut errors)? {
        drop(code);
        project = read_code(workspace, &arguments.paths)?.0;
        code = Code::new(&project, workspace, named(), None, &Documents::default())?;
        checked = code.check_all();
    }

    if arguments.accepting.apply(baselines, &mut checked, &paths)? {
        return Ok(Outcome::Clean.or_errors(&errors));
    }
    let mut printer = Printer::new(&arguments.reporting);
    printer.is_silent = arguments.dry_run;
    let outcome =
        printer.report_on_code("check", &project, checked, &arguments.accepting, workspace)?;
    Ok(outcome.or_errors(&errors))
}

fn print_notes(project: &Project, code: &Code<'_>, checked: &[Checked<'_>]) {
    project
        .warnings()
        .for_each(|warning| terminal::warning(&warning));
    if code.themes.wanted().next().is_none() {
        terminal::note(&"found no stylesheets, markup or scripts to check");
    }
    let notes = project.skipped().into_iter().chain(code.notes(checked));
    notes.for_each(|note| terminal::note(&note));
}

/// Says whether any file changed. One that cannot be written holds up no other.
fn repair(checked: &[Checked<'_>], is_dry_run: bool, errors: &mut Vec<Error>) -> Result<bool> {
    let mut repairs = 0;
    for each in checked {
        let Some((text, count)) = each.repaired() else {
            continue;
        };
        let file = each.file;
        let path = files::relative_to_cwd(&file.path);
        if is_dry_run {
            terminal::print(&patch(&file.name, &file.text, &text)?)?;
        } else if let Err(error) = files::rewrite(&path, file.encoding, &file.text, &text) {
            errors.push(error);
            continue;
        }
        repairs += count;
    }

    announce_repairs(repairs, is_dry_run);
    Ok(repairs > 0 && !is_dry_run)
}
