//! The traits that the filters ask about.

use serde::Serialize;

use super::look::Look;
use crate::compile::roles::{COLORFUL, Roles};
use crate::lint::pairs;
use crate::tokens::color::contrast::Level;
use crate::tokens::{Design, Rgba};

#[derive(Serialize)]
pub(crate) struct Facets {
    /// `light`, `dark` or both, the default first.
    pub modes: Vec<&'static str>,
    pub hue: &'static str,
    #[serde(rename = "type")]
    pub type_class: &'static str,
    pub corners: &'static str,
    /// It states at least one pair of text and background, and every one passes.
    pub aa: bool,
}

impl Facets {
    pub fn new(design: &Design, look: &Look) -> Self {
        let mode = |page: Rgba| if page.is_dark() { "dark" } else { "light" };
        let mut modes = vec![mode(look.page)];
        let others = design.themes[1..].iter().map(|theme| mode(Roles::pick(&theme.tokens).page()));
        modes.extend(others.into_iter().find(|other| *other != modes[0]));
        let pairs: Vec<_> =
            design.themes.iter().flat_map(|theme| pairs::of(&theme.tokens)).collect();
        // What lies under a translucent fill is not known.
        let mut judged =
            pairs.iter().filter(|pair| !pair.is_disabled && pair.fill.is_opaque()).peekable();
        Self {
            modes,
            hue: if look.accent.lch().chroma >= COLORFUL / 2.0 {
                look.accent.hue_name()
            } else {
                "neutral"
            },
            type_class: look.font_class.broad(),
            corners: match look.button_radius {
                ..2.5 => "sharp",
                ..20.0 => "rounded",
                _ => "pill",
            },
            aa: judged.peek().is_some()
                && judged.all(|pair| pair.ratio() >= Level::Aa.minimum(pair.is_large)),
        }
    }
}
