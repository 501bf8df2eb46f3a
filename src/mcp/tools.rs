//! The tools: what each takes, and how it answers.

use std::path::Path;

use serde_json::{Map, Value};

use super::audit::audit_page;
use super::call::Call;
use super::edit::edit_design;
use super::exports::Exports;
use super::{Server, brief, gallery};
use crate::analysis::explanation::Explanation;
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::check::Code;
use crate::export::{self, ExportOptions};
use crate::lint;
use crate::project::discover::absolute;
use crate::project::documents::Documents;
use crate::report::{FileReport, explanation, plain};
use crate::scan::project::Naming;
use crate::scan::themes::Themes;
use crate::workbench::{Workbench, search};

/// More would crowd a prompt, and the next call lists them once these are mended.
const MAX_FINDINGS: usize = 30;
const PATH: (&str, &str) = (
    "path",
    "A design in the project, or its folder. Default: the project's DESIGN.md",
);
const SLUG: (&str, &str) = (
    "slug",
    "A design of the gallery, as search_designs names it",
);
/// The arguments that are true or false.
pub(super) const FLAGS: [&str; 3] = ["shades", "add", "code"];

pub(super) struct ToolDefinition {
    pub name: &'static str,
    pub description: &'static str,
    /// Each with its description.
    pub arguments: &'static [(&'static str, &'static str)],
    pub required: &'static [&'static str],
    answer: fn(&mut Call<'_>) -> Result<String>,
}

pub(super) const TOOLS: [ToolDefinition; 9] = [
    ToolDefinition {
        name: "get_design",
        description: "A short brief of the design: its colors, type, components and rules. Or one section of it in full.",
        arguments: &[
            PATH,
            SLUG,
            ("section", "A heading of the document, such as Colors"),
        ],
        required: &[],
        answer: get_design,
    },
    ToolDefinition {
        name: "find_token",
        description: "The tokens for a value, a name or a purpose, with the classes and variables that this project has for them.",
        arguments: &[
            ("query", "Such as #0b5cad, 14px, primary or error text"),
            PATH,
        ],
        required: &["query"],
        answer: find_token,
    },
    ToolDefinition {
        name: "lint",
        description: "What is wrong in a DESIGN.md.",
        arguments: &[PATH, ("text", "A whole document, in place of the file's")],
        required: &[],
        answer: lint_design,
    },
    ToolDefinition {
        name: "explain",
        description: "What was read from a DESIGN.md: each role and token with its line and reason, and what was passed over.",
        arguments: &[PATH, ("text", "A whole document, in place of the file's")],
        required: &[],
        answer: |call| {
            Ok(explanation::render(
                &Explanation::of(&call.design()?),
                false,
            ))
        },
    },
    ToolDefinition {
        name: "check",
        description: "Where source code has left the design, and the token to use. Findings in the baseline are left out.",
        arguments: &[
            ("paths", "Source files or folders. Default: the project"),
            ("text", "Code that is not saved yet, with filename"),
            ("filename", "Where that code will be, such as src/Card.tsx"),
        ],
        required: &[],
        answer: check_code,
    },
    ToolDefinition {
        name: "audit",
        description: "Where a page, as a browser paints it, has left the design: in each theme, on a desktop and a phone, at hover and focus.",
        arguments: &[(
            "url",
            "An address on this machine, such as http://localhost:3000, or an HTML file or a built folder in the project",
        )],
        required: &["url"],
        answer: audit_page,
    },
    ToolDefinition {
        name: "export",
        description: "The design's tokens in another format.",
        arguments: &[
            (
                "format",
                "Such as css-vars, css-tailwind, tailwind, shadcn, dtcg, typescript or json",
            ),
            PATH,
            SLUG,
        ],
        required: &["format"],
        answer: export_tokens,
    },
    ToolDefinition {
        name: "edit",
        description: "A checked patch that changes the design, for you to apply, and the contrast that it gains or loses.",
        arguments: &[
            ("action", "set, rename, remove, fix-contrast or add-theme"),
            (
                "token",
                "Such as colors.primary or typography.body.fontSize",
            ),
            ("value", "The new value, or the new name"),
            ("theme", "Set it in this theme alone"),
            ("shades", "Move the color's shades too"),
            ("add", "Add the token if it is new"),
            ("code", "Rename classes and variables too"),
            PATH,
        ],
        required: &["action"],
        answer: edit_design,
    },
    ToolDefinition {
        name: "search_designs",
        description: "The gallery's designs that match some words or a color.",
        arguments: &[("query", "Such as dark fintech, serif or #533afd")],
        required: &["query"],
        answer: |call| gallery::search(call.gallery()?, &call.arguments.query),
    },
];

fn is_empty(argument: &Value) -> bool {
    match argument {
        Value::String(text) => text.trim().is_empty(),
        Value::Array(items) => items.iter().all(is_empty),
        other => other.is_null(),
    }
}

