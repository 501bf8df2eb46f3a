use super::Standing;
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::text::listing;
use crate::check::Context;
use crate::check::values::{Measure, Value};
use crate::lint::rules::{Check, Rule};

pub(crate) const RULE: Rule = Rule {
    name: "off-weight",
    severity: Some(Severity::Warning),
    summary: "Every font weight in the code is one of the design's.",
    explanation: "It covers literals and Tailwind's own steps, such as `font-bold`. A weight that the design's text \
        gives passes, as does 400, which text has when nothing sets it, and every weight when the design states \
        fewer than two. In the examples, the design has 400 and 600.",
    bad: "a { font-weight: 800; }\n",
    good: "a { font-weight: 600; }\n",
    check: Check::Code,
};

const NORMAL: f64 = 400.0;

pub(super) fn standing(weight: f64, context: &Context<'_>) -> Standing {
    let policy = context.policy;
    Standing::new(policy.weights.contains(&weight), || {
        let stated = || &policy.allowances().measures;
        weight == NORMAL
            || stated().weights.has(weight)
            || policy.weights.is_empty() && !stated().lists_weights
    })
}

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let describe = |value: &Value<'_>| {
        let Measure::Weight(weight) = value.measure else {
            return None;
        };
        let message = match value.written(context.file) {
            number if number.parse::<f64>().is_ok() => {
                format!("{} is not a weight of the design", code(number))
            }
            name => format!("{} is {weight}, not a weight of the design", code(name)),
        };
        let stated = context.policy.allowances().measures.weights.0.iter();
        let mut own: Vec<_> = stated
            .map(|own| *own.start())
            .chain(context.policy.weights.clone())
            .collect();
        own.sort_by(f64::total_cmp);
        own.dedup();
        let own = own.iter().map(f64::to_string);
        Some(Diagnostic {
            help: listing(own).map(|weights| format!("the design has {weights}")),
            ..value.finding(message).subject(format!("weight {weight}"))
        })
    };
    context.strays().filter_map(describe).collect()
}
