//! A design as front matter in the specification's own vocabulary.

mod carried;

use std::collections::HashSet;

use indexmap::{IndexMap, IndexSet};

use super::comments::Comments;
use super::conform;
use crate::analysis::roles::Roles;
use crate::base::text::{listing, shorten};
use crate::compile::synonyms;
use crate::syntax::yaml::{quote, scalar};
use crate::tokens::color::{has_both_schemes, in_scheme};
use crate::tokens::{Definition, Design, Group, Mode, Property, Style, Token, TokenId, Tokens};

/// Enough of a line to find it by, in a note that lists several.
const QUOTED_CHARACTERS: usize = 32;

/// One token: each property's value in each theme. A single value has the key `""`.
struct Row<'a> {
    definition: &'a Definition,
    values: IndexMap<&'a str, Vec<Option<String>>>,
}

/// A group's tokens by name.
type Rows<'a> = IndexMap<&'a str, Row<'a>>;

struct Writer<'a> {
    design: &'a Design,
    /// The default first. Empty for a design without themes.
    themes: Vec<&'a str>,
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
        themes: theme_names(design),
        restated: IndexSet::new(),
        left_out: carried::unread_lines(design),
        comments: Comments::of(design),
        radii,
    };

    let mut text = carried::header(design, name);
    let groups = Group::ALL.map(|group| (group, writer.rows(group)));
    for (group, rows) in &groups {
        text += &writer.group(*group, rows);
    }
    text += &overrides(&writer.themes, &groups);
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
        listing(&writer.restated).map(|paths| format!("restated as the format asks: {paths}")),
    );
    let short = writer
        .left_out
        .iter()
        .map(|line| shorten(line, QUOTED_CHARACTERS));
    notes.extend(listing(short).map(|lines| format!("kept only as comments: {lines}")));
    text + "---\n"
}

/// `light-dark()` is two themes to other tools.
fn theme_names(design: &Design) -> Vec<&str> {
    let has_both = design
        .tokens()
        .colors
        .iter()
        .any(|color| has_both_schemes(&color.value.css));
    if has_both && design.themes.len() == 1 {
        vec!["light", "dark"]
    } else {
        design.theme_names()
    }
}

/// The `themes` key, with what each theme but the default changes.
fn overrides(themes: &[&str], groups: &[(Group, Rows<'_>)]) -> String {
    let [default, others @ ..] = themes else {
        return String::new();
    };
    let mut text = match others {
        [] => return String::new(),
        [other] if Mode::named(default).is_some_and(|mode| mode.opposite().name() == *other) => {
            String::new()
        }
        _ => format!("default-theme: {}\n", scalar(default)),
    };

    text += "themes:\n";
    for (theme, name) in (1..).zip(others) {
        let changes = groups.iter().filter_map(|(group, rows)| {
            let lines: String = rows.values().map(|row| row.changes(theme)).collect();
            (!lines.is_empty()).then(|| format!("    {}:\n{lines}", group.key()))
        });
        let changes: String = changes.collect();
        let empty = if changes.is_empty() { " {}" } else { "" };
        text += &format!("  {}:{empty}\n{changes}", scalar(name));
    }
    text
}

impl Row<'_> {
    /// Its lines under a theme's group, if the theme changes it.
    fn changes(&self, theme: usize) -> String {
        let changed = self.values.iter().filter_map(|(key, values)| {
            let value = values[theme]
                .as_deref()
                .filter(|&value| value != default_of(values))?;
            Some(match *key {
                "" => format!(" {value}"),
                key => format!("\n        {}: {value}", scalar(key)),
            })
        });
        match changed.collect::<String>() {
            values if values.is_empty() => values,
            values => format!("      {}:{values}\n", scalar(&self.definition.name)),
        }
    }
}

/// A token that only some other theme has gets that value in the default too.
fn default_of(values: &[Option<String>]) -> &str {
    values.iter().flatten().next().map_or("", String::as_str)
}

impl<'a> Writer<'a> {
    fn group(&mut self, group: Group, rows: &Rows<'a>) -> String {
        let mut lines = String::new();
        let tokens = self.design.tokens();
        if group == Group::Colors
            && tokens.colors.iter().all(|color| color.name() != "primary")
            && let Some(accent) = Roles::pick(tokens).accent
        {
            let reference = format!("{{colors.{}}}", accent.name());
            let value = if reference.is_ascii() {
                reference
            } else {
                accent.value.rgba.to_string()
            };
            lines += &format!(
                "  primary: {} # A guess: the source names no primary color\n",
                quote(&value)
            );
        }
        // What it inherits stays in the file that it extends.
        let own = rows.values().filter(|row| row.definition.key_span.is_own());
        lines.extend(own.map(|row| self.row(row)));

        if lines.is_empty() {
            lines
        } else {
            format!("{}:\n{lines}", group.key())
        }
    }

    /// The group's tokens by name, gathered from every theme.
    fn rows(&mut self, group: Group) -> Rows<'a> {
        let mut rows = Rows::new();
        let theme_count = self.themes.len().max(1);
        for index in 0..theme_count {
            let tokens = self
                .design
                .themes
                .get(index)
                .map_or(self.design.tokens(), |theme| &theme.tokens);
            let mode = self.themes.get(index).and_then(|name| Mode::named(name));
            for (definition, fields) in self.tokens(tokens, group, mode.unwrap_or(Mode::Light)) {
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
        mode: Mode,
    ) -> Vec<(&'a Definition, Vec<(&'a str, String)>)> {
        let mut written = Vec::new();
        for token in tokens.simple(group) {
            let conformed = match group {
                Group::Rounded => conform::radius(token.css),
                Group::Colors => conform::color(&in_scheme(token.css, mode)),
                _ => Some(token.css.to_owned()),
            };
            // Other tools take a reference with other letters for a bad value.
            let alias = token.alias.filter(|target| {
                target.name.is_ascii() || !matches!(group, Group::Colors | Group::Rounded)
            });
            let value = self.value(&token.definition.path, token.css, conformed, alias);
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
            Some(values) => format!("{above}  {name}: {}{comment}\n", default_of(values)),
            None => {
                let fields = row
                    .values
                    .iter()
                    .map(|(key, values)| format!("    {}: {}\n", scalar(key), default_of(values)));
                format!("{above}  {name}:{comment}\n{}", fields.collect::<String>())
            }
        }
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
            (Some(value), Some(target))
                if value == css || matches!(target.group, Group::Rounded | Group::Colors) =>
            {
                Some(quote(&format!(
                    "{{{}.{}}}",
                    target.group.key(),
                    target.name
                )))
            }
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
            // Other tools resolve only the specification's groups.
            let alias = alias.filter(|target| style.is_none() && target.group.is_in_spec());
            if let Some(value) = self.value(&path, &field.css, conformed, alias) {
                fields.insert(property.key(), value);
            }
        }

        let extras = token.value.extras.iter();
        let extras = extras.map(|(key, text)| (key.as_str(), scalar(text)));
        fields.into_iter().chain(extras).collect()
    }
}
