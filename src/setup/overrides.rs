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
use crate::check::{Drift, drifts, font_key};
use crate::scan::files::File;
use crate::scan::project::Project;
use crate::scan::themes::Themes;
use crate::scan::variables::first_use;
use crate::scan::{Declaration, Syntax};
use crate::tokens::color::triplet_function;
use crate::tokens::{Rgba, css, font};

pub(super) struct Overrides<'a> {
    is_imported: bool,
    /// The variables of the exports.
    exported: HashMap<String, Declaration>,
    /// Those to which a theme gives another value.
    themed: HashSet<String>,
    default_theme: String,
    /// The families that scripts load with `next/font`, by their variables.
    loaded_fonts: HashMap<&'a str, &'a str>,
    /// The [`switch`] of each theme that they cover.
    switches: HashSet<(String, bool)>,
    /// The variables that are outside `@theme`, which drops those that it sees no use of.
    always_set: HashSet<String>,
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
        let scripts = themes
            .project
            .files
            .iter()
            .filter(|file| file.text.contains("next/font"));
        let of_scripts = scripts
            .flat_map(|file| &file.scan.declarations)
            .filter(|own| own.is_variable());
        let mode = roles::mode(chosen.design.tokens()).name().to_owned();
        Self {
            is_imported: chosen.is_imported,
            themed: themed(variables.clone()),
            default_theme: mode.clone(),
            switches: variables
                .clone()
                .filter_map(switch)
                .chain([(mode.clone(), true), (mode, false)])
                .collect(),
            always_set: variables
                .clone()
                .filter(|own| is_always_set(own))
                .map(|own| own.name.clone())
                .collect(),
            exported: variables
                .rev()
                .map(|own| (own.name.clone(), own.clone()))
                .collect(),
            loaded_fonts: of_scripts.map(|own| (&*own.name, &*own.value)).collect(),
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
        let covered = || all.iter().copied().filter(|own| self.covers(own));

        // A variable that paints the page stays, as other rules and themes may use it.
        let is_own = |name: &&str| {
            !self.exported.contains_key(*name) && all.iter().any(|own| own.name == *name)
        };
        let redirected: HashMap<_, _> = covered()
            .filter_map(|own| Some((sole_variable(own).filter(is_own)?, self.base_variable(own)?)))
            .collect();
        let has_own_theme =
            |name: &str| all.iter().any(|own| own.name == name && !self.covers(own));

        let change = |own: &Declaration| {
            let source = sole_variable(own);
            if let Some(base) = redirected.get(&*own.name) {
                return redirect(own, base, &file.text).filter(|_| !self.loads_the_font(own, base));
            }
            let is_replaced = match self.base_variable(own) {
                Some(base) => {
                    let follows =
                        |name| redirected.contains_key(name) || self.exported.contains_key(name);
                    !source.is_some_and(follows) && !self.loads_the_font(own, &base)
                }
                None => {
                    self.replaces(&own.name, &all)
                        && !self.fills_a_gap(own)
                        && !source.is_some_and(|name| {
                            redirected.contains_key(name) && has_own_theme(name)
                        })
                }
            };
            comment_out(own, &file.text).filter(|_| is_replaced)
        };
        covered()
            .filter_map(|own| Some((&*own.name, change(own)?)))
            .collect()
    }

    /// Whether it has the font of an exported variable, by the name under which the app loads that.
    fn loads_the_font(&self, own: &Declaration, variable: &str) -> bool {
        let first = |stack: &str| font::families(stack).into_iter().next().unwrap_or_default();
        let wanted = first(&self.exported[variable].value);
        let loaded = first_use(&own.value).and_then(|(_, name, _)| self.loaded_fonts.get(name));
        let actual = first(loaded.map_or(&*own.value, |family| family));
        variable.contains("font")
            && font_key(&actual) == font_key(&wanted)
            && (loaded.is_some() || actual != wanted)
    }

    fn covers(&self, declaration: &Declaration) -> bool {
        switch(declaration).is_none_or(|own| self.switches.contains(&own))
    }

    /// Whether it is a theme's value for a variable that the design's theme only inherits.
    fn fills_a_gap(&self, own: &Declaration) -> bool {
        let theme = own.scope.theme.as_ref();
        theme.is_some_and(|theme| *theme != self.default_theme)
            && self.exported.contains_key(&own.name)
            && !self.themed.contains(&own.name)
    }

    /// Whether an export takes the place of a variable, in all of a file's declarations of it.
    fn replaces(&self, name: &str, all: &[&Declaration]) -> bool {
        let Some(exported) = self.exported.get(name) else {
            return false;
        };
        let mut own = all.iter().filter(|own| own.name == name);
        own.all(|own| {
            has_channels(own) == has_channels(exported)
                && !self.loads_the_font(own, name)
                && (!self.is_imported || self.paints_alike(own))
        })
    }

    /// An alias of the project's own variable does not, as a script or a component may set that.
    fn paints_alike(&self, own: &Declaration) -> bool {
        self.covers(own)
            && (!is_always_set(own) || self.always_set.contains(&own.name))
            && own.value.split("var(").skip(1).all(|rest| {
                let name = rest.split([')', ',']).next().unwrap_or_default();
                self.exported.contains_key(name.trim())
            })
            && self.drifts.iter().all(|drift| drift.variable != own.name)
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
        let own_themes = app
            .globals()
            .filter(|own| !self.is_imported && (!self.covers(own) || self.fills_a_gap(own)));
        let own_themes: IndexSet<_> = own_themes
            .filter_map(|own| own.scope.theme.as_ref())
            .collect();
        let gap = listing(own_themes).map(|names| {
            format!("Look at the app in these themes, where it keeps its own colors beside the design's: {names}")
        });
        lines.chain(gap).collect()
    }
}

/// The variables that have several values, and their aliases.
fn themed<'d>(variables: impl Iterator<Item = &'d Declaration> + Clone) -> HashSet<String> {
    let mut first = HashMap::default();
    let differs =
        |own: &&'d Declaration| *first.entry(&own.name).or_insert(&own.value) != &own.value;
    let mut names = HashSet::from_iter(
        variables
            .clone()
            .filter(differs)
            .map(|own| own.name.clone()),
    );
    while let Some(alias) = variables.clone().find(|own| {
        let source = first_use(&own.value);
        !names.contains(&own.name) && source.is_some_and(|(_, name, _)| names.contains(name))
    }) {
        names.insert(alias.name.clone());
    }
    names
}

/// Its theme, and whether a selector switches to that, rather than the system's preference.
fn switch(declaration: &Declaration) -> Option<(String, bool)> {
    let theme = declaration.scope.theme.as_ref()?;
    Some((theme.clone(), declaration.scope.selector.contains(theme)))
}

fn is_always_set(declaration: &Declaration) -> bool {
    let scope = &declaration.scope;
    scope.syntax == Syntax::Css && (scope.theme.is_none() || scope.selector.contains(":root"))
}

fn has_channels(declaration: &Declaration) -> bool {
    triplet_function(&declaration.value).is_some()
}

/// The `--x` of a value that is `var(--x)`.
fn sole_variable(declaration: &Declaration) -> Option<&str> {
    let (call, name, _) = first_use(&declaration.value)?;
    (call == declaration.value).then_some(name)
}

/// Gives it the value of `variable`, and keeps the old one in a comment.
fn redirect(declaration: &Declaration, variable: &str, text: &str) -> Option<Splice> {
    let old = text[declaration.span.range()].replace("\r\n", "\n");
    (!old.contains("*/")).then(|| {
        (
            declaration.span.range(),
            format!("var({variable}) /* {old} */"),
        )
    })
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
