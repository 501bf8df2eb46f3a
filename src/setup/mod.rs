//! Wires a design into a project. Everything is planned first, and only `apply` writes.

mod agents;
mod apps;
mod ci;
mod designs;
mod exports;
mod fonts;
mod loading;
mod overrides;
mod plan;
mod scripts;
mod settings;

use std::path::PathBuf;

pub(crate) use ci::Action;
pub(crate) use plan::Plan;

use crate::base::error::Result;
use crate::check::baseline::Baselines;
use crate::check::{Code, read_code};
use crate::project::discover::BASELINE;
use crate::project::documents::Documents;
use crate::project::workspace::Workspace;
use crate::scan::themes::Themes;

/// What the workspace's root lacks. With an `action`, that includes a workflow.
pub(crate) fn plan(workspace: &Workspace, action: Option<&Action>) -> Result<Plan> {
    let root = &workspace.root;
    let (project, _) = read_code(workspace, &[])?;
    let themes = Themes::new(&project);
    let apps = apps::find(&themes, root);

    let mut plan = Plan::new(workspace.folders_above(root).last().unwrap_or(root));
    let designs = designs::choose(&apps, workspace, &mut plan)?;
    exports::refresh(workspace, &designs, &mut plan)?;
    for (app, design) in apps.iter().zip(&designs) {
        let exports = exports::add(app, design, workspace, &mut plan)?;
        loading::wire(app, design, &exports, &themes, &mut plan);
        plan.advice
            .extend(fonts::advice(app, &design.design, &project));
    }
    agents::wire(workspace, &designs, &mut plan);
    ci::offer(action, root, &mut plan);
    plan.needs_a_baseline = workspace.nearest(BASELINE, root).is_none();
    Ok(plan)
}

/// Records the findings of the code as the plan has left it.
pub(crate) fn write_baseline(workspace: &Workspace) -> Result<Vec<(PathBuf, usize)>> {
    workspace.forget_configs();
    let (project, paths) = read_code(workspace, &[])?;
    let code = Code::new(&project, workspace, None, None, &Documents::default())?;
    Baselines::new(workspace).write(&code.check_all(), &paths)
}
