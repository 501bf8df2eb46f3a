//! The few colors that a design is known by.

use super::Scheme;
use crate::compile::roles::{self, COLORFUL};
use crate::tokens::{Rgba, Tokens};

const MOST_COLORS: usize = 7;
/// Colors nearer than this would read as one in a narrow strip.
const DISTINCT: f32 = 11.0;

/// The accent, the other colors of the brand, and then its neutrals.
pub(super) fn characteristic(tokens: &Tokens, scheme: &Scheme) -> Vec<Rgba> {
    let own = tokens
        .colors
        .iter()
        .filter(|token| token.value.rgba.is_opaque() && !roles::is_incidental(token));
    let own: Vec<Rgba> = own.map(|token| token.value.rgba).collect();
    let with_chroma = |range: std::ops::Range<f32>| {
        own.iter().copied().filter(move |color| range.contains(&color.lch().chroma))
    };
    let mut chosen = vec![scheme.accent];
    let mut take = |colors: &mut dyn Iterator<Item = Rgba>, distance: f32, most: usize| {
        for color in colors {
            if chosen.len() < most && chosen.iter().all(|other| other.distance(color) > distance) {
                chosen.push(color);
            }
        }
    };
    // Other hues first, and only then shades of those.
    take(&mut with_chroma(COLORFUL..1.0), 2.0 * DISTINCT, MOST_COLORS - 2);
    take(&mut with_chroma(COLORFUL / 3.0..1.0), DISTINCT, MOST_COLORS - 2);
    take(&mut [scheme.text].into_iter().chain(own.iter().copied()), DISTINCT, MOST_COLORS);
    chosen
}

/// Three colors that stand out from the page.
pub(super) fn for_picture(palette: &[Rgba], scheme: &Scheme) -> [Rgba; 3] {
    let mut visible = palette.iter().copied().filter(|color| color.distance(scheme.page) > 6.0);
    [1.0, 0.45, 0.18].map(|share| visible.next().unwrap_or(scheme.page.mix(scheme.accent, share)))
}
