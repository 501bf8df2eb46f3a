//! CSS, SCSS and Less, which share enough of a shape for one reader.

use std::sync::Arc;

use compact_str::CompactString;
use cssparser::{ParseError, Parser, Token};

use super::{Declaration, Scan, Scope, Unparsable};
use crate::base::span::{Span, Text, range_of};
use crate::base::text::{shorten, words};
use crate::tokens::css;

/// Every declaration's scope keeps its selector, and a generated one can be any length.
const LONGEST_SELECTOR: usize = 200;
/// At-rules whose content applies only sometimes.
const CONDITIONS: [&str; 3] = ["@media", "@supports", "@container"];
/// At-rules whose content is not applied where it stands.
const DEFINITIONS: [&str; 6] = [
    "@mixin",
    "@function",
    "@each",
    "@for",
    "@keyframes",
    "@font-face",
];

const PAGE_SELECTORS: [&str; 5] = [":root", "html", "body", ":host", "*"];

struct Reader<'a> {
    /// The stylesheet with its comments blanked.
    source: &'a str,
    /// Where it starts in the file.
    within: Span,
    scan: &'a mut Scan,
}

pub(super) fn read(
    text: &Text,
    within: Span,
    has_line_comments: bool,
    scan: &mut Scan,
) -> Result<(), Unparsable> {
    let source = blank_comments(within.slice(text), has_line_comments);
    Reader {
        source: &source,
        within,
        scan,
    }
    .block(&mut Parser::new(&source), &Arc::default())
}

/// The declarations of a `style` attribute or a CSS template literal. These often hold a
/// template language's syntax, so they are split loosely and never fail.
pub(super) fn read_inline(text: &Text, within: Span, scan: &mut Scan) {
    let source = blank_comments(within.slice(text), false);
    let scope = Scope::local();
    let mut reader = Reader {
        source: &source,
        within,
        scan,
    };
    let statements = source
        .split_inclusive([';', '{', '}'])
        .filter(|statement| !statement.ends_with('{'));
    statements
        .for_each(|statement| reader.declaration(statement.trim_end_matches([';', '}']), &scope));
}

/// `source` with a space for each byte of its comments.
fn blank_comments(source: &str, has_line_comments: bool) -> String {
    let mut result = String::with_capacity(source.len());
    let mut rest = source;
    while let Some(at) = rest.find(['/', '"', '\'', '(']) {
        result.push_str(&rest[..at]);
        let is_url = rest[..at].ends_with("url");
        let tail = &rest[at..];
        let until = |end: &[char]| tail[1..].find(end).map_or(tail.len(), |length| length + 2);
        let (length, is_comment) = match tail.as_bytes() {
            [b'/', b'*', ..] => (
                tail[2..]
                    .find("*/")
                    .map_or(tail.len(), |length| length + "/**/".len()),
                true,
            ),
            [b'/', b'/', ..] if has_line_comments => (tail.find('\n').unwrap_or(tail.len()), true),
            [quote @ (b'"' | b'\''), ..] => (until(&[char::from(*quote), '\n']), false),
            [b'(', next, ..] if is_url && !b"\"'".contains(next) => (until(&[')', '\n']), false),
            _ => (1, false),
        };

        if is_comment {
            result.extend(std::iter::repeat_n(' ', length))
        } else {
            result.push_str(&tail[..length])
        }
        rest = &tail[length..];
    }
    result + rest
}

impl Reader<'_> {
    fn block(&mut self, parser: &mut Parser<'_>, scope: &Arc<Scope>) -> Result<(), Unparsable> {
        let mut start = parser.position().byte_index();
        loop {
            let token = parser.next().cloned();
            let end = parser.position().byte_index();
            match token {
                Err(_) => {
                    self.declaration(&self.source[start..end], scope);
                    return Ok(());
                }
                Ok(Token::Semicolon) => self.declaration(&self.source[start..end - 1], scope),
                // `#{…}` and `@{…}` are interpolation, and part of the statement.
                Ok(Token::CurlyBracketBlock) if !self.source[..end - 1].ends_with(['#', '@']) => {
                    let inner = Arc::new(scope.inside(self.source[start..end - 1].trim()));
                    self.nested_block(parser, &inner, end)?;
                }
                Ok(Token::CloseCurlyBracket) => {
                    return Err(self.failure(end, "this `}` closes nothing"));
                }
                Ok(_) => continue,
            }
            start = parser.position().byte_index();
        }
    }

    /// Reads the block whose `{` ends at `opened`.
    fn nested_block(
        &mut self,
        parser: &mut Parser<'_>,
        scope: &Arc<Scope>,
        opened: usize,
    ) -> Result<(), Unparsable> {
        let nested = parser.parse_nested_block(|parser| {
            Ok::<_, ParseError<()>>((self.block(parser, scope), parser.position()))
        });
        match nested {
            Ok((Err(error), _)) => Err(error),
            Ok((_, inner_end)) if inner_end == parser.position() => {
                Err(self.failure(opened, "this `{` is never closed"))
            }
            Ok(_) => Ok(()),
            Err(_) => Err(self.failure(opened, "this block is malformed or nested too deeply")),
        }
    }

    /// A failure at the character that ends at `end`.
    fn failure(&self, end: usize, reason: &'static str) -> Unparsable {
        Unparsable {
            offset: self.within.start + end.saturating_sub(1),
            reason,
        }
    }

    fn declaration(&mut self, statement: &str, scope: &Arc<Scope>) {
        let span_of = |part: &str| self.within.part(range_of(part, self.source));
        if let Some(classes) = statement.trim_start().strip_prefix("@apply ") {
            return super::values::read_arbitrary(classes, span_of(classes), self.scan);
        }
        let Some((name, value)) = statement.split_once(':') else {
            return;
        };

        let value = ["!important", "!default", "!global"]
            .iter()
            .fold(value.trim(), |value, flag| {
                value.trim_end_matches(flag).trim_end()
            });
        // Sass builds some names from a prefix: `--#{$prefix}primary`.
        let name = name
            .trim()
            .split_once("#{")
            .and_then(|(head, rest)| Some([head, rest.split_once('}')?.1].concat()))
            .unwrap_or_else(|| name.trim().to_owned());

        if !name.is_empty() && !name.contains([' ', '(', '\n']) && !["", "null"].contains(&value) {
            self.scan.declarations.push(Declaration {
                name,
                value: value.to_owned(),
                span: span_of(value),
                scope: scope.clone(),
            });
        }
    }
}

