//! Findings with source snippets, for a terminal.

use std::collections::HashMap;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstyle::Style;

use super::{FileReport, each_finding, summary};
use crate::base::diagnostic::Severity;
use crate::base::lines::Lines;
use crate::base::span::range_of;
use crate::base::text::{count, is_control, printable};
use crate::lint::Finding;

/// A rule with more findings than this in a file shows only the first few.
const FOLD_ABOVE: usize = 5;
/// Enough to show the pattern, and fewer than [`FOLD_ABOVE`], so that folding saves room.
const SHOWN_WHEN_FOLDED: usize = 3;
/// The line numbers of folded findings stay on one line.
const LISTED_LINES: usize = 8;
/// A line of more bytes than this is minified, and showing it would not help.
const LONGEST_SNIPPET: usize = 4096;
/// Snippets are cut to a fixed width, so that a report is the same in every terminal.
const SNIPPET_COLUMNS: usize = 120;
pub(super) const DIM: Style = Style::new().dimmed();
pub(super) const BOLD: Style = Style::new().bold();

/// It comes with ANSI styles, which the output stream strips where they are not wanted.
pub(crate) fn render(files: &[FileReport], folds_repeats: bool) -> String {
    let reported = files.iter().filter(|file| !file.findings.is_empty());
    let report: String = reported
        .map(|file| render_file(file, folds_repeats))
        .collect();
    report + &totals(files, "lint")
}

/// The last line. `command` is the one that makes the repairs.
pub(super) fn totals(files: &[FileReport], command: &str) -> String {
    let summary = summary(files);
    let errors = count(summary.errors, "error");
    let warnings = count(summary.warnings, "warning");
    let report = format!(
        "{BOLD}{errors}, {warnings}{BOLD:#} and {} in {}",
        count(summary.infos, "info"),
        count(
            files.len(),
            if command == "audit" { "page" } else { "file" }
        )
    );
    match each_finding(files)
        .filter(|(_, finding)| finding.is_fixable())
        .count()
    {
        0 => report + "\n",
        fixable => format!("{report}; {fixable} fixable with `designmd {command} --fix`\n"),
    }
}

fn render_file(file: &FileReport, folds_repeats: bool) -> String {
    let lines = Lines::new(&file.text);
    let name = printable(&file.name);
    let mut alike: HashMap<_, Vec<usize>> = HashMap::new();
    for finding in &file.findings {
        alike
            .entry((finding.rule, finding.severity))
            .or_default()
            .push(finding.line());
    }

    let mut seen = HashMap::new();
    let mut text = String::new();
    for finding in &file.findings {
        let kind = (finding.rule, finding.severity);
        let position = *seen
            .entry(kind)
            .and_modify(|position| *position += 1)
            .or_insert(1);
        let is_folded = folds_repeats && alike[&kind].len() > FOLD_ABOVE;
        if is_folded && position > SHOWN_WHEN_FOLDED {
            continue;
        }

        text += &match finding.severity {
            Severity::Info => info_line(finding, &name),
            _ => snippet(finding, &name, &file.text, &lines),
        };
        if is_folded && position == SHOWN_WHEN_FOLDED {
            text += &folded(finding.rule, &alike[&kind][SHOWN_WHEN_FOLDED..]);
        }
        text.push('\n');
    }
    text
}

fn folded(rule: &str, lines: &[usize]) -> String {
    let mut distinct = lines.to_vec();
    distinct.dedup();
    let listed: Vec<_> = distinct
        .iter()
        .take(LISTED_LINES)
        .map(usize::to_string)
        .collect();
    let more = if distinct.len() > LISTED_LINES {
        ", …"
    } else {
        ""
    };
    format!(
        "{DIM}… and {} more {rule} on lines {}{more} (--no-fold shows them){DIM:#}\n",
        lines.len(),
        listed.join(", ")
    )
}

pub(super) fn info_line(finding: &Finding, name: &str) -> String {
    let (rule, place, message) = (
        finding.rule,
        finding.location(name),
        printable(finding.message()),
    );
    format!(
        "{DIM}info[{rule}]: {}:{DIM:#} {message}\n",
        printable(&place)
    )
}

pub(super) fn snippet(finding: &Finding, name: &str, text: &str, lines: &Lines<'_>) -> String {
    let span = finding.diagnostic.span;
    let line = range_of(lines.line_at(span.start), text);
    let level = if finding.severity == Severity::Error {
        Level::ERROR
    } else {
        Level::WARNING
    };
    let mut group = Group::with_title(
        level
            .primary_title(printable(finding.message()))
            .id(finding.rule),
    );

    if finding.place.is_some() {
        group = group.element(Origin::path(
            printable(&finding.location(name)).into_owned(),
        ));
    } else if line.len() > LONGEST_SNIPPET {
        group = group.element(
            Origin::path(name)
                .line(finding.line())
                .char_column(finding.column()),
        );
    } else {
        // One character for one, so that columns stay true.
        let visible = |part: &str| part.replace(|c| is_control(c) && c != '\t', "\u{fffd}");
        let offset = |at: usize| visible(&text[line.start..at.min(line.end)]).len();
        let marked = AnnotationKind::Primary
            .span(offset(span.start)..offset(span.end))
            .label(finding.diagnostic.label.as_deref());
        group = group.element(
            Snippet::source(visible(&text[line.clone()]))
                .line_start(finding.line())
                .path(name)
                .annotation(marked),
        );
    }

    let group = group.elements(
        finding
            .help()
            .map(|help| Level::HELP.message(printable(help))),
    );
    Renderer::styled()
        .term_width(SNIPPET_COLUMNS)
        .render(&[group])
        + "\n"
}
