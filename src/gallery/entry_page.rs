//! The files in one entry's folder of the site.

use std::borrow::Cow;
use std::sync::Arc;

use indexmap::IndexMap;
use minijinja::context;
use minijinja::value::Serde;
use serde::Serialize;
use serde_json::json;

use super::catalog::{Compiled, Credit, Entry};
use super::documents::Documents;
use super::markdown::{self, Document};
use super::output::File;
use super::redaction::Redaction;
use super::site::Site;
use crate::base::diagnostic::Severity;
use crate::base::error::Result;
use crate::export::{self, ExportOptions, Format};
use crate::lint::Finding;
use crate::lint::fix::Linted;
use crate::preview::specimens::Specimens;
use crate::tokens::Design;

/// Enough to show the pattern. The rest are only counted.
const MAX_FINDINGS_OF_A_RULE: usize = 12;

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
    message: String,
    help: Option<&'a str>,
}

/// Every file of an entry, named from its folder. The page is at the site's root when
/// `is_at_root`, as it is for a live preview.
pub(super) fn files(
    site: &Site,
    index: usize,
    documents: Documents,
    is_at_root: bool,
) -> Result<Vec<File>> {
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
    let design = &compiled.linted.design;
    let Linted { findings, .. } = &entry.facts.latest().unwrap_or(&compiled).linted;

    let mut files = vec![File {
        path: "DESIGN.md".to_owned(),
        bytes: compiled.bytes.clone(),
    }];
    let redaction = Redaction::new(design, &site.catalog);
    let exports = add_exports(&redaction, &mut files);
    let attachments = documents
        .attachments
        .iter()
        .map(|file| file.path.clone())
        .collect();
    files.extend(documents.attachments);
    let previews = add_previews(site, entry, documents.previews, &mut files)?;

    let (document, readme) = render_prose(site, design, documents.readme, &files);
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
        themes: compiled
            .preview
            .specimens(&|note| redaction.allows_note(note)),
        document,
        readme,
        source: &design.text,
        line_numbers: line_numbers(&design.text),
        rules: by_rule(findings, &redaction),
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
fn add_exports(redaction: &Redaction<'_>, files: &mut Vec<File>) -> Vec<&'static str> {
    let export =
        |design: &Design, format| export::export(design, format, &ExportOptions::default());
    let mut design = redaction.public_design();
    // This format prints no note, but notes help to decide the roles that it is made of.
    let mut by_role = export(&design, Format::ShadcnRegistry).ok();
    redaction.remove_private_notes(&mut design);

    let mut exports = Vec::new();
    for &format in Format::ALL {
        let Some(name) = format.row().download else {
            continue;
        };
        let made = match format {
            Format::ShadcnRegistry => by_role.take(),
            _ => export(&design, format).ok(),
        };
        if let Some(export) = made {
            files.push(File::text(name, export.text));
            exports.push(name);
        }
    }
    exports
}

fn add_previews(
    site: &Site,
    entry: &Entry,
    previews: Vec<(String, String)>,
    files: &mut Vec<File>,
) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for (name, html) in previews {
        let context = context! { title => &entry.title, html };
        files.push(File::text(
            &name,
            site.templates.render("supplied.html", context)?,
        ));
        names.push(name);
    }
    Ok(names)
}

/// The design's body and the entry's README, which may link to `files`.
fn render_prose(
    site: &Site,
    design: &Design,
    readme: Option<String>,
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
    let readme = readme.map(|text| markdown::render(&text, &context("readme")));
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

fn by_rule<'a>(findings: &'a [Finding], redaction: &Redaction<'_>) -> Vec<RuleFindings<'a>> {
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
        if group.count <= MAX_FINDINGS_OF_A_RULE {
            group.shown.push(Shown {
                line: finding.line(),
                message: redaction.message(finding.message()),
                help: finding.help(),
            });
        }
    }
    groups.sort_by(|_, a, _, b| b.severity.cmp(&a.severity));
    groups.into_values().collect()
}
