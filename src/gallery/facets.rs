//! The traits that the filters ask about.

use serde::Serialize;

use crate::analysis::roles::{COLORFUL, Roles};
use crate::preview::contrast;
use crate::preview::look::Look;

use crate::tokens::{Rgba, Theme};

/// The chroma from which an accent is filed under its hue. A muted one still has a hue.
const HAS_A_HUE: f32 = COLORFUL / 2.0;
/// A radius of fewer pixels than this looks square.
const SHARP_BELOW: f64 = 2.5;
/// From this radius in pixels, a button 40 pixels high has fully round ends.
const PILL_FROM: f64 = 20.0;

#[derive(Serialize, serde::Deserialize)]
pub(crate) struct Facets {
    /// `light`, `dark` or both, the default first.
    pub modes: Vec<&'static str>,
    pub hue: &'static str,
    #[serde(rename = "type")]
    pub type_class: &'static str,
    pub corners: &'static str,
    /// Its contrast table has rows, and all of them pass.
    pub aa: bool,
}

impl Facets {
    /// `roles` has those of each theme.
    pub fn new<'a>(themes: &'a [Theme], roles: &[Roles<'a>], look: &Look) -> Self {
        let mode = |page: Rgba| if page.is_dark() { "dark" } else { "light" };
        let mut modes = vec![mode(look.page)];
        let mut rows = Vec::new();
        for (theme, roles) in themes.iter().zip(roles) {
            modes.extend(Some(mode(roles.scheme.page())).filter(|mode| !modes.contains(mode)));
            rows.extend(contrast::rows(&theme.tokens, roles));
        }

        Self {
            modes,
            hue: if look.accent.lch().chroma >= HAS_A_HUE {
                look.accent.hue_name()
            } else {
                "neutral"
            },
            type_class: look.font_class.broad(),
            corners: match look.button_radius {
                ..SHARP_BELOW => "sharp",
                ..PILL_FROM => "rounded",
                _ => "pill",
            },
            aa: !rows.is_empty() && rows.iter().all(|row| row.aa),
        }
    }
}
