//! `{findings, summary}`, with the reference tool's keys and positions added.

use serde::Serialize;

use super::{FileReport, each_finding, summary};
use crate::diagnostic::Severity;
use crate::lint::Summary;

#[derive(Serialize)]
struct Report<'a> {
    findings: Vec<Entry<'a>>,
    summary: Summary,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entry<'a> {
    severity: Severity,
    rule: &'a str,
    message: &'a str,
    file: &'a str,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    fixable: bool,
}

pub(super) fn render(files: &[FileReport]) -> String {
    let findings = each_finding(files).map(|(file, finding)| Entry {
        severity: finding.severity,
        rule: finding.rule,
        message: finding.message(),
        file,
        line: finding.start.line,
        column: finding.start.column,
        end_line: finding.end.line,
        end_column: finding.end.column,
        path: finding.diagnostic.path.as_deref(),
        help: finding.help(),
        fixable: finding.is_fixable(),
    });
    crate::text::json(&Report { findings: findings.collect(), summary: summary(files) })
}
