//! The files that belong to no entry: the home pages, the assets and the indexes.

use std::collections::BTreeSet;

use minijinja::context;
use minijinja::value::Serde;
use serde_json::{Value, json};

use super::scripts::{self, Script};
use super::site::Site;
use crate::base::error::Result;
use crate::base::text;
use crate::project::files;

/// A multiple of 1 to 6, so that the last row is full in a grid of up to six columns.
const CARDS_PER_PAGE: usize = 120;

fn page_path(number: usize) -> String {
    if number == 1 {
        "index.html".to_owned()
    } else {
        format!("page-{number}.html")
    }
}

impl Site {
    fn page_count(&self) -> usize {
        self.catalog.entries.len().div_ceil(CARDS_PER_PAGE)
    }

    /// The paths of the files that belong to no entry. `shared_file` gives `None` for one that
    /// this site lacks, such as the sitemap without a base URL.
    pub fn shared_paths(&self) -> Vec<String> {
        let of_any_site = [
            "404.html",
            "sitemap.xml",
            "assets/site.css",
            "assets/site.js",
            "assets/icon.svg",
        ];
        let of_a_collection = [
            "compare/index.html",
            "catalog.json",
            "llms.txt",
            "assets/search-index.js",
        ];
        let licenses =
            (1..=self.catalog.credits.len()).map(|number| format!("licenses/{number}.txt"));
        (1..=self.page_count())
            .map(page_path)
            .chain(of_a_collection.map(str::to_owned))
            .filter(|_| self.options.guide.is_none())
            .chain(of_any_site.map(str::to_owned))
            .chain(licenses)
            .chain(self.fonts.files.keys().cloned())
            .collect()
    }

    pub fn shared_file(&self, path: &str) -> Result<Option<Vec<u8>>> {
        let render = |name, context| self.templates.render(name, context);
        let text = match path {
            "index.html" => self.home_page(0)?,
            "compare/index.html" => render(
                "compare.html",
                context! { root => "../", path => "compare/" },
            )?,
            "404.html" => {
                let is_guide = self.options.guide.is_some();
                render("404.html", context! { css => self.stylesheet(), is_guide })?
            }
            "catalog.json" => self.catalog_json(),
            "llms.txt" => self.list_of_links(path)?,
            "sitemap.xml" if self.options.base_url.is_some() => self.list_of_links(path)?,
            "assets/site.css" => self.stylesheet() + &self.fonts.css,
            "assets/site.js" => self.script()?,
            "assets/search-index.js" => self.search_index(),
            "assets/icon.svg" => self.templates.source("icon.svg").to_owned(),
            _ if let Some(font) = self.fonts.files.get(path) => {
                return files::read_bytes(font).map(Some);
            }
            _ => return self.numbered_file(path),
        };
        Ok(Some(text.into_bytes()))
    }

    /// The 404 page of a live site, which leads to its own home page whatever the base URL is.
    pub fn missing_page(&self) -> Result<String> {
        let is_guide = self.options.guide.is_some();
        let context = context! { css => self.stylesheet(), home => "/", is_guide };
        self.templates.render("404.html", context)
    }

    fn list_of_links(&self, template: &str) -> Result<String> {
        let entries = self.catalog.entries.iter();
        let links: Value = entries
            .map(
                |entry| json!({ "title": entry.title, "url": entry.url, "summary": entry.summary }),
            )
            .collect();
        self.templates
            .render(template, context! { entries => Serde(links) })
    }

    /// A page of the index or a source's licence. Both are numbered from 1.
    fn numbered_file(&self, path: &str) -> Result<Option<Vec<u8>>> {
        let index = |prefix, suffix| {
            let number = path.strip_prefix(prefix)?.strip_suffix(suffix)?;
            number.parse::<usize>().ok()?.checked_sub(1)
        };

        if let Some(page) = index("page-", ".html")
            && page < self.page_count()
        {
            return Ok(Some(self.home_page(page)?.into_bytes()));
        }
        let credit = index("licenses/", ".txt").and_then(|source| self.catalog.credits.get(source));
        let license = credit.and_then(|credit| credit.license_text.clone());
        Ok(license.map(String::into_bytes))
    }

    fn script(&self) -> Result<String> {
        let strings = format!("export const strings = {};", self.templates.table("script"));
        let all = [("strings.js", &*strings)]
            .into_iter()
            .chain(self.templates.scripts());
        let all = all.map(|(name, text)| {
            let path = format!("scripts/{name}");
            let folder = self
                .options
                .templates
                .as_ref()
                .filter(|_| self.overridden.contains(&&*path));
            Script {
                specifier: format!("./{name}"),
                override_path: folder.map(|folder| files::display(&folder.join(path))),
                text,
            }
        });
        let has_own_pages = self.overridden.iter().any(|name| name.ends_with(".html"));
        scripts::link(&Vec::from_iter(all), has_own_pages)
    }

    fn stylesheet(&self) -> String {
        self.shell_css.clone() + &self.templates.styles()
    }

    fn home_page(&self, page: usize) -> Result<String> {
        let all = &self.catalog.entries;
        let entries = all.chunks(CARDS_PER_PAGE).nth(page).unwrap_or_default();
        let categories: BTreeSet<_> = all.iter().flat_map(|entry| &entry.categories).collect();
        let context = context! {
            root => "",
            path => if page == 0 { String::new() } else { page_path(page + 1) },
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
                "language": facts.language,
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
}
