//! A diff, or a review of several, in each output format.

pub(crate) mod html;
pub(crate) mod markdown;
pub(crate) mod text;

use std::path::Path;

use super::FileReport;
use crate::base::text::count;
use crate::diff::review::{Review, Reviewed, Status};
use crate::diff::{Diff, WorsePair};
use crate::lint::Finding;
use crate::project::{discover, files};

/// An annotation for each new finding.
pub(crate) fn github(review: &Review) -> String {
    let report = |(file, finding): (&str, &Finding)| FileReport {
        name: discover::from_repository_root(Path::new(file))
            .map_or_else(|| file.to_owned(), |path| files::display(&path)),
        text: String::new(),
        findings: vec![finding.clone()],
    };
    let reports: Vec<_> = review.new_findings().into_iter().map(report).collect();
    super::github::render(&reports)
}

fn place(path: &str, theme: Option<&String>) -> String {
    theme.map_or_else(|| path.to_owned(), |theme| format!("{path} ({theme})"))
}

fn place_of_pair(pair: &WorsePair) -> String {
    place(&pair.path, pair.theme.as_ref())
}

fn outcome(is_regression: bool) -> &'static str {
    match is_regression {
        true => "this is a regression",
        false => "no regression",
    }
}

fn verdict(diff: &Diff) -> String {
    let (before, after) = (diff.before, diff.after);
    format!(
        "{}; errors {} → {}, warnings {} → {}; {}",
        count(diff.size(), "change"),
        before.errors,
        after.errors,
        before.warnings,
        after.warnings,
        outcome(diff.is_regression())
    )
}

/// `quote` makes a name safe for the format, here and below.
fn overall_verdict(review: &Review, quote: fn(&str) -> String) -> String {
    let since = quote(&review.since);
    let ending = match review.errors.is_empty() {
        true => outcome(review.is_regression()),
        false => "the comparison is incomplete",
    };
    if review.designs.is_empty() && review.errors.is_empty() {
        return format!("No design changed since {since}");
    }
    format!(
        "{} changed since {since}; {}; {ending}",
        count(review.designs.len(), "design"),
        count(review.new_findings().len(), "new finding"),
    )
}

/// What happened to a design's file.
fn status(design: &Reviewed, quote: fn(&str) -> String) -> String {
    let tokens = || count(design.design().tokens().total(), "token");
    match design.status {
        Status::Added => format!("added, with {}", tokens()),
        Status::Removed => format!("removed, with {}", tokens()),
        Status::Changed if design.diff.is_empty() => {
            "edited, with the same tokens and guidelines".to_owned()
        }
        Status::Changed => "changed".to_owned(),
        Status::Moved => format!(
            "moved from {}",
            quote(design.moved_from().unwrap_or_default())
        ),
        Status::Inherited => {
            let parents: Vec<_> = design.changed_parents().into_iter().map(quote).collect();
            format!("changed through {}", parents.join(", "))
        }
    }
}

/// Whether its changes are worth listing. Those of an added or a removed design are all its tokens.
fn has_both_versions(design: &Reviewed) -> bool {
    design.before.is_some() && design.after.is_some()
}

/// Those with new findings first, where a reader or a size limit may stop early.
fn by_urgency(review: &Review) -> Vec<&Reviewed> {
    let mut designs: Vec<_> = review.designs.iter().collect();
    designs.sort_by_key(|design| !design.diff.is_regression());
    designs
}

/// `line 3`, with the file if that is a parent.
fn line_of(finding: &Finding) -> String {
    match finding.file() {
        Some(parent) => format!("line {} of {parent}", finding.line()),
        None => format!("line {}", finding.line()),
    }
}
