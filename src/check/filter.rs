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
    Baseline,
}

impl Reason {
    pub fn text(self) -> &'static str {
        match self {
            Self::Generated => "in a generated file",
            Self::SvgDrawing => "in an SVG drawing",
            Self::Canvas => "on a canvas",
            Self::IgnoreComment => "under an ignore comment",
            Self::Baseline => "in the baseline",
        }
    }
}

/// The parts of a file that are not the interface's own code.
pub(super) struct Filter<'a> {
    file: &'a File,
    /// In order.
    on_a_canvas: Vec<Range<usize>>,
}

impl<'a> Filter<'a> {
    pub fn new(file: &'a File) -> Self {
        let all = file.scan.declarations.iter();
        let drawn = all.filter(|own| file.scan.is_drawn_on_a_canvas(own));
        let mut on_a_canvas: Vec<_> = drawn.map(|own| own.span.range()).collect();
        on_a_canvas.sort_by_key(|range| range.start);
        Self { file, on_a_canvas }
    }

    pub fn reason_for(&self, finding: &Finding) -> Option<Reason> {
        let reason = self.reason_at(finding.diagnostic.span.start);
        reason.filter(|_| !rules::holds_everywhere(finding.rule))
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
            }) => {
                write!(
                    out,
                    "ignored {file}:{line}:{column}, {reason}: [{rule}] {message}"
                )
            }
            None => write!(out, "ignored {file}: {reason}"),
        }
    }
}
