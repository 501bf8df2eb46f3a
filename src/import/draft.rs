//! Tokens gathered from code or a token file, with where each was found.

use indexmap::{IndexMap, IndexSet};

use super::themed;
use crate::base::limits;
use crate::scan::naming::Meaning;
use crate::syntax::yaml::{quote, scalar};
use crate::tokens::{Group, Property, css};

#[derive(Default)]
pub(super) struct Draft {
    /// Values by theme. `None` is the default.
    values: IndexMap<Meaning, IndexMap<Option<String>, String>>,
    /// Where each token was found, by group and name.
    pub origins: IndexMap<(Group, String), Found>,
    pub description: Option<String>,
    pub notes: Vec<String>,
}

#[derive(Clone)]
pub(super) struct Found {
    pub file: String,
    /// The variable that declares it, or how often it is used.
    pub how: String,
    pub note: Option<String>,
}

impl Draft {
    /// Adds a value, unless the token has one in that theme. Says whether it did.
    pub fn add(
        &mut self,
        meaning: Meaning,
        theme: Option<&str>,
        value: String,
        found: Found,
    ) -> bool {
        if let Some((_, pair)) = css::function(&value).filter(|(name, _)| name == "light-dark")
            && let [light, dark] = css::split(pair, ',')[..]
        {
            self.add(
                meaning.clone(),
                Some("dark"),
                dark.to_owned(),
                found.clone(),
            );
            return self.add(
                meaning,
                theme.filter(|theme| *theme != "dark"),
                light.to_owned(),
                found,
            );
        }

        self.origins
            .entry((meaning.group, meaning.name.clone()))
            .or_insert(found);
        let values = self.values.entry(meaning).or_default();
        *values
            .entry(theme.map(str::to_owned))
            .or_insert_with(|| value.clone())
            == value
    }

    pub fn has(&self, group: Group) -> bool {
        self.origins.keys().any(|(own, _)| *own == group)
    }

    pub fn font_sizes(&self) -> usize {
        self.values
            .keys()
            .filter(|meaning| meaning.property == Some(Property::FontSize))
            .count()
    }

    /// The names that have only a weight, a line height or the like. Those are steps of a scale.
    pub fn without_a_style(&self) -> impl Iterator<Item = &str> {
        let has = |name: &String, property| {
            self.values.contains_key(&Meaning {
                group: Group::Typography,
                name: name.clone(),
                property: Some(property),
            })
        };
        let styles = self
            .origins
            .keys()
            .filter(|(group, _)| *group == Group::Typography)
            .map(|(_, name)| name);
        styles
            .filter(move |name| !has(name, Property::FontSize) && !has(name, Property::FontFamily))
            .map(String::as_str)
    }

    /// The default theme's name comes first. Code seldom names it, so it is the mode that the
    /// other themes leave free.
    fn themes(&self) -> IndexSet<&str> {
        let named: IndexSet<&str> = self
            .values
            .values()
            .flat_map(IndexMap::keys)
            .filter_map(Option::as_deref)
            .collect();
        let default =
            if named.contains("light") && !named.contains("dark") && self.overrides_with("light") {
                "dark"
            } else {
                "light"
            };
        std::iter::once(default)
            .chain(named)
            .take(limits::THEMES)
            .collect()
    }

    fn overrides_with(&self, theme: &str) -> bool {
        let differs = |values: &IndexMap<_, String>| {
            values
                .get(&None)
                .zip(values.get(&Some(theme.to_owned())))
                .is_some_and(|(a, b)| a != b)
        };
        self.values.values().any(differs)
    }

    /// Front matter for the compiler to check and normalise.
    pub fn to_yaml(&self) -> String {
        let themes = self.themes();
        let mut yaml = String::from("---\n");
        yaml.extend(
            self.description
                .as_deref()
                .map(|text| format!("description: {}\n", quote(text))),
        );
        if themes.len() > 1 {
            yaml += &themed::list(themes.iter().copied());
        }

        let mut tokens = IndexMap::<(Group, &str), Vec<_>>::new();
        for (meaning, values) in &self.values {
            tokens
                .entry((meaning.group, &meaning.name))
                .or_default()
                .push((meaning.property, themed_value(values, &themes)));
        }
        let lone: IndexSet<_> = self.without_a_style().collect();
        tokens.retain(|&(group, name), _| group != Group::Typography || !lone.contains(name));

        for group in Group::ALL
            .into_iter()
            .filter(|group| tokens.keys().any(|(own, _)| own == group))
        {
            yaml += &format!("{}:\n", group.key());
            for ((_, name), fields) in tokens.iter().filter(|((own, _), _)| *own == group) {
                yaml += &self.token_yaml(group, name, fields);
            }
        }
        yaml + "---\n"
    }

    fn token_yaml(
        &self,
        group: Group,
        name: &str,
        fields: &[(Option<Property>, String)],
    ) -> String {
        let note = self.origins[&(group, name.to_owned())].note.as_deref();
        let note = note.map_or_else(String::new, |note| {
            format!(" # {}", note.replace(char::is_control, " "))
        });

        let mut yaml = format!("  {}:", scalar(name));
        yaml.extend(fields.iter().map(|(property, value)| match property {
            Some(property) => format!("\n    {}: {value}", property.key()),
            None => format!(" {value}{note}"),
        }));
        yaml + "\n"
    }
}

fn themed_value(values: &IndexMap<Option<String>, String>, themes: &IndexSet<&str>) -> String {
    let of = |theme: &str| values.get(&Some(theme.to_owned()));
    let default = of(themes[0]).or(values.get(&None)).unwrap_or(&values[0]);
    let others = themes
        .iter()
        .skip(1)
        .filter_map(|&theme| Some((theme, scalar(of(theme)?))));
    themed::value(themes[0], &scalar(default), others)
}
