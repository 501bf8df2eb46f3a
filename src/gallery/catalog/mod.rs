//! The entries of a gallery, with what the home page needs to know about each.

mod cache;
mod credit;
mod facts;
mod listing;
pub(crate) mod locations;
pub(crate) mod titles;

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

use super::{Options, encode, stable_hash};
use crate::error::{Error, Result};
use crate::source::{self, git};
use crate::text::{count, first_sentence, listing, shorten, slug};
pub(crate) use cache::Cache;
pub(crate) use credit::Credit;
use facts::Facts;
use listing::Listing;
use locations::Location;

const LONGEST_SLUG: usize = 80;

#[derive(Serialize)]
pub(crate) struct Entry {
    #[serde(skip)]
    pub location: Location,
    /// An index into the catalog's credits.
    #[serde(skip)]
    pub source: usize,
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
    /// In order of title.
    pub entries: Vec<Entry>,
    pub credits: Vec<Credit>,
    /// A line for each file that could not be read.
    pub unreadable: Vec<String>,
    /// Other things that the user should hear of.
    pub notices: Vec<String>,
}

impl Catalog {
    pub fn load(options: &Options, cache: &mut Cache) -> Result<Self> {
        let mut catalog = Self::default();
        for root in &options.sources {
            std::fs::metadata(root).map_err(|error| Error::io("read", root, &error))?;
            catalog.add_source(root, options, cache);
        }
        if catalog.entries.is_empty() {
            let places: Vec<_> =
                options.sources.iter().map(|source| source::display(source)).collect();
            let reason = catalog.unreadable.first().map_or(
                "an entry is a folder with a DESIGN.md, or a NAME.md with tokens",
                |reason| reason,
            );
            return Err(Error::new(format!("found no designs in {}: {reason}", places.join(", "))));
        }
        if options.sources.len() > 1 {
            let mut seen = HashSet::new();
            catalog
                .entries
                .retain(|entry| seen.insert(source::discover::absolute(&entry.location.file)));
        }
        catalog.assign_slugs();
        catalog
            .entries
            .sort_by_cached_key(|entry| (entry.title.to_lowercase(), entry.slug.clone()));
        Ok(catalog)
    }

    fn add_source(&mut self, root: &Path, options: &Options, cache: &mut Cache) {
        let (locations, errors) = locations::find(root, &options.excludes);
        self.unreadable.extend(errors.iter().map(Error::to_string));
        let readings = cache.read(&locations, &options.settings);
        let (mut designs, mut notes) = (Vec::new(), Vec::new());
        for (location, reading) in locations.into_iter().zip(readings) {
            match reading {
                Ok(Some(facts)) => designs.push((location, facts)),
                Ok(None) => {
                    notes.extend((!location.is_lone).then(|| source::display(&location.file)))
                }
                Err(error) => self.unreadable.push(error.to_string()),
            }
        }
        let skipped = count(notes.len(), "file");
        self.notices.extend(
            listing(notes).map(|names| format!("skipped {skipped} without any tokens: {names}")),
        );
        if designs.is_empty() {
            return;
        }
        let history = cache.histories.entry(root.to_owned()).or_insert_with(|| {
            let files: Vec<_> =
                designs.iter().map(|(location, _)| location.file.as_path()).collect();
            let history = git::history(locations::folder_of(root), &files);
            history
                .unwrap_or_else(|error| {
                    self.notices.push(format!("going on without dates: {error}"));
                    None
                })
                .unwrap_or_default()
        });
        let listed = Listing::read(root);
        let common_depth = locations::common_depth(designs.iter().map(|(location, _)| location));
        for (location, facts) in designs {
            let updated = history.dates.get(&location.file).cloned();
            self.entries.push(Entry {
                updated,
                ..Entry::new(location, facts, &listed, common_depth, self.credits.len())
            });
        }
        self.credits.push(Credit::new(root, history));
    }

    /// The first entry with a name keeps it. Later ones add a hash of their path, which does
    /// not change when other entries come and go.
    fn assign_slugs(&mut self) {
        let mut taken = HashSet::new();
        for entry in &mut self.entries {
            let plain = Some(slug(&shorten(&entry.location.name, LONGEST_SLUG)))
                .filter(|slug| !slug.is_empty());
            let plain = plain.unwrap_or_else(|| "design".to_owned());
            let (mut candidate, mut seed) = (plain.clone(), entry.location.relative.clone());
            while !taken.insert(candidate.clone()) {
                candidate = format!("{plain}-{:06x}", stable_hash(&seed) >> 8);
                seed.push('+');
            }
            entry.url = format!("designs/{}/", encode(&candidate));
            entry.slug = candidate;
        }
    }
}

impl Entry {
    fn new(
        location: Location,
        facts: Arc<Facts>,
        listing: &Listing,
        common_depth: usize,
        source: usize,
    ) -> Self {
        let listed = listing.get(&location.name);
        let from_folder =
            location.folders[common_depth..].last().map(|folder| crate::text::title(folder));
        let categories = match (&facts.own_categories[..], from_folder) {
            ([], Some(folder)) => vec![folder],
            ([], None) => listed.and_then(|item| item.category.clone()).into_iter().collect(),
            (own, _) => own.to_vec(),
        };
        let listed_summary =
            listed.map(|item| item.summary.as_str()).filter(|summary| !summary.is_empty());
        let summary = listed_summary
            .or(facts.tagline.as_deref())
            .unwrap_or_else(|| first_sentence(&facts.description));
        Self {
            title: listed.map_or_else(|| facts.own_title.clone(), |item| item.title.clone()),
            summary: shorten(summary, 320).into_owned(),
            slug: String::new(),
            url: String::new(),
            updated: None,
            categories,
            location,
            source,
            facts,
        }
    }
}
