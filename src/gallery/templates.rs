//! The embedded templates, and a user's replacements for them.

use std::borrow::Cow;
use std::path::Path;

use indexmap::IndexMap;
use minijinja::value::Serde;
use minijinja::{Environment, Value, context};

use super::Options;
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::lines::Lines;
use crate::base::text::nearest;
use crate::export::template::{describe, environment};
use crate::project::discover;
use crate::project::files::{self, Source};

macro_rules! embed {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../templates/", $name)))),*]
    };
}

/// Stylesheets and scripts are joined in this order.
pub(crate) const EMBEDDED: &[(&str, &str)] = embed![
    "strings.toml",
    "base.html",
    "theme.html",
    "index.html",
    "card.html",
    "miniature.html",
    "picture.html",
    "credit.html",
    "entry.html",
    "product.html",
    "tokens.html",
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
    "styles/entry.css",
    "styles/tokens.css",
    "styles/document.css",
    "styles/compare.css",
    "styles/custom.css",
    "scripts/shared.js",
    "scripts/search.js",
    "scripts/selection.js",
    "scripts/catalog.js",
    "scripts/entry.js",
    "scripts/compare.js",
];

pub(crate) struct Templates {
    sources: IndexMap<&'static str, Cow<'static, str>>,
    environment: Environment<'static>,
    strings: toml::Table,
}

impl Templates {
    pub fn new(options: &Options) -> Result<Self> {
        let mut sources: IndexMap<_, Cow<'_, str>> = EMBEDDED
            .iter()
            .map(|&(name, text)| (name, text.into()))
            .collect();
        let mut strings = parse_strings(&sources["strings.toml"])?;
        if let Some(folder) = &options.templates {
            read_overrides(folder, &mut sources)?;
            // A translation made for an older release still has every key.
            merge(&mut strings, parse_strings(&sources["strings.toml"])?);
        }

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

        let title = options
            .title
            .as_deref()
            .or_else(|| strings.get("title")?.as_str());
        environment.add_global(
            "site",
            context! { title, base_url => options.base_url.as_deref() },
        );
        environment.add_global("t", Value::from(Serde(&strings)));
        environment.add_filter("urlencode", |segment: &str| super::encode(segment));
        Ok(Self {
            sources,
            environment,
            strings,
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

    fn joined(&self, folder: &str) -> String {
        self.sources
            .iter()
            .filter(|(name, _)| name.starts_with(folder))
            .flat_map(|(_, text)| ["\n", text])
            .collect()
    }

    pub fn styles(&self) -> String {
        self.joined("styles/")
    }

    pub fn script(&self) -> String {
        let strings = serde_json::to_string(&self.strings.get("script")).unwrap_or_default();
        format!(
            "'use strict';\nconst strings = {strings};\n{}",
            self.joined("scripts/")
        )
    }
}

fn parse_strings(text: &str) -> Result<toml::Table> {
    text.parse().map_err(|error: toml::de::Error| {
        let line = Lines::new(text).number(error.span().map_or(0, |span| span.start));
        Error::new(format!("strings.toml:{line}: {}", error.message()))
    })
}

fn merge(table: &mut toml::Table, overrides: toml::Table) {
    for (key, value) in overrides {
        match (table.get_mut(&key), value) {
            (Some(toml::Value::Table(inner)), toml::Value::Table(overrides)) => {
                merge(inner, overrides)
            }
            (_, value) => drop(table.insert(key, value)),
        }
    }
}

fn read_overrides(
    folder: &Path,
    sources: &mut IndexMap<&'static str, Cow<'static, str>>,
) -> Result<()> {
    std::fs::read_dir(folder)
        .map_err(|error| Error::io("read the templates in", folder, &error))?;
    for path in discover::walk(folder, &discover::Excludes::default()).files {
        let name = files::display(path.strip_prefix(folder).unwrap_or(&path));
        if let Some(source) = sources.get_mut(&*name) {
            *source = Source::read(&path)?.text.into();
        } else if let Some(meant) =
            nearest(&name, sources.keys().copied()).filter(|_| !name.ends_with('~'))
        {
            return Err(Error::new(format!(
                "{} is not a template; did you mean `{meant}`?",
                code(&name)
            )));
        }
    }
    Ok(())
}
