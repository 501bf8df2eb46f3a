//! `designmd-ignore: RULE` comments.

use std::collections::HashSet;

use crate::source::Lines;

const MARKER: &str = "designmd-ignore:";

pub(super) struct Suppressions<'a>(HashSet<(&'a str, usize)>);

impl<'a> Suppressions<'a> {
    pub fn find(text: &'a str, lines: &Lines<'_>) -> Self {
        let mut silenced = HashSet::new();
        for at in memchr::memmem::find_iter(text.as_bytes(), MARKER) {
            let is_in_list = |c: char| c.is_ascii_lowercase() || matches!(c, '-' | ',' | ' ');
            let list =
                text[at + MARKER.len()..].split(|c| !is_in_list(c)).next().unwrap_or_default();
            let line = lines.number(at);
            for item in list.split(',') {
                let rule = item.split_whitespace().next().unwrap_or_default().trim_end_matches('-');
                silenced.extend([(rule, line), (rule, line + 1)]);
            }
        }
        Self(silenced)
    }

    pub fn silences(&self, rule: &'a str, line: usize) -> bool {
        self.0.contains(&(rule, line))
    }
}
