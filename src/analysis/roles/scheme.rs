//! A color for every role of a theme, and where each came from.
//!
//! What a design gives is never changed, even where it fails WCAG. What it lacks is mixed from the
//! colors that it has.

use super::primary_button;
use super::steps::Palette;
use crate::tokens::color::contrast::READABLE;
use crate::tokens::{Color, Property, Rgba, Role, Token, Tokens};

/// The text's share in a mixed surface: a tint that leaves the text readable.
const SURFACE_TINT: f64 = 0.05;
/// The text's share in a mixed border: more than in a surface, so that it shows on one.
const BORDER_TINT: f64 = 0.16;
/// The page's share in mixed muted text, before it is made readable.
const MUTED_FADE: f64 = 0.4;
/// Below this contrast, a label was meant for another fill, or was misread.
const FAINTEST_LABEL: f64 = 1.3;
const RED: Rgba = Rgba {
    rgb: [0xd9, 0x2d, 0x20],
    alpha: u8::MAX,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// By a pin, by the token's name, by its description, or by a component.
    Stated,
    /// The likeliest token, although nothing says so.
    Inferred,
    /// No token fits.
    Mixed,
}

/// What decided a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    Pin,
    Name,
    Description,
    Component,
    Score,
    Order,
    /// The text's color stands in for an accent.
    Text,
    Mix,
}

impl Basis {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Pin => "`roles` pins it",
            Self::Name => "its name says so",
            Self::Description => "the text says so",
            Self::Component => "a component or a stated pair uses it so",
            Self::Score => "nothing says so, and it fits best",
            Self::Order => "nothing says so, and it is the first that fits",
            Self::Text => "no other color fits, so it is the text's",
            Self::Mix => "no token fits, so it is assumed",
        }
    }
}

/// The color of one role.
#[derive(Clone, Copy)]
pub(crate) struct Paint<'a> {
    /// `None` for a mix, and for a component's literal color.
    pub token: Option<&'a Token<Color>>,
    /// It may be translucent.
    pub color: Rgba,
    pub basis: Basis,
    /// Another color with as good a claim.
    pub rival: Option<&'a Token<Color>>,
}

impl<'a> Paint<'a> {
    pub fn of(token: &'a Token<Color>, basis: Basis) -> Self {
        Self {
            token: Some(token),
            color: token.value.rgba,
            basis,
            rival: None,
        }
    }

    /// A color that a component states, with the token that has its value.
    pub fn stated(color: Rgba, tokens: &'a Tokens) -> Self {
        Self {
            token: tokens.colors.iter().find(|own| own.value.rgba == color),
            color,
            basis: Basis::Component,
            rival: None,
        }
    }

    pub fn mixed(color: Rgba) -> Self {
        Self {
            token: None,
            color,
            basis: Basis::Mix,
            rival: None,
        }
    }

    pub fn source(self) -> Source {
        match self.basis {
            Basis::Pin | Basis::Name | Basis::Description | Basis::Component => Source::Stated,
            Basis::Score | Basis::Order | Basis::Text => Source::Inferred,
            Basis::Mix => Source::Mixed,
        }
    }

    pub fn name(self) -> Option<&'a str> {
        self.token.map(Token::name)
    }

    /// As the design writes it.
    pub fn css(self) -> String {
        self.token
            .map_or_else(|| self.color.to_string(), |own| own.value.css.to_string())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Scheme<'a> {
    /// It is always opaque.
    pub background: Paint<'a>,
    pub surface: Paint<'a>,
    pub text: Paint<'a>,
    pub muted: Paint<'a>,
    pub accent: Paint<'a>,
    pub on_accent: Paint<'a>,
    pub border: Paint<'a>,
    pub danger: Paint<'a>,
}

