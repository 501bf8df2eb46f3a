//! What a design's own file says about it.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::Serialize;

use super::compiled::Compiled;
use super::locations::Location;
use super::remembered::Provenance;
use crate::analysis::roles::Roles;
use crate::analysis::title;
use crate::base::diagnostic::Severity;
use crate::base::text::{self, shorten};
use crate::gallery::composed;
use crate::gallery::facets::{Facets, OtherCard};
use crate::gallery::search::Searchable;
use crate::lint::Summary;
use crate::preview::language::Language;
use crate::preview::look::Look;
use crate::preview::typefaces::Faces;
use crate::syntax::yaml::Node;
use crate::syntax::{inline, reference};
use crate::tokens::{Design, Group, Origin};

/// A short paragraph: the description is kept for every entry at once.
const LONGEST_DESCRIPTION: usize = 400;
/// A label this short, such as `ai`, is an acronym and not a word.
const LONGEST_ACRONYM: usize = 2;

/// More tags or categories than this no longer tell designs apart.
const MAX_LABELS: usize = 12;

/// A folder whose name has only these words says that it holds designs, and not of what kind.
const CONTAINER_WORDS: &str = "all collection collections design designs doc docs entries example \
    examples file files gallery markdown md sample samples src style styles system systems template \
    templates theme themes vendor";

#[derive(Serialize)]
pub(crate) struct Facts {
    #[serde(skip)]
    pub own_title: String,
    #[serde(skip)]
    pub own_categories: Vec<String>,
    #[serde(skip)]
    pub tagline: Option<String>,
    /// Kept for the entry's page, unless memory is short.
    #[serde(skip)]
    pub compiled: Option<Arc<Compiled>>,
    /// The file as it is now, when a live site still shows its last good version.
    #[serde(skip)]
    pub broken_since: Option<Arc<Compiled>>,
    #[serde(skip)]
    pub provenance: Provenance,
    #[serde(skip)]
    pub has_tokens: bool,
    /// Its tokens are in front matter, so that its author surely meant it as a design.
    #[serde(skip)]
    pub is_declared: bool,
    /// The files that it extends which have errors.
    #[serde(skip)]
    pub faulty_parents: BTreeSet<String>,
    pub description: String,
    pub tags: Vec<String>,
    pub themes: Vec<String>,
    pub language: Language,
    #[serde(skip)]
    pub faces: Faces,
    pub look: Look,
    pub other_card: Option<OtherCard>,
    pub facets: Facets,
    #[serde(skip)]
    pub searchable: Searchable,
    pub findings: Summary,
}

impl Facts {
    /// The file as it was last read, if that is kept. Its findings are the ones to show.
    pub fn latest(&self) -> Option<&Arc<Compiled>> {
        self.broken_since.as_ref().or(self.compiled.as_ref())
    }

    /// `None` when the file is not a design.
    pub(super) fn new(location: &Location, compiled: &Compiled) -> Option<Self> {
        let (design, findings) = (&compiled.linted.design, &compiled.linted.findings);
        let is_design = if location.is_standalone {
            design.stands_alone()
        } else {
            design.is_design()
        };
        if !is_design {
            return None;
        }

        let roles: Vec<_> = compiled
            .preview
            .themes
            .iter()
            .map(|theme| Roles::pick(&theme.tokens))
            .collect();
        let look = Look::new(
            &compiled.preview.themes[0].tokens,
            &roles[0],
            &compiled.preview.character,
        );
        let other_card = OtherCard::new(&compiled.preview, &roles, &look);
        let description = with_values(&design.summary().unwrap_or_default(), design);
        let categories = ["category", "categories"]
            .into_iter()
            .flat_map(|key| labels(design, key));

        Some(Self {
            own_title: title::of(design, &location.name),
            own_categories: categories.map(|label| category(&label)).collect(),
            tagline: design
                .metadata("tagline")
                .and_then(Node::text)
                .map(|tagline| with_values(&inline::plain(tagline), design)),
            compiled: None,
            broken_since: None,
            provenance: Provenance::default(),
            has_tokens: design.has_tokens(),
            is_declared: design.origin == Origin::FrontMatter,
            faulty_parents: findings
                .iter()
                .filter(|finding| finding.severity == Severity::Error)
                .filter_map(|finding| finding.file().map(str::to_owned))
                .collect(),
            description: shorten(&description, LONGEST_DESCRIPTION).into_owned(),
            tags: labels(design, "tags"),
            themes: design
                .theme_names()
                .into_iter()
                .map(str::to_owned)
                .collect(),
            language: compiled.preview.character.language,
            faces: compiled
                .preview
                .character
                .typefaces
                .faces(design.tokens(), &roles[0]),
            facets: Facets::new(&compiled.preview.themes, &roles, &look, other_card.as_ref()),
            other_card,
            searchable: Searchable::new(design, &look, &compiled.preview.character.denials),
            findings: Summary::of(findings.iter().filter(|finding| finding.file().is_none())),
            look,
        })
    }
}

/// `text` with each reference such as `{colors.ink}` as its value, or else as the token's name.
fn with_values(text: &str, design: &Design) -> String {
    let mut resolved = text.to_owned();
    for found in reference::find(text) {
        let Some((key, name)) = found.path.split_once('.') else {
            continue;
        };
        let group = Group::ALL.into_iter().find(|group| group.key() == key);
        let tokens = group.map_or_else(Vec::new, |group| design.tokens().simple(group));
        let token = tokens.iter().find(|token| token.definition.name == name);
        resolved = resolved.replace(found.written, token.map_or(name, |token| token.css));
    }
    resolved
}

/// The nearest of the folders above an entry that names a kind of design.
pub(super) fn category_of_folders(folders: &[String]) -> Option<String> {
    let is_container = |folder: &str| {
        let words = text::words(folder);
        let is_generic = |word: &str| CONTAINER_WORDS.split(' ').any(|each| each == word);
        words.concat().contains("designmd")
            || !words.is_empty() && words.iter().all(|word| is_generic(word))
    };
    let folder = folders.iter().rfind(|folder| !is_container(folder))?;
    Some(text::title(&composed(folder)))
}

fn labels(design: &Design, key: &str) -> Vec<String> {
    let items = design.metadata(key).map_or(&[][..], Node::items);
    let labels = items
        .iter()
        .filter_map(Node::text)
        .filter(|label| !label.is_empty());
    labels
        .take(MAX_LABELS)
        .map(|label| shorten(label, 40).into_owned())
        .collect()
}

/// A label such as `dev-tools` or `ai` as a category's name.
fn category(label: &str) -> String {
    match label {
        _ if label.contains(char::is_uppercase) => label.to_owned(),
        "saas" => "SaaS".to_owned(),
        _ if label.len() <= LONGEST_ACRONYM => label.to_uppercase(),
        _ => text::title(label),
    }
}
