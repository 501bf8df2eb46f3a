//! Tokens that kept their values under another name.

use serde::Serialize;

use super::{ThemePair, Values, changed_properties, describe, values_by_name};
use crate::tokens::Group;

/// Each token that went is compared with each that came, so a rewrite of more is not searched.
const MAX_COMPARISONS: usize = 250_000;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Rename {
    /// A path, such as `colors.text-muted`.
    pub from: String,
    pub to: String,
    /// In the default theme.
    #[serde(skip)]
    pub value: String,
    /// The old and the new name in exports, which is how findings quote a token.
    #[serde(skip)]
    names: (String, String),
}

/// A token that only one version has.
struct Unmatched<'a> {
    name: &'a str,
    /// Its place in its group.
    index: usize,
    /// One for each theme.
    values: Vec<Option<&'a Values<'a>>>,
}

impl Unmatched<'_> {
    fn has_values_of(&self, other: &Self) -> bool {
        let mut themes = self.values.iter().zip(&other.values);
        themes.all(|pair| match pair {
            (Some((_, own)), Some((_, other))) => changed_properties(own, other).next().is_none(),
            (own, other) => own.is_none() && other.is_none(),
        })
    }
}

/// The tokens that went, each with one that came and has its values in every theme.
pub(super) fn find(themes: &[ThemePair<'_>]) -> Vec<Rename> {
    let groups = Group::ALL.into_iter();
    groups.flat_map(|group| in_group(group, themes)).collect()
}

type ByName<'a> = indexmap::IndexMap<&'a str, Values<'a>>;

fn in_group(group: Group, themes: &[ThemePair<'_>]) -> Vec<Rename> {
    let (old, new): (Vec<_>, Vec<_>) = themes
        .iter()
        .map(|(_, old, new)| (values_by_name(old, group), values_by_name(new, group)))
        .unzip();
    let (mut gone, mut came) = (only_in(&old, &new), only_in(&new, &old));
    if gone.len() * came.len() > MAX_COMPARISONS {
        return Vec::new();
    }

    let mut renames = Vec::new();
    while !gone.is_empty() {
        let first = gone.remove(0);
        let targets: Vec<_> = came
            .extract_if(.., |own| own.has_values_of(&first))
            .collect();
        let mut sources: Vec<_> = gone
            .extract_if(.., |own| own.has_values_of(&first))
            .collect();
        sources.insert(0, first);

        // Of several with one value, only their order or their place tells which became which.
        for (order, from) in sources.iter().enumerate() {
            let to = if sources.len() == targets.len() {
                targets.get(order)
            } else {
                targets.iter().find(|to| to.index == from.index)
            };
            let Some(to) = to else { continue };
            let ((old_path, _), (new_path, values)) = (&old[0][from.name], &new[0][to.name]);
            let rename = Rename {
                from: format!("{}.{old_path}", group.key()),
                to: format!("{}.{new_path}", group.key()),
                value: describe(values),
                names: (from.name.to_owned(), to.name.to_owned()),
            };
            renames.push((to.index, rename));
        }
    }
    renames.sort_by_key(|(index, _)| *index);
    renames.into_iter().map(|(_, rename)| rename).collect()
}

fn only_in<'a>(own: &'a [ByName<'a>], other: &[ByName<'_>]) -> Vec<Unmatched<'a>> {
    let names = own[0].keys().copied().enumerate();
    names
        .filter(|(_, name)| other.iter().all(|theme| !theme.contains_key(name)))
        .map(|(index, name)| Unmatched {
            name,
            index,
            values: own.iter().map(|theme| theme.get(name)).collect(),
        })
        .collect()
}

/// What a token's name or path, or the path of one of its properties, is called after `renames`.
pub(super) fn apply(renames: &[Rename], name: &str) -> String {
    let renamed = renames.iter().find_map(|rename| {
        let rest = name.strip_prefix(&rename.from);
        match rest.filter(|rest| rest.is_empty() || rest.starts_with('.')) {
            Some(rest) => Some(format!("{}{rest}", rename.to)),
            None => (name == rename.names.0).then(|| rename.names.1.clone()),
        }
    });
    renamed.unwrap_or_else(|| name.to_owned())
}
