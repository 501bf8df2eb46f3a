//! How to load each font of the design that the app does not load yet.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::apps::App;
use crate::analysis::fonts::{fontsource, key};
use crate::check::{font_key, needs_no_loading};
use crate::scan::Syntax;
use crate::scan::files::File;
use crate::scan::project::Project;
use crate::tokens::{Design, font};

const REGULAR: u16 = 400;

pub(super) fn advice(app: &App<'_>, design: &Design, project: &Project) -> Vec<String> {
    let mut fonts: IndexMap<&str, BTreeSet<u16>> = IndexMap::new();
    for style in design
        .themes
        .iter()
        .flat_map(|theme| &theme.tokens.typography)
    {
        if let Some(stack) = style.value.fonts() {
            let weight = style.value.weight().map_or(REGULAR, |own| own as u16);
            fonts.entry(stack.first()).or_default().insert(weight);
        }
    }
    // In a monorepo, the package with the stylesheet is seldom the one with the pages.
    let is_loaded = |family| project.files.iter().any(|file| loads(file, family));
    fonts.retain(|family, _| !needs_no_loading(family) && !is_loaded(family));
    let sets_a_font =
        |file: &&&File| file.text.contains("next/font") && file.text.contains(".className");
    let rival = app
        .files
        .iter()
        .find(sets_a_font)
        .filter(|_| !fonts.is_empty());
    let rival = rival.map(|file| {
        format!(
            "Take the class of `next/font` off the page in {}, as it wins over the design's font",
            file.name
        )
    });
    fonts
        .iter()
        .map(|(family, weights)| how_to_load(family, weights, app))
        .chain(rival)
        .collect()
}

fn loads(file: &File, family: &str) -> bool {
    let declares = file.scan.declarations.iter().any(|own| {
        own.scope.syntax == Syntax::Descriptor
            && own.name == "font-family"
            && font::families(&own.value)
                .iter()
                .any(|own| font_key(own) == font_key(family))
    });
    // An address or an import spells it `Open+Sans`, `open-sans` or `Open_Sans`.
    let is_a_source = |line: &&str| {
        ["fonts.", "fontsource", "next/font", "/font/"]
            .iter()
            .any(|own| line.contains(own))
    };
    let name = key(fontsource::named(family).map_or(family, |open| open.family));
    let calls_next = file.text.contains("next/font/google")
        && file
            .text
            .contains(&format!("{}(", family.replace(' ', "_")));
    declares
        || calls_next
        || file
            .text
            .lines()
            .filter(is_a_source)
            .any(|line| key(&line.replace('+', "")).contains(&*name))
}

fn how_to_load(family: &str, weights: &BTreeSet<u16>, app: &App<'_>) -> String {
    let list = Vec::from_iter(weights.iter().map(u16::to_string)).join(", ");
    let face = format!("an `@font-face` named \"{family}\" for each weight ({list})");
    let Some(open) = fontsource::named(family) else {
        return format!("Load {family}: add its files, and {face}");
    };
    let id = fontsource::id(open.family);
    let has_npm = !app.package.dependencies.is_empty();
    // A variable package calls its font `Inter Variable`, and a static one `Inter`.
    if has_npm && family == open.family {
        let first = weights.first().unwrap_or(&REGULAR);
        format!(
            "Load {family}: install @fontsource/{id}, and import \"@fontsource/{id}/{first}.css\" and the like for each weight ({list})"
        )
    } else if has_npm && family == format!("{} Variable", open.family) {
        format!("Load {family}: install and import {}", open.package())
    } else {
        format!(
            "Load {family}: get its files from https://fontsource.org/fonts/{id}, and add {face}"
        )
    }
}
