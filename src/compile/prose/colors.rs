//! Colors in list items and table rows.

use super::statement::{self, Statement};
use super::topics::mentions;
use super::{Draft, Reader};
use crate::base::span::range_of;
use crate::compile::declaration::Key;
use crate::syntax::inline;
use crate::tokens::color::find_literals;
use crate::tokens::{Group, Rgba};

const GRADIENTS: &[&str] = &["gradient", "グラデ", "渐变", "그라디", "그라데"];
const LIGHT: &[&str] = &["light", "day", "ライト", "浅色", "라이트"];
const DARK: &[&str] = &["dark", "night", "ダーク", "深色", "다크"];
/// Labels that say what the value is, and leave the naming to the line above.
const UNINFORMATIVE_NAMES: [&str; 6] = ["hex", "value", "color", "colour", "rgb", "hsl"];
const JOBS: [&str; 8] = [
    "canvas",
    "background",
    "text",
    "accent",
    "brand",
    "surface",
    "card",
    "border",
];
const CONNECTIVES: [&str; 5] = ["or", "and", "to", "through", "on"];
/// Two notations of one color differ by their rounding.
const SAME_COLOR_DISTANCE: f32 = 1.5;

fn is_same_color(first: &str, second: &str) -> bool {
    let is_other_notation = first.starts_with('#') != second.starts_with('#');
    Rgba::parse(first)
        .zip(Rgba::parse(second))
        .is_some_and(|(first, second)| {
            first == second || is_other_notation && first.distance(second) < SAME_COLOR_DISTANCE
        })
}

fn is_gradient(text: &str) -> bool {
    mentions(&text.to_lowercase(), GRADIENTS)
}

