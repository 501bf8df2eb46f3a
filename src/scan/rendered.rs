//! The facts of a rendered page, in the form that those of source code have.
//!
//! Its text is a line for each element: a selector with the computed styles. So spans, the
//! filter and the baseline's fingerprints work as they do on a stylesheet.

use std::path::PathBuf;
use std::sync::Arc;

use super::files::{File, Purpose};
use super::part::Part;
use super::{Declaration, Language, Scan, Scope, Syntax, drawings};
use crate::base::span::{Span, Text};
use crate::tokens::Rgba;

/// In pixels, by WCAG 2.5.8. A larger control is not measured.
pub(crate) const SMALLEST_TARGET: f64 = 24.0;

/// One element, at one width, in one theme and one state.
#[derive(Default)]
pub(crate) struct Node {
    /// How many elements it is inside.
    pub depth: usize,
    pub tag: String,
    pub attributes: Vec<(&'static str, String)>,
    pub selector: String,
    /// Such as `:hover`. Empty at rest.
    pub state: &'static str,
    /// Only those that paint something.
    pub styles: Vec<(&'static str, String)>,
    pub text: String,
    pub measures: Vec<Measured>,
}

/// What only a page can show of an element.
#[derive(Clone)]
pub(crate) enum Measured {
    /// Both colors are as they are painted, after every layer and opacity.
    Text {
        color: Rgba,
        backdrop: Rgba,
        size: Option<f64>,
        weight: Option<f64>,
        is_faded: bool,
        /// Its place among the design's themes.
        theme: usize,
    },
    Font(UsedFont),
    /// Focus changes nothing in or around it.
    SameWithFocus,
    /// A control that is no part of a sentence, in pixels. `room` is the radius that is free around its center.
    Target {
        width: f64,
        height: f64,
        room: f64,
    },
    /// It makes the page wider than the screen, by so many pixels.
    Overflow(f64),
}

#[derive(Clone)]
pub(crate) struct UsedFont {
    /// The first family of the stack.
    pub asked: String,
    /// Those that drew the text, the most used first.
    pub used: Vec<String>,
    /// `None` when the page has no `@font-face` for it.
    pub has_loaded: Option<bool>,
}

/// `nodes` are in the order of their start tags. The file's tree has an element for each.
pub(crate) fn file(name: String, path: PathBuf, nodes: &[&Node]) -> File {
    let mut content = String::new();
    let mut push = |piece: &str| {
        content += piece;
        content.len() - piece.len()..content.len()
    };
    let lines = Vec::from_iter(nodes.iter().map(|node| {
        let selector = push(&node.selector);
        let values = node.styles.iter().map(|(name, value)| {
            push(&format!(" {name}: "));
            push(value)
        });
        let values = Vec::from_iter(values);
        push(" ");
        let words = push(&node.text.replace(char::is_control, " "));
        push("\n");
        (selector, values, words)
    }));

    let text = Text::new(content);
    let whole = Part::whole(&text);
    let mut scan = Scan::default();
    for (node, (selector, values, words)) in nodes.iter().zip(lines) {
        scan.tree.close_to(node.depth, selector.start);
        scan.tree.open(&node.tag, selector.start);
        node.attributes
            .iter()
            .for_each(|(name, value)| scan.tree.add_attribute(name, Some(value)));
        if !words.is_empty() {
            scan.add_text(whole.at(words));
        }
        let scope = Arc::new(Scope {
            selector: node.state.to_owned(),
            block: selector.start,
            syntax: Syntax::Computed,
            is_local: true,
            ..Scope::default()
        });
        let styles = node.styles.iter().zip(values);
        scan.declarations.extend(
            styles.map(|((name, _), value)| Declaration::new(*name, whole.at(value), &scope)),
        );
        let span: Span = whole.at(selector).span;
        scan.measures
            .extend(node.measures.iter().map(|own| (span, own.clone())));
    }
    scan.tree.close_to(0, text.len());
    scan.drawings = drawings::find(&scan);

    File {
        name,
        path,
        language: Language::Rendered,
        text,
        encoding: Default::default(),
        scan,
        purpose: Purpose::Named,
        sets_values: false,
    }
}
