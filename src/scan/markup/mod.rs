//! Styles in HTML, templates, Vue, Svelte and Astro. An HTML tokenizer cannot do this: it ends a tag
//! at the `>` of `class={a > b}`. So only the tags are found here, and the script parser reads the
//! rest. A template's marks are blanked first.

mod attributes;
mod code;
mod marks;
mod template;
#[cfg(test)]
mod tests;
mod tokens;

use std::ops::Range;

use super::classes::ClassList;
use super::part::{HOLE, Part};
use super::script::{self, Role};
use super::{Scan, Syntax, stylesheet};
use marks::Mark;

/// These have no content and no end tag.
const VOID_ELEMENTS: [&str; 11] = [
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source",
];

/// A failed expression may have been parsed to the end of the file, so only this many are tried.
const MOST_FAILURES: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Html,
    Vue,
    Svelte,
    Astro,
    Template(Engine),
}

/// Each stands for all that share its marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Engine {
    Blade,
    /// Also EJS and EEx.
    Erb,
    Handlebars,
    Heex,
    /// Also Django, Nunjucks, Twig, Liquid and Go's templates.
    Jinja,
    Php,
    Razor,
}

struct Reader<'a> {
    /// With its marks blanked.
    source: Part<'a>,
    written: Part<'a>,
    /// Those that the reader has not passed yet.
    marks: &'a [Mark<'a>],
    dialect: Dialect,
    /// It is in a string of a script, where it may be any fragment.
    is_embedded: bool,
    scan: &'a mut Scan,
    /// How many elements were open before it.
    floor: usize,
    failures: usize,
}

pub(super) fn read(source: Part<'_>, dialect: Dialect, scan: &mut Scan) {
    let has_markup = |text: &str| {
        ["?>", "class=", "style="]
            .iter()
            .any(|own| text.contains(own))
    };
    if dialect == Dialect::Template(Engine::Php)
        && source.text.starts_with("<?php")
        && !has_markup(source.text)
    {
        return;
    }
    if let Err(failure) = script::ensure_shallow(source) {
        return scan.unparsed.push(failure);
    }
    with_reader(source, dialect, false, scan, |reader| {
        let start = reader.front_matter();
        script::with_stack_for(source, || reader.content(start));
    });
}

pub(super) fn read_embedded(source: Part<'_>, scan: &mut Scan) {
    with_reader(source, Dialect::Html, true, scan, |reader| {
        reader.content(0)
    });
}

/// Reads an attribute that is written outside any tag, and gives its classes.
pub(super) fn read_attribute(name: Part<'_>, value: Part<'_>, scan: &mut Scan) -> Vec<ClassList> {
    let mut lists = Vec::from_iter(attributes::class_directive(name));
    with_reader(value, Dialect::Html, false, scan, |reader| {
        reader.read_value(name.text, 0..value.text.len(), Vec::new(), &mut lists);
    });
    lists
}

