//! The colors of success, information, warning and danger. One that a design lacks is not made up.

use super::Variables;
use crate::analysis::roles::{self, COLORFUL, Scheme};
use crate::base::text::words;
use crate::tokens::color::contrast::READABLE;
use crate::tokens::{Color, Rgba, Token, Tokens};

const STATUSES: [(&str, &[&str]); 3] = [
    ("success", &["success", "positive", "ok", "成功", "성공"]),
    (
        "info",
        &["info", "information", "informational", "announcement"],
    ),
    ("warning", &["warning", "warn", "caution", "警告", "경고"]),
];
/// The status color's share in the tint behind its label.
const TINT: f64 = 0.12;
/// The text's share in the tint of a status that has no color.
const NEUTRAL_TINT: f64 = 0.09;

pub(super) fn describe(tokens: &Tokens, scheme: &Scheme<'_>, variables: &mut Variables<'_>) {
    let neutral = scheme.page().mix(scheme.on_page(scheme.text), NEUTRAL_TINT);
    variables.set("neutral-tint", neutral);
    variables.set_text("on-neutral-tint", scheme.text_on(neutral));

    let named = STATUSES
        .iter()
        .map(|&(status, cues)| (status, find(tokens, cues)));
    for (status, color) in
        named.chain([("danger", scheme.danger.token.map(|token| token.value.rgba))])
    {
        let Some(color) = color.map(|color| color.over(scheme.page())) else {
            continue;
        };
        let tint = scheme.page().mix(color, TINT);
        variables.set(status, color);
        variables.set(format_args!("{status}-tint"), tint);
        variables.set_text(
            format_args!("on-{status}-tint"),
            if color.contrast_on(tint) >= READABLE {
                color
            } else {
                scheme.text_on(tint)
            },
        );
    }
}

/// The color with the plainest name for a status, or else the first that is described as one.
fn find(tokens: &Tokens, cues: &[&str]) -> Option<Rgba> {
    let has_a_cue = |text: &str| words(text).iter().any(|word| cues.contains(&&**word));
    let colorful = || {
        tokens.colors.iter().filter(|token| {
            token.value.rgba.is_opaque() && token.value.rgba.lch().chroma > COLORFUL
        })
    };
    let is_described = |token: &&Token<Color>| {
        token.definition.note.as_deref().is_some_and(has_a_cue) && roles::is_incidental(token)
    };

    let named = colorful()
        .filter(|token| has_a_cue(token.name()))
        .min_by_key(|token| token.name().len());
    named
        .or_else(|| colorful().find(is_described))
        .map(|token| token.value.rgba)
}
