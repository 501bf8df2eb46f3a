//! CSS text: the one place that names tokens, and the one that escapes their values.

use std::fmt::Write;

use compact_str::CompactString;

use crate::base::limits;

/// A token's name in every export. Letters and digits of any script stay, as do emoji, `-` and
/// `_`. Each run of anything else becomes one hyphen.
pub(crate) fn identifier(name: &str) -> CompactString {
    let is_kept = |c: char| c.is_alphanumeric() || c == '-' || c == '_' || c >= '\u{1f000}';
    if !name.is_empty() && name.chars().all(is_kept) {
        return name.into();
    }
    let parts = name
        .split(|c| !is_kept(c))
        .map(|part| part.trim_matches('-'))
        .filter(|part| !part.is_empty());
    let joined = parts.collect::<Vec<_>>().join("-");
    if joined.is_empty() {
        "token".into()
    } else {
        joined.into()
    }
}

/// A quoted string that also stays inert inside `<style>`, a comment and Sass.
pub(crate) fn string(text: &str) -> String {
    let mut quoted = String::with_capacity(text.len() + 2);
    quoted.push('"');
    for character in text.chars() {
        if character.is_control()
            || matches!(character, '"' | '\\' | '<' | '>' | '{' | '}' | ';' | '*')
        {
            let _ = write!(quoted, "\\{:x} ", u32::from(character));
        } else {
            quoted.push(character);
        }
    }
    quoted + "\""
}

/// Splits at each `separator` that is outside brackets and quotes, and drops empty parts.
pub(crate) fn split(text: &str, separator: char) -> Vec<&str> {
    let is_word_byte = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'.' || byte == b'-';
    if !text.is_empty() && text.bytes().all(is_word_byte) {
        return vec![text];
    }

    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    let mut quote = None;
    for (at, character) in text
        .char_indices()
        .filter(|(_, c)| !c.is_ascii_alphanumeric())
    {
        let separates = character == separator || separator == ' ' && character.is_whitespace();
        match (quote, character) {
            (Some(mark), _) => quote = (mark != character).then_some(mark),
            // An apostrophe inside a word opens nothing.
            (None, '"' | '\'') if !text[..at].ends_with(char::is_alphanumeric) => {
                quote = Some(character)
            }
            (None, '(') => depth += 1,
            (None, ')') => depth = depth.saturating_sub(1),
            _ if separates && depth == 0 => {
                parts.push(text[start..at].trim());
                start = at + character.len_utf8();
            }
            _ => {}
        }
    }

    parts.push(text[start..].trim());
    parts.retain(|part| !part.is_empty());
    parts
}

/// The lower-case name and the arguments, when `text` is one call such as `calc(1px + 2em)`
/// that can neither end its declaration nor fetch anything.
pub(crate) fn function(text: &str) -> Option<(String, &str)> {
    let (name, arguments) = text.strip_suffix(')')?.split_once('(')?;
    let is_name = !name.is_empty()
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
    (is_name && is_inert(text) && is_balanced(arguments))
        .then(|| (name.to_ascii_lowercase(), arguments))
}

fn is_inert(text: &str) -> bool {
    let is_harmless = |(at, character): (usize, char)| {
        let before = &text.as_bytes()[..at];
        let follows = |word: &str| {
            before[at.saturating_sub(word.len())..].eq_ignore_ascii_case(word.as_bytes())
        };
        match character {
            '(' => !["url", "src", "image", "image-set"]
                .into_iter()
                .any(follows),
            '/' => !follows("/") && !follows("*"),
            '*' => !follows("/"),
            ' ' | '\t' | ')' | '#' | '%' | '+' | '-' | '.' | ',' | '_' => true,
            _ => character.is_alphanumeric(),
        }
    };
    text.char_indices().all(is_harmless)
}

fn is_balanced(text: &str) -> bool {
    let depth = text.bytes().try_fold(0_usize, |depth, byte| match byte {
        b'(' => Some(depth + 1).filter(|&depth| depth < limits::NESTING),
        b')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_cannot_leave_their_place() {
        assert_eq!(identifier("a;} */ b.c"), "a-b-c");
        assert_eq!(identifier("生成り"), "生成り");
        assert_eq!(identifier("\"\""), "token");
    }

    #[test]
    fn strings_cannot_close_anything() {
        assert_eq!(string("a\";}</style>"), r#""a\22 \3b \7d \3c /style\3e ""#);
    }

    #[test]
    fn a_function_is_one_inert_call() {
        assert!(function("calc(1px + (2em * 3))").is_some());
        for text in [
            "calc(1px) calc(2px)",
            "calc(1px;})",
            "calc(url(a))",
            "calc(1 /* a)",
            "a(*/)",
            "a(//)",
            "URL(a)",
        ] {
            assert_eq!(function(text), None, "{text}");
        }
    }
}
