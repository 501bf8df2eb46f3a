//! Styles in HTML, Vue, Svelte and Astro. An HTML tokenizer cannot do this: it ends a tag at the `>`
//! of `class={a > b}`. So only the tags are found here, and the script parser reads the rest.

mod attributes;

use super::classes::{ClassList, Content, Element};
use super::part::Part;
use super::script::{self, Role};
use super::{Scan, Syntax, artwork, stylesheet};

/// How far an element's end is looked for, to see whether it has text.
const LOOKAHEAD_BYTES: usize = 2048;

/// In bytes: how far it is looked for where the element may be a picture.
const LONGEST_PICTURE: usize = 8192;

/// A failed expression may have been parsed to the end of the file, so only this many are tried.
const MOST_FAILURES: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Html,
    Vue,
    Svelte,
    Astro,
}

struct Reader<'a> {
    source: Part<'a>,
    dialect: Dialect,
    /// It is in a string of a script, where it may be any fragment.
    is_embedded: bool,
    scan: &'a mut Scan,
    /// Where the open `<svg>` starts, and its first declaration.
    svg: Option<(usize, usize)>,
    failures: usize,
    /// The comment straight before the element that comes next.
    comment: &'a str,
}

pub(super) fn read(source: Part<'_>, dialect: Dialect, scan: &mut Scan) {
    let mut reader = Reader {
        source,
        dialect,
        is_embedded: false,
        scan,
        svg: None,
        failures: 0,
        comment: "",
    };
    let start = reader.front_matter();
    script::with_stack_for(source, || reader.content(start));
}

pub(super) fn read_embedded(source: Part<'_>, scan: &mut Scan) {
    Reader {
        source,
        dialect: Dialect::Html,
        is_embedded: true,
        scan,
        svg: None,
        failures: 0,
        comment: "",
    }
    .content(0);
}

impl Reader<'_> {
    fn has_braces(&self) -> bool {
        matches!(self.dialect, Dialect::Svelte | Dialect::Astro)
    }

    fn expression(&mut self, code: Part<'_>, role: Role<'_>) -> Option<(usize, Vec<ClassList>)> {
        if self.failures >= MOST_FAILURES {
            return None;
        }
        let read = script::read_expression(code, role, self.scan);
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
        let text = self.source.text;
        while let Some(start) = text[at..].find(['<', '{']).map(|found| at + found) {
            let rest = &text[start + 1..];
            at = if text[start..].starts_with('{') {
                self.interpolation(start)
            } else if rest.starts_with("!--") {
                self.comment = rest.split("-->").next().unwrap_or(rest);
                if self.comment.len() == rest.len() && !self.is_embedded {
                    self.scan.fail(
                        self.source.span.start + start,
                        "this comment is never closed",
                    );
                }
                start + 1 + self.comment.len()
            } else if rest.starts_with(char::is_alphabetic) {
                self.element(start)
            } else {
                if rest.starts_with("/svg")
                    && let Some((opened, first)) = self.svg.take()
                {
                    artwork::note_svg(self.source.at(opened..start), first, self.scan);
                }
                start + 1
            };
        }
    }

    /// Reads the expression in `{…}`, `{#if …}` or `{{ … }}`. What is no expression is markup.
    fn interpolation(&mut self, open: usize) -> usize {
        let rest = &self.source.text[open + 1..];
        let code = match self.dialect {
            Dialect::Html => None,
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
        let rest = &text[start + 1..];
        let name = &rest[..rest
            .find(|c: char| c.is_whitespace() || "/><".contains(c))
            .unwrap_or(rest.len())];
        if name == "svg" {
            self.svg
                .get_or_insert((start, self.scan.declarations.len()));
        }

        let mut lists = Vec::new();
        let end = self.attributes(start + 1 + name.len(), &mut lists);
        let tag = &text[start..end];
        if name == "template" && tag.contains("lang=") && tag.contains("pug") {
            self.scan
                .fail(self.source.span.start + start, "Pug templates are not read");
        }
        let comment = std::mem::take(&mut self.comment);
        if !comment.is_empty()
            || ["aria-hidden", "role=", "style=", "-["]
                .iter()
                .any(|mark| tag.contains(mark))
        {
            let element = self
                .source
                .at(start..end + length_of_content(name, tag, &text[end..]));
            artwork::note_element(element, tag, comment, self.scan);
        }
        let content = || content_of(name, tag, &text[end..]);
        if tag.contains("style=") && content() == Content::Nothing {
            self.scan.wordless.add(self.source.at(start..end).span);
        }
        if !lists.is_empty() {
            let is_a_component =
                name.starts_with(char::is_uppercase) && self.dialect != Dialect::Html;
            lists.extend(is_a_component.then(ClassList::of_unknown_classes));
            self.scan.elements.push(Element {
                lists,
                content: content(),
            });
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
        self.raw_content(name, tag, self.source.at(end..end + length));
        end + length
    }

    fn raw_content(&mut self, name: &str, tag: &str, content: Part<'_>) {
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

/// It is 0 for an element that does not end nearby.
fn length_of_content(name: &str, tag: &str, following: &str) -> usize {
    let nearby = &following[..following.floor_char_boundary(LONGEST_PICTURE)];
    let mut depth = 1;
    let end = nearby.match_indices('<').find(|&(at, _)| {
        let rest = &nearby[at + 1..];
        let after_name = rest.trim_start_matches('/').strip_prefix(name);
        if after_name
            .is_some_and(|after| after.starts_with(|c: char| c == '>' || c.is_whitespace()))
        {
            depth += if rest.starts_with('/') { -1 } else { 1 };
        }
        depth == 0
    });
    end.filter(|_| !tag.ends_with("/>"))
        .map_or(0, |(at, _)| at + "</".len())
}

fn content_of(name: &str, tag: &str, following: &str) -> Content {
    let mut outside_values = tag.split(['"', '{', '}']).step_by(2);
    if outside_values.any(|part| {
        part.split([' ', '\n', '\t', '>'])
            .any(|word| word == "disabled")
    }) {
        return Content::Nothing;
    }
    let nearby = &following[..following.floor_char_boundary(LOOKAHEAD_BYTES)];
    let Some(end) = find_closing(name, nearby).filter(|_| !tag.ends_with("/>")) else {
        return Content::Text;
    };

    // An icon font takes the icon's name as text.
    let is_text = |piece: &str| {
        let (tag, text) = piece.split_once('>').unwrap_or(("", piece));
        !text.trim().is_empty() && !tag.contains("material-") && !tag.contains("icon")
    };
    match nearby[..end].trim() {
        "" if !tag.contains("-text") && !tag.contains("-html") && name != "textarea" => {
            Content::Nothing
        }
        inside
            if inside.is_empty() || inside.contains("<slot") || inside.split('<').any(is_text) =>
        {
            Content::Text
        }
        _ => Content::of_icon(tag),
    }
}
