use crate::base::diagnostic::{Diagnostic, Severity};
use crate::check::Context;
use crate::lint::rules::{Check, Rule};
use crate::scan::rendered::Measured;

pub(crate) const RULE: Rule = Rule {
    name: "sideways-scroll",
    severity: Some(Severity::Warning),
    summary: "On a phone, a page does not scroll sideways.",
    explanation: "`designmd audit` looks at a width of 390px, and names the outermost element that reaches past it. What scrolls \
        inside a box of its own passes.",
    bad: "<p style='width: 600px'>Wide</p>\n",
    good: "<p style='max-width: 600px'>Wide</p>\n",
    check: Check::Page,
};

pub(in crate::check) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    super::each(context, |span, measured| {
        let Measured::Overflow(pixels) = measured else {
            return None;
        };
        let message = format!(
            "this reaches {}px past the screen, so the page scrolls sideways",
            pixels.round()
        );
        let help = "let it shrink or wrap, or scroll it in a box with `overflow-x: auto`";
        Some(
            Diagnostic::new(span, message)
                .help(help)
                .subject("overflow"),
        )
    })
}
