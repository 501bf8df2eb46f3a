//! The colors that a second theme only inherits, and that were made for the first theme's page.

use std::borrow::Cow;
use std::cell::LazyCell;

use foldhash::HashMap;

use crate::analysis::restrictions::Use;
use crate::analysis::roles::{self, Basis, COLORFUL, Paint, Scheme};
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::color::contrast::READABLE;
use crate::tokens::{Property, Rgba, Style, Tokens};

/// A fill nearer than this to a page is a shade of that page.
const SHADE_OF_THE_PAGE: f32 = 15.0;
const COLORS: [Property; 4] = [
    Property::BackgroundColor,
    Property::TextColor,
    Property::Border,
    Property::BorderColor,
];

/// The colors of the default theme, by name.
pub(super) struct FirstTheme {
    page: Rgba,
    colors: HashMap<String, Rgba>,
    components: HashMap<String, [Option<Rgba>; 2]>,
}

impl FirstTheme {
    pub fn new(tokens: &Tokens) -> Self {
        let (colors, components) = (tokens.colors.iter(), tokens.components.iter());
        let colors = colors.filter(|own| own.definition.usage.is_for(tokens.mode));
        Self {
            page: roles::page(tokens),
            colors: colors
                .map(|own| (own.name().to_owned(), own.value.rgba))
                .collect(),
            components: components
                .map(|own| (own.name().to_owned(), fill_and_text(&own.value)))
                .collect(),
        }
    }

    /// A theme's tokens without those colors, so that its scheme stands in for them.
    pub fn removed_from<'a>(&self, tokens: &'a Tokens, page: Rgba) -> Cow<'a, Tokens> {
        if page.is_dark() == self.page.is_dark() {
            return Cow::Borrowed(tokens);
        }
        let mut tokens = tokens.clone();
        tokens.colors.retain(|token| {
            let color = token.value.rgba;
            let is_inherited = self.colors.get(token.name()) == Some(&color) && color != page;
            let is_neutral = color.lch().chroma < COLORFUL;
            let is_a_link = Cues::of(token.name()).has(Cue::Link) || Use::Link.is_listed_for(token);
            let is_faint_text = (is_neutral || is_a_link) && self.has_faded(color, page);
            let is_a_hairline = color.over(self.page).distance(self.page) < SHADE_OF_THE_PAGE;
            !(is_inherited && (is_faint_text || is_a_hairline))
        });
        for token in &mut tokens.components {
            let first = self.components.get(token.name());
            if first.is_some_and(|&first| self.is_left_over(first, &token.value, page)) {
                let fields = &mut token.value.fields;
                fields.retain(|field| !COLORS.contains(&field.property));
            }
        }
        Cow::Owned(tokens)
    }

    fn has_faded(&self, text: Rgba, page: Rgba) -> bool {
        text.contrast_on(page) < READABLE.min(text.contrast_on(self.page))
    }

    fn is_left_over(&self, first: [Option<Rgba>; 2], style: &Style, page: Rgba) -> bool {
        let ([old_fill, old_text], [fill, text]) = (first, fill_and_text(style));
        let Some(fill) = fill.filter(|fill| fill.over(page) != page || fill.is_opaque()) else {
            return text == old_text && text.is_some_and(|text| self.has_faded(text, page));
        };
        let is_a_shade_of = |page: Rgba| fill.over(page).distance(page) < SHADE_OF_THE_PAGE;
        let contrast = |text: Option<Rgba>, page| text.map(|own| own.contrast_on(fill.over(page)));
        let (now, before) = (contrast(text, page), contrast(old_text, self.page));
        let is_harder_to_read = now.is_some_and(|now| now < READABLE) && now < before;
        // A pale card glares on a dark page, and a black button is lost on it.
        old_fill == Some(fill)
            && (is_a_shade_of(self.page) != is_a_shade_of(page) || is_harder_to_read)
    }
}

/// `scheme` with another muted text and border, where `kept` no longer has their tokens.
pub(super) fn scheme_of<'a>(kept: &'a Tokens, scheme: Scheme<'a>) -> Scheme<'a> {
    let again = LazyCell::new(|| Scheme::new(kept));
    let is_gone = |paint: Paint<'_>| {
        let is_kept = |name| kept.colors.iter().any(|own| own.name() == name);
        paint.basis != Basis::Pin && paint.name().is_some_and(|name| !is_kept(name))
    };
    Scheme {
        muted: if is_gone(scheme.muted) {
            again.muted
        } else {
            scheme.muted
        },
        border: if is_gone(scheme.border) {
            again.border
        } else {
            scheme.border
        },
        ..scheme
    }
}

fn fill_and_text(style: &Style) -> [Option<Rgba>; 2] {
    [Property::BackgroundColor, Property::TextColor].map(|property| style.color(property))
}
