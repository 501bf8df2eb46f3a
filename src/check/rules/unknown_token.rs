use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::text::nearest;
use crate::check::context::Context;
use crate::lint::rules::{Check, Rule};
use crate::scan::Declaration;
use crate::tokens::color::STOCK_PALETTES;

pub(crate) const RULE: Rule = Rule {
    name: "unknown-token",
    severity: Some(Severity::Warning),
    summary: "Every `var(--color-…)` is defined by the design or the code.",
    explanation: "A browser drops the whole declaration without a word. `designmd check` passes \
        over a `var()` with a fallback, and over Tailwind's own palette in a project that \
        imports Tailwind. In the examples, the design has a `primary` color.",
    bad: "a { color: var(--color-primry); }\n",
    good: "a { color: var(--color-primary); }\n",
    check: Check::Code,
};

pub(super) fn check(declaration: &Declaration, context: &Context<'_>) -> Vec<Diagnostic> {
    let is_stock = |name: &str| {
        ["black", "white"].contains(&name)
            || name
                .rsplit_once('-')
                .is_some_and(|(hue, _)| STOCK_PALETTES.contains(&hue))
    };
    let unknown = declaration.required_variables().filter_map(|variable| {
        let name = variable.strip_prefix("--color-")?;
        (!(context.defined.contains(variable) || context.uses_tailwind && is_stock(name)))
            .then_some((variable, name))
    });

    let colors = &context.design.tokens().colors;
    let diagnostics = unknown.map(|(variable, name)| {
        let help = match nearest(name, colors.iter().map(|color| color.name())) {
            Some(meant) => format!("did you mean `--color-{meant}`?"),
            None => format!(
                "add {} to the design's `colors`, or use a token that is there",
                code(name)
            ),
        };
        Diagnostic::new(
            declaration.span_of(variable),
            format!("{} is defined nowhere", code(variable)),
        )
        .help(help)
    });
    diagnostics.collect()
}
