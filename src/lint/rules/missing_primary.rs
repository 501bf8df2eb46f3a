use super::{Check, Rule};
use crate::analysis::roles;
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::lint::Settings;
use crate::tokens::{Design, Group};

pub(crate) const RULE: Rule = Rule {
    name: "missing-primary",
    severity: Some(Severity::Warning),
    summary: "The colors include `primary`.",
    explanation: "The specification asks for it, and an agent that finds none makes one up. An alias is \
        enough.",
    bad: r##"---
colors:
  ink: "#1a1c1e"
---
"##,
    good: r##"---
colors:
  ink: "#1a1c1e"
  primary: "{colors.ink}"
---
"##,
    check: Check::Design(check),
};

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let tokens = design.tokens();
    if !design.declares(Group::Colors)
        || tokens.colors.iter().any(|color| color.name() == "primary")
        || tokens
            .broken_in(Group::Colors)
            .any(|name| name == "primary")
    {
        return Vec::new();
    }
    let likeliest = roles::accent(tokens).unwrap_or(&tokens.colors[0]).name();
    let diagnostic = Diagnostic::new(design.span_of(Group::Colors), "there is no `primary` color");
    vec![
        diagnostic
            .help(format!(
                "add one, such as `primary: \"{{colors.{likeliest}}}\"`"
            ))
            .path("colors"),
    ]
}
