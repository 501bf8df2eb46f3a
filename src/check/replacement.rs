//! What the project calls a token, and when that name can take a literal's place unseen.

use std::cmp::Reverse;

use super::Context;
use super::stated::TAILWIND_STEP;
use super::values::{Measure, Source, Value, pixels};
use super::verdict::painted_colors;
use crate::base::span::{Edit, Span, range_of};
use crate::base::text::words;
use crate::scan::classes::Class;
use crate::scan::files::File;
use crate::scan::naming::{self, Meaning};
use crate::scan::tailwind::Version;
use crate::scan::tailwind::utility::Utility;
use crate::scan::{Declaration, Syntax};
use crate::tokens::dimension::ROOT_FONT_PIXELS;
use crate::tokens::{Definition, Rgba};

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
        Source::Literal(written, declaration) => {
            as_variable(value, written, declaration, token, context)
        }
        Source::Stock(_, class) => as_class(value, class?, token, context),
        Source::Named => None,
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
    let forms = painted_colors(value);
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
    const STEPS: [&str; 13] = [
        "xs", "sm", "base", "md", "lg", "xl", "2xl", "3xl", "4xl", "5xl", "6xl", "7xl", "8xl",
    ];
    let (class, theme) = (arbitrary_class(value, context.file)?, &context.theme);
    let old = theme.utility(class)?;
    let has_the_value = |step: &&str| {
        let css = theme
            .entry(Utility { value: step, ..old })
            .and_then(|entry| theme.value(&entry, None));
        css.is_some_and(|css| is_equal(&css, value, context))
    };

    let step = match value.measure {
        Measure::Spacing(pixels) => Some(pixels / TAILWIND_STEP)
            .filter(|steps| steps.fract() == 0.0)?
            .to_string(),
        _ => STEPS.into_iter().find(has_the_value)?.to_owned(),
    };
    Some([class.utility.strip_suffix(old.value)?, &step].concat())
}

/// Whether `css` is exactly the value.
fn is_equal(css: &str, value: &Value<'_>, context: &Context<'_>) -> bool {
    match value.measure {
        Measure::Color(color) => Rgba::parse(css) == Some(color),
        Measure::FontSize(own) | Measure::Radius(own) | Measure::Spacing(own) => {
            pixels(css, &context.theme) == Some(own)
        }
        Measure::Font(_) => false,
    }
}

/// The default theme and every other that the project's variables have.
fn themes<'a>(context: &'a Context<'_>) -> impl Iterator<Item = Option<&'a str>> {
    context.theme.names_of_themes().map(Some).chain([None])
}

/// Whether a declaration, and each variable that it goes through, has one value everywhere in a theme.
fn is_steady(declaration: &Declaration, context: &Context<'_>) -> bool {
    let next = |each: &&Declaration| {
        let (_, name, _) = crate::scan::variables::first_use(&each.value)?;
        context
            .theme
            .variable(name, None)
            .filter(|next| !std::ptr::eq(*next, *each))
    };
    let mut chain =
        std::iter::successors(Some(declaration), next).take(crate::base::limits::NESTING);
    chain.all(|each| !context.theme.is_overridden(&each.name))
}

/// Whether the literal is one that sRGB holds exactly. Two wider colors can clip to the same one.
fn is_exact(css: &str, value: &Value<'_>) -> bool {
    !matches!(value.measure, Measure::Color(_))
        || css.starts_with('#')
        || css.starts_with("rgb")
        || css.starts_with("hsl")
}

fn as_variable(
    value: &Value<'_>,
    written: &str,
    declaration: &Declaration,
    token: &Definition,
    context: &Context<'_>,
) -> Option<Replacement> {
    let theme = &context.theme;
    let is_the_token = |each: &Declaration, css: &str| {
        let meaning = naming::meaning(naming::bare(&each.name), css);
        meaning.is_some_and(|Meaning { group, name, .. }| {
            group == value.measure.group() && name == token.name
        }) && is_equal(css, value, context)
    };
    let named = theme.own_variables().filter(|(_, each)| {
        let is_css = each.name.starts_with("--") && !each.scope.syntax.is_config();
        // Inside a function, bare channels stay bare, and so are not taken for a color.
        let css = || {
            let wrapped = theme.resolve(&format!("f({})", each.value), None)?;
            Some(wrapped["f(".len()..wrapped.len() - 1].to_owned())
        };
        is_css
            && each.name.contains(&*token.name)
            && css().is_some_and(|css| is_the_token(each, &css))
    });
    let (file, variable) = named.min_by_key(|(_, each)| each.scope.syntax == Syntax::Theme)?;

    let name = format!("var({})", variable.name);
    let is_same = |mode| {
        theme
            .resolve(&name, mode)
            .is_some_and(|css| is_equal(&css, value, context) && is_exact(&css, value))
    };
    // A page, or a component's own `<style>`, may be the only one to load what it declares.
    let is_loaded = if context.file.language.is_page() {
        std::ptr::eq(file, context.file)
    } else {
        file.language.is_stylesheet() && !file.name.contains(".module.")
            || std::ptr::eq(file, context.file)
    };
    // Tailwind leaves out a variable of `@theme` whose use it does not see.
    let is_emitted = variable.scope.syntax != Syntax::Theme
        || std::ptr::eq(file, context.file)
        || !context.file.language.is_stylesheet();
    let is_safe = is_loaded
        && is_emitted
        && takes_a_variable(written, declaration)
        && is_exact(written, value)
        && !written.starts_with('-')
        && is_steady(variable, context)
        && themes(context).all(is_same);
    Some(Replacement {
        edit: is_safe.then(|| Edit::new(value.span, &name)),
        name,
    })
}

