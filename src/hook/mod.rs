//! An agent's after-edit hook: the findings that an edit has added.

mod event;

use std::path::{Path, PathBuf};

use foldhash::HashMap;
use serde_json::{Value, json};

use crate::base::diagnostic::Severity;
use crate::base::error::{Error, Result};
use crate::base::lines::Lines;
use crate::project::discover::{self, absolute};
use crate::project::documents::Documents;
use crate::project::files;
use crate::report::{FileReport, plain};
use crate::workbench::{Code, Workbench};
use event::EditedFile;

const MOST_FINDINGS: usize = 10;

/// The JSON for the agent. `None` when there is nothing to say.
pub(crate) fn respond(event: &str, named_config: Option<&Path>) -> Result<Option<String>> {
    let event: Value = serde_json::from_str(event)
        .map_err(|error| Error::new(format!("the event is not JSON: {error}")))?;
    let folder = absolute(Path::new(event["cwd"].as_str().unwrap_or(".")));
    let mut by_home: indexmap::IndexMap<PathBuf, Vec<EditedFile>> = Default::default();
    for mut file in event::edited_files(&event) {
        file.path = absolute(&folder.join(&file.path));
        if file.path.is_file() {
            by_home
                .entry(discover::home_of(&file.path))
                .or_default()
                .push(file);
        }
    }

    let mut reports = Vec::new();
    for (home, edited) in by_home {
        reports.extend(added_by(
            &edited,
            &mut Workbench::open(&home, named_config)?,
            &folder,
        )?);
    }
    let findings = plain::render(&reports, MOST_FINDINGS);
    Ok((!findings.is_empty()).then(|| {
        let context = format!("designmd compared this edit with the project's design:\n{findings}");
        let name = event["hook_event_name"].as_str().unwrap_or("PostToolUse");
        json!({"hookSpecificOutput": {"hookEventName": name, "additionalContext": context}})
            .to_string()
    }))
}

/// The reports name their files from `folder`.
fn added_by(
    edited: &[EditedFile],
    workbench: &mut Workbench,
    folder: &Path,
) -> Result<Vec<FileReport>> {
    if let Some(problem) = workbench.problems.pop() {
        return Err(problem);
    }
    let paths: Vec<_> = edited.iter().map(|file| &*file.path).collect();
    let mut now = examine(&paths, workbench, &Documents::default());

    let mut earlier = Documents::default();
    for file in edited {
        // A deletion in a design can break any other line of it, so all of its findings count.
        let is_known = !(file.has_a_deletion() && discover::is_markdown(&file.path));
        let report = now
            .get(&file.path)
            .filter(|report| is_known && !report.findings.is_empty());
        earlier
            .unsaved
            .extend(report.and_then(|report| Some((file.path.clone(), file.undo(&report.text)?))));
    }
    let undone: Vec<_> = earlier.unsaved.keys().map(PathBuf::as_path).collect();
    for (path, before) in examine(&undone, workbench, &earlier) {
        now.get_mut(&path)
            .filter(|_| earlier.unsaved.contains_key(&path))
            .into_iter()
            .for_each(|report| drop_old(report, &before));
    }

    let named = |path: &&Path| {
        Some(FileReport {
            name: files::display(&files::relative(path, folder)),
            ..now.remove(*path)?
        })
    };
    Ok(paths.iter().filter_map(named).collect())
}

fn examine(
    paths: &[&Path],
    workbench: &mut Workbench,
    documents: &Documents,
) -> HashMap<PathBuf, FileReport> {
    let report = |text: &str, findings| FileReport {
        name: String::new(),
        text: text.to_owned(),
        findings,
    };
    let mut reports = HashMap::default();
    for &path in paths {
        if let Some(mut linted) = workbench.lint(path, documents) {
            linted
                .findings
                .retain(|finding| finding.severity > Severity::Info && finding.parent.is_none());
            reports.insert(
                path.to_owned(),
                report(&linted.design.text, linted.findings),
            );
        }
    }

    let code = workbench.checkable(paths.iter().copied());
    let check = |code: &Code<'_>| {
        reports.extend(code.check().into_iter().map(|each| {
            (
                each.file.path.clone(),
                report(&each.file.text, each.findings),
            )
        }))
    };
    if !code.is_empty() {
        // It fails where the design has no tokens, and then there is nothing to say.
        let _ = workbench.with_code(&code, false, documents, check);
    }
    reports
}

/// Of several equal findings, those on lines that have not changed are the old ones.
fn drop_old(now: &mut FileReport, before: &FileReport) {
    let (lines, old_lines) = (Lines::new(&now.text), Lines::new(&before.text));
    let mut old: HashMap<_, Vec<_>> = HashMap::default();
    for finding in &before.findings {
        old.entry((finding.rule, finding.message().to_owned()))
            .or_default()
            .push(old_lines.line_at(finding.diagnostic.span.start));
    }
    for needs_same_line in [true, false] {
        now.findings.retain(|finding| {
            let line = lines.line_at(finding.diagnostic.span.start);
            let twins = old
                .entry((finding.rule, finding.message().to_owned()))
                .or_default();
            let twin = twins
                .iter()
                .position(|own| !needs_same_line || *own == line);
            twin.map(|index| twins.swap_remove(index)).is_none()
        });
    }
}
