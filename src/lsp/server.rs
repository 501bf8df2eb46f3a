//! The open files, their projects, and which findings the client has yet to hear.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};
use gen_lsp_types::{
    Diagnostic, DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    PublishDiagnosticsParams, TextDocumentContentChangeEvent as Change, Uri,
};
use lsp_server::{Message, Notification};
use serde_json::json;

use super::diagnostics;
use super::positions::Positions;
use crate::base::error::Result;
use crate::lint::Finding;
use crate::lint::fix::Linted;
use crate::project::discover::{self, absolute};
use crate::project::documents::Documents;
use crate::tokens::Design;
use crate::workbench::{Code, Workbench, survive};

struct OpenFile {
    /// As the client spells it.
    uri: Uri,
    version: i32,
    home: PathBuf,
    /// What the client was last told.
    published: Option<Vec<Diagnostic>>,
}

#[derive(Default)]
pub(super) struct Server {
    pub outbox: Vec<Message>,
    pub documents: Documents,
    named_config: Option<PathBuf>,
    /// By absolute path.
    files: HashMap<PathBuf, OpenFile>,
    /// By home.
    workbenches: HashMap<PathBuf, Workbench>,
    /// The files whose findings may have changed, the one that is being typed in first.
    unpublished: VecDeque<PathBuf>,
    /// What the user has been warned of.
    warnings: HashSet<String>,
}

fn path_of(uri: &Uri) -> Option<PathBuf> {
    uri.to_file_path()
        .ok()
        .filter(|_| uri.scheme() == "file")
        .map(|path| absolute(&path))
}

/// What the client tells.
impl Server {
    pub fn new(named_config: Option<PathBuf>) -> Self {
        Self {
            named_config,
            ..Self::default()
        }
    }

    pub fn open(&mut self, params: DidOpenTextDocumentParams) {
        let item = params.text_document;
        let Some(path) = path_of(&item.uri) else {
            return;
        };
        self.look_at_disk();
        let file = OpenFile {
            uri: item.uri,
            version: item.version,
            home: discover::home_of(&path),
            published: None,
        };
        self.files.insert(path.clone(), file);
        self.documents.unsaved.insert(path.clone(), item.text);
        self.touch(Some(path));
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let Some(path) = path_of(&params.text_document.text_document_identifier.uri) else {
            return;
        };
        let (Some(file), Some(text)) = (
            self.files.get_mut(&path),
            self.documents.unsaved.get_mut(&path),
        ) else {
            return;
        };
        (file.version, file.published) = (params.text_document.version, None);
        for change in params.content_changes {
            match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => *text = whole.text,
                Change::TextDocumentContentChangePartial(part) => {
                    let [start, end] = [part.range.start, part.range.end]
                        .map(|at| Positions::new(text).offset(at));
                    text.replace_range(start..end.max(start), &part.text);
                }
            }
        }
        self.touch(Some(path));
    }

    pub fn close(&mut self, params: DidCloseTextDocumentParams) {
        let Some(path) = path_of(&params.text_document.uri) else {
            return;
        };
        self.publish(&path, Vec::new());
        self.documents.unsaved.remove(&path);
        if let Some(closed) = self.files.remove(&path) {
            self.workbenches
                .get_mut(&closed.home)
                .into_iter()
                .for_each(Workbench::forget_code);
        }
        self.workbenches
            .retain(|home, _| self.files.values().any(|file| file.home == *home));
        self.touch(None);
    }

    pub fn look_at_disk(&mut self) {
        let before = self.workbenches.len();
        self.workbenches
            .retain(|_, workbench| !workbench.is_stale());
        if self.workbenches.len() < before {
            self.files
                .iter_mut()
                .for_each(|(path, file)| file.home = discover::home_of(path));
            self.touch(None);
        }
    }

    /// Any file can define what another uses, so all are looked at again.
    fn touch(&mut self, changed: Option<PathBuf>) {
        let others = self
            .files
            .keys()
            .filter(|path| Some(*path) != changed.as_ref())
            .cloned();
        self.unpublished = changed.clone().into_iter().chain(others).collect();
    }
}

/// What the client is told.
impl Server {
    pub fn has_news(&self) -> bool {
        !self.unpublished.is_empty()
    }

