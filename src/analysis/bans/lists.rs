//! A list of things in which some have words that we do not know.

use super::words::Term;
use crate::tokens::{Banned, Effect};

/// In words. A longer item may hide a condition.
const LONGEST_ITEM: usize = 3;

/// The clause with only those items that no unknown word can narrow: `gradients` and `emoji` of
/// `gradients, mascots or emoji`, but nothing of `gradients or mascots behind text`.
pub(super) fn plain_items(clause: &[Term]) -> Option<Vec<Term>> {
    let is_said = |term: &&Term| !matches!(term, Term::Filler | Term::Stop | Term::Colon);
    let terms = Vec::from_iter(clause.iter().filter(is_said).cloned());
    let is_the_opening = |term: &Term| matches!(term, Term::Not | Term::No | Term::Use);
    let (opening, list) = terms.split_at(terms.iter().position(|term| !is_the_opening(term))?);
    let items = list.split(|term| matches!(term, Term::And | Term::Comma));
    let items = Vec::from_iter(items.filter(|item| !item.is_empty()));

    let last = *items.last()?;
    // Any other ending may be about every item: `degradados fuertes`, `glows near borders`.
    let noun = last.strip_suffix(&[Term::Plural]).unwrap_or(last);
    let ends_the_list = matches!(noun, [Term::Thing(_)] | [_, Term::Thing(_)])
        || list.ends_with(&[Term::And, Term::Unknown]);
    if !is_bare(items[0]) || !ends_the_list || !items.iter().all(|item| is_a_noun(item)) {
        return None;
    }

    let mut kept = opening.to_vec();
    let mut follows_an_adjective = false;
    for item in items {
        // `gradient or thick borders`.
        let may_be_an_adjective = !is_bare(last) && last.len() > 1 && !item.contains(&Term::Plural);
        // `thick outlines or shadows`. Emoji is neither an adjective, nor does it come in kinds.
        let is_emoji = item[0] == Term::Thing(Some(Banned::Effect(Effect::Emoji)));
        if is_bare(item) && (is_emoji || !follows_an_adjective && !may_be_an_adjective) {
            kept.extend([item[0].clone(), Term::And]);
        }
        follows_an_adjective |= !is_bare(item) && item.len() > 1;
    }
    Some(kept)
}

fn is_bare(item: &[Term]) -> bool {
    matches!(item, [Term::Thing(_)] | [Term::Thing(_), Term::Plural])
}

fn is_a_noun(item: &[Term]) -> bool {
    let words = || item.iter().filter(|term| **term != Term::Plural);
    let can_name = |term: &Term| {
        matches!(
            term,
            Term::Unknown | Term::Thing(_) | Term::Subject | Term::Whole
        )
    };
    words().count() <= LONGEST_ITEM && words().all(can_name)
}
