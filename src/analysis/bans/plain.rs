//! The bans in one don't. Every word of a banning clause must be accounted for.

use super::Unenforced;
use super::lists::plain_items;
use super::words::{Term, terms};
use crate::analysis::guidelines::{Dont, LEAD_IN};
use crate::syntax::inline;
use crate::tokens::{Ban, Banned, Effect, ElementKind};

type Places = Vec<ElementKind>;

/// What a clause bans, each thing with its elements, and the elements that it spares.
struct Clause {
    things: Vec<(Option<Banned>, Places)>,
    except: Places,
}

pub(super) fn bans_in(dont: &Dont, text: &str) -> Result<Vec<Ban>, Unenforced> {
    let rule = text.trim_start_matches(LEAD_IN);
    let is_listed = rule.len() < text.len() || rule.starts_with(['❌', '🚫']);
    let all = terms(rule);
    let clauses = clauses(&all);
    if !all.iter().any(is_a_thing) {
        return Err(Unenforced::NamesNothing);
    }
    let says_no = clauses[0].iter().any(is_a_negation);
    // In `Borders: thicker than a hair`, the first words are only a label.
    let is_implied = is_listed && !says_no && clauses[0].last() != Some(&Term::Colon);
    let remark = std::cell::LazyCell::new(|| terms(&inline::plain(&dont.remark)));

    let (mut bans, mut refusal) = (Vec::new(), Unenforced::Qualified);
    for (index, own) in clauses.iter().enumerate() {
        let is_implied = is_implied && index == 0;
        let clause = read(own, is_implied).or_else(|| read(&plain_items(own)?, is_implied));
        let Some(Clause { things, except }) = clause else {
            if own.iter().any(is_an_exception) {
                refusal = Unenforced::Exception;
            }
            // A later sentence may be about what this one names.
            let is_in_a_series = own.last() == Some(&Term::Comma) && !own.contains(&Term::Subject);
            // `Flat, no shadow` describes one level.
            if is_in_a_series && (!dont.is_a_statement || own.first() == Some(&Term::No)) {
                continue;
            }
            break;
        };
        for (what, only_in) in things {
            let Some(what) = what else { continue };
            let ban = Ban {
                what,
                only_in,
                except: except.clone(),
                why: Some(if says_no { rule } else { text }.to_owned()),
                span: dont.span,
                is_inferred: true,
            };
            let later = clauses[index + 1..].iter().copied();
            let named = Term::Thing(Some(ban.what.clone()));
            let remarks = remark.split(|term| *term == Term::Stop);
            let remarks = remarks.filter(|own| !dont.is_a_statement || own.contains(&named));
            if later.chain(remarks).any(|other| takes_back(other, &ban)) {
                refusal = Unenforced::Exception;
            } else {
                bans.push(ban);
            }
        }
    }
    match bans.is_empty() {
        true => Err(refusal),
        false if is_about_a_part(dont) => Err(Unenforced::AboutAPart),
        false => Ok(bans),
    }
}

fn is_a_thing(term: &Term) -> bool {
    matches!(term, Term::Thing(Some(_)))
}

fn is_a_negation(term: &Term) -> bool {
    matches!(term, Term::Not | Term::No)
}

fn is_an_exception(term: &Term) -> bool {
    matches!(term, Term::Except | Term::Excepted | Term::Unless)
}

/// Each ends with its mark. There are no more than a don't can plausibly have, and the last has the rest.
fn clauses(terms: &[Term]) -> Vec<&[Term]> {
    const MOST: usize = 32;
    let (mut clauses, mut start, mut has_begun) = (Vec::new(), 0, false);
    for (at, term) in terms.iter().enumerate() {
        let ends = match term {
            Term::Stop | Term::Colon => true,
            // After a final negation, a bracket can only give the reason.
            Term::Bracket => terms[..at].ends_with(&[Term::Not]) || is_an_aside(&terms[at + 1..]),
            Term::Comma => matches!(
                terms.get(at + 1),
                Some(Term::No | Term::Not | Term::Use | Term::Reason)
            ),
            _ => {
                // `Avoid:` goes on after its mark.
                has_begun |= !is_a_negation(term) && *term != Term::Use;
                false
            }
        };
        if ends && has_begun && clauses.len() < MOST {
            clauses.push(&terms[start..=at]);
            (start, has_begun) = (at + 1, false);
        }
    }
    clauses.push(&terms[start..]);
    clauses
}

/// Whether a bracket gives the reason or what to use instead, and the sentence ends with it.
fn is_an_aside(rest: &[Term]) -> bool {
    let mut words = rest.iter().filter(|term| **term != Term::Filler);
    matches!(words.next(), Some(Term::Use | Term::Reason))
        && matches!(
            words.skip_while(|term| **term != Term::BracketEnd).nth(1),
            None | Some(Term::Stop)
        )
}

