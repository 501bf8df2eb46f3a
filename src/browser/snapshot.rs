//! A page's elements at one moment, with their boxes and computed styles. Shadow trees are flattened into it.

use std::sync::Arc;

use serde::{Deserialize, Deserializer};
use serde_json::json;

use super::Rect;
use super::tab::Tab;
use crate::base::error::{Error, Result};
use crate::tokens::Rgba;

/// Those that are read of each element. Some are shorthands.
const PROPERTIES: [&str; 37] = [
    "display",
    "visibility",
    "opacity",
    "position",
    "z-index",
    "transform",
    "backface-visibility",
    "overflow-x",
    "overflow-y",
    "clip",
    "clip-path",
    "content-visibility",
    "-webkit-text-fill-color",
    "font-family",
    "font-size",
    "font-weight",
    "font-style",
    "text-transform",
    "text-decoration-line",
    "text-shadow",
    "background-color",
    "background-image",
    "background-clip",
    "border-color",
    "border-width",
    "border-radius",
    "box-shadow",
    "outline",
    "filter",
    "backdrop-filter",
    "mix-blend-mode",
    "animation-name",
    "padding",
    "line-height",
    "letter-spacing",
    "fill",
    "stroke",
];
const ELEMENT_NODE: u8 = 1;
const TEXT_NODE: u8 = 3;
/// In pixels. A smaller box is hidden from all but screen readers.
const SMALLEST_SHOWN: f64 = 2.0;

pub(crate) struct Snapshot {
    /// Each after its parent, from `<html>` on.
    pub elements: Vec<Element>,
    /// Of all that can be scrolled to.
    pub bounds: Rect,
    pub base_url: String,
    pub title: String,
    /// What the browser paints behind everything.
    pub canvas: Rgba,
}

#[derive(Default)]
pub(crate) struct Element {
    /// The browser's, which stays the same from one snapshot to the next.
    pub id: u64,
    pub parent: Option<usize>,
    /// In lower case, or `::before` and its like.
    pub tag: String,
    attributes: Vec<(Arc<str>, Arc<str>)>,
    pub is_in_a_shadow_tree: bool,
    /// Empty for an element without a box.
    styles: Vec<Arc<str>>,
    pub bounds: Rect,
    pub paint_order: u64,
    /// Its own, outside any element inside it, and where the longest piece of that is.
    pub text: String,
    pub text_bounds: Rect,
    /// A visitor can see it, or scroll to it.
    pub is_shown: bool,
    /// The same for its text.
    pub shows_text: bool,
}

impl Element {
    /// Empty for an element without a box.
    pub fn style(&self, property: &str) -> &str {
        let index = PROPERTIES.iter().position(|own| *own == property);
        debug_assert!(index.is_some(), "{property} is not read");
        index
            .and_then(|index| self.styles.get(index))
            .map_or("", |own| own)
    }

    /// `None` for one that is clear.
    pub fn color(&self, property: &str) -> Option<Rgba> {
        let color = Some(self.style(property)).filter(|own| *own != "rgba(0, 0, 0, 0)");
        Rgba::parse(color?).filter(|own| own.alpha > 0)
    }

    pub fn pixels(&self, property: &str) -> Option<f64> {
        self.style(property).trim_end_matches("px").parse().ok()
    }

    /// Whether a property has a value other than its initial `none`, `normal` or `auto`.
    pub fn sets(&self, property: &str) -> bool {
        !["", "none", "normal", "auto", "visible"].contains(&self.style(property))
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        let (_, value) = self.attributes.iter().find(|(own, _)| &**own == name)?;
        Some(value)
    }

    pub fn has_a_box(&self) -> bool {
        !self.styles.is_empty()
    }

    pub fn is_a_pseudo_element(&self) -> bool {
        self.tag.starts_with("::")
    }

    pub fn is_disabled(&self) -> bool {
        self.attribute("disabled").is_some()
            || self.attribute("aria-disabled") == Some("true")
            || self.attribute("inert").is_some()
    }

