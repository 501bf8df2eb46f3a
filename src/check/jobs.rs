//! Whether a token is for what the code uses its value for.

use super::owner::Owner;
use super::values::{Measure, Source, Value};
use crate::analysis::roles::COLORFUL;
use crate::base::text::{has_word_in, words};
use crate::compile::is_step_name;
use crate::scan::Syntax;
use crate::scan::files::File;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::{Definition, Rgba};

#[derive(Clone, Copy, PartialEq)]
enum Job {
    Text,
    Fill,
    Line,
}

pub(super) fn suits(token: &Definition, value: &Value<'_>, file: &File) -> bool {
    match value.measure {
        Measure::Color(color) => {
            job_in_code(value, file).is_none_or(|used| suits_job(token, color, used))
        }
        Measure::Spacing(_) => Owner::of(value, file).is_none_or(|owner| suits_place(token, owner)),
        _ => true,
    }
}

/// Such as `table-row-line`. Its value is more often elsewhere by chance.
pub(super) fn is_for_one_part(token: &Definition) -> bool {
    Cues::of(&token.name).meets(Cues::PARTS)
}

/// A button's padding equals the page's `gutter` only by chance. A step of a scale is for anything,
/// and a class does not say what its element is.
fn suits_place(token: &Definition, owner: Owner<'_>) -> bool {
    let name = words(&token.name);
    let is_a_step =
        |word: &str| is_step_name(word) || word.starts_with(|c: char| c.is_ascii_digit());
    let names_it = |text: &str| words(text).iter().any(|word| name.contains(word));
    owner.declaration.scope.syntax == Syntax::Utility
        || name.last().is_some_and(|last| is_a_step(last))
        || owner.is_named(names_it)
}

/// Gray text equals a gray border, and white text a white page, only by chance.
fn suits_job(token: &Definition, color: Rgba, used: Job) -> bool {
    let is_plain = [Rgba::WHITE, Rgba::BLACK].contains(&color);
    match job_by_name(&token.name) {
        _ if color.lch().chroma > COLORFUL
            || has_word_in(&token.name, &["white", "black", "ink"]) =>
        {
            true
        }
        Some(Job::Text) => used == Job::Text,
        Some(job) if is_plain => used == job,
        Some(Job::Line) => used == Job::Line,
        Some(Job::Fill) => used != Job::Text,
        None => !(is_plain && used == Job::Text),
    }
}

fn job_by_name(name: &str) -> Option<Job> {
    let cues = Cues::of(name);
    let jobs = [
        (Job::Text, &[Cue::Text, Cue::On][..]),
        (Job::Line, &[Cue::Border]),
        (
            Job::Fill,
            &[Cue::Background, Cue::Surface, Cue::Page, Cue::Card],
        ),
    ];
    let found = jobs.into_iter().find(|(_, own)| cues.has_any(own));
    found.map(|(job, _)| job)
}

fn job_in_code(value: &Value<'_>, file: &File) -> Option<Job> {
    /// In pixels: a box this thin is a line.
    const THICKEST_LINE: f64 = 4.0;
    let sides = || {
        Owner::of(value, file)
            .into_iter()
            .flat_map(Owner::size)
            .flatten()
    };
    let property = match value.source {
        Source::Literal(_, declaration) => &declaration.name,
        Source::Stock(_, class) => class?.utility,
        Source::Named => return None,
    };
    match property.split('-').next()? {
        "color" | "text" => Some(Job::Text),
        "background" | "bg" if sides().any(|side| side <= THICKEST_LINE) => Some(Job::Line),
        "background" | "bg" => Some(Job::Fill),
        "border" | "divide" => Some(Job::Line),
        _ => None,
    }
}
