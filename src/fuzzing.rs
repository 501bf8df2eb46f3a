//! What the targets in `.ci/fuzz` run. Only `cargo fuzz` compiles it, so it is not part of the API.

use std::path::Path;
use std::sync::LazyLock;

use crate::check::{self, Designs};
use crate::lint::Settings;
use crate::lint::fix::{Linted, fix};
use crate::project::walk::Excludes;
use crate::scan::project::Project;
use crate::scan::themes::Themes;
use crate::{ExportOptions, Format, compile, export, import};

const SOURCE_FILES: [&str; 13] = [
    "a.css",
    "a.scss",
    "a.tsx",
    "a.html",
    "a.vue",
    "a.svelte",
    "a.astro",
    "a.blade.php",
    "a.erb",
    "a.heex",
    "a.twig",
    "a.razor",
    "tailwind.config.js",
];
const TOKEN_FILES: [&str; 2] = ["tokens.json", "a.resolver.json"];
const DESIGN: &str = "---\ncolors: {primary: '#3366ff', ink: '#0f172a'}\nrounded: {md: 8px}\n---\n";
const THEME: &str = "@import 'tailwindcss'; @theme { --color-primary: #3366ff; --radius-md: 8px }";

/// Compiles, exports and repairs a document.
pub fn document(bytes: &[u8]) {
    let settings = Settings::default();
    let linted = Linted::new(compile(String::from_utf8_lossy(bytes)), &settings);
    for format in [Format::Css, Format::Dtcg, Format::Prompt, Format::Shadcn] {
        let _ = export(&linted.design, format, &ExportOptions::default());
    }
    crate::compile::remarks_of(&linted.design);
    fix(linted, &settings);
}

/// Checks and repairs a source file, whose kind the first byte chooses.
pub fn source(bytes: &[u8]) {
    let Some((name, text)) = file(bytes, &SOURCE_FILES) else {
        return;
    };
    let project = Project::of_texts(&[(name, &text), ("theme.css", THEME)]);
    let designs = Designs {
        all: vec![compile(DESIGN)],
        by_file: [(0, 0)].into_iter().collect(),
        ..Designs::default()
    };
    let settings = Settings::default();
    for checked in check::run(&Themes::new(&project), &designs, &[], |_| &settings) {
        checked.repaired();
    }
}

/// Imports a token file, a source file or a document, as the first byte chooses.
pub fn import(bytes: &[u8]) {
    static FOLDER: LazyLock<tempfile::TempDir> =
        LazyLock::new(|| tempfile::tempdir().expect("a temporary folder"));
    let names = [
        &TOKEN_FILES[..],
        &["DESIGN.md", "a.css", "tailwind.config.js"],
    ]
    .concat();
    match file(bytes, &names) {
        Some(("DESIGN.md", text)) => drop(import::from_document(
            &compile(text),
            Path::new("DESIGN.md"),
        )),
        Some((name, text)) => {
            let path = FOLDER.path().join(name);
            std::fs::write(&path, text).expect("a writable folder");
            let _ = import::from_paths(std::slice::from_ref(&path), &Excludes::default());
            std::fs::remove_file(path).expect("a writable folder");
        }
        None => {}
    }
}

fn file<'a>(bytes: &[u8], names: &[&'a str]) -> Option<(&'a str, String)> {
    let (&choice, content) = bytes.split_first()?;
    Some((
        names[usize::from(choice) % names.len()],
        String::from_utf8_lossy(content).into_owned(),
    ))
}
