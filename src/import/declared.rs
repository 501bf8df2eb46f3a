//! Tokens that code declares as variables.

use std::collections::HashMap;
use std::path::Path;

use indexmap::IndexSet;

use super::draft::{Draft, Found};
use crate::base::markup::code;
use crate::base::text::listing;
use crate::project::files;
use crate::scan::Declaration;
use crate::scan::files::File;
use crate::scan::naming::{self, Meaning};
use crate::scan::variables::{Variables, first_use};
use crate::tokens::Property;

/// Fewer names than this can share a first word by chance.
const FEWEST_WITH_PREFIX: usize = 3;
/// A prefix is on more than this percentage of names: nearly all, as a few strays are usual.
const PREFIX_PERCENT: usize = 80;

/// A file's name from the imported folder, so that the document does not depend on the machine.
pub(super) fn relative_name(file: &File, root: &Path) -> String {
    let path = Path::new(&file.name);
    files::display(
        path.strip_prefix(root.strip_prefix(".").unwrap_or(root))
            .unwrap_or(path),
    )
}

pub(super) fn read(root: &Path, variables: &Variables<'_>, draft: &mut Draft) {
    let read = readable(variables);
    let meanings: HashMap<&str, &Meaning> = read
        .iter()
        .rev()
        .map(|(_, declaration, meaning, _)| (&*declaration.name, meaning))
        .collect();

    let mut disputed = variables.disputed.clone();
    for (file, declaration, meaning, value) in &read {
        let target = alias_of(&declaration.value).and_then(|name| meanings.get(name).copied());
        let target = target
            .filter(|target| target.group == meaning.group && target.property == meaning.property);
        // `--color-primary: var(--primary)` only passes a token on under its own name.
        if target == Some(meaning) {
            continue;
        }

        let reference = target
            .filter(|target| matches!(target.property, None | Some(Property::FontFamily)))
            .map(reference_to);
        let found = Found {
            file: relative_name(file, root),
            how: code(&declaration.name),
            note: None,
        };
        let theme = declaration.scope.theme.as_deref();
        let value = reference.unwrap_or_else(|| value.clone());
        if !draft.add(meaning.clone(), theme, value, found) {
            disputed.insert(&declaration.name);
        }
    }

    let unread: IndexSet<_> = variables
        .effective
        .keys()
        .map(|&(name, _)| name)
        .filter(|name| !meanings.contains_key(name))
        .collect();
    note_gaps(draft, listing(unread), listing(disputed));
}

fn note_gaps(draft: &mut Draft, unread: Option<String>, disputed: Option<String>) {
    let unread = unread
        .map(|names| format!("not read, because they are computed or no kind of token: {names}"));
    let disputed = disputed
        .map(|names| format!("declared with several values, of which one is used: {names}"));
    draft.notes.extend(unread.into_iter().chain(disputed));
}

/// The variables that are tokens, each with its meaning and its resolved value.
fn readable<'a>(variables: &Variables<'a>) -> Vec<(&'a File, &'a Declaration, Meaning, String)> {
    let effective = variables.effective.values();
    let prefix = common_prefix(effective.clone().map(|&(_, declaration)| declaration));

    let read = effective.filter_map(|&(file, declaration)| {
        let value = variables.resolve(&declaration.value, declaration.scope.theme.as_deref())?;
        let name = naming::bare(&declaration.name);
        let meaning = naming::meaning(name.strip_prefix(&prefix).unwrap_or(name), &value)?;
        Some((file, declaration, meaning, value))
    });
    read.collect()
}

fn reference_to(target: &Meaning) -> String {
    let property = target
        .property
        .map_or_else(String::new, |property| format!(".{}", property.key()));
    format!("{{{}.{}{property}}}", target.group.key(), target.name)
}

/// The variable that a value merely passes on, as in `var(--a)`, `$a` and `hsl(var(--a))`.
fn alias_of(value: &str) -> Option<&str> {
    let inner = value
        .strip_prefix("hsl(")
        .and_then(|rest| rest.strip_suffix(')'))
        .unwrap_or(value);
    first_use(inner)
        .filter(|(written, ..)| *written == inner)
        .map(|(_, name, _)| name)
}

/// A first word such as `bs-` that nearly all custom properties share, and that says nothing.
fn common_prefix<'a>(declarations: impl Iterator<Item = &'a Declaration>) -> String {
    let names: IndexSet<&str> = declarations
        .filter_map(|each| each.name.strip_prefix("--"))
        .collect();
    let mut counts: HashMap<&str, usize> = HashMap::new();
    names
        .iter()
        .filter_map(|name| name.split_once('-'))
        .for_each(|(first, _)| *counts.entry(first).or_default() += 1);

    let is_a_scale = |first: &str| {
        names.iter().any(|name| {
            name.strip_prefix(first)
                .is_some_and(|rest| rest.trim_start_matches('-').parse::<f64>().is_ok())
        })
    };
    let common = counts.into_iter().find(|&(first, count)| {
        count >= FEWEST_WITH_PREFIX
            && count * 100 > names.len() * PREFIX_PERCENT
            && !naming::is_namespace(first)
            && !is_a_scale(first)
    });
    common.map_or_else(String::new, |(first, _)| format!("{first}-"))
}
