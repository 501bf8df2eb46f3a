//! The lengths that a design's text gives, which need not be tokens.

use std::ops::RangeInclusive;

use super::scale::{self, holds};
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::Design;

/// In pixels: what Tailwind's `p-1` is.
const TAILWIND_STEP: f64 = 4.0;
/// What follows the `p` of `px-2` and the `gap` of `gap-x-2`.
const SIDES: [char; 7] = ['x', 'y', 't', 'r', 'b', 'l', '-'];

pub(crate) struct Stated(Vec<RangeInclusive<f64>>);

impl Stated {
    /// Those under a heading with one of the `topics`, and in any other clause with one of them
    /// or of the `names`. A sentence that forbids something gives none.
    pub(super) fn about(topics: &[Cue], names: &[String], design: &Design) -> Self {
        let lengths = passages(topics, names, design)
            .into_iter()
            .flat_map(|passage| {
                let singles = lengths_in(passage).map(|pixels| pixels..=pixels);
                singles.chain(scale::ranges_in(passage))
            });
        Self(lengths.collect())
    }

    pub(super) fn has(&self, pixels: f64) -> bool {
        self.0.iter().any(|range| holds(range, pixels))
    }
}

fn passages<'a>(topics: &[Cue], names: &[String], design: &'a Design) -> Vec<&'a str> {
    let mut passages = Vec::new();
    for (above, text) in sections(design) {
        if above.has_any(&[Cue::Advice, Cue::Ban]) {
            continue;
        }
        let sentences = text
            .lines()
            .flat_map(|line| line.split([';', '。']))
            .flat_map(|part| part.split(". "));
        let allowing = sentences.filter(|sentence| !forbids(sentence));
        if above.has_any(topics) {
            passages.extend(allowing);
        } else {
            passages.extend(allowing.flat_map(|sentence| clauses_about(topics, names, sentence)));
        }
    }
    passages
}

fn forbids(sentence: &str) -> bool {
    // The vocabulary lacks this word, because it also names a status color.
    Cues::of(sentence).has_any(&[Cue::Negation, Cue::Ban]) || sentence.contains(" rejected")
}

/// The text from each heading to the next, with the cues of the headings that it is under.
fn sections(design: &Design) -> Vec<(Cues, &str)> {
    let body = design.layout.body;
    let (mut sections, mut start) = (Vec::new(), body.start);
    let mut open: Vec<(usize, Cues)> = Vec::new();
    let cues = |open: &[(usize, Cues)]| open.iter().map(|&(_, cues)| cues).collect();

    // A product's name is no topic.
    for heading in design
        .markdown()
        .headings()
        .filter(|heading| heading.level > 1)
    {
        sections.push((cues(&open), &design.text[start..heading.span.start]));
        open.retain(|&(level, _)| level < heading.level);
        open.push((heading.level, Cues::of(&heading.title)));
        start = heading.span.start;
    }
    sections.push((cues(&open), &design.text[start..body.end]));
    sections
}

/// A clause without a subject of its own goes on with the one before: `Padding: 4px, 8px`.
fn clauses_about<'a>(
    topics: &[Cue],
    names: &[String],
    sentence: &'a str,
) -> impl Iterator<Item = &'a str> {
    let mut is_topical = false;
    let clauses = sentence.split([',', '|', '，', '、']);
    clauses.filter(move |clause| {
        let cues = Cues::of(clause).without(&[Cue::Filler, Cue::And, Cue::Or]);
        is_topical = cues.has_any(topics)
            || names.iter().any(|name| clause.contains(name))
            || is_topical && cues.is_empty();
        is_topical
    })
}

/// In pixels: `12px`, `0.75rem` and Tailwind's `gap-3`.
pub(super) fn lengths_in(text: &str) -> impl Iterator<Item = f64> {
    let pieces = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '.' && c != '-');
    pieces.filter_map(|piece| {
        let piece = piece.trim_end_matches('.');
        let (utility, step) = piece.rsplit_once('-').unwrap_or(("", piece));
        let is_a_class = ["p", "m", "gap", "space"].contains(&utility.trim_end_matches(SIDES));
        match step.parse::<f64>() {
            Ok(steps) => is_a_class.then_some(steps * TAILWIND_STEP),
            Err(_) => scale::pixels(step),
        }
    })
}
