//! What a design allows: its palette, its scales, its fonts, its components and its bans.

use std::sync::OnceLock;

use foldhash::HashSet;
use indexmap::IndexSet;

use super::agreement::{font_key, is_near, is_rounding_of};
use super::allowances::ProseAllowances;
use super::components::Families;
use super::effects::cast_layers;
use super::scale::Scale;
use super::spacing::Rhythm;
use super::token_match::TokenMatcher;
use crate::analysis::{bans, pairs, roles};
use crate::compile::effects_of;
use crate::export::{shadcn, variables};
use crate::tokens::color::find_literals;
use crate::tokens::{
    Ban, Design, Group, Mode, Property, Rgba, Shadow, Style, Token, Tokens, css, font,
};

/// A design with one font size has named its body text, and no scale.
const FEWEST_SIZES: usize = 2;
/// Prose mentions a size or two in passing, and one radius is a button's.
const FEWEST_SIZES_IN_PROSE: usize = 3;
const FEWEST_RADII_IN_PROSE: usize = 2;

pub(crate) struct DesignPolicy<'a> {
    pub design: &'a Design,
    pub matcher: TokenMatcher<'a>,
    /// The opaque form of every color that the tokens state, or that an export mixes from them.
    palette: HashSet<Rgba>,
    /// Those of the shadows, which are for nothing else.
    shadow_colors: HashSet<Rgba>,
    pub sizes: Scale<'a>,
    pub radii: Scale<'a>,
    pub spacing: Scale<'a>,
    /// In order. Empty when the design has no scale of them.
    pub weights: Vec<f64>,
    pub components: Families<'a>,
    pub bans: Vec<Ban>,
    /// These four are read on demand, because only some code needs them.
    shadows: OnceLock<Vec<(Shadow, String)>>,
    rhythm: OnceLock<Option<Rhythm>>,
    allowances: OnceLock<ProseAllowances>,
    pairs: OnceLock<Vec<(Rgba, Rgba)>>,
    /// Every family of every stack, by [`font_key`].
    fonts: HashSet<String>,
    /// What the exports call the tokens.
    pub variables: IndexSet<String>,
    pub modes: Vec<Mode>,
}

impl<'a> DesignPolicy<'a> {
    /// A `twin` has the colors of another theme.
    pub fn new(design: &'a Design, twin: Option<&'a Design>) -> Self {
        let themes = || design.themes.iter().map(|theme| &theme.tokens);
        let tokens = design.tokens();
        let charts = shadcn::chart_names(tokens);
        let mixes = themes()
            .filter(|tokens| !tokens.colors.is_empty())
            .flat_map(|tokens| shadcn::Palette::new(tokens, &charts).paints.into_values())
            .map(|paint| paint.color.opaque());

        let styles = tokens.typography.iter().chain(&tokens.components);
        let stacks = styles.filter_map(|style| style.value.get(Property::FontFamily));
        let mut sizes = Scale::new(design, Group::Typography, &[Property::FontSize]);
        if sizes.allowed.len() < FEWEST_SIZES {
            sizes = Scale::default();
        }
        let radii = Scale::new(design, Group::Rounded, &[Property::Rounded]);

        Self {
            design,
            matcher: TokenMatcher::new(design),
            palette: themes()
                .chain(twin.map(Design::tokens))
                .flat_map(|tokens| stated_colors(tokens, false))
                .chain(mixes)
                .collect(),
            shadow_colors: themes()
                .flat_map(|tokens| stated_colors(tokens, true))
                .collect(),
            sizes: sizes.unless_prose_has_fewer_than(FEWEST_SIZES_IN_PROSE),
            radii: radii.unless_prose_has_fewer_than(FEWEST_RADII_IN_PROSE),
            spacing: Scale::new(design, Group::Spacing, &[Property::Padding, Property::Gap]),
            weights: weights(tokens),
            components: Families::new(design),
            bans: bans::of(design),
            shadows: OnceLock::new(),
            rhythm: OnceLock::new(),
            allowances: OnceLock::new(),
            pairs: OnceLock::new(),
            fonts: stacks
                .flat_map(font::families)
                .map(|family| font_key(&family))
                .collect(),
            variables: variables::standard(tokens, "")
                .into_iter()
                .map(|each| format!("--{}", each.name))
                .collect(),
            modes: themes().map(roles::mode).collect(),
        }
    }

    pub fn has_color(&self, written: &str, color: Rgba) -> bool {
        self.palette.contains(&color.opaque())
            || self
                .palette
                .iter()
                .any(|&token| is_rounding_of(written, color, token))
    }

    pub fn has_shadow_color(&self, color: Rgba) -> bool {
        self.shadow_colors.contains(&color.opaque())
    }

