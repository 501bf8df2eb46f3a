//! Tokens from DTCG JSON, in its 2025.10 form or the earlier ones with values as strings.

use std::collections::HashMap;

use serde_json::Value;

use super::draft::{Draft, Found};
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::markup::code;
use crate::compile::synonyms;
use crate::scan::naming::{self, Meaning};

use crate::base::text::{listing, round, words};
use crate::tokens::{Group, Property, Rgba, css};

/// No real token nests deeper than a list of shadows with aliased parts.
const DEEPEST_VALUE: usize = 4;
/// Separates a font stack or a list of shadows from data that is no token.
const LONGEST_LIST: usize = 16;
/// A cubic Bézier curve is two points.
const BEZIER_NUMBERS: usize = 4;

struct Token<'a> {
    path: Vec<&'a str>,
    /// Tokens Studio puts tokens in sets, and calls two of them `light` and `dark`.
    theme: Option<&'a str>,
    kind: &'a str,
    value: &'a Value,
    description: Option<&'a str>,
    extension: &'a Value,
}

pub(super) fn read(json: &str, file_name: &str) -> Result<Option<Draft>> {
    let root: Value = serde_json::from_str(json)
        .map_err(|error| Error::new(format!("{file_name} is not valid JSON: {error}")))?;
    let mut tokens = Vec::new();
    gather(&root, Vec::new(), "", &mut tokens);
    if tokens.is_empty() {
        return Ok(None);
    }

    if ["$metadata", "$themes", "global"]
        .iter()
        .any(|key| root.get(key).is_some())
    {
        sets_to_themes(&mut tokens);
    }

    let by_path: HashMap<String, &Token<'_>> = tokens
        .iter()
        .rev()
        .map(|token| (token.path.join("."), token))
        .collect();
    let mut draft = Draft::default();
    draft.description = root["$description"].as_str().map(str::to_owned);
    let mut unread = Vec::new();
    for token in &tokens {
        let fields = fields(token, &by_path);
        unread.extend(fields.is_empty().then(|| token.path.join(".")));
        let found = Found {
            file: file_name.rsplit('/').next().unwrap_or_default().to_owned(),
            how: code(&token.path.join(".")),
            note: token.description.map(str::to_owned),
        };
        for (meaning, value) in fields {
            if !draft.add(meaning, token.theme, value, found.clone()) {
                unread.push(token.path.join("."));
            }
        }
    }

    draft.notes.extend(listing(unread).map(|names| {
        format!("not read, because of their type, a broken alias or a name that is taken: {names}")
    }));
    Ok(Some(draft))
}

/// In a file of token sets, a path starts with its set, whose name may tell a theme.
fn sets_to_themes(tokens: &mut [Token<'_>]) {
    for token in tokens.iter_mut().filter(|token| token.path.len() > 1) {
        let set = token.path.remove(0).to_lowercase();
        token.theme = ["dark", "light"]
            .into_iter()
            .find(|theme| set.contains(theme));
    }
}

fn gather<'a>(
    node: &'a Value,
    path: Vec<&'a str>,
    inherited_kind: &'a str,
    tokens: &mut Vec<Token<'a>>,
) {
    let Some(members) = node.as_object() else {
        return;
    };
    // Early drafts have no `$`, so there a member called `value` or `type` may also be a token.
    let is_token = |node: &Value| {
        node.get("$value").is_some() || node.get("value").is_some() && node.get("unit").is_none()
    };
    let member = |name: &str| {
        members
            .get(&format!("${name}"))
            .or_else(|| members.get(name).filter(|value| !is_token(value)))
    };

    let kind = member("type")
        .and_then(Value::as_str)
        .unwrap_or(inherited_kind);
    if let Some(value) = members
        .get("$value")
        .or_else(|| member("value"))
        .or(members.get("$ref").map(|_| node))
    {
        let description = member("description").and_then(Value::as_str);
        return tokens.push(Token {
            path,
            theme: None,
            kind,
            value,
            description,
            extension: &node["$extensions"]["designmd"],
        });
    }

    gather_untyped(node, &path, kind, tokens);
    for (key, child) in members {
        if key == "$root" {
            gather(child, path.clone(), kind, tokens);
        } else if !key.starts_with('$') {
            gather(child, [&path[..], &[key]].concat(), kind, tokens);
        }
    }
}

