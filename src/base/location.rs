//! Places in files and on pages, for messages.

use std::fmt;

/// A line of a file. The name is empty for a text that the caller gave without one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Location {
    pub file: String,
    pub line: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.file {
            "" => write!(formatter, "line {}", self.line),
            "-" => write!(formatter, "<stdin>:{}", self.line),
            file => write!(formatter, "{file}:{}", self.line),
        }
    }
}

/// Some like elements of a rendered page, and when they were seen.
#[derive(Clone, Debug, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct PagePlace {
    pub url: String,
    /// A list, for the first few. For an element of a shadow tree, it is the host's.
    pub selector: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shadow_selector: Option<String>,
    pub theme: String,
    /// The width in pixels.
    pub viewport: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<&'static str>,
    pub count: usize,
}

impl fmt::Display for PagePlace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first = self.selector.split(", ").next().unwrap_or_default();
        let inside = self
            .shadow_selector
            .as_ref()
            .map(|own| format!(" >>> {own}"))
            .unwrap_or_default();
        let state = self.state.map(|own| format!(", {own}")).unwrap_or_default();
        write!(
            formatter,
            "{first}{inside} ({}, {}px{state})",
            self.theme, self.viewport
        )?;
        match self.count {
            0 | 1 => Ok(()),
            count => write!(formatter, " and {} like it", count - 1),
        }
    }
}

/// A one-line message that is not a lint finding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Note {
    pub location: Option<Location>,
    pub message: String,
}

impl Note {
    pub fn at(location: Location, message: impl Into<String>) -> Self {
        Self {
            location: Some(location),
            message: message.into(),
        }
    }

    /// The note after its own location, or else after the name of what it is about.
    pub fn about(&self, subject: &str) -> String {
        match self.location {
            Some(_) => self.to_string(),
            None => format!("{subject}: {}", self.message),
        }
    }
}

impl<S: Into<String>> From<S> for Note {
    fn from(message: S) -> Self {
        Self {
            location: None,
            message: message.into(),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(formatter, "{location}: ")?;
        }
        formatter.write_str(&self.message)
    }
}
