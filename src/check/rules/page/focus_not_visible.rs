use crate::base::diagnostic::{Diagnostic, Severity};
use crate::check::Context;
use crate::lint::rules::{Check, Rule};
use crate::scan::rendered::Measured;

pub(crate) const RULE: Rule = Rule {
    name: "focus-not-visible",
    severity: Some(Severity::Warning),
    summary: "On a page, a control shows that it has the keyboard's focus.",
    explanation: "`designmd audit` focuses one control of each kind. Any change passes: an outline, a shadow, a border, a color or an \
        underline, on the control, inside it or just around it.",
    bad: "<button style='outline: none'>Save</button>\n",
    good: "<button>Save</button>\n",
    check: Check::Page,
};

pub(in crate::check) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    super::each(context, |span, measured| {
        matches!(measured, Measured::SameWithFocus).then(|| {
            Diagnostic::new(span, "this control looks the same when it has focus")
                .help("give it an outline under `:focus-visible`")
                .subject("focus")
        })
    })
}
