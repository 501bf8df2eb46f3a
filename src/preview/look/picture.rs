//! What stands in for photography. A large area gets only a color that the design gives to large areas.

use super::Variables;
use super::character::Color;
use super::rules::Rules;
use crate::analysis::restrictions::Use;
use crate::analysis::roles::Scheme;
use crate::analysis::roles::{self, COLORFUL};
use crate::base::text::words;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::color::contrast::READABLE;
use crate::tokens::state::State;
use crate::tokens::{Effect, ElementKind, Property, Rgba, Tokens, gradient};

/// A component with one of these in its name is a large area.
const AREAS: [&str; 9] = [
    "card", "band", "section", "hero", "tile", "block", "panel", "banner", "story",
];
/// With one of these it is only a part of one, or a message.
const PARTS: [&str; 10] = [
    "button", "badge", "tag", "chip", "pill", "icon", "alert", "error", "warning", "footer",
];
/// A shape must be further than this from the backdrop to be seen.
const SHOWS_ON_BACKDROP: f32 = 6.0;
/// The same for a bar on a card.
const SHOWS_ON_CARD: f32 = 13.0;
/// Nearer colors would read as one tile.
const DISTINCT: f32 = 8.0;
/// The ink's share in each neutral area.
const NEUTRAL_AREAS: [f64; 3] = [0.09, 0.16, 0.05];

/// Sets the variables, and returns the layout.
pub(super) fn describe(
    rules: Rules<'_>,
    (scheme, palette, backdrop): (&Scheme<'_>, &[Rgba], Rgba),
    variables: &mut Variables<'_>,
) -> &'static str {
    let Rules { tokens, character } = rules;
    let mut areas = area_colors(tokens, scheme);
    if character.color == Color::Lavish {
        areas.extend(palette.iter().filter(|color| is_colorful(color)));
    }
    // A design that saves its accent for details may still have one band of it.
    areas.retain(|color| {
        color.distance(backdrop) > SHOWS_ON_BACKDROP
            && rules.allow(*color, Use::Area)
            && (character.color != Color::Sparing
                || color.distance(scheme.on_page(scheme.accent)) > DISTINCT)
    });
    areas.sort_by_key(|color| !is_colorful(color));
    let areas = distinct(areas);
    let hues = areas.iter().filter(|color| is_colorful(color)).count();
    let neutral = |share| backdrop.mix(backdrop.ink(), share);
    set(
        "p",
        areas.iter().copied().chain(NEUTRAL_AREAS.map(neutral)),
        scheme,
        variables,
    );

    let shown = match character.color {
        Color::Sparing => 1,
        Color::Usual => 2,
        Color::Lavish => palette.len(),
    };
    let bars = palette
        .iter()
        .take(shown)
        .copied()
        .filter(|&color| rules.allow(color, Use::Ornament))
        .filter(|color| color.distance(scheme.on_page(scheme.surface)) > SHOWS_ON_CARD);
    let bars: Vec<_> = bars.collect();
    let grays = [scheme.text, scheme.muted, scheme.border]
        .into_iter()
        .skip(usize::from(!bars.is_empty()))
        .map(|paint| scheme.on_page(paint));
    set("c", bars.iter().copied().chain(grays), scheme, variables);

    let is_flat = character.color == Color::Sparing
        || rules.ban(Effect::Gradients, None)
        || rules.ban(Effect::Gradients, ElementKind::Image);
    let gradient = hero_gradient(tokens, scheme).filter(|_| !is_flat);
    variables.set_some("gradient", gradient);
    let under = areas.first().copied().unwrap_or(backdrop);
    if let Some(stops) = gradient.and_then(|css| gradient::colors(css, under)) {
        variables.set_text("on-gradient", ink_on_all(&stops, scheme));
    }
    match hues {
        _ if character.has_centered_hero => "center",
        2.. => "tiles",
        0 if character.is_dense && gradient.is_none() => "chart",
        _ => "panel",
    }
}

/// The text's color or the page's, whichever reads better at its worst.
fn ink_on_all(fills: &[Rgba], scheme: &Scheme<'_>) -> Rgba {
    let worst = |ink: Rgba| {
        let ratios = fills.iter().map(|&fill| ink.contrast_on(fill));
        ratios.fold(f64::INFINITY, f64::min)
    };
    let (text, page) = (scheme.on_page(scheme.text), scheme.page());
    if worst(text) >= worst(page) {
        text
    } else {
        page
    }
}

fn is_colorful(color: &Rgba) -> bool {
    color.lch().chroma >= COLORFUL / 2.0
}

fn distinct(colors: Vec<Rgba>) -> Vec<Rgba> {
    let mut kept: Vec<Rgba> = Vec::new();
    for color in colors {
        if kept.iter().all(|other| other.distance(color) > DISTINCT) {
            kept.push(color);
        }
    }
    kept
}

fn set(
    name: &str,
    colors: impl Iterator<Item = Rgba>,
    scheme: &Scheme<'_>,
    variables: &mut Variables<'_>,
) {
    for (color, number) in colors.zip(1..=3) {
        let is_the_accent = color == scheme.on_page(scheme.accent);
        let own_ink = Some(scheme.on_accent.color)
            .filter(|ink| is_the_accent && ink.contrast_on(color) >= READABLE);
        variables.set_fill(format_args!("{name}{number}"), color, None);
        variables.set_text(
            format_args!("on-{name}{number}"),
            own_ink.unwrap_or_else(|| scheme.ink_on(color, None)),
        );
    }
}

/// The fills of large components, and then the colors that are named for surfaces.
fn area_colors(tokens: &Tokens, scheme: &Scheme<'_>) -> Vec<Rgba> {
    let is_an_area = |name: &str| {
        let has = |list: &[&str]| words(name).iter().any(|word| list.contains(&&**word));
        has(&AREAS) && !has(&PARTS) && State::split(name).is_none()
    };
    let components = tokens
        .components
        .iter()
        .filter(|token| is_an_area(token.name()));
    let fills = components.filter_map(|token| token.value.color(Property::BackgroundColor));

    let is_a_surface = |name: &str| {
        let cues = Cues::of(name);
        cues.has_any(&[Cue::Surface, Cue::Card])
            && !cues.has_any(&[Cue::Button, Cue::Input, Cue::Dark, Cue::Light])
    };
    let named = tokens
        .colors
        .iter()
        .filter(|token| is_a_surface(token.name()) && !roles::is_incidental(token));
    let named = named
        .map(|token| token.value.rgba)
        .filter(|color| color.is_dark() == scheme.page().is_dark());
    fills
        .chain(named)
        .filter(|color| color.is_opaque())
        .collect()
}

/// A gradient that the document gives to its hero or its brand.
fn hero_gradient<'a>(tokens: &'a Tokens, scheme: &Scheme<'_>) -> Option<&'a str> {
    let mut gradients = tokens.gradients.iter().map(|own| (own.name(), &*own.value));
    let found = gradients.find(|(name, css)| {
        let is_for_the_hero = ["hero", "brand", "signature", "primary", "mesh", "main"]
            .iter()
            .any(|word| name.contains(word));
        let has_color = gradient::colors(css, scheme.page())
            .is_some_and(|colors| colors.iter().any(is_colorful));
        is_for_the_hero
            && has_color
            && !["text", "button", "border"]
                .iter()
                .any(|word| name.contains(word))
    });
    found.map(|(_, css)| css)
}
