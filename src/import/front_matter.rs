//! A design as front matter in the specification's own vocabulary.

use std::collections::{BTreeMap, HashSet};

use indexmap::{IndexMap, IndexSet};

use super::comments::Comments;
use super::{conform, themed};
use crate::analysis::roles::Roles;
use crate::base::diagnostic::Fault;
use crate::base::lines::Lines;
use crate::base::span::Span;
use crate::base::text::{listing, shorten};
use crate::compile::synonyms;
use crate::syntax::yaml::{self, Node, quote, scalar};
use crate::tokens::{Definition, Design, Group, Property, Style, Token, TokenId, Tokens};

/// Enough of a line to find it by, in a note that lists several.
const QUOTED_CHARACTERS: usize = 32;

/// One token: each property's value in each theme. A single value has the key `""`.
struct Row<'a> {
    definition: &'a Definition,
    values: IndexMap<&'a str, Vec<Option<String>>>,
}

struct Writer<'a> {
    design: &'a Design,
    restated: IndexSet<String>,
    /// Kept as comments, so that nothing is lost.
    left_out: IndexSet<String>,
    comments: Comments<'a>,
    /// The radii that conform, and so can still be referred to.
    radii: HashSet<&'a str>,
}

pub(super) fn write(design: &Design, name: &str, notes: &mut Vec<String>) -> String {
    let radii = design
        .tokens()
        .rounded
        .iter()
        .filter(|token| conform::radius(&token.value.css).is_some())
        .map(Token::name)
        .collect();
    let mut writer = Writer {
        design,
        restated: IndexSet::new(),
        left_out: unread_lines(design),
        comments: Comments::of(design),
        radii,
    };

    let mut text = header(design, name);
    for group in Group::ALL {
        text += &writer.group(group);
    }
    text += &writer.comments.rest();
    if !writer.left_out.is_empty() {
        text += "# The source also had these, which the format cannot hold:\n";
        text.extend(
            writer
                .left_out
                .iter()
                .map(|line| format!("# {}\n", line.replace(char::is_control, " "))),
        );
    }

    notes.extend(
        listing(&writer.restated)
            .map(|paths| format!("restated in px, as the format asks: {paths}")),
    );
    let short = writer
        .left_out
        .iter()
        .map(|line| shorten(line, QUOTED_CHARACTERS));
    notes.extend(listing(short).map(|lines| format!("kept only as comments: {lines}")));
    text + "---\n"
}

/// Everything above the tokens.
fn header(design: &Design, name: &str) -> String {
    let mut text = format!(
        "---\nversion: alpha\nname: {}\n",
        scalar(design.name().unwrap_or(name))
    );
    let is_rewritten =
        |key: &str| ["version", "name", "themes", "default-theme", "defaultTheme"].contains(&key);
    for entry in design
        .metadata
        .iter()
        .filter(|entry| !is_rewritten(&entry.key))
    {
        text += &format!("{}: {}\n", scalar(&entry.key), flow(&entry.node));
    }
    if design.themes.len() > 1 {
        text += &themed::list(design.theme_names());
    }
    text
}

/// The lines of YAML whose value the compiler could not use, or could use only in part.
fn unread_lines(design: &Design) -> IndexSet<String> {
    let lines = Lines::new(&design.text);
    let is_kept = |fault: &Fault| {
        matches!(
            fault,
            Fault::NonstandardKey
                | Fault::UnknownKey
                | Fault::UnreadValue
                | Fault::MisplacedFrontMatter
                | Fault::UnknownComponentProperty
                | Fault::UnknownTypographyProperty
        )
    };
    let is_metadata = |path: &String| design.metadata.iter().any(|entry| entry.key == *path);
    let lossy = design.faults.iter().filter(|(fault, diagnostic)| {
        !is_kept(fault)
            && diagnostic.edits.is_empty()
            && !diagnostic.path.as_ref().is_some_and(is_metadata)
    });

    let numbered: BTreeMap<_, _> = lossy
        .map(|(_, diagnostic)| {
            (
                Span::of(lines.line_at(diagnostic.span.start), &design.text),
                diagnostic,
            )
        })
        .collect();

    let owner = |path: Option<&str>| {
        path.and_then(|path| path.rsplit_once('.'))
            .map_or_else(String::new, |(owner, _)| format!("{owner}."))
    };
    let lines = numbered.into_iter().map(|(line, diagnostic)| {
        let line = line.slice(&design.text);
        owner(diagnostic.path.as_deref().filter(|_| line.starts_with(' '))) + line.trim()
    });
    lines.collect()
}

/// Metadata on one line.
fn flow(node: &Node) -> String {
    match &node.value {
        yaml::Value::Null => "null".to_owned(),
        yaml::Value::Scalar {
            text,
            is_quoted: false,
        } if ["true", "false"].contains(&&**text) => text.to_string(),
        yaml::Value::Scalar { text, .. } => scalar(text),
        yaml::Value::List(items) => {
            format!(
                "[{}]",
                items.iter().map(flow).collect::<Vec<_>>().join(", ")
            )
        }
        yaml::Value::Map(entries) => {
            let pairs = entries
                .iter()
                .map(|entry| format!("{}: {}", scalar(&entry.key), flow(&entry.node)));
            format!("{{ {} }}", pairs.collect::<Vec<_>>().join(", "))
        }
    }
}

