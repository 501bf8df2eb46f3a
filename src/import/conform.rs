//! Values that CSS allows and the specification does not, restated where that is possible.

use crate::base::text::round;
use crate::tokens::dimension::evaluate;
use crate::tokens::{Length, Property, css};

/// A radius in px, rem or em.
pub(super) fn radius(value: &str) -> Option<String> {
    if ["50%", "100%"].contains(&value) {
        Some("9999px".to_owned())
    } else {
        length(value)
    }
}

/// A type property's value as the specification has it.
pub(super) fn type_value(property: Property, value: &str) -> Option<String> {
    match property {
        Property::LineHeight if evaluate(value).is_some_and(|ratio| ratio.unit.is_empty()) => {
            evaluate(value).map(|ratio| ratio.to_string())
        }
        Property::FontSize | Property::LineHeight | Property::LetterSpacing => length(value),
        _ => Some(value.to_owned()),
    }
}

fn length(value: &str) -> Option<String> {
    if Length::parse(value).is_some_and(Length::has_spec_unit) {
        return Some(value.to_owned());
    }
    // A fluid size is written as its largest.
    let fluid = css::function(value)
        .filter(|(name, _)| name == "clamp")
        .and_then(|(_, arguments)| css::split(arguments, ',').pop());
    let pixels = evaluate(fluid.unwrap_or(value))?.pixels()?;
    Some(format!("{}px", round(pixels.max(0.0))))
}
