//! What is inside a declaration's value: colors, and references to variables.

use indexmap::{IndexMap, IndexSet};

use super::files::File;
use super::{Declaration, Scan, Scope};
use crate::base::span::{Span, range_of};
use crate::tokens::color::find_literals;
use crate::tokens::{Rgba, color, css};

/// Bounds both the depth of a chain of variables and what it can expand to.
const MOST_SUBSTITUTIONS: usize = 64;
/// Variables that repeat one another grow exponentially, and no real value is this long.
const LONGEST_VALUE: usize = 4096;

pub(super) fn takes_a_color(property: &str) -> bool {
    property.ends_with("color")
        || property.ends_with("shadow")
        || [
            "background",
            "background-image",
            "bg",
            "bgcolor",
            "fill",
            "stroke",
            "outline",
        ]
        .contains(&property)
        || property.starts_with("border") && !property.ends_with("radius")
}

/// Reads Tailwind's arbitrary values, as in `bg-[#123456]`, from the class names at `span`.
pub(super) fn read_arbitrary(classes: &str, span: Span, scan: &mut Scan) {
    for class in classes
        .split([' ', '\n', '"', '\''])
        .filter(|class| class.contains('['))
    {
        let Some((utility, rest)) = class.rsplit_once('[') else {
            continue;
        };
        let Some((value, after)) = rest.split_once(']') else {
            continue;
        };

        // Brackets that end in `:` are a variant, which holds a selector.
        let is_utility =
            utility.ends_with('-') || value.contains("color:") || value.starts_with("background:");
        if is_utility && !after.starts_with(':') {
            let name = if utility.ends_with("shadow-") {
                "box-shadow"
            } else {
                "utility"
            };
            let scope = Scope::local();
            scan.declarations.push(Declaration {
                name: name.to_owned(),
                value: value.replace('_', " "),
                span: span.part(range_of(value, classes)),
                scope,
            });
        }
    }
}

impl Declaration {
    /// The literal colors of the value, outside its strings and URLs.
    pub fn colors(&self) -> Vec<(&str, Rgba)> {
        let code = self.value.split(['"', '\'']).step_by(2);
        let outside_urls = code.flat_map(|part| {
            let mut pieces = part.split("url(");
            pieces
                .next()
                .into_iter()
                .chain(pieces.filter_map(|piece| Some(piece.split_once(')')?.1)))
        });

        let mut literals: Vec<&str> = outside_urls.flat_map(find_literals).collect();
        if takes_a_color(&self.name) {
            literals.extend(
                css::split(&self.value, ' ')
                    .into_iter()
                    .filter(|word| word.bytes().all(|byte| byte.is_ascii_alphabetic())),
            );
        }

        literals
            .into_iter()
            .filter_map(|literal| {
                Some((
                    literal,
                    Rgba::parse(literal).filter(|color| color.alpha > 0)?,
                ))
            })
            .collect()
    }

    /// The custom properties that the value needs, which are those without a fallback.
    pub fn required_variables(&self) -> impl Iterator<Item = &str> {
        self.value.split("var(").skip(1).filter_map(|rest| {
            let end = rest.find([')', ',', '{', '$'])?;
            rest[end..].starts_with(')').then(|| rest[..end].trim())
        })
    }
}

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

/// The variables of a code base that apply to the whole page, by name and theme.
pub(crate) struct Variables<'a> {
    pub effective: IndexMap<(&'a str, Option<&'a str>), (&'a File, &'a Declaration)>,
    /// Those that another file gives another value.
    pub disputed: IndexSet<&'a str>,
}

impl<'a> Variables<'a> {
    /// Within a file the last declaration counts, as in CSS. Which file a page loads last is
    /// not known, so the one with the most variables is taken for the source of truth.
    pub fn new(files: &'a [File]) -> Self {
        let globals = |file: &'a File| {
            file.scan.declarations.iter().filter(|each| {
                each.is_variable() && !each.scope.is_local && !each.scope.is_conditional
            })
        };
        let mut files: Vec<_> = files.iter().collect();
        files.sort_by_cached_key(|file| std::cmp::Reverse(globals(file).count()));

        let mut variables = Self {
            effective: IndexMap::new(),
            disputed: IndexSet::new(),
        };
        for (file, declaration) in files
            .into_iter()
            .flat_map(|file| globals(file).map(move |each| (file, each)))
        {
            let key = (
                declaration.name.as_str(),
                declaration.scope.theme.as_deref(),
            );
            let (owner, current) = variables
                .effective
                .entry(key)
                .or_insert((file, declaration));
            if std::ptr::eq(*owner, file) {
                *current = declaration;
            } else if current.value != declaration.value {
                variables.disputed.insert(key.0);
            }
        }
        variables
    }

    /// `value` with every variable substituted, and a bare `222 84% 5%` or `0 102 204` as a color.
    pub fn resolve(&self, value: &str, theme: Option<&str>) -> Option<String> {
        let mut value = value.to_owned();
        for _ in 0..MOST_SUBSTITUTIONS {
            let Some((written, name, fallback)) = first_use(&value) else {
                let value = value.split_whitespace().collect::<Vec<_>>().join(" ");
                return Some(match color::triplet_function(&value) {
                    Some(function) => format!("{function}({value})"),
                    None => value,
                });
            };
            let declared = [theme, None, Some("light")]
                .into_iter()
                .find_map(|theme| Some(self.effective.get(&(name, theme))?.1.value.as_str()));
            let (span, replacement) =
                (range_of(written, &value), declared.or(fallback)?.to_owned());
            value.replace_range(span, &replacement);
            if value.len() > LONGEST_VALUE {
                break;
            }
        }
        None
    }
}
