//! Adds a declaration, and settles what happens when its name is taken.

use compact_str::{CompactString, format_compact};

use super::{Collector, Place};
use crate::base::diagnostic::{Diagnostic, Fault, code};
use crate::compile::declaration::{Declaration, Register, Slot};
use crate::tokens::{Definition, Group, css};

impl Collector<'_> {
    pub fn declare(&mut self, place: &Place, note: Option<String>, slots: Vec<Slot>) {
        let is_inferred = place.register == Register::Inferred;
        let name = css::identifier(&place.name);
        let definition = Definition {
            name,
            path: place.path.clone(),
            key_span: place.key_span,
            note,
            is_inferred,
        };
        let mut new = Declaration {
            group: place.group,
            definition,
            slots,
        };
        let Some(index) = self.declarations.find(new.group, &new.definition.name) else {
            return self.declarations.push(new);
        };
        let old = &self.declarations.list[index];
        let is_other_theme = new
            .slots
            .iter()
            .all(|slot| old.slots.iter().all(|other| other.theme != slot.theme));
        let is_repeat = old.definition.path == new.definition.path
            && old
                .slots
                .iter()
                .map(|slot| &slot.text)
                .eq(new.slots.iter().map(|slot| &slot.text));
        // `button: {hover-bg: …}` and `button-hover: {…}` describe one state.
        let is_one_state = new.group == Group::Components
            && [old, &new]
                .iter()
                .any(|each| each.definition.path.matches('.').count() > 1);
        if is_other_theme || is_repeat || is_one_state {
            let old = &mut self.declarations.list[index];
            new.slots.retain(|slot| {
                old.slots
                    .iter()
                    .all(|other| (&other.key, other.theme) != (&slot.key, slot.theme))
            });
            old.slots.append(&mut new.slots);
        } else if let Some(name) = self.other_name(old, &new).filter(|_| !new.is_font()) {
            self.declarations.rename(index, name);
            self.declarations.push(new);
        } else if let Some(name) = self.other_name(&new, old) {
            new.definition.name = name;
            self.declarations.push(new);
        } else {
            let (first, second, name) = (
                code(&old.definition.path),
                code(&place.path),
                code(&old.definition.name),
            );
            let message = format!("{first} and {second} would both be exported as {name}");
            let diagnostic = Diagnostic::new(place.key_span, message).help("rename one of them");
            self.report(place, Fault::NameCollision, diagnostic.path(&place.path));
        }
    }

    /// A free name for a declaration that clashes with `rival` only through how a dialect is
    /// read: a font beside a style of the same name, or a `scale` level that was left out.
    fn other_name(&self, declaration: &Declaration, rival: &Declaration) -> Option<CompactString> {
        let Definition { name, path, .. } = &declaration.definition;
        let other = if declaration.is_font() && !rival.is_font() {
            format_compact!("{name}-font")
        } else if rival.is_font() && !declaration.is_font() {
            return None;
        } else {
            css::identifier(path.split_once('.')?.1)
        };
        self.declarations
            .find(declaration.group, &other)
            .is_none()
            .then_some(other)
    }
}
