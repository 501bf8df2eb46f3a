//! A piece of a file, with its place there.

use std::ops::Range;

use crate::base::span::{Span, Text, range_of};

/// Stands for each byte of an interpolation, whose value is not known.
pub(super) const HOLE: char = '\u{1}';

/// The text is as long as the span. It may be a copy with comments or interpolations blanked.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Part<'a> {
    pub fn whole(text: &'a Text) -> Self {
        Self {
            text,
            span: text.whole(),
        }
    }

    pub fn at(self, range: Range<usize>) -> Self {
        Self {
            text: self.text.get(range.clone()).unwrap_or_default(),
            span: self.span.part(range),
        }
    }

    /// The part that `slice` of the text is.
    pub fn of(self, slice: &str) -> Self {
        self.at(range_of(slice, self.text))
    }

    pub fn with_text(self, copy: &str) -> Part<'_> {
        debug_assert_eq!(copy.len(), self.text.len());
        Part {
            text: copy,
            span: self.span,
        }
    }

    /// The text with a [`HOLE`] for each byte of some ranges, which are in order.
    pub fn with_holes(self, holes: impl IntoIterator<Item = Range<usize>>) -> String {
        let mut copy = String::with_capacity(self.text.len());
        for hole in holes {
            copy.push_str(&self.text[copy.len()..hole.start]);
            copy.extend(std::iter::repeat_n(HOLE, hole.len()));
        }
        copy.push_str(&self.text[copy.len()..]);
        copy
    }
}
