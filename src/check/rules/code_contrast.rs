use foldhash::HashSet;

use crate::base::diagnostic::{Diagnostic, Severity, code, in_theme};
use crate::check::Context;
use crate::check::allowances::name_in;
use crate::check::pairs::{self, Pair};
use crate::lint::rules::{Check, Rule};
use crate::tokens::color::contrast::format_ratio;

pub(crate) const RULE: Rule = Rule {
    name: "code-contrast",
    severity: Some(Severity::Warning),
    summary: "Text meets WCAG on its background, in every state and theme.",
    explanation: "The background is that of the same element or rule, or of an ancestor in the same file. It is not \
        known behind a component, an image or a positioned layer, and the text then passes. Under a selector such as `.panel .note`, it is an info. Large text and a control's icon need \
        less contrast. Any other icon and a disabled control pass. So \
        does a pair that the design itself gives, which is the design's to change.",
    bad: "a { color: rgb(0 0 0 / 40%); background: white; }\n",
    good: "a { color: black; background: white; }\n",
    check: Check::Code,
};

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut seen = HashSet::default();
    let pairs = pairs::of(context).into_iter();
    let failing = pairs.filter_map(|pair| {
        Some((
            (pair.text.span, pair.background.span),
            describe(&pair, context)?,
        ))
    });
    failing
        .filter(|(key, _)| seen.insert(*key))
        .map(|(_, diagnostic)| diagnostic)
        .collect()
}

fn describe(pair: &Pair, context: &Context<'_>) -> Option<Diagnostic> {
    let level = context.settings.level;
    let (ratio, minimum) = (
        pair.text.color.contrast_on(pair.background.color),
        level.minimum(pair.is_large),
    );
    if ratio >= minimum || context.policy.pairs(pair.text.color, pair.background.color) {
        return None;
    }

    let [text, background] =
        [&pair.text, &pair.background].map(|paint| paint.span.slice(&context.file.text));
    let colors = [(pair.text.color, text), (pair.background.color, background)];
    if context
        .policy
        .allowances()
        .puts_together(colors.map(|(color, written)| (color, name_in(written))))
    {
        return None;
    }

    let theme = in_theme(pair.theme.filter(|_| context.policy.modes.len() > 1));
    let state = match &*pair.variants {
        "" => String::new(),
        variants => format!(" under {}", code(variants)),
    };
    let message = format!(
        "{} on {} has contrast ratio {}{state}{theme}, and WCAG {} needs {minimum}:1",
        code(text),
        code(background),
        format_ratio(ratio),
        level.name()
    );
    // The later of the two is the one that a state changes.
    let span = pair.text.span.max(pair.background.span);
    let are_written_out = text.starts_with('#') && background.starts_with('#');
    let help = format!("that is {} on {}", pair.text.color, pair.background.color);
    Some(Diagnostic {
        help: (!are_written_out).then_some(help),
        ceiling: if pair.is_sure {
            Severity::Error
        } else {
            Severity::Info
        },
        ..Diagnostic::new(span, message).subject(format!("{text} on {background}"))
    })
}
