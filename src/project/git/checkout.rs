//! What the index knows about the files on disk.

use std::path::{Path, PathBuf};

use git2::{FileMode, IndexEntryExtendedFlag, Oid, Repository};

use super::path_of;
use super::snapshot::Snapshot;

/// Its paths start at the repository's root.
#[derive(Default)]
pub(crate) struct Checkout {
    /// Those inside others too, each after the one that holds it.
    pub submodules: Vec<Submodule>,
    /// The files that a sparse checkout leaves out. They are absent, and were not removed.
    pub sparse: foldhash::HashSet<PathBuf>,
}

pub(crate) struct Submodule {
    pub path: PathBuf,
    pub is_filled: bool,
    commit: Oid,
}

impl Checkout {
    pub fn of(snapshot: &Snapshot) -> Result<Self, String> {
        let mut checkout = Self::default();
        let read = checkout.add(snapshot.repository(), &snapshot.root, Path::new(""));
        read.map_err(|error| format!("cannot read git's index: {}", error.message()))?;
        Ok(checkout)
    }

    fn add(&mut self, repository: &Repository, root: &Path, at: &Path) -> Result<(), git2::Error> {
        for entry in repository.index()?.iter() {
            let path = || at.join(path_of(&entry.path));
            if entry.mode == u32::from(FileMode::Commit) {
                let inner = Repository::open(root.join(path())).ok();
                self.submodules.push(Submodule {
                    path: path(),
                    is_filled: inner.is_some(),
                    commit: entry.id,
                });
                inner.map_or(Ok(()), |inner| self.add(&inner, root, &path()))?;
            } else if entry.flags_extended & IndexEntryExtendedFlag::SKIP_WORKTREE.bits() != 0 {
                self.sparse.insert(path());
            }
        }
        Ok(())
    }
}

impl Submodule {
    pub fn is_as_in(&self, snapshot: &mut Snapshot) -> bool {
        let found = snapshot.find(&self.path);
        found.is_ok_and(|(entry, _)| entry.id == self.commit)
    }
}

impl Snapshot {
    /// Whether `.gitignore` keeps a path out of every revision.
    pub fn ignores(&self, path: &Path) -> bool {
        self.repository().is_path_ignored(path).unwrap_or(false)
    }
}