/// `None` unless the clause is one negation of things, with nothing but elements to narrow it.
fn read(clause: &[Term], is_implied: bool) -> Option<Clause> {
    let is_silent = |term: &&Term| {
        matches!(
            term,
            Term::Filler
                | Term::Stop
                | Term::Colon
                | Term::Bracket
                | Term::BracketEnd
                | Term::Plural
        )
    };
    let terms: Vec<_> = clause.iter().filter(|term| !is_silent(term)).collect();
    let mut things: Vec<(Option<Banned>, Places)> = Vec::new();
    let (mut leading, mut except) = (Places::new(), Places::new());
    let (mut negations, mut is_excepting) = (usize::from(is_implied), false);
    // The things from here on take the next elements.
    let mut open = 0;
    // The last thing or element, and the last word since then that links it to the next.
    let (mut last, mut link): (Option<&Term>, Option<&Term>) = (None, None);

    for (at, &term) in terms.iter().enumerate() {
        let is_joined = matches!(link, Some(Term::And | Term::Comma));
        let before_a_place = matches!(terms.get(at + 1), Some(Term::Place(_)));
        match (term, last) {
            // `No` is also Portuguese for `on the`.
            (Term::No, _) if before_a_place && terms.get(at + 2) == Some(&&Term::Use) => {
                return None;
            }
            (Term::No, _) if terms[..at] == [&Term::Use] || at == 0 => negations += 1,
            (Term::No, Some(Term::Thing(_))) if before_a_place && link.is_none() => {}
            (Term::Not, _) if things.is_empty() || at + 1 == terms.len() => negations += 1,
            (Term::Not, _) if terms[at + 1..] == [&Term::Use] => negations += 1,
            (Term::Use, _) => {}
            (Term::On | Term::And | Term::Comma, _) => {
                link = link.filter(|_| is_joined).or(Some(term))
            }
            (Term::Except, _) => (is_excepting, last, link) = (true, None, None),
            (Term::Excepted, Some(Term::Place(_))) if things.is_empty() => {
                except.append(&mut leading)
            }
            // `pure black (#000)`.
            (Term::Thing(Some(_)), Some(same)) if same == term => link = None,
            // `pill buttons (rounded-full)`.
            (Term::Thing(what), Some(Term::Place(_)))
                if link.is_none()
                    && at + 1 == terms.len()
                    && matches!(&things[..], [(own, _)] if own == what) => {}
            (Term::Elsewhere, Some(Term::Place(_))) if is_joined && !is_excepting => link = None,
            // `gradient borders`, `cards and shadows`.
            (Term::Thing(_), Some(Term::Thing(_))) if !is_joined => return None,
            (Term::Thing(_), Some(Term::Place(_))) if is_joined == things.is_empty() => {
                return None;
            }
            (Term::Thing(_), _) if is_excepting && !things.is_empty() => return None,
            (Term::Thing(what), _) => {
                if matches!(last, Some(Term::Place(_))) {
                    open = things.len();
                }
                things.push((what.clone(), Places::new()));
                (is_excepting, last, link) = (false, Some(term), None);
            }
            // `shadows or cards`, `card titles`.
            (Term::Place(_), Some(Term::Thing(_))) if is_joined => return None,
            (Term::Place(_), Some(Term::Place(_))) if !is_joined => return None,
            (Term::Place(kinds), _) => {
                match &mut things[open..] {
                    _ if is_excepting => except.extend(kinds),
                    [] => leading.extend(kinds),
                    _ if !leading.is_empty() => return None,
                    open => open.iter_mut().for_each(|(_, own)| own.extend(kinds)),
                }
                (last, link) = (Some(term), None);
            }
            _ => return None,
        }
    }
    things.iter_mut().for_each(|(_, own)| own.extend(&leading));
    let is_cut_short = link == Some(&Term::On) || is_excepting && except.is_empty();
    (negations == 1 && !things.is_empty() && !is_cut_short).then_some(Clause { things, except })
}

/// Whether a later clause allows some of what was banned.
fn takes_back(clause: &[Term], ban: &Ban) -> bool {
    let places = || {
        clause.iter().flat_map(|term| match term {
            Term::Place(kinds) => &kinds[..],
            _ => &[],
        })
    };
    let only = clause.iter().position(|term| *term == Term::Only);
    // `Pills are for badges` leaves a ban on buttons whole.
    let is_elsewhere = !ban.only_in.is_empty()
        && (only.is_some() || places().next().is_some())
        && !places().any(|kind| ban.only_in.contains(kind));
    // `Only in the hero`, as opposed to `solid colors only`.
    let limits = only.is_some_and(|at| at == 0 || clause[at..].contains(&Term::On));
    // `Use an ambient shadow`. A color has no kinds, so to name it again is to give the reason.
    let again = clause.iter().position(|term| match (term, &ban.what) {
        (Term::Thing(Some(Banned::Effect(Effect::Glows))), Banned::Effect(Effect::Shadows)) => true,
        (Term::Thing(Some(what)), Banned::Effect(_)) => *what == ban.what,
        _ => false,
    });
    let wants_one = again.is_some_and(|at| !clause[..at].iter().any(is_a_negation));
    clause.iter().any(is_an_exception) || (limits || wants_one) && !is_elsewhere
}

/// Whether the headings above, or the words before it, make a don't one about the logo or the like.
fn is_about_a_part(dont: &Dont) -> bool {
    let names_a_part = |terms: &[Term]| {
        let is_a_part = |term: &Term| matches!(term, Term::Subject | Term::Place(_));
        terms.iter().any(is_a_part)
    };
    let is_general = |term: &Term| matches!(term, Term::Whole | Term::Thing(_));
    dont.follows_a_subject
        || dont.titles.iter().any(|(title, is_of_rules)| {
            let terms = terms(title);
            names_a_part(&terms) || !is_of_rules && !terms.iter().any(is_general)
        })
}
