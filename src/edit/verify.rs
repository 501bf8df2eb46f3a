//! Whether an edited design is what was asked for, and no more.

use foldhash::HashMap;

use super::address::Address;
use super::assign::{Assignment, as_written};
use crate::base::diagnostic::{Severity, code};
use crate::base::error::{Error, Result};
use crate::lint::{self, Finding};
use crate::tokens::{Design, Group, Property, Tokens, is_same_value};

pub(super) fn refusal(reason: &str) -> Error {
    Error::new(format!("nothing was changed: {reason}"))
}

/// Fails with the first error that the edit brings.
pub(crate) fn no_new_errors(before: &Design, after: &Design) -> Result<()> {
    let errors = |design| {
        let mut findings = lint::lint(design);
        findings.retain(|own| own.severity == Severity::Error || own.rule == "broken-ref");
        findings
    };
    let new = errors(after);
    let old = if new.is_empty() {
        Vec::new()
    } else {
        errors(before)
    };
    let count = |all: &[Finding], rule| all.iter().filter(|own| own.rule == rule).count();
    let grown = new
        .iter()
        .filter(|own| count(&new, own.rule) > count(&old, own.rule));
    match grown.min_by_key(|own| old.iter().any(|old| old.message() == own.message())) {
        Some(finding) => Err(refusal(&match finding.help() {
            Some(help) => format!("{}; {help}", finding.message()),
            None => finding.message().to_owned(),
        })),
        None => Ok(()),
    }
}

/// Each value of `before` that `after` lacks or has otherwise.
pub(super) fn differences<'a>(
    before: &'a Tokens,
    after: &'a Tokens,
) -> impl Iterator<Item = (Address, &'a str, Option<&'a str>)> {
    let new: HashMap<_, _> = after.values().collect();
    before.values().filter_map(move |(key, old)| {
        let new = new.get(&key).copied();
        (new != Some(old)).then(|| (Address::new(key.0, key.1, key.2), old, new))
    })
}

pub(super) fn assigned(before: &Design, after: &Design, assignments: &[Assignment]) -> Result<()> {
    no_new_errors(before, after)?;
    if before.theme_names() != after.theme_names() {
        return Err(refusal("the themes would be read otherwise"));
    }
    for Assignment {
        address,
        theme,
        value,
    } in assignments
    {
        let [old, new] = [before, after].map(|own| address.held(&own.themes[*theme].tokens));
        // The compiler may spell a value otherwise, as `8px` for `8`.
        let has_taken = new.is_some_and(|new| {
            let written = new.span.slice(after.text_at(new.span));
            is_same_value(new.css, value)
                || written.contains(&**value)
                || as_written(new, address) == *value
                || !new.definition.is_inferred && old.is_none_or(|old| old.css != new.css)
        });
        if !has_taken {
            let (value, path) = (code(value), code(&address.to_string()));
            return Err(refusal(&format!("{value} would not be read as {path}")));
        }
    }

    for (old, new) in before.themes.iter().zip(&after.themes) {
        for (address, _, value) in differences(&old.tokens, &new.tokens) {
            let mut own = assignments
                .iter()
                .filter(|own| own.address.id == address.id);
            let is_expected = match value {
                None => own.any(|own| own.address.property == Some(Property::Typography)),
                Some(_) => own.next().is_some() || can_follow(&address, &old.tokens),
            };
            if !is_expected {
                let fate = if value.is_some() {
                    "change too"
                } else {
                    "be lost"
                };
                return Err(refusal(&format!(
                    "{} would {fate}",
                    code(&address.to_string())
                )));
            }
        }
    }
    Ok(())
}

/// YAML that was not touched changes only through a reference or an alias. In prose, a component
/// or an effect repeats a color's value, and another color has nothing to do with it.
fn can_follow(address: &Address, tokens: &Tokens) -> bool {
    let repeats = [
        Group::Components,
        Group::Shadows,
        Group::Gradients,
        Group::Borders,
    ];
    repeats.contains(&address.id.group)
        || address
            .held(tokens)
            .is_some_and(|held| !held.definition.is_inferred || held.alias.is_some())
}

pub(super) fn removed(before: &Design, after: &Design, gone: &Address) -> Result<()> {
    no_new_errors(before, after)?;
    let name = |address: &Address| code(&address.to_string());
    if *before.text == *after.text {
        return Err(refusal(&format!("{} has no key of its own", name(gone))));
    }
    for old in &before.themes {
        let new = after.themes.iter().find(|own| own.name == old.name);
        let new = new.map_or(after.tokens(), |own| &own.tokens);
        let mut others = differences(&old.tokens, new);
        let other = others.find(|(own, _, value)| own.id != gone.id && value.is_none());
        if let Some((other, ..)) = other {
            return Err(refusal(&format!("{} would be lost too", name(&other))));
        }
    }
    Ok(())
}
