//! What a design's bans and restrictions leave a preview free to add.

use super::{Character, Variables};
use crate::analysis::restrictions::Use;
use crate::tokens::{Banned, Effect, ElementKind, Group, Rgba, Token, Tokens};

/// The other's share in black or white where the pure one is banned.
const OFF_PURE: f64 = 0.04;

/// The rules in one theme. A kind of `None` is an element that no ban can name.
#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    pub tokens: &'a Tokens,
    pub character: &'a Character,
}

impl Rules<'_> {
    fn banned_on(&self, kind: Option<ElementKind>) -> impl Iterator<Item = &Banned> {
        let bans = self.character.bans.iter();
        bans.filter(move |ban| ban.holds_on(kind))
            .map(|ban| &ban.what)
    }

    pub fn ban(&self, effect: Effect, kind: impl Into<Option<ElementKind>>) -> bool {
        self.banned_on(kind.into())
            .any(|what| *what == Banned::Effect(effect))
    }

    /// Whether a token of `group`, which is `scale`, is banned and has a value that `is_it`.
    pub fn ban_token<T>(
        &self,
        (group, scale): (Group, &[Token<T>]),
        kind: impl Into<Option<ElementKind>>,
        is_it: impl Fn(&T) -> bool,
    ) -> bool {
        self.banned_on(kind.into()).any(|what| match what {
            Banned::Token(id) if id.group == group => {
                let mut all = scale.iter();
                all.any(|token| id.name == token.name() && is_it(&token.value))
            }
            _ => false,
        })
    }

    pub fn ban_color(&self, color: Rgba, kind: impl Into<Option<ElementKind>>) -> bool {
        let (kind, colors) = (kind.into(), (Group::Colors, &self.tokens.colors[..]));
        self.banned_on(kind)
            .any(|what| *what == Banned::Color(color))
            || self.ban_token(colors, kind, |own| own.rgba == color)
    }

    pub fn allow(&self, color: Rgba, wanted: Use) -> bool {
        let kind = match wanted {
            Use::Link => Some(ElementKind::Link),
            Use::Selection => Some(ElementKind::Nav),
            Use::Text => Some(ElementKind::Label),
            Use::Area | Use::Ornament => None,
        };
        let restrictions = &self.character.restrictions;
        restrictions.allow(self.tokens, color, wanted) && !self.ban_color(color, kind)
    }

    /// Black and white are what a scheme falls back on. Where one is banned, this is a shade off it.
    pub fn impure(&self, color: Rgba, kinds: &[Option<ElementKind>]) -> Rgba {
        let is_pure = color == Rgba::BLACK || color == Rgba::WHITE;
        if is_pure && kinds.iter().any(|&kind| self.ban_color(color, kind)) {
            color.mix(color.ink(), OFF_PURE)
        } else {
            color
        }
    }

    /// Turns off the lines that the stylesheets draw of their own accord.
    pub fn describe(&self, variables: &mut Variables<'_>) {
        use ElementKind::{Button, Card, Input, Link, Nav, Table};
        for (name, kind) in [
            ("edge", None),
            ("button-edge", Some(Button)),
            ("card-edge", Some(Card)),
            ("input-edge", Some(Input)),
            ("nav-edge", Some(Nav)),
            ("row-edge", Some(Table)),
        ] {
            variables.set_some(name, self.ban(Effect::Borders, kind).then_some("0px"));
        }
        let has_no_stripe = self.ban(Effect::SideStripes, None) || self.ban(Effect::Borders, None);
        variables.set_some("stripe", has_no_stripe.then_some("0px"));
        let has_no_underline = self.ban(Effect::Underlines, Link);
        variables.set_some("underline", has_no_underline.then_some("none"));
    }
}
