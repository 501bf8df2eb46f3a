//! Which entries' folders a build can leave as the last one wrote them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Options;
use super::catalog::Entry;
use super::memo::{Memo, digest};
use super::output::{Batch, Staging};
use super::site::Site;
use crate::project::files::{self, Stamp};

/// An entry's folder of the site.
#[derive(Serialize, Deserialize)]
pub(super) struct Folder {
    pub files: Batch,
    pub documents: usize,
}

/// A folder, with the digest of its files' stamps when it was published.
type Record = (Folder, u64);

/// For each entry, a digest of everything that its folder is rendered from.
pub(super) fn keys(site: &Site) -> Vec<u64> {
    let (catalog, shared) = (&site.catalog, shared_inputs(site));
    let of_entry = |entry: &Entry| digest(serde_json::to_string(entry).ok());
    let entries = catalog.entries.par_iter();
    let cards: BTreeMap<&str, u64> = entries
        .map(|entry| (&*entry.slug, digest((of_entry(entry), &entry.facts.faces))))
        .collect();

    let key = |(index, entry): (usize, &Entry)| {
        let card = |entry: &Entry| cards[&*entry.slug];
        let row =
            [index.wrapping_sub(1), index, index + 1].map(|at| catalog.entries.get(at).map(card));
        let similar: Vec<_> = site.similar_to(index).into_iter().map(card).collect();
        let documents = entry.location.documents();
        let documents: Vec<_> = documents.map(|path| files::read_bytes(path).ok()).collect();
        let parents = entry.facts.provenance.parents.iter();
        let public: Vec<_> = parents
            .map(|name| catalog.has_entry(Path::new(name)))
            .collect();
        let credit = (
            entry.source,
            serde_json::to_string(&catalog.credits[entry.source]).ok(),
        );
        let own = entry.facts.provenance.inputs;
        digest((shared, own, documents, public, credit, row, similar))
    };
    catalog.entries.par_iter().enumerate().map(key).collect()
}

fn shared_inputs(site: &Site) -> u64 {
    // Every field is named, so that a new option cannot be forgotten here.
    let Options {
        guide,
        title,
        base_url,
        language,
        allows_web_fonts,
        allows_remote_images,
        // These reach a page through the entries, their credits, the templates or the shell's CSS.
        sources: _,
        design: _,
        templates: _,
        settings: _,
        excludes: _,
        documents: _,
        origins: _,
        // Only the shared files name hosted fonts, and every build writes those.
        fonts: _,
    } = &site.options;
    let overridden = site.overridden.iter();
    let overrides: Vec<_> = overridden
        .map(|name| (name, site.templates.source(name)))
        .collect();
    let entries = site.catalog.entries.iter();
    let samples: BTreeSet<_> = entries.map(|entry| entry.facts.language.0).collect();
    let options = (
        title,
        base_url,
        language.0,
        allows_web_fonts,
        allows_remote_images,
    );
    let targets = guide.as_ref().map(|targets| format!("{targets:?}"));
    digest((options, targets, overrides, samples, &site.shell_css))
}

/// The folder that was rendered from the same inputs, if none of its files was touched since.
pub(super) fn recall(memo: &Memo, key: u64, staging: &Staging) -> Option<Folder> {
    let is_untouched = |(folder, stamps): &Record| {
        let mut paths = folder.files.paths.iter();
        paths.all(|path| staging.published.files.contains(path))
            && stamps_of(folder, staging.out()) == *stamps
    };
    memo.recall(key, is_untouched).map(|(folder, _)| folder)
}

/// Call it once the folder is in place, because moving a file changes its stamp.
pub(super) fn remember(memo: &Memo, key: u64, folder: &Folder, out: &Path) {
    memo.remember(key, &(folder, stamps_of(folder, out)));
}

fn stamps_of(folder: &Folder, out: &Path) -> u64 {
    let paths = folder.files.paths.iter();
    digest(Vec::from_iter(paths.map(|path| Stamp::of(&out.join(path)))))
}
