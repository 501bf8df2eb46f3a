//! YAML to declarations.

mod declare;
mod fences;
mod nested;
mod scales;
mod spelling;
mod styles;
mod themes;
mod top_level;
mod typography;

use compact_str::CompactString;
use foldhash::HashMap;

use super::declaration::{Declarations, Form, Key, Register, Slot};
use super::{inherit, synonyms};
use crate::base::diagnostic::{Diagnostic, Fault, Faults, Severity, code};
use crate::base::limits;
use crate::base::span::{Span, Text};
use crate::syntax::yaml::{Entry, Node, Value};
use crate::tokens::{Group, Length, Omission, PassedOver};

pub(super) struct Collector<'a> {
    pub text: &'a Text,
    pub declarations: Declarations,
    /// The default first. Empty when the document has no themes.
    pub themes: Vec<String>,
    /// Those of the file that this one extends.
    inherited_themes: Vec<String>,
    pub metadata: Vec<Entry>,
    /// The `roles` and `forbid` of the files that it extends, the furthest first.
    pub inherited_metadata: Vec<Entry>,
    pub omissions: Vec<Omission>,
    pub group_spans: Vec<(Group, Span)>,
    pub faults: Faults,
    pub passed_over: Vec<PassedOver>,
    /// Font stacks by alias, such as the `display` of `family: display`.
    fonts: HashMap<CompactString, CompactString>,
    /// Each fault that renames a key, with the span of what is under that key.
    renames: Vec<(usize, Span)>,
    has_inline_themes: bool,
    spent_bytes: usize,
}

/// A position in the tree of a group.
#[derive(Clone)]
pub(super) struct Place {
    pub group: Group,
    pub path: String,
    pub name: String,
    pub key_span: Span,
    pub theme: usize,
    /// It is under a key such as `themes.dark`, and so overrides the top-level groups.
    pub overrides: bool,
    pub register: Register,
}

impl Place {
    pub fn root(group: Group, key: &str, key_span: Span, register: Register) -> Self {
        Self {
            group,
            path: key.to_owned(),
            name: String::new(),
            key_span,
            theme: 0,
            overrides: false,
            register,
        }
    }

    pub fn child(&self, key: &str, key_span: Span) -> Self {
        let name = if self.name.is_empty() {
            key.to_owned()
        } else {
            [&self.name, "-", key].concat()
        };
        Self {
            path: [&self.path, ".", key].concat(),
            name,
            key_span,
            ..*self
        }
    }

    /// A child whose key is left out of the token's name, such as `scale` or `dark`.
    fn unnamed_child(&self, entry: &Entry) -> Self {
        Self {
            name: self.name.clone(),
            ..self.child(&entry.key, entry.key_span)
        }
    }

    fn enter(&self, entry: &Entry) -> Self {
        let is_leaf_of_root = self.name.is_empty() && entry.node.text().is_some();
        if synonyms::is_wrapper(&entry.key) && !is_leaf_of_root {
            return self.unnamed_child(entry);
        }
        self.child(&entry.key, entry.key_span)
    }

    fn in_dialect(&self) -> Self {
        Self {
            register: self.register.max(Register::Dialect),
            ..self.clone()
        }
    }

    /// A slot here for text that was put together from the source at `span`.
    pub fn composed(&self, key: Key, text: impl Into<CompactString>, span: Span) -> Slot {
        Slot {
            key,
            theme: self.theme,
            text: text.into(),
            span,
            form: Form::Composed,
            register: self.register,
        }
    }

    /// A slot here for a scalar, or for a list of them joined by commas.
    fn slot(&self, key: Key, node: &Node) -> Slot {
        if let Value::Scalar { text, is_quoted } = &node.value {
            let form = if *is_quoted {
                Form::Quoted
            } else {
                Form::Plain
            };
            return Slot {
                form,
                ..self.composed(key, text.trim(), node.span)
            };
        }

        let items: Vec<_> = node.items().iter().filter_map(Node::text).collect();
        let form = match node.value {
            Value::Map(_) => Form::Nested("a map"),
            Value::List(_) if items.is_empty() => Form::Nested("a list"),
            _ => Form::Composed,
        };
        let span = if node.span.is_empty() {
            self.key_span
        } else {
            node.span
        };
        Slot {
            form,
            ..self.composed(key, items.join(", "), span)
        }
    }
}

impl<'a> Collector<'a> {
    pub fn new(text: &'a Text, faults: Faults) -> Self {
        Self {
            text,
            faults,
            declarations: Declarations::default(),
            themes: Vec::new(),
            inherited_themes: Vec::new(),
            metadata: Vec::new(),
            inherited_metadata: Vec::new(),
            omissions: Vec::new(),
            passed_over: Vec::new(),
            group_spans: Vec::new(),
            fonts: HashMap::default(),
            renames: Vec::new(),
            has_inline_themes: false,
            spent_bytes: 0,
        }
    }

    /// Lets this file use the themes and the fonts of the one that it extends.
    pub fn start_from(&mut self, parent: &Self) {
        self.inherited_themes.clone_from(&parent.themes);
        self.fonts.clone_from(&parent.fonts);
    }

