//! The colors that are lighter or darker versions of another.

use super::address::Address;
use super::assign::Assignment;
use crate::base::error::{Error, Result};
use crate::base::text::words;
use crate::tokens::color::{Lch, has_both_schemes};
use crate::tokens::{Color, Design, Group, Rgba, Token, Tokens};

/// Below this OKLCH chroma, a color's hue is noise.
const GRAY: f32 = 0.012;
/// In degrees. A color further round the wheel only shares the name.
const SAME_HUE: f32 = 40.0;

/// The colors that have `base`'s name with more words, or its name with another step, and its hue.
pub(super) fn of<'a>(base: &Token<Color>, tokens: &'a Tokens) -> Vec<&'a Token<Color>> {
    let mut stem = words(base.name());
    let is_a_step =
        |word: &str| word.parse::<u16>().is_ok() || ["default", "base", "main"].contains(&word);
    if stem.len() > 1 && stem.last().is_some_and(|word| is_a_step(word)) {
        stem.pop();
    }
    let own = base.value.rgba.lch();
    let is_a_shade = |token: &&Token<Color>| {
        let (name, other) = (words(token.name()), token.value.rgba.lch());
        let has_its_hue = match (own.chroma < GRAY, other.chroma < GRAY) {
            (false, false) => turn(own.hue, other.hue).abs() < SAME_HUE,
            (is_gray, other_is_gray) => is_gray == other_is_gray,
        };
        let is_a_label = |rest: &[_]| {
            rest.iter().any(|word| {
                ["foreground", "fg", "on", "content", "contrast"]
                    .iter()
                    .any(|own| word == own)
            })
        };
        token.name() != base.name()
            && name
                .strip_prefix(&stem[..])
                .is_some_and(|rest| !is_a_label(rest))
            && has_its_hue
            && token.alias.is_none()
            && !has_both_schemes(&token.value.css)
    };
    tokens.colors.iter().filter(is_a_shade).collect()
}

fn turn(from: f32, to: f32) -> f32 {
    (to - from + 540.0) % 360.0 - 180.0
}

/// `shade` where it would lie if its base were `new` in place of `old`.
pub(super) fn moved(shade: Rgba, old: Rgba, new: Rgba) -> Rgba {
    if shade.rgb == old.rgb {
        return Rgba {
            alpha: shade.alpha,
            ..new
        };
    }
    let [own, old, new] = [shade, old, new].map(Rgba::lch);
    // It keeps its share of the way to white or to black, so a pale tint stays pale.
    let lightness = if own.lightness > old.lightness {
        1.0 - (1.0 - new.lightness) * (1.0 - own.lightness) / (1.0 - old.lightness)
    } else {
        new.lightness * own.lightness / old.lightness.max(f32::EPSILON)
    };
    let (chroma, hue) = if old.chroma < GRAY {
        (new.chroma, new.hue)
    } else {
        (
            own.chroma * new.chroma / old.chroma,
            new.hue + turn(old.hue, own.hue),
        )
    };
    Rgba {
        alpha: shade.alpha,
        ..Lch {
            lightness,
            chroma,
            hue,
        }
        .to_rgba()
    }
}

/// What the shades become, once `assignment` has turned `before` into `after`.
pub(super) fn follow(
    before: &Design,
    after: &Design,
    assignment: &Assignment,
) -> Result<Vec<Assignment>> {
    let Assignment { address, theme, .. } = assignment;
    let [tokens, changed] = [before, after].map(|own| &own.themes[*theme].tokens);
    let [old, new] =
        [tokens, changed].map(|own| own.colors.iter().find(|own| own.name() == address.id.name));
    let Some((old, new)) = old.zip(new).filter(|_| address.id.group == Group::Colors) else {
        return Err(Error::new(
            "only a color that the design has already can have shades",
        ));
    };
    if !new.value.rgba.is_opaque() {
        return Err(Error::new(
            "only an opaque color can have shades; set it without --shades",
        ));
    }
    // One that is computed from the base has moved by itself.
    let has_stayed = |shade: &&Token<Color>| {
        let now = Address::color(shade.name()).held(changed);
        now.is_some_and(|now| now.css == shade.value.css) && old.value.rgba != new.value.rgba
    };
    let shades = of(old, tokens)
        .into_iter()
        .filter(has_stayed)
        .map(|shade| Assignment {
            address: Address::color(shade.name()),
            theme: *theme,
            value: moved(shade.value.rgba, old.value.rgba, new.value.rgba).to_string(),
        });
    Ok(shades.collect())
}
