//! New values from another design, such as one that was imported from a token file.

use super::address::Address;
use super::assign::{self, Assignment, Draft, Prose, as_written};
use super::{Edited, mentions, verify};
use crate::analysis::roles;
use crate::base::error::Result;
use crate::tokens::{Design, Group, Property, Rgba, Style, Tokens, is_same_value};

/// Gives `design` each value of `source`, and keeps its other tokens and its body.
pub(crate) fn update(design: &Design, source: &Design) -> Result<Edited> {
    let mut edited = Edited {
        design: design.clone(),
        notes: Vec::new(),
    };
    // The default theme comes first, as the others are overrides of it.
    let mut themes: Vec<_> = source.themes.iter().enumerate().collect();
    let counterpart = |design: &Design, index: usize| {
        let own = &source.themes[index];
        let by_name = design
            .themes
            .iter()
            .position(|other| own.name.is_some() && other.name == own.name);
        let is_alike = || roles::mode(&own.tokens) == roles::mode(design.tokens());
        let is_the_default = match own.tokens.mode {
            Some(_) => is_alike() && design.tokens().mode.is_none(),
            None => index == 0,
        };
        by_name.or(is_the_default.then_some(0))
    };
    themes.sort_by_key(|(index, _)| counterpart(design, *index) != Some(0));

    for (index, theme) in themes {
        let Some(target) = counterpart(&edited.design, index) else {
            let mut draft = Draft::new(&edited.design);
            for (address, value) in differing(&theme.tokens, edited.design.tokens()) {
                draft.insert(&address, theme.name.as_deref(), &value)?;
            }
            let after = draft.compile()?;
            verify::no_new_errors(&edited.design, &after)?;
            edited.design = after;
            continue;
        };
        // A reference stays, if it has the right value once the plain values are in.
        for replaces_references in [false, true] {
            let tokens = &edited.design.themes[target].tokens;
            let is_due = |address: &Address| {
                replaces_references || address.held(tokens).is_none_or(|held| held.alias.is_none())
            };
            let due = differing(&theme.tokens, tokens)
                .into_iter()
                .filter(|(own, _)| is_due(own));
            let assignments: Vec<_> = due
                .map(|(address, value)| Assignment {
                    address,
                    theme: target,
                    value,
                })
                .collect();
            let step = assign::apply(&edited.design, &assignments, Prose::Stays)?;
            edited.design = step.design;
        }
    }
    let replaced = verify::differences(design.tokens(), edited.design.tokens());
    let replaced = replaced.filter(|(own, ..)| own.id.group == Group::Colors);
    let replaced: Vec<_> = replaced
        .filter_map(|(_, old, _)| Rgba::parse(old))
        .collect();
    edited.notes = mentions::notes(&edited.design, &replaced);
    Ok(edited)
}

/// The values of `source` that `tokens` lacks or has otherwise.
fn differing(source: &Tokens, tokens: &Tokens) -> Vec<(Address, String)> {
    let mut found = Vec::new();
    for (mut address, new, old) in verify::differences(source, tokens) {
        let Some(held) = address.held(source).filter(|_| {
            old.is_none_or(|old| !is_same_value(old, new) && !is_restated(&address, source, tokens))
        }) else {
            continue;
        };
        if address.id.group == Group::Components && address.is_borrowed(source) {
            address.property = Some(Property::Typography);
        }
        let entry = (address.clone(), as_written(held, &address));
        if !found.contains(&entry) {
            found.push(entry);
        }
    }
    found
}

/// Token formats give a line height as a ratio and tracking in pixels, and quote fonts their own way.
fn is_restated(address: &Address, source: &Tokens, tokens: &Tokens) -> bool {
    const ROUNDING: f64 = 0.0005;
    let [Some(new), Some(old)] = [source, tokens].map(|own| {
        let mut styles = own.styles(address.id.group).iter();
        Some(&styles.find(|own| own.name() == address.id.name)?.value)
    }) else {
        return false;
    };
    let is_close = |read: fn(&Style) -> Option<f64>| {
        read(old)
            .zip(read(new))
            .is_some_and(|(a, b)| (a - b).abs() < ROUNDING)
    };
    let fonts = |style: &Style| {
        style
            .get(Property::FontFamily)
            .map(|css| css.replace(['"', '\''], ""))
    };
    match address.property {
        Some(Property::LineHeight) => is_close(Style::line_ratio),
        Some(Property::LetterSpacing) => is_close(Style::tracking_in_ems),
        Some(Property::FontFamily) => fonts(old) == fonts(new),
        _ => false,
    }
}
