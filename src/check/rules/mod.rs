//! The rules on source code. Each rule's file holds its explanation, its examples and its check.

mod code_contrast;
mod forbidden;
mod not_painted;
mod off_component;
mod off_font;
mod off_palette;
mod off_scale;
mod off_shadow;
pub(super) mod off_spacing;
mod off_weight;
pub(super) mod page;
mod raw_value;
mod token_drift;
mod unknown_token;
mod unparsed_code;

use super::Context;
use super::values::{Measure, Value};
use crate::base::diagnostic::Diagnostic;
use crate::lint::{self, rules::Rule};
use crate::scan::Language;
use crate::scan::tree::Element;

type Check = fn(&Context<'_>) -> Vec<Diagnostic>;

pub(super) const RULES: &[(&Rule, Check)] = &[
    (&token_drift::RULE, token_drift::check),
    (&off_palette::RULE, off_palette::check),
    (&unknown_token::RULE, unknown_token::check),
    (&not_painted::RULE, not_painted::check),
    (&raw_value::RULE, raw_value::check),
    (&off_scale::RULE, off_scale::check),
    (&off_spacing::RULE, off_spacing::check),
    (&off_font::RULE, off_font::check),
    (&off_weight::RULE, off_weight::check),
    (&off_shadow::RULE, off_shadow::check),
    (&off_component::RULE, off_component::check),
    (&forbidden::RULE, forbidden::check),
    (&code_contrast::RULE, code_contrast::check),
    (&unparsed_code::RULE, unparsed_code::check),
    (&page::page_contrast::RULE, page::page_contrast::check),
    (&page::font_not_loaded::RULE, page::font_not_loaded::check),
    (
        &page::focus_not_visible::RULE,
        page::focus_not_visible::check,
    ),
    (&page::small_target::RULE, page::small_target::check),
    (&page::sideways_scroll::RULE, page::sideways_scroll::check),
];

/// A page has no spelling, and its contrast is known better.
pub(super) fn applies_to(rule: &Rule, language: Language) -> bool {
    language != Language::Rendered
        || ![raw_value::RULE.name, code_contrast::RULE.name].contains(&rule.name)
}

/// The rules on a design, and then those on code and pages.
pub(crate) fn all_rules() -> Vec<&'static Rule> {
    let on_code = RULES.iter().map(|&(rule, _)| rule);
    lint::rules::RULES.iter().copied().chain(on_code).collect()
}

/// How a value stands to the design.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    On,
    Off,
    /// The design has nothing to say about it.
    Free,
}

impl Standing {
    /// `is_free` is asked only about what would be off.
    fn new(is_on: bool, is_free: impl FnOnce() -> bool) -> Self {
        match is_on {
            true => Self::On,
            false if is_free() => Self::Free,
            false => Self::Off,
        }
    }
}

/// Asks the rule that a value of this kind belongs to.
pub(super) fn standing(value: &Value<'_>, context: &Context<'_>) -> Standing {
    let is_of_an_icon = || {
        context
            .file
            .scan
            .tree
            .at(value.span.start)
            .is_some_and(Element::is_a_ligature)
    };
    match &value.measure {
        Measure::Color(color) => off_palette::standing(value, *color, context),
        // Type and spacing are the reader's there, and only the colors carry the design.
        _ if context.is_for_a_document(value) => Standing::Free,
        Measure::FontSize(_) if is_of_an_icon() => Standing::Free,
        Measure::FontSize(pixels) => off_scale::standing_of_size(*pixels, context),
        Measure::Radius(pixels) => off_scale::standing_of_radius(*pixels, context),
        Measure::Spacing(pixels) => off_spacing::standing(value, *pixels, context),
        Measure::Font(stack) => off_font::standing(value, stack, context),
        Measure::Weight(weight) => off_weight::standing(*weight, context),
        Measure::Shadow(shadow) => off_shadow::standing(value, shadow, context),
    }
}

/// The rule that a value of this kind belongs to.
pub(super) fn judge_of(measure: &Measure) -> &'static Rule {
    match measure {
        Measure::Color(_) => &off_palette::RULE,
        Measure::FontSize(_) | Measure::Radius(_) => &off_scale::RULE,
        Measure::Spacing(_) => &off_spacing::RULE,
        Measure::Font(_) => &off_font::RULE,
        Measure::Weight(_) => &off_weight::RULE,
        Measure::Shadow(_) => &off_shadow::RULE,
    }
}

/// A token that is spelled out still looks as the design says.
pub(super) fn lowers_the_score(rule: &str) -> bool {
    rule != raw_value::RULE.name
}

/// A stale export and code that paints nothing are faults in a generated file or a drawing too.
pub(super) fn holds_everywhere(rule: &str) -> bool {
    [
        token_drift::RULE.name,
        unknown_token::RULE.name,
        not_painted::RULE.name,
    ]
    .contains(&rule)
}

#[cfg(test)]
mod tests;
