//! Values that need quotes which their author left out or got wrong.

use super::quote;
use crate::base::diagnostic::{Diagnostic, Fault, Faults, Severity, code};
use crate::base::span::{Span, Text};
use crate::syntax::reference;

const CURLY_QUOTES: [char; 5] = ['“', '”', '‘', '’', '„'];

/// A value as it is written, with the lines that continue it and any trailing comment.
pub(super) struct Scalar<'a> {
    pub text: &'a Text,
    pub key: &'a str,
    pub span: Span,
    /// Nothing after the value could hold a missing closing quote.
    pub is_followed_by_key: bool,
}

type Repair = (Fault, Diagnostic);

pub(super) fn find(scalar: &Scalar<'_>) -> Faults {
    let value = scalar.span.slice(scalar.text);
    let repair = match value.chars().next() {
        Some('{') if is_dotted_reference(value, 0) => {
            Some(bare_reference(scalar.text, without_comment(value)))
        }
        Some('{' | '[') => return in_flow(scalar, value),
        Some(mark @ ('"' | '\'')) => quoted(scalar, value, mark),
        Some('#') => {
            let written = without_comment(value);
            let color = written.trim_end_matches([';', ',']);
            (hex_length(color) == Some(color.len())).then(|| bare_hex(scalar.text, written, color))
        }
        Some(first) if CURLY_QUOTES.contains(&first) => {
            curly(scalar, without_comment(value)).or_else(|| plain(scalar, value))
        }
        _ => plain(scalar, value),
    };
    repair.into_iter().collect()
}

fn is_dotted_reference(text: &str, start: usize) -> bool {
    reference::at(text, start).is_some_and(|reference| reference.path.contains('.'))
}

/// The length of the hex color that `text` starts with.
fn hex_length(text: &str) -> Option<usize> {
    let digits = text
        .strip_prefix('#')?
        .bytes()
        .take_while(u8::is_ascii_hexdigit)
        .count();
    let ends_there = !text[digits + 1..].starts_with(|c: char| c.is_alphanumeric() || c == '-');
    (matches!(digits, 3 | 4 | 6 | 8) && ends_there).then_some(digits + 1)
}

/// `value` up to its comment. Unlike YAML, this takes ` #fff` for a color.
fn without_comment(value: &str) -> &str {
    let comment = value
        .match_indices(" #")
        .find(|(at, _)| hex_length(&value[at + 1..]).is_none());
    value[..comment.map_or(value.len(), |(at, _)| at)].trim_end()
}

/// Reports `written`, a slice of `text`, with `meant` in quotes as its repair.
fn requote(text: &Text, written: &str, meant: &str, message: impl Into<String>) -> Diagnostic {
    let one_line = meant.lines().map(str::trim).collect::<Vec<_>>().join(" ");
    let span = Span::of(written, text);
    let diagnostic = Diagnostic::new(span, message).replace_with(quote(&one_line));
    if written.len() > 60 {
        diagnostic.help("put the whole value in quotes")
    } else {
        diagnostic
    }
}

fn bare_hex(text: &Text, written: &str, value: &str) -> Repair {
    let message = format!(
        "{} has no quotes, so YAML takes `#` for the start of a comment",
        code(value)
    );
    (Fault::InvalidColor, requote(text, written, value, message))
}

fn bare_reference(text: &Text, value: &str) -> Repair {
    let message = format!("{} has no quotes, so YAML takes it for a map", code(value));
    (Fault::BrokenRef, requote(text, value, value, message))
}

fn curly(scalar: &Scalar<'_>, value: &str) -> Option<Repair> {
    let inner = value
        .strip_prefix(CURLY_QUOTES)?
        .strip_suffix(CURLY_QUOTES)?;
    // A sentence may well be in curly quotes; a color, length or font never is.
    let is_token_value = inner.starts_with(|c: char| c.is_ascii_digit() || "#{-".contains(c))
        || inner.ends_with(')')
        || scalar.key.to_lowercase().ends_with("family");
    let message = "YAML does not read curly quotes as quotes";
    let meant = inner.replace(CURLY_QUOTES, "\"");
    let is_one_string = !inner.contains(CURLY_QUOTES);
    let meant = if is_one_string {
        meant
    } else {
        format!("\"{meant}\"")
    };
    is_token_value.then(|| {
        (
            Fault::InvalidYaml,
            requote(scalar.text, value, &meant, message),
        )
    })
}

fn plain(scalar: &Scalar<'_>, value: &str) -> Option<Repair> {
    if !value.bytes().any(|byte| b":#`@%".contains(&byte)) {
        return None;
    }
    let as_yaml_reads = value.split(" #").next()?.trim_end();
    let whole = without_comment(value);
    let has_colon = as_yaml_reads.contains(": ") || as_yaml_reads.ends_with(':');
    let message = if has_colon && !scalar.key.is_empty() {
        "a value with `: ` in it must be in quotes"
    } else if value.starts_with(['`', '@', '%']) {
        "a value that starts with this character must be in quotes"
    } else {
        let awaits_color = as_yaml_reads.ends_with(',')
            || ["solid", "dashed", "dotted"]
                .iter()
                .any(|style| as_yaml_reads.ends_with(style))
            || as_yaml_reads
                .split(' ')
                .filter(|part| part.ends_with("px") || *part == "0")
                .count()
                >= 3;
        let is_sentence = as_yaml_reads
            .split(' ')
            .filter(|word| word.chars().all(char::is_alphabetic))
            .count()
            >= 3;
        return match whole.len() > as_yaml_reads.len() {
            true if awaits_color => Some(bare_hex(scalar.text, whole, whole)),
            true if is_sentence => {
                let diagnostic = requote(
                    scalar.text,
                    whole,
                    whole,
                    "YAML drops this text from the `#` on, as a comment",
                );
                Some((Fault::InvalidYaml, diagnostic.at_most(Severity::Warning)))
            }
            _ => None,
        };
    };
    Some((
        Fault::InvalidYaml,
        requote(scalar.text, whole, whole, message),
    ))
}

