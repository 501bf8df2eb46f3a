//! A token's new name in the classes and variables of source code.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::Workbench;
use crate::analysis::symbols::Symbols;
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::span::{Edit, Span, Text};
use crate::check::{Code, names, read_code};
use crate::export::shadcn;
use crate::project::discover::absolute;
use crate::project::documents::Documents;
use crate::scan::classes::Class;
use crate::scan::files::File;
use crate::scan::theme::Theme;
use crate::tokens::{Design, Group, TokenId};

type FileEdits = (PathBuf, Text, Vec<Edit>);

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
        self.with_project(&project, documents, |code| {
            edits(code, &root, designs, id, name)
        })?
    }
}

fn edits(
    code: &Code<'_>,
    root: &Path,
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
            if is_ours && !found.contains_key(&file.path) {
                let edits = uses(file, &theme, design, id)?
                    .into_iter()
                    .map(|span| Edit::new(span, name));
                found.insert(file.path.clone(), (file.text.clone(), edits.collect()));
            }
        }
    }
    Ok(found
        .into_iter()
        .map(|(path, (text, edits))| (path, text, edits))
        .collect())
}

/// Where a file spells the token's name, in order.
fn uses(file: &File, theme: &Theme<'_>, design: &Design, id: &TokenId) -> Result<Vec<Span>> {
    let (text, name) = (&file.text, &*id.name);
    let Some(path) = Symbols::of(design).definition(id).map(|own| &*own.path) else {
        return Ok(Vec::new());
    };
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

    let in_a_name = text
        .match_indices(name)
        .filter(|(at, _)| text[..*at].ends_with('-'));
    let mut spans: Vec<_> = in_a_name
        .filter_map(|(at, _)| {
            let (_, whole) =
                names::token_at(at, file, theme, design).filter(|(own, _)| *own == path)?;
            let written = whole.slice(text);
            let word = if written.starts_with("--") {
                written
            } else {
                Class::parse(written).utility
            };
            let (start, _) = word.rmatch_indices(name).find(|(at, _)| {
                word[..*at].ends_with('-')
                    && word[at + name.len()..]
                        .chars()
                        .next()
                        .is_none_or(|c| c == '-')
            })?;
            Some(Span::of(&word[start..start + name.len()], text))
        })
        .collect();

    // Tailwind 3 has a key where Tailwind 4 has a variable.
    let keys = file
        .scan
        .declarations
        .iter()
        .filter(|own| own.scope.syntax.is_config());
    for declaration in keys
        .filter(|own| own.name.ends_with(name) && names::token_of(own, theme, design) == Some(path))
    {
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
