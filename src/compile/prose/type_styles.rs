//! Fonts and type styles in list items and table rows.

use super::measures::{first_length, numbers};
use super::statement::{self, Statement};
use super::topics::mentions;
use super::{Draft, Reader};
use crate::base::span::Span;
use crate::base::text::slug;
use crate::compile::declaration::Key;
use crate::compile::{synonyms, type_phrase};
use crate::syntax::inline;
use crate::tokens::{Group, Length, Property, font};

/// Items in a list of fonts that are about something other than a font in use.
const NOT_FONTS: &[&str] = &[
    "fallback",
    "substitut",
    "weight",
    "feature",
    "opentype",
    "numeral",
    "size",
    "spacing",
    "tracking",
    "height",
    "note",
    "licens",
    "source",
    "icon",
    "load",
    "style",
    "axes",
    "variable",
    "フォールバック",
];
const FONT_ROLES: &[&str] = &[
    "font",
    "family",
    "primary",
    "secondary",
    "display",
    "head",
    "title",
    "body",
    "text",
    "ui",
    "mono",
    "code",
    "serif",
    "sans",
    "brand",
    "label",
    "editorial",
    "体",
    "フォント",
    "セリフ",
    "等幅",
    "서체",
];
/// A cell with one of these points at a font that was stated elsewhere.
const NO_FONT_OF_ITS_OWN: &[&str] = &[
    "same",
    "inherit",
    "stack",
    "default",
    "同",
    "本文",
    "和文",
    "欧文",
    "継承",
    "スタック",
    "동일",
];
const MOST_FONTS: usize = 32;

/// Which property each column of a type table holds.
pub(super) struct Columns(Vec<Option<Property>>);

impl Columns {
    pub fn of(header: &[String]) -> Option<Self> {
        let property = |title: &String| {
            let title = title.split(['(', '（', '/']).next()?.trim();
            let last_word = title
                .rsplit(' ')
                .next()
                .filter(|word| ["size", "px"].contains(&&*word.to_lowercase()));
            synonyms::property(title, Group::Typography).or(last_word.map(|_| Property::FontSize))
        };
        let mut columns: Vec<_> = header.iter().map(property).collect();
        // A first column called Style holds names.
        if columns.first() == Some(&Some(Property::FontStyle)) {
            columns[0] = None;
        }
        columns
            .contains(&Some(Property::FontSize))
            .then_some(Self(columns))
    }
}

fn cell_value(property: Property, cell: &str) -> Option<String> {
    let first = numbers(cell).next();
    let number = first.map(|(number, _)| number.to_owned());
    let word = cell.split([' ', '(', '/', ',']).next()?.to_lowercase();
    match property {
        Property::FontSize if cell.starts_with("clamp(") => {
            Some(cell[..=cell.find(')')?].to_owned())
        }
        Property::FontSize => {
            // Where both are given, pixels do not depend on the page's root font size.
            let in_pixels = numbers(cell).find(|(_, unit)| *unit == "px");
            let (size, unit) =
                first.map(|first| in_pixels.filter(|_| first.1 == "rem").unwrap_or(first))?;
            let range_unit = first_length(cell)
                .and_then(Length::parse)
                .map_or("", |length| length.unit);
            Some(if unit.is_empty() {
                format!("{size}{range_unit}")
            } else {
                size.to_owned()
            })
        }
        Property::FontWeight => {
            let weight = numbers(cell)
                .map(|(number, _)| number)
                .find(|number| number.len() == 3);
            weight.map(str::to_owned).or_else(|| {
                Some(
                    font::named_weight(cell)
                        .or(font::named_weight(&word))?
                        .to_string(),
                )
            })
        }
        Property::LineHeight | Property::LetterSpacing if word == "normal" => Some(word),
        Property::LineHeight | Property::LetterSpacing => number,
        _ => Some(cell.to_owned()),
    }
}

