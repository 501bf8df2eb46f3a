//! A check of a workspace's code, as the command line and the servers all run it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;

use super::baseline::Baselines;
use super::{Checked, Designs, Mapping, notes};
use crate::base::error::Result;
use crate::project::config::Config;
use crate::project::documents::Documents;
use crate::project::files;
use crate::project::workspace::{Job, Workspace};
use crate::scan::project::{Naming, Project};
use crate::scan::themes::Themes;
use crate::tokens::Design;

/// Reads the code at `paths`, or without any the workspace's. Also gives the paths that it read.
pub(crate) fn read_code(
    workspace: &Workspace,
    paths: &[PathBuf],
) -> Result<(Project, Vec<PathBuf>)> {
    let scope = workspace.scope(Job::Check, !paths.is_empty());
    let paths = if paths.is_empty() {
        default_paths(workspace)?
    } else {
        paths.to_vec()
    };
    for path in paths.iter().filter(|path| path.is_file()) {
        workspace.config_of(path)?;
    }
    let project = Project::read(&paths, Naming::ChangesNothing, &scope, || {
        workspace.outputs()
    })?;
    Ok((project, paths))
}

/// The root. Where its configuration has `paths`, those and what the others under the root ask for.
fn default_paths(workspace: &Workspace) -> Result<Vec<PathBuf>> {
    if workspace.config()?.check_paths.is_empty() {
        return Ok(vec![files::relative_to_cwd(&workspace.root)]);
    }
    let mut paths = Vec::new();
    for config in workspace.all_configs(&workspace.scope(Job::Check, false))? {
        match config.folder().filter(|_| config.check_paths.is_empty()) {
            Some(folder) => paths.push(files::relative_to_cwd(&folder)),
            None => paths.extend_from_slice(&config.check_paths),
        }
    }
    Ok(paths)
}

/// The source files that were asked about, each with its theme, its design and its configuration.
pub(crate) struct Code<'a> {
    pub themes: Themes<'a>,
    pub designs: Designs,
    /// By a file's index.
    configs: HashMap<usize, Arc<Config>>,
    baselines: Option<&'a Baselines>,
}

impl<'a> Code<'a> {
    /// Every file follows the `named` design, if there is one.
    pub fn new(
        project: &'a Project,
        workspace: &Workspace,
        named: Option<(&Path, Design)>,
        baselines: Option<&'a Baselines>,
        documents: &Documents,
    ) -> Result<Self> {
        let themes = Themes::new(project);
        let configs = themes
            .wanted()
            .map(|(index, file)| Ok((index, workspace.config_of(&file.path)?)));
        Ok(Self {
            configs: configs.collect::<Result<_>>()?,
            designs: Designs::find(&themes, named, workspace, documents)?,
            themes,
            baselines,
        })
    }

    /// Every finding, whatever the baselines record.
    pub fn check_all(&self) -> Vec<Checked<'a>> {
        self.run(&[])
    }

    /// The same, with an edit for each use of a mapping's value.
    pub fn map(&self, mappings: &[Mapping]) -> Result<Vec<Checked<'a>>> {
        mappings
            .iter()
            .try_for_each(|own| own.validate(&self.designs.all))?;
        Ok(self.run(mappings))
    }

    fn run(&self, mappings: &[Mapping]) -> Vec<Checked<'a>> {
        let configs = &self.configs;
        super::run(&self.themes, &self.designs, mappings, |index| {
            &configs[&index].settings
        })
    }

    /// The findings that no baseline records. One that cannot be read records none.
    pub fn check(&self) -> Vec<Checked<'a>> {
        let mut checked = self.check_all();
        if let Some(baselines) = self.baselines {
            let _ = baselines.apply(&mut checked, &[]);
        }
        checked
    }

    pub fn notes(&self, checked: &[Checked<'_>]) -> Vec<String> {
        notes::notes(&self.themes, &self.designs, checked)
    }
}
