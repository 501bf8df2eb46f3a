//! A view of the file system, with an editor's unsaved text on top, or confined to one folder.

use std::path::{Path, PathBuf};

use foldhash::HashMap;

use super::discover::absolute;
use super::files::{self, Source};
use crate::base::error::{Error, Result};
use crate::compile::{Loader, compile_with};
use crate::tokens::Design;

#[derive(Clone, Default)]
pub(crate) struct Documents {
    /// Keyed by [`absolute`] path.
    pub unsaved: HashMap<PathBuf, String>,
    /// No file outside this folder is read.
    sandbox: Option<PathBuf>,
}

impl Documents {
    pub fn within(folder: &Path) -> Self {
        Self {
            sandbox: Some(absolute(folder)),
            ..Self::default()
        }
    }

    /// A missing file is out of reach too, so that nobody learns which files exist outside.
    pub fn can_reach(&self, path: &Path) -> bool {
        self.sandbox
            .as_ref()
            .is_none_or(|sandbox| path.exists() && absolute(path).starts_with(sandbox))
    }

    fn unsaved_text(&self, path: &Path) -> Option<&String> {
        (!self.unsaved.is_empty()).then(|| self.unsaved.get(&absolute(path)))?
    }

    pub fn text(&self, path: &Path) -> Result<String> {
        match self.unsaved_text(path) {
            Some(text) => Ok(text.clone()),
            None if self.can_reach(path) => Ok(Source::read(path)?.text),
            None => Err(Error::new(format!(
                "there is no {} in this project",
                files::display(path)
            ))),
        }
    }

    pub fn design(&self, path: &Path) -> Result<Design> {
        Ok(self.compile(path, self.text(path)?))
    }

    /// Compiles `text` as the file at `path`.
    pub fn compile(&self, path: &Path, text: String) -> Design {
        compile_with(&files::display(path), text, &mut &*self)
    }
}

impl Loader for &Documents {
    fn read(&mut self, name: &str) -> std::result::Result<String, String> {
        let path = Path::new(name);
        if !self.can_reach(path) {
            return Err("there is no such file in this source".to_owned());
        }
        if !path.is_file() && self.unsaved_text(path).is_none() {
            return Err("there is no such file".to_owned());
        }
        self.text(path).map_err(|error| error.to_string())
    }

    fn real_name(&self, name: &str) -> String {
        let path = Path::new(name);
        let has_link = path.ancestors().any(Path::is_symlink);
        match absolute(path) {
            _ if !has_link => name.to_owned(),
            real if path.is_absolute() => files::display(&real),
            real => files::display(&files::relative_to_cwd(&real)),
        }
    }

    fn is_same_file(&self, first: &str, second: &str) -> bool {
        absolute(Path::new(first)) == absolute(Path::new(second))
    }
}
