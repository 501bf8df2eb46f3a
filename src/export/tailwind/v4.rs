//! Tailwind 4: an `@theme` block, and a `type-X` utility for each type style.

use std::collections::HashSet;

use super::guards::Guards;
use super::{Version, clashes};
use super::{border_name, border_widths, gradient_name, is_a_color, named_like_a_color};
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::text::{listing, round};
use crate::export::variables::{self, Sheet, Variable, block, motion_name};
use crate::export::{Job, base, css};
use crate::tokens::dimension::ROOT_FONT_PIXELS;
use crate::tokens::{Definition, Dimension, Group, Motion, Property, Style, Token, Tokens, Value};

pub(in crate::export) fn write(job: &mut Job<'_>) -> Result<String> {
    let (tokens, prefix) = (job.tokens(), prefix(job)?);
    let guards = Guards::new(tokens);
    note_surprises(job, &guards);

    let sheet = |themed: &HashSet<String>| {
        Sheet::new(job.themes, |tokens| {
            let mut list = theme_variables(tokens, themed);
            list.extend(
                job.has_base
                    .then(|| base::variables(tokens, ""))
                    .into_iter()
                    .flatten(),
            );
            list
        })
    };
    let mut plain = sheet(&HashSet::new())?;
    let themed = plain.varying();
    if themed.iter().any(|name| name.starts_with("shadow")) {
        plain = sheet(&themed)?;
    }
    let sheet = plain.prefixed(&prefix);

    // Tailwind adds the prefix to the names in `@theme`, but not to what their values refer to.
    let (mut in_theme, mut on_root) = (Vec::new(), Vec::new());
    for variable in &sheet.themes[0].1 {
        let name = variable.name[prefix.len()..].to_owned();
        // A border's own variable is in no namespace, or by chance in one such as `--border-spacing`.
        let is_a_border = name.starts_with("border-") && !name.starts_with("border-width-");
        match is_a_border || guards.excludes_variable(&name) {
            true => on_root.push(variable),
            false => in_theme.push(Variable {
                name,
                ..variable.clone()
            }),
        }
    }
    let mut text = block("@theme", None, in_theme.iter());
    let narrow = guards.variables(&prefix);
    if !narrow.is_empty() {
        text += &format!("\n{}", block("@theme inline", None, narrow.iter()));
    }
    if sheet.scheme(0).is_some() || !on_root.is_empty() {
        text += &format!("\n{}", block(":root", sheet.scheme(0), on_root.into_iter()));
    }
    text += &sheet.theme_blocks(&job.selectors.on_root());
    text.extend(
        tokens
            .typography
            .iter()
            .map(|style| type_utility(style, &prefix)),
    );
    text.extend(whole_borders(tokens).map(|border| border_utility(border, &prefix)));
    text += &guards.utilities();
    if job.has_base {
        text += &css::nested("@layer base", &base::rule("body", tokens, &prefix));
    }
    Ok(text)
}

/// That of `@import "tailwindcss" prefix(tw)`, with a hyphen after it, or else empty.
pub(super) fn prefix(job: &Job<'_>) -> Result<String> {
    let prefix = job.prefix.trim_end_matches('-');
    if prefix.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return Ok(job.prefix.clone());
    }
    Err(Error::new(format!(
        "Tailwind takes only the letters a to z as a prefix, and not {}",
        code(prefix)
    )))
}

pub(in crate::export) fn usage(job: &Job<'_>, group: Group, token: &Definition) -> Vec<String> {
    let (tokens, prefix) = (job.tokens(), &job.prefix);
    let mut classes = match group {
        Group::Typography => vec![format!("type-{}", token.name)],
        _ => super::classes(tokens, group, token),
    };
    // Tailwind finds only ASCII class names. A type style of another name gets a plain class.
    classes.retain(|class| class.is_ascii() || group == Group::Typography);
    let guards = Guards::new(tokens);
    classes.retain(|class| {
        guards
            .excluded()
            .all(|clash| clash.classes().all(|own| own != *class))
    });
    let classes = classes.iter().map(|class| prefix.replace('-', ":") + class);
    let variables = theme_variables(tokens, &HashSet::new()).into_iter();
    let own = variables.filter(|variable| variable.path == token.path);
    classes
        .chain(own.map(|own| format!("var(--{prefix}{})", own.name)))
        .collect()
}

