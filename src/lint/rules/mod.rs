//! The rule table. Each rule's file holds its explanation, its examples and its check.

mod broken_extends;
mod broken_ref;
mod color_blind;
mod contrast_ratio;
mod declared_omission;
mod duplicate_key;
mod duplicate_section;
mod guessed_role;
mod invalid_ban;
mod invalid_color;
mod invalid_dimension;
mod invalid_role;
mod invalid_theme;
mod invalid_typography;
mod invalid_yaml;
mod limit_exceeded;
mod missing_primary;
mod missing_sections;
mod missing_states;
mod missing_typography;
mod name_collision;
mod near_duplicate_colors;
mod no_front_matter;
mod non_text_contrast;
mod nonstandard_key;
mod not_portable;
mod orphaned_tokens;
mod prose_drift;
mod prose_ref;
mod raw_component_value;
mod redundant_omission;
mod role_contrast;
mod section_order;
mod small_text;
mod token_like_ignored;
mod token_summary;
mod type_mismatch;
mod unknown_component_property;
mod unknown_key;
mod unknown_omission;
mod unknown_typography_property;
mod unread_value;

use super::Settings;
use crate::base::diagnostic::{Diagnostic, Fault, Severity};
use crate::tokens::Design;

pub(crate) struct Rule {
    pub name: &'static str,
    /// `None` is off until it is configured.
    pub severity: Option<Severity>,
    /// What holds when the rule has nothing to say.
    pub summary: &'static str,
    pub explanation: &'static str,
    /// A document that the rule reports, and one that it does not. Tests run both.
    pub bad: &'static str,
    pub good: &'static str,
    pub check: Check,
}

#[derive(Clone, Copy)]
pub(crate) enum Check {
    /// The compiler meets this while it reads, and offers the repair.
    Reading(Fault),
    Design(fn(&Design, &Settings) -> Vec<Diagnostic>),
    /// `designmd check` runs it on source code, from the table in `check::rules`.
    Code,
    /// `designmd audit` runs it on a rendered page, from the same table.
    Page,
}

pub(crate) const RULES: &[&Rule] = &[
    &invalid_yaml::RULE,
    &duplicate_key::RULE,
    &limit_exceeded::RULE,
    &invalid_color::RULE,
    &invalid_dimension::RULE,
    &invalid_typography::RULE,
    &invalid_theme::RULE,
    &broken_ref::RULE,
    &type_mismatch::RULE,
    &name_collision::RULE,
    &duplicate_section::RULE,
    &contrast_ratio::RULE,
    &role_contrast::RULE,
    &section_order::RULE,
    &missing_primary::RULE,
    &missing_typography::RULE,
    &orphaned_tokens::RULE,
    &invalid_role::RULE,
    &invalid_ban::RULE,
    &unknown_key::RULE,
    &token_like_ignored::RULE,
    &unknown_component_property::RULE,
    &unknown_typography_property::RULE,
    &nonstandard_key::RULE,
    &no_front_matter::RULE,
    &prose_ref::RULE,
    &prose_drift::RULE,
    &unknown_omission::RULE,
    &redundant_omission::RULE,
    &token_summary::RULE,
    &missing_sections::RULE,
    &unread_value::RULE,
    &guessed_role::RULE,
    &broken_extends::RULE,
    &not_portable::RULE,
    &declared_omission::RULE,
    &missing_states::RULE,
    &raw_component_value::RULE,
    &small_text::RULE,
    &near_duplicate_colors::RULE,
    &non_text_contrast::RULE,
    &color_blind::RULE,
];

/// Whether a rule's findings ask for anything. The others only confirm what was read.
pub(crate) fn is_alert(name: &str) -> bool {
    ![token_summary::RULE.name, declared_omission::RULE.name].contains(&name)
}

/// The rule called `name`, or a message that suggests one.
pub(crate) fn named(name: &str, known: &[&'static Rule]) -> Result<&'static Rule, String> {
    known
        .iter()
        .copied()
        .find(|rule| rule.name == name)
        .ok_or_else(|| {
            let hint = match crate::base::text::nearest(name, known.iter().map(|rule| rule.name)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "`designmd spec --rules-only` lists them".to_owned(),
            };
            format!(
                "there is no rule {}; {hint}",
                crate::base::diagnostic::code(name)
            )
        })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::fix::{Linted, fix};

    #[test]
    fn each_rule_reports_its_bad_example_and_not_its_good_one() {
        for rule in RULES {
            let settings = Settings {
                severities: [(rule.name, Some(Severity::Warning))].into(),
                ..Settings::default()
            };
            let finding = |linted: &Linted| {
                linted
                    .findings
                    .iter()
                    .find(|finding| finding.rule == rule.name)
                    .cloned()
            };
            let (bad, good) = (
                Linted::new(crate::compile(rule.bad), &settings),
                Linted::new(crate::compile(rule.good), &settings),
            );
            assert!(
                finding(&good).is_none(),
                "{} reports its good example",
                rule.name
            );
            let found =
                finding(&bad).unwrap_or_else(|| panic!("{} misses its bad example", rule.name));
            if found.is_fixable() {
                assert_eq!(
                    fix(bad, &settings).0.design.text.content,
                    rule.good,
                    "{}",
                    rule.name
                );
            }
        }
    }
}
