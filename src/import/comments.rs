//! The comments of front matter that is being rewritten, none of which may be lost.

use std::collections::BTreeMap;

use crate::base::span::Span;
use crate::syntax::lines;
use crate::tokens::{Definition, Design};

/// Each try reads the line from its start, so a line full of ` # ` gets only a few.
const MOST_HASHES_TRIED: usize = 8;
/// How far back a key's indentation is looked for: deeper than any real one.
const DEEPEST_INDENT: usize = 256;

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

/// Where the comment after a value starts.
fn trailing_comment(line: &str) -> Option<usize> {
    let is_outside_quotes = |at: &usize| {
        let before = line[..*at].trim_end();
        before.ends_with(['"', '\'', '}', ']']) || !before.contains(['"', '\''])
    };
    line.match_indices(" # ")
        .map(|(at, _)| at + 1)
        .take(MOST_HASHES_TRIED)
        .find(is_outside_quotes)
}

impl<'a> Comments<'a> {
    pub fn of(design: &'a Design) -> Self {
        let text = &design.text;
        let mut by_line = BTreeMap::new();
        for (line, next_line) in lines(text, design.layout.yaml.unwrap_or_default()) {
            let is_alone = line.trim_start().starts_with('#');
            let start = if is_alone {
                line.find('#')
            } else {
                trailing_comment(line)
            };
            if let Some(start) = start {
                let comment = Comment {
                    text: line[start..].trim_end(),
                    is_alone,
                    next_line,
                };
                by_line.insert(Span::of(line, text).start, comment);
            }
        }
        Self { text, by_line }
    }

    /// The lines of comment just above a token. The one after it is its note, which it carries itself.
    pub fn take_for(&mut self, token: &Definition) -> String {
        let key = token.key_span.start;
        let from = self
            .text
            .floor_char_boundary(key.saturating_sub(DEEPEST_INDENT));
        let mut line = from + self.text[from..key].trim_end_matches([' ', '\t']).len();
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
