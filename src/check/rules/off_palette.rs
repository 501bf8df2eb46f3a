use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::check::Context;
use crate::check::values::{Measure, Source, Value};
use crate::lint::rules::{Check, Rule};
use crate::tokens::{Mode, Rgba};

pub(crate) const RULE: Rule = Rule {
    name: "off-palette",
    severity: Some(Severity::Warning),
    summary: "Every color in the code is one of the design's.",
    explanation: "It covers literals and Tailwind's own palette, such as `bg-blue-700`. A token's \
        color at another opacity passes, as do white, black, a gray shadow, a logo, a drawing and \
        presets for users. It is only an info for a color that the design's text names, and for a \
        theme that the design lacks. In the examples, the design's `primary` is `#3366ff`.",
    bad: "a { color: #3467fe; }\n",
    good: "a { color: var(--color-primary); }\n",
    check: Check::Code,
};

/// CIEDE2000. A token further away than this is another color, and no replacement.
const NEAR: f32 = 10.0;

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
    let standard = context.standard;
    let (message, subject, is_mentioned) = match value.source {
        Source::Stock(shade, _) => (
            format!(
                "{} is Tailwind's {color}, not a color of the design",
                code(value.span.slice(&context.file.text))
            ),
            shade.to_owned(),
            has_word(&standard.design.text, shade),
        ),
        Source::Literal(written, _) => (
            format!("{} is not a color of the design", code(written)),
            color.opaque().to_string(),
            standard.mentions_color(color),
        ),
        Source::Named => return None,
    };

    let diagnostic = Diagnostic::new(value.span, message).subject(subject);
    let missing_mode = value
        .theme
        .and_then(Mode::named)
        .filter(|mode| !standard.modes.contains(mode));
    Some(match missing_mode {
        _ if is_mentioned => diagnostic
            .help("the design's text names it, but no token has it")
            .at_most(Severity::Info),
        Some(mode) => diagnostic
            .help(format!("the design's tokens have no {} theme", mode.name()))
            .at_most(Severity::Info),
        None => diagnostic.help(advice(color, value.theme, context)),
    })
}

/// `blue-50` is not in `blue-500`.
fn has_word(text: &str, shade: &str) -> bool {
    text.match_indices(shade)
        .any(|(at, _)| !text[at + shade.len()..].starts_with(|c: char| c.is_ascii_digit()))
}

fn advice(color: Rgba, theme: Option<&str>, context: &Context<'_>) -> String {
    let standard = context.standard;
    let index = standard.counterparts.theme_index(theme).unwrap_or_default();
    let colors = standard.design.themes[index].tokens.colors.iter();
    let nearest = colors
        .filter(|token| token.value.rgba.is_opaque())
        .map(|token| (token.value.rgba.distance(color), token))
        .min_by(|a, b| a.0.total_cmp(&b.0));
    match nearest {
        Some((distance, token)) if distance < NEAR => {
            format!(
                "the nearest token is {}, {}",
                code(&token.definition.path),
                token.value.css
            )
        }
        _ => "no token is near it: choose one by its purpose, or add this color to the design"
            .to_owned(),
    }
}
