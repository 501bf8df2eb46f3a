//! What a design's text allows beyond its tokens.

mod measures;

use std::ops::RangeInclusive;

use compact_str::CompactString;
use foldhash::{HashMap, HashSet};

pub(crate) use measures::StatedMeasures;

use crate::base::text::has_word_in;
use crate::compile::{Remark, remarks_of};
use crate::scan::classes::Class;
use crate::scan::tailwind::utility::Utility;
use crate::scan::variables::first_use;
use crate::syntax::markdown::Kind;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::color::find_literals;
use crate::tokens::{Design, ElementKind, Rgba, Shadow};

/// In pixels: what Tailwind's `p-1` is.
pub(super) const TAILWIND_STEP: f64 = 4.0;
/// In pixels. Outside these, a length beside the word `grid` is a line's width or a gap between cards.
pub(super) const GRID_UNITS: RangeInclusive<f64> = 4.0..=10.0;
const GRID_WORDS: [&str; 6] = ["base", "baseline", "unit", "grid", "multiples", "rhythm"];
const COMPONENTS: [(ElementKind, Cue); 4] = [
    (ElementKind::Button, Cue::Button),
    (ElementKind::Input, Cue::Input),
    (ElementKind::Card, Cue::Card),
    (ElementKind::Badge, Cue::Badge),
];

pub(crate) struct ProseAllowances {
    /// What every spacing is to be a multiple of.
    pub grid: Option<f64>,
    pub measures: StatedMeasures,
    /// Those of the remarks on a kind of component.
    pub by_kind: HashMap<ElementKind, StatedMeasures>,
    pub shadows: Vec<Shadow>,
    /// Both are opaque.
    colors: HashSet<Rgba>,
    forbidden_colors: HashSet<Rgba>,
    /// Every word that could be a class, a shade or a variable, with the remarks that have it.
    names: HashMap<CompactString, Vec<usize>>,
    colors_by_remark: Vec<Vec<Rgba>>,
    is_about_type: Vec<bool>,
}

impl ProseAllowances {
    /// A length beside one of the `families` is a font size.
    pub(super) fn new(design: &Design, families: &[String]) -> Self {
        let remarks = remarks_of(design);
        let measures = |cue: Option<Cue>| {
            let own = remarks
                .iter()
                .filter(|remark| cue.is_none_or(|cue| remark.cues.has(cue)));
            StatedMeasures::new(&Vec::from_iter(own), families)
        };
        let written = written_values(design);

        let forbidden = remarks.iter().flat_map(|remark| &remark.forbidden_colors);
        let forbidden: HashSet<_> = forbidden.map(|color| color.opaque()).collect();
        let allowed = remarks.iter().flat_map(|remark| remark.colors.clone());
        let anywhere = written
            .iter()
            .flat_map(|value| find_literals(value))
            .filter_map(Rgba::parse);
        let anywhere = anywhere.filter(|color| !forbidden.contains(&color.opaque()));

        Self {
            measures: measures(None),
            by_kind: COMPONENTS
                .iter()
                .map(|&(kind, cue)| (kind, measures(Some(cue))))
                .collect(),
            shadows: written
                .iter()
                .filter_map(|value| Shadow::parse_declared(value))
                .chain(remarks.iter().flat_map(|remark| remark.shadows.clone()))
                .collect(),
            colors: allowed.chain(anywhere).map(Rgba::opaque).collect(),
            forbidden_colors: forbidden,
            grid: remarks.iter().find_map(grid_in),
            names: places_of_names(&remarks),
            is_about_type: remarks.iter().map(|remark| remark.is_about_type).collect(),
            colors_by_remark: remarks.into_iter().map(|remark| remark.colors).collect(),
        }
    }

    pub fn allows_color(&self, color: Rgba) -> bool {
        self.colors.contains(&color.opaque())
    }

    pub fn forbids_color(&self, color: Rgba) -> bool {
        self.forbidden_colors.contains(&color.opaque())
    }

