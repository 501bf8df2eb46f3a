//! The rules on source code. Each rule's file holds its explanation, its examples and its check.

mod code_contrast;
mod off_font;
mod off_palette;
mod off_scale;
pub(super) mod off_spacing;
mod raw_value;
mod token_drift;
mod unknown_token;
mod unparsed_code;

use super::Context;
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::lint::{self, rules::Rule};

type Check = fn(&Context<'_>) -> Vec<Diagnostic>;

pub(super) const RULES: &[(&Rule, Check)] = &[
    (&token_drift::RULE, token_drift::check),
    (&off_palette::RULE, off_palette::check),
    (&unknown_token::RULE, unknown_token::check),
    (&raw_value::RULE, raw_value::check),
    (&off_scale::RULE, off_scale::check),
    (&off_spacing::RULE, off_spacing::check),
    (&off_font::RULE, off_font::check),
    (&code_contrast::RULE, code_contrast::check),
    (&unparsed_code::RULE, unparsed_code::check),
];

/// The rules on a design, and then those on code.
pub(crate) fn all_rules() -> Vec<&'static Rule> {
    let on_code = RULES.iter().map(|&(rule, _)| rule);
    lint::rules::RULES.iter().copied().chain(on_code).collect()
}

#[cfg(test)]
mod tests;

/// Whether a rule's findings are warnings or errors by default.
pub(super) fn is_serious(name: &str) -> bool {
    let mut rules = RULES.iter().map(|(rule, _)| rule);
    rules.any(|rule| rule.name == name && rule.severity > Some(Severity::Info))
}
