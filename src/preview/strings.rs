//! The text of the interface and of the samples, in each language that a site needs.

use toml::{Table, Value};

use super::language::Language;
use crate::base::error::{Error, Result};
use crate::base::lines::Lines;

const ENGLISH: &str = include_str!("../../templates/strings.toml");

pub(crate) struct Strings {
    english: Table,
    /// What the user's `strings.toml` changes.
    own: Table,
    interface: Language,
}

impl Strings {
    pub fn new(interface: Language, own: Option<&str>) -> Result<Self> {
        let english = parse(ENGLISH)?;
        let mut own = own.map(parse).transpose()?.unwrap_or_default();
        // A copy of the whole English file must not undo a translation.
        drop_unchanged(&mut own, &english);
        Ok(Self {
            english,
            own,
            interface,
        })
    }

    /// The user's words are for the interface's language, and for English samples.
    pub fn in_language(&self, language: Language) -> Result<Table> {
        let mut table = self.english.clone();
        merge(&mut table, parse(language.translation())?);
        if language == self.interface || language == Language::default() {
            merge(&mut table, self.own.clone());
        }
        Ok(table)
    }
}

/// The text of `designmd watch`'s overlay, for when there is no site to take it from.
#[cfg(feature = "cli")]
pub(crate) fn english_overlay() -> String {
    serde_json::to_string(&parse(ENGLISH).unwrap_or_default().get("live")).unwrap_or_default()
}

/// Every character of the text under `value`.
pub(crate) fn characters(value: &Value) -> Vec<char> {
    match value {
        Value::String(text) => text.chars().collect(),
        Value::Array(items) => items.iter().flat_map(characters).collect(),
        Value::Table(table) => table.values().flat_map(characters).collect(),
        _ => Vec::new(),
    }
}

fn parse(text: &str) -> Result<Table> {
    text.parse().map_err(|error: toml::de::Error| {
        let line = Lines::new(text).number(error.span().map_or(0, |span| span.start));
        Error::new(format!("strings.toml:{line}: {}", error.message()))
    })
}

fn merge(table: &mut Table, overrides: Table) {
    for (key, value) in overrides {
        match (table.get_mut(&key), value) {
            (Some(Value::Table(inner)), Value::Table(overrides)) => merge(inner, overrides),
            (_, value) => drop(table.insert(key, value)),
        }
    }
}

fn drop_unchanged(own: &mut Table, usual: &Table) {
    own.retain(|key, value| match (value, usual.get(key)) {
        (Value::Table(inner), Some(Value::Table(usual))) => {
            drop_unchanged(inner, usual);
            true
        }
        (value, usual) => Some(&*value) != usual,
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each key, with the placeholders in its text.
    fn shape(table: &Table, path: &str) -> Vec<String> {
        let of_entry = |(key, value): (&String, &Value)| match value {
            Value::Table(inner) => shape(inner, key),
            _ => {
                let text = value.as_str().unwrap_or_default();
                let mut names: Vec<_> = text
                    .split('{')
                    .skip(1)
                    .filter_map(|rest| rest.split('}').next())
                    .collect();
                names.sort_unstable();
                vec![format!("{path}.{key} {names:?}")]
            }
        };
        // A language has only the plural forms that it needs.
        let is_plural = |key: &str| key.ends_with("_one") || key.ends_with("_few");
        let entries = table.iter().filter(|(key, _)| !is_plural(key));
        entries.flat_map(of_entry).collect()
    }

    #[test]
    fn every_translation_has_every_key() {
        for tag in [
            "zh-CN", "zh-Hant", "ja", "ko", "de", "fr", "es", "pt-BR", "ru",
        ] {
            let own = parse(Language::named(tag).unwrap().translation()).unwrap();
            assert_eq!(own["language"].as_str(), Some(tag));
            assert_eq!(
                shape(&own, ""),
                shape(&parse(ENGLISH).unwrap(), ""),
                "{tag}"
            );
        }
    }

    #[test]
    fn only_what_a_user_changed_overrides_a_translation() {
        let japanese = Language("ja");
        let own = ENGLISH.replace("DESIGN.md gallery", "Ours");
        let table = Strings::new(japanese, Some(&own))
            .unwrap()
            .in_language(japanese)
            .unwrap();
        assert_eq!(
            [table["title"].as_str(), table["language"].as_str()],
            [Some("Ours"), Some("ja")]
        );
    }
}