    /// Whether it has a shade such as `blue-600`, or a variable.
    pub fn allows_name(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    /// Whether one remark has each word of a family's name.
    pub fn allows_font(&self, family: &str) -> bool {
        let mut places = family
            .split(' ')
            .map(|word| self.names.get(word).map_or(&[][..], Vec::as_slice));
        let first = places.next().unwrap_or_default();
        first.iter().any(|remark| {
            self.is_about_type[*remark] && places.clone().all(|own| own.contains(remark))
        })
    }

    /// Whether one remark has both colors, each by its value or by what the code calls it.
    pub fn puts_together(&self, colors: [(Rgba, &str); 2]) -> bool {
        let has = |remark: usize, &(color, name): &(Rgba, &str)| {
            let by_name = self.names.get(name);
            self.colors_by_remark[remark].contains(&color)
                || by_name.is_some_and(|places| places.binary_search(&remark).is_ok())
        };
        (0..self.colors_by_remark.len()).any(|remark| colors.iter().all(|color| has(remark, color)))
    }
}

/// The values in the YAML that are no tokens, and the code of the fences. A comment or a description only mentions one.
fn written_values(design: &Design) -> Vec<&str> {
    let mut nodes: Vec<_> = design
        .metadata
        .iter()
        .filter(|entry| entry.key != crate::compile::forbid::KEY)
        .map(|entry| &entry.node)
        .filter(|node| node.text().is_none())
        .collect();
    let components = design.tokens().components.iter();
    let extras = components.flat_map(|token| &token.value.extras);
    let mut values: Vec<_> = extras.map(|(_, text)| &**text).collect();
    while let Some(node) = nodes.pop() {
        match node.text() {
            Some(text) => values.push(text),
            None => nodes.extend(
                node.items()
                    .iter()
                    .chain(node.entries().iter().map(|entry| &entry.node)),
            ),
        }
    }
    let fenced = design
        .markdown()
        .blocks
        .iter()
        .filter(|block| matches!(block.kind, Kind::Fence { .. }));
    values.extend(fenced.map(|block| block.span.slice(&design.text)));
    values
}

/// A class or a variable also counts as the name of its color, and a path as that of its file.
fn places_of_names(remarks: &[Remark<'_>]) -> HashMap<CompactString, Vec<usize>> {
    let mut places: HashMap<_, Vec<_>> = HashMap::default();
    for (index, remark) in remarks.iter().enumerate() {
        for name in words_of(remark).flat_map(|word| {
            [
                word,
                name_of_color(word),
                word.rsplit('/').next().unwrap_or(word),
            ]
        }) {
            places.entry(name.into()).or_default().push(index);
        }
    }
    places
}

fn words_of<'a>(remark: &Remark<'a>) -> impl Iterator<Item = &'a str> {
    let is_a_gap = |c: char| !c.is_ascii_graphic() || "`'\",|*(){}".contains(c);
    let words = remark
        .sentences
        .iter()
        .flat_map(move |sentence| sentence.split(is_a_gap));
    words
        .map(|word| word.trim_end_matches(['.', ':']))
        .filter(|word| !word.is_empty())
}

/// What a class or a `var()` calls its color.
pub(super) fn name_in(written: &str) -> &str {
    name_of_color(first_use(written).map_or(written, |(_, variable, _)| variable))
}

/// `blue-600`, from `hover:bg-blue-600/50`, `--color-blue-600` or `colors.blue-600`.
fn name_of_color(word: &str) -> &str {
    let after = ["--color-", "--", "colors."]
        .iter()
        .find_map(|start| word.strip_prefix(start));
    after.unwrap_or_else(|| {
        let class = Class::parse(word).utility;
        Some(Utility::parse(class).value)
            .filter(|value| !value.is_empty())
            .unwrap_or(class)
    })
}

/// The unit in `Spacing follows an 8px grid`.
fn grid_in(remark: &Remark<'_>) -> Option<f64> {
    let first = remark.lengths.first()?;
    let unit = Some(*first.pixels.start()).filter(|pixels| GRID_UNITS.contains(pixels));
    unit.filter(|_| is_about_spacing(first.sentence) && names_a_grid(first.sentence))
}

pub(super) fn names_a_grid(text: &str) -> bool {
    has_word_in(text, &GRID_WORDS) || !text.is_ascii() && Cues::of(text).has(Cue::Default)
}

fn is_about_spacing(line: &str) -> bool {
    Cues::of(line).has(Cue::Spacing) || line.contains("px grid") || line.contains("px base")
}
