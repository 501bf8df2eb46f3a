//! The output folder. A site is staged inside it, and moved into place once it is complete.

use std::collections::BTreeSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::manifest::{Manifest, Owners};
use crate::base::error::{Error, Result};

const STAGING_PREFIX: &str = ".designmd-staging-";
/// It is never removed, because a waiting build would then hold the lock of a file that is gone.
const LOCK_FILE: &str = ".designmd-lock";
/// Without it, GitHub Pages runs a branch through Jekyll, which turns each DESIGN.md into HTML.
/// The manifest does not list it, because the user may have put one there.
const NO_JEKYLL_FILE: &str = ".nojekyll";

pub(super) struct File {
    /// With forward slashes.
    pub path: String,
    pub bytes: Vec<u8>,
}

impl File {
    pub fn text(path: &str, text: String) -> Self {
        Self {
            path: path.to_owned(),
            bytes: text.into_bytes(),
        }
    }
}

/// Files that were staged together.
#[derive(Serialize, Deserialize)]
pub(super) struct Batch {
    pub paths: Vec<String>,
    pub bytes: u64,
}

pub(super) struct Staging {
    out: PathBuf,
    folder: tempfile::TempDir,
    /// What the last build left.
    pub published: Manifest,
    /// Last, so that the staging folder is gone before the next build starts.
    _lock: fs::File,
}

impl Staging {
    /// Takes the folder for this build. If another has it, this calls `on_wait` and waits.
    pub fn new(out: &Path, on_wait: impl Fn()) -> Result<Self> {
        let failure = |error| Error::io("write", out, &error);
        fs::create_dir_all(out).map_err(failure)?;
        let lock = lock(&out.join(LOCK_FILE), on_wait).map_err(failure)?;
        let published = Manifest::read(out)?;

        // A build that was killed could not clean up after itself.
        let entries = fs::read_dir(out).map_err(failure)?.flatten();
        entries
            .filter(|entry| {
                entry
                    .file_name()
                    .to_string_lossy()
                    .starts_with(STAGING_PREFIX)
            })
            .for_each(|entry| drop(fs::remove_dir_all(entry.path())));

        let folder = tempfile::Builder::new()
            .prefix(STAGING_PREFIX)
            .tempdir_in(out)
            .map_err(failure)?;
        Ok(Self {
            out: out.to_owned(),
            folder,
            published,
            _lock: lock,
        })
    }

    /// Stages files that share a folder.
    pub fn add(&self, files: Vec<File>) -> Result<Batch> {
        for (index, file) in files.iter().enumerate() {
            let path = self.folder.path().join(&file.path);
            let folder = path
                .parent()
                .filter(|_| index == 0)
                .map_or(Ok(()), fs::create_dir_all);
            let written = folder.and_then(|()| fs::write(&path, &file.bytes));
            written.map_err(|error| Error::io("write", &self.out.join(&file.path), &error))?;
        }
        Ok(Batch {
            bytes: files.iter().map(|file| file.bytes.len() as u64).sum(),
            paths: files.into_iter().map(|file| file.path).collect(),
        })
    }

    pub fn out(&self) -> &Path {
        &self.out
    }

    /// Makes a site of the files that were `staged`, and those of the last build that are `kept`.
    pub fn publish(&self, staged: &[&Batch], kept: &[&Batch], owners: Owners) -> Result<usize> {
        let mut new_paths = staged.iter().flat_map(|batch| &batch.paths);
        if let Some(foreign) = new_paths.find(|path| self.would_clobber(path)) {
            let path = self.out.join(foreign);
            return Err(Error::new(format!(
                "{} was not written by designmd: move it, or choose another --out",
                path.display()
            )));
        }

        let no_jekyll = self.out.join(NO_JEKYLL_FILE);
        if fs::symlink_metadata(&no_jekyll).is_err() {
            fs::write(&no_jekyll, "").map_err(|error| Error::io("write", &no_jekyll, &error))?;
        }

        // If the move is interrupted, the next build must own both the old files and the new.
        let paths = staged.iter().chain(kept).flat_map(|batch| &batch.paths);
        let (owned, files): (_, BTreeSet<_>) = (&self.published.files, paths.cloned().collect());
        if !files.is_subset(owned) || owners != self.published.owners {
            Manifest::new(owned.union(&files).cloned().collect(), owners.clone())
                .write(&self.out)?;
        }
        move_into(self.folder.path(), &self.out)
            .map_err(|error| Error::io("write", &self.out, &error))?;
        self.remove_stale(&files);

        let count = files.len();
        Manifest::new(files, owners).write(&self.out)?;
        Ok(count)
    }

    /// Removes what the last build wrote and this one did not.
    fn remove_stale(&self, files: &BTreeSet<String>) {
        for stale in self.published.files.difference(files).map(Path::new) {
            if self.is_behind_a_symlink(stale) {
                continue;
            }
            // One that is gone already needs no removing, and a folder goes only when it is empty.
            let _ = fs::remove_file(self.out.join(stale));
            let folders = stale
                .ancestors()
                .skip(1)
                .take_while(|folder| *folder != Path::new(""));
            folders.for_each(|folder| drop(fs::remove_dir(self.out.join(folder))));
        }
    }

    fn would_clobber(&self, path: &str) -> bool {
        match fs::symlink_metadata(self.out.join(path)) {
            Ok(metadata) => metadata.is_dir() || !self.published.files.contains(path),
            Err(error) => error.kind() == io::ErrorKind::NotADirectory,
        }
    }

    fn is_behind_a_symlink(&self, path: &Path) -> bool {
        path.ancestors()
            .skip(1)
            .any(|folder| folder != Path::new("") && self.out.join(folder).is_symlink())
    }
}

/// The system releases the lock when the process ends, however it ends.
fn lock(path: &Path, on_wait: impl Fn()) -> io::Result<fs::File> {
    let file = fs::File::options()
        .create(true)
        .append(true)
        .read(true)
        .open(path)?;
    match file.try_lock() {
        Ok(()) => {}
        Err(fs::TryLockError::WouldBlock) => {
            on_wait();
            file.lock()?;
        }
        // Some network mounts have no locks, and a build there is still better than none.
        Err(fs::TryLockError::Error(error)) if error.kind() == io::ErrorKind::Unsupported => {}
        Err(fs::TryLockError::Error(error)) => return Err(error),
    }
    Ok(file)
}

/// Moves a folder's content, each subfolder in one step unless it exists already.
fn move_into(from: &Path, to: &Path) -> io::Result<()> {
    for entry in fs::read_dir(from)?.collect::<io::Result<Vec<_>>>()? {
        let target = to.join(entry.file_name());
        if entry.file_type()?.is_dir() && target.is_dir() {
            move_into(&entry.path(), &target)?;
        } else {
            fs::rename(entry.path(), target)?;
        }
    }
    Ok(())
}
