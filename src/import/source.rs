//! Which reader a path is for.

use std::path::Path;

use crate::project::discover;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SourceKind {
    Document,
    /// DTCG if it has any tokens, and otherwise code, such as a Tailwind theme.
    Json,
    Code,
}

impl SourceKind {
    /// Standard input is a document.
    pub fn of(path: &Path, is_stdin: bool) -> Self {
        if path.is_dir() {
            return Self::Code;
        }
        if is_stdin || discover::is_markdown(path) {
            return Self::Document;
        }

        let extension = path.extension().unwrap_or_default();
        match &*extension.to_string_lossy().to_lowercase() {
            "txt" => Self::Document,
            "json" | "tokens" => Self::Json,
            _ => Self::Code,
        }
    }
}
