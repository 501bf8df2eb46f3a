//! Every file of the site by its path, rendered on request.

use std::collections::BTreeSet;

use minijinja::context;
use minijinja::value::Serde;
use serde_json::{Value, json};

use super::catalog::{Catalog, Entry};

use super::templates::Templates;
use super::{Options, encode, entry_page, shell};
use crate::error::Result;
use crate::text;

const CARDS_A_PAGE: usize = 120;
const SIMILAR_DESIGNS: usize = 4;
/// Similar designs are sought among this many neighbours in hue, which keeps a build linear.
const NEIGHBOURS_IN_HUE: usize = 16;

pub(crate) struct File {
    /// With forward slashes.
    pub path: String,
    pub bytes: Vec<u8>,
}

impl File {
    pub(super) fn text(path: &str, text: String) -> Self {
        Self { path: path.to_owned(), bytes: text.into_bytes() }
    }
}

pub(crate) struct Site {
    pub catalog: Catalog,
    pub options: Options,
    pub(super) templates: Templates,
    shell_css: String,
    /// The entries' indexes in order of mode and hue, and each entry's place in that order.
    by_hue: Vec<usize>,
    hue_ranks: Vec<usize>,
}

fn page_path(number: usize) -> String {
    if number == 1 { "index.html".to_owned() } else { format!("page-{number}.html") }
}

impl Site {
    pub fn new(catalog: Catalog, options: Options) -> Result<Self> {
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
        by_hue.iter().enumerate().for_each(|(rank, &index)| hue_ranks[index] = rank);
        let (templates, shell_css) =
            (Templates::new(&options)?, shell::css(options.design.as_deref())?);
        Ok(Self { catalog, options, templates, shell_css, by_hue, hue_ranks })
    }

    fn page_count(&self) -> usize {
        self.catalog.entries.len().div_ceil(CARDS_A_PAGE)
    }

    /// The paths of the files that belong to no entry. One may turn out not to be needed.
    pub fn shared_paths(&self) -> Vec<String> {
        let fixed = [
            "compare/index.html",
            "404.html",
            "catalog.json",
            "llms.txt",
            "sitemap.xml",
            "assets/site.css",
            "assets/site.js",
            "assets/search-index.js",
            "assets/icon.svg",
        ];
        let licenses =
            (1..=self.catalog.credits.len()).map(|number| format!("licenses/{number}.txt"));
        (1..=self.page_count())
            .map(page_path)
            .chain(fixed.map(str::to_owned))
            .chain(licenses)
            .collect()
    }

    pub fn shared_file(&self, path: &str) -> Result<Option<Vec<u8>>> {
        let number = |prefix, suffix| {
            path.strip_prefix(prefix)?.strip_suffix(suffix)?.parse::<usize>().ok()?.checked_sub(1)
        };
        let links = || {
            Serde(self.catalog.entries.iter().map(|entry| json!({ "title": entry.title, "url": entry.url, "summary": entry.summary })).collect::<Value>())
        };
        let text = match path {
            "index.html" => self.home_page(0)?,
            "compare/index.html" => {
                self.templates.render("compare.html", context! { root => "../" })?
            }
            "404.html" => {
                self.templates.render("404.html", context! { css => self.stylesheet() })?
            }
            "catalog.json" => self.catalog_json(),
            "llms.txt" => self.templates.render(path, context! { entries => links() })?,
            "sitemap.xml" if self.options.base_url.is_some() => {
                self.templates.render(path, context! { entries => links() })?
            }
            "assets/site.css" => self.stylesheet(),
            "assets/site.js" => self.templates.script(),
            "assets/search-index.js" => self.search_index(),
            "assets/icon.svg" => self.templates.source("icon.svg").to_owned(),
            _ => match (number("page-", ".html"), number("licenses/", ".txt")) {
                (Some(page), _) if page < self.page_count() => self.home_page(page)?,
                (_, Some(source)) => {
                    return Ok(self
                        .catalog
                        .credits
                        .get(source)
                        .and_then(|credit| credit.license_text.clone())
                        .map(String::into_bytes));
                }
                _ => return Ok(None),
            },
        };
        Ok(Some(text.into_bytes()))
    }

    /// An entry's files, by their paths from the site's root.
    pub fn entry_files(&self, index: usize) -> Result<Vec<File>> {
        let slug = &self.catalog.entries[index].slug;
        let files = entry_page::files(self, index, false)?.into_iter();
        Ok(files
            .map(|file| File { path: format!("designs/{slug}/{}", file.path), ..file })
            .collect())
    }

    /// Any file of the site. With `is_preview`, the home page is the first entry's page.
    pub fn file(&self, path: &str, is_preview: bool) -> Result<Option<Vec<u8>>> {
        let (index, name) =
            match path.strip_prefix("designs/").and_then(|rest| rest.split_once('/')) {
                Some((slug, name)) => {
                    (self.catalog.entries.iter().position(|entry| entry.slug == slug), name)
                }
                None if is_preview && path == "index.html" => (Some(0), path),
                None => return self.shared_file(path),
            };
        let files = index.map(|index| entry_page::files(self, index, name == path)).transpose()?;
        Ok(files.into_iter().flatten().find(|file| file.path == name).map(|file| file.bytes))
    }

