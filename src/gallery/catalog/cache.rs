//! What has been read, so that no file is compiled twice, and `watch` reads only what has changed.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::compiled::Compiled;
use super::facts::Facts;
use super::locations::{Location, folder_of};
use super::remembered::{self, Provenance};
use crate::base::error::Result;
use crate::gallery::memo::{Memo, digest};
use crate::lint::{Settings, Summary};
use crate::project::files::Stamp;
use crate::project::{extends, git};

/// How much source a build keeps in compiled form, which takes about eight times as much memory.
/// An entry past this is compiled again for its page.
const MAX_KEPT_BYTES: usize = 64 << 20;

/// `None` for a file that is no design.
type Reading = Result<Option<Arc<Facts>>>;

#[derive(Clone)]
struct CacheEntry {
    /// Of the file and of those that it extends. Empty when it must be read again.
    stamps: Vec<(PathBuf, Stamp)>,
    /// The last good version, when the file has since been broken.
    shown: Reading,
    last_good: Option<Arc<Compiled>>,
    latest: Result<Arc<Compiled>>,
}

impl CacheEntry {
    fn is_current(&self) -> bool {
        !self.stamps.is_empty()
            && self
                .stamps
                .iter()
                .all(|(path, stamp)| Stamp::of(path) == *stamp)
    }
}

#[derive(Default)]
pub(crate) struct Cache {
    is_live: bool,
    known: HashMap<PathBuf, CacheEntry>,
    kept_bytes: AtomicUsize,
    /// Each source's history, with a digest of the commit and the files that it is of.
    histories: HashMap<PathBuf, (u64, git::History)>,
    memo: Memo,
}

impl Cache {
    /// A cache in which an entry that breaks keeps its last good version.
    pub fn live() -> Self {
        Self {
            is_live: true,
            ..Self::default()
        }
    }

    /// A cache that starts from what an earlier build knew.
    pub fn with_memo(memo: Memo) -> Self {
        Self {
            memo,
            ..Self::default()
        }
    }

    pub fn memo(&self) -> &Memo {
        &self.memo
    }

    /// Makes the next load read every file, as after a change of the rules.
    pub fn expire(&mut self) {
        self.known
            .values_mut()
            .for_each(|known| known.stamps.clear());
    }

    /// A file as it is now. It is compiled only if the last load did not do that.
    pub fn compiled(&self, path: &Path, settings: &Settings) -> Result<Arc<Compiled>> {
        let current = self.known.get(path).filter(|known| known.is_current());
        let latest = current.map(|known| known.latest.clone());
        latest.unwrap_or_else(|| Compiled::read(path, None, settings).map(Arc::new))
    }

    /// The files that the one at `path` extended when it was last read.
    pub fn parents_of(&self, path: &Path) -> impl Iterator<Item = &PathBuf> {
        let stamps = self
            .known
            .get(path)
            .into_iter()
            .flat_map(|known| &known.stamps);
        stamps.skip(1).map(|(parent, _)| parent)
    }

    /// The history of `files` in `source`, from `read` unless they and the commit are the same.
    pub(super) fn history(
        &mut self,
        source: &Path,
        files: &[&Path],
        read: impl FnOnce() -> git::History,
    ) -> &git::History {
        let key = digest((files, git::head(folder_of(source))));
        let known = self.histories.entry(source.to_owned()).or_default();
        if known.0 != key {
            *known = (key, read());
        }
        &known.1
    }

    /// Forgets every file, so that a new one in its place does not bring it back.
    pub fn forget(&mut self) {
        self.known.clear();
    }

    pub(super) fn read(&mut self, locations: &[Location], settings: &Settings) -> Vec<Reading> {
        let all = locations.par_iter();
        if !self.is_live {
            return all
                .map(|location| self.read_once(location, settings))
                .collect();
        }
        let all: Vec<_> = all
            .map(|location| self.refresh(location, settings))
            .collect();
        let readings = all.iter().map(|known| known.shown.clone()).collect();
        // A live site has one source, so any other file is gone.
        let files = locations.iter().map(|location| location.file.clone());
        self.known = files.zip(all).collect();
        readings
    }

    fn read_once(&self, location: &Location, settings: &Settings) -> Reading {
        if let Some(facts) = remembered::recall(&self.memo, location, settings) {
            return Ok(facts.map(Arc::new));
        }
        let compiled = Compiled::read(&location.file, location.source.as_deref(), settings)?;
        let compiled = Arc::new(compiled);
        let facts = self.facts(location, &compiled, settings);
        Ok(remembered::remember(&self.memo, (location, &compiled, settings), facts).map(Arc::new))
    }

    fn facts(
        &self,
        location: &Location,
        compiled: &Arc<Compiled>,
        settings: &Settings,
    ) -> Option<Facts> {
        let facts = Facts::new(location, compiled)?;
        Some(Facts {
            compiled: self.has_room_for(compiled).then(|| compiled.clone()),
            provenance: Provenance::new(location, compiled, settings),
            ..facts
        })
    }

    fn refresh(&self, location: &Location, settings: &Settings) -> CacheEntry {
        let stamped = |path: PathBuf| (path.clone(), Stamp::of(&path));
        let mut stamps = vec![stamped(location.file.clone())];
        let earlier = self.known.get(&location.file);
        if let Some(unchanged) = earlier.filter(|earlier| earlier.is_current()) {
            return unchanged.clone();
        }

        let latest =
            Compiled::read(&location.file, location.source.as_deref(), settings).map(Arc::new);
        stamps.extend(
            latest
                .iter()
                .flat_map(|compiled| extends::parents_of(&compiled.linted.design))
                .map(stamped),
        );
        let reading = latest
            .clone()
            .map(|compiled| self.facts(location, &compiled, settings).map(Arc::new));

        let good = match &reading {
            Ok(Some(facts)) if facts.findings.errors == 0 => facts.compiled.clone(),
            _ => None,
        };
        // In a folder, a file that is no design, and not merely a broken one, leaves as in a build.
        let is_broken =
            |latest: &Compiled| latest.linted.design.is_design() && own_findings(latest).errors > 0;
        let has_left = location.source.is_some()
            && matches!(reading, Ok(None))
            && !latest.as_deref().is_ok_and(is_broken);
        let fallback = earlier
            .and_then(|earlier| earlier.last_good.clone())
            .filter(|_| good.is_none() && !has_left);
        let held = fallback.as_ref().and_then(|last_good| {
            let broken_since = latest.clone().ok();
            Some(Arc::new(Facts {
                findings: own_findings(broken_since.as_ref().unwrap_or(last_good)),
                broken_since,
                ..self.facts(location, last_good, settings)?
            }))
        });
        CacheEntry {
            stamps,
            shown: held.map_or(reading, |held| Ok(Some(held))),
            last_good: good.or(fallback),
            latest,
        }
    }

    fn has_room_for(&self, compiled: &Compiled) -> bool {
        // A live preview cannot read a last good version from the disk again.
        self.is_live
            || self
                .kept_bytes
                .fetch_add(compiled.bytes.len(), Ordering::Relaxed)
                < MAX_KEPT_BYTES
    }
}

fn own_findings(compiled: &Compiled) -> Summary {
    let findings = compiled.linted.findings.iter();
    Summary::of(findings.filter(|finding| finding.file().is_none()))
}
