//! A shortcut for the plain YAML that nearly every document has, several times faster than the
//! full parser. It gives up at the first thing that is unusual or wrong, and so reports nothing.
//! A property test holds it to the full parser's result.

use super::tree::repeated;
use super::{Entry, Node, Value};
use crate::base::limits;
use crate::base::span::{Span, Text};

/// Room for the properties of a typical type style or component.
const TYPICAL_ENTRIES: usize = 6;
/// YAML limits the length of a key, so one this long is left to the full parser.
const KEY_BYTES: usize = 256;

const DEEPEST: usize = 16;

struct Reader<'a> {
    text: &'a Text,
    /// What is left to read. It starts at a line's start, or inside the current line.
    rest: &'a str,
    nodes: usize,
}

pub(super) fn parse(text: &Text, within: Span) -> Option<Node> {
    let yaml = within.slice(text);
    let has_controls = yaml.bytes().fold(false, |found, byte| {
        found | ((byte < b' ') & (byte != b'\n') & (byte != b'\r'))
    });
    let has_bare_return = memchr::memchr_iter(b'\r', yaml.as_bytes())
        .any(|at| yaml.as_bytes().get(at + 1) != Some(&b'\n'));
    let mut reader = Reader {
        text,
        rest: yaml,
        nodes: 0,
    };
    if has_controls || has_bare_return || reader.next_indent()? != 0 {
        return None;
    }
    reader.map(0, 0).filter(|_| reader.next_indent().is_none())
}

fn leading_spaces(text: &str) -> usize {
    text.bytes().take_while(|&byte| byte == b' ').count()
}

