use super::Standing;
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::check::purpose::suits;
use crate::check::values::{Measure, Source, Value};
use crate::check::{Context, replacement};
use crate::lint::rules::{Check, Rule};
use crate::scan::{Declaration, Language, Renderer, Syntax};
use crate::tokens::{Definition, Rgba};

pub(crate) const RULE: Rule = Rule {
    name: "raw-value",
    severity: Some(Severity::Info),
    summary: "A token is used by its name, and not by its value.",
    explanation: "A literal stays behind when the token changes. Definitions, `var()` fallbacks, \
        emails, React Native, markup in strings and a script's data pass. So do white, black and a length that \
        the project has no name for, and a class that the \
        design's text gives. `designmd check --fix` [repairs it](check.md#repairs) where nothing \
        visible changes. In the examples, the design's `primary` is `#3366ff`.",
    bad: "a { color: #3366ff; }\n",
    good: "a { color: var(--color-primary); }\n",
    check: Check::Code,
};

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    if context
        .file
        .scan
        .renderer
        .is_some_and(Renderer::replaces_the_page)
    {
        return Vec::new();
    }
    let on = context
        .values(Standing::On)
        .filter(|value| !context.is_for_a_document(value));
    on.filter_map(|value| describe(value, context)).collect()
}

fn describe(value: &Value<'_>, context: &Context<'_>) -> Option<Diagnostic> {
    let written = match value.source {
        Source::Literal(written, declaration)
            if could_be_a_name(written, declaration, value) && !is_stored(declaration, context) =>
        {
            written
        }
        Source::Stock(shade, _) if !["white", "black"].contains(&shade) => shade,
        _ => return None,
    };
    if is_prescribed(value, context) {
        return None;
    }

    let is_stock = matches!(value.source, Source::Stock(..));
    let tokens = meant_tokens(value, context);
    if is_stock && tokens.iter().any(|token| token.name == written) {
        return None;
    }

    let named = tokens
        .iter()
        .find_map(|&token| Some((token, replacement::find(value, token, context)?)));
    let token = named.as_ref().map_or(*tokens.first()?, |(token, _)| token);
    let help = match &named {
        Some((_, replacement)) => format!("write {}", code(&replacement.name)),
        None => advice(value, written, token, context)?,
    };

    let shown = if is_stock {
        value.span.slice(&context.file.text)
    } else {
        written
    };
    let others = tokens.iter().filter(|other| other.path != token.path);
    let others = match others.collect::<Vec<_>>()[..] {
        [] => String::new(),
        [other] => format!(" and of {}", code(&other.path)),
        ref all => format!(" and of {} other tokens", all.len()),
    };
    let message = format!(
        "{} is the value of {}{others}",
        code(shown),
        code(&token.path)
    );
    let mut diagnostic = Diagnostic::new(value.span, message)
        .path(&token.path)
        .subject(written.to_lowercase());
    let is_certain =
        tokens.len() == 1 && (is_stock || suits(token, value)) && is_in_every_theme(token, context);
    let edit = named.and_then(|(_, replacement)| replacement.edit);
    diagnostic.edits.extend(edit.filter(|_| is_certain));
    Some(diagnostic.help(help))
}

/// Whether the design's text gives this very class.
fn is_prescribed(value: &Value<'_>, context: &Context<'_>) -> bool {
    let class = match value.source {
        Source::Stock(_, class) => class,
        _ => replacement::arbitrary_class(value, context.file),
    };
    class.is_some_and(|class| context.policy.allowances().allows_name(class.utility))
}

/// Of the tokens with this value, those for its purpose, or else all. Plain white and black are
/// colors in their own right, so they need a token for their purpose.
fn meant_tokens<'a>(value: &Value<'_>, context: &Context<'a>) -> Vec<&'a Definition> {
    let equal = equal_tokens(value, context).into_iter();
    let (suited, others): (Vec<_>, Vec<_>) = equal.partition(|token| suits(token, value));
    if suited.is_empty() && !is_plain(value) {
        others
    } else {
        suited
    }
}

fn is_plain(value: &Value<'_>) -> bool {
    matches!(value.measure, Measure::Color(Rgba::WHITE | Rgba::BLACK))
}

