//! What an open page shows of findings and failures.

use serde::Serialize;

use crate::base::diagnostic::Severity;
use crate::base::error::Error;
use crate::gallery::catalog::Entry;
use crate::lint::Finding;
use crate::project::files;

#[derive(Clone, Serialize)]
pub(crate) struct Problem {
    pub file: String,
    #[serde(skip)]
    pub scope: Scope,
    /// Whether it is a finding in the entry's own file, which its Findings tab lists.
    pub is_listed: bool,
    pub severity: Severity,
    pub rule: Option<&'static str>,
    pub line: Option<usize>,
    pub message: String,
    pub help: Option<String>,
}

/// The pages that a problem belongs on.
#[derive(Clone, PartialEq)]
pub(crate) enum Scope {
    Site,
    /// The page of the entry with this slug. An error also shows on the pages of no entry.
    Entry(String),
    /// The pages of no entry.
    Catalog,
}

/// What one page shows of `all`. `entry` is the one that the page is about.
pub(super) fn on_page(all: &[Problem], entry: Option<&Entry>) -> Vec<Problem> {
    let belongs = |problem: &&Problem| match (&problem.scope, entry) {
        (Scope::Site | Scope::Catalog, None) => true,
        (Scope::Site, Some(_)) => problem.rule.is_none(),
        (Scope::Catalog, Some(_)) => false,
        (Scope::Entry(_), None) => problem.severity == Severity::Error,
        (Scope::Entry(slug), Some(entry)) => *slug == entry.slug && problem.rule.is_none(),
    };
    // `all` covers only the files that were saved, so an entry's findings come from the entry.
    let own = entry.and_then(|entry| {
        let findings = &entry.facts.latest()?.linted.findings;
        let scope = Scope::Entry(entry.slug.clone());
        Some(problems_of(
            &files::display(&entry.location.file),
            &scope,
            findings,
        ))
    });
    let others = all.iter().filter(belongs).cloned();
    others.chain(own.into_iter().flatten()).collect()
}

pub(super) fn failure(error: &Error) -> Problem {
    Problem {
        file: String::new(),
        scope: Scope::Site,
        is_listed: false,
        severity: Severity::Error,
        rule: None,
        line: None,
        message: error.to_string(),
        help: None,
    }
}

/// The errors and warnings, the errors first.
pub(super) fn problems_of(file: &str, scope: &Scope, findings: &[Finding]) -> Vec<Problem> {
    let of_severity = |severity| {
        findings
            .iter()
            .filter(move |finding| finding.severity == severity)
    };
    let shown = of_severity(Severity::Error).chain(of_severity(Severity::Warning));
    let problems = shown.map(|finding| Problem {
        file: finding.file().unwrap_or(file).to_owned(),
        scope: scope.clone(),
        is_listed: finding.file().is_none(),
        severity: finding.severity,
        rule: Some(finding.rule),
        line: Some(finding.line()),
        message: finding.message().to_owned(),
        help: finding.help().map(str::to_owned),
    });
    problems.collect()
}
