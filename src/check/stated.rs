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
    /// or of the `names`.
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
    let mut start = design.layout.body.start;
    // The level of the heading that opened the topic.
    let mut open = None;
    let headings = design.markdown().headings().map(Some);
    for heading in headings.chain([None]) {
        let end = heading.map_or(design.layout.body.end, |heading| heading.span.start);
        let lines = design.text[start..end].lines();
        match open {
            Some(_) => passages.extend(lines),
            None => passages.extend(lines.flat_map(|line| clauses_about(topics, names, line))),
        }

        if let Some(heading) = heading {
            let opens = heading.level > 1 && Cues::of(&heading.title).has_any(topics);
            open = open
                .filter(|&level| level < heading.level)
                .or(opens.then_some(heading.level));
            start = end;
        }
    }
    passages
}

/// A clause without a subject of its own goes on with the one before: `Padding: 4px, 8px`.
fn clauses_about<'a>(
    topics: &[Cue],
    names: &[String],
    line: &'a str,
) -> impl Iterator<Item = &'a str> {
    let mut is_topical = false;
    let clauses = line
        .split([',', ';', '|', '，', '、', '。'])
        .flat_map(|part| part.split(". "));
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
