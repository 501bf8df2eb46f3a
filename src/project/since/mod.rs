//! The designs that were added, changed, moved or removed since a revision.

mod candidates;
mod earlier;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::designs::{Candidate, Discovery};
use super::extends;
use super::files::{self, Source};
use super::git::{LookupError, Snapshot};
use super::workspace::Workspace;
use crate::base::error::{Error, Result};
use crate::diff::moves;
use crate::diff::review::{Review, Reviewed, Status, changed_parents, is_same_text};
use crate::tokens::Design;
use earlier::Earlier;

/// What the user should hear besides the review.
#[derive(Default)]
pub(crate) struct Problems {
    /// With any of these, the review lacks a design.
    pub errors: Vec<Error>,
    pub warnings: Vec<Error>,
    pub notes: Vec<String>,
}

impl Problems {
    fn add(&mut self, problem: Error, hides_a_design: bool) {
        match hides_a_design {
            true => self.errors.push(problem),
            false => self.warnings.push(problem),
        }
    }
}

struct Versions {
    before: Option<Design>,
    after: Option<Design>,
    status: Status,
    notes: Vec<String>,
}

/// Compares the files on disk, committed or not, with where `HEAD` left `revision`.
pub(crate) fn review(
    revision: &str,
    paths: &[PathBuf],
    workspace: &Workspace,
) -> Result<(Review, Problems)> {
    let (mut snapshot, note) = Snapshot::at_merge_base(revision)
        .map_err(|reason| Error::new(format!("cannot compare with {revision}: {reason}")))?;
    let mut problems = Problems::default();
    problems.notes.extend(note);
    let candidates = candidates::gather(paths, &mut snapshot, workspace, &mut problems)?;
    workspace.configs_in_use()?;
    let earlier = Earlier::new(snapshot);

    let read = candidates.par_iter().map(|own| versions(own, &earlier));
    let mut changed = Vec::new();
    for (result, (_, discovery)) in read.collect::<Vec<_>>().into_iter().zip(&candidates) {
        match result {
            Ok(Some(mut versions)) => {
                problems.notes.append(&mut versions.notes);
                changed.push(versions);
            }
            Ok(None) => {}
            Err(error) => problems.add(
                error,
                matches!(discovery, Discovery::Named | Discovery::DesignMd),
            ),
        }
    }
    join_moves(&mut changed);

    let compared = changed.into_par_iter();
    let compared = compared.map(|versions| compare(versions, &earlier, workspace));
    let mut designs = compared.collect::<Result<Vec<_>>>()?;
    // A child may override all that changed in its parent.
    designs.retain(|own| own.status != Status::Inherited || !own.diff.is_empty());
    let review = Review {
        since: revision.to_owned(),
        designs,
        errors: problems.errors.iter().map(Error::to_string).collect(),
    };
    Ok((review, problems))
}

/// `None` for a file that is no design, or is as it was.
fn versions((path, discovery): &Candidate, earlier: &Earlier) -> Result<Option<Versions>> {
    let file = earlier.on_disk(path);
    let name = files::display(&file);
    let mut notes = Vec::new();

    let mut after = None;
    if file.is_file() {
        let bytes = files::read_bytes(&file)?;
        let found = earlier.snapshot().find(path);
        let is_as_it_was = found.is_ok_and(|(entry, _)| entry.holds(&bytes));
        let source = Source::decode(bytes, &file);
        let may_extend = source
            .as_ref()
            .is_ok_and(|own| own.text.contains("extends"));
        if is_as_it_was && !may_extend {
            return Ok(None);
        }
        let Source { text, encoding } = source?;
        notes.extend(
            encoding
                .warning()
                .map(|warning| format!("{name} {warning}")),
        );
        after = Some(extends::compile(&file, text));
    }

    let before = match earlier.design(path) {
        Ok(design) => Some(design),
        Err(LookupError::NoSuchFile) => None,
        Err(LookupError::OutsideRepository) => after.clone(),
        Err(LookupError::Unreadable(reason)) => {
            notes.push(format!("{name} counts as new, since before: {reason}"));
            None
        }
        Err(LookupError::NotFetched(reason)) => {
            return Err(Error::new(format!("cannot compare {name}: {reason}")));
        }
    };

    let status = match (&before, &after) {
        _ if !before
            .iter()
            .chain(&after)
            .any(|own| discovery.accepts(own)) =>
        {
            return Ok(None);
        }
        (None, _) => Status::Added,
        (_, None) => Status::Removed,
        (Some(old), Some(new)) if !is_same_text(&old.text, &new.text) => Status::Changed,
        (Some(old), Some(new)) if !changed_parents(old, new).is_empty() => Status::Inherited,
        _ => return Ok(None),
    };
    Ok(Some(Versions {
        before,
        after,
        status,
        notes,
    }))
}

/// Makes one design of a removed file and an added one that is much like it.
fn join_moves(all: &mut Vec<Versions>) {
    let with_status = |status| -> (Vec<usize>, Vec<&str>) {
        let matching = all
            .iter()
            .enumerate()
            .filter(|(_, own)| own.status == status);
        let texts = matching.filter_map(|(index, own)| {
            Some((index, &*own.before.as_ref().or(own.after.as_ref())?.text))
        });
        texts.unzip()
    };
    let (removed, old_texts) = with_status(Status::Removed);
    let (added, new_texts) = with_status(Status::Added);
    for (to, source) in added
        .into_iter()
        .zip(moves::sources(&old_texts, &new_texts))
    {
        if let Some(source) = source {
            all[to].before = all[removed[source]].before.take();
            all[to].status = Status::Moved;
        }
    }
    all.retain(|own| own.before.is_some() || own.after.is_some());
}

fn compare(versions: Versions, earlier: &Earlier, workspace: &Workspace) -> Result<Reviewed> {
    let Versions {
        before,
        after,
        status,
        ..
    } = versions;
    let latest = after.as_ref().or(before.as_ref());
    let config = workspace.config_of(Path::new(latest.map_or("", |own| &own.file_name)))?;
    let mut reviewed = Reviewed::new(before, after, status, &config.settings);
    for name in reviewed.new_parents_with_findings() {
        if let Ok(parent) = earlier.design(&earlier.in_repository(&name)) {
            reviewed.forget_findings_of(&parent, &config.settings);
        }
    }
    Ok(reviewed)
}
