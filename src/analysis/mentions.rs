//! References to tokens in the prose.

use crate::base::span::{Span, Text};
use crate::base::text::cut;
use crate::syntax::markdown::Kind;
use crate::syntax::reference;
use crate::tokens::{Design, Group};

pub(crate) struct Mention<'a> {
    pub group: Group,
    /// The path inside the group.
    pub path: &'a str,
    pub span: Span,
}

/// Every `{group.name}` of the body, except in fenced code, comments and patterns such as `{colors.gray-*}`.
pub(crate) fn of(design: &Design) -> impl Iterator<Item = Mention<'_>> {
    let blocks = design.markdown().blocks.iter();
    let fences = blocks.filter(|block| matches!(block.kind, Kind::Fence { .. }));
    let mut fences: Vec<_> = fences
        .map(|fence| fence.span)
        .chain(comments(&design.text))
        .collect();
    fences.sort();
    let mut fences = fences.into_iter().peekable();
    let body = design.layout.body;
    reference::find(body.slice(&design.text)).filter_map(move |reference| {
        let span = Span::of(reference.written, &design.text);
        while fences.next_if(|fence| fence.end <= span.start).is_some() {}
        let (key, path) = cut(reference.path, ".")?;
        let key = if key == "component" {
            "components"
        } else {
            key
        };
        let group = Group::ALL.into_iter().find(|group| group.key() == key)?;
        let is_name = path.ends_with(char::is_alphanumeric)
            && path
                .chars()
                .all(|c| c.is_alphanumeric() || "-_.".contains(c));
        (is_name && fences.peek().is_none_or(|fence| span.start < fence.start)).then_some(Mention {
            group,
            path,
            span,
        })
    })
}

fn comments(text: &Text) -> impl Iterator<Item = Span> {
    let starts = memchr::memmem::find_iter(text.as_bytes(), "<!--");
    let mut ends = memchr::memmem::find_iter(text.as_bytes(), "-->").peekable();
    starts.filter_map(move |start| {
        while ends.next_if(|&end| end < start).is_some() {}
        Some(text.span(start, *ends.peek()?))
    })
}
