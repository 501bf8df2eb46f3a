//! Findings in each output format.

mod by_value;
pub(crate) mod diff;
pub(crate) mod explanation;
mod github;
mod json;
pub(crate) mod manual;
mod markdown;
pub(crate) mod plain;
mod sarif;
pub(crate) mod text;

use crate::check::Coverage;
use crate::check::filter::Ignored;
use crate::lint::{Finding, Summary, rules};
use crate::tokens::Design;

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

impl FileReport {
    /// One for the design's own file, and then one for each extended file that has findings.
    pub fn split(name: String, design: &Design, findings: Vec<Finding>) -> Vec<Self> {
        let (own, mut inherited): (Vec<_>, Vec<_>) = findings
            .into_iter()
            .partition(|finding| finding.file().is_none());
        let in_parents = design.parents.iter().filter_map(|parent| {
            let findings = inherited.extract_if(.., |finding| finding.file() == Some(&parent.name));
            let report = Self {
                name: parent.name.clone(),
                text: parent.text.as_ref()?.content.clone(),
                findings: findings.collect(),
            };
            (!report.findings.is_empty()).then_some(report)
        });
        let own = Self {
            name,
            text: design.text.content.clone(),
            findings: own,
        };
        std::iter::once(own).chain(in_parents).collect()
    }
}

fn summary(files: &[FileReport]) -> Summary {
    Summary::of(files.iter().flat_map(|file| &file.findings))
}

fn each_finding(files: &[FileReport]) -> impl Iterator<Item = (&str, &Finding)> + Clone {
    files.iter().flat_map(|file| {
        file.findings
            .iter()
            .map(|finding| (file.name.as_str(), finding))
    })
}

/// The findings that a pull request should show.
fn each_alert(files: &[FileReport]) -> impl Iterator<Item = (&str, &Finding)> {
    each_finding(files).filter(|(_, finding)| rules::is_alert(finding.rule))
}

/// What only a report on code or on pages has.
pub(crate) struct OnCode {
    /// `check` or `audit`.
    pub command: &'static str,
    pub coverage: Coverage,
    pub ignored: Vec<Ignored>,
    /// Otherwise they are only counted.
    pub lists_ignored: bool,
}

/// A report that is made file by file.
pub(crate) struct Report {
    pub format: Format,
    pub summary: Summary,
    pub on_code: Option<OnCode>,
    folds_repeats: bool,
    held: Vec<FileReport>,
}

impl Report {
    pub fn new(format: Format, folds_repeats: bool) -> Self {
        Self {
            format,
            summary: Summary::default(),
            on_code: None,
            folds_repeats,
            held: Vec::new(),
        }
    }

    /// Appends what can be printed already. JSON is for large runs, so it holds nothing back.
    pub fn add(&mut self, file: FileReport, output: &mut String) {
        let is_first = self.summary == Summary::default();
        self.summary.add(&file.findings);
        match self.format {
            Format::Json => json::push_findings(output, &file, is_first),
            _ => self.held.push(file),
        }
    }

    /// The rest of the report.
    pub fn end(&self) -> String {
        match self.format {
            Format::Text if let Some(on_code) = &self.on_code => {
                by_value::render(&self.held, self.folds_repeats, on_code)
            }
            Format::Text => text::render(&self.held, self.folds_repeats),
            Format::Json => json::end(self.summary, self.on_code.as_ref()),
            Format::Markdown => markdown::render(&self.held),
            Format::Github => github::render(&self.held),
            Format::Sarif => sarif::render(&self.held),
        }
    }
}
