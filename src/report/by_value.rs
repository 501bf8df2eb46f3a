//! The terminal report of `check`. One off-design value is usually in many files, and is shown
//! once.

use std::cmp::Reverse;

use indexmap::{IndexMap, IndexSet};

use super::FileReport;
use super::OnCode;
use super::text::{DIM, info_line, snippet, totals};
use crate::base::diagnostic::Severity;
use crate::base::lines::Lines;
use crate::base::text::{count, printable};
use crate::lint::Finding;

/// The places of a value's repeats stay on about one line.
const LISTED_PLACES: usize = 3;

const MAPPED_VALUES: usize = 3;

type Place<'a> = (&'a FileReport, &'a Finding);

/// Errors come first, and then the values that repeat most.
pub(super) fn render(files: &[FileReport], folds_repeats: bool, on_code: &OnCode) -> String {
    let mut groups: IndexMap<_, Vec<Place<'_>>> = IndexMap::new();
    for file in files {
        for finding in &file.findings {
            let subject = finding.diagnostic.subject.as_deref().unwrap_or(&file.name);
            groups
                .entry((finding.severity, finding.rule, subject))
                .or_default()
                .push((file, finding));
        }
    }
    groups.sort_by_cached_key(|&(severity, ..), places| Reverse((severity, places.len())));

    let mut report = String::new();
    for places in groups.values() {
        let (shown, folded) = places.split_at(if folds_repeats { 1 } else { places.len() });
        report.extend(shown.iter().map(|&(file, finding)| entry(file, finding)));
        report += &repeats(folded);
        report.push('\n');
    }

    let OnCode {
        command,
        coverage,
        ignored,
        lists_ignored,
    } = on_code;
    if *lists_ignored {
        report.extend(
            ignored
                .iter()
                .map(|each| format!("{}\n", printable(&each.to_string()))),
        );
    }
    if *command == "check" {
        report += &mapping_hint(groups.values());
    }
    report += &totals(files, command);
    if !ignored.is_empty() {
        let files = ignored.iter().filter(|each| each.finding.is_none()).count();
        let (findings, files) = (
            count(ignored.len() - files, "finding"),
            count(files, "path"),
        );
        let hint = if *lists_ignored {
            ""
        } else {
            "; --show-ignored lists them"
        };
        report += &format!("Ignored {files} and {findings}{hint}\n");
    }
    // The percentage is rounded down, so that 100% means no off-design value.
    if let Some(percent) = coverage.percent() {
        report += &format!(
            "{percent}% of {} on the design{}\n",
            count(coverage.all, "value"),
            if coverage.lacks_colors {
                ", without colors"
            } else {
                ""
            }
        );
    }
    report
}

/// The command that replaces the commonest colors. `groups` has the commonest first.
fn mapping_hint<'a>(groups: impl Iterator<Item = &'a Vec<Place<'a>>>) -> String {
    let firsts = groups.filter_map(|places| Some(places.first()?.1));
    let colors =
        firsts.filter(|finding| finding.rule == "off-palette" && finding.severity > Severity::Info);
    let flags = colors
        .take(MAPPED_VALUES)
        .filter_map(|Finding { diagnostic, .. }| {
            let is_inert = |path: &&str| {
                path.chars()
                    .all(|c| c.is_alphanumeric() || "._-".contains(c))
            };
            let token = diagnostic
                .path
                .as_deref()
                .filter(is_inert)
                .unwrap_or("colors.TOKEN");
            let value = diagnostic.subject.as_deref()?;
            let quote = if value.starts_with('#') { "\"" } else { "" };
            Some(format!(" --map {quote}{value}={token}{quote}"))
        });
    match flags.collect::<String>() {
        flags if flags.is_empty() => flags,
        flags => format!(
            "To replace the commonest colors everywhere, choose their tokens in:\n  designmd check --fix{flags}\n\n"
        ),
    }
}

fn entry(file: &FileReport, finding: &Finding) -> String {
    let name = printable(&file.name);
    if finding.severity != Severity::Info {
        return snippet(finding, &name, &file.text, &Lines::new(&file.text));
    }
    let help = |help| format!("{DIM}  = help:{DIM:#} {}\n", printable(help));
    info_line(finding, &name) + &finding.help().map(help).unwrap_or_default()
}

fn repeats(places: &[Place<'_>]) -> String {
    if places.is_empty() {
        return String::new();
    }
    let lines: IndexSet<_> = places
        .iter()
        .map(|(file, finding)| finding.location(&file.name))
        .collect();
    let listed: Vec<_> = lines
        .iter()
        .take(LISTED_PLACES)
        .map(|place| printable(place))
        .collect();
    let rest = if lines.len() > LISTED_PLACES {
        ", … (--no-fold shows them)"
    } else {
        ""
    };
    format!(
        "{DIM}… and {} more at {}{rest}{DIM:#}\n",
        places.len(),
        listed.join(", ")
    )
}
