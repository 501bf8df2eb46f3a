//! What the marks of a template mean where they stand.

use std::ops::Range;

use super::marks::{Kind, Mark};
use super::tokens::tokens;
use super::{Dialect, Reader, code};
use crate::scan::classes::{ClassGroup, ClassList};
use crate::scan::part::{HOLE, Part};
use crate::scan::{Syntax, script, stylesheet};

impl<'a> Reader<'a> {
    /// Takes the marks that start before `end`, and that were not taken yet.
    pub(super) fn take_marks(&mut self, end: usize) -> &'a [Mark<'a>] {
        let taken;
        let count = self.marks.partition_point(|mark| mark.range.start < end);
        (taken, self.marks) = self.marks.split_at(count);
        taken
    }

    /// Reads marks in text, such as a helper that prints an element of its own.
    pub(super) fn read_marks(&mut self, marks: &[Mark<'_>]) {
        // A string in a script is not followed into the strings in it.
        for mark in marks
            .iter()
            .filter(|own| own.kind != Kind::Comment && !self.is_embedded)
        {
            for mut lists in code::read(mark.code, self.scan) {
                lists.push(code::unknown_classes());
                self.scan.class_groups.push(ClassGroup::of(lists));
            }
        }
    }

    /// Reads the marks between attributes, up to `end`. Tells whether one is a branch.
    pub(super) fn marks_in_a_tag(&mut self, end: usize, lists: &mut Vec<ClassList>) -> bool {
        let marks = self.take_marks(end);
        for mark in marks
            .iter()
            .filter(|own| own.kind == Kind::Output && !self.is_embedded)
        {
            lists.extend(code::read(mark.code, self.scan).into_iter().flatten());
            // Blade's `@style([…])` and `@class([…])` print one attribute each.
            if let Some(styles) = mark.code.text.strip_prefix("style") {
                code::styles(mark.code.of(styles), self.scan);
            } else if !mark.code.text.starts_with("class") {
                lists.push(code::unknown_classes());
                self.scan.tree.add_attribute("...", None);
            }
        }
        marks.iter().any(|mark| mark.kind == Kind::Branch)
    }

    /// A copy of `range` with holes for its branches too, as what is between them may not be there.
    pub(super) fn with_branches(&self, range: Range<usize>, marks: &[Mark<'_>]) -> String {
        let branches = marks.iter().filter(|mark| mark.kind == Kind::Branch);
        let inside = |at: usize| at.clamp(range.start, range.end) - range.start;
        let holes = branches.map(|mark| inside(mark.range.start)..inside(mark.range.end));
        self.source.at(range.clone()).with_holes(holes)
    }

    /// Reads the value of a class attribute, which is at `range` and has these marks.
    pub(super) fn marked_classes(
        &self,
        range: Range<usize>,
        marks: &[Mark<'_>],
        lists: &mut Vec<ClassList>,
    ) {
        let text = &self.source.text[..range.end];
        let last_branch = marks.iter().rposition(|mark| mark.kind == Kind::Branch);
        // Each stretch between two marks that part words is a list.
        let (mut start, mut at) = (range.start, range.start);
        let (mut is_conditional, mut is_in_a_word) = (false, false);
        let mut copy = self.with_branches(range.clone(), marks);
        let value = self.source.at(range.clone());
        let mut stretches = Vec::new();
        for (index, mark) in marks.iter().enumerate() {
            let before = &text[at..mark.range.start];
            at = mark.range.end.min(range.end);
            let after = &text[at..];
            is_in_a_word = before.ends_with(['-', ':', '[', '/', '_'])
                || is_in_a_word && !before.contains(char::is_whitespace);
            let is_continued = after.starts_with('-') && after[1..].starts_with(char::is_numeric);
            let parts_words = match mark.kind {
                Kind::Output => {
                    let strings = code::literals(mark.code);
                    let mut strings = strings.iter().map(|own| own.value.text);
                    let brings_a_space = strings.clone().any(|own| own.starts_with(' '))
                        && strings.all(|own| own.is_empty() || own.starts_with(' '));
                    let is_apart = before.is_empty() || before.ends_with(char::is_whitespace);
                    if brings_a_space || is_apart && !is_in_a_word && !after.starts_with('-') {
                        code::classes(mark.code, lists);
                    } else {
                        lists.push(code::unknown_classes());
                    }
                    brings_a_space
                }
                kind => kind == Kind::Branch && !is_in_a_word && !is_continued,
            };
            if parts_words {
                stretches.push((start..mark.range.start, is_conditional));
                start = at;
            }
            if mark.kind == Kind::Branch {
                is_conditional = Some(index) != last_branch;
            }
        }
        stretches.push((start..range.end, false));
        // Razor's branches have braces, which are no part of a class.
        if self.dialect == Dialect::Template(super::Engine::Razor) && last_branch.is_some() {
            copy = copy.replace(['{', '}'], " ");
            stretches.iter_mut().skip(1).for_each(|own| own.1 = true);
        }
        let value = value.with_text(&copy);
        lists.extend(
            stretches
                .into_iter()
                .map(|(own, is_conditional)| ClassList {
                    is_conditional,
                    ..ClassList::new(value.at(own.start - range.start..own.end - range.start))
                }),
        );
    }

    /// A block with marks is CSS only once it is printed, so what does not parse is split loosely.
    pub(super) fn marked_style(&mut self, content: Part<'_>) {
        let failures = self.scan.unparsed.len();
        stylesheet::read(content, false, self.scan);
        if self.scan.unparsed.len() > failures {
            self.scan.unparsed.truncate(failures);
            stylesheet::read_inline(content, Syntax::Css, self.scan);
        }
    }

    /// Tries a script with its branches as spaces, and then as values. If neither parses, as when
    /// two branches open one bracket, its strings are still read.
    pub(super) fn marked_script(&mut self, range: Range<usize>, marks: &[Mark<'_>]) {
        let (written, content) = (
            self.written.at(range.clone()),
            self.source.at(range.clone()),
        );
        let copy = self.with_branches(range, marks);
        // In HTML, JSX's `style={{ … }}` is no mark.
        let as_written = (self.dialect == Dialect::Html).then_some(written);
        let failures = self.scan.unparsed.len();
        for attempt in as_written
            .into_iter()
            .chain([content, content.with_text(&copy)])
        {
            script::read(attempt, script::Dialect::Tsx, self.scan);
            if self.scan.unparsed.len() == failures {
                return;
            }
            self.scan.unparsed.truncate(failures);
        }
        let groups = code::read(content, self.scan).into_iter();
        self.scan.class_groups.extend(groups.map(ClassGroup::of));
    }
}

/// Whether an expression has a mark, a pipe of Angular's, or the name `class`, which that allows.
pub(super) fn is_more_than_a_script(code: &str) -> bool {
    code.contains(HOLE) || tokens(code).any(|(_, own)| ["|", "class"].contains(&own))
}

/// Whether it has nothing but spaces and the ends of blocks.
pub(super) fn is_blank(text: &str) -> bool {
    !text.contains(|c: char| !c.is_whitespace() && c != '}')
}
