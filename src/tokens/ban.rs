//! What a design rules out, and on which elements.

use super::{Rgba, TokenId};
use crate::base::span::Span;

macro_rules! keyed {
    ($(#[$doc:meta])* $name:ident { $($(#[$own:meta])* $variant:ident $key:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum $name { $($(#[$own])* $variant),* }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name under `forbid`.
            pub fn key(self) -> &'static str {
                match self { $(Self::$variant => $key),* }
            }
        }
    };
}

keyed! {
    /// A way to style something, which code or a page shows.
    Effect {
        Gradients "gradients",
        /// A gradient that is clipped to its text.
        GradientText "gradient-text",
        /// Box and drop shadows. A ring without offset or blur is none.
        Shadows "shadows",
        TextShadows "text-shadows",
        /// A blurred shadow that has a hue.
        Glows "glows",
        /// A backdrop filter that blurs, as frosted glass does.
        Blur "blur",
        Uppercase "uppercase",
        Italics "italics",
        Underlines "underlines",
        /// A weight of 700 or more.
        Bold "bold",
        Pills "pills",
        RoundedCorners "rounded-corners",
        Borders "borders",
        /// A border of over 1px on the left or the right alone.
        SideStripes "side-stripes",
        Emoji "emoji",
        Animations "animations",
        /// An animation or an easing that overshoots.
        Bounce "bounce",
    }
}

keyed! {
    /// What an element is to the person who sees it.
    ElementKind {
        Button "button",
        Input "input",
        Card "card",
        Badge "badge",
        Dialog "dialog",
        /// Also a popover or a dropdown.
        Menu "menu",
        Tooltip "tooltip",
        Toast "toast",
        Nav "nav",
        Table "table",
        Heading "heading",
        /// A paragraph.
        Body "body",
        Label "label",
        Link "link",
        Avatar "avatar",
        Image "image",
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Banned {
    Effect(Effect),
    /// A color, a radius or a shadow of the design.
    Token(TokenId),
    /// An opaque color, such as pure black.
    Color(Rgba),
}

#[derive(Clone, Debug)]
pub(crate) struct Ban {
    pub what: Banned,
    /// Empty for every element.
    pub only_in: Vec<ElementKind>,
    pub except: Vec<ElementKind>,
    /// The author's reason, or for a don't of the prose its sentence, as plain text.
    pub why: Option<String>,
    /// Its entry under `forbid`, or its don't.
    pub span: Span,
    pub is_inferred: bool,
}

/// Whether `name` is `key` in any case, with any separator, and in the singular or the plural.
fn is_spelt(name: &str, key: &str) -> bool {
    let letters = |text: &str| text.to_lowercase().replace(['-', '_', ' '], "");
    letters(name).trim_end_matches('s') == letters(key).trim_end_matches('s')
}

impl ElementKind {
    /// What a don't means by `text`.
    pub const TEXT: [Self; 4] = [Self::Heading, Self::Body, Self::Label, Self::Link];
    const SYNONYMS: [(&str, Self); 10] = [
        ("modal", Self::Dialog),
        ("popover", Self::Menu),
        ("dropdown", Self::Menu),
        ("chip", Self::Badge),
        ("tag", Self::Badge),
        ("field", Self::Input),
        ("navigation", Self::Nav),
        ("headline", Self::Heading),
        ("paragraph", Self::Body),
        ("body-text", Self::Body),
    ];

    pub fn named(name: &str) -> Option<Self> {
        let keys = Self::ALL.iter().map(|&kind| (kind.key(), kind));
        let found = keys
            .chain(Self::SYNONYMS)
            .find(|(key, _)| is_spelt(name, key));
        found.map(|(_, kind)| kind)
    }
}

impl Banned {
    const COLORS: [(&str, Rgba); 2] = [("pure-black", Rgba::BLACK), ("pure-white", Rgba::WHITE)];
    const SYNONYMS: [(&str, Effect); 10] = [
        ("text-gradients", Effect::GradientText),
        ("drop-shadows", Effect::Shadows),
        ("box-shadows", Effect::Shadows),
        ("backdrop-blur", Effect::Blur),
        ("glassmorphism", Effect::Blur),
        ("frosted-glass", Effect::Blur),
        ("all-caps", Effect::Uppercase),
        ("pill-shapes", Effect::Pills),
        ("border-radius", Effect::RoundedCorners),
        ("rounded", Effect::RoundedCorners),
    ];

    /// What `forbid` takes, without the other spellings.
    pub fn names() -> impl Iterator<Item = &'static str> {
        let effects = Effect::ALL.iter().map(|effect| effect.key());
        effects.chain(Self::COLORS.map(|(key, _)| key))
    }

    pub fn named(name: &str) -> Option<Self> {
        let effects = Effect::ALL.iter().map(|&effect| (effect.key(), effect));
        let effects = effects
            .chain(Self::SYNONYMS)
            .map(|(key, effect)| (key, Self::Effect(effect)));
        let mut all = effects.chain(Self::COLORS.map(|(key, color)| (key, Self::Color(color))));
        all.find(|(key, _)| is_spelt(name, key))
            .map(|(_, what)| what)
    }

    /// As `forbid` would have it, but for a token's braces.
    pub fn name(&self) -> String {
        match self {
            Self::Effect(effect) => effect.key().to_owned(),
            Self::Token(id) => format!("{}.{}", id.group.key(), id.name),
            Self::Color(color) => color.to_string(),
        }
    }
}

impl Ban {
    /// Whether it holds on an element. `None` is one of no kind.
    pub fn holds_on(&self, kind: Option<ElementKind>) -> bool {
        let is_among = |kinds: &[ElementKind]| kind.is_some_and(|kind| kinds.contains(&kind));
        (self.only_in.is_empty() || is_among(&self.only_in)) && !is_among(&self.except)
    }

    /// Such as `shadows in card, button` or `shadows except in dialog`.
    pub fn summary(&self) -> String {
        let mut text = self.what.name();
        for (word, kinds) in [("in", &self.only_in), ("except in", &self.except)] {
            if !kinds.is_empty() {
                let keys = Vec::from_iter(kinds.iter().map(|kind| kind.key()));
                text += &format!(" {word} {}", keys.join(", "));
            }
        }
        text
    }
}
