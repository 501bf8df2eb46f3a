//! The token that a variable is named after, and whether their values agree.

use std::collections::HashMap;

use super::scale::{self, PILL_PIXELS};
use crate::analysis::roles;
use crate::base::span::Span;
use crate::base::text::words;
use crate::export::shadcn;
use crate::scan::files::File;
use crate::scan::naming::{self, Meaning};
use crate::scan::theme::{Theme, Themes};
use crate::scan::variables::first_use;
use crate::scan::{Declaration, Syntax};
use crate::tokens::{Definition, Design, Group, Mode, Rgba, Tokens, css, font, is_same_value};

/// A token's value in one theme.
#[derive(Clone, Copy)]
pub(crate) struct Expected<'a> {
    pub path: &'a str,
    pub css: &'a str,
    /// Where the value is written.
    span: Span,
    pub is_inferred: bool,
}

/// A variable that is named after a token.
pub(crate) struct Counterpart<'a> {
    pub expected: Expected<'a>,
    /// The variable's value, with other variables substituted.
    pub actual: String,
    pub agrees: bool,
    /// The token has no value of its own in the variable's theme.
    pub is_inherited: bool,
}

pub(crate) struct Counterparts<'a> {
    design: &'a Design,
    /// Of its default theme.
    mode: Mode,
    /// For each theme of the design.
    expected: Vec<HashMap<Meaning, Expected<'a>>>,
    /// What the `shadcn` export calls each color, which need not be its own name.
    shadcn: Vec<HashMap<&'static str, Expected<'a>>>,
}

impl<'a> Counterparts<'a> {
    pub fn new(design: &'a Design) -> Self {
        let themes = || design.themes.iter().map(|theme| &theme.tokens);
        Self {
            design,
            mode: roles::mode(design.tokens()),
            expected: themes().map(expected_values).collect(),
            shadcn: themes()
                .map(|tokens| shadcn_roles(tokens).collect())
                .collect(),
        }
    }

    /// The index of the design's theme that code in `theme` should follow, if it has one.
    pub fn theme_index(&self, theme: Option<&str>) -> Option<usize> {
        let named = self
            .design
            .themes
            .iter()
            .position(|own| own.name.as_deref() == theme.or(Some("")));
        let is_default = theme.is_none()
            || theme == Some(self.mode.name()) && self.design.themes[0].name.is_none();
        named.or(is_default.then_some(0))
    }

    /// Each variable of the whole page that is named after a token, with its file.
    pub fn in_project<'t>(
        &self,
        themes: &Themes<'t>,
    ) -> Vec<(&'t File, &'t Declaration, Counterpart<'a>)> {
        let named = |(file, each, theme)| Some((file, each, self.of(each, &theme)?));
        themes.globals().filter_map(named).collect()
    }

    /// The token that a variable is named after, with or without a prefix of the project's own.
    pub fn of(&self, declaration: &Declaration, code: &Theme<'_>) -> Option<Counterpart<'a>> {
        let scope = &declaration.scope;
        if !declaration.is_variable() || scope.is_conditional {
            return None;
        }
        let theme = self.theme_index(
            code.theme_of(declaration)
                .filter(|_| self.mode == Mode::Dark)
                .or(scope.theme.as_deref()),
        )?;
        let actual = code.resolve(&declaration.value, scope.theme.as_deref())?;

        let name = naming::bare(&declaration.name);
        let unprefixed = without_prefix(name).filter(|_| !scope.is_local);

        let find = |name| {
            let meaning = naming::meaning(name, &actual)?;
            Some((*self.expected[theme].get(&meaning)?, meaning))
        };
        let (own, meaning) = find(name).or_else(|| find(unprefixed?))?;
        let as_shadcn = self.shadcn[theme]
            .get(name)
            .filter(|role| agrees(role.css, &actual));
        let expected = as_shadcn.copied().unwrap_or(own);
        let by_default = self.expected[0].get(&meaning).filter(|_| theme > 0);
        // A design with one theme may describe the code's second, and leave out its first.
        let is_of_the_other_theme = || {
            let mut values = code
                .names_of_themes()
                .filter_map(|theme| code.variable(&declaration.name, Some(theme)));
            values.any(|other| agrees(expected.css, other.value.trim()))
        };
        if expected.is_inferred
            && self.expected.len() == 1
            && scope.is_global()
            && !agrees(expected.css, &actual)
            && is_of_the_other_theme()
        {
            return None;
        }
        let found = Counterpart {
            agrees: agrees(expected.css, &actual)
                || meaning.group == Group::Rounded
                    && [expected.css, &actual].into_iter().all(is_a_pill)
                || expected.is_inferred && starts_or_ends_at(expected.css, &actual)
                || self.also_gives(expected, &actual)
                || leaves_it_to_code(expected.css, declaration, &actual, code),
            is_inherited: by_default.is_some_and(|default| default.span == expected.span),
            expected,
            actual,
        };
        // When a script applies its variables is not known, and it is often for another theme.
        (found.agrees || scope.syntax != Syntax::Data || scope.is_global()).then_some(found)
    }

    /// Prose may give a color in OKLCH or HSL beside a hex that is only near it, a free font beside
    /// the one that it stands in for, and a choice of weights.
    fn also_gives(&self, token: Expected<'_>, actual: &str) -> bool {
        /// In bytes: the cells of a table's row on either side of the value.
        const NEARBY: usize = 80;
        let (text, span) = (&self.design.text, token.span);
        if !token.is_inferred || !span.is_own() {
            return false;
        }
        let before = &text[text.floor_char_boundary(span.start.saturating_sub(NEARBY))..span.start];
        let after = &text[span.end..text.floor_char_boundary(span.end + NEARBY)];
        let mut rest_of_cell = after
            .split(['|', '\n', ','])
            .next()
            .unwrap_or(after)
            .split_whitespace();
        if rest_of_cell.nth(1) == Some(actual) {
            return true;
        }
        let sides = before.rsplit('\n').take(1).chain(after.lines().take(1));
        let mut cells = sides.flat_map(|side| side.split(['|', '(', ')', '`', '*']));

        let family = font::families(actual)
            .into_iter()
            .next()
            .filter(|_| is_a_font(token.css));
        let wanted = css::function(actual)
            .map(|(_, channels)| channels)
            .or(family.as_deref());
        wanted.is_some_and(|wanted| {
            cells.any(|cell| cell.split_whitespace().eq(wanted.split_whitespace()))
        })
    }
}

