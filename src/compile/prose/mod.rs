//! Tokens from a body of prose, in three steps.
//!
//! 1. `statement` turns every list item, table row, fence line and sentence into one form.
//! 2. `extract` interprets each statement, and proposes ranked candidates.
//! 3. `reconcile` weighs the candidates against each other, and declares the tokens.

mod effects;
mod extract;
mod names;
mod reconcile;
mod remarks;
mod statement;
#[cfg(test)]
mod tests;
mod uses;

pub(crate) use effects::effects_of;
pub(crate) use extract::steps::is_step_name;
pub(crate) use remarks::{Remark, StatedLength, remarks_of};
pub(crate) use statement::is_a_ban;
pub(super) use uses::describe_colors;

use super::collect::Collector;
use crate::syntax::markdown::Markdown;
use crate::syntax::vocabulary::Cues;
use crate::tokens::{Mode, StatedPair};
use extract::Extractor;
use statement::{Certainty, Statement, ThemeTag, WalkEvent, has_letters};

/// Declares the tokens that the prose gives, and returns the pairs of colors that it states.
pub(super) fn read(markdown: &Markdown, collector: &mut Collector<'_>) -> Vec<StatedPair> {
    let text = collector.text;
    let mut declarer = reconcile::Declarer::new(collector);
    let mut extractor = Extractor::new(text);
    statement::walk(markdown, text, &mut |found| match found {
        WalkEvent::Statement(statement) => extractor.read(statement),
        WalkEvent::TooLong(source, limit) => extractor.note_too_long(source, limit),
        WalkEvent::Yaml(content, scope) => declarer.yaml(content, scope),
    });
    declarer.reconcile(extractor)
}

/// Whether a list item defines its label as the color `written`, as `Primary: #111` does.
pub(crate) fn gives_its_label(item: &str, written: &str) -> bool {
    let statement = Statement::alone(item);
    let is_a_plain_name = statement.label.parenthetical().is_empty();
    let first = statement.values.first();
    is_a_plain_name
        && first.is_some_and(|value| {
            value.written.starts_with(written) && !value.is_forbidden && !has_letters(value.lead)
        })
}

/// The theme that a heading or a sentence says that it is about.
pub(crate) fn theme_in(text: &str) -> Option<Mode> {
    let tag = ThemeTag::of_name(text, Cues::of(text));
    tag.filter(|tag| tag.certainty > Certainty::InName)
        .map(|tag| tag.mode)
}
