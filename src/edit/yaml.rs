//! Sets, inserts and removes YAML entries by their path, and keeps every other byte.

use std::ops::Range;

use crate::base::diagnostic::{Faults, code};
use crate::base::error::{Error, Result};
use crate::base::span::{Edit, Span, Text};
use crate::syntax::yaml::{self, Entry, Node, Value};

const USUAL_INDENT: usize = 2;

pub(crate) struct Editor {
    text: Text,
    newline: &'static str,
}

impl Editor {
    pub fn new(yaml: String, newline: &'static str) -> Self {
        Self {
            text: Text::new(yaml),
            newline,
        }
    }

    pub fn finish(self) -> String {
        self.text.content
    }

    /// Replaces the value at `path`, or inserts it with whatever maps are missing above it.
    pub fn set(&mut self, path: &[String], value: &str) -> Result<()> {
        let root = self.parse();
        let (range, new) = self.set_in(&root, path, value, self.indent_step(&root))?;
        self.text.content.replace_range(range, &new);
        Ok(())
    }

    /// Removes the entry at `path` with its comment, and any map that this would leave empty.
    pub fn remove(&mut self, path: &[String]) -> Result<()> {
        let root = self.parse();
        let (mut map, mut doomed) = (&root, None);
        for key in path {
            let Some(entry) = self.own_entries(map).find(|entry| entry.key == key) else {
                let path = code(&path.join("."));
                return Err(Error::new(format!("{path} comes from a YAML alias")));
            };
            if doomed.is_none() || map.entries().len() > 1 {
                doomed = Some((map, entry));
            }
            map = &entry.node;
        }
        if let Some((map, entry)) = doomed {
            let range = self.extent(map, entry);
            self.text.content.replace_range(range, "");
        }
        Ok(())
    }

    fn parse(&self) -> Node {
        yaml::parse(&self.text, self.text.whole(), &mut Faults::new())
    }

    fn set_in(
        &self,
        map: &Node,
        path: &[String],
        value: &str,
        step: usize,
    ) -> Result<(Range<usize>, String)> {
        let Some(entry) = self.own_entries(map).find(|entry| entry.key == path[0]) else {
            // What `<<` merged in is overridden as a whole.
            let merged = map.entries().iter().find(|entry| entry.key == path[0]);
            return Ok(match merged.filter(|_| path.len() > 1) {
                Some(entry) => {
                    let copy = flow(Some(&entry.node), &path[1..], value);
                    self.insert(map, &path[..1], &copy, step)
                }
                None => self.insert(map, path, &yaml::scalar(value), step),
            });
        };

        let (node, rest) = (&entry.node, &path[1..]);
        let written = node.span.slice(&self.text);
        let after_colon = self.after_colon(entry);
        match &node.value {
            Value::Null => {
                let is_spelt = self.text[after_colon..].trim_start_matches(' ');
                let is_spelt = !written.is_empty() && is_spelt.starts_with(written);
                let end = if is_spelt { node.span.end } else { after_colon };
                if rest.is_empty() || is_spelt || self.is_flow(map) {
                    return Ok((after_colon..end, format!(" {}", flow(None, rest, value))));
                }
                let (at, column) = (self.line_end(end), self.column(entry.key_span.start));
                let lines = self.block(rest, &yaml::scalar(value), column + step, step);
                Ok((at..at, lines))
            }
            _ if rest.is_empty() => {
                let lead = self.text[after_colon..].trim_start_matches(' ');
                let is_a_block = lead.starts_with(['|', '>'])
                    || node.text().is_none() && !written.starts_with(['[', '{', '*']);
                Ok(if is_a_block {
                    let end = self.text[..node.span.end].trim_end().len();
                    (after_colon..end, format!(" {}", yaml::scalar(value)))
                } else {
                    (node.span.range(), quoted_like(written, value))
                })
            }
            // The anchor's other users keep their value.
            Value::Map(_) if written.starts_with('*') => {
                Ok((node.span.range(), flow(Some(node), rest, value)))
            }
            Value::Map(_) => self.set_in(node, rest, value, step),
            _ => Err(Error::new(format!(
                "{} is no map, so it cannot hold {}",
                code(&entry.key),
                code(&rest.join("."))
            ))),
        }
    }

