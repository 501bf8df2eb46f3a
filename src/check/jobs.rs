//! Whether a color token is for what the code paints with its value.

use super::values::{Measure, Source, Value};
use crate::analysis::roles::COLORFUL;
use crate::base::text::has_word_in;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::{Definition, Rgba};

#[derive(Clone, Copy, PartialEq)]
enum Job {
    Text,
    Fill,
    Line,
}

/// Gray text equals a gray border, and white text a white page, only by chance.
pub(super) fn suits(token: &Definition, value: &Value<'_>) -> bool {
    let (Measure::Color(color), Some(used)) = (&value.measure, job_in_code(value)) else {
        return true;
    };
    let is_plain = [Rgba::WHITE, Rgba::BLACK].contains(color);
    match job_by_name(&token.name) {
        _ if color.lch().chroma > COLORFUL
            || has_word_in(&token.name, &["white", "black", "ink"]) =>
        {
            true
        }
        Some(Job::Text) => used == Job::Text,
        Some(job) if is_plain => used == job,
        Some(Job::Fill | Job::Line) => used != Job::Text,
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

fn job_in_code(value: &Value<'_>) -> Option<Job> {
    let property = match value.source {
        Source::Literal(_, declaration) => &declaration.name,
        Source::Stock(_, class) => class?.utility,
        Source::Named => return None,
    };
    match property.split('-').next()? {
        "color" | "text" => Some(Job::Text),
        "background" | "bg" => Some(Job::Fill),
        "border" | "divide" => Some(Job::Line),
        _ => None,
    }
}
