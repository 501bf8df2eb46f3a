//! Reading from git repositories, and writing patches.

mod checkout;
mod history;
mod patch;
mod revision;
mod snapshot;

use std::path::{Path, PathBuf};

use git2::{ErrorCode, Repository};

pub(crate) use checkout::Checkout;
pub(crate) use history::{FirstCommit, History, first_commits, history};
pub(crate) use patch::patch;
pub(crate) use revision::design_at_revision;
pub(crate) use snapshot::{Lookup, LookupError, Snapshot};

use super::discover::{absolute, is_repository};

/// The repository that holds `folder`, if any. The error names the cause and its remedy.
fn open(folder: &Path) -> Result<Option<Repository>, String> {
    match Repository::discover(folder) {
        Ok(repository) => Ok(Some(repository)),
        Err(error) if error.code() == ErrorCode::NotFound => Ok(None),
        Err(error) => Err(explain(&error, folder)),
    }
}

/// The commit that is checked out in the repository that holds `folder`.
pub(crate) fn head(folder: &Path) -> Option<String> {
    Some(open(folder).ok()??.head().ok()?.target()?.to_string())
}

fn explain(error: &git2::Error, folder: &Path) -> String {
    let message = error.message();
    if error.code() == ErrorCode::Owner {
        let folder = absolute(folder);
        let root = folder.ancestors().find(|above| is_repository(above));
        format!(
            "the repository belongs to another user; if you trust it, run \
             `git config --global --add safe.directory {}`",
            root.unwrap_or(&folder).display()
        )
    } else if message.contains("refstorage") {
        "reftable repositories are not supported; run `git refs migrate --ref-format=files`".into()
    } else if message.contains("object format") || message.contains("objectformat") {
        "SHA-256 repositories are not supported".into()
    } else {
        message.into()
    }
}

/// A path as git stores it, which on Unix need not be UTF-8.
fn path_of(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

/// Whether it was cloned with `--filter`. Git then fetches objects on demand, and libgit2 cannot.
fn is_partial(repository: &Repository) -> bool {
    let has_promisor = |config: git2::Config| {
        let pattern = r"^(remote\..*\.promisor|extensions\.partialclone)$";
        config
            .entries(Some(pattern))
            .is_ok_and(|mut entries| entries.next().is_some())
    };
    repository.config().is_ok_and(has_promisor)
}

/// Whether `folder` is a submodule that was never filled.
pub(crate) fn is_empty_submodule(folder: &Path) -> bool {
    let is_empty = std::fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_none());
    let absolute = absolute(folder);
    is_empty
        && absolute.ancestors().any(|above| {
            let declared = std::fs::read_to_string(above.join(".gitmodules")).unwrap_or_default();
            let paths = declared
                .lines()
                .filter_map(|line| line.trim().strip_prefix("path")?.trim().strip_prefix('='));
            paths
                .into_iter()
                .any(|path| above.join(path.trim()) == absolute)
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn another_users_repository_is_not_blamed_on_its_format() {
        let error = git2::Error::new(ErrorCode::Owner, git2::ErrorClass::Config, "not owned");
        let reason = explain(&error, Path::new("."));
        assert!(
            reason.contains("safe.directory") && !reason.contains("reftable"),
            "{reason}"
        );
    }
}