impl Scope {
    /// The scope inside a block that `prelude` opens.
    fn inside(&self, prelude: &str) -> Self {
        let selectors: Vec<_> = prelude
            .split(',')
            .map(|selector| without_negations(unwrap_global(selector.trim())))
            .collect();
        let own_theme = selectors.iter().find_map(|selector| theme_of(selector));
        let is_at_rule = prelude.starts_with('@');
        let is_condition = CONDITIONS.iter().any(|rule| prelude.starts_with(rule));
        let is_code = DEFINITIONS.iter().any(|rule| prelude.starts_with(rule));

        Self {
            selector: if is_at_rule {
                self.selector.clone()
            } else {
                shorten(prelude, LONGEST_SELECTOR).into_owned()
            },
            is_local: self.is_local
                || is_code && own_theme.is_none()
                || !is_at_rule && !selectors.iter().any(|selector| covers_page(selector)),
            is_conditional: self.is_conditional || is_condition && own_theme.is_none(),
            theme: own_theme.or_else(|| self.theme.clone()),
        }
    }
}

/// Svelte, Astro and CSS modules write `:global(:root)`.
fn unwrap_global(selector: &str) -> &str {
    selector
        .strip_prefix(":global(")
        .and_then(|rest| rest.strip_suffix(')'))
        .unwrap_or(selector)
}

fn without_negations(selector: &str) -> String {
    let mut parts = selector.split(":not(");
    let first = parts.next().unwrap_or_default();
    std::iter::once(first)
        .chain(parts.filter_map(|part| Some(part.split_once(')')?.1)))
        .collect()
}

fn covers_page(selector: &str) -> bool {
    let bare = selector
        .trim_start_matches(":where(")
        .trim_start_matches(":is(");
    let is_one_element = !selector.contains([' ', '>']);
    let is_page = PAGE_SELECTORS.iter().any(|page| {
        bare.strip_prefix(page)
            .is_some_and(|rest| !rest.starts_with(['.', '-']) || theme_of(rest).is_some())
    });
    is_one_element && (is_page || selector.is_empty() || theme_of(selector).is_some())
}

/// The theme in `[data-theme="x"]`, `.dark`, `.theme-dark`, `@include mode(dark)` or `prefers-color-scheme: dark`.
fn theme_of(selector: &str) -> Option<String> {
    if !["dark", "light", "theme"]
        .iter()
        .any(|hint| selector.contains(hint))
    {
        return None;
    }

    if let Some((_, rest)) = ["theme=", "mode=", "scheme=", "scheme:"]
        .iter()
        .find_map(|mark| selector.split_once(mark))
    {
        let name = rest
            .trim_start_matches([' ', '"', '\''])
            .split([']', ')', '"', '\'', ' '])
            .next()?;
        return (!name.is_empty()).then(|| css::identifier(name).into());
    }

    if let Some((_, arguments)) = selector
        .strip_prefix("@include")
        .and_then(|call| call.split_once('('))
    {
        return ["dark", "light"]
            .into_iter()
            .find(|mode| arguments.trim_start_matches(['"', '\'']).starts_with(mode))
            .map(str::to_owned);
    }

    theme_in_words(selector)
}

/// The theme that a selector's first part is named after.
fn theme_in_words(selector: &str) -> Option<String> {
    let first = words(
        selector
            .split([' ', '('])
            .find(|part| !part.starts_with('@'))?,
    );
    let is_theme_word = |word: &CompactString| {
        [
            "dark", "light", "theme", "mode", "root", "html", "body", "host", "is",
        ]
        .contains(&&**word)
    };
    let is_about_theme =
        first.iter().all(is_theme_word) || first.iter().any(|word| word == "theme");
    first
        .into_iter()
        .find(|word| word == "dark" || word == "light")
        .filter(|_| is_about_theme)
        .map(String::from)
}
