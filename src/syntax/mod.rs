//! Text to structure. Nothing here fails: a fault is recorded, and the rest is still read.

pub(crate) mod front_matter;
pub(crate) mod inline;
pub(crate) mod outline;
pub(crate) mod reference;
pub(crate) mod yaml;

use crate::span::Span;

/// The lines of `within` without their endings, each with the offset where the next one starts.
pub(crate) fn lines(text: &str, within: Span) -> impl Iterator<Item = (&str, usize)> + Clone {
    within
        .slice(text)
        .split_inclusive('\n')
        .map(move |line| (line.trim_end_matches(['\r', '\n']), Span::of(line, text).end))
}
