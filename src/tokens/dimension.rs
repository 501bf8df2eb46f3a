//! Lengths, and values made of them.

use std::fmt;

use compact_str::{CompactString, format_compact};

use super::css;
use crate::base::text::{cut, round};

/// CSS fixes it, whatever the screen.
const PIXELS_PER_INCH: f64 = 96.0;
/// The default font size of browsers.
pub(crate) const ROOT_FONT_PIXELS: f64 = 16.0;

const UNITS: [&str; 38] = [
    "px", "", "rem", "em", "%", "pt", "pc", "in", "cm", "mm", "ex", "ch", "cap", "ic", "lh", "rlh",
    "vw", "vh", "vmin", "vmax", "dvw", "dvh", "dvmin", "dvmax", "svw", "svh", "svmin", "svmax",
    "lvw", "lvh", "lvmin", "lvmax", "cqw", "cqh", "cqi", "cqb", "cqmin", "cqmax",
];

/// A length, a shorthand of several, or a calculation.
#[derive(Clone, Debug)]
pub(crate) struct Dimension {
    pub css: String,
}

impl Dimension {
    pub fn pixels(&self) -> Option<f64> {
        Length::parse(&self.css)?.pixels()
    }
}

/// A number with a CSS unit, or with none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Length {
    pub number: f64,
    pub unit: &'static str,
}

impl Length {
    /// `None` unless `unit` is one of CSS, in any letter case, or empty.
    pub fn new(number: f64, unit: &str) -> Option<Self> {
        let unit = UNITS
            .iter()
            .find(|known| known.eq_ignore_ascii_case(unit))?;
        Some(Self { number, unit })
    }

    pub fn parse(text: &str) -> Option<Self> {
        let (number, unit) = split_number(text)?;
        Self::new(number, unit)
    }

    /// The size in pixels, taking `rem` and `em` at the browser's default font size.
    pub fn pixels(self) -> Option<f64> {
        let factor = match self.unit {
            "px" => 1.0,
            "rem" | "em" => ROOT_FONT_PIXELS,
            "pt" => PIXELS_PER_INCH / 72.0,
            "pc" => 16.0,
            "in" => PIXELS_PER_INCH,
            "cm" => PIXELS_PER_INCH / 2.54,
            "mm" => PIXELS_PER_INCH / 25.4,
            _ if self.number == 0.0 => 0.0,
            _ => return None,
        };
        Some(self.number * factor)
    }

    /// As CSS. Most lengths are `written` so already, which saves printing the number.
    pub fn css(self, written: &str) -> CompactString {
        if written.strip_suffix(self.unit).is_some_and(prints_as_it_is) {
            written.into()
        } else {
            format_compact!("{self}")
        }
    }

    pub fn has_spec_unit(self) -> bool {
        matches!(self.unit, "px" | "rem" | "em")
    }
}

/// Whether `number` has no zero to spare, and nothing to round.
fn prints_as_it_is(number: &str) -> bool {
    /// Any whole number of so many digits is exact, and [`round`] keeps so many decimals.
    const MOST_DIGITS: (usize, usize) = (9, 4);
    let are_digits = |digits: &str, most| {
        (1..=most).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    match cut(number, ".") {
        None => are_digits(number, MOST_DIGITS.0) && !number.starts_with('0'),
        Some((whole, decimals)) => {
            are_digits(whole, 1) && are_digits(decimals, MOST_DIGITS.1) && !decimals.ends_with('0')
        }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Printing a float is slow, and most lengths are whole.
        match self.number as i32 {
            whole if f64::from(whole) == self.number => write!(formatter, "{whole}{}", self.unit),
            _ => write!(formatter, "{}{}", round(self.number), self.unit),
        }
    }
}

/// The decimal number that `text` starts with, and what follows it.
pub(crate) fn split_number(text: &str) -> Option<(f64, &str)> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let digits = &text[..text.len() - rest.len()];
    // Parsing a float is slow, and most numbers are whole.
    let whole = digits.parse::<u32>().ok().map(f64::from);
    let number = whole
        .or_else(|| digits.parse().ok())
        .filter(|number: &f64| number.abs() < 1e12)?;
    (!digits.ends_with('.')).then_some((number, rest))
}

/// Whether `text` is a call that CSS computes to a length.
pub(crate) fn is_calculation(text: &str) -> bool {
    css::function(text).is_some_and(|(name, arguments)| {
        matches!(&*name, "calc" | "clamp" | "min" | "max" | "var" | "env")
            && !arguments.trim().is_empty()
    })
}

/// A length or a number, or the result of a `calc()` with one operator between two of them.
pub(crate) fn evaluate(text: &str) -> Option<Length> {
    let Some((name, arguments)) = css::function(text) else {
        return Length::parse(text);
    };
    let [left, operator, right] = css::split(arguments, ' ')[..] else {
        return None;
    };
    let (left, right) = (evaluate(left).filter(|_| name == "calc")?, evaluate(right)?);
    let (number, unit) = match (operator, left.unit, right.unit) {
        ("*", unit, "") | ("*", "", unit) => (left.number * right.number, unit),
        ("/", unit, "") => (left.number / right.number, unit),
        ("+", ..) => (left.pixels()? + right.pixels()?, "px"),
        ("-", ..) => (left.pixels()? - right.pixels()?, "px"),
        _ => return None,
    };
    number.is_finite().then_some(Length { number, unit })
}
