//! The files of one revision, through its symbolic links and its submodules.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;
use git2::{FileMode, ObjectType, Oid, Repository};

use super::{is_partial, open, path_of};
use crate::project::discover::{SITE_MANIFEST, absolute};
use crate::project::files::{self, Source, check_size, display};

/// Linux's own limit on the symlinks in one path.
const MAX_LINKS: usize = 40;

/// Its paths start at the repository's root.
pub(crate) struct Snapshot {
    /// Absolute. A bare repository has the current folder.
    pub root: PathBuf,
    /// The user's name for it, or the id of the merge base that took its place.
    pub revision: String,
    /// Its own, and then those of the submodules that were entered, each with its path.
    repositories: Vec<(Repository, PathBuf)>,
    top: Entry,
    folders: HashMap<PathBuf, Lookup<Arc<Folder>>>,
}

type Folder = BTreeMap<PathBuf, Entry>;
pub(crate) type Lookup<T> = Result<T, LookupError>;

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    repository: usize,
    pub(super) id: Oid,
    mode: i32,
}

#[derive(Clone)]
pub(crate) enum LookupError {
    NoSuchFile,
    OutsideRepository,
    /// The revision has it, and the repository lacks its content. The text gives the remedy.
    NotFetched(String),
    Unreadable(String),
}

/// What [`Snapshot::walk`] found.
#[derive(Default)]
pub(crate) struct Listing {
    pub files: Vec<PathBuf>,
    /// The folders and submodules whose content is not at hand.
    pub gaps: Vec<(PathBuf, LookupError)>,
}

impl Entry {
    pub fn is_folder(self) -> bool {
        self.is(FileMode::Tree) || self.is(FileMode::Commit)
    }

    /// Whether a file has exactly these bytes. It needs no content, so a partial clone can tell.
    pub fn holds(self, bytes: &[u8]) -> bool {
        Oid::hash_object(ObjectType::Blob, bytes).is_ok_and(|id| id == self.id)
    }

    fn is(self, mode: FileMode) -> bool {
        self.mode == i32::from(mode)
    }
}

impl Snapshot {
    /// A revision of the repository that holds the current folder.
    pub fn at(revision: &str) -> Result<Self, String> {
        let repository = open(Path::new("."))?.ok_or("this is not a git repository")?;
        let Ok(id) = repository.revparse_single(revision).map(|own| own.id()) else {
            return Err(if repository.is_shallow() {
                "no such revision in this shallow clone; fetch more history first".into()
            } else {
                "no such revision".into()
            });
        };
        Ok(Self {
            root: absolute(repository.workdir().unwrap_or(Path::new("."))),
            revision: revision.to_owned(),
            repositories: vec![(repository, PathBuf::new())],
            top: Entry {
                repository: 0,
                id,
                mode: FileMode::Tree.into(),
            },
            folders: HashMap::default(),
        })
    }

    /// The last commit that `revision` shares with `HEAD`, so that a branch is not held to what
    /// happened elsewhere. With it comes a note, unless that commit is `revision` itself.
    pub fn at_merge_base(revision: &str) -> Result<(Self, Option<String>), String> {
        let mut snapshot = Self::at(revision)?;
        let repository = snapshot.repository();
        if repository.is_bare() {
            return Err("a bare repository has no files to compare".into());
        }
        let commit =
            |name| Ok::<_, git2::Error>(repository.revparse_single(name)?.peel_to_commit()?.id());
        let named = commit(revision).map_err(|_| "it is not a commit")?;
        let note = match commit("HEAD").and_then(|head| repository.merge_base(named, head)) {
            Ok(base) if base == named => None,
            Ok(base) => {
                snapshot.top.id = base;
                snapshot.revision = format!("{base:.10}");
                Some(format!(
                    "comparing with {base:.10}, the last commit that {revision} shares with HEAD"
                ))
            }
            Err(_) => Some(format!(
                "comparing with {revision} itself, as this clone has no commit that it shares with HEAD"
            )),
        };
        Ok((snapshot, note))
    }

    pub(super) fn repository(&self) -> &Repository {
        &self.repositories[0].0
    }

    /// The current folder.
    pub fn here(&self) -> PathBuf {
        let here = files::current_folder().strip_prefix(&self.root);
        here.map(Path::to_owned).unwrap_or_default()
    }

    /// What is at `path`, and its path with links followed.
    pub fn find(&mut self, path: &Path) -> Lookup<(Entry, PathBuf)> {
        let (mut walked, mut entries) = (PathBuf::new(), Vec::new());
        let (mut rest, mut links) = (path.to_owned(), 0);
        loop {
            let current = entries.last().copied().unwrap_or(self.top);
            let mut parts = rest.components();
            let Some(part) = parts.next() else {
                return Ok((current, walked));
            };
            let mut after = parts.as_path().to_owned();
            match part {
                Component::CurDir => {}
                Component::ParentDir if walked.pop() => drop(entries.pop()),
                Component::Normal(name) => {
                    let folder = self.folder(&walked, current)?;
                    let entry = *folder.get(Path::new(name)).ok_or(LookupError::NoSuchFile)?;
                    if entry.is(FileMode::Link) {
                        after =
                            path_of(self.blob(entry, &walked.join(name))?.content()).join(after);
                        links += 1;
                    } else {
                        walked.push(name);
                        entries.push(entry);
                    }
                }
                _ => return Err(LookupError::OutsideRepository),
            }
            if links > MAX_LINKS {
                let reason = "its symbolic links form a loop";
                return Err(LookupError::Unreadable(reason.into()));
            }
            rest = after;
        }
    }

