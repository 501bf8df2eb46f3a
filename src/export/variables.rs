//! Tokens as flat lists of variables, and those lists as CSS with a block for each theme.

use std::collections::{HashMap, HashSet};

use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::tokens::{Group, Motion, Property, Theme, Token, TokenId, Tokens};

#[derive(Clone)]
pub(crate) struct Variable<'a> {
    /// Without the leading `--` or `$`.
    pub name: String,
    pub value: String,
    /// The variable that this one follows.
    pub alias: Option<String>,
    /// The token that it comes from.
    pub path: &'a str,
}

impl<'a> Variable<'a> {
    pub fn new(name: String, value: impl Into<String>, path: &'a str) -> Self {
        Self {
            name,
            value: value.into(),
            alias: None,
            path,
        }
    }

    fn declaration(&self, indent: &str) -> String {
        match &self.alias {
            Some(target) => format!("{indent}--{}: var(--{target});\n", self.name),
            None => format!("{indent}--{}: {};\n", self.name, self.value),
        }
    }
}

/// A motion token's name without the word that its namespace already says.
pub(super) fn motion_name(token: &Token<Motion>) -> &str {
    let name = token.name();
    let words: &[&str] = if token.value.is_duration() {
        &["duration-", "durations-"]
    } else {
        &["ease-", "easing-", "easings-"]
    };
    words
        .iter()
        .find_map(|word| name.strip_prefix(word))
        .filter(|rest| !rest.is_empty())
        .unwrap_or(name)
}

/// The `css-vars` name of a token that has one value. Motion is named by its kind instead.
pub(super) fn name_of(prefix: &str, group: Group, name: &str) -> Option<String> {
    let namespace = match group {
        Group::Colors => "color",
        Group::Rounded => "rounded",
        Group::Spacing => "spacing",
        Group::Shadows => "shadow",
        Group::Breakpoints => "breakpoint",
        Group::Motion | Group::Typography | Group::Components => return None,
    };
    Some(format!("{prefix}{namespace}-{name}"))
}

pub(super) fn type_name(prefix: &str, style: &str, property: Property) -> String {
    format!("{prefix}typography-{style}-{}", property.css_name())
}

/// The variable that a value of `property` follows when it refers to `target`.
pub(super) fn alias_name(prefix: &str, target: &TokenId, property: Property) -> Option<String> {
    match target.group {
        Group::Typography => Some(type_name(prefix, &target.name, property)),
        group => name_of(prefix, group, &target.name),
    }
}

/// One variable for each token of `group`, named by `name`.
pub(super) fn of_group<'a>(
    tokens: &'a Tokens,
    group: Group,
    name: &impl Fn(Group, &str) -> Option<String>,
) -> Vec<Variable<'a>> {
    let variables = tokens.simple(group).into_iter().filter_map(|token| {
        let alias = token
            .alias
            .and_then(|target| name(target.group, &target.name));
        Some(Variable {
            alias,
            ..Variable::new(
                name(group, &token.definition.name)?,
                token.css,
                &token.definition.path,
            )
        })
    });
    variables.collect()
}

pub(super) fn of_motion<'a>(tokens: &'a Tokens, prefix: &str) -> Vec<Variable<'a>> {
    let variables = tokens.motion.iter().map(|token| {
        let namespace = if token.value.is_duration() {
            "duration"
        } else {
            "ease"
        };
        Variable::new(
            format!("{prefix}{namespace}-{}", motion_name(token)),
            &token.value.css,
            &token.definition.path,
        )
    });
    variables.collect()
}

/// Every token as `css-vars` and `scss` name it.
pub(crate) fn standard<'a>(tokens: &'a Tokens, prefix: &str) -> Vec<Variable<'a>> {
    let name = |group, name: &str| name_of(prefix, group, name);
    let groups = [
        Group::Colors,
        Group::Spacing,
        Group::Rounded,
        Group::Shadows,
        Group::Breakpoints,
    ];
    let mut variables: Vec<_> = groups
        .into_iter()
        .flat_map(|group| of_group(tokens, group, &name))
        .collect();
    variables.extend(of_motion(tokens, prefix));

    for style in &tokens.typography {
        for field in &style.value.fields {
            let name = type_name(prefix, style.name(), field.property);
            let mut variable = Variable::new(name, &*field.css, &style.definition.path);
            let target = field.alias.as_ref();
            variable.alias = target.and_then(|target| alias_name(prefix, target, field.property));
            variables.push(variable);
        }
    }
    variables
}