    /// `written` is YAML already.
    fn insert(
        &self,
        map: &Node,
        path: &[String],
        written: &str,
        step: usize,
    ) -> (Range<usize>, String) {
        if self.is_flow(map) {
            let nest = |inner, key: &String| format!("{{ {}: {inner} }}", yaml::scalar(key));
            let inner = path[1..].iter().rev().fold(written.to_owned(), nest);
            let entry = format!("{}: {inner}", yaml::scalar(&path[0]));
            let inside = map.span.start + 1;
            return match self.own_entries(map).last() {
                Some(last) => (last.node.span.end..last.node.span.end, format!(", {entry}")),
                None if map.entries().is_empty() => (inside..inside, format!(" {entry} ")),
                None => (inside..inside, format!(" {entry},")),
            };
        }
        if !map.is_map() {
            let lines = self.block(path, written, 0, step) + self.newline;
            let end = self.text.len();
            return (end..end, lines[self.newline.len()..].to_owned());
        }
        let last = self.own_entries(map).last();
        let start = last.map_or(map.span.start, |last| last.key_span.start);
        let end = self.block_end(start, true);
        (
            end..end,
            self.block(path, written, self.column(start), step),
        )
    }

    /// A line for each key, each with its line break in front.
    fn block(&self, path: &[String], written: &str, column: usize, step: usize) -> String {
        let lines = path.iter().enumerate().map(|(depth, key)| {
            let indent = " ".repeat(column + depth * step);
            format!("{}{indent}{}:", self.newline, yaml::scalar(key))
        });
        format!("{} {written}", lines.collect::<String>())
    }

    /// The end of the last line that belongs to the key at `key`, or to those after it in its map.
    fn block_end(&self, key: usize, takes_siblings: bool) -> usize {
        let column = self.column(key);
        let mut end = self.line_end(key);
        for (line, _) in crate::syntax::lines(&self.text, self.text.span(end, self.text.len())) {
            let content = line.trim_start();
            let indent = line.len() - content.len();
            if content.is_empty() || content.starts_with('#') && indent <= column {
                continue;
            }
            let goes_on = takes_siblings || content.starts_with(['-', '}', ']']);
            if indent < column || indent == column && !goes_on || line.starts_with("...") {
                break;
            }
            end = Span::of(line, &self.text).end;
        }
        end
    }

    fn extent(&self, map: &Node, entry: &Entry) -> Range<usize> {
        let (start, end) = (entry.key_span.start, entry.node.span.end);
        if !self.is_flow(map) {
            let end = self.block_end(start, false);
            let next_line = self.text[end..].find('\n').map_or(end, |at| end + at + 1);
            return start - self.column(start)..next_line;
        }
        match self.text[end..].trim_start().strip_prefix(',') {
            Some(rest) => start..self.text.len() - rest.trim_start().len(),
            None => self.text[..start].trim_end().trim_end_matches(',').len()..end,
        }
    }

    /// Without those that an alias or a merge brings.
    fn own_entries<'n>(&self, map: &'n Node) -> impl Iterator<Item = &'n Entry> {
        let entries = map.entries().iter();
        entries.filter(|entry| map.span.start <= entry.key_span.start)
    }

    fn is_flow(&self, map: &Node) -> bool {
        map.span.slice(&self.text).starts_with('{')
    }

    fn indent_step(&self, root: &Node) -> usize {
        let steps = root.entries().iter().filter_map(|outer| {
            let inner = self.own_entries(&outer.node).next()?;
            let [outer_column, inner] = [outer, inner].map(|own| self.column(own.key_span.start));
            (!self.is_flow(&outer.node)).then_some(inner.checked_sub(outer_column)?)
        });
        steps.min().unwrap_or(USUAL_INDENT).max(1)
    }

    fn after_colon(&self, entry: &Entry) -> usize {
        let end = entry.key_span.end;
        self.text[end..].find(':').map_or(end, |at| end + at + 1)
    }

    fn column(&self, offset: usize) -> usize {
        offset - self.text[..offset].rfind('\n').map_or(0, |at| at + 1)
    }

    fn line_end(&self, offset: usize) -> usize {
        let rest = &self.text[offset..];
        offset + rest.find(['\r', '\n']).unwrap_or(rest.len())
    }
}

/// The edit that gives the key at `key` another name.
pub(super) fn rename_key(text: &Text, key: Span, name: &str) -> Edit {
    Edit::new(key, quoted_like(key.slice(text), name))
}

/// `value` in the quotes that `old` has, where they can hold it.
fn quoted_like(old: &str, value: &str) -> String {
    match old.chars().next() {
        Some('\'') => format!("'{}'", value.replace('\'', "''")),
        Some('"') => yaml::quote(value),
        _ => yaml::scalar(value),
    }
}

/// A copy of `node` on one line, with `value` at `path`.
fn flow(node: Option<&Node>, path: &[String], value: &str) -> String {
    let Some((first, rest)) = path.split_first() else {
        return yaml::scalar(value);
    };
    let old = node.map_or(&[][..], Node::entries);
    let mut entries: Vec<_> = old.iter().map(|own| (&*own.key, copy(&own.node))).collect();
    match old.iter().position(|own| own.key == first) {
        Some(at) => entries[at].1 = flow(Some(&old[at].node), rest, value),
        None => entries.push((first, flow(None, rest, value))),
    }
    braces(entries.into_iter())
}

