//! The lengths that a design allows for one purpose.

use std::ops::RangeInclusive;

use foldhash::HashSet;

use crate::tokens::{Definition, Design, Group, Length, Property, css};

/// In pixels. Nearer lengths differ only by rounding, as `0.813rem` and `13px` do.
pub(super) const SAME_LENGTH: f64 = 0.06;

/// A radius of this many pixels or more is meant to round its box fully.
pub(super) const PILL_PIXELS: f64 = 99.0;

/// It is empty when the design has no such scale.
#[derive(Default)]
pub(crate) struct Scale<'a> {
    /// The tokens of one fixed length, in pixels.
    pub steps: Vec<(f64, &'a Definition)>,
    /// Those, and both ends of each fluid token.
    landmarks: Vec<(f64, &'a Definition)>,
    /// Those, and what components and fluid tokens allow.
    pub allowed: Vec<RangeInclusive<f64>>,
}

impl<'a> Scale<'a> {
    /// The tokens of `group`, and the `properties` of type styles and components.
    pub fn new(design: &'a Design, group: Group, properties: &[Property]) -> Self {
        let tokens = design.tokens();
        let of_styles = |group| {
            let styles = tokens.styles(group).iter();
            styles.flat_map(|style| {
                properties
                    .iter()
                    .filter_map(|&property| Some((style.value.get(property)?, &style.definition)))
            })
        };
        let simple = tokens
            .simple(group)
            .into_iter()
            .map(|token| (token.css, token.definition));

        let mut scale = Self::default();

        for (value, definition) in simple.chain(of_styles(group)) {
            scale
                .steps
                .extend(pixels(value).map(|pixels| (pixels, definition)));
            let known = scale.allowed.len();
            scale.allow(value);
            let ends = scale.allowed[known..]
                .iter()
                .flat_map(|range| [*range.start(), *range.end()]);
            scale
                .landmarks
                .extend(ends.map(|pixels| (pixels, definition)));
        }
        if !scale.allowed.is_empty() {
            of_styles(Group::Components).for_each(|(value, _)| scale.allow(value));
        }
        scale
    }

    fn allow(&mut self, value: &str) {
        for part in css::split(value, ' ') {
            let ends =
                css::function(part).map_or(vec![part], |(_, arguments)| css::split(arguments, ','));
            let range = ends
                .first()
                .zip(ends.last())
                .and_then(|(first, last)| Some(pixels(first)?..=pixels(last)?));
            self.allowed.extend(range);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.allowed.is_empty()
    }

    /// Prose that gives fewer values than this has described a part or two, and no scale.
    pub fn unless_prose_has_fewer_than(self, fewest: usize) -> Self {
        let ends = self
            .allowed
            .iter()
            .flat_map(|range| [range.start(), range.end()]);
        let values: HashSet<_> = ends.map(|pixels| pixels.to_bits()).collect();
        let is_in_prose = self.steps.iter().all(|(_, token)| token.is_inferred);
        if is_in_prose && values.len() < fewest {
            Self::default()
        } else {
            self
        }
    }

    pub fn allows(&self, pixels: f64) -> bool {
        self.allowed.iter().any(|range| holds(range, pixels))
    }

    pub fn equal_to(&self, pixels: f64) -> Vec<&'a Definition> {
        let equal = self
            .steps
            .iter()
            .filter(|(step, _)| (step - pixels).abs() < SAME_LENGTH);
        equal.map(|&(_, definition)| definition).collect()
    }

    pub fn nearest(&self, pixels: f64) -> Option<(f64, &'a Definition)> {
        let landmarks = self.landmarks.iter().copied();
        landmarks.min_by(|a, b| (a.0 - pixels).abs().total_cmp(&(b.0 - pixels).abs()))
    }
}

pub(super) fn holds(range: &RangeInclusive<f64>, pixels: f64) -> bool {
    range.start() - SAME_LENGTH < pixels && pixels < range.end() + SAME_LENGTH
}

pub(super) fn pixels(value: &str) -> Option<f64> {
    Length::parse(value)?.pixels()
}
