use super::{Check, Rule};
use crate::base::diagnostic::{Fault, Severity};

pub(crate) const RULE: Rule = Rule {
    name: "broken-extends",
    severity: Some(Severity::Info),
    summary: "The file under `extends` can be read, and does not lead back to this one.",
    explanation: "Otherwise nothing is inherited, and exports say so in a note. Set it to `error` in a \
        project that uses `extends`.",
    bad: "\
---
extends: ../no-such-file.md
---
",
    good: "\
---
extends: the parent brand
---
",
    check: Check::Reading(Fault::BrokenExtends),
};
