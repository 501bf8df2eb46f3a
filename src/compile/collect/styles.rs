//! The properties of a type style or a component.

use super::{Collector, Place};
use crate::base::diagnostic::{Diagnostic, Fault, code};
use crate::base::limits;
use crate::base::text::nearest;
use crate::compile::declaration::{Key, Register, Slot};
use crate::compile::{synonyms, type_phrase};
use crate::syntax::yaml::{Entry, Node};
use crate::tokens::state::State;
use crate::tokens::{Group, Property};

/// What a key of a style turned out to be.
#[derive(Clone, Copy)]
enum Spelling {
    Standard(Property),
    Synonym(Property),
    Misspelt(Property),
    /// Understood here, but not in the specification.
    Extension(Property),
    Unknown,
}

impl Collector<'_> {
    pub(super) fn style(&mut self, node: &Node, place: &Place) {
        if node.entries().len() > limits::PROPERTIES {
            let message = format!(
                "{} has more properties than the limit of {}",
                code(&place.path),
                limits::PROPERTIES
            );
            return self.faults.push((
                Fault::LimitExceeded,
                Diagnostic::new(place.key_span, message),
            ));
        }
        let mut slots = Vec::with_capacity(node.entries().len());
        let mut nested = Vec::new();
        let mut states: Vec<(&str, Vec<Slot>)> = Vec::new();
        let mut note = None;
        let is_list_item = place.key_span == node.span;
        for entry in node
            .entries()
            .iter()
            .filter(|entry| !(is_list_item && synonyms::is_label(&entry.key)))
        {
            let spelling = spell(entry, node, place.group, &slots);
            if entry.node.is_map() && matches!(spelling, Spelling::Unknown) {
                nested.push(entry);
                continue;
            }
            if !self.spend(place.path.len(), entry.key_span) {
                return;
            }
            self.report_spelling(entry, spelling, place);
            if synonyms::is_note(&entry.key) {
                note = note.or(entry.node.text().map(str::to_owned));
            }
            match state_property(&entry.key, place.group) {
                Some((state, property)) => {
                    let slot = place.in_dialect().slot(Key::Known(property), &entry.node);
                    match states.iter_mut().find(|(other, _)| *other == state) {
                        Some((_, slots)) => slots.push(slot),
                        None => states.push((state, vec![slot])),
                    }
                }
                None => self.property(entry, spelling, place, &mut slots),
            }
        }
        if !slots.is_empty() || nested.is_empty() {
            self.declare(place, note, slots);
        }
        for (state, slots) in states {
            self.declare(&place.in_dialect().child(state, slots[0].span), None, slots);
        }
        for entry in nested {
            if place.group == Group::Components {
                self.report_spelling(entry, Spelling::Unknown, place);
            }
            self.entry(entry, &place.in_dialect());
        }
    }

    fn property(
        &mut self,
        entry: &Entry,
        spelling: Spelling,
        place: &Place,
        slots: &mut Vec<Slot>,
    ) {
        let (key, register) = match spelling {
            Spelling::Standard(property) => (Key::Known(property), place.register),
            Spelling::Synonym(property)
            | Spelling::Misspelt(property)
            | Spelling::Extension(property) => {
                (Key::Known(property), place.register.max(Register::Dialect))
            }
            Spelling::Unknown => (Key::Other(entry.key.clone()), place.register),
        };
        let first_new = slots.len();
        let inline = if key == Key::Known(Property::Typography) {
            inline_style(&entry.node, place)
        } else {
            Vec::new()
        };
        if let Some(values) = self.theme_values(&entry.node, place) {
            slots.extend(values.into_iter().map(|(theme, node)| Slot {
                theme,
                register,
                ..place.slot(key.clone(), node)
            }));
        } else if inline.is_empty() {
            slots.push(Slot {
                register,
                ..place.slot(key, &entry.node)
            });
        } else {
            slots.extend(inline);
        }
        slots[first_new..]
            .iter_mut()
            .for_each(|slot| self.expand_nickname(slot));
    }

    /// Reads `family: display` and `border: 1px solid hairline` as the tokens that they name.
    fn expand_nickname(&mut self, slot: &mut Slot) {
        if slot.key == Key::Known(Property::FontFamily)
            && let Some(stack) = self.fonts.get(&slot.text).cloned()
            && self.spend(stack.len(), slot.span)
        {
            slot.text = stack;
        } else if slot.key == Key::Known(Property::Border)
            && let Some((line, color)) = slot.text.rsplit_once(' ')
            && self.declarations.find(Group::Colors, color).is_some()
        {
            slot.text = format!("{line} {{colors.{color}}}").into();
        }
    }

    fn report_spelling(&mut self, entry: &Entry, spelling: Spelling, place: &Place) {
        if place.register == Register::Inferred || matches!(spelling, Spelling::Standard(_)) {
            return;
        }
        let (unknown, noun) = match place.group {
            Group::Components => (Fault::UnknownComponentProperty, "component"),
            _ => (Fault::UnknownTypographyProperty, "typography"),
        };
        let key = code(&entry.key);
        let about = |message: String| {
            Diagnostic::new(entry.key_span, message).path([&place.path, ".", &entry.key].concat())
        };
        let not_in_spec = || {
            about(format!(
                "{key} is not a {noun} property of the specification"
            ))
        };
        match spelling {
            Spelling::Synonym(property) => {
                let standard = property.key();
                let diagnostic = about(format!(
                    "{key} is read as `{standard}`, but other tools skip it"
                ));
                // Under the standard key, other tools would take a font's nickname for the font.
                let is_nickname = entry
                    .node
                    .text()
                    .is_some_and(|text| self.fonts.contains_key(text));
                let needs_more = property == Property::FontFamily && is_nickname
                    || property == Property::Typography
                        && !inline_style(&entry.node, place).is_empty();
                if needs_more {
                    self.faults.push((Fault::NonstandardKey, diagnostic));
                } else {
                    self.report_rename(entry, standard, Fault::NonstandardKey, diagnostic);
                }
            }
            Spelling::Misspelt(property) => {
                self.report_rename(entry, property.key(), unknown, not_in_spec())
            }
            Spelling::Extension(property) => {
                let help = format!(
                    "designmd exports it as CSS `{}`; other tools skip it",
                    property.css_name()
                );
                self.faults.push((unknown, not_in_spec().help(help)));
            }
            _ => self.faults.push((
                unknown,
                not_in_spec().help("describe it in the prose, where agents read it"),
            )),
        }
    }
}

