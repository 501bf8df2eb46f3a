//! The sizes, radii, spacings and weights that a design's text gives.

use std::ops::RangeInclusive;

use super::{TAILWIND_STEP, words_of};
use crate::base::text::{has_word_in, words};
use crate::check::scale::{self, PILL_PIXELS, holds};
use crate::compile::{Remark, StatedLength};
use crate::scan::classes::Class;
use crate::scan::tailwind::utility::{Utility, keyword};
use crate::scan::tailwind::{Version, defaults};
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::color::find_literals;
use crate::tokens::{Rgba, font};

const ABOUT_TYPE: Cues = Cues::set(&[
    Cue::Type,
    Cue::Font,
    Cue::Text,
    Cue::Heading,
    Cue::Body,
    Cue::Label,
    Cue::Mono,
]);
const PILL_WORDS: [&str; 7] = [
    "pill", "pills", "capsule", "circle", "circular", "full", "fully",
];
const WEIGHTS: RangeInclusive<f64> = 100.0..=950.0;

pub(crate) struct StatedMeasures {
    /// These four are in pixels.
    pub sizes: Ranges,
    pub radii: Ranges,
    pub spacing: Ranges,
    pub heights: Ranges,
    pub weights: Ranges,
    /// The text on type gives several, and so a scale.
    pub lists_weights: bool,
    pub colors: Vec<Rgba>,
    /// Those of its sentences that forbid nothing.
    pub cues: Cues,
    /// Their words in lower case, each between two spaces.
    words: String,
}

pub(crate) struct Ranges(pub Vec<RangeInclusive<f64>>);

impl Ranges {
    pub fn has(&self, number: f64) -> bool {
        self.0.iter().any(|range| holds(range, number))
    }
}

impl StatedMeasures {
    /// A length beside one of the `families` is a font size.
    pub(super) fn new(remarks: &[&Remark<'_>], families: &[String]) -> Self {
        let all = remarks.iter().flat_map(|remark| words_of(remark));
        let in_classes: Vec<_> = all.filter_map(measure_of_class).collect();
        let in_classes = |properties: &'static [&str]| {
            let own = in_classes
                .iter()
                .filter(|(own, _)| properties.contains(own));
            own.map(|&(_, number)| number..=number)
        };
        let lengths = |properties, is_wanted: &dyn Fn(&StatedLength<'_>) -> bool| {
            let all = remarks.iter().flat_map(|remark| &remark.lengths);
            let in_words = all.filter(|length| is_wanted(length));
            let in_words = in_words.map(|length| length.pixels.clone());
            Ranges(in_words.chain(in_classes(properties)).collect())
        };
        let sentences = || remarks.iter().flat_map(|remark| &remark.sentences);

        let mut radii = lengths(&["border-radius"], &|length| {
            length.cues.has_any(&[Cue::Radius, Cue::Shape])
        });
        if sentences().any(|sentence| has_word_in(sentence, &PILL_WORDS)) {
            radii.0.push(PILL_PIXELS..=f64::MAX);
        }
        let denied: Vec<_> = remarks
            .iter()
            .flat_map(|own| weights_in(own, &own.denials))
            .collect();
        let in_words = remarks
            .iter()
            .flat_map(|own| weights_in(own, &own.sentences));
        let weights = in_words.chain(in_classes(&["font-weight"]));
        Self {
            sizes: lengths(&["font-size"], &|length| {
                length.cues.meets(ABOUT_TYPE)
                    || families
                        .iter()
                        .any(|family| length.sentence.contains(family))
            }),
            radii,
            spacing: lengths(&["padding", "margin", "gap"], &|length| {
                length.cues.has(Cue::Spacing)
            }),
            heights: lengths(&["height"], &|length| {
                length.cues.has_any(&[Cue::Height, Cue::Size])
            }),
            weights: Ranges(weights.filter(|own| !denied.contains(own)).collect()),
            lists_weights: {
                let on_type = remarks
                    .iter()
                    .filter(|own| own.is_about_type && own.cues.has(Cue::Weight));
                let mut weights = on_type.flat_map(|own| weights_in(own, &own.sentences));
                weights
                    .next()
                    .is_some_and(|first| weights.any(|other| other != first))
            },
            colors: remarks
                .iter()
                .flat_map(|remark| remark.colors.clone())
                .collect(),
            words: sentences().map(|sentence| spaced(sentence)).collect(),
            cues: sentences().map(|sentence| Cues::of(sentence)).collect(),
        }
    }

    /// Whether it has a name, as `Muted Paper` has `muted-paper`.
    pub fn names(&self, name: &str) -> bool {
        self.words.contains(&spaced(name))
    }
}

fn spaced(text: &str) -> String {
    format!(" {} ", words(text).join(" "))
}

/// `600`, `400–700`, `16px/600` and `semibold`, in a remark on type.
fn weights_in(remark: &Remark<'_>, sentences: &[&str]) -> Vec<RangeInclusive<f64>> {
    let is_sure = remark.is_about_type || remark.cues.has(Cue::Weight);
    if !is_sure && !remark.cues.meets(ABOUT_TYPE.union(Cues::PARTS)) {
        return Vec::new();
    }
    let number = |word: &str| {
        word.parse()
            .ok()
            .filter(|own| WEIGHTS.contains(own) && own % 10.0 == 0.0)
    };
    let weight = |word: &str| {
        let named = font::named_weight(word).map(f64::from);
        // These are also words for colors and sizes.
        let is_plain = is_sure
            || !["light", "medium", "black", "thin", "heavy"]
                .iter()
                .any(|own| word.eq_ignore_ascii_case(own));
        let ends = word.split_once(['-', '–', '~', '〜']);
        let range = ends.and_then(|(first, last)| Some(number(first)?..=number(last)?));
        range.or(number(word)
            .or(named.filter(|_| is_plain))
            .map(|own| own..=own))
    };
    let is_a_gap = |c: char| !c.is_ascii_alphanumeric() && !"-–~〜#".contains(c);
    let without_colors = |sentence: &&str| {
        find_literals(sentence)
            .into_iter()
            .fold((*sentence).to_owned(), |text, color| {
                text.replace(color, "")
            })
    };
    let sentences: Vec<_> = sentences.iter().map(without_colors).collect();
    sentences
        .iter()
        .flat_map(|own| own.split(is_a_gap))
        .filter_map(weight)
        .collect()
}

/// The property and the pixels of `gap-3`, `text-sm` or `rounded-[10px]`, or the weight of `font-bold`.
fn measure_of_class(word: &str) -> Option<(&str, f64)> {
    let name = Class::parse(word).utility;
    if let Some((property @ "height", value)) = keyword(name) {
        return Some((property, scale::pixels(&value)?));
    }
    let utility = Utility::parse(name);
    let number = |value: &str| scale::pixels(value).or(value.parse().ok());
    if let Some((property, value)) = utility.arbitrary() {
        return Some((property, number(value)?));
    }
    utility.senses.iter().find_map(|&(property, namespaces)| {
        let number = match namespaces {
            [_, "spacing"] if property != "line-height" => {
                utility.value.parse::<f64>().ok()? * TAILWIND_STEP
            }
            _ => number(defaults::value(
                Version::Four,
                &format!("--{}-{}", namespaces.first()?, utility.value),
            )?)?,
        };
        Some((property, number))
    })
}
