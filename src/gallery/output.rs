//! The output folder. A site is staged inside it, and moved into place once it is complete.

use std::collections::BTreeSet;
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::site::File;
use crate::error::{Error, Result};
use crate::source::discover::SITE_MANIFEST;
use crate::source::write_atomically;

const STAGING_PREFIX: &str = ".designmd-staging-";
const MANIFEST_VERSION: u32 = 1;

/// The files that a build wrote, which are the only ones that the next may replace or remove.
#[derive(Serialize, Deserialize)]
struct Manifest {
    version: u32,
    files: BTreeSet<String>,
}

pub(super) struct Staging {
    out: PathBuf,
    folder: tempfile::TempDir,
    owned: BTreeSet<String>,
}

impl Staging {
    pub fn new(out: &Path) -> Result<Self> {
        let failure = |error| Error::io("write", out, &error);
        let owned = read_manifest(&out.join(SITE_MANIFEST))?;
        fs::create_dir_all(out).map_err(failure)?;
        // A build that was killed could not clean up after itself.
        let abandoned = fs::read_dir(out)
            .map_err(failure)?
            .flatten()
            .filter(|entry| entry.file_name().to_string_lossy().starts_with(STAGING_PREFIX));
        abandoned.for_each(|entry| drop(fs::remove_dir_all(entry.path())));
        let folder =
            tempfile::Builder::new().prefix(STAGING_PREFIX).tempdir_in(out).map_err(failure)?;
        Ok(Self { out: out.to_owned(), folder, owned })
    }

    /// Stages files that share a folder, and returns their paths.
    pub fn add(&self, files: Vec<File>) -> Result<Vec<String>> {
        for (index, file) in files.iter().enumerate() {
            let path = self.folder.path().join(&file.path);
            let folder = path.parent().filter(|_| index == 0).map_or(Ok(()), fs::create_dir_all);
            let written = folder.and_then(|()| fs::write(&path, &file.bytes));
            written.map_err(|error| Error::io("write", &self.out.join(&file.path), &error))?;
        }
        Ok(files.into_iter().map(|file| file.path).collect())
    }

    pub fn publish(self, paths: Vec<String>) -> Result<usize> {
        let files: BTreeSet<String> = paths.into_iter().collect();
        if let Some(foreign) = files.iter().find(|path| self.is_in_the_way(path)) {
            let path = self.out.join(foreign);
            return Err(Error::new(format!(
                "{} was not written by designmd: move it, or choose another --out",
                path.display()
            )));
        }
        // Should the move be cut short, the next build must own both the old files and the new.
        self.write_manifest(self.owned.union(&files).cloned().collect())?;
        move_into(self.folder.path(), &self.out)
            .map_err(|error| Error::io("write", &self.out, &error))?;
        for stale in
            self.owned.difference(&files).map(Path::new).filter(|path| !self.passes_a_link(path))
        {
            // One that is gone already needs no removing, and a folder goes only when it is empty.
            let _ = fs::remove_file(self.out.join(stale));
            let folders = stale.ancestors().skip(1).take_while(|folder| *folder != Path::new(""));
            folders.for_each(|folder| drop(fs::remove_dir(self.out.join(folder))));
        }
        let count = files.len();
        self.write_manifest(files).map(|()| count)
    }

    fn is_in_the_way(&self, path: &str) -> bool {
        match fs::symlink_metadata(self.out.join(path)) {
            Ok(metadata) => metadata.is_dir() || !self.owned.contains(path),
            Err(error) => error.kind() == io::ErrorKind::NotADirectory,
        }
    }

    fn passes_a_link(&self, path: &Path) -> bool {
        path.ancestors()
            .skip(1)
            .any(|folder| folder != Path::new("") && self.out.join(folder).is_symlink())
    }

    fn write_manifest(&self, files: BTreeSet<String>) -> Result<()> {
        write_atomically(
            &self.out.join(SITE_MANIFEST),
            crate::text::json(&Manifest { version: MANIFEST_VERSION, files }).as_bytes(),
        )
    }
}

fn read_manifest(path: &Path) -> Result<BTreeSet<String>> {
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(BTreeSet::new()),
        Err(error) => return Err(Error::io("read", path, &error)),
    };
    let manifest = serde_json::from_slice::<Manifest>(&bytes)
        .ok()
        .filter(|manifest| manifest.version <= MANIFEST_VERSION);
    let mut manifest = manifest.ok_or_else(|| {
        Error::new(format!(
            "{} is damaged or from a newer designmd: delete the old site",
            path.display()
        ))
    })?;
    manifest.files.retain(|file| {
        Path::new(file).components().all(|part| matches!(part, Component::Normal(_)))
    });
    Ok(manifest.files)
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
