//! A compiled document.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::sync::{Arc, OnceLock};

use super::{Ban, Group, Shadow, Token, Tokens};
use crate::base::diagnostic::{Diagnostic, Fault};
use crate::base::lines::Lines;
use crate::base::location::Location;
use crate::base::span::{Span, Text};
use crate::base::text::count;
use crate::syntax::front_matter::Layout;
use crate::syntax::inline;
use crate::syntax::markdown::{Block, Kind, Markdown};
use crate::syntax::yaml::{Entry, Node};

/// In bytes. It separates a label or a byline from a paragraph that can be a summary.
const LONGEST_CAPTION: usize = 40;
/// It separates a design from prose that merely mentions a color or two.
const SMALLEST_PALETTE: usize = 3;

/// A compiled DESIGN.md: its tokens in every theme, and what was wrong with it.
#[derive(Clone, Debug)]
pub struct Design {
    pub(crate) text: Text,
    /// The files that it extends, the nearest first.
    pub(crate) parents: Vec<Parent>,
    /// What the caller calls its own file.
    pub(crate) file_name: String,
    pub(crate) layout: Layout,
    /// Parsed when it is first needed, which for most exports is never.
    pub(crate) body: OnceLock<Markdown>,
    /// Read when they are first needed, too.
    pub(crate) effects: OnceLock<Effects>,
    pub(crate) origin: Origin,
    /// The top-level keys that are not tokens.
    pub(crate) metadata: Vec<Entry>,
    pub(crate) omissions: Vec<Omission>,
    /// The bans under `forbid`, with those that it inherits.
    pub(crate) forbid: Vec<Ban>,
    /// Where each group's key is written.
    pub(crate) group_spans: Vec<(Group, Span)>,
    /// At least one, the default first.
    pub(crate) themes: Vec<Theme>,
    /// Shared with the findings that report them.
    pub(crate) faults: Vec<(Fault, Arc<Diagnostic>)>,
    pub(crate) losses: Vec<Loss>,
    pub(crate) passed_over: Vec<PassedOver>,
}

/// A value in the prose that did not become a token.
#[derive(Clone, Debug)]
pub(crate) struct PassedOver {
    pub span: Span,
    pub reason: &'static str,
}

/// A fault through which a token, or a property of one, has no value.
#[derive(Clone, Debug)]
pub(crate) struct Loss {
    pub diagnostic: Arc<Diagnostic>,
    /// `None` when it could be any.
    pub group: Option<Group>,
    /// The name of the theme. `None` when it could be any.
    pub theme: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Parent {
    /// Its path, on the same terms as the design's own.
    pub name: String,
    /// `None` when it could not be read.
    pub text: Option<Text>,
    /// Its prose.
    pub body: Span,
}

/// The shadows and gradients of the prose, for a design that declares none of that group.
#[derive(Clone, Debug, Default)]
pub(crate) struct Effects {
    pub shadows: Vec<Token<Shadow>>,
    pub gradients: Vec<Token<String>>,
}

/// Where a document's tokens are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    FrontMatter,
    FencedYaml,
    Prose,
    Nowhere,
}

#[derive(Clone, Debug)]
pub(crate) struct Theme {
    /// `None` when the document has no themes.
    pub name: Option<String>,
    pub tokens: Tokens,
}

/// An item of the `omitted` list.
#[derive(Clone, Debug)]
pub(crate) struct Omission {
    pub section: String,
    pub span: Span,
}

impl Omission {
    pub fn group(&self) -> Option<Group> {
        Group::ALL
            .into_iter()
            .find(|group| group.key().eq_ignore_ascii_case(&self.section))
    }
}

impl Design {
    /// The `name` of the front matter.
    pub fn name(&self) -> Option<&str> {
        self.metadata("name")?
            .text()
            .filter(|name| !name.is_empty())
    }

    /// The names of the themes, the default first. Empty when the design has none.
    pub fn theme_names(&self) -> Vec<&str> {
        self.themes
            .iter()
            .filter_map(|theme| theme.name.as_deref())
            .collect()
    }

    /// The parent that a span is in. `None` for the design's own file.
    pub(crate) fn parent_at(&self, span: Span) -> Option<&Parent> {
        self.parents.get(span.file.0.checked_sub(1)?)
    }

    pub(crate) fn text_at(&self, span: Span) -> &Text {
        self.parent_at(span)
            .and_then(|parent| parent.text.as_ref())
            .unwrap_or(&self.text)
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        let file = self.parent_at(span).map(|parent| &parent.name);
        Location {
            file: file.unwrap_or(&self.file_name).clone(),
            line: Lines::new(self.text_at(span)).number(span.start),
        }
    }

