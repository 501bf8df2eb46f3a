//! What a build leaves in the output folder for the next one.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};
use std::{fmt, fs, io};

use serde::{Deserialize, Serialize};

use super::composed;
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::text::slug;
use crate::project::discover::SITE_MANIFEST;
use crate::project::files::{self, write_atomically};

/// Version 1 has no `owners`.
const VERSION: u32 = 2;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Manifest {
    version: u32,
    /// The files that a build wrote, which are the only ones that the next may replace or remove.
    pub files: BTreeSet<String>,
    #[serde(default)]
    pub owners: Owners,
}

/// The entry that each slug belongs to.
pub(crate) type Owners = BTreeMap<String, Owner>;

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Owner {
    /// The source as it was named, or only its last part if it lies outside the current folder.
    pub source: String,
    /// The entry's file, from its source.
    pub path: String,
}

impl Owner {
    pub fn new(source: &Path, path: &str) -> Self {
        // The manifest is published, so it names no folder of the machine that built it.
        let last_part = source
            .file_name()
            .filter(|_| {
                source.is_absolute() || source.components().any(|part| part == Component::ParentDir)
            })
            .map(Path::new);
        let source = files::display(
            &last_part
                .unwrap_or(source)
                .components()
                .collect::<PathBuf>(),
        );
        Self {
            source: composed(&source),
            path: composed(path),
        }
    }
}

impl fmt::Display for Owner {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.source, self.path)
    }
}

impl Manifest {
    pub fn new(files: BTreeSet<String>, owners: Owners) -> Self {
        Self {
            version: VERSION,
            files,
            owners,
        }
    }

    /// An empty one when `out` has none.
    pub fn read(out: &Path) -> Result<Self> {
        let path = out.join(SITE_MANIFEST);
        let bytes = match fs::read(&path) {
            Ok(bytes) => bytes,
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Self::default()),
            Err(error) => return Err(Error::io("read", &path, &error)),
        };
        let manifest = serde_json::from_slice::<Self>(&bytes).ok();
        let mut manifest = manifest
            .filter(|manifest| manifest.version <= VERSION)
            .ok_or_else(|| {
                let path = path.display();
                Error::new(format!(
                    "{path} is damaged or from a newer designmd: delete the old site"
                ))
            })?;

        // Both become paths, and must not lead out of the folder.
        manifest.files.retain(|file| {
            Path::new(file)
                .components()
                .all(|part| matches!(part, Component::Normal(_)))
        });
        manifest
            .owners
            .retain(|name, _| !name.is_empty() && *name == slug(name));
        for owner in manifest.owners.values_mut() {
            *owner = Owner::new(Path::new(&owner.source), &owner.path);
        }
        Ok(manifest)
    }

    pub fn write(&self, out: &Path) -> Result<()> {
        let (path, json) = (out.join(SITE_MANIFEST), text::json(self));
        if fs::read(&path).is_ok_and(|bytes| bytes == json.as_bytes()) {
            return Ok(());
        }
        write_atomically(&path, json.as_bytes())
    }
}