    /// Whether a visitor can click it or type in it.
    pub fn is_interactive(&self) -> bool {
        const ROLES: [&str; 9] = [
            "button", "link", "checkbox", "radio", "switch", "tab", "menuitem", "slider",
            "combobox",
        ];
        let is_one = ["button", "input", "select", "textarea", "summary"].contains(&&*self.tag)
            || self.tag == "a" && self.attribute("href").is_some()
            || self
                .attribute("role")
                .is_some_and(|role| ROLES.contains(&role));
        is_one && self.is_shown && !self.is_disabled()
    }
}

impl Snapshot {
    pub(super) fn take(tab: &mut Tab<'_>, canvas: Rgba) -> Result<Self> {
        let params = json!({ "computedStyles": &PROPERTIES[..], "includePaintOrder": true });
        let Captured { documents, strings } = tab.call("DOMSnapshot.captureSnapshot", &params)?;
        let document = documents
            .first()
            .ok_or_else(|| Error::new("it has no document"))?;
        let empty = Arc::from("");
        let string = |index: i64| {
            usize::try_from(index)
                .ok()
                .and_then(|own| strings.get(own))
                .map_or(&empty, |own| &own.0)
                .clone()
        };

        let mut snapshot = Self {
            elements: elements(document, &string),
            bounds: Rect::between(
                (0.0, 0.0),
                (document.content_width, document.content_height),
            ),
            base_url: string(document.base_url).to_string(),
            title: string(document.title).to_string(),
            canvas,
        };
        snapshot.mark_shown();
        Ok(snapshot)
    }

    /// `index` and those of the elements around it, the nearest first.
    pub fn path(&self, index: usize) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(Some(index), |&own| self.elements[own].parent)
    }

    /// The element and those around it.
    pub fn ancestors(&self, index: usize) -> impl Iterator<Item = &Element> + Clone {
        self.path(index).map(|own| &self.elements[own])
    }

    /// The last opaque color that covers nearly the whole page. That of `<html>` or `<body>` always does.
    pub fn page_color(&self) -> Rgba {
        let covers = |own: &&Element| {
            ["html", "body"].contains(&&*own.tag)
                || own.is_shown && own.bounds.area() > 0.9 * self.bounds.area()
        };
        let fills = self
            .elements
            .iter()
            .filter(covers)
            .filter_map(|own| own.color("background-color"));
        fills
            .rev()
            .find(|own| own.is_opaque())
            .unwrap_or(self.canvas)
    }

    fn mark_shown(&mut self) {
        let everywhere = Rect::between((0.0, 0.0), (f64::MAX, f64::MAX));
        // For each element, where what is inside it can be seen.
        let mut windows: Vec<Rect> = Vec::with_capacity(self.elements.len());
        for index in 0..self.elements.len() {
            let own = &self.elements[index];
            let parent = own.parent.map(|parent| &self.elements[parent]);
            let is_folded = own.tag != "summary"
                && parent
                    .is_some_and(|own| own.tag == "details" && own.attribute("open").is_none());
            let outer = own.parent.map_or(everywhere, |parent| windows[parent]);
            let is_clipped_away = own.style("clip").starts_with("rect(0px, 0px")
                || own.style("clip-path") == "inset(50%)";
            let window = match own.style("position") {
                _ if is_folded || is_clipped_away || own.style("opacity") == "0" => Rect::default(),
                "fixed" | "absolute" if outer.area() > 0.0 => everywhere,
                _ => outer,
            };

            let is_large_enough = |rect: Rect| rect.width.min(rect.height) >= SMALLEST_SHOWN;
            let inner = match [own.style("overflow-x"), own.style("overflow-y")] {
                _ if own.style("content-visibility") == "hidden" => Rect::default(),
                _ if ["html", "body"].contains(&&*own.tag)
                    || !own.sets("overflow-x") && own.style("overflow-x") != "auto" =>
                {
                    window
                }
                ["hidden" | "clip", "hidden" | "clip"] => window.intersection(own.bounds),
                // What is scrolled out of it can be scrolled in.
                _ if is_large_enough(window.intersection(own.bounds)) => everywhere,
                _ => Rect::default(),
            };
            let is_visible = own.style("visibility") == "visible";
            let seen = window.intersection(own.bounds);
            let is_shown =
                is_visible && seen.area() > 0.0 && seen.width.max(seen.height) >= SMALLEST_SHOWN;
            let shows_text = is_visible && is_large_enough(inner.intersection(own.text_bounds));
            (
                self.elements[index].is_shown,
                self.elements[index].shows_text,
            ) = (is_shown, shows_text);
            windows.push(inner);
        }
    }
}

