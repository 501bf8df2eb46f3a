//! What a gallery is built from, and how.

use std::path::PathBuf;

use super::catalog::{DocumentPatterns, Origins};
use super::guide::Targets;
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::lint::Settings;
use crate::preview::language::Language;
use crate::project::config::Config;
use crate::project::walk::Excludes;
use crate::project::workspace::Workspace;

const DEFAULT_SOURCES: [&str; 2] = ["gallery", "vendor/awesome-design-md"];

#[derive(Clone, Default)]
pub(crate) struct Options {
    pub sources: Vec<PathBuf>,
    /// Makes the site the style guide of one design, with the names of these targets.
    pub guide: Option<Targets>,
    pub title: Option<String>,
    /// Where the site will be served, ending in a slash.
    pub base_url: Option<String>,
    /// A design for the shell in place of the built-in one.
    pub design: Option<PathBuf>,
    /// A folder of files that replace built-in templates.
    pub templates: Option<PathBuf>,
    /// A folder with Fontsource packages in it.
    pub fonts: Option<PathBuf>,
    pub language: Language,
    pub allows_web_fonts: bool,
    pub allows_remote_images: bool,
    pub settings: Settings,
    pub excludes: Excludes,
    pub documents: DocumentPatterns,
    pub origins: Origins,
}

impl Options {
    /// The options that the configuration gives, for these sources or else its own.
    pub fn new(
        sources: &[PathBuf],
        base_url: Option<&str>,
        wants_guide: bool,
        config: &Config,
        workspace: &Workspace,
    ) -> Result<Self> {
        let table = &config.gallery;
        let is_guide = wants_guide || table.guide;
        let sources = match (sources, &table.sources[..]) {
            ([], []) if is_guide => vec![workspace.default_design()?],
            ([], []) => default_sources(),
            ([], named) | (named, _) => named.to_vec(),
        };

        Ok(Self {
            guide: is_guide
                .then(|| Targets::new(&sources, config, workspace))
                .transpose()?,
            sources,
            base_url: base_url
                .or(table.base_url.as_deref())
                .map(checked_url)
                .transpose()?,
            title: table.title.clone(),
            design: table.design.clone(),
            templates: table.templates.clone(),
            fonts: table.fonts.clone(),
            language: table
                .language
                .as_deref()
                .map(Language::named)
                .transpose()?
                .unwrap_or_default(),
            allows_web_fonts: table.web_fonts,
            allows_remote_images: table.remote_images,
            settings: config.settings.clone(),
            excludes: config.lint_excludes.clone(),
            documents: DocumentPatterns::new(&table.folder, &table.documents)?,
            origins: Origins::new(&table.folder, &table.origins)?,
        })
    }
}

fn default_sources() -> Vec<PathBuf> {
    let usual = DEFAULT_SOURCES.iter().map(PathBuf::from);
    let found: Vec<_> = usual.filter(|source| source.is_dir()).collect();
    if found.is_empty() {
        vec![".".into()]
    } else {
        found
    }
}

fn checked_url(written: &str) -> Result<String> {
    let url = format!("{}/", written.trim_end_matches('/'));
    if url.starts_with("https://") || url.starts_with("http://") {
        return Ok(url);
    }
    Err(Error::new(format!(
        "the base URL {} must start with https:// or http://",
        code(&url)
    )))
}
