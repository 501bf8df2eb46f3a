//! The colors that each text and its backdrop really have.

use std::io::Cursor;

use foldhash::HashMap;
use serde_json::json;

use super::Rect;
use super::geometry::Bands;
use super::snapshot::{Element, Snapshot};
use super::tab::Tab;
use crate::base::error::Result;
use crate::scan::rendered::Measured;
use crate::tokens::{Rgba, css};

/// In pixels. Pixels are read no further down than this from the first text that needs them.
const TALLEST_SCREENSHOT: f64 = 6000.0;
/// The share of a backdrop that may be worse than the color that stands for it.
const WORST_SHARE: f64 = 0.2;
/// In pixels. An inset shadow with a longer length may be a fill, and not a ring.
const WIDEST_RING: f64 = 8.0;
const SAMPLES_PER_SIDE: usize = 96;

/// A text's color and its backdrop's, both opaque.
pub(super) type Pair = (Rgba, Rgba);

#[derive(Default)]
pub(super) struct Contrasts {
    /// By the element's index.
    pub known: HashMap<usize, Pair>,
    /// The texts over something that only pixels can show.
    pub unknown: Vec<usize>,
}

impl Contrasts {
    pub fn of(snapshot: &Snapshot) -> Self {
        let elements = &snapshot.elements;
        let mut layers = Bands::default();
        for (index, own) in elements
            .iter()
            .enumerate()
            .filter(|(_, own)| own.is_shown && is_painted(own))
        {
            layers.add(index, own.bounds);
        }

        let mut contrasts = Self::default();
        for (index, own) in elements.iter().enumerate() {
            let Some(color) = own.color("-webkit-text-fill-color").filter(|_| {
                is_to_be_read(index, snapshot) && !is_covered(index, snapshot, &layers)
            }) else {
                continue;
            };
            match composite(color, index, snapshot, &layers) {
                Some(pair) => drop(contrasts.known.insert(index, pair)),
                None => contrasts.unknown.push(index),
            }
        }
        contrasts
    }

    pub fn measures(&self, snapshot: &Snapshot, theme: usize) -> Vec<(usize, Measured)> {
        let measure = |(&index, &(color, backdrop)): (&usize, &Pair)| {
            let [size, weight] =
                ["font-size", "font-weight"].map(|own| snapshot.elements[index].pixels(own));
            let is_faded = opacity(index, snapshot) < 1.0;
            (
                index,
                Measured::Text {
                    color,
                    backdrop,
                    size,
                    weight,
                    is_faded,
                    theme,
                },
            )
        };
        self.known.iter().map(measure).collect()
    }

    /// Settles the unknown ones by two screenshots, with and without the text.
    pub fn read_pixels(&mut self, snapshot: &Snapshot, tab: &mut Tab<'_>) -> Result<()> {
        let boxes = self
            .unknown
            .iter()
            .map(|&index| snapshot.elements[index].text_bounds);
        let Some(all) = boxes
            .reduce(Rect::union)
            .map(|own| own.intersection(snapshot.bounds))
        else {
            return Ok(());
        };
        let end = (
            all.right().ceil(),
            all.bottom().min(all.y + TALLEST_SCREENSHOT).ceil(),
        );
        let area = Rect::between((all.x.floor(), all.y.floor()), end);
        if area.area() == 0.0 {
            return Ok(());
        }
        let with_text = Image::decode(&tab.png(area)?, area);
        tab.run("showText", &json!([false]))?;
        let without = Image::decode(&tab.png(area)?, area);
        tab.run("showText", &json!([true]))?;

        let Some(images) = with_text.zip(without) else {
            return Ok(());
        };
        self.unknown.retain(|&index| {
            let pair = sample(index, snapshot, &images);
            pair.map(|pair| self.known.insert(index, pair)).is_none()
        });
        Ok(())
    }
}

/// WCAG exempts what is disabled, and what is only an ornament.
fn is_to_be_read(index: usize, snapshot: &Snapshot) -> bool {
    let own = &snapshot.elements[index];
    let has_a_value = ["input", "textarea"].contains(&&*own.tag)
        && own.is_shown
        && own
            .attribute("value")
            .is_some_and(|value| !value.is_empty())
        && !matches!(
            own.attribute("type"),
            Some("checkbox" | "radio" | "range" | "color")
        );
    (own.shows_text && own.text.contains(char::is_alphanumeric) || has_a_value)
        && !snapshot
            .ancestors(index)
            .any(|own| own.is_disabled() || own.tag == "svg")
}

