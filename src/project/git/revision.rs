//! The file that `REV:path` names.

use std::cell::RefCell;
use std::path::{Component, Path};

use super::snapshot::{LookupError, Snapshot};
use crate::base::error::{Error, Result};
use crate::compile::{Loader, compile_with};
use crate::project::files::display;
use crate::tokens::Design;

/// Compiles the design at `REV:path`, with its parents from the same revision.
/// As in git, the path is from the repository's root unless it starts with `./` or `../`.
/// One that is not found there is tried from the current folder.
pub(crate) fn design_at_revision(specifier: &str) -> Result<Design> {
    let failure = |reason: &str| Error::new(format!("cannot read {specifier}: {reason}"));
    let (revision, path) = specifier
        .split_once(':')
        .ok_or_else(|| failure("it is not REV:path"))?;
    let mut snapshot = Snapshot::at(revision).map_err(|reason| failure(&reason))?;

    let path = Path::new(path);
    let is_from_root = matches!(path.components().next(), Some(Component::Normal(_)));
    let found = match is_from_root.then(|| snapshot.read(path)) {
        None | Some(Err(LookupError::NoSuchFile)) => snapshot.read(&snapshot.here().join(path)),
        Some(found) => found,
    };
    let (text, real) = found.map_err(|reason| failure(&reason.to_string()))?;
    let mut parents = Parents(RefCell::new(snapshot));
    Ok(compile_with(&display(&real), text, &mut parents))
}

struct Parents(RefCell<Snapshot>);

impl Loader for Parents {
    fn read(&mut self, name: &str) -> std::result::Result<String, String> {
        let found = self.0.get_mut().read(Path::new(name));
        found
            .map(|(text, _)| text)
            .map_err(|reason| reason.to_string())
    }

    fn real_name(&self, name: &str) -> String {
        let found = self.0.borrow_mut().find(Path::new(name));
        found.map_or_else(|_| name.to_owned(), |(_, real)| display(&real))
    }
}
