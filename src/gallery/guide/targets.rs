//! The project's `[[export]]` targets, which a guide takes its names and downloads from.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::base::error::{Error, Result};
use crate::base::text::slug;
use crate::export::{self, ExportOptions, Format};
use crate::gallery::entry_files::Download;
use crate::project::config::Config;
use crate::project::discover::absolute;
use crate::project::files;
use crate::project::targets::{self, Writer};
use crate::project::workspace::Workspace;
use crate::tokens::Design;

/// Those with a template are left out: their names are unknown, and their text is the project's own.
#[derive(Clone)]
pub(crate) struct Targets(Vec<Target>);

#[derive(Clone)]
pub(super) struct Target {
    /// Absolute.
    design: PathBuf,
    pub out: PathBuf,
    pub format: Format,
    pub options: ExportOptions,
}

impl Targets {
    /// Those of `config`, and of the configuration that each source follows.
    pub fn new(sources: &[PathBuf], config: &Config, workspace: &Workspace) -> Result<Self> {
        let nearest = sources.iter().map(|source| match source.is_dir() {
            true => workspace.config_in(&absolute(source)),
            false => workspace.config_of(source),
        });
        let nearest: Vec<_> = nearest.collect::<Result<_>>()?;

        let mut all = Vec::new();
        for config in nearest.iter().map(|own| &**own).chain([config]) {
            let targets = config.exports.iter();
            all.extend(targets.filter_map(|target| Target::new(target, config, workspace)));
        }
        let mut outs = HashSet::new();
        all.retain(|target| outs.insert(absolute(&target.out)));
        Ok(Self(all))
    }

    /// Those that export `file`. It fails on one whose options the design or the format refuses.
    pub(super) fn of(&self, file: &Path, design: &Design) -> Result<Vec<&Target>> {
        let file = absolute(file);
        let own: Vec<_> = self.0.iter().filter(|own| own.design == file).collect();
        for target in &own {
            let export = |options| export::export(design, target.format, options);
            // What fails under any options is the design's fault, which its findings report.
            if let Err(error) = export(&target.options)
                && export(&ExportOptions::default()).is_ok()
            {
                let out = files::display(&target.out);
                return Err(Error::new(format!("the export to {out}: {error}")));
            }
        }
        Ok(own)
    }
}

impl Target {
    fn new(target: &targets::Target, config: &Config, workspace: &Workspace) -> Option<Self> {
        let Writer::Format(format) = target.writer else {
            return None;
        };
        Some(Self {
            design: absolute(&workspace.design_for(target, config).ok()?),
            out: target.out.clone()?,
            format,
            // The header would give the design's path in the project.
            options: ExportOptions {
                source: None,
                ..target.options.clone()
            },
        })
    }
}

/// Each target under its file's name, and then the usual download of each format that has none.
pub(super) fn downloads(targets: &[&Target]) -> Vec<Download> {
    let mut downloads: Vec<Download> = Vec::new();
    // The model names the files that the design extends.
    for target in targets.iter().filter(|own| own.format != Format::Json) {
        let name = files::name(&target.out);
        let parts = name.split('.').map(slug).filter(|part| !part.is_empty());
        let name = Vec::from_iter(parts).join(".");
        let mut path = format!("exports/{name}");
        if name.is_empty() || downloads.iter().any(|other| other.name == path) {
            path = format!("exports/{}_{name}", downloads.len() + 1);
        }
        downloads.push(Download {
            name: path,
            format: target.format,
            options: target.options.clone(),
            is_a_target: true,
        });
    }
    // `shadcn add` takes the registry item by its usual address.
    let is_replaced = |format| {
        format != Format::ShadcnRegistry && targets.iter().any(|target| target.format == format)
    };
    downloads.extend(Download::usual().filter(|usual| !is_replaced(usual.format)));
    downloads
}
