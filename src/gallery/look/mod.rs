//! A design boiled down to the variables that draw its card and its product page.
//!
//! Tokens are used as they are wherever they stay legible. What a design lacks is mixed from
//! the colors that it has, and is never listed as a token.

mod controls;
pub(super) mod fonts;
mod palette;

use std::fmt::{Display, Write};

use serde::Serialize;

use super::stable_hash;
use crate::analysis::roles::{COLORFUL, Roles};
use crate::base::text::round;
use crate::tokens::{Color, Property, Rgba, Style, Token, Tokens};
use fonts::FontClass;

const READABLE: f64 = 4.5;
const LAYOUTS: [&str; 4] = ["panel", "tiles", "chart", "center"];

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

/// A design's roles as opaque colors, with none missing.
pub(super) struct Scheme {
    pub page: Rgba,
    pub surface: Rgba,
    pub text: Rgba,
    pub muted: Rgba,
    pub border: Rgba,
    pub accent: Rgba,
    pub on_accent: Rgba,
}

impl Scheme {
    pub fn new(roles: &Roles<'_>) -> Self {
        let page = roles.page();
        let painted = |token: Option<&Token<Color>>| token.map(|token| token.value.rgba.over(page));
        let text = painted(roles.text).unwrap_or(page.ink());
        let surface = painted(roles.surface)
            .filter(|&surface| text.contrast_on(surface) >= READABLE)
            .unwrap_or(page.mix(text, 0.04));
        let is_readable =
            |color: &Rgba| color.contrast_on(page).min(color.contrast_on(surface)) >= READABLE;
        let accent = painted(roles.accent).unwrap_or(text);
        let on_accent = roles.on_accent.map(|token| token.value.rgba.over(accent));
        Self {
            muted: painted(roles.muted)
                .into_iter()
                .chain([text.mix(page, 0.28)])
                .find(is_readable)
                .unwrap_or(text),
            border: painted(roles.border).unwrap_or(page.mix(text, 0.14)),
            on_accent: on_accent
                .filter(|color| color.contrast_on(accent) >= 3.0)
                .unwrap_or(accent.ink()),
            page,
            surface,
            text,
            accent,
        }
    }

    /// The first of `wanted`, the text and the page that can be read on `fill`.
    fn ink_on(&self, fill: Rgba, wanted: Option<Rgba>) -> Rgba {
        // A brand's own pair stays, even where it falls a little short.
        let own = wanted
            .map(|color| color.over(fill))
            .filter(|color| color.contrast_on(fill) >= 2.8);
        own.or([self.text, self.page]
            .into_iter()
            .find(|color| color.contrast_on(fill) >= READABLE))
            .unwrap_or(fill.ink())
    }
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
            style.weight().map(|weight| weight.max(250.0)),
        );
        self.set_some(
            format_args!("{part}-tracking"),
            tracking.map(|ems| format!("{}em", round(ems.clamp(-0.045, 0.14)))),
        );
        self.set_some(
            format_args!("{part}-case"),
            style.get(Property::TextTransform),
        );
        self.set_some(format_args!("{part}-slant"), style.get(Property::FontStyle));
    }
}

impl Look {
    /// `name` picks among compositions, so that similar designs get different ones.
    pub fn new<'a>(tokens: &'a Tokens, roles: &Roles<'a>, name: &str) -> Self {
        let scheme = Scheme::new(roles);
        let mut variables = Variables::default();
        let Scheme {
            page,
            surface,
            text,
            muted,
            border,
            accent,
            on_accent,
        } = scheme;
        let link = if accent.contrast_on(page) >= 3.0 {
            accent
        } else {
            text
        };
        let colors = [
            ("bg", page),
            ("surface", surface),
            ("text", text),
            ("muted", muted),
            ("line", border),
            ("link", link),
        ];
        colors
            .into_iter()
            .for_each(|(name, color)| variables.set(name, color));
        let palette = palette::characteristic(tokens, &scheme);
        let band = hero_band(tokens, &scheme);
        let backdrop = band.map_or(page, |(fill, _)| fill);
        for (color, number) in palette::for_picture(&palette, &scheme, backdrop)
            .into_iter()
            .zip(1..)
        {
            variables.set(format_args!("c{number}"), color);
            variables.set(
                format_args!("on-c{number}"),
                scheme.ink_on(color, (color == accent).then_some(on_accent)),
            );
        }

        let [heading_stack, body_stack] = fonts::of_roles(tokens, roles);
        variables.set("head-font", fonts::with_fallback(heading_stack));
        variables.set("body-font", fonts::with_fallback(body_stack));
        if let Some(heading) = roles.heading.map(|token| &token.value) {
            variables.set_type("head", heading);
            variables.set_some(
                "head-leading",
                heading
                    .line_ratio()
                    .map(|ratio| round(ratio.clamp(0.98, 1.2))),
            );
            variables.set("head-scale", round(headline_scale(heading)));
        }
        let button_radius = controls::describe(tokens, &scheme, band, &mut variables);

        let seed = stable_hash(name) >> 4;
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
            seed: seed >> 2,
            font_class: FontClass::of(heading_stack),
            palette,
            fonts,
            page,
            text,
            accent,
            button_radius,
        }
    }
}

/// How large a headline is drawn: a little by its own size, and less when its letters are wide.
fn headline_scale(heading: &Style) -> f64 {
    let by_size = heading
        .pixels(Property::FontSize)
        .map_or(1.0, |size| (size / 64.0).powf(0.3).clamp(0.86, 1.1));
    let tracking = heading.tracking_in_ems();
    let is_upper_case = heading.get(Property::TextTransform) == Some("uppercase");
    by_size * if is_upper_case { 0.8 } else { 1.0 }
        / (1.0 + 1.8 * tracking.unwrap_or_default().clamp(0.0, 0.14))
}

/// The fill and the text color of the design's first hero, when it is far from the page's.
fn hero_band(tokens: &Tokens, scheme: &Scheme) -> Option<(Rgba, Rgba)> {
    let mut heroes = tokens
        .components
        .iter()
        .filter(|token| token.name().starts_with("hero") && !token.name().contains("cta"));
    let (fill, hero) =
        heroes.find_map(|token| Some((token.value.color(Property::BackgroundColor)?, token)))?;
    let stands_apart = fill.is_opaque() && fill.distance(scheme.page) > 25.0;
    stands_apart.then(|| {
        (
            fill,
            scheme.ink_on(fill, hero.value.color(Property::TextColor)),
        )
    })
}

fn layout(seed: u32, palette: &[Rgba]) -> &'static str {
    let is_colorful = |color: &Rgba| color.lch().chroma >= COLORFUL;
    match LAYOUTS[seed as usize % LAYOUTS.len()] {
        // A panel of plain ink would hide the colors that tell such designs apart.
        "panel" if !is_colorful(&palette[0]) && palette.iter().any(is_colorful) => "tiles",
        layout => layout,
    }
}
