//! `css-vars`, and `css`, which adds a class for each type style and component.

use std::collections::{HashMap, HashSet};

use super::Job;
use super::variables::{self, Sheet, Variable};
use crate::diagnostic::code;
use crate::error::{Error, Result};
use crate::tokens::state::State;
use crate::tokens::{Field, Property, Style, Token, Tokens, css};

pub(super) fn write_variables(job: &mut Job<'_>) -> Result<String> {
    job.note_no_components();
    let sheet = Sheet::new(job.themes, |tokens| variables::standard(tokens, &job.prefix))?;
    Ok(sheet.default_block(":root") + &sheet.theme_blocks(None))
}

pub(super) fn write_classes(job: &mut Job<'_>) -> Result<String> {
    let (tokens, prefix) = (job.tokens(), job.prefix.clone());
    // A component's own value needs a variable only when a theme changes it.
    let themed = Sheet::new(job.themes, |tokens| component_variables(tokens, &prefix))?.varying();
    let sheet = Sheet::new(job.themes, |tokens| {
        let own = component_variables(tokens, &prefix)
            .into_iter()
            .filter(|variable| themed.contains(&variable.name));
        variables::standard(tokens, &prefix).into_iter().chain(own).collect()
    })?;
    let mut text = sheet.default_block(":root") + &sheet.theme_blocks(None);
    let mut type_classes = HashMap::new();
    for style in &tokens.typography {
        let value = |field: &Field| {
            format!("var(--{})", variables::type_name(&prefix, style.name(), field.property))
        };
        let name = format!("type-{}", style.name());
        text += &rule(
            &class(&prefix, &name),
            style.value.fields.iter().map(|field| (field.property.css_name(), value(field))),
        );
        type_classes.insert(name, &style.definition.path);
    }
    let names: HashSet<&str> = tokens.components.iter().map(Token::name).collect();
    for component in &tokens.components {
        if let Some(style) = type_classes.get(component.name()) {
            let (first, second) = (code(style), code(&component.definition.path));
            return Err(Error::new(format!(
                "{first} and {second} would get the same class; rename one of them"
            )));
        }
        text += &component_rule(component, &prefix, &names, &themed);
    }
    let extras =
        tokens.components.iter().flat_map(|component| &component.value.extras).map(|(key, _)| key);
    let extras: indexmap::IndexSet<_> =
        extras.filter(|key| !crate::compile::synonyms::is_note(key)).collect();
    job.note_left_out("left out, because they are not CSS properties that designmd knows", extras);
    Ok(text)
}

fn component_variable(prefix: &str, component: &str, property: Property) -> String {
    format!("{prefix}component-{component}-{}", property.key())
}

fn component_variables<'a>(tokens: &'a Tokens, prefix: &str) -> Vec<Variable<'a>> {
    let of_component = |component: &'a Token<Style>| {
        component.value.fields.iter().map(move |field| {
            let name = component_variable(prefix, component.name(), field.property);
            let alias = field
                .alias
                .as_ref()
                .and_then(|target| variables::alias_name(prefix, target, field.property));
            let value =
                alias.map_or_else(|| field.css.clone(), |target| format!("var(--{target})"));
            let value = if field.property == Property::Border {
                border_parts(&value).2.to_owned()
            } else {
                value
            };
            Variable::new(name, value, &component.definition.path)
        })
    };
    tokens.components.iter().flat_map(of_component).collect()
}

fn component_rule(
    component: &Token<Style>,
    prefix: &str,
    names: &HashSet<&str>,
    themed: &HashSet<String>,
) -> String {
    let mut selector = class(prefix, component.name());
    if let Some((base, state)) =
        State::split(component.name()).filter(|(base, _)| names.contains(base))
    {
        let condition = match state {
            State::Hover => ":hover",
            State::Focus => ":focus-visible",
            State::Active => ":active",
            State::Disabled => ":disabled",
            State::Selected => "[aria-selected=\"true\"]",
        };
        selector = format!("{}{condition},\n{selector}", class(prefix, base));
    }
    let declarations = component.value.fields.iter().flat_map(|field| {
        let own = Some(component_variable(prefix, component.name(), field.property))
            .filter(|name| themed.contains(name));
        let variable =
            own.or_else(|| variables::alias_name(prefix, field.alias.as_ref()?, field.property));
        declarations(field, variable.map(|name| format!("var(--{name})")))
    });
    rule(&selector, declarations)
}

/// The widths, the style and the color of a border as the compiler writes it.
fn border_parts(border: &str) -> (String, &str, &str) {
    match &css::split(border, ' ')[..] {
        [widths @ .., style, color] => (widths.join(" "), style, color),
        _ => (String::new(), "none", border),
    }
}

/// The CSS that a field stands for. `variable` takes the place of its value, or of a border's color.
pub(crate) fn declarations(field: &Field, variable: Option<String>) -> Vec<(&'static str, String)> {
    if field.property == Property::Border && field.css != "none" {
        let (widths, style, color) = border_parts(&field.css);
        return vec![
            ("border-width", widths),
            ("border-style", style.to_owned()),
            ("border-color", variable.unwrap_or_else(|| color.to_owned())),
        ];
    }
    let value = variable.unwrap_or_else(|| field.css.clone());
    match field.property {
        Property::Size => vec![("width", value.clone()), ("height", value)],
        Property::BorderColor => {
            vec![("border-style", "solid".to_owned()), ("border-color", value)]
        }
        property => vec![(property.css_name(), value)],
    }
}

pub(super) fn class(prefix: &str, name: &str) -> String {
    let mut selector = String::from(".");
    let _ = cssparser::serialize_identifier(&format!("{prefix}{name}"), &mut selector);
    selector
}

pub(super) fn rule(
    selector: &str,
    declarations: impl Iterator<Item = (&'static str, String)>,
) -> String {
    let mut declarations: Vec<_> = declarations.collect();
    let has = |name| declarations.iter().any(|(property, _)| *property == name);
    // A border with only a color would be the browser's 3px wide.
    if has("border-style") && !has("border-width") && !selector.contains(',') {
        declarations.push(("border-width", "1px".to_owned()));
    }
    let body: String =
        declarations.iter().map(|(property, value)| format!("  {property}: {value};\n")).collect();
    format!("\n{selector} {{\n{body}}}\n")
}
