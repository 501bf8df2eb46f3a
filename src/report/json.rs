//! `{findings, summary}`, with the reference tool's keys and positions added.

use std::fmt::Write;

use serde::Serialize;

use super::{FileReport, OnCode};
use crate::base::diagnostic::Severity;
use crate::base::location::PagePlace;
use crate::lint::{Finding, Summary};

const OPENING: &str = "{\n  \"findings\": [";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Record<'a> {
    severity: Severity,
    rule: &'a str,
    message: &'a str,
    file: &'a str,
    #[serde(flatten)]
    lines: Option<Lines>,
    #[serde(flatten)]
    place: Option<&'a PagePlace>,
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    fixable: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Lines {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl<'a> Record<'a> {
    fn new(file: &'a str, finding: &'a Finding) -> Self {
        Self {
            severity: finding.severity,
            rule: finding.rule,
            message: finding.message(),
            file,
            lines: finding.place.is_none().then_some(Lines {
                line: finding.start.line,
                column: finding.start.column,
                end_line: finding.end.line,
                end_column: finding.end.column,
            }),
            place: finding.place.as_deref(),
            path: finding.diagnostic.path.as_deref(),
            help: finding.help(),
            fixable: finding.is_fixable(),
        }
    }
}

/// One finding a line keeps a report easy to search.
pub(super) fn push_findings(json: &mut String, file: &FileReport, is_first: bool) {
    for (index, finding) in file.findings.iter().enumerate() {
        let separator = if is_first && index == 0 { OPENING } else { "," };
        json.extend([
            separator,
            "\n    ",
            &to_ascii(&Record::new(&file.name, finding)),
        ]);
    }
}

pub(super) fn end(summary: Summary, on_code: Option<&OnCode>) -> String {
    let opening = if summary == Summary::default() {
        OPENING
    } else {
        ""
    };
    let listed = on_code.filter(|own| own.lists_ignored).map(|own| {
        let lines = own
            .ignored
            .iter()
            .map(|each| format!("\n    {}", to_ascii(each)));
        format!(
            "  \"ignored\": [{}\n  ],\n",
            Vec::from_iter(lines).join(",")
        )
    });
    let totals = Totals {
        summary,
        ignored: on_code.map(|own| own.ignored.len()),
    };
    format!(
        "{opening}\n  ],\n{}  \"summary\": {}\n}}\n",
        listed.unwrap_or_default(),
        to_ascii(&totals)
    )
}

#[derive(Serialize)]
struct Totals {
    #[serde(flatten)]
    summary: Summary,
    #[serde(skip_serializing_if = "Option::is_none")]
    ignored: Option<usize>,
}

/// Escapes all but ASCII, so that a report survives any console's code page and steers no terminal.
fn to_ascii(value: &impl Serialize) -> String {
    // Only a map whose keys are not strings can fail, and there is none.
    let json = serde_json::to_string(value).unwrap_or_default();
    if json.bytes().fold(0, u8::max) <= b'~' {
        return json;
    }

    let mut ascii = String::with_capacity(json.len() * 2);
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ ..=b'~') => ascii.push(byte.into()),
            _ => _ = write!(ascii, "\\u{unit:04x}"),
        }
    }
    ascii
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::properties::config())]

    #[test]
    fn any_text_is_read_back_from_ascii(text in "(?s).*") {
        let json = to_ascii(&text);
        assert!(json.bytes().all(|byte| matches!(byte, b' '..=b'~')));
        assert_eq!(serde_json::from_str::<String>(&json).unwrap(), text);
    }
}
