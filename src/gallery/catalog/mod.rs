//! The entries of a gallery, with what the home page needs to know about each.

mod cache;
mod compiled;
mod credit;
mod facts;
pub(crate) mod locations;
mod lookups;
mod origin;
mod publish_policy;
mod readme_index;
mod remembered;
mod slugs;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexMap;
use serde::Serialize;

use super::Options;
use super::manifest::{Manifest, Owner, Owners};
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::text::{count, first_sentence, listing, shorten};
use crate::project::git;
use crate::project::{discover, files};
pub(crate) use cache::Cache;
pub(crate) use compiled::Compiled;
pub(crate) use credit::{Credit, LICENCE_FILES};
use facts::Facts;
use locations::Location;
pub(crate) use origin::Origins;
pub(crate) use publish_policy::DocumentPatterns;
use readme_index::ReadmeIndex;

/// A summary is a sentence or two on a card, whatever its source holds.
const LONGEST_SUMMARY: usize = 320;

/// Further groups of duplicates are only counted.
const MAX_DUPLICATES: usize = 8;

#[derive(Serialize)]
pub(crate) struct Entry {
    #[serde(skip)]
    pub location: Location,
    /// An index into the catalog's credits.
    #[serde(skip)]
    pub source: usize,
    #[serde(skip)]
    pub owner: Owner,
    pub slug: String,
    /// From the site's root, ending in a slash.
    pub url: String,
    pub title: String,
    pub summary: String,
    pub categories: Vec<String>,
    pub updated: Option<String>,
    #[serde(flatten)]
    pub facts: Arc<Facts>,
}

#[derive(Default)]
pub(crate) struct Catalog {
    /// In order of title, once they have their slugs.
    pub entries: Vec<Entry>,
    /// The sources that have entries, and the credit of each.
    sources: Vec<PathBuf>,
    pub credits: Vec<Credit>,
    /// A line for each file that could not be read.
    pub unreadable: Vec<String>,
    /// Each DESIGN.md that was skipped because it has no tokens.
    pub without_tokens: Vec<String>,
    /// The documents that stay unpublished unless `documents` under `[gallery]` lists them.
    withheld: Vec<String>,
    /// Each file that could have been an entry, and why it is none.
    pub passed_over: Vec<(Location, String)>,
    /// The absolute path of each entry's file.
    entry_files: HashSet<PathBuf>,
    /// Other things that the user should hear of.
    pub notices: Vec<String>,
}

impl Catalog {
    pub fn load(options: &Options, cache: &mut Cache) -> Result<Self> {
        let catalog = Self::gather(options, cache)?;
        catalog.ensure_entries(options)?;
        Ok(catalog)
    }

    /// Like [`Self::load`], but it may have no entries.
    pub fn gather(options: &Options, cache: &mut Cache) -> Result<Self> {
        let mut catalog = Self::default();
        for root in &options.sources {
            std::fs::metadata(root).map_err(|error| Error::io("read", root, &error))?;
            catalog.add_source(root, options, cache);
        }

        catalog.note_omissions(options);

        // Sources may overlap.
        let mut seen = HashSet::new();
        catalog.entries.retain(|entry| {
            seen.insert(discover::absolute(&entry.location.file)) || options.sources.len() == 1
        });
        catalog.entry_files = seen;
        super::guide::ensure_one_design(&catalog, options)?;
        Ok(catalog)
    }

    pub fn ensure_entries(&self, options: &Options) -> Result<()> {
        if !self.entries.is_empty() {
            return Ok(());
        }
        let sources = options.sources.iter();
        let places: Vec<_> = sources.map(|source| files::display(source)).collect();
        let reason = self.unreadable.first().or(self.notices.first()).map_or(
            "an entry is a folder with a DESIGN.md, or a NAME.md with tokens",
            |reason| reason,
        );
        Err(Error::new(format!(
            "found no designs in {}: {reason}",
            places.join(", ")
        )))
    }

    /// A warning for each group of entries that have the same tokens.
    pub fn duplicates(&self) -> Vec<String> {
        let mut groups: IndexMap<u64, Vec<String>> = IndexMap::new();
        for entry in &self.entries {
            if let Some(tokens) = entry.facts.provenance.tokens {
                groups
                    .entry(tokens)
                    .or_default()
                    .push(files::display(&entry.location.file));
            }
        }
        let mut groups = groups.into_values().filter(|group| group.len() > 1);
        let first = groups.by_ref().take(MAX_DUPLICATES).filter_map(listing);
        let mut warnings: Vec<_> = first
            .map(|names| format!("duplicate designs, with the same tokens: {names}"))
            .collect();
        let more = groups.count();
        warnings
            .extend((more > 0).then(|| format!("and {} of duplicates", count(more, "more group"))));
        warnings
    }

    pub fn has_entry(&self, file: &Path) -> bool {
        self.entry_files.contains(&discover::absolute(file))
    }

    fn note_omissions(&mut self, options: &Options) {
        let skipped = count(self.without_tokens.len(), "file");
        let without_tokens = listing(&self.without_tokens)
            .map(|names| format!("skipped {skipped} without any tokens: {names}"));
        let withheld = listing(&self.withheld).map(|names| {
            format!("not published, unless `documents` under [gallery] lists them: {names}")
        });

        let readmes: Vec<_> = self
            .sources
            .iter()
            .filter_map(|source| ReadmeIndex::path_in(source))
            .collect();
        let of_entries = self.entries.iter().flat_map(|entry| entry.location.files());
        let used: Vec<_> = of_entries
            .chain(readmes.iter().map(PathBuf::as_path))
            .collect();
        let unused = options.documents.unused(&used).map(|pattern| {
            let pattern = code(pattern);
            format!("{pattern} in [gallery] documents matches no document beside a DESIGN.md")
        });
        self.notices
            .extend(without_tokens.into_iter().chain(withheld).chain(unused));
    }

