use super::{Check, Rule};
use crate::analysis::sections;
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::lint::Settings;
use crate::tokens::Design;

pub(crate) const RULE: Rule = Rule {
    name: "duplicate-section",
    severity: Some(Severity::Error),
    summary: "No `##` section appears twice.",
    explanation: "The specification rejects such a file. Letter case and leading numbers do not matter, \
        and a section's other names count as the same section.",
    bad: "\
## Colors

Ink on paper.

## Colors

One red accent.
",
    good: "\
## Colors

Ink on paper, with one red accent.
",
    check: Check::Design(check),
};

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let repeats = sections::repeats(design).map(|(repeat, first)| {
        let message = format!(
            "{} repeats the section {}",
            code(&repeat.title),
            code(&first.title)
        );
        Diagnostic::new(repeat.span, message)
            .help("merge the two, or make this one a `###` heading")
    });
    repeats.collect()
}
