//! The values that declarations write out, or take from a variable.

use std::cell::LazyCell;

use foldhash::HashSet;

use super::{Measure, Source, Value, length_kind, measure, pixels, theme_of, weight};
use crate::base::text::{has_word_in, words};
use crate::scan::classes::Class;
use crate::scan::files::File;
use crate::scan::theme::Theme;
use crate::scan::variables::first_use;
use crate::scan::{Declaration, Syntax, naming};
use crate::tokens::color::{is_stock_shade, triplet_function};
use crate::tokens::{Group, Length, Property, Rgba, Shadow, css, font};

pub(super) fn values<'a>(file: &'a File, theme: &Theme<'_>) -> Vec<Value<'a>> {
    let mut values = Vec::new();
    let operands = LazyCell::new(|| operands(file));
    let declarations = file.scan.declarations.iter();
    for declaration in declarations
        .filter(|each| !matches!(each.scope.syntax, Syntax::Descriptor | Syntax::Borrowed))
    {
        let start = values.len();
        let is_a_length =
            declaration.is_variable() && Length::parse(declaration.value.trim()).is_some();
        if !(is_a_length && operands.contains(&*declaration.name)) {
            literals(declaration, theme, &mut values);
        }
        values.extend(variable(declaration, theme));
        if declaration.scope.syntax == Syntax::Utility {
            let class = Class::parse(&file.text[declaration.scope.block..declaration.span.start]);
            values[start..]
                .iter_mut()
                .for_each(|value| value.theme = theme_of(class));
        }
    }
    values
}

/// The variables that a file only computes with, and so never paints as they are.
fn operands(file: &File) -> HashSet<&str> {
    let (mut computed, mut plain) = (HashSet::default(), HashSet::default());
    for declaration in &file.scan.declarations {
        let uses = if declaration.value.contains("calc(") {
            &mut computed
        } else {
            &mut plain
        };
        uses.extend(declaration.required_variables());
    }
    &computed - &plain
}

fn literals<'a>(declaration: &'a Declaration, theme: &Theme<'_>, values: &mut Vec<Value<'a>>) {
    let (name, whole) = (&*declaration.name, declaration.value.trim());
    let mut add = |written: &'a str, measure| {
        values.push(Value {
            span: declaration.span_of(written),
            measure,
            source: Source::Literal(written, declaration),
            theme: theme.theme_of(declaration),
            selector: &declaration.scope.selector,
        });
    };

    for (written, color) in declaration.colors() {
        add(written, Measure::Color(color));
    }
    if declaration.is_variable()
        && let Some(function) = triplet_function(whole)
        && let Some(color) = Rgba::parse(&format!("{function}({whole})"))
    {
        add(whole, Measure::Color(color));
    }

    let (size, stack) = match name {
        "font" => font_shorthand(whole).unzip(),
        _ => (
            None,
            (name == "font-family" || defines_a_font(declaration)).then_some(whole),
        ),
    };
    let lengths = length_kind(name)
        .or_else(|| defined_length(declaration))
        .map(|kind| (kind, css::split(whole, ' ')));
    let lengths =
        lengths.or(size.map(|size| (Measure::FontSize as fn(f64) -> Measure, vec![size])));
    if let Some((kind, parts)) = lengths {
        // Fluid spacing is layout, and has no steps.
        let has_ends = !matches!(kind(0.0), Measure::Spacing(_));
        let parts = parts
            .into_iter()
            .flat_map(|part| match css::function(part) {
                Some((name, arguments)) if name == "clamp" && has_ends => {
                    css::split(arguments, ',').into_iter().step_by(2).collect()
                }
                _ => vec![part],
            });
        for part in parts.filter(|part| Length::parse(part).is_some()) {
            pixels(part, theme)
                .into_iter()
                .for_each(|pixels| add(part, kind(pixels)));
        }
    }
    let written_weight = match name {
        "font" => size.and_then(|size| weight_before(size, whole)),
        _ => (name == "font-weight" || defines(declaration, "weight")).then_some(whole),
    };
    if let Some(written) = written_weight
        && let Some(weight) = weight(written)
    {
        add(written, Measure::Weight(weight));
    }
    if name == "box-shadow"
        || defines(declaration, "shadow") && !name.contains("text-") && !name.contains("drop-")
    {
        let shadow = Shadow::parse_declared(whole).filter(|_| !whole.starts_with("var("));
        shadow
            .into_iter()
            .for_each(|shadow| add(whole, Measure::Shadow(shadow)));
    }
    if let Some(stack) = stack
        && let Some(&first) = css::split(stack, ',').first()
        && first.starts_with(|c: char| c.is_alphabetic() || c == '"' || c == '\'')
        && !first.contains(|c: char| c == '(' || c.is_control())
    {
        add(first, Measure::Font(font::families(stack)));
    }
}