/// Whether an opaque fill lies over all of a text, as one slide does over the next. A fixed one scrolls away.
fn is_covered(index: usize, snapshot: &Snapshot, layers: &Bands) -> bool {
    let own = &snapshot.elements[index];
    let text = own.text_bounds;
    let covers = |other: usize| {
        let layer = &snapshot.elements[other];
        layer.paint_order > own.paint_order
            && layer.bounds.intersection(text).area() >= text.area() - 1.0
            && layer
                .color("background-color")
                .is_some_and(|own| own.is_opaque())
            && !is_sent_back(layer)
            && opacity(other, snapshot) == 1.0
            && !snapshot.path(index).any(|own| own == other)
            && !snapshot.ancestors(other).any(|own| {
                ["fixed", "sticky"].contains(&own.style("position")) || may_be_turned_away(own)
            })
    };
    own.shows_text && layers.near(text.center().1).any(covers)
}

/// It is painted after its parent's fill, and yet under its parent's text.
fn is_sent_back(element: &Element) -> bool {
    element.style("z-index").starts_with('-')
}

fn may_be_turned_away(element: &Element) -> bool {
    element.style("backface-visibility") == "hidden" && element.sets("transform")
}

/// That of an element and those around it together, by the property and by the filter.
fn opacity(index: usize, snapshot: &Snapshot) -> f64 {
    let filtered = |own: &Element| {
        let (_, rest) = own.style("filter").split_once("opacity(")?;
        rest.split(')').next()?.parse::<f64>().ok()
    };
    let each = snapshot.ancestors(index);
    each.flat_map(|own| [own.pixels("opacity"), filtered(own)])
        .flatten()
        .product()
}

fn has_an_inset_fill(element: &Element) -> bool {
    let shadows = element.style("box-shadow");
    let is_long = |word: &str| {
        let length = word
            .strip_suffix("px")
            .and_then(|own| own.parse::<f64>().ok());
        length.is_some_and(|own| own.abs() > WIDEST_RING)
    };
    let fills = |own: &&str| own.ends_with("inset") && own.split(' ').any(is_long);
    shadows.contains("inset") && css::split(shadows, ',').iter().any(fills)
}

fn has_a_picture(element: &Element) -> bool {
    ["img", "video", "canvas", "svg", "iframe"].contains(&&*element.tag)
        || element.sets("background-image")
        || has_an_inset_fill(element)
}

fn is_painted(element: &Element) -> bool {
    has_a_picture(element) || element.color("background-color").is_some()
}

/// Red, green, blue and opacity, from 0 to 1, with each color multiplied by the opacity.
type Premultiplied = [f64; 4];

fn premultiplied(color: Rgba) -> Premultiplied {
    let alpha = f64::from(color.alpha) / 255.0;
    let [red, green, blue] = color.rgb.map(|channel| f64::from(channel) / 255.0 * alpha);
    [red, green, blue, alpha]
}

fn over(top: Premultiplied, under: Premultiplied) -> Premultiplied {
    std::array::from_fn(|channel| top[channel] + under[channel] * (1.0 - top[3]))
}

