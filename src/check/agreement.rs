//! Whether a value in the code is a token's, however each is written.

use super::scale::{self, PILL_PIXELS};
use super::token_match::Expected;
use crate::base::text::words;
use crate::scan::Declaration;
use crate::scan::theme::Theme;
use crate::scan::variables::first_use;
use crate::tokens::{Design, Rgba, css, font, is_same_value};

/// Whether code has a token's value. It may round a color, and add fallbacks to a font.
pub(crate) fn agrees(token: &str, code: &str) -> bool {
    let is_rounded = Rgba::parse(token)
        .zip(Rgba::parse(code))
        .is_some_and(|(token, color)| {
            is_rounding_of(code, color, token) && token.alpha.abs_diff(color.alpha) <= 1
        });
    let first_family = |stack: &str| font::families(stack).first().map(|family| font_key(family));
    is_same_value(token, code)
        || is_rounded
        || is_a_font(token) && first_family(token) == first_family(code)
}

fn is_a_font(value: &str) -> bool {
    value.starts_with(|c: char| c.is_alphabetic() || c == '"' || c == '-') && !value.contains('(')
}

/// Notations such as `hsl()` with whole numbers cannot hit every color exactly.
pub(crate) fn is_rounding_of(written: &str, color: Rgba, token: Rgba) -> bool {
    let is_exact_notation = written.starts_with('#') || written.starts_with("rgb");
    color.rgb == token.rgb || !is_exact_notation && is_near(color, token)
}

/// Whether two colors differ by no more than such a rounding.
pub(super) fn is_near(color: Rgba, token: Rgba) -> bool {
    const ROUNDING: u8 = 2;
    let mut channels = color.rgb.iter().zip(token.rgb);
    channels.all(|(own, other)| own.abs_diff(other) <= ROUNDING)
}

/// `Inter Variable`, `InterVar` and `inter` are one font, and so is its companion for another script.
pub(crate) fn font_key(family: &str) -> String {
    const CUTS: [&str; 7] = [
        "variable", "var", "vf", "fallback", "regular", "medium", "bold",
    ];
    const SCRIPTS: [&str; 8] = [
        "arabic",
        "hebrew",
        "thai",
        "devanagari",
        "jp",
        "kr",
        "sc",
        "tc",
    ];
    // `next/font` calls it `__Inter_a1b2c3`.
    let hashed = family
        .strip_prefix("__")
        .and_then(|own| own.rsplit_once('_'));
    let mut words = words(hashed.map_or(family, |(name, _)| name));
    words.retain(|word| !CUTS.contains(&&**word) && !SCRIPTS.contains(&&**word));
    words.concat()
}

/// Prose is looser than a token. Beside a value it may give a choice (`500 or 600`), a color in
/// OKLCH that its hex is only near, or a free font to stand in.
pub(super) fn prose_allows(design: &Design, token: Expected<'_>, code: &str) -> bool {
    let [before, after] = line_around(design, token);
    let rest_of_cell = after.split(['|', ',']).next().unwrap_or(after);
    let is_the_other_choice = rest_of_cell.split_whitespace().nth(1) == Some(code);

    let family = font::families(code)
        .into_iter()
        .next()
        .filter(|_| is_a_font(token.css));
    let wanted = css::function(code)
        .map(|(_, channels)| channels)
        .or(family.as_deref());
    let mut cells = [before, after]
        .into_iter()
        .flat_map(|side| side.split(['|', '(', ')', '`', '*']));
    let is_in_a_cell = wanted.is_some_and(|wanted| {
        cells.any(|cell| cell.split_whitespace().eq(wanted.split_whitespace()))
    });

    is_the_other_choice || is_in_a_cell || starts_or_ends_at(token.css, code)
}

/// What stands before and after a token's value, on its line.
fn line_around<'a>(design: &'a Design, token: Expected<'_>) -> [&'a str; 2] {
    /// In bytes: the cells of a table's row on either side of the value.
    const NEARBY: usize = 80;
    let (text, span) = (&design.text, token.span);
    if !span.is_own() {
        return [""; 2];
    }
    let before = &text[text.floor_char_boundary(span.start.saturating_sub(NEARBY))..span.start];
    let after = &text[span.end..text.floor_char_boundary(span.end + NEARBY)];
    [before.rsplit('\n').next(), after.lines().next()].map(Option::unwrap_or_default)
}

/// Whether `code` is fluid, and has the token's size at one of its ends.
fn starts_or_ends_at(token: &str, code: &str) -> bool {
    let fluid = css::function(code).filter(|(name, _)| name == "clamp");
    fluid.is_some_and(|(_, arguments)| {
        let mut ends = css::split(arguments, ',').into_iter().step_by(2);
        ends.any(|end| is_same_value(token, end))
    })
}

pub(super) fn are_pills(token: &str, code: &str) -> bool {
    [token, code]
        .iter()
        .all(|radius| scale::pixels(radius).is_some_and(|pixels| pixels >= PILL_PIXELS))
}

/// A token such as `var(--font-body), serif` takes its value from the code.
pub(super) fn leaves_it_to_code(
    token: &str,
    variable: &Declaration,
    actual: &str,
    code: &Theme<'_>,
) -> bool {
    first_use(token).is_some_and(|(_, name, _)| {
        let resolved = || code.resolve(token, variable.scope.theme.as_deref());
        name == variable.name || resolved().is_some_and(|token| agrees(&token, actual))
    })
}
