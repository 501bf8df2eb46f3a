//! Compares source code with a design.

mod context;
mod rules;

use rayon::prelude::*;

pub(crate) use rules::all_rules;

use crate::lint::{self, Finding, Settings};
use crate::scan::files::{File, Files};
use crate::tokens::Design;
use context::Context;

/// The findings of each file, in the files' order.
pub(crate) fn run(design: &Design, files: &Files, settings: &Settings) -> Vec<Vec<Finding>> {
    let context = Context::new(design, files);
    files
        .files
        .par_iter()
        .map(|file| check_file(file, &context, settings))
        .collect()
}

fn check_file(file: &File, context: &Context<'_>, settings: &Settings) -> Vec<Finding> {
    let mut found = Vec::new();
    for &(rule, check) in rules::RULES
        .iter()
        .filter(|(rule, _)| settings.severity(rule).is_some())
    {
        let declarations = file.scan.declarations.iter();
        let diagnostics = declarations.flat_map(|declaration| check(declaration, context));
        found.extend(diagnostics.map(|diagnostic| (rule, diagnostic.into())));
    }
    lint::locate(&file.text, found, settings)
}
