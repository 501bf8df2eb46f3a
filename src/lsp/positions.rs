//! Byte offsets as the protocol's lines and UTF-16 columns, which every client must take.

use gen_lsp_types::{Position, Range, TextEdit};

use crate::base::span::{Edit, Span};

pub(super) struct Positions<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Positions<'a> {
    pub fn new(text: &'a str) -> Self {
        // To an editor, a carriage return alone ends a line too.
        let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes())
            .filter(|&at| !text[at..].starts_with("\r\n"));
        Self {
            text,
            starts: [0].into_iter().chain(ends.map(|at| at + 1)).collect(),
        }
    }

    fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let before = &self.text[self.starts[line]..offset];
        let units = if before.is_ascii() {
            before.len()
        } else {
            before.encode_utf16().count()
        };
        Position::new(line as u32, units as u32)
    }

    /// A place past the end of a line or of the text is that end.
    pub fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line as usize) else {
            return self.text.len();
        };
        let line = self.text[start..]
            .split(['\n', '\r'])
            .next()
            .unwrap_or_default();
        let mut units = 0;
        let reached = line.char_indices().find(|(_, character)| {
            units += character.len_utf16();
            units > position.character as usize
        });
        start + reached.map_or(line.len(), |(at, _)| at)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn edit(&self, edit: &Edit) -> TextEdit {
        TextEdit::new(self.range(edit.span), edit.text.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_are_utf16_units_after_any_line_ending() {
        let text = "a\r\nb\r🍵色x\n";
        let (positions, x) = (Positions::new(text), text.find('x').unwrap());
        assert_eq!(positions.position(x), Position::new(2, 3));
        assert_eq!(positions.offset(Position::new(2, 3)), x);
        assert_eq!(positions.offset(Position::new(0, 99)), 1);
        assert_eq!(positions.offset(Position::new(99, 0)), text.len());
    }
}
