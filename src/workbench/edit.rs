//! An edit as the files that it changes, for the command line and the servers to write or to show.

use std::path::{Path, PathBuf};

use super::{Workbench, rename_left};
use crate::base::error::{Error, Result};
use crate::base::span::{self, Edit, Text};
use crate::compile::recompile;
use crate::edit::{self, Edited, Set};
use crate::project::discover::absolute;
use crate::project::documents::Documents;
use crate::project::files;
use crate::project::git::patch;
use crate::tokens::Design;

pub(crate) enum Request<'a> {
    Set(Set<'a>),
    Remove {
        path: &'a str,
    },
    Rename {
        path: &'a str,
        name: &'a str,
        in_code: bool,
    },
    FixContrast,
    AddDarkTheme,
    /// Takes the values of this design.
    Update(&'a Design),
}

pub(crate) struct FileChange {
    /// From the current folder.
    pub path: PathBuf,
    pub old: String,
    pub new: String,
}

#[derive(Default)]
pub(crate) struct Plan {
    /// Only those that differ.
    pub files: Vec<FileChange>,
    /// The values that change, and the pairs that get better or worse.
    pub summary: Vec<String>,
    pub notes: Vec<String>,
}

impl Plan {
    fn add(&mut self, path: &Path, old: &str, new: String) {
        if old != new {
            self.files.push(FileChange {
                path: files::relative_to_cwd(&absolute(path)),
                old: old.to_owned(),
                new,
            });
        }
    }

    fn add_edits(&mut self, path: &Path, text: &Text, edits: &[Edit]) {
        self.add(path, text, span::apply(text, text.whole(), edits));
    }

    pub fn patch(&self) -> Result<String> {
        let files = self.files.iter();
        files
            .map(|own| patch(&files::display(&own.path), &own.old, &own.new))
            .collect()
    }
}

impl Workbench {
    pub fn plan(
        &mut self,
        design: &Design,
        request: &Request<'_>,
        documents: &Documents,
    ) -> Result<Plan> {
        let path = PathBuf::from(&design.file_name);
        let config = self.workspace.config_of(&path)?;
        let level = config.settings.level;
        let Edited {
            design: after,
            notes,
        } = match *request {
            Request::Set(ref set) => edit::set(design, set)?,
            Request::Remove { path } => self.remove(design, path, documents)?,
            Request::FixContrast => edit::fix_contrast(design, &config.settings),
            Request::AddDarkTheme => edit::add_dark_theme(design, level)?,
            Request::Update(source) => edit::update(design, source)?,
            Request::Rename {
                path,
                name,
                in_code,
            } => return self.plan_rename(design, path, name, in_code, documents),
        };
        let mut plan = Plan {
            summary: edit::summary(design, &after, level),
            notes,
            ..Plan::default()
        };
        plan.add(&path, &design.text, after.text.content);
        if let Request::Set(Set { path, value, .. }) = request
            && plan.summary.is_empty()
            && !plan.files.is_empty()
        {
            plan.summary
                .push(format!("{path}: the same value, now written as {value}"));
        }
        Ok(plan)
    }

    /// A design that extends this one may refer to the token too.
    fn remove(&self, design: &Design, path: &str, documents: &Documents) -> Result<Edited> {
        let edited = edit::remove(design, path)?;
        let mut after = documents.clone();
        after.unsaved.insert(
            absolute(design.file_name.as_ref()),
            edited.design.text.content.clone(),
        );
        let id = edit::token(design, path).ok();
        for member in id
            .iter()
            .flat_map(|id| self.related_designs(design, id, documents))
        {
            let name = &member.design.file_name;
            edit::no_new_errors(&member.design, &after.design(name.as_ref())?)
                .map_err(|error| Error::new(format!("{name}: {error}")))?;
        }
        Ok(edited)
    }

    fn plan_rename(
        &mut self,
        design: &Design,
        path: &str,
        name: &str,
        in_code: bool,
        documents: &Documents,
    ) -> Result<Plan> {
        let old = edit::token(design, path)?;
        let group = old.group.key();
        let name = name.strip_prefix(&format!("{group}.")).unwrap_or(name);
        let new = edit::rename::renamed(design, &old, name)?;
        let members = self.rename(design, &old, name, documents)?;

        let mut plan = Plan::default();
        plan.summary.push(format!(
            "{group}.{}: renamed to {group}.{}",
            old.name, new.name
        ));
        for (member, edits) in &members {
            plan.add_edits(&member.path, &member.design.text, edits);
            let own = &member.design;
            let description = own.metadata("description").map(|node| node.span);
            let description = description.filter(|span| span.is_own());
            let prose: Vec<_> = description.into_iter().chain([own.layout.body]).collect();
            let renamed: Vec<_> = edits.iter().map(|edit| edit.span).collect();
            let file = (&*own.file_name, &own.text);
            plan.notes
                .extend(rename_left::note(file, &prose, &renamed, own, &old));
        }
        if let Some(own) = plan
            .files
            .iter()
            .find(|own| files::is_same_file(&own.path, design.file_name.as_ref()))
        {
            let after = recompile(design, own.new.clone());
            plan.summary.extend(
                edit::changed_roles(design, &after)
                    .into_iter()
                    .filter(|_| design.parents.is_empty()),
            );
        }
        if in_code {
            let designs: Vec<_> = members.iter().map(|(member, _)| &*member.path).collect();
            for file in self.rename_in_code(&designs, &old, &new.name, documents)? {
                plan.add_edits(&file.path, &file.text, &file.edits);
                plan.notes.extend(file.note);
            }
        }
        Ok(plan)
    }
}
