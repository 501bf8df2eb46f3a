//! From a finding on each element in each view, to one on each group of like elements.

use std::sync::Arc;

use foldhash::HashSet;
use indexmap::{IndexMap, IndexSet};

use super::Seen;
use crate::base::lines::Position;
use crate::base::location::PagePlace;
use crate::browser::{Rect, View};
use crate::check::Checked;
use crate::lint::Finding;
use crate::scan::files::File;

/// A finding's selector lists no more of its elements.
const LISTED_ELEMENTS: usize = 10;

/// An element in one view.
#[derive(Clone, Copy)]
pub(super) struct Sighting<'a> {
    pub theme: &'a str,
    pub view: &'a View,
    index: usize,
}

impl<'a> Sighting<'a> {
    pub fn of(finding: &Finding, file: &File, page: &'a Seen) -> Option<Self> {
        let mut index = file.scan.tree.index_at(finding.diagnostic.span.start)?;
        page.views()
            .find_map(|(theme, view)| match index.checked_sub(view.nodes.len()) {
                Some(later) => {
                    index = later;
                    None
                }
                None => Some(Self { theme, view, index }),
            })
    }

    fn selectors(self) -> (&'a str, Option<&'a str>) {
        (
            &self.view.nodes[self.index].selector,
            self.view.places[self.index].1.as_deref(),
        )
    }

    /// The boxes of the elements that a grouped finding lists.
    pub fn boxes(self, place: &PagePlace) -> Vec<Rect> {
        let listed = Vec::from_iter(place.selector.split(", "));
        let own = (self.index..self.view.nodes.len()).map(|index| Self { index, ..self });
        let is_listed = |own: &Self| {
            let (selector, inner) = own.selectors();
            listed.contains(&selector)
                && inner == self.selectors().1
                && self.view.nodes[own.index].tag == self.view.nodes[self.index].tag
        };
        own.filter(is_listed)
            .map(|own| self.view.places[own.index].0)
            .collect()
    }
}

pub(super) fn apply(checked: &mut Checked<'_>, page: &Seen) {
    let findings = std::mem::take(&mut checked.findings)
        .into_iter()
        .map(|own| (own, ()));
    checked.findings = group(findings.collect(), checked.file, page)
        .into_iter()
        .map(|(own, ())| own)
        .collect();
    checked.hidden = group(std::mem::take(&mut checked.hidden), checked.file, page);
}

/// An element's fault counts in the first view that has it. Elements are alike when only their places among their siblings differ.
fn group<T>(findings: Vec<(Finding, T)>, file: &File, page: &Seen) -> Vec<(Finding, T)> {
    let mut seen = HashSet::default();
    let mut groups = IndexMap::new();
    for (finding, extra) in findings {
        let Some(sighting) = Sighting::of(&finding, file, page) else {
            continue;
        };
        let ((selector, inner), fault) = (
            sighting.selectors(),
            (finding.rule, finding.diagnostic.subject.clone()),
        );
        if seen.insert((selector, inner, fault.clone())) {
            let key = (
                std::ptr::from_ref(sighting.view),
                shape(selector),
                inner.map(shape),
                fault,
            );
            let (.., selectors, count) =
                groups
                    .entry(key)
                    .or_insert((finding, extra, sighting, IndexSet::new(), 0));
            selectors.insert(selector);
            *count += 1;
        }
    }

    let place = |(finding, extra, sighting, selectors, count): (
        Finding,
        T,
        Sighting<'_>,
        IndexSet<&str>,
        usize,
    )| {
        let place = PagePlace {
            url: page.url.clone(),
            selector: Vec::from_iter(selectors.into_iter().take(LISTED_ELEMENTS)).join(", "),
            shadow_selector: sighting.selectors().1.map(str::to_owned),
            theme: sighting.theme.to_owned(),
            viewport: sighting.view.width as u32,
            state: sighting.view.state.strip_prefix(':'),
            count,
        };
        let start = Position { line: 1, column: 1 };
        (
            Finding {
                place: Some(Arc::new(place)),
                start,
                end: start,
                ..finding
            },
            extra,
        )
    };
    groups.into_values().map(place).collect()
}

/// A selector without its `:nth-of-type(3)`, and without the numbers in its names, as in `#row-3`.
fn shape(selector: &str) -> String {
    let parts = selector
        .split(" > ")
        .map(|own| own.split(":nth").next().unwrap_or(own));
    let without_numbers = parts.map(|own| {
        if own.contains(['#', '.']) {
            own.trim_end_matches(|c: char| c.is_ascii_digit())
        } else {
            own
        }
    });
    Vec::from_iter(without_numbers).join(">")
}
