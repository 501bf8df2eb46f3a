//! What the user should know about what was hidden, and where the rules had to stay quiet.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use indexmap::{IndexMap, IndexSet};

use super::filter::Reason;
use super::{Checked, Coverage, Designs, Mapping};
use crate::base::diagnostic::code;
use crate::base::text::{count, listing};
use crate::project::files;
use crate::scan::themes::Themes;

pub(crate) fn notes(
    themes: &Themes<'_>,
    designs: &Designs,
    checked: &[Checked<'_>],
) -> Vec<String> {
    let unknowns = listing(themes.unknowns()).map(|names| {
        format!(
            "`unknown-token` stays quiet where a name may come from what cannot be read: {names}"
        )
    });
    let unordered: IndexSet<_> = checked.iter().flat_map(|own| &own.lacks_rhythm).collect();
    let unordered = listing(unordered).map(|names| {
        format!(
            "`off-spacing` stays quiet where a design has no spacing scale or grid, or does not \
             keep to it: {names}"
        )
    });
    let root = themes.project.roots.first();
    let far_off = root.and_then(|root| far_off(checked, root));
    let own = [unknowns, hidden(checked), far_off, unordered]
        .into_iter()
        .flatten();
    themes
        .unloaded_configs()
        .chain(own)
        .chain(designs.notes.clone())
        .collect()
}

/// A line for each mapping that found nothing, or that had to leave some of its uses.
pub(crate) fn unmapped(mappings: &[Mapping], checked: &[Checked<'_>]) -> Vec<String> {
    let describe = |(index, Mapping { from, to }): (usize, &Mapping)| {
        let uses = checked.iter().flat_map(|each| {
            let own = each.mapped.iter().filter(move |(own, _)| *own == index);
            own.map(|(_, edit)| (&each.file.name, edit))
        });
        let left: IndexSet<_> = uses
            .clone()
            .filter(|(_, edit)| edit.is_none())
            .map(|(name, _)| name)
            .collect();
        let (from, to) = (code(from), code(to));
        match listing(left) {
            Some(names) => Some(format!(
                "left {from} where {to} cannot be written in its place: {names}"
            )),
            None => (uses.count() == 0).then(|| format!("found no {from} that {to} could replace")),
        }
    };
    mappings.iter().enumerate().filter_map(describe).collect()
}

/// The baseline has a note of its own.
fn hidden(checked: &[Checked<'_>]) -> Option<String> {
    let mut counts: BTreeMap<_, usize> = BTreeMap::new();
    let reasons = checked
        .iter()
        .flat_map(|own| &own.hidden)
        .map(|&(_, reason)| reason);
    for reason in reasons.filter(|&reason| reason != Reason::Baseline) {
        *counts.entry(reason).or_default() += 1;
    }
    let parts = counts
        .iter()
        .map(|(reason, &own)| format!("{} {}", count(own, "finding"), reason.text()));
    let parts: Vec<_> = parts.collect();
    (!parts.is_empty()).then(|| format!("hid {}", parts.join(", ")))
}

/// A second app may have drifted, or never have been meant to follow. Only its team knows.
fn far_off(checked: &[Checked<'_>], root: &Path) -> Option<String> {
    const FEWEST_VALUES: usize = 50;
    let mut coverages: IndexMap<_, Coverage> = IndexMap::new();
    let mut sizes: IndexMap<_, usize> = IndexMap::new();
    for each in checked {
        let area = area(each, root);
        *sizes.entry(area.clone()).or_default() += 1;
        let coverage = coverages.entry(area).or_default();
        *coverage = [*coverage, each.coverage].into_iter().sum();
    }
    coverages.retain(|_, coverage| coverage.all >= FEWEST_VALUES);
    let percents = coverages
        .iter()
        .filter_map(|(folder, own)| Some((folder, own.percent()?)));

    let best = percents.clone().map(|(_, percent)| percent).max()?;
    // The folder with most of the files is the app, however far it has drifted.
    let far = percents
        .filter(|&(folder, percent)| 2 * percent < best && 2 * sizes[folder] <= checked.len());
    let patterns =
        far.filter_map(|(folder, _)| Some(format!("/{}/", files::display(folder.as_ref()?))));
    let patterns: Vec<_> = patterns
        .map(|own| serde_json::Value::from(own).to_string())
        .collect();
    (!patterns.is_empty()).then(|| {
        format!(
            "some folders are far less on the design than others; if it is not for them, give them their own \
             DESIGN.md, or put this under `[check]` in the root's designmd.toml: exclude = [{}]",
            patterns.join(", ")
        )
    })
}

/// The file's package, or else its first folder, from the root.
fn area(checked: &Checked<'_>, root: &Path) -> Option<PathBuf> {
    let package = checked
        .package
        .strip_prefix(root)
        .ok()
        .filter(|own| own.iter().next().is_some());
    let first_folder = || {
        checked
            .file
            .path
            .parent()?
            .strip_prefix(root)
            .ok()?
            .iter()
            .next()
    };
    package
        .map(PathBuf::from)
        .or_else(|| first_folder().map(PathBuf::from))
}
