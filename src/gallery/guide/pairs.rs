//! Which of a theme's colors can be read on its page, its surface and its accent.

use std::collections::HashSet;

use serde::Serialize;

use crate::analysis::roles::Roles;
use crate::tokens::color::contrast::{READABLE, format_ratio};
use crate::tokens::{Rgba, Tokens};

#[derive(Serialize)]
pub(super) struct Fill<'a> {
    name: &'a str,
    color: Rgba,
    /// The strongest first.
    texts: Vec<Text<'a>>,
}

#[derive(Serialize)]
struct Text<'a> {
    name: &'a str,
    color: Rgba,
    ratio: String,
}

/// Each of those fills that is a token, with the tokens that pass AA on it as body text.
pub(super) fn passing(tokens: &Tokens) -> Vec<Fill<'_>> {
    let scheme = Roles::pick(tokens).scheme;
    let mut seen = HashSet::new();
    [scheme.background, scheme.surface, scheme.accent]
        .into_iter()
        .filter_map(|paint| Some((paint.name()?, scheme.on_page(paint))))
        .filter(|&(_, color)| seen.insert(color))
        .map(|(name, color)| Fill {
            name,
            color,
            texts: readable_on(color, tokens),
        })
        .filter(|fill| !fill.texts.is_empty())
        .collect()
}

fn readable_on(fill: Rgba, tokens: &Tokens) -> Vec<Text<'_>> {
    let colors = tokens.colors.iter();
    let mut passing: Vec<_> = colors
        .map(|token| (token, token.value.rgba.contrast_on(fill)))
        .filter(|&(_, ratio)| ratio >= READABLE)
        .collect();
    passing.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    let texts = passing.into_iter().map(|(token, ratio)| Text {
        name: token.name(),
        color: token.value.rgba,
        ratio: format_ratio(ratio),
    });
    texts.collect()
}
