//! A design's do's and don'ts, as their author wrote them.

#[cfg(test)]
mod tests;
mod wording;

use std::borrow::Cow;

use indexmap::{IndexMap, IndexSet};

use crate::base::span::{Span, Text};
use crate::base::text::{first_sentence, has_word_in, shorten};
use crate::syntax::inline;
use crate::syntax::markdown::{Block, Kind, Markdown, Row};
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::Design;
use wording::{
    DO_OPENINGS, NEGATIVE_ENDINGS, ends_with, forbids, is_a_label, is_a_list, opens_with, topic_of,
};

/// What a don't gets that says no only through its heading.
pub(crate) const LEAD_IN: &str = "Don't: ";

/// Each is Markdown on one line. A parent's follow the design's own.
#[derive(Default)]
pub(crate) struct Guidelines {
    pub dos: IndexSet<String>,
    pub donts: IndexMap<String, Dont>,
    /// The other items and paragraphs, which may yet be a ban, such as `No italics`.
    pub statements: Vec<(String, Dont)>,
}

/// Where a don't stands.
pub(crate) struct Dont {
    pub span: Span,
    /// The headings and the label above it, each with whether it is one over do's or don'ts.
    pub titles: Vec<(String, bool)>,
    /// Other words of its item or its paragraph come first.
    pub follows_a_subject: bool,
    /// The rest of its paragraph, or of a statement's section.
    pub remark: String,
    /// Neither a heading nor a command makes it a don't.
    pub is_a_statement: bool,
    /// It is in a mixed list and says no only in passing, as `Use ink, not black` does.
    pub is_worded_as_a_do: bool,
}

struct Reader<'a> {
    guidelines: &'a mut Guidelines,
    text: &'a Text,
    /// Says it of a statement.
    is_wanted: fn(&str) -> bool,
    /// The headings above and any label, the outermost first.
    titles: Vec<Title>,
}

struct Title {
    level: usize,
    text: String,
    topic: Option<Topic>,
}

/// In characters. It keeps a paragraph of many don'ts linear.
const LONGEST_REMARK: usize = 600;
/// The level of a line such as `**Don't**`, which holds until the next heading.
const LABEL: usize = usize::MAX;

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Dos,
    Donts,
    /// Each rule says which it is.
    Both,
}

impl Guidelines {
    pub fn of(design: &Design) -> Self {
        Self::with_statements(design, |_| false)
    }

    /// Most of a document is statements, so only those that are wanted are kept.
    pub fn with_statements(design: &Design, is_wanted: fn(&str) -> bool) -> Self {
        let mut guidelines = Self::default();
        for (text, markdown) in design.documents() {
            let mut reader = Reader {
                guidelines: &mut guidelines,
                text,
                is_wanted,
                titles: Vec::new(),
            };
            reader.read(&markdown);
        }
        guidelines
    }
}

