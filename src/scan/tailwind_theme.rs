//! The literal parts of a Tailwind 3 theme, under the names that Tailwind 4 gives them.

use std::iter::Peekable;

use super::lexer::{Lexeme, lexemes};
use super::{Declaration, Scan};
use crate::base::limits;
use crate::base::span::{Span, Text};
use crate::base::text::words;

const NAMESPACES: [(&str, &str); 12] = [
    ("colors", "color"),
    ("fontFamily", "font"),
    ("fontSize", "text"),
    ("fontWeight", "font-weight"),
    ("lineHeight", "leading"),
    ("letterSpacing", "tracking"),
    ("borderRadius", "radius"),
    ("spacing", "spacing"),
    ("boxShadow", "shadow"),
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
    let (mut depth, mut has_skipped) = (0, false);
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
    let mut declare = |name: String, parts: &[&str]| {
        let value = parts
            .join(", ")
            .replace("\\\"", "\"")
            .replace(" / <alpha-value>", "");
        let spans = parts
            .first()
            .zip(parts.last())
            .map(|(first, last)| text.span(Span::of(first, text).start, Span::of(last, text).end));
        scan.declarations.extend(spans.map(|span| Declaration {
            name,
            value,
            span,
            scope: Default::default(),
        }));
    };
    match literal {
        Literal::Text(value) => declare(name, &[value]),
        Literal::Object(entries) if name.len() < 256 => {
            for (key, value) in entries {
                flatten(
                    text,
                    if *key == "DEFAULT" {
                        name.clone()
                    } else {
                        format!("{name}-{key}")
                    },
                    value,
                    scan,
                );
            }
        }
        // A size or a font, and then its options.
        Literal::List(items) => match &items[..] {
            [main, Literal::Object(options)] => {
                flatten(text, name.clone(), main, scan);
                options.iter().for_each(|(key, value)| {
                    flatten(
                        text,
                        format!("{name}--{}", words(key).join("-")),
                        value,
                        scan,
                    )
                });
            }
            [Literal::Text(size), Literal::Text(height)] if name.starts_with("--text-") => {
                declare(name.clone(), &[size]);
                declare(format!("{name}--line-height"), &[height]);
            }
            _ => declare(
                name,
                &items
                    .iter()
                    .filter_map(|item| {
                        if let Literal::Text(text) = item {
                            Some(*text)
                        } else {
                            None
                        }
                    })
                    .collect::<Vec<_>>(),
            ),
        },
        Literal::Object(_) | Literal::Computed => {
            scan.computed.push(name.trim_start_matches('-').to_owned())
        }
    }
}
