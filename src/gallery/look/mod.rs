//! A design boiled down to the variables that draw its card and its product page.
//!
//! Tokens are used as they are wherever they stay legible. What a design lacks is mixed from
//! the colors that it has, and is never listed as a token.

mod controls;
pub(super) mod fonts;
mod palette;
mod scheme;

use std::fmt::{Display, Write};

use serde::Serialize;

use super::contrast::LEGIBLE;
use super::stable_hash;
use crate::analysis::roles::{COLORFUL, Roles};
use crate::base::text::round;
use crate::compile::Effects;
use crate::tokens::{Property, Rgba, Style, Tokens};
use fonts::FontClass;
pub(super) use scheme::Scheme;

/// Thinner strokes than this fade away at the size of a card.
const LIGHTEST_WEIGHT: f64 = 250.0;
/// In ems. Tighter letters run together at the size of a card.
const TIGHTEST_TRACKING: f64 = -0.045;
/// In ems. Wider letters push a headline out of its box.
const WIDEST_TRACKING: f64 = 0.14;
/// Below this, a headline's lines touch.
const TIGHTEST_LEADING: f64 = 0.98;
/// Above this, a headline is spaced like a paragraph.
const LOOSEST_LEADING: f64 = 1.2;
/// A fill further than this from another is a color of its own, and not a shade of it.
const STANDS_APART: f32 = 25.0;
const LAYOUTS: [&str; 4] = ["panel", "tiles", "chart", "center"];

/// The bits of a name's hash that pick the layout, so that the headline is picked by others.
const LAYOUT_BITS: u32 = LAYOUTS.len().ilog2();
/// The lowest bits of the hash pick nothing. Another number would redraw every card.
const UNUSED_HASH_BITS: u32 = 4;

#[derive(Serialize)]
pub(crate) struct Look {
    /// `--d-*` declarations for a `style` attribute.
    pub style: String,
    /// Which composition the picture beside the headline has.
    pub layout: &'static str,
    /// Its hero has a color of its own, and not the page's.
    pub has_band: bool,
    /// Picks the headline among the stock ones.
    pub seed: u32,
    /// The colors that characterise it, the most telling first.
    pub palette: Vec<Rgba>,
    /// The fonts of its heading and body.
    pub fonts: Vec<String>,
    pub page: Rgba,
    /// What its card is mostly made of: the hero's color or the page's.
    pub backdrop: Rgba,
    pub text: Rgba,
    pub accent: Rgba,
    pub button_radius: f64,
    #[serde(skip)]
    pub font_class: FontClass,
}

/// Collects `--d-NAME:VALUE;` declarations.
#[derive(Default)]
struct Variables(String);

impl Variables {
    fn set(&mut self, name: impl Display, value: impl Display) {
        let _ = write!(self.0, "--d-{name}:{value};");
    }

    fn set_some(&mut self, name: impl Display, value: Option<impl Display>) {
        if let Some(value) = value {
            self.set(name, value);
        }
    }

    /// Sizes are left to the stylesheet, so everything here is relative to them.
    fn set_type(&mut self, part: &str, style: &Style) {
        let tracking = style.tracking_in_ems();
        self.set_some(
            format_args!("{part}-weight"),
            style.weight().map(|weight| weight.max(LIGHTEST_WEIGHT)),
        );
        self.set_some(
            format_args!("{part}-tracking"),
            tracking
                .map(|ems| format!("{}em", round(ems.clamp(TIGHTEST_TRACKING, WIDEST_TRACKING)))),
        );
        self.set_some(
            format_args!("{part}-case"),
            style.get(Property::TextTransform),
        );
        self.set_some(format_args!("{part}-slant"), style.get(Property::FontStyle));
    }

    fn set_scheme(&mut self, scheme: &Scheme) {
        let link = if scheme.accent.contrast_on(scheme.page) >= LEGIBLE {
            scheme.accent
        } else {
            scheme.text
        };
        self.set("bg", scheme.page);
        self.set("surface", scheme.surface);
        self.set("text", scheme.text);
        self.set("muted", scheme.muted);
        self.set("line", scheme.border);
        self.set("link", link);
    }

    fn set_picture(&mut self, colors: [Rgba; 3], scheme: &Scheme) {
        for (color, number) in colors.into_iter().zip(1..) {
            let own_ink = (color == scheme.accent).then_some(scheme.on_accent);
            self.set(format_args!("c{number}"), color);
            self.set(format_args!("on-c{number}"), scheme.ink_on(color, own_ink));
        }
    }

