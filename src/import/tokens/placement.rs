//! Which group each token goes to, and under which name.

use compact_str::CompactString;
use foldhash::HashMap;
use serde_json::Value;

use super::layer::{Token, Tokens};
use super::references::{References, paths_in};
use super::{css, typography};
use crate::base::text;
use crate::compile::synonyms;
use crate::import::ledger::Reason;
use crate::scan::naming::Meaning;
use crate::tokens::css::identifier;
use crate::tokens::{Group, Length, Motion, Property, Rgba, Shadow, gradient};

/// A token's values in the design. It is never empty.
type Placed = Result<Vec<(Meaning, String)>, Reason>;

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Plain(Group),
    Type(Property),
    Style,
    /// It has no place.
    Other,
}

use Purpose::{Other, Plain, Style, Type};

/// Words that say what a number is for. An entry needs one word from each of its lists, and the first
/// entry that fits decides.
const CUES: [(&[&str], Purpose); 15] = [
    (
        &[
            "opacity z zindex index blur shadow elevation depth duration columns count ratio multiplier paragraph",
        ],
        Other,
    ),
    (
        &["radius radii rounded corner corners rounding"],
        Plain(Group::Rounded),
    ),
    (&["line", "height heights"], Type(Property::LineHeight)),
    (&["leading"], Type(Property::LineHeight)),
    (&["letter tracking"], Type(Property::LetterSpacing)),
    (
        &[
            "font fonts text typography type typescale",
            "weight weights",
        ],
        Type(Property::FontWeight),
    ),
    (
        &[
            "font fonts typeface typography text",
            "family families stack face",
        ],
        Type(Property::FontFamily),
    ),
    (
        &["space spaces spacing spacings spacer gap padding margin gutter inset"],
        Plain(Group::Spacing),
    ),
    (
        &[
            "font fonts text typography type typescale",
            "size sizes scale",
        ],
        Type(Property::FontSize),
    ),
    (
        &["breakpoint breakpoints screen screens"],
        Plain(Group::Breakpoints),
    ),
    (
        &["border borders stroke", "width widths weight size"],
        Plain(Group::Borders),
    ),
    (&["shape"], Plain(Group::Rounded)),
    (&["weight weights"], Type(Property::FontWeight)),
    (&["font fonts typeface"], Type(Property::FontFamily)),
    (
        &["font fonts text typography typescale"],
        Type(Property::FontSize),
    ),
];
/// A scale that starts with one of these, and is for nothing in particular, is for spacing.
const GENERAL: &str = "size sizes sizing dimension dimensions scale";
const PARTICULAR: &str = "icon width height avatar";

/// Names in lower case run these together.
const COMPOUNDS: [&str; 5] = ["font", "border", "line", "letter", "corner"];

fn words(text: &str) -> Vec<CompactString> {
    let split = |word: CompactString| {
        let is_a_cue = |rest: &&str| {
            CUES.iter()
                .flat_map(|(lists, _)| *lists)
                .any(|list| list.split(' ').any(|cue| cue == *rest))
        };
        let halves = COMPOUNDS
            .iter()
            .find_map(|&first| Some([first, word.strip_prefix(first).filter(is_a_cue)?]));
        halves.map_or_else(
            || vec![word.clone()],
            |halves| halves.map(CompactString::from).to_vec(),
        )
    };
    text::words(text).into_iter().flat_map(split).collect()
}

fn has_any(words: &[CompactString], list: &str) -> bool {
    list.split(' ')
        .any(|cue| words.iter().any(|word| word == cue))
}

/// The names that were given, so that a token has the same one in each theme.
#[derive(Default)]
pub(super) struct Names {
    by_path: HashMap<(String, Group), String>,
    owners: HashMap<Meaning, String>,
}

pub(super) fn place<'a>(
    tokens: &'a Tokens,
    references: &mut References<'a>,
    names: &mut Names,
) -> Vec<Placed> {
    let by_use = purposes_by_use(tokens, references);
    let mut read = |(index, token): (usize, &'a Token)| {
        let value = references.value(index)?;
        let kind = references
            .chain(token)
            .find_map(|each| each.kind.as_deref())
            .unwrap_or_default();
        let source = references.chain(token).last().unwrap_or(token);
        let purpose = by_kind(kind, &value)
            .or_else(|| by_scope(token))
            .or_else(|| by_words(token, "", &value))
            .or_else(|| by_use.get(&index).copied())
            .or_else(|| by_words(token, &token.layer, &value));
        let purpose = purpose
            .or_else(|| in_general(token, kind))
            .ok_or_else(|| reason_without_purpose(&value))?;
        Ok((
            purpose,
            fields(purpose, &value, &source.rest["$extensions"]["designmd"])?,
        ))
    };
    let mut all: Vec<Result<_, Reason>> = tokens.values().enumerate().map(&mut read).collect();

    // A whole style has the first claim to its name.
    let mut order: Vec<_> = (0..tokens.len()).collect();
    order.sort_by_key(|&index| !matches!(all[index], Ok((Style, _))));
    let mut placed = vec![Err(Reason::NoPlace); tokens.len()];
    for index in order {
        let outcome = std::mem::replace(&mut all[index], Err(Reason::NoPlace));
        placed[index] =
            outcome.and_then(|(purpose, fields)| names.claim(&tokens[index], purpose, fields));
    }
    placed
}

