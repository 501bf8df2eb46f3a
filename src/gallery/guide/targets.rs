//! The project's `[[export]]` targets, which a guide takes its names and downloads from.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::base::error::{Error, Result};
use crate::base::text::slug;
use crate::export::formats::Syntax;
use crate::export::{self, ExportOptions, Format};
use crate::gallery::entry_files::Download;
use crate::project::config::Config;
use crate::project::discover::absolute;
use crate::project::files;
use crate::project::targets::{self, Writer};
use crate::project::workspace::Workspace;
use crate::tokens::Design;

/// Those with a template are left out: their names are unknown, and their text is the project's own.
#[derive(Clone, Debug)]
pub(crate) struct Targets(Vec<Target>);

#[derive(Clone, Debug)]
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

    /// Its file's name with its format's extension, so that it is never taken for a page.
    fn download_name(&self) -> Option<String> {
        let extension = match self.format.row().syntax {
            // The model names the files that the design extends, and the others are offered anyway.
            _ if matches!(self.format, Format::Json | Format::ShadcnRegistry) => return None,
            Syntax::Markdown => return None,
            Syntax::Css => "css",
            Syntax::Scss => "scss",
            Syntax::TypeScript => "ts",
            Syntax::Json(_) => "json",
        };
        let stem = self.out.file_stem()?.to_string_lossy();
        let parts = stem.split('.').map(slug).filter(|part| !part.is_empty());
        let stem = parts.reduce(|start, part| format!("{start}.{part}"));
        Some(format!(
            "{}.{extension}",
            stem.as_deref().unwrap_or("tokens")
        ))
    }
}

/// Each target under its file's name, and then the usual download of each format that has none.
pub(super) fn downloads(targets: &[&Target]) -> Vec<Download> {
    let is_taken = |own: &[Download], name: &str| own.iter().any(|other| other.name == name);
    // `shadcn add` takes the registry item by its usual address.
    let is_the_registry = |usual: &Download| usual.format == Format::ShadcnRegistry;
    let (registry, usual): (Vec<_>, Vec<_>) = Download::usual().partition(is_the_registry);

    let mut own = Vec::new();
    for target in targets {
        let Some(mut name) = target.download_name() else {
            continue;
        };
        if is_taken(&own, &name) || is_taken(&registry, &name) {
            name = format!("{}_{name}", own.len() + 1);
        }
        own.push(Download {
            name,
            format: target.format,
            options: target.options.clone(),
            is_a_target: true,
        });
    }
    let is_wanted = |usual: &Download| {
        !is_taken(&own, &usual.name) && own.iter().all(|target| target.format != usual.format)
    };
    let usual = Vec::from_iter(usual.into_iter().filter(is_wanted));
    [own, usual, registry].into_iter().flatten().collect()
}
