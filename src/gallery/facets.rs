//! The traits that the filters ask about.

use serde::Serialize;

use crate::analysis::roles::{COLORFUL, Roles};
use crate::preview::look::Look;
use crate::preview::{Preview, contrast};
use crate::tokens::Theme;

/// The chroma from which an accent is filed under its hue. A muted one still has a hue.
const HAS_A_HUE: f32 = COLORFUL / 2.0;
/// A radius of fewer pixels than this looks square.
const SHARP_BELOW: f64 = 2.5;
/// From this radius in pixels, a button 40 pixels high has fully round ends.
const PILL_FROM: f64 = 20.0;
/// The lightness of a hero that reads as a color, and not as a dark or a light page.
const MID_TONES: std::ops::Range<f32> = 0.35..0.9;

/// The mode that a look's card shows. A hero fills most of a landing page's card.
fn mode_of(look: &Look) -> &'static str {
    let shows_hero = look.scene == "landing" && !MID_TONES.contains(&look.backdrop.lch().lightness);
    let ground = if shows_hero { look.backdrop } else { look.page };
    if ground.is_dark() { "dark" } else { "light" }
}

/// The card of a design that is both light and dark, in the mode that its usual card is not in.
#[derive(Serialize, serde::Deserialize)]
pub(crate) struct OtherCard {
    pub mode: &'static str,
    /// The name of its theme, unless that is the default.
    pub theme: Option<String>,
    pub look: Look,
}

impl OtherCard {
    /// The first theme whose page is in the other mode. `roles` has those of each theme.
    pub fn new<'a>(preview: &'a Preview, roles: &[Roles<'a>], usual: &Look) -> Option<Self> {
        let is_dark = mode_of(usual) != "dark";
        let is_other = |roles: &Roles<'_>| roles.scheme.page().is_dark() == is_dark;
        let index = roles.iter().position(is_other)?;
        let theme = &preview.themes[index];
        let mut look = Look::new(&theme.tokens, &roles[index], &preview.character);
        if mode_of(&look) == mode_of(usual) {
            // Its hero hides its page, and an article has none.
            look.scene = "article";
        }
        Some(Self {
            mode: mode_of(&look),
            theme: theme.name.clone().filter(|_| index > 0),
            look,
        })
    }
}

#[derive(Serialize, serde::Deserialize)]
pub(crate) struct Facets {
    /// `light`, `dark` or both, that of its usual card first.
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
    pub fn new<'a>(
        themes: &'a [Theme],
        roles: &[Roles<'a>],
        look: &Look,
        other_card: Option<&OtherCard>,
    ) -> Self {
        let other_mode = other_card.map(|card| card.mode);
        let mut rows = Vec::new();
        for (theme, roles) in themes.iter().zip(roles) {
            rows.extend(contrast::rows(&theme.tokens, roles));
        }

        Self {
            modes: [mode_of(look)].into_iter().chain(other_mode).collect(),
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
