//! `designmd setup`.

use super::{Outcome, terminal};
use crate::base::error::Result;
use crate::base::text::{count, printable};
use crate::project::files;
use crate::project::workspace::Workspace;
use crate::setup::{self, Action, Plan};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd setup         Show the plan for this folder, and ask
  designmd setup --yes   Apply it
  designmd setup --ci OWNER/designmd@COMMIT")]
pub(super) struct Arguments {
    /// Apply the plan without asking
    #[arg(short, long)]
    yes: bool,
    /// Show the plan and change nothing, as happens without a terminal
    #[arg(long, conflicts_with = "yes")]
    dry_run: bool,
    /// Add a GitHub workflow that installs designmd with this action
    #[arg(long, value_name = "OWNER/REPO@REF")]
    ci: Option<Action>,
}

pub(super) fn run(arguments: &Arguments, workspace: &Workspace) -> Result<Outcome> {
    let plan = setup::plan(workspace, arguments.ci.as_ref())?;
    let steps = plan.steps();
    if !arguments.yes {
        terminal::print(&plan.diff()?)?;
    }
    print_list("Plan", &steps)?;
    print_list("Left as it is", &plan.left)?;
    print_list("For you to do", &plan.advice)?;

    if steps.is_empty() {
        terminal::status(&"Nothing to change.");
    } else if arguments.yes
        || !arguments.dry_run && terminal::can_ask() && terminal::confirm("Apply the plan?")?
    {
        apply(&plan, workspace)?;
    } else {
        terminal::status(&"Nothing was written. `designmd setup --yes` applies the plan.");
    }
    Ok(Outcome::failed_if(!plan.left.is_empty()))
}

fn apply(plan: &Plan, workspace: &Workspace) -> Result<()> {
    terminal::status(&format!("Wrote {}", count(plan.apply()?, "file")));
    if plan.needs_a_baseline {
        for (path, recorded) in setup::write_baseline(workspace)? {
            let (recorded, name) = (count(recorded, "finding"), files::display(&path));
            terminal::status(&format!("Recorded {recorded} in {name}"));
        }
    }
    Ok(())
}

fn print_list<'a>(title: &str, lines: impl IntoIterator<Item = &'a String>) -> Result<()> {
    let line = |own: &String| format!("  {}\n", printable(own));
    let list: String = lines.into_iter().map(line).collect();
    if list.is_empty() {
        return Ok(());
    }
    terminal::print(&format!("{title}:\n{list}\n"))
}
