//! `{findings, summary}`, with the reference tool's keys and positions added.

use serde::Serialize;

use super::{FileReport, summary};
use crate::diagnostic::Severity;
use crate::lint::{Finding, Summary};
use crate::parallel::in_parallel;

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

/// One finding a line, which keeps a large report small and easy to search.
pub(super) fn render(files: &[FileReport]) -> String {
    let parts = in_parallel(files, |file| {
        let mut json = Vec::with_capacity(file.findings.len() * 320);
        for finding in &file.findings {
            json.extend(b",\n    ");
            // Writing to memory cannot fail.
            let _ = serde_json::to_writer(&mut json, &entry(&file.name, finding));
        }
        to_ascii(String::from_utf8(json).unwrap_or_default())
    });
    let Summary { errors, warnings, infos } = summary(files);
    let mut report = String::with_capacity(parts.iter().map(String::len).sum::<usize>() + 128);
    report += "{\n  \"findings\": [";
    for (index, part) in parts.iter().filter(|part| !part.is_empty()).enumerate() {
        report += if index == 0 { &part[1..] } else { part };
    }
    report
        + &format!(
            "\n  ],\n  \"summary\": {{ \"errors\": {errors}, \"warnings\": {warnings}, \"infos\": {infos} }}\n}}\n"
        )
}

/// Escapes all else, so that the report survives any console's code page and steers no terminal.
fn to_ascii(json: String) -> String {
    if json.is_ascii() && !json.contains('\u{7f}') {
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