fn defines(declaration: &Declaration, word: &str) -> bool {
    declaration.is_variable() && declaration.name.contains(word)
}

/// The `bold` of `italic bold 14px Karla`.
fn weight_before<'a>(size: &str, shorthand: &'a str) -> Option<&'a str> {
    let before = &shorthand[..crate::base::span::range_of(size, shorthand).start];
    before
        .split_whitespace()
        .find(|&word| word != "normal" && weight(word).is_some())
}

/// What a variable such as `--radius-card` holds. One that is named for a spacing is often layout.
fn defined_length(declaration: &Declaration) -> Option<fn(f64) -> Measure> {
    let value = declaration.value.trim();
    let is_fixed = declaration.is_variable() && !declaration.scope.is_conditional;
    if !is_fixed || Length::parse(value).is_none() && !value.starts_with("clamp(") {
        return None;
    }
    let meaning = naming::meaning(naming::bare(&declaration.name), value)?;
    match (meaning.group, meaning.property) {
        (Group::Rounded, _) => Some(Measure::Radius),
        (_, Some(Property::FontSize)) => Some(Measure::FontSize),
        _ => None,
    }
}

fn defines_a_font(declaration: &Declaration) -> bool {
    let name = naming::bare(&declaration.name);
    let is_a_stack = || {
        let meaning = naming::meaning(&words(name).join("-"), &declaration.value);
        meaning.is_some_and(|meaning| {
            meaning.group == Group::Typography && meaning.property == Some(Property::FontFamily)
        })
    };
    declaration.is_variable()
        && name.contains("font")
        && !has_word_in(
            name,
            &["settings", "feature", "features", "variant", "variation"],
        )
        && is_a_stack()
}

/// The size and the stack in `bold 14px/1.4 Karla, serif`.
fn font_shorthand(value: &str) -> Option<(&str, &str)> {
    let mut words = css::split(value, ' ').into_iter();
    let (word, size) = words.find_map(|word| {
        let size = word.split('/').next()?;
        Length::parse(size)
            .filter(|size| !size.unit.is_empty())
            .map(|_| (word, size))
    })?;
    let rest = &value[crate::base::span::range_of(word, value).end..];
    Some((size, rest.trim_start()))
}

/// The value of a declaration that takes it from a variable.
fn variable<'a>(declaration: &'a Declaration, theme: &Theme<'_>) -> Option<Value<'a>> {
    let (_, name, _) = first_use(&declaration.value).filter(|_| !declaration.is_variable())?;
    let own_theme = declaration.scope.theme.as_deref();
    let shade = name
        .strip_prefix("--color-")
        .filter(|shade| is_stock_shade(shade));
    let (value, source) = match (theme.resolve(&declaration.value, own_theme), shade) {
        (None, Some(shade)) if theme.tailwind().is_some() => {
            (theme.stock(name)?.to_owned(), Source::Stock(shade, None))
        }
        (resolved, _) => (resolved?, Source::Named),
    };
    Some(Value {
        span: declaration.span_of(name),
        measure: measure(&declaration.name, &value, theme)?,
        source,
        theme: own_theme,
        selector: &declaration.scope.selector,
    })
}
