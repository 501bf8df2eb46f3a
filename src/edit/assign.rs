//! Writes values into a design's own file: where they stand, or else as overrides.

use std::collections::BTreeMap;

use super::address::Address;
use super::yaml::{Editor, path_of_key, paths_to};
use super::{Edited, mentions, verify};
use crate::analysis::symbols::{Symbols, yaml_spans, yaml_trees};
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::span::{self, Edit, Span};
use crate::base::text::newline;
use crate::compile::{recompile, synonyms};
use crate::syntax::reference;
use crate::syntax::yaml::Node;
use crate::tokens::color::find_literals;
use crate::tokens::{Design, Group, Origin, Property, Simple, is_same_value};

#[derive(Clone)]
pub(super) struct Assignment {
    pub address: Address,
    /// An index of the design's themes.
    pub theme: usize,
    pub value: String,
}

/// What becomes of the mentions of an old value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Prose {
    Follows,
    Stays,
}

/// A path in one of the file's blocks of YAML, the front matter being the first.
type Place = (usize, Vec<String>);

/// The changes to one file, before they are made.
pub(super) struct Draft<'a> {
    design: &'a Design,
    trees: Vec<Node>,
    /// `None` removes the entry.
    entries: Vec<(Place, Option<String>)>,
    in_prose: Vec<Edit>,
}

pub(super) fn apply(design: &Design, assignments: &[Assignment], prose: Prose) -> Result<Edited> {
    let changes = |own: &&Assignment| {
        let held = own.address.held(&design.themes[own.theme].tokens);
        held.is_none_or(|held| as_written(held, &own.address) != own.value)
    };
    let assignments: Vec<_> = assignments.iter().filter(changes).cloned().collect();
    let drafted = || -> Result<_> {
        let mut draft = Draft::new(design);
        for assignment in &assignments {
            draft.assign(assignment)?;
            for kept in kept_in_other_themes(design, assignment, &assignments) {
                draft.assign(&kept)?;
            }
        }
        Ok(draft)
    };
    // The prose needs the unit that the compiler gives a bare number.
    let mut as_read = assignments.clone();
    let is_bare = |own: &Assignment| own.value.parse::<f64>().is_ok();
    if prose == Prose::Follows && as_read.iter().any(is_bare) {
        let after = drafted()?.compile()?;
        for own in as_read.iter_mut().filter(|own| is_bare(own)) {
            let theme = after.themes.get(own.theme);
            if let Some(held) = theme.and_then(|theme| own.address.held(&theme.tokens)) {
                own.value = held.css.to_owned();
            }
        }
    }
    let mut draft = drafted()?;
    let (edits, left) = mentions::follow(design, &as_read, prose);
    draft.in_prose.extend(edits);

    let after = draft.compile()?;
    verify::assigned(design, &after, &assignments)?;
    Ok(Edited {
        notes: mentions::notes(&after, &left),
        design: after,
    })
}

pub(super) fn remove(design: &Design, address: &Address) -> Result<Edited> {
    let mut draft = Draft::new(design);
    let (symbols, name) = (Symbols::of(design), code(&address.to_string()));
    let definition = symbols.definition(&address.id);
    if let Some(parent) = definition.and_then(|own| design.parent_at(own.key_span)) {
        return Err(Error::new(format!(
            "{name} is inherited; remove it from {}",
            parent.name
        )));
    }
    if definition.is_some_and(|own| own.is_inferred) {
        return Err(Error::new(format!(
            "{name} is read from the prose; remove it there"
        )));
    }
    for (_, key) in symbols
        .keys()
        .into_iter()
        .filter(|(id, _)| *id == address.id)
    {
        for (block, root) in draft.trees.iter().enumerate() {
            let Some((mut keys, node)) = path_of_key(root, key) else {
                continue;
            };
            if address.property.is_some() {
                let mut written = node.entries().iter().map(|own| &*own.key);
                match written
                    .find(|key| synonyms::property(key, address.id.group) == address.property)
                {
                    Some(key) => keys.push(key.to_owned()),
                    None => continue,
                }
            }
            draft.entries.push(((block, keys), None));
        }
    }
    let after = draft.compile()?;
    verify::removed(design, &after, address)?;
    Ok(Edited {
        design: after,
        notes: Vec::new(),
    })
}

/// A reference as a reference, and any other value as its CSS.
pub(super) fn as_written(held: Simple<'_>, address: &Address) -> String {
    let is_one_field = address.property.is_some_and(Property::is_typographic);
    match held.alias {
        Some(id) if id.group == Group::Typography && is_one_field => held.css.to_owned(),
        Some(id) if !matches!(address.property, Some(Property::Border | Property::Outline)) => {
            format!("{{{}.{}}}", id.group.key(), id.name)
        }
        _ => held.css.to_owned(),
    }
}

/// A plain value replaces a reference, or a parent's value, in every theme. Those that had
/// another value are given it anew.
fn kept_in_other_themes(design: &Design, new: &Assignment, all: &[Assignment]) -> Vec<Assignment> {
    let address = &new.address;
    let is_plain = new.theme == 0 && reference::whole(&new.value).is_none();
    let Some(default) = address.held(design.tokens()).filter(|_| new.theme == 0) else {
        return Vec::new();
    };
    let others = design.themes.iter().enumerate().skip(1);
    let kept = others.filter_map(|(theme, own)| {
        let held = address.held(&own.tokens)?;
        let would_be_lost = match held.span == default.span {
            true => is_plain && !is_same_value(held.css, default.css),
            false => !held.span.is_own() && !default.span.is_own(),
        };
        let is_assigned = all
            .iter()
            .any(|own| own.theme == theme && own.address == *address);
        (would_be_lost && !is_assigned).then(|| Assignment {
            address: address.clone(),
            theme,
            value: as_written(held, address),
        })
    });
    kept.collect()
}

