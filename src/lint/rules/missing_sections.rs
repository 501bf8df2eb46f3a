use super::{Check, Rule};
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::lint::Settings;
use crate::tokens::{Design, Group};

pub(crate) const RULE: Rule = Rule {
    name: "missing-sections",
    severity: Some(Severity::Info),
    summary: "A design with colors also has spacing and radii.",
    explanation: "Without them an agent uses its own. List a group under `omitted` if that is intended.",
    bad: r##"---
colors:
  primary: "#1a1c1e"
---
"##,
    good: r##"---
colors:
  primary: "#1a1c1e"
spacing:
  sm: 8px
omitted: [rounded]
---
"##,
    check: Check::Design(check),
};

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let missing = [Group::Spacing, Group::Rounded]
        .into_iter()
        .filter(|&group| design.lacks(group));
    let diagnostics = missing.map(|group| {
        let key = group.key();
        let diagnostic = Diagnostic::new(
            design.span_of(group),
            format!("there are no `{key}` tokens"),
        );
        diagnostic
            .help(format!("add `{key}`, or list it under `omitted`"))
            .path(key)
    });
    diagnostics.collect()
}
