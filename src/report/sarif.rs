//! SARIF 2.1.0, which code scanning services read.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{FileReport, each_alert};
use crate::base::diagnostic::Severity;
use crate::base::text;
use crate::check::all_rules;
use crate::lint::Finding;
use crate::lint::rules::is_alert;
use crate::report::manual;

const URI_PATH: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_');

pub(super) fn render(files: &[FileReport]) -> String {
    let rules = all_rules()
        .into_iter()
        .filter(|rule| is_alert(rule.name))
        .map(|rule| {
            json!({
                "id": rule.name,
                "shortDescription": { "text": rule.summary },
                "fullDescription": { "text": rule.explanation },
                "help": { "text": rule.explanation, "markdown": manual::section(rule) },
                "defaultConfiguration": {
                    "enabled": rule.severity.is_some(),
                    "level": level(rule.severity.unwrap_or(Severity::Warning)),
                },
            })
        });

    text::json(&json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "designmd",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": rules.collect::<Value>(),
            } },
            "columnKind": "unicodeCodePoints",
            "results": each_alert(files).map(|(file, finding)| result(file, finding)).collect::<Value>(),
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
    let help = finding
        .help()
        .map_or_else(String::new, |help| format!("\nhelp: {help}"));
    let text = escape(&format!("{}{help}", finding.message()));
    let location = match &finding.place {
        Some(place) => json!({
            "physicalLocation": { "artifactLocation": { "uri": place.url } },
            "logicalLocations": [{ "name": place.selector, "kind": "element", "fullyQualifiedName": place.to_string() }],
        }),
        None => json!({ "physicalLocation": {
            "artifactLocation": { "uri": uri(file) },
            "region": {
                "startLine": finding.start.line,
                "startColumn": finding.start.column,
                "endLine": finding.end.line,
                "endColumn": finding.end.column,
            },
        } }),
    };
    json!({
        "ruleId": finding.rule,
        "level": level(finding.severity),
        "message": { "text": text },
        "locations": [location],
    })
}

/// Square brackets would make a link of a user's text, and single braces a placeholder.
fn escape(message: &str) -> String {
    let escapes = [
        ("\\", "\\\\"),
        ("[", "\\["),
        ("]", "\\]"),
        ("{", "{{"),
        ("}", "}}"),
    ];
    escapes
        .iter()
        .fold(message.to_owned(), |text, (mark, escaped)| {
            text.replace(mark, escaped)
        })
}

/// A path with forward slashes as a URI, which is relative if the path is.
fn uri(path: &str) -> String {
    let encode = |path| utf8_percent_encode(path, URI_PATH);
    // Windows puts `//?/` before a path that it has resolved.
    let on_a_server = path.strip_prefix("//?/UNC/");
    let path = path.strip_prefix("//?/").unwrap_or(path);
    match (on_a_server.or(path.strip_prefix("//")), path.as_bytes()) {
        (Some(shared), _) => format!("file://{}", encode(shared)),
        (_, [drive, b':', b'/', ..]) if drive.is_ascii_alphabetic() => {
            format!("file:///{}{}", &path[..2], encode(&path[2..]))
        }
        (_, [b'/', ..]) => format!("file://{}", encode(path)),
        _ => encode(path).to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_path_is_a_valid_uri() {
        for (path, expected) in [
            ("my app/DESIGN.md", "my%20app/DESIGN.md"),
            ("/srv/a#b.md", "file:///srv/a%23b.md"),
            ("C:/My Work/a.md", "file:///C:/My%20Work/a.md"),
            ("//?/C:/a.md", "file:///C:/a.md"),
            ("//server/share/a.md", "file://server/share/a.md"),
            ("//?/UNC/server/share/a.md", "file://server/share/a.md"),
        ] {
            assert_eq!(uri(path), expected);
        }
    }
}
