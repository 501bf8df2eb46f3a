//! Tables that CommonMark takes for text: straight after a line of text, or with a delimiter row
//! that is missing or too short.

use super::{Kind, Row};
use crate::base::span::{Span, Text};

/// A paragraph as the runs of text and the tables that it holds. `None` when it has no `|`.
pub(super) fn split(text: &Text, paragraph: Span) -> Option<Vec<(Kind, Span)>> {
    let source = paragraph.slice(text);
    memchr::memchr(b'|', source.as_bytes())?;

    let lines: Vec<&str> = source
        .lines()
        .map(|line| line.trim_start_matches([' ', '\t', '>']).trim_end())
        .collect();
    let mut parts: Vec<(Kind, Span)> = Vec::new();
    for (index, &line) in lines.iter().enumerate() {
        let span = Span::of(line, text);
        let row = || Row {
            span,
            cells: cells(line, text),
        };
        match parts.last_mut() {
            Some((Kind::Table(rows), whole)) if line.contains('|') => {
                rows.extend((!is_delimiter_row(line)).then(row));
                whole.end = span.end;
            }
            _ if lines
                .get(index + 1)
                .is_some_and(|next| is_header(line, next)) =>
            {
                parts.push((Kind::Table(vec![row()]), span));
            }
            Some((Kind::Paragraph, whole)) => whole.end = span.end,
            _ => parts.push((Kind::Paragraph, span)),
        }
    }
    Some(parts)
}

fn is_header(line: &str, next: &str) -> bool {
    line.contains('|') && is_delimiter_row(next) || line.starts_with('|') && next.starts_with('|')
}

fn is_delimiter_row(line: &str) -> bool {
    line.bytes().all(|byte| b"|-: ".contains(&byte)) && line.contains('|') && line.contains('-')
}

fn cells(row: &str, text: &Text) -> Vec<Span> {
    let row = row.strip_prefix('|').unwrap_or(row);
    let bars = row
        .match_indices('|')
        .map(|(at, _)| at)
        .filter(|&at| !row[..at].ends_with('\\'));

    let mut start = 0;
    let mut cells: Vec<_> = bars
        .map(|bar| row[std::mem::replace(&mut start, bar + 1)..bar].trim())
        .collect();
    cells.extend(Some(row[start..].trim()).filter(|last| !last.is_empty()));
    cells.into_iter().map(|cell| Span::of(cell, text)).collect()
}
