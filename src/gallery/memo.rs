//! What a build remembers for the next one into the same folder.
//!
//! It is kept in the user's cache, because it describes this machine and its unpublished files.
//! Each value is filed under a digest of all that it was made from, so a memo that is old, damaged
//! or missing only makes a build slower.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, BufRead, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{env, fs};

use serde::{Deserialize, Serialize};

use crate::project::discover::absolute;
use crate::project::files::Stamp;

const EXTENSION: &str = "memo";

/// It is the same only within one binary, so nothing that is published may hold it.
pub(super) fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The default one remembers nothing.
#[derive(Default)]
pub(crate) struct Memo {
    file: Option<PathBuf>,
    /// The first two lines of the file: the site's folder, and the binary that built it.
    head: String,
    /// JSON by key.
    earlier: HashMap<u64, &'static str>,
    /// The lines for the next build.
    lines: Mutex<Vec<String>>,
}

impl Memo {
    /// The memo of the site in `out`. Its text is never freed, so that values can borrow from it.
    pub fn open(out: &Path) -> Self {
        let (Some(folder), Ok(binary)) = (folder(), env::current_exe()) else {
            return Self::default();
        };
        let out = absolute(out);
        let file = folder.join(format!("{:016x}.{EXTENSION}", digest(&out)));
        let binary = digest((env!("CARGO_PKG_VERSION"), Stamp::of(&binary)));
        let head = format!("{}\n{binary}\n", out.display());

        let text: &str = fs::read_to_string(&file).unwrap_or_default().leak();
        let lines = text.strip_prefix(&head).unwrap_or_default().lines();
        let earlier = lines.filter_map(|line| {
            let (key, json) = line.split_once(' ')?;
            Some((key.parse().ok()?, json))
        });
        Self {
            earlier: earlier.collect(),
            file: Some(file),
            head,
            lines: Mutex::default(),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.earlier.is_empty()
    }

    /// The value under `key`, if `holds` accepts it. It is then remembered again.
    pub(super) fn recall<T>(&self, key: u64, holds: impl Fn(&T) -> bool) -> Option<T>
    where
        T: Serialize + Deserialize<'static>,
    {
        let (checksum, json) = self.earlier.get(&key)?.split_once(' ')?;
        let value = serde_json::from_str(json).ok().filter(holds)?;
        // Writing it again finds damage, and any number that lost a digit on the way.
        let again = serde_json::to_string(&value).ok()?;
        (checksum.parse() == Ok(digest(&again))).then(|| {
            self.push(format!("{key} {checksum} {json}\n"));
            value
        })
    }

    pub(super) fn remember(&self, key: u64, value: &impl Serialize) {
        if self.file.is_some()
            && let Ok(json) = serde_json::to_string(value)
        {
            self.push(format!("{key} {} {json}\n", digest(&json)));
        }
    }

    fn push(&self, line: String) {
        if let Ok(mut lines) = self.lines.lock() {
            lines.push(line);
        }
    }

    /// Replaces the earlier memo with what this build recalled and remembered.
    pub(super) fn save(&self) -> io::Result<()> {
        let (Some(file), Ok(lines)) = (&self.file, self.lines.lock()) else {
            return Ok(());
        };
        let folder = file.parent().unwrap_or(file);
        fs::create_dir_all(folder)?;
        if self.is_empty() {
            remove_orphans(folder)?;
        }
        let mut temporary = tempfile::NamedTempFile::new_in(folder)?;
        temporary.write_all(self.head.as_bytes())?;
        temporary.write_all(lines.concat().as_bytes())?;
        temporary.persist(file)?;
        Ok(())
    }
}

fn folder() -> Option<PathBuf> {
    let named = ["XDG_CACHE_HOME", "LOCALAPPDATA"]
        .into_iter()
        .filter_map(|name| env::var_os(name).map(PathBuf::from));
    let mut caches = named.chain(env::home_dir().map(|home| home.join(".cache")));
    Some(caches.find(|cache| cache.is_absolute())?.join("designmd"))
}

/// Removes the memos of sites that are gone.
fn remove_orphans(folder: &Path) -> io::Result<()> {
    let site_of = |memo: &Path| {
        io::BufReader::new(fs::File::open(memo).ok()?)
            .lines()
            .next()?
            .ok()
    };
    for path in fs::read_dir(folder)?.flatten().map(|entry| entry.path()) {
        if path.extension().is_some_and(|kind| kind == EXTENSION)
            && site_of(&path).is_some_and(|site| !Path::new(&site).exists())
        {
            // Another build may have removed it first.
            let _ = fs::remove_file(path);
        }
    }
    Ok(())
}
