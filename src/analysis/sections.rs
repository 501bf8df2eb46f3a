//! The `##` sections of the body, and their order in the specification.

use std::collections::HashMap;

use crate::base::text::slug;
use crate::syntax::markdown::Heading;
use crate::tokens::Design;

/// The specification's sections in order, each with its other names.
pub(crate) const SECTIONS: [&[&str]; 8] = [
    &["Overview", "Brand & Style"],
    &["Colors"],
    &["Typography"],
    &["Layout", "Layout & Spacing"],
    &["Elevation & Depth", "Elevation"],
    &["Shapes"],
    &["Components"],
    &["Do's and Don'ts"],
];

pub(crate) struct Section<'a> {
    pub heading: &'a Heading,
    /// The title without its number, letter case and punctuation.
    pub key: String,
    /// Its place in [`SECTIONS`].
    pub rank: Option<usize>,
}

fn key(title: &str) -> String {
    let unnumbered = title
        .split_once(char::is_whitespace)
        .filter(|(first, _)| !first.contains(char::is_alphabetic));
    slug(unnumbered.map_or(title, |(_, rest)| rest)).replace("-and-", "-")
}

pub(crate) fn of(design: &Design) -> Vec<Section<'_>> {
    static KEYS: std::sync::LazyLock<[Vec<String>; 8]> = std::sync::LazyLock::new(|| {
        SECTIONS.map(|names| names.iter().map(|name| key(name)).collect())
    });
    let sections = design.markdown().sections().map(|heading| {
        let key = key(&heading.title);
        Section {
            heading,
            rank: KEYS.iter().position(|keys| keys.contains(&key)),
            key,
        }
    });
    sections.collect()
}

/// Each section that came before, with the heading that it first had.
pub(crate) fn repeats(design: &Design) -> impl Iterator<Item = (&Heading, &Heading)> {
    let mut first_headings = HashMap::new();
    of(design).into_iter().filter_map(move |section| {
        let first = *first_headings
            .entry(section.rank.ok_or(section.key))
            .or_insert(section.heading);
        (first.span != section.heading.span).then_some((section.heading, first))
    })
}