fn note_surprises(job: &mut Job<'_>, guards: &Guards<'_>) {
    job.note_no_components();
    let tokens = job.tokens();
    let scales = Group::ALL
        .into_iter()
        .filter(|&group| group != Group::Components)
        .flat_map(|group| tokens.definitions(group));
    job.note_left_out(
        "Tailwind 4 finds only ASCII class names, so use the variables of",
        scales
            .filter(|token| !token.name.is_ascii())
            .map(|token| &token.path),
    );
    job.note_left_out(
        "`text-X` is the color for these, so use `type-X` for the style",
        named_like_a_color(tokens, Group::Typography),
    );
    job.note_left_out(
        "`bg-X` is the color for these, so use `bg-X-gradient` for the gradient",
        named_like_a_color(tokens, Group::Gradients),
    );
    super::note_resized_steps(job);
    for clash in guards.excluded() {
        let (path, classes) = (code(&clash.definition.path), listing(clash.classes()));
        let variable = format!("--{}{}-{}", job.prefix, clash.namespace, clash.name);
        let classes = classes.unwrap_or_default();
        job.notes.push(
            format!("{path} is kept out of Tailwind's own {classes}; its variable is {variable}")
                .into(),
        );
    }
}

fn name(group: Group, name: &str) -> Option<String> {
    match group {
        Group::Rounded => Some(format!("radius-{name}")),
        Group::Breakpoints | Group::Gradients => None,
        _ => variables::name_of("", group, name),
    }
}

/// Without a prefix. `themed` has the names whose values differ between themes.
fn theme_variables<'a>(tokens: &'a Tokens, themed: &HashSet<String>) -> Vec<Variable<'a>> {
    let mut list = variables::of_group(tokens, Group::Colors, &name);
    // Beside shadcn/ui, that variable has another color.
    for variable in &mut list {
        variable.alias.take_if(|target| target == "color-muted");
    }
    list.extend(tokens.typography.iter().flat_map(type_variables));
    list.extend(variables::of_group(tokens, Group::Rounded, &name));
    list.extend(variables::of_group(tokens, Group::Spacing, &name));
    list.extend(tokens.spacing.iter().filter_map(fraction));
    list.extend(shadow_variables(tokens, themed));
    list.extend(tokens.gradients.iter().map(
        |Token {
             definition, value, ..
         }| {
            let name = format!("background-image-{}", gradient_name(tokens, definition));
            Variable::new(name, value, &definition.path)
        },
    ));
    list.extend(variables::of_group(tokens, Group::Borders, &name));
    for (border, width) in border_widths(tokens) {
        let name = format!("border-width-{}", border_name(border));
        if list.iter().rev().all(|own| own.name != name) {
            list.push(Variable::new(name, &*width.css, &border.definition.path));
        }
    }

    let defaults: Vec<_> = list.iter().filter_map(bare_default).collect();
    list.extend(defaults);

    list.extend(tokens.motion.iter().map(|token| {
        let name = format!("{}-{}", motion_namespace(token), motion_name(token));
        Variable::new(name, &token.value.css, &token.definition.path)
    }));
    list.extend(tokens.breakpoints.iter().map(breakpoint_variable));
    list
}

/// `p-0.5` reads `--spacing-0_5`.
fn fraction(token: &Token<Dimension>) -> Option<Variable<'_>> {
    let has_a_dot = super::key(&token.definition).contains('.');
    has_a_dot.then(|| {
        let name = format!("spacing-{}", token.name().replace('-', "_"));
        Variable::new(name, &*token.value.css, &token.definition.path)
    })
}

fn shadow_variables<'a>(tokens: &'a Tokens, themed: &HashSet<String>) -> Vec<Variable<'a>> {
    let mut list = Vec::new();
    for Token {
        definition, value, ..
    } in &tokens.shadows
    {
        let name = format!("shadow-{}", definition.name);
        let shadow = Variable::new(name, super::shadow_value(&value.css), &definition.path);
        // Tailwind copies a shadow into its utility, so a themed one goes through a second variable.
        if themed.contains(&shadow.name) {
            let name = format!("themed-{}", shadow.name);
            list.push(Variable {
                alias: Some(name.clone()),
                ..Variable::new(shadow.name.clone(), "", shadow.path)
            });
            list.push(Variable { name, ..shadow });
        } else {
            list.push(shadow);
        }
    }
    list
}

