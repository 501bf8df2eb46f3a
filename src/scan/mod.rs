//! Reads style declarations out of stylesheets and source files, for `import` and `check`.
//! It never runs any of them.

pub(crate) mod files;
mod lexer;
mod markup;
pub(crate) mod naming;
mod script;
mod stylesheet;
mod tailwind_theme;
pub(crate) mod values;

use std::path::Path;

use crate::base::span::{Span, Text, range_of};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Css,
    /// SCSS or Less, which also have `//` comments.
    Preprocessed,
    Markup,
    Script,
    /// A `tailwind.config.*`, or a theme as JSON.
    TailwindTheme,
}

impl Language {
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?.to_ascii_lowercase();
        Some(match name.rsplit_once('.')?.1 {
            "css" | "pcss" => Self::Css,
            "scss" | "less" => Self::Preprocessed,
            "html" | "htm" | "vue" | "svelte" | "astro" => Self::Markup,
            "js" | "mjs" | "cjs" | "ts" | "mts" | "cts" | "json"
                if name.starts_with("tailwind.config.") =>
            {
                Self::TailwindTheme
            }
            "js" | "mjs" | "cjs" | "jsx" | "ts" | "tsx" => Self::Script,
            _ => return None,
        })
    }
}

/// A property or a variable with its value.
#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    /// A variable keeps its `--`, `$` or `@`. A Tailwind theme's entry has its Tailwind 4 name.
    pub name: String,
    /// With comments blanked, so that offsets in it are offsets from the span's start.
    pub value: String,
    pub span: Span,
    pub scope: std::sync::Arc<Scope>,
}

/// Where a declaration applies.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    /// The innermost selector.
    pub selector: String,
    pub theme: Option<String>,
    /// Only inside some component, and not on the whole page.
    pub is_local: bool,
    /// Only at some widths, or with some feature.
    pub is_conditional: bool,
}

impl Scope {
    fn local() -> std::sync::Arc<Self> {
        Self {
            is_local: true,
            ..Self::default()
        }
        .into()
    }
}

impl Declaration {
    pub fn is_variable(&self) -> bool {
        self.name.starts_with("--") || self.name.starts_with(['$', '@'])
    }

    /// Where `part`, a slice of the value, is in the file.
    pub fn span_of(&self, part: &str) -> Span {
        let is_verbatim = self.value.len() == self.span.range().len();
        if is_verbatim {
            self.span.part(range_of(part, &self.value))
        } else {
            self.span
        }
    }
}

#[derive(Default)]
pub(crate) struct Scan {
    pub declarations: Vec<Declaration>,
    /// Entries of a Tailwind theme that are computed rather than written out.
    pub computed: Vec<String>,
}

/// Why a file does not parse, and where.
#[derive(Debug)]
pub(crate) struct Unparsable {
    pub offset: usize,
    pub reason: &'static str,
}

pub(crate) fn scan(text: &Text, language: Language) -> Result<Scan, Unparsable> {
    let mut scan = Scan::default();
    let whole = text.whole();
    match language {
        Language::Css | Language::Preprocessed => {
            stylesheet::read(text, whole, language == Language::Preprocessed, &mut scan)?
        }
        Language::Markup => markup::read(text, &mut scan)?,
        Language::Script => script::read(text, whole, &mut scan),
        Language::TailwindTheme => tailwind_theme::read(text, &mut scan),
    }
    Ok(scan)
}

#[cfg(test)]
mod tests;
