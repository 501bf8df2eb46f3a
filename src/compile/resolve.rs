//! Follows references, through chains and inside longer values, and checks each value.

use compact_str::CompactString;

use super::declaration::{Declaration, Form, Key, Register, Slot};
use super::lookup::{Lookup, SlotId, Target};
use super::values::{self, Complaint, Kind};
use crate::base::diagnostic::{Diagnostic, Fault, Faults, Severity, code};
use crate::base::limits;
use crate::base::span::{Span, Text, range_of};
use crate::syntax::reference::{self, Reference};
use crate::syntax::yaml;
use crate::tokens::{Group, Property};

/// How far into a value a broken reference is looked for, so that many of them stay cheap.
const SEARCHED_BYTES: usize = 1024;

/// What a slot costs in memory beyond its text.
const SLOT_BYTES: usize = 64;

#[derive(Clone, Debug, Default)]
pub(super) enum Resolution {
    #[default]
    Pending,
    /// Its references are being followed, so meeting it again is a cycle.
    Open,
    /// It has no value. Its references would have expanded to `bytes`.
    Failed { bytes: usize },
    /// `alias` is the declaration that the whole value refers to.
    Done {
        css: CompactString,
        alias: Option<usize>,
    },
}

/// The resolution of each slot of each declaration.
pub(super) type Values = Vec<Vec<Resolution>>;

pub(super) struct Resolver<'a> {
    /// By [`FileId`](crate::base::span::FileId).
    texts: &'a [&'a Text],
    lookup: Lookup<'a>,
    theme: usize,
    values: Values,
    spent_bytes: usize,
    faults: Faults,
    /// Values that are tolerated only because their key is not the standard one.
    unfit: Vec<Span>,
}

