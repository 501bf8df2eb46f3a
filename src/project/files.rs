//! Reading files, and writing them back as they were saved.

use std::borrow::Cow;
use std::fs;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::LazyLock;

use super::discover::absolute;
use super::encoding::{self, Encoding};
use super::replace;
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

/// Replaces the text that was read from a file, unless someone has saved the file since.
pub(crate) fn rewrite(path: &Path, encoding: Encoding, old: &str, new: &str) -> Result<()> {
    let Some((old, new)) = encoding.encode(old).zip(encoding.encode(new)) else {
        return Err(Error::new(format!(
            "cannot rewrite {} without losing characters: save it as UTF-8",
            display(path)
        )));
    };
    replace::replace(path, &new, Some(&old)).map_err(|error| write_failure(path, &error))
}

/// Replaces a file with what `change` makes of its text. Runs that overlap take turns.
/// A file that did not exist has an empty text.
pub(crate) fn update(path: &Path, change: impl FnOnce(&str) -> Result<String>) -> Result<()> {
    let (_lock, bytes) = replace::lock(path).map_err(|error| write_failure(path, &error))?;
    write_atomically(path, change(&Source::decode(bytes, path)?.text)?.as_bytes())
}

/// Writes all of `bytes` or nothing. Links, permissions and the owner survive.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace::replace(path, bytes, None).map_err(|error| write_failure(path, &error))
}

fn write_failure(path: &Path, error: &io::Error) -> Error {
    Error::io("write", Path::new(&display(path)), error)
}

/// Whether two paths lead to one file, through any links and `..`.
pub(crate) fn is_same_file(first: &Path, second: &Path) -> bool {
    // Opening a pipe to compare it would block.
    first.is_file()
        && second.is_file()
        && same_file::is_same_file(absolute(first), absolute(second)).unwrap_or(false)
        || absolute(first) == absolute(second)
}

/// Enough about a file to tell that it has changed, or gone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stamp(Option<(std::time::SystemTime, u64, (u64, i64, i64))>);

impl Stamp {
    pub fn of(path: &Path) -> Self {
        Self(fs::metadata(path).ok().and_then(|metadata| {
            // A file that was renamed or copied into place can have the time and size of the old one.
            #[cfg(unix)]
            let identity = {
                use std::os::unix::fs::MetadataExt;
                (metadata.ino(), metadata.ctime(), metadata.ctime_nsec())
            };
            #[cfg(not(unix))]
            let identity = (0, 0, 0);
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

/// The folder that holds `path`, which is `.` for a bare name.
pub(crate) fn parent(path: &Path) -> &Path {
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    folder.unwrap_or(Path::new("."))
}

pub(crate) fn name(path: &Path) -> Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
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
    match found {
        None => path.to_owned(),
        Some((0, rest)) if rest.as_os_str().is_empty() => PathBuf::from("."),
        Some((levels, rest)) => std::iter::repeat_n(Component::ParentDir, levels)
            .chain(rest.components())
            .collect(),
    }
}

/// An absolute path as a relative one from the current folder.
pub(crate) fn relative_to_cwd(path: &Path) -> PathBuf {
    relative(path, current_folder())
}

pub(crate) fn current_folder() -> &'static Path {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| absolute(Path::new(".")));
    &FOLDER
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rewrite_leaves_a_file_that_was_saved_since_it_was_read() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.css");
        fs::write(&path, "read, then saved").unwrap();
        assert!(rewrite(&path, Encoding::default(), "read", "repaired").is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "read, then saved");
    }
}
