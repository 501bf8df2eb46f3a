//! Runs the rules over a design.

pub(crate) mod fix;
pub(crate) mod rules;
pub(crate) mod suppression;

use std::collections::HashMap;
use std::sync::Arc;

use serde::Serialize;

use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::lines::{Lines, Position};
use crate::base::location::PagePlace;
use crate::syntax::ignore::Suppressions;
use crate::tokens::Design;
use crate::tokens::color::contrast::Level;
use rules::{Check, RULES, Rule};

/// One thing that a rule found, and where.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(crate) rule: &'static str,
    pub(crate) severity: Severity,
    pub(crate) diagnostic: Arc<Diagnostic>,
    pub(crate) start: Position,
    pub(crate) end: Position,
    /// The file that the design extends, if it is there.
    pub(crate) parent: Option<Arc<str>>,
    /// Only a finding on a rendered page has one, and its line then means nothing.
    pub(crate) place: Option<Arc<PagePlace>>,
}

impl Finding {
    /// The name of the rule, such as `contrast-ratio`.
    pub fn rule(&self) -> &str {
        self.rule
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.diagnostic.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.diagnostic.help.as_deref()
    }

    /// The path of the extended file that it is in. `None` for the design's own.
    pub fn file(&self) -> Option<&str> {
        self.parent.as_deref()
    }

    /// The line where it starts, from 1.
    pub fn line(&self) -> usize {
        self.start.line
    }

    /// The column where it starts, in characters from 1.
    pub fn column(&self) -> usize {
        self.start.column
    }

    /// Where it is in the file or on the page called `name`.
    pub(crate) fn location(&self, name: &str) -> String {
        match &self.place {
            Some(place) => format!("{name} {place}"),
            None => format!("{name}:{}", self.start.line),
        }
    }

    /// The same, with the column.
    pub(crate) fn exact_location(&self, name: &str) -> String {
        match self.place {
            Some(_) => self.location(name),
            None => format!("{}:{}", self.location(name), self.start.column),
        }
    }

    /// A count of the tokens is only noise to an editor or an agent.
    pub(crate) fn asks_for_something(&self) -> bool {
        self.rule != "token-summary"
    }

    pub(crate) fn is_fixable(&self) -> bool {
        !self.diagnostic.edits.is_empty()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub level: Level,
    /// By rule name. `None` turns a rule off.
    pub severities: HashMap<&'static str, Option<Severity>>,
}

impl Settings {
    pub fn severity(&self, rule: &Rule) -> Option<Severity> {
        self.severities
            .get(rule.name)
            .copied()
            .unwrap_or(rule.severity)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, serde::Deserialize)]
pub(crate) struct Summary {
    pub errors: usize,
    pub warnings: usize,
    pub infos: usize,
}

impl Summary {
    pub fn of<'a>(findings: impl IntoIterator<Item = &'a Finding>) -> Self {
        let mut summary = Self::default();
        summary.add(findings);
        summary
    }

    pub fn add<'a>(&mut self, findings: impl IntoIterator<Item = &'a Finding>) {
        for finding in findings {
            match finding.severity {
                Severity::Error => self.errors += 1,
                Severity::Warning => self.warnings += 1,
                Severity::Info => self.infos += 1,
            }
        }
    }
}

/// Checks a design with the default rules. Findings come in the order of the document.
///
/// ```
/// let design = designmd::compile("---\ncolors:\n  primary: \"{colors.ink}\"\n---\n");
/// let findings = designmd::lint(&design);
/// assert!(findings.iter().any(|finding| finding.rule() == "broken-ref" && finding.line() == 3));
/// ```
pub fn lint(design: &Design) -> Vec<Finding> {
    run(design, &Settings::default())
}

pub(crate) fn run(design: &Design, settings: &Settings) -> Vec<Finding> {
    let is_refused = design.is_refused();
    let mut found = Vec::new();
    for &rule in RULES
        .iter()
        .filter(|rule| settings.severity(rule).is_some())
    {
        match rule.check {
            Check::Reading(fault) => found.extend(
                design
                    .faults(fault)
                    .map(|diagnostic| (rule, diagnostic.clone())),
            ),
            Check::Design(check) if !is_refused => {
                found.extend(
                    check(design, settings)
                        .into_iter()
                        .map(|diagnostic| (rule, diagnostic.into())),
                );
            }
            Check::Design(_) | Check::Code | Check::Page => {}
        }
    }

    let inherited = found
        .extract_if(.., |(_, diagnostic)| !diagnostic.span.is_own())
        .collect();
    let (mut findings, _) = locate(&design.text, found, settings);
    findings.extend(in_parents(design, inherited, settings));
    findings
}

/// The findings in the files that a design extends. Only a run on such a file repairs it.
fn in_parents(
    design: &Design,
    mut found: Vec<(&'static Rule, Arc<Diagnostic>)>,
    settings: &Settings,
) -> Vec<Finding> {
    found
        .iter_mut()
        .for_each(|(_, diagnostic)| Arc::make_mut(diagnostic).edits.clear());
    let mut findings = Vec::new();
    for parent in &design.parents {
        let Some(text) = &parent.text else { continue };
        let own = found
            .extract_if(.., |(_, diagnostic)| diagnostic.span.file == text.file)
            .collect();
        let name: Arc<str> = parent.name.as_str().into();
        let located = locate(text, own, settings).0.into_iter();
        findings.extend(located.map(|finding| Finding {
            parent: Some(name.clone()),
            ..finding
        }));
    }
    findings
}

/// Gives diagnostics their severities and positions, and drops those that comments silence.
/// The second list has those under an ignore comment.
pub(crate) fn locate(
    text: &str,
    mut found: Vec<(&'static Rule, Arc<Diagnostic>)>,
    settings: &Settings,
) -> (Vec<Finding>, Vec<Finding>) {
    if found.is_empty() {
        return Default::default();
    }

    let lines = Lines::new(text);
    let suppressions = Suppressions::find(text, &lines);
    found.sort_by_key(|(_, diagnostic)| diagnostic.span.start);

    let findings = found.into_iter().filter_map(|(rule, diagnostic)| {
        let configured = settings.severity(rule)?;
        let is_milder_case = diagnostic.ceiling < rule.severity.unwrap_or(Severity::Warning);
        let severity = if diagnostic.fails_export {
            let chosen = settings.severities.get(rule.name).copied().flatten();
            chosen.unwrap_or(Severity::Error)
        } else if is_milder_case {
            configured.min(diagnostic.ceiling)
        } else {
            configured
        };
        let start = lines.position(diagnostic.span.start);
        let end = lines.position(diagnostic.span.end);
        Some(Finding {
            rule: rule.name,
            severity,
            diagnostic,
            start,
            end,
            parent: None,
            place: None,
        })
    });
    findings.partition(|finding| !suppressions.silences(finding.rule, finding.start.line))
}
