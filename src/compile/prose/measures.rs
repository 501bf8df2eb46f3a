//! Spacing, radii and shadows in list items and table rows.

use super::statement::{self, Statement};
use super::topics::{RADIUS, mentions};
use super::{Draft, Reader};
use crate::base::span::range_of;
use crate::tokens::dimension::split_number;
use crate::tokens::{Group, Shadow};

const UNITS: [&str; 7] = ["px", "pt", "dp", "sp", "rem", "em", "%"];
const SPACING_NAMES: &[&str] = &["spac", "gap", "gutter", "padding", "margin", "inset"];
const SHORTEST_SCALE: usize = 4;

/// The numbers in `text` that stand alone or with a unit, each with that unit.
pub(super) fn numbers(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let starts = text.char_indices().filter(|&(at, c)| {
        let is_inside_word =
            text[..at].ends_with(|c: char| c.is_ascii_alphanumeric() || "-.#_".contains(c));
        (c.is_ascii_digit() || c == '-' || c == '.') && !is_inside_word
    });
    starts.filter_map(|(at, _)| {
        let (_, rest) = split_number(&text[at..])?;
        let word = &rest[..rest
            .find(|c: char| !c.is_ascii_alphabetic() && c != '%')
            .unwrap_or(rest.len())];
        (word.is_empty() || UNITS.contains(&word))
            .then(|| (&text[at..text.len() - rest.len() + word.len()], word))
    })
}

/// The first length in `text`. For a range such as `8–12px`, that is its upper end.
pub(super) fn first_length(text: &str) -> Option<&str> {
    numbers(text)
        .find(|(_, unit)| !unit.is_empty())
        .map(|(length, _)| length)
}

fn shadow_in(text: &str) -> Option<&str> {
    let after_name = text.split_once(": ").map_or(text, |(_, rest)| rest);
    let candidates = statement::code_spans(text).chain([text, after_name]);
    let values = candidates.map(|text| {
        text.trim()
            .trim_start_matches("box-shadow:")
            .trim()
            .trim_end_matches(';')
    });
    let could_be_one =
        |value: &&str| value.contains("px") || value.contains("em") || value.contains("pt");
    let is_shadow = |value: &&str| {
        Shadow::parse(value)
            .is_some_and(|shadow| shadow.layers.iter().any(|layer| layer.color.is_some()))
    };
    values.filter(could_be_one).find(is_shadow)
}

