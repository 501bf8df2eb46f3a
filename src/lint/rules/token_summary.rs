use super::{Check, Rule};
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::text::count;
use crate::lint::Settings;
use crate::tokens::{Design, Group};

pub(crate) const RULE: Rule = Rule {
    name: "token-summary",
    severity: Some(Severity::Info),
    summary: "Counts the tokens of each group.",
    explanation: "It appears for every document with tokens, and shows at a glance whether all of them \
        were read. Only a document without any has none.",
    bad: r##"---
colors:
  primary: "#1a1c1e"
---
"##,
    good: "\
---
name: Ink
---
",
    check: Check::Design(check),
};

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let nouns = [
        "color",
        "type style",
        "corner",
        "spacing step",
        "shadow",
        "gradient",
        "border",
        "motion value",
        "breakpoint",
        "component",
    ];
    let counts = Group::ALL
        .into_iter()
        .zip(nouns)
        .map(|(group, noun)| (design.tokens().count(group), noun));
    let parts: Vec<_> = counts
        .filter(|&(number, _)| number > 0)
        .map(|(number, noun)| count(number, noun))
        .collect();

    let themes = if design.themes.len() > 1 {
        format!(", in {} themes", design.themes.len())
    } else {
        String::new()
    };
    let message = format!("the design has {}{themes}", parts.join(", "));
    if parts.is_empty() {
        Vec::new()
    } else {
        vec![Diagnostic::new(design.first_line(), message)]
    }
}
