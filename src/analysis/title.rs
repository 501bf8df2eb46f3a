//! Clean titles: "Acme", not "Acme-Inspired-design-analysis".

use crate::base::text::{self, shorten};
use crate::tokens::Design;

/// Phrases that describe the document rather than name its subject, the longer ones first.
/// `design` and `system` alone are not among them, because names have those words too.
const ABOUT_THE_DOCUMENT: [&str; 17] = [
    "design system specification",
    "design system inspiration",
    "design system analysis",
    "design system document",
    "design system spec",
    "design system",
    "design analysis",
    "design specification",
    "design spec",
    "design guidelines",
    "design guide",
    "design tokens",
    "design language",
    "design document",
    "style guide",
    "design.md",
    "inspired",
];
/// These tie an opening phrase to the subject.
const CONNECTIVES: [&str; 4] = ["by", "of", "for", "from"];
const LONGEST_TITLE: usize = 80;

pub(crate) fn of(design: &Design, folder_name: &str) -> String {
    let heading = design
        .markdown()
        .headings()
        .find(|heading| heading.level == 1);
    let without_aside = heading.and_then(|heading| heading.title.split(['(', '（']).next());
    let title = design
        .name()
        .and_then(subject)
        .or_else(|| subject(without_aside?));
    shorten(
        &title.unwrap_or_else(|| text::title(folder_name)),
        LONGEST_TITLE,
    )
    .into_owned()
}

/// What a document's name says that it is about. `None` when it names only the document.
fn subject(name: &str) -> Option<String> {
    let separator = if name.contains(' ') { ' ' } else { '-' };
    let all: Vec<&str> = name
        .split(separator)
        .filter(|word| !word.is_empty())
        .collect();

    let mut words = &all[..];
    while let Some(rest) = without_description(words) {
        words = rest;
    }
    match words {
        [] => None,
        _ if words.len() == all.len() => Some(name.trim().to_owned()),
        _ => Some(words.join(" ").trim_end_matches([':', ',']).to_owned()),
    }
}

/// `words` without one description of the document at either end.
fn without_description<'w>(words: &'w [&'w str]) -> Option<&'w [&'w str]> {
    let is_mark = |word: &str| !word.contains(char::is_alphanumeric);
    let spells = |words: &[&str], phrase: &str| {
        words
            .join(" ")
            .trim_end_matches(':')
            .eq_ignore_ascii_case(phrase)
    };
    for phrase in ABOUT_THE_DOCUMENT {
        let length = phrase.split(' ').count();
        let Some((head, after)) = words.split_at_checked(length) else {
            continue;
        };
        let (before, tail) = words.split_at(words.len() - length);
        match (before, after) {
            (_, [tie, rest @ ..])
                if spells(head, phrase) && (is_mark(tie) || CONNECTIVES.contains(tie)) =>
            {
                return Some(rest);
            }
            // `Inspired Living` is a name.
            _ if spells(head, phrase) && phrase != "inspired" => return Some(after),
            ([rest @ .., mark], _) if spells(tail, phrase) && is_mark(mark) => return Some(rest),
            _ if spells(tail, phrase) => return Some(before),
            _ => {}
        }
    }

    // Alone, `Design` describes the document only where a mark sets it off.
    match words {
        [only] if spells(&[only], "design") => Some(&[]),
        [first, rest @ ..] if first.eq_ignore_ascii_case("design:") => Some(rest),
        [first, mark, rest @ ..] if spells(&[first], "design") && is_mark(mark) => Some(rest),
        [rest @ .., mark, last] if spells(&[last], "design") && is_mark(mark) => Some(rest),
        ["How", rest @ .., "is", "designed"] => Some(rest),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_about_the_document_go() {
        for (name, title) in [
            ("Acme-Inspired-design-analysis", Some("Acme")),
            ("Design System Inspiration of Acme Air", Some("Acme Air")),
            ("Design System Inspired by Acme", Some("Acme")),
            ("How acme.com is designed", Some("acme.com")),
            ("DESIGN.md — 生成り", Some("生成り")),
            ("Acme — Design", Some("Acme")),
            ("Design System: Ant Design", Some("Ant Design")),
            ("Design System", None),
        ] {
            assert_eq!(subject(name).as_deref(), title);
        }
    }

    #[test]
    fn names_with_such_words_stay_whole() {
        for name in [
            "Ant Design",
            "System of Record",
            "For Good",
            "Design Within Reach",
            "Inspired Living",
        ] {
            assert_eq!(subject(name).as_deref(), Some(name));
        }
    }
}