fn with_reader(
    written: Part<'_>,
    dialect: Dialect,
    is_embedded: bool,
    scan: &mut Scan,
    read: impl FnOnce(&mut Reader<'_>),
) {
    let marks = match marks::find(written, dialect) {
        Ok(marks) => marks,
        Err(at) => return scan.fail(written.span.start + at, "too many marks are never closed"),
    };
    let copy = (!marks.is_empty()).then(|| marks::blank(written.text, &marks));
    read(&mut Reader {
        source: written.with_text(copy.as_deref().unwrap_or(written.text)),
        written,
        marks: &marks,
        dialect,
        is_embedded,
        floor: scan.tree.depth(),
        scan,
        failures: 0,
    });
}

impl Reader<'_> {
    /// Whether it brings classes of its own.
    fn is_a_component(&self, tag: &str) -> bool {
        let is_capitalized = tag.starts_with(char::is_uppercase);
        match self.dialect {
            Dialect::Html => false,
            Dialect::Template(Engine::Heex | Engine::Razor) if is_capitalized => true,
            Dialect::Template(_) => tag.starts_with("x-") || tag.contains(['.', ':']),
            Dialect::Vue | Dialect::Svelte | Dialect::Astro => is_capitalized,
        }
    }

    fn starts_a_tag(&self, text: &str) -> bool {
        text.starts_with(|c: char| c.is_alphabetic() || c == HOLE)
            || self.dialect == Dialect::Template(Engine::Heex) && text.starts_with(['.', ':'])
    }

    fn has_braces(&self) -> bool {
        matches!(self.dialect, Dialect::Svelte | Dialect::Astro)
    }

    fn expression(&mut self, code: Part<'_>, role: Role<'_>) -> Option<(usize, Vec<ClassList>)> {
        if self.failures >= MOST_FAILURES {
            return None;
        }
        let is_plain = matches!(self.dialect, Dialect::Html | Dialect::Template(_));
        let parsed = if is_plain {
            script::with_names_for_holes(code.text)
        } else {
            code.text.into()
        };
        let read = script::read_expression(code, &parsed, role, self.scan);
        if read.is_none() && is_plain && template::is_more_than_a_script(code.text) {
            let mut lists = Vec::new();
            match role {
                Role::Classes => code::classes(code, &mut lists),
                Role::Style => code::styles(code, self.scan),
                Role::Attribute(_) | Role::Content => {}
            }
            return Some((code.text.len(), lists));
        }
        self.failures += usize::from(read.is_none());
        let is_a_style = matches!(role, Role::Classes | Role::Style) && !self.is_embedded;
        if read.is_none() && is_a_style || self.failures == MOST_FAILURES {
            self.scan
                .fail(code.span.start, "this expression does not parse");
        }
        read
    }

    /// Reads Astro's script between two fences, and returns where the markup starts.
    fn front_matter(&mut self) -> usize {
        let opened = self.source.text.trim_start().strip_prefix("---");
        let fenced = opened.and_then(|rest| rest.split_once("\n---"));
        let Some((code, markup)) = fenced.filter(|_| self.dialect == Dialect::Astro) else {
            return 0;
        };
        script::read(self.source.of(code), script::Dialect::TypeScript, self.scan);
        self.source.text.len() - markup.len()
    }

    fn content(&mut self, mut at: usize) {
        let (text, base) = (self.source.text, self.source.span.start);
        while let Some(start) = text[at..].find(['<', '{']).map(|found| at + found) {
            let rest = &text[start + 1..];
            let is_interpolation = text[start..].starts_with('{');
            let marks = self.take_marks(start);
            self.read_marks(marks);
            let has_code = !matches!(self.dialect, Dialect::Html | Dialect::Template(_));
            if is_interpolation && has_code {
                self.scan.tree.add_text(true);
            }
            if !template::is_blank(&text[at..start]) {
                self.scan.add_text(self.source.at(at..start));
            }
            at = if is_interpolation {
                self.interpolation(start)
            } else if rest.starts_with("!--") {
                let length = rest.find("-->").map(|end| end + "-->".len());
                if length.is_none() && !self.is_embedded {
                    self.scan.fail(base + start, "this comment is never closed");
                }
                let end = start + 1 + length.unwrap_or(rest.len());
                self.take_marks(end);
                end
            } else if self.starts_a_tag(rest) {
                self.element(start)
            } else if let Some(rest) = rest.strip_prefix('/') {
                let name = tag_name(rest);
                let end = start + "</".len() + name.len();
                let end = end + usize::from(text[end..].starts_with('>'));
                self.scan.tree.close(name, self.floor, base + end);
                end
            } else {
                start + 1
            };
        }
        self.read_marks(self.marks);
        self.scan.tree.close_to(self.floor, self.source.span.end);
    }

    /// Reads the expression in `{…}`, `{#if …}` or `{{ … }}`. What is no expression is markup.
    fn interpolation(&mut self, open: usize) -> usize {
        let rest = &self.source.text[open + 1..];
        let code = match self.dialect {
            Dialect::Html | Dialect::Template(_) => None,
            Dialect::Vue => rest.strip_prefix('{'),
            Dialect::Svelte if rest.starts_with('/') => None,
            Dialect::Svelte if rest.starts_with(['#', ':', '@']) => {
                Some(rest.trim_start_matches(|c: char| c.is_alphabetic() || "#:@".contains(c)))
            }
            Dialect::Svelte | Dialect::Astro => Some(rest),
        };
        let end = code.and_then(|code| {
            let (length, _) = self.expression(self.source.of(code), Role::Content)?;
            Some(self.source.text.len() - code.len() + length)
        });
        end.unwrap_or(open + 1)
    }

    /// Reads the tag at `start`, with the content of a `style` or a `script`, and returns its end.
    fn element(&mut self, start: usize) -> usize {
        let text = self.source.text;
        let (name, depth) = (tag_name(&text[start + 1..]), self.scan.tree.depth());
        self.scan.tree.open(name, self.source.span.start + start);

        let mut lists = Vec::new();
        let end = self.attributes(name, start + 1 + name.len(), &mut lists);
        let tag = &text[start..end];
        if name == "template" && tag.contains("lang=") && tag.contains("pug") {
            self.scan
                .fail(self.source.span.start + start, "Pug templates are not read");
        }
        if !lists.is_empty() {
            lists.extend(
                self.is_a_component(name)
                    .then(ClassList::of_unknown_classes),
            );
            self.scan.add_classes(lists);
        }
        if tag.ends_with("/>") || VOID_ELEMENTS.contains(&name) {
            self.scan.tree.close_to(depth, self.source.span.start + end);
        }

        let is_raw = ["style", "script"]
            .iter()
            .any(|raw| name.eq_ignore_ascii_case(raw));
        if !is_raw || tag.ends_with("/>") {
            return end;
        }
        let Some(length) = find_closing(name, &text[end..]) else {
            if !self.is_embedded {
                self.scan.fail(
                    self.source.span.start + start,
                    "this element is never closed",
                );
            }
            return text.len();
        };
        self.raw_content(name, tag, end..end + length);
        end + length
    }

    fn raw_content(&mut self, name: &str, tag: &str, range: Range<usize>) {
        let (content, marks) = (self.source.at(range.clone()), self.take_marks(range.end));
        let says = |attribute: &str, word: &str| {
            let value = tag
                .split_once(attribute)
                .and_then(|(_, rest)| rest.split([' ', '>']).next());
            value.is_some_and(|value| value.contains(word))
        };
        let is_style = name.eq_ignore_ascii_case("style");
        let is_code = !tag.contains(" type=")
            || ["script", "module", "babel", "jsx"]
                .iter()
                .any(|kind| says(" type=", kind));

        match (is_style, self.is_embedded) {
            (true, true) => stylesheet::read_inline(content, Syntax::Embedded, self.scan),
            (true, false) if says("lang=", "sass") || says("lang=", "styl") => {
                self.scan
                    .fail(content.span.start, "indented styles are not read");
            }
            // Tailwind's output, pasted into a page.
            (true, false) if content.text.contains("! tailwindcss v") => {}
            (true, false) if !marks.is_empty() => {
                self.marked_style(content.with_text(&self.with_branches(range, marks)));
            }
            (false, false) if is_code && !marks.is_empty() => self.marked_script(range, marks),
            (true, false) => stylesheet::read(content, tag.contains("lang="), self.scan),
            (false, false) if is_code => script::read(content, script::Dialect::Tsx, self.scan),
            (false, false) if says(" type=", "template") || says(" type=", "html") => {
                read_embedded(content, self.scan)
            }
            (false, _) => {}
        }
    }
}

fn find_closing(name: &str, text: &str) -> Option<usize> {
    let mut closings = text.match_indices("</").map(|(at, _)| at);
    closings.find(|at| {
        let found = text[at + "</".len()..].get(..name.len());
        found.is_some_and(|found| found.eq_ignore_ascii_case(name))
    })
}

fn tag_name(text: &str) -> &str {
    let end = text.find(|c: char| c.is_whitespace() || "/><".contains(c));
    &text[..end.unwrap_or(text.len())]
}
