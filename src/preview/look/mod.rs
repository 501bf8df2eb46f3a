//! A design boiled down to the variables that draw its card and its product page.

mod accents;
mod character;
mod controls;
mod corners;
mod leftovers;
mod palette;
mod picture;
mod rules;
mod status;
#[cfg(test)]
mod tests;

use std::fmt::{Display, Write};

use serde::Serialize;

use super::typefaces;
use crate::analysis::fonts::FontClass;
use crate::analysis::roles::{self, Roles, Scheme, Source};
use crate::base::text::round;
use crate::tokens::{Effect, ElementKind, Property, Rgba, Role, Style, Tokens};
pub(crate) use character::Character;
use rules::Rules;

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
/// The heaviest weight that is not bold.
const SEMIBOLD: f64 = 600.0;
/// A fill further than this from another is a color of its own, and not a shade of it.
const STANDS_APART: f32 = 25.0;
/// How much of the usual room a dense design's rows take.
const DENSE: f64 = 0.75;
/// Body text outside these line heights is for some special case.
const BODY_LEADING: (f64, f64) = (1.3, 2.0);

#[derive(Serialize, serde::Deserialize)]
pub(crate) struct Look {
    /// `--d-*` declarations for a `style` attribute.
    pub style: String,
    /// Which composition the picture beside the headline has.
    pub layout: &'static str,
    /// The scene that suits it: `landing`, `app`, `phone` or `article`.
    pub scene: &'static str,
    /// Its hero has a color of its own, and not the page's.
    pub has_band: bool,
    /// Picks the headline among the stock ones.
    pub seed: u32,
    /// The colors that characterise it, the most telling first.
    pub palette: Vec<Rgba>,
    /// The fonts of its heading and body.
    pub fonts: Vec<String>,
    /// The roles that the document has no color for, each with its stand-in.
    pub mixed: Vec<(&'static str, Rgba)>,
    pub page: Rgba,
    /// What its card is mostly made of: the hero's color or the page's.
    pub backdrop: Rgba,
    pub text: Rgba,
    pub accent: Rgba,
    pub button_radius: f64,
    pub font_class: FontClass,
}

/// Collects `--d-NAME:VALUE;` declarations.
struct Variables<'a> {
    css: String,
    rules: Rules<'a>,
}

impl Variables<'_> {
    fn set(&mut self, name: impl Display, value: impl Display) {
        let _ = write!(self.css, "--d-{name}:{value};");
    }

    fn set_some(&mut self, name: impl Display, value: Option<impl Display>) {
        if let Some(value) = value {
            self.set(name, value);
        }
    }

    fn set_fill(&mut self, name: impl Display, color: Rgba, kind: Option<ElementKind>) {
        self.set(name, self.rules.impure(color, &[kind]));
    }

    fn set_text(&mut self, name: impl Display, color: Rgba) {
        self.set(name, self.rules.impure(color, &ElementKind::TEXT.map(Some)));
    }

    /// Sizes are left to the stylesheet, so everything here is relative to them.
    fn set_type(&mut self, part: &str, style: &Style, kind: ElementKind) {
        let rules = self.rules;
        let heaviest = match rules.ban(Effect::Bold, kind) {
            true => SEMIBOLD,
            false => f64::INFINITY,
        };
        let weight = style
            .weight()
            .map(|own| own.clamp(LIGHTEST_WEIGHT, heaviest));
        let tracking = style.tracking_in_ems();
        let tracking = tracking.map(|ems| round(ems.clamp(TIGHTEST_TRACKING, WIDEST_TRACKING)));
        let unless = |effect, property| style.get(property).filter(|_| !rules.ban(effect, kind));
        self.set_some(format_args!("{part}-weight"), weight);
        self.set_some(
            format_args!("{part}-tracking"),
            tracking.map(|ems| format!("{ems}em")),
        );
        self.set_some(
            format_args!("{part}-case"),
            unless(Effect::Uppercase, Property::TextTransform),
        );
        self.set_some(
            format_args!("{part}-slant"),
            unless(Effect::Italics, Property::FontStyle),
        );
    }

    fn set_scheme(&mut self, scheme: &Scheme<'_>) {
        let surface = scheme.on_page(scheme.surface);
        let on_surface = scheme.text_on(surface);
        self.set_fill("bg", scheme.page(), None);
        self.set_fill("surface", surface, None);
        self.set_text("text", scheme.on_page(scheme.text));
        self.set_text("muted", scheme.on_page(scheme.muted));
        self.set_text("on-surface", on_surface);
        self.set_text("surface-muted", scheme.muted_on(surface, on_surface));
        self.set("line", scheme.on_page(scheme.border));
        self.set_fill("accent", scheme.on_page(scheme.accent), None);
        self.set_text("on-accent", scheme.on_accent.color);
    }

    fn set_headline(&mut self, heading: &Style) {
        let leading = heading
            .line_ratio()
            .map(|ratio| round(ratio.clamp(TIGHTEST_LEADING, LOOSEST_LEADING)));
        self.set_type("head", heading, ElementKind::Heading);
        self.set_some("head-leading", leading);
        self.set("head-scale", round(headline_scale(heading)));
    }
}

