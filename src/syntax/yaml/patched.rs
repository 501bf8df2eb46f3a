//! A repaired copy of some YAML that can point back into the original.

use std::ops::Range;

use crate::base::span::{self, Edit, Span, Text, range_of};

pub(super) struct Patched<'a> {
    original: &'a Text,
    within: Span,
    pub text: String,
    /// Each replacement's place in the copy, and what it replaced in the original.
    replacements: Vec<(Range<usize>, Span)>,
}

impl<'a> Patched<'a> {
    pub fn new(original: &'a Text, within: Span, mut edits: Vec<Edit>) -> Self {
        edits.sort();
        let mut replacements = Vec::with_capacity(edits.len());
        let mut in_copy = 0;
        let mut in_original = within.start;
        for edit in &edits {
            let start = in_copy + edit.span.start.saturating_sub(in_original);
            (in_copy, in_original) = (start + edit.text.len(), edit.span.end);
            replacements.push((start..in_copy, edit.span));
        }
        Self {
            original,
            within,
            text: span::apply(original, within, &edits),
            replacements,
        }
    }

    pub fn original_span(&self, start: usize, end: usize) -> Span {
        self.original
            .span(self.original_offset(start), self.original_offset(end))
    }

    fn original_offset(&self, offset: usize) -> usize {
        let passed = self
            .replacements
            .partition_point(|(copy, _)| copy.start <= offset);
        let mapped = match self.replacements[..passed].last() {
            None => self.within.start + offset,
            Some((copy, original)) if offset < copy.end => original.start,
            Some((copy, original)) => original.end + (offset - copy.end),
        };
        self.original
            .floor_char_boundary(mapped.min(self.within.end))
    }

    /// Overwrites with spaces the line at `offset`, or the last one with content before it.
    /// Returns where that content is in the original.
    pub fn blank_line_near(&mut self, offset: usize) -> Option<Span> {
        let offset = self.text.floor_char_boundary(offset);
        let line_end = self.text[offset..]
            .find('\n')
            .map_or(self.text.len(), |at| offset + at);
        let before = self.text[..line_end].trim_end_matches([' ', '\r', '\n']);
        let line = before.rsplit('\n').next()?.trim_start_matches(' ');
        let content = Some(range_of(line, &self.text)).filter(|range| !range.is_empty())?;
        self.text
            .replace_range(content.clone(), &" ".repeat(content.len()));
        Some(self.original_span(content.start, content.end))
    }
}
