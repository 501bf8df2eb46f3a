//! A compiler for DESIGN.md: design tokens in YAML front matter, and the reasons in Markdown.
//!
//! [`compile`] a document once, then [`lint`](lint()), [`export`](export()) or [`diff`](diff()) it.
//! These do no I/O. [`build_gallery`] writes a site from a folder of documents.

mod check;
mod cli;
mod compile;
mod diagnostic;
mod diff;
mod error;
mod export;
mod gallery;
mod import;
mod limits;
mod lint;
mod parallel;
#[cfg(test)]
mod properties;
mod report;
mod scan;
mod source;
mod span;
mod starter;
mod syntax;
mod text;
mod tokens;
mod watch;

#[doc(hidden)]
pub use cli::run_cli;
pub use compile::compile;
pub use diagnostic::Severity;
pub use diff::{Diff, diff};
pub use error::Error;
pub use export::{Export, ExportOptions, Format, export};
pub use gallery::build_gallery;
pub use lint::{Finding, lint};
pub use tokens::Design;
