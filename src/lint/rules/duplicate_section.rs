use std::collections::HashMap;

use super::{Check, Rule};
use crate::diagnostic::{Diagnostic, Severity, code};
use crate::lint::Settings;
use crate::lint::sections;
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
    let mut first_titles = HashMap::new();
    let repeats = sections::of(design).into_iter().filter_map(|section| {
        let identity = section.rank.ok_or(section.key);
        let first = *first_titles.entry(identity).or_insert(section.heading);
        (first.span != section.heading.span).then(|| {
            let message = format!(
                "{} repeats the section {}",
                code(&section.heading.title),
                code(&first.title)
            );
            Diagnostic::new(section.heading.span, message)
                .help("merge the two, or make this one a `###` heading")
        })
    });
    repeats.collect()
}
