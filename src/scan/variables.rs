//! Variables, and values with the variables substituted.

use indexmap::{IndexMap, IndexSet};

use super::files::File;
use super::part::HOLE;
use super::{Declaration, Syntax};
use crate::base::span::range_of;
use crate::tokens::color;

/// Bounds both the depth of a chain of variables and what it can expand to.
const MOST_SUBSTITUTIONS: usize = 64;
/// Variables that repeat one another grow exponentially, and no real value is this long.
const LONGEST_VALUE: usize = 4096;

/// The first use of a variable in `value`: its whole text, its name and its fallback.
pub(crate) fn first_use(value: &str) -> Option<(&str, &str, Option<&str>)> {
    if let Some(start) = value.find("var(") {
        let mut depth = 0;
        let closes = |byte: u8| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            byte == b')' && depth == 0
        };
        let call = &value[start..=start + value[start..].bytes().position(closes)?];
        let arguments = &call["var(".len()..call.len() - 1];
        let (name, fallback) = arguments
            .split_once(',')
            .map_or((arguments, None), |(name, rest)| (name, Some(rest.trim())));
        return Some((call, name.trim(), fallback));
    }

    let start = value.find(['$', '@'])?;
    let length = value[start + 1..]
        .find(|c: char| !c.is_alphanumeric() && c != '-' && c != '_')
        .unwrap_or(value.len() - start - 1);
    let name = &value[start..start + 1 + length];
    let is_interpolated =
        value[..start].ends_with("#{") && value[start + name.len()..].starts_with('}');
    let whole = if is_interpolated {
        &value[start - "#{".len()..=start + name.len()]
    } else {
        name
    };
    Some((whole, name, None))
}

/// The variables of some files that apply to the whole page, by name and theme.
#[derive(Default)]
pub(crate) struct Variables<'a> {
    pub effective: IndexMap<(&'a str, Option<&'a str>), (&'a File, &'a Declaration)>,
    /// Those that another file gives another value.
    pub disputed: IndexSet<&'a str>,
}

/// `--font-sans: var(--font-sans)` tells Tailwind of a variable, and gives it no value.
fn refers_to_itself(declaration: &Declaration) -> bool {
    first_use(&declaration.value).is_some_and(|(_, name, _)| name == declaration.name)
}

impl<'a> Variables<'a> {
    /// Within a file the last declaration counts, as in CSS. Which file a page loads last is
    /// not known, so Tailwind's entry, or else the one with the most variables, is taken for the
    /// source of truth.
    pub fn new(files: impl IntoIterator<Item = &'a File>) -> Self {
        let globals = |file: &'a File| {
            let all = file.scan.declarations.iter();
            all.filter(|each| {
                each.is_variable() && each.scope.is_global() && !refers_to_itself(each)
            })
        };
        let is_config = |file| globals(file).all(|each| each.scope.syntax.is_config());
        let mut files: Vec<_> = files.into_iter().collect();
        files.sort_by_cached_key(|file| {
            let is_the_entry = file.scan.tailwind.version.is_some() && !file.language.is_page();
            (
                is_config(file),
                !is_the_entry,
                std::cmp::Reverse(globals(file).count()),
            )
        });

        let mut variables = Self::default();
        for file in files {
            for declaration in globals(file) {
                let scope = &declaration.scope;
                // `:root, .dark` is the default as well as that theme.
                let is_also_default = scope.theme.is_some()
                    && scope.selector.contains(',')
                    && scope.selector.split(',').any(|each| each.trim() == ":root");
                let themes = is_also_default
                    .then_some(None)
                    .into_iter()
                    .chain([scope.theme.as_deref()]);
                themes.for_each(|theme| variables.add(file, declaration, theme));
            }
        }
        variables
    }

    fn add(&mut self, file: &'a File, declaration: &'a Declaration, theme: Option<&'a str>) {
        let name = declaration.name.as_str();
        let key = (name, theme);
        let (owner, current) = self.effective.entry(key).or_insert((file, declaration));
        // `@theme` is in a cascade layer, so it loses to a plain rule wherever that stands.
        let is_layered = declaration.scope.syntax == Syntax::Theme;
        if !std::ptr::eq(*owner, file) {
            self.disputed
                .extend((current.value != declaration.value).then_some(name));
        } else if !is_layered || current.scope.syntax == Syntax::Theme {
            *current = declaration;
        }
    }

    pub fn get(&self, name: &str, theme: Option<&str>) -> Option<&'a Declaration> {
        let effective: &IndexMap<(&str, Option<&str>), (&File, &'a Declaration)> = &self.effective;
        [theme, None, Some("light")]
            .into_iter()
            .find_map(|theme| Some(effective.get(&(name, theme))?.1))
    }
}

/// `value` with every variable substituted, and a bare `222 84% 5%` or `0 102 204` as a color.
pub(crate) fn substitute<'a>(
    value: &str,
    value_of: impl Fn(&str) -> Option<&'a str>,
) -> Option<String> {
    let value = substitute_as_written(value, value_of)?;
    Some(match color::triplet_function(&value) {
        Some(function) => format!("{function}({value})"),
        None => value,
    })
}

/// `--color-teal-600` for Tailwind's `theme(colors.teal.600)`.
fn color_variable(value: &str) -> Option<String> {
    let path = value.strip_prefix("theme(")?.strip_suffix(')')?;
    let path = path
        .trim_matches(['"', '\'', ' '])
        .strip_prefix("colors.")?;
    let name = path.trim_end_matches(".DEFAULT").replace('.', "-");
    Some(format!("--color-{name}"))
}

/// The same as a browser does it, where bare channels stay bare.
pub(super) fn substitute_as_written<'a>(
    value: &str,
    value_of: impl Fn(&str) -> Option<&'a str>,
) -> Option<String> {
    let mut value = value.to_owned();
    for _ in 0..MOST_SUBSTITUTIONS {
        if value.len() > LONGEST_VALUE || value.contains(HOLE) {
            break;
        }
        if let Some(color) = color_variable(&value).and_then(|name| value_of(&name)) {
            value = color.to_owned();
            continue;
        }
        let Some((written, name, fallback)) = first_use(&value) else {
            return Some(value.split_whitespace().collect::<Vec<_>>().join(" "));
        };
        let replacement = value_of(name).or(fallback)?.to_owned();
        value.replace_range(range_of(written, &value), &replacement);
    }
    None
}
