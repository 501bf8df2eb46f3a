//! The contrasts that a theme has to keep, with the values that decide each.

use super::address::Address;
use crate::analysis::components::Components;
use crate::analysis::pairs::{self, Pair};
use crate::analysis::roles::{Basis, Scheme, Source};
use crate::base::limits;
use crate::tokens::color::contrast::{LEGIBLE, Level};
use crate::tokens::color::has_both_schemes;
use crate::tokens::{Color, Design, Property, Rgba, Token, Tokens};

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

pub(super) fn of(design: &Design, theme: usize, level: Level) -> Vec<Check> {
    let tokens = &design.themes[theme].tokens;
    let (scheme, usual) = (Scheme::new(tokens), Scheme::new(design.tokens()));
    let readable = level.minimum(false);
    let mut roles = Vec::new();
    for (own, usual, minimum) in [
        (scheme.text, usual.text, readable),
        (scheme.muted, usual.muted, readable),
        (scheme.accent, usual.accent, LEGIBLE),
    ] {
        // An app keeps using the default theme's token, unless this theme brings one for the role.
        let is_new = |token: &Token<Color>| {
            let old = Address::color(token.name()).held(design.tokens());
            own.source() == Source::Stated && old.is_none_or(|old| old.css != token.value.css)
        };
        let kept = tokens
            .colors
            .iter()
            .find(|token| Some(token.name()) == usual.name());
        let kept = kept.filter(|kept| {
            own.basis != Basis::Pin
                && !kept.definition.is_inferred
                && !own.token.is_some_and(is_new)
        });
        roles.push((kept.or(own.token), scheme.background, minimum, false));
    }
    let label = scheme
        .on_accent
        .token
        .filter(|_| scheme.on_accent.basis == Basis::Pin);
    roles.push((label, scheme.accent, readable, true));

    let roles = roles
        .into_iter()
        .filter_map(|(text, fill, minimum, is_a_label)| {
            let (text, fill_name) = (text?, fill.name()?);
            Some(Check {
                subject: format!("{} on {fill_name}", text.name()),
                path: text.definition.path.clone(),
                text: Side::new(text.value.rgba, Some(Address::color(text.name())), tokens),
                fill: Side::new(fill.color, Some(Address::color(fill_name)), tokens),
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
    let mut text = Side::new(pair.text, text, tokens);
    // A state that takes its text from its base can be given its own.
    let own = Address::of_component(name, Property::TextColor);
    if pair.fill_name.is_none() && text.sources.first().is_some_and(|first| *first != own) {
        text.sources.insert(0, own);
    }
    Check {
        subject,
        path: pair.definition.path.clone(),
        text,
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
