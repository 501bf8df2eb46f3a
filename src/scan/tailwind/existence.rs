//! Whether Tailwind makes CSS of a class or a variant, given a project's theme.

use super::{Version, config, defaults};
use crate::scan::theme::Theme;

/// These take another variant after them: `group-hover`.
const COMPOUND_VARIANTS: [&str; 5] = ["group-", "peer-", "not-", "has-", "in-"];
/// These take any word, or one from a part of the config that is not read.
const OPEN_VARIANTS: [&str; 5] = ["aria-", "data-", "supports-", "nth-", "@"];

impl Theme<'_> {
    /// `utility` has no variants, no prefix and no brackets.
    pub fn has_utility(&self, utility: &str, modifier: Option<&str>) -> bool {
        let (version, table) = (self.version(), defaults::of(self.version()));
        let is_a_fraction =
            || modifier.is_some_and(|own| table.fixed.contains(&*format!("{utility}/{own}")));
        let splits = utility
            .match_indices('-')
            .map(|(at, _)| (&utility[..at], &utility[at + 1..]));
        let takes = |(root, value): (&str, &str)| {
            let separator = if value.is_empty() { "" } else { "-" };
            let mut namespaces = table
                .roots
                .get(root)
                .into_iter()
                .flat_map(|list| list.split(' '));
            namespaces.any(|namespace| match (namespace, version) {
                ("#", _) => is_a_step(value),
                (_, Version::Three) => self
                    .may_define(&["--", config::namespace(namespace), separator, value].concat()),
                (_, Version::Four) => self
                    .may_define(&["--", namespace, separator, &value.replace('.', "_")].concat()),
            })
        };
        table.fixed.contains(utility) || splits.chain([(utility, "")]).any(takes) || is_a_fraction()
    }

    /// Whether a class exists whatever the theme is, as `text-center` does.
    pub fn is_fixed(&self, utility: &str) -> bool {
        defaults::of(self.version()).fixed.contains(utility)
    }

    /// Whether a rule of one of the project's stylesheets is for this class.
    pub fn has_rule_for(&self, class: &str) -> bool {
        let names = self.names;
        [
            &names.plain_classes,
            &names.layered_classes,
            &names.utilities,
        ]
        .iter()
        .any(|own| own.contains(class))
    }

    /// Whether a class is only in rules that Tailwind makes no variants of. Tailwind 3 makes them
    /// for a `@layer`, and Tailwind 4 only for an `@utility`.
    pub fn takes_no_variants(&self, class: &str) -> bool {
        let is_a_utility = self.names.utilities.contains(class)
            || self.version() == Version::Three && self.names.layered_classes.contains(class);
        self.has_rule_for(class) && !is_a_utility && !self.has_utility(class, None)
    }

    /// Whether some class of Tailwind's or some `@utility` of the project starts with this word.
    pub fn has_family(&self, word: &str) -> bool {
        defaults::of(self.version()).families.contains(word) || self.names.has_family(word)
    }

    pub fn has_variant(&self, variant: &str) -> bool {
        let name = variant.split('/').next().unwrap_or(variant);
        let is_a_breakpoint = |name: &str| {
            let ends = ["", "-min", "-max", "-raw"];
            ends.into_iter()
                .any(|end| self.may_define(&format!("--breakpoint-{name}{end}")))
        };
        let after = |starts: &[&str]| starts.iter().find_map(|start| name.strip_prefix(start));
        defaults::of(self.version()).variants.contains(name)
            || name.contains(['[', '('])
            || after(&OPEN_VARIANTS).is_some()
            || self.names.has_variant(name)
            || is_a_breakpoint(name)
            || after(&["min-", "max-"]).is_some_and(is_a_breakpoint)
            || name.len() < crate::base::limits::NESTING * 4
                && after(&COMPOUND_VARIANTS).is_some_and(|inner| self.has_variant(inner))
    }
}

/// A number that Tailwind 4 takes without a theme: `12`, `1.5` or `40%`.
fn is_a_step(value: &str) -> bool {
    let digits = value.strip_suffix('%').unwrap_or(value);
    digits
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.')
        && digits
            .parse::<f64>()
            .is_ok_and(|number| (number * 4.0).fract() == 0.0)
}
