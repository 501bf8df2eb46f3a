//! Radii, spacing and the sizes of components.

use compact_str::CompactString;

use super::{Kind, Reading, SIDES};
use crate::base::diagnostic::{Fault, Severity, code};
use crate::base::text::words;
use crate::compile::declaration::{Form, Register, Slot};
use crate::tokens::dimension::{is_calculation, split_number};
use crate::tokens::{Length, css};

/// A smaller fraction in a spacing scale, such as 1.5, is read as a ratio.
const SMALLEST_FRACTIONAL_PIXELS: f64 = 4.0;

const SIZE_KEYWORDS: [&str; 5] = [
    "auto",
    "fit-content",
    "min-content",
    "max-content",
    "inherit",
];
/// In a spacing token's name, these say that a bare number is not pixels.
const UNITLESS_WORDS: [&str; 7] = [
    "columns",
    "cols",
    "count",
    "ratio",
    "factor",
    "multiplier",
    "rows",
];

/// One to four lengths, and what it took to read them.
#[derive(Default)]
pub(super) struct Lengths {
    pub css: CompactString,
    pub lacks_unit: bool,
    /// `16 px`, `16PX` or `16dp`.
    pub is_misspelt: bool,
    /// Anything but one length in px, rem or em.
    pub is_beyond_spec: bool,
}

/// Reads a shorthand. A bare number gets `bare_unit`.
pub(super) fn parse(text: &str, slot: &Slot, bare_unit: &'static str) -> Option<Lengths> {
    let mut lengths = Lengths::default();
    // Nearly every value is one length, and has no fault.
    if let Some(length) =
        Length::parse(text).filter(|length| length.has_spec_unit() && text.ends_with(length.unit))
    {
        return Some(Lengths {
            css: length.css(text),
            ..lengths
        });
    }

    let mut written = Vec::new();
    let mut parts = css::split(text, ' ').into_iter().peekable();
    while let Some(part) = parts.next() {
        let Some((number, mut unit)) = split_number(part) else {
            lengths.is_beyond_spec = true;
            if !is_calculation(part) && !SIZE_KEYWORDS.contains(&part) {
                return None;
            }
            written.push(part.to_owned());
            continue;
        };
        if let Some(detached) =
            parts.next_if(|next| unit.is_empty() && Length::new(number, next).is_some())
        {
            unit = detached;
            lengths.is_misspelt = true;
        }

        // The points of an app's prose are CSS pixels, as are Android's units anywhere.
        let is_pixels =
            ["dp", "sp"].contains(&unit) || unit == "pt" && slot.register == Register::Inferred;
        let mut length = Length::new(number, if is_pixels { "px" } else { unit })?;
        lengths.is_misspelt |= length.unit != unit;
        if length.unit.is_empty() && number != 0.0 && !bare_unit.is_empty() {
            length.unit = bare_unit;
            lengths.lacks_unit = true;
        }
        lengths.is_beyond_spec |= !length.unit.is_empty() && !length.has_spec_unit();
        written.push(if length.unit == unit {
            length.css(part).into()
        } else {
            length.to_string()
        });
    }

    lengths.is_beyond_spec |= written.len() > 1;
    lengths.css = written.join(" ").into();
    (1..=SIDES).contains(&written.len()).then_some(lengths)
}

impl Lengths {
    /// Judges them where the specification wants a dimension.
    pub fn as_dimension(&self, text: &str, slot: &Slot) -> Reading {
        let css = self.css.clone();
        // Other tools skip a YAML number here, but reject a string without a unit.
        let is_string = slot.form == Form::Quoted;

        if self.is_beyond_spec {
            let message = format!("{} is not one length in px, rem or em", code(text));
            Reading::beyond_spec(css, message)
        } else if self.is_misspelt {
            let message = format!("{} is not how CSS spells a length", code(text));
            Reading::repaired(css, Fault::InvalidDimension, message)
        } else if self.lacks_unit || css == "0" && is_string {
            let css = if css == "0" { "0px".into() } else { css };
            let message = format!("{} has no unit", code(text));
            let ceiling = if is_string {
                Severity::Error
            } else {
                Severity::Warning
            };
            Reading::repaired(css, Fault::InvalidDimension, message).at_most(ceiling)
        } else {
            Reading::good(css)
        }
    }
}

pub(super) fn invalid(kind: Kind, text: &str) -> Reading {
    Reading::not_a(
        kind,
        text,
        Fault::InvalidDimension,
        "write a number and a unit, such as 8px or 0.5rem",
    )
}

pub(super) fn read(kind: Kind, slot: &Slot, text: &str, name: &str) -> Reading {
    let is_count = kind == Kind::Spacing && is_count_or_ratio(text, name);
    let lengths = parse(text, slot, if is_count { "" } else { "px" });

    match (kind, lengths) {
        (Kind::Radius, None) => invalid(kind, text),
        (Kind::Radius, Some(lengths)) => lengths.as_dimension(text, slot),
        // The specification accepts any text for these, and a bare number for spacing.
        (_, None) => invalid(kind, text).at_most(Severity::Warning),
        (_, Some(lengths))
            if lengths.is_misspelt || lengths.lacks_unit && kind != Kind::Spacing =>
        {
            let slip = if lengths.is_misspelt {
                "is not how CSS spells a length"
            } else {
                "has no unit"
            };
            let message = format!("{} {slip}", code(text));
            Reading::repaired(lengths.css, Fault::InvalidDimension, message)
                .at_most(Severity::Warning)
        }
        (_, Some(lengths)) => Reading::good(lengths.css),
    }
}

/// Whether it is a bare number that is not meant as pixels.
fn is_count_or_ratio(text: &str, name: &str) -> bool {
    let Ok(number) = text.parse::<f64>() else {
        return false;
    };
    let is_ratio = number.fract() != 0.0 && number < SMALLEST_FRACTIONAL_PIXELS;
    is_ratio
        || words(name)
            .iter()
            .any(|word| UNITLESS_WORDS.contains(&&**word))
}
