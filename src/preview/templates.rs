//! The embedded templates, and a user's replacements for them.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use minijinja::value::Serde;
use minijinja::{Environment, Value, context};

use super::language::Language;
use super::strings::{self, Strings};
use crate::base::error::Result;
use crate::export::template::{describe, environment};
use crate::tokens::color::vision::DICHROMACIES;

macro_rules! embed {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../templates/", $name)))),*]
    };
}

/// Stylesheets are joined in this order, and scripts run in it.
pub(crate) const EMBEDDED: &[(&str, &str)] = embed![
    "strings.toml",
    "base.html",
    "theme.html",
    "index.html",
    "card.html",
    "miniature.html",
    "picture.html",
    "strip.html",
    "miniature-app.html",
    "miniature-phone.html",
    "miniature-article.html",
    "credit.html",
    "entry.html",
    "product.html",
    "scene-app.html",
    "scene-phone.html",
    "scene-article.html",
    "mixed.html",
    "switches.html",
    "tokens.html",
    "specimens.html",
    "guide.html",
    "guide-topic.html",
    "document.html",
    "findings.html",
    "downloads.html",
    "supplied.html",
    "compare.html",
    "column.html",
    "404.html",
    "llms.txt",
    "sitemap.xml",
    "icon.svg",
    "styles/shell.css",
    "styles/catalog.css",
    "styles/specimen.css",
    "styles/picture.css",
    "styles/product.css",
    "styles/scenes.css",
    "styles/scene-app.css",
    "styles/scene-phone.css",
    "styles/scene-article.css",
    "styles/entry.css",
    "styles/exports.css",
    "styles/tokens.css",
    "styles/document.css",
    "styles/guide.css",
    "styles/guide-topics.css",
    "styles/compare.css",
    "styles/custom.css",
    "scripts/shared.js",
    "scripts/labels.js",
    "scripts/requests.js",
    "scripts/places.js",
    "scripts/words.js",
    "scripts/vocabulary.js",
    "scripts/colors.js",
    "scripts/query.js",
    "scripts/search.js",
    "scripts/nearest.js",
    "scripts/selection.js",
    "scripts/cards.js",
    "scripts/catalog.js",
    "scripts/entry.js",
    "scripts/compare.js",
    "scripts/scenes.js",
    "scripts/exports.js",
    "scripts/downloads.js",
];

/// What a site changes.
#[derive(Default)]
pub(crate) struct Settings<'a> {
    pub language: Language,
    pub title: Option<&'a str>,
    pub base_url: Option<&'a str>,
    /// A user's replacements, by their names in [`EMBEDDED`].
    pub overrides: BTreeMap<&'static str, String>,
}

pub(crate) struct Templates {
    sources: IndexMap<&'static str, Cow<'static, str>>,
    environment: Environment<'static>,
    strings: toml::Table,
    /// The strings in the language of each entry.
    samples: BTreeMap<Language, toml::Table>,
}

impl Templates {
    /// `languages` are those of the designs to draw.
    pub fn new(mut settings: Settings<'_>, languages: BTreeSet<Language>) -> Result<Self> {
        let has_own_strings = settings.overrides.contains_key("strings.toml");
        let sources = EMBEDDED.iter().map(|&(name, text)| {
            (
                name,
                settings
                    .overrides
                    .remove(name)
                    .map_or(text.into(), Cow::Owned),
            )
        });
        let sources: IndexMap<_, _> = sources.collect();
        let own = has_own_strings.then(|| &*sources["strings.toml"]);
        let words = Strings::new(settings.language, own)?;
        let strings = words.in_language(settings.language)?;
        let samples = languages
            .into_iter()
            .map(|language| Ok((language, words.in_language(language)?)));
        let samples: BTreeMap<_, _> = samples.collect::<Result<_>>()?;

        let mut environment = environment()?;
        environment.set_debug(false);
        let is_template = |name: &str| {
            [".html", ".txt", ".xml"]
                .iter()
                .any(|kind| name.ends_with(kind))
        };
        for (&name, text) in sources.iter().filter(|(name, _)| is_template(name)) {
            environment
                .add_template_owned(name, text.clone())
                .map_err(describe)?;
        }

        let title = settings.title.or_else(|| strings.get("title")?.as_str());
        environment.add_global("site", context! { title, base_url => settings.base_url });
        environment.add_global("t", Value::from(Serde(&strings)));
        environment.add_global("samples", Value::from(Serde(&samples)));
        environment.add_global("visions", Value::from(Serde(visions())));
        environment.add_filter("urlencode", |segment: &str| encode(segment));
        Ok(Self {
            sources,
            environment,
            strings,
            samples,
        })
    }

    pub fn render(&self, name: &str, context: impl Into<Value>) -> Result<String> {
        self.environment
            .get_template(name)
            .and_then(|template| template.render(context))
            .map_err(describe)
    }

    pub fn source(&self, name: &str) -> &str {
        self.sources.get(name).map_or("", |text| text)
    }

    pub fn styles(&self) -> String {
        self.sources
            .iter()
            .filter(|(name, _)| name.starts_with("styles/"))
            .flat_map(|(_, text)| ["\n", text])
            .collect()
    }

    /// Every character that the samples in a language have.
    pub fn sample_characters(&self, language: Language) -> BTreeSet<char> {
        let tables = ["product", "app", "article", "tokens"]
            .iter()
            .filter_map(|key| self.samples.get(&language)?.get(*key));
        tables.flat_map(strings::characters).collect()
    }

    /// One table of the interface's strings, as JSON.
    pub fn table(&self, name: &str) -> String {
        serde_json::to_string(&self.strings.get(name)).unwrap_or_default()
    }

    /// Each script's file name and text, in the order in which they run.
    pub fn scripts(&self) -> impl Iterator<Item = (&str, &str)> {
        let sources = self.sources.iter();
        sources.filter_map(|(name, text)| Some((name.strip_prefix("scripts/")?, &**text)))
    }
}

/// Each dichromacy's name, and its matrix as an SVG filter takes it.
fn visions() -> Vec<(&'static str, String)> {
    let row = |[red, green, blue]: [f32; 3]| format!("{red} {green} {blue} 0 0 ");
    DICHROMACIES
        .iter()
        .map(|each| (each.name, each.matrix.map(row).concat() + "0 0 0 1 0"))
        .collect()
}

/// One segment of a URL.
pub(crate) fn encode(segment: &str) -> String {
    const RESERVED: &percent_encoding::AsciiSet = &percent_encoding::NON_ALPHANUMERIC
        .remove(b'-')
        .remove(b'.')
        .remove(b'_');
    percent_encoding::utf8_percent_encode(segment, RESERVED).to_string()
}
