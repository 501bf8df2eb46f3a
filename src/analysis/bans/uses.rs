//! What a design itself uses. A don't against that means less than it says.

use super::words::{Term, terms};
use crate::analysis::themes::painted;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::{
    Ban, Banned, Design, Dimension, Effect, ElementKind, Property, Shadow, Style, Tokens,
};

const BOLD: f64 = 700.0;
/// In pixels. No control is twice as high.
const PILL_RADIUS: f64 = 32.0;
/// What a value has in it when it has an effect.
const SPELLINGS: [(&str, Effect); 5] = [
    ("gradient(", Effect::Gradients),
    ("blur(", Effect::Blur),
    ("uppercase", Effect::Uppercase),
    ("italic", Effect::Italics),
    ("underline", Effect::Underlines),
];

/// Each thing with the elements that its token's name gives, which may be none.
pub(super) struct Uses(Vec<(Banned, Vec<ElementKind>)>);

impl Uses {
    pub fn of(design: &Design) -> Self {
        let mut uses = Self(Vec::new());
        for theme in &painted(design).themes {
            uses.add_tokens(&theme.tokens);
        }
        // No token holds a filter, so the prose gives it.
        let mut lines = design.bodies().flat_map(str::lines);
        if lines.any(|line| {
            line.contains("blur(") && !Cues::of(line).has_any(&[Cue::Negation, Cue::No, Cue::Ban])
        }) {
            uses.add("", [Banned::Effect(Effect::Blur)]);
        }
        uses
    }

    pub fn contradict(&self, ban: &Ban) -> bool {
        let mut same = self.0.iter().filter(|(what, _)| *what == ban.what);
        same.any(|(_, kinds)| match kinds[..] {
            [] => ban.only_in.is_empty() && ban.except.is_empty(),
            _ => kinds.iter().any(|&kind| ban.holds_on(Some(kind))),
        })
    }

    fn add(&mut self, name: &str, things: impl IntoIterator<Item = Banned>) {
        let things = things.into_iter();
        self.0.extend(things.map(|what| (what, kinds_in(name))));
    }

    fn add_tokens(&mut self, tokens: &Tokens) {
        let effect = |effect, is_used: bool| is_used.then_some(Banned::Effect(effect));
        for token in &tokens.colors {
            let cues = Cues::of(token.name());
            let is_text = cues.has_any(&[Cue::Text, Cue::On]);
            let name = if is_text { "text" } else { token.name() };
            self.add(name, [Banned::Color(token.value.rgba)]);
            self.add(token.name(), effect(Effect::Borders, cues.has(Cue::Border)));
        }
        for token in &tokens.shadows {
            self.add(token.name(), effect(Effect::Shadows, is_cast(&token.value)));
            self.add(
                token.name(),
                effect(Effect::Glows, token.name().contains("glow")),
            );
        }
        for token in &tokens.rounded {
            let is_a_pill = is_a_pill(&token.value);
            // Circles need `full` too.
            let is_for_pills = token.name().contains("pill") || !kinds_in(token.name()).is_empty();
            self.add(
                token.name(),
                effect(Effect::Pills, is_a_pill && is_for_pills),
            );
            self.add(
                token.name(),
                effect(Effect::RoundedCorners, !is_a_pill && !is_zero(&token.value)),
            );
        }
        for token in &tokens.gradients {
            self.add(token.name(), [Banned::Effect(Effect::Gradients)]);
        }
        for token in &tokens.borders {
            self.add(token.name(), [Banned::Effect(Effect::Borders)]);
        }
        self.add("", effect(Effect::Animations, !tokens.motion.is_empty()));
        for token in tokens.typography.iter().chain(&tokens.components) {
            self.add(token.name(), in_style(&token.value));
        }
    }
}

/// In `button-text` and `card-title`, the first element is the one that is styled.
fn kinds_in(name: &str) -> Vec<ElementKind> {
    let first = terms(name).into_iter().find_map(|term| match term {
        Term::Place(kinds) => Some(kinds),
        _ => None,
    });
    let heading = || {
        Cues::of(name)
            .has(Cue::Heading)
            .then(|| vec![ElementKind::Heading])
    };
    first.or_else(heading).unwrap_or_default()
}

fn in_style(style: &Style) -> Vec<Banned> {
    let mut effects = Vec::new();
    for (key, css) in style.properties() {
        let key = key.to_lowercase();
        let spelt = SPELLINGS.iter().filter(|(part, _)| css.contains(part));
        effects.extend(spelt.map(|&(_, effect)| effect));
        if ["none", "0", "0px", "transparent"].contains(&css) {
            continue;
        }
        if key.contains("shadow") && Shadow::parse(css).is_none_or(|own| is_cast(&own)) {
            effects.push(if key.contains("text") {
                Effect::TextShadows
            } else {
                Effect::Shadows
            });
        }
        if key.starts_with("border") && !key.contains("radius") {
            effects.push(Effect::Borders);
        }
    }
    if let Some(radius) = style.dimension(Property::Rounded) {
        effects.extend(is_a_pill(radius).then_some(Effect::Pills));
        effects.extend((!is_zero(radius)).then_some(Effect::RoundedCorners));
    }
    effects.extend(
        style
            .weight()
            .filter(|&own| own >= BOLD)
            .map(|_| Effect::Bold),
    );
    let colors = [Property::BackgroundColor, Property::TextColor].map(|own| style.color(own));
    let colors = colors.into_iter().flatten().map(Banned::Color);
    effects
        .into_iter()
        .map(Banned::Effect)
        .chain(colors)
        .collect()
}

/// Whether it is more than a ring.
fn is_cast(shadow: &Shadow) -> bool {
    let mut layers = shadow.layers.iter();
    shadow.has_variables() || layers.any(|layer| !layer.lengths[..3].iter().all(is_zero))
}

fn is_zero(length: &Dimension) -> bool {
    length.pixels() == Some(0.0)
}

fn is_a_pill(radius: &Dimension) -> bool {
    radius.pixels().is_some_and(|pixels| pixels >= PILL_RADIUS)
}
