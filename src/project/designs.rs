//! Which of the files under some paths are designs.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::discover::{self, absolute};
use super::files;
use super::walk::walk;
use super::workspace::{Job, Workspace};
use crate::base::error::{Error, Result};
use crate::tokens::{Design, Origin};

/// How a file was found, which decides how clearly it must be a design.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Discovery {
    Named,
    /// A file called `design.md`, found in a folder.
    DesignMd,
    /// Other Markdown found in a folder, which counts if its front matter has tokens.
    OtherMarkdown,
    /// The same in a folder without a `design.md`, where tokens in prose count too.
    OtherInCollection,
}

pub(crate) type Candidate = (PathBuf, Discovery);

impl Discovery {
    pub fn accepts(self, design: &Design) -> bool {
        match self {
            Self::Named => true,
            Self::DesignMd => design.is_design(),
            Self::OtherMarkdown => design.origin == Origin::FrontMatter,
            Self::OtherInCollection => design.stands_alone(),
        }
    }
}

/// The files that could be designs, each once, and what could not be walked.
pub(crate) fn gather(paths: &[PathBuf], workspace: &Workspace) -> (Vec<Candidate>, Vec<Error>) {
    let (mut candidates, mut errors) = (Vec::new(), Vec::new());
    for path in paths {
        if path.is_dir() {
            let walk = walk(path, &workspace.scope(Job::Lint, true));
            let has_design = walk
                .files
                .iter()
                .any(|file| discover::is_named_design(file));
            errors.extend(walk.design_errors(path));
            candidates.extend(in_folder(walk.files, has_design));
        } else {
            candidates.push((path.clone(), Discovery::Named));
        }
    }

    let mut seen = HashSet::new();
    candidates.retain(|(path, _)| seen.insert(files::display(path)));
    (candidates, errors)
}

/// The same for the whole workspace: the nearest design, those under the root, and those that a
/// configuration names.
pub(crate) fn gather_all(workspace: &Workspace) -> Result<(Vec<Candidate>, Vec<Error>)> {
    let nearest = workspace.default_design();
    let root = files::relative_to_cwd(&workspace.root);
    let mut walk = walk(&root, &workspace.scope(Job::Lint, false));

    let mut candidates = Vec::from_iter(nearest.clone().map(|path| (path, Discovery::DesignMd)));
    for config in workspace.configs_in_use()? {
        let exported = config.exports.iter().flat_map(|target| &target.design);
        for path in exported.chain(&config.check_design) {
            let path = discover::design_at(path)?;
            let real = absolute(&path);
            if real.starts_with(&workspace.root) && !config.lint_excludes.covers(&real) {
                candidates.push((path, Discovery::Named));
            }
        }
    }
    // The nearest design is read wherever its link leads.
    let mut seen = HashSet::new();
    candidates.retain(|(path, _)| seen.insert(absolute(path)));
    walk.bad_links
        .retain(|link| !seen.contains(&absolute(link)));
    let errors = walk.design_errors(&root);
    let under_root = in_folder(walk.files, true);
    candidates.extend(under_root.filter(|(path, _)| seen.insert(absolute(path))));

    // If the nearest DESIGN.md is the only one, it is linted even without tokens.
    if let [(_, discovery), others @ ..] = &mut candidates[..]
        && nearest.is_ok()
        && others
            .iter()
            .all(|(_, other)| *other == Discovery::OtherMarkdown)
    {
        *discovery = Discovery::Named;
    }
    Ok((candidates, errors))
}

pub(super) fn in_folder(files: Vec<PathBuf>, has_design: bool) -> impl Iterator<Item = Candidate> {
    let other_markdown = if has_design {
        Discovery::OtherMarkdown
    } else {
        Discovery::OtherInCollection
    };
    let discovery = move |file: &Path| {
        if discover::is_named_design(file) {
            Some(Discovery::DesignMd)
        } else {
            discover::could_be_standalone_design(file).then_some(other_markdown)
        }
    };
    files
        .into_iter()
        .filter_map(move |file| discovery(&file).map(|discovery| (file, discovery)))
}
