//! Writes a conforming DESIGN.md from a document, a token file or source code.
//!
//! Each source becomes a [`Design`], and one writer turns that into front matter.

mod body;
mod comments;
mod conform;
mod declared;
mod draft;
mod dtcg;
mod effects;
mod frequent;
mod front_matter;
mod source;
mod themed;

use std::path::Path;
use std::sync::Arc;

use crate::analysis::title;
use crate::base::diagnostic::{Diagnostic, Fault, Severity};
use crate::base::error::Result;
use crate::base::text::{listing, newline};
use crate::compile::recompile;
use crate::scan::files::File;
use crate::scan::variables::Variables;
use crate::tokens::{Design, Origin};
use draft::Draft;
pub(crate) use source::SourceKind;

pub(crate) struct Imported {
    /// `None` when the source has no tokens.
    pub text: Option<String>,
    /// What could not be read, or had to change.
    pub notes: Vec<String>,
}

/// Adds or completes the front matter, and keeps every word of the body.
pub(crate) fn from_document(design: &Design, fallback_name: &str) -> Imported {
    if !design.has_tokens() {
        let notes = design
            .faults(Fault::LimitExceeded)
            .map(|fault| fault.message.clone())
            .collect();
        return Imported { text: None, notes };
    }

    let needs_rewriting = |(fault, diagnostic): &(Fault, Arc<Diagnostic>)| {
        diagnostic.span.is_own()
            && !matches!(
                fault,
                Fault::UnknownComponentProperty
                    | Fault::UnknownTypographyProperty
                    | Fault::Ignored
                    | Fault::BrokenExtends
            )
    };
    let mut notes = Vec::from_iter(design.unread_note());
    let front_matter =
        if design.origin == Origin::FrontMatter && !design.faults.iter().any(needs_rewriting) {
            design.text[..design.layout.body.start].to_owned()
        } else {
            let name = title::of(design, fallback_name);
            front_matter::write(design, &name, &mut notes).replace('\n', newline(&design.text))
        };
    let front_matter = effects::add(front_matter, design, &mut notes);
    finish(recompile(design, front_matter + &body::kept(design)), notes)
}

/// `None` when the JSON is not DTCG.
pub(crate) fn from_dtcg(json: &str, file_name: &str, name: &str) -> Result<Option<Imported>> {
    Ok(dtcg::read(json, file_name)?.map(|draft| from_draft(draft, name)))
}

/// Declared tokens come first. A group without any gets the values that the code uses most.
pub(crate) fn from_code(files: &[&File], root: &Path, name: &str) -> Imported {
    let variables = Variables::new(files.iter().copied());
    let mut draft = Draft::default();
    declared::read(root, &variables, &mut draft);
    frequent::read(files, root, &variables, &mut draft);
    let computed = files.iter().flat_map(|file| &file.scan.tailwind.computed);
    draft.notes.extend(
        listing(computed)
            .map(|names| format!("not read, because the Tailwind theme computes them: {names}")),
    );
    from_draft(draft, name)
}

fn from_draft(draft: Draft, name: &str) -> Imported {
    let design = crate::compile(draft.to_yaml());
    let mut notes = draft.notes.clone();
    notes.extend(listing(draft.without_a_style()).map(|names| {
        format!("left out, because they have no size or font to make a style with: {names}")
    }));
    if !design.has_tokens() {
        notes.extend(
            design
                .faults(Fault::LimitExceeded)
                .map(|fault| fault.message.clone()),
        );
        return Imported { text: None, notes };
    }
    let front_matter = front_matter::write(&design, name, &mut notes);
    let body = body::of_facts(&crate::compile(front_matter.clone()), &draft);
    finish(crate::compile(front_matter + &body), notes)
}

fn finish(design: Design, mut notes: Vec<String>) -> Imported {
    let errors = crate::lint(&design)
        .into_iter()
        .filter(|finding| finding.severity == Severity::Error && finding.file().is_none());
    notes.extend(errors.map(|error| {
        format!(
            "line {} of the result needs your attention: {}",
            error.line(),
            error.message()
        )
    }));
    Imported {
        text: Some(design.text.content),
        notes,
    }
}
