//! Colors, and the values that hold one: fills, borders and shadows.

use super::{Kind, Reading, SIDES, unexported};
use crate::base::diagnostic::{Fault, code};
use crate::tokens::{Color, Length, Shadow, css, gradient};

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
    let help = "write a CSS color, such as \"#1a1c1e\" or \"oklch(0.6 0.15 250)\"";
    Reading::not_a(Kind::Color, text, Fault::InvalidColor, help)
}

pub(super) fn paint(text: &str, is_background: bool) -> Reading {
    let is_variable = || css::function(text).is_some_and(|(name, _)| name == "var");
    let is_fill = is_background && gradient::is_one(text);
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
    line(text, Kind::Border, "1px")
}

pub(super) fn border_or_part(text: &str) -> Reading {
    let whole = border(text);
    match (css::split(text, ' ').len(), Length::parse(text)) {
        (1, Some(width)) if width.unit.is_empty() => Reading::good(format!("{width}px")),
        (1, _)
            if whole.css.is_some()
                && color(text)
                    .complaint
                    .is_none_or(|complaint| !complaint.has_repair) =>
        {
            Reading::good(text)
        }
        _ => whole,
    }
}

/// A focus ring is often written as the shadow that draws it: `0 0 0 3px #00f`.
pub(super) fn outline(text: &str) -> Reading {
    let ring = text
        .strip_prefix("0 0 0 ")
        .or_else(|| text.strip_prefix("0px 0px 0px "));
    let reading = line(ring.unwrap_or(text), Kind::Outline, "2px");
    match &reading.css {
        // It has one width, a style and a color.
        Some(css) if css::split(css, ' ').len() > 3 => unexported(Kind::Outline, text),
        _ => reading,
    }
}

pub(super) fn line_style(text: &str) -> Reading {
    if BORDER_STYLES.contains(&text) {
        Reading::good(text)
    } else {
        unexported(Kind::LineStyle, text)
    }
}

pub(super) fn opacity(text: &str) -> Reading {
    match Length::parse(text) {
        Some(Length { number, unit: "" }) if (0.0..=1.0).contains(&number) => {
            Reading::good(number.to_string())
        }
        Some(Length { number, unit: "%" }) if (0.0..=100.0).contains(&number) => {
            Reading::good((number / 100.0).to_string())
        }
        _ => unexported(Kind::Opacity, text),
    }
}

fn line(text: &str, kind: Kind, usual_width: &str) -> Reading {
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
            return unexported(kind, text);
        }
    }

    if style == Some("none") {
        return Reading::good("none");
    }
    if widths.len() > SIDES || text.is_empty() {
        return unexported(kind, text);
    }

    let widths = if widths.is_empty() {
        usual_width.to_owned()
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
