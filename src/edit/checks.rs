//! The contrasts that a theme has to keep, with the values that decide each.

use super::address::Address;
use crate::analysis::components::Components;
use crate::analysis::pairs::{self, Pair};
use crate::analysis::roles::{Basis, Paint, Scheme};
use crate::base::limits;
use crate::tokens::color::contrast::{LEGIBLE, Level};
use crate::tokens::color::has_both_schemes;
use crate::tokens::{Property, Rgba, Tokens};

#[derive(Clone)]
pub(super) struct Side {
    pub color: Rgba,
    /// Where it is written, and then each color that this refers to.
    pub sources: Vec<Address>,
}

#[derive(Clone)]
pub(super) struct Check {
    /// `on-primary on primary`, or `text on button`.
    pub subject: String,
    /// The path that a finding about it has.
    pub path: String,
    pub text: Side,
    pub fill: Side,
    pub page: Rgba,
    pub minimum: f64,
    /// The text is named after the fill, and so is for nothing else.
    pub is_a_label: bool,
    /// It is disabled, or lies on another surface than the page.
    pub is_excused: bool,
}

impl Check {
    pub fn background(&self) -> Rgba {
        self.fill.color.over(self.page)
    }

    pub fn ratio(&self) -> f64 {
        self.text.color.contrast_on(self.background())
    }

    pub fn fails(&self) -> bool {
        !self.is_excused && self.ratio() < self.minimum
    }
}

pub(super) fn of(tokens: &Tokens, level: Level) -> Vec<Check> {
    let scheme = Scheme::new(tokens);
    let side = |paint: Paint<'_>| Side::new(paint.color, paint.name().map(Address::color), tokens);
    let readable = level.minimum(false);
    let roles = [
        (scheme.text, scheme.background, readable),
        (scheme.muted, scheme.background, readable),
        (scheme.accent, scheme.background, LEGIBLE),
        (scheme.on_accent, scheme.accent, readable),
    ];
    let roles = roles
        .into_iter()
        .enumerate()
        .filter_map(|(index, (text, fill, minimum))| {
            let is_a_label = index == roles.len() - 1;
            let token = text
                .token
                .filter(|_| !is_a_label || text.basis == Basis::Pin)?;
            Some(Check {
                subject: format!("{} on {}", token.name(), fill.name()?),
                path: token.definition.path.clone(),
                text: side(text),
                fill: side(fill),
                page: scheme.page(),
                minimum,
                is_a_label,
                is_excused: false,
            })
        });
    let components = Components::new(tokens);
    let pairs = pairs::of(tokens).into_iter();
    let pairs = pairs.map(|pair| of_pair(&pair, tokens, &components, scheme.page(), level));
    roles.chain(pairs).collect()
}

fn of_pair<'a>(
    pair: &Pair<'_>,
    tokens: &'a Tokens,
    components: &Components<'a>,
    page: Rgba,
    level: Level,
) -> Check {
    let name = &*pair.definition.name;
    let in_component = |property| {
        let style = components.owner(components.named(name)?, property)?;
        let owner = tokens
            .components
            .iter()
            .find(|own| std::ptr::eq(&own.value, style))?;
        Some(Address::of_component(owner.name(), property))
    };
    let (subject, [text, fill]) = match pair.fill_name {
        Some(fill) => (
            format!("{name} on {fill}"),
            [name, fill].map(|own| Some(Address::color(own))),
        ),
        None => (
            format!("text on {name}"),
            [Property::TextColor, Property::BackgroundColor].map(in_component),
        ),
    };
    let minimum = level.minimum(pair.is_large);
    let passes_elsewhere = || {
        let mut backdrops = pairs::named_backdrops(name, tokens).into_iter();
        backdrops.any(|(_, own)| pair.text.contrast_on(pair.fill.over(own)) >= minimum)
    };
    Check {
        subject,
        path: pair.definition.path.clone(),
        text: Side::new(pair.text, text, tokens),
        fill: Side::new(pair.fill, fill, tokens),
        page,
        minimum,
        is_a_label: pair.fill_name.is_some() && !pair.definition.is_inferred,
        is_excused: pair.is_disabled || !pair.fill.is_opaque() && passes_elsewhere(),
    }
}

impl Side {
    /// A gradient or a `light-dark()` has no source, as one color cannot replace it.
    fn new(color: Rgba, first: Option<Address>, tokens: &Tokens) -> Self {
        let next = |own: &Address| {
            let held = own.held(tokens)?;
            // Prose refers to a color by repeating its value.
            let repeated = tokens
                .colors
                .iter()
                .filter(|_| held.definition.is_inferred && own.property.is_some());
            let mut repeated = repeated
                .filter(|token| token.value.rgba == color)
                .map(|token| token.name());
            Some(Address::color(
                held.alias.map(|id| &*id.name).or_else(|| repeated.next())?,
            ))
        };
        let is_the_color = |own: &Address| {
            let css = own.held(tokens).map(|held| held.css);
            css.is_some_and(|css| !has_both_schemes(css) && Rgba::parse(css) == Some(color))
        };
        let sources = std::iter::successors(first, next).take(limits::NESTING);
        Self {
            color,
            sources: sources.take_while(is_the_color).collect(),
        }
    }

    pub fn token(&self) -> Option<&Address> {
        self.sources.iter().find(|own| own.property.is_none())
    }
}
