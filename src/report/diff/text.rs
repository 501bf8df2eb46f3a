//! A diff for a terminal.

use anstyle::{AnsiColor, Style};

use super::{has_both_versions, line_of, overall_verdict, place, place_of_pair, status, verdict};
use crate::base::text::printable;
use crate::diff::review::Review;
use crate::diff::{Diff, WorsePair};
use crate::lint::Finding;

pub(crate) fn of_diff(diff: &Diff) -> String {
    let blocks = [
        changes(diff),
        diff.contrast.iter().map(pair_line).collect(),
        diff.new_findings.iter().map(finding_line).collect(),
        line(Style::new().bold(), verdict(diff)),
    ];
    let blocks = blocks.into_iter().filter(|block| !block.is_empty());
    blocks.collect::<Vec<_>>().join("\n")
}

pub(crate) fn of_review(review: &Review) -> String {
    let mut text = String::new();
    for design in &review.designs {
        let diff = &design.diff;
        let title = format!("{}: {}", design.file(), status(design, str::to_owned));
        text += &line(Style::new().bold().underline(), title);
        if has_both_versions(design) {
            text += &changes(diff);
        }
        text.extend(diff.contrast.iter().map(pair_line));
        text.extend(diff.new_findings.iter().map(finding_line));
        text.push('\n');
    }
    text + &line(Style::new().bold(), overall_verdict(review, str::to_owned))
}

fn changes(diff: &Diff) -> String {
    let renames = diff.renames.iter().map(|rename| {
        let text = format!("~ {} renamed to {}", rename.from, rename.to);
        line(AnsiColor::Yellow.on_default(), text)
    });
    let values = diff.changes_besides_renames().map(|change| {
        let place = place(&change.path, change.theme.as_ref());
        change_line(&place, change.before.as_deref(), change.after.as_deref())
    });
    let guidelines = (diff.guidelines.iter())
        .map(|own| change_line("guideline", own.before.as_deref(), own.after.as_deref()));
    let sections = (!diff.sections.is_empty()).then(|| {
        let text = format!("edited sections: {}", diff.sections.join("; "));
        line(Style::new(), text)
    });
    let lines = renames.chain(values).chain(guidelines).chain(sections);
    lines.collect()
}

fn line(style: Style, text: String) -> String {
    format!("{style}{}{style:#}\n", printable(&text))
}

fn change_line(place: &str, before: Option<&str>, after: Option<&str>) -> String {
    let (color, text) = match (before, after) {
        (Some(before), Some(after)) => {
            (AnsiColor::Yellow, format!("~ {place}: {before} → {after}"))
        }
        (None, Some(after)) => (AnsiColor::Green, format!("+ {place}: {after}")),
        (before, None) => (
            AnsiColor::Red,
            format!("- {place}: {}", before.unwrap_or_default()),
        ),
    };
    line(color.on_default(), text)
}

fn pair_line(pair: &WorsePair) -> String {
    let (place, before, after) = (place_of_pair(pair), pair.before, pair.after);
    let outcome = if pair.passes { "still passes" } else { "fails" };
    let text = format!("contrast of {place}: {before:.2}:1 → {after:.2}:1, {outcome}");
    line(Style::new(), text)
}

fn finding_line(finding: &Finding) -> String {
    let Finding { severity, rule, .. } = finding;
    let (place, message) = (line_of(finding), finding.message());
    let text = format!("new {severity}[{rule}] on {place}: {message}");
    line(Style::new(), text)
}
