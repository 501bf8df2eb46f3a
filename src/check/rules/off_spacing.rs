use super::Standing;
use super::off_scale::{HAIRLINE_PIXELS, describe, once_for_each_shorthand};
use crate::base::diagnostic::Diagnostic;
use crate::check::Context;
use crate::check::allowances::TAILWIND_STEP;
use crate::check::values::{Measure, Value};
use crate::lint::Settings;
use crate::lint::rules::{Check, Rule};

pub(crate) const RULE: Rule = Rule {
    name: "off-spacing",
    severity: None,
    summary: "Every padding, margin and gap in the code is a step of the design's spacing.",
    explanation: "It covers declarations, arbitrary values such as `p-[13px]`, and \
        half steps such as `p-2.5`. Beside Tailwind, multiples of 4px pass. It needs a scale or a grid in \
        the design, and passes what is on that grid and what the text gives as a padding, margin \
        or gap. So do relative units, negative margins, and layout beyond the \
        largest step. Up to 4px passes, and under 8px unless the design has a grid or is that fine. In the \
        examples, the design's one step is `md`, `16px`.",
    bad: "a { padding: 13px; }\n",
    good: "a { padding: 1rem; }\n",
    check: Check::Code,
};

pub(in crate::check) fn is_on(settings: &Settings) -> bool {
    settings.severity(&RULE).is_some()
}

pub(super) fn standing(value: &Value<'_>, pixels: f64, context: &Context<'_>) -> Standing {
    let policy = context.policy;
    if pixels <= HAIRLINE_PIXELS {
        return Standing::Free;
    }
    let rhythm = || is_on(context.settings).then(|| policy.rhythm()).flatten();
    let is_a_step =
        policy.spacing.allows(pixels) || rhythm().is_some_and(|own| own.is_on_the_grid(pixels));
    Standing::new(is_a_step, || {
        // `p-3` is not judged, so neither is what it stands for.
        context.theme.tailwind().is_some() && pixels % TAILWIND_STEP == 0.0
            || !rhythm().is_some_and(|own| own.rules_out(pixels))
            || policy.allowances().measures.spacing.has(pixels)
            || is_negative(value, context)
    })
}

/// A negative margin cancels or centers something.
fn is_negative(value: &Value<'_>, context: &Context<'_>) -> bool {
    let file = context.file;
    let is_a_negative_class = file
        .scan
        .class_at(value.span.start)
        .is_some_and(|(class, _)| {
            let start = &file.text[class.start..value.span.start];
            start.starts_with('-') || start.contains(":-") || start.contains("!-")
        });
    is_a_negative_class || value.span.slice(&file.text).starts_with('-')
}

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let found = context.strays().filter_map(|value| match value.measure {
        Measure::Spacing(pixels) => {
            let (start, stray) = describe(
                value,
                pixels,
                "spacing step",
                &context.policy.spacing,
                context,
            )?;
            let help = nearest_on_the_grid(pixels, context).or(stray.help);
            Some((start, Diagnostic { help, ..stray }))
        }
        _ => None,
    });
    once_for_each_shorthand(found)
}

/// `None` where a token on the grid is as near.
fn nearest_on_the_grid(pixels: f64, context: &Context<'_>) -> Option<String> {
    let rhythm = context.policy.rhythm()?;
    let unit = rhythm.grid?;
    let nearest = (pixels / unit).round() * unit;
    let (step, _) = context.policy.spacing.nearest(pixels).unzip();
    let is_nearer = step.is_none_or(|step| {
        !rhythm.is_on_the_grid(step) || (nearest - pixels).abs() < (step - pixels).abs()
    });
    is_nearer.then(|| format!("the nearest on the design's {unit}px grid is {nearest}px"))
}
