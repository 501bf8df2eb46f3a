//! The pairs of text and background that a design states.

use foldhash::HashMap;
use std::cell::LazyCell;

use crate::analysis::roles;
use crate::base::span::Span;
use crate::base::text::words;
use crate::tokens::state::State;
use crate::tokens::{Definition, Property, Rgba, Style, Token, Tokens};

const LARGE_PIXELS: f64 = 24.0;
const LARGE_BOLD_PIXELS: f64 = 18.66;
const BOLD: f64 = 700.0;

pub(crate) struct Pair<'a> {
    /// The component, or the color of the text.
    pub definition: &'a Definition,
    /// Outside a component, the name of the fill.
    pub fill_name: Option<&'a str>,
    pub span: Span,
    pub text: Rgba,
    /// As it is declared, perhaps translucent.
    pub fill: Rgba,
    /// The fill over the page.
    pub background: Rgba,
    pub is_large: bool,
    pub is_disabled: bool,
    /// Both colors are tokens, and so change with the theme.
    pub follows_the_theme: bool,
}

impl Pair<'_> {
    pub fn ratio(&self) -> f64 {
        self.text.contrast_on(self.background)
    }
}

pub(crate) fn of(tokens: &Tokens) -> Vec<Pair<'_>> {
    let page = LazyCell::new(|| roles::page(tokens));
    let over_page = |fill: Rgba| {
        if fill.is_opaque() {
            fill
        } else {
            fill.over(*page)
        }
    };
    let colors: HashMap<&str, Rgba> = tokens
        .colors
        .iter()
        .map(|token| (token.name(), token.value.rgba))
        .collect();
    // In prose, such a name is too often meant otherwise.
    let declared = tokens
        .colors
        .iter()
        .filter(|token| !token.definition.is_inferred);
    let named = declared.filter_map(|token| {
        let name = token.name();
        let fill_name = (name
            .strip_prefix("on-")
            .or_else(|| name.strip_prefix("text-on-")))
        .or_else(|| name.strip_suffix("-foreground"))?;
        let fill = *colors.get(fill_name)?;
        Some(Pair {
            definition: &token.definition,
            fill_name: Some(fill_name),
            span: token.span,
            text: token.value.rgba,
            fill,
            background: over_page(fill),
            is_large: false,
            is_disabled: name.contains("disabled"),
            follows_the_theme: true,
        })
    });
    let components: HashMap<&str, &Style> = tokens
        .components
        .iter()
        .map(|token| (token.name(), &token.value))
        .collect();
    let in_components = tokens
        .components
        .iter()
        .filter_map(|token| component_pair(token, &components, over_page));
    let stated = tokens.stated_pairs.iter().map(|pair| Pair {
        definition: &pair.definition,
        fill_name: Some(&pair.fill_name),
        span: pair.definition.key_span,
        text: pair.text,
        fill: pair.fill,
        background: over_page(pair.fill),
        is_large: false,
        is_disabled: false,
        follows_the_theme: false,
    });
    named.chain(in_components).chain(stated).collect()
}

fn component_pair<'a>(
    token: &'a Token<Style>,
    components: &HashMap<&str, &'a Style>,
    over_page: impl Fn(Rgba) -> Rgba,
) -> Option<Pair<'a>> {
    let own = &token.value;
    // A state in prose often changes more than the reader finds, so it inherits nothing.
    let state = State::split(token.name()).filter(|_| !token.definition.is_inferred);
    let base = state.and_then(|(base, _)| components.get(base).copied());
    let with = |property| {
        if own.field(property).is_some() {
            own
        } else {
            base.unwrap_or(own)
        }
    };
    let span = own
        .field(Property::TextColor)
        .or(own.field(Property::BackgroundColor))?
        .span;
    let fill = with(Property::BackgroundColor).color(Property::BackgroundColor)?;
    let size = with(Property::FontSize)
        .pixels(Property::FontSize)
        .unwrap_or_default();
    let is_bold = with(Property::FontWeight)
        .weight()
        .is_some_and(|weight| weight >= BOLD);
    Some(Pair {
        definition: &token.definition,
        fill_name: None,
        span,
        text: with(Property::TextColor).color(Property::TextColor)?,
        fill,
        background: over_page(fill),
        is_large: size >= LARGE_PIXELS || is_bold && size >= LARGE_BOLD_PIXELS,
        is_disabled: token.name().contains("isabled"),
        follows_the_theme: [Property::BackgroundColor, Property::TextColor]
            .into_iter()
            .all(|property| {
                with(property)
                    .field(property)
                    .is_some_and(|field| field.alias.is_some())
            }),
    })
}

/// The opaque colors that something translucent could be meant to lie on.
pub(crate) fn surfaces(tokens: &Tokens) -> Vec<(&str, Rgba)> {
    const MOST_SURFACES: usize = 64;
    let is_surface = |name: &str| {
        let words = words(name);
        let has = |word: &str| words.iter().any(|other| other == word);
        ["surface", "canvas", "background", "bg"]
            .into_iter()
            .any(has)
            && !has("on")
    };
    let named = tokens
        .colors
        .iter()
        .filter(|token| is_surface(token.name()))
        .map(|token| (token.name(), token.value.rgba));
    let used = tokens
        .components
        .iter()
        .filter_map(|token| Some((token.name(), token.value.color(Property::BackgroundColor)?)));
    let mut seen = std::collections::HashSet::new();
    named
        .chain(used)
        .filter(|&(_, color)| color.is_opaque() && seen.insert(color))
        .take(MOST_SURFACES)
        .collect()
}
