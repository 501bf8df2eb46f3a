//! What is wrong with a document, where, and how to repair it.

use std::fmt;

use serde::Serialize;

use crate::base::span::{Edit, Span};
use crate::base::text::shorten;

/// Characters of the user's text that a message quotes. More would bury the message.
const LONGEST_QUOTE: usize = 64;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Worth knowing. It never fails a run.
    Info,
    /// Probably a mistake. It fails a run with `--strict`.
    Warning,
    /// The document is broken.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Info => "info",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// The kinds of problem that show while reading. A lint rule reports each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fault {
    InvalidYaml,
    DuplicateKey,
    LimitExceeded,
    InvalidColor,
    InvalidDimension,
    InvalidTypography,
    InvalidTheme,
    BrokenRef,
    TypeMismatch,
    NameCollision,
    UnknownKey,
    Ignored,
    UnknownComponentProperty,
    UnknownTypographyProperty,
    NonstandardKey,
    MisplacedFrontMatter,
    UnreadValue,
    BrokenExtends,
    NotPortable,
    InvalidRole,
    InvalidBan,
}

impl Fault {
    /// The name of the rule that reports it.
    pub const fn rule(self) -> &'static str {
        match self {
            Self::InvalidYaml => "invalid-yaml",
            Self::DuplicateKey => "duplicate-key",
            Self::LimitExceeded => "limit-exceeded",
            Self::InvalidColor => "invalid-color",
            Self::InvalidDimension => "invalid-dimension",
            Self::InvalidTypography => "invalid-typography",
            Self::InvalidTheme => "invalid-theme",
            Self::BrokenRef => "broken-ref",
            Self::TypeMismatch => "type-mismatch",
            Self::NameCollision => "name-collision",
            Self::UnknownKey => "unknown-key",
            Self::Ignored => "token-like-ignored",
            Self::UnknownComponentProperty => "unknown-component-property",
            Self::UnknownTypographyProperty => "unknown-typography-property",
            Self::NonstandardKey => "nonstandard-key",
            Self::MisplacedFrontMatter => "no-front-matter",
            Self::UnreadValue => "unread-value",
            Self::BrokenExtends => "broken-extends",
            Self::NotPortable => "not-portable",
            Self::InvalidRole => "invalid-role",
            Self::InvalidBan => "invalid-ban",
        }
    }
}

pub(crate) type Faults = Vec<(Fault, Diagnostic)>;

/// One problem. The message states a fact in lower case, and the help says what to do.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    pub span: Span,
    pub message: String,
    pub label: Option<String>,
    pub help: Option<String>,
    /// The dotted path of the token concerned.
    pub path: Option<String>,
    /// The offending value in source code, such as `blue-700`. Reports and baselines group by it.
    pub subject: Option<String>,
    /// The highest severity that this case deserves, whatever its rule's is.
    pub ceiling: Severity,
    /// It drops a token or prevents the export. It is then an error, whatever the rule's severity.
    pub fails_export: bool,
    /// The repair: all of these edits or none.
    pub edits: Vec<Edit>,
    /// An edit that only the author can approve, so an editor offers it and `--fix` does not make it.
    pub suggestion: Option<Box<Edit>>,
}

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
            label: None,
            help: None,
            path: None,
            subject: None,
            ceiling: Severity::Error,
            fails_export: false,
            edits: Vec::new(),
            suggestion: None,
        }
    }

    pub fn label(self, label: impl Into<String>) -> Self {
        Self {
            label: Some(label.into()),
            ..self
        }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    pub fn path(self, path: impl Into<String>) -> Self {
        Self {
            path: Some(path.into()),
            ..self
        }
    }

    pub fn subject(self, subject: impl Into<String>) -> Self {
        Self {
            subject: Some(subject.into()),
            ..self
        }
    }

    pub fn at_most(self, severity: Severity) -> Self {
        Self {
            ceiling: self.ceiling.min(severity),
            ..self
        }
    }

    pub fn failing_export(self, fails_export: bool) -> Self {
        Self {
            fails_export,
            ..self
        }
    }

    pub fn edit(mut self, span: Span, text: impl Into<String>) -> Self {
        self.edits.push(Edit::new(span, text));
        self
    }

    /// Offers `text` in place of the diagnostic's own span, as both help and repair.
    pub fn replace_with(self, text: impl Into<String>) -> Self {
        let span = self.span;
        let text = text.into();
        self.help(["write ", &code(&text)].concat())
            .edit(span, text)
    }
}

/// A user's text for a message: in backticks, on one line, and short.
pub(crate) fn code(text: &str) -> String {
    let quoted = ["`", &shorten(text, LONGEST_QUOTE), "`"].concat();
    if quoted.contains(['\n', '\r']) {
        quoted.replace(['\n', '\r'], " ")
    } else {
        quoted
    }
}

/// The end of a message about one theme. It is empty for a design's only theme, which has no name.
pub(crate) fn in_theme(name: Option<&str>) -> String {
    name.map_or_else(String::new, |name| format!(" in the {} theme", code(name)))
}
