//! A compiler for DESIGN.md: design tokens in YAML front matter, and the reasons in Markdown.
//!
//! [`compile`] a document once, then [`lint`](lint()), [`export`](export()) or [`diff`](diff()) it.
//! These do no I/O, and are all that a build with `default-features = false` has.
//! The `gallery` feature adds `build_gallery`, and `cli` adds the binary.

// The lower rooms also hold what only the command line asks of them.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// The rooms, from the ground up. Each uses only those before it, and `tests/rooms.rs` checks that.
mod base;

mod syntax;

mod tokens;

mod compile;

mod analysis;

mod export;

mod lint;

mod diff;

mod starter;

#[cfg(feature = "cli")]
mod edit;

#[cfg(feature = "gallery")]
mod preview;

#[cfg(feature = "gallery")]
mod project;

#[cfg(feature = "cli")]
mod scan;

#[cfg(feature = "cli")]
mod browser;

#[cfg(feature = "cli")]
mod check;

#[cfg(feature = "cli")]
mod audit;

#[cfg(feature = "cli")]
mod report;

#[cfg(feature = "cli")]
mod import;

#[cfg(feature = "gallery")]
mod gallery;

#[cfg(feature = "cli")]
mod watch;

#[cfg(feature = "cli")]
mod workbench;

#[cfg(feature = "cli")]
mod lsp;

#[cfg(feature = "cli")]
mod mcp;

#[cfg(feature = "cli")]
mod hook;

#[cfg(feature = "cli")]
mod setup;

#[cfg(feature = "cli")]
mod cli;

#[cfg(test)]
mod properties;

#[cfg(all(fuzzing, feature = "cli"))]
pub mod fuzzing;

pub use base::diagnostic::Severity;
pub use base::error::Error;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_cli;
pub use compile::{compile, compile_file};
pub use diff::{Diff, diff};
pub use export::{Export, ExportOptions, Format, export};
#[cfg(feature = "gallery")]
pub use gallery::build_gallery;
pub use lint::{Finding, lint};
pub use tokens::Design;
