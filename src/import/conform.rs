//! Values that CSS allows and the specification does not, restated where that is possible.

use crate::text::round;
use crate::tokens::{Length, Property, css};

/// A radius in px, rem or em.
pub(super) fn radius(value: &str) -> Option<String> {
    if ["50%", "100%"].contains(&value) { Some("9999px".to_owned()) } else { length(value) }
}

/// A type property's value as the specification has it.
pub(super) fn type_value(property: Property, value: &str) -> Option<String> {
    match property {
        Property::LineHeight if value.parse::<f64>().is_ok() => Some(value.to_owned()),
        Property::FontSize | Property::LineHeight | Property::LetterSpacing => length(value),
        _ => Some(value.to_owned()),
    }
}

fn length(value: &str) -> Option<String> {
    if Length::parse(value).is_some_and(Length::has_spec_unit) {
        return Some(value.to_owned());
    }
    pixels(value).map(|pixels| format!("{}px", round(pixels)))
}

/// A length, the upper bound of a `clamp()`, or a `calc()` of two constants.
fn pixels(value: &str) -> Option<f64> {
    let Some((name, arguments)) = css::function(value) else {
        return Length::parse(value)?.pixels();
    };
    match (&*name, &css::split(arguments, ',')[..], &css::split(arguments, ' ')[..]) {
        ("clamp", [_, _, upper], _) => pixels(upper),
        ("calc", _, [left, "+", right]) => Some(pixels(left)? + pixels(right)?),
        ("calc", _, [left, "-", right]) => Some((pixels(left)? - pixels(right)?).max(0.0)),
        ("calc", _, [left, "*", right]) => [(left, right), (right, left)]
            .iter()
            .find_map(|(size, factor)| Some(pixels(size)? * factor.parse::<f64>().ok()?)),
        ("calc", _, [left, "/", right]) => {
            Some(pixels(left)? / right.parse::<f64>().ok().filter(|&divisor| divisor > 0.0)?)
        }
        _ => None,
    }
}
