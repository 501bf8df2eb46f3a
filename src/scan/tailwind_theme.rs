//! The literal parts of a Tailwind 3 theme, under the names that Tailwind 4 gives them.

use std::iter::Peekable;

use super::lexer::{Lexeme, lexemes};
use super::{Declaration, Scan};
use crate::base::limits;
use crate::base::span::{Span, Text};
use crate::base::text::words;
use crate::export::tailwind3::without_alpha_slot;

/// Each level of an object copies the name so far. No real name is this long.
const LONGEST_NAME: usize = 256;

const NAMESPACES: [(&str, &str); 13] = [
    ("colors", "color"),
    ("fontFamily", "font"),
    ("fontSize", "text"),
    ("fontWeight", "font-weight"),
    ("lineHeight", "leading"),
    ("letterSpacing", "tracking"),
    ("borderRadius", "radius"),
    ("spacing", "spacing"),
    ("boxShadow", "shadow"),
    ("backgroundImage", "background-image"),
    ("screens", "breakpoint"),
    ("transitionDuration", "duration"),
    ("transitionTimingFunction", "ease"),
];

enum Literal<'a> {
    Text(&'a str),
    List(Vec<Literal<'a>>),
    Object(Vec<(&'a str, Literal<'a>)>),
    /// A call, a variable or a spread.
    Computed,
}

type Lexemes<'a> = Peekable<std::vec::IntoIter<Lexeme<'a>>>;

pub(super) fn read(text: &Text, scan: &mut Scan) {
    let mut lexemes = lexemes(text, text.whole()).into_iter().peekable();
    // The sections are known by their keys, so `theme`, `extend` and any wrapper need no reading.
    while let Some(lexeme) = lexemes.next() {
        let (Lexeme::Word(key) | Lexeme::String(key)) = lexeme else {
            continue;
        };
        if key == "container" && lexemes.next_if_eq(&Lexeme::Mark(b':')).is_some() {
            literal(&mut lexemes, 0);
        } else if let Some((_, namespace)) = NAMESPACES.iter().find(|(section, _)| *section == key)
            && lexemes
                .next_if(|next| matches!(next, Lexeme::Mark(b':' | b'=')))
                .is_some()
        {
            flatten(
                text,
                format!("--{namespace}"),
                &literal(&mut lexemes, 0),
                scan,
            );
        }
    }
}

/// Reads one value, up to the comma or bracket that ends it.
fn literal<'a>(lexemes: &mut Lexemes<'a>, depth: usize) -> Literal<'a> {
    let starts_value = |next: &Lexeme<'_>| match next {
        Lexeme::Mark(mark) => b"{[".contains(mark) && depth < limits::NESTING,
        Lexeme::Word(word) => word.starts_with(|c: char| c.is_ascii_digit()),
        Lexeme::String(text) | Lexeme::Template(text) => !text.contains("${"),
    };

    let value = match lexemes.next_if(starts_value) {
        Some(Lexeme::Mark(b'{')) => Literal::Object(members(lexemes, |lexemes| {
            match lexemes.next_if(|next| !matches!(next, Lexeme::Mark(_))) {
                Some(Lexeme::Word(key) | Lexeme::String(key))
                    if lexemes.next_if_eq(&Lexeme::Mark(b':')).is_some() =>
                {
                    (key, literal(lexemes, depth + 1))
                }
                _ => ("…", literal(lexemes, limits::NESTING)),
            }
        })),
        Some(Lexeme::Mark(_)) => {
            Literal::List(members(lexemes, |lexemes| literal(lexemes, depth + 1)))
        }
        Some(Lexeme::Word(text) | Lexeme::String(text) | Lexeme::Template(text)) => {
            Literal::Text(text)
        }
        None => Literal::Computed,
    };

    if depth > 0 && skip_rest(lexemes) {
        Literal::Computed
    } else {
        value
    }
}

fn members<'a, T>(
    lexemes: &mut Lexemes<'a>,
    mut member: impl FnMut(&mut Lexemes<'a>) -> T,
) -> Vec<T> {
    let mut members = Vec::new();
    while lexemes.peek().is_some()
        && lexemes
            .next_if(|next| matches!(next, Lexeme::Mark(b'}' | b']' | b')')))
            .is_none()
    {
        members.push(member(lexemes));
        lexemes.next_if_eq(&Lexeme::Mark(b','));
    }
    members
}

/// Skips to the end of the expression, and says whether there was more of it.
fn skip_rest(lexemes: &mut Lexemes<'_>) -> bool {
    let mut depth = 0;
    let mut has_skipped = false;
    while let Some(next) = lexemes
        .next_if(|next| depth > 0 || !matches!(next, Lexeme::Mark(b',' | b'}' | b']' | b')')))
    {
        depth += i32::from(matches!(next, Lexeme::Mark(b'{' | b'[' | b'(')))
            - i32::from(matches!(next, Lexeme::Mark(b'}' | b']' | b')')));
        has_skipped = true;
    }
    has_skipped
}

fn flatten(text: &Text, name: String, literal: &Literal<'_>, scan: &mut Scan) {
    match literal {
        Literal::Text(value) => declare(text, name, &[value], scan),
        Literal::Object(entries) if name.len() < LONGEST_NAME => {
            for (key, value) in entries {
                let name = if *key == "DEFAULT" {
                    name.clone()
                } else {
                    format!("{name}-{key}")
                };
                flatten(text, name, value, scan);
            }
        }
        Literal::List(items) => flatten_list(text, name, items, scan),
        Literal::Object(_) | Literal::Computed => {
            scan.computed.push(name.trim_start_matches('-').to_owned())
        }
    }
}

fn flatten_list(text: &Text, name: String, items: &[Literal<'_>], scan: &mut Scan) {
    match items {
        // A size or a font, and then its options.
        [main, Literal::Object(options)] => {
            flatten(text, name.clone(), main, scan);
            for (key, value) in options {
                let name = format!("{name}--{}", words(key).join("-"));
                flatten(text, name, value, scan);
            }
        }
        [Literal::Text(size), Literal::Text(height)] if name.starts_with("--text-") => {
            declare(text, name.clone(), &[size], scan);
            declare(text, format!("{name}--line-height"), &[height], scan);
        }
        _ => {
            let texts = items.iter().filter_map(|item| match item {
                Literal::Text(text) => Some(*text),
                _ => None,
            });
            declare(text, name, &texts.collect::<Vec<_>>(), scan);
        }
    }
}

/// Declares a variable whose value is `parts`, which are slices of `text`.
fn declare(text: &Text, name: String, parts: &[&str], scan: &mut Scan) {
    let (Some(first), Some(last)) = (parts.first(), parts.last()) else {
        return;
    };
    let value = without_alpha_slot(&parts.join(", ").replace("\\\"", "\""));
    let span = text.span(Span::of(first, text).start, Span::of(last, text).end);
    scan.declarations.push(Declaration {
        name,
        value,
        span,
        scope: Default::default(),
    });
}