impl<'a> Reader<'a, '_> {
    pub(super) fn shadow_statement(&mut self, statement: &Statement<'a>) -> bool {
        let Some(value) = (self.topics.shadows || self.topics.colors)
            .then(|| shadow_in(statement.raw))
            .flatten()
        else {
            return false;
        };
        let parts = statement.around(value);
        if parts.is_definition {
            self.add(self.draft(Group::Shadows, parts.name, value, parts.role));
        }
        true
    }

    pub(super) fn shadow_row(&mut self, row: &[&'a str]) -> bool {
        let is_topical = self.topics.shadows || self.topics.colors;
        let found = row
            .iter()
            .enumerate()
            .filter(|_| is_topical)
            .find_map(|(column, cell)| Some((column, shadow_in(cell)?)));
        let Some((column, value)) = found else {
            return false;
        };
        let (name, role) = name_and_role(row, column);
        self.add(self.draft(Group::Shadows, name, value, role));
        true
    }

    /// The group of a length called `name` under the current heading.
    fn length_group(&self, name: &str) -> Option<Group> {
        let (name, topics) = (name.to_lowercase(), self.topics);
        let is_topical = topics.radius || topics.spacing || topics.layout;
        match (mentions(&name, RADIUS), mentions(&name, SPACING_NAMES)) {
            _ if !is_topical || mentions(&name, &["width", "height", "breakpoint", "letter"]) => {
                None
            }
            (true, _) => Some(Group::Rounded),
            (_, true) => Some(Group::Spacing),
            _ if topics.spacing => Some(Group::Spacing),
            _ => topics.radius.then_some(Group::Rounded),
        }
    }

    fn add_length(&mut self, group: Group, name: &'a str, value: &'a str, role: &str) {
        let draft = self.draft(group, name, value, role);
        let unit = if value.ends_with(|c: char| c.is_ascii_digit()) {
            "px"
        } else {
            ""
        };
        let name = if name.is_empty() {
            format!("{}{unit}", value.replace("pt", "px").replace('%', "pct"))
        } else {
            draft.name
        };
        if !value.starts_with('-')
            && (!value.ends_with('%')
                || group == Group::Rounded && ["50%", "100%"].contains(&value))
        {
            self.add(Draft { name, ..draft });
        }
    }

    pub(super) fn length_statement(&mut self, statement: &Statement<'a>) -> bool {
        if let Some((name, list)) = statement.raw.split_once([':', '：'])
            && let Some(group) = self.length_group(name)
            && let Some(steps) = scale_steps(list)
        {
            steps
                .into_iter()
                .for_each(|step| self.add_length(group, "", step, ""));
            return true;
        }
        let Some(value) = first_length(statement.raw) else {
            return false;
        };
        let parts = statement.around(value);
        // In `Small (4–6px)`, the name ends before the range does.
        let name = statement::trim(
            parts
                .name
                .trim_end_matches(|c: char| c.is_ascii_digit() && parts.name.contains('(')),
        );
        let is_sentence = name.is_empty() && parts.values.split(' ').count() > 4;
        let Some(group) = self
            .length_group(name)
            .filter(|_| parts.is_definition && !is_sentence)
        else {
            return false;
        };
        self.add_length(group, name, value, parts.role);
        true
    }

    pub(super) fn length_row(&mut self, header: &[String], row: &[&'a str]) {
        let value_of = |cell: &'a str| {
            let value = first_length(cell).or_else(|| {
                numbers(cell)
                    .next()
                    .map(|(number, _)| number)
                    .filter(|number| number.len() == statement::trim(cell).len())
            })?;
            (!cell[..range_of(value, cell).start].contains(char::is_alphabetic)).then_some(value)
        };
        let values: Vec<_> = row
            .iter()
            .enumerate()
            .filter_map(|(column, cell)| Some((column, value_of(cell)?)))
            .collect();
        // Where a table gives both, pixels do not depend on the page's root font size.
        let has_unit = |value: &&(usize, &str)| !value.1.ends_with(|c: char| c.is_ascii_digit());
        let best = values
            .iter()
            .find(|(_, value)| value.ends_with("px"))
            .or_else(|| values.iter().find(has_unit));
        let Some(&(column, value)) = best.or(values.last().filter(|_| !self.topics.layout)) else {
            return;
        };
        let (name, role) = name_and_role(row, column);
        let title = header.get(column).map_or("", String::as_str);
        if let Some(group) = self.length_group(&format!("{name} {title}")) {
            self.add_length(group, name, value, role);
        }
    }
}

/// The cells that name and describe the value in `column`.
fn name_and_role<'a>(row: &[&'a str], column: usize) -> (&'a str, &'a str) {
    let mut before = row[..column].iter().copied().filter(|cell| {
        first_length(cell).is_none_or(|length| !statement::trim(cell).starts_with(length))
    });
    let name = before
        .clone()
        .find(|cell| cell.contains(char::is_alphabetic))
        .or_else(|| before.next())
        .unwrap_or_default();
    (name, row[column + 1..].last().copied().unwrap_or_default())
}

/// The steps of a list such as `4, 8, 12, 16px`.
fn scale_steps(list: &str) -> Option<Vec<&str>> {
    let mut steps = Vec::new();
    for part in list.split([',', '/', '·', '、']) {
        let part = statement::trim(part);
        match numbers(part)
            .next()
            .filter(|(step, _)| part.starts_with(step))
        {
            Some((step, _)) => steps.push(step),
            None => break,
        }
    }
    (steps.len() >= SHORTEST_SCALE).then_some(steps)
}
