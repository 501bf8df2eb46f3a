//! Just enough of JavaScript's lexical grammar to find its strings and their surroundings.

use crate::base::span::{Span, Text};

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
    let is_word =
        |byte: u8| byte.is_ascii_alphanumeric() || b"_$".contains(&byte) || !byte.is_ascii();
    let mut lexemes = Vec::new();
    let (mut at, mut unclosed_until) = (0, 0);
    while let Some(&byte) = source.as_bytes().get(at) {
        let (rest, previous) = (
            &source[at..],
            source.as_bytes()[..at].last().copied().unwrap_or(b' '),
        );
        at += match byte {
            b'/' if rest.starts_with("//") && previous != b':' => {
                rest.find('\n').unwrap_or(rest.len())
            }
            b'/' if rest.starts_with("/*") && !is_word(previous) => {
                rest.find("*/").map_or(rest.len(), |end| end + 2)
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
                        unclosed_until = if searched > 1024 { at + searched } else { 0 };
                        1
                    }
                }
            }
            _ if is_word(byte) => {
                let is_number = byte.is_ascii_digit();
                let length = rest
                    .bytes()
                    .take_while(|&byte| is_word(byte) || is_number && byte == b'.')
                    .count();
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