impl<'a> Writer<'a> {
    fn group(&mut self, group: Group) -> String {
        let rows = self.rows(group);

        let mut lines = String::new();
        if group == Group::Colors
            && !rows.contains_key("primary")
            && let Some(accent) = Roles::pick(self.design.tokens()).accent
        {
            lines += &format!(
                "  primary: \"{{colors.{}}}\" # A guess: the source names no primary color\n",
                accent.name()
            );
        }
        lines.extend(rows.values().map(|row| self.row(row)));

        if lines.is_empty() {
            lines
        } else {
            format!("{}:\n{lines}", group.key())
        }
    }

    /// The group's tokens by name, gathered from every theme.
    fn rows(&mut self, group: Group) -> IndexMap<&'a str, Row<'a>> {
        let mut rows: IndexMap<&str, Row<'_>> = IndexMap::new();
        let theme_count = self.design.themes.len();
        for (index, theme) in self.design.themes.iter().enumerate() {
            for (definition, fields) in self.tokens(&theme.tokens, group) {
                if fields.is_empty() {
                    continue;
                }
                let row = rows.entry(&definition.name).or_insert_with(|| Row {
                    definition,
                    values: IndexMap::new(),
                });
                for (key, value) in fields {
                    row.values
                        .entry(key)
                        .or_insert_with(|| vec![None; theme_count])[index] = Some(value);
                }
            }
        }
        rows
    }

    /// One theme's tokens in a group, each with its keys and their values as YAML.
    fn tokens(
        &mut self,
        tokens: &'a Tokens,
        group: Group,
    ) -> Vec<(&'a Definition, Vec<(&'a str, String)>)> {
        let mut written = Vec::new();
        for token in tokens.simple(group) {
            let conformed = if group == Group::Rounded {
                conform::radius(token.css)
            } else {
                Some(token.css.to_owned())
            };
            let value = self.value(&token.definition.path, token.css, conformed, token.alias);
            let fields = Vec::from_iter(value.map(|value| ("", value)));
            written.push((token.definition, fields));
        }

        for token in tokens.styles(group) {
            let fields = self.fields(token, group == Group::Components);
            written.push((&token.definition, fields));
        }
        written
    }

    fn row(&mut self, row: &Row<'_>) -> String {
        let above = self.comments.take_for(row.definition);
        let name = scalar(&row.definition.name);
        let note = row.definition.note.as_deref();
        let is_a_property = row.values.keys().any(|key| synonyms::is_note(key));
        let comment = note
            .filter(|_| !is_a_property)
            .map_or_else(String::new, |note| {
                format!(" # {}", note.replace(char::is_control, " "))
            });

        match row.values.get("") {
            Some(values) => format!("{above}  {name}: {}{comment}\n", self.themed(values)),
            None => {
                let fields = row
                    .values
                    .iter()
                    .map(|(key, values)| format!("    {}: {}\n", scalar(key), self.themed(values)));
                format!("{above}  {name}:{comment}\n{}", fields.collect::<String>())
            }
        }
    }

    /// A token that only some other theme has gets that value in the default too.
    fn themed(&self, values: &[Option<String>]) -> String {
        let default = values.iter().flatten().next().cloned().unwrap_or_default();
        let names = self.design.theme_names();
        let Some(default_theme) = names.first() else {
            return default;
        };

        let others = names
            .iter()
            .zip(values)
            .skip(1)
            .filter_map(|(&name, value)| Some((name, value.as_ref()?)))
            .filter(|(_, value)| **value != default);
        themed::value(default_theme, &default, others)
    }

    /// A value as YAML: its reference where that still holds, and otherwise its conforming CSS.
    fn value(
        &mut self,
        path: &str,
        css: &str,
        conformed: Option<String>,
        alias: Option<&TokenId>,
    ) -> Option<String> {
        let is_alive = |target: &&TokenId| {
            target.group != Group::Rounded || self.radii.contains(&*target.name)
        };
        match (conformed, alias.filter(is_alive)) {
            (None, _) => {
                if css != "normal" {
                    self.left_out.insert(format!("{path}: {css}"));
                }
                None
            }
            (Some(value), Some(target)) if value == css || target.group == Group::Rounded => Some(
                quote(&format!("{{{}.{}}}", target.group.key(), target.name)),
            ),
            (Some(value), _) => {
                if value != css && css != "0" {
                    self.restated.insert(path.to_owned());
                }
                Some(scalar(&value))
            }
        }
    }

    fn fields(&mut self, token: &'a Token<Style>, is_component: bool) -> Vec<(&'a str, String)> {
        let mut fields = IndexMap::new();
        for field in &token.value.fields {
            let property = field.property;
            let alias = field.alias.as_ref();
            let style = alias.filter(|target| target.group == Group::Typography);
            if is_component && let Some(style) = style {
                let reference = quote(&format!("{{typography.{}}}", style.name));
                fields.insert(Property::Typography.key(), reference);
                continue;
            }

            let path = format!("{}.{}", token.definition.path, property.key());
            let conformed = conform::type_value(property, &field.css);
            let alias = alias.filter(|_| style.is_none());
            if let Some(value) = self.value(&path, &field.css, conformed, alias) {
                fields.insert(property.key(), value);
            }
        }

        let extras = token.value.extras.iter();
        let extras = extras.map(|(key, text)| (key.as_str(), scalar(text)));
        fields.into_iter().chain(extras).collect()
    }
}