fn elements(document: &Document, string: &dyn Fn(i64) -> Arc<str>) -> Vec<Element> {
    let Document { nodes, layout, .. } = document;
    let mut elements = Vec::new();
    // For each node, the element that it is or that it is in.
    let mut owners: Vec<Option<usize>> = Vec::with_capacity(nodes.node_type.len());
    for (node, &kind) in nodes.node_type.iter().enumerate() {
        let parent = usize::try_from(nodes.parent_index[node])
            .ok()
            .and_then(|own| *owners.get(own)?);
        if kind != ELEMENT_NODE {
            owners.push(parent);
            continue;
        }
        owners.push(Some(elements.len()));
        let pairs = nodes.attributes[node].chunks_exact(2);
        elements.push(Element {
            id: nodes.backend_node_id[node],
            parent,
            tag: string(nodes.node_name[node]).to_ascii_lowercase(),
            attributes: pairs
                .map(|pair| (string(pair[0]), string(pair[1])))
                .collect(),
            is_in_a_shadow_tree: nodes.shadow_root_type.index.binary_search(&node).is_ok(),
            ..Element::default()
        });
    }

    for (index, &node) in layout.node_index.iter().enumerate() {
        let Some(mut owner) = owners[node] else {
            continue;
        };
        let [x, y, width, height] = layout.bounds[index];
        let (bounds, text) = (
            Rect {
                x,
                y,
                width,
                height,
            },
            string(layout.text[index]),
        );
        if nodes.node_type[node] == ELEMENT_NODE && !elements[owner].has_a_box() {
            let own = &mut elements[owner];
            own.styles = layout.styles[index]
                .iter()
                .map(|&value| string(value))
                .collect();
            (own.bounds, own.paint_order) = (bounds, layout.paint_orders[index]);
        } else if !text.trim().is_empty()
            && [TEXT_NODE, ELEMENT_NODE].contains(&nodes.node_type[node])
        {
            // A slot has no box.
            while let Some(parent) = elements[owner]
                .parent
                .filter(|_| !elements[owner].has_a_box())
            {
                owner = parent;
            }
            let own = &mut elements[owner];
            own.text += &text;
            if bounds.area() > own.text_bounds.area() {
                own.text_bounds = bounds;
            }
        }
    }
    elements
}

/// The answer to `DOMSnapshot.captureSnapshot`. A string is its index in `strings`, or -1.
#[derive(Deserialize)]
struct Captured {
    documents: Vec<Document>,
    strings: Vec<Lossy>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Document {
    #[serde(rename = "baseURL")]
    base_url: i64,
    title: i64,
    nodes: Nodes,
    layout: Layout,
    content_width: f64,
    content_height: f64,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Nodes {
    parent_index: Vec<i64>,
    node_type: Vec<u8>,
    node_name: Vec<i64>,
    backend_node_id: Vec<u64>,
    attributes: Vec<Vec<i64>>,
    #[serde(default)]
    shadow_root_type: Rare,
}

#[derive(Default, Deserialize)]
struct Rare {
    index: Vec<usize>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Layout {
    node_index: Vec<usize>,
    styles: Vec<Vec<i64>>,
    bounds: Vec<[f64; 4]>,
    text: Vec<i64>,
    paint_orders: Vec<u64>,
}

/// A script that cuts a text short may leave half of an emoji, which is no Unicode.
struct Lossy(Arc<str>);

impl<'de> Deserialize<'de> for Lossy {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        struct Bytes;
        impl serde::de::Visitor<'_> for Bytes {
            type Value = Lossy;

            fn expecting(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.write_str("a string")
            }

            fn visit_bytes<E>(self, bytes: &[u8]) -> std::result::Result<Lossy, E> {
                Ok(Lossy(String::from_utf8_lossy(bytes).into()))
            }
        }
        deserializer.deserialize_bytes(Bytes)
    }
}
