//! Logos, illustrations and users' own picks, whose colors are not the design's to choose.

use std::borrow::Cow;

use foldhash::HashSet;

use super::part::Part;
use super::{Declaration, Scan};
use crate::analysis::roles::COLORFUL;
use crate::base::text::{has_word_in, words};
use crate::tokens::Rgba;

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
/// An ornament with this many elements inside it is a picture.
const FEWEST_ARTWORK_ELEMENTS: usize = 6;
/// A list of so many hues tells categories apart, which a palette cannot.
const FEWEST_CATEGORY_HUES: usize = 6;
/// In bytes. A longer comment explains something, and is no title of the element after it.
const LONGEST_TITLE: usize = 80;

pub(super) const DRAWING_WORDS: [&str; 11] = [
    "illustration",
    "illustrations",
    "artwork",
    "shader",
    "shaders",
    "particle",
    "particles",
    "confetti",
    "starfield",
    "mockup",
    "mockups",
];
/// Only at the end of a name, because a `MockInterview` is a part of its app.
const DRAWING_ENDS: [&str; 5] = ["mock", "art", "graphic", "visual", "diagram"];
/// What a comment calls an element that only looks like an interface.
const IMITATIONS: [&str; 9] = [
    "mock",
    "fake",
    "faux",
    "simulated",
    "traffic light",
    "window dots",
    "window controls",
    "browser chrome",
    "browser bar",
];

/// A logo, or a link or a button in the colors of another company.
pub(crate) fn names_a_brand(name: &str) -> bool {
    let is_foreign = || has_word_in(name, &["social", "oauth"]);
    names_a_logo(name) || (name.contains("ocial") || name.contains("auth")) && is_foreign()
}

/// Highlighted code has a palette of its own.
pub(crate) fn names_a_code_theme(selector: &str) -> bool {
    selector.contains(".token.") || has_word_in(selector, &["hljs", "shiki", "syntax", "ansi"])
}

pub(crate) fn names_a_drawing(name: &str) -> bool {
    let words = words(name);
    words.iter().any(|word| DRAWING_WORDS.contains(&&**word))
        || words.len() > 1
            && words
                .last()
                .is_some_and(|last| DRAWING_ENDS.contains(&&**last))
}

/// Such as `InvoicePreview`, which shows something at a smaller size. A file's has its own controls.
pub(super) fn names_a_miniature(name: &str) -> bool {
    const FILES: [&str; 6] = ["file", "image", "media", "video", "attachment", "upload"];
    name.strip_suffix("Preview")
        .is_some_and(|shown| !shown.is_empty() && !has_word_in(shown, &FILES))
}

/// Notes an `element` that its opening `tag`, its content or the `comment` before it makes a picture
/// or an ornament.
pub(super) fn note_element(element: Part<'_>, tag: &str, comment: &str, scan: &mut Scan) {
    let title = title_in(comment);
    let is_an_ornament = is_hidden(element.text, tag)
        || has_only_a_glyph(&element.text[tag.len()..])
        || title.contains("decorative")
        || title.contains("hamburger");
    let is_drawn = tag.contains("role=\"img\"")
        || announces_a_drawing(comment)
        || is_an_ornament
            && element
                .text
                .matches("</")
                .nth(FEWEST_ARTWORK_ELEMENTS)
                .is_some();

    if is_drawn {
        scan.artwork.add(element.span);
    } else if is_an_ornament {
        scan.ornaments.add(element.span);
    }
}

fn title_in(comment: &str) -> String {
    let title = Some(comment).filter(|comment| comment.len() <= LONGEST_TITLE);
    title.unwrap_or_default().to_lowercase()
}

pub(super) fn announces_a_drawing(comment: &str) -> bool {
    let title = title_in(comment);
    has_word_in(&title, &DRAWING_WORDS)
        || IMITATIONS.iter().any(|words| title.contains(words)) && !title.contains("data")
}

/// Whether screen readers always skip it. One with controls is a dialog or a menu that is shut.
fn is_hidden(element: &str, tag: &str) -> bool {
    let attribute = tag
        .split_once("aria-hidden")
        .filter(|(before, _)| before.ends_with(char::is_whitespace));
    let is_true = |value: &str| value.trim_start_matches(['"', '{']).starts_with("true");
    let has_controls = || {
        ["<button", "<input", "<a "]
            .iter()
            .any(|control| element.contains(control))
    };
    attribute.is_some_and(|(_, rest)| rest.strip_prefix('=').is_none_or(is_true))
        && !tag.contains("tabindex")
        && !has_controls()
}

