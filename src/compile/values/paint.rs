//! Colors, and the values that hold one: fills, borders and shadows.

use super::{Kind, Reading, SIDES, unexported};
use crate::base::diagnostic::{Fault, code};
use crate::tokens::{Color, Length, Shadow, css};

/// Only six or eight digits: `bad` and `100` are not colors that lost their `#`.
const FULL_HEX_DIGITS: usize = 6;

const KEYWORDS: [&str; 4] = ["inherit", "currentcolor", "initial", "unset"];
const BORDER_STYLES: [&str; 6] = ["solid", "dashed", "dotted", "double", "none", "hidden"];

pub(super) fn color(text: &str) -> Reading {
    if let Some(color) = Color::parse(text) {
        return Reading::good(color.css);
    }
    if let Some(color) = Color::parse(&format!("#{text}")).filter(|_| text.len() >= FULL_HEX_DIGITS)
    {
        return Reading::repaired(
            color.css,
            Fault::InvalidColor,
            format!("{} lacks its `#`", code(text)),
        );
    }
    let help = if text.contains("gradient(") {
        "make each stop a color token, and describe the gradient in the prose"
    } else {
        "write a CSS color, such as \"#1a1c1e\" or \"oklch(0.6 0.15 250)\""
    };
    Reading::not_a(Kind::Color, text, Fault::InvalidColor, help)
}

pub(super) fn paint(text: &str, is_background: bool) -> Reading {
    let is_gradient =
        |layer: &&str| css::function(layer).is_some_and(|(name, _)| name.ends_with("-gradient"));
    let is_variable = || css::function(text).is_some_and(|(name, _)| name == "var");
    let is_fill = is_background
        && text.contains("gradient(")
        && css::split(text, ',').iter().all(is_gradient);
    if text == "none" {
        Reading::good("transparent")
    } else if is_fill
        || KEYWORDS
            .iter()
            .any(|keyword| keyword.eq_ignore_ascii_case(text))
        || is_variable()
    {
        Reading::good(text)
    } else {
        color(text)
    }
}

/// A width, a style and a color. Several widths, as in `0 0 1px`, are one for each side.
pub(super) fn border(text: &str) -> Reading {
    let mut widths = Vec::new();
    let mut style = None;
    let mut color = None;
    for part in css::split(text, ' ') {
        if let Some(mut width) = Length::parse(part) {
            if width.unit.is_empty() {
                width.unit = "px";
            }
            widths.push(width.to_string());
        } else if BORDER_STYLES.contains(&part) && style.is_none() {
            style = Some(part);
        } else if let Some(css) = paint(part, false).css.filter(|_| color.is_none()) {
            color = Some(css);
        } else {
            return unexported(Kind::Border, text);
        }
    }

    if style == Some("none") {
        return Reading::good("none");
    }
    if widths.len() > SIDES || text.is_empty() {
        return unexported(Kind::Border, text);
    }

    let widths = if widths.is_empty() {
        "1px".to_owned()
    } else {
        widths.join(" ")
    };
    Reading::good(format!(
        "{widths} {} {}",
        style.unwrap_or("solid"),
        color.as_deref().unwrap_or("currentcolor")
    ))
}

pub(super) fn shadow(text: &str) -> Reading {
    Shadow::parse(text).map_or_else(
        || unexported(Kind::Shadow, text),
        |shadow| Reading::good(shadow.css),
    )
}
