use super::off_scale::{describe, once_for_each_shorthand};
use crate::base::diagnostic::Diagnostic;
use crate::check::Context;
use crate::check::values::Measure;
use crate::lint::rules::{Check, Rule};

pub(crate) const RULE: Rule = Rule {
    name: "off-spacing",
    severity: None,
    summary: "Every padding, margin and gap that the code writes out is a step of the design's spacing.",
    explanation: "It covers declarations and arbitrary values such as `p-[13px]`, but not \
        Tailwind's numbered steps. Relative units and single pixels pass. In the examples, the \
        design's one step is `16px`.",
    bad: "a { padding: 13px; }\n",
    good: "a { padding: 1rem; }\n",
    check: Check::Code,
};

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let found = context.strays().filter_map(|value| match value.measure {
        Measure::Spacing(pixels) => {
            describe(value, pixels, "spacing step", &context.standard.spacing)
        }
        _ => None,
    });
    once_for_each_shorthand(found)
}
