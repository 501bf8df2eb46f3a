//! Compiling a design as it was in a revision, under the names that its files have on disk.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::compile::{Loader, compile_with};
use crate::project::discover::absolute;
use crate::project::documents::Documents;
use crate::project::files::{display, relative, relative_to_cwd};
use crate::project::git::{Lookup, LookupError, Snapshot};
use crate::tokens::Design;

pub(super) struct Earlier {
    snapshot: Mutex<Snapshot>,
    root: PathBuf,
}

impl Earlier {
    pub fn new(snapshot: Snapshot) -> Self {
        Self {
            root: snapshot.root.clone(),
            snapshot: Mutex::new(snapshot),
        }
    }

    pub fn snapshot(&self) -> MutexGuard<'_, Snapshot> {
        self.snapshot.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A path from the repository's root as one from the current folder.
    pub fn on_disk(&self, path: &Path) -> PathBuf {
        relative_to_cwd(&self.root.join(path))
    }

    /// The other way, by its names alone, since the folders on the way may be new.
    pub fn in_repository(&self, name: &str) -> PathBuf {
        let (mut folder, mut rest) = (self.snapshot().here(), Path::new(name));
        while let Ok(inner) = rest.strip_prefix("..")
            && folder.pop()
        {
            rest = inner;
        }
        folder.join(rest)
    }

    /// `path` starts at the repository's root.
    pub fn design(&self, path: &Path) -> Lookup<Design> {
        let (text, _) = self.snapshot().read(path)?;
        let mut parents = Parents {
            earlier: self,
            failure: None,
        };
        let design = compile_with(&display(&self.on_disk(path)), text, &mut parents);
        parents.failure.map_or(Ok(design), Err)
    }
}

struct Parents<'a> {
    earlier: &'a Earlier,
    /// Without a parent that is only not fetched, every inherited token would seem new.
    failure: Option<LookupError>,
}

impl Loader for Parents<'_> {
    fn read(&mut self, name: &str) -> Result<String, String> {
        let (path, file) = (self.earlier.in_repository(name), Path::new(name));
        let mut snapshot = self.earlier.snapshot();
        let from_disk = || (&Documents::default()).read(name);
        match snapshot.read(&path) {
            Ok((text, _)) => Ok(text),
            // Git never had such a file, as one in `node_modules`, so it counts as unchanged.
            Err(LookupError::OutsideRepository) => from_disk(),
            Err(LookupError::NoSuchFile) if snapshot.ignores(&path) => {
                // A workspace's package is a link from there to files that git has.
                let real = relative(&absolute(file), &self.earlier.root);
                let linked = snapshot.read(&real).map(|(text, _)| text);
                linked.or_else(|_| from_disk())
            }
            Err(LookupError::NotFetched(reason)) if file.exists() => {
                self.failure = Some(LookupError::NotFetched(reason.clone()));
                Err(reason)
            }
            Err(LookupError::Unreadable(reason)) => Err(reason),
            // As on disk, so that a parent that both versions lack is no new finding.
            Err(_) => Err("there is no such file".to_owned()),
        }
    }

    fn real_name(&self, name: &str) -> String {
        let path = self.earlier.in_repository(name);
        let found = self.earlier.snapshot().find(&path);
        match found {
            Ok((_, real)) if real == path => name.to_owned(),
            Ok((_, real)) => display(&self.earlier.on_disk(&real)),
            Err(_) => (&Documents::default()).real_name(name),
        }
    }
}