impl Reader<'_> {
    fn enter(&mut self, level: usize, text: String) {
        self.titles.retain(|title| title.level < level);
        let topic = topic_of(&text);
        self.titles.push(Title { level, text, topic });
    }

    fn dont_at(&self, span: Span) -> Dont {
        // The document's own title says nothing of a rule's reach.
        let titles = self.titles.iter().filter(|title| title.level > 1);
        Dont {
            span,
            titles: titles
                .map(|title| (title.text.clone(), title.topic.is_some()))
                .collect(),
            follows_a_subject: false,
            remark: String::new(),
            is_a_statement: false,
            is_worded_as_a_do: false,
        }
    }

    fn read(&mut self, markdown: &Markdown) {
        let text = self.text;
        let mut follows_a_list = false;
        // The paragraph that the current list follows.
        let mut intro = "";
        for (index, block) in markdown.blocks.iter().enumerate() {
            let source = block.span.slice(text);
            let topic = self.titles.iter().rev().find_map(|title| title.topic);
            let is_in_an_item = || {
                markdown
                    .ancestors(block)
                    .any(|outer| matches!(outer.kind, Kind::Item))
            };
            follows_a_list |= matches!(block.kind, Kind::Item);
            match &block.kind {
                Kind::Heading(heading) => {
                    follows_a_list = false;
                    self.enter(heading.level, heading.title.to_string());
                }
                Kind::Paragraph | Kind::Item if is_in_an_item() && topic == Some(Topic::Donts) => {}
                Kind::Paragraph if is_a_label(source) => {
                    follows_a_list = false;
                    self.enter(LABEL, inline::plain(source));
                }
                Kind::Item
                    if topic.is_some()
                        && is_a_label(source)
                        && topic_of(&inline::plain(source)).is_some() =>
                {
                    let topic = topic_of(&inline::plain(source));
                    for (at, child) in children(markdown, index) {
                        self.add(&whole(markdown, at, text), child.span, topic);
                    }
                }
                Kind::Item if !is_in_an_item() && (topic.is_some() || forbids(source)) => {
                    self.add(&whole(markdown, index, text), block.span, topic);
                }
                Kind::Item | Kind::Paragraph if topic.is_none() => {
                    if (self.is_wanted)(source)
                        && !is_in_an_item()
                        && !forbids(first_sentence(source))
                    {
                        self.add_statement(markdown, index, intro);
                    }
                    self.add_bans_in(
                        block.span,
                        matches!(block.kind, Kind::Item) || is_in_an_item(),
                    );
                }
                Kind::Paragraph if !is_in_an_item() && topic.is_some() => {
                    source
                        .lines()
                        .filter(|_| is_a_list(source))
                        .for_each(|line| self.add(line, Span::of(line, text), topic));
                    // What follows a list of don'ts is a remark on it.
                    let is_the_list = topic == Some(Topic::Donts) && !follows_a_list;
                    if !is_a_list(source) && (is_the_list || forbids(source)) {
                        self.add(source, block.span, topic);
                    }
                }
                Kind::Table(rows) => self.read_table(rows, topic),
                _ => {}
            }
            match block.kind {
                Kind::Heading(_) => intro = "",
                Kind::Paragraph if !is_in_an_item() => intro = source,
                _ => {}
            }
        }
    }

    fn add_statement(&mut self, markdown: &Markdown, index: usize, intro: &str) {
        const MOST_BLOCKS: usize = 8;
        let span = markdown.blocks[index].span;
        let later = markdown.blocks[index + 1..].iter().take(MOST_BLOCKS);
        let section = later.take_while(|block| !matches!(block.kind, Kind::Heading(_)));
        let section = section.map(|block| shorten(block.span.slice(self.text), LONGEST_REMARK));
        let dont = Dont {
            follows_a_subject: intro.ends_with([':', '：']) && !is_a_label(intro),
            remark: Vec::from_iter(section).join(". "),
            is_a_statement: true,
            ..self.dont_at(span)
        };
        let line = on_one_line(span.slice(self.text)).into_owned();
        self.guidelines.statements.push((line, dont));
    }

    /// A table has a column for each topic, or else a rule in each row.
    fn read_table(&mut self, rows: &[Row], topic: Option<Topic>) {
        let text = self.text;
        let Some((header, rows)) = rows.split_first() else {
            return;
        };
        let titles = header
            .cells
            .iter()
            .map(|cell| inline::plain(cell.slice(text)));
        let columns: Vec<_> = titles.map(|title| topic_of(&title)).collect();
        for row in rows {
            let cells = row.cells.iter().map(|cell| cell.slice(text));
            if topic.is_some() && columns.contains(&Some(Topic::Donts)) {
                let ruled = cells.zip(&columns).filter(|(_, topic)| topic.is_some());
                ruled.for_each(|(cell, &topic)| self.add(cell, Span::of(cell, text), topic));
            } else if let (Some(Topic::Donts), Some(&first)) = (topic, row.cells.first()) {
                self.add(&cells.collect::<Vec<_>>().join(" — "), first, topic);
            }
        }
    }

    /// Adds each sentence that forbids something. `Never as a fill` needs what it is about: the
    /// start of its item, or the sentence before it in a paragraph.
    fn add_bans_in(&mut self, span: Span, is_an_item: bool) {
        let line = on_one_line(span.slice(self.text));
        let (mut subject, mut start) = (0, 0);
        while start < line.len() {
            let sentence = first_sentence(&line[start..]);
            let end = start + sentence.len();
            let is_a_ban = forbids(sentence);
            if is_a_ban {
                let refers_back = has_word_in(sentence, &["never", "it", "them", "this", "these"]);
                let from = if refers_back || is_an_item {
                    subject
                } else {
                    start
                };
                let dont = Dont {
                    follows_a_subject: is_an_item || start > 0,
                    remark: shorten(&line[end..], LONGEST_REMARK).into_owned(),
                    ..self.dont_at(span)
                };
                let rule = line[from..end].trim().to_owned();
                self.guidelines.donts.entry(rule).or_insert(dont);
            }
            if is_a_ban || !is_an_item {
                subject = if is_a_ban { end } else { start };
            }
            start = end;
        }
    }

    fn add(&mut self, source: &str, span: Span, topic: Option<Topic>) {
        // A review's checklist asks, and forbids nothing.
        if source.trim_end().ends_with(['?', '？']) {
            return;
        }
        let rule = || source.split_whitespace().collect::<Vec<_>>().join(" ");
        let says_no = Cues::of(source.split_whitespace().next().unwrap_or_default())
            .has_any(&[Cue::No, Cue::Negation])
            || ends_with(source, NEGATIVE_ENDINGS);
        let (is_a_dont, rule) = match topic {
            _ if forbids(source) => (true, rule()),
            Some(Topic::Donts) if !opens_with(source, &DO_OPENINGS) => {
                let lead_in = if says_no { "" } else { LEAD_IN };
                (true, format!("{lead_in}{}", rule()))
            }
            // In a mixed list, a rule such as `No shadows on cards` is a don't as well.
            Some(Topic::Both)
                if Cues::of(source).has_any(&[Cue::Ban, Cue::Negation, Cue::No])
                    || ends_with(source, NEGATIVE_ENDINGS) =>
            {
                (true, rule())
            }
            Some(_) => (false, rule()),
            None => return,
        };
        if !source.contains(char::is_alphanumeric) {
            return;
        }
        if is_a_dont {
            let dont = Dont {
                is_worded_as_a_do: topic == Some(Topic::Both) && !says_no && !forbids(source),
                ..self.dont_at(span)
            };
            self.guidelines.donts.entry(rule).or_insert(dont);
        } else {
            self.guidelines.dos.insert(rule);
        }
    }
}

fn on_one_line(text: &str) -> Cow<'_, str> {
    let is_plain = text.is_ascii() && !text.bytes().any(|own| own.is_ascii_control());
    match is_plain && !text.contains("  ") {
        true => text.trim().into(),
        false => Vec::from_iter(text.split_whitespace()).join(" ").into(),
    }
}

fn children(markdown: &Markdown, parent: usize) -> impl Iterator<Item = (usize, &Block)> {
    descendants(markdown, parent).filter(move |(_, block)| block.parent == Some(parent))
}

fn descendants(markdown: &Markdown, parent: usize) -> impl Iterator<Item = (usize, &Block)> {
    let later = markdown.blocks.iter().enumerate().skip(parent + 1);
    later.take_while(move |(_, block)| block.parent >= Some(parent))
}

/// An item's text with that of the items and paragraphs inside it.
fn whole(markdown: &Markdown, index: usize, text: &Text) -> String {
    let inside = descendants(markdown, index).map(|(_, block)| block);
    let blocks = [&markdown.blocks[index]].into_iter().chain(inside);
    let texts = blocks.filter(|block| matches!(block.kind, Kind::Item | Kind::Paragraph));
    Vec::from_iter(texts.map(|block| block.span.slice(text))).join(" — ")
}
