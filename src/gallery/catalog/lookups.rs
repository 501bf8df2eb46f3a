//! The files that compiling a design asked about, to tell later whether it would compile the same.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::compile::{Loader, compile_with};
use crate::gallery::memo::digest;
use crate::project::discover::absolute;
use crate::project::documents::Documents;
use crate::project::files;
use crate::tokens::Design;

/// For each name, a digest of all that a loader says about it.
#[derive(Clone, Default, Hash, Serialize, Deserialize)]
pub(super) struct Lookups(BTreeMap<String, u64>);

impl Lookups {
    /// Compiles `text` as the file at `path`. It can extend only files inside `source`.
    pub fn compile(path: &Path, text: String, source: Option<&Path>) -> (Design, Self) {
        let mut recorder = Recorder {
            documents: &documents(source),
            lookups: RefCell::default(),
        };
        let design = compile_with(&files::display(path), text, &mut recorder);
        (design, recorder.lookups.into_inner())
    }

    pub fn are_current(&self, source: Option<&Path>) -> bool {
        let mut lookups = self.0.iter();
        lookups.all(|(name, earlier)| answers(&documents(source), name) == *earlier)
    }
}

fn documents(source: Option<&Path>) -> Documents {
    source.map_or_else(Documents::default, Documents::within)
}

fn answers(mut documents: &Documents, name: &str) -> u64 {
    digest((
        absolute(Path::new(name)),
        documents.real_name(name),
        documents.read(name),
    ))
}

struct Recorder<'a> {
    documents: &'a Documents,
    lookups: RefCell<Lookups>,
}

impl Recorder<'_> {
    /// It comes before each answer, so that a save in between makes the record stale.
    fn record(&self, name: &str) {
        let lookups = &mut self.lookups.borrow_mut().0;
        lookups
            .entry(name.to_owned())
            .or_insert_with(|| answers(self.documents, name));
    }
}

impl Loader for Recorder<'_> {
    fn read(&mut self, name: &str) -> Result<String, String> {
        self.record(name);
        self.documents.read(name)
    }

    fn real_name(&self, name: &str) -> String {
        self.record(name);
        self.documents.real_name(name)
    }

    fn is_same_file(&self, first: &str, second: &str) -> bool {
        self.record(first);
        self.record(second);
        self.documents.is_same_file(first, second)
    }
}
