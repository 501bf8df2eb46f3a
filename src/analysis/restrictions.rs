//! The uses that a design's text keeps a color from: `Reserve coral for buttons`, or
//! `Don't use coral for links`.
//!
//! They are too loose to hold code to, as bans do. They only stop us from giving a color a use that
//! its design never gave it.

use foldhash::{HashMap, HashSet};

use super::guidelines::Guidelines;
use super::roles::COLORFUL;
use crate::base::span::range_of;
use crate::base::text::has_word_in;
use crate::syntax::vocabulary::{self, Cue, Cues};
use crate::tokens::{Color, Design, Rgba, Token, Tokens};

/// A clause with one of these lists all the uses that a color has.
const RESERVING: &str = "reserv|réserv|only for|only on|only in|only as|exclusive|nothing else|\
    nur für|ausschließlich|uniquement|solo para|apenas para|仅用于|只用于|僅用於|のみ|限定|에만|전용";
/// A color that is described with one of these fills no large area.
const SCARCE: [&str; 5] = ["sparingly", "sparely", "rarely", "scarce", "scarcely"];
const CLAUSE_ENDS: [&str; 5] = [". ", "; ", "—", "。", "；"];
/// After one of these, a color is not what the clause is about: `white text on coral`.
const PREPOSITIONS: [&str; 5] = ["for", "on", "over", "with", "against"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Link,
    /// The current tab, a toggle that is on, or progress.
    Selection,
    Text,
    /// A band, a panel or a tile.
    Area,
    /// An icon's backdrop, or the bar of a chart.
    Ornament,
}

impl Use {
    const ALL: [Self; 5] = [
        Self::Link,
        Self::Selection,
        Self::Text,
        Self::Area,
        Self::Ornament,
    ];

    /// Whether a color's description lists it.
    pub fn is_listed_for(self, token: &Token<Color>) -> bool {
        let note = token.definition.note.as_deref();
        note.is_some_and(|note| self.is_named_in(before_a_negation(note)))
    }

    fn is_named_in(self, text: &str) -> bool {
        let (cues, words): (&[Cue], &str) = match self {
            Self::Link => (&[Cue::Link], "interactive"),
            Self::Selection => (&[Cue::Active, Cue::Nav], "interactive tab tabs toggles"),
            Self::Text => (&[Cue::Text, Cue::Label], "eyebrow eyebrows"),
            Self::Area => (
                &[Cue::Background, Cue::Surface, Cue::Card],
                "band bands hero tile tiles areas",
            ),
            Self::Ornament => (&[], "decoration decorative icon icons chart charts"),
        };
        Cues::of(text).has_any(cues) || has_word_in(text, &Vec::from_iter(words.split(' ')))
    }
}

/// Each color's name with a use that it is kept from.
pub(crate) struct Restrictions(Vec<(String, Use)>);

impl Restrictions {
    pub fn of(design: &Design, Guidelines { dos, donts, .. }: &Guidelines) -> Self {
        let dos = dos.iter().map(|rule| (rule.to_lowercase(), false));
        let donts = donts.keys().map(|rule| (rule.to_lowercase(), true));
        let rules = Vec::from_iter(dos.chain(donts));
        let mut telling = Vec::new();
        for (rule, is_a_dont) in &rules {
            for (index, clause) in clauses(rule).enumerate() {
                let forbids =
                    opens_with_a_negation(clause) || *is_a_dont && index == 0 && !reserves(clause);
                telling.extend((forbids || reserves(clause)).then_some((clause, forbids)));
            }
        }

        // The same black is a button's fill and the text, so only a hue can be kept from a use.
        let colors = design.tokens().colors.iter();
        let hues = colors.filter(|token| token.value.rgba.lch().chroma >= COLORFUL);
        let mut kept = Vec::new();
        let (described, mut seen) = (descriptions(design), HashSet::default());
        for token in hues {
            let spellings = spellings(token);
            // What is said of a later name for the same color is about that name's job alone.
            let is_first = seen.insert(token.value.rgba);
            let note = described.get(token.name()).copied();
            let note = note.or(token.definition.note.as_deref());
            let note = note.filter(|_| is_first).map(str::to_lowercase);
            if note.as_ref().is_some_and(|note| has_word_in(note, &SCARCE)) {
                kept.push((token.name().to_owned(), Use::Area));
            }
            let own = note.as_deref().filter(|note| clauses(note).any(reserves));
            let about_it = telling
                .iter()
                .filter_map(|&(clause, forbids)| Some((after(clause, &spellings)?, forbids)));
            for (uses, forbids) in about_it.chain(own.map(|note| (note, false))) {
                let is_kept = |own: &Use| match forbids {
                    true => own.is_named_in(after_a_negation(uses)),
                    false => !own.is_named_in(before_a_negation(uses)),
                };
                let uses = Use::ALL.into_iter().filter(is_kept);
                kept.extend(uses.map(|own| (token.name().to_owned(), own)));
            }
        }
        Self(kept)
    }

