//! Findings in each output format.

mod github;
mod json;
pub(crate) mod markdown;
mod sarif;
mod text;

use crate::lint::{Finding, Summary};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Source snippets, for people
    Text,
    /// `{findings, summary}`, for scripts
    Json,
    /// For a pull request comment or a job summary
    #[value(alias = "md")]
    Markdown,
    /// GitHub Actions annotations
    Github,
    /// SARIF 2.1.0, for code scanning
    Sarif,
}

/// One file's findings.
pub(crate) struct FileReport {
    pub name: String,
    pub text: String,
    pub findings: Vec<Finding>,
}

pub(crate) fn summary(files: &[FileReport]) -> Summary {
    Summary::of(files.iter().flat_map(|file| &file.findings))
}

fn each_finding(files: &[FileReport]) -> impl Iterator<Item = (&str, &Finding)> + Clone {
    files.iter().flat_map(|file| file.findings.iter().map(|finding| (file.name.as_str(), finding)))
}

/// Text comes with ANSI styles, which the output stream strips where they are not wanted.
pub(crate) fn render(files: &[FileReport], format: Format, folds_repeats: bool) -> String {
    match format {
        Format::Text => text::render(files, folds_repeats),
        Format::Json => json::render(files),
        Format::Markdown => markdown::render(files),
        Format::Github => github::render(files),
        Format::Sarif => sarif::render(files),
    }
}
