//! The files in one entry's folder of the site.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexMap;
use minijinja::context;
use minijinja::value::Serde;
use serde::Serialize;
use serde_json::json;

use super::catalog::{Compiled, Credit, Entry};
use super::markdown::{self, Document};
use super::output::File;
use super::site::Site;
use super::specimens::Specimens;
use crate::base::diagnostic::Severity;
use crate::base::error::Result;
use crate::compile::effects_of;
use crate::export::{self, ExportOptions, Format};
use crate::lint::Finding;
use crate::lint::fix::Linted;
use crate::project::files::{self, Source};
use crate::syntax::markdown::is_within_limit;
use crate::tokens::{Design, Theme};

/// Separates a note that a README has moved from a README that mentions a move.
const LONGEST_FORWARDING_NOTE: usize = 600;

/// These names are URLs, and so a promise.
const EXPORTS: [(&str, Format); 6] = [
    ("tailwind.json", Format::Tailwind),
    ("tailwind.css", Format::CssTailwind),
    ("tokens.css", Format::CssVars),
    ("tokens.json", Format::Dtcg),
    ("shadcn.json", Format::ShadcnRegistry),
    ("prompt.md", Format::Prompt),
];
/// Enough to show the pattern. The rest are only counted.
const MOST_FINDINGS_OF_A_RULE: usize = 12;

#[derive(Serialize)]
struct Page<'a> {
    root: &'a str,
    /// Where the entry's other files are, from the page.
    folder: &'a str,
    /// From the site's root.
    path: &'a str,
    entry: &'a Entry,
    credit: &'a Credit,
    credit_number: usize,
    themes: Vec<Specimens<'a>>,
    document: Document,
    readme: Option<Document>,
    source: &'a str,
    line_numbers: String,
    rules: Vec<RuleFindings<'a>>,
    exports: Vec<&'a str>,
    export_texts: IndexMap<&'a str, Cow<'a, str>>,
    attachments: Vec<String>,
    previews: Vec<String>,
    previous: Option<&'a Entry>,
    next: Option<&'a Entry>,
    similar: Vec<&'a Entry>,
    web_fonts: Option<String>,
}

#[derive(Serialize)]
struct RuleFindings<'a> {
    rule: &'a str,
    severity: Severity,
    count: usize,
    shown: Vec<Shown<'a>>,
}

#[derive(Serialize)]
struct Shown<'a> {
    line: usize,
    message: &'a str,
    help: Option<&'a str>,
}

fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

/// The files that can be read, by name. An extra that cannot is simply not shown.
fn read_extras(paths: &[PathBuf]) -> impl Iterator<Item = (String, Vec<u8>)> {
    paths
        .iter()
        .filter_map(|path| Some((file_name(path), files::read_bytes(path).ok()?)))
}

/// Every file of an entry, named from its folder. The page is at the site's root when
/// `is_at_root`, as it is for a live preview.
pub(super) fn files(site: &Site, index: usize, is_at_root: bool) -> Result<Vec<File>> {
    let entries = &site.catalog.entries;
    let (entry, path) = (&entries[index], &entries[index].location.file);
    let read_again = || {
        Compiled::read(
            path,
            entry.location.source.as_deref(),
            &site.options.settings,
        )
        .map(Arc::new)
    };
    let compiled = entry.facts.compiled.clone().map_or_else(read_again, Ok)?;
    let Linted { design, findings } = &compiled.linted;

    let mut files = vec![File {
        path: "DESIGN.md".to_owned(),
        bytes: compiled.bytes.clone(),
    }];
    let exports = add_exports(design, &mut files);
    let attachments = add_attachments(entry, &mut files);
    let previews = add_previews(site, entry, &mut files)?;

    let (document, readme) = render_prose(site, entry, design, &files);
    let similar = site.similar_to(index);
    let texts = files.iter().filter(|file| exports.contains(&&*file.path));
    let page = Page {
        path: &entry.url,
        export_texts: texts
            .map(|file| (&*file.path, String::from_utf8_lossy(&file.bytes)))
            .collect(),
        web_fonts: site.web_fonts(similar.iter().copied().chain([entry])),
        root: if is_at_root { "" } else { "../../" },
        folder: if is_at_root { &entry.url } else { "" },
        entry,
        credit: &site.catalog.credits[entry.source],
        credit_number: entry.source + 1,
        themes: themes(&compiled),
        document,
        readme,
        source: &design.text,
        line_numbers: line_numbers(&design.text),
        rules: by_rule(findings),
        exports,
        attachments,
        previews,
        previous: index.checked_sub(1).map(|previous| &entries[previous]),
        next: entries.get(index + 1),
        similar,
    };

    let html = site.templates.render("entry.html", Serde(&page))?;
    files.push(File::text("index.html", html));
    files.push(File::text("card.js", card_script(site, entry)?));
    Ok(files)
}

