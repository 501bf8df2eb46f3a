//! `--map`: every use of a value becomes a token, although that changes how it looks.

use std::str::FromStr;

use super::agreement::{agrees, font_key, is_rounding_of};
use super::allowances::name_in;
use super::scale::{self, SAME_LENGTH};
use super::values::{Measure, Source, Value};
use super::{Context, replacement, safety};
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::span::{Edit, Span};
use crate::base::text::nearest;
use crate::export::shadcn;
use crate::scan::Syntax;
use crate::scan::classes::Class;
use crate::scan::tailwind::utility::Utility;
use crate::tokens::color::triplet_function;
use crate::tokens::{Definition, Design, Group, Property, Rgba, Tokens};

const GROUPS: [Group; 5] = [
    Group::Colors,
    Group::Typography,
    Group::Rounded,
    Group::Spacing,
    Group::Shadows,
];

#[derive(Clone)]
pub(crate) struct Mapping {
    /// A color, a length, a weight, a font, a shade such as `blue-700`, or a class.
    pub from: String,
    /// A token's path.
    pub to: String,
}

impl FromStr for Mapping {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let halves = text
            .rsplit_once('=')
            .map(|(from, to)| (from.trim(), to.trim_matches(['{', '}', ' '])));
        match halves {
            Some((from, to)) if !from.is_empty() && !to.is_empty() => Ok(Self {
                from: from.to_owned(),
                to: to.to_owned(),
            }),
            _ => Err("write a value and a token, as in `blue-700=colors.primary`"),
        }
    }
}

impl Mapping {
    /// Fails unless one of the designs has the token.
    pub(super) fn validate(&self, designs: &[Design]) -> Result<()> {
        let groups = designs
            .iter()
            .flat_map(|design| GROUPS.map(|group| design.tokens().definitions(group)));
        let paths: Vec<_> = groups.flatten().map(|own| &*own.path).collect();
        if paths.contains(&&*self.to) {
            return Ok(());
        }
        let is_its_name = |path: &&str| {
            path.split_once('.')
                .is_some_and(|(_, name)| name == self.to)
        };
        let meant = paths
            .iter()
            .copied()
            .find(is_its_name)
            .or(nearest(&self.to, paths));
        let hint = meant.map_or_else(
            || "`designmd explain` lists them".to_owned(),
            |meant| format!("did you mean {}?", code(meant)),
        );
        let token = code(&self.to);
        Err(Error::new(format!(
            "the design has no color, type style, radius, spacing or shadow {token}; {hint}"
        )))
    }

    /// `None` unless it is for this value. The inner value is `None` where nothing can be written in its place.
    pub(super) fn apply(&self, value: &Value<'_>, context: &Context<'_>) -> Option<Option<Edit>> {
        let policy = context.policy;
        let in_theme =
            |index: usize| self.target(&value.measure, &policy.design.themes[index].tokens);
        self.is_for(value, context).then_some(())?;
        let target = policy
            .matcher
            .theme_index(value.theme)
            .and_then(in_theme)
            .or(in_theme(0))?;
        let class = match value.source {
            // `[color:red]` is a declaration.
            Source::Literal(..) => replacement::arbitrary_class(value, context.file)
                .filter(|own| !own.utility.starts_with('[')),
            _ => context
                .class_at(value.span)
                .filter(|own| Span::of(own.utility, &context.file.text) == value.span),
        };
        Some(match class {
            Some(class) => in_class(class, value, &target, context),
            None => in_declaration(value, &target, context),
        })
    }

    fn target<'a>(&self, measure: &Measure, tokens: &'a Tokens) -> Option<Target<'a>> {
        let property = match measure {
            Measure::FontSize(_) => Property::FontSize,
            Measure::Weight(_) => Property::FontWeight,
            Measure::Font(_) => Property::FontFamily,
            _ => {
                let token = tokens
                    .simple(measure.group())
                    .into_iter()
                    .find(|own| own.definition.path == self.to)?;
                return Some(Target {
                    token: token.definition,
                    css: token.css,
                });
            }
        };
        let style = tokens
            .typography
            .iter()
            .find(|own| own.definition.path == self.to)?;
        Some(Target {
            token: &style.definition,
            css: style.value.get(property)?,
        })
    }

    fn is_for(&self, value: &Value<'_>, context: &Context<'_>) -> bool {
        let (from, written) = (&*self.from, value.written(context.file));
        let is_written_out = matches!(value.source, Source::Literal(..));
        let is_the_same = match &value.measure {
            _ if matches!(value.source, Source::Named) => name_in(written) == from,
            Measure::Color(color) if is_written_out => {
                Rgba::parse(from).is_some_and(|own| is_rounding_of(written, *color, own))
            }
            Measure::Color(_) => matches!(value.source, Source::Stock(shade, _) if shade == from),
            Measure::FontSize(pixels) | Measure::Radius(pixels) | Measure::Spacing(pixels) => {
                scale::pixels(from).is_some_and(|own| (own - pixels).abs() < SAME_LENGTH)
            }
            Measure::Weight(weight) => from.parse() == Ok(*weight),
            Measure::Font(stack) => stack
                .first()
                .is_some_and(|own| font_key(own) == font_key(from)),
            Measure::Shadow(shadow) => agrees(from, &shadow.css),
        };
        // `rounded-xl` stands for `rounded-tl-xl` too.
        let is_the_step = || {
            let (own, meant) = (Utility::parse(written), Utility::parse(from));
            own.value == meant.value && own.senses == meant.senses
        };
        is_the_same || written == from || matches!(value.source, Source::Step) && is_the_step()
    }
}

struct Target<'a> {
    token: &'a Definition,
    css: &'a str,
}

