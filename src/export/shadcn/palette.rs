//! A color for each of shadcn/ui's variables: the token of that name, or of that role, or a mix.

use indexmap::IndexMap;

use crate::analysis::roles::{COLORFUL, Roles};
use crate::tokens::color::Lch;
use crate::tokens::color::contrast::Level;
use crate::tokens::{Color, Rgba, Token, Tokens};

/// How much of the text's color is mixed into a surface. A hover must show on the other two.
const MUTED_TINT: f64 = 0.05;
const SECONDARY_TINT: f64 = 0.08;
const ACCENT_TINT: f64 = 0.11;
const BORDER_TINT: f64 = 0.16;
/// How far muted text is from the text towards the page, before it is made readable.
const FADED: f64 = 0.4;
const RED: Rgba = Rgba {
    rgb: [0xd9, 0x2d, 0x20],
    alpha: u8::MAX,
};
const CHARTS: [&str; 5] = ["chart-1", "chart-2", "chart-3", "chart-4", "chart-5"];
/// CIEDE2000. Nearer colors cannot be told apart in a chart.
const DISTINCT: f32 = 15.0;

#[derive(Clone, Copy)]
pub(crate) struct Paint<'a> {
    /// `None` for a mix.
    pub token: Option<&'a Token<Color>>,
    pub color: Rgba,
}

impl<'a> From<&'a Token<Color>> for Paint<'a> {
    fn from(token: &'a Token<Color>) -> Self {
        Self {
            token: Some(token),
            color: token.value.rgba,
        }
    }
}

impl From<Rgba> for Paint<'_> {
    fn from(color: Rgba) -> Self {
        Self { token: None, color }
    }
}

pub(crate) struct Palette<'a> {
    tokens: &'a Tokens,
    pub paints: IndexMap<&'static str, Paint<'a>>,
}

impl<'a> Palette<'a> {
    /// `charts` names the tokens for the charts that have none of their own name.
    pub fn new(tokens: &'a Tokens, charts: &[&str]) -> Self {
        let roles = Roles::pick(tokens);
        let mut palette = Self {
            tokens,
            paints: IndexMap::new(),
        };
        palette.surfaces(&roles);
        palette.controls(&roles);
        palette.sidebar();
        palette.charts(charts);
        palette
    }

    pub fn page(&self) -> Rgba {
        self.paints["background"].color.over(Rgba::WHITE)
    }

