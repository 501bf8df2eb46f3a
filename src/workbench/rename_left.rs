//! The mentions of an old name that a rename cannot be sure of, and leaves to the author.

use std::collections::BTreeSet;

use crate::base::diagnostic::code;
use crate::base::lines::Lines;
use crate::base::span::{Span, Text};
use crate::tokens::{Design, TokenId};

/// Lists the lines `within` a file that have the token's name, outside the spans that are `settled`.
pub(super) fn note(
    (file, text): (&str, &Text),
    within: &[Span],
    settled: &[Span],
    design: &Design,
    id: &TokenId,
) -> Option<String> {
    // `Gold Dark`, `gold_dark` and `gold.dark` all look like `gold-dark`.
    let plain = |text: &str| text.to_ascii_lowercase().replace(['_', '.', ' '], "-");
    let (name, all) = (plain(&id.name), plain(text));
    let own_path = plain(&format!("{}.{}", id.group.key(), id.name));
    let longer: BTreeSet<_> = (design.tokens().values())
        .flat_map(|((group, own, _), _)| [format!("{}.{own}", group.key()), own.to_string()])
        .map(|own| plain(&own))
        .chain(["design-md".to_owned()])
        .filter(|own| own.contains(&name) && *own != name && *own != own_path)
        .collect();
    let is_another_name = |at: usize| {
        longer.iter().any(|other| {
            let mut starts = other
                .match_indices(&name)
                .map(|(own, _)| at.checked_sub(own));
            starts.any(|start| {
                let written = start.and_then(|own| text.get(own..own + other.len()));
                written.is_some_and(|own| !own.contains(' ') && plain(own) == *other)
            })
        })
    };
    let is_a_boundary = |at: usize| {
        let sides = text[..at]
            .chars()
            .next_back()
            .zip(text[at..].chars().next());
        sides.is_none_or(|(left, right)| {
            !left.is_alphanumeric()
                || !right.is_alphanumeric()
                || left.is_lowercase() && right.is_uppercase()
        })
    };
    let has = |spans: &[Span], at: usize| spans.iter().any(|own| own.range().contains(&at));

    let lines = Lines::new(text);
    let left: BTreeSet<_> = [name.clone(), name.replace('-', "")]
        .iter()
        .flat_map(|own| all.match_indices(own.as_str()))
        .filter(|(at, own)| is_a_boundary(*at) && is_a_boundary(at + own.len()))
        .filter(|(at, _)| has(within, *at) && !has(settled, *at) && !is_another_name(*at))
        .map(|(at, _)| lines.number(at))
        .collect();
    let places: Vec<_> = left.iter().map(|line| format!("{file}:{line}")).collect();
    (!places.is_empty()).then(|| format!("{} is still at {}", code(&id.name), places.join(", ")))
}