fn copy(node: &Node) -> String {
    match &node.value {
        Value::Null => "null".to_owned(),
        Value::Scalar { text, .. } => yaml::scalar(text),
        Value::List(items) => format!("[{}]", Vec::from_iter(items.iter().map(copy)).join(", ")),
        Value::Map(entries) => braces(entries.iter().map(|own| (&*own.key, copy(&own.node)))),
    }
}

fn braces<'a>(entries: impl Iterator<Item = (&'a str, String)>) -> String {
    let entries = entries.map(|(key, value)| format!("{}: {value}", yaml::scalar(key)));
    format!("{{ {} }}", Vec::from_iter(entries).join(", "))
}

/// Each path to the innermost value that holds `span`. Aliases give one value several.
pub(super) fn paths_to(map: &Node, span: Span) -> Vec<(Vec<String>, &Node)> {
    let mut found = Vec::new();
    for entry in map.entries() {
        let (node, mut inner) = (&entry.node, paths_to(&entry.node, span));
        let holds_it = node.span.start <= span.start && span.end <= node.span.end;
        if inner.is_empty() && holds_it && (!node.is_map() || node.span == span) {
            inner.push((Vec::new(), node));
        }
        for (path, _) in &mut inner {
            path.insert(0, entry.key.to_string());
        }
        found.append(&mut inner);
    }
    found
}

/// The path of the entry whose key is at `key`, and its value.
pub(super) fn path_of_key(map: &Node, key: Span) -> Option<(Vec<String>, &Node)> {
    map.entries().iter().find_map(|entry| {
        let here = (entry.key_span == key).then(|| (Vec::new(), &entry.node));
        let (mut path, node) = here.or_else(|| path_of_key(&entry.node, key))?;
        path.insert(0, entry.key.to_string());
        Some((path, node))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(path: &str) -> Vec<String> {
        path.split('.').map(str::to_owned).collect()
    }

    #[test]
    fn a_value_is_set_in_every_shape_of_yaml() {
        for (old, path, new) in [
            ("a: 'x'  # why\n", "a", "a: 'v'  # why\n"),
            ("a: >\n  long\n  text\nb: 1\n", "a", "a: v\nb: 1\n"),
            ("a:\n- x\n- y\nb: 1\n", "a", "a: v\nb: 1\n"),
            ("a: &x 1\nb: *x\n", "a", "a: &x v\nb: *x\n"),
            ("a: &x 1\nb: *x\n", "b", "a: &x 1\nb: v\n"),
            ("a: { b: 1 }\n", "a.c.d", "a: { b: 1, c: { d: v } }\n"),
            ("a: {}\n", "a.b", "a: { b: v }\n"),
            ("a: # none\nc: 1\n", "a.b", "a: # none\n  b: v\nc: 1\n"),
            ("", "a.b", "a:\n  b: v\n"),
            (
                "a:\n    b: 1 # one\n\n# next\nc: 1\n",
                "a.d.e",
                "a:\n    b: 1 # one\n    d:\n        e: v\n\n# next\nc: 1\n",
            ),
            (
                "a: &x { b: 1, c: 2 }\nd: *x\n",
                "d.b",
                "a: &x { b: 1, c: 2 }\nd: { b: v, c: 2 }\n",
            ),
            (
                "a: &x { b: 1 }\nd:\n  <<: *x\n",
                "d.b",
                "a: &x { b: 1 }\nd:\n  <<: *x\n  b: v\n",
            ),
        ] {
            let mut editor = Editor::new(old.to_owned(), "\n");
            editor.set(&keys(path), "v").unwrap();
            assert_eq!(editor.finish(), new);
        }
    }

    #[test]
    fn an_entry_goes_with_its_comment_and_the_maps_that_it_empties() {
        for (old, path, new) in [
            ("a:\n  b: 1 # one\n  c: 2\n", "a.b", "a:\n  c: 2\n"),
            ("a:\n  b:\n    c: 1\nd: 2\n", "a.b.c", "d: 2\n"),
            ("a: { b: 1, c: 2 }\n", "a.b", "a: { c: 2 }\n"),
            ("a: { b: 1, c: 2 }\n", "a.c", "a: { b: 1 }\n"),
        ] {
            let mut editor = Editor::new(old.to_owned(), "\n");
            editor.remove(&keys(path)).unwrap();
            assert_eq!(editor.finish(), new);
        }
    }
}
