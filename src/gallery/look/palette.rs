//! The few colors that a design is known by.

use super::Scheme;
use crate::analysis::roles::{self, COLORFUL};
use crate::tokens::{Property, Rgba, Style, Token, Tokens};

const FEWEST_COLORS: usize = 4;
const MOST_COLORS: usize = 7;
/// Colors nearer than this would read as one in a narrow strip.
const DISTINCT: f32 = 11.0;

/// The accent, the other colors of the brand, and then its neutrals.
pub(super) fn characteristic(tokens: &Tokens, scheme: &Scheme) -> Vec<Rgba> {
    let own = tokens
        .colors
        .iter()
        .filter(|token| token.value.rgba.is_opaque() && !roles::is_incidental(token));
    let own: Vec<Rgba> = own
        .map(|token| token.value.rgba)
        .filter(|color| color.distance(scheme.page) > 5.0)
        .collect();
    let with_chroma = |range: std::ops::Range<f32>| {
        own.iter()
            .copied()
            .filter(move |color| range.contains(&color.lch().chroma))
    };
    let mut chosen = vec![lead(tokens, scheme)];
    let mut take = |colors: &mut dyn Iterator<Item = Rgba>, distance: f32, most: usize| {
        for color in colors {
            if chosen.len() < most && chosen.iter().all(|other| other.distance(color) > distance) {
                chosen.push(color);
            }
        }
    };
    take(&mut [scheme.accent].into_iter(), DISTINCT, MOST_COLORS);
    // Other hues first, and only then shades of those.
    take(
        &mut with_chroma(COLORFUL..1.0).filter(|color| color.lch().lightness > 0.45),
        2.0 * DISTINCT,
        MOST_COLORS - 2,
    );
    take(
        &mut with_chroma(COLORFUL / 3.0..1.0),
        DISTINCT,
        MOST_COLORS - 2,
    );
    take(
        &mut [scheme.text].into_iter().chain(own.iter().copied()),
        DISTINCT,
        MOST_COLORS,
    );
    take(
        &mut [scheme.muted, scheme.border, scheme.surface].into_iter(),
        3.0,
        FEWEST_COLORS,
    );
    chosen
}

/// The accent, unless the design keeps it for details and fills its buttons with ink.
fn lead(tokens: &Tokens, scheme: &Scheme) -> Rgba {
    let fill = |token: &Token<Style>| token.value.color(Property::BackgroundColor);
    let is_a_fill = tokens
        .components
        .iter()
        .any(|component| fill(component) == Some(scheme.accent));
    let is_the_brand = tokens.colors.iter().any(|token| {
        token.value.rgba == scheme.accent
            && ["brand", "primary"]
                .iter()
                .any(|word| token.name().contains(word))
    });
    let button = roles::primary_button(tokens)
        .and_then(fill)
        .filter(|color| color.is_opaque() && color.distance(scheme.page) > 20.0);
    button
        .filter(|_| !is_a_fill && !is_the_brand)
        .unwrap_or(scheme.accent)
}

/// Three colors that stand out from `backdrop` and from a card.
pub(super) fn for_picture(palette: &[Rgba], scheme: &Scheme, backdrop: Rgba) -> [Rgba; 3] {
    let stands_out =
        |color: &Rgba| color.distance(backdrop) > 15.0 && color.distance(scheme.surface) > 13.0;
    let mut visible = palette.iter().copied().filter(stands_out).peekable();
    let lead = visible
        .peek()
        .copied()
        .unwrap_or(backdrop.mix(backdrop.ink(), 0.6));
    [1.0, 0.6, 0.35].map(|share| visible.next().unwrap_or(backdrop.mix(lead, share)))
}
