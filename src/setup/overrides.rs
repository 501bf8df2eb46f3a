//! The project's own declarations that would win over the exports. They become comments, so that
//! the design paints and nothing is lost.

use foldhash::{HashMap, HashSet};
use indexmap::{IndexMap, IndexSet};

use super::apps::App;
use super::designs::Chosen;
use super::exports::Export;
use super::plan::Splice;
use crate::analysis::roles;
use crate::base::text::listing;
use crate::check::{Drift, drifts};
use crate::scan::files::File;
use crate::scan::project::Project;
use crate::scan::themes::Themes;
use crate::scan::variables::first_use;
use crate::scan::{Declaration, Syntax};
use crate::tokens::color::triplet_function;
use crate::tokens::{Rgba, css};

pub(super) struct Overrides<'a> {
    is_imported: bool,
    /// The variables of the exports, each with whether it holds bare channels.
    exported: HashMap<String, bool>,
    /// The themes that they cover.
    themes: HashSet<String>,
    drifts: Vec<Drift<'a>>,
}

impl<'a> Overrides<'a> {
    pub fn new(chosen: &Chosen, sheets: &[&Export], themes: &Themes<'a>) -> Self {
        let texts: Vec<_> = sheets
            .iter()
            .map(|own| ("export.css", &*own.text))
            .collect();
        let exports = Project::of_texts(&texts);
        let declarations = exports
            .files
            .iter()
            .flat_map(|file| &file.scan.declarations);
        let variables = declarations.filter(|own| own.is_variable());
        let mode = roles::mode(chosen.design.tokens()).name().to_owned();
        Self {
            is_imported: chosen.is_imported,
            themes: variables
                .clone()
                .filter_map(|own| own.scope.theme.clone())
                .chain([mode])
                .collect(),
            exported: variables
                .map(|own| (own.name.clone(), has_channels(own)))
                .collect(),
            drifts: drifts(&chosen.design, themes),
        }
    }

    /// The change to each such declaration of a file, with its name.
    pub fn in_file<'f>(&self, file: &'f File) -> Vec<(&'f str, Splice)> {
        let is_in_css =
            |own: &&Declaration| matches!(own.scope.syntax, Syntax::Css | Syntax::Theme);
        let all = file.scan.declarations.iter().filter(is_in_css);
        let all: Vec<_> = all
            .filter(|own| own.scope.is_global() && own.is_verbatim())
            .collect();
        let is_covered = |own: &&Declaration| {
            own.scope
                .theme
                .as_ref()
                .is_none_or(|name| self.themes.contains(name))
        };
        let covered = || all.iter().copied().filter(is_covered);

        // A variable that paints the page stays, as other rules and themes may use it.
        let mut redirected = HashMap::default();
        let mut changes = Vec::new();
        for own in covered() {
            let is_replaced = match self.base_variable(own) {
                Some(base) => match sole_variable(own)
                    .filter(|name| all.iter().any(|own| own.name == *name))
                {
                    Some(name) => {
                        redirected.insert(name, base);
                        false
                    }
                    None => {
                        !sole_variable(own).is_some_and(|name| self.exported.contains_key(name))
                    }
                },
                None => self.replaces(&own.name, &all),
            };
            if is_replaced {
                changes.extend(comment_out(own, &file.text).map(|splice| (&*own.name, splice)));
            }
        }
        for own in covered().filter(|own| !self.exported.contains_key(&own.name)) {
            let old = &file.text[own.span.range()];
            if let Some(base) = redirected.get(&*own.name).filter(|_| !old.contains("*/")) {
                let new = format!("var({base}) /* {} */", old.replace("\r\n", "\n"));
                changes.push((&own.name, (own.span.range(), new)));
            }
        }
        changes
    }

    /// Whether an export takes the place of a variable, in all of a file's declarations of it.
    fn replaces(&self, name: &str, all: &[&Declaration]) -> bool {
        let Some(&exports_channels) = self.exported.get(name) else {
            return false;
        };
        let mut own = all.iter().filter(|own| own.name == name);
        let is_known =
            |name: &str| self.exported.contains_key(name) || all.iter().any(|own| own.name == name);
        // The import cannot have captured a value from elsewhere, such as that of `next/font`.
        let was_captured = |own: &Declaration| {
            own.required_variables().all(is_known)
                && self.drifts.iter().all(|drift| drift.variable != name)
        };
        own.all(|own| {
            has_channels(own) == exports_channels && (!self.is_imported || was_captured(own))
        })
    }

    /// The variable with which `--base` sets what a declaration sets on the page.
    fn base_variable(&self, declaration: &Declaration) -> Option<String> {
        let selectors = css::split(&declaration.scope.selector, ',');
        let is_on_the_page = selectors
            .iter()
            .all(|own| ["body", "html", ":root"].contains(own));
        let is_a_color =
            Rgba::parse(&declaration.value).is_some() || sole_variable(declaration).is_some();
        let property = match &*declaration.name {
            "background" | "background-color" if is_a_color => "background-color",
            "color" if is_a_color => "color",
            "font-family" => "font-family",
            _ => return None,
        };
        Some(format!("--base-{property}"))
            .filter(|name| is_on_the_page && self.exported.contains_key(name))
    }

    /// A line for each of the app's files that still gives a token another value.
    pub fn remaining(&self, app: &App<'_>, replaced: &[(&str, &str)]) -> Vec<String> {
        let mut by_file: IndexMap<_, IndexSet<_>> = IndexMap::new();
        for drift in &self.drifts {
            let is_the_apps = app.files.iter().any(|file| file.name == drift.file);
            if is_the_apps && !replaced.contains(&(drift.file, &drift.variable)) {
                by_file
                    .entry(drift.file)
                    .or_default()
                    .insert(&drift.variable);
            }
        }
        let lines = by_file.into_iter().filter_map(|(file, names)| {
            let names = listing(names)?;
            Some(format!("Settle {names} in {file}, where the code overrides the design. `designmd check --no-baseline` shows both values"))
        });
        lines.collect()
    }
}

fn has_channels(declaration: &Declaration) -> bool {
    triplet_function(&declaration.value).is_some()
}

/// The `--x` of a value that is `var(--x)`.
fn sole_variable(declaration: &Declaration) -> Option<&str> {
    let (call, name, _) = first_use(&declaration.value)?;
    (call == declaration.value).then_some(name)
}

/// `None` when it has a comment or a flag inside.
fn comment_out(declaration: &Declaration, text: &str) -> Option<Splice> {
    let value = declaration.span.range();
    let before = text[..value.start].trim_end().strip_suffix(':')?.trim_end();
    let start = before.strip_suffix(&declaration.name)?.len();
    let after = text[value.end..].trim_start();
    let end = match after.strip_prefix(';') {
        Some(rest) => text.len() - rest.len(),
        None => after.starts_with('}').then_some(value.end)?,
    };
    let old = text[start..end].replace("\r\n", "\n");
    (!old.contains("*/")).then(|| (start..end, format!("/* {old} */")))
}