    /// Whether `color`, in the theme of `tokens`, may have this use.
    pub fn allow(&self, tokens: &Tokens, color: Rgba, wanted: Use) -> bool {
        let mut same = tokens.colors.iter().filter(|own| own.value.rgba == color);
        !same.any(|token| {
            let mut kept = self.0.iter();
            kept.any(|(name, own)| *own == wanted && name == token.name())
        })
    }
}

fn clauses(text: &str) -> impl Iterator<Item = &str> {
    let split = CLAUSE_ENDS.iter().fold(vec![text], |parts, end| {
        parts.into_iter().flat_map(|part| part.split(end)).collect()
    });
    split.into_iter()
}

fn reserves(clause: &str) -> bool {
    RESERVING.split('|').any(|word| clause.contains(word))
        || clause.trim_end_matches([' ', '.']).ends_with(" only")
}

fn opens_with_a_negation(clause: &str) -> bool {
    let first = vocabulary::words(clause).next();
    first.is_some_and(|word| word.cues.has(Cue::Negation))
}

fn before_a_negation(text: &str) -> &str {
    let negation = vocabulary::words(text).find(|word| word.cues.has(Cue::Negation));
    negation.map_or(text, |word| &text[..range_of(word.text, text).start])
}

/// In `for links, never for tabs`, the part that forbids. Without a negation, all of it.
fn after_a_negation(text: &str) -> &str {
    let rest = &text[before_a_negation(text).len()..];
    if rest.is_empty() { text } else { rest }
}

/// What list items such as `- **Coral** ({colors.coral}): Buttons` say of each declared color.
fn descriptions(design: &Design) -> HashMap<&str, &str> {
    let items = design.bodies().flat_map(str::lines);
    let described = items.filter_map(|line| {
        let (_, rest) = line.strip_prefix("- **")?.split_once("**")?;
        let (lead, rest) = rest.split_once("{colors.")?;
        let is_its_subject = !lead.contains(char::is_alphabetic);
        rest.split_once('}').filter(|_| is_its_subject)
    });
    // The first is its definition.
    Vec::from_iter(described).into_iter().rev().collect()
}

/// The ways that a rule can mean a color, in lower case. A bare `primary` is too often an adjective.
fn spellings(token: &Token<Color>) -> Vec<String> {
    let name = token.name().to_lowercase();
    let mut all = vec![
        format!("{{colors.{name}}}"),
        format!("`{name}`"),
        token.value.rgba.to_string(),
    ];
    if name.contains('-') || Cues::of(&name).is_empty() {
        all.push(name.replace('-', " "));
    } else {
        all.extend([format!("{name} color"), format!("the {name} for")]);
    }
    all
}

/// What a clause goes on to say of the color that it is about.
fn after<'a>(clause: &'a str, spellings: &[String]) -> Option<&'a str> {
    let is_in_a_word = |c: char| c.is_ascii_alphanumeric() || c == '-';
    let mentions = spellings.iter().flat_map(|own| clause.match_indices(own));
    let around = mentions.map(|(at, own)| (&clause[..at], &clause[at + own.len()..]));
    let (before, rest) = around
        .filter(|(before, rest)| !before.ends_with(is_in_a_word) && !rest.starts_with(is_in_a_word))
        .min_by_key(|(before, _)| before.len())?;
    (!has_word_in(before, &PREPOSITIONS)).then_some(rest)
}

#[cfg(test)]
mod tests {
    use super::Use::*;
    use super::*;

    fn kept_from(rule: &str) -> Vec<Use> {
        let design = crate::compile(format!(
            "---\ncolors: {{coral: '#f0503c', ink: '#111'}}\n---\n## Do's and Don'ts\n\n- {rule}\n"
        ));
        let (restrictions, tokens) = (
            Restrictions::of(&design, &Guidelines::of(&design)),
            design.tokens(),
        );
        let coral = tokens.colors[0].value.rgba;
        let all = Use::ALL.into_iter();
        all.filter(|&own| !restrictions.allow(tokens, coral, own))
            .collect()
    }

    #[test]
    fn a_reserved_color_has_only_the_listed_uses() {
        for rule in [
            "Do reserve `{colors.coral}` for buttons and links.",
            "Do use #F0503C only for buttons and links, never for tabs.",
            "Do keep coral for links only. Tabs are ink.",
        ] {
            assert_eq!(kept_from(rule), [Selection, Text, Area, Ornament], "{rule}");
        }
    }

    #[test]
    fn a_dont_keeps_a_color_from_the_uses_that_it_names() {
        assert_eq!(kept_from("Don't use coral on large backgrounds."), [Area]);
        assert_eq!(
            kept_from("Use coral for links, never for tabs."),
            [Selection]
        );
        assert_eq!(
            kept_from("Don't use `coral` for text — it is for links."),
            [Text]
        );
    }

    #[test]
    fn a_rule_about_something_else_keeps_it_from_nothing() {
        for rule in [
            "Don't put white on coral backgrounds.",
            "Don't use blue for links — coral is the link color.",
            "Do make coral the only accent.",
            "Do reserve `coral-soft` for badges.",
        ] {
            assert_eq!(kept_from(rule), [], "{rule}");
        }
    }
}
