//! Byte offsets to lines and columns.

use serde::Serialize;

/// Characters are counted once a block, so that one enormous line stays cheap.
const BLOCK_BYTES: usize = 512;

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

pub(crate) struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
    characters_before_block: std::cell::OnceCell<Vec<usize>>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let breaks = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1);
        let starts = std::iter::once(0).chain(breaks).collect();
        Self {
            text,
            starts,
            characters_before_block: Default::default(),
        }
    }

    pub fn number(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        let line = self.number(offset);
        let start = self.starts[line - 1];
        let before = if offset - start <= BLOCK_BYTES {
            count_characters(&self.text.as_bytes()[start..offset])
        } else {
            self.characters_before(offset) - self.characters_before(start)
        };
        Position {
            line,
            column: before + 1,
        }
    }

    /// The line that holds `offset`, without its ending.
    pub fn line_at(&self, offset: usize) -> &'a str {
        let line = self.number(offset);
        let end = self.starts.get(line).copied().unwrap_or(self.text.len());
        self.text[self.starts[line - 1]..end].trim_end_matches(['\r', '\n'])
    }

    fn characters_before(&self, offset: usize) -> usize {
        let bytes = self.text.as_bytes();
        let totals = self.characters_before_block.get_or_init(|| {
            let running = bytes.chunks(BLOCK_BYTES).scan(0, |total, block| {
                *total += count_characters(block);
                Some(*total)
            });
            std::iter::once(0).chain(running).collect()
        });
        let block = offset / BLOCK_BYTES;
        totals[block] + count_characters(&bytes[block * BLOCK_BYTES..offset])
    }
}

fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_on_short_and_long_lines() {
        let text = format!("é:\r\n{}x", "色".repeat(1000));
        let lines = Lines::new(&text);
        assert_eq!(lines.position(2), Position { line: 1, column: 2 });
        assert_eq!(
            lines.position(text.len() - 1),
            Position {
                line: 2,
                column: 1001
            }
        );
        assert_eq!(lines.line_at(0), "é:");
    }
}
