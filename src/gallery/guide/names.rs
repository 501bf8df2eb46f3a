//! What code writes to use each token.

use std::collections::HashMap;

use serde::Serialize;

use super::targets::Target;
use crate::export::{self, ExportOptions, Format};
use crate::project::files;
use crate::tokens::Design;

/// By the key of a token's group, and then by its name.
pub(super) type Names = HashMap<&'static str, HashMap<String, Vec<Spelling>>>;

/// A token's names in one export.
#[derive(Serialize)]
pub(super) struct Spelling {
    file: String,
    names: Vec<String>,
}

/// As the targets spell them. Where those name no token, the Tailwind classes and CSS variables.
pub(super) fn of(design: &Design, targets: &[&Target]) -> Names {
    let mut all = Names::new();
    for target in targets {
        let file = files::name(&target.out);
        let usages = export::usages(design, target.format, &target.options);
        add(&mut all, &file, usages.unwrap_or_default());
    }
    if !all.is_empty() {
        return all;
    }

    for format in [Format::CssTailwind, Format::CssVars] {
        let usages = export::usages(design, format, &ExportOptions::default());
        let mut usages = usages.unwrap_or_default();
        // Two variables for one token, such as `--radius-md` and `--rounded-md`, would confuse.
        for usage in usages.iter_mut().filter(|_| format == Format::CssTailwind) {
            usage.names.retain(|name| !name.starts_with("var("));
        }
        add(&mut all, format.row().download.unwrap_or_default(), usages);
    }
    all
}

fn add(all: &mut Names, file: &str, usages: Vec<export::Usage>) {
    for mut usage in usages.into_iter().filter(|usage| !usage.names.is_empty()) {
        let group = all.entry(usage.group.key()).or_default();
        let spellings = group.entry(usage.token).or_default();
        let is_listed = |name: &String| spellings.iter().any(|own| own.names.contains(name));
        usage.names.retain(|name| !is_listed(name));
        if !usage.names.is_empty() {
            spellings.push(Spelling {
                file: file.to_owned(),
                names: usage.names,
            });
        }
    }
}
