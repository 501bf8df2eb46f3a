//! Values that serve a picture, an icon or a fit, where the design has no say.

use foldhash::HashSet;

use super::Context;
use super::owner::Owner;
use super::values::{Measure, Source, Value};
use crate::analysis::roles::COLORFUL;
use crate::base::text::{has_word_in, words};
use crate::scan::{Declaration, Syntax, artwork};
use crate::tokens::{Mode, Rgba};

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
/// In bytes: how far from a color the address or the name of another site is looked for.
const NEARBY: usize = 160;

pub(super) fn is_about_icons(text: &str) -> bool {
    has_word_in(text, &ICON_WORDS)
}

/// Whether a literal is in a picture, or among colors that users or data choose from.
pub(super) fn is_artwork(value: &Value<'_>, context: &Context<'_>) -> bool {
    let Source::Literal(_, declaration) = value.source else {
        return false;
    };
    let selector = &declaration.scope.selector;
    let is_not_ours = |color| {
        artwork::is_a_picture(&declaration.value)
            || [selector, &declaration.name]
                .iter()
                .any(|name| artwork::names_a_brand(name))
            || artwork::names_a_code_theme(selector)
            || is_of_another_theme(declaration, context)
            || is_another_sites(color, value, context)
    };
    context.file.scan.artwork.has(value.span.start)
        || artwork::names_a_drawing(selector)
        || matches!(value.measure, Measure::Color(color) if is_not_ours(color))
}

/// Whether it defines a variable for a theme that users can pick, and that the design lacks.
fn is_of_another_theme(declaration: &Declaration, context: &Context<'_>) -> bool {
    let scope = &declaration.scope;
    let is_unknown = |name| {
        Mode::named(name).is_none()
            && context
                .standard
                .counterparts
                .theme_index(Some(name))
                .is_none()
    };
    declaration.is_variable()
        && (scope.theme.as_deref().is_some_and(is_unknown)
            || scope.is_local && has_word_in(&scope.selector, &["preset", "skin"]))
}

/// A link or a button for another site has that site's color.
fn is_another_sites(color: Rgba, value: &Value<'_>, context: &Context<'_>) -> bool {
    let (text, span) = (&context.file.text, value.span);
    let start = text.floor_char_boundary(span.start.saturating_sub(NEARBY));
    let nearby = &text[start..text.floor_char_boundary(span.end + NEARBY)];
    let is_a_site =
        |word: &str| ["social", "oauth"].contains(&word) || context.linked_sites().contains(word);
    let names_one = || words(nearby).iter().any(|word| is_a_site(word));
    !context.file.language.is_stylesheet()
        && color.lch().chroma > COLORFUL
        && !context.standard.has_color("", color)
        && names_one()
}

/// The `example` of each `https://www.example.com`. What only serves files is no site.
pub(super) fn linked_sites(text: &str) -> HashSet<&str> {
    const FILE_HOSTS: [&str; 6] = ["cdn", "fonts", "static", "images", "img", "api"];
    let addresses = text.split("https://").skip(1);
    let hosts = addresses.filter_map(|rest| {
        rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '.')
            .next()
    });
    hosts
        .filter(|host| !FILE_HOSTS.iter().any(|start| host.starts_with(start)))
        .filter_map(|host| host.rsplit('.').nth(1))
        .collect()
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
        Measure::Font(_) => owner.is_named(is_an_icon),
        // An icon font takes its size from `font-size`. Text with a `fill` is in an SVG, whose
        // units are not the page's.
        Measure::FontSize(_) => {
            owner.is_named(is_an_icon)
                || is_in_a_file_of_icons(context)
                || owner.value_of("fill").is_some()
                || is_a_tile()
        }
        Measure::Radius(pixels) => has_fitted_corners(owner, pixels),
        Measure::Spacing(pixels) => is_a_tile() || makes_room(owner, value, pixels, context),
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

/// A negative margin cancels or centers something. Wide room in a field or on one side alone
/// clears something, unless it is a margin between one block and the next.
fn makes_room(owner: Owner<'_>, value: &Value<'_>, pixels: f64, context: &Context<'_>) -> bool {
    let (text, declaration) = (&context.file.text, owner.declaration);
    let property = match declaration.scope.syntax {
        Syntax::Utility => text[declaration.scope.block..declaration.span.start]
            .rsplit([':', '!'])
            .next()
            .unwrap_or_default(),
        _ => &declaration.name,
    };
    let ends_in = |ends: &[&str]| ends.iter().any(|end| property.ends_with(end));
    let is_one_side = ends_in(&[
        "-left",
        "-right",
        "-inline-start",
        "-inline-end",
        "l-[",
        "r-[",
        "s-[",
        "e-[",
    ]) || property.starts_with('p')
        && ends_in(&["-top", "-bottom", "-start", "-end", "t-[", "b-["]);
    let is_in_a_field =
        || property.starts_with('p') && owner.is_named(|name| has_word_in(name, &FIELD_WORDS));

    value.span.slice(text).starts_with('-')
        || property.starts_with('-')
        || pixels >= ICON_PIXELS && (is_one_side || is_in_a_field())
}