impl ToolDefinition {
    /// The answer, and then any notes on it.
    pub fn call(&self, server: &Server, mut given: Map<String, Value>) -> Result<Vec<String>> {
        // Some models send every argument, and leave the unused ones empty.
        given.retain(|_, value| !is_empty(value));
        let unknown = given
            .keys()
            .find(|name| self.arguments.iter().all(|(own, _)| own != name));
        if let Some(name) = unknown {
            return Err(self.usage(&format!("there is no argument {}", code(name))));
        }
        if let Some(name) = self
            .required
            .iter()
            .find(|name| !given.contains_key(**name))
        {
            return Err(self.usage(&format!("`{name}` is missing")));
        }
        let arguments =
            serde_json::from_value(given.into()).map_err(|error| self.usage(&error.to_string()))?;

        let mut workbench = Workbench::open(&server.working_dir, server.named_config.as_deref());
        if let Some(problem) = workbench.problems.pop() {
            return Err(problem);
        }
        let mut call = Call {
            server,
            arguments,
            documents: Documents::within(&workbench.root),
            workbench,
            notes: Vec::new(),
        };
        let mut texts = vec![
            (self.answer)(&mut call)?,
            with_notes(String::new(), call.notes),
        ];
        texts.retain(|text| !text.is_empty());
        Ok(texts)
    }

    fn usage(&self, problem: &str) -> Error {
        let kind = |name| {
            if name == "paths" {
                "a list of strings"
            } else if FLAGS.contains(&name) {
                "true or false"
            } else {
                "a string"
            }
        };
        let arguments = self
            .arguments
            .iter()
            .map(|&(name, description)| format!("\n- {name}, {}: {description}", kind(name)));
        Error::new(format!(
            "{problem}. `{}` takes:{}",
            self.name,
            arguments.collect::<String>()
        ))
    }
}

pub(super) fn findings(files: &[FileReport]) -> String {
    Some(plain::render(files, MAX_FINDINGS))
        .filter(|text| !text.is_empty())
        .unwrap_or_else(|| "No findings.\n".to_owned())
}

pub(super) fn with_notes(text: String, notes: impl IntoIterator<Item = String>) -> String {
    notes
        .into_iter()
        .fold(text, |text, note| format!("{text}note: {note}\n"))
}

fn get_design(call: &mut Call<'_>) -> Result<String> {
    let design = call.design()?;
    match &call.arguments.section {
        Some(title) => brief::section(&design, title),
        None => Ok(with_notes(brief::whole(&design)?, design.unread_note())),
    }
}

fn find_token(call: &mut Call<'_>) -> Result<String> {
    let design = call.design()?;
    let matches = search::find(&design, &call.arguments.query);
    if matches.is_empty() {
        return Ok(format!(
            "No token is near {}. Choose one from get_design, or ask the user to add it to the design.\n",
            code(&call.arguments.query)
        ));
    }
    let workspace = &call.workbench.workspace;
    let config = workspace.config_of(Path::new(&design.file_name))?;
    let exports = Exports::of(&design, &config, workspace);
    let mut project = call.read_code(&[])?;
    for out in exports.of_templates() {
        if let Ok(text) = call.documents.text(out) {
            project.put(&call.workbench.root, &absolute(out), &text, Naming::Forces);
        }
    }
    let unmatched_words = search::unmatched_words(&design, &call.arguments.query).into_iter();
    let unmatched_words = unmatched_words.map(|word| format!("no token is for {}", code(&word)));
    Ok(with_notes(
        brief::tokens(&design, &matches, &Themes::new(&project), &exports),
        unmatched_words.chain(exports.stale(&matches)),
    ))
}

fn lint_design(call: &mut Call<'_>) -> Result<String> {
    let design = call.design()?;
    let config = call
        .workbench
        .workspace
        .config_of(Path::new(&design.file_name))?;
    let found = lint::run(&design, &config.settings);
    Ok(findings(&FileReport::split(
        design.file_name.clone(),
        &design,
        found,
    )))
}

fn check_code(call: &mut Call<'_>) -> Result<String> {
    let report = |code: &Code<'_>| {
        let checked = code.check();
        let mut notes = code.notes(&checked);
        notes.extend(code.designs.unchecked.iter().map(Error::to_string));
        let files = checked.into_iter().map(|each| FileReport {
            name: each.file.name.clone(),
            text: String::new(),
            findings: each.findings,
        });
        with_notes(findings(&files.collect::<Vec<_>>()), notes)
    };
    match (
        call.arguments.text.take(),
        &call.arguments.filename,
        &call.arguments.paths[..],
    ) {
        // Without a text, `filename` means the saved file.
        (None, filename, paths) => {
            let project = call.read_code(&[paths, filename.as_slice()].concat())?;
            let text = call
                .workbench
                .with_project(&project, &call.documents, report)?;
            Ok(with_notes(
                text,
                project
                    .unreadable
                    .iter()
                    .map(Error::to_string)
                    .chain(project.warnings())
                    .chain(project.skipped()),
            ))
        }
        (Some(text), Some(filename), []) => {
            let path = call.source_path(filename)?;
            call.documents.unsaved.insert(path.clone(), text);
            call.workbench
                .with_code(&[&path], Naming::Forces, &call.documents, report)
        }
        _ => Err(Error::new("send either `paths`, or `text` with `filename`")),
    }
}

fn export_tokens(call: &mut Call<'_>) -> Result<String> {
    let format = call.arguments.format.parse()?;
    let export = export::export(&call.design()?, format, &ExportOptions::default())?;
    let losses = export
        .losses
        .iter()
        .map(|loss| format!("a token is missing: {loss}"));
    call.notes = losses.chain(export.notes).collect();
    Ok(export.text)
}
