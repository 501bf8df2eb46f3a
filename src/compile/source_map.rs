//! Maps spans back to the files as written, after compiling copies without invisible characters.

use std::sync::{Arc, OnceLock};

use crate::base::diagnostic::{Diagnostic, Fault, Severity};
use crate::base::span::{self, Edit, Span};
use crate::base::text::count;
use crate::syntax::invisible::Original;
use crate::syntax::yaml::{Entry, Node, Value};
use crate::tokens::Design;

/// In bytes. How far back a line is read, so that a long one stays cheap.
const LONGEST_LEAD: usize = 256;

/// `originals` has an item for each of the design's files.
pub(super) fn to_originals(mut design: Design, originals: Vec<Option<Original>>) -> Design {
    if originals.iter().all(Option::is_none) {
        return design;
    }
    let restore = &mut |span: &mut Span| {
        if let Some(original) = &originals[span.file.0] {
            *span = original.span(*span);
        }
    };

    let losses = design.losses.iter_mut().map(|loss| &mut loss.diagnostic);
    for diagnostic in design.faults.iter_mut().map(|(_, own)| own).chain(losses) {
        let Diagnostic { span, edits, .. } = Arc::make_mut(diagnostic);
        restore(span);
        edits.iter_mut().for_each(|edit| restore(&mut edit.span));
    }
    for theme in &mut design.themes {
        theme.tokens.visit_spans(restore);
    }
    visit_entries(&mut design.metadata, restore);
    let omissions = design.omissions.iter_mut().map(|own| &mut own.span);
    let groups = design.group_spans.iter_mut().map(|(_, span)| span);
    let groups = groups.chain(design.passed_over.iter_mut().map(|own| &mut own.span));
    let groups = groups.chain(design.forbid.iter_mut().map(|own| &mut own.span));
    let layout = design
        .layout
        .yaml
        .iter_mut()
        .chain([&mut design.layout.body]);
    omissions.chain(groups).chain(layout).for_each(restore);

    let mut originals = originals.into_iter();
    if let Some(own) = originals.next().flatten() {
        design
            .metadata
            .iter_mut()
            .for_each(|entry| restore_text(&mut entry.node, &own));
        design.faults.extend(report(&design, &own));
        design.body = OnceLock::new();
        design.text = own.text;
    }
    for (parent, original) in design.parents.iter_mut().zip(originals) {
        if let Some(original) = original {
            parent.body = original.span(parent.body);
            parent.text = Some(original.text);
        }
    }
    design
}

fn visit_entries(entries: &mut [Entry], visit: &mut impl FnMut(&mut Span)) {
    for entry in entries {
        visit(&mut entry.key_span);
        visit_node(&mut entry.node, visit);
    }
}

fn visit_node(node: &mut Node, visit: &mut impl FnMut(&mut Span)) {
    visit(&mut node.span);
    match &mut node.value {
        Value::List(items) => items.iter_mut().for_each(|item| visit_node(item, visit)),
        Value::Map(entries) => visit_entries(entries, visit),
        Value::Null | Value::Scalar { .. } => {}
    }
}

fn edits_in(span: Span, original: &Original) -> &[Edit] {
    let before = |offset| {
        original
            .edits
            .partition_point(|edit| edit.span.start < offset)
    };
    &original.edits[before(span.start)..before(span.end)]
}

/// A name or a description keeps the spaces that its author chose.
fn restore_text(node: &mut Node, original: &Original) {
    if let Value::Scalar { text, is_quoted } = &mut node.value {
        let marks = usize::from(*is_quoted);
        let inside = node
            .span
            .part(marks..node.span.range().len().saturating_sub(marks).max(marks));
        if original.text.get(inside.range()).is_some()
            && span::apply(&original.text, inside, edits_in(inside, original)) == *text
        {
            *text = inside.slice(&original.text).into();
        }
    }
}

/// One fault for the front matter's invisible characters, except in comments and metadata text.
fn report(design: &Design, original: &Original) -> Option<(Fault, Arc<Diagnostic>)> {
    let text = &original.text;
    let front_matter = text.span(0, design.layout.yaml?.end);
    let mut edits = Vec::new();
    let mut breaks_yaml = false;
    for edit in edits_in(front_matter, original) {
        let at = edit.span.start;
        let nearby = &text[text.floor_char_boundary(at.saturating_sub(LONGEST_LEAD))..at];
        let before = nearby.rsplit('\n').next().unwrap_or_default();
        let is_in_text = |entry: &Entry| {
            entry.node.text().is_some()
                && (entry.node.span.start + 1..entry.node.span.end).contains(&at)
        };
        let is_in_comment = before.starts_with('#') || before.contains(" # ");
        let is_byte_order_mark = at == 0 && text.starts_with('\u{feff}');
        if !is_in_comment && !is_byte_order_mark && !design.metadata.iter().any(is_in_text) {
            breaks_yaml |= before.trim().is_empty() || before.ends_with(':');
            edits.push(edit.clone());
        }
    }

    let message = format!(
        "the YAML has {}, which other tools misread",
        count(edits.len(), "no-break or zero-width space")
    );
    let mut diagnostic = Diagnostic::new(edits.first()?.span, message).help("write plain spaces");
    diagnostic.edits = edits;
    if !breaks_yaml {
        diagnostic.ceiling = Severity::Warning;
    }
    Some((Fault::InvalidYaml, Arc::new(diagnostic)))
}
