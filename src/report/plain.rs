//! Findings a line each, for a prompt.

use super::FileReport;
use crate::base::diagnostic::code;
use crate::base::text::printable;
use crate::lint::Finding;

/// The `most` that matter most, and the number of the others.
pub(crate) fn render(files: &[FileReport], most: usize) -> String {
    let all = files
        .iter()
        .flat_map(|file| file.findings.iter().map(move |finding| (file, finding)));
    let mut all: Vec<_> = all
        .filter(|(_, finding)| finding.asks_for_something())
        .collect();
    all.sort_by_key(|(_, finding)| std::cmp::Reverse(finding.severity));

    let lines = all
        .iter()
        .take(most)
        .map(|(file, finding)| format!("{}\n", printable(&line(&file.name, finding))));
    let rest = (all.len() > most).then(|| format!("and {} more\n", all.len() - most));
    lines.chain(rest).collect()
}

fn line(name: &str, finding: &Finding) -> String {
    let (rule, severity) = (finding.rule, finding.severity);
    let (place, diagnostic) = (finding.exact_location(name), &finding.diagnostic);
    let mut line = format!("{place} {severity} {rule}: {}", diagnostic.message);
    line.extend(diagnostic.help.as_ref().map(|help| format!("; {help}")));
    if let [edit] = &diagnostic.edits[..]
        && diagnostic.subject.is_some()
        && !line.contains(&edit.text)
    {
        line += &format!("; write {}", code(&edit.text));
    }
    line
}
