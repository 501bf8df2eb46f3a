//! `designmd-ignore: RULE` comments.

use std::collections::HashSet;

use super::fix::Linted;
use super::{Finding, Settings};
use crate::analysis::symbols::yaml_spans;
use crate::base::lines::Lines;
use crate::base::span::{Edit, Text, range_of};
use crate::base::text::newline;
use crate::syntax::markdown::Kind;

/// How far back a marker's line is read, so that a long line of markers stays linear.
const LOOKBEHIND_BYTES: usize = 256;

const MARKER: &str = "designmd-ignore:";

pub(super) struct Suppressions<'a>(HashSet<(&'a str, usize)>);

/// After a value a comment is about that value. Alone, or after a bare key, it is about what follows.
fn is_about_next_line(text: &str, lines: &Lines<'_>, marker: usize) -> bool {
    let line_start = range_of(lines.line_at(marker), text).start;
    let nearby = text.floor_char_boundary(marker.saturating_sub(LOOKBEHIND_BYTES));
    let before = text[line_start.max(nearby)..marker]
        .trim_end_matches([' ', '\t', '#', '/', '*', '<', '!', '-', '{']);
    before.trim().is_empty() || before.ends_with(':')
}

impl<'a> Suppressions<'a> {
    pub fn find(text: &'a str, lines: &Lines<'_>) -> Self {
        let mut silenced = HashSet::new();
        for at in memchr::memmem::find_iter(text.as_bytes(), MARKER) {
            let is_in_list = |c: char| c.is_ascii_lowercase() || matches!(c, '-' | ',' | ' ');
            let list = text[at + MARKER.len()..]
                .split(|c| !is_in_list(c))
                .next()
                .unwrap_or_default();

            let line = lines.number(at);
            let last_line = if is_about_next_line(text, lines, at) {
                line + 1
            } else {
                line
            };

            for item in list.split(',') {
                let rule = item
                    .split_whitespace()
                    .next()
                    .unwrap_or_default()
                    .trim_end_matches('-');
                silenced.extend([(rule, line), (rule, last_line)]);
            }
        }
        Self(silenced)
    }

    pub fn silences(&self, rule: &'a str, line: usize) -> bool {
        self.0.contains(&(rule, line))
    }
}

/// A comment between `marks`, on a line of its own above the finding's.
pub(crate) fn comment_above(finding: &Finding, text: &Text, (open, close): (&str, &str)) -> Edit {
    let line = Lines::new(text).line_at(finding.diagnostic.span.start);
    let indent = &line[..line.len() - line.trim_start().len()];
    let comment = format!(
        "{indent}{open} {MARKER} {}{close}{}",
        finding.rule,
        newline(text)
    );
    Edit::new(text.span_at(range_of(line, text).start), comment)
}

/// The comment that silences a finding in a design, where one does that and changes nothing else.
pub(crate) fn silence(finding: &Finding, linted: &Linted, settings: &Settings) -> Option<Edit> {
    let (design, start) = (&linted.design, finding.diagnostic.span.start);
    let text = &design.text;
    let line = Lines::new(text).line_at(start);
    let block = design
        .markdown()
        .blocks
        .iter()
        .rfind(|block| block.span.start <= start && start <= block.span.end);
    let at_end = |(open, close): (&str, &str)| {
        Edit::new(
            text.span_at(range_of(line, text).end),
            format!(" {open} {MARKER} {}{close}", finding.rule),
        )
    };

    let edit = match block.map(|block| &block.kind) {
        _ if yaml_spans(design).any(|yaml| yaml.range().contains(&start)) => {
            comment_above(finding, text, ("#", ""))
        }
        Some(Kind::Heading(_)) => comment_above(finding, text, ("<!--", " -->")),
        Some(Kind::Fence { .. } | Kind::IndentedCode) => at_end(("/*", " */")),
        // A line of its own would end a list or a table.
        Some(_) => at_end(("<!--", " -->")),
        None => return None,
    };
    let of_the_rule = |linted: &Linted| {
        linted
            .findings
            .iter()
            .filter(|other| other.rule == finding.rule)
            .count()
    };
    let after = linted.after([&edit], settings)?;
    let keeps_the_design = after.design.description() == design.description()
        && after.design.tokens().total() == design.tokens().total();
    (keeps_the_design && of_the_rule(&after) < of_the_rule(linted)).then_some(edit)
}
