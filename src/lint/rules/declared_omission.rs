use super::{Check, Rule};
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::lint::Settings;
use crate::tokens::Design;

pub(crate) const RULE: Rule = Rule {
    name: "declared-omission",
    severity: Some(Severity::Info),
    summary: "Notes each group that is left out on purpose.",
    explanation: "It confirms that an item of `omitted` was understood, and needs no action.",
    bad: "\
---
omitted: [rounded]
---
",
    good: "\
---
rounded:
  sm: 4px
---
",
    check: Check::Design(check),
};

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let diagnostics = design.omissions.iter().filter_map(|omission| {
        let key = omission
            .group()
            .filter(|&group| !design.declares(group))?
            .key();
        Some(
            Diagnostic::new(omission.span, format!("`{key}` is omitted on purpose"))
                .path(format!("omitted.{key}")),
        )
    });
    diagnostics.collect()
}