    /// Gives the line of any span, without counting lines anew as `location` does.
    pub(crate) fn line_finder(&self) -> impl Fn(Span) -> usize + '_ {
        let parents = self
            .parents
            .iter()
            .map(|parent| parent.text.as_ref().unwrap_or(&self.text));
        let all: Vec<_> = [&self.text]
            .into_iter()
            .chain(parents)
            .map(|text| Lines::new(text))
            .collect();
        move |span| all[span.file.0].number(span.start)
    }

    pub(crate) fn markdown(&self) -> &Markdown {
        let parse = || Markdown::parse(&self.text, self.layout.body).unwrap_or_default();
        self.body.get_or_init(parse)
    }

    fn parent_bodies(&self) -> impl Iterator<Item = (&Text, Span)> {
        let parents = self.parents.iter();
        parents.filter_map(|parent| Some((parent.text.as_ref()?, parent.body)))
    }

    /// Its own prose, and then that of each parent.
    pub(crate) fn bodies(&self) -> impl Iterator<Item = &str> {
        let all = [(&self.text, self.layout.body)]
            .into_iter()
            .chain(self.parent_bodies());
        all.map(|(text, body)| body.slice(text))
    }

    /// The same, parsed.
    pub(crate) fn documents(&self) -> impl Iterator<Item = (&Text, Cow<'_, Markdown>)> {
        let parents = self
            .parent_bodies()
            .filter_map(|(text, body)| Some((text, Cow::Owned(Markdown::parse(text, body)?))));
        [(&self.text, Cow::Borrowed(self.markdown()))]
            .into_iter()
            .chain(parents)
    }

    pub(crate) fn description(&self) -> Option<&str> {
        self.metadata("description")?.text()
    }

    /// The description, or else the first running text of the overview or the document.
    pub(crate) fn summary(&self) -> Option<String> {
        let opens_overview = |block: &Block| {
            let Kind::Heading(heading) = &block.kind else {
                return false;
            };
            heading.level > 1
                && ["Overview", "Theme", "Brand"].iter().any(|word| {
                    heading
                        .title
                        .split(|c: char| !c.is_alphabetic())
                        .any(|own| own == *word)
                })
        };
        let blocks = &self.markdown().blocks;
        let overview = blocks.iter().skip_while(|block| !opens_overview(block));
        let mut paragraphs = overview.chain(blocks).filter_map(|block| match block.kind {
            Kind::Paragraph => Some(block.span.slice(&self.text)),
            Kind::Item => block.span.slice(&self.text).rsplit("**:").next(),
            _ => None,
        });
        let is_prose =
            |text: &&str| text.len() > LONGEST_CAPTION && !text.starts_with(['[', '!', '<']);
        self.description()
            .or_else(|| paragraphs.find(is_prose))
            .map(inline::plain)
    }

    pub(crate) fn metadata(&self, key: &str) -> Option<&Node> {
        let entry = self
            .metadata
            .iter()
            .find(|entry| entry.key.eq_ignore_ascii_case(key));
        entry.map(|entry| &entry.node)
    }

    /// The tokens of the default theme.
    pub(crate) fn tokens(&self) -> &Tokens {
        &self.themes[0].tokens
    }

    pub(crate) fn has_tokens(&self) -> bool {
        self.themes.iter().any(|theme| theme.tokens.total() > 0)
    }

    /// Whether a file named design.md is one, as opposed to a note on software design.
    pub(crate) fn is_design(&self) -> bool {
        self.has_tokens()
            || self
                .faults
                .iter()
                .any(|(fault, _)| *fault != Fault::UnreadValue)
    }

    /// Whether it is clearly a design, even under a name other than DESIGN.md.
    pub(crate) fn stands_alone(&self) -> bool {
        self.origin == Origin::FrontMatter || self.tokens().colors.len() >= SMALLEST_PALETTE
    }

    /// Whether the YAML gives `group` tokens, as opposed to the prose or nothing.
    pub(crate) fn declares(&self, group: Group) -> bool {
        self.tokens()
            .definitions(group)
            .any(|definition| !definition.is_inferred)
    }

    /// Whether the YAML has colors, but neither has `group` nor says that it is omitted.
    pub(crate) fn lacks(&self, group: Group) -> bool {
        let is_omitted = self
            .omissions
            .iter()
            .any(|omission| omission.group() == Some(group));
        self.declares(Group::Colors) && self.tokens().count(group) == 0 && !is_omitted
    }

    /// Where a finding about a whole group belongs: on its key, or else at the top.
    pub(crate) fn span_of(&self, group: Group) -> Span {
        let found = self.group_spans.iter().find(|(other, _)| *other == group);
        found.map_or_else(|| self.first_line(), |&(_, span)| span)
    }

    pub(crate) fn first_line(&self) -> Span {
        self.text
            .span(0, self.text.lines().next().map_or(0, str::len))
    }

    /// Whether it is over a limit, and so was not read.
    pub(crate) fn is_refused(&self) -> bool {
        self.faults(Fault::LimitExceeded).next().is_some()
    }

    /// Says how many lines of prose seem to define a token and gave none, if any did.
    pub(crate) fn unread_note(&self) -> Option<String> {
        let lines = LazyCell::new(|| Lines::new(&self.text));
        let unread = self
            .faults(Fault::UnreadValue)
            .map(|fault| lines.number(fault.span.start));
        let mut numbers: Vec<_> = unread.collect();
        numbers.dedup();
        let (first, amount) = (numbers.first()?, count(numbers.len(), "line"));
        Some(format!(
            "{amount} of prose not read, from line {first}; `designmd lint` says why"
        ))
    }

    pub(crate) fn faults(&self, kind: Fault) -> impl Iterator<Item = &Arc<Diagnostic>> {
        self.faults
            .iter()
            .filter(move |(fault, _)| *fault == kind)
            .map(|(_, diagnostic)| diagnostic)
    }
}
