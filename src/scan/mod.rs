//! What source code declares and uses, for `import` and `check`. None of it is ever run.

pub(crate) mod artwork;
pub(crate) mod classes;
mod declaration;
mod detached;
pub(crate) mod files;
mod language;
mod layer;
mod markup;
mod mentions;
pub(crate) mod names;
pub(crate) mod naming;
pub(crate) mod packages;
mod part;
pub(crate) mod project;
mod regions;
mod scope;
mod script;
mod sites;
mod sketches;
mod skip;
mod stylesheet;
pub(crate) mod tailwind;
pub(crate) mod theme;
pub(crate) mod variables;

use std::path::Path;
use std::sync::OnceLock;

pub(crate) use declaration::{Declaration, takes_a_color};
pub(crate) use detached::Canvas;
pub(crate) use language::Language;
pub(crate) use scope::{Scope, Syntax, is_for_a_language};

use crate::base::span::{Span, Text};
use classes::Element;
use mentions::Mentions;
use part::Part;
use regions::Regions;

/// Everything that one file says about styles.
#[derive(Default)]
pub(crate) struct Scan {
    pub declarations: Vec<Declaration>,
    pub elements: Vec<Element>,
    /// Each class with its element's index, in order. It is made on the first search.
    places: OnceLock<Vec<(Span, usize)>>,
    pub tailwind: tailwind::Setup,
    mentions: Mentions,
    /// It is drawn without the app's stylesheets, as an email or a social image is.
    pub is_detached: bool,
    /// A tool wrote it, and says so.
    pub is_generated: bool,
    pub has_jsx: bool,
    /// What a library that it imports draws, where CSS variables do not reach.
    pub canvas: Option<Canvas>,
    /// Logos, pictures, and colors that the app's users or its data choose from.
    pub artwork: Regions,
    /// What has no text to read: miniatures, and what screen readers skip.
    pub ornaments: Regions,
    /// The `style` attributes of elements without text.
    pub wordless: Regions,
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
    /// The class that `offset` is in, and its element.
    pub fn class_at(&self, offset: usize) -> Option<(Span, &Element)> {
        let places = self.places.get_or_init(|| {
            let lists = self
                .elements
                .iter()
                .enumerate()
                .flat_map(|(index, element)| element.lists.iter().map(move |list| (list, index)));
            let mut places: Vec<_> = lists
                .flat_map(|(list, index)| list.classes.iter().map(move |&span| (span, index)))
                .collect();
            places.sort();
            places
        });
        let &(span, index) = places.get(places.partition_point(|(span, _)| span.end <= offset))?;
        (span.start <= offset).then(|| (span, &self.elements[index]))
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
        Language::Css => stylesheet::read(whole, false, &mut scan),
        Language::Preprocessed => stylesheet::read(whole, true, &mut scan),
        Language::Markup(dialect) => markup::read(whole, dialect, &mut scan),
        Language::Script(dialect) => script::read(whole, dialect, &mut scan),
        Language::TailwindConfig => tailwind::config::read_file(whole, path, &mut scan),
        Language::Other => {}
    }

    let lists = scan.elements.iter().flat_map(|element| &element.lists);
    let classes = lists.flat_map(|list| &list.classes);
    scan.declarations
        .extend(classes.filter_map(|&class| classes::arbitrary(class, text)));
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
