use super::{Check, Rule};
use crate::base::diagnostic::{Fault, Severity};

pub(crate) const RULE: Rule = Rule {
    name: "name-collision",
    severity: Some(Severity::Error),
    summary: "No two tokens get the same name in exports.",
    explanation: "Nested keys are joined with hyphens, and punctuation becomes a hyphen, so different keys \
        can meet in one name. `export` refuses such a design rather than lose one of them.",
    bad: r##"---
colors:
  brand-500: "#3366ff"
  brand: { 500: "#2255ee" }
---
"##,
    good: r##"---
colors:
  brand: { 500: "#3366ff", 600: "#2255ee" }
---
"##,
    check: Check::Reading(Fault::NameCollision),
};
