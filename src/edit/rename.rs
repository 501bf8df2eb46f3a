//! A new name for a token, in one file of those that share it.

use super::mentions::whole_words;
use super::verify::{self, refusal};
use super::yaml::rename_key;
use crate::analysis::symbols::{Symbols, unquoted};
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::span::{Edit, Span};
use crate::compile::{pins, token_name};
use crate::tokens::css::identifier;
use crate::tokens::{Design, Role, Theme, TokenId};

/// The key that a rename replaces.
pub(crate) fn key_of<'a>(design: &'a Design, id: &TokenId) -> Result<&'a str> {
    let definition = Symbols::of(design)
        .definition(id)
        .filter(|definition| !definition.is_inferred);
    let key = definition.map(|definition| unquoted(definition.key_span, design));
    key.filter(|key| id.name.ends_with(&*token_name(key)))
        .ok_or_else(|| {
            Error::new(format!(
                "{} has no key of its own to rename; `designmd import` writes one",
                code(&id.name)
            ))
        })
}

/// What the token is once its key is `new_key`. A nested token keeps the keys above it.
pub(crate) fn renamed(design: &Design, id: &TokenId, new_key: &str) -> Result<TokenId> {
    let old_key = key_of(design, id)?;
    if new_key.is_empty() || identifier(new_key) != new_key {
        return Err(Error::new(format!(
            "{} is no name for a token; use letters, digits and hyphens",
            code(new_key)
        )));
    }
    let outer = id
        .name
        .strip_suffix(&*token_name(old_key))
        .unwrap_or_default();
    let renamed = TokenId {
        name: token_name(&format!("{outer}{new_key}")),
        ..*id
    };
    match Symbols::of(design)
        .definition(&renamed)
        .filter(|_| renamed != *id)
    {
        Some(rival) => Err(Error::new(format!(
            "{} has {} already",
            design.file_name,
            code(&rival.path)
        ))),
        None => Ok(renamed),
    }
}

/// The edits to the design's own file, in order.
pub(crate) fn edits(design: &Design, id: &TokenId, new_key: &str) -> Result<Vec<Edit>> {
    let (old_key, new) = (key_of(design, id)?, renamed(design, id, new_key)?);
    let (symbols, text) = (Symbols::of(design), &design.text);
    let keys = symbols.keys().into_iter().filter(|(own, _)| own == id);
    let keys = keys.map(|(_, span)| match unquoted(span, design) == old_key {
        true => rename_key(text, span, new_key),
        false => rename_key(text, span, &new.name),
    });

    let references = symbols.references().filter(|own| own.id == *id);
    let names = references
        .map(|own| own.name)
        .chain(without_braces(design, id));
    let names = names.map(|span| match span.slice(text).strip_suffix(old_key) {
        Some(outer) => Edit::new(span, format!("{outer}{new_key}")),
        None => Edit::new(span, &*new.name),
    });
    let mut edits: Vec<_> = keys.chain(names).collect();
    edits.sort();
    edits.dedup_by(|later, first| later.span.start < first.span.end);
    Ok(edits)
}

/// The token's name in a bare path such as `colors.accent`, and where a pin or a value has no group.
fn without_braces(design: &Design, id: &TokenId) -> Vec<Span> {
    let (text, group) = (&design.text, id.group.key());
    let path = format!("{group}.{}", id.name);
    let paths = whole_words(text, &path).map(|own| text.span(own.start + group.len() + 1, own.end));

    let roles = design
        .metadata(pins::KEY)
        .into_iter()
        .flat_map(|own| own.entries());
    let pins = roles.flat_map(|own| std::iter::once(own).chain(own.node.entries()));
    let pins = pins.filter_map(|pin| {
        let is_it = Role::named(&pin.key)?.group() == id.group && pin.node.text()? == id.name;
        let written = (is_it && pin.node.span.is_own()).then(|| pin.node.span.slice(text))?;
        Some(Span::of(written.matches(&*id.name).next()?, text))
    });
    let values = design.themes.iter().flat_map(|Theme { tokens, .. }| {
        let simple = tokens
            .simple(id.group)
            .into_iter()
            .map(|own| (own.span, own.alias));
        let fields = tokens.components.iter().flat_map(|own| &own.value.fields);
        simple.chain(fields.map(|own| (own.span, own.alias.as_ref())))
    });
    let values = values.filter(|(span, alias)| span.is_own() && *alias == Some(id));
    let values = values
        .map(|(span, _)| unquoted(span, design))
        .filter(|own| *own == id.name);
    paths
        .chain(pins)
        .chain(values.map(|own| Span::of(own, text)))
        .collect()
}

/// Fails unless every value is as it was, with `old`'s now under `new`.
pub(crate) fn verify(before: &Design, after: &Design, old: &TokenId, new: &TokenId) -> Result<()> {
    verify::no_new_errors(before, after)?;
    if before.theme_names() != after.theme_names() {
        return Err(refusal("the themes would be read otherwise"));
    }
    for (first, second) in before.themes.iter().zip(&after.themes) {
        for (mut address, css, _) in verify::differences(&first.tokens, &second.tokens) {
            let path = code(&address.to_string());
            if address.id == *old {
                address.id = new.clone();
            }
            if address
                .held(&second.tokens)
                .is_none_or(|held| held.css != css)
            {
                return Err(refusal(&format!(
                    "{path} would lose its value in {}",
                    before.file_name
                )));
            }
        }
    }
    Ok(())
}
