//! The files that were asked for, and the rest of their project for what it defines.

mod omissions;

use std::path::{Path, PathBuf};

use foldhash::HashMap;
use indexmap::IndexMap;
use rayon::prelude::*;

use super::files::{File, Purpose, Request};
use super::packages::Package;
use super::skip::Skip;
use super::{Language, companions, language};
use crate::base::error::{Error, Result};
use crate::project::discover::{self, absolute};
use crate::project::files;
use crate::project::walk::{Excludes, Filter, walk};

/// With this much, the script parser seldom needs a stack of its own.
const STACK_BYTES: usize = 256 << 20;

#[derive(Default)]
pub(crate) struct Project {
    /// Those that were asked for come first.
    pub files: Vec<File>,
    /// The first stands for the files outside any package.
    pub packages: Vec<Package>,
    /// For each file, the index of its package.
    pub(super) owners: Vec<usize>,
    /// Code in other languages, which may write styles. It is read only when a name is missing.
    pub(super) server_files: Vec<PathBuf>,
    /// The indexes of the files that are stylesheets.
    pub(super) stylesheets: Vec<usize>,
    /// The repository of each path that was asked for, or what stands for it.
    pub roots: Vec<PathBuf>,
    /// The files and folders that the filter left out.
    excluded: Vec<String>,
    /// The files and folders that were asked for, and could not be read.
    pub unreadable: Vec<Error>,
    /// A line for each file that is not read on purpose, and that is no [`Skip`].
    warnings: Vec<String>,
    /// The token files in the folders that were asked for, which are not read.
    pub token_files: Vec<PathBuf>,
}

/// The files to read, by their absolute paths.
type Requests = IndexMap<PathBuf, Request>;

/// What naming a file does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Naming {
    /// It is read, even if it is a test or built.
    Forces,
    /// It is treated as a walk would treat it.
    ChangesNothing,
}

impl Project {
    /// After the walk, `generated` gives files that define things although git may ignore them.
    pub fn read(
        paths: &[PathBuf],
        naming: Naming,
        filter: &impl Filter,
        generated: impl FnOnce() -> Vec<PathBuf>,
    ) -> Result<Self> {
        let mut project = Self::default();
        let mut requests = Requests::new();
        let mut everything = IndexMap::new();
        for path in paths {
            let metadata =
                std::fs::metadata(path).map_err(|error| Error::io("read", path, &error))?;
            let real = absolute(path);
            let root = discover::project_root(path, files::current_folder());
            if metadata.is_dir() {
                let found = project.ask_for_folder(path, &root, filter, &mut requests);
                if let Some(found) = found.filter(|_| real == root) {
                    everything.insert(root.clone(), found);
                }
            } else if naming == Naming::Forces {
                project.ask_for_file(path, Purpose::Named, &mut requests);
            } else if is_excluded(path, &root, filter) {
                project.excluded.push(files::display(path));
            } else {
                project.ask_for_file(path, purpose_of(&real, &root, 0), &mut requests);
            }
            everything
                .entry(root)
                .or_insert_with_key(|root| walk(root, &Excludes::default()).files);
        }

        Ok(project.with_definitions(requests, &everything, &generated()))
    }

    /// What the files under `root` define. None of them is asked for until it is [`put`](Self::put).
    pub fn around(root: &Path, generated: &[PathBuf]) -> Self {
        let everything =
            IndexMap::from([(root.to_owned(), walk(root, &Excludes::default()).files)]);
        Self::default().with_definitions(Requests::new(), &everything, generated)
    }

