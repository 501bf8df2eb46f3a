//! Generates the Markdown body for tokens that came without one. It says what they are and how they
//! are used, and leaves the rationale to the team.

use std::cmp::Reverse;

use indexmap::{IndexMap, IndexSet};

use super::draft::{Draft, Provenance};
use crate::analysis::roles::Scheme;
use crate::base::markup::code_span;
use crate::base::text::{count, listing};
use crate::tokens::{Design, Group, Length, Property, Tokens, font};

/// More colors than this, besides those with a role, are only named.
const MAX_DESCRIBED: usize = 12;
const ROLES: [(&str, &str); 8] = [
    ("background", "the page"),
    ("surface", "surfaces"),
    ("text", "text"),
    ("muted", "muted text"),
    ("accent", "the accent"),
    ("onAccent", "text on the accent"),
    ("border", "borders"),
    ("danger", "errors"),
];

struct Writer<'a> {
    tokens: &'a Tokens,
    draft: &'a Draft,
}

pub(super) fn body(design: &Design, draft: &Draft) -> String {
    let writer = Writer {
        tokens: design.tokens(),
        draft,
    };
    let steps = |group, title| writer.steps(group, title);
    let sections = [
        ("Overview", overview(design, draft)),
        (
            "Colors",
            writer.colors() + &steps(Group::Gradients, "Gradients"),
        ),
        ("Typography", writer.typography()),
        (
            "Layout",
            steps(Group::Spacing, "Spacing") + &steps(Group::Breakpoints, "Breakpoints"),
        ),
        ("Elevation & Depth", steps(Group::Shadows, "Shadows")),
        (
            "Shapes",
            steps(Group::Rounded, "Corner radii") + &steps(Group::Borders, "Borders"),
        ),
        ("Components", writer.components()),
    ];
    let written = sections.into_iter().filter(|(_, text)| !text.is_empty());
    written
        .map(|(title, text)| format!("\n## {title}\n{text}"))
        .collect()
}

fn overview(design: &Design, draft: &Draft) -> String {
    let files: IndexSet<_> = draft
        .origins
        .values()
        .map(|found| code_span(&found.file))
        .collect();
    let themes = listing(design.theme_names()).map(|names| format!(" The themes are {names}."));
    format!(
        "\n{} imported from {}.{} The source gives values but no reasons, so this file has none yet.\n",
        count(design.tokens().total(), "token"),
        listing(files).unwrap_or_default(),
        themes.unwrap_or_default(),
    )
}

fn reference(group: Group, name: &str) -> String {
    format!("`{{{}.{name}}}`", group.key())
}

fn paragraph(title: &str, items: impl Iterator<Item = String>) -> String {
    let items: Vec<_> = items.collect();
    if items.is_empty() {
        String::new()
    } else {
        format!("\n{title}: {}.\n", items.join(", "))
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    let items: String = items.map(|item| format!("- {item}\n")).collect();
    if items.is_empty() {
        items
    } else {
        format!("\n{items}")
    }
}

impl Writer<'_> {
    fn found(&self, group: Group, name: &str) -> Option<&Provenance> {
        self.draft.origins.get(&(group, name.to_owned()))
    }

    /// Those with a role come first, and then the most used.
    fn colors(&self) -> String {
        let scheme = Scheme::new(self.tokens);
        let jobs = |name: &str| {
            let own = scheme.roles_of(name);
            listing(
                ROLES
                    .iter()
                    .filter(|(role, _)| own.contains(role))
                    .map(|(_, job)| job),
            )
        };
        let uses = |name: &str| self.found(Group::Colors, name).and_then(|found| found.uses);
        let mut names: Vec<_> = self
            .tokens
            .colors
            .iter()
            .map(|color| color.name())
            .collect();
        names.sort_by_cached_key(|name| (jobs(name).is_none(), Reverse(uses(name))));

        let with_roles = names.iter().take_while(|name| jobs(name).is_some()).count();
        let used = names[with_roles..]
            .iter()
            .take(MAX_DESCRIBED)
            .take_while(|name| uses(name) > Some(0))
            .count();
        let (described, others) = names.split_at(with_roles + used);
        let item = |&name: &&str| {
            let job = jobs(name)
                .map(|jobs| format!(" is read as {jobs}. It"))
                .unwrap_or_default();
            let origin = self.found(Group::Colors, name).map_or(
                "stands for another token".to_owned(),
                |found| {
                    let uses = found
                        .uses
                        .map(|uses| format!(", and is used {}", count(uses, "time")));
                    format!(
                        "is {} in {}{}",
                        found.source,
                        code_span(&found.file),
                        uses.unwrap_or_default()
                    )
                },
            );
            format!("{}{job} {origin}.", reference(Group::Colors, name))
        };

        let (unused, rare): (Vec<&str>, Vec<&str>) =
            others.iter().partition(|name| uses(name) == Some(0));
        let named = |title, names: Vec<&str>| {
            paragraph(
                title,
                names.into_iter().map(|name| reference(Group::Colors, name)),
            )
        };
        list(described.iter().map(item))
            + &named("Other colors", rare)
            + &named("With no direct use in the code", unused)
    }

    fn typography(&self) -> String {
        let mut by_font: IndexMap<String, Vec<String>> = IndexMap::new();
        for style in &self.tokens.typography {
            let family = style
                .value
                .get(Property::FontFamily)
                .and_then(|stack| font::families(stack).into_iter().next());
            if let Some(family) = family {
                let styles = by_font.entry(family).or_default();
                styles.push(reference(Group::Typography, style.name()));
            }
        }
        let fonts = by_font.into_iter().map(|(family, styles)| {
            format!(
                "{} is the font of {}.",
                code_span(&family),
                styles.join(", ")
            )
        });

        let styles = self.tokens.typography.iter();
        let sizes =
            styles.filter_map(|style| Some((style.name(), style.value.get(Property::FontSize)?)));
        list(fonts) + &scale(Group::Typography, "Sizes", sizes.collect())
    }

    fn steps(&self, group: Group, title: &str) -> String {
        let tokens = self.tokens.simple(group).into_iter();
        scale(
            group,
            title,
            tokens
                .map(|token| (&*token.definition.name, token.css))
                .collect(),
        )
    }

    fn components(&self) -> String {
        list(self.tokens.components.iter().filter_map(|component| {
            let found = self.found(Group::Components, component.name())?;
            Some(format!(
                "{} is taken from {}.",
                reference(Group::Components, component.name()),
                code_span(&found.file)
            ))
        }))
    }
}

/// From the smallest, each with its value if that is one length.
fn scale(group: Group, title: &str, mut steps: Vec<(&str, &str)>) -> String {
    let pixels = |css: &str| Length::parse(css).and_then(Length::pixels);
    let order = |css| pixels(css).unwrap_or(f64::MAX);
    steps.sort_by(|a, b| order(a.1).total_cmp(&order(b.1)));
    let items = steps.into_iter().map(|(name, css)| match pixels(css) {
        Some(_) => format!("{} ({css})", reference(group, name)),
        None => reference(group, name),
    });
    paragraph(title, items)
}
