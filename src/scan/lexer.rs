//! Just enough of JavaScript's lexical grammar to find its strings and their surroundings.

use crate::base::span::{Span, Text};

/// Separates a line of source, cheap to search again, from a minified one.
const LONG_LINE_BYTES: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lexeme<'a> {
    /// An identifier or a number.
    Word(&'a str),
    /// What is between the quotes.
    String(&'a str),
    Template(&'a str),
    Mark(u8),
}

/// The lexemes of a part of `text`, without comments. JSX text is not told from code, so a
/// quote counts only where it could open a string and closes on its line.
pub(super) fn lexemes(text: &Text, within: Span) -> Vec<Lexeme<'_>> {
    let source = within.slice(text);
    let mut lexemes = Vec::new();
    let (mut at, mut unclosed_until) = (0, 0);

    while let Some(&byte) = source.as_bytes().get(at) {
        let rest = &source[at..];
        let previous = source.as_bytes()[..at].last().copied().unwrap_or(b' ');
        at += match byte {
            b'/' if rest.starts_with("//") && previous != b':' => {
                rest.find('\n').unwrap_or(rest.len())
            }
            b'/' if rest.starts_with("/*") && !is_word(previous) => {
                rest.find("*/").map_or(rest.len(), |end| end + "*/".len())
            }
            b'"' | b'\'' | b'`' if at >= unclosed_until && (byte == b'`' || !is_word(previous)) => {
                match closing_quote(rest) {
                    Ok(end) => {
                        lexemes.push(if byte == b'`' {
                            Lexeme::Template(&rest[1..end])
                        } else {
                            Lexeme::String(&rest[1..end])
                        });
                        end + 1
                    }
                    Err(searched) => {
                        // Searching a long line again for each of its quotes would not be linear.
                        unclosed_until = if searched > LONG_LINE_BYTES {
                            at + searched
                        } else {
                            0
                        };
                        1
                    }
                }
            }
            _ if is_word(byte) => {
                let length = word_length(rest);
                lexemes.push(Lexeme::Word(&rest[..length]));
                length
            }
            _ => {
                lexemes.extend((!byte.is_ascii_whitespace()).then_some(Lexeme::Mark(byte)));
                1
            }
        };
    }
    lexemes
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_$".contains(&byte) || !byte.is_ascii()
}

/// A number's decimal point is part of it.
fn word_length(rest: &str) -> usize {
    let is_number = rest.as_bytes().first().is_some_and(u8::is_ascii_digit);
    rest.bytes()
        .take_while(|&byte| is_word(byte) || is_number && byte == b'.')
        .count()
}

/// The offset of the closing quote, or else how far the search went.
fn closing_quote(from_opening: &str) -> Result<usize, usize> {
    let bytes = from_opening.as_bytes();
    let mut at = 1;
    while let Some(&byte) = bytes
        .get(at)
        .filter(|&&byte| byte != b'\n' || bytes[0] == b'`')
    {
        if byte == bytes[0] {
            return Ok(at);
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    Err(at)
}