/// Fails, naming both tokens, when two variables are the same after `normalize`.
pub(super) fn check_unique(
    variables: &[Variable<'_>],
    normalize: fn(&str) -> String,
) -> Result<()> {
    let mut paths = HashMap::with_capacity(variables.len());
    for variable in variables {
        if let Some(first) = paths.insert(normalize(&variable.name), variable.path) {
            let (first, second, name) = (code(first), code(variable.path), code(&variable.name));
            return Err(Error::new(format!(
                "{first} and {second} would both be exported as {name}; rename one of them"
            )));
        }
    }
    Ok(())
}

/// The variables of each theme, the default first.
pub(crate) struct Sheet<'a> {
    pub themes: Vec<(&'a str, Vec<Variable<'a>>)>,
}

impl<'a> Sheet<'a> {
    pub fn new(
        themes: &'a [Theme],
        variables: impl Fn(&'a Tokens) -> Vec<Variable<'a>>,
    ) -> Result<Self> {
        let themes: Vec<_> = themes
            .iter()
            .map(|theme| {
                (
                    theme.name.as_deref().unwrap_or_default(),
                    variables(&theme.tokens),
                )
            })
            .collect();
        themes
            .iter()
            .try_for_each(|(_, variables)| check_unique(variables, str::to_owned))?;
        Ok(Self { themes })
    }

    /// The names whose value is not the same in every theme. An alias of one is among them,
    /// because CSS resolves `var()` where it is declared.
    pub fn varying(&self) -> HashSet<String> {
        let defaults: HashMap<_, _> = self.themes[0]
            .1
            .iter()
            .map(|variable| (&variable.name, (&variable.value, &variable.alias)))
            .collect();
        let others = self.themes[1..].iter().flat_map(|(_, variables)| variables);
        others
            .filter(|variable| {
                defaults.get(&variable.name) != Some(&(&variable.value, &variable.alias))
            })
            .map(|variable| variable.name.clone())
            .collect()
    }

    pub fn default_block(&self, selector: &str) -> String {
        block(selector, self.themes[0].1.iter(), "")
    }

    /// A block for each theme, the default included so that it can be chosen again further in.
    /// `dark_class` is one more selector for the dark theme.
    pub fn theme_blocks(&self, dark_class: Option<&str>) -> String {
        let varying = self.varying();
        if varying.is_empty() {
            return String::new();
        }

        let mut css = String::new();
        for (index, (name, variables)) in self.themes.iter().enumerate() {
            let own = || {
                variables
                    .iter()
                    .filter(|variable| varying.contains(&variable.name))
            };

            let is_dark = name.eq_ignore_ascii_case("dark");
            let class = dark_class
                .filter(|_| is_dark)
                .map_or_else(String::new, |class| format!("{class},\n"));
            css += &format!(
                "\n{}",
                block(&format!("{class}[data-theme=\"{name}\"]"), own(), "")
            );
            // A project that switches by class also follows the system by class.
            if is_dark && index > 0 && dark_class.is_none() {
                css += &format!(
                    "\n@media (prefers-color-scheme: dark) {{\n{}}}\n",
                    block(":root:not([data-theme])", own(), "  ")
                );
            }
        }
        css
    }
}

fn block<'v>(
    selector: &str,
    variables: impl Iterator<Item = &'v Variable<'v>>,
    indent: &str,
) -> String {
    let inner = format!("{indent}  ");
    let declarations: String = variables
        .map(|variable| variable.declaration(&inner))
        .collect();
    format!("{indent}{selector} {{\n{declarations}{indent}}}\n")
}