fn by_kind(kind: &str, value: &Value) -> Option<Purpose> {
    let text = css::plain(value).unwrap_or_default();
    Some(match kind {
        _ if gradient::is_one(&text) => Plain(Group::Gradients),
        "color" => Plain(Group::Colors),
        "typography" => Style,
        "shadow" | "boxShadow" | "effect" => Plain(Group::Shadows),
        "gradient" => Plain(Group::Gradients),
        "border" | "borderWidth" => Plain(Group::Borders),
        "duration" | "cubicBezier" => Plain(Group::Motion),
        "spacing" => Plain(Group::Spacing),
        "borderRadius" => Plain(Group::Rounded),
        "opacity" | "boolean" | "asset" | "composition" | "transition" | "strokeStyle"
        | "paragraphSpacing" => Other,
        _ if kind.len() > "font".len()
            && let Some(property) = [kind, kind.replace("ies", "y").trim_end_matches('s')]
                .into_iter()
                .find_map(|key| synonyms::property(key, Group::Typography)) =>
        {
            Type(property)
        }
        // Without a telling type, the value may tell.
        _ if value.get("fontSize").is_some() => Style,
        _ if value.get("blur").is_some() || value[0].get("blur").is_some() => Plain(Group::Shadows),
        _ if Length::parse(&text).is_some() => return None,
        _ if Rgba::parse(&text).is_some()
            && (kind.is_empty() || !text.chars().all(char::is_alphabetic)) =>
        {
            Plain(Group::Colors)
        }
        _ if Shadow::parse(&text)
            .is_some_and(|shadow| shadow.layers.iter().any(|layer| layer.color.is_some())) =>
        {
            Plain(Group::Shadows)
        }
        _ if Motion::parse(&text).is_some() => Plain(Group::Motion),
        _ => return None,
    })
}

/// A Figma variable that is offered for one kind of property is for that.
fn by_scope(token: &Token) -> Option<Purpose> {
    let lists = [
        &token.rest["$extensions"]["com.figma.scopes"],
        &token.rest["$scopes"],
    ];
    let scopes = lists
        .into_iter()
        .filter_map(Value::as_array)
        .flatten()
        .filter_map(Value::as_str);
    let mut purposes = scopes.filter_map(|scope| match scope {
        "GAP" => Some(Plain(Group::Spacing)),
        "CORNER_RADIUS" => Some(Plain(Group::Rounded)),
        "STROKE_FLOAT" => Some(Plain(Group::Borders)),
        "OPACITY" => Some(Other),
        "FONT_STYLE" => Some(Type(Property::FontWeight)),
        _ => synonyms::property(scope, Group::Typography).map(Type),
    });
    purposes.next().filter(|_| purposes.next().is_none())
}

/// `context` is more words, such as the name of its file.
fn by_words(token: &Token, context: &str, value: &Value) -> Option<Purpose> {
    let own_group = synonyms::group(&token.path[0])
        .filter(|group| matches!(group, Group::Rounded | Group::Spacing));
    let words = words(&format!("{context} {}", token.path.join(" ")));
    let text = css::plain(value).unwrap_or_default();
    let is_numeric = text.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == '-')
        || text.contains('(');
    let is_of_a_part = has_any(&words, PARTICULAR)
        || has_any(&words, "to case casing transform decoration style align");

    let fits = |(lists, purpose): &&(&[&str], Purpose)| {
        let suits_the_value = match purpose {
            Type(Property::FontFamily) => !is_numeric && !is_of_a_part,
            Type(Property::FontSize) => is_numeric && !is_of_a_part,
            Type(Property::FontWeight) | Other => true,
            _ => is_numeric,
        };
        suits_the_value && lists.iter().all(|list| has_any(&words, list))
    };
    own_group
        .map(Plain)
        .or(CUES.iter().find(fits).map(|&(_, purpose)| purpose))
}

/// A number that a style takes its size from is a font size, and so on.
fn purposes_by_use<'a>(tokens: &'a Tokens, references: &References<'a>) -> HashMap<usize, Purpose> {
    let members = tokens
        .values()
        .filter_map(|token| references.written(token).as_object())
        .flatten();
    let uses = members.filter_map(|(key, member)| {
        let property = synonyms::property(key, Group::Typography)?;
        Some((
            references.index_of(paths_in(member).first()?)?,
            Type(property),
        ))
    });
    uses.collect()
}

