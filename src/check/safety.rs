//! Whether a name can take a literal's place with nothing painted otherwise.

use super::Context;
use super::replacement::is_equal;
use super::values::{Measure, Source, Value};
use crate::base::span::{Span, range_of};
use crate::scan::classes::{Class, ClassList, Joined};
use crate::scan::files::File;
use crate::scan::tailwind::Version;
use crate::scan::tailwind::utility::Utility;
use crate::scan::theme::Entry;
use crate::scan::{Declaration, Syntax};
use crate::tokens::dimension::ROOT_FONT_PIXELS;

/// Among more classes than this, none is repaired, because each would be compared with all others.
const MAX_COMPARED: usize = 256;

/// `home` is the file that declares the `variable`.
pub(super) fn allows_variable(
    value: &Value<'_>,
    variable: &Declaration,
    home: &File,
    context: &Context<'_>,
) -> bool {
    let Source::Literal(written, _) = value.source else {
        return false;
    };
    let name = format!("var({})", variable.name);
    reaches(value, variable, home, context)
        && is_exact(written, value)
        && is_steady(variable, context)
        && themes(context)
            .all(|mode| is_the_same(context.theme.resolve(&name, mode), value, context))
}

/// Whether a browser would find the variable in the literal's place, whatever its value is.
pub(super) fn reaches(
    value: &Value<'_>,
    variable: &Declaration,
    home: &File,
    context: &Context<'_>,
) -> bool {
    let Source::Literal(written, declaration) = value.source else {
        return false;
    };
    let is_here = std::ptr::eq(home, context.file);
    // Tailwind leaves out a variable of `@theme` whose use it does not see.
    let is_emitted =
        variable.scope.syntax != Syntax::Theme || is_here || !context.file.language.is_stylesheet();

    is_emitted
        && context.theme.variable_name(variable).is_some()
        && takes_a_variable(written, declaration)
        && !written.starts_with('-')
        && (is_here || is_loaded_with(home, context))
}

/// `new` is to replace the `class`, and takes its value from `entry`.
pub(super) fn allows_class(
    value: &Value<'_>,
    class: Class<'_>,
    new: Utility<'_>,
    entry: &Entry,
    context: &Context<'_>,
) -> bool {
    let theme = &context.theme;
    let (Some(old), Some(declaration)) =
        (theme.utility(class), theme.declaration_of(&entry.variable))
    else {
        return false;
    };
    let written = match value.source {
        Source::Literal(written, _) => Some(written.to_owned()),
        _ => theme.entry(old).and_then(|entry| theme.value(&entry, None)),
    };
    let name = [
        class.utility.strip_suffix(old.value).unwrap_or_default(),
        new.value,
    ]
    .concat();

    theme.tailwind().is_some()
        && written.is_some_and(|written| is_exact(&written, value) && !written.starts_with('-'))
        && !context.file.scan.tailwind.references_the_defaults
        && !theme.is_fixed(&name)
        && !theme.names.has_class(&name)
        && !theme.names.is_selected(class.utility)
        && !theme.may_have_other_senses(new)
        && is_steady(declaration, context)
        && takes_opacity(declaration, context)
        && !has_a_rival(class, old, context)
        && !changes_more_than_size(&entry.variable, value, context)
        && themes(context).all(|mode| is_the_same(theme.value(entry, mode), value, context))
}

fn is_the_same(css: Option<String>, value: &Value<'_>, context: &Context<'_>) -> bool {
    css.is_some_and(|css| is_equal(&css, value, context) && is_exact(&css, value))
}

/// Whether every page that has the file also has `home`. A stylesheet that the app loads is on every
/// page, but for those that bring their own `<html>` and do not name it.
fn is_loaded_with(home: &File, context: &Context<'_>) -> bool {
    let (file, name) = (context.file, home.file_name());
    let is_shared = home.language.is_stylesheet() && !home.name.contains(".module.");
    let names_home = |other: &File| other.text.contains(&*name);
    let is_there = if file.language.is_stylesheet() {
        let own_name = file.file_name();
        let pages: Vec<_> = context.theme.names.pages_with(&own_name).collect();
        match pages[..] {
            _ if names_home(file) => true,
            [] => context.theme.is_loaded(home),
            _ => pages.into_iter().all(names_home),
        }
    } else if file.language.is_template() && !file.text.contains("<html") {
        // Any page may include a partial, and so may a mail.
        false
    } else if file.text.contains("<html") {
        !file.language.is_page() && names_home(file)
    } else {
        !file.language.is_page() && context.theme.is_loaded(home)
    };
    is_shared && is_there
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
        && !declaration.is_interpolated()
        && declaration.name != "font"
        && !is_computed
        && calls.iter().all(|call| call.ends_with("-gradient"))
}

/// Tailwind 3 cannot give an opacity to a color that is only a variable.
pub(super) fn takes_opacity(entry: &Declaration, context: &Context<'_>) -> bool {
    context.theme.tailwind() == Some(Version::Four) || !entry.value.starts_with("var(")
}

/// Of two utilities for one property, the order of their names decides which wins. One may be
/// among classes that come from elsewhere.
fn has_a_rival(class: Class<'_>, utility: Utility<'_>, context: &Context<'_>) -> bool {
    let property = |utility: Utility<'_>| {
        let arbitrary = utility.arbitrary().map(|(property, _)| property.to_owned());
        arbitrary.or_else(|| Some(context.theme.entry(utility)?.property.to_owned()))
    };
    let Some((_, group)) = context
        .file
        .scan
        .class_at(Span::of(class.utility, &context.file.text).start)
    else {
        return false;
    };
    let element = &context.file.scan.class_groups[group];
    if element.spans().nth(MAX_COMPARED).is_some() {
        return true;
    }
    // `tailwind-merge` keeps the later class, whatever its name.
    let merges = context.theme.package.depends_on("tailwind-merge");
    let may_hide_one = |list: &ClassList| match list.unknown {
        Some(Joined::ByAHelper) => !merges,
        joined => joined.is_some(),
    };
    let mut others = element
        .lists
        .iter()
        .flat_map(|list| list.parsed(&context.file.text));
    element.lists.iter().any(may_hide_one)
        || others.any(|other| {
            let is_rival = |rival: Utility<'_>| {
                let is_keyword = ["transparent", "current", "inherit", "none", "full"]
                    .contains(&rival.value)
                    || rival.value.parse::<f64>().is_ok()
                        && !rival.senses.is_empty()
                        && !rival.senses[0].0.ends_with("color");
                rival.prefix == utility.prefix
                    && (is_keyword || property(rival) == property(utility))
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
