//! What every page of a site is rendered from.

use std::collections::{BTreeMap, BTreeSet};

use super::catalog::{Catalog, Entry};
use super::fonts::{Demand, Hosted};
use super::overrides;
use super::{Options, fonts, shell};
use crate::base::error::Result;
use crate::preview::templates::{Settings, Templates};

/// A different font class or corner style counts as much as this color distance.
const TRAIT_DISTANCE: u32 = 6;

/// A short row of suggestions under an entry.
const SIMILAR_DESIGNS: usize = 4;
/// Similar designs are sought among this many neighbours in hue, which keeps a build linear.
const NEIGHBOURS_IN_HUE: usize = 16;

pub(crate) struct Site {
    pub catalog: Catalog,
    pub options: Options,
    pub(super) templates: Templates,
    /// The names of the templates that the user replaces.
    pub(super) overridden: Vec<&'static str>,
    pub(super) fonts: Hosted,
    pub(super) shell_css: String,
    /// The entries' indexes in order of mode and hue, and each entry's place in that order.
    by_hue: Vec<usize>,
    hue_ranks: Vec<usize>,
}

impl Site {
    pub fn new(mut catalog: Catalog, mut options: Options) -> Result<Self> {
        if let (Some(_), [entry]) = (&options.guide, &mut catalog.entries[..]) {
            entry.url.clear();
            options.title.get_or_insert_with(|| entry.title.clone());
        }

        let mut by_hue: Vec<usize> = (0..catalog.entries.len()).collect();
        by_hue.sort_by_cached_key(|&index| {
            let facts = &catalog.entries[index].facts;
            (
                facts.look.backdrop.is_dark(),
                facts.facets.hue == "neutral",
                facts.look.accent.lch().hue as u32,
            )
        });
        let mut hue_ranks = vec![0; by_hue.len()];
        for (rank, &index) in by_hue.iter().enumerate() {
            hue_ranks[index] = rank;
        }

        let languages = catalog.entries.iter().map(|entry| entry.facts.language);
        let overrides = options
            .templates
            .as_deref()
            .map(overrides::read)
            .transpose()?
            .unwrap_or_default();
        let overridden = overrides.keys().copied().collect();
        let settings = Settings {
            language: options.language,
            title: options.title.as_deref(),
            base_url: options.base_url.as_deref(),
            overrides,
        };
        let templates = Templates::new(settings, languages.collect())?;
        let shell_css = shell::css(options.design.as_deref())?;
        Ok(Self {
            fonts: hosted_fonts(&catalog, &options, &templates)?,
            catalog,
            options,
            templates,
            overridden,
            shell_css,
            by_hue,
            hue_ranks,
        })
    }

    pub(super) fn similar_to(&self, index: usize) -> Vec<&Entry> {
        let entries = &self.catalog.entries;
        let rank = self.hue_ranks[index];
        let own = &entries[index].facts;
        let window = &self.by_hue
            [rank.saturating_sub(NEIGHBOURS_IN_HUE)..entries.len().min(rank + NEIGHBOURS_IN_HUE)];
        let mut others: Vec<_> = window
            .iter()
            .filter(|&&other| other != index)
            .map(|&other| &entries[other])
            .collect();

        others.sort_by_cached_key(|other| {
            let (look, facets) = (&other.facts.look, &other.facts.facets);
            let traits = u32::from(facets.type_class != own.facets.type_class)
                + u32::from(facets.corners != own.facets.corners);
            let colors =
                look.accent.distance(own.look.accent) + look.backdrop.distance(own.look.backdrop);
            colors as u32 + TRAIT_DISTANCE * traits
        });
        others.truncate(SIMILAR_DESIGNS);
        others
    }

    /// The address of a Google Fonts stylesheet, when the user has opted in.
    pub(super) fn web_fonts<'a>(
        &self,
        entries: impl IntoIterator<Item = &'a Entry>,
    ) -> Option<String> {
        let wanted = entries
            .into_iter()
            .filter(|_| self.options.allows_web_fonts);
        fonts::web_address(wanted.map(|entry| &entry.facts.faces))
    }

    /// The packages of open fonts that the designs use, and that the folder of fonts lacks.
    pub fn missing_fonts(&self) -> &[String] {
        &self.fonts.missing
    }

    #[cfg(feature = "cli")]
    pub fn overlay_strings(&self) -> String {
        self.templates.table("live")
    }
}

fn hosted_fonts(catalog: &Catalog, options: &Options, templates: &Templates) -> Result<Hosted> {
    let mut demands: BTreeMap<&str, Demand> = BTreeMap::new();
    let mut with_samples = BTreeSet::new();
    for entry in &catalog.entries {
        let language = entry.facts.language;
        // A guide sets the whole document and its interface in the design's fonts.
        let mut text = BTreeSet::from_iter(entry.title.chars());
        if options.guide.is_some() {
            text.extend(entry.compiled(options)?.linted.design.text.chars());
            for table in ["guide", "tokens", "entry", "exports"] {
                text.extend(templates.table(table).chars());
            }
        }
        for (family, faces) in &entry.facts.faces {
            let demand = demands.entry(family).or_default();
            demand.faces.extend(faces);
            demand.characters.extend(&text);
            if options.fonts.is_some() && with_samples.insert((family, language)) {
                demand
                    .characters
                    .extend(templates.sample_characters(language));
            }
        }
    }
    Ok(Hosted::new(options.fonts.as_deref(), &demands))
}
