//! One source file, read and scanned.

use std::path::{Path, PathBuf};

use super::classes::Class;
use super::{Language, Scan, artwork};
use crate::base::error::Error;
use crate::base::span::Text;
use crate::base::text::{has_word_in, words};
use crate::project::encoding::Encoding;
use crate::project::files::{self, Source};

/// Separates source that a person wrote from a bundle.
const LARGEST_FILE: usize = 1 << 20;
/// No person writes lines that are this long on average.
const MINIFIED_LINE_BYTES: usize = 500;
/// What a generator writes about itself is in a file's first lines.
const BANNER_BYTES: usize = 300;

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
}

/// Why a file is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It is read whatever its size and lines.
    Named,
    /// It is in a folder that was named.
    Met,
    /// Only what it defines matters.
    Definitions,
    Skipped(Skip),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Skip {
    Binary,
    Minified,
    Oversized,
    Generated,
    Vendored,
    Test,
    MockUp,
    Unsupported,
}

impl Skip {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Binary => "binary file",
            Self::Minified => "minified file",
            Self::Oversized => "oversized file",
            Self::Generated => "generated file",
            Self::Vendored => "vendored file",
            Self::Test => "test file",
            Self::MockUp => "mock-up",
            Self::Unsupported => "unsupported file",
        }
    }
}

pub(super) struct Request {
    pub name: String,
    pub path: PathBuf,
    pub language: Language,
    pub purpose: Purpose,
}

impl File {
    pub(super) fn read(request: &Request) -> Result<Self, Error> {
        let bytes = files::read_bytes(&request.path)?;
        let (source, purpose) = match Source::decode(bytes, &request.path) {
            Ok(source) => (source, request.purpose),
            Err(_) if request.purpose == Purpose::Definitions => {
                (Source::default(), request.purpose)
            }
            Err(_) => (Source::default(), Purpose::Skipped(Skip::Binary)),
        };
        Ok(Self::new(request, source, purpose))
    }

    pub(super) fn new(request: &Request, source: Source, purpose: Purpose) -> Self {
        let Request { path, language, .. } = request;
        let text = Text::new(source.text);
        let skip = reason_to_skip(path, *language, &text).filter(|_| purpose != Purpose::Named);
        let needs_parsing = match purpose {
            Purpose::Named | Purpose::Met => skip.is_none(),
            Purpose::Definitions => skip.is_none() && may_set_values(*language, &text),
            Purpose::Skipped(_) => false,
        };
        let mut scan = if needs_parsing {
            super::scan(&text, *language, path)
        } else {
            super::skim(&text, *language)
        };

        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        if purpose != Purpose::Named && is_dark_stylesheet(&stem, *language) {
            move_to_dark_theme(&mut scan);
        }
        // What draws `icon.tsx` outside the page makes the site's own icon.
        if artwork::names_a_logo(&stem)
            || stem == "flags"
            || scan.is_detached && stem.ends_with("icon")
        {
            scan.declarations.retain(|each| each.colors().is_empty());
        }
        scan.is_detached |= is_an_email(&request.name, *language, &text)
            || is_a_social_image(path)
            || has_word_in(&stem, &["print", "printable", "printout"]);
        scan.is_detached |= is_a_frame(*language, &text);
        scan.is_generated = is_generated(&stem, &text);

        Self {
            name: request.name.clone(),
            path: path.clone(),
            language: *language,
            text,
            encoding: source.encoding,
            scan,
            purpose: skip
                .filter(|_| purpose == Purpose::Met)
                .map_or(purpose, Purpose::Skipped),
        }
    }

    pub fn classes(&self) -> impl Iterator<Item = Class<'_>> {
        let lists = self.scan.elements.iter().flat_map(|element| &element.lists);
        lists.flat_map(|list| list.parsed(&self.text))
    }

    /// Whether it was asked for, and read in full.
    pub fn is_wanted(&self) -> bool {
        matches!(self.purpose, Purpose::Named | Purpose::Met)
    }

    /// Whether what it loads and declares reaches other files. One page does not style another,
    /// unless it is the frame of an app or of a site's templates.
    pub fn is_shared(&self) -> bool {
        let stem = self.path.file_stem().unwrap_or_default();
        !self.language.is_page()
            || ["index", "app", "base", "layout"]
                .iter()
                .any(|own| stem == *own)
    }
}

fn reason_to_skip(path: &Path, language: Language, text: &str) -> Option<Skip> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count() + 1;
    let banner = &text[..text.floor_char_boundary(BANNER_BYTES)];
    let is_built =
        language.is_stylesheet() && (banner.contains("/*!") || text.contains("! tailwindcss v"));

    let reasons = [
        (text.len() > LARGEST_FILE, Skip::Oversized),
        (
            name.contains(".min.") || text.len() / lines > MINIFIED_LINE_BYTES,
            Skip::Minified,
        ),
        (is_built || name.contains("bundle."), Skip::Generated),
        (
            name.contains(".test.") || name.contains(".spec."),
            Skip::Test,
        ),
        (language == Language::Other, Skip::Unsupported),
    ];
    reasons
        .into_iter()
        .find(|(applies, _)| *applies)
        .map(|(_, skip)| skip)
}

/// Whether it can give a variable or a theme's entry a value that other files get.
fn may_set_values(language: Language, text: &str) -> bool {
    match language {
        Language::Css | Language::Preprocessed | Language::TailwindConfig => true,
        Language::Markup(_) => text.contains("<style") || text.contains("tailwind.config"),
        Language::Script(_) => text.contains("next/font") || text.contains("tailwind.config"),
        Language::Other => false,
    }
}

/// A component that is only named for email, such as `EmailInput`, is not one.
fn is_an_email(name: &str, language: Language, text: &str) -> bool {
    const WORDS: [&str; 6] = ["email", "emails", "mail", "mailer", "gmail", "newsletter"];
    let is_html = || match language {
        Language::Script(_) => text.contains(" style=\"") || text.contains("<html"),
        _ => language.is_page(),
    };
    let is_mailed =
        || text.contains("subject:") || words(name).iter().any(|word| WORDS.contains(&&**word));
    name.contains("emails/") || is_html() && is_mailed()
}

/// The page that a script fills. Its own styles are for the moment before the app's arrive.
fn is_a_frame(language: Language, text: &str) -> bool {
    language.is_page() && text.contains("id=\"root\"") && text.contains("type=\"module\"")
}

fn is_generated(stem: &str, text: &str) -> bool {
    let banner = text[..text.floor_char_boundary(BANNER_BYTES)].to_ascii_lowercase();
    stem.ends_with(".generated")
        || ["@generated", "auto-generated", "do not edit"]
            .iter()
            .any(|mark| banner.contains(mark))
}

/// What draws an Open Graph image often has its template in a file of its own.
fn is_a_social_image(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with("og-") || path.parent().is_some_and(|folder| folder.ends_with("og"))
}

/// A `dark.css` or `theme-dark.css`, which a page loads in place of its light twin.
fn is_dark_stylesheet(stem: &str, language: Language) -> bool {
    language == Language::Css && words(stem).iter().any(|word| word == "dark")
}

fn move_to_dark_theme(scan: &mut Scan) {
    for declaration in scan
        .declarations
        .iter_mut()
        .filter(|each| each.scope.theme.is_none())
    {
        std::sync::Arc::make_mut(&mut declaration.scope).theme = Some("dark".to_owned());
    }
}