/// Adds each export that the design allows, and returns their names.
fn add_exports(design: &Design, files: &mut Vec<File>) -> Vec<&'static str> {
    let mut exports = Vec::new();
    for (name, format) in EXPORTS {
        if let Ok(export) = export::export(design, format, &ExportOptions::default()) {
            files.push(File::text(name, export.text));
            exports.push(name);
        }
    }
    exports
}

fn add_attachments(entry: &Entry, files: &mut Vec<File>) -> Vec<String> {
    let mut names = Vec::new();
    for (path, bytes) in read_extras(&entry.location.attachments) {
        names.push(path.clone());
        files.push(File { path, bytes });
    }
    names
}

fn add_previews(site: &Site, entry: &Entry, files: &mut Vec<File>) -> Result<Vec<String>> {
    let mut previews = Vec::new();
    for (name, bytes) in read_extras(&entry.location.previews) {
        let html = String::from_utf8_lossy(&bytes).into_owned();
        let context = context! { title => &entry.title, html };
        files.push(File::text(
            &name.to_lowercase(),
            site.templates.render("supplied.html", context)?,
        ));
        previews.push(name.to_lowercase());
    }
    Ok(previews)
}

/// The design's body and the entry's README, which may link to `files`.
fn render_prose(
    site: &Site,
    entry: &Entry,
    design: &Design,
    files: &[File],
) -> (Document, Option<Document>) {
    let names: Vec<String> = files.iter().map(|file| file.path.clone()).collect();
    let colors = design
        .tokens()
        .colors
        .iter()
        .map(|token| (token.name(), token.value.rgba))
        .collect();
    let context = |id_prefix| markdown::Context {
        id_prefix,
        colors: &colors,
        files: &names,
        allows_remote_images: site.options.allows_remote_images,
    };

    let body = if design.is_refused() {
        ""
    } else {
        design.layout.body.slice(&design.text)
    };
    let document = markdown::render(body, &context("doc"));
    let readme = readme(entry).map(|text| markdown::render(&text, &context("readme")));
    (document, readme)
}

fn line_numbers(text: &str) -> String {
    let numbers = (1..=text.lines().count()).map(|number| number.to_string());
    numbers.collect::<Vec<_>>().join("\n")
}

/// A script that hands over an entry's card and its column for comparing. Scripts, unlike
/// JSON, also load from `file://`.
fn card_script(site: &Site, entry: &Entry) -> Result<String> {
    let data = minijinja::Value::from(Serde(entry));
    let card = site
        .templates
        .render("card.html", context! { entry => &data, root => "" })?;
    let column = site
        .templates
        .render("column.html", context! { entry => data, root => "../" })?;
    let fonts = site
        .web_fonts([entry])
        .map(|address| format!("loadFonts({});\n", json!(address)));
    Ok(format!(
        "{}receiveDesign({});\n",
        fonts.unwrap_or_default(),
        json!({ "slug": entry.slug, "card": card, "column": column })
    ))
}

/// The themes that differ from the default in what the page draws.
fn themes(compiled: &Compiled) -> Vec<Specimens<'_>> {
    let design = &compiled.linted.design;
    let variables = |theme: &Theme| -> Vec<String> {
        export::variables::standard(&theme.tokens, "")
            .into_iter()
            .map(|variable| variable.value)
            .collect()
    };
    let default = std::cell::LazyCell::new(|| variables(&design.themes[0]));
    let others = design.themes[1..]
        .iter()
        .filter(|theme| variables(theme) != *default);
    design.themes[..1]
        .iter()
        .chain(others)
        .map(|theme| Specimens::new(theme, effects_of(design), &compiled.character))
        .collect()
}

/// The entry's README, unless all that it says is that it has moved.
fn readme(entry: &Entry) -> Option<String> {
    let text = Source::read(entry.location.readme.as_ref()?).ok()?.text;
    let is_forwarding_note =
        text.len() < LONGEST_FORWARDING_NOTE && text.to_lowercase().contains("moved to");
    let is_within_limits = is_within_limit(&text);
    (!is_forwarding_note && is_within_limits && !text.trim().is_empty()).then_some(text)
}

fn by_rule(findings: &[Finding]) -> Vec<RuleFindings<'_>> {
    let mut groups = IndexMap::new();
    // The page shows only the entry's own lines.
    for finding in findings.iter().filter(|finding| finding.file().is_none()) {
        let (rule, severity) = (finding.rule, finding.severity);
        let group = groups
            .entry((rule, severity))
            .or_insert_with(|| RuleFindings {
                rule,
                severity,
                count: 0,
                shown: Vec::new(),
            });
        group.count += 1;
        if group.count <= MOST_FINDINGS_OF_A_RULE {
            group.shown.push(Shown {
                line: finding.line(),
                message: finding.message(),
                help: finding.help(),
            });
        }
    }
    groups.sort_by(|_, a, _, b| b.severity.cmp(&a.severity));
    groups.into_values().collect()
}
