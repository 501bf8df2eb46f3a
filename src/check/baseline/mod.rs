//! `designmd-baseline.json`: the findings that a project has accepted for now.

mod fingerprint;
mod stored;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashMap;
use indexmap::IndexMap;

use super::Checked;
use super::filter::{self, Reason};
use crate::base::error::Result;
use crate::base::text::count;
use crate::lint::Finding;
use crate::project::config;
use crate::project::discover::{BASELINE, absolute};
use crate::project::files::{self, Source};
use crate::project::workspace::Workspace;
use stored::{Entries, Stored, Uses};

/// The entry of a rendered page has this before the path of its address.
pub(crate) const PAGE_KEY: &str = "page:";

/// A workspace's baselines. Each file follows the nearest one above it.
pub(crate) struct Baselines {
    workspace: Workspace,
    /// By absolute path.
    read: RefCell<HashMap<PathBuf, Result<Rc<Stored>>>>,
}

impl Baselines {
    pub fn new(workspace: &Workspace) -> Self {
        Self {
            workspace: workspace.clone(),
            read: RefCell::default(),
        }
    }

    /// Fails when the root's own baseline cannot be read.
    pub fn validate(&self) -> Result<()> {
        self.stored(&self.place_for(&self.workspace.root)).map(drop)
    }

    /// Where a folder's baseline is. A new one goes beside `designmd.toml`, or else in the root.
    fn place_for(&self, folder: &Path) -> PathBuf {
        let nearest = |name| self.workspace.nearest(name, folder);
        nearest(BASELINE)
            .or_else(|| Some(nearest(config::FILE_NAME)?.with_file_name(BASELINE)))
            .unwrap_or_else(|| self.workspace.root.join(BASELINE))
    }

