//! CSS color syntax. The `color` crate reads all of it but `color-mix()`, `light-dark()` and
//! computed channels.

use color::{ColorSpaceTag, DynamicColor, HueDirection};

use super::computed;
use crate::base::span::range_of;
use crate::tokens::{Length, css};

/// Also bounds how deep mixes nest.
const LONGEST_COLOR: usize = 512;
const FUNCTIONS: [&str; 11] = [
    "rgb",
    "rgba",
    "hsl",
    "hsla",
    "hwb",
    "lab",
    "lch",
    "oklab",
    "oklch",
    "color",
    "color-mix",
];

/// Parses a color, and keeps the color space that it is written in.
pub(crate) fn in_own_space(text: &str) -> Option<DynamicColor> {
    if text.len() > LONGEST_COLOR {
        return None;
    }
    let color = if text.contains('(') {
        let (name, arguments) = css::function(text)?;
        match &*name {
            "color-mix" => mix(&css::split(arguments, ','))?,
            "light-dark" => {
                let [light, dark] = css::split(arguments, ',').try_into().ok()?;
                in_own_space(dark).and(in_own_space(light))?
            }
            _ => color::parse_color(text)
                .ok()
                .or_else(|| computed::resolve(&name, arguments))?,
        }
    } else {
        let is_word = text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'#');
        is_word.then(|| color::parse_color(text).ok())??
    };
    color
        .components
        .iter()
        .all(|component| component.is_finite())
        .then_some(color)
}

fn mix(arguments: &[&str]) -> Option<DynamicColor> {
    let (method, first, second) = match *arguments {
        [method, first, second] => (method.to_ascii_lowercase(), first, second),
        [first, second] => ("in oklab".to_owned(), first, second),
        _ => return None,
    };
    let (space, direction) = match css::split(&method, ' ')[..] {
        ["in", space] | ["in", space, "shorter", "hue"] => (space, HueDirection::Shorter),
        ["in", space, "longer", "hue"] => (space, HueDirection::Longer),
        ["in", space, "increasing", "hue"] => (space, HueDirection::Increasing),
        ["in", space, "decreasing", "hue"] => (space, HueDirection::Decreasing),
        _ => return None,
    };
    let space = match space {
        "hsl" => ColorSpaceTag::Hsl,
        "hwb" => ColorSpaceTag::Hwb,
        _ => space.parse().ok()?,
    };
    let ((first, first_share), (second, second_share)) = (ingredient(first)?, ingredient(second)?);
    let first_share = first_share.unwrap_or(1.0 - second_share.unwrap_or(0.5));
    let second_share = second_share.unwrap_or(1.0 - first_share);
    let total = Some(first_share + second_share).filter(|&total| total > 0.0)?;
    let mixed = first
        .interpolate(second, space, direction)
        .eval(second_share / total);
    Some(mixed.multiply_alpha(total.min(1.0)))
}

/// A color of a mix, with its share when one is given.
fn ingredient(text: &str) -> Option<(DynamicColor, Option<f32>)> {
    let (color, percentage) = match css::split(text, ' ')[..] {
        [color] => return Some((in_own_space(color)?, None)),
        [percentage, color] if percentage.ends_with('%') => (color, percentage),
        [color, percentage] => (color, percentage),
        _ => return None,
    };
    let share = percentage.strip_suffix('%')?.parse::<f32>().ok()? / 100.0;
    (0.0..=1.0)
        .contains(&share)
        .then_some((in_own_space(color)?, Some(share)))
}

/// The hex and function colors in running text, as slices of it. Names such as `red` are just words.
pub(crate) fn find_literals(text: &str) -> Vec<&str> {
    let mut literals = Vec::new();
    let mut consumed = 0;
    for at in memchr::memchr2_iter(b'#', b'(', text.as_bytes()) {
        if at < consumed {
            continue;
        }
        let before = &text[consumed..at];
        let literal = if text.as_bytes()[at] == b'#' {
            let word = text[at + 1..]
                .bytes()
                .take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_');
            let is_attached = before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '&');
            (!is_attached).then(|| &text[at..=at + word.count()])
        } else {
            call_at(text, at)
        };
        if let Some(literal) = literal.filter(|literal| super::Rgba::parse(literal).is_some()) {
            consumed = range_of(literal, text).end;
            literals.push(literal);
        }
    }
    literals
}

