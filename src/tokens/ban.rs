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
