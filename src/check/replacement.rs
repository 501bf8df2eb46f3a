//! What the project calls a token.

use std::cmp::Reverse;

use super::allowances::TAILWIND_STEP;
use super::values::{Measure, Source, Value, pixels};
use super::{Context, safety};
use crate::base::span::{Edit, Span};
use crate::base::text::words;
use crate::scan::classes::Class;
use crate::scan::files::File;
use crate::scan::naming;
use crate::scan::tailwind::utility::Utility;
use crate::scan::theme::Theme;
use crate::scan::{Declaration, Syntax};
use crate::tokens::{Definition, Group, Rgba};

pub(super) struct Replacement {
    /// The class or the `var()`, to show.
    pub name: String,
    /// `None` where it might paint something else.
    pub edit: Option<Edit>,
}

/// The project's name for `token`, in the notation of `value`.
pub(super) fn find(
    value: &Value<'_>,
    token: &Definition,
    context: &Context<'_>,
) -> Option<Replacement> {
    match value.source {
        Source::Literal(_, declaration) if declaration.scope.syntax == Syntax::Utility => {
            as_class(value, arbitrary_class(value, context.file)?, token, context)
        }
        Source::Literal(..) => as_variable(value, token, context),
        Source::Stock(_, class) => as_class(value, class?, token, context),
        Source::Step | Source::Named => None,
    }
}

/// The class whose brackets hold the value, and nothing else.
pub(super) fn arbitrary_class<'a>(value: &Value<'_>, file: &'a File) -> Option<Class<'a>> {
    let Source::Literal(_, declaration) = value.source else {
        return None;
    };
    let is_whole = declaration.scope.syntax == Syntax::Utility && value.span == declaration.span;
    let (span, _) = file
        .scan
        .class_at(declaration.scope.block)
        .filter(|_| is_whole)?;
    Some(Class::parse(span.slice(&file.text)))
}

/// A variable or a theme's entry with this very value. Of several, the one named most like `name`.
pub(super) fn twin<'a>(
    value: &Value<'_>,
    name: &str,
    context: &Context<'a>,
) -> Option<&'a Declaration> {
    // What another component declares may not be on this one's page.
    let is_loaded = |file: &File| file.language.is_stylesheet() || std::ptr::eq(file, context.file);
    let variables = context
        .theme
        .own_variables()
        .filter(|(file, _)| is_loaded(file))
        .map(|(_, each)| each);
    let forms = value.colors();
    let is_the_same = |each: &&Declaration| {
        let css = each.value.trim();
        let group = || naming::meaning(naming::bare(&each.name), css).map(|meaning| meaning.group);
        match value.measure {
            Measure::Color(_) => Rgba::parse(css).is_some_and(|color| forms.contains(&color)),
            _ => is_equal(css, value, context) && group() == Some(value.measure.group()),
        }
    };
    let same = variables.chain(context.theme.entries()).filter(is_the_same);
    let shared_words = |other: &str| {
        let own = words(name);
        words(other)
            .iter()
            .filter(|word| own.contains(word))
            .count()
    };
    // The first that a file declares is the most basic.
    same.min_by_key(|each| {
        (
            Reverse(shared_words(&each.name)),
            each.span.start,
            &each.name,
        )
    })
}

/// Tailwind's own class for the length in an arbitrary one, as `text-xs` is for `text-[12px]`.
pub(super) fn stock_class(value: &Value<'_>, context: &Context<'_>) -> Option<String> {
    let (class, theme) = (arbitrary_class(value, context.file)?, &context.theme);
    let old = theme.utility(class)?;
    let step = match value.measure {
        Measure::Spacing(pixels) => Some(pixels / TAILWIND_STEP)
            .filter(|steps| steps.fract() == 0.0)?
            .to_string(),
        _ => theme
            .step_with(old, |css| is_equal(css, value, context))?
            .to_owned(),
    };
    Some([class.utility.strip_suffix(old.value)?, &step].concat())
}

/// Whether `css` is exactly the value.
pub(super) fn is_equal(css: &str, value: &Value<'_>, context: &Context<'_>) -> bool {
    match value.measure {
        Measure::Color(color) => Rgba::parse(css) == Some(color),
        Measure::FontSize(own) | Measure::Radius(own) | Measure::Spacing(own) => {
            pixels(css, &context.theme) == Some(own)
        }
        Measure::Font(_) | Measure::Weight(_) | Measure::Shadow(_) => false,
    }
}

/// The project's variable that is named after a token and whose value `fits`, with its file.
pub(super) fn variable_for<'a>(
    token: &Definition,
    group: Group,
    fits: impl Fn(&str) -> bool,
    theme: &Theme<'a>,
) -> Option<(&'a File, &'a Declaration)> {
    let is_the_token = |each: &Declaration, css: &str| {
        let meaning = naming::meaning(naming::bare(&each.name), css);
        meaning.is_some_and(|own| own.group == group && own.name == token.name) && fits(css)
    };
    let named = theme.own_variables().filter(|(_, each)| {
        let is_css = each.name.starts_with("--") && !each.scope.syntax.is_config();
        let css = || theme.resolve_as_written(&each.value, None);
        is_css
            && each.name.contains(&*token.name)
            && css().is_some_and(|css| is_the_token(each, &css))
    });
    named.min_by_key(|(_, each)| each.scope.syntax == Syntax::Theme)
}

fn as_variable(
    value: &Value<'_>,
    token: &Definition,
    context: &Context<'_>,
) -> Option<Replacement> {
    let theme = &context.theme;
    let fits = |css: &str| is_equal(css, value, context);
    let (file, variable) = variable_for(token, value.measure.group(), fits, theme)?;
    let name = format!(
        "var({})",
        theme
            .variable_name(variable)
            .unwrap_or(variable.name.clone())
    );
    let is_safe = safety::allows_variable(value, variable, file, context);
    Some(Replacement {
        edit: is_safe.then(|| Edit::new(value.span, &name)),
        name,
    })
}

fn as_class(
    value: &Value<'_>,
    class: Class<'_>,
    token: &Definition,
    context: &Context<'_>,
) -> Option<Replacement> {
    let theme = &context.theme;
    let old = theme.utility(class)?;
    let new = Utility {
        value: &token.name,
        ..old
    };
    let entry = theme
        .entry(new)
        .filter(|entry| !entry.is_stock || !matches!(value.measure, Measure::Color(_)))?;
    theme
        .value(&entry, None)
        .filter(|css| is_equal(css, value, context) || matches!(value.source, Source::Stock(..)))?;
    let span = Span::of(old.value, &context.file.text);
    let name = format!("{}{}", class.utility.strip_suffix(old.value)?, token.name);

    let is_safe = safety::allows_class(value, class, new, &entry, context);
    Some(Replacement {
        edit: is_safe.then(|| Edit::new(span, &*token.name)),
        name,
    })
}
