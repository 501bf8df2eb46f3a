//! `{findings, summary}`, with the reference tool's keys and positions added.
//!
//! It is written directly, because it is all ASCII and a serializer took a twentieth of a large run.

use std::fmt::Write;

use super::FileReport;
use crate::lint::{Finding, Summary};

const OPENING: &str = "{\n  \"findings\": [";

/// One finding a line keeps a report easy to search.
pub(super) fn push_findings(json: &mut String, file: &FileReport, is_first: bool) {
    for (index, finding) in file.findings.iter().enumerate() {
        *json += if is_first && index == 0 { OPENING } else { "," };
        push_finding(json, &file.name, finding);
    }
}

pub(super) fn end(summary: Summary) -> String {
    let Summary { errors, warnings, infos } = summary;
    let opening = if summary == Summary::default() { OPENING } else { "" };
    format!(
        "{opening}\n  ],\n  \"summary\": {{ \"errors\": {errors}, \"warnings\": {warnings}, \"infos\": {infos} }}\n}}\n"
    )
}

fn push_finding(json: &mut String, file: &str, finding: &Finding) {
    let Finding { severity, rule, start, end, diagnostic } = finding;
    let _ = write!(json, "\n    {{\"severity\":\"{severity}\",\"rule\":\"{rule}\"");
    push_field(json, "message", &diagnostic.message);
    push_field(json, "file", file);
    let _ = write!(
        json,
        r#","line":{},"column":{},"endLine":{},"endColumn":{}"#,
        start.line, start.column, end.line, end.column
    );
    for (key, value) in [("path", &diagnostic.path), ("help", &diagnostic.help)] {
        value.iter().for_each(|value| push_field(json, key, value));
    }
    *json += if finding.is_fixable() { r#","fixable":true}"# } else { "}" };
}

/// Escapes all but ASCII, so that the report survives any console's code page and steers no terminal.
fn push_field(json: &mut String, key: &str, value: &str) {
    let is_plain = |byte| matches!(byte, b' '..=b'~') & (byte != b'"') & (byte != b'\\');
    json.extend([",\"", key, "\":\""]);
    // Without an early exit, this checks many bytes at a time.
    if value.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        json.push_str(value);
    } else {
        for unit in value.encode_utf16() {
            match u8::try_from(unit) {
                Ok(byte) if is_plain(byte) => json.push(byte.into()),
                Ok(byte @ (b'"' | b'\\')) => json.extend(['\\', byte.into()]),
                _ => *json += &format!("\\u{unit:04x}"),
            }
        }
    }
    json.push('"');
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::properties::config())]

    #[test]
    fn any_text_is_read_back_from_ascii(text in "(?s).*") {
        let mut json = String::from(r#"{"a":0"#);
        push_field(&mut json, "text", &text);
        let parsed: serde_json::Value = serde_json::from_str(&(json.clone() + "}")).unwrap();
        assert!(json.bytes().all(|byte| matches!(byte, b' '..=b'~')) && parsed["text"] == text);
    }
}