impl<'a> Reader<'a, '_> {
    pub(super) fn type_row(&mut self, columns: &Columns, row: &[&'a str]) {
        let mut values: Vec<(Property, String, Span)> = Vec::new();
        let mut texts = Vec::new();
        for (&column, &cell) in columns.0.iter().zip(row) {
            let plain = inline::plain(cell).replace('−', "-");
            match column {
                Some(property) if values.iter().any(|(other, ..)| *other == property) => {}
                Some(Property::FontFamily) => {
                    values.extend(
                        self.family(&plain)
                            .map(|stack| (Property::FontFamily, stack, self.span(cell))),
                    );
                }
                Some(property) => values.extend(
                    cell_value(property, &plain).map(|text| (property, text, self.span(cell))),
                ),
                None => texts.push(cell),
            }
        }
        let Some((_, size, span)) = values
            .iter()
            .find(|(property, ..)| *property == Property::FontSize)
            .cloned()
        else {
            return;
        };
        let name = texts.first().copied().unwrap_or_default();
        let name = if name.contains(char::is_alphabetic) {
            name
        } else {
            ""
        };
        let role = texts
            .last()
            .filter(|_| texts.len() > 1)
            .copied()
            .unwrap_or_default();
        let described = format!("{name} {role}").to_lowercase();
        if mentions(&described, &["uppercase"])
            && !mentions(&described, &["no ", "not ", "never", "some", "often"])
        {
            values.push((Property::TextTransform, "uppercase".to_owned(), span));
        }
        let mut draft = self.draft(Group::Typography, name, span.slice(self.text), role);
        if name.is_empty() {
            draft.name = size;
        }
        self.add_style(draft, values);
    }

    /// The stack that a cell means: a font of the list above it, or the one that it names.
    fn family(&self, cell: &str) -> Option<String> {
        let name = cell.split(['(', '（', '/']).next()?.trim();
        let key = slug(name);
        let by_role = self
            .fonts
            .iter()
            .find(|(role, _)| *role == key || role.split('-').any(|word| word == key));
        let leads = |stack: &String| {
            font::families(stack)
                .first()
                .is_some_and(|first| first == name)
        };
        let listed = by_role.or_else(|| self.fonts.iter().find(|(_, stack)| leads(stack)));
        let is_name = name.contains(char::is_alphabetic)
            && !mentions(&key, NO_FONT_OF_ITS_OWN)
            && !["sans", "display", "text", "body"].contains(&&*key);
        match listed {
            Some((_, stack)) => Some(stack.clone()),
            None if key == "system" => Some("system-ui".to_owned()),
            None if key == "mono" => Some("monospace".to_owned()),
            None => (is_name && name.split(' ').count() <= 8).then(|| name.to_owned()),
        }
    }

    /// Declares a style. One that names no font gets the document's font for its job.
    fn add_style(&mut self, draft: Draft, mut values: Vec<(Property, String, Span)>) {
        let is_code = |name: &str| mentions(&name.to_lowercase(), &["mono", "code", "等幅"]);
        let mut suitable = self
            .fonts
            .iter()
            .filter(|(role, _)| is_code(role) == is_code(&draft.name));
        let first_word = slug(&draft.name)
            .split('-')
            .next()
            .unwrap_or_default()
            .to_owned();
        let named = suitable
            .clone()
            .find(|(role, _)| role.split('-').any(|word| word == first_word));
        let size = values
            .iter()
            .find(|(property, ..)| *property == Property::FontSize)
            .and_then(|(_, size, _)| Length::parse(size));
        let is_large = size
            .and_then(Length::pixels)
            .is_some_and(|pixels| pixels >= 22.0);
        let jobs: &[&str] = if is_large {
            &["display", "head", "title", "base"]
        } else {
            &["body", "text", "base"]
        };
        let general = suitable.clone().find(|(role, _)| mentions(role, jobs));
        if let Some((_, stack)) = named.or(general).or_else(|| suitable.next())
            && values
                .iter()
                .all(|(property, ..)| *property != Property::FontFamily)
        {
            values.insert(0, (Property::FontFamily, stack.clone(), draft.name_span));
        }
        let values = values
            .into_iter()
            .map(|(property, text, span)| (Key::Known(property), 0, text, span))
            .collect();
        self.add(Draft { values, ..draft });
    }

    pub(super) fn type_statement(&mut self, statement: &Statement<'a>) -> bool {
        let Some((name, rest)) = statement.raw.split_once([':', '：']) else {
            return false;
        };
        let (name, rest) = (
            statement::trim(name),
            rest.strip_prefix("**").unwrap_or(rest).trim(),
        );
        let (phrase, role) = [" — ", " – ", ". ", "。"]
            .iter()
            .find_map(|mark| rest.split_once(mark))
            .unwrap_or((rest, ""));
        let lower = name.to_lowercase();
        if name.split(' ').count() > 4 || mentions(&lower, NOT_FONTS) {
            return false;
        }
        let plain = inline::plain(phrase);
        let properties = type_phrase::parse(&plain);
        // A sentence that happens to hold a size is not a style.
        if properties.len() >= 2 && plain.split(' ').count() <= 3 * properties.len() {
            let span = self.span(phrase);
            let values = properties
                .into_iter()
                .map(|(property, text)| (property, text, span))
                .collect();
            self.add_style(self.draft(Group::Typography, name, phrase, role), values);
            return true;
        }
        let is_about_fonts = mentions(
            &self.label.to_lowercase(),
            &["font", "famil", "typeface", "フォント", "書体", "서체"],
        );
        let marked = statement::code_spans(phrase)
            .next()
            .or_else(|| phrase.strip_prefix("**")?.split("**").next());
        let stack = marked
            .unwrap_or_else(|| phrase.split(['(', '（']).next().unwrap_or_default())
            .trim();
        let is_named =
            stack.contains(|c: char| c.is_ascii_alphabetic()) && type_phrase::is_font_stack(stack);
        let is_font =
            is_named && mentions(&lower, FONT_ROLES) && (is_about_fonts || lower.contains("font"));
        if is_font {
            self.add_font(&inline::plain(name), stack, role);
        }
        is_font
    }

    /// Declares a font under its role, as `font-primary`.
    pub(super) fn add_font(&mut self, role: &str, stack: &'a str, note: &str) {
        let role = slug(
            &role
                .to_lowercase()
                .replace("font", "")
                .replace("family", ""),
        );
        let role = if role.is_empty() {
            "base".to_owned()
        } else {
            role
        };
        let text = stack.split_whitespace().collect::<Vec<_>>().join(" ");
        if self.fonts.len() >= MOST_FONTS || self.fonts.iter().any(|(_, other)| *other == text) {
            return;
        }
        let values = vec![(
            Key::Known(Property::FontFamily),
            0,
            text.clone(),
            self.span(stack),
        )];
        self.add(Draft {
            name: format!("font-{role}"),
            values,
            ..self.draft(Group::Typography, "", stack, note)
        });
        self.fonts.push((role, text));
    }
}
