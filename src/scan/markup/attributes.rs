//! The attributes, bindings and directives of a tag.

use std::ops::Range;

use super::marks::Kind;
use super::{Dialect, Engine, Reader, code};
use crate::scan::classes::{ClassGroup, ClassList};
use crate::scan::part::{HOLE, Part};
use crate::scan::script::{Role, is_style_attribute, may_be_a_color, names_classes};
use crate::scan::{Declaration, Scope, Syntax, stylesheet};

/// What an attribute is for, and whether its quoted value is code, as in Vue, Alpine and Angular.
fn role_of(name: &str) -> (Role<'_>, bool) {
    let bound = ["v-bind:", "x-bind:", "::", ":"]
        .iter()
        .find_map(|mark| name.strip_prefix(mark));
    let bound = bound.or_else(|| name.strip_prefix('[')?.strip_suffix(']'));
    let role = match bound.unwrap_or(name) {
        "style" | "ngStyle" => Role::Style,
        name if names_classes(name) => Role::Classes,
        name => {
            let property = name.strip_prefix("style:").or(name.strip_prefix("style."));
            Role::Attribute(property.unwrap_or(name))
        }
    };
    (role, bound.is_some())
}

/// Svelte's `class:bg-primary` and Angular's `[class.bg-primary]`.
pub(super) fn class_directive(name: Part<'_>) -> Option<ClassList> {
    let class = name
        .text
        .strip_prefix("class:")
        .filter(|class| *class != "list");
    let class = class.or_else(|| name.text.strip_prefix("[class.")?.strip_suffix(']'))?;
    Some(ClassList {
        is_conditional: true,
        ..ClassList::new(name.of(class.trim_end_matches('/')))
    })
}