    /// Asks for the file at `path` under `root`, with this text.
    pub fn put(&mut self, root: &Path, path: &Path, text: &str, naming: Naming) {
        let index = self.files.iter().position(|file| file.path == path);
        let is_current =
            |index: usize| self.files[index].is_wanted() && &*self.files[index].text == text;
        // A config may have any name.
        let language = index
            .map(|index| self.files[index].language)
            .or(Language::of(path));
        let Some(language) = language.filter(|_| !index.is_some_and(is_current)) else {
            return;
        };

        let purpose = match naming {
            Naming::Forces => Purpose::Named,
            Naming::ChangesNothing => purpose_of(path, root, 0),
        };
        let request = Request {
            name: files::display(&files::relative_to_cwd(path)),
            path: path.to_owned(),
            language,
            purpose,
        };
        let source = files::Source {
            text: text.to_owned(),
            ..Default::default()
        };
        let file = File::new(&request, source, purpose);
        match index {
            Some(index) => self.files[index] = file,
            None => {
                let owns = |folder| {
                    self.packages
                        .iter()
                        .position(|package| package.folder == folder)
                };
                self.owners
                    .push(path.ancestors().find_map(owns).unwrap_or_default());
                self.stylesheets
                    .extend(language.is_stylesheet().then_some(self.files.len()));
                self.files.push(file);
            }
        }
    }

    /// `everything` has each root's files.
    fn with_definitions(
        mut self,
        mut requests: Requests,
        everything: &IndexMap<PathBuf, Vec<PathBuf>>,
        generated: &[PathBuf],
    ) -> Self {
        let generated = generated
            .iter()
            .filter(|path| path.is_file())
            .map(|path| (Path::new(""), absolute(path)));
        let in_roots = everything
            .iter()
            .flat_map(|(root, files)| files.iter().map(move |file| (&**root, file.clone())));
        let mut packages = Vec::new();
        for (root, path) in in_roots.chain(generated) {
            if path.ends_with("package.json") {
                packages.push(Package::read(&path));
            } else if language::is_server_code(&path) {
                self.server_files.push(path);
            } else if purpose_of(&path, root, 0) != Purpose::Skipped(Skip::MockUp)
                && let Some(language) = Language::of(&path)
            {
                let name = path
                    .file_name()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .into_owned();
                ask(&mut requests, name, path, language, Purpose::Definitions);
            }
        }

        self.roots = everything.keys().cloned().collect();
        let mut files = self.read_all(requests);
        companions::read_configs(&mut files);
        companions::mark_dark_stylesheets(&mut files);
        self.with(files, packages)
    }

    fn with(self, files: Vec<File>, found: Vec<Package>) -> Self {
        let packages: Vec<_> = std::iter::once(Package::default()).chain(found).collect();
        let by_folder: HashMap<&Path, usize> = packages
            .iter()
            .map(|package| &*package.folder)
            .zip(0..)
            .collect();
        let owner = |file: &File| {
            file.path
                .ancestors()
                .find_map(|folder| by_folder.get(folder).copied())
        };
        Self {
            owners: files
                .iter()
                .map(|file| owner(file).unwrap_or_default())
                .collect(),
            stylesheets: (0..files.len())
                .filter(|&index| files[index].language.is_stylesheet())
                .collect(),
            files,
            packages,
            ..self
        }
    }

    /// Gives every file of the folder by its absolute path, unless the filter left some out.
    fn ask_for_folder(
        &mut self,
        folder: &Path,
        root: &Path,
        filter: &impl Filter,
        requests: &mut Requests,
    ) -> Option<Vec<PathBuf>> {
        let (walk, real) = (walk(folder, filter), absolute(folder));
        // Naming a folder such as `dist` checks it.
        let trusted = real.strip_prefix(root).map_or(0, |own| own.iter().count());
        let is_code = |path: &&PathBuf| path.is_dir() || Language::of(path).is_some();
        self.excluded.extend(
            walk.excluded
                .iter()
                .filter(is_code)
                .map(|path| files::display(path)),
        );
        self.unreadable.extend(walk.errors);
        for link in walk.bad_links {
            self.note_stray_link(&link, folder);
        }
        let found = walk.files.iter().map(|file| {
            let inside = file.strip_prefix(folder).unwrap_or(file);
            let path = real.join(inside);
            let purpose = purpose_of(&path, root, trusted);
            if let Some(language) = Language::of(file) {
                ask(
                    requests,
                    files::display(file),
                    path.clone(),
                    language,
                    purpose,
                );
            } else if is_token_file(file) {
                self.token_files.push(file.clone());
            }
            path
        });
        Some(found.collect()).filter(|_| walk.excluded.is_empty())
    }

