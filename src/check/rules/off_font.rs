use super::Standing;
use crate::analysis::fonts::FontClass;
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::text::{has_word_in, listing};
use crate::check::Context;
use crate::check::agreement::agrees;
use crate::check::values::{Measure, Value};
use crate::lint::rules::{Check, Rule};
use crate::scan::{Syntax, is_for_a_language};
use crate::tokens::font;

pub(crate) const RULE: Rule = Rule {
    name: "off-font",
    severity: Some(Severity::Info),
    summary: "The first family of every font stack is one of the design's.",
    explanation: "It covers `next/font` too. Fallbacks, generic families and icon fonts pass, as \
        do a font under `:lang()`, one that the design's text on type names, and one for code when it names none. In the \
        examples, the design's font is Karla.",
    bad: "a { font-family: Lobster, cursive; }\n",
    good: "a { font-family: Karla, Arial, sans-serif; }\n",
    check: Check::Code,
};

const KEYWORDS: [&str; 5] = ["inherit", "initial", "unset", "revert", "none"];
/// A family with one of these in its name has pictures for letters.
const PICTURES: [&str; 8] = [
    "icon",
    "icons",
    "symbols",
    "awesome",
    "emoji",
    "glyphicons",
    "iconfont",
    "icomoon",
];

pub(super) fn standing(value: &Value<'_>, stack: &[String], context: &Context<'_>) -> Standing {
    let (policy, Some(first)) = (context.policy, stack.first()) else {
        return Standing::Free;
    };
    // In code, a generic family may be only the default that a theme replaces. On a page, it is what shows.
    let is_painted = value
        .declaration()
        .is_some_and(|own| own.scope.syntax == Syntax::Computed);
    let is_a_default = font::is_generic(first)
        && (!is_painted || policy.takes_the_systems_font() || policy.leads_with(first));
    Standing::new(
        policy.has_font(first) && (is_a_default || !font::is_generic(first))
            || is_behind_a_variable(first, context),
        || {
            let is_for_code = stack
                .iter()
                .any(|own| FontClass::by_words(own) == Some(FontClass::Mono));
            // The design's fonts may lack another script's letters.
            let is_for_a_script = value
                .declaration()
                .is_some_and(|own| is_for_a_language(&own.scope.selector));
            !policy.has_fonts()
                || is_a_default
                || KEYWORDS.contains(&&**first)
                || has_word_in(first, &PICTURES)
                || first.ends_with("icons")
                || is_for_a_script
                || is_for_code && !policy.has_a_font_for_code()
                || policy.allowances().allows_font(first)
        },
    )
}

/// Whether the design names a variable in place of a font, and the code gives it this one.
fn is_behind_a_variable(family: &str, context: &Context<'_>) -> bool {
    let own = context.policy.first_families();
    let variables = own.iter().filter(|own| own.starts_with("var("));
    let mut resolved = variables.filter_map(|variable| context.theme.resolve(variable, None));
    resolved.any(|stack| agrees(&stack, family))
}

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let describe = |value: &Value<'_>, family: &String| {
        let own = context.policy.first_families();
        let message = match value.declaration() {
            Some(_) => format!("{} is not a font of the design", code(family)),
            None => format!(
                "{} is {}, not a font of the design",
                code(value.written(context.file)),
                code(family)
            ),
        };
        Diagnostic {
            help: listing(own).map(|names| format!("the design has {names}")),
            ..value.finding(message).subject(family)
        }
    };
    let found = context.strays().filter_map(|value| match &value.measure {
        Measure::Font(stack) => Some(describe(value, stack.first()?)),
        _ => None,
    });
    found.collect()
}
