//! A diff as JSON, with the reference tool's keys.

use indexmap::IndexSet;
use serde_json::{Map, Value, json};

use super::review::Review;
use super::{Diff, Kind};
use crate::base::text;
use crate::tokens::Group;

impl Review {
    pub fn to_json(&self) -> String {
        let designs = self.designs.iter().map(|design| {
            let mut all = json!({
                "file": design.file(),
                "status": design.status,
                "movedFrom": design.moved_from(),
                "changedParents": design.changed_parents(),
            });
            if let (Value::Object(all), Value::Object(diff)) = (&mut all, of_diff(&design.diff)) {
                all.extend(diff);
            }
            all
        });
        text::json(&json!({
            "since": self.since,
            "designs": Vec::from_iter(designs),
            "errors": self.errors,
            "regression": self.is_regression(),
        }))
    }
}

pub(super) fn of_diff(diff: &Diff) -> Value {
    let names = |group, kind| -> IndexSet<&str> {
        let matching = diff
            .changes
            .iter()
            .filter(|change| change.group == Some(group) && change.kind == kind);
        matching.map(|change| change.token.as_str()).collect()
    };
    let tokens: Map<String, Value> = (Group::ALL.into_iter())
        .map(|group| {
            let [added, removed, modified] =
                [Kind::Added, Kind::Removed, Kind::Modified].map(|kind| names(group, kind));
            (
                group.key().to_owned(),
                json!({ "added": added, "removed": removed, "modified": modified }),
            )
        })
        .collect();

    let new_findings = diff.new_findings.iter().map(|finding| {
        json!({
            "severity": finding.severity,
            "rule": finding.rule,
            "message": finding.message(),
            "path": finding.diagnostic.path,
            "line": finding.line(),
            "file": finding.file(),
        })
    });

    let (before, after) = (diff.before, diff.after);
    let delta = |before: usize, after: usize| after as i64 - before as i64;
    json!({
        "tokens": tokens,
        "findings": {
            "before": before,
            "after": after,
            "delta": { "errors": delta(before.errors, after.errors), "warnings": delta(before.warnings, after.warnings) },
            "new": Vec::from_iter(new_findings),
        },
        "regression": diff.is_regression(),
        "changes": diff.changes,
        "contrast": diff.contrast,
        "renamed": diff.renames,
        "guidelines": diff.guidelines,
        "sections": diff.sections,
    })
}
