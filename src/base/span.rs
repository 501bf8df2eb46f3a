//! The text of a file, places in it, and replacements for them.

use std::ops::{Deref, Range};

/// Which of a design's files something is in. The default is the design's own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileId(pub usize);

/// A file's decoded text. Every span is made from one, and can be read only from that one.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub file: FileId,
    pub content: String,
}

impl Text {
    pub fn new(content: impl Into<String>) -> Self {
        Self {
            file: FileId::default(),
            content: content.into(),
        }
    }

    pub fn span(&self, start: usize, end: usize) -> Span {
        debug_assert!(
            start.max(end) <= self.len(),
            "{start}..{end} is outside the text"
        );
        Span {
            file: self.file,
            start,
            end: end.max(start),
        }
    }

    pub fn span_at(&self, offset: usize) -> Span {
        self.span(offset, offset)
    }

    pub fn whole(&self) -> Span {
        self.span(0, self.len())
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.content
    }
}

/// A byte range of one file's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// Where `part`, a slice of `text`, lies in it.
    pub fn of(part: &str, text: &Text) -> Self {
        let Range { start, end } = range_of(part, text);
        text.span(start, end)
    }

    /// The part of this span at `range`, which counts from its start.
    pub fn part(self, range: Range<usize>) -> Self {
        Self {
            start: self.start + range.start,
            end: self.start + range.end,
            ..self
        }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self {
            end: last.end.max(self.start),
            ..self
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn slice(self, text: &Text) -> &str {
        debug_assert_eq!(self.file, text.file, "the span is in another file");
        text.get(self.range()).unwrap_or_default()
    }

    /// Whether it is in the design's own file, and not in one that it extends.
    pub fn is_own(self) -> bool {
        self.file == FileId::default()
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

/// Where `part`, a slice of `whole`, lies in it. A slice of anything else fails in tests. A
/// release build clamps it, because a wrong column is better than a crash.
pub(crate) fn range_of(part: &str, whole: &str) -> Range<usize> {
    let start = part.as_ptr().addr().wrapping_sub(whole.as_ptr().addr());
    let end = start.saturating_add(part.len());
    debug_assert!(end <= whole.len(), "{part:?} is not a slice of this text");
    start.min(whole.len())..end.min(whole.len())
}

/// Replaces one span of a document.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self {
            span,
            text: text.into(),
        }
    }
}

/// The part of `text` in `within` after `edits`, which are sorted and do not overlap.
pub(crate) fn apply<'a>(
    text: &Text,
    within: Span,
    edits: impl IntoIterator<Item = &'a Edit>,
) -> String {
    let mut result = String::with_capacity(within.end - within.start);
    let mut copied = within.start;
    for edit in edits {
        debug_assert_eq!(edit.span.file, text.file, "the edit is for another file");
        result.push_str(text.span(copied, edit.span.start).slice(text));
        result.push_str(&edit.text);
        copied = edit.span.end;
    }
    result + text.span(copied, within.end).slice(text)
}

/// `whole` with each of some slices of it replaced. They are in order and do not overlap.
pub(crate) fn replace<'a>(
    whole: &'a str,
    replacements: impl IntoIterator<Item = (&'a str, impl AsRef<str>)>,
) -> String {
    let mut result = String::with_capacity(whole.len());
    let mut copied = 0;
    for (old, new) in replacements {
        let range = range_of(old, whole);
        result.extend([
            whole.get(copied..range.start).unwrap_or_default(),
            new.as_ref(),
        ]);
        copied = range.end;
    }
    result + &whole[copied..]
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "is not a slice of this text")]
    fn a_slice_of_another_buffer_has_no_span() {
        let (text, copy) = (Text::new("colors"), Text::new("colors"));
        Span::of(&copy[1..3], &text);
    }

    #[test]
    #[should_panic(expected = "in another file")]
    fn a_span_is_not_read_from_another_file() {
        let parent = Text {
            file: FileId(1),
            ..Text::new("colors")
        };
        parent.whole().slice(&Text::new("colors"));
    }
}
