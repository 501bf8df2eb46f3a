//! Logos, illustrations and users' own picks, whose colors are not the design's to choose.

use foldhash::HashSet;

use super::Declaration;
use crate::analysis::roles::COLORFUL;
use crate::base::text::has_word_in;

/// An icon has one or two colors.
const FEWEST_ARTWORK_COLORS: usize = 3;
/// An icon has a few strokes, and a chart makes its own in a loop.
const FEWEST_ARTWORK_SHAPES: usize = 20;
/// A path of more bytes than this was pasted from a drawing, and not written by hand.
const LONGEST_WRITTEN_PATH: usize = 120;
/// A value of more bytes is a picture, such as stars made of shadows.
const LONGEST_WRITTEN_VALUE: usize = 4096;
/// A fill has one gradient, and a sheen on it a second.
const FEWEST_ARTWORK_GRADIENTS: usize = 3;

/// A logo, or a link or a button in the colors of another company.
pub(crate) fn names_a_brand(name: &str) -> bool {
    let is_foreign = || has_word_in(name, &["social", "oauth"]);
    names_a_logo(name) || (name.contains("ocial") || name.contains("auth")) && is_foreign()
}

pub(crate) fn is_a_picture(value: &str) -> bool {
    value.len() > LONGEST_WRITTEN_VALUE
        || value.matches("gradient(").count() >= FEWEST_ARTWORK_GRADIENTS
}

/// Whether it holds the colors that the app's users choose from.
pub(super) fn names_a_choice(name: &str) -> bool {
    let could = ["ets", "ETS", "hes", "HES"]
        .iter()
        .any(|part| name.contains(part));
    could && has_word_in(name, &["presets", "swatches"])
}

pub(crate) fn names_a_logo(name: &str) -> bool {
    const WORDS: [&str; 4] = ["logo", "logos", "logomark", "wordmark"];
    let could = ["ogo", "OGO", "ordmark"]
        .iter()
        .any(|part| name.contains(part));
    could && has_word_in(name, &WORDS)
}

/// Drops the declarations from `first` on, if the `<svg>` that they are from is artwork.
pub(super) fn drop_if_artwork(svg: &str, declarations: &mut Vec<Declaration>, first: usize) {
    let inside = declarations.get(first..).unwrap_or_default();
    let colors = inside.iter().flat_map(Declaration::colors);
    let colorful: HashSet<_> = colors
        .map(|(_, color)| color.opaque())
        .filter(|color| color.lch().chroma > COLORFUL)
        .collect();
    let is_drawn = svg
        .split("d=\"")
        .skip(1)
        .any(|path| path.find('"') > Some(LONGEST_WRITTEN_PATH));

    let shapes = svg.matches("<path").count() + svg.matches("<line").count();

    if names_a_logo(svg)
        || shapes >= FEWEST_ARTWORK_SHAPES
        || colorful.len() >= FEWEST_ARTWORK_COLORS
        || is_drawn && !colorful.is_empty()
    {
        declarations.truncate(first);
    }
}