impl<'a> Resolver<'a> {
    pub fn new(texts: &'a [&'a Text], lookup: Lookup<'a>) -> Self {
        Self {
            texts,
            lookup,
            theme: 0,
            values: Values::new(),
            spent_bytes: 0,
            faults: Faults::new(),
            unfit: Vec::new(),
        }
    }

    pub fn finish(self) -> (Faults, Vec<Span>) {
        (self.faults, self.unfit)
    }

    /// Resolves every slot that `theme` uses. `None` when that goes over the limit.
    pub fn resolve_theme(&mut self, theme: usize) -> Option<Values> {
        let declarations = &self.lookup.declarations.list;
        self.theme = theme;
        self.values = declarations
            .iter()
            .map(|declaration| vec![Resolution::Pending; declaration.slots.len()])
            .collect();

        // A stack of our own, because a chain can be as long as the file.
        let mut stack = Vec::new();
        for (index, declaration) in declarations.iter().enumerate() {
            let definition = &declaration.definition;
            let note_bytes = definition.note.as_ref().map_or(0, String::len);
            self.spend(definition.path.len() + note_bytes, definition.key_span)?;
            stack.extend(declaration.slots_in(theme).map(|slot| (index, slot)));
            while let Some(&id) = stack.last() {
                match self.values[id.0][id.1] {
                    Resolution::Pending => {
                        self.values[id.0][id.1] = Resolution::Open;
                        self.push_dependencies(id, &mut stack);
                    }
                    Resolution::Open => {
                        self.values[id.0][id.1] = self.evaluate(id).unwrap_or_else(|| self.fail(id))
                    }
                    Resolution::Failed { .. } | Resolution::Done { .. } => drop(stack.pop()),
                }
            }
        }

        (self.spent_bytes <= limits::EXPANSION_BYTES).then(|| std::mem::take(&mut self.values))
    }

    fn parts(&self, id: SlotId) -> (&'a Declaration, &'a Slot, Kind) {
        let declaration = &self.lookup.declarations.list[id.0];
        let slot = &declaration.slots[id.1];
        (declaration, slot, Kind::of(declaration.group, &slot.key))
    }

    fn push_dependencies(&self, id: SlotId, stack: &mut Vec<SlotId>) {
        let (_, slot, kind) = self.parts(id);
        let referred = reference::find(&slot.text)
            .map(|reference| self.lookup.target(reference.path, self.theme));
        let slots = referred
            .chain(self.bare_name(id).map(|(_, target)| target))
            .filter_map(|target| self.slot_of(&target, kind));
        stack.extend(slots.filter(|id| matches!(self.values[id.0][id.1], Resolution::Pending)));
    }

    /// The slot that a value of `kind` takes from `target`.
    fn slot_of(&self, target: &Target<'_>, kind: Kind) -> Option<SlotId> {
        match (target, kind) {
            (Target::Slot(id), _) => Some(*id),
            (Target::Style(style), Kind::Style) => {
                self.lookup
                    .property(*style, Property::Typography, self.theme)
            }
            (Target::Style(style), Kind::Type(Property::FontFamily)) => {
                self.lookup
                    .property(*style, Property::FontFamily, self.theme)
            }
            _ => None,
        }
    }

    /// The token that a component or a block in prose names without braces, as in `bg: brand`.
    fn bare_name(&self, id: SlotId) -> Option<(Group, Target<'a>)> {
        let (declaration, slot, kind) = self.parts(id);
        let is_in_prose = slot.register == Register::Inferred
            && slot.form != Form::Composed
            && slot.text != declaration.definition.name;
        let is_word =
            || slot.text.starts_with(char::is_alphabetic) && !slot.text.contains([' ', '(']);
        let group = kind
            .group()
            .filter(|_| (declaration.group == Group::Components || is_in_prose) && is_word())?;
        let is_css = slot.register == Register::Spec
            && values::read(kind, slot, &slot.text, "").css.is_some();
        let target = self
            .lookup
            .in_group(group, &slot.text, self.theme)
            .filter(|_| !is_css && slot.text != "none")?;
        Some((group, target))
    }

    fn evaluate(&mut self, id: SlotId) -> Option<Resolution> {
        let (declaration, slot, kind) = self.parts(id);
        self.spend(SLOT_BYTES + slot.text.len(), slot.span)?;

        if let Some((group, target)) = self.bare_name(id) {
            self.report_bare_name(id, group);
            let reference = Reference {
                path: &slot.text,
                written: &slot.text,
            };
            return self.adopt(id, &target, reference);
        }
        if let Some(reference) =
            reference::at(&slot.text, 0).filter(|reference| reference.written == slot.text)
        {
            let target = self.lookup.target(reference.path, self.theme);
            return self.adopt(id, &target, reference);
        }

        let text = self.substitute(id)?;
        let reading = values::read(kind, slot, &text, &declaration.definition.name);
        if let Some(complaint) = reading.complaint {
            let repaired = reading.css.as_deref().filter(|_| text == slot.text);
            self.complain(id, complaint, repaired);
        }
        Some(Resolution::Done {
            css: reading.css?,
            alias: None,
        })
    }

    fn report_bare_name(&mut self, id: SlotId, group: Group) {
        let (_, slot, _) = self.parts(id);
        let message = format!(
            "{} names a token without the reference syntax",
            code(&slot.text)
        );
        let reference = yaml::quote(&format!("{{{}.{}}}", group.key(), slot.text));
        let diagnostic = Diagnostic::new(slot.span, message).replace_with(reference);
        self.report(id, Fault::NonstandardKey, diagnostic);
    }

    /// Other tools expand even invalid values, so their growth counts against the limit too.
    fn fail(&mut self, id: SlotId) -> Resolution {
        let (_, slot, kind) = self.parts(id);
        let targets = reference::find(&slot.text)
            .map(|reference| self.lookup.target(reference.path, self.theme));
        let sizes = targets
            .filter_map(|target| self.slot_of(&target, kind))
            .map(|id| match &self.values[id.0][id.1] {
                Resolution::Failed { bytes } => *bytes,
                Resolution::Done { css, .. } => css.len(),
                Resolution::Pending | Resolution::Open => 0,
            });
        let bytes = sizes
            .fold(0, usize::saturating_add)
            .min(limits::EXPANSION_BYTES);
        self.spend(bytes, slot.span);
        Resolution::Failed {
            bytes: bytes.max(1),
        }
    }

    /// Resolves a value that is one reference and nothing else.
    fn adopt(
        &mut self,
        id: SlotId,
        target: &Target<'a>,
        reference: Reference<'_>,
    ) -> Option<Resolution> {
        let (declaration, slot, kind) = self.parts(id);
        let alias = match *target {
            Target::Slot((index, _)) | Target::Style(index) => Some(index),
            _ => None,
        };
        let group = alias.map(|index| self.lookup.declarations.list[index].group);

        if matches!(target, Target::Style(_)) && self.slot_of(target, kind).is_none() {
            let is_expected =
                kind == Kind::Text || kind == Kind::Style && group == Some(Group::Typography);
            return if is_expected {
                Some(Resolution::Done {
                    css: slot.text.clone(),
                    alias,
                })
            } else {
                self.mismatch(id)
            };
        }

        let text = self.text_of(id, target, reference)?;
        let css = match kind {
            Kind::Style if matches!(target, Target::Style(_)) => Some(slot.text.clone()),
            // A token of the expected group has been checked already.
            _ if group.is_some()
                && group == kind.group()
                && !matches!(kind, Kind::Border | Kind::Outline | Kind::Style) =>
            {
                Some(text)
            }
            _ if group.is_some_and(|group| !kind.can_refer_to(group)) => None,
            _ => values::read(kind, slot, &text, &declaration.definition.name).css,
        };
        css.map(|css| Resolution::Done { css, alias })
            .or_else(|| self.mismatch(id))
    }

    fn substitute(&mut self, id: SlotId) -> Option<CompactString> {
        let (_, slot, kind) = self.parts(id);
        let mut text = CompactString::default();
        let mut copied = 0;
        let mut is_whole = true;
        for reference in reference::find(&slot.text) {
            let target = self.lookup.target(reference.path, self.theme);
            // In a sentence, braces can be a placeholder or name a whole style.
            if kind == Kind::Text
                && (!reference.path.contains('.') || matches!(target, Target::Style(_)))
            {
                continue;
            }
            let range = range_of(reference.written, &slot.text);
            match self.text_of(id, &target, reference) {
                Some(value) => text.extend([&slot.text[copied..range.start], &value]),
                None => is_whole = false,
            }
            copied = range.end;
        }
        is_whole.then(|| text + &slot.text[copied..])
    }

    /// The text that a reference in slot `id` stands for.
    fn text_of(
        &mut self,
        id: SlotId,
        target: &Target<'a>,
        reference: Reference<'_>,
    ) -> Option<CompactString> {
        let (_, slot, kind) = self.parts(id);
        if self.spent_bytes > limits::EXPANSION_BYTES {
            return None;
        }

        let resolution = self
            .slot_of(target, kind)
            .map(|(index, slot)| &self.values[index][slot]);
        let (reason, hint) = match (target, resolution) {
            (_, Some(Resolution::Done { css, .. })) => {
                let css = css.clone();
                return self.spend(css.len(), slot.span).map(|()| css);
            }
            (Target::Metadata(text), _) => {
                return self.spend(text.len(), slot.span).map(|()| (*text).into());
            }
            // The token that failed has the finding.
            (_, Some(Resolution::Failed { .. })) => return None,
            (_, Some(_)) => (
                "leads back to this token",
                Some("give one token of the cycle a value".to_owned()),
            ),
            (Target::Style(_), None) => return self.mismatch(id),
            (_, None) => self.lookup.explain(reference.path, id.0),
        };

        self.report_broken(id, reference.written, reason, hint);
        None
    }

    fn report_broken(&mut self, id: SlotId, written: &str, reason: &str, hint: Option<String>) {
        let (_, slot, kind) = self.parts(id);
        let text = self.texts[slot.span.file.0];
        let source = slot.span.slice(text);
        let head = &source[..source.floor_char_boundary(SEARCHED_BYTES)];
        let span = match head.find(written) {
            Some(at) => Span::of(&source[at..at + written.len()], text),
            None => slot.span,
        };

        let help = hint.unwrap_or_else(|| "define the token, or write a value here".to_owned());
        let mut diagnostic =
            Diagnostic::new(span, format!("{} {reason}", code(written))).help(help);
        let is_aside = kind == Kind::Text && written.len() < slot.text.len();
        if is_aside {
            diagnostic = diagnostic.at_most(Severity::Warning);
        }
        self.report(id, Fault::BrokenRef, diagnostic);
    }

    fn mismatch<T>(&mut self, id: SlotId) -> Option<T> {
        let (_, slot, kind) = self.parts(id);
        let message = format!("{} is not {}", code(&slot.text), kind.noun());
        let mut diagnostic = Diagnostic::new(slot.span, message);
        diagnostic.help = kind
            .group()
            .map(|group| format!("refer to a token in `{}`", group.key()));
        if slot.register != Register::Spec {
            diagnostic = diagnostic.at_most(Severity::Warning);
        }

        self.unfit.push(slot.span);
        self.report(id, Fault::TypeMismatch, diagnostic);
        None
    }

    fn complain(&mut self, id: SlotId, complaint: Complaint, repaired: Option<&str>) {
        let (declaration, slot, _) = self.parts(id);
        let Complaint {
            fault,
            message,
            help,
            severity,
            has_repair,
            is_valid_css,
        } = complaint;
        let is_editable = slot.form != Form::Composed
            && !slot.span.slice(self.texts[slot.span.file.0]).contains('\n');
        let repair = repaired.filter(|_| has_repair && is_editable);

        let is_error_in_spec =
            severity == Severity::Error && declaration.group != Group::Components;
        if slot.register != Register::Spec && repair.is_none() {
            // A component's key is not renamed for a value that it cannot hold either.
            if is_error_in_spec || repaired.is_none() {
                self.unfit.push(slot.span);
            }
            if is_valid_css {
                return;
            }
        }

        let ceiling = if is_error_in_spec && slot.register == Register::Spec {
            severity
        } else {
            severity.min(Severity::Warning)
        };
        let diagnostic = Diagnostic::new(slot.span, message)
            .help(help)
            .at_most(ceiling);
        let diagnostic = match repair {
            Some(css) => diagnostic.replace_with(yaml::scalar(css)),
            None => diagnostic,
        };
        self.report(id, fault, diagnostic);
    }

    fn report(&mut self, id: SlotId, fault: Fault, diagnostic: Diagnostic) {
        let (declaration, slot, _) = self.parts(id);
        let token = &declaration.definition.path;
        let path = match &slot.key {
            // The reference tool names the component alone.
            _ if fault == Fault::BrokenRef && declaration.group == Group::Components => {
                token.clone()
            }
            Key::Value => token.clone(),
            Key::Known(property) => [token, ".", property.key()].concat(),
            Key::Other(key) => [token, ".", key].concat(),
        };
        let ceiling = if declaration.group.is_also_metadata() {
            Severity::Info
        } else {
            Severity::Error
        };
        if slot.register != Register::Inferred && self.spend(path.len(), slot.span).is_some() {
            self.faults
                .push((fault, diagnostic.path(path).at_most(ceiling)));
        }
    }

    fn spend(&mut self, bytes: usize, span: Span) -> Option<()> {
        let had_budget = self.spent_bytes <= limits::EXPANSION_BYTES;
        self.spent_bytes += bytes;
        if self.spent_bytes <= limits::EXPANSION_BYTES {
            return Some(());
        }
        if had_budget {
            let message = format!(
                "references and themes expand past the limit of {} MiB",
                limits::EXPANSION_BYTES >> 20
            );
            self.faults
                .push((Fault::LimitExceeded, Diagnostic::new(span, message)));
        }
        None
    }
}
