//! Writes a conforming DESIGN.md from a document, a token file, source code or a page.
//!
//! Each source becomes a [`Design`], and one writer turns that into front matter.

mod body;
mod code;
mod conform;
mod draft;
mod effects;
mod front_matter;
mod generated_body;
mod json;
mod log;
mod page;
mod shadcn;
mod source;
mod tokens;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::analysis::title;
use crate::base::diagnostic::{Diagnostic, Fault, Severity};
use crate::base::error::Result;
use crate::base::text::{listing, newline};
use crate::browser::{self, Browser, Target};
use crate::compile::recompile;
use crate::project::walk::Excludes;
use crate::project::{extends, files};
use crate::scan::project::Naming;
use crate::scan::project::Project;
use crate::scan::themes::Themes;
use crate::tokens::{Design, Origin};
use draft::Draft;
use front_matter::WrittenBy;
pub(crate) use source::is_a_document;

#[derive(Default)]
pub(crate) struct Imported {
    /// `None` when the source has no tokens.
    pub text: Option<String>,
    /// The files that could not be read.
    pub warnings: Vec<String>,
    /// What was left out, or had to change.
    pub notes: Vec<String>,
    /// The files that it was made from, besides a document itself. It must replace none of them.
    pub sources: Vec<PathBuf>,
    /// The source has no `primary`, so any in the text is only there for other tools.
    lacks_primary: bool,
}

impl Imported {
    /// The tokens that the source itself gives, as if the text were the file at `path`.
    pub fn design(&self, path: &Path) -> Design {
        let mut design = extends::compile(path, self.text.clone().unwrap_or_default());
        for theme in design.themes.iter_mut().filter(|_| self.lacks_primary) {
            theme.tokens.colors.retain(|own| own.name() != "primary");
        }
        design
    }
}

fn lacks_primary(design: &Design) -> bool {
    design
        .tokens()
        .colors
        .iter()
        .all(|own| own.name() != "primary")
}

/// Adds or completes the front matter, and keeps every word of the body.
pub(crate) fn from_document(design: &Design, path: &Path) -> Imported {
    if !design.has_tokens() {
        return Imported {
            notes: exceeded_limits(design),
            ..Imported::default()
        };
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
            let name = title::of(design, &code::of_project(path.parent().unwrap_or(path)));
            front_matter::write(design, &name, WrittenBy::Author, &mut notes)
                .replace('\n', newline(&design.text))
        };
    let front_matter = effects::add(front_matter, design, &mut notes);
    Imported {
        sources: extends::parents_of(design).collect(),
        lacks_primary: lacks_primary(design),
        ..finish(
            recompile(design, front_matter + &body::preserved(design)),
            notes,
        )
    }
}

/// Imports token files or source code, or folders of either.
pub(crate) fn from_paths(paths: &[PathBuf], excludes: &Excludes) -> Result<Imported> {
    let folder = source::common_folder(paths);
    let name = code::of_project(&folder);
    let json = source::token_files(paths, excludes);
    let from_tokens = || from_json(&json, &folder, &name);
    let are_meant = source::are_token_files(paths, &json);
    if are_meant && let Some(imported) = from_tokens()? {
        return Ok(imported);
    }

    let project = Project::read(paths, Naming::Forces, excludes, Vec::new)?;
    let themes = Themes::new(&project);
    if !are_meant
        && !source::has_styles(&themes)
        && let Some(imported) = from_tokens()?
    {
        return Ok(imported);
    }

    let mut draft = code::read(&project, &themes, &folder, code::Clashes::Renamed)?;
    let unread = project.token_files.iter().map(|file| {
        format!(
            "{} is a token file; import it by name",
            files::display(file)
        )
    });
    draft.notes.splice(
        0..0,
        project
            .skipped()
            .into_iter()
            .chain(themes.unloaded_configs())
            .chain(unread),
    );
    let code = project.files.iter().map(|file| file.path.clone());
    let code = code.filter(|path| !is_a_document(path));
    Ok(Imported {
        warnings: project
            .unreadable
            .iter()
            .map(ToString::to_string)
            .chain(project.warnings())
            .collect(),
        sources: code.chain(json).collect(),
        ..from_draft(draft, &name, |design| code::conflicts(design, &themes))
    })
}

/// Imports what a browser paints at an address.
pub(crate) fn from_page(address: &str, options: browser::Options) -> Result<Imported> {
    let target = Target::new(address, files::current_folder())?;
    // A query may hold a secret, and the address goes into the document.
    let mut shown = target.url.clone();
    shown.set_query(None);
    let draft = page::read(
        &Browser::launch(options)?,
        &target.url,
        &target.name(shown.as_str()).0,
    )?;
    Ok(from_draft(
        draft,
        shown.host_str().unwrap_or_default(),
        |_| Vec::new(),
    ))
}

/// `None` when the files have no tokens.
fn from_json(json: &[PathBuf], folder: &Path, name: &str) -> Result<Option<Imported>> {
    let documents = tokens::Documents::new(folder);
    let opened = json.iter().map(|file| documents.open(file));
    let (registries, others): (Vec<_>, Vec<_>) = (opened.collect::<Result<Vec<_>>>()?)
        .into_iter()
        .partition(|document| shadcn::is_a_registry(&document.json));
    let draft = match tokens::read(&others, &documents)? {
        Some(mut draft) => {
            let names = listing(registries.iter().map(|document| &document.name));
            let note =
                |names| format!("these are shadcn registry files; import one by name: {names}");
            draft.notes.extend(names.map(note));
            Some(draft)
        }
        None => shadcn::read(&registries)?,
    };
    Ok(draft.map(|draft| Imported {
        sources: documents.paths(),
        ..from_draft(draft, name, |_| Vec::new())
    }))
}

/// `review` gives further notes on the result.
fn from_draft(mut draft: Draft, name: &str, review: impl Fn(&Design) -> Vec<String>) -> Imported {
    let compiled = crate::compile(draft.to_yaml());
    let mut notes = std::mem::take(&mut draft.notes);
    if !compiled.has_tokens() {
        notes.extend(exceeded_limits(&compiled));
        if !compiled.is_refused() {
            notes.extend(draft.log.notes(&compiled));
        }
        return Imported {
            notes,
            ..Imported::default()
        };
    }

    let name = draft.name.as_deref().unwrap_or(name);
    let front_matter = front_matter::write(&compiled, name, WrittenBy::Importer, &mut notes);
    let design = crate::compile(front_matter.clone());
    notes.extend(review(&design));
    let mut imported = finish(
        crate::compile(front_matter + &generated_body::body(&design, &draft)),
        notes,
    );
    imported.notes.extend(draft.log.notes(&design));
    imported.lacks_primary = lacks_primary(&compiled);
    imported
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
        ..Imported::default()
    }
}

fn exceeded_limits(design: &Design) -> Vec<String> {
    let faults = design.faults(Fault::LimitExceeded);
    faults.map(|fault| fault.message.clone()).collect()
}
