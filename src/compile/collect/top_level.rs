//! The top-level keys: groups under any spelling, `omitted`, and metadata.

use super::{Collector, Place};
use crate::base::diagnostic::{Diagnostic, Fault, code};
use crate::base::span::{Edit, Span};
use crate::base::text::nearest;
use crate::compile::declaration::Register;
use crate::compile::{forbid, pins, synonyms};
use crate::syntax::reference;
use crate::syntax::yaml::{Entry, Node, Value};
use crate::tokens::{Group, Length, Omission, Property, Rgba};

const SPEC_KEYS: [&str; 9] = [
    "version",
    "name",
    "description",
    "omitted",
    "colors",
    "typography",
    "rounded",
    "spacing",
    "components",
];
/// Keys under which some tools put all of the groups.
const WRAPPER_KEYS: [&str; 4] = ["tokens", "design-tokens", "designTokens", "theme"];

impl Collector<'_> {
    /// Reads the front matter, or a fenced block that has its shape.
    pub fn document(&mut self, root: Node, register: Register) {
        self.declare_themes(&root);
        let entries = match root.value {
            Value::Map(entries) => entries,
            Value::Null => return,
            _ => {
                let message = "the front matter is not a map of keys and values";
                let diagnostic =
                    Diagnostic::new(root.span, message).help("write each line as `key: value`");
                return self
                    .faults
                    .push((Fault::InvalidYaml, diagnostic.failing_export(true)));
            }
        };

        let extensions = Group::ALL.iter().filter(|group| !group.is_in_spec());
        let mut free_keys = SPEC_KEYS.to_vec();
        free_keys.extend(extensions.map(|group| group.key()));
        free_keys.retain(|key| entries.iter().all(|entry| entry.key != *key));
        for entry in &entries {
            if synonyms::property_scale(&entry.key) == Some(Property::FontFamily) {
                self.find_fonts(&entry.node, true);
            }
        }

        // Overrides are read after what they override.
        let themes = entries.iter().find(|entry| entry.key == "themes").cloned();
        for entry in entries {
            let is_a_group = self.top_level_group(&entry, register, &mut free_keys);
            if !is_a_group && register == Register::Spec {
                self.other_key(entry, &mut free_keys);
            }
        }
        if let Some(themes) = themes {
            self.overrides(&themes.node);
        }
    }

    /// Reads `entry` if it holds tokens, and says whether it did.
    fn top_level_group(
        &mut self,
        entry: &Entry,
        register: Register,
        free_keys: &mut Vec<&str>,
    ) -> bool {
        if self.wrapper(entry) || self.theme_of_groups(entry) || self.group_of_theme(entry) {
            return true;
        }

        let misspelt = nearest(&entry.key, free_keys.iter().copied());
        let named = synonyms::group(&entry.key).or_else(|| synonyms::group(misspelt?));
        // Under a synonym, a lone word is metadata: `type: website`.
        let Some(group) =
            named.filter(|group| entry.key == group.key() || entry.node.text().is_none())
        else {
            return false;
        };

        let is_standard = entry.key == group.key();
        if !is_standard && register == Register::Spec {
            self.report_key(entry, group.key(), misspelt.is_some(), free_keys);
        }
        let register = if is_standard && group.is_in_spec() {
            register
        } else {
            Register::Dialect
        };
        self.group_spans.push((group, entry.key_span));
        let place = Place::root(group, &entry.key, entry.key_span, register);
        self.group(&entry.node, &place);
        true
    }

    /// Reads a key such as `tokens` that only wraps the groups. Returns whether it was one.
    fn wrapper(&mut self, entry: &Entry) -> bool {
        let is_group = |inner: &Entry| synonyms::group(&inner.key).is_some();
        if !WRAPPER_KEYS.contains(&&*entry.key) || !entry.node.entries().iter().any(is_group) {
            return false;
        }

        let message = format!(
            "the groups under {} belong at the top level",
            code(&entry.key)
        );
        self.faults.push((
            Fault::NonstandardKey,
            Diagnostic::new(entry.key_span, message).path(&*entry.key),
        ));
        self.document(entry.node.clone(), Register::Dialect);
        true
    }

    fn report_key(
        &mut self,
        entry: &Entry,
        standard: &str,
        is_misspelt: bool,
        free_keys: &mut Vec<&str>,
    ) {
        let key = code(&entry.key);
        let (fault, message) = if is_misspelt {
            (Fault::UnknownKey, typo_message(&entry.key, standard))
        } else {
            (
                Fault::NonstandardKey,
                format!("{key} is read as `{standard}`, but other tools skip it"),
            )
        };
        let mut diagnostic = Diagnostic::new(entry.key_span, message).path(&*entry.key);

        // Font names are not styles, so renaming their key would not make them valid.
        let holds_fonts = synonyms::property_scale(&entry.key).is_some();
        let free_index = free_keys.iter().position(|free| *free == standard);
        let Some(index) = free_index.filter(|_| !holds_fonts) else {
            let help = format!("move its entries under `{standard}`");
            return self.faults.push((fault, diagnostic.help(help)));
        };

        free_keys.remove(index);
        diagnostic.edits = self.rename_in_references(&entry.key, standard);
        self.report_rename(entry, standard, fault, diagnostic);
    }

    fn rename_in_references(&self, old_key: &str, new_key: &str) -> Vec<Edit> {
        reference::find(self.text)
            .filter_map(|reference| Some(reference.path.split_once('.')?.0))
            .filter(|key| *key == old_key)
            .map(|key| Edit::new(Span::of(key, self.text), new_key))
            .collect()
    }

    fn other_key(&mut self, mut entry: Entry, free_keys: &mut Vec<&str>) {
        let is_known = SPEC_KEYS.contains(&&*entry.key)
            || entry.key == "themes"
            || entry.key == forbid::KEY
            || entry.key == pins::KEY && pins::are_pins(&entry.node);
        if let Some(standard) = nearest(&entry.key, SPEC_KEYS).filter(|_| !is_known) {
            let is_meant = free_keys.contains(&standard) && synonyms::group(standard).is_none();
            if is_meant {
                self.report_key(&entry, standard, true, free_keys);
                entry.key = standard.into();
            } else {
                let message = typo_message(&entry.key, standard);
                self.faults.push((
                    Fault::UnknownKey,
                    Diagnostic::new(entry.key_span, message).path(&*entry.key),
                ));
            }
        } else if !is_known && looks_like_tokens(&entry.node) {
            let message = format!(
                "{} looks like tokens, but no export has it",
                code(&entry.key)
            );
            let diagnostic = Diagnostic::new(entry.key_span, message).path(&*entry.key);
            let help =
                "move its values under `colors`, `typography`, `rounded`, `spacing` or `shadows`";
            self.faults.push((Fault::Ignored, diagnostic.help(help)));
        }

        if entry.key == "omitted" {
            let omissions = entry.node.items().iter().filter_map(omission);
            self.omissions.extend(omissions);
        }
        self.metadata.push(entry);
    }
}

fn typo_message(key: &str, standard: &str) -> String {
    format!("unknown key {}, which looks like `{standard}`", code(key))
}

fn looks_like_tokens(node: &Node) -> bool {
    node.entries().iter().any(|entry| {
        let is_token_value = entry.node.text().is_some_and(|text| {
            text.starts_with('#') && Rgba::parse(text).is_some()
                || Length::parse(text).is_some_and(|length| !length.unit.is_empty())
        });
        is_token_value
            || Property::TYPOGRAPHY
                .iter()
                .any(|property| property.key() == entry.key)
            || looks_like_tokens(&entry.node)
    })
}

/// An item of `omitted`: a section's name, or a map that holds one.
fn omission(item: &Node) -> Option<Omission> {
    let section = item.get("section").unwrap_or(item);
    Some(Omission {
        section: section.text()?.to_owned(),
        span: section.span,
    })
}
