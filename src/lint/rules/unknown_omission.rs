use super::{Check, Rule};
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::text::nearest;
use crate::lint::Settings;
use crate::tokens::{Design, Group};

pub(crate) const RULE: Rule = Rule {
    name: "unknown-omission",
    severity: Some(Severity::Warning),
    summary: "`omitted` lists only token groups.",
    explanation: "A name that is no group silences nothing.",
    bad: "\
---
omitted: [spaceing]
---
",
    good: "\
---
omitted: [spacing]
---
",
    check: Check::Design(check),
};

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let unknown = design
        .omissions
        .iter()
        .filter(|omission| omission.group().is_none());
    let diagnostics = unknown.map(|omission| {
        let message = format!(
            "{} is not a group that can be omitted",
            code(&omission.section)
        );
        let diagnostic = Diagnostic::new(omission.span, message).path("omitted");
        match nearest(&omission.section, Group::ALL.map(Group::key)) {
            Some(meant) => diagnostic.replace_with(meant),
            None => diagnostic.help("list colors, typography, spacing, rounded or components"),
        }
    });
    diagnostics.collect()
}
