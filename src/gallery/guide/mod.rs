//! A style guide: a site whose home page is one design.

mod chapters;
mod names;
mod pairs;
mod rules;
mod targets;

use std::collections::HashMap;

use indexmap::IndexMap;
use minijinja::context;
use minijinja::value::Serde;

use super::catalog::Catalog;
use super::documents::Documents;
use super::entry_files::{Download, EntryFiles};
use super::output::File;
use super::redaction::Redaction;
use super::site::Site;
use super::{Options, markdown, shell};
use crate::base::error::{Error, Result};
use crate::base::text::listing;
use crate::project::files;
use crate::syntax::inline;
use rules::Rules;
pub(crate) use targets::Targets;

pub(super) fn ensure_one_design(catalog: &Catalog, options: &Options) -> Result<()> {
    let count = catalog.entries.len();
    if options.guide.is_none() || count <= 1 {
        return Ok(());
    }
    let entries = catalog.entries.iter();
    let names = listing(entries.map(|entry| files::display(&entry.location.file)));
    Err(Error::new(format!(
        "a style guide shows one design, and there are {count}: name one of {}",
        names.unwrap_or_default()
    )))
}

/// The page and the files that it offers, all at the site's root.
pub(super) fn files(site: &Site, targets: &Targets, documents: Documents) -> Result<Vec<File>> {
    let entry = &site.catalog.entries[0];
    let compiled = entry.compiled(&site.options)?;
    let (design, preview) = (&compiled.linted.design, &compiled.preview);
    let redaction = Redaction::new(design, &site.catalog);
    let public = redaction.public_design();

    let targets = targets.of(&entry.location.file, &public)?;
    let downloads = targets::downloads(&targets);
    let mut offered = EntryFiles::new(site, entry, &compiled, documents, &downloads)?;

    let prose = offered.prose(site, design);
    let rules = Rules::new(&public, &prose.context("rule"));
    let sections = markdown::sections(prose.body, &prose.context("doc"));
    let (title, chapters) = chapters::arrange(sections, &preview.themes, &rules);
    let readme = offered.readme.as_deref();
    let format_of =
        |download: &'_ Download| (download.name.clone(), inline::plain(download.format.help()));
    let own_downloads = downloads.iter().filter(|download| download.is_a_target);

    let themes = preview.themes.iter();
    let by_theme = themes.map(|theme| {
        let details = context! {
            paint => shell::colors(&theme.tokens),
            pairs => Serde(pairs::passing(&theme.tokens)),
        };
        (theme.name.as_deref().unwrap_or_default(), details)
    });
    let page = context! {
        root => "",
        folder => "",
        path => "",
        entry => Serde(entry),
        credit => Serde(&site.catalog.credits[entry.source]),
        credit_number => entry.source + 1,
        web_fonts => site.web_fonts([entry]),
        paint => shell::of_guide(&preview.themes, &entry.facts.look),
        has_both_modes => shell::has_both_modes(&preview.themes),
        description => design.description().map(inline::plain),
        document_title => Serde(title),
        chapters => Serde(chapters),
        rules => Serde(&rules),
        readme => Serde(readme.map(|text| markdown::render(text, &prose.context("readme")))),
        themes => Serde(preview.specimens(&|note| redaction.allows_note(note))),
        by_theme => minijinja::Value::from_pairs(by_theme),
        names => Serde(names::of(&public, &targets)),
        source => &*design.text,
        exports => Serde(&offered.exports),
        export_texts => Serde(IndexMap::<_, _>::from_iter(offered.export_texts())),
        export_formats => Serde(HashMap::<_, _>::from_iter(own_downloads.map(format_of))),
        attachments => Serde(&offered.attachments),
        originals => Serde(&offered.originals),
        previews => Serde(&offered.previews),
    };

    let html = site.templates.render("guide.html", page)?;
    offered.files.push(File::text("index.html", html));
    Ok(offered.files)
}