    /// Lints the next design, or checks all the source files of the next one's project.
    pub fn publish_next(&mut self) -> Result<()> {
        let Some(path) = self.unpublished.pop_front() else {
            return Ok(());
        };
        if discover::is_markdown(&path) {
            let found = self
                .lint(&path)?
                .map(|linted| diagnostics::of_design(&linted));
            self.publish(&path, found.unwrap_or_default());
            return Ok(());
        }

        let paths = self.source_files_beside(&path);
        self.unpublished.retain(|other| !paths.contains(other));
        let found = self.with_code(&path, |code| {
            let checked = code.check().into_iter();
            checked
                .map(|each| {
                    (
                        each.file.path.clone(),
                        diagnostics::of(&each.findings, &each.file.text),
                    )
                })
                .collect()
        })?;
        let mut found: HashMap<_, _> = found.unwrap_or_default();
        paths
            .iter()
            .for_each(|path| self.publish(path, found.remove(path).unwrap_or_default()));
        Ok(())
    }

    fn publish(&mut self, path: &Path, diagnostics: Vec<Diagnostic>) {
        let Some(file) = self
            .files
            .get_mut(path)
            .filter(|file| file.published.as_ref() != Some(&diagnostics))
        else {
            return;
        };
        file.published = Some(diagnostics.clone());
        let params = PublishDiagnosticsParams {
            uri: file.uri.clone(),
            version: Some(file.version),
            diagnostics,
        };
        self.outbox
            .push(Notification::new("textDocument/publishDiagnostics".to_owned(), params).into());
    }

    /// Does work that nobody waits for an answer to.
    pub fn attempt(&mut self, job: impl FnOnce(&mut Self) -> Result<()>) {
        if let Err(error) = survive(|| job(self)) {
            self.warn(error.to_string());
        }
    }

    fn warn(&mut self, message: String) {
        const WARNING: u8 = 2;
        let params = json!({"type": WARNING, "message": format!("designmd: {message}")});
        if self.warnings.insert(message) {
            self.outbox
                .push(Notification::new("window/showMessage".to_owned(), params).into());
        }
    }
}

/// What requests ask.
impl Server {
    /// The path of an open file.
    pub fn path(&self, uri: &Uri) -> Option<PathBuf> {
        path_of(uri).filter(|path| self.files.contains_key(path))
    }

    pub fn uri(&self, path: &Path) -> Option<Uri> {
        let path = absolute(path);
        self.files
            .get(&path)
            .map(|file| file.uri.clone())
            .or_else(|| Uri::from_file_path(path).ok())
    }

    /// The project of an open file, which becomes the current one.
    pub fn workbench(&mut self, path: &Path) -> Result<(&mut Workbench, &Documents)> {
        let home = self
            .files
            .get(path)
            .map_or_else(|| discover::home_of(path), |file| file.home.clone());
        let workbench = match self.workbenches.remove(&home) {
            Some(workbench) => workbench,
            None => Workbench::open(&home, self.named_config.as_deref())?,
        };
        workbench.resume()?;
        workbench
            .problems
            .iter()
            .for_each(|problem| self.warn(format!("going on without it: {problem}")));
        Ok((
            self.workbenches.entry(home).or_insert(workbench),
            &self.documents,
        ))
    }

    pub fn lint(&mut self, path: &Path) -> Result<Option<Linted>> {
        let (workbench, documents) = self.workbench(path)?;
        Ok(workbench.lint(path, documents))
    }

    /// `None` unless it is an open design.
    pub fn design(&mut self, uri: &Uri) -> Result<Option<Design>> {
        let Some(path) = self.path(uri) else {
            return Ok(None);
        };
        let (workbench, documents) = self.workbench(&path)?;
        Ok(workbench.design(&path, documents))
    }

    pub fn check(&mut self, path: &Path) -> Result<Vec<Finding>> {
        let own = |code: &Code<'_>| {
            code.check()
                .into_iter()
                .find(|each| each.file.path == path)
                .map(|each| each.findings)
        };
        Ok(self.with_code(path, own)?.flatten().unwrap_or_default())
    }

    /// Asks about the open source files of a file's project. `None` when it has no design with tokens.
    pub fn with_code<T>(
        &mut self,
        path: &Path,
        ask: impl FnOnce(&Code<'_>) -> T,
    ) -> Result<Option<T>> {
        let open = self.source_files_beside(path);
        let (workbench, documents) = self.workbench(path)?;
        let paths = workbench.checkable(open.iter().map(PathBuf::as_path));
        let answer =
            (!paths.is_empty()).then(|| workbench.with_code(&paths, false, documents, ask).ok());
        workbench.follow_code();
        Ok(answer.flatten())
    }

    fn source_files_beside(&self, path: &Path) -> Vec<PathBuf> {
        let home = self.files.get(path).map(|file| &file.home);
        let beside = self
            .files
            .iter()
            .filter(|(path, file)| Some(&file.home) == home && !discover::is_markdown(path));
        beside.map(|(path, _)| path.clone()).collect()
    }
}