impl<'a> Scheme<'a> {
    pub fn new(tokens: &'a Tokens) -> Self {
        let or_mixed = |paint: Option<Paint<'a>>, mix| paint.unwrap_or(Paint::mixed(mix));
        let palette = Palette::new(tokens);
        let background = or_mixed(palette.background(), Rgba::WHITE);
        let page = background.color;
        let text = or_mixed(palette.text(background), page.ink());
        let ink = text.color.over(page);

        let own_surface = palette.surface(page);
        let fills = [page].into_iter();
        let fills = fills.chain(own_surface.map(|surface| surface.color.over(page)));
        let tint = |share| tint(fills.clone(), ink, share);
        let faded = || ink.mix(page, MUTED_FADE).readable_on(tint(SURFACE_TINT));
        let accent = palette.accent(page).unwrap_or(Paint {
            basis: text.token.map_or(Basis::Mix, |_| Basis::Text),
            rival: None,
            ..text
        });

        let mut scheme = Self {
            background,
            text,
            accent,
            on_accent: text,
            surface: or_mixed(own_surface, tint(SURFACE_TINT)),
            muted: palette
                .muted(background, ink)
                .unwrap_or_else(|| Paint::mixed(faded())),
            border: or_mixed(palette.border(page), tint(BORDER_TINT)),
            danger: palette
                .danger()
                .unwrap_or_else(|| Paint::mixed(RED.readable_on(page))),
        };
        let own_label = accent.token.and_then(|own| palette.text_on(own, page));
        scheme.on_accent = palette
            .by_pin(Role::OnAccent)
            .or_else(|| shown_label(tokens, accent.color, own_label))
            .or(own_label)
            .unwrap_or_else(|| Paint::mixed(scheme.ink_on(accent.color.over(page), None)));
        scheme
    }

    pub fn page(&self) -> Rgba {
        self.background.color
    }

    /// A role's color as it shows on the page.
    pub fn on_page(&self, paint: Paint<'_>) -> Rgba {
        paint.color.over(self.page())
    }

    /// `wanted`, or else the first of the text and the page that can be read on `fill`.
    pub fn ink_on(&self, fill: Rgba, wanted: Option<Rgba>) -> Rgba {
        let own = wanted.filter(|color| color.contrast_on(fill) >= FAINTEST_LABEL);
        let mut usual = [self.on_page(self.text), self.page()].into_iter();
        own.map(|color| color.over(fill))
            .or_else(|| usual.find(|color| color.contrast_on(fill) >= READABLE))
            .unwrap_or(fill.ink())
    }

    /// The text for a fill that the design gives none.
    pub fn text_on(&self, fill: Rgba) -> Rgba {
        if fill == self.page() {
            self.on_page(self.text)
        } else {
            self.ink_on(fill, None)
        }
    }

    /// Muted text is stated for the page. On another fill it gives way to `text` unless it can be read.
    pub fn muted_on(&self, fill: Rgba, text: Rgba) -> Rgba {
        if fill == self.page() || self.muted.color.contrast_on(fill) >= READABLE {
            self.muted.color.over(fill)
        } else {
            text
        }
    }

    pub fn roles(&self) -> [(Role, Paint<'a>); 8] {
        [
            (Role::Background, self.background),
            (Role::Surface, self.surface),
            (Role::Text, self.text),
            (Role::Muted, self.muted),
            (Role::Accent, self.accent),
            (Role::OnAccent, self.on_accent),
            (Role::Border, self.border),
            (Role::Danger, self.danger),
        ]
    }

    /// The roles that a color has.
    pub fn roles_of(&self, name: &str) -> Vec<&'static str> {
        let own = self.roles().into_iter();
        own.filter_map(|(role, paint)| (paint.name() == Some(name)).then_some(role.key()))
            .collect()
    }
}

/// The one of `fills` that is nearest to the text, with a `share` of the text in it, so that it
/// shows on all of them.
pub(crate) fn tint(fills: impl Iterator<Item = Rgba>, text: Rgba, share: f64) -> Rgba {
    let nearest = fills.min_by(|a, b| text.contrast_on(*a).total_cmp(&text.contrast_on(*b)));
    nearest.unwrap_or(text.ink()).mix(text, share)
}

/// The text that the primary button or the prose puts on the accent, where that is not `named`.
fn shown_label<'a>(
    tokens: &'a Tokens,
    accent: Rgba,
    named: Option<Paint<'_>>,
) -> Option<Paint<'a>> {
    let button = primary_button(tokens).map(|button| &button.value);
    let button = button.filter(|style| style.color(Property::BackgroundColor) == Some(accent));
    let mut pairs = tokens.stated_pairs.iter();
    let label = button
        .and_then(|button| button.color(Property::TextColor))
        .or_else(|| Some(pairs.find(|pair| pair.fill == accent)?.text))?;
    let is_another = named.is_none_or(|named| named.color != label);
    (is_another && label.contrast_on(accent) >= FAINTEST_LABEL)
        .then(|| Paint::stated(label, tokens))
}
