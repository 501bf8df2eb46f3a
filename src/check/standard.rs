//! What a design allows: its palette, its scales and its fonts.

use std::ops::RangeInclusive;

use foldhash::HashSet;
use indexmap::IndexSet;

use super::counterparts::{Counterparts, font_key, is_rounding_of};
use crate::analysis::roles;
use crate::base::lines::Lines;
use crate::export::{shadcn, variables};
use crate::tokens::color::find_literals;
use crate::tokens::dimension::split_number;
use crate::tokens::{Definition, Design, Group, Length, Mode, Property, Rgba, Tokens, css, font};

/// A design with one font size has named its body text, and no scale.
const FEWEST_SIZES: usize = 2;
/// In pixels. Nearer lengths differ only by rounding, as `0.813rem` and `13px` do.
const SAME_LENGTH: f64 = 0.06;

pub(crate) struct Standard<'a> {
    pub design: &'a Design,
    pub counterparts: Counterparts<'a>,
    /// The opaque form of every color that the tokens state, or that an export mixes from them.
    palette: HashSet<Rgba>,
    /// Those that the text has, whatever it says about them.
    mentioned: HashSet<Rgba>,
    pub sizes: Scale<'a>,
    pub radii: Scale<'a>,
    pub spacing: Scale<'a>,
    /// Every family of every stack, by [`font_key`].
    fonts: HashSet<String>,
    /// What the exports call the tokens.
    pub variables: IndexSet<String>,
    pub modes: Vec<Mode>,
}

/// It is empty when the design has no such scale.
#[derive(Default)]
pub(crate) struct Scale<'a> {
    /// The tokens of one fixed length, in pixels.
    pub steps: Vec<(f64, &'a Definition)>,
    /// Those, and what components, fluid tokens and ranges allow.
    allowed: Vec<RangeInclusive<f64>>,
}

impl<'a> Standard<'a> {
    pub fn new(design: &'a Design) -> Self {
        let themes = || design.themes.iter().map(|theme| &theme.tokens);
        let tokens = design.tokens();
        let charts = shadcn::chart_names(tokens);
        let mixes = themes()
            .filter(|tokens| !tokens.colors.is_empty())
            .flat_map(|tokens| shadcn::Palette::new(tokens, &charts).paints.into_values())
            .map(|paint| paint.color.opaque());

        let styles = tokens.typography.iter().chain(&tokens.components);
        let stacks = styles.filter_map(|style| style.value.get(Property::FontFamily));
        let mut sizes = Scale::new(design, Group::Typography, &[Property::FontSize]);
        if sizes.allowed.len() < FEWEST_SIZES {
            sizes = Scale::default();
        }

        Self {
            design,
            counterparts: Counterparts::new(design),
            palette: themes().flat_map(stated_colors).chain(mixes).collect(),
            mentioned: find_literals(&design.text)
                .into_iter()
                .filter_map(Rgba::parse)
                .map(Rgba::opaque)
                .collect(),
            sizes,
            radii: Scale::new(design, Group::Rounded, &[Property::Rounded]),
            spacing: Scale::new(design, Group::Spacing, &[Property::Padding, Property::Gap]),
            fonts: stacks
                .flat_map(font::families)
                .map(|family| font_key(&family))
                .collect(),
            variables: variables::standard(tokens, "")
                .into_iter()
                .map(|each| format!("--{}", each.name))
                .collect(),
            modes: themes().map(roles::mode).collect(),
        }
    }

    pub fn has_color(&self, written: &str, color: Rgba) -> bool {
        self.palette.contains(&color.opaque())
            || self
                .palette
                .iter()
                .any(|&token| is_rounding_of(written, color, token))
    }

    pub fn mentions_color(&self, color: Rgba) -> bool {
        self.mentioned.contains(&color.opaque())
    }

    pub fn has_fonts(&self) -> bool {
        !self.fonts.is_empty()
    }

    pub fn has_font(&self, family: &str) -> bool {
        self.fonts.contains(&font_key(family))
    }

    pub fn has_a_font_for_code(&self) -> bool {
        self.fonts
            .iter()
            .any(|family| family.contains("mono") || family.contains("code"))
    }
}

fn stated_colors(tokens: &Tokens) -> Vec<Rgba> {
    let fields = tokens
        .components
        .iter()
        .flat_map(|component| &component.value.fields);
    let groups = [
        Group::Colors,
        Group::Shadows,
        Group::Gradients,
        Group::Borders,
    ];
    let simple = groups
        .into_iter()
        .flat_map(|group| tokens.simple(group))
        .map(|token| token.css);
    simple
        .chain(fields.map(|field| field.css.as_str()))
        .flat_map(|value| {
            let halves = css::function(value).filter(|(name, _)| name == "light-dark");
            let inside = halves.map_or_else(
                || find_literals(value),
                |(_, halves)| css::split(halves, ','),
            );
            inside.into_iter().chain([value])
        })
        .filter_map(Rgba::parse)
        .filter(|color| color.alpha > 0)
        .map(Rgba::opaque)
        .collect()
}

impl<'a> Scale<'a> {
    /// The tokens of `group`, and the `properties` of type styles and components.
    fn new(design: &'a Design, group: Group, properties: &[Property]) -> Self {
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
        let lines = Lines::new(&design.text);
        for (value, definition) in simple.chain(of_styles(group)) {
            scale
                .steps
                .extend(pixels(value).map(|pixels| (pixels, definition)));
            scale.allow(value);
            if definition.is_inferred && definition.key_span.is_own() {
                scale
                    .allowed
                    .extend(ranges_in(lines.line_at(definition.key_span.start)));
            }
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

    pub fn allows(&self, pixels: f64) -> bool {
        self.allowed.iter().any(|range| {
            *range.start() - SAME_LENGTH < pixels && pixels < range.end() + SAME_LENGTH
        })
    }

    /// A scale that is only a base unit has every multiple of that.
    pub fn is_a_multiple(&self, pixels: f64) -> bool {
        matches!(self.steps[..], [(unit, token)] if unit > 0.0
            && ["base", "unit", "grid"].iter().any(|word| token.name.contains(word))
            && (pixels % unit) < SAME_LENGTH)
    }

    pub fn equal_to(&self, pixels: f64) -> Vec<&'a Definition> {
        let equal = self
            .steps
            .iter()
            .filter(|(step, _)| (step - pixels).abs() < SAME_LENGTH);
        equal.map(|&(_, definition)| definition).collect()
    }

    pub fn nearest(&self, pixels: f64) -> Option<(f64, &'a Definition)> {
        let steps = self.steps.iter().copied();
        steps.min_by(|a, b| (a.0 - pixels).abs().total_cmp(&(b.0 - pixels).abs()))
    }
}

fn pixels(value: &str) -> Option<f64> {
    Length::parse(value)?.pixels()
}

/// The ranges such as `14–16px` in a line of prose, whose tokens have only the first end.
fn ranges_in(line: &str) -> impl Iterator<Item = RangeInclusive<f64>> {
    line.match_indices(['-', '–', '~', '〜'])
        .filter_map(|(at, mark)| {
            let before = line[..at]
                .trim_end()
                .trim_end_matches(|c: char| c.is_ascii_alphabetic());
            let first = &before[before
                .trim_end_matches(|c: char| c.is_ascii_digit() || c == '.')
                .len()..];
            let (last, rest) = split_number(line[at + mark.len()..].trim_start())?;
            let unit = ["px", "rem"]
                .into_iter()
                .find(|unit| rest.starts_with(unit))?;
            let end = |number| Length { number, unit }.pixels();
            Some(end(first.parse().ok()?)?..=end(last)?)
        })
}
