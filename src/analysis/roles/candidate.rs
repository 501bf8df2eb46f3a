//! A color with everything that its document calls it.

use std::cell::OnceCell;

use crate::base::text::{is_alphanumeric, words};
use crate::syntax::vocabulary::{self, Cue, Cues};
use crate::tokens::color::Lch;
use crate::tokens::{Color, Rgba, Token};

/// A description starts with a color's main job, and later clauses only list where else it is seen.
const MAX_CLAUSES: usize = 6;
/// Later words of a clause are about something else.
const MAX_WORDS: usize = 8;
const PASSING: Cues = Cues::STATES.with(&[Cue::Special, Cue::Shadow, Cue::Gradient, Cue::Mono]);
const STATUS: Cues = Cues::set(&[Cue::Status, Cue::Danger]);
const OF_THE_BRAND: Cues = Cues::set(&[Cue::Main, Cue::Brand, Cue::Accent, Cue::Action]);

/// A name, a label or a clause of the description.
#[derive(Clone, Copy, Default)]
pub(super) struct Phrase {
    /// Those before an `on`, because `text on cards` is about text.
    pub cues: Cues,
    /// It has a word that the vocabulary lacks.
    pub has_other_words: bool,
}

pub(super) struct Candidate<'a> {
    pub token: &'a Token<Color>,
    pub lch: Lch,
    /// Its name's words with hyphens between them, without `color`.
    pub name: String,
    /// Read on demand, because an exact name often settles a role without them.
    titles: OnceCell<Vec<Phrase>>,
    clauses: OnceCell<Vec<Phrase>>,
}

impl<'a> Candidate<'a> {
    pub fn new(token: &'a Token<Color>) -> Self {
        let mut words = words(token.name());
        words.retain(|word| word != "color" && word != "colour");
        Self {
            token,
            lch: token.value.rgba.lch(),
            name: words.join("-"),
            titles: OnceCell::new(),
            clauses: OnceCell::new(),
        }
    }

    /// Its name, and then its labels.
    pub fn titles(&self) -> &[Phrase] {
        self.titles.get_or_init(|| {
            let name = self.token.name();
            let labels = self
                .token
                .definition
                .usage
                .labels
                .iter()
                .filter(|label| *label != name);
            [phrase(name)]
                .into_iter()
                .chain(labels.flat_map(|label| phrases(label)))
                .collect()
        })
    }

    /// The first clauses of its description.
    pub fn clauses(&self) -> &[Phrase] {
        let definition = &self.token.definition;
        let note = definition.note.as_deref();
        let note = note
            .or(definition.usage.in_prose.as_deref())
            .unwrap_or_default();
        self.clauses
            .get_or_init(|| phrases(note).take(MAX_CLAUSES).collect())
    }

    pub fn color(&self) -> Rgba {
        self.token.value.rgba
    }

    /// It is given for the second theme alone, where it outranks the colors that are only inherited.
    pub fn is_for_one_theme(&self) -> bool {
        self.token.definition.usage.only_for.is_some()
    }

    pub fn name_cues(&self) -> Cues {
        self.titles()[0].cues
    }

    /// How early it has a phrase that `says_it`: 0 in a title, or else the clause's index.
    pub fn place_of(
        &self,
        says_it: impl Fn(Phrase) -> bool,
        takes_any_name: bool,
    ) -> Option<usize> {
        let name = self.titles()[0];
        let is_plain = !name.has_other_words && !name.cues.has_any(&[Cue::Light, Cue::Dark]);
        let counted = if takes_any_name || is_plain {
            self.titles()
        } else {
            &self.titles()[1..]
        };
        if counted.iter().copied().any(&says_it) {
            return Some(0);
        }
        self.clauses().iter().copied().position(says_it)
    }

    /// The cues of the first clause of its description.
    fn opening(&self) -> Cues {
        self.clauses()
            .first()
            .map(|clause| clause.cues)
            .unwrap_or_default()
    }

    /// Whether it belongs to a state or a special case.
    pub fn is_passing(&self) -> bool {
        let opening = self.opening();
        let is_only_a_state = self.clauses().len() == 1 || !opening.meets(OF_THE_BRAND);
        let is_said_to_be = opening.has_any(&[Cue::Hover, Cue::Disabled]) && is_only_a_state;
        self.name_cues().meets(PASSING) || is_said_to_be
    }

    pub fn is_status(&self) -> bool {
        let is_the_brand = || {
            self.titles()
                .iter()
                .chain(self.clauses())
                .any(|phrase| phrase.cues.meets(OF_THE_BRAND) && !phrase.cues.meets(STATUS))
        };
        let is_said_to_be = self.opening().meets(STATUS)
            || self.titles().iter().any(|title| title.cues.meets(STATUS));
        let section = self.token.definition.usage.section;
        let is_listed_as_one = section.meets(STATUS) && !section.meets(OF_THE_BRAND);
        self.name_cues().meets(STATUS) || (is_said_to_be || is_listed_as_one) && !is_the_brand()
    }

    pub fn is_incidental(&self) -> bool {
        const MINOR: Cues = Cues::set(&[Cue::Link, Cue::Badge, Cue::On, Cue::Text, Cue::Border]);
        let opening = self.opening();
        let is_said_to_be =
            opening.meets(Cues::STATES.with(&[Cue::Link])) && !opening.meets(OF_THE_BRAND);
        self.is_passing() || self.is_status() || self.name_cues().meets(MINOR) || is_said_to_be
    }
}

fn phrases(text: &str) -> impl Iterator<Item = Phrase> {
    let is_a_break =
        |c: char| !is_alphanumeric(c) && c != ' ' && ",;.:/()—–+&|·、，；。：（）／・".contains(c);
    let clauses = text
        .split(is_a_break)
        .flat_map(|clause| clause.split(" and "))
        .flat_map(|clause| clause.split(" - "));
    clauses
        .filter(|clause| clause.contains(char::is_alphabetic))
        .map(phrase)
}

fn phrase(text: &str) -> Phrase {
    let mut phrase = Phrase::default();
    for word in vocabulary::words(text).take(MAX_WORDS) {
        if word.cues.has(Cue::On) {
            // `on-brand` and `text on brand` lie on a color, but `used on links` does not.
            let lies_on_one = phrase.cues.is_empty() && !phrase.has_other_words
                || phrase.cues.has_any(&[Cue::Text, Cue::Label, Cue::White]);
            phrase.cues |= if lies_on_one {
                word.cues
            } else {
                Cues::default()
            };
            break;
        }
        phrase.cues |= word.cues;
        phrase.has_other_words |= word.cues.is_empty();
    }
    phrase
}
