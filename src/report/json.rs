//! `{findings, summary}`, with the reference tool's keys and positions added.

use serde::Serialize;

use super::FileReport;
use crate::diagnostic::Severity;
use crate::lint::{Finding, Summary};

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

const OPENING: &str = "{\n  \"findings\": [";

/// A file's findings, after those that `earlier` counts. One a line keeps a report easy to search.
pub(super) fn findings(file: &FileReport, earlier: Summary) -> String {
    let mut json = String::with_capacity(file.findings.len() * 384);
    for finding in &file.findings {
        json += if json.is_empty() && earlier == Summary::default() { OPENING } else { "," };
        json += "\n    ";
        json += &to_ascii(serde_json::to_string(&entry(&file.name, finding)).unwrap_or_default());
    }
    json
}

pub(super) fn end(summary: Summary) -> String {
    let Summary { errors, warnings, infos } = summary;
    let opening = if summary == Summary::default() { OPENING } else { "" };
    format!(
        "{opening}\n  ],\n  \"summary\": {{ \"errors\": {errors}, \"warnings\": {warnings}, \"infos\": {infos} }}\n}}\n"
    )
}

/// Escapes all else, so that the report survives any console's code page and steers no terminal.
fn to_ascii(json: String) -> String {
    if json.bytes().max() < Some(0x7f) {
        return json;
    }
    let mut escaped = String::with_capacity(json.len() + 256);
    let mut rest = &*json;
    while let Some(at) = rest.bytes().position(|byte| byte >= 0x7f) {
        let character = &rest[at..rest.ceil_char_boundary(at + 1)];
        escaped += &rest[..at];
        escaped.extend(character.encode_utf16().map(|unit| format!("\\u{unit:04x}")));
        rest = &rest[at + character.len()..];
    }
    escaped + rest
}

fn entry<'a>(file: &'a str, finding: &'a Finding) -> Entry<'a> {
    Entry {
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
    }
}
