//! A dark theme, derived from a light one.
//!
//! Neutrals turn over, hues keep their angle and rise until they show, and what was dark on
//! purpose stays. `contrast` then mends the pairs that this leaves short.

use indexmap::IndexMap;

use super::address::Address;
use super::assign::Draft;
use super::{Edited, checks, contrast, shades, verify};
use crate::analysis::components::Components;
use crate::analysis::roles::{self, COLORFUL, Scheme};
use crate::analysis::twins;
use crate::base::error::{Error, Result};
use crate::base::text::has_word_in;
use crate::tokens::color::contrast::{LEGIBLE, Level, READABLE};
use crate::tokens::color::{Lch, has_both_schemes};
use crate::tokens::{Color, Design, Field, Mode, Property, Rgba, Token, Tokens};

// In OKLCH lightness.
const PAGE: f32 = 0.18;
const LOWEST_SURFACE: f32 = 0.205;
const BRIGHTEST_TEXT: f32 = 0.95;
/// A light theme's text is about this dark.
const INK: f32 = 0.2;
/// A fill below this is a dark band.
const BAND: f32 = 0.42;
/// A hue above this, and below `PASTEL` in chroma, is a tinted surface.
const TINT: f32 = 0.85;
const PASTEL: f32 = 0.1;
/// The same for one that is named as a surface.
const PALE_SURFACE: f32 = 0.75;
/// Small steps show less in the dark, so those near the page are spread out.
const SPREAD: f32 = 0.85;
/// The most chroma that the page or the text takes from the light theme.
const CAST: f32 = 0.015;

const ALWAYS_DARK: [&str; 8] = [
    "dark", "night", "black", "white", "shadow", "scrim", "overlay", "fixed",
];
const SURFACES: [&str; 6] = ["surface", "canvas", "background", "bg", "tile", "footer"];

pub(crate) fn add_dark_theme(design: &Design, level: Level) -> Result<Edited> {
    let (light, name) = (design.tokens(), Mode::Dark.name());
    let scheme = Scheme::new(light);
    if design
        .theme_names()
        .iter()
        .any(|own| own.eq_ignore_ascii_case(name))
    {
        return Err(Error::new("the design has a dark theme already"));
    }
    if scheme.page().is_dark() {
        return Err(Error::new("the design's page is dark already"));
    }
    let Some(page) = scheme.background.token else {
        return Err(Error::new(
            "no color is the page's; add one with `designmd edit set colors.background '#ffffff' --add`",
        ));
    };
    if has_both_schemes(&page.value.css) {
        return Err(Error::new(
            "the design has a dark theme already, in `light-dark()`",
        ));
    }

    let mut draft = Draft::new(design);
    for (address, value) in Palette::new(design, scheme).overrides() {
        draft.insert(&address, Some(name), &value)?;
    }
    let first = draft.compile()?;
    verify::no_new_errors(design, &first)?;
    let theme = first.theme_names().iter().position(|own| *own == name);
    let theme = theme.filter(|&at| at > 0 && roles::page(&first.themes[at].tokens).is_dark());
    let theme = theme.ok_or_else(|| {
        verify::refusal("the new theme's page would not be dark; pin it under `roles`")
    })?;

    let after = contrast::fix_new_theme(first, theme, level)?;
    if let Some((address, ..)) = verify::differences(light, after.tokens()).next() {
        return Err(verify::refusal(&format!(
            "`{address}` would change in the light theme"
        )));
    }
    let failing = checks::of(&after, theme, level)
        .into_iter()
        .filter(checks::Check::fails);
    Ok(Edited {
        notes: failing
            .map(|own| format!("{} lacks contrast in the dark theme", own.subject))
            .collect(),
        design: after,
    })
}

struct Palette<'a> {
    light: &'a Tokens,
    scheme: Scheme<'a>,
    page: Rgba,
    /// Each color's value in the dark.
    colors: IndexMap<&'a str, Rgba>,
}

impl<'a> Palette<'a> {
    fn new(design: &'a Design, scheme: Scheme<'a>) -> Self {
        let light = design.tokens();
        // What the author has said of the dark comes first.
        let twin = twins::dark_theme(&design.themes);
        let stated = |token: &Token<Color>| {
            let found = twin
                .as_ref()?
                .tokens
                .colors
                .iter()
                .find(|own| own.name() == token.name());
            Some(found?.value.rgba).filter(|color| *color != token.value.rgba)
        };
        let [paper, ink] = [scheme.page(), scheme.text.color].map(Rgba::lch);
        let cast = if paper.chroma > ink.chroma {
            paper
        } else {
            ink
        };
        let page = Lch {
            lightness: PAGE,
            chroma: cast.chroma.min(CAST),
            ..cast
        };
        let mut palette = Self {
            light,
            scheme,
            page: scheme
                .background
                .token
                .and_then(stated)
                .unwrap_or(page.to_rgba()),
            colors: IndexMap::new(),
        };
        palette.colors = light
            .colors
            .iter()
            .map(|own| (own.name(), palette.derive(own)))
            .collect();
        if let Some(accent) = scheme.accent.token {
            palette.keep_shades_of(accent);
        }
        for token in &light.colors {
            if let Some(color) = stated(token).or_else(|| palette.label(token)) {
                palette.colors.insert(token.name(), color);
            }
        }
        palette
    }

