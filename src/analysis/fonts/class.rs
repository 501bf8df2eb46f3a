//! The broad kinds of font.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::fontsource;
use crate::base::text::words;
use crate::tokens::{FontStack, font};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum FontClass {
    Mono,
    Serif,
    Condensed,
    Rounded,
    Geometric,
    Grotesque,
    Sans,
}

/// Words of names that give a font's class away. The first match counts.
const CLASSES: [(FontClass, &str); 6] = [
    (
        FontClass::Mono,
        "mono monospace monospaced sfmono code courier consolas menlo monaco",
    ),
    (
        FontClass::Condensed,
        "condensed cond narrow compressed bebas oswald impact anton manuka",
    ),
    (
        FontClass::Rounded,
        "round rounded nunito fredoka quicksand maru",
    ),
    (
        FontClass::Serif,
        "serif georgia times garamond tiempos playfair baskerville caslon didot bodoni editorial copernicus \
         domaine charter mincho myeongjo songti slab canela iowan lyon means recoleta signifier york palatino",
    ),
    (
        FontClass::Geometric,
        "futura circular avenir gotham poppins montserrat walsheim euclid avant outfit jost cereal jakarta \
         proxima gilroy sofia",
    ),
    (
        FontClass::Grotesque,
        "helvetica arial haas grotesk akzidenz unica diatype",
    ),
];

impl FontClass {
    /// The class of the first font, or else what the stack's generic family says.
    pub fn of(stack: &FontStack) -> Self {
        let known = |family: &str| {
            fontsource::named(family)
                .map(fontsource::OpenFont::class)
                .or_else(|| Self::by_words(family))
        };
        let generic = stack
            .families
            .iter()
            .find(|family| font::is_generic(family));
        known(stack.first())
            .or_else(|| Self::by_words(generic?))
            .unwrap_or(Self::Sans)
    }

    pub fn by_words(family: &str) -> Option<Self> {
        static BY_WORD: LazyLock<HashMap<&str, FontClass>> = LazyLock::new(|| {
            let lists = CLASSES.iter();
            lists
                .flat_map(|&(class, list)| list.split_whitespace().map(move |word| (word, class)))
                .collect()
        });

        let words = words(family);
        let is_sans = words.iter().any(|word| word == "sans");
        let classes = words
            .iter()
            .filter_map(|word| BY_WORD.get(&**word).copied());
        classes
            .chain(family.contains("明朝").then_some(Self::Serif))
            .filter(|&class| class != Self::Serif || !is_sans)
            .min_by_key(|&class| CLASSES.iter().position(|&(own, _)| own == class))
    }

    /// The class as the filter knows it.
    pub fn broad(self) -> &'static str {
        match self {
            Self::Mono => "mono",
            Self::Serif => "serif",
            _ => "sans",
        }
    }

    pub fn generic(self) -> &'static str {
        match self {
            Self::Mono => "monospace",
            Self::Serif => "serif",
            _ => "sans-serif",
        }
    }

    /// The name of its stand-in stack in the stylesheet.
    pub fn variable(self) -> &'static str {
        match self {
            Self::Condensed => "condensed",
            Self::Rounded => "rounded",
            Self::Geometric => "geometric",
            Self::Grotesque => "grotesque",
            other => other.broad(),
        }
    }

    /// The open font in that stack.
    pub fn stand_in(self) -> &'static str {
        match self {
            Self::Mono => "JetBrains Mono",
            Self::Serif => "Source Serif 4",
            Self::Condensed => "Roboto Condensed",
            Self::Rounded => "Nunito",
            Self::Geometric => "Figtree",
            Self::Grotesque => "Arimo",
            Self::Sans => "Inter",
        }
    }
}
