//! `designmd gallery`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};

use super::{Outcome, terminal};
use crate::base::error::Result;
use crate::base::text::count;
use crate::gallery::catalog::{Cache, Catalog};
use crate::gallery::memo::Memo;
use crate::gallery::site::Site;
use crate::gallery::{self, Built, Options, Progress};
use crate::preview::templates;
use crate::project::workspace::Workspace;
use crate::project::{files, git};

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(super) enum Command {
    /// Write the site
    Build(BuildArguments),
    /// Print the font packages that the designs use and the fonts folder lacks, for `npm install`
    Fonts {
        /// Folders of designs [default: as for build]
        #[arg(value_name = "SOURCE")]
        sources: Vec<PathBuf>,
        /// Those of a style guide
        #[arg(long)]
        guide: bool,
    },
    /// Copy out the built-in templates, to edit them
    Templates {
        /// The folder to put them in; files that exist are kept
        folder: PathBuf,
    },
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd gallery build
  designmd gallery build DESIGN.md --guide
  designmd gallery build designs/ --out public --base-url https://example.com/designs/")]
pub(super) struct BuildArguments {
    /// Folders of designs [default: gallery/ and vendor/awesome-design-md, or else this folder]
    #[arg(value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// Make the style guide of one design [default source: the nearest DESIGN.md]
    #[arg(long)]
    guide: bool,
    /// The folder to write [default: site]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Where the site will be served; the sitemap needs it
    #[arg(long, value_name = "URL")]
    base_url: Option<String>,
    /// Copy fonts from the Fontsource packages in this folder, such as node_modules
    #[arg(long, value_name = "DIR")]
    fonts: Option<PathBuf>,
    /// Fail when an entry has errors, has no tokens or cannot be read
    #[arg(long)]
    strict: bool,
}

pub(super) fn run(command: &Command, workspace: &Workspace) -> Result<Outcome> {
    match command {
        Command::Build(arguments) => build(arguments, workspace),
        Command::Fonts { sources, guide } => list_fonts(sources, *guide, workspace),
        Command::Templates { folder } => copy_templates(folder),
    }
}

fn build(arguments: &BuildArguments, workspace: &Workspace) -> Result<Outcome> {
    let start = Instant::now();
    let config = workspace.config()?;
    let (sources, base_url) = (&arguments.sources, arguments.base_url.as_deref());
    let mut options = Options::new(sources, base_url, arguments.guide, &config, workspace)?;
    options.fonts = arguments.fonts.clone().or(options.fonts);
    note_empty_submodules(&options.sources);

    if let (None, Some(out)) = (&arguments.out, &config.gallery.out) {
        config.ensure_inside_project(out)?;
    }
    let out = arguments
        .out
        .as_deref()
        .or(config.gallery.out.as_deref())
        .unwrap_or(Path::new("site"));
    let mut cache = Cache::with_memo(Memo::open(out));
    let catalog = Catalog::load(&options, &mut cache)?;
    catalog.notices.iter().for_each(terminal::note);
    // A guide shows no findings, and its downloads would lack the faulty tokens.
    let faults = if arguments.strict || options.guide.is_some() {
        faults(&catalog)
    } else {
        Vec::new()
    };
    if !faults.is_empty() {
        faults.iter().for_each(terminal::error);
        return Ok(Outcome::Failed);
    }

    for reason in &catalog.unreadable {
        terminal::warning(&format!("skipped: {reason}"));
    }
    catalog.duplicates().iter().for_each(terminal::warning);
    let entries = catalog.entries.iter();
    let faulty = entries.filter(|entry| entry.facts.findings.errors > 0);
    let counts = format!(
        "{} ({} with errors, {} skipped)",
        count(catalog.entries.len(), "design"),
        faulty.count(),
        catalog.unreadable.len() + catalog.without_tokens.len()
    );

    let built = write_with_progress(catalog, options, out, cache.memo())?;
    built.changes.lines().iter().for_each(terminal::status);
    built.warning().iter().for_each(terminal::warning);
    if !built.missing_fonts.is_empty() {
        terminal::note(&format!(
            "for the missing fonts, run npm install {}",
            built.missing_fonts.join(" ")
        ));
    }

    let documents = count(built.documents, "document");
    let files = count(built.files, "file");
    let seconds = start.elapsed().as_secs_f64();
    let home = files::display(&out.join("index.html"));
    terminal::status(&format!(
        "Built {counts} and {documents} as {files} in {seconds:.2} s. Open {home}"
    ));
    Ok(Outcome::Clean)
}

fn list_fonts(sources: &[PathBuf], is_guide: bool, workspace: &Workspace) -> Result<Outcome> {
    let options = Options::new(sources, None, is_guide, &*workspace.config()?, workspace)?;
    let site = Site::new(Catalog::load(&options, &mut Cache::default())?, options)?;
    terminal::print(&(site.missing_fonts().join(" ") + "\n"))?;
    Ok(Outcome::Clean)
}

fn note_empty_submodules(sources: &[PathBuf]) {
    for submodule in sources
        .iter()
        .filter(|source| git::is_empty_submodule(source))
    {
        let path = files::display(submodule);
        terminal::note(&format!(
            "{path} is empty; fill it with `git submodule update --init --checkout {path}`"
        ));
    }
}

/// What `--strict` fails on.
fn faults(catalog: &Catalog) -> Vec<String> {
    let has_no_tokens = |file: &String| format!("{file} has no tokens");
    let mut faults = catalog.unreadable.clone();
    faults.extend(catalog.without_tokens.iter().map(has_no_tokens));

    let mut parents = BTreeSet::new();
    for entry in &catalog.entries {
        let (file, facts) = (files::display(&entry.location.file), &entry.facts);
        if facts.findings.errors > 0 {
            faults.push(format!(
                "{file} has {}",
                count(facts.findings.errors, "error")
            ));
        } else if !facts.has_tokens {
            faults.push(has_no_tokens(&file));
        }
        parents.extend(&facts.faulty_parents);
    }
    parents.retain(|parent| !catalog.has_entry(Path::new(parent)));
    faults.extend(
        parents
            .iter()
            .map(|parent| format!("{parent}, which an entry extends, has errors")),
    );
    faults
}

fn write_with_progress(
    catalog: Catalog,
    options: Options,
    out: &Path,
    memo: &Memo,
) -> Result<Built> {
    let style = ProgressStyle::with_template("Building {bar:30} {pos}/{len}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let progress = ProgressBar::new(catalog.entries.len() as u64).with_style(style);

    let files = gallery::write(catalog, options, out, memo, |step| match step {
        Progress::WaitingForAnotherBuild => {
            terminal::note(&format!(
                "waiting for another build of {}",
                files::display(out)
            ));
        }
        Progress::WroteAnEntry => progress.inc(1),
    });
    progress.finish_and_clear();
    files
}

fn copy_templates(folder: &Path) -> Result<Outcome> {
    let missing: Vec<_> = templates::EMBEDDED
        .iter()
        .filter(|(name, _)| !folder.join(name).exists())
        .collect();
    for (name, text) in &missing {
        files::write_atomically(&folder.join(name), text.as_bytes())?;
    }
    let (copied, folder) = (count(missing.len(), "file"), files::display(folder));
    terminal::status(&format!(
        "Copied {copied}. Keep those that you change, and set `templates = \"{folder}\"` under [gallery]."
    ));
    Ok(Outcome::Clean)
}
