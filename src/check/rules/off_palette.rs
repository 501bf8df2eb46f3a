use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::check::context::{Context, is_rounding_of};
use crate::lint::rules::{Check, Rule};
use crate::scan::Declaration;
use crate::tokens::{Rgba, Tokens};

pub(crate) const RULE: Rule = Rule {
    name: "off-palette",
    severity: Some(Severity::Warning),
    summary: "Every literal color in a style is one of the design's.",
    explanation: "`designmd check` looks in declarations, style attributes and objects, CSS \
        template literals and Tailwind arbitrary values. A token's color at another opacity \
        passes, as does black or white in a shadow or a mask. In the examples, the design's \
        `primary` is `#3366ff`.",
    bad: "a { color: #3467fe; }\n",
    good: "a { color: var(--color-primary); }\n",
    check: Check::Code,
};

pub(super) fn check(declaration: &Declaration, context: &Context<'_>) -> Vec<Diagnostic> {
    let is_shading = ["shadow", "mask", "filter"]
        .iter()
        .any(|word| declaration.name.contains(word));
    let mut strays = declaration.colors();
    strays.retain(|&(written, color)| {
        let is_known = context.palette.contains(&color.opaque())
            || context
                .palette
                .iter()
                .any(|&token| is_rounding_of(written, color, token));
        !(is_known || is_shading && [Rgba::BLACK, Rgba::WHITE].contains(&color.opaque()))
    });

    // `token-drift` speaks for a variable that is named after a token.
    if strays.is_empty() || context.counterpart(declaration).is_some() {
        return Vec::new();
    }

    let theme = context
        .theme_index(declaration.scope.theme.as_deref())
        .unwrap_or_default();
    let tokens = &context.design.themes[theme].tokens;
    let describe = |(written, color): (&str, Rgba)| {
        let message = format!("{} is not a color of the design", code(written));
        Diagnostic {
            help: nearest_token_help(tokens, color),
            ..Diagnostic::new(declaration.span_of(written), message)
        }
    };
    strays.into_iter().map(describe).collect()
}

fn nearest_token_help(tokens: &Tokens, color: Rgba) -> Option<String> {
    let opaque = tokens
        .colors
        .iter()
        .filter(|token| token.value.rgba.is_opaque());
    let (_, token) = opaque
        .map(|token| (token.value.rgba.distance(color), token))
        .min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(format!(
        "the nearest token is {}, {}",
        code(&token.definition.path),
        token.value.css
    ))
}
