//! GitHub Actions workflow commands, which become annotations on the pull request.

use super::{FileReport, each_alert};
use crate::base::diagnostic::Severity;
use crate::base::text::printable;
use crate::lint::Finding;

pub(super) fn render(files: &[FileReport]) -> String {
    each_alert(files)
        .map(|(file, finding)| annotation(file, finding))
        .collect()
}

fn annotation(file: &str, finding: &Finding) -> String {
    let level = match finding.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "notice",
    };
    let (start, end) = (finding.start, finding.end);
    // GitHub takes columns only within one line.
    let columns = if start.line == end.line {
        format!(",col={},endColumn={}", start.column, end.column)
    } else {
        String::new()
    };

    let (rule, property) = (
        finding.rule,
        escape(file).replace(':', "%3A").replace(',', "%2C"),
    );
    let lines = match finding.place {
        Some(_) => String::new(),
        None => format!(
            "file={property},line={},endLine={}{columns},",
            start.line, end.line
        ),
    };
    // A step gets ten annotations of each level. Of the rest, only the message reaches the log.
    let place = escape(&finding.exact_location(file));
    let message = escape(finding.message());
    let help = finding
        .help()
        .map_or_else(String::new, |help| format!("%0Ahelp: {}", escape(help)));
    format!("::{level} {lines}title={rule}::{place}: {rule}: {message}{help}\n")
}

fn escape(text: &str) -> String {
    printable(text).replace('%', "%25")
}