    fn derive(&self, token: &Token<Color>) -> Rgba {
        let (name, color) = (token.name(), token.value.rgba);
        let Lch {
            lightness, chroma, ..
        } = color.lch();
        let roles = self.scheme.roles_of(name);
        if roles.contains(&"background") {
            return self.page;
        }
        if roles.contains(&"text") {
            return self.turn_over(color);
        }
        let (is_a_fill, is_text) = (
            self.is_used(name, Property::BackgroundColor),
            self.is_used(name, Property::TextColor),
        );
        let is_the_accent = roles.contains(&"accent");
        let is_a_band = lightness < BAND
            && color.is_opaque()
            && !has_word_in(name, &["on", "inverse", "primary"])
            && (has_word_in(name, &SURFACES) || is_a_fill && !is_text);
        let has_a_job =
            roles.iter().any(|role| *role != "onAccent") && (is_the_accent || !is_a_band);
        if !has_a_job && (is_a_band || has_word_in(name, &ALWAYS_DARK)) {
            return color;
        }
        let is_pale = lightness > TINT || has_word_in(name, &SURFACES) && lightness > PALE_SURFACE;
        let is_a_tint = is_pale && chroma < PASTEL && !is_the_accent;
        if chroma < COLORFUL || is_a_tint {
            return self.turn_over(color);
        }
        // A fill rises no further than it must, so that its label can stay.
        let has_a_label = self
            .light
            .colors
            .iter()
            .any(|own| fill_of(own.name()) == Some(name));
        self.lift(
            color,
            if is_a_fill || has_a_label || is_the_accent {
                LEGIBLE
            } else {
                READABLE
            },
        )
    }

    fn is_used(&self, name: &str, property: Property) -> bool {
        let fields = self
            .light
            .components
            .iter()
            .filter_map(|own| own.value.field(property));
        fields
            .filter_map(|field| field.alias.as_ref())
            .any(|alias| alias.name == name)
    }

    /// As far above the dark page as it was from the light one.
    fn turn_over(&self, color: Rgba) -> Rgba {
        let (own, paper, page) = (color.lch(), self.scheme.page().lch(), self.page.lch());
        if color.rgb == self.scheme.page().rgb {
            return Rgba {
                alpha: color.alpha,
                ..self.page
            };
        }
        let share = ((paper.lightness - own.lightness).abs() / (paper.lightness - INK)).min(1.0);
        let lowest = page.lightness + LOWEST_SURFACE - PAGE;
        let lightness = lowest + share.powf(SPREAD) * (BRIGHTEST_TEXT - lowest);
        let new = match own.chroma {
            chroma if chroma <= CAST && lightness < BAND => Lch { lightness, ..page },
            chroma if lightness > TINT => Lch {
                lightness,
                chroma: chroma.min(CAST),
                ..own
            },
            chroma => Lch {
                lightness,
                chroma: chroma.min(COLORFUL),
                ..own
            },
        };
        Rgba {
            alpha: color.alpha,
            ..new.to_rgba()
        }
    }

    fn lift(&self, color: Rgba, minimum: f64) -> Rgba {
        // Text lies on cards too.
        let backdrop = if minimum > LEGIBLE {
            self.page.mix(Rgba::WHITE, 0.08)
        } else {
            self.page
        };
        let is_fine = !color.is_opaque() || color.contrast_on(backdrop) >= minimum;
        let lifted = (!is_fine).then(|| color.nearest_passing(backdrop, minimum));
        lifted.flatten().unwrap_or(color)
    }

    /// A hover that rose by itself would end at the color that it has to differ from.
    fn keep_shades_of(&mut self, base: &Token<Color>) {
        let (old, new) = (base.value.rgba, self.colors[base.name()]);
        for shade in shades::of(base, self.light) {
            let color = shade.value.rgba;
            let is_a_state = has_word_in(shade.name(), &["hover", "active", "press", "pressed"]);
            if is_a_state && old.lch().chroma >= COLORFUL && color.lch().lightness < PALE_SURFACE {
                self.colors
                    .insert(shade.name(), shades::moved(color, old, new));
            } else if is_a_state && color.is_dark() {
                self.colors
                    .insert(shade.name(), self.turn_over(color).mix(self.page, 0.1));
            }
        }
    }