    fn named(&self, name: &str) -> Option<&'a Token<Color>> {
        self.tokens.colors.iter().find(|token| token.name() == name)
    }

    /// A token with the variable's name keeps it.
    fn set(&mut self, name: &'static str, otherwise: impl Into<Paint<'a>>) -> Paint<'a> {
        let paint = self
            .named(name)
            .map_or_else(|| otherwise.into(), Paint::from);
        self.paints.insert(name, paint);
        paint
    }

    /// Sets a fill and the text on it, which is its own token or else the first readable one.
    fn set_pair(
        &mut self,
        [fill_name, text_name]: [&'static str; 2],
        otherwise: impl Into<Paint<'a>>,
    ) {
        let fill = self.set(fill_name, otherwise);
        let color = fill.color.over(self.page());
        let own = fill.token.and_then(|token| {
            let names = [
                format!("on-{}", token.name()),
                format!("{}-foreground", token.name()),
            ];
            names.iter().find_map(|name| self.named(name))
        });
        let usual = ["foreground", "background"]
            .into_iter()
            .map(|name| self.paints[name]);
        let readable = usual
            .chain([color.ink().into()])
            .find(|text| is_readable(text.color, color));
        self.set(
            text_name,
            own.map(Paint::from)
                .or(readable)
                .unwrap_or(color.ink().into()),
        );
    }

    fn surfaces(&mut self, roles: &Roles<'a>) {
        let page = self.set("background", or(roles.background, Rgba::WHITE));
        self.set("foreground", or(roles.text, page.color.ink()));
        self.set_pair(
            ["card", "card-foreground"],
            roles.surface.map_or(page, Paint::from),
        );
        self.set_pair(["popover", "popover-foreground"], self.paints["card"]);
    }

    /// The page, the card or the menu, whichever is nearest to the text, with some of that in it.
    fn tint(&self, share: f64) -> Rgba {
        let text = self.paints["foreground"].color.over(self.page());
        let surfaces =
            ["background", "card", "popover"].map(|name| self.paints[name].color.over(self.page()));
        let nearest = surfaces
            .into_iter()
            .min_by(|a, b| text.contrast_on(*a).total_cmp(&text.contrast_on(*b)));
        nearest.unwrap_or(self.page()).mix(text, share)
    }

    fn controls(&mut self, roles: &Roles<'a>) {
        let (page, text) = (self.page(), self.paints["foreground"]);
        self.set_pair(
            ["primary", "primary-foreground"],
            roles.accent.map_or(text, Paint::from),
        );
        let primary = self.paints["primary"];
        if let Some(on_accent) = roles
            .on_accent
            .filter(|_| primary.token.map(Token::name) == roles.accent.map(Token::name))
        {
            self.set("primary-foreground", on_accent);
        }
        self.set_pair(
            ["secondary", "secondary-foreground"],
            self.tint(SECONDARY_TINT),
        );

        let muted = or(self.muted_fill(roles), self.tint(MUTED_TINT));
        self.paints.insert("muted", muted);
        let faded = text.color.over(page).mix(page, FADED);
        self.set(
            "muted-foreground",
            or(roles.muted, made_readable(faded, muted.color.over(page))),
        );

        self.set_pair(["accent", "accent-foreground"], self.tint(ACCENT_TINT));
        self.set_pair(
            ["destructive", "destructive-foreground"],
            or(roles.danger, made_readable(RED, page)),
        );
        let border = self.set("border", or(roles.border, self.tint(BORDER_TINT)));
        self.set("input", border);
        self.set("ring", primary);
    }

    /// Outside shadcn/ui, `muted` is usually text, and a fill of it would hide its own label.
    fn muted_fill(&self, roles: &Roles<'a>) -> Option<&'a Token<Color>> {
        let token = self.named("muted")?;
        let (page, text) = (self.page(), self.paints["foreground"].color);
        let bears_text = is_readable(text, token.value.rgba.over(page));
        let is_text = is_readable(token.value.rgba, page)
            || roles.muted.is_some_and(|muted| muted.name() == "muted");
        let has_own_text = self.named("muted-foreground").is_some();
        (has_own_text || bears_text && !is_text).then_some(token)
    }

    fn sidebar(&mut self) {
        const SOURCES: [(&str, &str); 6] = [
            ("sidebar-primary", "primary"),
            ("sidebar-primary-foreground", "primary-foreground"),
            ("sidebar-accent", "accent"),
            ("sidebar-accent-foreground", "accent-foreground"),
            ("sidebar-border", "border"),
            ("sidebar-ring", "ring"),
        ];
        self.set_pair(
            ["sidebar", "sidebar-foreground"],
            self.named("sidebar-background")
                .map_or(self.paints["card"], Paint::from),
        );
        for (name, source) in SOURCES {
            self.set(name, self.paints[source]);
        }
    }

    /// Where the tokens run out, the primary's hue is turned round the wheel.
    fn charts(&mut self, names: &[&str]) {
        /// OKLCH. These show on a light page and on a dark one.
        const LIGHTNESS: f32 = 0.65;
        const CHROMA: f32 = 0.13;
        const DEGREES_A_TRY: usize = 20;

        let first_hue = self.paints["primary"].color.lch().hue;
        let mut spare: Vec<_> = names
            .iter()
            .filter_map(|name| self.named(name))
            .rev()
            .collect();
        let mut taken: Vec<_> = CHARTS
            .iter()
            .filter_map(|name| self.named(name))
            .chain(spare.iter().copied())
            .map(|token| token.value.rgba)
            .collect();
        for name in CHARTS {
            let token = self.named(name).or_else(|| spare.pop());
            let turned = (0..360_u16).step_by(DEGREES_A_TRY).map(|turn| {
                Lch {
                    lightness: LIGHTNESS,
                    chroma: CHROMA,
                    hue: (first_hue + f32::from(turn)) % 360.0,
                }
                .to_rgba()
            });
            let clearance = |color: &Rgba| {
                taken
                    .iter()
                    .map(|other| other.distance(*color))
                    .fold(f32::INFINITY, f32::min)
            };
            let paint = token.map_or_else(
                || {
                    turned
                        .max_by(|a, b| clearance(a).total_cmp(&clearance(b)))
                        .unwrap_or(RED)
                        .into()
                },
                Paint::from,
            );
            taken.push(paint.color);
            self.paints.insert(name, paint);
        }
    }
}

fn or(token: Option<&Token<Color>>, mix: Rgba) -> Paint<'_> {
    token.map_or(mix.into(), Paint::from)
}

fn is_readable(text: Rgba, fill: Rgba) -> bool {
    text.contrast_on(fill) >= Level::Aa.minimum(false)
}

fn made_readable(text: Rgba, fill: Rgba) -> Rgba {
    let moved = || {
        text.nearest_passing(fill, Level::Aa.minimum(false))
            .unwrap_or(fill.ink())
    };
    if is_readable(text, fill) {
        text
    } else {
        moved()
    }
}

/// The accent, then other colorful tokens that can be told from it, from each other, and from those
/// that are named for charts.
pub(crate) fn chart_names(tokens: &Tokens) -> Vec<&str> {
    let (mut chosen, others): (Vec<_>, Vec<_>) = tokens
        .colors
        .iter()
        .partition(|token| CHARTS.contains(&token.name()));
    let named_count = chosen.len();
    let is_colorful = |token: &&Token<Color>| {
        token.value.rgba.is_opaque() && token.value.rgba.lch().chroma > COLORFUL
    };
    for token in Roles::pick(tokens)
        .accent
        .into_iter()
        .chain(others.into_iter().filter(is_colorful))
    {
        let is_distinct =
            |other: &&Token<Color>| other.value.rgba.distance(token.value.rgba) > DISTINCT;
        if chosen.len() < CHARTS.len() && chosen.iter().all(is_distinct) {
            chosen.push(token);
        }
    }
    chosen[named_count..]
        .iter()
        .map(|token| token.name())
        .collect()
}