/// The opacity of a literal color, in percent, unless it is opaque.
fn opacity(value: &Value<'_>) -> Option<u32> {
    match (&value.measure, &value.source) {
        (Measure::Color(color), Source::Literal(..)) if !color.is_opaque() => {
            Some((f64::from(color.alpha) / 2.55).round() as u32)
        }
        _ => None,
    }
}

/// The token's own class, or else Tailwind's step with its value, or else its value in brackets.
fn in_class(
    class: Class<'_>,
    value: &Value<'_>,
    target: &Target<'_>,
    context: &Context<'_>,
) -> Option<Edit> {
    let theme = &context.theme;
    let old = theme.utility(class)?;
    let is_a_color = matches!(value.measure, Measure::Color(_));
    let opacity = opacity(value).filter(|_| class.modifier.is_none());
    let is_faded = opacity.is_some() || class.modifier.is_some();

    let own = theme
        .entry(Utility {
            value: &target.token.name,
            ..old
        })
        .filter(|entry| {
            let can_fade = theme
                .declaration_of(&entry.variable)
                .is_some_and(|own| safety::takes_opacity(own, context));
            match is_a_color {
                true => {
                    entry.property.ends_with("color") && !entry.is_stock && (can_fade || !is_faded)
                }
                false => theme
                    .value(entry, None)
                    .is_some_and(|css| agrees(target.css, &css)),
            }
        });
    let step =
        match own.filter(|_| !theme.is_fixed(&format!("{}-{}", old.prefix, target.token.name))) {
            Some(_) => Some(&*target.token.name),
            None => theme.step_with(old, |css| !is_a_color && agrees(target.css, css)),
        };
    let arbitrary = || {
        (!target.css.contains(['"', '\''])).then(|| format!("[{}]", target.css.replace(' ', "_")))
    };
    let step = step.map(str::to_owned).or_else(arbitrary)?;

    let hyphen = if old.value.is_empty() { "-" } else { "" };
    // Tailwind 3 has only the multiples of 5.
    let opacity = opacity.map(|own| {
        if own % 5 == 0 {
            format!("/{own}")
        } else {
            format!("/[{}]", f64::from(own) / 100.0)
        }
    });
    let span = Span::of(old.value, &context.file.text);
    Some(Edit::new(
        span,
        format!("{hyphen}{step}{}", opacity.unwrap_or_default()),
    ))
}

/// The token's variable where that reaches, or else its value.
fn in_declaration(value: &Value<'_>, target: &Target<'_>, context: &Context<'_>) -> Option<Edit> {
    let theme = &context.theme;
    let default = context.policy.design.tokens().simple(value.measure.group());
    let default = default
        .iter()
        .find(|own| own.definition.path == target.token.path)
        .map_or(target.css, |own| own.css);
    let variable = replacement::variable_for(
        target.token,
        value.measure.group(),
        |css| agrees(default, css),
        theme,
    );
    let Source::Literal(written, declaration) = value.source else {
        // The name inside a `var()`.
        return Some(Edit::new(value.span, theme.variable_name(variable?.1)?));
    };

    // A script's `14` for pixels, or a weight.
    let is_bare = !declaration.is_verbatim() || matches!(value.measure, Measure::Weight(_));
    if is_bare && value.span.slice(&context.file.text).parse::<f64>().is_ok() {
        let number = scale::pixels(target.css).or(target.css.parse().ok())?;
        return Some(Edit::new(value.span, number.to_string()));
    }
    if let Some(function) = triplet_function(written).filter(|_| declaration.is_verbatim()) {
        let color = Rgba::parse(target.css).filter(|_| opacity(value).is_none())?;
        let channels = match function {
            "hsl" => shadcn::hsl_channels(color),
            _ => color.rgb.map(|own| own.to_string()).join(" "),
        };
        let separator = if written.contains(',') { ", " } else { " " };
        return Some(Edit::new(value.span, channels.replace(' ', separator)));
    }
    let is_a_stack = matches!(value.measure, Measure::Font(_));
    if !declaration.is_verbatim() || written.starts_with('-') && !is_a_stack {
        return None;
    }

    // A variable must not come to refer to itself, directly or through another.
    let reaching = variable.filter(|&(home, own)| {
        let may_loop = declaration.is_variable() && own.value.contains("var(");
        !(is_a_stack || may_loop)
            && own.name != declaration.name
            && safety::reaches(value, own, home, context)
    });
    let css = match (
        reaching.and_then(|(_, own)| theme.variable_name(own)),
        opacity(value),
        &value.measure,
    ) {
        (Some(name), None, _) => format!("var({name})"),
        (Some(name), Some(percent), _) => {
            format!("color-mix(in srgb, var({name}) {percent}%, transparent)")
        }
        (None, Some(_), Measure::Color(old)) => Rgba {
            alpha: old.alpha,
            ..Rgba::parse(target.css)?
        }
        .to_string(),
        (None, ..) if is_a_stack => crate::tokens::font::families(target.css)
            .into_iter()
            .next()
            .filter(|own| is_plain(own))?,
        (None, ..) => Some(target.css)
            .filter(|css| !css.contains("var("))?
            .to_owned(),
    };
    let is_in_a_class = declaration.scope.syntax == Syntax::Utility;
    Some(Edit::new(
        value.span,
        if is_in_a_class {
            css.replace(' ', "_")
        } else {
            css
        },
    ))
}

/// Whether a font's name needs no quotes, which might close the string that it goes in.
fn is_plain(family: &str) -> bool {
    let is_a_word = |word: &str| {
        word.starts_with(char::is_alphabetic) && word.chars().all(char::is_alphanumeric)
    };
    family.split(' ').all(is_a_word)
}
