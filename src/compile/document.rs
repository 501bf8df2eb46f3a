//! One file, parsed, and the chain of files that it extends.

use std::sync::OnceLock;

use crate::base::diagnostic::{Diagnostic, Fault, Faults, code};
use crate::base::limits;
use crate::base::span::{FileId, Span, Text};
use crate::syntax::front_matter::{self, Layout};
use crate::syntax::markdown::{self, Markdown};
use crate::syntax::yaml::{self, Node};

/// Gives the compiler the files that a design extends.
pub(crate) trait Loader {
    /// A file's text, or why it cannot be read.
    fn read(&mut self, name: &str) -> Result<String, String>;

    fn is_same_file(&self, first: &str, second: &str) -> bool {
        first == second
    }
}

impl<F: FnMut(&str) -> Result<String, String>> Loader for F {
    fn read(&mut self, name: &str) -> Result<String, String> {
        self(name)
    }
}

pub(super) struct Document {
    pub name: String,
    pub text: Text,
    pub layout: Layout,
    pub body: OnceLock<Markdown>,
}

/// A document with the parts that collecting uses up.
pub(super) struct Parsed {
    pub document: Document,
    pub front: Node,
    pub faults: Faults,
}

impl Document {
    pub fn markdown(&self) -> &Markdown {
        let parse = || Markdown::parse(&self.text, self.layout.body).unwrap_or_default();
        self.body.get_or_init(parse)
    }
}

impl Parsed {
    fn new(name: String, content: String, file: FileId) -> Self {
        let text = Text { file, content };
        let mut faults = Faults::new();
        let layout = front_matter::locate(&text, &mut faults);
        let front = layout
            .yaml
            .map(|span| yaml::parse(&text, span, &mut faults));

        if !markdown::is_within_limit(layout.body.slice(&text)) {
            let message = format!(
                "the body is over the limit of {} Markdown marks",
                limits::MARKDOWN_MARKS
            );
            faults.push((
                Fault::LimitExceeded,
                Diagnostic::new(text.span_at(layout.body.start), message),
            ));
        }
        let document = Document {
            name,
            text,
            layout,
            body: OnceLock::new(),
        };
        Self {
            document,
            front: front.unwrap_or_default(),
            faults,
        }
    }

    /// The path under `extends`, and where it is written. Any other value there is metadata.
    fn extends(&self) -> Option<(&str, Span)> {
        let node = self.front.get("extends")?;
        let path = node.text()?.trim();
        let is_a_path = path.to_lowercase().ends_with(".md") && !path.contains("://");
        is_a_path.then_some((path, node.span))
    }
}

pub(super) struct Chain {
    /// The design's own file, and then each that the one before extends.
    pub files: Vec<Parsed>,
    /// The name of the next, if that could not be read.
    pub missing: Option<String>,
}

impl Chain {
    pub fn load(name: &str, text: String, loader: &mut dyn Loader) -> Self {
        let own = Parsed::new(name.to_owned(), text, FileId::default());
        let mut chain = Self {
            files: vec![own],
            missing: None,
        };
        if let Err(diagnostic) = chain.follow(loader) {
            let file = diagnostic.span.file.0;
            chain.files[file]
                .faults
                .push((Fault::BrokenExtends, diagnostic.path("extends")));
        }
        chain
    }

    fn follow(&mut self, loader: &mut dyn Loader) -> Result<(), Box<Diagnostic>> {
        while let Some(last) = self.files.last()
            && let Some((path, span)) = last.extends()
        {
            let name = beside(&last.document.name, path);
            let repeated = self
                .files
                .iter()
                .find(|file| loader.is_same_file(&file.document.name, &name));
            if let Some((path, span)) = repeated.and_then(Parsed::extends) {
                let message = format!("{} leads back to this file, in a cycle", code(path));
                return Err(Diagnostic::new(span, message)
                    .help("remove one `extends` of the cycle")
                    .into());
            }
            if self.files.len() > limits::PARENTS {
                let message = format!(
                    "`extends` goes through more files than the limit of {}",
                    limits::PARENTS
                );
                return Err(Diagnostic::new(span, message).into());
            }

            match loader.read(&name) {
                Ok(text) => self
                    .files
                    .push(Parsed::new(name, text, FileId(self.files.len()))),
                Err(reason) => {
                    let message = format!("nothing is inherited from {}: {reason}", code(path));
                    self.missing = Some(name);
                    return Err(Diagnostic::new(span, message)
                        .help("give the path from this file's folder")
                        .into());
                }
            }
        }
        Ok(())
    }
}

/// The name of the file at `path` from the folder of the file `name`.
fn beside(name: &str, path: &str) -> String {
    let folder = &name[..name.rfind('/').map_or(0, |at| at + 1)];
    let path = path.replace('\\', "/");
    let joined = if path.starts_with('/') {
        path
    } else {
        [folder, &path].concat()
    };

    let mut parts: Vec<&str> = Vec::new();
    for part in joined.split('/').filter(|part| *part != ".") {
        let goes_up = part == ".." && parts.last().is_some_and(|last| !["..", ""].contains(last));
        if goes_up {
            parts.pop();
        } else {
            parts.push(part);
        }
    }
    parts.join("/")
}
