//! `designmd-baseline.json`: the findings that a project has accepted for now.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Checked;
use crate::base::error::{Error, Result};
use crate::base::text::{self, count};
use crate::lint::Finding;
use crate::project::config;
use crate::project::discover::{self, absolute};
use crate::project::files::{self, Source};

const VERSION: u64 = 1;

/// How often each value is found, by rule.
type Counts = BTreeMap<String, BTreeMap<String, usize>>;

#[derive(Clone, Default, Serialize, Deserialize)]
struct Stored {
    version: u64,
    /// By path from the baseline's folder.
    files: BTreeMap<String, Counts>,
}

#[derive(Clone)]
pub(crate) struct Baseline {
    pub path: PathBuf,
    /// Absolute.
    folder: PathBuf,
    stored: Stored,
}

fn subject(finding: &Finding) -> &str {
    finding.diagnostic.subject.as_deref().unwrap_or_default()
}

fn total(counts: &Counts) -> usize {
    counts
        .values()
        .flat_map(BTreeMap::values)
        .fold(0, |sum, &count| sum.saturating_add(count))
}

impl Baseline {
    /// The nearest one up to the repository's root. Where there is none, it is empty, and its place
    /// is beside `designmd.toml` or else here.
    pub fn find() -> Result<Self> {
        let folders = discover::folders_upward();
        let with = |name| folders.iter().find(|folder| folder.join(name).is_file());
        let folder = with(discover::BASELINE)
            .or(with(config::FILE_NAME))
            .unwrap_or(&folders[0]);
        let path = folder.join(discover::BASELINE);
        Ok(Self {
            stored: if path.is_file() {
                read(&path)?
            } else {
                Stored::default()
            },
            folder: absolute(folder),
            path,
        })
    }

    fn key(&self, path: &Path) -> String {
        files::display(&files::relative(path, &self.folder))
    }

    /// Takes out the entries of the files that were checked, and of those under `paths` that are gone.
    fn take(&mut self, checked: &[Checked<'_>], paths: &[PathBuf]) -> BTreeMap<String, Counts> {
        let keys: foldhash::HashSet<_> = checked
            .iter()
            .map(|each| self.key(&each.file.path))
            .collect();
        let paths: Vec<_> = paths.iter().map(|path| absolute(path)).collect();
        let is_gone = |key: &str| {
            let file = self.folder.join(key);
            paths.iter().any(|path| file.starts_with(path)) && !file.exists()
        };
        let stored = std::mem::take(&mut self.stored.files).into_iter();
        let (taken, kept) = stored.partition(|(key, _)| keys.contains(key) || is_gone(key));
        self.stored.files = kept;
        taken
    }

    /// Records the findings, keeps the entries of other files, and gives the number recorded.
    pub fn write(mut self, checked: &[Checked<'_>], paths: &[PathBuf]) -> Result<usize> {
        self.take(checked, paths);
        for each in checked.iter().filter(|each| !each.findings.is_empty()) {
            let counts = self
                .stored
                .files
                .entry(self.key(&each.file.path))
                .or_default();
            for finding in &each.findings {
                let values = counts.entry(finding.rule.to_owned()).or_default();
                *values.entry(subject(finding).to_owned()).or_default() += 1;
            }
        }
        self.stored.version = VERSION;
        files::write_atomically(&self.path, text::json(&self.stored).as_bytes())?;
        Ok(checked.iter().map(|each| each.findings.len()).sum())
    }

    /// Drops the findings that it records, and says how many those and its needless entries are.
    pub fn apply(mut self, checked: &mut [Checked<'_>], paths: &[PathBuf]) -> Vec<String> {
        let mut left = self.take(checked, paths);
        let mut hidden = 0;
        for each in checked {
            if let Some(counts) = left.get_mut(&self.key(&each.file.path)) {
                let before = each.findings.len();
                each.findings.retain_mut(|finding| is_new(finding, counts));
                hidden += before - each.findings.len();
            }
        }

        let name = files::display(&self.path);
        let needless = left.values().map(total).fold(0, usize::saturating_add);
        let hidden = (hidden > 0).then(|| format!("{name} hides {}", count(hidden, "finding")));
        let needless = (needless > 0).then(|| {
            format!(
                "{name} has {} no longer needed; --write-baseline drops them",
                count(needless, "finding")
            )
        });
        hidden.into_iter().chain(needless).collect()
    }
}

/// Which of several equal findings is the new one is not known, so it is taken to be the last.
fn is_new(finding: &mut Finding, left: &mut Counts) -> bool {
    match left
        .get_mut(finding.rule)
        .and_then(|values| values.get_mut(subject(finding)))
    {
        None => true,
        Some(0) => {
            let label = "this file has more of these than the baseline allows";
            Arc::make_mut(&mut finding.diagnostic).label = Some(label.to_owned());
            true
        }
        Some(count) => {
            *count -= 1;
            false
        }
    }
}

fn read(path: &Path) -> Result<Stored> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }

    let (name, text) = (files::display(path), Source::read(path)?.text);
    let invalid = |error: serde_json::Error| {
        Error::new(format!(
            "{name} is not a baseline: {error}; repair it, or delete it and run --write-baseline"
        ))
    };
    match serde_json::from_str::<Versioned>(&text)
        .map_err(invalid)?
        .version
    {
        VERSION => serde_json::from_str(&text).map_err(invalid),
        other => Err(Error::new(format!(
            "{name} has version {other}, and this designmd reads version {VERSION}: upgrade designmd"
        ))),
    }
}
