//! The properties that a statement gives a component.

mod phrase;
pub(super) mod pieces;

pub(in crate::compile::prose) use pieces::Known;

use crate::base::text::cut;
use crate::compile::prose::statement::{Cell, Statement, Subject, clauses};
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::Property;
use phrase::Phrase;
use pieces::Piece;

const PROPERTY_WORDS: Cues = Cues::set(&[
    Cue::Background,
    Cue::Text,
    Cue::Label,
    Cue::Border,
    Cue::Radius,
    Cue::Shape,
    Cue::Padding,
    Cue::Height,
    Cue::Shadow,
    Cue::Solid,
]);

pub(in crate::compile::prose) struct Setting<'a> {
    /// The variant and the state that it is for.
    pub subject: Subject<'a>,
    pub property: Property,
    /// `None` when it is stated in a way that cannot be read, so that no later value stands in.
    pub css: Option<String>,
    pub written: &'a str,
}

pub(in crate::compile::prose) fn settings<'a>(
    statement: &Statement<'a>,
    subject: Subject<'a>,
    known: &Known,
) -> Vec<Setting<'a>> {
    let cells = statement
        .cells
        .iter()
        .filter(|cell| !cell.column.is_usage());
    cells
        .flat_map(|&cell| in_cell(statement, cell, subject, known))
        .collect()
}

fn in_cell<'a>(
    statement: &Statement<'a>,
    cell: Cell<'a>,
    mut subject: Subject<'a>,
    known: &Known,
) -> Vec<Setting<'a>> {
    let is_a_button = subject.kind == "button";
    let given = cell.column.cues | statement.label.cues;
    subject.state = Subject::state_in(cell.column.cues).or(subject.state);
    let mut settings = Vec::new();

    for (index, mut clause) in clauses(cell.text).flat_map(listed_in_brackets).enumerate() {
        let variant = subject
            .turned_by(clause)
            .filter(|_| !given.meets(PROPERTY_WORDS));
        if let Some(variant) = variant {
            subject = variant;
            clause = &clause[clause.find(['(', '（', '=', ':']).unwrap_or_default()..];
        }

        let pieces = pieces::of(statement, cell, clause, known);
        // `Text: Inter 17pt, white` gives the color after the type.
        let is_unsaid = |setting: &Setting<'_>| {
            Some(setting.property) != implied_property(given, statement.label.text)
        };
        let is_a_late_color = settings.iter().all(is_unsaid)
            && given.meets(PROPERTY_WORDS)
            && matches!(pieces[..], [Piece::Color(..)]);
        let mut is_opening = index == 0 || variant.is_some() || is_a_late_color;
        for pieces in pieces.split(|piece| piece.cues().has(Cue::And)) {
            let cues: Cues = pieces.iter().map(Piece::cues).collect();
            subject.state = Subject::state_in(cues).or(subject.state);
            // Another variant has begun: `…, and secondary buttons are white`.
            if !is_opening && cues.has(Cue::Secondary) && cues.has(Cue::Button) {
                return settings;
            }
            if cues.has_any(&[Cue::Negation, Cue::No, Cue::Ban])
                || is_a_button && cues.has(Cue::Part)
            {
                continue;
            }

            let phrase = Phrase {
                pieces,
                cues,
                subject,
                implied: implied_property(given, statement.label.text).filter(|_| is_opening),
                may_be_a_fill: is_opening && is_a_button && !given.meets(PROPERTY_WORDS),
            };
            let found = phrase.settings();
            is_opening &= found.is_empty();
            settings.extend(found);
        }
    }
    settings
}

/// Splits `primary (moss fill, white text)` at its commas. Other brackets stay whole.
fn listed_in_brackets(clause: &str) -> impl Iterator<Item = &str> {
    let is_a_list =
        cut(clause, " (").is_some_and(|(_, inside)| Cues::of(inside).meets(PROPERTY_WORDS));
    let mut depth = 0;
    clause.split(move |character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        is_a_list && character == ',' && depth <= 1
    })
}

/// The property that a label or a column's title names.
fn implied_property(cues: Cues, label: &str) -> Option<Property> {
    const BY_CUE: [(Cue, Property); 9] = [
        (Cue::Background, Property::BackgroundColor),
        (Cue::Border, Property::BorderColor),
        (Cue::Text, Property::TextColor),
        (Cue::Label, Property::TextColor),
        (Cue::Radius, Property::Rounded),
        (Cue::Shape, Property::Rounded),
        (Cue::Padding, Property::Padding),
        (Cue::Height, Property::Height),
        (Cue::Shadow, Property::Shadow),
    ];
    if label == "color" {
        return Some(Property::TextColor);
    }
    let is_one_side = ["-top", "-bottom", "-left", "-right"]
        .iter()
        .any(|side| label.ends_with(side));
    let named = BY_CUE
        .into_iter()
        .find(|&(cue, _)| cues.has(cue) && !is_one_side);
    named.map(|(_, property)| property)
}