/// The percentage in `at 60% opacity`, when that is how the text after a color goes on.
fn stated_opacity(after: &str) -> Option<&str> {
    let rest = after
        .strip_prefix("at ")
        .or_else(|| after.strip_prefix('@'))?
        .trim_start();
    let percentage = &rest[..=rest.find('%')?];
    percentage
        .trim_end_matches('%')
        .parse::<f32>()
        .is_ok_and(|number| (0.0..100.0).contains(&number))
        .then_some(percentage)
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
        let Some(&first) = find_literals(statement.raw).first() else {
            return false;
        };
        let parts = statement.around(first);
        let lead = &statement.raw[..range_of(first, statement.raw).start];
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
            let role = &statement.raw[range_of(parts.name, statement.raw).end..];
            self.mention(parts.name, first, role);
        }
        true
    }

    /// Declares each color of a run such as `` `#4bce97` / subtle `#baf3db` ``.
    fn color_run(&mut self, name: &'a str, run: &'a str, role: &str) {
        let literals = find_literals(run);
        let is_uninformative = UNINFORMATIVE_NAMES
            .iter()
            .any(|word| word.eq_ignore_ascii_case(name));
        let name = if is_uninformative { "" } else { name };
        for (index, &literal) in literals.iter().enumerate() {
            let edge = |index: Option<usize>| {
                index
                    .and_then(|index| literals.get(index))
                    .map(|other| range_of(other, run))
            };
            let own = range_of(literal, run);
            let previous = edge(index.checked_sub(1));
            if previous
                .clone()
                .is_some_and(|previous| is_same_color(&run[previous], literal))
            {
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
            let mode = after
                .split([' ', ')'])
                .next()
                .filter(|word| ["light", "dark"].contains(word))
                .unwrap_or_default();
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
                let label = [before, bracketed, mode]
                    .into_iter()
                    .find(is_label)
                    .unwrap_or_default();
                draft.name = format!("{} {}", draft.name, inline::plain(label));
            }
            if let Some(percentage) = stated_opacity(after) {
                draft.values[0].2 = format!(
                    "color-mix(in srgb, {} {percentage}, transparent)",
                    literal.to_ascii_lowercase()
                );
            }
            self.add(draft);
        }
    }

    fn mention(&mut self, name: &'a str, literal: &'a str, role: &str) {
        let draft = self.draft(Group::Colors, name, literal, role);
        self.mentions
            .extend(Rgba::parse(literal).map(|color| (draft, color)));
    }

    /// Notes the colors of running text, each named by the job that its sentence speaks of.
    pub(super) fn color_paragraph(&mut self, paragraph: &'a str) {
        let sentences = paragraph
            .split_inclusive(". ")
            .filter(|sentence| sentence.contains('#') && sentence.len() < 600);
        for sentence in sentences
            .filter(|sentence| !is_gradient(sentence) && !Statement::new(sentence).is_prohibition())
        {
            let lower = sentence.to_lowercase();
            let job = JOBS
                .iter()
                .filter_map(|job| Some((lower.find(job)?, job)))
                .min()
                .map_or("color", |(_, job)| job);
            for literal in find_literals(sentence) {
                let draft = Draft {
                    name: job.to_owned(),
                    ..self.draft(Group::Colors, "", literal, sentence)
                };
                self.in_paragraphs
                    .extend(Rgba::parse(literal).map(|color| (draft, color)));
            }
        }
    }

    pub(super) fn adopt_mentions(&mut self) {
        if self.mentions.is_empty() && !self.collector.declarations.has_group(Group::Colors) {
            self.mentions = std::mem::take(&mut self.in_paragraphs);
        }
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
                statement::trim(&cell[..range_of(literal, cell).start])
                    .chars()
                    .count()
                    <= 2
            })
        };
        let mut texts = row
            .iter()
            .copied()
            .filter(|cell| !is_value(cell) && cell.contains(char::is_alphanumeric));
        let name = texts.next().unwrap_or_default();
        let role = texts.next_back().unwrap_or_default();
        let values: Vec<(&String, &'a str)> = header
            .iter()
            .zip(row.iter().copied())
            .filter(|(_, cell)| is_value(cell))
            .collect();
        if is_gradient(name) || Statement::new(name).is_prohibition() {
            return true;
        }
        let Some(&(_, first)) = values.first() else {
            let literal = row
                .iter()
                .filter(|cell| !is_gradient(cell))
                .find_map(literal_of);
            let name = literal.map_or(name, |literal| Statement::new(name).around(literal).name);
            literal.inspect(|literal| {
                self.mention(if name.is_empty() { row[0] } else { name }, literal, role)
            });
            return literal.is_some();
        };
        let mut themes: Vec<_> = values.iter().map(|(title, _)| theme_of(title)).collect();
        if themes == [None, Some("dark")] {
            themes[0] = Some("light");
        }
        let mut titled_themes = header.iter().filter_map(|title| theme_of(title));
        let default = titled_themes.next();
        let has_both = titled_themes.any(|theme| Some(theme) != default)
            || themes == [Some("light"), Some("dark")];
        let cells = values
            .iter()
            .zip(themes)
            .map(|(&(title, cell), theme)| (title, cell, theme.filter(|_| has_both)));
        let (themed, plain): (Vec<_>, Vec<_>) = cells.partition(|(.., theme)| theme.is_some());
        let mut previous = themed
            .iter()
            .filter_map(|(_, cell, _)| literal_of(cell))
            .collect::<Vec<_>>();
        if let Some(&(title, cell, Some(theme))) = themed.first() {
            let mut draft = self.draft(Group::Colors, name, cell, role);
            // Beside a column of the color itself, the pair is a variant: `Tint (Light)`.
            if plain.first().is_some_and(|plain| plain.1 == first) {
                draft.name = format!(
                    "{} {}",
                    draft.name,
                    title.split('(').next().unwrap_or_default()
                );
            }
            self.themed_row(draft, theme, &themed);
        }
        for (title, cell, _) in plain {
            let Some(literal) = literal_of(&cell) else {
                continue;
            };
            let is_shade = title.starts_with(|c: char| c.is_ascii_digit());
            if cell == first && !is_shade {
                self.color_run(name, cell, role);
            } else if !previous.iter().any(|other| is_same_color(other, literal)) {
                let draft = self.draft(Group::Colors, name, literal, role);
                self.add(Draft {
                    name: format!("{} {title}", draft.name),
                    ..draft
                });
            }
            previous.push(literal);
            previous.drain(..previous.len().saturating_sub(3));
        }
        true
    }

    fn themed_row(
        &mut self,
        mut draft: Draft,
        default: &str,
        cells: &[(&String, &'a str, Option<&str>)],
    ) {
        draft.values.clear();
        for &(_, cell, theme) in cells {
            let (Some(name), Some(&literal)) = (theme, find_literals(cell).first()) else {
                continue;
            };
            let theme = self.collector.implied_theme(name, default);
            if draft.values.iter().all(|value| value.1 != theme) {
                draft
                    .values
                    .push((Key::Value, theme, literal.to_owned(), self.span(literal)));
            }
        }
        self.add(draft);
    }
}
