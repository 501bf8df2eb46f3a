//! Byte ranges in a document, and replacements for them.

use std::ops::Range;

/// A byte range of a document's decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end: end.max(start) }
    }

    pub fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// Where `part`, a slice of `text`, lies in it.
    pub fn of(part: &str, text: &str) -> Self {
        let start = (part.as_ptr() as usize).saturating_sub(text.as_ptr() as usize).min(text.len());
        Self::new(start, (start + part.len()).min(text.len()))
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn slice(self, text: &str) -> &str {
        text.get(self.range()).unwrap_or_default()
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

/// Replaces one span of a document.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }
}

/// The part of `text` in `within` after `edits`, which are sorted and do not overlap.
pub(crate) fn apply<'a>(
    text: &str,
    within: Span,
    edits: impl IntoIterator<Item = &'a Edit>,
) -> String {
    let mut result = String::with_capacity(within.end - within.start);
    let mut copied = within.start;
    for edit in edits {
        result.push_str(Span::new(copied, edit.span.start).slice(text));
        result.push_str(&edit.text);
        copied = edit.span.end;
    }
    result + Span::new(copied, within.end).slice(text)
}
