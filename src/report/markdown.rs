//! Markdown, for a pull request comment or a job summary.

use super::{FileReport, summary};
use crate::base::markup::{code_span, escape};
use crate::base::text::count;
use crate::lint::Finding;

pub(super) fn render(files: &[FileReport]) -> String {
    let summary = summary(files);
    let counts = [
        (summary.errors, "error"),
        (summary.warnings, "warning"),
        (summary.infos, "info"),
    ];
    let counts = counts.map(|(number, noun)| format!("**{}**", count(number, noun)));
    let mut report = format!("# Lint Report\n\n{}\n", counts.join(", "));
    for file in files.iter().filter(|file| !file.findings.is_empty()) {
        report += &format!("\n## {}\n\n", code_span(&file.name));
        report.extend(file.findings.iter().map(item));
    }
    report
}

pub(crate) fn item(finding: &Finding) -> String {
    let help = finding
        .help()
        .map_or_else(String::new, |help| format!(" ({})", sentence(help)));
    let Finding { severity, rule, .. } = finding;
    let place = match &finding.place {
        Some(place) => code_span(&place.to_string()),
        None => format!("line {}", finding.line()),
    };
    format!(
        "- **{severity}** `{rule}`, {place}: {}{help}\n",
        sentence(finding.message())
    )
}

/// A message with its code spans kept, and everything between them made inert.
fn sentence(message: &str) -> String {
    let is_paired = message.matches('`').count().is_multiple_of(2);
    let parts = message
        .split('`')
        .enumerate()
        .filter(|(_, part)| !part.is_empty());
    let shown = parts.map(|(index, part)| {
        if is_paired && index % 2 == 1 {
            code_span(part)
        } else {
            escape(part)
        }
    });
    // Two spans that touch would read as one.
    shown.collect::<String>().replace("``", "` `")
}
