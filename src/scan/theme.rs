//! The variables and the utilities that a file can use.

use super::classes::Class;
use super::files::File;
use super::layer::Layer;
use super::names::Names;
use super::packages::Package;
use super::tailwind::utility::Utility;
use super::tailwind::{Version, defaults};
use super::variables::{substitute, substitute_as_written};
use super::{Declaration, Syntax};
use crate::tokens::dimension::ROOT_FONT_PIXELS;

pub(crate) struct Theme<'a> {
    pub names: &'a Names<'a>,
    pub package: &'a Package,
    pub(super) loader: &'a dyn Loader,
    /// The nearest first, and that of the related packages last.
    pub(super) layers: Vec<&'a Layer<'a>>,
    /// The one whose Tailwind builds the file.
    pub(super) builder: Option<&'a Layer<'a>>,
}

/// A trait, because a reference to `Themes` would make `Theme` invariant in its lifetime.
pub(super) trait Loader {
    /// Whether a stylesheet is Tailwind's entry, or is imported by that or by shared code.
    fn is_loaded(&self, stylesheet: &File) -> bool;
}

/// The entry of the theme that a utility takes its value from.
pub(crate) struct Entry {
    pub property: &'static str,
    /// `--color-primary`.
    pub variable: String,
    /// It is Tailwind's own.
    pub is_stock: bool,
}

impl<'a> Theme<'a> {
    pub fn tailwind(&self) -> Option<Version> {
        self.builder.and_then(|layer| layer.tailwind)
    }

    /// For a file that no Tailwind is known to build, it is that of another package.
    pub(super) fn version(&self) -> Version {
        self.layers
            .iter()
            .find_map(|layer| layer.tailwind)
            .unwrap_or(Version::Four)
    }

    fn own_layers(&self) -> &[&'a Layer<'a>] {
        &self.layers[..self.layers.len() - 1]
    }

