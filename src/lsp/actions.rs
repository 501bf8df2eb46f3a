//! Quick fixes, fix-all, "ignore here", and the edits that need no argument.

use gen_lsp_types::{CodeAction, CodeActionKind, CodeActionParams, WorkspaceEdit};

use super::diagnostics;
use super::positions::Positions;
use super::server::Server;
use crate::base::error::Result;
use crate::base::span::{Edit, Text};
use crate::base::text::capitalize;
use crate::check;
use crate::edit;
use crate::lint::fix::{self, Linted};
use crate::lint::{Finding, Settings, suppression};
use crate::scan::Language;
use crate::tokens::{Design, Group};

pub(super) const FIX_ALL: &str = "source.fixAll.designmd";
pub(super) const REWRITE: &str = "refactor.rewrite";
/// Each fix for a design is verified by linting again, so only a selection's first findings get
/// one.
const MAX_FINDINGS: usize = 8;

struct ActionBuilder<'a> {
    params: &'a CodeActionParams,
    positions: Positions<'a>,
    actions: Vec<CodeAction>,
}

pub(super) fn code_actions(
    server: &mut Server,
    params: CodeActionParams,
) -> Result<Vec<CodeAction>> {
    let Some(path) = server.focus(&params.text_document.uri) else {
        return Ok(Vec::new());
    };
    let text = Text::new(server.documents.text(&path)?);
    let mut builder = ActionBuilder {
        params: &params,
        positions: Positions::new(&text),
        actions: Vec::new(),
    };
    match (server.lint(&path)?, Language::of(&path)) {
        (Some(linted), _) => {
            builder.for_design(&linted, &server.workbench(&path)?.0.config.settings)
        }
        (None, Some(language)) => builder.for_code(&server.check(&path)?, &text, language),
        (None, None) => {}
    }
    Ok(builder.actions)
}

impl ActionBuilder<'_> {
    fn for_design(&mut self, linted: &Linted, settings: &Settings) {
        for finding in self.selected(&linted.findings) {
            let edits = &finding.diagnostic.edits;
            if finding.is_fixable() && linted.after(edits, settings).is_some() {
                self.fix(finding);
            }
            if let Some(edit) = &finding.diagnostic.suggestion {
                let title = finding.help().map(capitalize).unwrap_or_default();
                self.actions
                    .push(self.quick_fix(title, finding, &[(**edit).clone()]));
            }
            self.ignore(finding, suppression::silence(finding, linted, settings));
        }
        self.edits(linted, settings);
        if self.wants(FIX_ALL) && linted.findings.iter().any(Finding::is_fixable) {
            let (fixed, _) = fix::fix(linted.clone(), settings);
            self.fix_all(&Vec::from_iter(difference(
                &linted.design.text,
                &fixed.design.text,
            )));
        }
    }

    /// Each compiles the design again, so it is offered only at the place that it is about.
    fn edits(&mut self, linted: &Linted, settings: &Settings) {
        let design = &linted.design;
        let change = |after: &Design| difference(&design.text, &after.text);
        let mut selected = self.selected(&linted.findings).into_iter();
        if let Some(finding) = selected.find(|own| edit::is_about_contrast(own))
            && let Some(edit) = change(&edit::fix_contrast(design, settings).design)
        {
            let title = "Fix the design's contrast".to_owned();
            self.actions.push(self.quick_fix(title, finding, &[edit]));
        }

        let colors = Some(design.span_of(Group::Colors)).filter(|span| span.is_own());
        let line = colors.map(|span| self.positions.range(span).start.line);
        if self.wants(REWRITE)
            && line == Some(self.params.range.start.line)
            && let Ok(dark) = edit::add_dark_theme(design, settings.level)
        {
            let (title, edits) = ("Add a dark theme".to_owned(), change(&dark.design));
            self.actions.push(self.action(
                title,
                CodeActionKind::RefactorRewrite,
                edits.as_slice(),
            ));
        }
    }

    fn for_code(&mut self, findings: &[Finding], text: &Text, language: Language) {
        for finding in self.selected(findings) {
            if finding.is_fixable() {
                self.fix(finding);
            }
            // In markup and JSX, a comment of the wrong kind would show on the page.
            self.ignore(
                finding,
                language
                    .is_stylesheet()
                    .then(|| suppression::comment_above(finding, text, ("/*", " */"))),
            );
        }
        if self.wants(FIX_ALL) {
            self.fix_all(&check::repairs(findings));
        }
    }

    fn wants(&self, kind: &str) -> bool {
        let only = self.params.context.only.as_ref();
        only.is_none_or(|kinds| {
            kinds
                .iter()
                .any(|wanted| kind.starts_with(&wanted.to_string()))
        })
    }

    fn selected<'f>(&self, findings: &'f [Finding]) -> Vec<&'f Finding> {
        let selection = self.params.range;
        let is_selected = |finding: &&Finding| {
            let range = self.positions.range(finding.diagnostic.span);
            finding.parent.is_none()
                && finding.asks_for_something()
                && range.start <= selection.end
                && selection.start <= range.end
        };
        findings
            .iter()
            .filter(|_| self.wants("quickfix"))
            .filter(is_selected)
            .take(MAX_FINDINGS)
            .collect()
    }

    fn fix(&mut self, finding: &Finding) {
        let title = finding
            .help()
            .map_or_else(|| format!("Fix {}", finding.rule), capitalize);
        let action = self.quick_fix(title, finding, &finding.diagnostic.edits);
        self.actions.push(CodeAction {
            is_preferred: Some(true),
            ..action
        });
    }

    fn ignore(&mut self, finding: &Finding, comment: Option<Edit>) {
        let action = comment.map(|comment| {
            self.quick_fix(format!("Ignore {} here", finding.rule), finding, &[comment])
        });
        self.actions.extend(action);
    }

    fn fix_all(&mut self, edits: &[Edit]) {
        if !edits.is_empty() {
            self.actions.push(self.action(
                "Fix all that designmd can".to_owned(),
                FIX_ALL.to_owned().into(),
                edits,
            ));
        }
    }

    fn quick_fix(&self, title: String, finding: &Finding, edits: &[Edit]) -> CodeAction {
        CodeAction {
            diagnostics: Some(vec![diagnostics::from_finding(finding, &self.positions)]),
            ..self.action(title, CodeActionKind::QuickFix, edits)
        }
    }

    fn action(&self, title: String, kind: CodeActionKind, edits: &[Edit]) -> CodeAction {
        let edits = edits.iter().map(|edit| self.positions.edit(edit)).collect();
        let changes = Some([(self.params.text_document.uri.clone(), edits)].into());
        CodeAction {
            title,
            kind: Some(kind),
            edit: Some(WorkspaceEdit {
                changes,
                ..Default::default()
            }),
            ..Default::default()
        }
    }
}

/// One edit of the lines that differ, so that a cursor elsewhere stays where it is.
fn difference(old: &Text, new: &str) -> Option<Edit> {
    fn shared<'a>(
        first: impl Iterator<Item = &'a str>,
        second: impl Iterator<Item = &'a str>,
    ) -> usize {
        first
            .zip(second)
            .take_while(|(a, b)| a == b)
            .map(|(line, _)| line.len())
            .sum()
    }
    let start = shared(old.split_inclusive('\n'), new.split_inclusive('\n'));
    let end = shared(
        old[start..].split_inclusive('\n').rev(),
        new[start..].split_inclusive('\n').rev(),
    );
    (**old != *new).then(|| {
        Edit::new(
            old.span(start, old.len() - end),
            &new[start..new.len() - end],
        )
    })
}
