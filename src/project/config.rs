//! `designmd.toml`.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use serde::Deserialize;
use toml::Spanned;

use super::targets::{Target, Writer};
use crate::base::diagnostic::Severity;
use crate::base::error::{Error, Result};
use crate::base::lines::Lines;
use crate::base::text::nearest;
use crate::export::ExportOptions;
use crate::lint::Settings;
use crate::lint::rules::{self, Rule};
use crate::project::discover::{absolute, is_markdown, is_repository};
use crate::project::files::{self, Source};
use crate::project::walk::Excludes;
use crate::tokens::color::contrast::Level;

pub(crate) const FILE_NAME: &str = "designmd.toml";

/// The checked configuration. Its paths are ready to open from the current folder.
#[derive(Default)]
pub(crate) struct Config {
    /// `None` for the defaults.
    pub file: Option<PathBuf>,
    pub settings: Settings,
    pub is_strict: bool,
    pub lint_excludes: Excludes,
    pub exports: Vec<Target>,
    pub check_design: Option<PathBuf>,
    pub check_paths: Vec<PathBuf>,
    pub check_excludes: Excludes,
    pub audit: AuditTable,
    pub gallery: GalleryTable,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    lint: LintTable,
    export: Vec<Spanned<ExportTable>>,
    check: CheckTable,
    audit: AuditTable,
    gallery: GalleryTable,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct LintTable {
    wcag: Wcag,
    strict: bool,
    exclude: Vec<String>,
    rules: IndexMap<Spanned<String>, RuleSetting>,
}

#[derive(Default, Deserialize)]
enum Wcag {
    #[default]
    #[serde(rename = "AA")]
    Aa,
    #[serde(rename = "AAA")]
    Aaa,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum RuleSetting {
    Off,
    Info,
    Warning,
    Error,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct ExportTable {
    format: Option<Spanned<String>>,
    template: Option<PathBuf>,
    out: PathBuf,
    design: Option<PathBuf>,
    prefix: Option<String>,
    theme: Option<String>,
    selector: Option<String>,
    theme_selector: Option<String>,
    #[serde(default)]
    base: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct CheckTable {
    design: Option<PathBuf>,
    paths: Vec<PathBuf>,
    exclude: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct AuditTable {
    /// CSS selectors.
    pub exclude: Vec<String>,
    /// Those that the MCP server may open, besides this machine.
    pub hosts: Vec<Spanned<String>>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct GalleryTable {
    pub title: Option<String>,
    pub guide: bool,
    pub sources: Vec<PathBuf>,
    pub out: Option<PathBuf>,
    pub base_url: Option<String>,
    pub design: Option<PathBuf>,
    pub templates: Option<PathBuf>,
    pub fonts: Option<PathBuf>,
    pub language: Option<String>,
    pub web_fonts: bool,
    pub remote_images: bool,
    pub documents: Vec<String>,
    pub origins: std::collections::BTreeMap<String, String>,
    /// The configuration's own folder, which `documents` and `origins` start from.
    #[serde(skip)]
    pub folder: PathBuf,
}

/// A byte offset in the file, and a message.
type ConfigError = (usize, String);
type Checked<T> = std::result::Result<T, ConfigError>;

impl Config {
    /// `known_rules` are those that it may name.
    pub fn load(path: &Path, known_rules: &[&'static Rule]) -> Result<Self> {
        let text = Source::read(path)?.text;
        let file = toml::from_str(&text).map_err(|error| {
            (
                error.span().map_or(0, |span| span.start),
                explain(error.message()),
            )
        });
        file.and_then(|file| Self::check(file, path, known_rules))
            .map_err(|(offset, message)| {
                Error::new(format!(
                    "{}:{}: {message}",
                    files::display(path),
                    Lines::new(&text).number(offset)
                ))
            })
    }

    /// The absolute folder of its file.
    pub fn folder(&self) -> Option<PathBuf> {
        Some(absolute(Path::new(".").join(self.file.as_ref()?).parent()?))
    }

    /// Whether `[check] paths` includes `file`.
    pub fn is_in_check_paths(&self, file: &Path) -> bool {
        let has_it = |own: &PathBuf| absolute(file).starts_with(absolute(own));
        self.check_paths.is_empty() || self.check_paths.iter().any(has_it)
    }

    /// Fails when one of its outputs lies outside its repository, or in git's own folder. The file
    /// may have come with a clone, and `watch` acts on it unasked.
    pub fn ensure_inside_project(&self, out: &Path) -> Result<()> {
        let Some((file, folder)) = self.file.as_deref().zip(self.folder()) else {
            return Ok(());
        };
        let repository = folder.ancestors().find(|above| is_repository(above));
        let here = Some(files::current_folder()).filter(|here| folder.starts_with(here));
        let top = repository.or(here).unwrap_or(&folder);

        let is_gits = |part: &OsStr| part.eq_ignore_ascii_case(".git");
        let place = match absolute(out).strip_prefix(top) {
            Ok(inside) if inside.iter().any(is_gits) => "in git's own folder",
            Ok(_) => return Ok(()),
            Err(_) if repository.is_some() => "outside the repository",
            Err(_) => "outside the project",
        };
        Err(Error::new(format!(
            "{}: {} is {place}, where only `--out` may write",
            files::display(file),
            files::display(out)
        )))
    }

    fn check(file: File, path: &Path, known_rules: &[&'static Rule]) -> Checked<Self> {
        let root = files::parent(path);
        let locate = |path: PathBuf| {
            if root == Path::new(".") {
                path
            } else {
                root.join(path)
            }
        };

        // What designmd itself writes is never its input.
        let outputs: Vec<_> = file
            .export
            .iter()
            .map(|table| format!("/{}", files::display(&table.get_ref().out)))
            .collect();
        let excludes = |patterns: &[String]| {
            Excludes::new(root, &[patterns, &outputs].concat())
                .map_err(|error| (0, error.to_string()))
        };

        refuse_repeated_outs(&file.export)?;

        let is_a_host = |host: &str| {
            url::Host::parse(host.trim_start_matches("*.")).is_ok()
                && !host.contains([',', '?'])
                && host != "*"
        };
        if let Some(host) = file
            .audit
            .hosts
            .iter()
            .find(|own| !is_a_host(own.get_ref()))
        {
            return Err((
                host.span().start,
                "write a host alone, as `example.com` or `*.example.com`".to_owned(),
            ));
        }

        let gallery = file.gallery;
        Ok(Self {
            file: Some(path.to_owned()),
            settings: settings(&file.lint, known_rules)?,
            is_strict: file.lint.strict,
            lint_excludes: excludes(&file.lint.exclude)?,
            exports: file
                .export
                .into_iter()
                .map(|table| target(table, locate))
                .collect::<Checked<_>>()?,
            check_design: file.check.design.map(locate),
            check_paths: file.check.paths.into_iter().map(locate).collect(),
            check_excludes: excludes(&file.check.exclude)?,
            audit: file.audit,
            gallery: GalleryTable {
                sources: gallery.sources.into_iter().map(locate).collect(),
                out: gallery.out.map(locate),
                design: gallery.design.map(locate),
                templates: gallery.templates.map(locate),
                fonts: gallery.fonts.map(locate),
                folder: root.to_owned(),
                ..gallery
            },
        })
    }
}

impl RuleSetting {
    fn severity(&self) -> Option<Severity> {
        match self {
            Self::Off => None,
            Self::Info => Some(Severity::Info),
            Self::Warning => Some(Severity::Warning),
            Self::Error => Some(Severity::Error),
        }
    }
}

fn settings(lint: &LintTable, known_rules: &[&'static Rule]) -> Checked<Settings> {
    let level = match lint.wcag {
        Wcag::Aa => Level::Aa,
        Wcag::Aaa => Level::Aaa,
    };
    let severities = lint.rules.iter().map(|(name, setting)| {
        let rule = rules::named(name.get_ref(), known_rules)
            .map_err(|message| (name.span().start, message))?;
        Ok((rule.name, setting.severity()))
    });
    Ok(Settings {
        level,
        severities: severities.collect::<Checked<_>>()?,
    })
}

fn refuse_repeated_outs(exports: &[Spanned<ExportTable>]) -> Checked<()> {
    let mut outs = HashSet::new();
    for table in exports {
        if !outs.insert(files::display(&table.get_ref().out)) {
            let message = "an earlier export has the same `out`".to_owned();
            return Err((table.span().start, message));
        }
    }
    Ok(())
}

fn target(table: Spanned<ExportTable>, locate: impl Fn(PathBuf) -> PathBuf) -> Checked<Target> {
    let start = table.span().start;
    let table = table.into_inner();
    let writer = match (table.format, table.template) {
        (Some(name), None) => Writer::Format(
            name.get_ref()
                .parse()
                .map_err(|error: Error| (name.span().start, error.to_string()))?,
        ),
        (None, Some(template)) => Writer::Template(locate(template)),
        _ => {
            return Err((
                start,
                "an export needs either `format` or `template`".to_owned(),
            ));
        }
    };

    let source = table.design.as_deref().filter(|path| path.is_relative());
    let source = source.filter(|path| is_markdown(path)).map(files::display);
    let options = ExportOptions {
        prefix: table.prefix,
        theme: table.theme,
        selector: table.selector,
        theme_selector: table.theme_selector,
        base: table.base,
        source,
    };
    options
        .validate()
        .map_err(|error| (start, error.to_string()))?;
    Ok(Target {
        design: table.design.map(&locate),
        writer,
        out: Some(locate(table.out)),
        options,
    })
}

/// Serde's complaint on one line, with the likeliest of the names that it expected.
fn explain(message: &str) -> String {
    let message = message
        .replace('\n', "; ")
        .replacen("unknown field", "unknown key", 1)
        .replacen("unknown variant", "unknown value", 1);
    let mut names = message.split('`').skip(1).step_by(2);
    let written = names.next().filter(|_| message.starts_with("unknown"));
    match written.and_then(|written| nearest(written, names)) {
        Some(meant) => format!(
            "{}; did you mean `{meant}`?",
            message.split(", expected").next().unwrap_or_default()
        ),
        None => message,
    }
}
