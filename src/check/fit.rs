//! Lengths and fonts that serve an icon or must fit something, where the design has no say.

use super::Context;
use super::owner::Owner;
use super::scale;
use super::values::{Measure, Value};
use crate::base::text::has_word_in;
use crate::scan::{Syntax, artwork, is_for_a_language};
use crate::tokens::css;

const ICON_WORDS: [&str; 9] = [
    "icon",
    "icons",
    "symbols",
    "awesome",
    "emoji",
    "glyph",
    "glyphicons",
    "iconfont",
    "icomoon",
];
const FIELD_WORDS: [&str; 5] = ["input", "select", "textarea", "search", "field"];
/// In pixels, as the next two are: the least that an icon takes, with the space around it.
const ICON_PIXELS: f64 = 20.0;
/// A box with both sides fixed at no more than this holds a glyph or initials, sized to fit.
const LARGEST_TILE: f64 = 64.0;
/// A box this thin is a dot or a bar, which the design's corners would not fit.
const LARGEST_MARK: f64 = 16.0;
/// How a property or a class for one side ends, the horizontal ones first.
const PROPERTY_SIDES: [&str; 6] = ["-left", "-right", "-start", "-end", "-top", "-bottom"];
const CLASS_SIDES: [&str; 6] = ["l-[", "r-[", "s-[", "e-[", "t-[", "b-["];
const HORIZONTAL_SIDES: usize = 4;

pub(super) fn is_about_icons(text: &str) -> bool {
    has_word_in(text, &ICON_WORDS)
}

/// Whether a length or a font is decided by what it must fit.
pub(super) fn is_fitted(value: &Value<'_>, context: &Context<'_>) -> bool {
    let Some(owner) = Owner::of(value, context.file) else {
        return false;
    };
    let is_a_tile = || {
        owner
            .size()
            .iter()
            .all(|side| side.is_some_and(|side| side <= LARGEST_TILE))
    };
    let is_an_ornament = context.file.scan.ornaments.has(value.span.start);
    match value.measure {
        Measure::Color(_) => false,
        _ if is_an_ornament => true,
        // The design's fonts may lack another script's letters.
        Measure::Font(_) => owner.is_named(|name| is_an_icon(name) || is_for_a_language(name)),
        // An icon font takes its size from `font-size`. Text with a `fill` is in an SVG, whose
        // units are not the page's.
        Measure::FontSize(_) => {
            owner.is_named(is_an_icon)
                || is_in_a_file_of_icons(context)
                || owner.value_of("fill").is_some()
                || is_a_tile()
        }
        Measure::Radius(pixels) => has_fitted_corners(owner, pixels),
        Measure::Spacing(pixels) => {
            is_a_tile() || is_negative(value, context) || makes_room(owner, pixels, context)
        }
    }
}

fn is_in_a_file_of_icons(context: &Context<'_>) -> bool {
    let stem = context.file.path.file_stem().unwrap_or_default();
    ["icon", "icons"]
        .iter()
        .any(|own| stem.eq_ignore_ascii_case(own))
}

fn is_an_icon(name: &str) -> bool {
    let is_a_mark = [" i", ":before", ":after"]
        .iter()
        .any(|end| name.ends_with(end));
    is_a_mark
        || is_about_icons(name)
        || ["Icon", "aria-hidden"]
            .iter()
            .any(|mark| name.contains(mark))
        || artwork::names_a_logo(name)
}

/// Those of a mark, of a fully round box, of a scrollbar or of a focus ring.
fn has_fitted_corners(owner: Owner<'_>, radius: f64) -> bool {
    let mut sides = owner.size().into_iter().flatten();
    sides.any(|side| side <= LARGEST_MARK.max(2.0 * radius))
        || owner.is_named(|name| name.contains("-scrollbar"))
        || owner.value_of("outline-offset").is_some()
}

/// A negative margin cancels or centers something.
pub(super) fn is_negative(value: &Value<'_>, context: &Context<'_>) -> bool {
    let text = &context.file.text;
    let owner = Owner::of(value, context.file);
    value.span.slice(text).starts_with('-')
        || owner.is_some_and(|owner| property_of(owner, text).starts_with('-'))
}

/// For a class, what stands before its value: `-mt-[`.
fn property_of<'a>(owner: Owner<'a>, text: &'a str) -> &'a str {
    let declaration = owner.declaration;
    if declaration.scope.syntax != Syntax::Utility {
        return &declaration.name;
    }
    let start = &text[declaration.scope.block..declaration.span.start];
    start.rsplit([':', '!']).next().unwrap_or(start)
}

/// Wide room in a field or on one side alone clears something, unless it is a margin between one
/// block and the next.
fn makes_room(owner: Owner<'_>, pixels: f64, context: &Context<'_>) -> bool {
    let property = property_of(owner, &context.file.text);
    let is_a_class = owner.declaration.scope.syntax == Syntax::Utility;
    let sides = if is_a_class {
        CLASS_SIDES
    } else {
        PROPERTY_SIDES
    };
    let sides = if property.starts_with('p') {
        &sides[..]
    } else {
        &sides[..HORIZONTAL_SIDES]
    };
    let is_one_side = sides.iter().any(|end| property.ends_with(end)) || is_lopsided(owner, pixels);
    let is_in_a_field =
        || property.starts_with('p') && owner.is_named(|name| has_word_in(name, &FIELD_WORDS));

    pixels >= ICON_PIXELS && (is_one_side || is_in_a_field())
}

/// Whether it is the left or the right of four values, and wider than the other.
fn is_lopsided(owner: Owner<'_>, pixels: f64) -> bool {
    let sides = css::split(&owner.declaration.value, ' ');
    let [_, right, _, left] = sides[..] else {
        return false;
    };
    let [right, left] = [right, left].map(|side| scale::pixels(side).unwrap_or_default());
    right != left && pixels == right.max(left)
}
