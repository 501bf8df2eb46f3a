//! Most fonts of a design are not installed, so each gets a stand-in of its class.

use crate::analysis::roles::Roles;
use crate::tokens::{Property, Style, Token, Tokens, css, font};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FontClass {
    Mono,
    Serif,
    Condensed,
    Rounded,
    Geometric,
    Grotesque,
    Sans,
}

/// Parts of names, with spaces removed, that give a font's class away. The first match counts.
const CLASSES: [(FontClass, &[&str]); 6] = [
    (
        FontClass::Mono,
        &["mono", "code", "courier", "consol", "menlo", "monaco"],
    ),
    (
        FontClass::Condensed,
        &[
            "condensed",
            "narrow",
            "compress",
            "bebas",
            "oswald",
            "impact",
            "anton",
            "manuka",
        ],
    ),
    (
        FontClass::Rounded,
        &["round", "nunito", "fredoka", "quicksand", "maru"],
    ),
    (
        FontClass::Serif,
        &[
            "serif",
            "georgia",
            "times",
            "garamond",
            "tiempos",
            "playfair",
            "baskerville",
            "caslon",
            "didot",
            "bodoni",
            "editorial",
            "copernicus",
            "domaine",
            "newsreader",
            "merriweather",
            "lora",
            "crimson",
            "fraunces",
            "charter",
            "mincho",
            "myeongjo",
            "slab",
            "spectral",
            "canela",
            "iowan",
            "lyon",
            "means",
            "recoleta",
            "signifier",
        ],
    ),
    (
        FontClass::Geometric,
        &[
            "futura",
            "circular",
            "avenir",
            "gotham",
            "poppins",
            "montserrat",
            "walsheim",
            "euclid",
            "avant",
            "outfit",
            "jost",
            "cereal",
            "jakarta",
            "proxima",
            "gilroy",
            "sofia",
        ],
    ),
    (
        FontClass::Grotesque,
        &[
            "helvetica",
            "arial",
            "haas",
            "grotesk",
            "akzidenz",
            "unica",
            "diatype",
        ],
    ),
];
/// Nearly every machine has one of these, and it would hide the stand-in.
const EVERYWHERE: [&str; 8] = [
    "arial",
    "helvetica",
    "helveticaneue",
    "segoeui",
    "roboto",
    "blinkmacsystemfont",
    "tahoma",
    "verdana",
];
/// Fonts further down a stack are fallbacks, which the stand-ins replace.
const MOST_FAMILIES: usize = 4;

fn squeeze(family: &str) -> String {
    family.to_lowercase().replace([' ', '-', '_'], "")
}

impl FontClass {
    /// The class of the first font, or else what the stack's generic family says.
    pub fn of(stack: &str) -> Self {
        let families = font::families(stack);
        let by_name = |family: &String| {
            let name = squeeze(family).replace("sansserif", "");
            CLASSES
                .iter()
                .find(|(_, parts)| parts.iter().any(|part| name.contains(part)))
                .map(|&(class, _)| class)
        };
        let generic = families.iter().find(|family| font::is_generic(family));
        families
            .first()
            .and_then(by_name)
            .or_else(|| by_name(generic?))
            .unwrap_or(Self::Sans)
    }

    /// The class as the filter knows it.
    pub fn broad(self) -> &'static str {
        match self {
            Self::Mono => "mono",
            Self::Serif => "serif",
            _ => "sans",
        }
    }

    /// The name of its stand-in stack in the stylesheet.
    fn variable(self) -> &'static str {
        match self {
            Self::Condensed => "condensed",
            Self::Rounded => "rounded",
            Self::Geometric => "geometric",
            Self::Grotesque => "grotesque",
            other => other.broad(),
        }
    }
}

/// The stack's own fonts, followed by the stand-ins for its class.
pub(crate) fn with_fallback(stack: &str) -> String {
    let families = font::families(stack)
        .into_iter()
        .enumerate()
        .take(MOST_FAMILIES);
    let own = families.take_while(|(index, family)| {
        !font::is_generic(family) && (*index == 0 || !EVERYWHERE.contains(&&*squeeze(family)))
    });
    let own: String = own.map(|(_, family)| css::string(&family) + ",").collect();
    format!("{own}var(--stand-in-{})", FontClass::of(stack).variable())
}

pub(crate) fn leading_name(stack: &str) -> Option<String> {
    font::families(stack)
        .into_iter()
        .next()
        .filter(|family| !font::is_generic(family))
}

/// The stacks of the heading and the body. A style without one takes the design's first.
pub(crate) fn of_roles<'a>(tokens: &'a Tokens, roles: &Roles<'a>) -> [&'a str; 2] {
    let family = |token: &'a Token<Style>| token.value.get(Property::FontFamily);
    let first = tokens.typography.iter().find_map(family);
    [roles.heading, roles.body]
        .map(|token| token.and_then(family).or(first).unwrap_or("sans-serif"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stand_in_comes_before_the_fonts_that_everyone_has() {
        assert_eq!(
            with_fallback("Futura, Arial, sans-serif"),
            "\"Futura\",var(--stand-in-geometric)"
        );
        assert_eq!(
            with_fallback("Unheard, serif"),
            "\"Unheard\",var(--stand-in-serif)"
        );
        assert_eq!(with_fallback("sans-serif"), "var(--stand-in-sans)");
    }
}
