//! Which theme each of a project's files gets.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::files::{File, Purpose};
use super::layer::Layer;
use super::links::{self, Links};
use super::names::Names;
use super::packages::Package;
use super::project::Project;
use super::skip::Skip;
use super::theme::{Loader, Theme};
use super::{Declaration, Language};

/// The themes of all of a project's files.
pub(crate) struct Themes<'a> {
    pub project: &'a Project,
    pub links: Links<'a>,
    /// For each package, the files whose styles reach all of it, some of which may be another's.
    shared: Vec<Vec<usize>>,
    packages: Vec<Layer<'a>>,
    related: Vec<HashSet<usize>>,
    /// For each package, what it and the related ones define.
    surroundings: Vec<OnceLock<(Layer<'a>, Names<'a>)>>,
    /// By the index of the file.
    pages: HashMap<usize, Layer<'a>>,
    /// Each `@source` folder, with the package whose Tailwind builds it.
    sources: Vec<(PathBuf, usize)>,
    /// The stylesheets that some code is known to load.
    loaded: OnceLock<HashSet<&'a Path>>,
}

impl<'a> Themes<'a> {
    pub fn new(project: &'a Project) -> Self {
        let Project {
            files,
            owners,
            packages,
            ..
        } = project;
        let links = Links::new(project);
        let mut shared = vec![Vec::new(); packages.len()];
        let (mut pages, mut sources) = (HashMap::default(), Vec::new());
        for (index, file) in files.iter().enumerate() {
            let owner = owners[index];
            if project.is_shared(index) && file.purpose != Purpose::Skipped(Skip::MockUp) {
                shared[owner].push(index);
            }
            if file.is_wanted() && (file.is_page() || !project.is_shared(index)) {
                pages.insert(index, Layer::new(&[file], &Package::default(), project));
            }
            for source in &file.scan.tailwind.sources {
                let folder = source.split(['*', '{']).next().unwrap_or(source);
                sources.push((links::resolve(&file.path, folder), owner));
            }
        }
        if packages.len() > 1 {
            for (owner, own) in shared.iter_mut().enumerate() {
                let mut imported = Vec::from_iter(links.imported_by(own.iter().copied()));
                imported.retain(|&index| owners[index] != owner);
                imported.sort_unstable();
                own.append(&mut imported);
            }
        }

        let layers = shared.iter().zip(packages).map(|(own, package)| {
            Layer::new(
                &Vec::from_iter(own.iter().map(|&index| &files[index])),
                package,
                project,
            )
        });
        Self {
            project,
            packages: layers.collect(),
            related: links.related_packages(),
            surroundings: packages.iter().map(|_| OnceLock::new()).collect(),
            loaded: OnceLock::new(),
            links,
            shared,
            pages,
            sources,
        }
    }

    fn surroundings(&self, package: usize) -> &(Layer<'a>, Names<'a>) {
        self.surroundings[package].get_or_init(|| {
            let Project {
                files,
                owners,
                packages,
                ..
            } = self.project;
            let mut related = Vec::from_iter(self.related[package].iter().copied());
            related.extend(self.shared[package].iter().map(|&index| owners[index]));
            related.sort_unstable();
            related.dedup();

            let loaded = related.iter().flat_map(|&own| {
                let shared = self.shared[own].iter().map(|&index| &files[index]);
                shared.filter(move |file| {
                    self.packages[own].loads_config || file.language != Language::TailwindConfig
                })
            });
            let layer = Layer::new(&Vec::from_iter(loaded), &Package::default(), self.project);
            let reached = files.iter().zip(owners).filter(|(file, owner)| {
                related.binary_search(owner).is_ok()
                    && file.purpose != Purpose::Skipped(Skip::MockUp)
            });
            let reached = reached.map(|(file, _)| file).collect();
            let packages: Vec<_> = related.iter().map(|&own| &packages[own]).collect();
            (layer, Names::new(self.project, reached, &packages))
        })
    }

    pub fn of(&self, index: usize) -> Theme<'_> {
        let (owner, path) = (self.project.owners[index], &self.project.files[index].path);
        // A library's classes are built by the app that names it in `@source`.
        let mut apps = self
            .sources
            .iter()
            .filter(|(folder, app)| *app != owner && path.starts_with(folder));
        let app = apps
            .next()
            .filter(|_| self.packages[owner].entries.is_empty());
        let app = app.map(|&(_, app)| app);
        let packages = app
            .into_iter()
            .chain([owner])
            .map(|own| &self.packages[own]);
        let own = self.pages.get(&index).into_iter().chain(packages);
        let (layer, names) = self.surroundings(app.unwrap_or(owner));
        Theme {
            names,
            loader: self,
            package: self.project.package_of(index),
            builder: own.clone().find(|layer| layer.tailwind.is_some()),
            layers: own.chain([layer]).collect(),
        }
    }

    /// The files that were asked for, with their indexes, but for configs that nothing loads.
    pub fn wanted(&self) -> impl Iterator<Item = (usize, &'a File)> {
        let files = self.project.files.iter().enumerate();
        files.filter(|&(index, file)| file.is_wanted() && !self.is_unloaded(index))
    }

    /// What the wanted files declare for the whole page, each with its file and that file's theme.
    pub fn globals(&self) -> impl Iterator<Item = (&'a File, &'a Declaration, Theme<'_>)> {
        self.wanted().flat_map(move |(index, file)| {
            let all = file.scan.declarations.iter();
            let global = all.filter(|each| each.scope.is_global());
            global.map(move |each| (file, each, self.of(index)))
        })
    }

    fn is_unloaded(&self, index: usize) -> bool {
        let file = &self.project.files[index];
        let package = &self.packages[self.project.owners[index]];
        file.language == Language::TailwindConfig
            && file.purpose == Purpose::Met
            && !package.loads_config
    }

    pub fn unloaded_configs(&self) -> impl Iterator<Item = String> {
        let unloaded = (0..self.project.files.len()).filter(|&index| self.is_unloaded(index));
        unloaded.map(|index| {
            let name = &self.project.files[index].name;
            format!("{name} is passed over, as Tailwind 4 loads a config only through `@config`")
        })
    }

    /// What keeps anyone from knowing which names exist for the files that were asked for.
    pub fn unknowns(&self) -> IndexSet<String> {
        let unknown = |(index, _)| {
            let theme = self.of(index);
            let is_computed = theme
                .builder
                .is_some_and(|layer| layer.computed.iter().any(|name| name.ends_with('…')));
            theme
                .unread()
                .map(str::to_owned)
                .or(is_computed.then(|| "a part of the Tailwind theme".to_owned()))
        };
        self.wanted().filter_map(unknown).collect()
    }
}

impl Loader for Themes<'_> {
    fn is_loaded(&self, stylesheet: &File) -> bool {
        let find = || {
            let files = &self.project.files;
            let is_an_entry = |&index: &usize| {
                !files[index].language.is_stylesheet()
                    || files[index].scan.tailwind.version.is_some()
            };
            let entries = self.shared.iter().flatten().copied().filter(is_an_entry);
            let imported = self.links.imported_by(entries.clone());
            entries
                .chain(imported)
                .map(|index| &*files[index].path)
                .collect()
        };
        self.loaded.get_or_init(find).contains(&*stylesheet.path)
    }
}