/// Every call of a color function in `text`, valid or not, and those inside others too.
pub(super) fn calls(text: &str) -> impl Iterator<Item = &str> {
    memchr::memchr_iter(b'(', text.as_bytes()).filter_map(|bracket| call_at(text, bracket))
}

fn call_at(text: &str, bracket: usize) -> Option<&str> {
    let start = text[..bracket]
        .trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '-')
        .len();
    FUNCTIONS
        .iter()
        .find(|function| function.eq_ignore_ascii_case(&text[start..bracket]))?;
    Some(&text[start..=bracket + closing(&text[bracket..])?])
}

pub(super) fn closing(from_opening: &str) -> Option<usize> {
    let mut depth = 0;
    from_opening.bytes().take(LONGEST_COLOR).position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })
}

/// The color function that three bare channels are meant for.
pub(crate) fn triplet_function(value: &str) -> Option<&'static str> {
    let parts: Vec<_> = value
        .split([' ', ','])
        .filter(|part| !part.is_empty())
        .collect();
    let is_hue = |part: &str| {
        Length::parse(part.trim_end_matches("deg")).is_some_and(|hue| hue.unit.is_empty())
    };
    match parts[..] {
        [hue, saturation, lightness, ..]
            if is_hue(hue) && saturation.ends_with('%') && lightness.ends_with('%') =>
        {
            Some("hsl")
        }
        [_, _, _] if parts.iter().all(|part| part.parse::<u8>().is_ok()) => Some("rgb"),
        _ => None,
    }
}

pub(crate) fn is_function(name: &str) -> bool {
    FUNCTIONS.contains(&name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tokens::Rgba;

    #[test]
    fn notations_paint_as_in_a_browser() {
        for (css, painted) in [
            ("#FA0", "#ffaa00"),
            ("Thistle", "#d8bfd8"),
            ("hsl(0.5turn 100% 50% / 50%)", "#00ffff80"),
            ("oklch(62.8% 0.2577 29.23)", "#ff0000"),
            ("color(display-p3 0 1 0)", "#00ff00"),
            ("color-mix(in srgb, red 25%, blue)", "#4000bf"),
            ("color-mix(in hsl, red, lime)", "#ffff00"),
            ("color-mix(in srgb, 20% red, transparent)", "#ff000033"),
            (
                "rgb(calc(255 / 3) calc((1 + 2) * 10%) min(9, 300))",
                "#554d09",
            ),
            (
                "hsl(calc(0.25turn + 30deg), 100%, calc(100% / 2))",
                "#00ff00",
            ),
            ("rgb(from #10203080 b g r)", "#30201080"),
            (
                "hsl(from red calc(h + 120) s l / calc(alpha / 5))",
                "#00ff0033",
            ),
            (
                "oklch(from rgb(from red g r b) clamp(1, l, 2) 0 h)",
                "#ffffff",
            ),
            ("color(from red srgb g b r)", "#0000ff"),
        ] {
            assert_eq!(Rgba::parse(css).unwrap().to_string(), painted, "{css}");
        }
    }

    #[test]
    fn near_misses_are_not_colors() {
        for text in [
            "bad",
            "100",
            "#12345",
            "rgb(1 2)",
            "red/**/",
            "color-mix(in srgb, red 0%, blue 0%)",
            "rgb(calc(1 + 2%) 0 0)",
            "rgb(r g b)",
            "rgb(from red h s l)",
            "rgb((1) 2 3)",
            "rgb(from)",
        ] {
            assert!(in_own_space(text).is_none(), "{text}");
        }
    }

    #[test]
    fn literals_are_found_in_prose() {
        let text = "Ink (#111, rgba(0,0,0,.5)) not a#fff, #faded or &#123;";
        assert_eq!(find_literals(text), ["#111", "rgba(0,0,0,.5)"]);
    }
}
