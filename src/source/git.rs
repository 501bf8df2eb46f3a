//! Reading from git repositories.

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};

use git2::Repository;

use super::{Source, discover::absolute};
use crate::error::{Error, Result};

/// The file that `REV:path` names. As in git, the path is from the repository's root unless it
/// starts with `./` or `../`; one that is not found there is tried from the current folder.
pub(crate) fn read_revision(specifier: &str) -> Result<Source> {
    let failure = |reason: &str| Error::new(format!("cannot read {specifier}: {reason}"));
    let (revision, path) =
        specifier.split_once(':').ok_or_else(|| failure("it is not REV:path"))?;
    let repository = open(Path::new(".")).map_err(|reason| failure(&reason))?;
    let root = repository.workdir().map(absolute).unwrap_or_default();
    let from_here = normalize(&absolute(Path::new(".")).join(path));
    let candidates = [Some(Path::new(path)), from_here.strip_prefix(&root).ok()];
    let tree = repository.revparse_single(revision).and_then(|object| object.peel_to_tree());
    let tree = tree
        .map_err(|_| failure("no such revision; in a shallow clone, fetch more history first"))?;
    let blob = (candidates.into_iter().flatten())
        .filter(|path| path.components().all(|part| matches!(part, Component::Normal(_))))
        .find_map(|path| tree.get_path(path).ok()?.to_object(&repository).ok()?.into_blob().ok())
        .ok_or_else(|| failure("that revision has no such file"))?;
    super::check_size(blob.size() as u64, Path::new(specifier))?;
    Source::decode(blob.content().to_vec(), Path::new(specifier))
}

fn normalize(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut result, part| {
        match part {
            Component::ParentDir => drop(result.pop()),
            _ => result.push(part),
        }
        result
    })
}

const NO_REPOSITORY: &str = "this is not a git repository";

fn open(folder: &Path) -> std::result::Result<Repository, String> {
    Repository::discover(folder).map_err(|error| match error.code() {
        git2::ErrorCode::NotFound => NO_REPOSITORY.to_owned(),
        _ => format!("{} (reftable and SHA-256 repositories are not supported)", error.message()),
    })
}

/// What git knows about a folder of documents.
#[derive(Clone, Default)]
pub(crate) struct History {
    pub root: PathBuf,
    pub commit: Option<String>,
    pub origin: Option<String>,
    /// The day of each file's last change, as `2026-01-31`.
    pub dates: HashMap<PathBuf, String>,
}

/// The history of `files` under `folder`, or `None` outside a repository.
pub(crate) fn history(folder: &Path, files: &[&Path]) -> Result<Option<History>> {
    let repository = match open(folder) {
        Ok(repository) => repository,
        Err(reason) if reason == NO_REPOSITORY => return Ok(None),
        Err(reason) => return Err(Error::new(format!("{}: {reason}", folder.display()))),
    };
    let head = repository.head().and_then(|head| head.peel_to_commit());
    let (Ok(head), Some(root)) = (head, repository.workdir().map(absolute)) else {
        return Ok(None);
    };
    let in_repository = |file: &&Path| {
        Some((absolute(file).strip_prefix(&root).ok()?.to_owned(), file.to_path_buf()))
    };
    let names: HashMap<PathBuf, PathBuf> = files.iter().filter_map(in_repository).collect();
    let changes = last_changes(&head, names.keys().map(PathBuf::as_path), &repository);
    let dates: HashMap<_, _> =
        changes.into_iter().map(|(name, time)| (names[&name].clone(), civil_date(time))).collect();
    // A folder that merely lies inside a repository has no history in it.
    if dates.is_empty() {
        return Ok(None);
    }
    let remote = repository.find_remote("origin").ok();
    let origin =
        remote.and_then(|remote| web_address(&String::from_utf8_lossy(remote.url_bytes())));
    Ok(Some(History { root, commit: Some(head.id().to_string()), origin, dates }))
}

/// Walks first parents until each tracked file's last change is found.
fn last_changes<'a>(
    head: &git2::Commit<'_>,
    files: impl Iterator<Item = &'a Path>,
    repository: &Repository,
) -> Vec<(PathBuf, i64)> {
    let Ok(head_tree) = head.tree() else { return Vec::new() };
    let mut pending: HashSet<&Path> =
        files.filter(|file| head_tree.get_path(file).is_ok()).collect();
    let mut changes = Vec::new();
    let mut next = Some(head.clone());
    while let Some(commit) = next.take().filter(|_| !pending.is_empty()) {
        next = commit.parent(0).ok();
        let before = next.as_ref().and_then(|parent| parent.tree().ok());
        let Ok(diff) =
            repository.diff_tree_to_tree(before.as_ref(), commit.tree().ok().as_ref(), None)
        else {
            break;
        };
        for path in diff.deltas().filter_map(|delta| delta.new_file().path()) {
            if pending.remove(path) {
                changes.push((path.to_owned(), commit.time().seconds()));
            }
        }
    }
    changes
}

/// A remote as a page to link to. Credentials and local paths never reach a site.
fn web_address(remote: &str) -> Option<String> {
    let (rest, is_scp_like) = match remote.split_once("://") {
        Some(("https" | "http" | "ssh" | "git", rest)) => (rest, false),
        None if remote.contains('@') && remote.contains(':') => (remote, true),
        _ => return None,
    };
    let address = rest.rsplit('@').next()?.trim_end_matches('/').trim_end_matches(".git");
    Some(format!(
        "https://{}",
        if is_scp_like { address.replacen(':', "/", 1) } else { address.into() }
    ))
}

/// The UTC date of a Unix time.
fn civil_date(seconds: i64) -> String {
    let is_leap = |year: i64| year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let (mut year, mut days) = (1970, (seconds / 86_400).clamp(0, 2_900_000));
    while days >= 365 + i64::from(is_leap(year)) {
        days -= 365 + i64::from(is_leap(year));
        year += 1;
    }
    let lengths = [31, 28 + i64::from(is_leap(year)), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    let mut month = 0;
    while days >= lengths[month] {
        days -= lengths[month];
        month += 1;
    }
    format!("{year}-{:02}-{:02}", month + 1, days + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_cross_leap_days() {
        assert_eq!(civil_date(0), "1970-01-01");
        assert_eq!(civil_date(1_709_164_800), "2024-02-29");
        assert_eq!(civil_date(1_735_689_599), "2024-12-31");
    }

    #[test]
    fn remotes_lose_their_credentials() {
        let page = Some("https://example.com/a/b".to_owned());
        assert_eq!(web_address("https://user:secret@example.com/a/b.git"), page);
        assert_eq!(web_address("git@example.com:a/b.git"), page);
        assert_eq!(web_address("/home/me/b"), None);
    }
}