/// Whether an element's content is an emoji, a sign such as `×`, or a variable for one.
fn has_only_a_glyph(content: &str) -> bool {
    /// In bytes, with its indentation.
    const LONGEST_GLYPH: usize = 120;
    let nearby = &content[..content.floor_char_boundary(LONGEST_GLYPH)];
    let text = nearby.split_once("</").map_or("", |(text, _)| text.trim());
    let is_a_sign = !text.is_empty() && !text.contains(char::is_alphanumeric) || text == "&times;";
    is_a_sign
        || text.starts_with('{')
            && !text.contains('<')
            && words(text)
                .last()
                .is_some_and(|last| last == "icon" || last == "emoji")
}

/// Whether the declarations of one list give each of many things a hue.
pub(super) fn are_categories(list: &[Declaration]) -> bool {
    let colors = list
        .iter()
        .flat_map(Declaration::colors)
        .map(|(_, color)| color);
    let hues = colors
        .filter(|color| color.lch().chroma > COLORFUL)
        .map(Rgba::hue_name);
    list.len() >= FEWEST_CATEGORY_HUES && hues.collect::<HashSet<_>>().len() >= FEWEST_CATEGORY_HUES
}

/// Whether most of an object's keys name colors, as those of a product's finishes do.
pub(super) fn are_color_names(keys: &[Cow<'_, str>]) -> bool {
    let names_one = |key: &&Cow<'_, str>| {
        words(key)
            .last()
            .is_some_and(|word| Rgba::parse(word).is_some())
    };
    2 * keys.iter().filter(names_one).count() > keys.len()
}

pub(crate) fn is_a_picture(value: &str) -> bool {
    value.len() > LONGEST_WRITTEN_VALUE
        || value.matches("gradient(").count() >= FEWEST_ARTWORK_GRADIENTS
}

/// Whether it holds colors that the app's users choose from, or that belong to its data.
pub(super) fn names_a_choice(name: &str) -> bool {
    const CHOICES: [&str; 3] = ["preset", "choices", "picker"];
    const CHOSEN_FOR: [&str; 12] = [
        "language", "lang", "vendor", "provider", "avatar", "label", "tag", "category", "team",
        "league", "country", "platform",
    ];
    let words = words(name);
    let has = |list: &[&str]| words.iter().any(|word| list.contains(&&**word));
    has(&["presets", "swatches"])
        || has(&["colors", "colours", "palette", "brand"]) && (has(&CHOICES) || has(&CHOSEN_FOR))
}

/// Whether it holds what a form starts with, or a map's scale.
pub(super) fn names_data(name: &str) -> bool {
    ["defaultValues", "initialValues", "legend", "paint"].contains(&name)
        || name.ends_with("Legend")
}

/// Made-up records count too, as their colors stand for those of users.
pub(super) fn names_a_file_of_pictures(stem: &str) -> bool {
    let is_made_up = has_word_in(stem, &["mock", "seed", "sample"]) && has_word_in(stem, &["data"]);
    names_a_logo(stem) || stem == "flags" || is_made_up
}

pub(crate) fn names_a_logo(name: &str) -> bool {
    const WORDS: [&str; 4] = ["logo", "logos", "logomark", "wordmark"];
    let could = ["ogo", "OGO", "ordmark"]
        .iter()
        .any(|part| name.contains(part));
    could && has_word_in(name, &WORDS)
}

/// Notes an `<svg>` that is a logo or a drawing. Its declarations are those from `first` on.
pub(super) fn note_svg(element: Part<'_>, first: usize, scan: &mut Scan) {
    let (svg, inside) = (element.text, &scan.declarations[first..]);
    let colors = inside.iter().flat_map(Declaration::colors);
    let colorful: HashSet<_> = colors
        .map(|(_, color)| color.opaque())
        .filter(|color| color.lch().chroma > COLORFUL)
        .collect();
    let is_drawn = svg
        .split("d=\"")
        .skip(1)
        .any(|path| path.find('"') > Some(LONGEST_WRITTEN_PATH));

    let shapes = svg.matches("<path").count() + svg.matches("<line ").count();

    if names_a_logo(svg)
        || shapes >= FEWEST_ARTWORK_SHAPES
        || colorful.len() >= FEWEST_ARTWORK_COLORS
        || is_drawn && !colorful.is_empty()
    {
        scan.artwork.add(element.span);
    }
}
