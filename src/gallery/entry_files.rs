//! What a design's page offers: its source, its exports and its documents.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use minijinja::context;

use super::catalog::{Compiled, Entry};
use super::documents::Documents;
use super::output::File;
use super::redaction::Redaction;
use super::site::Site;
use super::{Options, markdown, originals};
use crate::base::error::Result;
use crate::export::{self, ExportOptions, Format};
use crate::tokens::{Design, Rgba};

/// An export to offer.
pub(super) struct Download {
    pub name: String,
    pub format: Format,
    pub options: ExportOptions,
    /// One of the project's `[[export]]` targets.
    pub is_a_target: bool,
}

impl Download {
    pub fn usual() -> impl Iterator<Item = Self> {
        Format::ALL.iter().filter_map(|&format| {
            Some(Self {
                name: format.row().download?.to_owned(),
                format,
                options: ExportOptions::default(),
                is_a_target: false,
            })
        })
    }
}

/// The files, named from the page's folder, and the names of each kind.
pub(super) struct EntryFiles {
    pub files: Vec<File>,
    pub exports: Vec<String>,
    pub attachments: Vec<String>,
    pub originals: Vec<String>,
    pub previews: Vec<String>,
    pub readme: Option<String>,
}

/// A design's body, and what Markdown on its page may refer to.
pub(super) struct Prose<'a> {
    pub body: &'a str,
    colors: HashMap<&'a str, Rgba>,
    files: Vec<String>,
    allows_remote_images: bool,
}

impl Entry {
    pub(super) fn compiled(&self, options: &Options) -> Result<Arc<Compiled>> {
        let (file, source) = (&self.location.file, self.location.source.as_deref());
        let read_again = || Compiled::read(file, source, &options.settings).map(Arc::new);
        self.facts.compiled.clone().map_or_else(read_again, Ok)
    }
}

impl EntryFiles {
    pub fn new(
        site: &Site,
        entry: &Entry,
        compiled: &Compiled,
        documents: Documents,
        downloads: &[Download],
    ) -> Result<Self> {
        let source = File {
            path: "DESIGN.md".to_owned(),
            bytes: compiled.bytes.clone(),
        };
        let redaction = Redaction::new(&compiled.linted.design, &site.catalog);
        let exports = exports(&redaction, downloads);
        let previews = documents.previews.into_iter().map(|(name, html)| {
            let context = context! { title => &entry.title, html };
            let page = site.templates.render("supplied.html", context)?;
            Ok(File::text(&name, page))
        });
        let previews: Vec<_> = previews.collect::<Result<_>>()?;

        let names = |files: &[File]| files.iter().map(|file| file.path.clone()).collect();
        let mut offered = Self {
            exports: names(&exports),
            attachments: names(&documents.attachments),
            originals: Vec::new(),
            previews: names(&previews),
            readme: documents.readme,
            files: vec![source],
        };
        let files = &mut offered.files;
        files.extend(
            [exports, documents.attachments, previews]
                .into_iter()
                .flatten(),
        );
        let text = &compiled.linted.design.text;
        offered.originals = originals::add(files, text, &offered.attachments);
        Ok(offered)
    }

    pub fn export_texts(&self) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
        let files = self.files.iter();
        files
            .filter(|file| self.exports.contains(&file.path))
            .map(|file| (&*file.path, String::from_utf8_lossy(&file.bytes)))
    }

    pub fn prose<'a>(&self, site: &Site, design: &'a Design) -> Prose<'a> {
        let colors = design.tokens().colors.iter();
        Prose {
            body: if design.is_refused() {
                ""
            } else {
                design.layout.body.slice(&design.text)
            },
            colors: colors.map(|own| (own.name(), own.value.rgba)).collect(),
            files: self.files.iter().map(|file| file.path.clone()).collect(),
            allows_remote_images: site.options.allows_remote_images,
        }
    }
}

impl Prose<'_> {
    pub fn context<'a>(&'a self, id_prefix: &'a str) -> markdown::Context<'a> {
        markdown::Context {
            id_prefix,
            colors: &self.colors,
            files: &self.files,
            allows_remote_images: self.allows_remote_images,
        }
    }
}

/// Each of `downloads` that the design allows.
fn exports(redaction: &Redaction<'_>, downloads: &[Download]) -> Vec<File> {
    let with_notes = redaction.public_design();
    let mut public = with_notes.clone();
    redaction.remove_private_notes(&mut public);

    let files = downloads.iter().filter_map(|download| {
        // These print no note, but notes help to decide the roles that they are made of.
        let design = match download.format {
            Format::Shadcn | Format::ShadcnHsl | Format::ShadcnRegistry => &with_notes,
            _ => &public,
        };
        let export = export::export(design, download.format, &download.options).ok()?;
        Some(File::text(&download.name, export.text))
    });
    files.collect()
}
