//! Styles in JavaScript, TypeScript and JSX: style objects, CSS templates and class names.

use std::sync::Arc;

use super::lexer::{Lexeme, lexemes};
use super::{Declaration, Scan, Scope, stylesheet, values};
use crate::span::Span;
use crate::text::words;

const CSS_TAGS: [&str; 5] = ["css", "styled", "keyframes", "createGlobalStyle", "injectGlobal"];

pub(super) fn read(text: &str, within: Span, scan: &mut Scan) {
    let lexemes = lexemes(text, within);
    let scope = Arc::new(Scope { is_local: true, ..Scope::default() });
    for (index, lexeme) in lexemes.iter().enumerate() {
        let (Lexeme::String(content) | Lexeme::Template(content)) = *lexeme else { continue };
        let (span, before) = (Span::of(content, text), &lexemes[index.saturating_sub(5)..index]);
        let mut declare = |name: String| {
            scan.declarations.push(Declaration {
                name,
                value: content.to_owned(),
                span,
                scope: scope.clone(),
            })
        };
        match before {
            [.., Lexeme::Word("style"), Lexeme::Mark(b'=')] => {
                stylesheet::read_inline(text, span, scan)
            }
            [.., Lexeme::String(name), Lexeme::Mark(b':' | b',')] if name.starts_with("--") => {
                declare((*name).to_owned())
            }
            [
                ..,
                Lexeme::Mark(b'{' | b','),
                Lexeme::Word(key) | Lexeme::String(key),
                Lexeme::Mark(b':'),
            ]
            | [
                ..,
                Lexeme::Word("style"),
                Lexeme::Mark(b'.'),
                Lexeme::Word(key),
                Lexeme::Mark(b'='),
            ] if values::takes_a_color(&words(key).join("-")) => declare(words(key).join("-")),
            _ if matches!(lexeme, Lexeme::Template(_)) && is_css_tag(before) => {
                stylesheet::read_inline(text, span, scan)
            }
            _ => values::read_arbitrary(content, span.start, scan),
        }
    }
}

/// Whether a template follows `css`, `styled.div` or `styled(Button)`.
fn is_css_tag(before: &[Lexeme<'_>]) -> bool {
    let is_adjacent = matches!(before.last(), Some(Lexeme::Word(_) | Lexeme::Mark(b')' | b'>')));
    is_adjacent
        && before
            .iter()
            .any(|lexeme| matches!(lexeme, Lexeme::Word(word) if CSS_TAGS.contains(word)))
}