    /// Each with the path of its token. A shadow that casts nothing is left out.
    pub fn shadows(&self) -> &[(Shadow, String)] {
        self.shadows.get_or_init(|| {
            let themes = || self.design.themes.iter().map(|theme| &theme.tokens);
            let tokens = themes().flat_map(|tokens| &tokens.shadows);
            let tokens = tokens.chain(&effects_of(self.design).shadows);
            let of_components = themes()
                .flat_map(|tokens| &tokens.components)
                .filter_map(|own| {
                    Some((
                        own.value.field(Property::Shadow)?.value.shadow()?,
                        &own.definition,
                    ))
                });
            let all = tokens
                .map(|own| (&own.value, &own.definition))
                .chain(of_components);
            let cast = all.filter(|(shadow, _)| cast_layers(shadow).next().is_some());
            cast.map(|(shadow, own)| (shadow.clone(), own.path.clone()))
                .collect()
        })
    }

    pub fn allowances(&self) -> &ProseAllowances {
        self.allowances
            .get_or_init(|| ProseAllowances::new(self.design, &self.first_families()))
    }

    pub fn rhythm(&self) -> Option<&Rhythm> {
        let read = || Rhythm::new(&self.spacing, self.allowances());
        self.rhythm.get_or_init(read).as_ref()
    }

    /// Whether the design itself puts this text on this background, which `lint` then judges.
    pub fn pairs(&self, text: Rgba, background: Rgba) -> bool {
        let read = || {
            let all = self
                .design
                .themes
                .iter()
                .flat_map(|theme| pairs::of(&theme.tokens));
            all.filter(|pair| !pair.is_large && !pair.is_disabled)
                .map(|pair| (pair.text, pair.background))
                .collect()
        };
        // A project that writes its colors in HSL has them rounded.
        let is_like =
            |color: Rgba, token: Rgba| color.alpha == token.alpha && is_near(color, token);
        let mut pairs = self.pairs.get_or_init(read).iter();
        pairs.any(|pair| is_like(text, pair.0) && is_like(background, pair.1))
    }

    pub fn has_fonts(&self) -> bool {
        !self.fonts.is_empty()
    }

    /// The first family of each type style, once.
    pub fn first_families(&self) -> Vec<String> {
        let styles = self.design.tokens().typography.iter();
        let stacks = styles.filter_map(|style| style.value.get(Property::FontFamily));
        let first: IndexSet<_> = stacks
            .filter_map(|stack| font::families(stack).into_iter().next())
            .collect();
        first.into_iter().collect()
    }

    /// Whether a type style other than that for code starts with no font of its own.
    pub fn takes_the_systems_font(&self) -> bool {
        let mut all = self.first_families().into_iter();
        all.any(|own| font::is_generic(&own) && !own.contains("mono") || own.starts_with("var("))
    }

    /// Whether a type style names this family first, and not just as a fallback.
    pub fn leads_with(&self, family: &str) -> bool {
        let all = self.first_families();
        all.iter().any(|own| font_key(own) == font_key(family))
    }

    pub fn has_font(&self, family: &str) -> bool {
        self.fonts.contains(&font_key(family))
    }

    pub fn has_a_font_for_code(&self) -> bool {
        self.fonts
            .iter()
            .filter(|family| !family.ends_with("monospace"))
            .any(|family| family.contains("mono") || family.contains("code"))
    }
}

fn weights(tokens: &Tokens) -> Vec<f64> {
    let stated = |styles: &[Token<Style>]| {
        Vec::from_iter(styles.iter().filter_map(|own| own.value.weight()))
    };
    let mut weights = stated(&tokens.typography);
    if weights.len() < FEWEST_SIZES {
        return Vec::new();
    }
    weights.extend(stated(&tokens.components));
    weights.sort_by(f64::total_cmp);
    weights.dedup();
    weights
}

/// Either those of the shadows, or all others.
fn stated_colors(tokens: &Tokens, of_shadows: bool) -> Vec<Rgba> {
    let fields = tokens
        .components
        .iter()
        .flat_map(|component| &component.value.fields)
        .filter(|field| (field.property == Property::Shadow) == of_shadows);
    let groups = [
        Group::Colors,
        Group::Shadows,
        Group::Gradients,
        Group::Borders,
    ];
    let simple = groups
        .into_iter()
        .filter(|&group| (group == Group::Shadows) == of_shadows)
        .flat_map(|group| tokens.simple(group))
        .map(|token| token.css);
    simple
        .chain(fields.map(|field| field.css()))
        .flat_map(|value| {
            let halves = css::function(value).filter(|(name, _)| name == "light-dark");
            let inside = halves.map_or_else(
                || find_literals(value),
                |(_, halves)| css::split(halves, ','),
            );
            inside.into_iter().chain([value])
        })
        .filter_map(Rgba::parse)
        .filter(|color| color.alpha > 0)
        .map(Rgba::opaque)
        .collect()
}
