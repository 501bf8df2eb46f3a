//! Colors in list items and table rows.

use super::statement::{self, Statement};
use super::topics::mentions;
use super::{Draft, Reader};
use crate::compile::declaration::Key;
use crate::span::Span;
use crate::syntax::inline;
use crate::tokens::color::find_literals;
use crate::tokens::{Group, Rgba};

const GRADIENTS: &[&str] = &["gradient", "グラデ", "渐变", "그라디", "그라데"];
const LIGHT: &[&str] = &["light", "day", "ライト", "浅色", "라이트"];
const DARK: &[&str] = &["dark", "night", "ダーク", "深色", "다크"];
/// Labels that say what the value is, and leave the naming to the line above.
const UNINFORMATIVE_NAMES: [&str; 6] = ["hex", "value", "color", "colour", "rgb", "hsl"];
const CONNECTIVES: [&str; 5] = ["or", "and", "to", "through", "on"];
/// Two notations of one color differ by their rounding.
const SAME_COLOR_DISTANCE: f32 = 1.5;

fn is_same_color(first: &str, second: &str) -> bool {
    let is_other_notation = first.starts_with('#') != second.starts_with('#');
    Rgba::parse(first).zip(Rgba::parse(second)).is_some_and(|(first, second)| {
        first == second || is_other_notation && first.distance(second) < SAME_COLOR_DISTANCE
    })
}

fn is_gradient(text: &str) -> bool {
    mentions(&text.to_lowercase(), GRADIENTS)
}

fn theme_of(header: &str) -> Option<&'static str> {
    let header = header.to_lowercase();
    let is_about_a_backdrop = header.starts_with("on ") || header.contains("text");
    match (mentions(&header, LIGHT), mentions(&header, DARK)) {
        _ if is_about_a_backdrop => None,
        (true, false) => Some("light"),
        (false, true) => Some("dark"),
        _ => None,
    }
}

