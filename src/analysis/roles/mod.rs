//! Which token does which job on a page.
//!
//! Each color role is decided in steps: a pin, an exact name, then what the document says, then use in
//! components, and only then scores. `jobs` has the names and the words, `steps` the steps, and
//! `palette` their order.

mod accent;
mod candidate;
mod components;
mod decisions;
mod jobs;
mod link;
mod palette;
mod scheme;
mod steps;
mod styles;
#[cfg(test)]
mod tests;

pub(crate) use components::{bar, component, hero, primary_button};
pub(crate) use decisions::{Decision, decisions, guesses};
pub(crate) use link::link;
pub(crate) use scheme::{Basis, Paint, Scheme, Source, tint};

use crate::tokens::{Color, FontStack, Mode, Rgba, Role, Style, Token, Tokens};
use candidate::Candidate;
use steps::Palette;

/// Below this OKLCH chroma, a color reads as a neutral.
pub(crate) const COLORFUL: f32 = 0.07;

/// A style's role is `None` when no token fits it.
#[derive(Clone, Copy)]
pub(crate) struct Roles<'a> {
    pub scheme: Scheme<'a>,
    pub heading: Option<&'a Token<Style>>,
    pub body: Option<&'a Token<Style>>,
    pub button: Option<&'a Token<Style>>,
}

impl<'a> Roles<'a> {
    pub fn pick(tokens: &'a Tokens) -> Self {
        let pinned = |role| tokens.pinned(role, &tokens.typography);
        Self {
            scheme: Scheme::new(tokens),
            heading: pinned(Role::Heading).or_else(|| styles::heading(&tokens.typography)),
            body: pinned(Role::Body).or_else(|| styles::body(&tokens.typography)),
            button: primary_button(tokens),
        }
    }

    pub fn styles(&self) -> [(Role, Option<&'a Token<Style>>); 3] {
        [
            (Role::Heading, self.heading),
            (Role::Body, self.body),
            (Role::Button, self.button),
        ]
    }

    /// The fonts of the heading and of the body. A style without any takes the design's first.
    pub fn fonts(&self, tokens: &'a Tokens) -> [Option<&'a FontStack>; 2] {
        let fonts = |token: &'a Token<Style>| token.value.fonts();
        let first = tokens.typography.iter().find_map(fonts);
        [self.heading, self.body].map(|token| token.and_then(fonts).or(first))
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
        .and_then(|paint| paint.token)
        .map_or("white", |token| &token.value.css)
}

/// The accent alone, if any token is fit for it.
pub(crate) fn accent(tokens: &Tokens) -> Option<&Token<Color>> {
    let palette = Palette::new(tokens);
    palette.accent(page_color(palette.background()))?.token
}

fn page_color(background: Option<Paint<'_>>) -> Rgba {
    background.map_or(Rgba::WHITE, |paint| paint.color)
}
