//! A token's new name in the classes and variables of source code.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::rename_spelling::{self, Spelling};
use super::{Workbench, rename_left};
use crate::analysis::symbols::Symbols;
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::lines::Lines;
use crate::base::span::{Edit, Span, Text};
use crate::check::{Code, names, read_code};
use crate::export::{header, shadcn};
use crate::project::discover::absolute;
use crate::project::documents::Documents;
use crate::project::files;
use crate::scan::Syntax;
use crate::scan::files::File;
use crate::scan::theme::Theme;
use crate::tokens::{Design, Group, TokenId};

pub(super) struct FileEdits {
    pub path: PathBuf,
    pub text: Text,
    pub edits: Vec<Edit>,
    /// Where the old name remains.
    pub note: Option<String>,
}

impl Workbench {
    /// The edits to each file that follows one of `designs`, and to those that define its variables.
    pub(super) fn rename_in_code(
        &mut self,
        designs: &[&Path],
        id: &TokenId,
        name: &str,
        documents: &Documents,
    ) -> Result<Vec<FileEdits>> {
        let project = read_code(&self.workspace, &[])?.0;
        if let Some(error) = project.unreadable.first() {
            return Err(error.clone());
        }
        let root = self.root.clone();
        let with_a_header = project.files.iter().filter(|own| header::is_in(&own.text));
        let mut exports = self.workspace.outputs();
        exports.extend(with_a_header.map(|own| own.path.clone()));
        self.with_project(&project, documents, |code| {
            edits(code, &root, &exports, designs, id, name)
        })?
    }
}

fn edits(
    code: &Code<'_>,
    root: &Path,
    exports: &[PathBuf],
    designs: &[&Path],
    id: &TokenId,
    name: &str,
) -> Result<Vec<FileEdits>> {
    let mut found = BTreeMap::new();
    for (index, file) in code.themes.wanted() {
        let design = code
            .designs
            .by_file
            .get(&index)
            .map(|at| &code.designs.all[*at]);
        let Some(design) =
            design.filter(|own| designs.contains(&&*absolute(own.file_name.as_ref())))
        else {
            continue;
        };
        let theme = code.themes.of(index);
        for file in theme.own_variables().map(|(file, _)| file).chain([file]) {
            let is_ours =
                file.path.starts_with(root) && file.path.iter().all(|own| own != "node_modules");
            if !is_ours || found.contains_key(&file.path) {
                continue;
            }
            // `designmd export` writes these anew.
            let is_an_export = exports
                .iter()
                .any(|own| files::is_same_file(own, &file.path));
            let path = Symbols::of(design).definition(id).map(|own| &*own.path);
            let Some(path) = path.filter(|_| !is_an_export) else {
                found.insert(file.path.clone(), None);
                continue;
            };
            ensure_is_free(file, &theme, design, path, &id.name, name)?;
            let spans = uses(file, &theme, design, id, path, exports)?;
            let of_others = rename_spelling::all(file, &id.name).filter(|own| {
                own.token(&id.name, &theme, design)
                    .is_some_and(|own| own != path)
            });
            let settled: Vec<_> = of_others.map(|own| own.span).chain(spans.clone()).collect();
            let text = &file.text;
            let edited = FileEdits {
                path: file.path.clone(),
                text: text.clone(),
                edits: spans.into_iter().map(|own| Edit::new(own, name)).collect(),
                note: rename_left::note((&file.name, text), &[text.whole()], &settled, design, id),
            };
            found.insert(file.path.clone(), Some(edited));
        }
    }
    Ok(found.into_values().flatten().collect())
}

/// Fails if the file has a name that the token at `path` would take over, once it is called `new`.
fn ensure_is_free(
    file: &File,
    theme: &Theme<'_>,
    design: &Design,
    path: &str,
    old: &str,
    new: &str,
) -> Result<()> {
    let keys = file.scan.declarations.iter();
    let keys = keys
        .filter(|own| own.scope.syntax.is_config())
        .filter_map(|own| Spelling::of_key(&own.name, new, own.span));
    let taken = rename_spelling::all(file, new).chain(keys).find(|own| {
        own.token(old, theme, design) == Some(path) && own.token(new, theme, design) != Some(path)
    });
    taken.map_or(Ok(()), |own| {
        Err(Error::new(format!(
            "nothing was changed: {}:{} has {} already, which would come to mean {}; choose another name",
            file.name,
            Lines::new(&file.text).number(own.span.start),
            code(&own.with(new)),
            code(path)
        )))
    })
}

/// Where a file spells the name of the token at `path`, in order.
fn uses(
    file: &File,
    theme: &Theme<'_>,
    design: &Design,
    id: &TokenId,
    path: &str,
    exports: &[PathBuf],
) -> Result<Vec<Span>> {
    let (text, name) = (&file.text, &*id.name);
    // shadcn/ui's components need its names, whatever the design calls the color.
    let is_shadcn = id.group == Group::Colors
        && theme.variable("--popover", None).is_some()
        && theme.variable(&format!("--{name}"), None).is_some()
        && shadcn::Palette::new(design.tokens(), &[])
            .paints
            .into_iter()
            .any(|(own, _)| own == name);
    if is_shadcn {
        return Ok(Vec::new());
    }

    let mut spans: Vec<_> = rename_spelling::all(file, name)
        .filter(|own| own.token(name, theme, design) == Some(path))
        .map(|own| own.span)
        .collect();

    let mut stems = exports.iter().filter_map(|own| {
        own.extension().filter(|own| *own != "css")?;
        own.file_stem()?.to_str()
    });
    let imports_an_export = stems.any(|stem| text.contains(&format!("/{stem}")));
    let mut exported = BTreeSet::new();

    // Tailwind 3 has a key where Tailwind 4 has a variable.
    let keys = file
        .scan
        .declarations
        .iter()
        .filter(|own| own.scope.syntax.is_config());
    for declaration in keys
        .filter(|own| own.name.ends_with(name) && names::token_of(own, theme, design) == Some(path))
    {
        if declaration.scope.syntax == Syntax::Borrowed {
            // An export has each key once, so a second is from a module of the project's own.
            if imports_an_export && exported.insert(&declaration.name) {
                continue;
            }
            return Err(Error::new(format!(
                "nothing was changed: {} takes {} from another file; move the key into it first",
                file.name,
                code(name)
            )));
        }
        let before = text[..declaration.span.start]
            .trim_end_matches(|c: char| c.is_whitespace() || "\"'`[".contains(c));
        let key = before
            .strip_suffix(':')
            .unwrap_or_default()
            .trim_end_matches([' ', '"', '\'']);
        let rest = key
            .strip_suffix(name)
            .filter(|rest| !rest.ends_with(|c: char| c.is_alphanumeric() || c == '-'));
        let Some(rest) = rest else {
            return Err(Error::new(format!(
                "nothing was changed: {} defines {} with nested keys; give it one key of that name first",
                file.name,
                code(name)
            )));
        };
        spans.push(text.span(rest.len(), key.len()));
    }
    spans.sort();
    spans.dedup();
    Ok(spans)
}