    /// The indexes of the files that each baseline is for. The root's may be for none.
    fn group(&self, checked: &[Checked<'_>]) -> IndexMap<PathBuf, Vec<usize>> {
        let mut groups = IndexMap::from([(self.place_for(&self.workspace.root), Vec::new())]);
        let mut places = HashMap::default();
        for (index, each) in checked.iter().enumerate() {
            let folder = each.file.path.parent().unwrap_or(&each.file.path);
            let place = places
                .entry(folder)
                .or_insert_with(|| self.place_for(folder));
            groups.entry(place.clone()).or_default().push(index);
        }
        groups
    }

    fn stored(&self, place: &Path) -> Result<Rc<Stored>> {
        let read = || {
            let path = files::relative_to_cwd(place);
            let source = path.is_file().then(|| Source::read(&path)).transpose()?;
            Stored::parse(&source.unwrap_or_default().text, &path).map(Rc::new)
        };
        let mut all = self.read.borrow_mut();
        all.entry(place.to_owned()).or_insert_with(read).clone()
    }

    /// Records the findings of the files at `paths`, and keeps the entries of all others.
    /// Gives each baseline that was written, with the number of findings.
    pub fn write(
        &self,
        checked: &[Checked<'_>],
        paths: &[PathBuf],
    ) -> Result<Vec<(PathBuf, usize)>> {
        let groups = self.group(checked);
        let is_needed = |(place, members): &(&PathBuf, &Vec<usize>)| {
            !members.is_empty() || place.is_file() || groups.len() == 1
        };
        let mut written = Vec::new();
        for (place, members) in groups.iter().filter(is_needed) {
            let members = || members.iter().map(|&index| &checked[index]);
            let path = files::relative_to_cwd(place);
            files::update(&path, |text| {
                let mut stored = Stored::parse(text, &path)?;
                let is_gone = is_gone(place, paths);
                stored.files.retain(|key, _| !is_gone(key));
                members().for_each(|each| record(each, key(each, place), &mut stored));
                Ok(stored.into_text())
            })?;
            written.push((path, members().map(|each| each.findings.len()).sum()));
        }
        Ok(written)
    }

    /// Drops the findings that are recorded, and says how many those and the needless entries are.
    pub fn apply(&self, checked: &mut [Checked<'_>], paths: &[PathBuf]) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        for (place, members) in self.group(checked) {
            let stored = self.stored(&place)?;
            let is_gone = is_gone(&place, paths);
            let gone = stored.files.iter().filter(|(key, _)| is_gone(key));
            let mut needless = gone
                .map(|(_, own)| total(own))
                .fold(0, usize::saturating_add);

            let mut hidden = 0;
            for index in members {
                let each = &mut checked[index];
                let Some(entries) = stored.files.get(&key(each, &place)) else {
                    continue;
                };
                let own = hide(each, entries);
                hidden += own;
                if each.file.scan.unparsed.is_empty() {
                    needless = needless.saturating_add(total(entries) - own);
                }
            }

            let name = files::display(&files::relative_to_cwd(&place));
            notes
                .extend((hidden > 0).then(|| format!("{name} hides {}", count(hidden, "finding"))));
            notes.extend((needless > 0).then(|| {
                let needless = count(needless, "finding");
                format!("{name} has {needless} no longer needed; --write-baseline drops them")
            }));
        }
        Ok(notes)
    }
}

fn key(checked: &Checked<'_>, place: &Path) -> String {
    let folder = place.parent().unwrap_or(place);
    files::display(&files::relative(&checked.file.path, folder))
}

/// Tells whether an entry's file was under `paths`, and has been deleted.
fn is_gone(place: &Path, paths: &[PathBuf]) -> impl Fn(&str) -> bool {
    let paths: Vec<_> = paths.iter().map(|path| absolute(path)).collect();
    move |key| {
        let file = place.with_file_name(key);
        paths.iter().any(|path| file.starts_with(path)) && !key.contains(PAGE_KEY) && !file.exists()
    }
}

fn total(entries: &Entries) -> usize {
    let uses = entries.values().flat_map(BTreeMap::values);
    uses.map(Uses::len).fold(0, usize::saturating_add)
}

/// The index and the fingerprint of each finding, by rule and value.
fn uses_in<'a>(checked: &'a Checked<'_>) -> BTreeMap<(&'a str, &'a str), Vec<(usize, String)>> {
    let mut uses: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (
        index,
        Finding {
            rule, diagnostic, ..
        },
    ) in checked.findings.iter().enumerate()
    {
        let subject = diagnostic.subject.as_deref().unwrap_or_default();
        let fingerprint = fingerprint::of(diagnostic.span, &checked.file.text);
        uses.entry((*rule, subject))
            .or_default()
            .push((index, fingerprint));
    }
    uses
}

fn record(checked: &Checked<'_>, key: String, stored: &mut Stored) {
    // What does not parse today still has the findings that it had.
    let is_partial = !checked.file.scan.unparsed.is_empty();
    let old = stored.files.remove(&key).filter(|_| is_partial);
    let mut entries = old.unwrap_or_default();
    for ((rule, subject), uses) in uses_in(checked) {
        let values = entries.entry(rule.to_owned()).or_default();
        if values
            .get(subject)
            .is_none_or(|old| old.len() <= uses.len())
        {
            let fingerprints = uses.into_iter().map(|(_, fingerprint)| fingerprint);
            values.insert(
                subject.to_owned(),
                Uses::Fingerprints(fingerprints.collect()),
            );
        }
    }
    if !entries.is_empty() {
        stored.files.insert(key, entries);
    }
}

/// Hides the findings that `entries` records, and gives their number.
fn hide(checked: &mut Checked<'_>, entries: &Entries) -> usize {
    let mut is_recorded = vec![false; checked.findings.len()];
    let mut labels = Vec::new();
    for ((rule, subject), mut uses) in uses_in(checked) {
        let Some(recorded) = entries.get(rule).and_then(|values| values.get(subject)) else {
            continue;
        };
        uses.iter()
            .for_each(|&(index, _)| is_recorded[index] = true);
        let label = match recorded {
            Uses::Fingerprints(old) => {
                keep_new(&mut uses, old);
                "the baseline has other uses of this here, but not this one"
            }
            Uses::Count(count) => {
                uses.drain(..uses.len().min(*count));
                "this file has more of these than its version 1 baseline, which cannot tell which is new"
            }
        };
        labels.extend(uses.into_iter().map(|(index, _)| (index, label)));
    }

    for (index, label) in labels {
        is_recorded[index] = false;
        Arc::make_mut(&mut checked.findings[index].diagnostic).label = Some(label.to_owned());
    }
    let mut flags = is_recorded.iter();
    filter::hide(checked, |_| flags.next()?.then_some(Reason::Baseline));
    is_recorded.len() - checked.findings.len()
}

/// Takes away one use for each `old` fingerprint, the most alike first.
fn keep_new(uses: &mut Vec<(usize, String)>, old: &[String]) {
    let mut old = Vec::from_iter(old);
    for likeness in fingerprint::LIKENESSES {
        let mut alike: HashMap<_, Vec<_>> = HashMap::default();
        for own in old {
            let key = fingerprint::key(own, likeness);
            alike.entry(key).or_default().push(own);
        }
        uses.retain(|(_, own)| {
            let key = fingerprint::key(own, likeness);
            alike.get_mut(&key).and_then(Vec::pop).is_none()
        });
        old = alike.into_values().flatten().collect();
    }
}