/// The offset just after the quote that closes the one at the start of `value`.
fn closing_quote(value: &str) -> Option<usize> {
    let bytes = value.as_bytes();
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        let is_escape = if bytes[0] == b'"' {
            byte == b'\\'
        } else {
            bytes[at..].starts_with(b"''")
        };
        if !is_escape && byte == bytes[0] {
            return Some(at + 1);
        }
        at += if is_escape { 2 } else { 1 };
    }
    None
}

fn quoted(scalar: &Scalar<'_>, value: &str, mark: char) -> Option<Repair> {
    let (written, meant, message) = match closing_quote(value) {
        None if scalar.is_followed_by_key && !value.contains('\n') => {
            let written = without_comment(value);
            (
                written,
                written[1..].trim_end_matches(['"', '\'', '”', '’']),
                "the closing quote is missing",
            )
        }
        None => return None,
        Some(end) => {
            let rest = value[end..].lines().next()?.trim();
            if value[end..].starts_with('#') {
                let at = scalar.span.start + end;
                let diagnostic = Diagnostic::new(
                    scalar.text.span(at, at + 1),
                    "a comment needs a space before its `#`",
                );
                return Some((
                    Fault::InvalidYaml,
                    diagnostic
                        .help("add the space")
                        .edit(scalar.text.span_at(at), " "),
                ));
            }
            if rest.is_empty() || rest.starts_with('#') {
                return None;
            }
            let written = without_comment(value.lines().next().filter(|line| line.len() > end)?);
            let inner = written[1..]
                .strip_suffix(mark)
                .filter(|_| !rest.starts_with(','));
            let is_stray_mark = rest == "," || rest == ";";
            let meant = if is_stray_mark {
                &value[1..end - 1]
            } else {
                inner.unwrap_or(written)
            };
            (written, meant, "the value goes on after its closing quote")
        }
    };
    Some((
        Fault::InvalidYaml,
        requote(scalar.text, written, meant, message),
    ))
}

/// Unquoted colors and references inside `{…}` or `[…]`, and a missing closing bracket.
fn in_flow(scalar: &Scalar<'_>, value: &str) -> Faults {
    let text = scalar.text;
    let (mut closers, mut content_end) = (String::new(), 0);
    let mut repairs = Faults::new();
    let mut previous = b' ';
    let mut at = 0;
    while let Some(&byte) = value.as_bytes().get(at) {
        let starts_value = b":[,".contains(&previous);
        let length = match byte {
            b'"' | b'\'' if starts_value || previous == b'{' => {
                closing_quote(&value[at..]).unwrap_or(value.len())
            }
            b'#' => {
                let rest = &value[at..];
                let ends_item = |&length: &usize| {
                    let after = rest[length..].trim_start_matches(' ');
                    after.starts_with([',', '}', ']']) || previous == b':'
                };
                match hex_length(rest).filter(|_| starts_value).filter(ends_item) {
                    Some(length) => {
                        repairs.push(bare_hex(text, &rest[..length], &rest[..length]));
                        length
                    }
                    None => rest.find('\n').unwrap_or(rest.len()),
                }
            }
            b'{' if starts_value && is_dotted_reference(value, at) => {
                let length = value[at..].find('}').unwrap_or_default() + 1;
                repairs.push(bare_reference(text, &value[at..at + length]));
                length
            }
            _ => 1,
        };
        at += length;
        match byte {
            b'{' if length == 1 => closers.push('}'),
            b'[' => closers.push(']'),
            b'}' | b']' => drop(closers.pop()),
            _ => {}
        }
        let is_comment = byte == b'#'
            && repairs
                .last()
                .is_none_or(|(_, last)| last.span.end != scalar.span.start + at);
        if !byte.is_ascii_whitespace() && !is_comment {
            (previous, content_end) = (byte, at);
        }
    }
    // After an opening bracket or a comma, the lines below may well be the rest of it.
    if !closers.is_empty()
        && scalar.is_followed_by_key
        && !b"{[,".contains(&previous)
        && content_end <= value.len()
    {
        let closers: String = closers.chars().rev().collect();
        let opening = scalar.text.span(scalar.span.start, scalar.span.start + 1);
        let diagnostic = Diagnostic::new(opening, "this bracket is never closed")
            .help(format!("end the value with {}", code(&closers)));
        repairs.push((
            Fault::InvalidYaml,
            diagnostic.edit(
                scalar.text.span_at(scalar.span.start + content_end),
                closers,
            ),
        ));
    }
    repairs
}
