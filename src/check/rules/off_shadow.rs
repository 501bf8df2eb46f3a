use super::Standing;
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::check::Context;
use crate::check::effects::{cast_layers, is_for_focus};
use crate::check::values::{Measure, Source, Value};
use crate::lint::rules::{Check, Rule};
use crate::tokens::Shadow;
use crate::tokens::shadow::Layer;

pub(crate) const RULE: Rule = Rule {
    name: "off-shadow",
    severity: Some(Severity::Warning),
    summary: "Every box shadow in the code is one of the design's.",
    explanation: "It compares the offsets, the blur and the spread of each layer, and leaves the color to \
        `off-palette`. It covers Tailwind's own steps, such as `shadow-xl`. A ring, a line that is drawn as a shadow, a shadow \
        for focus or in `@keyframes`, and what the design's text gives pass. So does every shadow when the design has \
        none: [ban them](format.md#bans) if it is flat. In the examples, the design's one shadow is `0 1px 2px #0002`.",
    bad: "a { box-shadow: 0 20px 40px #0005; }\n",
    good: "a { box-shadow: 0 1px 2px #0002; }\n",
    check: Check::Code,
};

pub(super) fn standing(value: &Value<'_>, shadow: &Shadow, context: &Context<'_>) -> Standing {
    let policy = context.policy;
    let is_a_moment = value
        .declaration()
        .is_some_and(|own| own.scope.is_a_keyframe);
    if cast_layers(shadow).next().is_none() || is_a_moment || policy.shadows().is_empty() {
        return Standing::Free;
    }
    let is_among = |known: &[&Shadow]| {
        let is_known = |layer: &Layer| {
            known
                .iter()
                .flat_map(|own| &own.layers)
                .any(|own| distance(own, layer) == 0.0)
        };
        cast_layers(shadow).all(is_known)
    };
    let own: Vec<_> = policy.shadows().iter().map(|(shadow, _)| shadow).collect();
    Standing::new(is_among(&own), || {
        let stated = policy.allowances();
        let (name, variants) = match value.source {
            Source::Literal(_, declaration) => {
                (&*declaration.name, context.variants_at(value.span))
            }
            _ => (value.written(context.file), context.variants_at(value.span)),
        };
        [value.selector, variants, name]
            .into_iter()
            .any(is_for_focus)
            || name.contains('-') && name != "box-shadow" && stated.allows_name(name)
            || is_among(&Vec::from_iter(
                stated.shadows.iter().chain(own.iter().copied()),
            ))
    })
}

/// In pixels.
fn distance(first: &Layer, second: &Layer) -> f64 {
    let lengths = first.pixels().into_iter().zip(second.pixels());
    let sum: f64 = lengths.map(|(a, b)| (a - b).abs()).sum();
    sum + f64::from(first.is_inset != second.is_inset)
}

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let describe = |value: &Value<'_>| {
        let Measure::Shadow(shadow) = &value.measure else {
            return None;
        };
        let largest = |shadow: &Shadow| {
            cast_layers(shadow)
                .max_by(|a, b| a.pixels()[2].total_cmp(&b.pixels()[2]))
                .cloned()
        };
        let own = largest(shadow)?;
        let known = context.policy.shadows().iter();
        let known = known
            .filter_map(|(shadow, path)| Some((distance(&own, &largest(shadow)?), shadow, path)));
        let nearest = known.min_by(|a, b| a.0.total_cmp(&b.0));

        let written = value.written(context.file);
        let message = format!("{} is not a shadow of the design", code(written));
        let subject = match value.source {
            Source::Literal(..) => &shadow.css,
            _ => written,
        };
        Some(Diagnostic {
            help: nearest.map(|(_, shadow, path)| {
                format!("the nearest token is {}, {}", code(path), code(&shadow.css))
            }),
            ..value.finding(message).subject(subject)
        })
    };
    context.strays().filter_map(describe).collect()
}
