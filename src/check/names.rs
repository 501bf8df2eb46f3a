//! From the classes and variables of source code to tokens, and back.

use foldhash::HashMap;
use indexmap::IndexSet;

use super::agreement::agrees;
use super::token_match::TokenMatcher;
use crate::base::span::Span;
use crate::export::variables;
use crate::scan::classes::Class;
use crate::scan::files::File;
use crate::scan::theme::Theme;
use crate::scan::themes::Themes;
use crate::scan::{Declaration, Syntax};
use crate::tokens::{Design, Rgba};

/// Tailwind's namespaces, each with its commonest utilities.
const UTILITIES: [(&str, &[&str]); 7] = [
    ("--color-", &["bg", "text", "border"]),
    ("--radius-", &["rounded"]),
    ("--spacing-", &["p", "gap"]),
    ("--text-", &["text"]),
    ("--font-weight-", &["font"]),
    ("--font-", &["font"]),
    ("--shadow-", &["shadow"]),
];

/// The path of the token that the class or the variable at `offset` stands for, and where that is.
pub(crate) fn token_at<'a>(
    offset: usize,
    file: &File,
    theme: &Theme<'_>,
    design: &'a Design,
) -> Option<(&'a str, Span)> {
    let matcher = TokenMatcher::new(design);
    let path_of = |declaration: &Declaration| Some(matcher.of(declaration, theme)?.expected.path);

    if let Some(name) = variable_at(offset, &file.text) {
        let as_exported = || {
            let exported = variables::standard(design.tokens(), "");
            exported
                .into_iter()
                .find(|each| each.name == name["--".len()..])
                .map(|each| each.path)
        };
        let declared = theme.variable(name, None).and_then(path_of);
        return Some((declared.or_else(as_exported)?, Span::of(name, &file.text)));
    }

    let (span, _) = file.scan.class_at(offset)?;
    let entry = theme.entry(theme.utility(Class::parse(span.slice(&file.text)))?)?;
    Some((path_of(theme.declaration_of(&entry.variable)?)?, span))
}

/// The path of the token that a variable, or a key of Tailwind's configuration, is named after.
pub(crate) fn token_of<'a>(
    declaration: &Declaration,
    theme: &Theme<'_>,
    design: &'a Design,
) -> Option<&'a str> {
    Some(
        TokenMatcher::new(design)
            .of(declaration, theme)?
            .expected
            .path,
    )
}

fn variable_at(offset: usize, text: &str) -> Option<&str> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let start = text.get(..offset)?.trim_end_matches(is_in_name).len();
    let word = text[start..].split(|c| !is_in_name(c)).next()?;
    word.starts_with("--").then_some(word)
}

/// By each token's path, the classes and variables of the project that have its value.
pub(crate) fn in_project<'a>(
    design: &'a Design,
    themes: &Themes<'_>,
) -> HashMap<&'a str, IndexSet<String>> {
    let mut names: HashMap<_, IndexSet<_>> = HashMap::default();
    for (_, declaration, found) in TokenMatcher::new(design).in_project(themes) {
        if agrees(found.expected.css, &found.actual) {
            names
                .entry(found.expected.path)
                .or_default()
                .extend(uses_of(declaration));
        }
    }
    names
}

/// What the project calls a color, whatever the design calls it.
pub(crate) fn with_color(color: Rgba, themes: &Themes<'_>) -> IndexSet<String> {
    let in_default_theme = themes
        .globals()
        .filter(|(_, each, _)| each.is_variable() && each.scope.theme.is_none());
    let equal = in_default_theme.filter(|(_, each, theme)| {
        let css = theme.resolve(&each.value, None);
        css.and_then(|css| Rgba::parse(&css)) == Some(color)
    });
    equal.flat_map(|(_, each, _)| uses_of(each)).collect()
}

fn uses_of(declaration: &Declaration) -> Vec<String> {
    let (name, syntax) = (&declaration.name, declaration.scope.syntax);
    let mut uses = Vec::new();
    let scale = UTILITIES
        .iter()
        .find_map(|&(namespace, utilities)| Some((name.strip_prefix(namespace)?, utilities)));
    // `--text-body--line-height` comes with `text-body`.
    if let Some((step, utilities)) = scale
        .filter(|(step, _)| !step.contains("--") && (syntax == Syntax::Theme || syntax.is_config()))
    {
        uses.extend(utilities.iter().map(|utility| format!("{utility}-{step}")));
    }
    if !syntax.is_config() {
        uses.push(if name.starts_with("--") {
            format!("var({name})")
        } else {
            name.clone()
        });
    }
    uses
}
