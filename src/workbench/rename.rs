//! The uses of a token in the designs that share it through `extends`, and its renaming in them all.

use std::path::{Path, PathBuf};

use super::Workbench;
use crate::analysis::symbols::Symbols;
use crate::base::error::Result;
use crate::base::span::{self, Edit, Span};
use crate::edit::rename;
use crate::project::discover::{self, absolute};
use crate::project::documents::Documents;
use crate::project::{designs, extends, files};
use crate::tokens::{Design, TokenId};

pub(crate) struct RelatedDesign {
    pub path: PathBuf,
    pub design: Design,
}

impl Workbench {
    /// The furthest ancestor that defines the token, and every design that extends that one.
    pub fn related_designs(
        &self,
        design: &Design,
        id: &TokenId,
        documents: &Documents,
    ) -> Vec<RelatedDesign> {
        let open = |path: PathBuf| {
            Some(RelatedDesign {
                design: documents.design(&files::relative_to_cwd(&path)).ok()?,
                path,
            })
        };
        let chain = |design: &Design| {
            let own = PathBuf::from(&design.file_name);
            [own]
                .into_iter()
                .chain(extends::parents_of(design))
                .map(|path| absolute(&path))
                .collect::<Vec<_>>()
        };
        let has_it = |member: &RelatedDesign| Symbols::of(&member.design).definition(id).is_some();
        let mut members: Vec<_> = chain(design)
            .into_iter()
            .filter_map(open)
            .filter(has_it)
            .collect();
        let Some(origin) = members.last().map(|member| member.path.clone()) else {
            return members;
        };

        let on_disk = designs::gather(std::slice::from_ref(&self.root), &self.workspace).0;
        let candidates = on_disk
            .into_iter()
            .map(|(path, _)| absolute(&path))
            .chain(documents.unsaved.keys().cloned());
        let may_extend = |path: &Path| {
            discover::is_markdown(path)
                && documents
                    .text(path)
                    .is_ok_and(|text| text.contains("extends"))
        };
        for path in candidates {
            if members.iter().all(|member| member.path != path) && may_extend(&path) {
                members.extend(open(path).filter(|member| chain(&member.design).contains(&origin)));
            }
        }
        members
    }

    /// Each of those designs with the edits that give the token `new_key`, if they all keep their values.
    pub fn rename(
        &self,
        design: &Design,
        id: &TokenId,
        new_key: &str,
        documents: &Documents,
    ) -> Result<Vec<(RelatedDesign, Vec<Edit>)>> {
        let renamed = rename::renamed(design, id, new_key)?;
        let (mut changes, mut edited) = (Vec::new(), documents.clone());
        for member in self.related_designs(design, id, documents) {
            let (text, edits) = (
                &member.design.text,
                rename::edits(&member.design, id, new_key)?,
            );
            edited
                .unsaved
                .insert(member.path.clone(), span::apply(text, text.whole(), &edits));
            changes.push((member, edits));
        }
        for (RelatedDesign { path, design }, _) in &changes {
            rename::verify(
                design,
                &edited.design(&files::relative_to_cwd(path))?,
                id,
                &renamed,
            )?;
        }
        Ok(changes)
    }
}

impl RelatedDesign {
    pub fn keys(&self, id: &TokenId) -> impl Iterator<Item = Span> {
        let keys = Symbols::of(&self.design).keys().into_iter();
        keys.filter(move |(own, _)| own == id).map(|(_, span)| span)
    }

    pub fn references(&self, id: &TokenId) -> Vec<Span> {
        let symbols = Symbols::of(&self.design);
        symbols
            .references()
            .filter(|reference| reference.id == *id)
            .map(|reference| reference.name)
            .collect()
    }
}
