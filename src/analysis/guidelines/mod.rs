//! A design's do's and don'ts, as their author wrote them.

#[cfg(test)]
mod tests;

use indexmap::{IndexMap, IndexSet};

use crate::base::span::{Span, Text};
use crate::base::text::{first_sentence, has_word_in, shorten, slug};
use crate::compile::is_a_ban;
use crate::syntax::inline;
use crate::syntax::markdown::{Block, Kind, Markdown, Row};
use crate::syntax::vocabulary::{Cue, Cues, has_at_most};
use crate::tokens::Design;

#[rustfmt::skip]
const DONT_OPENINGS: &[&str] = &[
    "don't", "don’t", "don''t", "do not", "never", "avoid", "❌", "🚫", "不要", "禁止", "避免",
    "nunca ", "evita ", "evitar ", "evite ", "no uses ", "no usar ", "não use ", "jamais ",
    "évite", "ne pas ", "n'utilise", "n’utilise", "niemals ", "vermeide",
];
/// Japanese and Korean negate at the end.
#[rustfmt::skip]
const DONT_ENDINGS: &[&str] = &[
    "使わない", "使用しない", "避ける", "禁止", "금지", "사용하지 않는다", "쓰지 않는다",
    "지 말 것", "지 마세요",
];
/// These negate any verb, so they make a don't only in a list of rules.
const NEGATIVE_ENDINGS: &[&str] = &["ない", "ません", "않는다", "않습니다", "않음"];
/// Parts of a heading over don'ts, and of one that is over do's too.
#[rustfmt::skip]
const DONT_TITLES: &[&str] = &[
    "禁止", "避免", "禁忌", "反模式", "不要", "避ける", "やらないこと", "してはいけない",
    "アンチパターン", "금지", "하지 말", "피해야", "안티패턴", "evitar", "no hacer",
    "antipatrones", "não fazer", "antipadrões", "éviter", "ne pas faire", "interdits",
    "vermeiden", "verbote",
];
#[rustfmt::skip]
const BOTH_TITLES: &[&str] = &[
    "与", "和", "推荐", "推奨", "やること", "ことと", "권장", "것과", "및", " y ", " e ", " et ", " und ",
    "/", "&",
];
/// What a don't gets that says no only through its heading.
pub(crate) const LEAD_IN: &str = "Don't: ";
const DO_OPENINGS: [&str; 3] = ["do ", "do:", "✅"];

/// Each is Markdown on one line. A parent's follow the design's own.
#[derive(Default)]
pub(crate) struct Guidelines {
    pub dos: IndexSet<String>,
    pub donts: IndexMap<String, Dont>,
}

/// Where a don't stands.
pub(crate) struct Dont {
    pub span: Span,
    /// The headings and the label above it, each with whether it is one over do's or don'ts.
    pub titles: Vec<(String, bool)>,
    /// Other words of its item or its paragraph come first.
    pub follows_a_subject: bool,
    /// The rest of its paragraph.
    pub remark: String,
}

struct Reader<'a> {
    guidelines: &'a mut Guidelines,
    text: &'a Text,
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
        let mut guidelines = Self::default();
        for (text, markdown) in design.documents() {
            let mut reader = Reader {
                guidelines: &mut guidelines,
                text,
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
        }
    }

    fn read(&mut self, markdown: &Markdown) {
        let text = self.text;
        let mut follows_a_list = false;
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
        }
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
        let line = Vec::from_iter(span.slice(self.text).split_whitespace()).join(" ");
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
        let (is_a_dont, rule) = match topic {
            _ if forbids(source) => (true, rule()),
            Some(Topic::Donts) if !opens_with(source, &DO_OPENINGS) => {
                let says_no = Cues::of(source.split_whitespace().next().unwrap_or_default())
                    .has_any(&[Cue::No, Cue::Negation])
                    || ends_with(source, NEGATIVE_ENDINGS);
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
            let dont = self.dont_at(span);
            self.guidelines.donts.entry(rule).or_insert(dont);
        } else {
            self.guidelines.dos.insert(rule);
        }
    }
}

fn topic_of(title: &str) -> Option<Topic> {
    const MAX_OTHER_WORDS: usize = 2;
    let name = slug(title);
    let words: Vec<_> = name
        .split('-')
        .filter(|word| word.parse::<u8>().is_err())
        .collect();
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    // A bracket or a long title may only warn against something about its subject.
    let head = title
        .split(['(', '（'])
        .next()
        .unwrap_or(title)
        .to_lowercase();
    let has_part = |parts: &[&str]| parts.iter().any(|part| head.contains(part));
    let is_all_it_says =
        |part: &&str| head.contains(part) && has_at_most(&head.replace(part, " "), MAX_OTHER_WORDS);
    let is_translated = DONT_TITLES.iter().any(is_all_it_says);
    let has_donts = has(&["dont", "donts", "avoid", "anti", "antipatterns"]) || is_translated;
    match words[..] {
        _ if has_donts && has(&["do", "dos"]) && !has(&["not"]) => Some(Topic::Both),
        _ if has_part(DONT_TITLES) && has_part(BOTH_TITLES) => Some(Topic::Both),
        _ if has_donts
            || title.split(['.', ':', '—']).any(is_a_ban)
            || title.contains(['❌', '🚫'])
            || name.contains("not-to-do") =>
        {
            Some(Topic::Donts)
        }
        ["do" | "dos" | "preserve", ..] => Some(Topic::Dos),
        _ => None,
    }
}

/// A few words that stand for a heading: `**Don't**` or `Avoid:`.
fn is_a_label(source: &str) -> bool {
    const MAX_WORDS: usize = 3;
    source.ends_with(['*', ':', '：']) && source.split_whitespace().count() <= MAX_WORDS
}

/// Lines that each start with a mark such as ❌, which CommonMark joins into a paragraph.
fn is_a_list(paragraph: &str) -> bool {
    paragraph
        .lines()
        .all(|line| line.starts_with(['❌', '🚫', '✅']))
}

fn forbids(source: &str) -> bool {
    opens_with(source, DONT_OPENINGS)
        || ends_with(source, DONT_ENDINGS)
        || source.trim_start_matches(['*', ' ']).starts_with("NO ")
}

fn opens_with(source: &str, openings: &[&str]) -> bool {
    let text = source.trim_start_matches(['*', '_', ' ']);
    let start = text[..text.floor_char_boundary(12)]
        .replace('*', "")
        .to_lowercase();
    openings.iter().any(|opening| start.starts_with(opening))
}

fn ends_with(source: &str, endings: &[&str]) -> bool {
    let text = source.trim_end_matches(['.', '。', '*']);
    endings.iter().any(|ending| text.ends_with(ending))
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
