//! The little that PHP, Ruby, Elixir, C# and the template languages have in common.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token {
    /// With its quotes. One that is never closed runs to the end.
    String,
    Word,
    Open,
    Close,
    /// A run of operators, or any other character.
    Other,
}

/// What ends a mark also ends a line comment in it.
const MARK_ENDS: [&str; 4] = ["?>", "%>", "%}", "}}"];

pub(super) fn is_in_a_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|own| own == word)
}

pub(super) fn first_word(text: &str) -> &str {
    &text[..text.find(|c| !is_in_a_word(c)).unwrap_or(text.len())]
}

/// Each token with its text, which is a slice of `code`. Comments are left out.
pub(super) fn tokens(mut code: &str) -> impl Iterator<Item = (Token, &str)> {
    std::iter::from_fn(move || {
        code = code.trim_start();
        while let Some(length) = comment_length(code) {
            code = code[length..].trim_start();
        }
        let (token, length) = match code.chars().next()? {
            '"' | '\'' => (Token::String, string_length(code)),
            '<' if let Some(length) = heredoc_length(code) => (Token::String, length),
            '(' | '[' | '{' => (Token::Open, 1),
            ')' | ']' | '}' => (Token::Close, 1),
            first if is_in_a_word(first) => (Token::Word, first_word(code).len()),
            first => {
                let pairs = [
                    "===", "!==", "==", "!=", "=>", "->", "&&", "||", "??", "::", "<>",
                ];
                let pair = pairs.iter().find(|pair| code.starts_with(**pair));
                (Token::Other, pair.map_or(first.len_utf8(), |own| own.len()))
            }
        };
        let text;
        (text, code) = code.split_at(length);
        Some((token, text))
    })
}

/// The length of the bracket that `code` starts with, up to the one that closes it.
pub(super) fn bracket_length(code: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let (_, last) = tokens(code).find(|(token, _)| {
        depth += usize::from(*token == Token::Open);
        depth = depth.saturating_sub(usize::from(*token == Token::Close));
        depth == 0
    })?;
    Some(crate::base::span::range_of(last, code).end)
}

fn comment_length(code: &str) -> Option<usize> {
    if let Some(rest) = code.strip_prefix("/*") {
        return Some(rest.find("*/").map_or(code.len(), |end| end + "/**/".len()));
    }
    (code.starts_with("//") || code.starts_with("# ")).then(|| {
        let mut ends = code.match_indices(['\n', '?', '%', '}']);
        let end = ends.find(|&(at, own)| {
            own == "\n" || MARK_ENDS.iter().any(|end| code[at..].starts_with(end))
        });
        end.map_or(code.len(), |(at, _)| at)
    })
}

/// A quote inside `#{…}` does not end it.
fn string_length(code: &str) -> usize {
    let (bytes, mut at, mut depth) = (code.as_bytes(), 1, 0_usize);
    while at < bytes.len() {
        match bytes[at] {
            b'\\' => at += 1,
            b'{' if depth > 0
                || bytes[0] == b'"'
                    && bytes[at - 1] == b'#'
                    && bytes.get(at + 1) != Some(&b'$') =>
            {
                depth += 1;
            }
            b'}' => depth = depth.saturating_sub(1),
            quote if quote == bytes[0] && depth == 0 => return at + 1,
            _ => {}
        }
        at += 1;
    }
    code.len()
}

/// PHP's `<<<NAME`, up to the line that starts with the name.
fn heredoc_length(code: &str) -> Option<usize> {
    let name = first_word(
        code.strip_prefix("<<<")?
            .trim_start_matches([' ', '"', '\'']),
    );
    let mut lines = Some(code).filter(|_| !name.is_empty())?.lines().skip(1);
    let last = lines.find(|line| first_word(line.trim_start()) == name);
    Some(last.map_or(code.len(), |line| {
        crate::base::span::range_of(line.trim_start(), code).start + name.len()
    }))
}
