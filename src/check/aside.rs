//! Files that the design seems not to be for: sketches, and sites with a look of their own.

use std::path::Path;

use foldhash::HashSet;

use super::standard::Standard;
use super::values::{self, Measure};
use crate::scan::files::File;
use crate::scan::theme::Themes;

/// Fewer colors than this are strays, and make no palette.
const FEWEST_OWN_COLORS: usize = 8;
/// A palette of its own has this many colors for each that it shares with the design by chance.
const OWN_COLORS_PER_SHARED_ONE: usize = 6;

/// The sites that have a palette of their own, and not the design's.
pub(super) fn strangers<'a>(themes: &Themes<'a>, standard: &Standard<'_>) -> Vec<&'a Path> {
    let colors_in = |&index: &usize| {
        let all = values::of(&themes.project.files[index], &themes.of(index));
        all.into_iter().filter_map(|value| match value.measure {
            Measure::Color(color) if !color.is_white_or_black() => Some(color.opaque()),
            _ => None,
        })
    };
    let is_a_stranger = |styles: &[usize]| {
        let colors: HashSet<_> = styles.iter().flat_map(colors_in).collect();
        let shared = colors
            .iter()
            .filter(|&&color| standard.has_color("", color))
            .count();
        let own = colors.len() - shared;
        own >= FEWEST_OWN_COLORS.max(shared * OWN_COLORS_PER_SHARED_ONE)
    };
    let sites = themes.sites.iter();
    sites
        .filter(|(_, styles)| is_a_stranger(styles))
        .map(|(&folder, _)| folder)
        .collect()
}

/// What to exclude to be rid of a file that is set aside. A folder that was asked for never is.
pub(super) fn holder<'a>(
    file: &'a File,
    strangers: &[&Path],
    themes: &Themes<'a>,
) -> Option<&'a str> {
    let site = strangers
        .iter()
        .copied()
        .find(|folder| file.path.starts_with(folder));
    let holder = site.or_else(|| themes.sketch(file))?;
    (!themes.project.is_named(holder)).then(|| file.name_of(holder).unwrap_or(&file.name))
}
