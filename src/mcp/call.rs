//! One tool call: its arguments, and the files inside the project that they name.

use std::path::{Component, Path, PathBuf};

use serde::Deserialize;

use super::{Server, gallery};
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::check::read_code;
use crate::project::discover::{self, absolute};
use crate::project::documents::Documents;
use crate::project::files;
use crate::scan::Language;
use crate::scan::project::Project;
use crate::tokens::Design;
use crate::workbench::Workbench;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Arguments {
    pub path: Option<PathBuf>,
    pub slug: Option<String>,
    pub section: Option<String>,
    pub query: String,
    pub format: String,
    pub url: String,
    pub text: Option<String>,
    pub filename: Option<PathBuf>,
    pub paths: Vec<PathBuf>,
    pub action: String,
    pub token: String,
    pub value: String,
    pub theme: Option<String>,
    pub shades: bool,
    pub add: bool,
    pub code: bool,
}

pub(super) struct Call<'a> {
    pub server: &'a Server,
    pub arguments: Arguments,
    pub workbench: Workbench,
    /// Confined to the project.
    pub documents: Documents,
    /// Sent apart from the answer, for one that is to be saved as a file.
    pub notes: Vec<String>,
}

impl Call<'_> {
    pub fn gallery(&self) -> Result<&Path> {
        self.server.gallery.as_deref().ok_or_else(|| {
            Error::new("there is no gallery; start the server with `designmd mcp --gallery DIR`")
        })
    }

    pub fn not_in_project(&self, path: &Path) -> Error {
        let (path, working_dir) = (
            code(&files::display(path)),
            self.server.working_dir.display(),
        );
        Error::new(format!(
            "there is no {path} in the project; send a path inside it, from {working_dir}"
        ))
    }

    /// The design that `slug` or `path` names, with `text` in place of its own if that was sent.
    pub fn design(&self) -> Result<Design> {
        let Arguments {
            path, slug, text, ..
        } = &self.arguments;
        let path = match (slug, path) {
            (Some(_), Some(_)) => return Err(Error::new("send either `path` or `slug`")),
            (Some(slug), None) => gallery::file_of(self.gallery()?, slug)?,
            (None, None) if text.is_some() => {
                return Ok(self
                    .documents
                    .compile(Path::new("DESIGN.md"), text.clone().unwrap_or_default()));
            }
            (None, None) => self
                .workbench
                .workspace
                .design_at(self.workbench.config.check_design.as_deref())?,
            (None, Some(path)) => path.clone(),
        };

        let in_gallery = self.server.gallery.as_deref().map(Documents::within);
        let reach = in_gallery
            .iter()
            .chain([&self.documents])
            .rev()
            .find(|documents| documents.can_reach(&path));
        let documents = reach.ok_or_else(|| self.not_in_project(&path))?;
        let path = discover::design_at(&path)?;
        Ok(documents.compile(
            &path,
            text.clone().map_or_else(|| documents.text(&path), Ok)?,
        ))
    }

    /// Scans `paths`, or the whole project if there are none.
    pub fn read_code(&self, paths: &[PathBuf]) -> Result<Project> {
        if let Some(outside) = paths.iter().find(|path| !self.documents.can_reach(path)) {
            return Err(self.not_in_project(outside));
        }
        Ok(read_code(&self.workbench.workspace, paths)?.0)
    }

    /// The absolute path of a source file that need not exist.
    pub fn source_path(&self, filename: &Path) -> Result<PathBuf> {
        let path = self.server.working_dir.join(filename);
        let existing = path.ancestors().find(|path| path.exists()).unwrap_or(&path);
        if !self.documents.can_reach(existing)
            || filename
                .components()
                .any(|part| part == Component::ParentDir)
        {
            return Err(self.not_in_project(filename));
        }
        match Language::of(filename) {
            None | Some(Language::Other) => Err(Error::new(
                "`filename` must be that of a stylesheet, markup or a script, such as src/Card.tsx",
            )),
            Some(_) => Ok(absolute(&path)),
        }
    }
}
