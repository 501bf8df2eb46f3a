//! The effects that a style has, of those that a design can ban.

use super::scale::{self, PILL_PIXELS};
use super::values::weight;
use crate::analysis::roles::COLORFUL;
use crate::tokens::shadow::Layer;
use crate::tokens::{Effect, Rgba, Shadow, css};

/// In pixels. A shadow without blur that reaches no further than this draws a line.
const THICKEST_LINE: f64 = 2.0;
const BOLD: f64 = 700.0;

/// The layers that lift or sink an element. A ring and a line do neither.
pub(super) fn cast_layers(shadow: &Shadow) -> impl Iterator<Item = &Layer> {
    shadow.layers.iter().filter(|layer| {
        let [x, y, blur, _] = layer.pixels();
        let is_a_line =
            layer.is_inset || x.abs().max(y.abs()) <= THICKEST_LINE && (x == 0.0 || y == 0.0);
        let is_clear = layer
            .color
            .as_ref()
            .is_some_and(|color| color.rgba.alpha == 0);
        (blur > 0.0 || !is_a_line) && !is_clear
    })
}

/// Whether a selector, a class's variants or a variable's name is about focus.
pub(super) fn is_for_focus(text: &str) -> bool {
    text.contains("focus")
}

pub(super) fn has(effect: Effect, property: &str, value: &str) -> bool {
    let is_set = !["none", "0", "unset", "initial", "inherit"].contains(&value);
    match effect {
        Effect::Gradients => {
            (property.starts_with("background") || property.starts_with("border-image"))
                && value.contains("gradient(")
                && !is_a_pattern(value)
        }
        Effect::GradientText => property == "background-clip" && value == "text",
        Effect::Shadows if property == "shadow-radius" => scale::pixels(value) > Some(0.0),
        Effect::Shadows => property != "text-shadow" && !layers(property, value).is_empty(),
        Effect::TextShadows => property == "text-shadow" && is_set,
        Effect::Glows => layers(property, value).iter().any(is_a_glow),
        Effect::Blur => {
            property == "backdrop-filter" && value.contains("blur(") && !value.contains("blur(0")
        }
        Effect::Uppercase => property == "text-transform" && value == "uppercase",
        Effect::Italics => {
            ["font", "font-style"].contains(&property)
                && value
                    .split(' ')
                    .any(|own| own == "italic" || own == "oblique")
        }
        Effect::Underlines => {
            property.starts_with("text-decoration") && value.contains("underline")
        }
        Effect::Bold => {
            ["font", "font-weight"].contains(&property)
                && value
                    .split(' ')
                    .take(2)
                    .any(|own| weight(own) >= Some(BOLD))
        }
        Effect::Pills => radius(property, value) >= Some(PILL_PIXELS),
        Effect::RoundedCorners => radius(property, value) > Some(0.0),
        Effect::Borders => line_width(property, value) > Some(0.0),
        Effect::SideStripes => {
            ["left", "right", "inline"]
                .iter()
                .any(|side| property.contains(side))
                && line_width(property, value) > Some(1.0)
        }
        Effect::Animations => ["animation", "animation-name"].contains(&property) && is_set,
        Effect::Bounce => {
            let moves = property.starts_with("animation") || property.starts_with("transition");
            moves && (value.contains("bounce") || overshoots(value))
        }
        Effect::Emoji => false,
    }
}

/// A dot grid or a ruled line is drawn with a gradient that turns clear after a pixel or two.
fn is_a_pattern(gradient: &str) -> bool {
    let mut stops = gradient
        .split("transparent ")
        .skip(1)
        .filter_map(|rest| rest.split([',', ')']).next());
    stops.any(|stop| scale::pixels(stop).is_some_and(|own| own > 0.0 && own <= THICKEST_LINE))
}

fn layers(property: &str, value: &str) -> Vec<Layer> {
    let shadows = match property {
        "box-shadow" | "text-shadow" | "drop-shadow" => vec![value],
        "filter" => {
            let calls = css::split(value, ' ').into_iter().filter_map(css::function);
            calls
                .filter_map(|(name, shadow)| (name == "drop-shadow").then_some(shadow))
                .collect()
        }
        _ => Vec::new(),
    };
    let shadows = shadows.into_iter().filter_map(Shadow::parse_declared);
    shadows
        .flat_map(|shadow| Vec::from_iter(cast_layers(&shadow).cloned()))
        .collect()
}

fn is_a_glow(layer: &Layer) -> bool {
    /// In OKLCH. A darker hue only tints a shadow.
    const DIM: f32 = 0.45;
    /// In pixels of blur.
    const HALO: f64 = 6.0;
    let color = layer.color.as_ref().map(|color| color.rgba.lch());
    layer.pixels()[2] >= HALO
        && color.is_some_and(|own| own.chroma > COLORFUL && own.lightness > DIM)
}

/// The largest corner, in pixels.
fn radius(property: &str, value: &str) -> Option<f64> {
    let corners = css::split(value, ' ')
        .into_iter()
        .filter(|_| property.starts_with("border") && property.ends_with("radius"));
    let pixels = corners.filter_map(|corner| crate::tokens::calc::length(corner)?.pixels());
    pixels.reduce(f64::max)
}

/// In pixels, for a border that shows.
fn line_width(property: &str, value: &str) -> Option<f64> {
    let is_a_line = property.starts_with("border")
        && !["radius", "color", "style", "spacing", "image"]
            .iter()
            .any(|own| property.contains(own));
    let parts = css::split(value, ' ');
    let is_hidden =
        |part: &&str| *part == "none" || Rgba::parse(part).is_some_and(|color| color.alpha == 0);
    let widths = parts
        .iter()
        .filter(|_| is_a_line && !parts.iter().any(is_hidden));
    widths
        .filter_map(|part| scale::pixels(part))
        .reduce(f64::max)
}

/// Whether an easing leaves the range between its ends.
fn overshoots(value: &str) -> bool {
    let curves = value
        .split("cubic-bezier(")
        .skip(1)
        .filter_map(|rest| rest.split(')').next());
    let mut heights = curves.flat_map(|curve| curve.split(',').skip(1).step_by(2));
    heights.any(|height| {
        height
            .trim()
            .parse()
            .is_ok_and(|own: f64| !(0.0..=1.0).contains(&own))
    })
}
