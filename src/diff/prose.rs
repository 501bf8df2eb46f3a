//! What changed in the body: its do's and don'ts, and its sections.

use indexmap::IndexMap;
use serde::Serialize;

use super::keys_of_both;
use crate::analysis::guidelines::Guidelines;
use crate::syntax::inline;
use crate::tokens::Design;

/// The share of letter pairs from which one sentence is a rewording of another.
const REWORDING: f64 = 0.6;
/// Each sentence that went is compared with each that came, and those beyond this stay unpaired.
const MAX_COMPARISONS: usize = 40_000;

/// A do or a don't that was added, removed or reworded, as plain text.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct GuidelineChange {
    pub before: Option<String>,
    pub after: Option<String>,
}

/// Each sentence, and whether it is a do or a don't. The others count only as what one was or
/// became, as `Always use gradients` does outside a list of do's.
fn sentences(design: &Design) -> IndexMap<String, bool> {
    let guidelines = Guidelines::with_statements(design, |_| true);
    let rules = guidelines.dos.iter().chain(guidelines.donts.keys());
    let mut all: IndexMap<_, _> = rules.map(|rule| (inline::plain(rule), true)).collect();
    for (statement, _) in &guidelines.statements {
        all.entry(inline::plain(statement)).or_insert(false);
    }
    all
}

pub(super) fn guideline_changes(before: &Design, after: &Design) -> Vec<GuidelineChange> {
    let (old, new) = (sentences(before), sentences(after));
    let only_in = |own: &IndexMap<String, bool>, other: &IndexMap<String, bool>| {
        let mut own = own.clone();
        own.retain(|text, _| !other.contains_key(text));
        Vec::from_iter(own)
    };
    let (gone, came) = (only_in(&old, &new), only_in(&new, &old));

    let [old_pairs, new_pairs] =
        [&gone, &came].map(|all| Vec::from_iter(all.iter().map(|(text, _)| letter_pairs(text))));
    let all_pairs = (0..gone.len()).flat_map(|from| (0..came.len()).map(move |to| (from, to)));
    let mut likely: Vec<_> = all_pairs
        .filter(|&(from, to)| gone[from].1 || came[to].1)
        .take(MAX_COMPARISONS)
        .map(|(from, to)| (likeness(&old_pairs[from], &new_pairs[to]), from, to))
        .filter(|(likeness, ..)| *likeness >= REWORDING)
        .collect();
    likely.sort_by(|first, second| second.0.total_cmp(&first.0));

    let mut gone: Vec<_> = gone.into_iter().map(Some).collect();
    let mut sources = vec![None; came.len()];
    for (_, from, to) in likely {
        if sources[to].is_none() {
            sources[to] = gone[from].take().map(|(text, _)| text);
        }
    }

    let removed = gone.into_iter().flatten().filter(|(_, is_rule)| *is_rule);
    let removed = removed.map(|(text, _)| (Some(text), None));
    let others = (sources.into_iter().zip(came))
        .filter(|(source, (_, is_rule))| source.is_some() || *is_rule)
        .map(|(source, (text, _))| (source, Some(text)));
    let all = others.chain(removed);
    all.map(|(before, after)| GuidelineChange { before, after })
        .collect()
}

/// Sorted, so that two sentences are compared in one pass.
fn letter_pairs(text: &str) -> Vec<u64> {
    let letters = text.chars().filter(|letter| !letter.is_whitespace());
    let letters: Vec<_> = letters.map(u64::from).collect();
    let mut pairs: Vec<_> = letters
        .windows(2)
        .map(|two| two[0] << 32 | two[1])
        .collect();
    pairs.sort_unstable();
    pairs
}

/// The Sørensen–Dice coefficient. That of `strsim` would split each sentence again for every other.
fn likeness(first: &[u64], second: &[u64]) -> f64 {
    let (mut left, mut right, mut shared) = (0, 0, 0);
    while left < first.len() && right < second.len() {
        let (one, other) = (first[left], second[right]);
        shared += usize::from(one == other);
        left += usize::from(one <= other);
        right += usize::from(one >= other);
    }
    2.0 * shared as f64 / (first.len() + second.len()) as f64
}

/// The titles of the `##` sections that were added, removed or edited.
pub(super) fn edited_sections(before: &Design, after: &Design) -> Vec<String> {
    let (old, new) = (words_by_section(before), words_by_section(after));
    let edited = keys_of_both(&old, &new).filter(|title| old.get(*title) != new.get(*title));
    edited.map(|title| (*title).to_owned()).collect()
}

fn words_by_section(design: &Design) -> IndexMap<&str, Vec<&str>> {
    let mut all = IndexMap::<_, Vec<_>>::new();
    let mut headings = design.markdown().sections().peekable();
    while let Some(heading) = headings.next() {
        let end = headings
            .peek()
            .map_or(design.text.len(), |next| next.span.start);
        let text = design.text.span(heading.span.end, end).slice(&design.text);
        let words = all.entry(heading.title.as_str()).or_default();
        words.extend(text.split_whitespace());
    }
    all
}
