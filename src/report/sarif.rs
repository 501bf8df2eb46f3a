//! SARIF 2.1.0, which code scanning services read.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{FileReport, each_finding};
use crate::diagnostic::Severity;
use crate::lint::Finding;
use crate::lint::rules::RULES;

const URI_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

pub(super) fn render(files: &[FileReport]) -> String {
    let rules = RULES.iter().map(|rule| {
        json!({
            "id": rule.name,
            "shortDescription": { "text": rule.summary },
            "fullDescription": { "text": rule.explanation },
            "defaultConfiguration": {
                "enabled": rule.severity.is_some(),
                "level": level(rule.severity.unwrap_or(Severity::Warning)),
            },
        })
    });
    crate::text::json(&json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "designmd",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": rules.collect::<Value>(),
            } },
            "columnKind": "unicodeCodePoints",
            "results": each_finding(files).map(|(file, finding)| result(file, finding)).collect::<Value>(),
        }],
    }))
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "note",
    }
}

fn result(file: &str, finding: &Finding) -> Value {
    let help = finding.help().map_or_else(String::new, |help| format!("\nhelp: {help}"));
    // Square brackets would make a link of a user's text.
    let text = format!("{}{help}", finding.message()).replace('[', "\\[").replace(']', "\\]");
    let scheme = if file.starts_with('/') { "file://" } else { "" };
    json!({
        "ruleId": finding.rule,
        "level": level(finding.severity),
        "message": { "text": text },
        "locations": [{ "physicalLocation": {
            "artifactLocation": { "uri": format!("{scheme}{}", utf8_percent_encode(file, URI_PATH)) },
            "region": {
                "startLine": finding.start.line,
                "startColumn": finding.start.column,
                "endLine": finding.end.line,
                "endColumn": finding.end.column,
            },
        } }],
    })
}
