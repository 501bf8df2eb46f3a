//! Tokens from a body of prose, for documents without them in YAML.

mod colors;
mod fenced;
mod measures;
pub(super) mod statement;
mod topics;
mod type_styles;

use std::collections::HashMap;

use super::collect::{Collector, Place};
use super::declaration::{Key, Register, Slot};
use crate::base::span::{Span, Text};
use crate::base::text::slug;
use crate::syntax::markdown::{Block, Kind, Markdown, Row};
use crate::syntax::{inline, lines};
use crate::tokens::{Group, Rgba};
use statement::Statement;
use topics::{Headings, Topics};

const LONGEST_STATEMENT: usize = 4096;

struct Reader<'a, 'c> {
    text: &'a Text,
    collector: &'c mut Collector<'a>,
    /// The groups that fenced YAML has given, which prose leaves alone.
    is_taken: [bool; Group::ALL.len()],
    topics: Topics,
    /// The nearest heading, or a later item that only gives a name.
    label: String,
    /// Colors that sentences mention. Each becomes a token if nothing defines it.
    mentions: Vec<(Draft, Rgba)>,
    /// The colors of running text, which count only when there are no others.
    in_paragraphs: Vec<(Draft, Rgba)>,
    /// The font stacks stated so far, by name.
    fonts: Vec<(String, String)>,
    /// How many tokens have wanted each name.
    name_uses: HashMap<(Group, String), usize>,
}

/// A token on its way to being declared.
struct Draft {
    group: Group,
    name: String,
    name_span: Span,
    note: String,
    values: Vec<(Key, usize, String, Span)>,
}

pub(super) fn read(markdown: &Markdown, collector: &mut Collector<'_>) {
    let is_taken = Group::ALL.map(|group| collector.declarations.has_group(group));
    let mut reader = Reader {
        text: collector.text,
        collector,
        is_taken,
        topics: Topics::default(),
        label: String::new(),
        mentions: Vec::new(),
        in_paragraphs: Vec::new(),
        fonts: Vec::new(),
        name_uses: HashMap::new(),
    };
    let mut headings = Headings::new(markdown);
    for block in &markdown.blocks {
        if let Kind::Heading(heading) = &block.kind {
            reader.topics = headings.enter(heading);
            reader.label = topics::without_number(&heading.title).to_owned();
        } else if !reader.topics.is_empty() {
            reader.block(block);
        }
    }
    reader.adopt_mentions();
}