    /// Lays what has been collected over `parent`. A name, a description and the like are not inherited.
    pub fn inherit(&mut self, parent: Self) {
        let own = std::mem::take(&mut self.declarations);
        self.declarations = inherit::merge(parent.declarations, &parent.themes, own, &self.themes);
        self.omissions.extend(parent.omissions);
        self.inherited_metadata = parent.inherited_metadata;
        self.inherited_metadata.extend(
            parent
                .metadata
                .into_iter()
                .filter(|entry| [super::pins::KEY, super::forbid::KEY].contains(&&*entry.key)),
        );
        let is_about_reading = |(fault, _): &(Fault, _)| *fault != Fault::NotPortable;
        self.faults
            .extend(parent.faults.into_iter().filter(is_about_reading));
    }

    /// Reads everything under a group's key.
    pub fn group(&mut self, node: &Node, place: &Place) {
        if place.group == Group::Typography {
            self.find_fonts(node, false);
        }

        let by_theme = self.split_by_theme(node, place);
        for entry in node.entries() {
            match by_theme.then(|| self.theme_index(&entry.key)).flatten() {
                Some(theme) if entry.node.is_map() => {
                    self.report_inline_theme(entry.key_span, place);
                    let place = Place {
                        theme,
                        ..place.unnamed_child(entry)
                    };
                    for inner in entry.node.entries() {
                        self.entry(inner, &place);
                    }
                }
                _ => self.entry(entry, place),
            }
        }

        match &node.value {
            Value::List(items) => self.list(items, &place.in_dialect()),
            Value::Scalar { .. } => {
                self.value(node, &place.in_dialect().child("base", place.key_span))
            }
            Value::Map(_) | Value::Null => {}
        }
    }

    fn entry(&mut self, entry: &Entry, parent: &Place) {
        if self.spend(parent.path.len() + entry.key.len(), entry.key_span) {
            self.value(&entry.node, &parent.enter(entry));
        }
    }

    fn value(&mut self, node: &Node, place: &Place) {
        match place.group {
            Group::Typography => self.type_style(node, place),
            Group::Components if node.is_map() => self.style(node, place),
            Group::Components => self.ignore(place, "is not a map of properties"),
            _ => self.scale_value(node, place),
        }
    }

    /// Names an item by its `name`, a length by itself, and anything else by its position.
    fn list(&mut self, items: &[Node], parent: &Place) {
        for (index, item) in items.iter().enumerate() {
            let given = ["name", "token"]
                .iter()
                .find_map(|key| item.get(key)?.text());
            let length = item.text().and_then(Length::parse).map(|length| {
                let needs_px = length.unit.is_empty() && parent.group != Group::Motion;
                format!("{length}{}", if needs_px { "px" } else { "" })
            });
            let name = given
                .map(str::to_owned)
                .or(length)
                .unwrap_or_else(|| (index + 1).to_string());
            if self.spend(parent.path.len() + name.len(), item.span) {
                self.value(item, &parent.child(&name, item.span));
            }
        }
    }

    /// Long keys multiply with the entries under them, so names have a budget.
    fn spend(&mut self, bytes: usize, span: Span) -> bool {
        let had_budget = self.spent_bytes <= limits::EXPANSION_BYTES;
        self.spent_bytes += bytes;
        if had_budget && self.spent_bytes > limits::EXPANSION_BYTES {
            let message = format!(
                "tokens expand past the limit of {} MiB",
                limits::EXPANSION_BYTES >> 20
            );
            self.faults
                .push((Fault::LimitExceeded, Diagnostic::new(span, message)));
        }
        self.spent_bytes <= limits::EXPANSION_BYTES
    }

    fn report(&mut self, place: &Place, fault: Fault, diagnostic: Diagnostic) {
        match place.register {
            Register::Spec => self.faults.push((fault, diagnostic)),
            Register::Dialect => self
                .faults
                .push((fault, diagnostic.at_most(Severity::Warning))),
            Register::Inferred => {}
        }
    }

    fn ignore(&mut self, place: &Place, reason: &str) {
        let message = format!("{} {reason}, so no export has it", code(&place.path));
        self.report(
            place,
            Fault::Ignored,
            Diagnostic::new(place.key_span, message).path(&place.path),
        );
    }

    /// Reports a key that has a standard spelling, with the rename as its repair.
    fn report_rename(
        &mut self,
        entry: &Entry,
        standard: &str,
        fault: Fault,
        diagnostic: Diagnostic,
    ) {
        self.renames.push((self.faults.len(), entry.node.span));
        self.faults.push((fault, diagnostic.replace_with(standard)));
    }

    /// Drops the fixes that rename a key above one of the `unfit` values. Under the standard key,
    /// that value would go from a warning to an error.
    pub fn withdraw_renames(&mut self, mut unfit: Vec<Span>) {
        unfit.retain(|span| span.is_own());
        unfit.sort();
        for &(index, scope) in &self.renames {
            let next = unfit.get(unfit.partition_point(|span| span.start < scope.start));
            if next.is_some_and(|span| span.start < scope.end) {
                self.faults[index].1.edits.clear();
            }
        }
    }

    /// The `# comment` after a value, which authors use for its role.
    fn trailing_comment(&self, value: Span) -> Option<String> {
        let rest = self
            .text
            .get(value.end..)?
            .trim_start_matches([' ', '\t'])
            .strip_prefix('#')?;
        let comment = rest.lines().next()?.trim();
        (!comment.is_empty() && !comment.contains("designmd-ignore")).then(|| comment.to_owned())
    }
}