    fn stylesheet(&self) -> String {
        self.shell_css.clone() + &self.templates.styles()
    }

    fn home_page(&self, page: usize) -> Result<String> {
        let all = &self.catalog.entries;
        let entries = all.chunks(CARDS_A_PAGE).nth(page).unwrap_or_default();
        let categories: BTreeSet<_> = all.iter().flat_map(|entry| &entry.categories).collect();
        let context = context! {
            root => "",
            entries => Serde(entries),
            total => all.len(),
            categories => Serde(categories),
            credits => Serde(&self.catalog.credits),
            page => page + 1,
            page_count => self.page_count(),
            previous_page => (page > 0).then(|| page_path(page)),
            next_page => (page + 1 < self.page_count()).then(|| page_path(page + 2)),
            web_fonts => self.web_fonts(entries),
        };
        self.templates.render("index.html", context)
    }

    /// A script that hands over an entry's card and its column for comparing. Scripts, unlike
    /// JSON, also load from `file://`.
    pub(super) fn card_script(&self, entry: &Entry) -> Result<String> {
        let data = minijinja::Value::from(Serde(entry));
        let card = self.templates.render("card.html", context! { entry => &data, root => "" })?;
        let column =
            self.templates.render("column.html", context! { entry => data, root => "../" })?;
        Ok(format!(
            "receiveDesign({});\n",
            json!({ "slug": entry.slug, "card": card, "column": column })
        ))
    }

    fn search_index(&self) -> String {
        let records = self.catalog.entries.iter().map(|entry| {
            let facts = &entry.facts;
            let repeats = facts.description.starts_with(entry.summary.trim_end_matches('…'));
            let summary = if repeats { "" } else { &entry.summary };
            let keywords = [&facts.tags[..], &facts.look.fonts].concat().join(" ");
            let colors = [&facts.look.palette[..], &[facts.look.page]].concat();
            json!({
                "slug": entry.slug,
                "title": entry.title,
                "categories": entry.categories,
                "keywords": keywords,
                "text": format!("{summary} {}", facts.description),
                "colors": colors,
                "facets": facts.facets,
            })
        });
        // Browsers parse JSON in a string much faster than the same object as code.
        format!(
            "receiveIndex(JSON.parse({}));\n",
            Value::from(records.collect::<Value>().to_string())
        )
    }

    fn catalog_json(&self) -> String {
        let designs = self.catalog.entries.iter().map(|entry| {
            let facts = &entry.facts;
            json!({
                "slug": entry.slug,
                "title": entry.title,
                "summary": entry.summary,
                "url": entry.url,
                "file": format!("{}DESIGN.md", entry.url),
                "source": self.catalog.credits[entry.source].name,
                "updated": entry.updated,
                "categories": entry.categories,
                "tags": facts.tags,
                "themes": facts.themes,
                "fonts": facts.look.fonts,
                "palette": facts.look.palette,
                "facets": facts.facets,
                "findings": facts.findings,
            })
        });
        let sources = self.catalog.credits.iter().map(|credit| {
            json!({ "name": credit.name, "origin": credit.origin, "commit": credit.commit, "license": credit.license })
        });
        text::json(
            &json!({ "version": 1, "sources": sources.collect::<Value>(), "designs": designs.collect::<Value>() }),
        )
    }

    pub(super) fn similar_to(&self, index: usize) -> Vec<&Entry> {
        let (entries, rank) = (&self.catalog.entries, self.hue_ranks[index]);
        let own = &entries[index].facts;
        let window = &self.by_hue
            [rank.saturating_sub(NEIGHBOURS_IN_HUE)..entries.len().min(rank + NEIGHBOURS_IN_HUE)];
        let mut others: Vec<_> =
            window.iter().filter(|&&other| other != index).map(|&other| &entries[other]).collect();
        others.sort_by_cached_key(|other| {
            let (look, facets) = (&other.facts.look, &other.facts.facets);
            let traits = u32::from(facets.type_class != own.facets.type_class)
                + u32::from(facets.corners != own.facets.corners);
            (look.accent.distance(own.look.accent) + look.backdrop.distance(own.look.backdrop))
                as u32
                + 6 * traits
        });
        others.truncate(SIMILAR_DESIGNS);
        others
    }

    /// The address of a Google Fonts stylesheet, when the user has opted in.
    pub(super) fn web_fonts<'a>(
        &self,
        entries: impl IntoIterator<Item = &'a Entry>,
    ) -> Option<String> {
        let names: BTreeSet<_> =
            entries.into_iter().flat_map(|entry| &entry.facts.look.fonts).collect();
        let families: Vec<_> =
            names.into_iter().map(|name| format!("{}:300,400,500,700,900", encode(name))).collect();
        let is_wanted = self.options.allows_web_fonts && !families.is_empty();
        is_wanted.then(|| {
            format!("https://fonts.googleapis.com/css?display=swap&family={}", families.join("%7C"))
        })
    }
}
