//! The comments of front matter that is being rewritten, none of which may be lost.

use std::collections::BTreeMap;

use crate::base::span::Span;
use crate::syntax::lines;
use crate::tokens::{Definition, Design};

pub(super) struct Comments<'a> {
    text: &'a str,
    /// By the offset where their line starts.
    by_line: BTreeMap<usize, Comment<'a>>,
}

struct Comment<'a> {
    text: &'a str,
    is_alone: bool,
    next_line: usize,
}

impl<'a> Comments<'a> {
    pub fn of(design: &'a Design) -> Self {
        let text = &design.text;
        let comments =
            lines(text, design.layout.yaml.unwrap_or_default()).filter_map(|(line, next_line)| {
                let is_alone = line.trim_start().starts_with('#');
                let is_outside_quotes = |at: &usize| {
                    ['"', '\'']
                        .iter()
                        .any(|&quote| line[..*at].trim_end().ends_with(quote))
                        || !line[..*at].contains(['"', '\''])
                        || line[..*at].trim_end().ends_with(['}', ']'])
                };
                let start = if is_alone {
                    line.find('#')
                } else {
                    line.match_indices(" # ")
                        .map(|(at, _)| at + 1)
                        .take(8)
                        .find(is_outside_quotes)
                };
                Some((
                    Span::of(line, text).start,
                    Comment {
                        text: line[start?..].trim_end(),
                        is_alone,
                        next_line,
                    },
                ))
            });
        Self {
            text,
            by_line: comments.collect(),
        }
    }

    /// The lines of comment just above a token. The one after it is its note, which it carries itself.
    pub fn take_for(&mut self, token: &Definition) -> String {
        let before = &self.text[self
            .text
            .floor_char_boundary(token.key_span.start.saturating_sub(256))
            ..token.key_span.start];
        let mut line =
            token.key_span.start - (before.len() - before.trim_end_matches([' ', '\t']).len());
        if self
            .by_line
            .get(&line)
            .is_some_and(|own| token.note.as_deref() == Some(own.text[1..].trim()))
        {
            self.by_line.remove(&line);
        }
        let mut above = Vec::new();
        while let Some((&start, comment)) = self
            .by_line
            .range(..line)
            .next_back()
            .filter(|(_, comment)| comment.is_alone && comment.next_line == line)
        {
            above.push(format!("  {}\n", comment.text));
            self.by_line.remove(&start);
            line = start;
        }
        above.into_iter().rev().collect()
    }

    /// The comments that no token took.
    pub fn rest(&self) -> String {
        self.by_line
            .values()
            .flat_map(|comment| [comment.text, "\n"])
            .collect()
    }
}