impl Reader<'_> {
    /// Reads a tag's attributes from `at`, and returns the offset after its `>`.
    pub(super) fn attributes(
        &mut self,
        tag: &str,
        mut at: usize,
        lists: &mut Vec<ClassList>,
    ) -> usize {
        let text = self.source.text;
        let binds_php =
            self.dialect == Dialect::Template(Engine::Blade) && self.is_a_component(tag);
        let mut is_in_a_branch = false;
        loop {
            let rest =
                text[at..].trim_start_matches(|c: char| c.is_whitespace() || c == '/' || c == HOLE);
            at = text.len() - rest.len();
            is_in_a_branch |= self.marks_in_a_tag(at, lists);
            if rest.is_empty() || rest.starts_with('>') {
                return text.len().min(at + 1);
            }
            if let Some(hole) = self.hole(at, Role::Content, lists) {
                at = hole.end;
                continue;
            }

            let name = &rest[..rest
                .find(|c: char| c.is_whitespace() || "=>".contains(c))
                .unwrap_or(rest.len())];
            at += name.len();
            let first = lists.len();
            lists.extend(class_directive(self.source.of(name)));
            let mut literal = Some("");
            if let Some(value) = text[at..].trim_start().strip_prefix('=') {
                let start = text.len() - value.trim_start().len();
                at = self.value(name, binds_php, start, lists);
                let has_marks = self.written.text.get(start..at) != Some(&text[start..at]);
                literal = (!has_marks).then(|| text[start..at].trim_matches(['"', '\'']));
            }
            for list in &mut lists[first..] {
                list.is_conditional |= is_in_a_branch;
            }
            let literal = literal.filter(|value| !value.contains(['{', HOLE]));
            self.scan.tree.add_attribute(name, literal);
        }
    }

    /// Reads the interpolation at `at`, if one starts there.
    fn hole(
        &mut self,
        at: usize,
        role: Role<'_>,
        lists: &mut Vec<ClassList>,
    ) -> Option<Range<usize>> {
        let text = self.source.text;
        if !self.has_braces() {
            return None;
        }

        let code = text[at..].strip_prefix('{')?.trim_start();
        let code = code.trim_start_matches("...").trim_start_matches("@attach");
        let (length, found) = self
            .expression(self.source.of(code), role)
            .unwrap_or_default();
        lists.extend(found);

        let after = text.len() - code.len() + length;
        Some(
            at..text[after..]
                .find('}')
                .map_or(text.len(), |close| after + close + 1),
        )
    }

    /// Reads the value at `start`, and returns its end.
    fn value(
        &mut self,
        name: &str,
        binds_php: bool,
        start: usize,
        lists: &mut Vec<ClassList>,
    ) -> usize {
        let text = self.source.text;
        let (role, is_code) = role_of(name);
        if let Some(hole) = self.hole(start, role, lists) {
            return hole.end;
        }

        let escape = usize::from(self.is_embedded && text[start..].starts_with('\\'));
        let quote = text[start + escape..]
            .chars()
            .next()
            .filter(|c| ['"', '\''].contains(c));
        let first = start + quote.map_or(0, |_| escape + 1);
        let is_end = |c: char| quote.map_or(c.is_whitespace() || c == '>', |quote| c == quote);
        let may_have_holes = !is_code && self.dialect != Dialect::Astro;

        let (mut end, mut holes) = (first, Vec::new());
        loop {
            end = text[end..]
                .find(|c| is_end(c) || c == '{')
                .map_or(text.len(), |found| end + found);
            if end == text.len() || text[end..].starts_with(is_end) {
                break;
            }
            let inner = match role {
                Role::Classes if !text[..end].ends_with(['-', '[']) => Role::Classes,
                _ => Role::Content,
            };
            let hole = may_have_holes
                .then(|| self.hole(end, inner, lists))
                .flatten();
            end = hole.as_ref().map_or(end + 1, |hole| hole.end);
            holes.extend(hole.map(|hole| hole.start - first..hole.end - first));
        }

        if binds_php && name.starts_with(':') && !name.starts_with("::") {
            self.take_marks(end);
            let php = self.written.at(first..end);
            match role {
                Role::Classes => code::classes(php, lists),
                Role::Style => code::styles(php, self.scan),
                _ => {
                    let groups = code::read(php, self.scan).into_iter();
                    self.scan.class_groups.extend(groups.map(ClassGroup::of));
                }
            }
        } else {
            self.read_value(name, first..end, holes, lists);
        }
        text.len().min(end + usize::from(quote.is_some()))
    }

    /// `holes` are those of its interpolations, and count from its start.
    pub(super) fn read_value(
        &mut self,
        name: &str,
        range: Range<usize>,
        holes: Vec<Range<usize>>,
        lists: &mut Vec<ClassList>,
    ) {
        let (role, is_code) = role_of(name);
        self.take_marks(range.start);
        let (value, marks) = (self.source.at(range.clone()), self.take_marks(range.end));
        if name.starts_with("on")
            && (value.text.contains(".style.") || value.text.contains("classList."))
        {
            for statement in value.text.split(';').filter(|each| each.contains('.')) {
                self.expression(value.of(statement), Role::Content);
            }
        } else if let Some(property) = name.strip_prefix("style:").filter(|_| holes.is_empty()) {
            let scope = Scope::local(Syntax::Css, value.span.start);
            self.scan
                .declarations
                .push(Declaration::new(property, value, &scope));
        } else if is_code && !value.text.trim().is_empty() {
            lists.extend(self.expression(value, role).unwrap_or_default().1);
        } else if marks.is_empty() {
            self.text_value(value.with_text(&value.with_holes(holes)), role, lists);
        } else if matches!(role, Role::Classes) {
            self.marked_classes(range, marks, lists);
        } else {
            let printed = marks.iter().filter(|mark| mark.kind == Kind::Output);
            for mark in printed.filter(|_| matches!(role, Role::Style)) {
                code::styles(mark.code, self.scan);
            }
            self.text_value(
                value.with_text(&self.with_branches(range, marks)),
                role,
                lists,
            );
        }
    }

    fn text_value(&mut self, value: Part<'_>, role: Role<'_>, lists: &mut Vec<ClassList>) {
        let syntax = if self.is_embedded {
            Syntax::Embedded
        } else {
            Syntax::Css
        };
        match role {
            Role::Classes => lists.push(ClassList::new(value)),
            Role::Style => stylesheet::read_inline(value, syntax, self.scan),
            Role::Attribute(name)
                if is_style_attribute(name) && may_be_a_color(name, value.text) =>
            {
                let scope = Scope::local(Syntax::Data, value.span.start);
                self.scan
                    .declarations
                    .push(Declaration::new(name, value, &scope));
            }
            Role::Attribute(_) | Role::Content => {}
        }
    }
}
