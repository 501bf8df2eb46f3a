//! Box shadows.

use super::{Color, Length, css};

/// The two offsets.
const FEWEST_LENGTHS: usize = 2;
/// The offsets, the blur and the spread.
const MOST_LENGTHS: usize = 4;

#[derive(Clone, Debug)]
pub(crate) struct Shadow {
    pub css: String,
    /// Empty for `none`.
    pub layers: Vec<Layer>,
}

#[derive(Clone, Debug)]
pub(crate) struct Layer {
    /// The two offsets, then the blur and the spread where they are given.
    pub lengths: Vec<Length>,
    pub color: Option<Color>,
    pub is_inset: bool,
}

impl Shadow {
    /// Reads a CSS `box-shadow`. Bare numbers are pixels.
    pub fn parse(text: &str) -> Option<Self> {
        if text.eq_ignore_ascii_case("none") {
            return Some(Self {
                css: "none".to_owned(),
                layers: Vec::new(),
            });
        }
        // Prose asks this of every cell, and a shadow has at least two numbers.
        if !text.contains(' ') || !text.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let parsed: Option<Vec<_>> = css::split(text, ',').into_iter().map(parse_layer).collect();
        let (layers, written): (Vec<_>, Vec<_>) = parsed?.into_iter().unzip();
        (!layers.is_empty()).then(|| Self {
            css: written.join(", "),
            layers,
        })
    }
}

fn parse_layer(text: &str) -> Option<(Layer, String)> {
    let mut layer = Layer {
        lengths: Vec::new(),
        color: None,
        is_inset: false,
    };
    let mut written = Vec::new();

    for part in css::split(text, ' ') {
        if let Some(mut length) = Length::parse(part).filter(|length| length.unit != "%") {
            if length.unit.is_empty() && length.number != 0.0 {
                length.unit = "px";
            }
            written.push(length.css(part).into());
            layer.lengths.push(length);
        } else if part.eq_ignore_ascii_case("inset") {
            written.push("inset".to_owned());
            layer.is_inset = true;
        } else if part.eq_ignore_ascii_case("currentcolor") {
            written.push(part.to_owned());
        } else {
            let color = Color::parse(part).filter(|_| layer.color.is_none())?;
            written.push(color.css.clone());
            layer.color = Some(color);
        }
    }

    let is_complete = (FEWEST_LENGTHS..=MOST_LENGTHS).contains(&layer.lengths.len());
    is_complete.then(|| (layer, written.join(" ")))
}