    /// `on-X` turns over when `X` does.
    fn label(&self, token: &Token<Color>) -> Option<Rgba> {
        let roles = self.scheme.roles_of(token.name());
        let by_name = fill_of(token.name())
            .and_then(|name| self.light.colors.iter().find(|own| own.name() == name));
        let by_role = self
            .scheme
            .accent
            .token
            .filter(|_| roles == ["onAccent"] && token.name().contains("on"));
        let fill = by_name.or(by_role).filter(|_| !roles.contains(&"text"))?;
        let (old, new, color) = (fill.value.rgba, self.colors[fill.name()], token.value.rgba);
        Some(if old.is_dark() == new.is_dark() {
            color
        } else {
            self.turn_over(color)
        })
    }

    fn overrides(&self) -> Vec<(Address, String)> {
        let colors = self.light.colors.iter().filter_map(|token| {
            let new = self.colors[token.name()];
            let followed = token
                .alias
                .as_ref()
                .and_then(|id| self.colors.get(&*id.name));
            let differs = new != followed.copied().unwrap_or(token.value.rgba);
            (differs && !has_both_schemes(&token.value.css))
                .then(|| (Address::color(token.name()), new.to_string()))
        });
        colors.chain(self.component_overrides()).collect()
    }

    /// A literal turns as a token would, and text keeps its side of a fill that keeps its own.
    fn component_overrides(&self) -> Vec<(Address, String)> {
        let components = Components::new(self.light);
        let mut overrides = Vec::new();
        for component in &self.light.components {
            let field = |property| components.owner(component, property)?.field(property);
            let fill = field(Property::BackgroundColor).and_then(|own| self.change(own));
            for property in [
                Property::BackgroundColor,
                Property::TextColor,
                Property::BorderColor,
            ] {
                let Some((own, (old, usual))) =
                    field(property).and_then(|own| Some((own, self.change(own)?)))
                else {
                    continue;
                };
                let new = match fill
                    .filter(|(fill, _)| property == Property::TextColor && fill.is_opaque())
                {
                    Some((before, after)) => {
                        let has_turned = |a: Rgba, b: Rgba| a.is_dark() != b.is_dark();
                        match (
                            has_turned(before, after),
                            usual.contrast_on(after) >= LEGIBLE.min(old.contrast_on(before)),
                        ) {
                            (_, true) => usual,
                            (false, false) => old,
                            (true, false) if old.lch().chroma < COLORFUL => self.turn_over(old),
                            (true, false) => usual,
                        }
                    }
                    None => usual,
                };
                let is_own = component.value.field(property).is_some();
                if new != usual || is_own && own.alias.is_none() && new != old {
                    overrides.push((
                        Address::of_component(component.name(), property),
                        self.spelt(new),
                    ));
                }
            }
        }
        overrides
    }

    /// A field's color in the light and in the dark.
    fn change(&self, field: &Field) -> Option<(Rgba, Rgba)> {
        let old = field
            .value
            .color()
            .filter(|own| !has_both_schemes(&own.css))?
            .rgba;
        let is_a_fill = field.property == Property::BackgroundColor;
        let new = match field
            .alias
            .as_ref()
            .and_then(|id| self.colors.get(&*id.name))
        {
            Some(new) => *new,
            None if old.alpha == 0 => old,
            None if old == self.scheme.accent.color => self
                .scheme
                .accent
                .name()
                .map_or(old, |name| self.colors[name]),
            None if is_a_fill && old.is_dark() && old.alpha > u8::MAX / 2 => old,
            // Light text lies on something dark already.
            None if field.property == Property::TextColor && old.lch().lightness > TINT => old,
            None if old.lch().chroma < COLORFUL => self.turn_over(old),
            None if is_a_fill => old,
            None => self.lift(old, READABLE),
        };
        Some((old, new))
    }

    /// As a reference, if the page, the text or the accent has that color.
    fn spelt(&self, color: Rgba) -> String {
        let roles = [self.scheme.background, self.scheme.text, self.scheme.accent];
        let mut names = roles.iter().filter_map(|paint| paint.token);
        let token = names.find(|own| self.colors[own.name()] == color);
        token.map_or_else(
            || color.to_string(),
            |own| format!("{{{}}}", own.definition.path),
        )
    }
}

fn fill_of(label: &str) -> Option<&str> {
    let prefixed = label
        .strip_prefix("on-")
        .or_else(|| label.strip_prefix("text-on-"));
    prefixed.or_else(|| label.strip_suffix("-foreground"))
}
