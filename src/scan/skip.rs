//! The files that are not checked. `docs/check.md` has the same list.

use std::path::Path;

use super::Language;
use crate::base::text::cut;
use crate::export::header;
use crate::project::discover;

pub(super) const MAX_FILE_BYTES: usize = 1 << 20;
/// No person writes lines that are this long on average.
const MINIFIED_LINE_BYTES: usize = 500;
/// A generator's marker is in a file's first lines.
const BANNER_BYTES: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Skip {
    Excluded,
    Built,
    Minified,
    Vendored,
    Test,
    MockUp,
    Binary,
    Unsupported,
}

impl Skip {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Excluded => "excluded path",
            Self::Built => "built file",
            Self::Minified => "minified file",
            Self::Vendored => "vendored file",
            Self::Test => "test file",
            Self::MockUp => "mock-up",
            Self::Binary => "binary file",
            Self::Unsupported => "unsupported file",
        }
    }

    pub(super) fn of_file(path: &Path, language: Language, text: &str) -> Option<Self> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count() + 1;
        let is_built = if language.is_page() {
            // A template has an expression there, and only its output a name.
            let generator = cut(text, "name=\"generator\" content=\"");
            generator.is_some_and(|(_, name)| name.starts_with(char::is_alphabetic))
        } else {
            language.is_stylesheet() && text.contains("! tailwindcss v")
        };
        let reasons = [
            (
                name.contains(".min.") || text.len() / lines > MINIFIED_LINE_BYTES,
                Self::Minified,
            ),
            (is_built || name.contains(".bundle."), Self::Built),
            (
                name.contains(".test.") || name.contains(".spec.") || name.ends_with("Test.php"),
                Self::Test,
            ),
            (language == Language::Other, Self::Unsupported),
        ];
        reasons
            .into_iter()
            .find_map(|(applies, skip)| applies.then_some(skip))
    }

    /// Why it does not matter that a file cannot be read as text.
    pub(super) fn of_unreadable(path: &Path, language: Language) -> Option<Self> {
        // Opening it tells an error of access from one of content.
        std::fs::File::open(path).ok()?;
        // MPEG transport streams share TypeScript's extensions.
        let could_be_video = path
            .extension()
            .is_some_and(|own| own == "ts" || own == "mts");
        Self::of_file(path, language, "").or(could_be_video.then_some(Self::Binary))
    }

    /// By the folders of `path`, of which the first `trusted` were asked for by name. Under `src`
    /// and its like, `vendor` and `coverage` are parts of the app.
    pub(super) fn of_folders(path: &Path, trusted: usize) -> Option<Self> {
        const SOURCES: [&str; 6] = ["src", "app", "pages", "routes", "components", "features"];
        const TESTS: [&str; 5] = ["test", "tests", "e2e", "cypress", "spec"];
        let folders: Vec<_> = path
            .parent()?
            .iter()
            .filter_map(|own| own.to_str())
            .collect();
        let mut named = folders.iter().enumerate().skip(trusted);
        named.find_map(|(depth, &name)| {
            let is_under = |names: &[&str]| folders[..depth].iter().any(|own| names.contains(own));
            match name {
                _ if discover::DESIGN_FOLDERS.contains(&name) => Some(Self::MockUp),
                "__tests__" | "__fixtures__" => Some(Self::Test),
                "fixtures" if is_under(&TESTS) => Some(Self::Test),
                "third_party" | "third-party" | "bower_components" => Some(Self::Vendored),
                "wp-admin" | "wp-includes" => Some(Self::Vendored),
                // Where Laravel and Symfony compile their templates to.
                "framework" if folders[..depth].ends_with(&["storage"]) => Some(Self::Built),
                "cache" if folders[..depth].ends_with(&["var"]) => Some(Self::Built),
                _ if is_under(&SOURCES) => None,
                "dist" | "coverage" | "storybook-static" => Some(Self::Built),
                "vendor" if folders.get(depth + 1) != Some(&"src") => Some(Self::Vendored),
                _ => None,
            }
        })
    }
}

/// Whether it has a generator's marker. A mere "do not edit" may be about anything.
pub(super) fn is_generated(path: &Path, text: &str) -> bool {
    let banner = text[..text.floor_char_boundary(BANNER_BYTES)].to_ascii_lowercase();
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let is_a_comment = |line: &&str| line.trim_start().starts_with(['/', '*', '<']);
    let is_a_marker = |line: &str| {
        let words = line.trim_start_matches(|c: char| !c.is_alphabetic() && c != '@');
        let words = words
            .trim_start_matches("this file is ")
            .trim_start_matches("this file was ");
        line.contains("@generated")
            || [
                "auto-generated",
                "autogenerated",
                "automatically generated",
                "code generated by",
            ]
            .iter()
            .any(|start| words.starts_with(start))
            || line.contains("generated") && line.contains("do not edit")
    };
    stem.ends_with(".generated")
        || header::is_in(text)
        || banner.lines().filter(is_a_comment).any(is_a_marker)
}
