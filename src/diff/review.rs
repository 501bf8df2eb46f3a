//! The diffs of all the designs that one change touches.

use foldhash::HashSet;
use serde::Serialize;

use super::{Diff, compare_versions, findings};
use crate::lint::{self, Finding, Settings};
use crate::tokens::Design;

pub(crate) struct Review {
    /// What the earlier versions are from: a revision, or a file.
    pub since: String,
    pub designs: Vec<Reviewed>,
    /// Why some designs could not be compared.
    pub errors: Vec<String>,
}

/// One design, with at least one of its two versions.
pub(crate) struct Reviewed {
    pub before: Option<Design>,
    pub after: Option<Design>,
    pub status: Status,
    pub diff: Diff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    Added,
    Changed,
    Moved,
    /// Its own file is as it was, and one that it extends is not.
    Inherited,
    Removed,
}

impl Review {
    pub fn is_regression(&self) -> bool {
        self.designs.iter().any(|own| own.diff.is_regression())
    }

    /// Each with its file. One in a parent comes once, however many designs inherit it.
    pub fn new_findings(&self) -> Vec<(&str, &Finding)> {
        let all = self.designs.iter().flat_map(|design| {
            let findings = design.diff.new_findings.iter();
            findings.map(|finding| (finding.file().unwrap_or(design.file()), finding))
        });
        let mut seen = HashSet::default();
        all.filter(|&(file, own)| seen.insert((file, own.line(), own.column(), own.message())))
            .collect()
    }
}

impl Reviewed {
    pub fn new(
        before: Option<Design>,
        after: Option<Design>,
        status: Status,
        settings: &Settings,
    ) -> Self {
        Self {
            diff: compare_versions(before.as_ref(), after.as_ref(), settings),
            before,
            after,
            status,
        }
    }

    /// The later version, or else the only one.
    pub fn design(&self) -> &Design {
        let latest = self.after.as_ref().or(self.before.as_ref());
        latest.expect("a reviewed design has a version")
    }

    pub fn file(&self) -> &str {
        &self.design().file_name
    }

    pub fn moved_from(&self) -> Option<&str> {
        let before = self.before.as_ref();
        (self.status == Status::Moved).then_some(&before?.file_name)
    }

    /// The files that it extends, or did, whose text is not what it was.
    pub fn changed_parents(&self) -> Vec<&str> {
        let versions = self.before.as_ref().zip(self.after.as_ref());
        versions.map_or_else(Vec::new, |(before, after)| changed_parents(before, after))
    }

    /// The files with new findings that it extends and did not before.
    pub fn new_parents_with_findings(&self) -> Vec<String> {
        let old = self.before.iter().flat_map(|before| &before.parents);
        let has_findings = |name| self.diff.new_findings.iter().any(|own| own.file() == name);
        (self.design().parents.iter())
            .filter(|parent| old.clone().all(|own| own.name != parent.name))
            .filter(|parent| has_findings(Some(parent.name.as_str())))
            .map(|parent| parent.name.clone())
            .collect()
    }

    /// Drops the findings that the earlier version of a parent already had. Extending it does not
    /// make them new.
    pub fn forget_findings_of(&mut self, parent: &Design, settings: &Settings) {
        let Some(after) = &self.after else { return };
        let findings = &mut self.diff.new_findings;
        let inherited = findings.extract_if(.., |own| own.file() == Some(&parent.file_name));
        let inherited = inherited.collect();
        let known = (parent, lint::run(parent, settings));
        findings.extend(findings::introduced(known, (after, inherited), &[], |_| {
            false
        }));
    }
}

pub(crate) fn changed_parents<'a>(before: &'a Design, after: &'a Design) -> Vec<&'a str> {
    let text_of = |design: &'a Design, name: &str| {
        let parent = design.parents.iter().find(|own| own.name == name)?;
        Some(parent.text.as_ref().map(|text| text.content.as_str()))
    };
    let names = after.parents.iter().map(|parent| parent.name.as_str());
    names
        .filter(
            |name| match text_of(before, name).zip(text_of(after, name)) {
                Some((Some(old), Some(new))) => !is_same_text(old, new),
                Some((old, new)) => old != new,
                None => false,
            },
        )
        .collect()
}

/// Line ends do not count, because git may convert them on checkout.
pub(crate) fn is_same_text(first: &str, second: &str) -> bool {
    first.lines().eq(second.lines())
}
