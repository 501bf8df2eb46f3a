use super::Standing;
use crate::analysis::roles::COLORFUL;
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::check::Context;
use crate::check::allowances::name_in;
use crate::check::purpose::suits;
use crate::check::values::{Measure, Source, Value};
use crate::lint::rules::{Check, Rule};
use crate::scan::{Declaration, Syntax};
use crate::tokens::{Color, Mode, Rgba, Token};

pub(crate) const RULE: Rule = Rule {
    name: "off-palette",
    severity: Some(Severity::Warning),
    summary: "Every color in the code is one of the design's.",
    explanation: "It covers literals and Tailwind's own palette, such as `bg-blue-700`. A token's \
        color at another opacity passes, as do white, black, a gray shadow or scrollbar, a dark scrim, the \
        fallback of a variable that is defined, and what the design's text gives. It is only an info in a \
        theme that the design lacks. In the examples, the design's `primary` is `#3366ff`.",
    bad: "a { color: #3467fe; }\n",
    good: "a { color: var(--color-primary); }\n",
    check: Check::Code,
};

/// CIEDE2000. A token further away than this is another color, and no replacement.
const NEAR: f32 = 10.0;

/// In OKLCH. A translucent color darker than this only dims what is under it.
const SCRIM_LIGHTNESS: f32 = 0.3;

pub(super) fn standing(value: &Value<'_>, color: Rgba, context: &Context<'_>) -> Standing {
    let policy = context.policy;
    let is_on = match value.source {
        // A browser gives every color in one notation, whatever it was rounded from.
        Source::Literal(written, own) if own.scope.syntax != Syntax::Computed => {
            policy.has_color(written, color)
        }
        _ => value.colors().iter().any(|&own| policy.has_color("", own)),
    };
    Standing::new(is_on, || {
        color.alpha == 0
            || color.is_white_or_black()
            || policy.design.tokens().colors.is_empty()
            || value.is_in_a_shadow() && is_for_shadows(value, color, context)
            || is_never_painted(value, context)
            || value
                .declaration()
                .is_some_and(|own| is_neutral(color, own))
            || is_in_the_text(value, context)
    })
}

fn is_for_shadows(value: &Value<'_>, color: Rgba, context: &Context<'_>) -> bool {
    // Tailwind's shadows are faint whatever their color is.
    let is_faint = !color.is_opaque() || value.declaration().is_none();
    is_faint && color.lch().chroma < COLORFUL || context.policy.has_shadow_color(color)
}

fn is_never_painted(value: &Value<'_>, context: &Context<'_>) -> bool {
    let Source::Literal(written, declaration) = value.source else {
        return false;
    };
    let variable = declaration.fallback_for(written);
    variable.is_some_and(|name| context.theme.variable(name, None).is_some())
}

/// A scrim over a photo, a scrollbar and a rule on paper need no color of the design.
fn is_neutral(color: Rgba, declaration: &Declaration) -> bool {
    let (lch, scope) = (color.lch(), &declaration.scope);
    let is_a_layer = declaration.name == "text-shadow" || declaration.value.contains("gradient(");
    let is_a_scrim = is_a_layer && !color.is_opaque() && lch.lightness < SCRIM_LIGHTNESS;
    let is_of_a_scrollbar =
        declaration.name == "scrollbar-color" || scope.selector.contains("::-webkit-scrollbar");
    is_a_scrim || lch.chroma < COLORFUL && (is_of_a_scrollbar || scope.syntax == Syntax::Embedded)
}

/// Whether the design's text gives a color, or names the variable that it defines.
fn is_in_the_text(value: &Value<'_>, context: &Context<'_>) -> bool {
    let (stated, colors) = (context.policy.allowances(), value.colors());
    let is_named = match value.source {
        Source::Literal(_, own) => {
            own.is_variable()
                && stated.allows_name(&own.name)
                && !colors.iter().any(|&color| stated.forbids_color(color))
        }
        Source::Stock(shade, _) => stated.allows_name(shade),
        Source::Step | Source::Named => stated.allows_name(name_in(value.written(context.file))),
    };
    is_named || colors.into_iter().any(|color| stated.allows_color(color))
}

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    context
        .strays()
        .filter_map(|value| describe(value, context))
        .collect()
}

fn describe(value: &Value<'_>, context: &Context<'_>) -> Option<Diagnostic> {
    let Measure::Color(color) = value.measure else {
        return None;
    };
    let policy = context.policy;
    let (message, subject) = match value.source {
        Source::Stock(shade, _) => {
            let class = code(value.span.slice(&context.file.text));
            (
                format!("{class} is Tailwind's {color}, not a color of the design"),
                shade.to_owned(),
            )
        }
        Source::Literal(written, _) => (
            format!("{} is not a color of the design", code(written)),
            color.opaque().to_string(),
        ),
        // A name for nearly a token's color is mended where it is defined.
        _ if policy
            .design
            .tokens()
            .colors
            .iter()
            .any(|own| own.value.rgba.distance(color) < NEAR) =>
        {
            return None;
        }
        _ => {
            let name = value.written(context.file);
            (
                format!("{} is {color}, not a color of the design", code(name)),
                name_in(name).to_owned(),
            )
        }
    };

    let near = near_token(color, value, context);
    let diagnostic = Diagnostic {
        path: near.map(|token| token.definition.path.clone()),
        ..value.finding(message).subject(subject)
    };
    let missing_theme = value.theme.filter(|&name| match Mode::named(name) {
        Some(mode) => !policy.modes.contains(&mode),
        None => policy.matcher.theme_index(Some(name)).is_none(),
    });
    let near = near.map(|token| {
        let path = code(&token.definition.path);
        format!("the nearest token is {path}, {}", token.value.css)
    });
    Some(match missing_theme {
        _ if policy.allowances().forbids_color(color) => {
            diagnostic.help("the design's text rules it out")
        }
        Some(name) => {
            diagnostic
                .help(near.unwrap_or_else(|| {
                    format!("no token is near it, and none is for a {name} theme")
                }))
                .at_most(Severity::Info)
        }
        None => diagnostic.help(near.as_deref().unwrap_or(
            "no token is near it: choose one by its purpose, or add this color to the design",
        )),
    })
}

fn near_token<'a>(
    color: Rgba,
    value: &Value<'_>,
    context: &Context<'a>,
) -> Option<&'a Token<Color>> {
    let policy = context.policy;
    let index = policy.matcher.theme_index(value.theme).unwrap_or_default();
    let colors = policy.design.themes[index].tokens.colors.iter();
    let (_, token) = colors
        .filter(|token| token.value.rgba.is_opaque())
        .map(|token| (token.value.rgba.distance(color), token))
        .filter(|(distance, token)| {
            *distance < NEAR
                && suits(&token.definition, value)
                && keeps_its_tint(color, token.value.rgba)
        })
        .min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(token)
}

/// A pale red is near a pale gray, and does not mean the same.
fn keeps_its_tint(color: Rgba, token: Rgba) -> bool {
    /// In OKLCH, for a light color. Darker grays can have this much and still be neutral.
    const TINT: f32 = 0.012;
    const LIGHT: f32 = 0.9;
    /// In degrees.
    const SAME_HUE: f32 = 45.0;
    let (color, token) = (color.lch(), token.lch());
    let turn = (color.hue - token.hue).abs();
    color.lightness < LIGHT
        || color.chroma < TINT
        || token.chroma > TINT / 2.0 && turn.min(360.0 - turn) < SAME_HUE
}
