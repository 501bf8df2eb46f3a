//! Lengths and fonts that serve an icon, a drawing or a fit, where the design has no say.

use super::Context;
use super::values::{Source, Value};
use crate::base::text::has_word_in;
use crate::scan::Syntax;

/// In bytes. Further back than this, a `<` is not the start of the style's own tag.
const LONGEST_TAG: usize = 200;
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
/// The least that an icon takes, with the space around it.
const ICON_PIXELS: f64 = 20.0;
const FIELD_WORDS: [&str; 5] = ["input", "select", "textarea", "search", "field"];

pub(super) fn is_about_icons(text: &str) -> bool {
    has_word_in(text, &ICON_WORDS)
}

/// An icon font takes its size from `font-size`.
pub(super) fn is_for_an_icon(value: &Value<'_>, context: &Context<'_>) -> bool {
    styles_one(value, is_an_icon, context)
}

/// Its radius is half of its width.
pub(super) fn is_for_a_scrollbar(value: &Value<'_>, context: &Context<'_>) -> bool {
    styles_one(value, |name| name.contains("-scrollbar"), context)
}

fn is_an_icon(name: &str) -> bool {
    is_about_icons(name) || name.ends_with(" i") || name.contains("aria-hidden")
}

/// Text with a `fill` is in an SVG, whose units are not the page's.
pub(super) fn is_in_a_drawing(value: &Value<'_>, context: &Context<'_>) -> bool {
    /// How far a rule's other declarations are looked for.
    const NEIGHBORS: usize = 8;
    let Source::Literal(_, size) = value.source else {
        return false;
    };
    let all = &context.file.scan.declarations;
    let at = all.element_offset(size).unwrap_or_default();
    let mut near = all
        .iter()
        .skip(at.saturating_sub(NEIGHBORS))
        .take(2 * NEIGHBORS);
    near.any(|other| other.name == "fill" && other.scope.block == size.scope.block)
}

fn is_a_field(name: &str) -> bool {
    has_word_in(name, &FIELD_WORDS)
}

/// Whether the selector, the tag or a class of what a literal styles is the name of `one`.
fn styles_one(value: &Value<'_>, one: fn(&str) -> bool, context: &Context<'_>) -> bool {
    let Source::Literal(_, declaration) = value.source else {
        return false;
    };
    let text = &context.file.text;
    match declaration.scope.syntax {
        Syntax::Utility => context
            .file
            .scan
            .class_at(declaration.scope.block)
            .is_some_and(|(_, element)| {
                let mut classes = element.lists.iter().flat_map(|list| &list.classes);
                classes.any(|class| one(class.slice(text)))
            }),
        _ if declaration.scope.selector.is_empty() => {
            let start = declaration.span.start;
            let nearby = &text[text.floor_char_boundary(start.saturating_sub(LONGEST_TAG))..start];
            nearby.rsplit_once('<').is_some_and(|(_, tag)| one(tag))
        }
        _ => one(&declaration.scope.selector),
    }
}

/// A negative margin cancels or centers something, and a field's wide padding clears its icon.
pub(super) fn fits_something(value: &Value<'_>, pixels: f64, context: &Context<'_>) -> bool {
    let Source::Literal(written, declaration) = value.source else {
        return false;
    };
    let is_a_negated_class = || {
        let class = &context.file.text[declaration.scope.block..declaration.span.start];
        class.starts_with('-') || class.contains(":-") || class.contains("!-")
    };
    let is_wide_padding = declaration.name.starts_with("padding") && pixels >= ICON_PIXELS;

    written.starts_with('-')
        || declaration.scope.syntax == Syntax::Utility && is_a_negated_class()
        || is_wide_padding && styles_one(value, is_a_field, context)
}