fn spell(entry: &Entry, style: &Node, group: Group, taken: &[Slot]) -> Spelling {
    let standard: &[Property] = if group == Group::Components {
        &Property::COMPONENT
    } else {
        &Property::TYPOGRAPHY
    };
    if let Some(&property) = standard.iter().find(|property| property.key() == entry.key) {
        return Spelling::Standard(property);
    }
    let is_free = |property: &Property| {
        taken.iter().all(|slot| slot.key != Key::Known(*property))
            && style
                .entries()
                .iter()
                .all(|other| other.key != property.key() || other.key == entry.key)
    };
    if let Some(property) = synonyms::property(&entry.key, group) {
        // On a component these words more often mean something else.
        let is_ambiguous = group == Group::Components
            && (["style", "transform"].contains(&&*entry.key)
                || entry.key == "text" && style.get("color").is_some());
        return match property {
            _ if !is_free(&property) || is_ambiguous => Spelling::Unknown,
            _ if standard.contains(&property) => Spelling::Synonym(property),
            _ => Spelling::Extension(property),
        };
    }
    // `paddingX` and `weights` are other properties, not slips.
    let could_be_meant =
        |property: &&Property| is_free(property) && !entry.key.starts_with(property.key());
    let meant = nearest(
        &entry.key,
        standard
            .iter()
            .filter(could_be_meant)
            .map(|property| property.key()),
    );
    let is_close =
        |meant: &&str| entry.key.len() >= 8 || strsim::osa_distance(meant, &entry.key) == 1;
    meant
        .filter(is_close)
        .and_then(|key| synonyms::property(key, group))
        .map_or(Spelling::Unknown, Spelling::Misspelt)
}

/// The state and the property of a key such as `hover-bg`.
fn state_property(key: &str, group: Group) -> Option<(&str, Property)> {
    let (state, rest) = key
        .split_once(['-', '_'])
        .filter(|_| group == Group::Components)?;
    State::parse(state)?;
    Some((state, synonyms::property(rest, group)?))
}

/// The slots of a component's type style when it is written out in place of a reference.
fn inline_style(node: &Node, place: &Place) -> Vec<Slot> {
    let place = place.in_dialect();
    let from_map = node.entries().iter().filter_map(|entry| {
        Some(place.slot(
            Key::Known(synonyms::property(&entry.key, Group::Typography)?),
            &entry.node,
        ))
    });
    let phrase = type_phrase::parse(node.text().unwrap_or_default()).into_iter();
    from_map
        .chain(phrase.map(|(property, text)| place.composed(Key::Known(property), text, node.span)))
        .collect()
}
