use super::{Check, Rule};
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::lint::Settings;
use crate::tokens::{Design, Group};

pub(crate) const RULE: Rule = Rule {
    name: "missing-typography",
    severity: Some(Severity::Warning),
    summary: "A design with colors also has type styles.",
    explanation: "Without them an agent picks its own fonts. List `typography` under `omitted` if that is \
        intended.",
    bad: r##"---
colors:
  primary: "#1a1c1e"
---
"##,
    good: r##"---
colors:
  primary: "#1a1c1e"
typography:
  body: { fontFamily: Inter, fontSize: 16px }
---
"##,
    check: Check::Design(check),
};

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    if !design.lacks(Group::Typography) {
        return Vec::new();
    }
    let diagnostic = Diagnostic::new(
        design.span_of(Group::Typography),
        "there are colors, but no type styles",
    );
    vec![
        diagnostic
            .help("add `typography`, or list it under `omitted`")
            .path("typography"),
    ]
}
