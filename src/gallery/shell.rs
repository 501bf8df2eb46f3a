//! The variables that the site's own stylesheets use, compiled from a design.

use std::path::Path;
use std::sync::LazyLock;

use crate::analysis::roles::{self, Roles};
use crate::base::error::{Error, Result};
use crate::export::{ExportOptions, Format, export};
use crate::preview::look::Look;
use crate::preview::typefaces::{self, Typefaces};
use crate::project::extends;
use crate::project::files::Source;
use crate::tokens::color::contrast::READABLE;
use crate::tokens::{Design, Rgba, Theme, Tokens};

static BUILT_IN: LazyLock<Design> =
    LazyLock::new(|| crate::compile(include_str!("../../design.md")));

/// A surface with more contrast to the page than this is a band, and no backdrop for code or labels.
const STRONGEST_SURFACE: f64 = 1.5;
/// The text's share in a surface that takes the place of such a one.
const SURFACE_TINT: f64 = 0.06;
/// In pixels. Rounder corners would cut into the swatches and panels of a guide.
const ROUNDEST: f64 = 12.0;

pub(super) fn css(custom: Option<&Path>) -> Result<String> {
    let mut css = export(&BUILT_IN, Format::CssVars, &ExportOptions::default())?.text;
    if let Some(path) = custom {
        let design = extends::compile(path, Source::read(path)?.text);
        if design.tokens().colors.is_empty() {
            return Err(Error::new(format!(
                "{} has no colors for the gallery's shell",
                path.display()
            )));
        }

        // A design that lacks one of the two modes keeps the built-in one.
        let [light, dark] = [false, true].map(|is_dark| {
            in_mode(&design.themes, is_dark)
                .or(in_mode(&BUILT_IN.themes, is_dark))
                .map(by_role)
                .unwrap_or_default()
        });
        css += &by_mode(&light, &dark);
    }
    Ok(css)
}

/// The rules that paint a guide in its design, for a `<style>` element. A design with one mode
/// shows it to everyone, and paper is always light.
pub(super) fn of_guide(themes: &[Theme], look: &Look) -> String {
    let [light, dark] =
        [false, true].map(|is_dark| colors(in_mode(themes, is_dark).unwrap_or(&themes[0].tokens)));
    let paper = colors(in_mode(themes, false).unwrap_or(BUILT_IN.tokens()));
    let (style, radius) = (&look.style, look.button_radius.min(ROUNDEST));
    let css = format!(
        ":root {{ {style} --guide-radius: {radius}px; }}\n{}\
         @media print {{ :root[data-theme], :root:not([data-theme]) {{ {paper} }} }}\n",
        by_mode(&light, &dark)
    );
    // Only the name of a font can have one, and there it must not end the element.
    css.replace('<', "\\3c ")
}

pub(super) fn has_both_modes(themes: &[Theme]) -> bool {
    in_mode(themes, false).and(in_mode(themes, true)).is_some()
}

fn by_mode(light: &str, dark: &str) -> String {
    format!(
        ":root, [data-theme=\"light\"] {{ {light} }}\n[data-theme=\"dark\"] {{ {dark} }}\n\
         @media (prefers-color-scheme: dark) {{ :root:not([data-theme]) {{ {dark} }} }}\n"
    )
}

fn in_mode(themes: &[Theme], is_dark: bool) -> Option<&Tokens> {
    let mut all = themes.iter().map(|theme| &theme.tokens);
    all.find(|tokens| roles::page(tokens).is_dark() == is_dark)
}

/// The shell's variables from any design's roles, whatever its tokens are called.
fn by_role(tokens: &Tokens) -> String {
    let [heading, body] = typefaces::of_roles(tokens, &Roles::pick(tokens))
        .map(|stack| Typefaces::default().css(stack));
    format!(
        "{}--typography-display-font-family: {heading}; --typography-body-font-family: {body};",
        colors(tokens)
    )
}

/// The shell's colors in a theme. It is the site's own interface, and stays readable in any design.
pub(super) fn colors(tokens: &Tokens) -> String {
    let scheme = Roles::pick(tokens).scheme;
    let [page, surface, text, muted, accent, _, border, danger] =
        scheme.roles().map(|(_, paint)| scheme.on_page(paint));
    let text = text.readable_on(page);
    let is_a_backdrop = |fill: &Rgba| {
        fill.contrast_on(page) <= STRONGEST_SURFACE && text.contrast_on(*fill) >= READABLE
    };
    let mut surfaces = [surface, page.mix(text, SURFACE_TINT)].into_iter();
    let surface = surfaces.find(is_a_backdrop).unwrap_or(page);

    let or_text = |color: Rgba| {
        let contrast = color.contrast_on(page).min(color.contrast_on(surface));
        if contrast >= READABLE { color } else { text }
    };
    let readable = |color: Rgba| or_text(color.readable_on(page).readable_on(surface));
    let usual = in_mode(&BUILT_IN.themes, page.is_dark()).unwrap_or(BUILT_IN.tokens());
    let status = |name| {
        let color = usual.colors.iter().find(|color| color.name() == name);
        color.map_or(text, |color| readable(color.value.rgba))
    };

    let colors = [
        ("background", page),
        ("raised", page),
        ("surface", surface),
        ("text", text),
        ("text-muted", readable(muted)),
        ("border", border),
        ("primary", or_text(accent)),
        ("on-primary", page),
        ("success", status("success")),
        ("warning", status("warning")),
        ("error", readable(danger)),
    ];
    let colors: String = colors
        .iter()
        .map(|(name, color)| format!("--color-{name}: {color}; "))
        .collect();
    let mode = if page.is_dark() { "dark" } else { "light" };
    // A bar or an outline needs far less contrast than text, so it can keep a brand's own color.
    let shows = accent.contrast_on(page) > STRONGEST_SURFACE;
    let mark = if shows { accent } else { text };
    format!("{colors}--guide-mark: {mark}; color-scheme: {mode}; ")
}
