//! Colors whose channels are computed: `calc()`, and relative colors such as `rgb(from red r g 0)`.

use color::{ColorSpaceTag, DynamicColor};
use cssparser::{Parser, Token};

use super::in_own_space;
use crate::tokens::css;

/// A right angle is 100 grads.
const DEGREES_PER_GRAD: f32 = 0.9;

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Number,
    Percent,
    Degrees,
}

type Quantity = (f32, Unit);

/// The values of the keywords that a relative color may use.
type Channels = [(&'static str, f32)];

/// The color `function(arguments)`, once each channel has been computed.
pub(super) fn resolve(function: &str, arguments: &str) -> Option<DynamicColor> {
    let separator = if css::split(arguments, ',').len() > 1 {
        ','
    } else {
        ' '
    };
    let (channels, alpha) = match css::split(arguments, '/')[..] {
        [channels] => (channels, None),
        [channels, alpha] => (channels, Some(alpha)),
        _ => return None,
    };
    let mut parts = css::split(channels, separator);

    let is_relative = parts
        .first()
        .is_some_and(|first| first.eq_ignore_ascii_case("from"));
    let origin = if is_relative {
        Some(in_own_space(parts.get(1)?)?)
    } else {
        None
    };
    parts.drain(..if is_relative { 2 } else { 0 });
    let space = (function == "color" && !parts.is_empty()).then(|| parts.remove(0));
    let keywords = match origin {
        Some(origin) => keywords(origin, function, space)?,
        None => Vec::new(),
    };

    let computed = parts
        .iter()
        .map(|part| channel(part, &keywords))
        .collect::<Option<Vec<_>>>()?;
    // A relative color keeps its origin's alpha unless it gives its own.
    let alpha = match alpha.or(is_relative.then_some("alpha")) {
        Some(alpha) => format!(" / {}", channel(alpha, &keywords)?),
        None => String::new(),
    };
    let space = space.unwrap_or_default();
    let channels = computed.join(&separator.to_string());
    color::parse_color(&format!("{function}({space} {channels}{alpha})")).ok()
}

fn keywords(
    origin: DynamicColor,
    function: &str,
    space: Option<&str>,
) -> Option<Vec<(&'static str, f32)>> {
    let (space, names, scale) = match (function, space) {
        ("rgb" | "rgba", _) => (ColorSpaceTag::Srgb, ["r", "g", "b"], 255.0),
        ("hsl" | "hsla", _) => (ColorSpaceTag::Hsl, ["h", "s", "l"], 1.0),
        ("hwb", _) => (ColorSpaceTag::Hwb, ["h", "w", "b"], 1.0),
        ("lab" | "oklab", _) => (function.parse().ok()?, ["l", "a", "b"], 1.0),
        ("lch" | "oklch", _) => (function.parse().ok()?, ["l", "c", "h"], 1.0),
        (_, Some(space)) if space.starts_with("xyz") => (space.parse().ok()?, ["x", "y", "z"], 1.0),
        (_, space) => (space?.parse().ok()?, ["r", "g", "b"], 1.0),
    };
    let [first, second, third, alpha] = origin.convert(space).components;
    let channels = names
        .into_iter()
        .zip([first, second, third].map(|value| value * scale));
    Some(channels.chain([("alpha", alpha)]).collect())
}

/// One channel as plain CSS.
fn channel(text: &str, keywords: &Channels) -> Option<String> {
    if text.eq_ignore_ascii_case("none") {
        return Some(text.to_owned());
    }
    // Bare brackets are allowed only inside a function.
    let mut input = Parser::new(Some(text).filter(|text| !text.starts_with('('))?);
    let (value, unit) = operand(&mut input, keywords).filter(|_| input.is_exhausted())?;
    value.is_finite().then(|| match unit {
        Unit::Number => format!("{value}"),
        Unit::Percent => format!("{value}%"),
        Unit::Degrees => format!("{value}deg"),
    })
}

fn sum(input: &mut Parser<'_>, keywords: &Channels) -> Option<Quantity> {
    let (mut total, unit) = product(input, keywords)?;
    while let Some(sign) = operator(input, ['+', '-']) {
        let (term, _) = product(input, keywords).filter(|&(_, own)| own == unit)?;
        total += if sign == '+' { term } else { -term };
    }
    Some((total, unit))
}

fn product(input: &mut Parser<'_>, keywords: &Channels) -> Option<Quantity> {
    let mut left = operand(input, keywords)?;
    while let Some(sign) = operator(input, ['*', '/']) {
        left = match (left, sign, operand(input, keywords)?) {
            ((a, unit), '*', (b, Unit::Number)) | ((a, Unit::Number), '*', (b, unit)) => {
                (a * b, unit)
            }
            ((a, unit), _, (b, Unit::Number)) => (a / b, unit),
            _ => return None,
        };
    }
    Some(left)
}

fn operator(input: &mut Parser<'_>, signs: [char; 2]) -> Option<char> {
    signs
        .into_iter()
        .find(|&sign| input.try_parse(|input| input.expect_delim(sign)).is_ok())
}

fn operand(input: &mut Parser<'_>, keywords: &Channels) -> Option<Quantity> {
    match input.next().ok()?.clone() {
        Token::Number { value, .. } => Some((value, Unit::Number)),
        Token::Percentage { unit_value, .. } => Some((unit_value * 100.0, Unit::Percent)),
        Token::Dimension { value, unit, .. } => Some((degrees(value, &unit)?, Unit::Degrees)),
        Token::Ident(name) => {
            let keyword = keywords
                .iter()
                .find(|(known, _)| name.eq_ignore_ascii_case(known));
            keyword.map(|&(_, value)| (value, Unit::Number))
        }
        Token::ParenthesisBlock => call("calc", input, keywords),
        Token::Function(name) => call(&name.to_ascii_lowercase(), input, keywords),
        _ => None,
    }
}

fn call(function: &str, input: &mut Parser<'_>, keywords: &Channels) -> Option<Quantity> {
    let mut arguments = Vec::new();
    let read = input.parse_nested_block::<_, _, ()>(|input| {
        input.parse_comma_separated(|input| {
            arguments.push(sum(input, keywords));
            Ok(())
        })
    });
    let arguments: Vec<Quantity> = read.ok().and(arguments.into_iter().collect())?;
    let unit = arguments.first()?.1;
    let values: Option<Vec<f32>> = arguments
        .iter()
        .map(|&(value, own)| (own == unit).then_some(value))
        .collect();

    let value = match (function, &values?[..]) {
        ("calc", &[value]) => value,
        ("abs", &[value]) => value.abs(),
        ("min", values) => values.iter().copied().reduce(f32::min)?,
        ("max", values) => values.iter().copied().reduce(f32::max)?,
        ("clamp", &[least, value, most]) => value.min(most).max(least),
        _ => return None,
    };
    Some((value, unit))
}

fn degrees(value: f32, unit: &str) -> Option<f32> {
    match &*unit.to_ascii_lowercase() {
        "deg" => Some(value),
        "grad" => Some(value * DEGREES_PER_GRAD),
        "turn" => Some(value * 360.0),
        "rad" => Some(value.to_degrees()),
        _ => None,
    }
}
