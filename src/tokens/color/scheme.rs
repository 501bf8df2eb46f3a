//! `light-dark()`, which holds a color for each scheme.

use std::borrow::Cow;

use super::parse::closing;
use crate::tokens::{Mode, css};

const OPENING: &str = "light-dark(";

pub(crate) fn has_both_schemes(text: &str) -> bool {
    text.contains(OPENING)
}

/// `text` with each `light-dark()` in it replaced by its half for `mode`.
pub(crate) fn in_scheme(text: &str, mode: Mode) -> Cow<'_, str> {
    let mut text = Cow::Borrowed(text);
    while has_both_schemes(&text)
        && let Some(start) = text.rfind(OPENING)
        && let Some(length) = closing(&text[start + OPENING.len() - 1..])
    {
        let (inside, end) = (start + OPENING.len(), start + OPENING.len() + length);
        let [light, dark] = css::split(&text[inside..end - 1], ',')[..] else {
            break;
        };
        let half = if mode == Mode::Dark { dark } else { light };
        text = [&text[..start], half, &text[end..]].concat().into();
    }
    text
}
