//! Where a source comes from, and under which licence.

use std::path::Path;

use serde::Serialize;
use url::Url;

use super::locations::folder_of;
use crate::base::text::shorten;
use crate::project::discover;
use crate::project::files::Source;
use crate::project::git::History;

/// A licence names itself and its holder at the top. Further down, it may name others.
const HEAD_BYTES: usize = 600;
/// As git abbreviates a commit.
const SHORT_COMMIT: usize = 7;
/// Separates a copyright line from a paragraph that starts with the word.
const LONGEST_COPYRIGHT: usize = 120;

pub(crate) const LICENCE_FILES: [&str; 6] = [
    "LICENSE",
    "LICENSE.md",
    "LICENSE.txt",
    "LICENCE",
    "LICENSE-MIT",
    "COPYING",
];
/// A phrase near the top of a licence, and the licence's short name.
const LICENCES: [(&str, &str); 7] = [
    ("MIT License", "MIT"),
    ("Permission is hereby granted, free of charge", "MIT"),
    ("Apache License", "Apache-2.0"),
    ("Attribution-ShareAlike 4.0", "CC BY-SA 4.0"),
    ("Attribution 4.0", "CC BY 4.0"),
    ("CC BY 4.0", "CC BY 4.0"),
    ("CC0", "CC0"),
];

#[derive(Serialize)]
pub(crate) struct Credit {
    pub name: String,
    pub origin: Option<String>,
    pub commit: Option<String>,
    /// The short name of a licence that is recognised.
    pub license: Option<&'static str>,
    pub copyright: Option<String>,
    pub has_license_text: bool,
    /// It is published with the site, as most licences ask.
    #[serde(skip)]
    pub license_text: Option<String>,
}

impl Credit {
    pub(super) fn new(source: &Path, history: &History, origin: Option<Url>) -> Self {
        let folder = discover::absolute(folder_of(source));
        let text = license_text(&folder, history);
        let head = text
            .as_deref()
            .map_or("", |text| &text[..text.floor_char_boundary(HEAD_BYTES)]);
        let from_origin = origin
            .as_ref()
            .map(|origin| origin.path().trim_matches('/'))
            .filter(|path| !path.is_empty());

        Self {
            name: from_origin.map_or_else(|| discover::project_name(&folder), str::to_owned),
            origin: origin.map(String::from),
            commit: history
                .commit
                .as_deref()
                .map(|commit| commit.chars().take(SHORT_COMMIT).collect()),
            license: LICENCES
                .iter()
                .find(|(phrase, _)| head.contains(phrase))
                .map(|&(_, name)| name),
            copyright: head
                .lines()
                .map(str::trim)
                .find(|line| line.starts_with("Copyright"))
                .map(|line| shorten(line, LONGEST_COPYRIGHT).into_owned()),
            has_license_text: text.is_some(),
            license_text: text,
        }
    }
}

/// The nearest licence, in `folder` or above it in its repository.
fn license_text(folder: &Path, history: &History) -> Option<String> {
    let in_repository = folder
        .ancestors()
        .take_while(|above| history.commit.is_some() && above.starts_with(&history.root));
    let mut candidates = std::iter::once(folder)
        .chain(in_repository)
        .flat_map(|folder| LICENCE_FILES.map(|name| folder.join(name)));
    let path = candidates.find(|path| path.is_file() && !path.is_symlink())?;
    Some(Source::read(&path).ok()?.text)
}
