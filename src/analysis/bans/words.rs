//! A don't as the terms of `words.txt`.

use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};

use crate::base::span::range_of;
use crate::base::text::has;
use crate::syntax::vocabulary::segments;
use crate::tokens::color::find_literals;
use crate::tokens::{Banned, ElementKind, Rgba};

/// In segments, of which Japanese has one for each character.
const LONGEST_PHRASE: usize = 12;

/// A phrase of the table cannot have a number or a mark.
const RESPELLINGS: &[(&str, &str)] = &[
    ("100% black", "pure black"),
    ("{rounded.full}", "rounded full"),
    ("shadow-*", "shadow"),
    ("gradient-*", "gradient"),
    ("blur-*", "blur"),
    ("blur()", "blur"),
    ("background-clip:", "background clip "),
    ("backdrop-filter:", "backdrop filter "),
    ("font-style:", "font style "),
    ("font-weight:", "font weight "),
    ("text-decoration:", "text decoration "),
    ("text-transform:", "text transform "),
    ("text + gradient", "text with gradient"),
    ("left/border-right", "left"),
    ("left / border-right", "left"),
    ("left or border-right", "left"),
    ("left/right", "left"),
    ("left greater than 1px", "left over a pixel"),
    ("left > 1px", "left over a pixel"),
    ("left >1px", "left over a pixel"),
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Term {
    /// `None` for one that code does not show.
    Thing(Option<Banned>),
    /// After a thing that ends in -s, and so is no adjective.
    Plural,
    Place(Vec<ElementKind>),
    Elsewhere,
    Not,
    No,
    Use,
    Filler,
    On,
    And,
    Except,
    Excepted,
    Unless,
    Only,
    Reason,
    Subject,
    Whole,
    Comma,
    Colon,
    Bracket,
    BracketEnd,
    /// The end of a sentence, a dash, or `because`.
    Stop,
    /// Also a number, as in `1px borders`.
    Unknown,
}

/// Each phrase, and with no term the first words of each, so that a lookup knows when to stop.
static TABLE: LazyLock<HashMap<String, Option<Term>>> = LazyLock::new(|| {
    let mut table = HashMap::default();
    for (phrase, term) in entries() {
        let mut key = String::new();
        for word in segments(phrase) {
            if !key.is_empty() && !table.contains_key(&key) {
                table.insert(key.clone(), None);
            }
            push_stem(word, &mut key);
        }
        table.insert(key, Some(term));
    }
    table
});

/// Whether a text has the last word of any phrase that rules something out.
pub(super) fn may_deny(text: &str) -> bool {
    static WORDS: LazyLock<HashSet<String>> = LazyLock::new(|| {
        let denials =
            entries().filter(|(_, term)| matches!(term, Term::Not | Term::No | Term::Only));
        let last = denials.filter_map(|(phrase, _)| segments(phrase).last());
        let stems = last.map(|word| {
            let mut stem = String::new();
            push_stem(word, &mut stem);
            stem
        });
        stems.collect()
    });
    let mut stem = String::new();
    text.contains(['❌', '🚫'])
        || segments(text).any(|word| {
            stem.clear();
            push_stem(word, &mut stem);
            WORDS.contains(&stem)
        })
}

pub(super) fn entries() -> impl Iterator<Item = (&'static str, Term)> {
    let sections = include_str!("words.txt").split("\n[").skip(1);
    let sections = sections.filter_map(|section| section.split_once(']'));
    sections.flat_map(|(name, lines)| {
        let term = named(name);
        let lines = lines.lines().filter(|line| !line.starts_with('#'));
        let lists = lines.filter_map(|line| Some(line.split_once(": ")?.1));
        let phrases = lists.flat_map(|list| list.split(", "));
        phrases.map(move |phrase| (phrase, term.clone()))
    })
}

fn named(name: &str) -> Term {
    match name {
        "text" => Term::Place(ElementKind::TEXT.to_vec()),
        "elsewhere" => Term::Elsewhere,
        "not" => Term::Not,
        "no" => Term::No,
        "use" => Term::Use,
        "filler" => Term::Filler,
        "on" => Term::On,
        "and" => Term::And,
        "except" => Term::Except,
        "excepted" => Term::Excepted,
        "because" => Term::Stop,
        "unless" => Term::Unless,
        "only" => Term::Only,
        "reason" => Term::Reason,
        "subject" => Term::Subject,
        "whole" => Term::Whole,
        _ if let Some(kind) = ElementKind::named(name) => Term::Place(vec![kind]),
        _ => Term::Thing(Banned::named(name)),
    }
}

/// In lower case, without a plural's -s, and with a space after it.
fn push_stem(word: &str, key: &mut String) {
    const LONGEST_PARTICLE: usize = 3;
    let start = key.len();
    if word.bytes().all(|own| own.is_ascii_alphanumeric()) {
        key.push_str(word);
        key[start..].make_ascii_lowercase();
    } else {
        let letters = word.chars().filter(|own| !['\'', '’'].contains(own));
        key.extend(letters.flat_map(char::to_lowercase));
    }
    if key.len() - start > LONGEST_PARTICLE && key.ends_with('s') {
        key.pop();
    }
    key.push(' ');
}

/// The terms of plain text, with its punctuation and its colors.
pub(super) fn terms(text: &str) -> Vec<Term> {
    let respell = |text: String, (from, to): &(&str, &str)| match has(&text, from) {
        true => text.replace(from, to),
        false => text,
    };
    let text = &RESPELLINGS.iter().fold(text.to_owned(), respell);
    let (mut terms, mut start) = (Vec::new(), 0);
    for literal in find_literals(text) {
        let range = range_of(literal, text);
        let Some(before) = text.get(start..range.start) else {
            continue;
        };
        add_words(before, &mut terms);
        let color = Rgba::parse(literal).filter(|color| color.is_opaque());
        terms.push(color.map_or(Term::Unknown, |color| {
            Term::Thing(Some(Banned::Color(color)))
        }));
        start = range.end;
    }
    add_words(&text[start..], &mut terms);
    terms
}

fn add_words(text: &str, terms: &mut Vec<Term>) {
    let words: Vec<_> = segments(text).map(|word| range_of(word, text)).collect();
    let (mut at, mut end, mut key) = (0, 0, String::new());
    while let Some(first) = words.get(at) {
        terms.extend(marks(&text[end..first.start]));
        let mut longest = (at, &Term::Unknown);
        key.clear();
        for (index, word) in words.iter().enumerate().skip(at).take(LONGEST_PHRASE) {
            if index > at && !marks(&text[words[index - 1].end..word.start]).is_empty() {
                break;
            }
            push_stem(&text[word.clone()], &mut key);
            let Some(term) = TABLE.get(&key) else { break };
            longest = term.as_ref().map_or(longest, |term| (index, term));
        }
        terms.push(longest.1.clone());
        (at, end) = (longest.0 + 1, words[longest.0].end);
        if matches!(longest.1, Term::Thing(_)) && text[..end].ends_with('s') {
            terms.push(Term::Plural);
        }
    }
    terms.extend(marks(&text[end..]));
}

/// What stands between two words. Quotes and hyphens say nothing.
fn marks(gap: &str) -> Vec<Term> {
    if gap.len() <= 1 && gap.trim().is_empty() {
        return Vec::new();
    }
    let dashed = gap
        .contains('-')
        .then(|| gap.replace(" - ", "—").replace("--", "—"));
    let gap = dashed.as_deref().unwrap_or(gap);
    let marks = gap.chars().filter_map(|mark| match mark {
        '.' | ';' | '!' | '—' | '–' | '→' | '。' | '；' | '！' => Some(Term::Stop),
        ',' | '，' => Some(Term::Comma),
        '(' | '（' => Some(Term::Bracket),
        ')' | '）' => Some(Term::BracketEnd),
        ':' | '：' => Some(Term::Colon),
        '/' | '&' | '、' | '・' | '·' => Some(Term::And),
        '+' | '<' | '>' | '≥' | '≤' | '~' | '?' | '？' | '{' => Some(Term::Unknown),
        _ => mark.is_alphanumeric().then_some(Term::Unknown),
    });
    marks.collect()
}
