//! Which property a utility sets, and which part of the theme it takes the value from.

use std::borrow::Cow;

use crate::tokens::dimension::is_calculation;
use crate::tokens::{Length, color};

/// A property, and the namespaces that its values are looked up in.
pub(crate) type Sense = (&'static str, &'static [&'static str]);

const SIDES: [&str; 18] = [
    "t", "r", "b", "l", "s", "e", "x", "y", "bs", "be", "tl", "tr", "br", "bl", "ss", "se", "ee",
    "es",
];

const SHADOW_COLOR: Sense = ("shadow-color", &["box-shadow-color", "color"]);

/// What the utilities with this first part can set, the likelier first.
fn senses(prefix: &str) -> &'static [Sense] {
    let is_spacing = |letter| {
        prefix
            .strip_prefix(letter)
            .is_some_and(|side: &str| side.is_empty() || SIDES.contains(&side))
    };
    let owner = prefix
        .split_once('-')
        .filter(|(_, side)| SIDES.contains(side));
    match owner.map_or(prefix, |(owner, _)| owner) {
        "bg" => &[
            ("background-color", &["background-color", "color"]),
            ("background-image", &["background-image"]),
        ],
        "text" => &[
            ("color", &["text-color", "color"]),
            ("font-size", &["text"]),
        ],
        "border" | "divide" => &[
            ("border-color", &["border-color", "color"]),
            ("border-width", &["border-width"]),
        ],
        "ring" | "ring-offset" | "inset-ring" | "outline" => {
            &[("outline-color", &["ring-color", "outline-color", "color"])]
        }
        "from" | "via" | "to" => &[("stop-color", &["background-color", "color"])],
        "fill" => &[("accent-color", &["fill", "color"])],
        "stroke" => &[("accent-color", &["stroke", "color"])],
        "decoration" => &[("accent-color", &["text-decoration-color", "color"])],
        "accent" => &[("accent-color", &["accent-color", "color"])],
        "caret" => &[("accent-color", &["caret-color", "color"])],
        "placeholder" => &[("accent-color", &["placeholder-color", "color"])],
        "shadow" => &[("box-shadow", &["shadow"]), SHADOW_COLOR],
        "inset-shadow" => &[("box-shadow", &["inset-shadow"]), SHADOW_COLOR],
        "drop-shadow" => &[("drop-shadow", &["drop-shadow"]), SHADOW_COLOR],
        "text-shadow" => &[("text-shadow", &["text-shadow"]), SHADOW_COLOR],
        "font" => &[
            ("font-family", &["font"]),
            ("font-weight", &["font-weight"]),
        ],
        "leading" => &[("line-height", &["leading", "spacing"])],
        "tracking" => &[("letter-spacing", &["tracking"])],
        "rounded" => &[("border-radius", &["radius"])],
        "gap" => &[("gap", &["gap", "spacing"])],
        "space" => &[("gap", &["space", "spacing"])],
        _ if is_spacing('p') => &[("padding", &["padding", "spacing"])],
        _ if is_spacing('m') => &[("margin", &["margin", "spacing"])],
        _ => &[],
    }
}

/// `border-t-primary`, in slices of it.
#[derive(Clone, Copy)]
pub(crate) struct Utility<'a> {
    /// `border-t`.
    pub prefix: &'a str,
    /// `primary`, or an arbitrary value with its brackets.
    pub value: &'a str,
    /// Empty for a utility that takes no token.
    pub senses: &'static [Sense],
}

impl<'a> Utility<'a> {
    pub fn parse(utility: &'a str) -> Self {
        /// As in `ring-offset`.
        const MOST_PREFIX_WORDS: usize = 2;

        let (prefix, value) = match utility.find(['[', '(']) {
            Some(open) => (utility[..open].trim_end_matches('-'), &utility[open..]),
            None if !senses(utility).is_empty() => (utility, &utility[utility.len()..]),
            None => {
                let hyphens = utility.match_indices('-').take(MOST_PREFIX_WORDS);
                let splits = hyphens.map(|(at, _)| (&utility[..at], &utility[at + 1..]));
                splits
                    .filter(|(prefix, _)| !senses(prefix).is_empty())
                    .last()
                    .unwrap_or((utility, &utility[utility.len()..]))
            }
        };
        Self {
            prefix,
            value,
            senses: senses(prefix),
        }
    }

