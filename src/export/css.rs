//! `css-vars`, and `css`, which adds a class for each type style and component.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;

use super::Job;
use super::variables::{self, Sheet, Variable};
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::compile::synonyms;
use crate::tokens::state::State;
use crate::tokens::{Field, Property, Style, Token, Tokens, css};

pub(super) fn write_variables(job: &mut Job<'_>) -> Result<String> {
    job.note_no_components();
    let sheet = Sheet::new(job.themes, |tokens| {
        variables::standard(tokens, &job.prefix)
    })?;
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
        variables::standard(tokens, &prefix)
            .into_iter()
            .chain(own)
            .collect()
    })?;

    let mut text = sheet.default_block(":root") + &sheet.theme_blocks(None);
    let mut type_classes = HashMap::new();
    for style in &tokens.typography {
        let name = format!("type-{}", style.name());
        text += &type_rule(style, &name, &prefix);
        type_classes.insert(name, &style.definition.path);
    }

    let styles: HashMap<&str, &Style> = tokens
        .components
        .iter()
        .map(|token| (token.name(), &token.value))
        .collect();
    // Later rules win, so states follow every base, in the order in which they outrank each other.
    let mut components: Vec<_> = tokens.components.iter().collect();
    components.sort_by_key(|component| State::split(component.name()).map(|(_, state)| state));
    for component in components {
        if let Some(style) = type_classes.get(component.name()) {
            let (first, second) = (code(style), code(&component.definition.path));
            return Err(Error::new(format!(
                "{first} and {second} would get the same class; rename one of them"
            )));
        }
        text += &component_rule(component, &prefix, &styles, &themed);
    }

    note_unknown_properties(job);
    Ok(text)
}

fn type_rule(style: &Token<Style>, name: &str, prefix: &str) -> String {
    let declarations = style.value.fields.iter().map(|field| {
        let variable = variables::type_name(prefix, style.name(), field.property);
        (field.property.css_name(), format!("var(--{variable})"))
    });
    rule(&class(prefix, name), declarations)
}

fn note_unknown_properties(job: &mut Job<'_>) {
    let components = job.tokens().components.iter();
    let extras: IndexSet<_> = components
        .flat_map(|component| &component.value.extras)
        .map(|(key, _)| key)
        .filter(|key| !synonyms::is_note(key))
        .collect();
    job.note_left_out(
        "left out, because they are not CSS properties that designmd knows",
        extras,
    );
}

/// A component's CSS, with tokens as their variables. Each declaration comes as the variable
/// that can hold it, together with its property.
fn component_declarations<'a>(
    component: &'a Token<Style>,
    prefix: &str,
) -> Vec<(&'static str, Variable<'a>)> {
    let pairs = component.value.fields.iter().flat_map(|field| {
        let alias = field
            .alias
            .as_ref()
            .and_then(|target| variables::alias_name(prefix, target, field.property));
        declarations(field, alias.map(|name| format!("var(--{name})")))
    });
    let by_property: indexmap::IndexMap<_, _> = pairs.collect();
    let variables = by_property.into_iter().map(|(property, value)| {
        (
            property,
            Variable::new(
                format!("{prefix}component-{}-{property}", component.name()),
                value,
                &component.definition.path,
            ),
        )
    });
    variables.collect()
}

fn component_variables<'a>(tokens: &'a Tokens, prefix: &str) -> Vec<Variable<'a>> {
    tokens
        .components
        .iter()
        .flat_map(|component| component_declarations(component, prefix))
        .map(|(_, variable)| variable)
        .collect()
}

fn component_rule(
    component: &Token<Style>,
    prefix: &str,
    styles: &HashMap<&str, &Style>,
    themed: &HashSet<String>,
) -> String {
    let mut selector = class(prefix, component.name());
    let mut has_border_width = component.value.get(Property::Border).is_some();
    if let Some((base, state)) =
        State::split(component.name()).filter(|(base, _)| styles.contains_key(base))
    {
        let condition = state_selector(state);
        selector = format!("{}{condition},\n{selector}", class(prefix, base));
        has_border_width |= styles[base]
            .get(Property::Border)
            .is_some_and(|border| border != "none");
    }

    let value = |variable: Variable<'_>| {
        if themed.contains(&variable.name) {
            format!("var(--{})", variable.name)
        } else {
            variable.value
        }
    };
    let declarations = component_declarations(component, prefix)
        .into_iter()
        .map(|(property, variable)| (property, value(variable)));

    // A border with only a color would be the browser's 3px wide.
    let needs_width = !has_border_width && component.value.get(Property::BorderColor).is_some();
    let width = needs_width.then(|| ("border-width", "1px".to_owned()));
    rule(&selector, declarations.chain(width))
}

fn state_selector(state: State) -> &'static str {
    match state {
        State::Hover => ":hover",
        State::Focus => ":focus-visible",
        State::Active => ":active",
        State::Disabled => ":disabled",
        State::Selected => "[aria-selected=\"true\"]",
    }
}

/// The CSS that a field stands for. `variable` takes the place of its value, or of a border's color.
pub(crate) fn declarations(field: &Field, variable: Option<String>) -> Vec<(&'static str, String)> {
    if field.property == Property::Border {
        let (widths, style, color) = match &css::split(&field.css, ' ')[..] {
            [widths @ .., style, color] => (widths.join(" "), *style, *color),
            _ => ("0".to_owned(), "none", "currentcolor"),
        };
        return vec![
            ("border-width", widths),
            ("border-style", style.to_owned()),
            ("border-color", variable.unwrap_or_else(|| color.to_owned())),
        ];
    }
    let value = variable.unwrap_or_else(|| field.css.to_string());
    match field.property {
        Property::Size => vec![("width", value.clone()), ("height", value)],
        Property::BorderColor => {
            vec![
                ("border-style", "solid".to_owned()),
                ("border-color", value),
            ]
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
    let body: String = declarations
        .map(|(property, value)| format!("  {property}: {value};\n"))
        .collect();
    format!("\n{selector} {{\n{body}}}\n")
}