/// What our own export could not give a type.
fn gather_untyped<'a>(
    node: &'a Value,
    path: &[&'a str],
    kind: &'a str,
    tokens: &mut Vec<Token<'a>>,
) {
    let untyped = node["$extensions"]["designmd"]["css"].as_object();
    for (name, value) in untyped.into_iter().flatten() {
        tokens.push(Token {
            path: [path, &[name]].concat(),
            theme: None,
            kind,
            value,
            description: None,
            extension: &Value::Null,
        });
    }
}

/// The path in `{a.b}`, `{"$ref": "#/a/b/$value"}` or Tokens Studio's `$a.b`.
fn target_of(value: &Value) -> Option<String> {
    let pointer = value["$ref"]
        .as_str()
        .and_then(|pointer| Some(pointer.strip_prefix("#/")?.replace('/', ".")));
    let written = value.as_str().and_then(|text| {
        text.strip_prefix('$')
            .or_else(|| text.strip_prefix('{')?.strip_suffix('}'))
    });
    let path = pointer.or(written.map(str::to_owned))?;
    Some(
        [".$value", ".value", ".$root"]
            .iter()
            .fold(&*path, |path, suffix| {
                path.strip_suffix(suffix).unwrap_or(path)
            })
            .to_owned(),
    )
}

/// The token at the end of a chain of aliases, or `None` for a cycle or a missing one.
fn follow<'t, 'a>(
    mut token: &'t Token<'a>,
    by_path: &HashMap<String, &'t Token<'a>>,
) -> Option<&'t Token<'a>> {
    for _ in 0..limits::NESTING {
        match target_of(token.value) {
            Some(path) => token = by_path.get(&path)?,
            None => return Some(token),
        }
    }
    None
}

fn fields(token: &Token<'_>, by_path: &HashMap<String, &Token<'_>>) -> Vec<(Meaning, String)> {
    let Some(source) = follow(token, by_path) else {
        return Vec::new();
    };
    if source.kind == "typography" {
        return typography_fields(token, source, by_path);
    }

    let value = source.extension["css"]
        .as_str()
        .map(str::to_owned)
        .or_else(|| to_css(source.value, by_path, 0));
    let Some((meaning, value)) =
        value.and_then(|value| Some((meaning(token, source.kind, &value)?, value)))
    else {
        return Vec::new();
    };

    let target = target_of(token.value)
        .and_then(|path| self::meaning(by_path.get(&path)?, source.kind, &value));
    let target = target.filter(|target| target.property.is_none() && *target != meaning);
    let value = target.map_or(value, |target| {
        format!("{{{}.{}}}", target.group.key(), target.name)
    });
    vec![(meaning, value)]
}

/// The properties of the style `token`, as `source` at the end of its aliases states them.
fn typography_fields(
    token: &Token<'_>,
    source: &Token<'_>,
    by_path: &HashMap<String, &Token<'_>>,
) -> Vec<(Meaning, String)> {
    let starts_with_group = token.path.len() > 1 && synonyms::group(token.path[0]).is_some();
    let name = css::identifier(&token.path[usize::from(starts_with_group)..].join("-"));

    let is_stated = |key: &String| {
        !source.extension["defaulted"]
            .as_array()
            .is_some_and(|keys| keys.iter().any(|other| other == key))
    };
    let members = source.value.as_object().into_iter().flatten();
    let stated = members.filter(|(key, _)| is_stated(key));
    let extended = source.extension.as_object().into_iter().flatten();

    let fields = stated.chain(extended).filter_map(|(key, value)| {
        let property = synonyms::property(key, Group::Typography)?;
        let meaning = Meaning {
            group: Group::Typography,
            name: name.to_string(),
            property: Some(property),
        };
        Some((meaning, to_css(value, by_path, 0)?))
    });
    fields.collect()
}

