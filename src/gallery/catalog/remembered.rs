//! The facts of a file that has not changed since the last build, without compiling it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::compiled::Compiled;
use super::facts::Facts;
use super::locations::Location;
use super::lookups::Lookups;
use crate::diff;
use crate::gallery::facets::{Facets, OtherCard};
use crate::gallery::memo::{Memo, digest};
use crate::gallery::search::Searchable;
use crate::lint::{Settings, Summary};
use crate::preview::language::Language;
use crate::preview::look::Look;
use crate::preview::typefaces::Faces;
use crate::project::files;

/// What an entry was compiled from.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Provenance {
    /// A digest of its location, its file, the files that it extends and the rules.
    pub inputs: u64,
    /// The names of the files that it extends.
    pub parents: Vec<String>,
    /// A digest of its tokens. `None` when it has none.
    pub tokens: Option<u64>,
}

impl Provenance {
    pub(super) fn new(location: &Location, compiled: &Compiled, settings: &Settings) -> Self {
        let design = &compiled.linted.design;
        Self {
            inputs: digest((key(location, &compiled.bytes, settings), &compiled.lookups)),
            parents: design
                .parents
                .iter()
                .map(|parent| parent.name.clone())
                .collect(),
            tokens: design
                .has_tokens()
                .then(|| digest(diff::token_values(design))),
        }
    }
}

/// All of [`Facts`], whose own serialization has only what templates see. It does not compile
/// while a field is missing.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Facts", bound(deserialize = "'de: 'static"))]
struct AllFacts {
    own_title: String,
    own_categories: Vec<String>,
    tagline: Option<String>,
    #[serde(skip)]
    compiled: Option<Arc<Compiled>>,
    #[serde(skip)]
    broken_since: Option<Arc<Compiled>>,
    provenance: Provenance,
    has_tokens: bool,
    is_declared: bool,
    faulty_parents: BTreeSet<String>,
    description: String,
    tags: Vec<String>,
    themes: Vec<String>,
    language: Language,
    faces: Faces,
    look: Look,
    other_card: Option<OtherCard>,
    facets: Facets,
    searchable: Searchable,
    findings: Summary,
}

#[derive(Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
struct Stored(#[serde(with = "AllFacts")] Facts);

/// `None` when the file must be compiled, and `Some(None)` when it is known to be no design.
pub(super) fn recall(
    memo: &Memo,
    location: &Location,
    settings: &Settings,
) -> Option<Option<Facts>> {
    if memo.is_empty() {
        return None;
    }
    let key = key(location, &files::read_bytes(&location.file).ok()?, settings);
    let holds =
        |(lookups, _): &(Lookups, Option<Stored>)| lookups.are_current(location.source.as_deref());
    let (_, stored) = memo.recall(key, holds)?;
    Some(stored.map(|stored| stored.0))
}

/// Returns `facts` as they were given.
pub(super) fn remember(
    memo: &Memo,
    (location, compiled, settings): (&Location, &Compiled, &Settings),
    facts: Option<Facts>,
) -> Option<Facts> {
    let record = (&compiled.lookups, facts.map(Stored));
    memo.remember(key(location, &compiled.bytes, settings), &record);
    record.1.map(|stored| stored.0)
}

fn key(location: &Location, bytes: &[u8], settings: &Settings) -> u64 {
    let Settings { level, severities } = settings;
    digest((
        location,
        bytes,
        *level as u8,
        BTreeMap::from_iter(severities),
    ))
}
