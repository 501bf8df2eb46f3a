//! Whether a color token is for what the code paints with its value. This only ranks suggestions.

use super::values::{Measure, Source, Value};
use crate::analysis::roles::COLORFUL;
use crate::base::text::has_word_in;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::Definition;

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Text,
    Fill,
    Line,
}

/// Gray text equals a gray border, and white text a white page, only by chance.
pub(super) fn suits(token: &Definition, value: &Value<'_>) -> bool {
    let (Measure::Color(color), Some(used)) = (&value.measure, in_code(value)) else {
        return true;
    };
    let is_plain = color.is_white_or_black();
    match by_name(&token.name) {
        _ if color.lch().chroma > COLORFUL
            || has_word_in(&token.name, &["white", "black", "ink"]) =>
        {
            true
        }
        Some(Purpose::Fill) if !is_plain => used != Purpose::Text,
        Some(purpose) => used == purpose,
        None => !(is_plain && used == Purpose::Text),
    }
}

fn by_name(name: &str) -> Option<Purpose> {
    let cues = Cues::of(name);
    let purposes = [
        (Purpose::Text, &[Cue::Text, Cue::On][..]),
        (Purpose::Line, &[Cue::Border]),
        (
            Purpose::Fill,
            &[Cue::Background, Cue::Surface, Cue::Page, Cue::Card],
        ),
    ];
    purposes
        .into_iter()
        .find_map(|(purpose, own)| cues.has_any(own).then_some(purpose))
}

fn in_code(value: &Value<'_>) -> Option<Purpose> {
    let property = match value.source {
        Source::Literal(_, declaration) => &declaration.name,
        Source::Stock(_, class) => class?.utility,
        Source::Step | Source::Named => return None,
    };
    match property.split('-').next()? {
        "color" | "text" => Some(Purpose::Text),
        "background" | "bg" => Some(Purpose::Fill),
        "border" | "divide" => Some(Purpose::Line),
        _ => None,
    }
}
