//! Reading files, and writing them back as they were saved.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::encoding::{self, Encoding};
use crate::base::error::{Error, Result};
use crate::base::limits;

/// A decoded file.
#[derive(Default)]
pub(crate) struct Source {
    pub text: String,
    pub encoding: Encoding,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self> {
        Self::decode(read_bytes(path)?, path)
    }

    pub fn read_stdin() -> Result<Self> {
        let name = Path::new("standard input");
        Self::decode(read_limited(io::stdin().lock(), 0, name)?, name)
    }

    pub fn decode(bytes: Vec<u8>, name: &Path) -> Result<Self> {
        let (text, encoding) = encoding::decode(bytes)
            .map_err(|reason| Error::new(format!("cannot read {}: {reason}", name.display())))?;
        Ok(Self { text, encoding })
    }
}

impl Encoding {
    /// Replaces the file with `text`, saved the way that it was before.
    pub fn write(&self, path: &Path, text: &str) -> Result<()> {
        let name = path.display();
        let bytes = self.encode(text).ok_or_else(|| {
            Error::new(format!(
                "cannot rewrite {name} without losing characters: save it as UTF-8"
            ))
        })?;
        write_atomically(path, &bytes)
    }
}

/// Enough about a file to tell that it has changed, or gone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp(Option<(std::time::SystemTime, u64, u64)>);

impl Stamp {
    pub fn of(path: &Path) -> Self {
        Self(fs::metadata(path).ok().and_then(|metadata| {
            // A file that was renamed into place can have the time and size of the old one.
            #[cfg(unix)]
            let identity = std::os::unix::fs::MetadataExt::ino(&metadata);
            #[cfg(not(unix))]
            let identity = 0;
            Some((metadata.modified().ok()?, metadata.len(), identity))
        }))
    }
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let file = fs::File::open(path).map_err(|error| Error::io("read", path, &error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    check_size(size, path)?;
    read_limited(file, size as usize, path)
}

fn read_limited(reader: impl Read, expected_size: usize, name: &Path) -> Result<Vec<u8>> {
    let mut bytes = vec![0; expected_size];
    let mut reader = reader.take(limits::FILE_BYTES as u64 + 1);
    // One call nearly always reads it all, whereas `read_to_end` alone starts small.
    let whole = reader.read(&mut bytes).and_then(|length| {
        bytes.truncate(length);
        reader.read_to_end(&mut bytes)
    });
    whole.map_err(|error| Error::io("read", name, &error))?;
    check_size(bytes.len() as u64, name)?;
    Ok(bytes)
}

pub(super) fn check_size(size: u64, name: &Path) -> Result<()> {
    if size <= limits::FILE_BYTES as u64 {
        return Ok(());
    }
    let limit = limits::FILE_BYTES >> 20;
    Err(Error::new(format!(
        "{} is over the limit of {limit} MiB a file",
        name.display()
    )))
}

/// Writes all of `bytes` or nothing. Symlinks and permissions survive.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).map_err(|error| Error::io("write", path, &error))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing
        .as_ref()
        .is_some_and(|metadata| !metadata.is_file())
    {
        // A rename would replace a pipe or a device such as /dev/stdout.
        return fs::write(path, bytes);
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Created by hand because tempfile's own files are private to their owner.
    let mut file = tempfile::Builder::new()
        .prefix(".designmd-")
        .make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.persist(&target)?;
    Ok(())
}

/// A path as reports show it: with forward slashes and no leading `./`.
pub(crate) fn display(path: &Path) -> String {
    let shown = path.strip_prefix(".").unwrap_or(path).to_string_lossy();
    if shown.is_empty() {
        ".".to_owned()
    } else {
        shown.replace(std::path::MAIN_SEPARATOR, "/")
    }
}

/// An absolute path as a relative one from an absolute folder, where they share a root.
pub(crate) fn relative(path: &Path, folder: &Path) -> PathBuf {
    let mut steps = folder.ancestors().enumerate();
    let found = steps.find_map(|(levels, above)| Some((levels, path.strip_prefix(above).ok()?)));
    found.map_or_else(
        || path.to_owned(),
        |(levels, rest)| {
            std::iter::repeat_n(Path::new(".."), levels)
                .chain([rest])
                .collect()
        },
    )
}

/// An absolute path as a relative one from the current folder.
pub(crate) fn from_here(path: &Path) -> PathBuf {
    relative(path, &super::discover::absolute(Path::new(".")))
}
