use super::{Check, Rule};
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::lint::Settings;
use crate::tokens::Design;

pub(crate) const RULE: Rule = Rule {
    name: "redundant-omission",
    severity: Some(Severity::Warning),
    summary: "`omitted` lists no group that has tokens.",
    explanation: "The declaration contradicts the tokens, and has no effect.",
    bad: "\
---
omitted: [spacing]
spacing:
  sm: 8px
---
",
    good: "\
---
spacing:
  sm: 8px
---
",
    check: Check::Design(check),
};

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let redundant = design
        .omissions
        .iter()
        .filter(|omission| omission.group().is_some_and(|group| design.declares(group)));
    let diagnostics = redundant.map(|omission| {
        let message = format!(
            "{} is listed as omitted, but it has tokens",
            code(&omission.section)
        );
        Diagnostic::new(omission.span, message)
            .help("take it off the list")
            .path("omitted")
    });
    diagnostics.collect()
}
