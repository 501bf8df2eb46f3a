//! Class names: which apply together, and the parts of one.

use std::cmp::Ordering;
use std::sync::Arc;

use super::part::{HOLE, Part};
use super::tailwind::utility::Utility;
use super::{Declaration, Scope, Syntax};
use crate::base::span::{Span, Text};
use crate::tokens::css;

/// The utilities of one word that people write. Any other word without a hyphen may be prose.
const ONE_WORD: &str = "absolute antialiased block blur border capitalize container contents fixed \
    flex grid group grow hidden inline invisible italic lowercase outline peer relative ring \
    rounded shadow shrink static sticky transform transition truncate underline uppercase visible";
/// A list may have one word of the project's own in this many, and still be no sentence.
const WORDS_PER_STRANGER: usize = 4;

/// The classes of one element, or of one call, string or `@apply`.
pub(crate) struct ClassGroup {
    pub lists: Vec<ClassList>,
    /// The index of the element that has them in an attribute.
    pub element: Option<usize>,
    /// That of the rule that they are applied in.
    pub scope: Option<Arc<Scope>>,
}

/// Classes that apply together.
pub(crate) struct ClassList {
    pub classes: Vec<Span>,
    pub is_conditional: bool,
    /// It only looks like classes, in a string whose use is not known.
    pub is_guessed: bool,
    /// It stands for classes that come from elsewhere, such as a variable's or a component's own.
    pub unknown: Option<Joined>,
}

/// How unknown classes come to an element's others.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Joined {
    /// Or by a component. Either may merge them.
    ByAHelper,
    AsText,
}

impl ClassGroup {
    pub(super) fn of(lists: Vec<ClassList>) -> Self {
        Self {
            lists,
            element: None,
            scope: None,
        }
    }

    pub fn selector(&self) -> &str {
        self.scope.as_ref().map_or("", |scope| &scope.selector)
    }

    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.lists.iter().flat_map(|list| &list.classes).copied()
    }
}

/// A class without the brackets of a variant group, as in `hover:(bg-primary text-white)`.
fn outside_a_group(word: &str) -> &str {
    let unclosed = word.matches('(').count().cmp(&word.matches(')').count());
    match unclosed {
        Ordering::Greater => word.rsplit_once(":(").map_or(word, |(_, class)| class),
        Ordering::Less => word.trim_end_matches(')'),
        Ordering::Equal => word,
    }
}

impl ClassList {
    /// A word that an interpolation completes is left out.
    pub(super) fn new(source: Part<'_>) -> Self {
        let words = source.text.split_whitespace();
        let whole = words.filter(|word| !word.contains([HOLE, '\\', '{', '}']));
        Self {
            classes: whole
                .map(outside_a_group)
                .filter(|word| !word.is_empty())
                .map(|word| source.of(word).span)
                .collect(),
            is_conditional: false,
            is_guessed: false,
            unknown: None,
        }
    }

    pub(super) fn of_unknown_classes() -> Self {
        Self {
            classes: Vec::new(),
            is_conditional: false,
            is_guessed: false,
            unknown: Some(Joined::ByAHelper),
        }
    }

    /// The classes of a string that looks like a list of utilities and not like prose.
    pub(super) fn guess(source: Part<'_>) -> Option<Self> {
        let (mut words, mut strangers) = (0, 0);
        for word in source
            .text
            .split_whitespace()
            .filter(|word| !word.contains(HOLE))
        {
            let name = word.split(['[', '(']).next().unwrap_or_default();
            let is_plain =
                |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || "-:/.!*@%".contains(c);
            if !name.chars().all(is_plain) || word.ends_with(['.', ':', ';', ',']) {
                return None;
            }
            words += 1;
            let is_utility =
                word.contains(['-', ':']) || ONE_WORD.split(' ').any(|own| own == word);
            strangers += usize::from(!is_utility);
        }
        let is_call = |word: &str| {
            word.split_once('(')
                .is_some_and(|(name, _)| !name.contains('[') && !name.ends_with('-'))
        };
        let is_list = source.text.contains('-')
            && strangers * WORDS_PER_STRANGER <= words
            && !source.text.split_whitespace().any(is_call);
        is_list.then(|| Self {
            is_guessed: true,
            ..Self::new(source)
        })
    }

    pub fn parsed<'a>(&'a self, text: &'a Text) -> impl Iterator<Item = Class<'a>> {
        self.classes
            .iter()
            .map(|span| Class::parse(span.slice(text)))
    }
}

/// `md:hover:bg-primary/50`, in slices of it.
#[derive(Clone, Copy)]
pub(crate) struct Class<'a> {
    /// `md:hover`.
    pub variants: &'a str,
    /// `bg-primary`, without any `!` or `-` around it.
    pub utility: &'a str,
    /// `50`.
    pub modifier: Option<&'a str>,
}

/// The parts of `text` between the separators that are outside brackets.
fn split_outside(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    text.split(move |c| {
        match c {
            '[' | '(' => depth += 1,
            ']' | ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == separator && depth == 0
    })
}

impl<'a> Class<'a> {
    pub fn parse(class: &'a str) -> Self {
        let last = split_outside(class, ':').last().unwrap_or(class);
        let bare = last.trim_matches('!').trim_start_matches('-');
        let mut parts = split_outside(bare, '/');
        Self {
            variants: class[..class.len() - last.len()].trim_end_matches(':'),
            utility: parts.next().unwrap_or(bare),
            modifier: parts.next(),
        }
    }

    pub fn variants(self) -> impl Iterator<Item = &'a str> {
        split_outside(self.variants, ':').filter(|variant| !variant.is_empty())
    }
}

/// What a class such as `bg-[#123456]` or `bg-(--brand)` declares.
pub(super) fn arbitrary(class: Span, text: &Text) -> Option<Declaration> {
    let written = Some(class.slice(text)).filter(|written| written.contains(['[', '(']))?;
    let (property, value) = Utility::parse(Class::parse(written).utility).arbitrary()?;
    Some(Declaration {
        name: property.to_owned(),
        value: as_css(value),
        span: Span::of(value, text),
        scope: Scope::local(Syntax::Utility, class.start),
    })
}

/// What stands between a class's brackets, as CSS.
pub(crate) fn as_css(value: &str) -> String {
    match value {
        _ if value.starts_with("--") && !value.contains('(') => format!("var({value})"),
        // An underscore in a variable's name is no space.
        _ if css::function(value).is_some_and(|(name, _)| name == "var") => value.to_owned(),
        _ => value.replace('_', " "),
    }
}