    /// A stylesheet or a plugin that may define any name.
    pub fn unread(&self) -> Option<&'a str> {
        self.own_layers()
            .iter()
            .find_map(|layer| layer.unread.as_deref())
    }

    pub fn has_extensions(&self) -> bool {
        self.own_layers().iter().any(|layer| layer.has_extensions)
    }

    pub fn is_loaded(&self, stylesheet: &File) -> bool {
        self.loader.is_loaded(stylesheet)
    }

    /// The `tw` of Tailwind 4's `prefix(tw)`, which goes before its classes and its variables.
    pub fn prefix(&self) -> Option<&'a str> {
        self.builder?
            .prefix
            .filter(|_| self.version() == Version::Four)
    }

    /// What a page calls an entry of `@theme`. `None` for one that is no variable there.
    pub fn variable_name(&self, declaration: &Declaration) -> Option<String> {
        let (scope, name) = (&declaration.scope, &declaration.name);
        match self.prefix().filter(|_| scope.syntax == Syntax::Theme) {
            _ if scope.is_reference || scope.syntax.is_config() => None,
            Some(prefix) => Some(format!("--{prefix}-{}", name.strip_prefix("--")?)),
            None => name.starts_with("--").then(|| name.clone()),
        }
    }

    pub fn root_pixels(&self) -> f64 {
        self.own_layers()
            .iter()
            .find_map(|layer| layer.root_pixels)
            .unwrap_or(ROOT_FONT_PIXELS)
    }

    pub fn variable(&self, name: &str, theme: Option<&str>) -> Option<&'a Declaration> {
        let get = |name: &str| {
            self.layers
                .iter()
                .find_map(|layer| layer.variables.get(name, theme))
        };
        get(name).or_else(|| get(&self.unprefixed(name)?))
    }

    /// `--color-primary` for `--tw-color-primary`, under `prefix(tw)`.
    pub fn unprefixed(&self, variable: &str) -> Option<String> {
        let rest = variable.strip_prefix("--")?.strip_prefix(self.prefix()?)?;
        rest.starts_with('-').then(|| format!("-{rest}"))
    }

    /// A variable that a dark theme sets again, or that follows one, has the light theme's value.
    pub fn theme_of<'d>(&self, declaration: &'d Declaration) -> Option<&'d str> {
        let differs = || {
            let dark = self
                .variable(&declaration.name, Some("dark"))
                .unwrap_or(declaration);
            self.resolve(&dark.value, Some("dark")) != self.resolve(&declaration.value, None)
        };
        let is_light = || {
            declaration.is_variable()
                && declaration.scope.is_global()
                && self.has_theme("dark")
                && differs()
        };
        declaration
            .scope
            .theme
            .as_deref()
            .or_else(|| is_light().then_some("light"))
    }

    /// The themes that the variables of the file's own page and package have.
    pub fn names_of_themes(&self) -> impl Iterator<Item = &'a str> {
        self.own_layers()
            .iter()
            .flat_map(|layer| layer.themes.iter().copied())
    }

    pub fn has_theme(&self, name: &str) -> bool {
        self.names_of_themes().any(|own| own == name)
    }

    /// The variables of the file's own page and package, each with its file.
    pub fn own_variables(&self) -> impl Iterator<Item = (&'a File, &'a Declaration)> {
        self.own_layers()
            .iter()
            .flat_map(|layer| layer.variables.effective.values().copied())
    }

    /// Whether a variable can have a value other than those of the themes.
    pub fn is_overridden(&self, name: &str) -> bool {
        let in_a_layer = |layer: &&Layer<'_>| {
            layer.overridden.contains(name) || layer.variables.disputed.contains(name)
        };
        self.own_layers().iter().any(in_a_layer) || self.names.is_scripted(name)
    }

    /// `value` with the project's variables substituted.
    pub fn resolve(&self, value: &str, theme: Option<&str>) -> Option<String> {
        substitute(value, |name| Some(&self.variable(name, theme)?.value))
    }

    /// The same, but bare channels are not taken for a color.
    pub fn resolve_as_written(&self, value: &str, theme: Option<&str>) -> Option<String> {
        substitute_as_written(value, |name| Some(&self.variable(name, theme)?.value))
    }

    /// Tailwind's own value for an entry, unless the project drops it.
    pub fn stock(&self, variable: &str) -> Option<&'static str> {
        let replaced = self.builder.map_or(&[][..], |layer| &layer.replaced);
        // `--font-*: initial` leaves `--font-weight-*`, which is a namespace of its own.
        let own_namespace = ["--font-weight-", "--text-shadow-", "--inset-shadow-"]
            .into_iter()
            .find(|own| variable.starts_with(own));
        let drops = |start: &&str| match own_namespace {
            _ if !start.ends_with('-') => variable == *start,
            Some(namespace) if *start != "--" => {
                start.starts_with(namespace) && variable.starts_with(start)
            }
            _ => variable.starts_with(start),
        };
        let is_dropped = replaced.iter().any(drops);
        defaults::value(self.version(), variable).filter(|_| !is_dropped)
    }

    /// Whether Tailwind has an entry of this name, whatever the project makes of it.
    pub fn is_a_default(&self, variable: &str) -> bool {
        defaults::value(self.version(), variable).is_some()
    }

    /// A class's utility without the project's prefix. `None` for one that lacks it.
    pub fn unprefixed_utility<'c>(&self, class: Class<'c>) -> Option<&'c str> {
        match (self.builder.and_then(|layer| layer.prefix), self.version()) {
            (None, _) => Some(class.utility),
            (Some(prefix), Version::Three) => class.utility.strip_prefix(prefix),
            (prefix, Version::Four) => (class.variants().next() == prefix).then_some(class.utility),
        }
    }

    pub fn utility<'c>(&self, class: Class<'c>) -> Option<Utility<'c>> {
        self.unprefixed_utility(class).map(Utility::parse)
    }

    /// The entries that the project's theme has for this file.
    pub fn entries(&self) -> impl Iterator<Item = &'a Declaration> {
        self.entry_layers()
            .flat_map(|layer| layer.entries.values().copied())
    }

    fn entry_layers(&self) -> impl Iterator<Item = &'a Layer<'a>> {
        let layers = if self.builder.is_some() {
            self.own_layers()
        } else {
            &self.layers
        };
        layers.iter().copied()
    }

    pub fn declaration_of(&self, variable: &str) -> Option<&'a Declaration> {
        self.entry_layers()
            .find_map(|layer| layer.entries.get(variable).copied())
    }

    pub fn entry(&self, utility: Utility<'_>) -> Option<Entry> {
        candidates(utility).find_map(|(property, variable)| {
            let is_own = self.declaration_of(&variable).is_some();
            let is_stock =
                !is_own && self.stock(&variable).is_some() && !self.is_computed(&variable);
            (is_own || is_stock).then_some(Entry {
                property,
                variable,
                is_stock,
            })
        })
    }

    /// The shortest of Tailwind's own steps for a utility whose value here `fits`, such as `sm`.
    pub fn step_with(
        &self,
        utility: Utility<'_>,
        fits: impl Fn(&str) -> bool,
    ) -> Option<&'static str> {
        let scales = utility
            .senses
            .iter()
            .filter(|(property, _)| !property.ends_with("color"));
        let mut steps = scales
            .flat_map(|(_, namespaces)| *namespaces)
            .flat_map(|namespace| {
                let start = format!("--{namespace}-");
                let all = defaults::starting_with(self.version(), &start).into_iter();
                all.map(move |(name, _)| &name[start.len()..])
            });
        // `--font-weight-bold` is not the font `weight-bold`.
        steps.find(|&value| {
            let entry = self
                .entry(Utility { value, ..utility })
                .filter(|_| !value.contains('-'));
            entry
                .and_then(|own| self.value(&own, None))
                .is_some_and(|css| fits(&css))
        })
    }

    /// Whether the config computes this entry, or its whole scale.
    fn is_computed(&self, variable: &str) -> bool {
        let name = variable.trim_start_matches('-');
        let mut computed = self.own_layers().iter().flat_map(|layer| &layer.computed);
        computed
            .any(|start| !start.ends_with('…') && start.contains('-') && name.starts_with(start))
    }

    /// Whether the theme has this entry, or computes the part that it would be in.
    pub(super) fn may_define(&self, variable: &str) -> bool {
        let name = variable.trim_start_matches('-');
        let has = |layer: &'a Layer<'a>| {
            layer.entries.contains_key(variable)
                || layer.other_entries.contains(variable)
                || layer
                    .computed
                    .iter()
                    .any(|start| name.starts_with(start.trim_end_matches('…')))
        };
        self.stock(variable).is_some() || self.entry_layers().any(has)
    }

    /// Whether a name is in two of the scales that its utility looks in, as a color and a size can be.
    pub fn may_have_other_senses(&self, utility: Utility<'_>) -> bool {
        let exists = |(_, variable): &(_, String)| {
            self.declaration_of(variable).is_some() || self.stock(variable).is_some()
        };
        candidates(utility).filter(exists).count() > 1
    }

    pub fn value(&self, entry: &Entry, theme: Option<&str>) -> Option<String> {
        let Some(declaration) = self.declaration_of(&entry.variable) else {
            return self.stock(&entry.variable).map(str::to_owned);
        };
        // A variable of `@theme` can be set again for a theme.
        let current = self
            .variable(&entry.variable, theme)
            .filter(|_| !declaration.scope.syntax.is_config());
        substitute(&current.unwrap_or(declaration).value, |name| {
            self.variable(name, theme)
                .map(|each| &*each.value)
                .or_else(|| self.stock(name))
        })
    }
}

/// Each property that a utility could set, with the entry that it would take.
fn candidates(utility: Utility<'_>) -> impl Iterator<Item = (&'static str, String)> {
    let separator = if utility.value.is_empty() { "" } else { "-" };
    utility
        .senses
        .iter()
        .flat_map(move |&(property, namespaces)| {
            namespaces.iter().map(move |namespace| {
                (
                    property,
                    ["--", namespace, separator, utility.value].concat(),
                )
            })
        })
}
