//! Which entries came, went or moved between two versions of a site.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::Path;

use super::catalog::{Catalog, Entry};
use super::manifest::{Manifest, Owner};
use crate::base::text::listing;
use crate::project::files;

#[derive(Default)]
pub(crate) struct Changes {
    /// Slugs.
    added: Vec<String>,
    removed: Vec<String>,
    /// The new slug by the old, for the entries whose address changed.
    pub renamed: BTreeMap<String, String>,
    /// The slug, the old path and the new path of those that moved and kept their address.
    moved: Vec<[String; 3]>,
}

impl Changes {
    /// Since the build that wrote `manifest` in `out`. A first build has none.
    pub(super) fn since_build(manifest: &Manifest, out: &Path, catalog: &Catalog) -> Self {
        if manifest.files.is_empty() {
            return Self::default();
        }
        // A version 1 manifest names no owners, but its files have the slugs.
        let files = manifest.files.iter();
        let slugs =
            files.filter_map(|path| path.strip_prefix("designs/")?.strip_suffix("/DESIGN.md"));
        let slugs = slugs.chain(manifest.owners.keys().map(String::as_str));
        let earlier = slugs.map(|slug| (slug, manifest.owners.get(slug)));
        let source = |slug: &str| files::read_bytes(&out.join(format!("designs/{slug}/DESIGN.md")));
        Self::new(&earlier.collect(), |slug| source(slug).ok(), catalog)
    }

    /// Between two catalogs of a live site.
    pub fn between(earlier: &Catalog, catalog: &Catalog) -> Self {
        let entries = || earlier.entries.iter();
        let owners = entries().map(|entry| (&*entry.slug, Some(&entry.owner)));
        let source = |slug: &str| {
            let facts = &entries().find(|entry| entry.slug == slug)?.facts;
            Some(facts.latest()?.bytes.clone())
        };
        Self::new(&owners.collect(), source, catalog)
    }

    /// An entry under a new slug was renamed if its file is that of one which has gone.
    fn new(
        earlier: &BTreeMap<&str, Option<&Owner>>,
        source_of: impl Fn(&str) -> Option<Vec<u8>>,
        catalog: &Catalog,
    ) -> Self {
        let entries = &catalog.entries;
        let slugs: BTreeSet<&str> = entries.iter().map(|entry| &*entry.slug).collect();
        let sources: BTreeSet<&str> = entries.iter().map(|entry| &*entry.owner.source).collect();
        let gone = || earlier.keys().filter(|slug| !slugs.contains(*slug));
        let mut by_source: HashMap<_, _> = gone()
            .filter_map(|slug| Some((source_of(slug)?, *slug)))
            .collect();

        let mut changes = Self::default();
        for Entry {
            slug,
            owner,
            location,
            ..
        } in entries
        {
            match earlier.get(&**slug) {
                // The same source has another name when it is given from another folder.
                Some(Some(old))
                    if (old.path != owner.path || sources.contains(&*old.source))
                        && old.to_string() != owner.to_string() =>
                {
                    changes
                        .moved
                        .push([slug.clone(), old.to_string(), owner.to_string()]);
                }
                Some(_) => {}
                None => {
                    let source = files::read_bytes(&location.file).ok();
                    match source.and_then(|source| by_source.remove(&source)) {
                        Some(old) => drop(changes.renamed.insert(old.to_owned(), slug.clone())),
                        None => changes.added.push(slug.clone()),
                    }
                }
            }
        }
        let removed = gone().filter(|slug| !changes.renamed.contains_key(**slug));
        changes.removed = removed.map(|slug| (*slug).to_owned()).collect();
        changes
    }

    /// A line for each kind of change, which names the first few entries.
    pub fn lines(&self) -> Vec<String> {
        let renamed = self
            .renamed
            .iter()
            .map(|(old, new)| format!("{old} → {new}"));
        let moved = self
            .moved
            .iter()
            .map(|[slug, old, new]| format!("{slug} ({old} → {new})"));
        let kinds = [
            ("Added", listing(&self.added)),
            ("Removed", listing(&self.removed)),
            ("Moved", listing(renamed.chain(moved))),
        ];
        let lines = kinds.into_iter();
        lines
            .filter_map(|(verb, names)| Some(format!("{verb} {}", names?)))
            .collect()
    }
}
