//! What each statement proposes. Nothing is final until every statement has been read.

mod colors;
pub(super) mod components;
mod effects;
mod lengths;
pub(super) mod pairs;
pub(super) mod steps;
mod typography;
mod unread;

use compact_str::CompactString;
use foldhash::HashSet;

pub(super) use colors::are_one_color;
pub(super) use typography::{Font, TypeStyle};

use super::names;
use super::statement::{Kind, Stance, Statement, ThemeTag, Value};
use crate::base::diagnostic::Diagnostic;
use crate::base::span::{Span, Text};
use crate::syntax::vocabulary::Cue;
use crate::tokens::{Group, Rgba};

/// How good a candidate's claim to be a token is, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// A name with its value, where such tokens are listed. It is always a token.
    Defined,
    /// A name in a sentence. It is a token unless its value is one already.
    Named,
    /// A value in a sentence of the right section, on the same terms.
    Mentioned,
    /// It is a token only when its group has next to nothing else.
    Stray,
    /// Never a token. It only says what a token of that value is for.
    Remark,
}

impl Standing {
    pub const ALL: [Self; 5] = [
        Self::Defined,
        Self::Named,
        Self::Mentioned,
        Self::Stray,
        Self::Remark,
    ];
}

/// A token with one value, as one statement gives it.
#[derive(Clone)]
pub(super) struct Candidate {
    pub group: Group,
    pub name: String,
    /// The name is one that code uses.
    pub is_variable: bool,
    pub css: CompactString,
    pub standing: Standing,
    pub theme: Option<ThemeTag>,
    pub name_span: Span,
    pub span: Span,
    pub note: String,
    /// What else the statement calls it.
    pub labels: Vec<CompactString>,
    /// The nearest title above it, which tells two of one name apart.
    pub section: CompactString,
}

pub(super) struct Readings<'a> {
    pub text: &'a Text,
    pub candidates: Vec<Candidate>,
    /// The colors that the document forbids or has retired.
    pub ruled_out: HashSet<Rgba>,
    /// The passages that could call one theme the product's own.
    pub overviews: Vec<&'a str>,
    pub fonts: Vec<Font>,
    pub styles: Vec<TypeStyle>,
    /// These can name palette colors, and so are read once the palette is settled.
    pub uses: Vec<Statement<'a>>,
    pub unread: Vec<Diagnostic>,
}

impl<'a> Readings<'a> {
    pub fn new(text: &'a Text) -> Self {
        Self {
            text,
            candidates: Vec::new(),
            ruled_out: HashSet::default(),
            overviews: Vec::new(),
            fonts: Vec::new(),
            styles: Vec::new(),
            uses: Vec::new(),
            unread: Vec::new(),
        }
    }

    pub fn read(&mut self, statement: Box<Statement<'a>>) {
        let before = self.count();
        if is_an_overview(&statement) {
            self.overviews.push(statement.source);
        }
        self.colors(&statement);
        self.effects(&statement, Kind::Shadow);
        self.lengths(&statement);
        self.typography(&statement);
        self.note_unread(&statement, self.count() > before);

        let could_be_a_pair = statement.values.iter().any(|value| value.color().is_some());
        if statement.scope.stance != Stance::Forbids
            && (statement.scope.subject.is_some() || could_be_a_pair)
        {
            self.uses.push(*statement);
        }
    }

    /// A note on software design can mention a color or a font too.
    pub fn describe_a_design(&self) -> bool {
        /// So many values in passing, or lines that were not read, are no accident.
        const SEVERAL: usize = 3;
        let standings = self
            .candidates
            .iter()
            .map(|candidate| candidate.standing)
            .chain(self.fonts.iter().map(|font| font.standing))
            .chain(self.styles.iter().map(|style| style.standing));
        self.count() + self.unread.len() >= SEVERAL
            || standings.min().is_some_and(|best| best < Standing::Stray)
    }

    fn count(&self) -> usize {
        self.candidates.len() + self.fonts.len() + self.styles.len()
    }

    fn span(&self, part: &str) -> Span {
        Span::of(part, self.text)
    }

    /// A candidate for `value` that has no name yet.
    fn candidate(
        &self,
        statement: &Statement<'_>,
        value: &Value<'_>,
        group: Group,
        standing: Standing,
    ) -> Candidate {
        let span = self.span(value.written);
        let label = statement.label.text;
        Candidate {
            group,
            name: String::new(),
            is_variable: false,
            css: value.css.clone(),
            standing,
            theme: statement.scope.theme,
            name_span: if label.is_empty() {
                span
            } else {
                self.span(label)
            },
            span,
            note: String::new(),
            labels: Vec::new(),
            section: statement.outer.title.head().into(),
        }
    }
}

fn is_an_overview(statement: &Statement<'_>) -> bool {
    let is_about_one_value = statement.is_named() && !statement.values.is_empty();
    let topics = statement.scope.topics;
    let is_in_place = topics.has(Cue::Colors)
        || !topics.has_any(&[
            Cue::Type,
            Cue::Components,
            Cue::Layout,
            Cue::Spacing,
            Cue::Shadow,
        ]);
    is_in_place && !is_about_one_value && statement.scope.stance != Stance::Forbids
}

impl Candidate {
    fn named(self, phrase: &str, is_variable: bool) -> Self {
        Self {
            name: names::of(phrase, self.group),
            is_variable,
            ..self
        }
    }

    fn noted(self, text: &str) -> Self {
        Self {
            note: names::note(text),
            ..self
        }
    }
}
