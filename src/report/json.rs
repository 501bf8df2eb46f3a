//! `{findings, summary}`, with the reference tool's keys and positions added.

use std::io::{self, Write};

use serde::Serialize;

use super::FileReport;
use crate::base::diagnostic::Severity;
use crate::lint::{Finding, Summary};

const OPENING: &str = "{\n  \"findings\": [";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Record<'a> {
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

impl<'a> Record<'a> {
    fn new(file: &'a str, finding: &'a Finding) -> Self {
        Self {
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

pub(super) fn end(summary: Summary) -> String {
    let opening = if summary == Summary::default() {
        OPENING
    } else {
        ""
    };
    format!(
        "{opening}\n  ],\n  \"summary\": {}\n}}\n",
        to_ascii(&summary)
    )
}

fn to_ascii(value: &impl Serialize) -> String {
    /// Room for most records, so that the buffer seldom grows.
    const RECORD_BYTES: usize = 512;

    let mut bytes = Vec::with_capacity(RECORD_BYTES);
    // Only a failed write or a map with odd keys is an error, and neither can happen here.
    let _ = value.serialize(&mut serde_json::Serializer::with_formatter(
        &mut bytes, Ascii,
    ));
    String::from_utf8(bytes).unwrap_or_default()
}

/// Escapes all but ASCII, so that a report survives any console's code page and steers no terminal.
struct Ascii;

impl serde_json::ser::Formatter for Ascii {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if text.bytes().max() <= Some(b'~') {
            return out.write_all(text.as_bytes());
        }
        text.encode_utf16()
            .try_for_each(|unit| match u8::try_from(unit) {
                Ok(byte @ ..=b'~') => out.write_all(&[byte]),
                _ => write!(out, "\\u{unit:04x}"),
            })
    }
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
