use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::span::{Edit, Span};
use crate::check::Context;
use crate::lint::rules::{Check, Rule};
use crate::scan::classes::Class;
use crate::scan::tailwind::Version;
use crate::scan::variables::first_use;
use crate::scan::{Declaration, Renderer, Syntax};
use crate::tokens::color::triplet_function;
use crate::tokens::{Rgba, css};

pub(crate) const RULE: Rule = Rule {
    name: "not-painted",
    severity: Some(Severity::Warning),
    summary: "A class or a declaration whose names all exist also paints.",
    explanation: "A browser or Tailwind drops each of these without a word: `bg-[--x]` in Tailwind 4, `hsl()` or `rgb()` \
        around a variable that is a whole color or has other separators, bare channels without them, a variable that only \
        refers to itself, a variant on a class that is no utility, and an opacity that Tailwind 3 lacks.",
    bad: ":root { --paper: white; }\na { color: hsl(var(--paper)); }\n",
    good: ":root { --paper: white; }\na { color: var(--paper); }\n",
    check: Check::Code,
};

const WRAPPERS: [&str; 7] = ["hsl", "hsla", "rgb", "rgba", "oklch", "oklab", "lch"];

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let file = context.file;
    let mut found = Vec::new();
    for each in file
        .scan
        .declarations
        .iter()
        .filter(|each| each.value.contains("var("))
    {
        found.extend(wrapped_wrongly(each, context));
        found.extend(bare_channels(each, context).or_else(|| self_reference(each, context)));
    }
    if context.theme.tailwind().is_some()
        && !file.scan.renderer.is_some_and(Renderer::replaces_the_page)
    {
        let faults = [
            other_brackets,
            variant_on_a_plain_class,
            missing_opacity,
            channels_in_the_theme,
        ];
        found.extend(
            file.classes()
                .filter_map(|class| faults.iter().find_map(|fault| fault(class, context))),
        );
    }
    found
}

/// What a variable holds, if that is of one form wherever it is set.
fn held(name: &str, context: &Context<'_>) -> Option<String> {
    let theme = &context.theme;
    let value = theme.resolve_as_written(&theme.variable(name, None)?.value, None)?;
    (!theme.is_overridden(name)).then_some(value)
}

fn wrapped_wrongly(declaration: &Declaration, context: &Context<'_>) -> Vec<Diagnostic> {
    let value = &declaration.value;
    let fault = |(at, _)| {
        let before = value[..at].trim_end().strip_suffix('(')?;
        let function = before
            .rsplit(|c: char| !c.is_ascii_alphabetic())
            .next()
            .filter(|own| WRAPPERS.contains(own))?;
        let (call, name, _) = first_use(&value[at..])?;
        let (held, after) = (held(name, context)?, value[at + call.len()..].trim_start());
        let has_commas = held.contains(',');
        let (message, help) = match triplet_function(&held) {
            None if Rgba::parse(&held).is_some() => (
                format!("{} is a whole color, so `{function}()` around it paints nothing", code(name)),
                format!("write {}, and `color-mix()` for an opacity", code(call)),
            ),
            Some(_) if after.starts_with(if has_commas { '/' } else { ',' }) => (
                format!("{} is {}, which does not go with the `{}` after it", code(name), code(&held), &after[..1]),
                "part the channels with spaces and the opacity with `/`, or all of them with commas".to_owned(),
            ),
            _ => return None,
        };
        Some(
            Diagnostic::new(declaration.span_of(call), message)
                .help(help)
                .subject(format!("{function}({name})")),
        )
    };
    value.match_indices("var(").filter_map(fault).collect()
}

fn bare_channels(declaration: &Declaration, context: &Context<'_>) -> Option<Diagnostic> {
    let (property, syntax) = (&*declaration.name, declaration.scope.syntax);
    let is_an_entry =
        (syntax == Syntax::Theme || syntax == Syntax::Config) && property.starts_with("--color-");
    let takes_a_color = crate::scan::takes_a_color(property)
        && !declaration.is_variable()
        && !property.ends_with("width")
        && matches!(syntax, Syntax::Css | Syntax::StyleObject | Syntax::Utility);
    let parts = css::split(&declaration.value, ' ')
        .into_iter()
        .filter(|_| is_an_entry || takes_a_color);
    let mut uses = parts
        .filter(|part| part.starts_with("var("))
        .filter_map(first_use);
    uses.find_map(|(call, name, _)| {
        let function = triplet_function(&held(name, context)?)?;
        // Three lengths of a shadow can be zeros.
        let message = format!("{} is bare channels, which paint nothing here", code(name));
        (function == "hsl" || !property.ends_with("shadow")).then(|| {
            Diagnostic::new(declaration.span_of(call), message)
                .help(format!("write {}", code(&format!("{function}({call})"))))
                .subject(call)
        })
    })
}

