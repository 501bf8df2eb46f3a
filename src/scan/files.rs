//! One source file, read and scanned.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use compact_str::CompactString;

use super::classes::Class;
use super::skip::{self, Skip};
use super::{Language, Renderer, Scan};
use crate::base::error::Error;
use crate::base::span::Text;
use crate::base::text::words;
use crate::project::encoding::Encoding;
use crate::project::files::{self, Source};

pub(crate) struct File {
    /// As reports show it.
    pub name: String,
    /// Absolute, in a folder without links.
    pub path: PathBuf,
    pub language: Language,
    pub text: Text,
    pub encoding: Encoding,
    pub scan: Scan,
    pub purpose: Purpose,
    /// It can set values that other files get, so it is parsed even when it was not asked for.
    pub(super) sets_values: bool,
}

/// Why a file is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It is read whatever it is, as `import` does with a file that is named.
    Named,
    /// It is checked, unless it turns out to be one to skip.
    Met,
    /// Only what it defines matters.
    Definitions,
    Skipped(Skip),
}

pub(super) struct Request {
    pub name: String,
    pub path: PathBuf,
    pub language: Language,
    pub purpose: Purpose,
}

impl File {
    pub(super) fn read(request: &Request) -> Result<Self, Error> {
        let Request { path, name, .. } = request;
        let read = files::read_bytes(path).and_then(|bytes| Source::decode(bytes, Path::new(name)));
        let (source, purpose) = match (read, request.purpose) {
            (Ok(source), purpose) => (source, purpose),
            (Err(error), Purpose::Named) => return Err(error),
            (Err(error), Purpose::Met) => {
                let skip = Skip::of_unreadable(path, request.language).ok_or(error)?;
                (Source::default(), Purpose::Skipped(skip))
            }
            (Err(_), purpose) => (Source::default(), purpose),
        };
        Ok(Self::new(request, source, purpose))
    }

    pub(super) fn new(request: &Request, source: Source, purpose: Purpose) -> Self {
        let Request { path, language, .. } = request;
        let text = Text::new(source.text);
        let skip = Skip::of_file(path, *language, &text).filter(|_| purpose != Purpose::Named);
        let sets_values = skip.is_none() && may_set_values(*language, &text);
        let needs_parsing = match purpose {
            Purpose::Named | Purpose::Met => skip.is_none(),
            Purpose::Definitions => sets_values,
            Purpose::Skipped(_) => false,
        };
        let mut scan = if needs_parsing {
            super::scan(&text, *language, path)
        } else {
            super::skim(&text, *language)
        };

        if language.is_template() && is_a_document(path) {
            scan.renderer = Some(Renderer::Document);
        }
        scan.is_generated = skip::is_generated(path, &text);

        Self {
            name: request.name.clone(),
            path: path.clone(),
            language: *language,
            text,
            encoding: source.encoding,
            scan,
            sets_values,
            purpose: skip
                .filter(|_| purpose == Purpose::Met)
                .map_or(purpose, Purpose::Skipped),
        }
    }

    pub fn file_name(&self) -> Cow<'_, str> {
        self.path.file_name().unwrap_or_default().to_string_lossy()
    }

    pub fn classes(&self) -> impl Iterator<Item = Class<'_>> {
        let lists = self
            .scan
            .class_groups
            .iter()
            .flat_map(|element| &element.lists);
        lists.flat_map(|list| list.parsed(&self.text))
    }

    /// Whether it was asked for, and read in full.
    pub fn is_wanted(&self) -> bool {
        matches!(self.purpose, Purpose::Named | Purpose::Met)
    }

    /// HTML, or a template that brings its own `<html>`.
    pub(super) fn is_page(&self) -> bool {
        self.language.is_page() || self.language.is_template() && self.text.contains("<html")
    }

    /// One page does not style another, unless it is the frame of a site's templates, or that of the
    /// app in `package`.
    pub(super) fn is_shared(&self, package: &Path) -> bool {
        let stem = self.path.file_stem().unwrap_or_default();
        let folder = self.path.parent().unwrap_or(package);
        let is_at_the_top = folder == package
            || ["src", "public"]
                .iter()
                .any(|own| folder == package.join(own));
        if self.language.is_template() {
            let is_the_frame = is_a_layout(&self.path) || stem == "index" && is_at_the_top;
            return self.scan.renderer != Some(Renderer::Document)
                && (!self.is_page() || is_the_frame);
        }
        !self.language.is_page()
            || stem == "index" && is_at_the_top
            || ["app", "base", "layout"].iter().any(|own| stem == *own)
    }
}

/// The words of the names of a template and of the two folders above it.
fn nearby_words(path: &Path) -> impl Iterator<Item = CompactString> {
    path.iter()
        .rev()
        .take(3)
        .flat_map(|name| words(&name.to_string_lossy()))
}

fn is_a_layout(path: &Path) -> bool {
    const WORDS: [&str; 7] = [
        "app",
        "application",
        "base",
        "head",
        "header",
        "master",
        "default",
    ];
    let name = words(&path.file_name().unwrap_or_default().to_string_lossy());
    name.iter().any(|word| WORDS.contains(&&**word))
        || nearby_words(path).any(|word| word.starts_with("layout"))
}

/// Frameworks keep the templates of mails and PDFs under these names.
fn is_a_document(path: &Path) -> bool {
    const FOLDERS: [&str; 5] = ["mail", "mails", "email", "emails", "pdf"];
    let mut folders = path.iter().rev().skip(1).take(2);
    folders.any(|name| FOLDERS.iter().any(|own| name.eq_ignore_ascii_case(own)))
        || nearby_words(path).any(|word| word == "mailer")
}

/// Whether it can give a variable or a theme's entry a value that other files get.
fn may_set_values(language: Language, text: &str) -> bool {
    match language {
        Language::Css | Language::Preprocessed | Language::TailwindConfig => true,
        Language::Markup(_) => ["<style", " style %}", " style -%}", "tailwind.config"]
            .iter()
            .any(|own| text.contains(own)),
        Language::Script(_) => text.contains("next/font") || text.contains("tailwind.config"),
        Language::Rendered | Language::Other => false,
    }
}
