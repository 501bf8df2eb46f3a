//! shadcn/ui's theme, as a stylesheet or as an item for its registry.

mod palette;
pub(super) mod registry;
mod slots;

pub(crate) use palette::{Palette, chart_names};

use color::{AlphaColor, Hsl};
use indexmap::IndexSet;

use super::variables::{Sheet, Variable, block};
use super::{Job, selectors};
use crate::analysis::controls::{self, Control};
use crate::analysis::roles::{self, Basis, Roles, Source};
use crate::base::error::{Error, Result};
use crate::tokens::{Definition, Group, Mode, Rgba, Token, Tokens};

/// The steps of Tailwind's radii, and the multiple of `--radius` that shadcn/ui gives each.
const RADIUS_STEPS: [(&str, f64); 7] = [
    ("sm", 0.6),
    ("md", 0.8),
    ("lg", 1.0),
    ("xl", 1.4),
    ("2xl", 1.8),
    ("3xl", 2.2),
    ("4xl", 2.6),
];
/// The design's `muted`, where that is text and shadcn/ui's is a fill.
const MUTED_TEXT: &str = "muted-text";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    AsWritten,
    /// `210 40% 98%`, which a Tailwind 3 project puts inside `hsl()`.
    HslChannels,
}

pub(super) fn holds(group: Group) -> bool {
    matches!(group, Group::Colors | Group::Rounded)
}

pub(super) fn write_colors(job: &mut Job<'_>) -> Result<String> {
    let sheet = sheet(job, Notation::AsWritten)?;
    let (blocks, palette_scope) = blocks(job, &sheet);
    let slots = slots::rules(job.tokens(), &sheet, job.selectors.scope(), &palette_scope);
    Ok(blocks + &tailwind_theme(job.tokens()) + &slots)
}

/// Components from before Tailwind 4 have no `data-slot`, and their theme is in the configuration.
pub(super) fn write_channels(job: &mut Job<'_>) -> Result<String> {
    let sheet = sheet(job, Notation::HslChannels)?;
    Ok(blocks(job, &sheet).0)
}

pub(super) fn usage(
    job: &Job<'_>,
    notation: Notation,
    group: Group,
    token: &Definition,
) -> Vec<String> {
    let (tokens, is_channels) = (job.tokens(), notation == Notation::HslChannels);
    let all = variables(tokens, &chart_names(tokens), notation).into_iter();
    let own = all.filter(|variable| variable.path == token.path);
    own.map(|Variable { name, .. }| match group {
        Group::Colors if is_channels => format!("hsl(var(--{name}))"),
        _ => format!("var(--{name})"),
    })
    .collect()
}

/// The variables of each theme, and the selector under which the colors are set. Every block is
/// complete, so that no value of the project's own theme shows through.
fn blocks(job: &Job<'_>, sheet: &Sheet<'_>) -> (String, String) {
    let selectors = &job.selectors;
    let switches = |name: &str| {
        let class = Mode::named(name).map(|mode| format!(".{}", mode.name()));
        let usual = class.into_iter().chain([selectors::attribute(name)]);
        selectors.switches(name, usual.collect())
    };

    if let [(_, variables)] = &sheet.themes[..] {
        // In the other mode, the project's own palette applies.
        let mode = roles::mode(job.tokens());
        let first_color = variables.iter().position(|own| own.name == "background");
        let (shape, colors) = variables.split_at(first_color.unwrap_or_default());
        let shape =
            (!shape.is_empty()).then(|| block(selectors.scope(), None, shape.iter()) + "\n");
        let elsewhere = selectors.without(&switches(mode.opposite().name()));
        let selector = format!(
            "{elsewhere},\n{}",
            selectors.of_theme(&switches(mode.name()))
        );
        let colors = block(&selector, sheet.scheme(0), colors.iter());
        return (shape.unwrap_or_default() + &colors, selector);
    }

    let themes = sheet.themes.iter().enumerate();
    let blocks = themes.map(|(index, (name, variables))| {
        let scope = (index == 0).then(|| format!("{},\n", selectors.scope()));
        let selector = scope.unwrap_or_default() + &selectors.of_theme(&switches(name));
        block(&selector, sheet.scheme(index), variables.iter())
    });
    (
        Vec::from_iter(blocks).join("\n"),
        selectors.scope().to_owned(),
    )
}

/// What makes classes of the variables, in place of the `@theme inline` that `shadcn init` writes.
/// There, `rounded-md` is a share of `--radius`. Here it is the design's `md`, if it has one.
fn tailwind_theme(tokens: &Tokens) -> String {
    let variable = |name: String, value: String| Variable::new(name, value, "");
    let colors = Palette::new(tokens, &[]).paints.into_keys();
    let mut inline: Vec<_> = colors
        .map(|name| variable(format!("color-{name}"), format!("var(--{name})")))
        .collect();
    if tokens.colors.iter().any(|own| own.name() == "muted") {
        inline.push(variable(
            "text-color-muted".to_owned(),
            format!("var(--{MUTED_TEXT}, var(--muted-foreground))"),
        ));
    }

    let mut own = Vec::new();
    for (step, share) in RADIUS_STEPS {
        let name = format!("radius-{step}");
        match tokens.rounded.iter().find(|token| token.name() == step) {
            Some(token) => own.push(variable(name, token.value.css.to_string())),
            None => inline.push(variable(
                name,
                format!("calc(var(--radius, 0.625rem) * {share})"),
            )),
        }
    }
    let blocks = [("@theme inline", inline), ("@theme", own)].into_iter();
    let blocks = blocks.filter(|(_, variables)| !variables.is_empty());
    blocks
        .map(|(head, variables)| format!("\n{}", block(head, None, variables.iter())))
        .collect()
}