    fn set_headline(&mut self, heading: &Style) {
        let leading = heading
            .line_ratio()
            .map(|ratio| round(ratio.clamp(TIGHTEST_LEADING, LOOSEST_LEADING)));
        self.set_type("head", heading);
        self.set_some("head-leading", leading);
        self.set("head-scale", round(headline_scale(heading)));
    }
}

impl Look {
    /// `name` picks among compositions, so that similar designs get different ones.
    pub fn new<'a>(tokens: &'a Tokens, roles: &Roles<'a>, effects: &Effects, name: &str) -> Self {
        let scheme = Scheme::new(roles);
        let palette = palette::characteristic(tokens, &scheme);
        let band = hero_band(tokens, &scheme);
        let backdrop = band.map_or(scheme.page, |(fill, _)| fill);

        let mut variables = Variables::default();
        variables.set_scheme(&scheme);
        variables.set_picture(palette::for_picture(&palette, &scheme, backdrop), &scheme);

        let [heading_stack, body_stack] = fonts::of_roles(tokens, roles);
        variables.set("head-font", fonts::with_fallback(heading_stack));
        variables.set("body-font", fonts::with_fallback(body_stack));
        if let Some(heading) = roles.heading {
            variables.set_headline(&heading.value);
        }
        let button_radius = controls::describe(tokens, effects, &scheme, band, &mut variables);

        let seed = stable_hash(name) >> UNUSED_HASH_BITS;
        let mut fonts: Vec<_> = [heading_stack, body_stack]
            .into_iter()
            .filter_map(fonts::leading_name)
            .collect();
        fonts.dedup();
        Self {
            style: variables.0,
            layout: layout(seed, &palette),
            backdrop,
            has_band: band.is_some(),
            seed: seed >> LAYOUT_BITS,
            font_class: FontClass::of(heading_stack),
            palette,
            fonts,
            page: scheme.page,
            text: scheme.text,
            accent: scheme.accent,
            button_radius,
        }
    }
}

/// How large a headline is drawn: a little by its own size, and less when its letters are wide.
fn headline_scale(heading: &Style) -> f64 {
    /// The size of a heading that is drawn unscaled.
    const USUAL_PIXELS: f64 = 64.0;
    /// Well under 1, so that twice the size is drawn only about a quarter larger.
    const DAMPING: f64 = 0.3;
    /// A smaller headline would not lead its card.
    const SMALLEST: f64 = 0.86;
    /// A larger one would crowd it.
    const LARGEST: f64 = 1.1;
    /// Capitals are wider than lower case.
    const UPPER_CASE: f64 = 0.8;
    /// A letter is a little over half an em wide, so tracking widens a line by this much an em.
    const LETTERS_AN_EM: f64 = 1.8;

    let by_size = heading.pixels(Property::FontSize).map_or(1.0, |size| {
        (size / USUAL_PIXELS).powf(DAMPING).clamp(SMALLEST, LARGEST)
    });
    let is_upper_case = heading.get(Property::TextTransform) == Some("uppercase");
    let by_case = if is_upper_case { UPPER_CASE } else { 1.0 };
    let tracking = heading.tracking_in_ems().unwrap_or_default();
    let widening = 1.0 + LETTERS_AN_EM * tracking.clamp(0.0, WIDEST_TRACKING);
    by_size * by_case / widening
}

/// The fill and the text color of the design's first hero, when it is far from the page's.
fn hero_band(tokens: &Tokens, scheme: &Scheme) -> Option<(Rgba, Rgba)> {
    let mut heroes = tokens
        .components
        .iter()
        .filter(|token| token.name().starts_with("hero") && !token.name().contains("cta"));
    let (fill, hero) =
        heroes.find_map(|token| Some((token.value.color(Property::BackgroundColor)?, token)))?;
    let stands_apart = fill.is_opaque() && fill.distance(scheme.page) > STANDS_APART;
    let own_ink = hero.value.color(Property::TextColor);
    stands_apart.then(|| (fill, scheme.ink_on(fill, own_ink)))
}

fn layout(seed: u32, palette: &[Rgba]) -> &'static str {
    let is_colorful = |color: &Rgba| color.lch().chroma >= COLORFUL;
    match LAYOUTS[seed as usize % LAYOUTS.len()] {
        // A panel of plain ink would hide the colors that tell such designs apart.
        "panel" if !is_colorful(&palette[0]) && palette.iter().any(is_colorful) => "tiles",
        layout => layout,
    }
}
