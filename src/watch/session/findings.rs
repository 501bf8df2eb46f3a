//! What the terminal and the open pages are told about the designs.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::{Message, Session};
use crate::analysis::explanation::Explanation;
use crate::base::diagnostic::Severity;
use crate::base::error::Error;
use crate::base::text::count;
use crate::gallery::catalog::locations::Location;
use crate::lint::fix::Linted;
use crate::project::files;
use crate::report::{FileReport, explanation};
use crate::watch::problems::{Problem, Scope, failure, problems_of};

impl Session {
    pub(super) fn announce_gallery(&mut self) {
        let sites = self.snapshot.site.iter();
        for catalog in sites
            .map(|site| &site.catalog)
            .filter(|catalog| !catalog.entries.is_empty())
        {
            let entries = &catalog.entries;
            let faulty = entries
                .iter()
                .filter(|entry| entry.facts.findings.errors > 0);
            let found = format!(
                "Found {}, {} with errors",
                count(entries.len(), "design"),
                faulty.count()
            );
            let warnings = catalog
                .unreadable
                .iter()
                .cloned()
                .chain(catalog.duplicates());
            self.messages
                .extend(catalog.notices.iter().cloned().map(Message::Note));
            self.messages.extend(warnings.map(Message::Warning));
            self.messages.push(Message::Status(found));
        }
    }

    /// Prints the findings of the files that have `changed`, or why they are no entries.
    pub(super) fn report(&mut self, changed: &BTreeSet<PathBuf>) {
        let passed_over = self.passed_over(changed);
        let mut messages = Vec::from_iter(passed_over.map(|(location, reason)| {
            let text = format!("skipped: {reason}");
            if location.could_be_a_note {
                Message::Note(text)
            } else {
                Message::Warning(text)
            }
        }));

        let mut reports = Vec::new();
        for (path, _) in self.designs(changed) {
            let name = files::display(path);
            match self.read(path) {
                Ok(compiled) => {
                    let Linted { design, findings } = &compiled.linted;
                    let guess = compiled.encoding_warning.as_ref();
                    messages.extend(guess.map(|guess| Message::Note(format!("{name} {guess}"))));
                    let explain = || explanation::render(&Explanation::of(design), false);
                    self.snapshot.explanation = (!self.is_folder).then(explain);
                    reports.extend(FileReport::split(name, design, findings.clone()));
                }
                Err(error) => messages.push(Message::Error(error)),
            }
        }
        messages.extend((!reports.is_empty()).then_some(Message::Findings(reports)));
        self.messages.extend(messages);
    }

    /// The problems of the saved files as they are now, so that none outlives its cause.
    pub(super) fn problems(&self) -> Vec<Problem> {
        let of_design = |(path, scope): (&PathBuf, Scope)| match self.read(path) {
            Ok(compiled) => problems_of(&files::display(path), &scope, &compiled.linted.findings),
            Err(error) => vec![Problem {
                scope,
                ..failure(&error)
            }],
        };
        let skipped = self.passed_over(&self.saved);
        let skipped = skipped.filter(|(location, _)| !location.could_be_a_note);
        let skipped = skipped.map(|(_, reason)| Problem {
            scope: Scope::Catalog,
            severity: Severity::Warning,
            ..failure(&Error::new(reason.clone()))
        });
        let designs = self.designs(&self.saved).into_iter();
        designs.flat_map(of_design).chain(skipped).collect()
    }

    /// Those of `paths` that have a page, each with the scope of its problems.
    fn designs<'a>(&self, paths: &'a BTreeSet<PathBuf>) -> Vec<(&'a PathBuf, Scope)> {
        let slugs = self.slugs();
        let scope = |path: &PathBuf| {
            if !self.is_folder {
                return Some(Scope::Site);
            }
            slugs
                .get(&**path)
                .map(|slug| Scope::Entry((*slug).to_owned()))
        };
        paths
            .iter()
            .filter_map(|path| Some((path, scope(path)?)))
            .collect()
    }

    /// Those of `paths` that could have been entries, and why each is none.
    fn passed_over(&self, paths: &BTreeSet<PathBuf>) -> impl Iterator<Item = &(Location, String)> {
        let sites = self.snapshot.site.iter();
        let all = sites.flat_map(|site| &site.catalog.passed_over);
        all.filter(|(location, _)| paths.contains(&location.file))
    }
}