    /// Whether it is for the whole box, where `rounded-t` is for one side.
    pub fn is_for_all_sides(self) -> bool {
        let side = self.prefix.split_once('-').map(|(_, side)| side);
        let side = side.or(self.prefix.strip_prefix(['p', 'm']));
        side.is_none_or(|side| !SIDES.contains(&side))
    }

    /// The property that an arbitrary value is for, and the slice that holds the value.
    pub fn arbitrary(self) -> Option<(&'a str, &'a str)> {
        let inside = self
            .value
            .strip_prefix(['[', '('])?
            .strip_suffix([']', ')'])?;
        let is_hint = |hint: &str| {
            hint.bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
        };
        let (hint, value) = inside
            .split_once(':')
            .filter(|(hint, _)| is_hint(hint))
            .unwrap_or(("", inside));
        let is_length = hint == "length"
            || Length::parse(value).is_some()
            || is_calculation(value) && !value.starts_with("var(");

        let property = match (self.prefix, self.senses) {
            ("", _) => Some(hint).filter(|hint| !hint.is_empty())?,
            ("text", _) if is_length => "font-size",
            ("font", _) if is_length || hint == "weight" => "font-weight",
            ("shadow", _) if color::find_literals(value) == [value] => "shadow-color",
            (_, [(property, _), ..]) if !(is_length && property.ends_with("color")) => property,
            _ => "utility",
        };
        Some((property, value))
    }
}

/// What a class sets that takes nothing from a scale of tokens. The value is only as exact as the
/// rules need it.
pub(crate) fn keyword(class: &str) -> Option<(&'static str, Cow<'_, str>)> {
    let Utility { prefix, value, .. } = Utility::parse(class);
    let is = |family: &str| {
        let rest = class.strip_prefix(family);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('-') && rest != "-none")
    };
    let (property, value) = match class {
        "uppercase" | "lowercase" | "capitalize" => ("text-transform", class),
        "italic" => ("font-style", class),
        "underline" | "line-through" => ("text-decoration", class),
        "absolute" | "fixed" => ("position", class),
        "bg-clip-text" => ("background-clip", "text"),
        "bg-transparent" => ("background-color", "transparent"),
        _ if prefix.starts_with("rounded") && value == "full" => ("border-radius", "9999px"),
        _ if prefix.starts_with("rounded") && value == "none" => ("border-radius", "0"),
        _ if ["bg-linear", "bg-gradient-to", "bg-radial", "bg-conic"]
            .into_iter()
            .any(is) =>
        {
            ("background-image", "linear-gradient()")
        }
        _ if let Some(step) = class.strip_prefix("h-") => {
            let steps = step
                .parse::<f64>()
                .ok()
                .map(|own| format!("{}rem", own / 4.0));
            let written = || Some(step.strip_prefix('[')?.strip_suffix(']')?.to_owned());
            return Some(("height", steps.or_else(written)?.into()));
        }
        _ if is("backdrop-blur") => ("backdrop-filter", "blur()"),
        _ if is("animate") => ("animation", class.strip_prefix("animate-")?),
        _ => {
            let property = match prefix {
                "border" => "border-width",
                "border-l" | "border-s" => "border-left-width",
                "border-r" | "border-e" => "border-right-width",
                "border-t" | "border-b" | "border-x" | "border-y" => "border-top-width",
                _ => return None,
            };
            let written = value.trim_matches(['[', ']']).trim_end_matches("px");
            let pixels: f64 = if value.is_empty() {
                1.0
            } else {
                written.parse().ok()?
            };
            return Some((property, format!("{pixels}px").into()));
        }
    };
    Some((property, value.into()))
}
