//! What an edit did: to values, to roles and to contrast.

use foldhash::HashSet;

use super::address::Address;
use super::checks::{self, Check};
use super::verify;
use crate::analysis::roles::Scheme;
use crate::base::diagnostic::in_theme;
use crate::base::text::count;
use crate::tokens::color::contrast::{Level, format_ratio};
use crate::tokens::{Design, Group, Theme};

/// A line for each change. What a theme only shares with an earlier one is not repeated.
pub(crate) fn summary(before: &Design, after: &Design, level: Level) -> Vec<String> {
    let (mut lines, mut seen) = (Vec::new(), HashSet::default());
    for (index, new) in after.themes.iter().enumerate() {
        let was = before.themes.iter().position(|own| own.name == new.name);
        let Some(was) = was.or((index == 0).then_some(0)) else {
            lines.push(new_theme(after, index, level));
            continue;
        };
        let old = &before.themes[was];
        let pairs = pairs(
            &checks::of(before, was, level),
            checks::of(after, index, level),
        );
        let place = in_theme(new.name.as_deref().filter(|_| index > 0));
        let own = [values(old, new), roles(old, new), pairs].concat();
        let own = own.into_iter().filter(|line| seen.insert(line.clone()));
        lines.extend(own.map(|line| line + &place));
    }
    lines
}

fn values(old: &Theme, new: &Theme) -> Vec<String> {
    // A component that refers to a changed token says nothing new.
    let only_follows = |address: &Address| {
        let [old, new] =
            [old, new].map(|own| address.held(&own.tokens).and_then(|held| held.alias));
        address.id.group == Group::Components && old.is_some() && old == new
    };
    let changed =
        verify::differences(&old.tokens, &new.tokens).filter(|(own, ..)| !only_follows(own));
    let changed = changed.map(|(address, old, new)| match new {
        Some(new) => format!("{address}: {old} → {new}"),
        None => format!("{address}: removed"),
    });
    let added = verify::differences(&new.tokens, &old.tokens)
        .filter(|(own, _, old)| old.is_none() && !own.is_borrowed(&new.tokens));
    changed
        .chain(added.map(|(address, new, _)| format!("{address}: added as {new}")))
        .collect()
}

/// A name can be what gave a color its role.
pub(crate) fn changed_roles(before: &Design, after: &Design) -> Vec<String> {
    roles(&before.themes[0], &after.themes[0])
}

fn roles(old: &Theme, new: &Theme) -> Vec<String> {
    let [old, new] = [old, new].map(|own| Scheme::new(&own.tokens).roles());
    let changed = old
        .into_iter()
        .zip(new)
        .filter_map(|((role, old), (_, new))| {
            let [from, to] = [old, new].map(|own| own.name().unwrap_or("a mix"));
            (from != to && old.color != new.color)
                .then(|| format!("the {} role: {from} → {to}", role.key()))
        });
    changed.collect()
}

fn pairs(before: &[Check], after: Vec<Check>) -> Vec<String> {
    let changed = after.into_iter().filter_map(|check| {
        let old = before.iter().find(|own| own.subject == check.subject)?;
        let [from, to] = [old, &check].map(|own| format_ratio(own.ratio()));
        let way = if check.ratio() > old.ratio() {
            "better"
        } else {
            "worse"
        };
        let verdict = match (old.fails(), check.fails()) {
            (true, false) => ", now passes",
            (false, true) => ", now fails",
            (true, true) => ", still fails",
            (false, false) => "",
        };
        (from != to).then(|| format!("{way}: {}, {from} → {to}{verdict}", check.subject))
    });
    changed.collect()
}

fn new_theme(design: &Design, index: usize, level: Level) -> String {
    let theme = &design.themes[index];
    let changed = verify::differences(design.tokens(), &theme.tokens);
    let colors = changed
        .filter(|(own, ..)| own.id.group == Group::Colors)
        .count();
    let checks = checks::of(design, index, level);
    format!(
        "{}: a new theme with {} of its own, in which {} of {} pass",
        theme.name.as_deref().unwrap_or_default(),
        count(colors, "color"),
        checks.iter().filter(|own| !own.fails()).count(),
        count(checks.len(), "pair"),
    )
}
