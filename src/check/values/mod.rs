//! The colors, lengths, weights, shadows and fonts that a file uses, in declarations or in classes.

mod classes;
mod declarations;

pub(super) use classes::numbered_step;

use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::span::Span;
use crate::scan::classes::Class;
use crate::scan::files::File;
use crate::scan::tailwind::{Version, defaults};
use crate::scan::theme::Theme;
use crate::scan::{Declaration, takes_a_color};
use crate::tokens::dimension::ROOT_FONT_PIXELS;
use crate::tokens::{Group, Rgba, Shadow, font};

pub(super) struct Value<'a> {
    pub span: Span,
    pub measure: Measure,
    pub source: Source<'a>,
    /// The theme that it is for, if it is for one.
    pub theme: Option<&'a str>,
    /// That of its rule, if it is in one.
    pub selector: &'a str,
}

impl<'a> Value<'a> {
    /// Only a literal has one.
    pub fn declaration(&self) -> Option<&'a Declaration> {
        match self.source {
            Source::Literal(_, declaration) => Some(declaration),
            _ => None,
        }
    }

    /// The literal, or the class.
    pub fn written<'t>(&self, file: &'t File) -> &'t str
    where
        'a: 't,
    {
        match self.source {
            Source::Literal(written, declaration) if !declaration.is_interpolated() => written,
            _ => self.span.slice(&file.text),
        }
    }

    /// A finding on a name is only an info, since the definition has one of its own.
    pub fn finding(&self, message: String) -> Diagnostic {
        let diagnostic = Diagnostic::new(self.span, message);
        match self.source {
            Source::Named => diagnostic.at_most(Severity::Info),
            _ => diagnostic,
        }
    }

    /// A shade of Tailwind's has a color in each version, and a design may be written from either.
    pub fn colors(&self) -> Vec<Rgba> {
        match (&self.source, &self.measure) {
            (Source::Stock(shade, _), _) => [Version::Three, Version::Four]
                .into_iter()
                .filter_map(|version| {
                    Rgba::parse(defaults::value(version, &format!("--color-{shade}"))?)
                })
                .collect(),
            (_, Measure::Color(color)) => vec![*color],
            _ => Vec::new(),
        }
    }

    pub fn is_in_a_shadow(&self) -> bool {
        match self.source {
            Source::Literal(_, own) => {
                ["shadow", "mask", "filter"]
                    .iter()
                    .any(|word| own.name.contains(word))
                    || own.is_variable() && Shadow::parse(&own.value).is_some()
            }
            Source::Stock(_, class) => class.is_some_and(|class| class.utility.contains("shadow-")),
            Source::Step | Source::Named => false,
        }
    }
}

#[derive(Clone)]
pub(super) enum Measure {
    Color(Rgba),
    /// These three are in pixels.
    FontSize(f64),
    Radius(f64),
    Spacing(f64),
    /// A stack.
    Font(Vec<String>),
    Weight(f64),
    Shadow(Shadow),
}

impl Measure {
    pub fn group(&self) -> Group {
        match self {
            Self::Color(_) => Group::Colors,
            Self::FontSize(_) | Self::Font(_) | Self::Weight(_) => Group::Typography,
            Self::Shadow(_) => Group::Shadows,
            Self::Radius(_) => Group::Rounded,
            Self::Spacing(_) => Group::Spacing,
        }
    }
}

pub(super) enum Source<'a> {
    /// This slice of a declaration's value.
    Literal(&'a str, &'a Declaration),
    /// A shade of Tailwind's palette, such as `blue-700`, with its class.
    Stock(&'a str, Option<Class<'a>>),
    /// Another of Tailwind's own steps, such as `text-sm`, with the value that the project gives it.
    Step,
    /// A class or a variable of the project.
    Named,
}

pub(super) fn of<'a>(file: &'a File, theme: &Theme<'_>) -> Vec<Value<'a>> {
    let mut values = declarations::values(file, theme);
    values.extend(classes::values(file, theme));
    values
}

pub(super) fn theme_of(class: Class<'_>) -> Option<&str> {
    class.variants().find(|variant| *variant == "dark")
}

/// An `em` or a percentage depends on where it is used.
pub(super) fn pixels(value: &str, theme: &Theme<'_>) -> Option<f64> {
    let length = crate::tokens::calc::length(value).filter(|length| length.unit != "em")?;
    let factor = if length.unit == "rem" {
        theme.root_pixels() / ROOT_FONT_PIXELS
    } else {
        1.0
    };
    Some(length.pixels()?.abs() * factor)
}

/// What kind of length a property takes.
fn length_kind(property: &str) -> Option<fn(f64) -> Measure> {
    let is_spacing = ["padding", "margin"]
        .iter()
        .any(|start| property.starts_with(start))
        || property.ends_with("gap");
    match property {
        _ if property.starts_with(['-', '$', '@']) => None,
        "font-size" => Some(Measure::FontSize),
        _ if property.starts_with("border") && property.ends_with("radius") => {
            Some(Measure::Radius)
        }
        _ => is_spacing.then_some(Measure::Spacing as fn(f64) -> Measure),
    }
}

/// What a property's whole value measures.
pub(super) fn measure(property: &str, value: &str, theme: &Theme<'_>) -> Option<Measure> {
    match (length_kind(property), property) {
        (Some(kind), _) => pixels(value, theme).map(kind),
        (_, "font-family") => Some(Measure::Font(font::families(value))),
        (_, "font-weight") => weight(value).map(Measure::Weight),
        (_, "box-shadow") => Shadow::parse_declared(value).map(Measure::Shadow),
        _ => Rgba::parse(value)
            .filter(|_| takes_a_color(property))
            .map(Measure::Color),
    }
}

pub(super) fn weight(value: &str) -> Option<f64> {
    let number = value
        .parse()
        .ok()
        .filter(|own| (1.0..=1000.0).contains(own));
    number.or_else(|| font::named_weight(value).map(f64::from))
}
