use std::collections::HashSet;

use super::{Check, Rule};
use crate::base::diagnostic::{Diagnostic, code};
use crate::base::text::words;
use crate::lint::Settings;
use crate::tokens::Design;
use crate::tokens::state::State;

pub(crate) const RULE: Rule = Rule {
    name: "missing-states",
    severity: None,
    summary: "Interactive components have hover, focus and disabled states.",
    explanation: "A component is interactive when its name has a word such as `button`, `input`, `link` or \
        `tab`. Its states are components named `NAME-hover`, `NAME-focus` and `NAME-disabled`.",
    bad: r##"---
components:
  button: { textColor: "#111111" }
---
"##,
    good: r##"---
components:
  button: { textColor: "#111111" }
  button-hover: { textColor: "#000000" }
  button-focus: { textColor: "#0b57d0" }
  button-disabled: { textColor: "#999999" }
---
"##,
    check: Check::Design(check),
};

const INTERACTIVE: [&str; 11] = [
    "button", "btn", "input", "field", "link", "tab", "select", "checkbox", "radio", "toggle",
    "switch",
];
const EXPECTED: [(State, &str); 3] = [
    (State::Hover, "hover"),
    (State::Focus, "focus"),
    (State::Disabled, "disabled"),
];

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let components = &design.tokens().components;
    let states: HashSet<_> = components
        .iter()
        .filter_map(|component| State::split(component.name()))
        .collect();
    let is_interactive = |name: &str| {
        State::split(name).is_none()
            && words(name)
                .iter()
                .any(|word| INTERACTIVE.contains(&&**word))
    };

    let diagnostics = components
        .iter()
        .filter(|component| !component.definition.is_inferred && is_interactive(component.name()))
        .filter_map(|component| {
            let name = component.name();
            let missing: Vec<_> = EXPECTED
                .iter()
                .filter(|&&(state, _)| !states.contains(&(name, state)))
                .map(|&(_, word)| word)
                .collect();
            let help = format!("add a component named `{name}-{}`", missing.first()?);
            let message = format!("{} has no {} state", code(name), missing.join(" or "));
            Some(
                Diagnostic::new(component.span, message)
                    .help(help)
                    .path(&component.definition.path),
            )
        });
    diagnostics.collect()
}
