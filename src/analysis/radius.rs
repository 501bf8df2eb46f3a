//! A design's usual corner.

use crate::tokens::{Dimension, Token, Tokens};

/// A larger radius makes a control a pill, and says nothing about other corners.
const LARGEST_CORNER_PIXELS: f64 = 24.0;

/// The middle one of the radii that are corners.
pub(crate) fn middling(tokens: &Tokens) -> Option<&Token<Dimension>> {
    let is_corner = |token: &&Token<Dimension>| {
        token
            .value
            .pixels()
            .is_some_and(|pixels| pixels <= LARGEST_CORNER_PIXELS)
    };
    let corners: Vec<_> = tokens.rounded.iter().filter(is_corner).collect();
    corners.get(corners.len() / 2).copied()
}
