//! The document that `designmd init` writes.

use crate::syntax::yaml;
use crate::tokens::Rgba;
use crate::tokens::color::Lch;
use crate::tokens::color::contrast::Level;

/// How much ink is mixed in on hover: enough to notice, and still the same color.
const HOVER_SHIFT: f64 = 0.18;
/// An error is red whatever the brand's hue is.
const ERROR_RED: Rgba = Rgba {
    rgb: [0xc6, 0x28, 0x28],
    alpha: u8::MAX,
};

const TEMPLATE: &str = include_str!("starter.md");
const DEFAULT_PRIMARY: Rgba = Rgba {
    rgb: [0x1f, 0x5f, 0xd1],
    alpha: u8::MAX,
};

/// The dark theme is written as overrides, so that every tool can read the light one.
pub(crate) fn document(name: &str, primary: Option<Rgba>) -> String {
    let colors = |is_dark, indent: &str| {
        let colors = palette(primary.unwrap_or(DEFAULT_PRIMARY), is_dark);
        colors
            .map(|(name, color)| format!("{indent}{name}: \"{color}\""))
            .join("\n")
    };
    TEMPLATE
        .replace("$LIGHT", &colors(false, "  "))
        .replace("$DARK", &colors(true, "      "))
        .replace("$NAME", &yaml::scalar(name))
}

/// Neutrals tinted with the seed's hue, and the seed itself moved just far enough to pass AA.
fn palette(seed: Rgba, is_dark: bool) -> [(&'static str, Rgba); 9] {
    let Lch { chroma, hue, .. } = seed.lch();
    // A lightness for each theme, and the most chroma that it takes from the seed.
    let neutral = |light: f32, dark: f32, tint: f32| {
        Lch {
            lightness: if is_dark { dark } else { light },
            chroma: tint.min(chroma),
            hue,
        }
        .to_rgba()
    };
    let background = neutral(0.995, 0.18, 0.004);
    let surface = neutral(0.965, 0.235, 0.01);
    let text = neutral(0.22, 0.95, 0.015);

    // The surface is nearer to the text than the page is, so what passes on it passes on both.
    let readable = |color: Rgba| match Level::Aa.minimum(false) {
        minimum if color.contrast_on(surface) >= minimum => color,
        minimum => color.nearest_passing(surface, minimum).unwrap_or(text),
    };
    let primary = readable(seed);

    [
        ("primary", primary),
        ("primary-hover", primary.mix(surface.ink(), HOVER_SHIFT)),
        ("on-primary", background),
        ("background", background),
        ("surface", surface),
        ("text", text),
        ("text-muted", readable(neutral(0.48, 0.74, 0.02))),
        ("border", neutral(0.89, 0.34, 0.015)),
        ("error", readable(ERROR_RED)),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_seed_gives_a_document_without_warnings() {
        let levels = [0, 96, 176, 255];
        let seeds = (0..64).map(|index| {
            Some(Rgba {
                rgb: [index / 16, index / 4 % 4, index % 4].map(|at| levels[at]),
                alpha: 255,
            })
        });
        for seed in seeds.chain([None]) {
            let findings = crate::lint(&crate::compile(document("A: b", seed)));
            let rules: Vec<_> = findings.iter().map(crate::Finding::rule).collect();
            assert_eq!(rules, ["token-summary"], "{seed:?}");
        }
    }
}
