//! The `audit` tool. An agent's browser reaches only this machine, and the hosts that the user has listed.

use super::call::Call;
use super::tools::{findings, with_notes};
use crate::audit::{self, Progress};
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::browser::{self, Browser, Reach, Target};
use crate::check::baseline::Baselines;
use crate::report::FileReport;

pub(super) fn audit_page(call: &mut Call<'_>) -> Result<String> {
    let (argument, workspace) = (&call.arguments.url, &call.workbench.workspace);
    let config = workspace.config()?;
    let path = Target::path_of(argument);
    if !browser::is_a_url(argument) && !call.documents.can_reach(&path) {
        return Err(call.not_in_project(&path));
    }
    let target = Target::new(argument, &call.workbench.root)?;
    let reach = Reach(
        config
            .audit
            .hosts
            .iter()
            .map(|own| own.get_ref().to_lowercase())
            .collect(),
    );
    if !reach.has(&target.url) {
        return Err(Error::new(format!(
            "{} is not on this machine; the user can list its host under `hosts` in the `[audit]` of designmd.toml",
            code(argument)
        )));
    }
    let design = call
        .documents
        .design(&audit::design_for(argument, &config, workspace)?)?;
    audit::ensure_tokens(&design)?;

    let browser = Browser::launch(browser::Options {
        reach: Some(reach),
        exclude: config.audit.exclude.clone(),
        ..browser::Options::default()
    })?;
    let mut notes = Vec::new();
    let (mut pages, mut errors) =
        audit::crawl(&browser, &[target], &design, None, &mut |progress| {
            if let Progress::Redirected(note) = progress {
                notes.push(note);
            }
        });
    errors.pop().map_or(Ok(()), Err)?;

    notes.extend(audit::warnings(&pages));
    let project = audit::project(&mut pages, workspace);
    let mut checked = audit::check(&project, &pages, &design, &config.settings);
    notes.extend(Baselines::new(workspace).apply(&mut checked, &[])?);
    if checked
        .iter()
        .flat_map(|own| &own.findings)
        .any(|own| own.rule == "font-not-loaded")
    {
        notes.push("a font from another host loads here only if `hosts` in the `[audit]` of designmd.toml lists that".to_owned());
    }
    let files = checked.into_iter().map(|own| FileReport {
        name: own.file.name.clone(),
        text: String::new(),
        findings: own.findings,
    });
    Ok(with_notes(findings(&Vec::from_iter(files)), notes))
}
