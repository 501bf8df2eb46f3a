//! The files that could be designs, on disk or in a revision.

use std::path::{Path, PathBuf};

use foldhash::HashSet;

use super::Problems;
use crate::base::error::{Error, Result};
use crate::project::designs::{self, Candidate, Discovery};
use crate::project::discover::{self, absolute, is_repository};
use crate::project::files::{self, display, relative_to_cwd};
use crate::project::git::{Checkout, Snapshot};
use crate::project::walk::{Filter, is_hidden_or_installed};
use crate::project::workspace::{Job, Workspace};

/// Those that `lint` takes from `paths`, now or in `snapshot`, and those in submodules.
/// Their paths start at the repository's root.
pub(super) fn gather(
    paths: &[PathBuf],
    snapshot: &mut Snapshot,
    workspace: &Workspace,
    problems: &mut Problems,
) -> Result<Vec<Candidate>> {
    let checkout = Checkout::of(snapshot).map_err(Error::new)?;
    let (root, scope) = (snapshot.root.clone(), workspace.scope(Job::Lint, true));
    let on_disk = |path: &Path| relative_to_cwd(&root.join(path));
    let is_wanted = |path: &Path, is_folder: bool| {
        (is_folder || discover::is_markdown(path))
            && !is_hidden_or_installed(&files::name(path))
            && !scope.excludes(&on_disk(path), is_folder)
    };

    let named = paths.iter().map(|path| locate(path, snapshot, &checkout));
    let named = named.collect::<Result<Vec<_>>>()?;
    let tops = match paths {
        [] => vec![snapshot.here()],
        _ => named.clone(),
    };
    let is_walked = |folder: &Path| {
        tops.iter().any(|top| {
            let mut between = folder.ancestors().take_while(|above| above != top);
            folder.starts_with(top) && between.all(|above| is_wanted(above, true))
        })
    };
    let is_named = |folder: &Path| named.iter().any(|path| path.starts_with(folder));

    // Nothing under these can be compared.
    let mut unknown = Vec::new();
    let mut folders = named.clone();
    for submodule in &checkout.submodules {
        let path = &submodule.path;
        if submodule.is_filled {
            folders.extend((paths.is_empty() && is_walked(path)).then(|| path.clone()));
            continue;
        }
        unknown.push(path.clone());
        if (is_walked(path) || is_named(path)) && !submodule.is_as_in(snapshot) {
            let shown = display(&on_disk(path));
            let message = format!(
                "the submodule {shown} changed and is not filled; \
                 run `git submodule update --init --checkout {shown}`, or add it to `[lint] exclude`"
            );
            problems.errors.push(Error::new(message));
        }
    }

    let present = folders.iter().map(|path| on_disk(path));
    let present: Vec<_> = present.filter(|path| path.exists()).collect();
    let mut walks = vec![designs::gather(&present, workspace)];
    if paths.is_empty() {
        walks.insert(0, designs::gather_all(workspace)?);
        folders.push(snapshot.here());
    }
    let mut all = Vec::new();
    for (found, errors) in walks {
        problems.errors.extend(errors);
        all.extend(found.into_iter().filter_map(|(path, discovery)| {
            Some((in_repository(&path, &root, &checkout)?, discovery))
        }));
    }

    for top in &folders {
        if snapshot
            .find(top)
            .is_ok_and(|(entry, _)| !entry.is_folder())
        {
            all.push((top.clone(), Discovery::Named));
        }
        let listing = snapshot.walk(top, &is_wanted);
        for (path, reason) in listing.gaps {
            if !unknown.iter().any(|known| path.starts_with(known)) {
                let has_designs = all.iter().any(|(file, discovery)| {
                    file.starts_with(&path) && *discovery != Discovery::OtherMarkdown
                });
                let message = format!("cannot compare {}: {reason}", display(&on_disk(&path)));
                problems.add(Error::new(message), has_designs || is_named(&path));
                unknown.push(path);
            }
        }
        let is_a_project = paths.is_empty() && *top == snapshot.here();
        let has_design = listing
            .files
            .iter()
            .any(|own| discover::is_named_design(own));
        all.extend(designs::in_folder(
            listing.files,
            is_a_project || has_design,
        ));
    }

    let mut seen = HashSet::default();
    all.retain(|(path, _)| seen.insert(path.clone()));
    let mut seen = HashSet::default();
    all.retain(|(path, _)| {
        let file = root.join(path);
        !unknown.iter().any(|folder| path.starts_with(folder))
            && (!checkout.sparse.contains(path) || file.exists())
            && seen.insert(absolute(&file))
    });
    all.sort_by(|first, second| first.0.cmp(&second.0));
    Ok(all)
}

/// A path that the user named, from the repository's root.
fn locate(path: &Path, snapshot: &mut Snapshot, checkout: &Checkout) -> Result<PathBuf> {
    let (shown, root) = (display(path), &snapshot.root);
    let inside = in_repository(path, root, checkout).ok_or_else(|| {
        Error::new(format!(
            "{shown} is not part of this repository; run the command in its own"
        ))
    })?;
    let mut submodules = checkout.submodules.iter();
    let may_be_unfilled = submodules.any(|own| !own.is_filled && inside.starts_with(&own.path));
    if !path.exists() && !may_be_unfilled && snapshot.find(&inside).is_err() {
        return Err(Error::new(format!(
            "there is no {shown}, here or in {}",
            snapshot.revision
        )));
    }
    Ok(inside)
}

/// `None` outside the repository, and in a clone inside it that is no submodule.
fn in_repository(path: &Path, root: &Path, checkout: &Checkout) -> Option<PathBuf> {
    // A link to a file stays one, as it may have led elsewhere before.
    let full = match path.file_name() {
        Some(name) if !path.is_dir() => absolute(files::parent(path)).join(name),
        _ => absolute(path),
    };
    let owner = full.ancestors().find(|above| is_repository(above))?;
    let is_a_submodule = || (checkout.submodules.iter()).any(|own| root.join(&own.path) == owner);
    let inside = full.strip_prefix(root).ok()?;
    (owner == root || is_a_submodule()).then(|| inside.to_owned())
}
