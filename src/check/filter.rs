//! The one place where a finding is hidden, always with its reason. `scan::skip` does so for files.

use std::ops::Range;

use serde::Serialize;

use super::{Checked, rules};
use crate::lint::Finding;
use crate::scan::files::File;
use crate::scan::project::Project;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reason {
    Generated,
    SvgDrawing,
    Canvas,
    IgnoreComment,
    IgnoredElement,
    Baseline,
}

impl Reason {
    pub fn text(self) -> &'static str {
        match self {
            Self::Generated => "in a generated file",
            Self::SvgDrawing => "in an SVG drawing",
            Self::Canvas => "on a canvas",
            Self::IgnoreComment => "under an ignore comment",
            Self::IgnoredElement => "in an ignored element",
            Self::Baseline => "in the baseline",
        }
    }
}

/// The parts of a file that are not the interface's own code.
pub(super) struct Filter<'a> {
    file: &'a File,
    /// In order.
    on_a_canvas: Vec<Range<usize>>,
    has_ignored_elements: bool,
}

/// Its value lists rules, or is empty for all.
const IGNORE_ATTRIBUTE: &str = "data-designmd-ignore";

impl<'a> Filter<'a> {
    pub fn new(file: &'a File) -> Self {
        let all = file.scan.declarations.iter();
        let drawn = all.filter(|own| file.scan.is_drawn_on_a_canvas(own));
        let mut on_a_canvas: Vec<_> = drawn.map(|own| own.span.range()).collect();
        on_a_canvas.sort_by_key(|range| range.start);
        Self {
            file,
            on_a_canvas,
            has_ignored_elements: file
                .scan
                .tree
                .all()
                .iter()
                .any(|own| own.attribute(IGNORE_ATTRIBUTE).is_some()),
        }
    }

    /// An empty `rule` asks about all of them.
    fn is_in_an_ignored_element(&self, offset: usize, rule: &str) -> bool {
        let tree = &self.file.scan.tree;
        let innermost = self.has_ignored_elements.then(|| tree.at(offset)).flatten();
        let mut lists = innermost
            .into_iter()
            .flat_map(|own| tree.ancestors(own))
            .filter_map(|own| own.attribute(IGNORE_ATTRIBUTE));
        lists.any(|list| list.is_empty() || list.split(',').any(|own| own.trim() == rule))
    }

    pub fn reason_for(&self, finding: &Finding) -> Option<Reason> {
        let offset = finding.diagnostic.span.start;
        let reason = self
            .reason_at(offset)
            .filter(|_| !rules::holds_everywhere(finding.rule));
        reason.or(self
            .is_in_an_ignored_element(offset, finding.rule)
            .then_some(Reason::IgnoredElement))
    }

    pub fn reason_at(&self, offset: usize) -> Option<Reason> {
        let next = self.on_a_canvas.partition_point(|own| own.end <= offset);
        let is_on_a_canvas = self
            .on_a_canvas
            .get(next)
            .is_some_and(|own| own.start <= offset);
        let reasons = [
            (self.file.scan.is_generated, Reason::Generated),
            (
                self.file.scan.is_in_an_svg_drawing(offset),
                Reason::SvgDrawing,
            ),
            (is_on_a_canvas, Reason::Canvas),
            (
                self.is_in_an_ignored_element(offset, ""),
                Reason::IgnoredElement,
            ),
        ];
        reasons
            .into_iter()
            .find_map(|(applies, reason)| applies.then_some(reason))
    }
}

/// Hides all that it can without a baseline. `silenced` are the findings under an ignore comment.
pub(super) fn apply(checked: &mut Checked<'_>, filter: &Filter<'_>, silenced: Vec<Finding>) {
    hide(checked, |finding| filter.reason_for(finding));
    let silenced = silenced.into_iter();
    checked
        .hidden
        .extend(silenced.map(|finding| (finding, Reason::IgnoreComment)));
}

/// Hides each finding that `reason` gives one for. It sees them in order.
pub(super) fn hide(checked: &mut Checked<'_>, mut reason: impl FnMut(&Finding) -> Option<Reason>) {
    for finding in std::mem::take(&mut checked.findings) {
        match reason(&finding) {
            Some(reason) => checked.hidden.push((finding, reason)),
            None => checked.findings.push(finding),
        }
    }
}

/// A file that was skipped, or a finding that was hidden.
#[derive(Serialize)]
pub(crate) struct Ignored {
    pub file: String,
    pub reason: &'static str,
    #[serde(flatten)]
    pub finding: Option<HiddenFinding>,
}

#[derive(Serialize)]
pub(crate) struct HiddenFinding {
    pub rule: &'static str,
    pub message: String,
    pub line: usize,
    pub column: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub selector: Option<String>,
}

/// In the order of their files and lines.
pub(crate) fn ignored(project: &Project, checked: &[Checked<'_>]) -> Vec<Ignored> {
    let files = project.skips().map(|(name, skip)| Ignored {
        file: name.to_owned(),
        reason: skip.noun(),
        finding: None,
    });
    let findings = checked.iter().flat_map(|each| {
        each.hidden.iter().map(|(finding, reason)| Ignored {
            file: each.file.name.clone(),
            reason: reason.text(),
            finding: Some(HiddenFinding {
                rule: finding.rule,
                message: finding.message().to_owned(),
                line: finding.start.line,
                column: finding.start.column,
                selector: finding.place.as_ref().map(|own| own.selector.clone()),
            }),
        })
    });
    let mut all: Vec<_> = files.chain(findings).collect();
    let line = |own: &Ignored| own.finding.as_ref().map(|finding| finding.line);
    all.sort_by(|a, b| (&a.file, line(a)).cmp(&(&b.file, line(b))));
    all
}

impl std::fmt::Display for Ignored {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { file, reason, .. } = self;
        match &self.finding {
            Some(HiddenFinding {
                rule,
                message,
                line,
                column,
                selector,
            }) => {
                let place = selector
                    .as_ref()
                    .map_or(format!(":{line}:{column}"), |own| format!(" {own}"));
                write!(out, "ignored {file}{place}, {reason}: [{rule}] {message}")
            }
            None => write!(out, "ignored {file}: {reason}"),
        }
    }
}