/// Lays the text and its backdrop through each ancestor's fill and opacity. `None` where more than those is under it.
fn composite(color: Rgba, index: usize, snapshot: &Snapshot, layers: &Bands) -> Option<Pair> {
    let own = &snapshot.elements[index];
    let point = if own.shows_text {
        own.text_bounds
    } else {
        own.bounds
    }
    .center();
    let mut pair = [premultiplied(color), [0.0; 4]];
    // Nothing that is painted before an opaque fill shows.
    let mut floor = 0;
    for element in snapshot.ancestors(index).filter(|own| own.has_a_box()) {
        let is_under = element.bounds.contains(point) || ["html", "body"].contains(&&*element.tag);
        let is_blended = element.sets("filter") || element.sets("mix-blend-mode");
        if is_blended
            || may_be_turned_away(element)
            || is_under
                && pair[1][3] < 1.0
                && (has_a_picture(element) || element.sets("backdrop-filter"))
        {
            return None;
        }
        if let Some(fill) = element
            .color("background-color")
            .filter(|_| is_under && pair[1][3] < 1.0)
        {
            pair = pair.map(|own| over(own, premultiplied(fill)));
            floor = element.paint_order;
        }
        let opacity = element.pixels("opacity").unwrap_or(1.0);
        pair = pair.map(|own| own.map(|channel| channel * opacity));
    }

    let floor = if pair[1][3] < 1.0 { 0 } else { floor };
    let lies_between = |other: usize| {
        let layer = &snapshot.elements[other];
        let is_lower = layer.paint_order <= own.paint_order || is_sent_back(layer);
        is_lower
            && layer.paint_order >= floor
            && layer.bounds.contains(point)
            && !snapshot.path(index).any(|own| own == other)
            // A picture or a chip in a line of text is beside it.
            && !(layer.paint_order == own.paint_order && snapshot.path(other).any(|own| own == index))
    };
    let [text, backdrop] = pair.map(|own| {
        let [red, green, blue, _] = over(own, premultiplied(snapshot.canvas))
            .map(|channel| (channel * 255.0).round() as u8);
        Rgba {
            rgb: [red, green, blue],
            alpha: u8::MAX,
        }
    });
    (!layers.near(point.1).any(lies_between)).then_some((text, backdrop))
}

struct Image {
    area: Rect,
    bytes: Vec<u8>,
    width: usize,
    channels: usize,
}

impl Image {
    fn decode(bytes: &[u8], area: Rect) -> Option<Self> {
        let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().ok()?;
        let mut bytes = vec![0; reader.output_buffer_size()?];
        let frame = reader.next_frame(&mut bytes).ok()?;
        Some(Self {
            area,
            bytes,
            width: frame.width as usize,
            channels: frame.color_type.samples(),
        })
    }

    fn at(&self, (x, y): (f64, f64)) -> Option<Rgba> {
        let start =
            ((y - self.area.y) as usize * self.width + (x - self.area.x) as usize) * self.channels;
        let rgb = self.bytes.get(start..)?.first_chunk()?;
        Some(Rgba {
            rgb: *rgb,
            alpha: u8::MAX,
        })
    }
}

/// The pair at the pixels that the letters cover. `None` where something hides the text.
fn sample(
    index: usize,
    snapshot: &Snapshot,
    (with_text, without): &(Image, Image),
) -> Option<Pair> {
    let own = &snapshot.elements[index];
    let bounds = own.text_bounds.intersection(without.area);
    // A long text gets a grid of samples, in whole pixels.
    let steps = |start: f64, length: f64| {
        let step = (length as usize / SAMPLES_PER_SIDE).max(1);
        (0..length as usize)
            .step_by(step)
            .map(move |own| start + own as f64)
    };
    let points = steps(bounds.y, bounds.height)
        .flat_map(|y| steps(bounds.x, bounds.width).map(move |x| (x, y)));
    let pixels = points.filter_map(|point| with_text.at(point).zip(without.at(point)));
    let letters: Vec<_> = pixels.filter(|(text, backdrop)| text != backdrop).collect();

    let mut color = own.color("-webkit-text-fill-color")?;
    color.alpha = (f64::from(color.alpha) * opacity(index, snapshot)) as u8;
    let ratio = |&(text, backdrop): &Pair| text.contrast_on(backdrop);
    let mut pairs: Vec<_> = letters
        .iter()
        .map(|&(_, backdrop)| (color.over(backdrop), backdrop))
        .map(|own| (ratio(&own), own))
        .collect();
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (_, stated) = *pairs.get((pairs.len() as f64 * WORST_SHARE) as usize)?;

    // A filter or a blend gives the letters another color than their style says.
    let is_blended = snapshot
        .ancestors(index)
        .any(|own| own.sets("filter") || own.sets("mix-blend-mode"));
    let painted = letters
        .into_iter()
        .filter(|_| is_blended)
        .max_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    Some(
        painted
            .filter(|own| ratio(own) > ratio(&stated))
            .unwrap_or(stated),
    )
}