impl<'a> Reader<'a, '_> {
    pub(super) fn color_statement(&mut self, statement: &Statement<'a>) -> bool {
        let Some(&first) = find_literals(statement.raw).first() else { return false };
        let parts = statement.around(first);
        let lead = &statement.raw[..Span::of(first, statement.raw).start];
        let is_sweep = parts.values.contains('→') && find_literals(parts.values).len() > 1;
        if is_gradient(lead) || is_gradient(parts.values) || is_sweep {
            return true;
        }
        let is_sentence = statement.bold.is_none()
            && parts.role.len() <= 1
            && find_literals(parts.values).len() == 1
            && parts.values.split(' ').count() > 6;
        if parts.is_definition && is_sentence {
            self.mention(parts.name, first, parts.values);
        } else if parts.is_definition {
            self.color_run(parts.name, parts.values, parts.role);
        } else if statement.bold.is_some()
            && !mentions(&lead.to_lowercase(), &["never", "avoid", "don't", "not "])
        {
            let role = &statement.raw[Span::of(parts.name, statement.raw).end..];
            self.mention(parts.name, first, role);
        }
        true
    }

    /// Declares each color of a run such as `` `#4bce97` / subtle `#baf3db` ``.
    fn color_run(&mut self, name: &'a str, run: &'a str, role: &str) {
        let literals = find_literals(run);
        let is_uninformative =
            UNINFORMATIVE_NAMES.iter().any(|word| word.eq_ignore_ascii_case(name));
        let name = if is_uninformative { "" } else { name };
        for (index, &literal) in literals.iter().enumerate() {
            let edge = |index: Option<usize>| {
                index.and_then(|index| literals.get(index)).map(|other| Span::of(other, run))
            };
            let own = Span::of(literal, run);
            let previous = edge(index.checked_sub(1));
            if previous.is_some_and(|previous| is_same_color(previous.slice(run), literal)) {
                continue;
            }
            let gap = &run[previous.map_or(own.start, |span| span.end)..own.start];
            let before =
                statement::trim(gap.rsplit([',', '/', '+', ')']).next().unwrap_or_default());
            let before = before.strip_prefix("and ").map_or(before, statement::trim);
            let after = run[own.end..edge(Some(index + 1)).map_or(run.len(), |span| span.start)]
                .trim_start_matches(['`', ' ']);
            let bracketed = after
                .strip_prefix('(')
                .and_then(|rest| rest.split_once(')'))
                .map_or("", |(word, _)| word);
            let mut draft = self.draft(Group::Colors, name, literal, role);
            if before.starts_with(char::is_uppercase) && before.split(' ').count() <= 3 {
                draft = self.draft(Group::Colors, before, literal, role);
            } else if index > 0 || name.is_empty() {
                let is_label = |label: &&str| {
                    !label.is_empty()
                        && label.split(' ').count() <= 2
                        && label.len() < 24
                        && !CONNECTIVES.contains(label)
                };
                let label = [before, bracketed].into_iter().find(is_label).unwrap_or_default();
                draft.name = format!("{} {}", draft.name, inline::plain(label));
            }
            self.add(draft);
        }
    }

    fn mention(&mut self, name: &'a str, literal: &'a str, role: &str) {
        let draft = self.draft(Group::Colors, name, literal, role);
        self.mentions.extend(Rgba::parse(literal).map(|color| (draft, color)));
    }

    pub(super) fn adopt_mentions(&mut self) {
        let colors = self
            .collector
            .declarations
            .list
            .iter()
            .filter(|declaration| declaration.group == Group::Colors);
        let values = colors.flat_map(|declaration| &declaration.slots);
        let mut known: std::collections::HashSet<_> =
            values.filter_map(|slot| Rgba::parse(&slot.text)).collect();
        for (draft, color) in std::mem::take(&mut self.mentions) {
            if known.insert(color) {
                self.add(draft);
            }
        }
    }

    pub(super) fn color_row(&mut self, header: &[String], row: &[&'a str]) -> bool {
        let literal_of = |cell: &&'a str| find_literals(cell).first().copied();
        // A cell is a value when little stands before its color, and is a remark otherwise.
        let is_value = |cell: &&'a str| {
            literal_of(cell).is_some_and(|literal| {
                statement::trim(&cell[..Span::of(literal, cell).start]).chars().count() <= 2
            })
        };
        let mut texts = row
            .iter()
            .copied()
            .filter(|cell| !is_value(cell) && cell.contains(char::is_alphanumeric));
        let name = texts.next().unwrap_or_default();
        let role = texts.next_back().unwrap_or_default();
        let values: Vec<(&String, &'a str)> =
            header.iter().zip(row.iter().copied()).filter(|(_, cell)| is_value(cell)).collect();
        if is_gradient(name) || Statement::new(name).is_prohibition() {
            return true;
        }
        let Some(&(_, first)) = values.first() else {
            let literal = row.iter().filter(|cell| !is_gradient(cell)).find_map(literal_of);
            let name = literal.map_or(name, |literal| Statement::new(name).around(literal).name);
            literal.inspect(|literal| {
                self.mention(if name.is_empty() { row[0] } else { name }, literal, role)
            });
            return literal.is_some();
        };
        let mut themes: Vec<&str> = header.iter().filter_map(|title| theme_of(title)).collect();
        themes.dedup();
        if themes.len() > 1 && values.iter().any(|(title, _)| theme_of(title).is_some()) {
            let draft = self.draft(Group::Colors, name, first, role);
            self.themed_row(draft, themes[0], &values);
            return true;
        }
        self.color_run(name, first, role);
        for pair in values.windows(2) {
            let (Some(previous), Some(literal)) = (literal_of(&pair[0].1), literal_of(&pair[1].1))
            else {
                continue;
            };
            if !is_same_color(previous, literal) {
                let draft = self.draft(Group::Colors, name, literal, role);
                self.add(Draft { name: format!("{} {}", draft.name, pair[1].0), ..draft });
            }
        }
        true
    }

    fn themed_row(&mut self, mut draft: Draft, default: &str, cells: &[(&String, &'a str)]) {
        draft.values.clear();
        for &(title, cell) in cells {
            let (Some(name), Some(&literal)) = (theme_of(title), find_literals(cell).first())
            else {
                continue;
            };
            let theme = self.collector.implied_theme(name, default);
            if draft.values.iter().all(|value| value.1 != theme) {
                draft.values.push((Key::Value, theme, literal.to_owned(), self.span(literal)));
            }
        }
        self.add(draft);
    }
}
