//! Compares source code with a design.

mod agreement;
mod allowances;
pub(crate) mod baseline;
mod code;
mod components;
mod context;
mod coverage;
mod designs;
mod effects;
pub(crate) mod filter;
mod kinds;
mod mapping;
pub(crate) mod names;
mod notes;
mod pairs;
mod policy;
mod purpose;
mod replacement;
mod rules;
mod safety;
mod scale;
mod spacing;
mod styles;
mod token_match;
mod values;

use std::path::PathBuf;

use rayon::prelude::*;

pub(crate) use agreement::font_key;
pub(crate) use code::{Code, read_code};
pub(crate) use coverage::Coverage;
pub(crate) use designs::Designs;
pub(crate) use mapping::Mapping;
pub(crate) use notes::unmapped;
pub(crate) use rules::all_rules;
pub(crate) use rules::page::font_not_loaded::needs_no_loading;

use crate::base::span;
use crate::lint::{self, Finding, Settings};
use crate::scan::files::File;
use crate::scan::theme::Theme;
use crate::scan::themes::Themes;
use crate::tokens::Design;
use context::Context;
use filter::{Filter, Reason};
use policy::DesignPolicy;
use token_match::TokenMatcher;
use values::Value;

pub(crate) struct Checked<'a> {
    pub file: &'a File,
    pub findings: Vec<Finding>,
    /// What the filter took out of `findings`.
    pub hidden: Vec<(Finding, Reason)>,
    pub coverage: Coverage,
    /// Each use of a mapping, by its index, with its edit if it can have one.
    mapped: Vec<(usize, Option<span::Edit>)>,
    /// The name of its design, if `off-spacing` had nothing to go by there.
    lacks_rhythm: Option<String>,
    /// The folder of its package.
    package: PathBuf,
}

/// Checks each file that has a design, in the files' order. `settings` takes a file's index.
pub(crate) fn run<'a, 's>(
    themes: &Themes<'a>,
    designs: &Designs,
    mappings: &[Mapping],
    settings: impl Fn(usize) -> &'s Settings + Sync,
) -> Vec<Checked<'a>> {
    let all = designs.all.iter().enumerate();
    let policies: Vec<_> = all
        .map(|(index, design)| DesignPolicy::new(design, designs.twins.get(&index)))
        .collect();

    let files: Vec<_> = themes.wanted().collect();
    let check = |&(index, file): &(usize, &'a File)| {
        let design = *designs.by_file.get(&index)?;
        Some(check_file(
            file,
            themes.of(index),
            &policies[design],
            mappings,
            settings(index),
        ))
    };
    files.par_iter().filter_map(check).collect()
}

/// A variable of the whole page whose value is not its token's.
pub(crate) struct Drift<'a> {
    pub file: &'a str,
    pub variable: String,
    pub actual: String,
    pub expected: String,
}

pub(crate) fn drifts<'a>(design: &Design, themes: &Themes<'a>) -> Vec<Drift<'a>> {
    let matcher = TokenMatcher::new(design);
    let all = matcher.in_project(themes).into_iter();
    let drifted = all.filter(|(_, _, found)| !found.agrees);
    let drifts = drifted.map(|(file, declaration, found)| Drift {
        file: &file.name,
        variable: declaration.written_name().into_owned(),
        expected: found.expected.css.to_owned(),
        actual: found.actual,
    });
    drifts.collect()
}

fn check_file<'a>(
    file: &'a File,
    theme: Theme<'_>,
    policy: &DesignPolicy<'_>,
    mappings: &[Mapping],
    settings: &Settings,
) -> Checked<'a> {
    let context = Context::new(file, theme, policy, settings);
    let rules = rules::RULES.iter().filter(|(rule, _)| {
        settings.severity(rule).is_some() && rules::applies_to(rule, file.language)
    });
    let found = rules.flat_map(|&(rule, check)| {
        check(&context)
            .into_iter()
            .map(move |each| (rule, each.into()))
    });
    let (findings, silenced) = lint::locate(&file.text, found.collect(), settings);
    let lacks_rhythm = rules::off_spacing::is_on(settings) && policy.rhythm().is_none();
    let filter = Filter::new(file);
    let is_meant = |value: &&Value<'_>| {
        let mut ignored = silenced.iter().map(|own| own.diagnostic.span);
        filter.reason_at(value.span.start).is_none() && !ignored.any(|own| own == value.span)
    };
    let values = context.values.iter().map(|(value, _)| value);
    let mapped = values
        .filter(|_| !mappings.is_empty())
        .filter(is_meant)
        .filter_map(|value| {
            let mut all = mappings.iter().enumerate();
            all.find_map(|(index, own)| Some((index, own.apply(value, &context)?)))
        });
    let mut checked = Checked {
        file,
        mapped: mapped.collect(),
        coverage: Coverage::of(&context, findings.iter().chain(&silenced), &filter),
        findings,
        hidden: Vec::new(),
        lacks_rhythm: lacks_rhythm.then(|| policy.design.file_name.clone()),
        package: context.theme.package.folder.clone(),
    };
    filter::apply(&mut checked, &filter, silenced);
    checked
}

/// The repairs that can be made together, in order.
pub(crate) fn repairs(findings: &[Finding]) -> Vec<span::Edit> {
    without_overlaps(
        findings
            .iter()
            .flat_map(|finding| finding.diagnostic.edits.clone())
            .collect(),
    )
}

fn without_overlaps(mut edits: Vec<span::Edit>) -> Vec<span::Edit> {
    edits.sort_by_key(|edit| edit.span.start);
    edits.dedup_by(|next, last| next.span.start < last.span.end);
    edits
}

impl Checked<'_> {
    /// The file's text with every mapping and repair made, and their number. `None` when there are none.
    pub fn repaired(&self) -> Option<(String, usize)> {
        let mapped = self.mapped.iter().filter_map(|(_, edit)| edit.clone());
        let (text, mut edits) = (
            &self.file.text,
            without_overlaps(mapped.chain(repairs(&self.findings)).collect()),
        );
        edits.retain(|edit| edit.span.slice(text) != edit.text);
        (!edits.is_empty()).then(|| (span::apply(text, text.whole(), &edits), edits.len()))
    }
}