    /// Gives the entries their URLs and their order. Those in `published` keep theirs.
    pub fn assign_slugs(&mut self, published: &Owners) {
        slugs::assign(&mut self.entries, &self.sources, published);
        self.entries
            .sort_by_cached_key(|entry| (entry.title.to_lowercase(), entry.slug.clone()));
    }

    pub fn owners(&self) -> Owners {
        self.entries
            .iter()
            .map(|entry| (entry.slug.clone(), entry.owner.clone()))
            .collect()
    }

    /// Which entry owns each slug of the site in `out`.
    pub fn published_in(&self, out: &Path, manifest: &Manifest) -> Owners {
        if manifest.owners.is_empty() {
            return slugs::infer_owners(&self.entries, out, &manifest.files);
        }
        manifest.owners.clone()
    }

    fn add_source(&mut self, root: &Path, options: &Options, cache: &mut Cache) {
        let found = locations::find(root, options);
        self.unreadable
            .extend(found.errors.iter().map(Error::to_string));
        let readings = cache.read(&found.locations, &options.settings);
        let mut designs = Vec::new();
        for (location, reading) in found.locations.into_iter().zip(readings) {
            let name = files::display(&location.file);
            let reason = match reading {
                Ok(Some(facts)) if location.could_be_a_note && !facts.is_declared => {
                    self.withheld.push(name.clone());
                    format!(
                        "{name} has no front matter, and `documents` under [gallery] does not list it"
                    )
                }
                Ok(Some(facts)) => {
                    self.withheld
                        .extend(location.withheld.iter().map(|file| files::display(file)));
                    designs.push((location, facts));
                    continue;
                }
                Ok(None) if location.is_standalone => {
                    format!("{name} has no tokens in front matter, and too few colors in its text")
                }
                Ok(None) => {
                    self.without_tokens.push(name.clone());
                    format!("{name} has no tokens")
                }
                Err(error) => {
                    self.unreadable.push(error.to_string());
                    error.to_string()
                }
            };
            self.passed_over.push((location, reason));
        }
        if designs.is_empty() {
            return;
        }

        let files = Vec::from_iter(designs.iter().map(|(location, _)| &*location.file));
        let history = cache.history(root, &files, || {
            let (history, no_dates_reason) = read_history(root, &files);
            self.notices.extend(
                no_dates_reason
                    .map(|no_dates_reason| format!("going on without dates: {no_dates_reason}")),
            );
            history
        });

        let listed = ReadmeIndex::path_in(root).map_or_else(ReadmeIndex::default, |readme| {
            // A design at the top makes the README that of its project.
            let is_an_app = found.has_code || discover::design_of(root).is_some();
            ReadmeIndex::read(&readme, is_an_app && !options.documents.has(&readme))
        });
        let common_depth = locations::common_depth(designs.iter().map(|(location, _)| location));
        for (location, facts) in designs {
            let updated = history.dates.get(&location.file).cloned();
            let source = self.credits.len();
            let entry = Entry::new(root, location, facts, &listed, common_depth, source);
            self.entries.push(Entry { updated, ..entry });
        }
        self.sources.push(root.to_owned());
        let origin = options.origins.of(root, history);
        self.credits.push(Credit::new(root, history, origin));
    }
}

/// The history of a source's designs, and why it has no dates if it has none.
fn read_history(root: &Path, files: &[&Path]) -> (git::History, Option<String>) {
    match git::history(locations::folder_of(root), files) {
        Ok(history) => {
            let history = history.unwrap_or_default();
            let no_dates_reason = history
                .no_dates_reason
                .map(|no_dates_reason| format!("{}: {no_dates_reason}", files::display(root)));
            (history, no_dates_reason)
        }
        Err(error) => (git::History::default(), Some(error.to_string())),
    }
}

impl Entry {
    fn new(
        root: &Path,
        location: Location,
        facts: Arc<Facts>,
        listing: &ReadmeIndex,
        common_depth: usize,
        source: usize,
    ) -> Self {
        let listed = listing.get(&location);
        let from_folder = facts::category_of_folders(&location.folders[common_depth..]);
        let categories = match (&facts.own_categories[..], from_folder) {
            ([], Some(folder)) => vec![folder],
            ([], None) => listed
                .and_then(|item| item.category.clone())
                .into_iter()
                .collect(),
            (own, _) => own.to_vec(),
        };

        let listed_summary = listed
            .map(|item| item.summary.as_str())
            .filter(|summary| !summary.is_empty());
        let summary = listed_summary
            .or(facts.tagline.as_deref())
            .unwrap_or_else(|| first_sentence(&facts.description));

        Self {
            title: listed.map_or_else(|| facts.own_title.clone(), |item| item.title.clone()),
            summary: shorten(summary, LONGEST_SUMMARY).into_owned(),
            slug: String::new(),
            url: String::new(),
            updated: None,
            owner: Owner::new(root, &location.relative),
            categories,
            location,
            source,
            facts,
        }
    }
}
