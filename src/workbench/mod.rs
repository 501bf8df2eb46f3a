//! A project that is kept open, for the questions of editors and coding agents.

pub(crate) mod completion;
pub(crate) mod description;
pub(crate) mod family;
pub(crate) mod search;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use foldhash::HashMap;

use crate::base::error::{Error, Result};
use crate::check::baseline::Baseline;
use crate::check::{self, Checked, Designs, all_rules};
use crate::lint::fix::Linted;
use crate::project::config::{self, Config};
use crate::project::designs::Reason;
use crate::project::discover::{self, absolute};
use crate::project::documents::Documents;
use crate::project::extends;
use crate::project::files::{self, Stamp};
use crate::scan::Language;
use crate::scan::project::Project;
use crate::scan::theme::Themes;
use crate::tokens::Design;

pub(crate) struct Workbench {
    /// Where a command would be run. The configuration's paths are from there.
    home: PathBuf,
    pub root: PathBuf,
    pub config: Config,
    baseline: Option<Baseline>,
    /// Why the configuration or the baseline is being done without.
    pub problems: Vec<Error>,
    /// Read when the first source file is asked about.
    project: Option<Project>,
    /// The files and folders that any answer so far depends on.
    inputs: HashMap<PathBuf, Stamp>,
}

/// The source files that were asked about, each with its theme and its design.
pub(crate) struct Code<'a> {
    pub themes: &'a Themes<'a>,
    pub designs: &'a Designs,
    config: &'a Config,
    baseline: Option<&'a Baseline>,
}

impl<'a> Code<'a> {
    pub fn notes(&self, checked: &[Checked<'_>]) -> Vec<String> {
        check::notes(self.themes, self.designs, checked)
    }

    /// The findings that the baseline does not record.
    pub fn check(&self) -> Vec<Checked<'a>> {
        let mut checked = check::run(self.themes, self.designs, &self.config.settings);
        if let Some(baseline) = self.baseline {
            baseline.clone().apply(&mut checked, &[]);
        }
        checked
    }
}

/// Runs one job of a server, which must outlive a fault in any.
pub(crate) fn survive<T>(job: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|_| {
        Err(Error::new(
            "designmd met a fault of its own; its standard error has the details",
        ))
    })
}

impl Workbench {
    /// `named_config` is absolute, and replaces the nearest `designmd.toml`.
    pub fn open(home: &Path, named_config: Option<&Path>) -> Result<Self> {
        enter(home)?;
        let mut problems = Vec::new();
        let mut inputs = HashMap::default();
        let baselines = discover::folders_upward()
            .into_iter()
            .map(|folder| folder.join(discover::BASELINE));
        note(
            &mut inputs,
            config::places(named_config).into_iter().chain(baselines),
        );

        let config = Config::load(named_config, &all_rules()).map_err(|error| problems.push(error));
        let baseline = Baseline::find().map_err(|error| problems.push(error));
        Ok(Self {
            home: home.to_owned(),
            root: discover::project_root(home),
            config: config.unwrap_or_default(),
            baseline: baseline.ok(),
            problems,
            project: None,
            inputs,
        })
    }

    /// Makes its folder the current one again, after another's was.
    pub fn resume(&self) -> Result<()> {
        enter(&self.home)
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
        let reason = match () {
            () if is_configured => Reason::Named,
            () if self.config.lint_excludes.covers(path) => return None,
            () if discover::is_named_design(path) => Reason::Met,
            () if discover::could_be_lone_design(path) => Reason::Lone,
            () => return None,
        };
        let design = documents.design(&files::from_here(path)).ok()?;
        note(&mut self.inputs, extends::parents_of(&design));
        // A DESIGN.md that is being started has front matter before it has tokens.
        let is_begun = reason == Reason::Met && design.layout.yaml.is_some();
        (is_begun || reason.admits(&design)).then_some(design)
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
            note(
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
        let Config {
            check_paths,
            check_excludes,
            ..
        } = &self.config;
        let is_asked_for = check_paths.is_empty()
            || check_paths
                .iter()
                .any(|own| path.starts_with(absolute(own)));
        is_asked_for && !check_excludes.covers(path)
    }

    /// Asked before the project is read, as most projects that an editor opens have none.
    fn has_a_design(&self, path: &Path) -> bool {
        let mut folders = path
            .ancestors()
            .take_while(|folder| folder.starts_with(&self.root));
        self.config.check_design.is_some()
            || folders.any(|folder| discover::design_of(folder).is_some())
            || discover::default_design().is_ok()
    }

    fn project(&mut self) -> &mut Project {
        self.project
            .get_or_insert_with(|| Project::around(&self.root, &self.config.outputs()))
    }

    /// Starts to notice changes in the files that only define things. A single answer can do without.
    pub fn follow_code(&mut self) {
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
        note(&mut self.inputs, new);
    }

    /// Answers a question about these files, in the text that `documents` has for them.
    pub fn with_code<T>(
        &mut self,
        paths: &[&Path],
        are_named: bool,
        documents: &Documents,
        ask: impl FnOnce(&Code<'_>) -> T,
    ) -> Result<T> {
        let root = self.root.clone();
        for path in paths {
            self.project()
                .put(&root, path, &documents.text(path)?, are_named);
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
        let themes = Themes::new(project);
        let named = self
            .config
            .check_design
            .as_deref()
            .map(|path| discover::design_at(Some(path)))
            .transpose()?;
        note(&mut self.inputs, named.clone());
        let named = named
            .as_deref()
            .map(|path| documents.design(path).map(|design| (path, design)));
        let designs = Designs::find(&themes, named.transpose()?, documents)?;
        for design in &designs.all {
            note(
                &mut self.inputs,
                extends::parents_of(design).chain([design.file_name.clone().into()]),
            );
        }
        Ok(ask(&Code {
            themes: &themes,
            designs: &designs,
            config: &self.config,
            baseline: self.baseline.as_ref(),
        }))
    }
}

fn enter(folder: &Path) -> Result<()> {
    std::env::set_current_dir(folder).map_err(|error| Error::io("enter", folder, &error))
}

fn note(inputs: &mut HashMap<PathBuf, Stamp>, paths: impl IntoIterator<Item = PathBuf>) {
    for path in paths {
        let path = std::path::absolute(&path).unwrap_or(path);
        inputs
            .entry(path)
            .or_insert_with_key(|path| Stamp::of(path));
    }
}
