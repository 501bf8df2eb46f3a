//! The styles that an element paints, and what can be measured of it.

use super::geometry::{Bands, room};
use super::snapshot::{Element, Snapshot};
use crate::scan::rendered::{Measured, SMALLEST_TARGET};
use crate::tokens::color::find_literals;
use crate::tokens::{Rgba, css};

type Styles = Vec<(&'static str, String)>;

const SHAPES: [&str; 7] = [
    "path", "rect", "circle", "ellipse", "line", "polyline", "polygon",
];
const FIELDS: [&str; 3] = ["input", "textarea", "select"];
/// The browser draws these itself.
const NATIVE_INPUTS: [&str; 5] = ["checkbox", "radio", "range", "color", "file"];
/// In pixels. A browser gives `calc(infinity * 1px)` as some millions.
const PILL: f64 = 9999.0;
/// In pixels. No control is looked for further from another.
const FAR: f64 = 64.0;

/// Only those that show: a text's for an element with text, and a radius for one with a visible box.
pub(crate) fn styles(element: &Element) -> Styles {
    let mut styles = Styles::new();
    let is_a_field = FIELDS.contains(&&*element.tag);
    if is_a_field
        && element
            .attribute("type")
            .is_some_and(|own| NATIVE_INPUTS.contains(&own))
    {
        return styles;
    }
    if element.shows_text && element.tag != "::marker" || is_a_field && element.is_shown {
        of_text(element, &mut styles);
    }
    if element.is_shown {
        of_box(element, &mut styles);
    }
    for (_, value) in &mut styles {
        *value = in_hex(value);
    }
    styles
}

fn copy(element: &Element, properties: &[&'static str], styles: &mut Styles) {
    let set = properties.iter().filter(|own| element.sets(own));
    styles.extend(set.map(|&own| (own, element.style(own).to_owned())));
}

fn of_text(element: &Element, styles: &mut Styles) {
    styles.extend(
        element
            .color("-webkit-text-fill-color")
            .map(|own| ("color", own.to_string())),
    );
    // A glyph that stands for an icon, and an exponent, are no text of the type scale.
    let has_words = element.text.is_empty() || element.text.contains(char::is_alphanumeric);
    if has_words && !["sup", "sub"].contains(&&*element.tag) {
        copy(
            element,
            &["font-family", "font-size", "font-weight"],
            styles,
        );
    }
    copy(
        element,
        &[
            "font-style",
            "text-transform",
            "text-decoration-line",
            "text-shadow",
        ],
        styles,
    );
}

fn of_box(element: &Element, styles: &mut Styles) {
    if SHAPES.contains(&&*element.tag) {
        let paints = ["fill", "stroke"].map(|own| Some((own, element.color(own)?.to_string())));
        return styles.extend(paints.into_iter().flatten());
    }
    let start = styles.len();
    styles.extend(
        element
            .color("background-color")
            .map(|own| ("background-color", own.to_string())),
    );
    if element.style("background-image").contains("gradient(") {
        let layers = css::split(element.style("background-image"), ',').into_iter();
        let gradients = Vec::from_iter(layers.filter(|own| !own.starts_with("url(")));
        styles.push(("background-image", gradients.join(", ")));
    }
    borders(element, styles);
    let shadows = css::split(element.style("box-shadow"), ',').into_iter();
    let shadows = Vec::from_iter(shadows.filter(|own| {
        *own != "none" && !own.starts_with("rgba(0, 0, 0, 0)") && !own.ends_with("0px 0px 0px 0px")
    }));
    styles.extend((!shadows.is_empty()).then(|| ("box-shadow", shadows.join(", "))));

    if styles.len() > start || ["img", "video"].contains(&&*element.tag) {
        let corners = element.style("border-radius").split(' ').map(|corner| {
            let pixels = corner
                .strip_suffix("px")
                .and_then(|own| own.parse::<f64>().ok());
            pixels.map_or(corner.to_owned(), |own| format!("{}px", own.min(PILL)))
        });
        styles.push(("border-radius", Vec::from_iter(corners).join(" ")));
        copy(element, &["padding"], styles);
        styles.extend(
            (element.tag == "button")
                .then(|| ("height", format!("{}px", element.bounds.height.round()))),
        );
    }
    // `auto` is the browser's own ring.
    if element.style("outline").contains("solid") && !element.style("outline").ends_with(" 0px") {
        copy(element, &["outline"], styles);
    }
    styles.extend(
        (element.style("background-clip") == "text")
            .then(|| ("background-clip", "text".to_owned())),
    );
    copy(
        element,
        &["filter", "backdrop-filter", "animation-name"],
        styles,
    );
}

/// One declaration for all sides, or one for each that shows.
fn borders(element: &Element, styles: &mut Styles) {
    const SIDES: [&str; 4] = ["border-top", "border-right", "border-bottom", "border-left"];
    if ["", "0px"].contains(&element.style("border-width")) {
        return;
    }
    let [widths, colors] =
        ["border-width", "border-color"].map(|own| css::split(element.style(own), ' '));
    let of_side = |values: &[&str], side: usize| {
        [side, side % 2, 0]
            .iter()
            .find_map(|&own| Some((*values.get(own)?).to_owned()))
    };
    let lines = [0, 1, 2, 3].map(|side| {
        let (width, color) = (of_side(&widths, side)?, of_side(&colors, side)?);
        (width != "0px" && Rgba::parse(&color)?.alpha > 0).then(|| format!("{width} {color}"))
    });
    match &lines {
        [Some(first), ..] if lines.iter().all(|own| own.as_ref() == Some(first)) => {
            styles.push(("border", first.clone()))
        }
        _ => styles.extend(
            SIDES
                .into_iter()
                .zip(lines)
                .filter_map(|(side, line)| Some((side, line?))),
        ),
    }
}

/// A design writes most colors so, and a browser none.
fn in_hex(value: &str) -> String {
    let literals = find_literals(value)
        .into_iter()
        .filter(|own| !own.starts_with('#'));
    literals.fold(value.to_owned(), |text, own| match Rgba::parse(own) {
        Some(color) => text.replacen(own, &color.to_string(), 1),
        None => text,
    })
}

/// Each control by its index, but for a link inside a sentence.
pub(super) fn targets(snapshot: &Snapshot) -> Vec<(usize, Measured)> {
    let elements = &snapshot.elements;
    let all = Vec::from_iter((0..elements.len()).filter(|&index| elements[index].is_interactive()));
    let mut bands = Bands::default();
    all.iter()
        .for_each(|&index| bands.add(index, elements[index].bounds));
    let is_fixed = |index| {
        snapshot
            .ancestors(index)
            .any(|own| ["fixed", "sticky"].contains(&own.style("position")))
    };

    let measure = |index: usize| {
        let own = &elements[index];
        let mut outer = snapshot.ancestors(index).skip(1);
        let is_in_a_sentence = own.style("display") == "inline"
            && outer
                .clone()
                .find(|own| own.shows_text || own.style("display") != "inline")
                .is_some_and(|own| own.text.contains(char::is_alphanumeric));
        let label = outer.find(|own| own.tag == "label");
        // A picture may reach out of its link's line, and a pseudo-element widen a button.
        let inside = (index + 1..elements.len())
            .take_while(|&own| snapshot.path(own).any(|outer| outer == index));
        let inside = inside.map(|own| &elements[own]).filter(|own| own.is_shown);
        let bounds = inside
            .chain(label)
            .fold(own.bounds, |all, own| all.union(own.bounds));

        let others = bands.near(bounds.center().1).filter(|&other| {
            let is_related = snapshot.path(index).any(|own| own == other)
                || snapshot.path(other).any(|own| own == index);
            !is_related && is_fixed(other) == is_fixed(index)
        });
        let room = others
            .map(|other| room(bounds, elements[other].bounds))
            .fold(FAR, f64::min);
        let (width, height) = (bounds.width, bounds.height);
        (!is_in_a_sentence).then_some((
            index,
            Measured::Target {
                width,
                height,
                room,
            },
        ))
    };
    let is_small = |index: &usize| {
        elements[*index]
            .bounds
            .width
            .min(elements[*index].bounds.height)
            < SMALLEST_TARGET
    };
    all.iter()
        .copied()
        .filter(is_small)
        .filter_map(measure)
        .collect()
}

/// The outermost elements that reach past a screen of this width, where the page then scrolls.
pub(super) fn overflows(snapshot: &Snapshot, width: f64) -> Vec<(usize, Measured)> {
    let elements = &snapshot.elements;
    let clips = |own: &Element| !["", "visible"].contains(&own.style("overflow-x"));
    let is_the_page = |own: &Element| ["html", "body"].contains(&&*own.tag);
    let is_locked = elements
        .iter()
        .any(|own| is_the_page(own) && ["hidden", "clip"].contains(&own.style("overflow-x")));
    let excess = snapshot.bounds.width - width;
    if excess < 1.0 || is_locked {
        return Vec::new();
    }

    let beyond = |own: &Element| match clips(own) {
        true => own.bounds.right() - width,
        false => own.bounds.right().max(own.text_bounds.right()) - width,
    };
    let is_the_cause = |&index: &usize| {
        let is_fixed = snapshot
            .ancestors(index)
            .any(|own| own.style("position") == "fixed");
        let mut outer = snapshot.ancestors(index).skip(1);
        beyond(&elements[index]) >= 1.0
            && !is_fixed
            && !outer
                .any(|own| clips(own) && !is_the_page(own) || own.bounds.right() - width >= 1.0)
    };
    let mut causes = Vec::from_iter(
        (0..elements.len())
            .filter(is_the_cause)
            .map(|index| (index, Measured::Overflow(beyond(&elements[index])))),
    );
    if causes.is_empty() {
        causes.push((0, Measured::Overflow(excess)));
    }
    causes
}
