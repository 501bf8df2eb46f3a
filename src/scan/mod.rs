//! What source code declares and uses, for `import` and `check`. None of it is ever run.

pub(crate) mod classes;
mod companions;
mod declaration;
mod drawings;
mod emoji;
pub(crate) mod files;
mod language;
mod layer;
mod links;
mod markup;
mod mentions;
pub(crate) mod names;
pub(crate) mod naming;
pub(crate) mod packages;
pub(crate) mod part;
pub(crate) mod project;
pub(crate) mod rendered;
mod renderer;
mod scope;
pub(crate) mod script;
pub(crate) mod selector;
mod skip;
mod stylesheet;
pub(crate) mod subject;
pub(crate) mod tailwind;
pub(crate) mod theme;
pub(crate) mod themes;
pub(crate) mod tree;
pub(crate) mod variables;

use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;

use compact_str::CompactString;
use foldhash::HashMap;

pub(crate) use declaration::{Declaration, takes_a_color};
pub(crate) use language::Language;
pub(crate) use renderer::Renderer;
pub(crate) use scope::{Scope, Syntax, is_for_a_language};
pub(crate) use stylesheet::blank_comments;

use crate::base::span::{Span, Text};
use classes::{ClassGroup, ClassList};
use mentions::Mentions;
use part::Part;
use tree::Tree;

/// The facts of one file. They say what is there, and judge nothing.
#[derive(Default)]
pub(crate) struct Scan {
    pub tree: Tree,
    /// A script's functions, variables and keys, each with its name for a tag.
    bindings: Tree,
    /// Each name that gives an element classes, as `variants` in `class={variants()}`, with the
    /// offset of its first such use.
    class_sources: HashMap<CompactString, usize>,
    /// Those in text and in strings.
    pub emoji: Vec<Span>,
    pub declarations: Vec<Declaration>,
    /// Only a rendered page has any.
    pub measures: Vec<(Span, rendered::Measured)>,
    pub class_groups: Vec<ClassGroup>,
    /// Each class with its group's index, in order. It is made on the first search.
    places: OnceLock<Vec<(Span, usize)>>,
    pub tailwind: tailwind::Setup,
    mentions: Mentions,
    pub renderer: Option<Renderer>,
    /// It has a generator's marker.
    pub is_generated: bool,
    /// The SVG drawings, in order.
    drawings: Vec<Range<usize>>,
    /// The parts that were not read.
    pub unparsed: Vec<Unparsable>,
}

/// Why something does not parse, and where.
#[derive(Debug)]
pub(crate) struct Unparsable {
    pub offset: usize,
    pub reason: String,
}

impl Scan {
    /// The class that `offset` is in, and the index of its group.
    pub fn class_at(&self, offset: usize) -> Option<(Span, usize)> {
        let places = self.places.get_or_init(|| {
            let groups = self.class_groups.iter().enumerate();
            let places =
                groups.flat_map(|(index, group)| group.spans().map(move |span| (span, index)));
            let mut places: Vec<_> = places.collect();
            places.sort();
            places
        });
        let &(span, index) = places.get(places.partition_point(|(span, _)| span.end <= offset))?;
        (span.start <= offset).then_some((span, index))
    }

    pub fn is_in_an_svg_drawing(&self, offset: usize) -> bool {
        let next = self.drawings.partition_point(|own| own.end <= offset);
        self.drawings
            .get(next)
            .is_some_and(|own| own.start <= offset)
    }

    pub fn is_drawn_on_a_canvas(&self, declaration: &Declaration) -> bool {
        let syntax = declaration.scope.syntax;
        syntax == Syntax::Canvas || syntax == Syntax::Data && self.renderer == Some(Renderer::Scene)
    }

    /// Takes the classes of the innermost open element.
    fn add_classes(&mut self, lists: Vec<ClassList>) {
        self.class_groups.push(ClassGroup {
            element: self.tree.innermost(),
            ..ClassGroup::of(lists)
        });
    }

    /// Takes the text of the innermost open element.
    fn add_text(&mut self, text: Part<'_>) {
        self.tree.add_text(
            text.text
                .contains(|c: char| c.is_alphanumeric() || c == part::HOLE),
        );
        self.emoji.extend(emoji::find(text));
    }

    fn fail(&mut self, offset: usize, reason: impl Into<String>) {
        let reason = reason.into();
        self.unparsed.push(Unparsable { offset, reason });
    }
}

/// Reads `text` as the file at `path`.
pub(crate) fn scan(text: &Text, language: Language, path: &Path) -> Scan {
    let mut scan = skim(text, language);
    let whole = Part::whole(text);
    match language {
        _ if text.len() > skip::MAX_FILE_BYTES => {
            scan.fail(0, "this file is over the limit of 1 MiB")
        }
        Language::Css => stylesheet::read(whole, false, &mut scan),
        Language::Preprocessed => stylesheet::read(whole, true, &mut scan),
        Language::Markup(dialect) => markup::read(whole, dialect, &mut scan),
        Language::Script(dialect) => script::read(whole, dialect, &mut scan),
        Language::TailwindConfig => tailwind::config::read_file(whole, path, &mut scan),
        Language::Rendered | Language::Other => {}
    }

    let classes = scan.class_groups.iter().flat_map(ClassGroup::spans);
    scan.declarations
        .extend(classes.filter_map(|class| classes::arbitrary(class, text)));
    scan.drawings = drawings::find(&scan);
    scan
}

/// Only the names that `text` may define, which takes no parsing.
fn skim(text: &str, language: Language) -> Scan {
    let mentions = match language {
        Language::Css => Mentions::find(&stylesheet::blank_comments(text, false)),
        Language::Preprocessed => Mentions::find(&stylesheet::blank_comments(text, true)),
        _ => Mentions::find(text),
    };
    Scan {
        mentions,
        ..Scan::default()
    }
}

#[cfg(test)]
mod tests;