fn in_general(token: &Token, kind: &str) -> Option<Purpose> {
    let words = words(&token.path.join(" "));
    let mut groups = token.path[..token.path.len() - 1].iter().take(2);
    let is_general = kind == "sizing" || groups.any(|key| has_any(&self::words(key), GENERAL));
    (is_general && !has_any(&words, PARTICULAR)).then_some(Plain(Group::Spacing))
}

fn reason_without_purpose(value: &Value) -> Reason {
    match css::plain(value).as_deref().and_then(Length::parse) {
        Some(_) => Reason::NoPurpose,
        None => Reason::NoPlace,
    }
}

fn fields(
    purpose: Purpose,
    value: &Value,
    extension: &Value,
) -> Result<Vec<(Option<Property>, String)>, Reason> {
    let typed = |fields: Option<typography::Fields>| {
        Some(
            fields?
                .into_iter()
                .map(|(property, css)| (Some(property), css))
                .collect(),
        )
    };
    let fields: Option<Vec<_>> = match purpose {
        Other => return Err(Reason::NoPlace),
        Style => typed(typography::style(value, extension)),
        Type(property) => typed(typography::property(property, value)),
        Plain(_) if let Some(css) = extension["css"].as_str() => Some(vec![(None, css.to_owned())]),
        Plain(group) => {
            let css = match group {
                Group::Shadows => css::shadow(value),
                Group::Gradients => css::gradient(value),
                Group::Motion => css::easing(value),
                Group::Borders if value.get("width").is_some() => css::border(value),
                // The compiler tells a count of columns from pixels by its name.
                Group::Spacing if value.is_number() => css::plain(value),
                Group::Colors => css::plain(value),
                _ => css::length(value),
            };
            css.map(|css| vec![(None, css)])
        }
    };
    match fields {
        Some(fields) if fields.is_empty() => Err(Reason::NoStyle),
        fields => fields.ok_or(Reason::BadValue),
    }
}

impl Names {
    /// Gives the short name if it is free, and else the whole path.
    fn claim(
        &mut self,
        token: &Token,
        purpose: Purpose,
        fields: Vec<(Option<Property>, String)>,
    ) -> Placed {
        let group = if let Plain(group) = purpose {
            group
        } else {
            Group::Typography
        };
        let path = token.path.join(".");
        let meanings = |name: &str| -> Vec<_> {
            fields
                .iter()
                .map(|&(property, _)| Meaning {
                    group,
                    name: name.to_owned(),
                    property,
                })
                .collect()
        };

        let given = self.by_path.get(&(path.clone(), group)).cloned();
        let is_free = |name: &String| {
            meanings(name)
                .iter()
                .all(|each| self.owners.get(each).is_none_or(|owner| *owner == path))
        };
        let candidates = [
            short_name(&token.path, purpose, group),
            identifier(&token.path.join("-")).into(),
        ];
        let name = given
            .or_else(|| candidates.into_iter().find(is_free))
            .ok_or(Reason::NameTaken)?;

        let meanings = meanings(&name);
        self.owners
            .extend(meanings.iter().map(|each| (each.clone(), path.clone())));
        self.by_path.insert((path, group), name);
        Ok(meanings
            .into_iter()
            .zip(fields.into_iter().map(|(_, css)| css))
            .collect())
    }
}

/// The path without the keys that only say what kind of token it is.
fn short_name(path: &[String], purpose: Purpose, group: Group) -> String {
    let cues = CUES
        .iter()
        .filter(|(_, own)| *own == purpose)
        .flat_map(|(lists, _)| *lists);
    let is_a_cue = |word: &CompactString| {
        let word = std::slice::from_ref(word);
        cues.clone().any(|list| has_any(word, list))
            || has_any(word, GENERAL)
            || has_any(word, "border") && group == Group::Rounded
    };
    // These keys stand for their group itself.
    let path = match path {
        [group @ .., last] if !group.is_empty() && ["_", "@"].contains(&&**last) => group,
        _ => path,
    };
    let is_a_heading = path.len() > 1 && synonyms::group(&path[0]) == Some(group);

    let keys: Vec<&str> = match purpose {
        Plain(_) | Style if is_a_heading => path[1..].iter().map(String::as_str).collect(),
        // `gap.sm` and `padding.sm` are two tokens.
        Type(_) | Plain(Group::Rounded | Group::Breakpoints | Group::Spacing) => {
            let is_telling = |key: &&str| {
                !words(key).iter().all(is_a_cue)
                    || ["gap", "padding", "margin", "gutter", "inset", "text"].contains(key)
            };
            path.iter().map(String::as_str).filter(is_telling).collect()
        }
        _ => path.iter().map(String::as_str).collect(),
    };

    let name = identifier(&if keys.is_empty() {
        path[path.len() - 1].clone()
    } else {
        keys.join("-")
    });
    let starts = ["spacing-", "space-", "radius-", "font-size-", "border-"]
        .into_iter()
        .filter(|_| !is_a_heading && group != Group::Colors);
    starts
        .filter_map(|start| name.strip_prefix(start))
        .next()
        .unwrap_or(&name)
        .to_owned()
}
