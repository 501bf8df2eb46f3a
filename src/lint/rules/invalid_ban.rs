use super::{Check, Rule};
use crate::base::diagnostic::{Fault, Severity};

pub(crate) const RULE: Rule = Rule {
    name: Fault::InvalidBan.rule(),
    severity: Some(Severity::Warning),
    summary: "Each entry of `forbid` names something that can be banned.",
    explanation: "A [ban](format.md#bans) with an unknown name, token, key or exception is not enforced. One with an \
        unknown element under `in` holds on its other elements.",
    bad: r##"---
colors: { primary: "#1a1c1e" }
forbid: [gradeints]
---
"##,
    good: r##"---
colors: { primary: "#1a1c1e" }
forbid: [gradients]
---
"##,
    check: Check::Reading(Fault::InvalidBan),
};
