//! The properties that a list of classes or a rule sets, in one form.

use std::borrow::Cow;

use indexmap::IndexMap;

use super::values::{numbered_step, theme_of};
use crate::base::span::Span;
use crate::scan::classes::{Class, ClassGroup, ClassList, as_css};
use crate::scan::files::File;
use crate::scan::subject::Subject;
use crate::scan::tailwind::utility::keyword;
use crate::scan::theme::Theme;
use crate::scan::{Declaration, Syntax};

/// One property, as a class or a declaration sets it.
pub(super) struct Style<'a> {
    /// The class without its variants, or the value.
    pub span: Span,
    pub property: &'a str,
    /// With variables substituted. `None` when it is not known.
    pub value: Option<Cow<'a, str>>,
    pub class: Option<Class<'a>>,
}

impl<'a> Style<'a> {
    pub fn variants(&self) -> &'a str {
        self.class.map_or("", |class| class.variants)
    }
}

/// Styles that apply together.
pub(super) enum Block<'a> {
    Classes(&'a ClassList, &'a ClassGroup),
    /// It has at least one.
    Rule(Vec<&'a Declaration>),
}

pub(super) fn blocks(file: &File) -> Vec<Block<'_>> {
    let groups = file.scan.class_groups.iter();
    let lists = groups.flat_map(|group| {
        let written = group.lists.iter().filter(|list| !list.classes.is_empty());
        written.map(move |list| Block::Classes(list, group))
    });
    lists.chain(rules(file).map(Block::Rule)).collect()
}

/// The declarations of each rule and each style object that the app's page gets.
pub(super) fn rules(file: &File) -> impl Iterator<Item = Vec<&Declaration>> {
    let mut rules: IndexMap<usize, Vec<_>> = IndexMap::new();
    for each in &file.scan.declarations {
        let is_painted = matches!(
            each.scope.syntax,
            Syntax::Css | Syntax::StyleObject | Syntax::Data | Syntax::Computed
        );
        if is_painted && !each.is_variable() {
            rules.entry(each.scope.block).or_default().push(each);
        }
    }
    rules.into_values()
}

impl<'a> Block<'a> {
    pub fn start(&self) -> usize {
        match self {
            Self::Classes(list, _) => list.classes[0].start,
            Self::Rule(rule) => rule[0].span.start,
        }
    }

    pub fn selector(&self) -> &'a str {
        match self {
            Self::Classes(_, group) => group.selector(),
            Self::Rule(rule) => &rule[0].scope.selector,
        }
    }

    /// Whether it is in a branch, or for some widths or some theme.
    pub fn is_conditional(&self) -> bool {
        match self {
            Self::Classes(list, _) => list.is_conditional,
            Self::Rule(rule) => rule[0].scope.is_conditional || rule[0].scope.theme.is_some(),
        }
    }

    pub fn subjects(&self, file: &'a File) -> Vec<Subject<'a>> {
        file.subjects(self.start(), self.selector())
    }

    /// `mode` is the code's theme, for what is not for one of its own.
    pub fn styles(&self, file: &'a File, theme: &Theme<'_>, mode: Option<&str>) -> Vec<Style<'a>> {
        match self {
            Self::Classes(list, _) => list
                .parsed(&file.text)
                .filter_map(|class| of_class(class, file, theme, mode))
                .collect(),
            Self::Rule(rule) => rule
                .iter()
                .map(|own| of_declaration(own, theme, mode))
                .collect(),
        }
    }
}

pub(super) fn of_declaration<'a>(
    declaration: &'a Declaration,
    theme: &Theme<'_>,
    mode: Option<&str>,
) -> Style<'a> {
    let value = theme.resolve(
        &declaration.value,
        declaration.scope.theme.as_deref().or(mode),
    );
    Style {
        span: declaration.span,
        property: match declaration
            .name
            .trim_start_matches('-')
            .trim_start_matches("webkit-")
        {
            "background" | "bg" => "background-color",
            name => name,
        },
        value: value.map(Cow::Owned),
        class: None,
    }
}

/// `None` for a class that sets nothing that a design speaks of.
pub(super) fn of_class<'a>(
    class: Class<'a>,
    file: &File,
    theme: &Theme<'_>,
    mode: Option<&str>,
) -> Option<Style<'a>> {
    let (name, mode) = (theme.unprefixed_utility(class)?, theme_of(class).or(mode));
    let utility = theme.utility(class)?;
    let keyword = || keyword(name).filter(|_| theme.tailwind().is_some());
    let (property, value) = if let Some((property, value)) = keyword() {
        (property, Some(value))
    } else if let Some((property, value)) = utility.arbitrary() {
        (
            property,
            theme.resolve(&as_css(value), mode).map(Cow::Owned),
        )
    } else if let Some(entry) = theme.entry(utility) {
        let value = theme
            .value(&entry, mode)
            .filter(|_| !theme.names.is_repainted(class.utility));
        (entry.property, value.map(Cow::Owned))
    } else if let Some(pixels) = numbered_step(utility, theme) {
        (utility.senses[0].0, Some(format!("{pixels}px").into()))
    } else if theme.is_fixed(name) {
        return None;
    } else {
        (utility.senses.first()?.0, None)
    };
    Some(Style {
        span: Span::of(class.utility, &file.text),
        property,
        value,
        class: Some(class),
    })
}
