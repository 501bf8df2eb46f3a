use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::span::Span;
use crate::base::text::nearest;
use crate::check::Context;
use crate::lint::rules::{Check, Rule};
use crate::scan::classes::{Class, ClassList};
use crate::scan::tailwind::Version;
use crate::scan::tailwind::utility::Utility;
use crate::scan::{Declaration, Renderer};
use crate::tokens::Group;

pub(crate) const RULE: Rule = Rule {
    name: "unknown-token",
    severity: Some(Severity::Warning),
    summary: "Every `var()` is defined, and every Tailwind class and variant makes CSS.",
    explanation: "A browser drops such a declaration or class without a word. A `var()` with a \
        fallback passes, as does one that a library sets, such as `--radix-*`, or that the design's \
        exports define. A class counts as Tailwind's when it starts as one of Tailwind's does, and is an info \
        unless it could take a token. The rule stays quiet where a plugin, a package's stylesheet or a computed \
        config may define the name. In the examples, the design has a `primary` color.",
    bad: "a { color: var(--color-primry); }\n",
    good: "a { color: var(--color-primary); }\n",
    check: Check::Code,
};

/// shadcn/ui writes these, and they need an animation plugin.
const ANIMATIONS: [&str; 4] = ["fade-in-", "fade-out-", "slide-in-from-", "slide-out-to-"];
/// Each suggestion searches all names, so only this many findings of a file get one.
const MAX_SUGGESTIONS: usize = 64;

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    if context.theme.unread().is_some() {
        return Vec::new();
    }
    let mut found = variables(context);
    let scan = &context.file.scan;
    if context.theme.tailwind().is_some() && !scan.renderer.is_some_and(Renderer::replaces_the_page)
    {
        for list in scan.class_groups.iter().flat_map(|group| &group.lists) {
            classes(list, context, &mut found);
        }
    }
    found
}

fn variables(context: &Context<'_>) -> Vec<Diagnostic> {
    let (theme, exported) = (&context.theme, &context.policy.variables);
    let is_defined = |name: &str| {
        let is_stock = || {
            theme
                .stock(theme.unprefixed(name).as_deref().unwrap_or(name))
                .is_some()
        };
        exported.contains(name)
            || theme.variable(name, None).is_some()
            || theme.tailwind() == Some(Version::Four) && is_stock()
            || theme.names.has_variable(name)
    };
    let declarations = context.file.scan.declarations.iter();
    let uses =
        declarations.flat_map(|each| each.required_variables().map(move |name| (each, name)));
    let unknown = uses.filter(|&(each, name)| {
        !is_defined(name) && !theme.names.is_of_a_library(&each.scope.selector)
    });
    let describe = |(index, (declaration, name)): (usize, (&Declaration, &str))| {
        let known = exported
            .iter()
            .map(String::as_str)
            .chain(theme.names.variables());
        let meant = (index < MAX_SUGGESTIONS)
            .then(|| nearest(name, known))
            .flatten();
        let help = meant.map_or_else(
            || "define it, or use a token that is there".to_owned(),
            |meant| format!("did you mean {}?", code(meant)),
        );
        let message = format!("{} is defined nowhere", code(name));
        Diagnostic::new(declaration.span_of(name), message)
            .help(help)
            .subject(name)
    };
    unknown.enumerate().map(describe).collect()
}

fn classes(list: &ClassList, context: &Context<'_>, found: &mut Vec<Diagnostic>) {
    let (theme, text) = (&context.theme, &context.file.text);
    let all = || {
        list.parsed(text)
            .filter_map(|class| Some((class, theme.unprefixed_utility(class)?)))
    };
    let exists = |class: Class<'_>, name: &str| {
        name.contains(['[', '('])
            || theme.has_utility(name, class.modifier)
            || theme.entry(Utility::parse(name)).is_some()
    };
    // In a string of unknown use, it takes a real utility beside them, or a fill with its text.
    let has = |start| all().any(|(_, name)| name.starts_with(start));
    if list.is_guessed
        && !(has("bg-") && has("text-"))
        && !all().any(|(class, name)| exists(class, name))
    {
        return;
    }

    for (class, name) in all() {
        let utility = Utility::parse(name);
        if exists(class, name) {
            found.extend(
                unknown_variant(class, context).or_else(|| cannot_fade(class, utility, context)),
            );
            continue;
        }
        let Some(severity) = severity(name, utility, context) else {
            continue;
        };
        if theme.names.has_class(class.utility) || list.is_guessed && severity == Severity::Info {
            continue;
        }
        let message = format!("{} makes no CSS", code(class.utility));
        found.push(Diagnostic {
            help: (found.len() < MAX_SUGGESTIONS).then(|| advice(utility, context)),
            ..Diagnostic::new(Span::of(class.utility, text), message)
                .subject(class.utility)
                .at_most(severity)
        });
    }
}

