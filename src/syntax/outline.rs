//! The Markdown body as a flat list of blocks.
//!
//! Tokens and lint rules need only the block structure, and reading that line by line is ten
//! times faster than a full CommonMark parse. It also takes tables that CommonMark would not, for
//! want of a blank line or a full delimiter row.

use super::{inline, lines};
use crate::limits;
use crate::span::Span;

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Heading(Heading),
    Paragraph(Span),
    /// A list item's own text, without its marker and nested blocks.
    Item(Span),
    /// The rows without the delimiter row, the header first. [`cells`] splits one.
    Table(Vec<Span>),
    Fence {
        language: String,
        content: Span,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Heading {
    pub level: usize,
    pub title: String,
    pub span: Span,
}

/// The blocks of `body` in order, or `None` when it is over the limit.
/// Headings inside quotes and lists are not sections, and are left out.
pub(crate) fn parse(text: &str, body: Span) -> Option<Vec<Block>> {
    if !is_within_limit(body.slice(text)) {
        return None;
    }
    let mut outline = Outline { text, blocks: Vec::new(), open: Open::Nothing, is_in_list: false };
    lines(text, body).for_each(|(line, next)| outline.read(line, next));
    Some(outline.blocks)
}

/// Rendering keeps a node for each mark, so they are counted first.
pub(crate) fn is_within_limit(markdown: &str) -> bool {
    let marks = markdown.bytes().filter(|byte| b"\n*_`[]<>|&\\!-+".contains(byte));
    markdown.len() <= limits::MARKDOWN_MARKS || marks.count() <= limits::MARKDOWN_MARKS
}

pub(crate) fn headings(blocks: &[Block]) -> impl Iterator<Item = &Heading> {
    blocks.iter().filter_map(|block| match block {
        Block::Heading(heading) => Some(heading),
        _ => None,
    })
}

/// The cells of a table's row.
pub(crate) fn cells(row: &str) -> Vec<&str> {
    let row = row.strip_prefix('|').unwrap_or(row);
    let bars = memchr::memchr_iter(b'|', row.as_bytes()).filter(|&at| !row[..at].ends_with('\\'));
    let mut start = 0;
    let mut cells: Vec<_> =
        bars.map(|bar| row[std::mem::replace(&mut start, bar + 1)..bar].trim()).collect();
    cells.extend(Some(row[start..].trim()).filter(|last| !last.is_empty()));
    cells
}

/// What the next line may continue.
#[derive(Clone, Copy, PartialEq)]
enum Open<'a> {
    Nothing,
    Text,
    Quote,
    Table,
    Comment,
    /// With the run of marks that opened it, and its indentation.
    Fence(&'a str, usize),
}

struct Outline<'a> {
    text: &'a str,
    blocks: Vec<Block>,
    open: Open<'a>,
    is_in_list: bool,
}

impl<'a> Outline<'a> {
    fn read(&mut self, line: &'a str, next_line: usize) {
        let content = line.trim_ascii();
        let indent =
            line.len() - line.trim_ascii_start().len() + if line.starts_with('\t') { 3 } else { 0 };
        match self.open {
            Open::Fence(marks, depth) => {
                if indent < depth + 4
                    && content.starts_with(marks)
                    && content.bytes().all(|byte| marks.as_bytes()[0] == byte)
                {
                    self.open = Open::Nothing;
                } else if let Some(Block::Fence { content, .. }) = self.blocks.last_mut() {
                    content.end = next_line;
                }
            }
            Open::Comment if !content.contains("-->") => {}
            _ if content.is_empty() || self.open == Open::Comment => self.open = Open::Nothing,
            _ if indent >= 4 && !self.is_in_list && self.open == Open::Nothing => {}
            _ if indent >= 4 && !self.is_in_list && self.open == Open::Text => {
                self.continue_text(content)
            }
            _ => self.read_content(content, indent, next_line),
        }
    }

