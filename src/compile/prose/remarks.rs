//! The colors and lengths that prose allows or forbids, whether or not they are tokens.

use std::ops::RangeInclusive;

use super::extract::steps;
use super::statement::{self, Intent, Shape, Statement, Value, WalkEvent};
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::color::find_literals;
use crate::tokens::{Design, Length, Rgba, Shadow};

/// These say what a length measures.
const MEASURES: Cues = Cues::set(&[
    Cue::Font,
    Cue::Text,
    Cue::Heading,
    Cue::Body,
    Cue::Label,
    Cue::Mono,
    Cue::Radius,
    Cue::Shape,
    Cue::Spacing,
    Cue::Height,
    Cue::Measure,
    Cue::Border,
    Cue::Shadow,
    Cue::Tracking,
    Cue::Leading,
]);
/// These say what a color is for.
const USES: Cues = Cues::PARTS.union(Cues::STATES).with(&[
    Cue::Background,
    Cue::Page,
    Cue::Surface,
    Cue::Text,
    Cue::Heading,
    Cue::Body,
    Cue::Label,
    Cue::Border,
    Cue::Accent,
    Cue::Action,
    Cue::Link,
    Cue::Danger,
    Cue::Status,
    Cue::Shadow,
    Cue::Gradient,
]);
/// What stands between the two ends of a range.
const RANGE_WORDS: [&str; 12] = [
    "-", "–", "—", "~", "〜", "～", "to", "bis", "à", "a", "から", "到",
];

/// One list item, table row, paragraph or line of code.
pub(crate) struct Remark<'a> {
    /// Its sentences, without those that forbid something.
    pub sentences: Vec<&'a str>,
    /// The others.
    pub denials: Vec<&'a str>,
    pub is_about_type: bool,
    /// Its own cues, and those of the titles above it.
    pub cues: Cues,
    /// The colors that it names or assigns a use. Those that it only mentions are left out.
    pub colors: Vec<Rgba>,
    pub forbidden_colors: Vec<Rgba>,
    pub lengths: Vec<StatedLength<'a>>,
    pub shadows: Vec<Shadow>,
}

/// A length that the text allows.
pub(crate) struct StatedLength<'a> {
    pub pixels: RangeInclusive<f64>,
    /// The cues of its clause, column, label and headings.
    pub cues: Cues,
    /// For a table's row, the whole of it.
    pub sentence: &'a str,
}

pub(crate) fn remarks_of(design: &Design) -> Vec<Remark<'_>> {
    let mut remarks = Vec::new();
    statement::walk(design.markdown(), &design.text, &mut |found| {
        if let WalkEvent::Statement(statement) = found {
            remarks.push(Remark::new(&statement));
        }
    });
    remarks
}

impl<'a> Remark<'a> {
    fn new(statement: &Statement<'a>) -> Self {
        let colors = |is_wanted: &dyn Fn(&Value<'a>) -> bool| {
            let values = statement.values.iter().filter(|value| is_wanted(value));
            let literals = values.flat_map(|value| match value.color() {
                Some(color) => vec![color],
                // A shadow or a gradient.
                None => find_literals(value.written)
                    .into_iter()
                    .filter_map(Rgba::parse)
                    .collect(),
            });
            literals.collect()
        };
        let allows = |sentence: &&str| {
            statement.scope.intent != Intent::Forbids
                && !Cues::of(sentence).has_any(&[Cue::Negation, Cue::Ban, Cue::Others])
        };
        Self {
            sentences: sentences(statement).filter(allows).collect(),
            denials: sentences(statement).filter(|own| !allows(own)).collect(),
            is_about_type: statement.scope.topics.has(Cue::Type)
                && !Cues::of(statement.source).has(Cue::Fallback),
            cues: Cues::of(statement.source)
                | statement.outer.title.cues
                | statement.scope.title.cues
                | statement
                    .scope
                    .component
                    .map(|own| Cues::of(own.kind))
                    .unwrap_or_default(),
            shadows: statement
                .values
                .iter()
                .filter(|value| !value.is_forbidden)
                .filter_map(|value| Shadow::parse_declared(value.written))
                .collect(),
            colors: colors(&|value| !value.is_forbidden && is_given(value, statement)),
            forbidden_colors: colors(&|value| value.is_forbidden && value.color().is_some()),
            lengths: lengths(statement),
        }
    }
}

/// Whether the text gives a value to the product: by a label, in a table or in code, in a section
/// on tokens or components, or in a sentence that says what it is for.
fn is_given(value: &Value<'_>, statement: &Statement<'_>) -> bool {
    let scope = statement.scope;
    let cues = Cues::of(sentence_of(value, statement));
    let is_listed = statement.is_named() || statement.shape != Shape::Text;
    let is_in_place = scope.topics.has_any(&[Cue::Colors, Cue::Shadow, Cue::Type])
        || scope.is_about_a_component();
    !statement.is_about_others(value) && (is_listed || is_in_place || cues.meets(USES))
}

fn sentences<'a>(statement: &Statement<'a>) -> impl Iterator<Item = &'a str> {
    let parts = statement.source.split([';', '。']);
    parts
        .flat_map(|part| part.split(". "))
        .flat_map(|part| part.split(".\n"))
}

fn sentence_of<'a>(value: &Value<'a>, statement: &Statement<'a>) -> &'a str {
    let has_it = |sentence: &&str| {
        sentence
            .as_bytes()
            .as_ptr_range()
            .contains(&value.written.as_ptr())
    };
    sentences(statement)
        .find(has_it)
        .unwrap_or(statement.source)
}

fn lengths<'a>(statement: &Statement<'a>) -> Vec<StatedLength<'a>> {
    let steps = steps::find(statement);
    let above = statement.scope.topics | statement.outer.title.cues | statement.name_cues();
    let mut lengths = Vec::new();
    let mut clause = Cues::default();
    for (index, value) in statement.values.iter().enumerate() {
        // A clause without a subject of its own goes on with the one before: `Padding: 4px, 8px`.
        let own = Cues::of(value.before) | value.cues_after();
        if own.meets(MEASURES) || value.gap.len() == value.lead.len() {
            clause = own;
        }

        let step = steps.iter().find(|step| step.value.is(value));
        let length = step.map(|step| step.length).or(value.length());
        let pixels =
            length.and_then(|length| range(length, value, statement.values.get(index + 1)));
        let cues = clause | value.cell.column.cues | above;
        lengths.extend(
            pixels
                .filter(|_| !value.is_forbidden)
                .map(|pixels| StatedLength {
                    pixels,
                    cues,
                    sentence: sentence_of(value, statement),
                }),
        );
    }
    lengths
}

/// `14–16px` is one value, and `1rem to 2rem` goes on in the `next`.
fn range(
    first: Length,
    value: &Value<'_>,
    next: Option<&Value<'_>>,
) -> Option<RangeInclusive<f64>> {
    let goes_on = |next: &&Value<'_>| RANGE_WORDS.contains(&next.gap.trim_matches([' ', '`', '*']));
    let within = RANGE_WORDS.iter().find_map(|mark| {
        let (_, end) = value.written.trim_start_matches('-').split_once(mark)?;
        let number = Length::parse(end.trim())?.number;
        Some(Length { number, ..first })
    });
    let last = within
        .or_else(|| next.filter(goes_on)?.length())
        .filter(|last| last.pixels().is_some() && first.number >= 0.0)
        .unwrap_or(first);

    let unit = if first.unit.is_empty() {
        last.unit
    } else {
        first.unit
    };
    let (first, last) = (Length { unit, ..first }.pixels()?, last.pixels()?);
    Some(first.min(last)..=first.max(last))
}
