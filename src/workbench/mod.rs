//! A project that is kept open, for the questions of editors and coding agents.

pub(crate) mod completion;
pub(crate) mod description;
pub(crate) mod edit;
pub(crate) mod rename;
mod rename_code;
mod rename_left;
mod rename_spelling;
pub(crate) mod search;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;

use crate::base::error::{Error, Result};
use crate::check::baseline::Baselines;
use crate::check::{Code, all_rules};
use crate::lint::fix::Linted;
use crate::project::config::Config;
use crate::project::designs::Discovery;
use crate::project::discover::{self, absolute};
use crate::project::documents::Documents;
use crate::project::extends;
use crate::project::files::{self, Source, Stamp};
use crate::project::workspace::Workspace;
use crate::scan::Language;
use crate::scan::project::{Naming, Project};
use crate::tokens::Design;

pub(crate) struct Workbench {
    pub workspace: Workspace,
    /// The repository, or whatever else holds all of the project's code.
    pub root: PathBuf,
    pub config: Arc<Config>,
    baselines: Baselines,
    /// Why the configuration, its design or the baseline could not be loaded.
    pub problems: Vec<Error>,
    /// Read when the first source file is asked about.
    project: Option<Project>,
    /// The files and folders that any answer so far depends on.
    inputs: HashMap<PathBuf, Stamp>,
}

/// Turns a panic into an error, so that one request cannot end a server.
pub(crate) fn catch_panic<T>(job: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|_| {
        Err(Error::new(
            "designmd met a fault of its own; its standard error has the details",
        ))
    })
}

impl Workbench {
    /// `working_dir` is where a command would be run. `named_config` replaces the nearest
    /// `designmd.toml`.
    pub fn open(working_dir: &Path, named_config: Option<&Path>) -> Self {
        let workspace = Workspace::new(working_dir, named_config, all_rules());
        let mut inputs = HashMap::default();
        let folders = workspace.folders_above(&workspace.root);
        track(
            &mut inputs,
            folders.map(|folder| folder.join(discover::BASELINE)),
        );
        track(&mut inputs, workspace.config_places(&workspace.root));

        let config = workspace.config().unwrap_or_default();
        let baselines = Baselines::new(&workspace);
        let mut problems = workspace.drop_broken_configs();
        problems.extend(baselines.validate().err());
        let named = config.check_design.as_deref().map(discover::design_at);
        problems.extend(named.and_then(|path| path.and_then(|path| Source::read(&path)).err()));
        track(&mut inputs, config.check_design.clone());
        Self {
            root: discover::project_root(working_dir, &workspace.root),
            workspace,
            config,
            baselines,
            problems,
            project: None,
            inputs,
        }
    }

    pub fn is_stale(&self) -> bool {
        self.inputs
            .iter()
            .any(|(path, stamp)| Stamp::of(path) != *stamp)
    }

    /// Drops what it has read of the source files, and with that any unsaved text.
    pub fn forget_code(&mut self) {
        self.project = None;
    }

    /// `None` for a file that `lint` would pass over in its folder.
    pub fn lint(&mut self, path: &Path, documents: &Documents) -> Option<Linted> {
        let design = self.design(path, documents)?;
        Some(Linted::new(design, &self.config.settings))
    }

    pub fn design(&mut self, path: &Path, documents: &Documents) -> Option<Design> {
        let is_configured = self
            .config
            .check_design
            .as_deref()
            .is_some_and(|named| absolute(named) == path);
        let discovery = match () {
            () if is_configured => Discovery::Named,
            () if self.config.lint_excludes.covers(path) => return None,
            () if discover::is_named_design(path) => Discovery::DesignMd,
            () if discover::could_be_standalone_design(path) => Discovery::OtherMarkdown,
            () => return None,
        };
        let design = documents.design(&files::relative_to_cwd(path)).ok()?;
        track(&mut self.inputs, extends::parents_of(&design));
        // A DESIGN.md that is being started has front matter before it has tokens.
        let is_begun = discovery == Discovery::DesignMd && design.layout.yaml.is_some();
        (is_begun || discovery.accepts(&design)).then_some(design)
    }

