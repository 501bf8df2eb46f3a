use super::Standing;
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::text::round;
use crate::check::Context;
use crate::check::scale::{PILL_PIXELS, Scale};
use crate::check::values::{Measure, Source, Value};
use crate::lint::rules::{Check, Rule};
use crate::tokens::Length;
use crate::tokens::dimension::ROOT_FONT_PIXELS;

pub(crate) const RULE: Rule = Rule {
    name: "off-scale",
    severity: Some(Severity::Warning),
    summary: "Every font size and radius in the code is one of the design's.",
    explanation: "It covers literals, the ends of a `clamp()`, React Native's numbers, and Tailwind's own steps \
        such as `text-sm`, by their value in the project. Relative units, type of 140px or more, a radius of up to 2px, \
        fully round corners and what the design's text gives pass, as does everything when the \
        design has no such scale. In the examples, the design's one radius is `8px`.",
    bad: "a { border-radius: 10px; }\n",
    good: "a { border-radius: 8px; }\n",
    check: Check::Code,
};

/// A length of this many pixels or fewer is a hairline or a nudge, and no step of a scale.
pub(super) const HAIRLINE_PIXELS: f64 = 1.0;
/// A radius of up to this many pixels only takes the edge off a corner.
const SOFTENING_PIXELS: f64 = 2.0;
/// Type of this many pixels or more is a shape on the page.
const ORNAMENT_PIXELS: f64 = 140.0;

pub(super) fn standing_of_size(pixels: f64, context: &Context<'_>) -> Standing {
    let policy = context.policy;
    if policy.sizes.is_empty() || pixels <= HAIRLINE_PIXELS {
        return Standing::Free;
    }
    Standing::new(policy.sizes.allows(pixels), || {
        pixels >= ORNAMENT_PIXELS || policy.allowances().measures.sizes.has(pixels)
    })
}

pub(super) fn standing_of_radius(pixels: f64, context: &Context<'_>) -> Standing {
    let policy = context.policy;
    if policy.radii.is_empty() || pixels <= HAIRLINE_PIXELS || pixels >= PILL_PIXELS {
        return Standing::Free;
    }
    Standing::new(policy.radii.allows(pixels), || {
        let mut steps = policy.radii.steps.iter();
        let has_round_corners = steps.any(|&(step, _)| step > 0.0 && step < PILL_PIXELS);
        pixels <= SOFTENING_PIXELS && has_round_corners
            || policy.allowances().measures.radii.has(pixels)
    })
}

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let policy = context.policy;
    let found = context.strays().filter_map(|value| match value.measure {
        Measure::FontSize(pixels) => describe(value, pixels, "font size", &policy.sizes, context),
        Measure::Radius(pixels) => describe(value, pixels, "radius", &policy.radii, context),
        _ => None,
    });
    once_for_each_shorthand(found)
}

/// `padding: 13px 13px` has one stray value.
pub(super) fn once_for_each_shorthand(
    found: impl Iterator<Item = (usize, Diagnostic)>,
) -> Vec<Diagnostic> {
    let mut seen = foldhash::HashSet::default();
    let first =
        found.filter(|(start, diagnostic)| seen.insert((*start, diagnostic.subject.clone())));
    first.map(|(_, diagnostic)| diagnostic).collect()
}

/// With where its declaration starts.
pub(super) fn describe(
    value: &Value<'_>,
    pixels: f64,
    kind: &str,
    scale: &Scale<'_>,
    context: &Context<'_>,
) -> Option<(usize, Diagnostic)> {
    let written = value.written(context.file);
    let message = match value.source {
        Source::Literal(..) => format!("{} is not a {kind} of the design", code(written)),
        _ => format!(
            "{} is {}px, not a {kind} of the design",
            code(written),
            round(pixels)
        ),
    };
    let diagnostic = Diagnostic {
        help: scale.nearest(pixels).map(|(step, token)| {
            let is_in_rems = written.ends_with("rem")
                && Length::parse(written).and_then(Length::pixels) == Some(pixels);
            let (number, unit) = if is_in_rems {
                (step / ROOT_FONT_PIXELS, "rem")
            } else {
                (step, "px")
            };
            format!(
                "the nearest token is {}, {}",
                code(&token.path),
                Length { number, unit }
            )
        }),
        ..value
            .finding(message)
            .subject(format!("{kind} {}px", round(pixels)))
    };
    let start = value.declaration().map_or(value.span, |own| own.span).start;
    Some((start, diagnostic))
}
