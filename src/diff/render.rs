//! A diff as JSON, terminal text and Markdown.

use anstyle::{AnsiColor, Style};
use indexmap::IndexSet;
use serde_json::{Map, Value, json};

use super::{Change, Diff, Kind, WorsePair};
use crate::report::markdown::{self, code};
use crate::text::{count, printable, shorten};
use crate::tokens::Group;

/// GitHub refuses a comment over 65,536 characters.
const MOST_ROWS: usize = 100;

pub(crate) fn json(diff: &Diff) -> String {
    let names = |group, kind| -> IndexSet<&str> {
        let matching =
            diff.changes.iter().filter(|change| change.group == group && change.kind == kind);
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
    let (before, after) = (diff.before, diff.after);
    let delta = |before: usize, after: usize| after as i64 - before as i64;
    crate::text::json(&json!({
        "tokens": tokens,
        "findings": {
            "before": before,
            "after": after,
            "delta": { "errors": delta(before.errors, after.errors), "warnings": delta(before.warnings, after.warnings) },
        },
        "regression": diff.is_regression(),
        "changes": diff.changes,
        "contrast": diff.contrast,
    }))
}

fn place(path: &str, theme: Option<&String>) -> String {
    theme.map_or_else(|| path.to_owned(), |theme| format!("{path} ({theme})"))
}

fn verdict(diff: &Diff) -> String {
    let (before, after) = (diff.before, diff.after);
    format!(
        "{}; errors {} → {}, warnings {} → {}; {}",
        count(diff.changes.len(), "change"),
        before.errors,
        after.errors,
        before.warnings,
        after.warnings,
        if diff.is_regression() { "this is a regression" } else { "no regression" }
    )
}

pub(crate) fn text(diff: &Diff) -> String {
    let line = |style: Style, text: String| format!("{style}{}{style:#}\n", printable(&text));
    let change = |change: &Change| {
        let place = place(&change.path, change.theme.as_ref());
        match (&change.before, &change.after) {
            (Some(before), Some(after)) => {
                line(AnsiColor::Yellow.on_default(), format!("~ {place}: {before} → {after}"))
            }
            (None, Some(after)) => {
                line(AnsiColor::Green.on_default(), format!("+ {place}: {after}"))
            }
            (before, None) => line(
                AnsiColor::Red.on_default(),
                format!("- {place}: {}", before.as_deref().unwrap_or_default()),
            ),
        }
    };
    let pair = |pair: &WorsePair| {
        let (place, outcome) = (
            place(&pair.path, pair.theme.as_ref()),
            if pair.passes { "still passes" } else { "fails" },
        );
        line(
            Style::new(),
            format!("contrast of {place}: {:.2}:1 → {:.2}:1, {outcome}", pair.before, pair.after),
        )
    };
    let findings = diff.new_findings.iter().map(|finding| {
        line(
            Style::new(),
            format!(
                "new {}[{}] on line {}: {}",
                finding.severity,
                finding.rule,
                finding.line(),
                finding.message()
            ),
        )
    });
    let blocks: [String; 4] = [
        diff.changes.iter().map(change).collect(),
        diff.contrast.iter().map(pair).collect(),
        findings.collect(),
        line(Style::new().bold(), verdict(diff)),
    ];
    blocks.into_iter().filter(|block| !block.is_empty()).collect::<Vec<_>>().join("\n")
}

pub(crate) fn markdown(diff: &Diff) -> String {
    let cell = |text: &str| code(&shorten(text, 120)).replace('|', "\\|");
    let value = |value: &Option<String>| {
        value.as_deref().filter(|text| !text.is_empty()).map_or_else(|| "–".to_owned(), cell)
    };
    let changes = diff.changes.iter().map(|change| {
        format!(
            "| {} | {} | {} |\n",
            cell(&place(&change.path, change.theme.as_ref())),
            value(&change.before),
            value(&change.after)
        )
    });
    let pairs = diff.contrast.iter().map(|pair| {
        let (place, outcome) = (
            cell(&place(&pair.path, pair.theme.as_ref())),
            if pair.passes { "passes" } else { "**fails**" },
        );
        format!("| {place} | {:.2}:1 | {:.2}:1 | {outcome} |\n", pair.before, pair.after)
    });
    [
        format!("## Design changes\n\n{}.\n", verdict(diff)),
        section("| Token | Before | After |\n|---|---|---|\n", changes),
        section(
            "### Contrast that got worse\n\n| Pair | Before | After | WCAG |\n|---|---|---|---|\n",
            pairs,
        ),
        section("### New findings\n\n", diff.new_findings.iter().map(markdown::item)),
    ]
    .concat()
}

fn section(head: &str, rows: impl ExactSizeIterator<Item = String>) -> String {
    let more = match rows.len() {
        0 => return String::new(),
        total if total > MOST_ROWS => format!("\n… and {} more.\n", total - MOST_ROWS),
        _ => String::new(),
    };
    format!("\n{head}{}{more}", rows.take(MOST_ROWS).collect::<String>())
}
