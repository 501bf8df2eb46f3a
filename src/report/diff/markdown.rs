//! A diff for a pull request's comment. A design's text is in code spans, where it can neither
//! link nor mention.

use super::{
    by_urgency, has_both_versions, overall_verdict, place, place_of_pair, status, verdict,
};
use crate::base::markup::code_span;
use crate::base::text::shorten;
use crate::diff::Diff;
use crate::diff::review::Review;
use crate::report::markdown::item;

const TITLE: &str = "## Design changes";
/// A longer value would squeeze the table's other columns.
const LONGEST_VALUE: usize = 120;
const LONGEST_GUIDELINE: usize = 600;
/// So that one table leaves room for the others.
const MAX_ROWS: usize = 100;
/// GitHub refuses a comment over 65,536 characters.
const MAX_BYTES: usize = 64_000;

pub(crate) fn of_diff(diff: &Diff) -> String {
    let (findings, changes) = (findings(diff, "###"), changes(diff, "###"));
    within_limit(format!(
        "{TITLE}\n\n{}.\n{findings}{changes}",
        verdict(diff)
    ))
}

pub(crate) fn of_review(review: &Review) -> String {
    let designs = by_urgency(review);
    let mut report = format!("{TITLE}\n\n{}.\n", overall_verdict(review, code_span));
    let errors = review.errors.iter();
    report += &section(
        "**Not compared:**\n\n",
        errors.map(|error| format!("- {}\n", code_span(error))),
    );
    if designs.len() > 1 {
        let rows = designs.iter().map(|design| {
            let (file, status) = (cell(design.file()), status(design, cell));
            let (changes, findings) = (design.diff.size(), design.diff.new_findings.len());
            format!("| {file} | {status} | {changes} | {findings} |\n")
        });
        let head = "| Design | Status | Changes | New findings |\n|---|---|--:|--:|\n";
        report += &section(head, rows);
    }

    for design in &designs {
        let mut details = findings(&design.diff, "####");
        if has_both_versions(design) {
            details += &changes(&design.diff, "####");
        }
        if !details.is_empty() || designs.len() == 1 {
            let (file, status) = (code_span(design.file()), status(design, code_span));
            report += &format!("\n### {file}: {status}\n{details}");
        }
    }
    within_limit(report)
}

fn findings(diff: &Diff, level: &str) -> String {
    let items = diff
        .new_findings
        .iter()
        .map(|finding| match finding.file() {
            Some(parent) => format!("{}, in {}\n", item(finding).trim_end(), code_span(parent)),
            None => item(finding),
        });
    section(&format!("{level} New findings\n\n"), items)
}

fn changes(diff: &Diff, level: &str) -> String {
    let renames = diff.renames.iter().map(|rename| {
        let (from, to) = (cell(&rename.from), cell(&rename.to));
        let value = value(Some(&rename.value), LONGEST_VALUE);
        format!("| {from} renamed to {to} | {value} | {value} |\n")
    });
    let values = diff.changes_besides_renames().map(|change| {
        let place = value(
            Some(&place(&change.path, change.theme.as_ref())),
            LONGEST_VALUE,
        );
        let [before, after] =
            [&change.before, &change.after].map(|own| value(own.as_deref(), LONGEST_VALUE));
        format!("| {place} | {before} | {after} |\n")
    });
    let guidelines = diff.guidelines.iter().map(|change| {
        let [before, after] =
            [&change.before, &change.after].map(|own| value(own.as_deref(), LONGEST_GUIDELINE));
        format!("| {before} | {after} |\n")
    });
    let pairs = diff.contrast.iter().map(|pair| {
        let (place, before, after) = (cell(&place_of_pair(pair)), pair.before, pair.after);
        let outcome = if pair.passes { "passes" } else { "**fails**" };
        format!("| {place} | {before:.2}:1 | {after:.2}:1 | {outcome} |\n")
    });
    let titles: Vec<_> = diff.sections.iter().map(|own| code_span(own)).collect();
    let edited = (!titles.is_empty()).then(|| titles.join(", ") + ".\n");

    let table = |title: &str, columns: &[&str]| {
        let rule = "---|".repeat(columns.len());
        format!("{level} {title}\n\n| {} |\n|{rule}\n", columns.join(" | "))
    };
    [
        section(
            &table("Tokens", &["Token", "Before", "After"]),
            renames.chain(values),
        ),
        section(&table("Do's and don'ts", &["Before", "After"]), guidelines),
        section(
            &table(
                "Contrast that got worse",
                &["Pair", "Before", "After", "WCAG"],
            ),
            pairs,
        ),
        section("Edited sections: ", edited.into_iter()),
    ]
    .concat()
}

fn cell(text: &str) -> String {
    code_span(text).replace('|', "\\|")
}

fn value(text: Option<&str>, longest: usize) -> String {
    let text = text.filter(|text| !text.is_empty());
    text.map_or_else(|| "–".to_owned(), |text| cell(&shorten(text, longest)))
}

fn section(head: &str, mut rows: impl Iterator<Item = String>) -> String {
    let shown: String = rows.by_ref().take(MAX_ROWS).collect();
    match rows.count() {
        _ if shown.is_empty() => shown,
        0 => format!("\n{head}{shown}"),
        more => format!("\n{head}{shown}\n… and {more} more.\n"),
    }
}

/// No markup here spans lines, so the report can end after any.
fn within_limit(mut report: String) -> String {
    if report.len() > MAX_BYTES {
        let last_break = memchr::memrchr(b'\n', &report.as_bytes()[..MAX_BYTES]);
        report.truncate(last_break.unwrap_or(0));
        report += "\n\n… and more than a comment can hold. `--format html` has it all.\n";
    }
    report
}
