use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::span::Span;
use crate::check::kinds::{self, Identity};
use crate::check::styles::Style;
use crate::check::values::{Measure, Source, Value};
use crate::check::{Context, allowances, effects, replacement};
use crate::lint::rules::{Check, Rule};
use crate::scan::subject::Subject;
use crate::scan::{Language, Renderer};
use crate::tokens::{Ban, Banned, Effect, ElementKind, Group, TokenId, is_same_value};

pub(crate) const RULE: Rule = Rule {
    name: "forbidden",
    severity: Some(Severity::Warning),
    summary: "The code has nothing that the design [bans](format.md#bans).",
    explanation: "It covers `forbid` and the plain don'ts of the text, and quotes the reason. `designmd explain` \
        lists them. A ban with `in` holds where an element is [known](check.md#components) to be of that kind, and `except` \
        excuses whatever has the kind in a name or is inside it. In the examples, the design forbids gradients.",
    bad: "a { background: linear-gradient(white, black); }\n",
    good: "a { background: white; }\n",
    check: Check::Code,
};

/// React Native has components in place of these properties.
const NATIVE_EFFECTS: [(&str, Effect); 2] = [
    ("LinearGradient", Effect::Gradients),
    ("BlurView", Effect::Blur),
];

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let (file, bans) = (context.file, &context.policy.bans);
    if bans.is_empty() || file.scan.renderer == Some(Renderer::Document) {
        return Vec::new();
    }
    let mut found = Vec::new();
    let mut report = |ban: &Ban, span: Span, selector: &str| {
        let subjects = file.subjects(span.start, selector);
        if subjects.iter().any(|subject| holds_for(ban, subject)) {
            found.push(describe(ban, span, context));
        }
    };

    for block in context.blocks() {
        for style in block.styles(file, &context.theme, context.mode()) {
            let broken = bans
                .iter()
                .filter(|ban| has_effect(ban, &style, block.selector()));
            broken.for_each(|ban| report(ban, style.span, block.selector()));
        }
    }
    // The strings of a script without elements are as often for a log or a chat.
    let has_an_interface =
        !matches!(file.language, Language::Script(_)) || !file.scan.tree.all().is_empty();
    for ban in bans {
        if ban.what == Banned::Effect(Effect::Emoji) && has_an_interface {
            file.scan
                .emoji
                .iter()
                .for_each(|&span| report(ban, span, ""));
        }
        for element in file.scan.tree.all() {
            if NATIVE_EFFECTS
                .iter()
                .any(|&(tag, effect)| element.tag == tag && ban.what == Banned::Effect(effect))
            {
                let start = element.range.start + "<".len();
                report(ban, file.text.span(start, start + element.tag.len()), "");
            }
        }
        let used = context
            .values
            .iter()
            .filter(|(value, _)| is_banned(ban, value, context));
        used.for_each(|(value, _)| report(ban, value.span, value.selector));
    }
    found.sort_by_key(|own| own.span);
    found.dedup_by_key(|own| own.span);
    found
}

fn has_effect(ban: &Ban, style: &Style<'_>, selector: &str) -> bool {
    let (&Banned::Effect(effect), Some(value)) = (&ban.what, &style.value) else {
        return false;
    };
    let is_a_focus_ring = matches!(effect, Effect::Shadows | Effect::Glows | Effect::Borders)
        && [selector, style.variants()]
            .into_iter()
            .any(effects::is_for_focus);
    !is_a_focus_ring && effects::has(effect, style.property, value)
}

fn is_banned(ban: &Ban, value: &Value<'_>, context: &Context<'_>) -> bool {
    match (&ban.what, &value.measure) {
        (Banned::Color(banned), Measure::Color(color)) => {
            let is_faded = context
                .class_at(value.span)
                .is_some_and(|own| own.modifier.is_some());
            let is_text = || {
                value
                    .declaration()
                    .map_or(value.written(context.file).starts_with("text-"), |own| {
                        own.name == "color"
                    })
            };
            color == banned
                && (ban.only_in != ElementKind::TEXT || is_text())
                && !is_faded
                && !value.is_in_a_shadow()
                && !matches!(value.source, Source::Named)
        }
        (Banned::Token(id), measure) => {
            let is_a_definition = value.declaration().is_some_and(|own| own.is_variable());
            id.group == measure.group() && !is_a_definition && is_the_token(id, value, context)
        }
        _ => false,
    }
}

/// By its value, unless the code names another token that shares it.
fn is_the_token(id: &TokenId, value: &Value<'_>, context: &Context<'_>) -> bool {
    let name = allowances::name_in(value.span.slice(&context.file.text));
    let themes = context.policy.design.themes.iter();
    let equal = themes
        .flat_map(|theme| theme.tokens.simple(id.group))
        .filter(|own| match &value.measure {
            Measure::Shadow(shadow) => {
                id.group == Group::Shadows && is_same_value(own.css, &shadow.css)
            }
            _ => replacement::is_equal(own.css, value, context),
        });
    let names: Vec<_> = equal.map(|own| &own.definition.name).collect();
    names.contains(&&id.name) && (id.name == name || !names.iter().any(|own| *own == name))
}

fn holds_for(ban: &Ban, subject: &Subject<'_>) -> bool {
    let kind = Identity::of(subject).map(|own| own.kind);
    // A dot, a spinner or a photo is a circle, and no pill.
    let is_a_circle = match subject.element {
        Some(element) => {
            !element.has_own_text && !matches!(kind, Some(ElementKind::Button | ElementKind::Input))
        }
        None => !matches!(
            kind,
            Some(ElementKind::Button | ElementKind::Input | ElementKind::Badge)
        ),
    };
    let is_of_a_box = matches!(
        ban.what,
        Banned::Effect(
            Effect::Shadows
                | Effect::Glows
                | Effect::Blur
                | Effect::Pills
                | Effect::RoundedCorners
                | Effect::Borders
                | Effect::SideStripes
                | Effect::Gradients
        )
    );
    let is_in =
        |&own: &ElementKind| kind == Some(own) || !is_of_a_box && kinds::is_inside(subject, own);
    // Any element can have text.
    let is_for_text = ban.only_in == ElementKind::TEXT && !is_of_a_box;
    (ban.only_in.is_empty() || is_for_text || ban.only_in.iter().any(is_in))
        && !ban
            .except
            .iter()
            .any(|&own| kinds::may_belong_to(subject, own))
        && !(is_a_circle && ban.what == Banned::Effect(Effect::Pills))
}

fn describe(ban: &Ban, span: Span, context: &Context<'_>) -> Diagnostic {
    let summary = match ban.only_in == ElementKind::TEXT {
        true => format!("{} in text", ban.what.name()),
        false => ban.summary(),
    };
    let written = code(span.slice(&context.file.text));
    let place = context.policy.design.location(ban.span);
    let help = match &ban.why {
        Some(why) => format!("{place} says: {why}"),
        None => format!("{place} forbids it"),
    };
    Diagnostic::new(
        span,
        format!("{written} breaks the design's ban on {summary}"),
    )
    .help(help)
    .subject(ban.what.name())
}
