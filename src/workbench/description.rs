//! What there is to say about one token.

use crate::analysis::pairs::{self, Pair};
use crate::base::text::printable;
use crate::tokens::color::contrast::{Level, format_ratio};
use crate::tokens::{Definition, Design, Group, TokenId, Tokens};

/// A page's color is under every text, and a list of them all would hide the value.
const MOST_PAIRS: usize = 6;

/// A token's value as one line of CSS, or as its properties.
pub(crate) fn value(tokens: &Tokens, id: &TokenId) -> Option<String> {
    let is_it = |definition: &Definition| definition.name == id.name;
    let simple = tokens
        .simple(id.group)
        .into_iter()
        .find(|token| is_it(token.definition));
    simple.map(|token| token.css.to_owned()).or_else(|| {
        let style = tokens
            .styles(id.group)
            .iter()
            .find(|style| is_it(&style.definition))?;
        let properties = style
            .value
            .properties()
            .map(|(key, value)| format!("{key}: {value}"));
        Some(properties.collect::<Vec<_>>().join("; "))
    })
}

/// Its value, or one for each theme after that theme's name where they differ.
pub(crate) fn values(design: &Design, id: &TokenId) -> Vec<String> {
    let each = design.themes.iter().filter_map(|theme| {
        Some((
            theme.name.as_deref().unwrap_or_default(),
            value(&theme.tokens, id)?,
        ))
    });
    let each: Vec<_> = each.collect();
    if each.len() == design.themes.len() && each.iter().all(|(_, value)| *value == each[0].1) {
        return vec![each[0].1.clone()];
    }
    each.into_iter()
        .map(|(theme, value)| format!("{theme}: {value}"))
        .collect()
}

/// Its path, its values, its note and the contrast of its pairs, as lines of plain text.
pub(crate) fn lines(
    design: &Design,
    id: &TokenId,
    definition: &Definition,
    level: Level,
) -> Vec<String> {
    let mut lines = vec![definition.path.clone()];
    lines.extend(
        values(design, id)
            .iter()
            .flat_map(|value| value.split("; "))
            .map(|part| format!("  {part}")),
    );
    lines.extend(definition.note.clone());

    for theme in &design.themes {
        let has_it = |pair: &&Pair<'_>| {
            pair.definition.path == definition.path
                || id.group == Group::Colors && pair.fill_name == Some(&id.name)
        };
        let in_theme = theme
            .name
            .as_ref()
            .map(|name| format!(" in {name}"))
            .unwrap_or_default();
        for pair in pairs::of(&theme.tokens)
            .iter()
            .filter(has_it)
            .take(MOST_PAIRS)
        {
            let verdict = if pair.ratio() >= level.minimum(pair.is_large) {
                "passes"
            } else {
                "fails"
            };
            lines.push(format!(
                "{} on {}{in_theme}: {}, {verdict} {}",
                pair.text,
                pair.background,
                format_ratio(pair.ratio()),
                level.name()
            ));
        }
    }
    lines
        .iter()
        .map(|line| printable(line).into_owned())
        .collect()
}