    fn read_content(&mut self, content: &'a str, indent: usize, next_line: usize) {
        let (first, span) = (content.as_bytes()[0], Span::of(content, self.text));
        let (marks, rest) = content.split_at(
            content.bytes().take_while(|&byte| byte == first && first.is_ascii()).count(),
        );
        let is_nested = self.is_in_list && indent >= 2;
        let was_in_list = std::mem::replace(&mut self.is_in_list, is_nested);
        let paragraph = match self.blocks.last() {
            Some(Block::Paragraph(paragraph)) if self.open == Open::Text => Some(*paragraph),
            _ => None,
        };
        match (first, paragraph) {
            (b'`' | b'~', _) if marks.len() >= 3 && !(first == b'`' && rest.contains('`')) => {
                let language = rest.split_whitespace().next().unwrap_or_default().to_lowercase();
                self.push(
                    Block::Fence { language, content: Span::at(next_line) },
                    Open::Fence(marks, if is_nested { indent } else { 0 }),
                );
            }
            (b'#', _) if marks.len() <= 6 && (rest.is_empty() || rest.starts_with([' ', '\t'])) => {
                let title = rest.trim_end_matches('#');
                self.heading(marks.len(), if title.ends_with(' ') { title } else { rest }, span);
            }
            (b'=' | b'-', Some(paragraph)) if rest.is_empty() && is_nested == was_in_list => {
                self.blocks.pop();
                self.heading(
                    if first == b'=' { 1 } else { 2 },
                    paragraph.slice(self.text),
                    Span::new(paragraph.start, span.end),
                );
            }
            (b'-' | b'*' | b'_', _) if is_rule(content) => self.open = Open::Nothing,
            (b'<', _) if content.starts_with("<!--") => {
                self.open = if content.contains("-->") { Open::Nothing } else { Open::Comment }
            }
            (b'>', _) => self.quote(content.trim_start_matches(['>', ' '])),
            (b'|' | b'-' | b':', _) if is_delimiter_row(content) => {
                if let Some(header) =
                    paragraph.filter(|paragraph| !paragraph.slice(self.text).contains('\n'))
                {
                    self.blocks.pop();
                    self.push(Block::Table(vec![header]), Open::Table);
                }
            }
            _ => match (item_text(content), self.blocks.last_mut()) {
                (Some(item), _) => {
                    self.is_in_list = true;
                    self.push(Block::Item(Span::of(item, self.text)), Open::Text);
                }
                (_, Some(Block::Table(rows)))
                    if self.open == Open::Table && content.contains('|') =>
                {
                    rows.push(span)
                }
                _ if first == b'|' => self.push(Block::Table(vec![span]), Open::Table),
                _ if matches!(self.open, Open::Text | Open::Quote) => {
                    self.is_in_list = was_in_list;
                    self.continue_text(content);
                }
                _ => self.push(Block::Paragraph(span), Open::Text),
            },
        }
    }

    fn push(&mut self, block: Block, open: Open<'a>) {
        self.blocks.push(block);
        self.open = open;
    }

    fn heading(&mut self, level: usize, title: &str, span: Span) {
        self.open = Open::Nothing;
        if !self.is_in_list {
            self.blocks.push(Block::Heading(Heading { level, title: inline::plain(title), span }));
        }
    }

    /// Each line of a quote stands alone, so that no block holds a `>`.
    fn quote(&mut self, content: &str) {
        let block = item_text(content)
            .map_or(Block::Paragraph(Span::of(content, self.text)), |item| {
                Block::Item(Span::of(item, self.text))
            });
        if content.is_empty() { self.open = Open::Nothing } else { self.push(block, Open::Quote) }
    }

    fn continue_text(&mut self, content: &str) {
        if let Some(Block::Paragraph(span) | Block::Item(span)) = self.blocks.last_mut() {
            span.end = Span::of(content, self.text).end;
        }
    }
}

fn is_rule(content: &str) -> bool {
    let mut marks = content.bytes().filter(|&byte| byte != b' ');
    marks.clone().nth(2).is_some() && marks.all(|byte| byte == content.as_bytes()[0])
}

fn is_delimiter_row(content: &str) -> bool {
    content.bytes().all(|byte| b"|-: ".contains(&byte))
        && content.contains('|')
        && content.contains('-')
}

/// What follows a list marker such as `-` or `1.`.
fn item_text(content: &str) -> Option<&str> {
    let after_digits = content.trim_start_matches(|c: char| c.is_ascii_digit());
    let marks: &[char] =
        if after_digits.len() == content.len() { &['-', '*', '+'] } else { &['.', ')'] };
    let rest = after_digits.strip_prefix(marks)?;
    rest.starts_with([' ', '\t']).then(|| rest.trim_ascii_start())
}

#[cfg(test)]
mod tests {
    use pulldown_cmark::{Event, Parser, Tag};

    use super::*;

    #[test]
    fn sections_are_where_commonmark_has_them() {
        let text = "# A #\n\nB\n---\n\n```md\n## no\n```\n\n~~~~\n~~~\n## no\n~~~~\n\n<!--\n## no\n-->\n\n    ## no\n\n#no\n\n\
                    - item\n---\n\n1. item\n   ```\n   ## no\n   ```\n## C\n\ntext\n\n---\n   ### D\n";
        let ours: Vec<_> = headings(&parse(text, Span::new(0, text.len())).unwrap())
            .map(|heading| heading.span.start)
            .collect();
        let theirs = Parser::new(text)
            .into_offset_iter()
            .filter(|(event, _)| matches!(event, Event::Start(Tag::Heading { .. })));
        assert_eq!(ours, theirs.map(|(_, range)| range.start).collect::<Vec<_>>());
        assert_eq!(ours.len(), 4);
    }

    #[test]
    fn tables_need_no_outer_bars_and_no_blank_line() {
        let text = "- item\n| a | b \\| c |\n|---|\n| 1 | |\n\nd | e\n--|--\n2 | 3\n";
        let tables =
            parse(text, Span::new(0, text.len())).unwrap().into_iter().filter_map(|block| {
                match block {
                    Block::Table(rows) => Some(
                        rows.iter().map(|row| cells(row.slice(text)).join(",")).collect::<Vec<_>>(),
                    ),
                    _ => None,
                }
            });
        assert_eq!(tables.collect::<Vec<_>>(), [["a,b \\| c", "1,"], ["d,e", "2,3"]]);
    }
}