/// How bad it is that a class makes no CSS. `None` for one that is not Tailwind's to define.
fn severity(name: &str, utility: Utility<'_>, context: &Context<'_>) -> Option<Severity> {
    let theme = &context.theme;
    let (family, _) = name.split_once('-').filter(|_| !name.ends_with('-'))?;
    // Animation plugins add `fill-mode-*`.
    let is_of_a_plugin = theme.has_extensions() && utility.value.starts_with("mode-");
    // `type-*` are the text styles of the exports.
    let takes_a_token = !utility.senses.is_empty() && !is_of_a_plugin || family == "type";
    match takes_a_token {
        true => Some(Severity::Warning),
        false => ((theme.has_family(family) || ANIMATIONS.iter().any(|own| name.starts_with(own)))
            && !theme.has_extensions())
        .then_some(Severity::Info),
    }
}

fn unknown_variant(class: Class<'_>, context: &Context<'_>) -> Option<Diagnostic> {
    let theme = &context.theme;
    let mut variants = class.variants().skip(usize::from(theme.prefix().is_some()));
    // A plugin's variants start with its name, as `prose-a` does.
    let may_exist =
        |own: &str| theme.has_variant(own) || theme.has_extensions() && own.contains('-');
    let unknown = variants.find(|own| !may_exist(own))?;
    let message = format!(
        "{} is no variant, so this class makes no CSS",
        code(unknown)
    );
    let diagnostic = Diagnostic::new(Span::of(unknown, &context.file.text), message);
    Some(
        diagnostic
            .subject(format!("{unknown}:"))
            .help("use one of Tailwind's, or add the breakpoint or the variant to the theme"),
    )
}

/// Tailwind 3 cannot give an opacity to a color that is only a variable.
fn cannot_fade(
    class: Class<'_>,
    utility: Utility<'_>,
    context: &Context<'_>,
) -> Option<Diagnostic> {
    let (theme, text) = (&context.theme, &context.file.text);
    let opacity = class
        .modifier
        .filter(|_| theme.tailwind() == Some(Version::Three))?;
    let entry = theme
        .entry(utility)
        .filter(|entry| entry.property.ends_with("color"))?;
    theme
        .declaration_of(&entry.variable)
        .filter(|own| own.value.starts_with("var("))?;

    let span = Span::of(class.utility, text).to(Span::of(opacity, text));
    let diagnostic = Diagnostic::new(span, format!("{} makes no CSS", code(span.slice(text))));
    Some(
        diagnostic
            .subject(span.slice(text))
            .help("Tailwind 3 fades a variable only as `rgb(var(--channels) / <alpha-value>)`"),
    )
}

/// The token of the utility's name, among those that it could take.
fn token_named<'a>(utility: Utility<'_>, context: &Context<'a>) -> Option<&'a str> {
    let groups = utility.senses.iter().map(|&(property, _)| match property {
        "font-size" | "font-family" | "font-weight" | "line-height" | "letter-spacing" => {
            Group::Typography
        }
        "border-radius" => Group::Rounded,
        "padding" | "margin" | "gap" => Group::Spacing,
        "box-shadow" | "drop-shadow" | "text-shadow" => Group::Shadows,
        "background-image" => Group::Gradients,
        _ => Group::Colors,
    });
    let tokens = context.policy.design.tokens();
    let mut definitions = groups.flat_map(|group| tokens.definitions(group));
    definitions
        .find(|token| token.name == utility.value)
        .map(|token| &*token.path)
}

fn advice(utility: Utility<'_>, context: &Context<'_>) -> String {
    let theme = &context.theme;
    let namespaces = utility
        .senses
        .iter()
        .flat_map(|(_, namespaces)| *namespaces);
    let mut known: Vec<_> = namespaces
        .flat_map(|namespace| {
            theme
                .entries()
                .filter_map(|entry| entry.name.strip_prefix("--"))
                .filter_map(move |name| name.strip_prefix(namespace)?.strip_prefix('-'))
        })
        .collect();
    // Of steps that are as near in spelling, the middle one is nearest in size.
    known.sort_unstable_by_key(|name| (!name.ends_with("md"), *name));

    if utility.value == "DEFAULT" {
        return format!("Tailwind calls the default {}", code(utility.prefix));
    }
    let misnamed = format!("--font-family-{}", utility.value);
    if utility.prefix == "font" && theme.declaration_of(&misnamed).is_some() {
        return format!("Tailwind wants {} without its `family-`", code(&misnamed));
    }

    match (token_named(utility, context), nearest(utility.value, known)) {
        (Some(path), _) => format!(
            "the design has {}, but the Tailwind theme lacks it; `designmd export` writes one",
            code(path)
        ),
        (None, Some(meant)) => format!(
            "did you mean {}?",
            code(&format!("{}-{meant}", utility.prefix))
        ),
        (None, None) if utility.senses.is_empty() => {
            "neither Tailwind nor a stylesheet defines it".to_owned()
        }
        (None, None) => format!("the Tailwind theme has no {}", code(utility.value)),
    }
}
