use foldhash::HashSet;

use super::{Check, Rule};
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::text::find;
use crate::compile::{synonyms, token_name};
use crate::lint::Settings;
use crate::syntax::reference;
use crate::tokens::{Design, Group};

pub(crate) const RULE: Rule = Rule {
    name: "orphaned-tokens",
    severity: Some(Severity::Warning),
    summary: "Every color is used somewhere.",
    explanation: "A color counts as used when a component, another token or the prose refers to it. The \
        standard Material 3 families (`primary`, `surface`, `outline` and so on) are exempt, as \
        are the relatives of a color that a component uses, such as `on-brand` and \
        `brand-container`. A design without components is not checked.",
    bad: r##"---
colors:
  primary: "#1a1c1e"
  moss: "#4f6b3a"
components:
  tag: { backgroundColor: "{colors.primary}" }
---
"##,
    good: r##"---
colors:
  primary: "#1a1c1e"
  moss: "#4f6b3a"
components:
  tag: { backgroundColor: "{colors.primary}" }
---

Success messages use {colors.moss}.
"##,
    check: Check::Design(check),
};

const MATERIAL_FAMILIES: [&str; 7] = [
    "primary",
    "secondary",
    "tertiary",
    "error",
    "surface",
    "background",
    "outline",
];

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let tokens = design.tokens();
    if tokens.components.is_empty() {
        return Vec::new();
    }
    let components = design
        .themes
        .iter()
        .flat_map(|theme| &theme.tokens.components);
    let aliases = components
        .flat_map(|component| &component.value.fields)
        .filter_map(|field| field.alias.as_ref());
    let in_components = aliases
        .filter(|alias| alias.group == Group::Colors)
        .map(|alias| family(&alias.name));
    let families: HashSet<&str> = in_components.chain(MATERIAL_FAMILIES).collect();
    let paths =
        reference::find(&design.text).filter_map(|reference| reference.path.split_once('.'));
    let paths: HashSet<_> = paths.collect();
    let referred: HashSet<_> = paths
        .into_iter()
        .filter(|(key, _)| synonyms::group(key) == Some(Group::Colors))
        .map(|(_, path)| token_name(path))
        .collect();
    let is_used = |name: &str| referred.contains(name) || families.contains(family(name));
    let orphans = tokens
        .definitions(Group::Colors)
        .filter(|color| !color.is_inferred && !is_used(&color.name));
    let describe = |color: &crate::tokens::Definition| {
        Diagnostic::new(
            color.key_span,
            format!("nothing refers to {}", code(&color.name)),
        )
        .help(format!(
            "use `{{colors.{}}}` in a component or the prose, or remove it",
            color.name
        ))
        .path(&color.path)
    };
    orphans.map(describe).collect()
}

/// A Material 3 name without its role: `on-brand-container` is of the `brand` family.
fn family(name: &str) -> &str {
    let name = ["on-", "inverse-", "on-"]
        .iter()
        .fold(name, |name, prefix| {
            name.strip_prefix(prefix).unwrap_or(name)
        });
    let name = ["-container", "-fixed"].iter().fold(name, |name, role| {
        find(name, role).map_or(name, |at| &name[..at])
    });
    ["-dim", "-bright", "-tint", "-variant"]
        .iter()
        .find_map(|suffix| name.strip_suffix(suffix))
        .unwrap_or(name)
}
