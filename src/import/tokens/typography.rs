//! Type properties, from the ways that design tools write them to CSS.

use serde_json::Value;

use super::css;
use crate::base::text::{round, words};
use crate::compile::synonyms;
use crate::tokens::{Group, Length, Property, font};

/// Below these, a bare size is in rems and a bare line height is a ratio.
const SMALLEST_FONT_PIXELS: f64 = 6.0;
const SMALLEST_LINE_PIXELS: f64 = 8.0;

pub(super) type Fields = Vec<(Property, String)>;

/// A whole style. `extension` is what our own export keeps beside it.
pub(super) fn style(value: &Value, extension: &Value) -> Option<Fields> {
    let is_defaulted = |key: &String| {
        extension["defaulted"]
            .as_array()
            .is_some_and(|keys| keys.iter().any(|other| other == key))
    };
    let stated = value
        .as_object()?
        .iter()
        .filter(|(key, _)| !is_defaulted(key));

    let mut fields = Fields::new();
    for (key, member) in stated.chain(extension.as_object().into_iter().flatten()) {
        let singular = key.replace("Families", "Family");
        let known = [&**key, singular.trim_end_matches('s')]
            .into_iter()
            .find_map(|key| synonyms::property(key, Group::Typography));
        let Some(known) = known else { continue };
        let member = match value[format!("{key}Unit")].as_str() {
            Some(unit) => &serde_json::json!({ "value": member, "unit": unit }),
            None => member,
        };
        for (property, css) in self::property(known, member)? {
            fields.retain(|(other, _)| *other != property);
            fields.push((property, css));
        }
    }
    Some(fields)
}

/// It is empty for a value that only says "as usual", and `None` for a bad one.
pub(super) fn property(property: Property, value: &Value) -> Option<Fields> {
    let text = css::plain(value)?;
    let lower = text.to_lowercase();
    let number = Length::parse(&text);
    let css = match (property, number) {
        _ if ["", "none", "original"].contains(&&*lower) || lower.ends_with("auto") => {
            return Some(Fields::new());
        }
        (Property::FontWeight, None) => return weight(&text),
        (Property::LineHeight, Some(Length { number, unit: "%" })) => {
            round(number / 100.0).to_string()
        }
        (Property::LetterSpacing, Some(Length { number, unit: "%" })) => {
            format!("{}em", round(number / 100.0))
        }
        (Property::FontSize, Some(Length { number, unit: "" }))
            if number < SMALLEST_FONT_PIXELS =>
        {
            format!("{number}rem")
        }
        (Property::LineHeight, Some(Length { number, unit: "" }))
            if number < SMALLEST_LINE_PIXELS =>
        {
            text
        }
        (Property::FontSize | Property::LineHeight | Property::LetterSpacing, _) => {
            css::length(value)?
        }
        (Property::TextTransform, _) => match &*lower {
            "upper" | "lower" => lower + "case",
            "title" => "capitalize".to_owned(),
            _ => lower,
        },
        (Property::TextDecoration, _) => lower.replace("strikethrough", "line-through"),
        _ => text,
    };
    Some(vec![(property, css)])
}

/// A font's style in Figma, such as `Semi Bold Italic`.
fn weight(name: &str) -> Option<Fields> {
    let (slants, rest): (Vec<_>, Vec<_>) = words(name)
        .into_iter()
        .partition(|word| word == "italic" || word == "oblique");
    let rest = rest.concat();
    let weight = if rest.is_empty() { "regular" } else { &rest };
    let weight = font::named_weight(weight).or_else(|| weight.parse().ok())?;
    let slant = slants
        .first()
        .map(|slant| (Property::FontStyle, slant.to_string()));
    Some(
        [(Property::FontWeight, weight.to_string())]
            .into_iter()
            .chain(slant)
            .collect(),
    )
}