fn meaning(token: &Token<'_>, kind: &str, value: &str) -> Option<Meaning> {
    let (first, rest) = token.path.split_first()?;
    let named = synonyms::group(first).filter(|_| !rest.is_empty());
    let name = css::identifier(&if named.is_some() { rest } else { &token.path }.join("-"));
    let (group, property) = match (kind, named) {
        ("color", _) => (Group::Colors, None),
        ("spacing", _) => (Group::Spacing, None),
        ("borderRadius", _) => (Group::Rounded, None),
        ("shadow" | "boxShadow", _) => (Group::Shadows, None),
        ("duration" | "cubicBezier", _) => (Group::Motion, None),
        ("fontFamily" | "fontFamilies", _) => (Group::Typography, Some(Property::FontFamily)),
        (_, Some(group @ (Group::Rounded | Group::Spacing | Group::Breakpoints))) => (group, None),
        // A dimension's place is in some word of its path, as in `base.radius.small`.
        _ => {
            return (0..token.path.len()).find_map(|skip| {
                naming::meaning(&words(&token.path[skip..].join(" ")).join("-"), value)
            });
        }
    };
    Some(Meaning {
        group,
        name: name.into(),
        property,
    })
}

fn to_css(value: &Value, by_path: &HashMap<String, &Token<'_>>, depth: usize) -> Option<String> {
    let inner = |value: &Value| {
        (depth < DEEPEST_VALUE)
            .then(|| to_css(value, by_path, depth + 1))
            .flatten()
    };

    if let Some(path) = target_of(value) {
        return inner(follow(by_path.get(&path)?, by_path)?.value);
    }
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(round(number.as_f64()?).to_string()),
        Value::Array(items) if items.len() <= LONGEST_LIST => {
            let parts = items
                .iter()
                .map(inner)
                .collect::<Option<Vec<_>>>()?
                .join(", ");
            Some(
                if items.len() == BEZIER_NUMBERS && items.iter().all(Value::is_number) {
                    format!("cubic-bezier({parts})")
                } else {
                    parts
                },
            )
        }
        Value::Object(members) if members.contains_key("unit") => {
            Some(inner(&value["value"])? + value["unit"].as_str()?)
        }
        Value::Object(members) if members.contains_key("colorSpace") => color(value),
        Value::Object(members) if members.contains_key("blur") => shadow(value, inner),
        _ => None,
    }
}

/// One layer of a shadow. A part that it leaves out is zero.
fn shadow(value: &Value, to_css: impl Fn(&Value) -> Option<String>) -> Option<String> {
    let part = |keys: &[&str]| {
        let stated = keys.iter().find_map(|key| value.get(*key));
        stated.map_or(Some("0".to_owned()), &to_css)
    };
    let parts = [
        &["offsetX", "x"][..],
        &["offsetY", "y"],
        &["blur"],
        &["spread"],
        &["color"],
    ]
    .map(part);
    let parts = parts.into_iter().collect::<Option<Vec<_>>>()?.join(" ");

    let is_inset = value["inset"] == true || value["type"] == "innerShadow";
    Some(if is_inset {
        format!("inset {parts}")
    } else {
        parts
    })
}

fn color(value: &Value) -> Option<String> {
    let components: Vec<f64> = value["components"]
        .as_array()?
        .iter()
        .map(|part| round(part.as_f64().unwrap_or_default()))
        .collect();
    let [a, b, c] = components[..] else {
        return None;
    };
    let alpha = value["alpha"]
        .as_f64()
        .filter(|&alpha| alpha < 1.0)
        .map_or_else(String::new, |alpha| format!(" / {}", round(alpha)));

    Some(match value["colorSpace"].as_str()? {
        "srgb" => {
            let painted = Rgba::parse(&format!("color(srgb {a} {b} {c}{alpha})"))?;
            // Components are rounded, and the hex is not.
            Rgba {
                alpha: painted.alpha,
                ..value["hex"]
                    .as_str()
                    .and_then(Rgba::parse)
                    .unwrap_or(painted)
            }
            .to_string()
        }
        space @ ("hsl" | "hwb") => format!("{space}({a} {b}% {c}%{alpha})"),
        space @ ("lab" | "lch" | "oklab" | "oklch") => format!("{space}({a} {b} {c}{alpha})"),
        space => format!("color({space} {a} {b} {c}{alpha})"),
    })
}
