//! Which token does which job on a page.
//!
//! Each color role is decided in steps: an exact name, then what the document says, then use in
//! components, and only then scores. `jobs` has the names and the words, and `palette` the steps.

mod candidate;
mod components;
mod jobs;
mod palette;
mod styles;
#[cfg(test)]
mod tests;

pub(crate) use components::{component, primary_button};

use crate::tokens::{Color, Mode, Rgba, Style, Token, Tokens};
use candidate::Candidate;
use palette::Palette;

/// Below this OKLCH chroma, a color reads as a neutral.
pub(crate) const COLORFUL: f32 = 0.07;

/// A role is `None` when no token fits it. Nothing here is made up.
#[derive(Clone, Copy)]
pub(crate) struct Roles<'a> {
    pub background: Option<&'a Token<Color>>,
    pub surface: Option<&'a Token<Color>>,
    pub text: Option<&'a Token<Color>>,
    pub muted: Option<&'a Token<Color>>,
    pub accent: Option<&'a Token<Color>>,
    pub on_accent: Option<&'a Token<Color>>,
    pub border: Option<&'a Token<Color>>,
    pub danger: Option<&'a Token<Color>>,
    pub heading: Option<&'a Token<Style>>,
    pub body: Option<&'a Token<Style>>,
    pub button: Option<&'a Token<Style>>,
}

impl<'a> Roles<'a> {
    pub fn pick(tokens: &'a Tokens) -> Self {
        let palette = Palette::new(tokens);
        let background = palette.background();
        let page = page_color(background);
        let text = palette.text(page);
        let ink = text.map_or(page.ink(), |text| text.value.rgba);
        let accent = palette.accent(page).or(text);
        Self {
            background,
            text,
            accent,
            surface: palette.surface(page),
            muted: palette.muted(page, ink),
            border: palette.border(page),
            danger: palette.danger(),
            on_accent: accent.and_then(|accent| palette.text_on(accent, page)),
            heading: styles::heading(&tokens.typography),
            body: styles::body(&tokens.typography),
            button: primary_button(tokens),
        }
    }

    /// The page's color, which is white when the design names none.
    pub fn page(&self) -> Rgba {
        page_color(self.background)
    }

    /// The roles that a color has, by their names in exports.
    pub fn names_of(&self, color_name: &str) -> Vec<&'static str> {
        let own = self
            .colors()
            .into_iter()
            .filter(|(_, token)| token.is_some_and(|token| token.name() == color_name));
        own.map(|(role, _)| role).collect()
    }

    /// Each color role by its name in exports.
    pub fn colors(&self) -> [(&'static str, Option<&'a Token<Color>>); 8] {
        [
            ("background", self.background),
            ("surface", self.surface),
            ("text", self.text),
            ("muted", self.muted),
            ("accent", self.accent),
            ("onAccent", self.on_accent),
            ("border", self.border),
            ("danger", self.danger),
        ]
    }
}

/// Whether a color is for a status, a state or a special case, and so says little about the brand.
pub(crate) fn is_incidental(token: &Token<Color>) -> bool {
    Candidate::new(token).is_incidental()
}

/// The page's color alone, which costs far less than all of the roles.
pub(crate) fn page(tokens: &Tokens) -> Rgba {
    page_color(Palette::new(tokens).background())
}

/// Whether a theme is light or dark: by its name, or else by its page.
pub(crate) fn mode(tokens: &Tokens) -> Mode {
    tokens.mode.unwrap_or_else(|| Mode::of(page(tokens)))
}

/// The page's color as it is written.
pub(crate) fn page_css(tokens: &Tokens) -> &str {
    Palette::new(tokens)
        .background()
        .map_or("white", |token| &token.value.css)
}

/// The accent alone, if any token is fit for it.
pub(crate) fn accent(tokens: &Tokens) -> Option<&Token<Color>> {
    let palette = Palette::new(tokens);
    palette.accent(page_color(palette.background()))
}

fn page_color(background: Option<&Token<Color>>) -> Rgba {
    background.map_or(Rgba::WHITE, |token| token.value.rgba)
}