/// What to do where nothing is named after the token. `None` when there is nothing better to write.
fn advice(
    value: &Value<'_>,
    written: &str,
    token: &Definition,
    context: &Context<'_>,
) -> Option<String> {
    let is_a_color = matches!(value.measure, Measure::Color(_));
    if is_plain(value)
        || matches!(value.source, Source::Stock(..))
            && context.policy.allowances().allows_name(written)
    {
        return None;
    }
    match replacement::twin(value, &token.name, context) {
        Some(twin) if twin.scope.syntax.is_config() => Some(format!(
            "the Tailwind config has this value as {}",
            code(&twin.written_name())
        )),
        Some(twin) => Some(format!(
            "the project has this value as {}",
            code(&twin.written_name())
        )),
        None if token.name == written => None,
        None if is_a_color => Some(
            "nothing in the project is named after the token; `designmd export` gives it one"
                .to_owned(),
        ),
        None => replacement::stock_class(value, context).map(|class| {
            format!(
                "`designmd export` gives the token a class, and until then {} has its value",
                code(&class)
            )
        }),
    }
}

/// Under a key that is no CSS, or in a script with a canvas or without elements, a value is for
/// storage, a drawing or another page.
fn is_stored(declaration: &Declaration, context: &Context<'_>) -> bool {
    const PAINTED: [&str; 4] = ["background", "border", "outline", "stop"];
    let file = context.file;
    let owner = declaration.name.strip_suffix("-color");
    let is_no_css =
        owner.is_some_and(|owner| !PAINTED.iter().any(|start| owner.starts_with(start)));
    let has_no_elements =
        matches!(file.language, Language::Script(_)) && file.scan.tree.all().is_empty();
    declaration.scope.syntax == Syntax::Canvas
        || declaration.scope.syntax == Syntax::Data
            && (is_no_css || has_no_elements || file.scan.renderer.is_some())
}

fn could_be_a_name(written: &str, declaration: &Declaration, value: &Value<'_>) -> bool {
    let is_a_definition = declaration.is_variable() || declaration.name.is_empty();
    let is_a_fallback = || declaration.fallback_for(written).is_some();
    let is_ink = matches!(value.measure, Measure::Color(color) if color.is_white_or_black());
    let is_plain_ink = is_ink
        && (!written.starts_with('#')
            || value.is_in_a_shadow()
            || declaration.scope.syntax == Syntax::Data);
    let is_an_end =
        !matches!(value.measure, Measure::Color(_)) && declaration.value.contains("clamp(");
    !(is_a_definition || is_an_end || is_plain_ink || is_a_fallback())
}

/// The tokens that have the value in the theme that it is for, or else in another.
fn equal_tokens<'a>(value: &Value<'_>, context: &Context<'a>) -> Vec<&'a Definition> {
    let policy = context.policy;
    let forms = match value.measure {
        Measure::Color(_) => value.colors(),
        Measure::FontSize(pixels) => return policy.sizes.equal_to(pixels),
        Measure::Radius(pixels) => return policy.radii.equal_to(pixels),
        Measure::Spacing(pixels) => return policy.spacing.equal_to(pixels),
        Measure::Font(_) | Measure::Weight(_) | Measure::Shadow(_) => return Vec::new(),
    };

    let own = policy.matcher.theme_index(value.theme);
    // In a theme that only the code has, the token's variable holds another color.
    let is_restyled = own.is_none()
        && value
            .theme
            .is_some_and(|theme| context.theme.has_theme(theme));
    if is_restyled && matches!(value.source, Source::Literal(..)) {
        return Vec::new();
    }
    let in_theme = |theme: &'a crate::tokens::Theme| {
        let equal = theme
            .tokens
            .colors
            .iter()
            .filter(|token| forms.contains(&token.value.rgba));
        Some(equal.map(|token| &token.definition).collect::<Vec<_>>())
            .filter(|equal| !equal.is_empty())
    };
    let themes = &policy.design.themes;
    std::iter::once(&themes[own.unwrap_or_default()])
        .chain(themes)
        .find_map(in_theme)
        .unwrap_or_default()
}

/// Whether the design gives the token one value in all its themes.
fn is_in_every_theme(token: &Definition, context: &Context<'_>) -> bool {
    let values = context.policy.design.themes.iter().map(|theme| {
        let found = theme
            .tokens
            .colors
            .iter()
            .find(|color| color.definition.path == token.path);
        found.map(|color| color.value.rgba)
    });
    values.collect::<foldhash::HashSet<_>>().len() == 1
}
