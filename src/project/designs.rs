//! Which of the files under some paths are designs.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::discover::{self, Excludes};
use super::files;
use crate::base::error::{Error, Result};
use crate::tokens::{Design, Origin};

/// Why a file is being looked at.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    Named,
    /// A `design.md` met in a folder.
    Met,
    /// Other Markdown met in a folder, which counts if its front matter has tokens.
    Lone,
    /// The same in a folder without a `design.md`, where tokens in prose count too.
    LoneInCollection,
}

pub(crate) type Candidate = (PathBuf, Reason);

impl Reason {
    pub fn admits(self, design: &Design) -> bool {
        match self {
            Self::Named => true,
            Self::Met => design.is_design(),
            Self::Lone => design.origin == Origin::FrontMatter,
            Self::LoneInCollection => design.stands_alone(),
        }
    }
}

/// The files that could be designs, each once, and what could not be walked.
/// Without any path, it is the project's own design.
pub(crate) fn gather(
    paths: &[PathBuf],
    excludes: &Excludes,
) -> Result<(Vec<Candidate>, Vec<Error>)> {
    let (mut candidates, mut errors) = (Vec::new(), Vec::new());
    if paths.is_empty() {
        candidates.push((discover::default_design()?, Reason::Named));
    }
    for path in paths {
        if path.is_dir() {
            let walk = discover::walk(path, excludes);
            candidates.extend(in_folder(walk.files));
            errors.extend(walk.errors);
        } else {
            candidates.push((path.clone(), Reason::Named));
        }
    }

    let mut seen = HashSet::new();
    candidates.retain(|(path, _)| seen.insert(files::display(path)));
    Ok((candidates, errors))
}

fn in_folder(files: Vec<PathBuf>) -> impl Iterator<Item = Candidate> {
    let has_design = files.iter().any(|file| discover::is_named_design(file));
    let lone = if has_design {
        Reason::Lone
    } else {
        Reason::LoneInCollection
    };
    let reason = move |file: &Path| {
        if discover::is_named_design(file) {
            Some(Reason::Met)
        } else {
            discover::could_be_lone_design(file).then_some(lone)
        }
    };
    files
        .into_iter()
        .filter_map(move |file| reason(&file).map(|reason| (file, reason)))
}
