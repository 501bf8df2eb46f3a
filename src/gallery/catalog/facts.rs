//! What a design's own file says about it.

use serde::Serialize;

use super::locations::Location;
use super::titles;
use crate::compile::roles::Roles;
use crate::error::Result;
use crate::gallery::facets::Facets;
use crate::gallery::look::Look;
use crate::lint::{self, Settings, Summary};
use crate::source::{self, Source};
use crate::syntax::inline;
use crate::syntax::yaml::Node;
use crate::text::{self, shorten};
use crate::tokens::Design;

const MOST_LABELS: usize = 12;

#[derive(Serialize)]
pub(crate) struct Facts {
    #[serde(skip)]
    pub own_title: String,
    #[serde(skip)]
    pub own_categories: Vec<String>,
    #[serde(skip)]
    pub tagline: Option<String>,
    /// The file as it was read, which a live preview keeps to fall back on.
    #[serde(skip)]
    pub snapshot: Option<Vec<u8>>,
    pub description: String,
    pub tags: Vec<String>,
    pub themes: Vec<String>,
    pub look: Look,
    pub facets: Facets,
    pub findings: Summary,
}

impl Facts {
    /// `None` when the file is not a design.
    pub(super) fn read(
        location: &Location,
        settings: &Settings,
        keeps_snapshot: bool,
    ) -> Result<Option<Self>> {
        let bytes = source::read_bytes(&location.file)?;
        let snapshot = keeps_snapshot.then(|| bytes.clone());
        let design = crate::compile(Source::decode(bytes, &location.file)?.text);
        if !(if location.is_lone { design.stands_alone() } else { design.is_design() }) {
            return Ok(None);
        }
        let roles: Vec<_> = design.themes.iter().map(|theme| Roles::pick(&theme.tokens)).collect();
        let look = Look::new(design.tokens(), &roles[0], &location.name);
        let categories =
            ["category", "categories"].into_iter().flat_map(|key| labels(&design, key));
        Ok(Some(Self {
            own_title: titles::of(&design, &location.name),
            own_categories: categories.map(|label| titles::category(&label)).collect(),
            tagline: design.metadata("tagline").and_then(Node::text).map(inline::plain),
            description: text::shorten(&design.summary().unwrap_or_default(), 400).into_owned(),
            tags: labels(&design, "tags"),
            themes: design.theme_names().into_iter().map(str::to_owned).collect(),
            facets: Facets::new(&design, &roles, &look),
            findings: Summary::of(&lint::run(&design, settings)),
            look,
            snapshot,
        }))
    }
}

fn labels(design: &Design, key: &str) -> Vec<String> {
    let items = design.metadata(key).map_or(&[][..], Node::items);
    let labels = items.iter().filter_map(Node::text).filter(|label| !label.is_empty());
    labels.take(MOST_LABELS).map(|label| shorten(label, 40).into_owned()).collect()
}