/// A preprocessor's function or arithmetic needs the literal, and a gradient does not.
fn takes_a_variable(written: &str, declaration: &Declaration) -> bool {
    let before = &declaration.value[..range_of(written, &declaration.value).start];
    let mut calls = Vec::new();
    for (at, mark) in before.match_indices(['(', ')']) {
        if mark == "(" {
            calls.push(&before[..at]);
        } else {
            calls.pop();
        }
    }
    let is_computed = [" * ", " + ", " - ", " / ", "$", "@"]
        .iter()
        .any(|mark| declaration.value.contains(mark));
    matches!(declaration.scope.syntax, Syntax::Css | Syntax::StyleObject)
        && declaration.is_verbatim()
        && declaration.name != "font"
        && !is_computed
        && calls.iter().all(|call| call.ends_with("-gradient"))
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

    let declaration = theme.declaration_of(&entry.variable);
    let written = match value.source {
        Source::Literal(written, _) => Some(written.to_owned()),
        _ => theme.entry(old).and_then(|entry| theme.value(&entry, None)),
    };
    let is_same = |mode| {
        theme
            .value(&entry, mode)
            .is_some_and(|css| is_equal(&css, value, context) && is_exact(&css, value))
    };
    let is_safe = theme.tailwind().is_some()
        && written.is_some_and(|written| is_exact(&written, value) && !written.starts_with('-'))
        && !crate::scan::tailwind::defaults::is_fixed(&name)
        && !theme.names.has_class(&name)
        && !theme.may_have_other_senses(new)
        && declaration.is_some_and(|own| is_steady(own, context) && takes_opacity(own, context))
        && !has_a_rival(class, old, span, context)
        && !changes_more_than_size(&entry.variable, value, context)
        && themes(context).all(is_same);
    Some(Replacement {
        edit: is_safe.then(|| Edit::new(span, &*token.name)),
        name,
    })
}

/// Tailwind 3 cannot give an opacity to a color that is only a variable.
fn takes_opacity(entry: &Declaration, context: &Context<'_>) -> bool {
    context.theme.tailwind() == Some(Version::Four) || !entry.value.starts_with("var(")
}

/// Of two utilities for one property, the order of their names decides which wins.
fn has_a_rival(class: Class<'_>, utility: Utility<'_>, span: Span, context: &Context<'_>) -> bool {
    let property = |utility: Utility<'_>| {
        let arbitrary = utility.arbitrary().map(|(property, _)| property.to_owned());
        arbitrary.or_else(|| Some(context.theme.entry(utility)?.property.to_owned()))
    };
    let Some((_, element)) = context.file.scan.class_at(span.start) else {
        return false;
    };
    let mut others = element
        .lists
        .iter()
        .flat_map(|list| list.parsed(&context.file.text));
    others.any(|other| {
        let is_rival = |rival: Utility<'_>| {
            let is_keyword = ["transparent", "current", "inherit", "none", "full"]
                .contains(&rival.value)
                || rival.value.parse::<f64>().is_ok()
                    && !rival.senses.is_empty()
                    && !rival.senses[0].0.ends_with("color");
            rival.prefix == utility.prefix && (is_keyword || property(rival) == property(utility))
        };
        other.utility != class.utility
            && other.variants().eq(class.variants())
            && context.theme.utility(other).is_some_and(is_rival)
    })
}

/// A named size can bring a line height with it, and `tailwind-merge` takes it for a color.
fn changes_more_than_size(variable: &str, value: &Value<'_>, context: &Context<'_>) -> bool {
    let theme = &context.theme;
    let companion = format!("{variable}--");
    let has_companions = || {
        theme
            .entries()
            .any(|each| each.name.starts_with(&companion))
            || theme.stock(variable).is_some()
    };
    match value.measure {
        Measure::Color(_) => false,
        _ if theme.root_pixels() != ROOT_FONT_PIXELS
            || theme.package.depends_on("tailwind-merge") =>
        {
            true
        }
        Measure::FontSize(_) => has_companions(),
        _ => false,
    }
}
