use crate::base::diagnostic::{Diagnostic, Severity};
use crate::check::Context;
use crate::lint::rules::{Check, Rule};
use crate::scan::rendered::{Measured, SMALLEST_TARGET};

pub(crate) const RULE: Rule = Rule {
    name: "small-target",
    severity: Some(Severity::Warning),
    summary: "On a page, a control is 24px wide and high, or has that much room.",
    explanation: "This is WCAG 2.5.8. A smaller control passes when a circle of 24px on its center meets no other control, and so does \
        a link inside a sentence.",
    bad: "<button style='padding: 0'>1</button><button style='padding: 0'>2</button>\n",
    good: "<button style='padding: 8px'>1</button><button style='padding: 8px'>2</button>\n",
    check: Check::Page,
};

pub(in crate::check) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    super::each(context, |span, measured| {
        let &Measured::Target {
            width,
            height,
            room,
        } = measured
        else {
            return None;
        };
        let (width, height) = (width.round(), height.round());
        (width.min(height) < SMALLEST_TARGET && (2.0 * room).round() < SMALLEST_TARGET).then(|| {
            Diagnostic::new(
                span,
                format!("this control is {width}px by {height}px, and close to another"),
            )
            .help(format!(
                "make it {SMALLEST_TARGET}px by {SMALLEST_TARGET}px, or give it that much room"
            ))
            .subject(format!("{}px", width.min(height)))
        })
    })
}