    fn note_stray_link(&mut self, link: &Path, folder: &Path) {
        let is_skipped = Skip::of_folders(link.strip_prefix(folder).unwrap_or(link), 0).is_some();
        if is_skipped || Language::of(link).is_none_or(|own| own == Language::Other) {
            return;
        }
        let name = files::display(link);
        if link.exists() {
            self.warnings.push(format!(
                "skipped {name}, a link out of the folder; name it to check it"
            ));
        } else {
            let message = format!("cannot read {name}: it is a link to nothing");
            self.unreadable.push(Error::new(message));
        }
    }

    fn ask_for_file(&mut self, path: &Path, purpose: Purpose, requests: &mut Requests) {
        let is_json = path
            .extension()
            .is_some_and(|extension| extension == "json");
        let is_a_config = is_json && purpose == Purpose::Named;
        match Language::of(path).or(is_a_config.then_some(Language::TailwindConfig)) {
            None => self.warnings.push(format!(
                "{} is not a stylesheet, markup or script",
                path.display()
            )),
            Some(language) => ask(
                requests,
                files::display(path),
                absolute(path),
                language,
                purpose,
            ),
        }
    }

    fn read_all(&mut self, requests: Requests) -> Vec<File> {
        let requests: Vec<_> = requests.into_values().collect();
        let read = || requests.par_iter().map(File::read).collect::<Vec<_>>();
        let pool = rayon::ThreadPoolBuilder::new()
            .stack_size(STACK_BYTES)
            .build();
        let results = pool.map_or_else(|_| read(), |pool| pool.install(read));

        let mut files = Vec::with_capacity(results.len());
        for (request, result) in requests.iter().zip(results) {
            match result {
                Ok(file) => files.push(file),
                Err(_) if request.purpose == Purpose::Definitions => {}
                Err(error) => self.unreadable.push(error),
            }
        }
        files
    }

    /// Whether what a file loads and declares reaches other files.
    pub fn is_shared(&self, file: usize) -> bool {
        let root = self.roots.first().filter(|_| self.owners[file] == 0);
        self.files[file].is_shared(root.unwrap_or(&self.package_of(file).folder))
    }

    pub fn package_of(&self, file: usize) -> &Package {
        &self.packages[self.owners[file]]
    }
}

/// `trusted` is how many folders under `root` were named.
fn purpose_of(path: &Path, root: &Path, trusted: usize) -> Purpose {
    let inside = path.strip_prefix(root).unwrap_or(path);
    Skip::of_folders(inside, trusted).map_or(Purpose::Met, Purpose::Skipped)
}

/// Whether a walk of `root` would leave `file` out.
fn is_excluded(file: &Path, root: &Path, filter: &impl Filter) -> bool {
    let real = absolute(file);
    let mut paths = real.ancestors().take_while(|path| *path != root);
    paths.any(|path| filter.excludes(path, path != real))
}

/// Of two requests for one file, the one that checks it wins, whichever comes first.
fn ask(requests: &mut Requests, name: String, path: PathBuf, language: Language, purpose: Purpose) {
    let request = requests.entry(path).or_insert_with_key(|path| Request {
        name,
        path: path.clone(),
        language,
        purpose,
    });
    if purpose == Purpose::Named || purpose == Purpose::Met && request.purpose != Purpose::Named {
        request.purpose = purpose;
    }
}

fn is_token_file(path: &Path) -> bool {
    ["tokens.json", ".tokens"]
        .iter()
        .any(|end| path.to_string_lossy().ends_with(end))
}

impl Project {
    pub fn of_files(files: Vec<File>) -> Self {
        Self::default().with(files, Vec::new())
    }

    /// A project of files that are not on disk, each with its name.
    pub fn of_texts(texts: &[(&str, &str)]) -> Self {
        let file = |&(name, text): &(&str, &str)| {
            let request = Request {
                name: name.to_owned(),
                path: name.into(),
                language: Language::of(Path::new(name)).unwrap(),
                purpose: Purpose::Met,
            };
            let source = files::Source {
                text: text.to_owned(),
                ..Default::default()
            };
            File::new(&request, source, request.purpose)
        };
        Self::of_files(texts.iter().map(file).collect())
    }
}