impl<'a> Reader<'a> {
    fn line(&self) -> &'a str {
        let end = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes()).unwrap_or(self.rest.len());
        &self.rest[..end]
    }

    fn skip(&mut self, bytes: usize) {
        self.rest = &self.rest[bytes..];
    }

    fn skip_spaces(&mut self) {
        self.skip(leading_spaces(self.rest));
    }

    fn skip_line(&mut self) {
        self.skip(memchr::memchr(b'\n', self.rest.as_bytes()).map_or(self.rest.len(), |at| at + 1));
    }

    /// Moves to the next line with content, and gives its indentation.
    fn next_indent(&mut self) -> Option<usize> {
        loop {
            let indent = leading_spaces(self.rest);
            match self.rest.as_bytes().get(indent)? {
                b'\n' | b'\r' | b'#' => self.skip_line(),
                _ => return Some(indent),
            }
        }
    }

    /// Whether only a comment is left on the line. One that could be a color does not count.
    fn is_at_line_end(&self) -> bool {
        let spaces = leading_spaces(self.rest);
        match &self.rest.as_bytes()[spaces..] {
            [] | [b'\n' | b'\r', ..] => true,
            [b'#', b' ', ..] => spaces > 0,
            _ => false,
        }
    }

    fn node(&mut self, source: &str, value: Value) -> Option<Node> {
        self.nodes += 2;
        (self.nodes < limits::YAML_NODES).then(|| Node {
            span: Span::of(source, self.text),
            value,
        })
    }

    /// Reads entries that start at `indent`. The first may follow a list's dash.
    fn map(&mut self, indent: usize, depth: usize) -> Option<Node> {
        let mut entries = Vec::with_capacity(TYPICAL_ENTRIES);
        loop {
            self.skip_spaces();
            let (key, key_span) = self.key()?;
            entries.push(Entry {
                key: key.into(),
                key_span,
                node: self.value(indent, depth)?,
            });
            match self.next_indent() {
                Some(next) if next > indent => return None,
                Some(next) if next == indent => {}
                _ => break,
            }
        }
        let span = self
            .text
            .span(entries[0].key_span.start, entries.last()?.node.span.end);
        repeated(&entries).is_empty().then_some(Node {
            span,
            value: Value::Map(entries),
        })
    }

    fn key(&mut self) -> Option<(&'a str, Span)> {
        let length = self
            .rest
            .bytes()
            .take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b'.'))
            .count();
        let (key, after) = self.rest.split_at(length);
        let is_key = key.starts_with(|c: char| c.is_ascii_alphanumeric())
            && length < KEY_BYTES
            && !key.eq_ignore_ascii_case("null");
        (is_key && matches!(after.as_bytes(), [b':', b' ' | b'\n' | b'\r', ..])).then(|| {
            self.skip(length + 1);
            (key, Span::of(key, self.text))
        })
    }

    /// Reads what follows a key's colon, to the end of its last line.
    fn value(&mut self, indent: usize, depth: usize) -> Option<Node> {
        if !self.is_at_line_end() {
            self.skip_spaces();
            return if self.line() == "|" {
                self.literal(indent)
            } else {
                self.one_line_value()
            };
        }
        self.skip_line();
        let inner = self
            .next_indent()
            .filter(|&inner| inner > indent && depth < DEEPEST)?;
        if self.rest[inner..].starts_with("- ") {
            self.list(inner, depth + 1)
        } else {
            self.map(inner, depth + 1)
        }
    }

    fn list(&mut self, indent: usize, depth: usize) -> Option<Node> {
        let start = Span::of(self.rest, self.text).start + indent;
        let mut items = Vec::new();
        while self.next_indent().is_some_and(|next| next >= indent) {
            self.rest = self.rest[indent..]
                .strip_prefix("- ")
                .filter(|item| !item.starts_with(' '))?;
            let is_map = Reader { ..*self }.key().is_some();
            items.push(if is_map {
                self.map(indent + 2, depth + 1)?
            } else {
                self.one_line_value()?
            });
        }
        Some(Node {
            span: self.text.span(start, items.last()?.span.end),
            value: Value::List(items),
        })
    }

    fn literal(&mut self, indent: usize) -> Option<Node> {
        self.skip_line();
        let start = self.rest;
        let inner = leading_spaces(start);
        if inner <= indent {
            return None;
        }

        let mut text = String::new();
        while !self.rest.is_empty()
            && (self.line().is_empty() || leading_spaces(self.rest) >= inner)
        {
            let line = Some(self.line())
                .filter(|line| line.is_empty() || line.len() > leading_spaces(line))?;
            text.extend([line.get(inner..).unwrap_or_default(), "\n"]);
            self.skip_line();
        }
        text.truncate(text.trim_end_matches('\n').len() + 1);

        let ends_cleanly = self.rest.is_empty()
            || leading_spaces(self.rest) <= indent && !self.line().trim().is_empty();
        let source = &start[inner..start.len() - self.rest.len()];
        let value = Value::Scalar {
            text: text.into(),
            is_quoted: true,
        };
        self.node(source, value).filter(|_| ends_cleanly)
    }

    fn one_line_value(&mut self) -> Option<Node> {
        let node = self.inline(0).filter(|_| self.is_at_line_end())?;
        self.skip_line();
        Some(node)
    }

    /// Reads a value within one line. `flow_depth` counts the brackets around it.
    fn inline(&mut self, flow_depth: usize) -> Option<Node> {
        match *self.rest.as_bytes().first()? {
            quote @ (b'"' | b'\'') => self.quoted(quote),
            bracket @ (b'{' | b'[') if flow_depth < DEEPEST => {
                self.flow(bracket == b'{', flow_depth + 1)
            }
            b'-' if self.rest[1..].starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
                self.plain(flow_depth > 0)
            }
            _ if self
                .rest
                .starts_with(|c: char| c.is_alphanumeric() || c == '.') =>
            {
                self.plain(flow_depth > 0)
            }
            _ => None,
        }
    }

    fn quoted(&mut self, quote: u8) -> Option<Node> {
        let mut end = 0;
        loop {
            end += 1 + memchr::memchr3(quote, b'\n', b'\\', &self.rest.as_bytes()[end + 1..])?;
            match &self.rest.as_bytes()[end..] {
                [b'\'', b'\'', ..] => end += 1,
                [byte, ..] if *byte == quote => break,
                _ => return None,
            }
        }
        let (source, inner) = (&self.rest[..=end], &self.rest[1..end]);
        let text = if quote == b'\'' && inner.contains('\'') {
            inner.replace("''", "'").into()
        } else {
            inner.into()
        };
        self.skip(source.len());
        self.node(
            source,
            Value::Scalar {
                text,
                is_quoted: true,
            },
        )
    }

    fn plain(&mut self, is_in_flow: bool) -> Option<Node> {
        let bytes = self.rest.as_bytes();
        let ends = |at: usize| match bytes[at] {
            b'\n' | b'\r' => true,
            b'#' => is_in_flow || bytes[at - 1] == b' ',
            b':' => is_in_flow || matches!(bytes.get(at + 1), None | Some(b' ' | b'\n' | b'\r')),
            b',' | b'{' | b'}' | b'[' | b']' => is_in_flow,
            _ => false,
        };
        let source = self.rest[..(1..bytes.len()).find(|&at| ends(at)).unwrap_or(bytes.len())]
            .trim_end_matches(' ');
        self.skip(source.len());
        let value = match source {
            "null" | "Null" | "NULL" => Value::Null,
            _ => Value::Scalar {
                text: source.into(),
                is_quoted: false,
            },
        };
        self.node(source, value)
    }

    fn flow(&mut self, is_map: bool, depth: usize) -> Option<Node> {
        let start = self.rest;
        let closer = if is_map { '}' } else { ']' };
        let (mut entries, mut items) = (Vec::new(), Vec::new());

        // Each round starts on the opening bracket or a comma.
        while !self.rest.starts_with(closer) {
            self.skip(1);
            self.skip_spaces();
            let key = if is_map { Some(self.key()?) } else { None };
            self.skip_spaces();
            let node = self.inline(depth)?;
            match key {
                Some((key, key_span)) => entries.push(Entry {
                    key: key.into(),
                    key_span,
                    node,
                }),
                None => items.push(node),
            }
            self.skip_spaces();
            if !self.rest.starts_with([',', closer]) {
                return None;
            }
        }
        self.skip(1);

        let value = if is_map {
            Value::Map(Some(entries).filter(|entries| repeated(entries).is_empty())?)
        } else {
            Value::List(items)
        };
        self.node(&start[..start.len() - self.rest.len()], value)
    }
}