    /// A file's text, and its path with links followed.
    pub fn read(&mut self, path: &Path) -> Lookup<(String, PathBuf)> {
        let (entry, real) = self.find(path)?;
        if entry.is_folder() {
            return Err(LookupError::Unreadable("it is a folder".into()));
        }
        let blob = self.blob(entry, &real)?;
        let source = check_size(blob.size() as u64, &real)
            .and_then(|()| Source::decode(blob.content().to_vec(), &real))
            .map_err(|error| LookupError::Unreadable(error.to_string()))?;
        Ok((source.text, real))
    }

    /// The files under a folder, but for built galleries. `is_wanted` is also told whether a path
    /// is a folder.
    pub fn walk(&mut self, path: &Path, is_wanted: &dyn Fn(&Path, bool) -> bool) -> Listing {
        let mut listing = Listing::default();
        let mut pending = match self.find(path) {
            Ok((entry, _)) if entry.is_folder() => vec![(path.to_owned(), entry)],
            Err(error @ LookupError::NotFetched(_)) => {
                listing.gaps.push((path.to_owned(), error));
                return listing;
            }
            _ => return listing,
        };
        while let Some((path, entry)) = pending.pop() {
            let folder = match self.folder(&path, entry) {
                Ok(folder) if folder.contains_key(Path::new(SITE_MANIFEST)) => continue,
                Ok(folder) => folder,
                Err(error) => {
                    listing.gaps.push((path, error));
                    continue;
                }
            };
            for (name, &entry) in folder.iter() {
                let path = path.join(name);
                match entry.is_folder() {
                    is_folder if !is_wanted(&path, is_folder) => {}
                    true => pending.push((path, entry)),
                    false => listing.files.push(path),
                }
            }
        }
        listing
    }

    fn folder(&mut self, path: &Path, entry: Entry) -> Lookup<Arc<Folder>> {
        if !entry.is_folder() {
            return Err(LookupError::NoSuchFile);
        }
        if !self.folders.contains_key(path) {
            let folder = self.read_folder(path, entry).map(Arc::new);
            self.folders.insert(path.to_owned(), folder);
        }
        self.folders[path].clone()
    }

    fn read_folder(&mut self, path: &Path, mut entry: Entry) -> Lookup<Folder> {
        if entry.is(FileMode::Commit) {
            entry.repository = self.open_submodule(path, entry)?;
        }
        let (repository, _) = &self.repositories[entry.repository];
        let tree = (repository.find_object(entry.id, None))
            .and_then(|object| object.peel_to_tree())
            .map_err(|_| self.not_fetched(entry, path))?;
        let entries = tree.iter().map(|own| {
            let entry = Entry {
                repository: entry.repository,
                id: own.id(),
                mode: own.filemode(),
            };
            (path_of(own.name_bytes()), entry)
        });
        Ok(entries.collect())
    }

    /// The index of the repository that has a submodule's commit. Git keeps that of a submodule
    /// that was moved or removed under `modules`.
    fn open_submodule(&mut self, path: &Path, entry: Entry) -> Lookup<usize> {
        let (parent, parent_path) = &self.repositories[entry.repository];
        let name = path.strip_prefix(parent_path).unwrap_or(path);
        let (folder, kept) = (
            self.root.join(path),
            parent.path().join("modules").join(name),
        );
        let mut opened = [Repository::open(&folder), Repository::open_bare(kept)]
            .into_iter()
            .flatten()
            .peekable();
        let shown = display(&files::relative_to_cwd(&folder));
        let remedy = match opened.peek() {
            Some(_) => format!("git -C {shown} fetch origin {}", entry.id),
            None => format!("git submodule update --init --checkout {shown}"),
        };
        let Some(repository) = opened.find(|own| own.find_commit(entry.id).is_ok()) else {
            return Err(LookupError::NotFetched(format!(
                "the submodule {shown} lacks its commit {:.10}; run `{remedy}`",
                entry.id
            )));
        };
        self.repositories.push((repository, path.to_owned()));
        Ok(self.repositories.len() - 1)
    }

    fn blob(&self, entry: Entry, path: &Path) -> Lookup<git2::Blob<'_>> {
        let blob = self.repositories[entry.repository].0.find_blob(entry.id);
        blob.map_err(|_| self.not_fetched(entry, path))
    }

    fn not_fetched(&self, entry: Entry, path: &Path) -> LookupError {
        let (repository, submodule) = &self.repositories[entry.repository];
        let command = match entry.repository {
            0 => format!("git show {}:{}", self.revision, path.display()),
            _ => format!("git -C {} show {}", submodule.display(), entry.id),
        };
        LookupError::NotFetched(if is_partial(repository) {
            format!(
                "this partial clone has not fetched it; run `{command}` once, \
                 or clone without `--filter`"
            )
        } else {
            "the repository lacks its content; run `git fsck`".into()
        })
    }
}

impl std::fmt::Display for LookupError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(match self {
            Self::NoSuchFile => "that revision has no such file",
            Self::OutsideRepository => "it leads out of the repository",
            Self::NotFetched(reason) | Self::Unreadable(reason) => reason,
        })
    }
}
