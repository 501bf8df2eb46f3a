//! The design of each app: the one that it has, or else one from its code, or else a starter.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::apps::App;
use super::plan::{Plan, shown};
use crate::base::error::{Error, Result};
use crate::base::text::title;
use crate::import;
use crate::project::discover::{self, absolute};
use crate::project::documents::Documents;
use crate::project::workspace::Workspace;
use crate::project::{extends, files};
use crate::starter;
use crate::tokens::Design;

pub(super) struct Chosen {
    /// Absolute.
    pub path: PathBuf,
    pub design: Design,
    /// It describes the code as it is, so wiring it in must not change the look.
    pub is_imported: bool,
}

/// One for each app.
pub(super) fn choose(
    apps: &[App<'_>],
    workspace: &Workspace,
    plan: &mut Plan,
) -> Result<Vec<Rc<Chosen>>> {
    let existing = |app: &App<'_>| -> Result<_> {
        let named = workspace.config_in(app.folder)?.check_design.clone();
        let named = named.as_deref().map(discover::design_at).transpose()?;
        let found = named.or_else(|| workspace.design_above(app.folder));
        Ok(found.or_else(|| workspace.default_design().ok()))
    };
    let paths: Vec<_> = apps.iter().map(existing).collect::<Result<_>>()?;

    // The import fails when several packages have tokens of their own. Each then gets its design.
    let shared = paths
        .iter()
        .all(Option::is_none)
        .then(|| create(&workspace.root, workspace, plan));
    let shared = shared.and_then(Result::ok);
    let of_app = |(app, path): (&App<'_>, Option<PathBuf>)| match (path, &shared) {
        (Some(path), _) => open(&path),
        (None, Some(shared)) => Ok(shared.clone()),
        (None, None) => create(app.folder, workspace, plan),
    };
    apps.iter().zip(paths).map(of_app).collect()
}

fn open(path: &Path) -> Result<Rc<Chosen>> {
    let design = Documents::default().design(path)?;
    if !design.has_tokens() {
        let name = shown(path);
        return Err(Error::new(format!(
            "{name} has no tokens to wire in; `designmd lint` says why, or move it away to have a design imported"
        )));
    }
    Ok(Rc::new(Chosen {
        design,
        path: absolute(path),
        is_imported: false,
    }))
}

fn create(folder: &Path, workspace: &Workspace, plan: &mut Plan) -> Result<Rc<Chosen>> {
    let excludes = &workspace.config_in(folder)?.check_excludes;
    let imported = import::from_paths(&[files::relative_to_cwd(folder)], excludes)?;
    let path = folder.join("DESIGN.md");
    let name = shown(&path);
    let compile = |text: String| extends::compile(Path::new(&name), text);

    // A margin or a font size alone is no design.
    let found = imported
        .text
        .map(compile)
        .filter(|own| !own.tokens().colors.is_empty());
    let is_imported = found.is_some();
    let design = found.unwrap_or_else(|| {
        compile(starter::document(
            &title(&discover::project_name(folder)),
            None,
        ))
    });
    let (reason, advice) = if is_imported {
        ("import the design from the code", "Read")
    } else {
        (
            "start a design, as the code has no colors",
            "Put your own colors and fonts in",
        )
    };
    if !plan.edit(&path, reason, |_| Ok(design.text.to_string())) {
        return Err(Error::new(format!("cannot create {name}")));
    }
    plan.advice.insert(format!(
        "{advice} {name}. `designmd watch --open` shows it, and keeps the exports current"
    ));
    let remarks = imported
        .warnings
        .iter()
        .chain(&imported.notes)
        .filter(|_| is_imported);
    plan.advice
        .extend(remarks.map(|own| format!("Review the import: {own}")));
    Ok(Rc::new(Chosen {
        path,
        design,
        is_imported,
    }))
}