fn sheet<'a>(job: &mut Job<'a>, notation: Notation) -> Result<Sheet<'a>> {
    let tokens = job.tokens();
    if tokens.colors.is_empty() {
        return Err(Error::new(
            "a shadcn/ui theme needs colors, and the design has none",
        ));
    }
    let charts = chart_names(tokens);
    note_gaps(job, &charts);
    Sheet::new(job.themes, |tokens| variables(tokens, &charts, notation))
}

/// Notes the variables that no token fills, and the tokens that no variable holds.
fn note_gaps(job: &mut Job<'_>, charts: &[&str]) {
    let palettes: Vec<_> = job
        .themes
        .iter()
        .map(|theme| Palette::new(&theme.tokens, charts))
        .collect();
    let paints = || palettes.iter().flat_map(|palette| &palette.paints);
    let derived = paints()
        .filter(|(name, paint)| paint.source() == Source::Mixed && !name.starts_with("sidebar"));
    let derived: IndexSet<_> = derived.map(|(name, _)| format!("--{name}")).collect();
    job.note_left_out(
        "no token fits these, so they are mixed from the design's colors",
        derived,
    );

    let tokens = job.tokens();
    let is_replaced = |palette: &Palette<'_>| {
        let primary = palette.paints["primary"];
        primary.name() != Some("primary") && primary.basis != Basis::Pin
    };
    if tokens.colors.iter().any(|own| own.name() == "primary") && palettes.iter().any(is_replaced) {
        job.notes.push(
            "`primary` cannot be told from the page, so `--primary` has another color".into(),
        );
    }
    let used: IndexSet<_> = paints().filter_map(|(_, paint)| paint.name()).collect();
    let unused = tokens
        .colors
        .iter()
        .map(Token::name)
        .filter(|name| !used.contains(name));
    let other_groups = Group::ALL
        .into_iter()
        .filter(|&group| ![Group::Colors, Group::Components].contains(&group))
        .filter(|&group| tokens.count(group) > 0)
        .map(|group| -> &str { group.key() });
    job.note_left_out(
        "shadcn/ui has variables only for color roles, a font and a few radii; `css-tailwind` has the rest",
        other_groups.chain(unused),
    );
}

/// The radii, the font and the shadow, and then the colors.
fn variables<'a>(tokens: &'a Tokens, charts: &[&str], notation: Notation) -> Vec<Variable<'a>> {
    let palette = Palette::new(tokens, charts);
    let [_, body] = Roles::pick(tokens).fonts(tokens);
    let font = body.map(|stack| Variable::new("font-sans".to_owned(), &*stack.css, "typography"));
    let mut variables: Vec<_> = radius(tokens).into_iter().chain(font).collect();

    let mut paints = Vec::from_iter(palette.paints.clone());
    if notation == Notation::AsWritten {
        variables.extend(slots::shape_variables(tokens));
        paints.extend(slots::colors(tokens, &palette));
        paints.extend(palette.named("muted").map(|muted| (MUTED_TEXT, muted)));
    }
    variables.extend(paints.into_iter().map(|(name, paint)| {
        let (name, value) = match notation {
            Notation::AsWritten => (name, paint.css()),
            // The project adds an alpha of its own, so these have none.
            Notation::HslChannels => (
                if name == "sidebar" {
                    "sidebar-background"
                } else {
                    name
                },
                hsl_channels(paint.color.over(palette.page())),
            ),
        };
        let path = paint.token.map_or("colors", |token| &token.definition.path);
        Variable::new(name.to_owned(), value, path)
    }));
    variables
}

/// Menus and dialogs get their corners from it, so it is that of the design's own controls.
fn radius(tokens: &Tokens) -> Option<Variable<'_>> {
    let controls = [Control::Input, Control::Button, Control::Card].into_iter();
    let mut stated = controls.filter_map(|control| control.stated_radius(tokens));
    let mut names = ["lg", "md", "card", "standard", "base", "DEFAULT"].into_iter();
    let corners = || {
        tokens
            .rounded
            .iter()
            .filter(|own| controls::is_corner(&own.value))
    };
    let named = names.find_map(|name| corners().find(|own| own.name() == name));
    let radius = stated.find(|radius| controls::is_corner(radius)).or(named
        .or(controls::middle_radius(tokens))
        .map(|token| &token.value))?;
    let token = tokens
        .rounded
        .iter()
        .find(|own| own.value.css == radius.css);
    let path = token.map_or("components", |token| &token.definition.path);
    // shadcn/ui computes with it, which needs a unit.
    let length = if radius.css == "0" {
        "0px"
    } else {
        &radius.css
    };
    Some(Variable::new("radius".to_owned(), length, path))
}

/// One decimal is enough to give back the same eight bits.
pub(crate) fn hsl_channels(color: Rgba) -> String {
    let [red, green, blue] = color.rgb;
    let channels = AlphaColor::from_rgb8(red, green, blue)
        .convert::<Hsl>()
        .components;
    let [hue, saturation, lightness, _] =
        channels.map(|channel| (f64::from(channel) * 10.0).round() / 10.0);
    format!("{hue} {saturation}% {lightness}%")
}
