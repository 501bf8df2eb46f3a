//! The bans of a design: those of `forbid`, and the plain don'ts of its prose.

mod lists;
mod plain;
#[cfg(test)]
mod tests;
mod uses;
mod words;

use std::cell::LazyCell;

use super::guidelines::Guidelines;
use crate::base::lines::Lines;
use crate::base::span::Span;
use crate::syntax::ignore::Suppressions;
use crate::syntax::inline;
use crate::tokens::{Ban, Design};
use uses::Uses;

/// The rule of `check` that enforces bans.
const RULE: &str = "forbidden";

/// Why code is not held to a don't.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unenforced {
    NamesNothing,
    Qualified,
    Exception,
    AboutAPart,
    Contradicted,
    Replaced,
    Ignored,
}

impl Unenforced {
    pub fn reason(self) -> &'static str {
        match self {
            Self::NamesNothing => "it names nothing that code shows",
            Self::Qualified => "it says more than a plain ban",
            Self::Exception => "it has an exception that code cannot show",
            Self::AboutAPart => "where it stands, it may be about one part alone",
            Self::Contradicted => "the design itself has one",
            Self::Replaced => "`forbid` replaces it",
            Self::Ignored => "a comment turns it off",
        }
    }
}

pub(crate) struct Bans {
    pub in_force: Vec<Ban>,
    /// Each don't that gives no ban, as plain text, and each ban that a don't loses.
    pub unenforced: Vec<(String, Span, Unenforced)>,
}

/// Those of `forbid`, and then the don'ts that code can be held to.
pub(crate) fn of(design: &Design) -> Vec<Ban> {
    Bans::of(design).in_force
}

/// With the statements that could ban something.
pub(crate) fn guidelines(design: &Design) -> Guidelines {
    Guidelines::with_statements(design, words::may_deny)
}

impl Bans {
    /// Where each don't stands, in order, whether or not it is enforced.
    #[cfg(feature = "gallery")]
    pub fn spans(&self) -> Vec<Span> {
        let unenforced = self.unenforced.iter().map(|&(_, span, _)| span);
        let mut all = Vec::from_iter(self.in_force.iter().map(|own| own.span).chain(unenforced));
        all.sort();
        all
    }

    pub fn of(design: &Design) -> Self {
        Self::in_guidelines(design, guidelines(design))
    }

    pub fn in_guidelines(design: &Design, guidelines: Guidelines) -> Self {
        let uses = LazyCell::new(|| Uses::of(design));
        let is_ignored = ignore_finder(design);
        let (mut in_force, mut unenforced) = (design.forbid.clone(), Vec::new());
        let Guidelines {
            donts, statements, ..
        } = guidelines;
        let mut rules = Vec::from_iter(donts.into_iter().chain(statements));
        rules.sort_by_key(|(_, dont)| (dont.span.file.0, dont.span.start));
        for (markdown, dont) in rules {
            let text = inline::plain(&markdown);
            let bans = match plain::bans_in(&dont, &text) {
                Ok(bans) => bans,
                Err(_) if dont.is_a_statement => continue,
                Err(why) => {
                    unenforced.push((text, dont.span, why));
                    continue;
                }
            };
            if is_ignored(dont.span) {
                unenforced.push((text, dont.span, Unenforced::Ignored));
                continue;
            }
            let has_several = bans.len() > 1;
            for ban in bans {
                let why = if design.forbid.iter().any(|own| own.what == ban.what) {
                    Unenforced::Replaced
                } else if uses.contradict(&ban) {
                    Unenforced::Contradicted
                } else {
                    in_force.push(ban);
                    continue;
                };
                let which = match has_several {
                    true => format!("{}, of: {text}", ban.summary()),
                    false => text.clone(),
                };
                unenforced.push((which, dont.span, why));
            }
        }
        Self {
            in_force,
            unenforced,
        }
    }
}

/// Says whether a `designmd-ignore` comment is about any line of a span.
fn ignore_finder(design: &Design) -> impl Fn(Span) -> bool + '_ {
    let parents = design.parents.iter().filter_map(|own| own.text.as_ref());
    let texts = [&design.text].into_iter().chain(parents);
    let files: Vec<_> = texts
        .map(|text| {
            let lines = Lines::new(text);
            (Suppressions::find(text, &lines), lines)
        })
        .collect();
    move |span| {
        let (comments, lines) = &files[span.file.0];
        let last = lines.number(span.end.saturating_sub(1));
        (lines.number(span.start)..=last).any(|line| comments.silences(RULE, line))
    }
}
