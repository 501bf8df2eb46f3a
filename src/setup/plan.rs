//! The changes to make, held in memory until they are approved.

use std::ops::Range;
use std::path::{Path, PathBuf};

use indexmap::{IndexMap, IndexSet};

use crate::base::error::{Error, Result};
use crate::base::lines::Lines;
use crate::base::span;
use crate::base::text::newline;
use crate::project::discover::{BASELINE, absolute};
use crate::project::files::{self, Source};
use crate::project::git::patch;
use crate::scan::Unparsable;
use crate::scan::files::File;

/// A part of a file, and the text to put there. Its lines end in `\n`, whatever the file's do.
pub(super) type Splice = (Range<usize>, String);

pub(crate) struct Plan {
    /// No file outside this folder is written.
    pub(super) top: PathBuf,
    /// By real path, so that a file with two names changes once.
    changes: IndexMap<PathBuf, Change>,
    pub needs_a_baseline: bool,
    /// What could not be done, and why.
    pub left: IndexSet<String>,
    /// What only the user can do or decide.
    pub advice: IndexSet<String>,
}

struct Change {
    /// `None` for a new file.
    before: Option<Source>,
    after: String,
    reasons: IndexSet<String>,
}

impl Plan {
    pub(super) fn new(top: &Path) -> Self {
        Self {
            top: top.to_owned(),
            changes: IndexMap::new(),
            needs_a_baseline: false,
            left: IndexSet::new(),
            advice: IndexSet::new(),
        }
    }

    /// Plans what `change` makes of a file's text, which is empty for a new one. When that fails,
    /// the file is named and left, and the result is false.
    pub(super) fn edit(
        &mut self,
        path: &Path,
        reason: &str,
        change: impl FnOnce(&str) -> Result<String>,
    ) -> bool {
        let result = self.try_edit(absolute(path), reason, change);
        if let Err(error) = &result {
            self.leave(path, reason, error);
        }
        result.is_ok()
    }

    fn try_edit(
        &mut self,
        path: PathBuf,
        reason: &str,
        change: impl FnOnce(&str) -> Result<String>,
    ) -> Result<()> {
        if let Some(planned) = self.changes.get_mut(&path) {
            let after = change(&planned.after)?;
            if after != planned.after {
                planned.after = after;
                planned.reasons.insert(reason.to_owned());
            }
            return Ok(());
        }

        let read = || Source::read(&files::relative_to_cwd(&path));
        let before = path.exists().then(read).transpose()?;
        let old = before.as_ref().map_or("", |own| &own.text);
        let after = change(old)?;
        if after == old {
            return Ok(());
        }
        let inside = path.strip_prefix(&self.top);
        if !inside.is_ok_and(|inside| inside.iter().all(|part| part != ".git")) {
            return Err(Error::new("it leads out of the project"));
        }
        if path.ancestors().skip(1).any(Path::is_file) {
            return Err(Error::new("a file stands in place of its folder"));
        }
        if path
            .metadata()
            .is_ok_and(|own| own.permissions().readonly())
        {
            return Err(Error::new("it is read-only"));
        }
        let reasons = IndexSet::from([reason.to_owned()]);
        let change = Change {
            before,
            after,
            reasons,
        };
        self.changes.insert(path, change);
        Ok(())
    }

    /// Plans changes to a source file, at the offsets of its scan.
    pub(super) fn splice(
        &mut self,
        file: &File,
        reason: &str,
        splices: Result<Vec<Splice>>,
    ) -> bool {
        self.edit(&file.path, reason, |text| {
            if let Some(failure) = file.scan.unparsed.first() {
                return Err(unparsable(text, failure));
            }
            if text != &*file.text {
                return Err(Error::new("another change comes first; run this again"));
            }
            let mut splices = splices?;
            splices.sort_by_key(|(range, _)| (range.start, range.end));
            let fitted = |(range, new): Splice| (&text[range], new.replace('\n', newline(text)));
            Ok(span::replace(text, splices.into_iter().map(fitted)))
        })
    }

    pub(super) fn leave(&mut self, path: &Path, reason: &str, error: &Error) {
        let name = shown(path);
        self.left
            .insert(format!("{name}: cannot {reason}: {error}"));
    }

    /// Whether a file is there, or will be.
    pub(super) fn is_taken(&self, path: &Path) -> bool {
        path.symlink_metadata().is_ok() || self.changes.contains_key(&absolute(path))
    }

    /// A line for each file.
    pub fn steps(&self) -> Vec<String> {
        let changes = self.changes.iter().map(|(path, change)| {
            let verb = change.before.as_ref().map_or("create", |_| "change");
            let reasons = Vec::from_iter(change.reasons.iter().map(String::as_str));
            (verb, shown(path), reasons.join("; "))
        });
        let baseline = self.needs_a_baseline.then(|| {
            let reason = "accept today's findings, so that `check` reports only new ones";
            ("create", BASELINE.to_owned(), reason.to_owned())
        });
        let rows: Vec<_> = changes.chain(baseline).collect();
        let widths = rows.iter().map(|(_, name, _)| name.chars().count());
        let width = widths.max().unwrap_or_default();
        rows.iter()
            .map(|(verb, name, reason)| format!("{verb} {name:width$}  {reason}"))
            .collect()
    }

    /// What changes in the files that exist.
    pub fn diff(&self) -> Result<String> {
        let patches = self.changes.iter().filter_map(|(path, change)| {
            let own = patch(&shown(path), &change.before.as_ref()?.text, &change.after);
            Some(own.map(|text| text + "\n"))
        });
        patches.collect()
    }

    /// Gives the number of files. It stops at a failure, as a later file may import that one.
    pub fn apply(&self) -> Result<usize> {
        for (path, Change { before, after, .. }) in &self.changes {
            let path = files::relative_to_cwd(path);
            match before {
                Some(old) => files::rewrite(&path, old.encoding, &old.text, after)?,
                None if path.exists() => {
                    let name = files::display(&path);
                    return Err(Error::new(format!(
                        "{name} was created meanwhile; run this again"
                    )));
                }
                None => files::write_atomically(&path, after.as_bytes())?,
            }
        }
        Ok(self.changes.len())
    }
}

/// A path as the user would type it.
pub(super) fn shown(path: &Path) -> String {
    files::display(&files::relative_to_cwd(&absolute(path)))
}

pub(super) fn unparsable(text: &str, failure: &Unparsable) -> Error {
    let line = Lines::new(text).number(failure.offset);
    Error::new(format!("line {line} does not parse: {}", failure.reason))
}

/// `text`, a blank line and then `addition`, with the line ends of `text`.
pub(super) fn append(text: &str, addition: &str) -> String {
    let ending = &text[text.trim_end_matches(['\r', '\n']).len()..];
    let wanted: usize = if text.is_empty() { 0 } else { 2 };
    let gap = "\n".repeat(wanted.saturating_sub(ending.matches('\n').count()));
    text.to_owned() + &(gap + addition).replace('\n', newline(text))
}