fn last_key(held: Simple<'_>) -> &str {
    held.definition.path.rsplit('.').next().unwrap_or_default()
}

impl<'a> Draft<'a> {
    pub fn new(design: &'a Design) -> Self {
        Self {
            design,
            trees: yaml_trees(design),
            entries: Vec::new(),
            in_prose: Vec::new(),
        }
    }

    fn assign(&mut self, assignment: &Assignment) -> Result<()> {
        let Assignment { address, value, .. } = assignment;
        let (design, group) = (self.design, address.id.group);
        if address.property.is_none() && matches!(group, Group::Typography | Group::Components) {
            let example = if group == Group::Typography {
                "fontSize"
            } else {
                "textColor"
            };
            return Err(Error::new(format!(
                "name one property of it, as in `{address}.{example}`"
            )));
        }
        let theme = &design.themes[assignment.theme];
        let name = theme.name.as_deref();
        let default = address.held(design.tokens()).map(|held| held.span);
        let own = address.held(&theme.tokens).filter(|held| {
            held.span.is_own()
                && !address.is_borrowed(&theme.tokens)
                && (assignment.theme == 0 || Some(held.span) != default)
        });
        let Some(held) = own else {
            return self.insert(address, name.filter(|_| assignment.theme > 0), value);
        };

        match self.place_of(held, name) {
            Some((place, node)) => {
                let is_a_shorthand = address.property.is_some()
                    && place.1.last().is_some_and(|key| key == last_key(held));
                let shorthand = node
                    .text()
                    .filter(|text| is_a_shorthand && text.contains(held.css));
                let new = shorthand.map_or(value.clone(), |text| text.replacen(held.css, value, 1));
                self.entries.push((place, Some(new)));
            }
            None => {
                let written = held.span.slice(&design.text);
                let mut parts = find_literals(written)
                    .into_iter()
                    .chain(written.matches(held.css));
                let part = parts.find(|part| is_same_value(part, held.css));
                let span = part.map_or(held.span, |part| Span::of(part, &design.text));
                self.in_prose.push(Edit::new(span, value));
            }
        }
        Ok(())
    }

    /// Adds a value to the front matter, for the default theme or for the one that is named.
    pub fn insert(&mut self, address: &Address, theme: Option<&str>, value: &str) -> Result<()> {
        let design = self.design;
        let is_read_from_yaml = matches!(design.origin, Origin::FrontMatter | Origin::Nowhere);
        if !is_read_from_yaml || design.layout.yaml.is_none() {
            return Err(Error::new(format!(
                "this needs the tokens in front matter; `designmd import {0} --out {0} --force` writes them there",
                design.file_name
            )));
        }
        let (mut keys, mut map) = (Vec::new(), Some(&self.trees[0]));
        if let Some(theme) = theme {
            // Where `themes` only lists names, a theme's block stands at the top.
            let themes = self.trees[0].get("themes");
            if themes.is_none_or(|own| own.items().is_empty() && own.get("available").is_none()) {
                keys.push("themes".to_owned());
                map = themes;
            }
            keys.push(theme.to_owned());
            map = map.and_then(|map| map.get(theme));
        }
        let group = address.id.group;
        let mut spelt = map
            .map_or(&[][..], Node::entries)
            .iter()
            .map(|own| &*own.key);
        let spelt = spelt.find(|key| synonyms::group(key) == Some(group));
        keys.push(spelt.unwrap_or(group.key()).to_owned());
        keys.extend(address.keys(design));
        self.entries.push(((0, keys), Some(value.to_owned())));
        Ok(())
    }

    /// `None` for a value in the prose, or in another file.
    fn place_of(&self, held: Simple<'_>, theme: Option<&str>) -> Option<(Place, &Node)> {
        let trees = self.trees.iter().enumerate().filter(|_| held.span.is_own());
        let places = trees.flat_map(|(block, root)| {
            let paths = paths_to(root, held.span).into_iter();
            paths.map(move |(keys, node)| ((block, keys), node))
        });
        places.min_by_key(|((_, keys), _)| {
            let lacks = |name: &str| keys.iter().all(|key| key != name);
            let is_elsewhere = !keys.join(".").starts_with(&held.definition.path);
            (
                lacks(last_key(held)),
                theme.is_some_and(lacks),
                is_elsewhere,
            )
        })
    }

    pub fn compile(mut self) -> Result<Design> {
        let text = &self.design.text;
        // A value's own edit comes before that of the same text as a mention.
        self.in_prose.sort_by_key(|edit| edit.span.start);
        self.in_prose
            .dedup_by(|later, first| later.span.start < first.span.end);

        let blocks: Vec<_> = yaml_spans(self.design).collect();
        let mut editors = BTreeMap::new();
        for ((block, keys), value) in &self.entries {
            let within = blocks[*block];
            let editor = editors.entry(within).or_insert_with(|| {
                let is_inside = |edit: &mut Edit| within.range().contains(&edit.span.start);
                let inside: Vec<_> = self.in_prose.extract_if(.., is_inside).collect();
                Editor::new(span::apply(text, within, &inside), newline(text))
            });
            match value {
                Some(value) => editor.set(keys, value)?,
                None => editor.remove(keys)?,
            }
        }
        let mut edits = self.in_prose;
        edits.extend(
            editors
                .into_iter()
                .map(|(within, own)| Edit::new(within, own.finish())),
        );
        edits.sort();
        Ok(recompile(
            self.design,
            span::apply(text, text.whole(), &edits),
        ))
    }
}
