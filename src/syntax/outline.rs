//! The Markdown body as a flat list of blocks.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::inline;
use crate::limits;
use crate::span::Span;

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Heading(Heading),
    Paragraph(Span),
    /// A list item's own text, without its marker and nested blocks.
    Item(Span),
    /// The cells of each row, the header first.
    Table(Vec<Vec<Span>>),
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

/// The blocks of `body` in order, or `None` when it has more than the limit.
/// Headings inside quotes and lists are not sections, and are left out.
pub(crate) fn parse(text: &str, body: Span) -> Option<Vec<Block>> {
    let markdown = body.slice(text);
    if !is_within_limit(markdown) {
        return None;
    }
    let mut outline = Outline { text, blocks: Vec::new(), depth: 0, open: Open::Nothing };
    for (event, range) in Parser::new_ext(markdown, Options::ENABLE_TABLES).into_offset_iter() {
        outline.read(event, Span::new(body.start + range.start, body.start + range.end));
    }
    Some(outline.blocks)
}

/// The parser keeps a node for each mark, so they are counted before it runs.
pub(crate) fn is_within_limit(markdown: &str) -> bool {
    let marks = markdown.bytes().filter(|byte| b"\n*_`[]<>|&\\!-+".contains(byte));
    markdown.len() <= limits::MARKDOWN_MARKS || marks.count() <= limits::MARKDOWN_MARKS
}

/// Which kind of block the coming text belongs to.
#[derive(PartialEq)]
enum Open {
    Nothing,
    Item,
    Fence,
}

struct Outline<'a> {
    text: &'a str,
    blocks: Vec<Block>,
    /// How many quotes and list items are open.
    depth: usize,
    open: Open,
}

impl Outline<'_> {
    fn read(&mut self, event: Event<'_>, span: Span) {
        match event {
            Event::Start(Tag::Item) => {
                self.depth += 1;
                self.push(Block::Item(Span::at(span.start)), Open::Item);
            }
            Event::Start(Tag::BlockQuote(_)) => {
                self.depth += 1;
                self.open = Open::Nothing;
            }
            Event::End(TagEnd::Item | TagEnd::BlockQuote(_)) => {
                self.depth -= 1;
                self.open = Open::Nothing;
            }
            Event::Start(Tag::Heading { level, .. }) if self.depth == 0 => {
                let span = self.trimmed(span);
                let first_line = span.slice(self.text).lines().next().unwrap_or_default();
                let title = inline::plain(first_line.trim_matches('#'));
                self.push(
                    Block::Heading(Heading { level: level as usize, title, span }),
                    Open::Nothing,
                );
            }
            Event::Start(Tag::Paragraph) if self.open != Open::Item => {
                self.push(Block::Paragraph(self.trimmed(span)), Open::Nothing);
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                let language = info.split_whitespace().next().unwrap_or_default().to_lowercase();
                self.push(Block::Fence { language, content: Span::at(span.start) }, Open::Fence);
            }
            Event::Start(Tag::Table(_)) => self.push(Block::Table(Vec::new()), Open::Nothing),
            Event::Start(Tag::TableHead | Tag::TableRow) => {
                if let Some(Block::Table(rows)) = self.blocks.last_mut() {
                    rows.push(Vec::new());
                }
            }
            Event::Start(Tag::TableCell) => {
                let cell = self.trimmed(span);
                if let Some(Block::Table(rows)) = self.blocks.last_mut()
                    && let Some(row) = rows.last_mut()
                {
                    row.push(cell);
                }
            }
            Event::Start(Tag::List(_) | Tag::CodeBlock(_) | Tag::HtmlBlock)
            | Event::End(TagEnd::Paragraph | TagEnd::CodeBlock) => self.open = Open::Nothing,
            Event::End(_) => {}
            _ if self.open != Open::Nothing => self.extend(span),
            _ => {}
        }
    }

    fn push(&mut self, block: Block, open: Open) {
        self.blocks.push(block);
        self.open = open;
    }

    fn extend(&mut self, piece: Span) {
        if let Some(Block::Item(span) | Block::Fence { content: span, .. }) = self.blocks.last_mut()
        {
            let start = if span.is_empty() { piece.start } else { span.start };
            *span = Span::new(start, span.end.max(piece.end));
        }
    }

    fn trimmed(&self, span: Span) -> Span {
        let content = self.text.get(span.range());
        content.map_or(Span::at(self.text.floor_char_boundary(span.start)), |content| {
            Span::of(content.trim(), self.text)
        })
    }
}

pub(crate) fn headings(blocks: &[Block]) -> impl Iterator<Item = &Heading> {
    blocks.iter().filter_map(|block| match block {
        Block::Heading(heading) => Some(heading),
        _ => None,
    })
}
