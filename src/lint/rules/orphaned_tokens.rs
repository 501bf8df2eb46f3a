use std::cell::LazyCell;

use compact_str::CompactString;
use foldhash::{HashMap, HashSet};

use super::{Check, Rule};
use crate::analysis::{shadcn, twins};
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::span;
use crate::base::text::{cut, is_alphanumeric, words};
use crate::compile::{synonyms, token_name};
use crate::lint::Settings;
use crate::syntax::reference;
use crate::tokens::color::find_literals;
use crate::tokens::{Definition, Design, Group, Rgba};

pub(crate) const RULE: Rule = Rule {
    name: "orphaned-tokens",
    severity: Some(Severity::Warning),
    summary: "Every color is used somewhere.",
    explanation: "A color counts as used when a component, a ban or another token refers to it, or when the prose \
        does, has its name in backticks or bold, or gives its name and its value with some words. Where the \
        prose describes the value under another name, the finding is an info. The standard Material 3 families (`primary`, \
        `surface`, `outline` and so on) and the names of shadcn/ui's theme are exempt, as are \
        the relatives of a color that a component uses, such as `on-brand` and \
        `brand-container`, and the dark twin of a used color. A design without components is not checked.",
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

/// In bytes. Longer text in bold is a sentence.
const LONGEST_NAME: usize = 64;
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

    let (families, referred) = (families_in_use(design), referred_to(design));
    let named = LazyCell::new(|| named_in_prose(design));
    let described = LazyCell::new(|| described_in_prose(design));
    let is_used = |name: &str| {
        referred.contains(name)
            || families.contains(family(name))
            || shadcn::is_color_name(name)
            || named.contains(&letters_of(name))
            || described.get(name) == Some(&Described::ByName)
    };
    let describe = |color: &Definition| {
        let is_described = described.contains_key(&*color.name);
        Diagnostic::new(
            color.key_span,
            format!("nothing refers to {}", code(&color.name)),
        )
        .help(format!(
            "use `{{colors.{}}}` in a component or the prose, or remove it",
            color.name
        ))
        .path(&color.path)
        .at_most(if is_described {
            Severity::Info
        } else {
            Severity::Warning
        })
    };
    let colors = tokens.definitions(Group::Colors);
    let twins = LazyCell::new(|| dark_twins(design));
    let orphans = colors
        .filter(|color| !color.is_inferred && color.key_span.is_own() && !is_used(&color.name))
        .filter(|color| {
            !twins
                .get(&color.path)
                .is_some_and(|plain| plain.iter().any(|name| is_used(name)))
        });
    orphans.map(describe).collect()
}

/// The names that each color has in the theme of dark twins, by its path.
fn dark_twins(design: &Design) -> HashMap<String, Vec<CompactString>> {
    let colors = twins::dark_theme(&design.themes).map(|theme| theme.tokens.colors);
    let mut names: HashMap<_, Vec<_>> = HashMap::default();
    for Definition { path, name, .. } in colors.into_iter().flatten().map(|own| own.definition) {
        names.entry(path).or_default().push(name);
    }
    names
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Described {
    /// A reader cannot tell which token that is without comparing values.
    ByValue,
    ByName,
}

/// The colors whose value a line of prose gives with some words, as in `Mint Wash (#e6f7ee): banners`.
/// Where several tokens have that value, the line must also have the name.
fn described_in_prose(design: &Design) -> HashMap<&str, Described> {
    const MIN_WORDS: usize = 2;
    const MAX_OF_ONE_VALUE: usize = 16;
    let mut by_value: HashMap<Rgba, Vec<&str>> = HashMap::default();
    for color in &design.tokens().colors {
        by_value
            .entry(color.value.rgba)
            .or_default()
            .push(color.name());
    }

    let mut described = HashMap::default();
    let lines = design.layout.body.slice(&design.text).lines();
    for line in lines.filter(|line| line.contains(['#', '('])) {
        let literals = find_literals(line);
        let own = LazyCell::new(|| -> HashSet<_> {
            let text = span::replace(line, literals.iter().map(|&literal| (literal, " ")));
            words(&text).into_iter().collect()
        });
        for names in literals
            .iter()
            .filter_map(|literal| by_value.get(&Rgba::parse(literal)?))
        {
            let is_meant = |name: &&str| {
                own.len() >= MIN_WORDS
                    && (names.len() == 1 || words(name).iter().all(|word| own.contains(word)))
            };
            for name in names
                .iter()
                .copied()
                .take(MAX_OF_ONE_VALUE)
                .filter(is_meant)
            {
                let how = match letters_of(line).contains(&*letters_of(name)) {
                    true => Described::ByName,
                    false => Described::ByValue,
                };
                let best = described.entry(name).or_insert(how);
                *best = how.max(*best);
            }
        }
    }
    described
}

fn families_in_use(design: &Design) -> HashSet<&str> {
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
    in_components.chain(MATERIAL_FAMILIES).collect()
}

fn referred_to(design: &Design) -> HashSet<CompactString> {
    let parents = design
        .parents
        .iter()
        .filter_map(|parent| parent.text.as_ref());
    parents
        .chain([&design.text])
        .flat_map(|text| reference::find(text))
        .filter_map(|reference| cut(reference.path, "."))
        .filter(|(key, _)| synonyms::group(key) == Some(Group::Colors))
        .map(|(_, path)| token_name(path))
        .collect()
}

/// What the prose has in backticks or in bold.
fn named_in_prose(design: &Design) -> HashSet<CompactString> {
    const PREFIXES: [&str; 5] = ["colors", "color", "bg", "text", "border"];
    let body = design.layout.body.slice(&design.text);
    let mut names = HashSet::default();
    for mark in memchr::memchr2_iter(b'`', b'*', body.as_bytes()) {
        let rest = &body[mark + 1..body.floor_char_boundary(mark + LONGEST_NAME)];
        // Nothing starts straight after a mark that closes.
        if !rest.starts_with(|c: char| c.is_alphanumeric() || c == '-') {
            continue;
        }
        // A value can share the marks: `**Success (#227755):**`.
        let end = rest
            .bytes()
            .position(|byte| matches!(byte, b'`' | b'*' | b'(' | b'#' | b':' | b'/'));
        let name = letters_of(&rest[..end.unwrap_or(rest.len())]);
        names.extend(
            PREFIXES
                .iter()
                .find_map(|prefix| name.strip_prefix(prefix))
                .map(CompactString::from),
        );
        names.insert(name);
    }
    names
}

/// What `On Brand`, `--on-brand` and `onBrand` share.
fn letters_of(name: &str) -> CompactString {
    let mut letters = CompactString::default();
    name.split(|letter| !is_alphanumeric(letter))
        .for_each(|word| letters.push_str(word));
    letters.make_ascii_lowercase();
    letters
}

/// A Material 3 name without its role: `on-brand-container` is of the `brand` family.
fn family(name: &str) -> &str {
    let name = ["on-", "inverse-", "on-"]
        .iter()
        .fold(name, |name, prefix| {
            name.strip_prefix(prefix).unwrap_or(name)
        });
    let name = ["-container", "-fixed"].iter().fold(name, |name, role| {
        cut(name, role).map_or(name, |(family, _)| family)
    });
    ["-dim", "-bright", "-tint", "-variant"]
        .iter()
        .find_map(|suffix| name.strip_suffix(suffix))
        .unwrap_or(name)
}
