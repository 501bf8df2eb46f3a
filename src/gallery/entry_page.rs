//! The files in one entry's folder of the site.

use std::borrow::Cow;

use indexmap::IndexMap;
use minijinja::context;
use minijinja::value::Serde;
use serde::Serialize;
use serde_json::json;

use super::catalog::{Credit, Entry};
use super::documents::Documents;
use super::entry_files::{Download, EntryFiles};
use super::markdown::{self, Document};
use super::output::File;
use super::redaction::Redaction;
use super::site::Site;
use crate::base::diagnostic::Severity;
use crate::base::error::Result;
use crate::lint::Finding;
use crate::lint::fix::Linted;
use crate::preview::specimens::Specimens;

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
    exports: &'a [String],
    export_texts: IndexMap<&'a str, Cow<'a, str>>,
    attachments: &'a [String],
    originals: &'a [String],
    previews: &'a [String],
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
    let entry = &entries[index];
    let compiled = entry.compiled(&site.options)?;
    let design = &compiled.linted.design;
    let Linted { findings, .. } = &entry.facts.latest().unwrap_or(&compiled).linted;
    let redaction = Redaction::new(design, &site.catalog);
    let downloads = Vec::from_iter(Download::usual());
    let offered = EntryFiles::new(site, entry, &compiled, documents, &downloads)?;

    let prose = offered.prose(site, design);
    let document = markdown::render(prose.body, &prose.context("doc"));
    let readme = offered.readme.as_deref();
    let readme = readme.map(|text| markdown::render(text, &prose.context("readme")));
    let similar = site.similar_to(index);
    let page = Page {
        path: &entry.url,
        export_texts: offered.export_texts().collect(),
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
        exports: &offered.exports,
        attachments: &offered.attachments,
        originals: &offered.originals,
        previews: &offered.previews,
        previous: index.checked_sub(1).map(|previous| &entries[previous]),
        next: entries.get(index + 1),
        similar,
    };

    let html = site.templates.render("entry.html", Serde(&page))?;
    let mut files = offered.files;
    files.push(File::text("index.html", html));
    files.push(File::text("card.js", card_script(site, entry)?));
    Ok(files)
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