fn self_reference(declaration: &Declaration, context: &Context<'_>) -> Option<Diagnostic> {
    let (theme, name, scope) = (&context.theme, &*declaration.name, &declaration.scope);
    declaration.required_variables().find(|own| *own == name)?;
    let is_defined = || {
        let mut themes = theme.names_of_themes().map(Some).chain([None]);
        themes.any(|own| theme.variable(name, own).is_some())
            || theme.is_overridden(name)
            || theme.unread().is_some()
    };
    // `@theme` is in a cascade layer, and `:root` is inherited from, so another definition wins.
    let is_a_cycle = match scope.syntax {
        Syntax::Css if scope.is_local => true,
        Syntax::Css | Syntax::Theme => !is_defined(),
        _ => false,
    };
    is_a_cycle.then(|| {
        Diagnostic::new(
            declaration.span,
            format!("{} refers to itself, and so has no value", code(name)),
        )
        .help("give it a value, or refer to a variable of another name")
        .subject(name)
    })
}

fn of_class(class: Class<'_>, span: Span, why: &str, context: &Context<'_>) -> Diagnostic {
    let written = span.slice(&context.file.text);
    Diagnostic::new(span, format!("{} paints nothing, as {why}", code(written)))
        .subject(class.utility)
}

fn other_brackets(class: Class<'_>, context: &Context<'_>) -> Option<Diagnostic> {
    let (wrong, [open, close], why) = match context.theme.tailwind()? {
        Version::Three => (
            "-(--",
            ['[', ']'],
            "Tailwind 3 takes a variable in square brackets",
        ),
        Version::Four => (
            "-[--",
            ['(', ')'],
            "Tailwind 4 takes a variable in round brackets",
        ),
    };
    let (start, name) = class.utility.strip_suffix([']', ')'])?.split_once(wrong)?;
    let span = Span::of(class.utility, &context.file.text);
    let meant = format!("{start}-{open}--{name}{close}");
    (!name.contains(['(', ':'])).then(|| Diagnostic {
        suggestion: Some(Edit::new(span, &meant).into()),
        ..of_class(class, span, why, context).help(format!("write {}", code(&meant)))
    })
}

fn variant_on_a_plain_class(class: Class<'_>, context: &Context<'_>) -> Option<Diagnostic> {
    let (theme, text) = (&context.theme, &context.file.text);
    class
        .variants()
        .nth(usize::from(theme.prefix().is_some()))?;
    let name = theme
        .unprefixed_utility(class)
        .filter(|name| theme.takes_no_variants(name))?;
    let help = match theme.tailwind()? {
        Version::Three => format!("move {} into `@layer utilities`", code(name)),
        Version::Four => format!("define it with {}", code(&format!("@utility {name}"))),
    };
    let span = Span::of(class.variants, text).to(Span::of(class.utility, text));
    Some(of_class(class, span, "only a utility takes a variant", context).help(help))
}

fn missing_opacity(class: Class<'_>, context: &Context<'_>) -> Option<Diagnostic> {
    let (theme, text) = (&context.theme, &context.file.text);
    let opacity = class
        .modifier
        .filter(|_| theme.tailwind() == Some(Version::Three))?;
    let percent: f64 = opacity.parse().ok()?;
    let utility = theme.utility(class)?;
    let property = utility
        .arbitrary()
        .map(|(own, _)| own)
        .or_else(|| Some(theme.entry(utility)?.property))?;
    if !property.ends_with("color") || theme.has_utility(&format!("opacity-{opacity}"), None) {
        return None;
    }
    let span = Span::of(class.utility, text).to(Span::of(opacity, text));
    let help = format!(
        "write {}, or take a multiple of 5",
        code(&format!("/[{}]", percent / 100.0))
    );
    Some(
        of_class(class, span, "Tailwind 3 has no such opacity", context)
            .help(help)
            .subject(format!("/{opacity}")),
    )
}

fn channels_in_the_theme(class: Class<'_>, context: &Context<'_>) -> Option<Diagnostic> {
    let theme = &context.theme;
    let utility = theme.utility(class).filter(|own| !own.senses.is_empty())?;
    let entry = theme.declaration_of(&format!("--color-{}", utility.value))?;
    let function =
        triplet_function(entry.value.trim()).filter(|_| theme.tailwind() == Some(Version::Four))?;
    let span = Span::of(class.utility, &context.file.text);
    let help = format!(
        "put `{function}()` around the value of {}",
        code(&entry.name)
    );
    Some(of_class(class, span, "its color is bare channels", context).help(help))
}
