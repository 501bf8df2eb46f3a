//! `designmd-ignore: RULE` comments.

use std::collections::HashSet;

use crate::base::lines::Lines;
use crate::base::span::range_of;

const MARKER: &str = "designmd-ignore:";

pub(super) struct Suppressions<'a>(HashSet<(&'a str, usize)>);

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
            // After a value the comment is about that value.
            // Alone, or after a bare key, it is about what follows.
            let before = text[range_of(lines.line_at(at), text)
                .start
                .max(text.floor_char_boundary(at.saturating_sub(256)))
                ..at]
                .trim_end_matches([' ', '\t', '#', '/', '*', '<', '!', '-', '{']);
            let last_line = if before.trim().is_empty() || before.ends_with(':') {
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
