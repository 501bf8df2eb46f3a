//! Hides code spans and emphasis from the parser. They take a third of its time, and the blocks do
//! not depend on them. A property test holds the blocks to those of the text as it is.

use std::ops::Range;

use memchr::memmem;

use crate::base::bytes::ByteSet;

/// Indentation, and the marks of quotes and lists.
static OPENS_A_BLOCK: ByteSet = ByteSet::of(b">*-+.)")
    .with_range(0, b' ')
    .with_range(b'0', b'9');

/// `markdown` with a letter in place of each `*` and backtick that is sure to be inline.
pub(super) fn without_inline_marks(markdown: &str) -> String {
    #[expect(
        clippy::collapsible_str_replace,
        reason = "one ASCII character has a fast path"
    )]
    let mut masked = markdown.replace('`', "x").replace('*', "x");
    for kept in block_marks(markdown).chain(passages_with_html(markdown)) {
        masked.replace_range(kept.clone(), &markdown[kept]);
    }
    masked
}

/// Where a line has a bullet, a rule or a fence.
fn block_marks(markdown: &str) -> impl Iterator<Item = Range<usize>> {
    let ends = memchr::memchr2_iter(b'\n', b'\r', markdown.as_bytes()).chain([markdown.len()]);
    let mut next_start = 0;
    ends.filter_map(move |end| {
        let start = std::mem::replace(&mut next_start, end + 1);
        let line = &markdown.as_bytes()[start..end];
        let opening = line.iter().take_while(|&&byte| OPENS_A_BLOCK.has(byte));
        let (opening, content) = line.split_at(opening.count());

        let is_kept = match content {
            [b'`', b'`', b'`', ..] | [b'~', b'~', b'~', ..] => true,
            [] => opening.contains(&b'*'),
            // The `**` before a word is no bullet.
            _ => opening
                .windows(2)
                .any(|pair| pair[0] == b'*' && pair[1] != b'*'),
        };
        is_kept.then_some(start..end)
    })
}

/// From blank line to blank line around each `<`, which is no tag inside a code span.
fn passages_with_html(markdown: &str) -> impl Iterator<Item = Range<usize>> {
    let (text, mut end) = (markdown.as_bytes(), 0);
    std::iter::from_fn(move || {
        let at = end + memchr::memchr(b'<', &text[end..])?;
        let start = end + memmem::rfind(&text[end..at], b"\n\n").unwrap_or_default();
        end = memmem::find(&text[at..], b"\n\n").map_or(text.len(), |length| at + length);
        Some(start..end)
    })
}