impl<'a> Expected<'a> {
    fn new(definition: &'a Definition, css: &'a str, span: Span) -> Self {
        Self {
            path: &definition.path,
            css,
            span,
            is_inferred: definition.is_inferred,
        }
    }
}

/// `radius-md`, from `acme-radius-md`. A `drop-shadow` or an `icon-size` is another kind of value.
fn without_prefix(name: &str) -> Option<&str> {
    let (prefix, rest) = name.split_once('-')?;
    let (kind, _) = rest.split_once('-')?;
    let is_another_kind =
        ["drop", "inset", "text"].contains(&prefix) || ["text", "size"].contains(&kind);
    (naming::is_namespace(kind) && !is_another_kind).then_some(rest)
}

/// Whether `code` is fluid, and has the token's size at one of its ends.
fn starts_or_ends_at(token: &str, code: &str) -> bool {
    let fluid = css::function(code).filter(|(name, _)| name == "clamp");
    fluid.is_some_and(|(_, arguments)| {
        let mut ends = css::split(arguments, ',').into_iter().step_by(2);
        ends.any(|end| is_same_value(token, end))
    })
}

fn is_a_pill(radius: &str) -> bool {
    scale::pixels(radius).is_some_and(|pixels| pixels >= PILL_PIXELS)
}

/// A token such as `var(--font-body), serif` takes its value from the code.
fn leaves_it_to_code(token: &str, variable: &Declaration, actual: &str, code: &Theme<'_>) -> bool {
    first_use(token).is_some_and(|(_, name, _)| {
        let resolved = || code.resolve(token, variable.scope.theme.as_deref());
        name == variable.name || resolved().is_some_and(|token| agrees(&token, actual))
    })
}

pub(super) fn is_plainly_local(declaration: &Declaration) -> bool {
    let scope = &declaration.scope;
    declaration.is_variable() && scope.is_local && !scope.is_conditional && scope.theme.is_none()
}

/// The variables that a file's components give several values, such as a banner's `--accent` in
/// each tone. They only share a token's name.
pub(super) fn parameters(file: &File) -> foldhash::HashSet<&str> {
    let mut first_values = HashMap::new();
    let local = file
        .scan
        .declarations
        .iter()
        .filter(|each| is_plainly_local(each));
    local
        .filter(|each| *first_values.entry(&each.name).or_insert(&each.value) != &each.value)
        .map(|each| &*each.name)
        .collect()
}

/// The color that each of shadcn's variables is exported with.
fn shadcn_roles(tokens: &Tokens) -> impl Iterator<Item = (&'static str, Expected<'_>)> {
    let paints = shadcn::Palette::new(tokens, &[]).paints.into_iter();
    paints
        .filter(|(name, _)| !name.starts_with("chart-"))
        .filter_map(|(name, paint)| {
            let token = paint.token?;
            Some((
                name,
                Expected::new(&token.definition, &token.value.css, token.span),
            ))
        })
}

fn expected_values(tokens: &Tokens) -> HashMap<Meaning, Expected<'_>> {
    let mut values = HashMap::new();
    for group in Group::ALL {
        let in_theme = tokens
            .simple(group)
            .into_iter()
            .filter(|token| token.definition.usage.is_for(tokens.mode));
        for token in in_theme {
            let meaning = Meaning {
                group,
                name: token.definition.name.to_string(),
                property: None,
            };
            values.insert(
                meaning,
                Expected::new(token.definition, token.css, token.span),
            );
        }
    }

    for style in &tokens.typography {
        for field in &style.value.fields {
            let meaning = Meaning {
                group: Group::Typography,
                name: style.name().to_owned(),
                property: Some(field.property),
            };
            values.insert(
                meaning,
                Expected::new(&style.definition, &field.css, field.span),
            );
        }
    }
    values
}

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
    let mut words = words(family);
    words.retain(|word| !CUTS.contains(&&**word) && !SCRIPTS.contains(&&**word));
    words.concat()
}
