//! The colors that every part of a look is drawn with.

use crate::analysis::roles::Roles;
use crate::gallery::contrast::{LEGIBLE, READABLE};
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::{Color, Property, Rgba, Token, Tokens};

/// Below this, a stated text color was meant for another backdrop, or was misread.
const FAINTEST_PAIR: f64 = 1.3;
/// The text's share in a mixed surface: a tint that leaves the text readable.
const SURFACE_TINT: f64 = 0.04;
/// The text's share in a mixed border: more than in a surface, so that it shows on one.
const BORDER_TINT: f64 = 0.14;
/// The page's share in mixed muted text: quieter than the text, yet still mostly text.
const MUTED_FADE: f64 = 0.28;

/// A design's roles as opaque colors, with none missing.
pub(crate) struct Scheme {
    pub page: Rgba,
    pub surface: Rgba,
    pub text: Rgba,
    pub muted: Rgba,
    pub border: Rgba,
    pub accent: Rgba,
    pub on_accent: Rgba,
}

impl Scheme {
    pub fn new(roles: &Roles<'_>) -> Self {
        let page = roles.page();
        let painted = |token: Option<&Token<Color>>| token.map(|token| token.value.rgba.over(page));
        let text = painted(roles.text).unwrap_or(page.ink());
        let surface = painted(roles.surface)
            .filter(|&surface| text.contrast_on(surface) >= READABLE)
            .unwrap_or(page.mix(text, SURFACE_TINT));
        let is_readable =
            |color: &Rgba| color.contrast_on(page).min(color.contrast_on(surface)) >= READABLE;
        let accent = painted(roles.accent).unwrap_or(text);
        let on_accent = roles.on_accent.map(|token| token.value.rgba.over(accent));

        Self {
            muted: painted(roles.muted)
                .into_iter()
                .chain([text.mix(page, MUTED_FADE)])
                .find(is_readable)
                .unwrap_or(text),
            border: painted(roles.border).unwrap_or(page.mix(text, BORDER_TINT)),
            on_accent: on_accent
                .filter(|color| color.contrast_on(accent) >= LEGIBLE)
                .unwrap_or(accent.ink()),
            page,
            surface,
            text,
            accent,
        }
    }

    /// Takes the text on the accent from what the design states, even if that fails WCAG.
    pub(super) fn with_stated_pairs(self, tokens: &Tokens, roles: &Roles<'_>) -> Self {
        let of_button = roles
            .button
            .map(|button| &button.value)
            .filter(|button| button.color(Property::BackgroundColor) == Some(self.accent));
        let in_prose = || {
            tokens
                .stated_pairs
                .iter()
                .find(|pair| pair.fill == self.accent)
                .map(|pair| pair.text)
        };
        let by_name = || {
            roles.on_accent.filter(|token| {
                Cues::of(token.name()).has(Cue::On) || token.name().ends_with("-foreground")
            })
        };
        let stated = of_button
            .and_then(|button| button.color(Property::TextColor))
            .or_else(in_prose)
            .or_else(|| Some(by_name()?.value.rgba));
        Self {
            on_accent: self.ink_on(self.accent, stated.or(Some(self.on_accent))),
            ..self
        }
    }

    /// `wanted`, or else the first of the text and the page that can be read on `fill`.
    pub(super) fn ink_on(&self, fill: Rgba, wanted: Option<Rgba>) -> Rgba {
        let own = wanted
            .map(|color| color.over(fill))
            .filter(|color| color.contrast_on(fill) >= FAINTEST_PAIR);
        own.or([self.text, self.page]
            .into_iter()
            .find(|color| color.contrast_on(fill) >= READABLE))
            .unwrap_or(fill.ink())
    }
}