/// A bare `rounded` or `shadow` reads the variable without a name.
fn bare_default<'a>(variable: &Variable<'a>) -> Option<Variable<'a>> {
    let bare = variable
        .name
        .strip_suffix("-DEFAULT")
        .filter(|bare| ["radius", "shadow"].contains(bare))?;
    Some(Variable {
        name: bare.to_owned(),
        ..variable.clone()
    })
}

pub(super) fn motion_namespace(token: &Token<Motion>) -> &'static str {
    if token.value.is_duration() {
        "transition-duration"
    } else {
        "ease"
    }
}

/// Tailwind orders breakpoints only within one unit, and its own are in rem.
fn breakpoint_variable(token: &Token<Dimension>) -> Variable<'_> {
    let width = token.value.pixels().map_or_else(
        || token.value.css.to_string(),
        |pixels| format!("{}rem", round(pixels / ROOT_FONT_PIXELS)),
    );
    Variable::new(
        format!("breakpoint-{}", token.name()),
        width,
        &token.definition.path,
    )
}

/// The borders with a width, a style and a color, whose class nothing else has.
pub(super) fn whole_borders(tokens: &Tokens) -> impl Iterator<Item = &Token<Value>> {
    tokens.borders.iter().filter(|border| {
        let name = border_name(border);
        matches!(border.value, Value::Line(_))
            && !name.starts_with(|c: char| c.is_ascii_digit())
            && !is_a_color(tokens, name)
            && !clashes::changes_a_class("border-width", name, Version::Four)
    })
}

fn border_utility(border: &Token<Value>, prefix: &str) -> String {
    let value = format!("var(--{prefix}border-{})", border.name());
    let selector = utility(&format!("border-{}", border_name(border)), prefix);
    css::rule(&selector, [("border", value)].into_iter())
}

/// Tailwind refuses some names for a utility, and a plain class does the same job.
fn utility(name: &str, prefix: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'-';
    if name.bytes().all(is_plain) && !name.ends_with('-') {
        format!("@utility {name}")
    } else {
        css::class(&prefix.replace('-', ":"), name)
    }
}

/// The variable of its own that a property has, if Tailwind has a namespace for it.
fn own_variable(style: &str, property: Property) -> Option<String> {
    let namespace = match property {
        Property::FontFamily => "font",
        Property::FontSize => "text",
        Property::LineHeight => "leading",
        Property::LetterSpacing => "tracking",
        Property::FontWeight => "font-weight",
        _ => return None,
    };
    Some(format!("{namespace}-{style}"))
}

fn type_variables(style: &Token<Style>) -> Vec<Variable<'_>> {
    let has = |property| style.value.get(property).is_some();
    let names = style.value.fields.iter().flat_map(|field| {
        let companion_of = match field.property {
            Property::LineHeight | Property::LetterSpacing | Property::FontWeight => {
                Some(Property::FontSize)
            }
            Property::FontFeature | Property::FontVariation => Some(Property::FontFamily),
            _ => None,
        };
        let main = companion_of
            .filter(|&main| has(main))
            .and_then(|main| own_variable(style.name(), main));
        let companion = main.map(|main| format!("{main}--{}", field.property.css_name()));
        own_variable(style.name(), field.property)
            .into_iter()
            .chain(companion)
            .map(move |name| (name, field))
    });
    names
        .map(|(name, field)| Variable::new(name, field.css(), &style.definition.path))
        .collect()
}

fn type_utility(style: &Token<Style>, prefix: &str) -> String {
    let declarations = style.value.fields.iter().map(|field| {
        let value = match own_variable(style.name(), field.property) {
            Some(variable) => format!("var(--{prefix}{variable})"),
            None => field.css().to_owned(),
        };
        (field.property.css_name(), value)
    });
    css::rule(
        &utility(&format!("type-{}", style.name()), prefix),
        declarations,
    )
}