impl<'a> Reader<'a, '_> {
    fn block(&mut self, block: &Block) {
        let span = &block.span;
        match &block.kind {
            Kind::Item => self.statement(span.slice(self.text)),
            Kind::Paragraph => {
                if span.slice(self.text).contains('#')
                    && !self.collector.declarations.has_group(Group::Colors)
                    && Topics::of(&self.label).colors
                {
                    self.color_paragraph(span.slice(self.text));
                }
                let lines = lines(self.text, *span)
                    .map(|(line, _)| line.trim_start_matches([' ', '>']).trim());
                lines
                    .filter(|line| statement::stands_alone(line))
                    .for_each(|line| self.statement(line));
            }
            Kind::Table(rows) => self.table(rows),
            Kind::Fence { language } => self.fence(language, *span),
            _ => {}
        }
    }

    fn statement(&mut self, raw: &'a str) {
        let raw = &raw[..raw.floor_char_boundary(LONGEST_STATEMENT)];
        let statement = Statement::new(raw);
        if statement.is_prohibition() {
            return;
        }
        let was_read = self.shadow_statement(&statement)
            || self.topics.colors && self.color_statement(&statement)
            || self.topics.typography && self.type_statement(&statement)
            || self.length_statement(&statement);
        if !was_read && statement.is_only_a_name() {
            self.label = inline::plain(raw);
        }
    }

    fn table(&mut self, rows: &[Row]) {
        let text = self.text;
        let cells = |row: &Row| -> Vec<&'a str> {
            let cells = row
                .cells
                .iter()
                .take_while(|cell| cell.end <= row.span.start + LONGEST_STATEMENT);
            cells.map(|cell| cell.slice(text)).collect()
        };
        let Some((header, rows)) = rows.split_first() else {
            return;
        };
        let header: Vec<String> = cells(header).into_iter().map(inline::plain).collect();
        let type_columns = type_styles::Columns::of(&header).filter(|_| self.topics.typography);
        for row in rows.iter().map(cells) {
            match &type_columns {
                Some(columns) => self.type_row(columns, &row),
                None if self.shadow_row(&row)
                    || self.topics.colors && self.color_row(&header, &row) => {}
                None => self.length_row(&header, &row),
            }
        }
    }

    fn span(&self, part: &str) -> Span {
        Span::of(part, self.text)
    }

    /// A token with one value. `name` and `value` are slices of the document.
    fn draft(&self, group: Group, name: &str, value: &str, note: &str) -> Draft {
        let values = vec![(Key::Value, 0, value.to_owned(), self.span(value))];
        let name_span = self.span(if name.is_empty() { value } else { name });
        Draft {
            group,
            name: inline::plain(name),
            name_span,
            note: statement::note(note),
            values,
        }
    }

    /// Declares a draft. A name that is taken by another value gets the heading or a number added.
    fn add(&mut self, draft: Draft) {
        let group = draft.group;
        let name = Some(token_name(&draft.name, group))
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| slug(&self.label));
        let declarations = &self.collector.declarations;
        let existing = declarations
            .find(group, &name)
            .map(|index| &declarations.list[index].slots);
        let repeats = |(key, theme, text, _): &(Key, usize, String, Span), slots: &[Slot]| {
            slots.iter().any(|slot| {
                slot.key == *key && slot.theme == *theme && slot.text.eq_ignore_ascii_case(text)
            })
        };
        if self.is_taken[group as usize] || draft.values.is_empty() {
            return;
        }
        let (known, new): (Vec<_>, Vec<_>) = draft
            .values
            .into_iter()
            .partition(|value| existing.is_some_and(|slots| repeats(value, slots)));
        let adds_themes = existing.is_some_and(|slots| {
            !known.is_empty()
                && new
                    .iter()
                    .all(|value| slots.iter().all(|slot| slot.theme != value.1))
        });
        let (name, values) = if adds_themes {
            (name, new)
        } else {
            (self.free_name(group, name), [known, new].concat())
        };
        let place = Place::root(group, group.key(), draft.name_span, Register::Inferred)
            .child(&name, draft.name_span);
        let slots = values.into_iter().map(|(key, theme, text, span)| Slot {
            theme,
            ..place.composed(key, text, span)
        });
        self.collector.declare(
            &place,
            Some(draft.note).filter(|note| !note.is_empty()),
            slots.collect(),
        );
    }

    fn free_name(&mut self, group: Group, name: String) -> String {
        let is_free = |name: &str| self.collector.declarations.find(group, name).is_none();
        let qualifier = slug(&self.label)
            .split('-')
            .next()
            .unwrap_or_default()
            .to_owned();
        let is_mode = ["dark", "light"].contains(&&*qualifier) && !name.contains(&qualifier);
        let qualified = is_mode.then(|| format!("{name}-{qualifier}"));
        if let Some(free) = [Some(name.clone()), qualified]
            .into_iter()
            .flatten()
            .find(|name| is_free(name))
        {
            return free;
        }
        let uses = self.name_uses.entry((group, name.clone())).or_insert(1);
        loop {
            *uses += 1;
            let numbered = format!("{name}-{uses}");
            if is_free(&numbered) {
                return numbered;
            }
        }
    }
}

/// A phrase as a token's name: `{colors.ink}` and `--color-ink` are `ink`.
fn token_name(phrase: &str, group: Group) -> String {
    const MOST_WORDS: usize = 6;
    let phrase = phrase.trim_start_matches('{');
    let phrase = phrase
        .strip_prefix(group.key())
        .and_then(|rest| rest.strip_prefix('.'))
        .unwrap_or(phrase);
    let prefixes = [
        "--color-",
        "--spacing-",
        "--space-",
        "--radius-",
        "--shadow-",
    ];
    let phrase = prefixes
        .iter()
        .find_map(|prefix| phrase.strip_prefix(prefix))
        .unwrap_or(phrase);
    let phrase = crate::base::text::shorten(phrase, 80);
    // `outerGutter` is two words, but `YouTube Red` is not three.
    let is_camel_case = !phrase.contains(' ') && !phrase.starts_with(char::is_uppercase);
    let name = if is_camel_case {
        crate::base::text::words(&phrase).join("-")
    } else {
        slug(&phrase)
    };
    name.split('-')
        .take(MOST_WORDS)
        .collect::<Vec<_>>()
        .join("-")
}
