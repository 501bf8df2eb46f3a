//! The ways in which code spells a token's name: in a variable, a class, a selector or `theme()`.

use std::borrow::Cow;

use crate::base::span::Span;
use crate::check::names;
use crate::export::variables;
use crate::scan::Language;
use crate::scan::classes::Class;
use crate::scan::files::File;
use crate::scan::tailwind::config::namespace;
use crate::scan::theme::Theme;
use crate::tokens::Design;

/// The calls whose argument is a selector.
const QUERIES: [&str; 6] = [
    "querySelector",
    "querySelectorAll",
    "closest",
    "matches",
    "locator",
    "$",
];

#[derive(Clone, Copy)]
enum Kind {
    Variable,
    /// An entry of Tailwind's theme, by its Tailwind 4 name.
    Entry,
    Class,
}

/// A name in code, around the part that may be a token's.
pub(super) struct Spelling<'a> {
    kind: Kind,
    before: Cow<'a, str>,
    after: &'a str,
    pub span: Span,
}

impl<'a> Spelling<'a> {
    /// The key of Tailwind's configuration that declares `variable`, if that ends with `name`.
    pub fn of_key(variable: &'a str, name: &str, span: Span) -> Option<Self> {
        Some(Self {
            kind: Kind::Entry,
            before: variable.strip_suffix(name)?.into(),
            after: "",
            span,
        })
    }

    pub fn with(&self, name: &str) -> String {
        [&self.before, name, self.after].concat()
    }

    /// The path of the token that it would stand for with `name` in it.
    pub fn token<'d>(&self, name: &str, theme: &Theme<'_>, design: &'d Design) -> Option<&'d str> {
        let word = self.with(name);
        let declaration = match self.kind {
            Kind::Variable => theme.variable(&word, None),
            Kind::Entry => theme.declaration_of(&word),
            Kind::Class => {
                let entry = theme.entry(theme.utility(Class::parse(&word))?)?;
                theme.declaration_of(&entry.variable)
            }
        };
        let as_exported = || {
            let bare = word.strip_prefix("--")?;
            let mut exported = variables::standard(design.tokens(), "").into_iter();
            exported.find(|own| own.name == bare).map(|own| own.path)
        };
        declaration
            .and_then(|own| names::token_of(own, theme, design))
            .or_else(as_exported)
    }
}

/// Each of a file's names that has `name` as a part, in order.
pub(super) fn all<'a>(file: &'a File, name: &'a str) -> impl Iterator<Item = Spelling<'a>> {
    let places = file.text.match_indices(name);
    places.filter_map(|(at, _)| spelling_at(file, file.text.span(at, at + name.len())))
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '-' || c == '_'
}

fn spelling_at(file: &File, span: Span) -> Option<Spelling<'_>> {
    let (head, tail) = (&file.text[..span.start], &file.text[span.end..]);
    let start = head.trim_end_matches(is_in_name).len();
    let before = &head[start..];
    let after = tail.split(|c| !is_in_name(c)).next()?;
    let spelling = |kind, before| Spelling {
        kind,
        before,
        after,
        span,
    };
    if !after.is_empty() && !after.starts_with('-') {
        return None;
    }
    if let Some(section) = theme_section(head) {
        let before = format!("--{}-", namespace(section));
        let is_last = !tail.starts_with('.') || tail.starts_with(".DEFAULT");
        return is_last.then(|| spelling(Kind::Entry, before.into()));
    }
    // Of two equal words, as in `rounded-l-l`, the last is the token's.
    if !before.ends_with('-') || after.split('-').any(|own| own == span.slice(&file.text)) {
        return None;
    }
    if before.starts_with("--") {
        return Some(spelling(Kind::Variable, before.into()));
    }
    if let Some(class) = selector_class(file, head, tail) {
        return Some(spelling(Kind::Class, class.replace('\\', "").into()));
    }
    let (class, _) = file.scan.class_at(span.start)?;
    let utility = Span::of(Class::parse(class.slice(&file.text)).utility, &file.text);
    let is_in_it = utility.start <= span.start && utility.end == span.end + after.len();
    is_in_it.then(|| spelling(Kind::Class, head[class.start..].into()))
}

/// `colors`, for a text that ends with `theme("colors.` or `theme(colors[`.
fn theme_section(head: &str) -> Option<&str> {
    let path = head
        .trim_end_matches(['"', '\''])
        .strip_suffix(['.', '['])?;
    let call = path.trim_end_matches(char::is_alphabetic);
    let opening = call.trim_end_matches(|c: char| c.is_whitespace() || "\"'`".contains(c));
    opening.ends_with("theme(").then(|| &path[call.len()..])
}

/// What follows the dot of a selector's class that goes on from `head` to `tail`.
fn selector_class<'a>(file: &File, head: &'a str, tail: &str) -> Option<&'a str> {
    let mut outside = head.trim_end_matches(is_in_name);
    while let Some(variants) = outside.strip_suffix("\\:") {
        outside = variants.trim_end_matches(|c| is_in_name(c) || c == '\\');
    }
    let class = &head[outside.len()..];
    let outside = outside.strip_suffix('.')?;

    let is_queried = outside.rfind(['"', '\'', '`']).is_some_and(|quote| {
        let call = outside[..quote].trim_end().strip_suffix('(');
        // TypeScript can give the call a type.
        let call = call.and_then(|own| match own.ends_with('>') {
            true => own.rsplit_once('<').map(|(name, _)| name),
            false => Some(own),
        });
        call.is_some_and(|call| QUERIES.iter().any(|own| call.ends_with(own)))
    });
    let is_in_styles = match file.language {
        // A module's classes are its own.
        Language::Css | Language::Preprocessed => {
            !file.name.contains(".module.") || outside.ends_with(":global(")
        }
        Language::Markup(_) => outside.rfind("<style") > outside.rfind("</style"),
        _ => false,
    };
    let opens_a_rule = || {
        let end = tail.find(['{', '}', ';']);
        end.is_some_and(|at| tail[at..].starts_with('{')) || outside.ends_with("@extend ")
    };
    (is_queried || is_in_styles && opens_a_rule()).then_some(class)
}
