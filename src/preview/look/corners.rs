//! The radii and the shadow of controls.

use super::Variables;
use super::rules::Rules;
use crate::analysis::controls::{self, Control};
use crate::analysis::roles::{COLORFUL, Scheme};
use crate::base::text::{has_word_in, round};
use crate::tokens::shadow::Layer;
use crate::tokens::{Dimension, Effect, ElementKind, Group, Shadow, Token, Tokens};

/// A radius in pixels that rounds any control fully.
const PILL: f64 = 999.0;
/// Past this radius in pixels, a card's corners would cut into its content.
const ROUNDEST_CARD: f64 = 32.0;
/// The radius in pixels for a design that has none: neither sharp nor a pill.
const DEFAULT_RADIUS: f64 = 6.0;
/// The largest radii in pixels that leave corners on a button, a badge and a toggle.
const SHORT_OF_A_PILL: [f64; 3] = [16.0, 6.0, 2.0];

/// Returns the radius of buttons in pixels.
pub(super) fn set_radii(rules: Rules<'_>, variables: &mut Variables<'_>) -> f64 {
    let tokens = rules.tokens;
    let radius = |control: Control, kind: Option<ElementKind>, short_of_a_pill: f64| {
        let scale = (Group::Rounded, &tokens.rounded[..]);
        let is_allowed = |&pixels: &f64| {
            let is_a_banned_pill = pixels > short_of_a_pill && rules.ban(Effect::Pills, kind);
            !is_a_banned_pill
                && !rules.ban_token(scale, kind, |own| corner_pixels(own) == Some(pixels))
        };
        let middle = controls::middle_radius(tokens).map(|token| &token.value);
        let own = [control.radius(tokens), middle].into_iter().flatten();
        let mut choices = own
            .filter_map(corner_pixels)
            .chain([DEFAULT_RADIUS, short_of_a_pill]);
        let is_rounded = !rules.ban(Effect::RoundedCorners, kind);
        let chosen = choices.find(is_allowed).filter(|_| is_rounded);
        round(chosen.unwrap_or_default())
    };

    let [of_a_control, of_a_badge, of_a_detail] = SHORT_OF_A_PILL;
    let button = radius(Control::Button, Some(ElementKind::Button), of_a_control);
    let card = radius(Control::Card, Some(ElementKind::Card), ROUNDEST_CARD);
    let input = radius(Control::Input, Some(ElementKind::Input), of_a_control);
    let badge = radius(Control::Button, Some(ElementKind::Badge), of_a_badge);
    variables.set("button-radius", button);
    variables.set("card-radius", card.min(ROUNDEST_CARD));
    variables.set("input-radius", input);
    variables.set("badge-radius", badge);
    variables.set("detail-radius", radius(Control::Button, None, of_a_detail));
    button
}

fn corner_pixels(radius: &Dimension) -> Option<f64> {
    let length = radius.sides()[0].length()?;
    Some(if length.unit == "%" {
        PILL
    } else {
        length.pixels()?.clamp(0.0, PILL)
    })
}

pub(super) fn set_shadow(rules: Rules<'_>, scheme: &Scheme<'_>, variables: &mut Variables<'_>) {
    let shadow = card_shadow(rules.tokens).filter(|own| !is_banned(own, rules));
    variables.set_some("shadow", shadow.map(|own| &own.css));
    if !shadow.is_some_and(is_hard) {
        return;
    }
    // A hard offset shadow is a style of its own, which goes with outlines on everything.
    let ink = scheme.on_page(scheme.text);
    for name in ["button-line", "second-line", "card-line", "input-line"] {
        variables.set(name, ink);
    }
    let is_flat =
        rules.ban(Effect::Shadows, ElementKind::Button) || rules.ban(Effect::Shadows, None);
    variables.set_some("keyline", (!is_flat).then_some(ink));
    let hard = rules.tokens.shadows.iter().map(|own| &own.value);
    let hard = hard.filter(|own| is_hard(own) && !is_flat && !is_banned(own, rules));
    let offset = |own: &Shadow| own.layers.iter().map(|own| own.pixels()[0]).sum::<f64>();
    let smallest = hard.min_by(|a, b| offset(a).total_cmp(&offset(b)));
    variables.set_some("key-shadow", smallest.map(|own| &own.css));
}

fn is_hard(shadow: &Shadow) -> bool {
    shadow.layers.iter().any(|layer| {
        let [right, _, blur, _] = layer.pixels();
        right > 0.0 && blur == 0.0
    })
}

fn is_banned(shadow: &Shadow, rules: Rules<'_>) -> bool {
    let is_cast = |layer: &Layer| layer.pixels()[..3] != [0.0; 3];
    let glows = |layer: &Layer| {
        let color = layer.color.as_ref();
        layer.pixels()[2] > 0.0 && color.is_some_and(|own| own.rgba.lch().chroma >= COLORFUL)
    };
    let (card, scale) = (
        ElementKind::Card,
        (Group::Shadows, &rules.tokens.shadows[..]),
    );
    rules.ban(Effect::Shadows, card) && shadow.layers.iter().any(is_cast)
        || rules.ban(Effect::Glows, card) && shadow.layers.iter().any(glows)
        || rules.ban_token(scale, card, |own| own.css == shadow.css)
}

/// The one that the design gives its cards, or else a middling one that falls downward. A card that
/// is described without a shadow is flat, and a soft shadow is then for menus and dialogs.
fn card_shadow(tokens: &Tokens) -> Option<&Shadow> {
    let is_drop = |layer: &Layer| !layer.is_inset && layer.pixels()[1] > 0.0;
    let mut drops = tokens
        .shadows
        .iter()
        .filter(|own| own.value.layers.iter().any(is_drop));
    let is_middling = |own: &&Token<Shadow>| has_word_in(own.name(), &["md", "standard"]);
    let mut usual = || Some(&drops.clone().find(is_middling).or(drops.next())?.value);
    let suits = |own: &&Shadow| is_hard(own) || Control::Card.component(tokens).is_none();
    controls::card_shadow(tokens).or_else(|| usual().filter(suits))
}
