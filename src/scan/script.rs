//! Styles in JavaScript, TypeScript and JSX: style objects, CSS templates and class names.

use super::lexer::{Lexeme, lexemes};
use super::{Declaration, Scan, Scope, stylesheet, values};
use crate::base::span::{Span, Text};
use crate::base::text::words;

/// A template's tag is this few lexemes before it, as in `styled(Button)`.
const TAG_LEXEMES: usize = 5;

/// How many lexemes before a string can say what it is.
const LOOKBEHIND: usize = 20;
const CSS_TAGS: [&str; 5] = [
    "css",
    "styled",
    "keyframes",
    "createGlobalStyle",
    "injectGlobal",
];

pub(super) fn read(text: &Text, within: Span, scan: &mut Scan) {
    let lexemes = lexemes(text, within);
    let scope = Scope::local();
    for (index, lexeme) in lexemes.iter().enumerate() {
        let (Lexeme::String(content) | Lexeme::Template(content)) = *lexeme else {
            continue;
        };
        let span = Span::of(content, text);
        let before = &lexemes[index.saturating_sub(LOOKBEHIND)..index];
        let mut declare = |name: String| {
            scan.declarations.push(Declaration {
                name,
                value: content.to_owned(),
                span,
                scope: scope.clone(),
            })
        };

        // Outside a style, `color: "red"` is as likely to be a label or a variant.
        let could_be_a_color =
            content.contains(['#', '(']) || before.contains(&Lexeme::Word("style"));
        let property = could_be_a_color.then(|| color_property(before)).flatten();
        match (before, property) {
            ([.., Lexeme::Word("style"), Lexeme::Mark(b'=')], _) => {
                stylesheet::read_inline(text, span, scan)
            }
            ([.., Lexeme::String(name), Lexeme::Mark(b':' | b',')], _)
                if name.starts_with("--") =>
            {
                declare((*name).to_owned())
            }
            _ if matches!(lexeme, Lexeme::Template(_))
                && is_css_tag(&before[before.len().saturating_sub(TAG_LEXEMES)..]) =>
            {
                stylesheet::read_inline(text, span, scan)
            }
            (_, Some(property)) => declare(property),
            (_, None) => values::read_arbitrary(content, span, scan),
        }
    }
}

/// The property that a string is a value of: `color: "…"`, `color: on ? "…" : "…"` or `style.color = "…"`.
fn color_property(before: &[Lexeme<'_>]) -> Option<String> {
    let key = match before {
        [
            ..,
            Lexeme::Word("style"),
            Lexeme::Mark(b'.'),
            Lexeme::Word(key),
            Lexeme::Mark(b'='),
        ] => key,
        [.., Lexeme::Mark(b':' | b'?' | b'|')] => {
            let member = before
                .rsplit(|lexeme| matches!(lexeme, Lexeme::Mark(b'{' | b',' | b'}' | b';')))
                .next()?;
            let [
                Lexeme::Word(key) | Lexeme::String(key),
                Lexeme::Mark(b':'),
                ..,
            ] = member
            else {
                return None;
            };
            key
        }
        _ => return None,
    };
    Some(words(key).join("-")).filter(|property| values::takes_a_color(property))
}

/// Whether a template follows `css`, `styled.div` or `styled(Button)`.
fn is_css_tag(before: &[Lexeme<'_>]) -> bool {
    let is_adjacent = matches!(
        before.last(),
        Some(Lexeme::Word(_) | Lexeme::Mark(b')' | b'>'))
    );
    is_adjacent
        && before
            .iter()
            .any(|lexeme| matches!(lexeme, Lexeme::Word(word) if CSS_TAGS.contains(word)))
}