    /// Those of `paths` that `check` would read and has a design for.
    pub fn checkable<'p>(&mut self, paths: impl IntoIterator<Item = &'p Path>) -> Vec<&'p Path> {
        let mut paths: Vec<_> = paths
            .into_iter()
            .filter(|path| Language::of(path).is_some())
            .collect();
        paths.retain(|path| {
            let folders = path
                .ancestors()
                .skip(1)
                .take_while(|folder| folder.starts_with(&self.root));
            let hidden = |folder: &Path| discover::DESIGN_FOLDERS.map(|name| folder.join(name));
            track(
                &mut self.inputs,
                folders.flat_map(|folder| hidden(folder).into_iter().chain([folder.to_owned()])),
            );
            self.is_in_scope(path) && self.has_a_design(path)
        });
        // A walk has left out what git ignores.
        paths.retain(|path| {
            !path.exists() || self.project().files.iter().any(|file| file.path == *path)
        });
        paths
    }

    fn is_in_scope(&self, path: &Path) -> bool {
        self.config.is_in_check_paths(path) && !self.config.check_excludes.covers(path)
    }

    /// Asked before the project is read, as most projects that an editor opens have none.
    fn has_a_design(&self, path: &Path) -> bool {
        let mut folders = path
            .ancestors()
            .take_while(|folder| folder.starts_with(&self.root));
        self.config.check_design.is_some()
            || folders.any(|folder| discover::design_of(folder).is_some())
            || self.workspace.default_design().is_ok()
    }

    fn project(&mut self) -> &mut Project {
        self.project
            .get_or_insert_with(|| Project::around(&self.root, &self.workspace.outputs()))
    }

    /// Tracks every source file that was read, for `is_stale`. A one-shot caller can skip this.
    pub fn track_code_files(&mut self) {
        let Some(project) = &self.project else { return };
        let packages = project
            .packages
            .iter()
            .skip(1)
            .map(|package| package.folder.join("package.json"));
        let files = project.files.iter().flat_map(|file| {
            file.path
                .ancestors()
                .take_while(|path| path.starts_with(&self.root))
        });
        let new = files
            .filter(|path| !self.inputs.contains_key(*path))
            .map(Path::to_owned);
        let new: Vec<_> = new.chain(packages).collect();
        track(&mut self.inputs, new);
    }

    /// Answers a question about these files, in the text that `documents` has for them.
    pub fn with_code<T>(
        &mut self,
        paths: &[&Path],
        naming: Naming,
        documents: &Documents,
        ask: impl FnOnce(&Code<'_>) -> T,
    ) -> Result<T> {
        let root = self.root.clone();
        for path in paths {
            self.project()
                .put(&root, path, &documents.text(path)?, naming);
        }
        let project = std::mem::take(self.project());
        let answer = self.with_project(&project, documents, ask);
        self.project = Some(project);
        answer
    }

    /// The same about the files that `project` was asked for.
    pub fn with_project<T>(
        &mut self,
        project: &Project,
        documents: &Documents,
        ask: impl FnOnce(&Code<'_>) -> T,
    ) -> Result<T> {
        let code = Code::new(
            project,
            &self.workspace,
            None,
            Some(&self.baselines),
            documents,
        )?;
        for design in &code.designs.all {
            track(
                &mut self.inputs,
                extends::parents_of(design).chain([design.file_name.clone().into()]),
            );
        }
        Ok(ask(&code))
    }
}

fn track(inputs: &mut HashMap<PathBuf, Stamp>, paths: impl IntoIterator<Item = PathBuf>) {
    for path in paths {
        let path = std::path::absolute(&path).unwrap_or(path);
        inputs
            .entry(path)
            .or_insert_with_key(|path| Stamp::of(path));
    }
}
