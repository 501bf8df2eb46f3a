//! Whether a value is on the design.

use super::Context;
use super::counterparts::agrees;
use super::purpose::{
    fits_something, is_about_icons, is_for_a_scrollbar, is_for_an_icon, is_in_a_drawing,
};
use super::rules::off_spacing;
use super::scale::Scale;
use super::values::{Measure, Source, Value};
use crate::analysis::roles::COLORFUL;
use crate::scan::tailwind::{Version, defaults};
use crate::scan::{Declaration, Syntax, artwork};
use crate::tokens::{Rgba, Shadow, font};

/// A radius of this many pixels or more is meant to round its box fully.
const PILL_PIXELS: f64 = 99.0;
/// A length of this many pixels or fewer is a hairline or a nudge, and no step of a scale.
const HAIRLINE_PIXELS: f64 = 1.0;
const CSS_KEYWORDS: [&str; 5] = ["inherit", "initial", "unset", "revert", "none"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    On,
    Off,
    /// The design has nothing to say about it.
    Exempt,
}

impl Verdict {
    fn on_if(is_on: bool) -> Self {
        if is_on { Self::On } else { Self::Off }
    }

    fn unless(self, is_excused: impl FnOnce() -> bool) -> Self {
        if self == Self::Off && is_excused() {
            Self::Exempt
        } else {
            self
        }
    }
}

pub(super) fn judge(value: &Value<'_>, context: &Context<'_>) -> Verdict {
    let standard = context.standard;
    let on_scale = |scale: &Scale<'_>, pixels: f64| match pixels {
        _ if scale.is_empty() || pixels <= HAIRLINE_PIXELS => Verdict::Exempt,
        _ => Verdict::on_if(scale.allows(pixels)),
    };
    match value.measure {
        Measure::Color(color) => judge_color(value, color, context),
        // Type and spacing are the reader's there, and only the colors carry the design.
        _ if is_elsewhere(value, context) => Verdict::Exempt,
        Measure::FontSize(_) | Measure::Font(_) if is_for_an_icon(value, context) => {
            Verdict::Exempt
        }
        Measure::FontSize(_) if is_in_a_drawing(value, context) => Verdict::Exempt,
        Measure::FontSize(pixels) => {
            on_scale(&standard.sizes, pixels).unless(|| standard.states_a_size(pixels))
        }
        Measure::Radius(pixels) if pixels >= PILL_PIXELS || is_for_a_scrollbar(value, context) => {
            Verdict::Exempt
        }
        Measure::Radius(pixels) => {
            on_scale(&standard.radii, pixels).unless(|| standard.states_a_radius(pixels))
        }
        Measure::Spacing(pixels) => match on_scale(&standard.spacing, pixels) {
            Verdict::Off => judge_unlisted_spacing(value, pixels, context),
            verdict => verdict,
        },
        Measure::Font(ref stack) => judge_font(stack, context),
    }
}

/// Whether it is for something other than the app's own pages, such as an email.
pub(super) fn is_elsewhere(value: &Value<'_>, context: &Context<'_>) -> bool {
    let is_embedded =
        matches!(value.source, Source::Literal(_, each) if each.scope.syntax == Syntax::Embedded);
    is_embedded || context.file.scan.is_detached
}

pub(super) fn is_shading(declaration: &Declaration) -> bool {
    ["shadow", "mask", "filter"]
        .iter()
        .any(|word| declaration.name.contains(word))
        || declaration.is_variable() && Shadow::parse(&declaration.value).is_some()
}

/// The values that a shade has in Tailwind 3 and 4. A design may have been written from either.
pub(super) fn stock_colors(shade: &str) -> impl Iterator<Item = Rgba> {
    let values = [Version::Three, Version::Four]
        .map(|version| defaults::value(version, &format!("--color-{shade}")));
    values.into_iter().flatten().filter_map(Rgba::parse)
}

fn judge_color(value: &Value<'_>, color: Rgba, context: &Context<'_>) -> Verdict {
    let standard = context.standard;
    let is_gray = || color.lch().chroma < COLORFUL;
    let (is_on, is_exempt) = match value.source {
        Source::Literal(written, declaration) => {
            let names = [&declaration.scope.selector, &declaration.name];
            let is_artwork = artwork::is_a_picture(&declaration.value)
                || names.iter().any(|name| artwork::names_a_brand(name));
            let is_a_shadow = || !color.is_opaque() && is_shading(declaration) && is_gray();
            let is_never_painted = || {
                let variable = declaration.fallback_for(written);
                variable.is_some_and(|name| context.theme.variable(name, None).is_some())
            };
            (
                standard.has_color(written, color),
                is_artwork || is_a_shadow() || is_never_painted(),
            )
        }
        Source::Stock(shade, class) => (
            stock_colors(shade).any(|color| standard.has_color("", color)),
            class.is_some_and(|class| class.utility.contains("shadow-")) && is_gray(),
        ),
        Source::Named => (standard.has_color("", color), false),
    };

    let is_ink = color.alpha == 0 || [Rgba::BLACK, Rgba::WHITE].contains(&color.opaque());
    if !is_on && (is_exempt || is_ink || standard.design.tokens().colors.is_empty()) {
        Verdict::Exempt
    } else {
        Verdict::on_if(is_on)
    }
}

fn judge_unlisted_spacing(value: &Value<'_>, pixels: f64, context: &Context<'_>) -> Verdict {
    let is_asked = off_spacing::is_on(context.settings);
    match is_asked.then(|| context.standard.rhythm()).flatten() {
        Some(rhythm) if rhythm.is_on_the_grid(pixels) => Verdict::On,
        Some(rhythm) if rhythm.rules_out(pixels) && !fits_something(value, pixels, context) => {
            Verdict::Off
        }
        _ => Verdict::Exempt,
    }
}

/// Whether the design names a variable in place of a font, and the code gives it this one.
fn is_behind_a_variable(family: &str, context: &Context<'_>) -> bool {
    let own = context.standard.first_families();
    let variables = own.iter().filter(|own| own.starts_with("var("));
    let mut resolved = variables.filter_map(|variable| context.theme.resolve(variable, None));
    resolved.any(|stack| agrees(&stack, family))
}

fn judge_font(stack: &[String], context: &Context<'_>) -> Verdict {
    let (standard, Some(first)) = (context.standard, stack.first()) else {
        return Verdict::Exempt;
    };
    if standard.has_font(first) || is_behind_a_variable(first, context) {
        return Verdict::On;
    }

    let is_for_code = stack
        .iter()
        .any(|family| family.to_lowercase().contains("mono"));
    let is_no_choice =
        font::is_generic(first) || CSS_KEYWORDS.contains(&&**first) || is_about_icons(first);
    let is_free = !standard.has_fonts() || is_for_code && !standard.has_a_font_for_code();
    if is_no_choice || is_free {
        Verdict::Exempt
    } else {
        Verdict::Off
    }
}