impl Look {
    pub fn new<'a>(tokens: &'a Tokens, roles: &Roles<'a>, character: &Character) -> Self {
        let tokens = &character
            .first_theme
            .removed_from(tokens, roles.scheme.page());
        let scheme = leftovers::scheme_of(tokens, roles.scheme);
        let rules = Rules { tokens, character };
        let palette = palette::characteristic(tokens, &scheme);
        let band = hero_band(tokens, &scheme);
        let backdrop = band.map_or(scheme.page(), |(fill, _)| fill);

        let mut variables = Variables {
            css: String::new(),
            rules,
        };
        rules.describe(&mut variables);
        variables.set_scheme(&scheme);
        let layout = picture::describe(rules, (&scheme, &palette, backdrop), &mut variables);
        status::describe(tokens, &scheme, &mut variables);
        variables.set_some("density", character.is_dense.then_some(DENSE));

        let [heading_stack, body_stack] = typefaces::of_roles(tokens, roles);
        variables.set("head-font", character.typefaces.css(heading_stack));
        variables.set("body-font", character.typefaces.css(body_stack));
        if let Some(heading) = roles.heading {
            variables.set_headline(&heading.value);
        }
        variables.set_some("strong", strong_weight(tokens));
        let leading = roles.body.and_then(|body| body.value.line_ratio());
        variables.set_some(
            "body-leading",
            leading.map(|ratio| round(ratio.clamp(BODY_LEADING.0, BODY_LEADING.1))),
        );
        let button_font = roles.button.and_then(|button| button.value.fonts());
        variables.set_some(
            "button-font",
            button_font.map(|stack| character.typefaces.css(stack)),
        );
        let button_fill = controls::describe(rules, &scheme, band, &mut variables);
        accents::describe(rules, &scheme, button_fill, &mut variables);
        let button_radius = corners::set_radii(rules, &mut variables);
        corners::set_shadow(rules, &scheme, &mut variables);

        let mut fonts: Vec<_> = [heading_stack, body_stack]
            .into_iter()
            .filter_map(typefaces::leading_name)
            .map(str::to_owned)
            .collect();
        fonts.dedup();
        Self {
            style: variables.css,
            layout,
            scene: character.scene,
            backdrop,
            has_band: band.is_some(),
            seed: character.seed,
            font_class: FontClass::of(heading_stack),
            palette,
            fonts,
            mixed: mixed_roles(&scheme),
            page: scheme.page(),
            text: scheme.on_page(scheme.text),
            accent: scheme.on_page(scheme.accent),
            button_radius,
        }
    }
}

/// The design's own weight for emphasis: the nearest to semibold, and the lighter of two as near.
fn strong_weight(tokens: &Tokens) -> Option<f64> {
    let weights = tokens
        .typography
        .iter()
        .filter_map(|own| own.value.weight());
    let distance = |weight: &f64| (weight - SEMIBOLD).abs();
    let nearest = weights.min_by(|a, b| distance(a).total_cmp(&distance(b)).then(a.total_cmp(b)));
    nearest.map(|weight| weight.max(LIGHTEST_WEIGHT))
}

/// A color for errors is not among them, as a preview makes up no status color.
fn mixed_roles(scheme: &Scheme<'_>) -> Vec<(&'static str, Rgba)> {
    let all = scheme.roles().into_iter();
    all.filter(|&(role, paint)| role != Role::Danger && paint.source() == Source::Mixed)
        .map(|(role, paint)| (role.key(), paint.color))
        .collect()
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
fn hero_band(tokens: &Tokens, scheme: &Scheme<'_>) -> Option<(Rgba, Rgba)> {
    let hero = roles::hero(tokens)?;
    let fill = hero.value.color(Property::BackgroundColor)?;
    let stands_apart = fill.is_opaque() && fill.distance(scheme.page()) > STANDS_APART;
    let own_ink = hero.value.color(Property::TextColor);
    stands_apart.then(|| (fill, scheme.ink_on(fill, own_ink)))
}
