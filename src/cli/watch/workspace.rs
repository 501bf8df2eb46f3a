//! One round of a watch: lint what changed, rewrite exports, and rebuild the site.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::inputs::{self, Stamps};
use crate::cli::config::{self, Config};
use crate::cli::{export, gallery, input, terminal};
use crate::diagnostic::Severity;
use crate::error::{Error, Result};
use crate::gallery::catalog::{Cache, Catalog};
use crate::gallery::site::Site;
use crate::lint::Summary;
use crate::lint::fix::Linted;
use crate::report::{self, FileReport};
use crate::source::discover;
use crate::text::count;
use crate::watch::events::Watched;
use crate::watch::server::{Problem, Snapshot};

/// How long a file may be empty or missing before that is more than a save in progress.
const SAVE_IN_PROGRESS: Duration = Duration::from_millis(80);
const MOST_PROBLEMS_A_FILE: usize = 50;

pub(super) struct Workspace {
    subject: PathBuf,
    is_folder: bool,
    config_path: Option<PathBuf>,
    config: Config,
    /// A broken configuration is reported until it is mended, while the last good one applies.
    config_error: Option<Error>,
    seen: Option<Seen>,
    cache: Cache,
    problems: BTreeMap<PathBuf, Vec<Problem>>,
    snapshot: Snapshot,
}

#[derive(Default, PartialEq)]
struct Seen {
    config: Stamps,
    shell: Stamps,
    content: Stamps,
    exports: Stamps,
}

impl Workspace {
    pub fn new(
        subject: PathBuf,
        is_folder: bool,
        config_path: Option<&Path>,
        config: Config,
    ) -> Self {
        // Starting from the clock makes a page that outlived an earlier run reload.
        let version = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as u64);
        Self {
            subject,
            is_folder,
            config_path: config_path.map(Path::to_owned),
            config,
            config_error: None,
            seen: None,
            cache: Cache::live(),
            problems: BTreeMap::new(),
            snapshot: Snapshot { version, ..Snapshot::default() },
        }
    }

    pub fn folders(&self) -> Vec<Watched> {
        inputs::folders(&self.subject, self.is_folder, &self.config, self.config_path.as_deref())
    }

    /// Brings everything up to date. `None` when nothing has changed.
    pub fn refresh(&mut self) -> Option<Snapshot> {
        let is_first = self.seen.is_none();
        let mut earlier = self.seen.take().unwrap_or_default();
        let config = Stamps::of(config::places(self.config_path.as_deref()));
        let is_reconfigured = config != earlier.config;
        if is_reconfigured && !is_first {
            self.reload_config();
            if !self.is_folder {
                earlier.content = Stamps::default();
            }
        }
        let now = Seen {
            config,
            shell: Stamps::of(inputs::shell_files(&self.config)),
            content: self.settled_content(&earlier.content),
            exports: Stamps::of(inputs::export_files(&self.subject, &self.config)),
        };
        if now == earlier {
            self.seen = Some(now);
            return None;
        }
        self.snapshot.version += 1;
        if is_reconfigured || now.shell != earlier.shell {
            self.snapshot.shell_version = self.snapshot.version;
        }
        let mut failures: Vec<Error> = self.config_error.iter().cloned().collect();
        // A preview's own findings say why it has nothing to show.
        let rebuilt = self.rebuild_site();
        if is_first && self.is_folder {
            self.announce_gallery();
        } else {
            self.lint(now.content.changed_since(&earlier.content));
        }
        let is_explained = !self.is_folder
            && self.problems.values().flatten().any(|problem| problem.severity == Severity::Error);
        failures.extend(rebuilt.err().filter(|_| !is_explained));
        if is_reconfigured || now.exports != earlier.exports {
            failures.extend(self.rewrite_exports());
        }
        failures.iter().for_each(terminal::error);
        self.publish_problems(&failures);
        self.seen = Some(now);
        Some(self.snapshot.clone())
    }

    fn reload_config(&mut self) {
        self.config_error =
            Config::load(self.config_path.as_deref()).map(|config| self.config = config).err();
        self.cache.expire();
    }

    fn settled_content(&self, earlier: &Stamps) -> Stamps {
        let look =
            || Stamps::of(inputs::content_files(&self.subject, self.is_folder, &self.config));
        let content = look();
        let is_half_saved =
            |path: &PathBuf| std::fs::metadata(path).map_or(true, |metadata| metadata.len() == 0);
        if !content.changed_since(earlier).any(is_half_saved) {
            return content;
        }
        std::thread::sleep(SAVE_IN_PROGRESS);
        look()
    }

    fn rebuild_site(&mut self) -> Result<()> {
        let options = gallery::options(std::slice::from_ref(&self.subject), None, &self.config)?;
        let mut catalog = Catalog::load(&options, &mut self.cache)?;
        let served = self.snapshot.site.as_ref().map(|site| site.catalog.owners());
        catalog.assign_slugs(&served.unwrap_or_default());
        self.snapshot.site = Some(Arc::new(Site::new(catalog, options)?));
        Ok(())
    }

    fn announce_gallery(&self) {
        let Some(site) = &self.snapshot.site else { return };
        site.catalog.unreadable.iter().for_each(terminal::warning);
        let faulty =
            site.catalog.entries.iter().filter(|entry| entry.facts.findings.errors > 0).count();
        terminal::status(&format!(
            "Found {}, {faulty} with errors",
            count(site.catalog.entries.len(), "design")
        ));
    }

    /// The page of each entry, by its file.
    fn pages(&self) -> HashMap<&Path, &str> {
        let entries = self.snapshot.site.iter().flat_map(|site| &site.catalog.entries);
        entries.map(|entry| (entry.location.file.as_path(), entry.url.as_str())).collect()
    }

    fn lint<'a>(&mut self, changed: impl Iterator<Item = &'a PathBuf>) {
        let pages = self.pages();
        let changed: Vec<_> =
            changed.map(|path| (path, pages.get(&**path).map(|url| (*url).to_owned()))).collect();
        let mut reports = Vec::new();
        for (path, page) in changed {
            self.problems.remove(path);
            if self.is_folder && page.is_none() {
                continue;
            }
            let (name, page) = (input::name(path), page.filter(|_| self.is_folder));
            let problems = match self.read(path) {
                Ok(Linted { design, findings }) => {
                    let problems = problems_of(&name, page.as_deref(), &findings);
                    reports.push(FileReport { name, text: design.text, findings });
                    problems
                }
                Err(error) => {
                    terminal::error(&error);
                    vec![Problem { page, ..failure(&error) }]
                }
            };
            self.problems.insert(path.clone(), problems);
        }
        if !reports.is_empty() {
            // The preview is worth keeping even when the terminal has gone.
            let _ = terminal::print_styled(&report::text::render(&reports, true));
        }
    }

    fn read(&self, path: &Path) -> Result<Linted> {
        let linted = Linted::new(input::read(path)?.text, &self.config.settings);
        if linted.design.is_design() {
            Ok(linted)
        } else {
            Err(Error::new(format!("{} has no tokens", input::name(path))))
        }
    }

    /// Writes the targets whose content has changed. A design with errors changes none.
    fn rewrite_exports(&self) -> Vec<Error> {
        let mut designs = HashMap::new();
        let mut rewrite = |target| -> Result<()> {
            let path = inputs::design_of(target, &self.subject)
                .map_or_else(discover::default_design, Ok)?;
            let linted = designs.entry(path.clone()).or_insert_with(|| self.read(&path).ok());
            let good = linted.as_ref().filter(|linted| Summary::of(&linted.findings).errors == 0);
            let Some(out) = &target.out else { return Ok(()) };
            let Some(linted) = good else {
                terminal::note(&format!(
                    "{} stays as it is until {} has no errors",
                    input::name(out),
                    input::name(&path)
                ));
                return Ok(());
            };
            let text = export::render(target, &linted.design)??.text;
            if export::is_current(out, &text) {
                Ok(())
            } else {
                export::write(out, &text, &path, target)
            }
        };
        self.config.exports.iter().filter_map(|target| rewrite(target).err()).collect()
    }

    fn publish_problems(&mut self, failures: &[Error]) {
        self.snapshot.problems =
            failures.iter().map(failure).chain(self.problems.values().flatten().cloned()).collect();
    }
}

fn failure(error: &Error) -> Problem {
    Problem {
        file: String::new(),
        page: None,
        severity: Severity::Error,
        rule: None,
        line: None,
        message: error.to_string(),
        help: None,
    }
}

/// The errors and warnings, the errors first.
fn problems_of(file: &str, page: Option<&str>, findings: &[crate::Finding]) -> Vec<Problem> {
    let of_severity =
        |severity| findings.iter().filter(move |finding| finding.severity == severity);
    let shown = of_severity(Severity::Error)
        .chain(of_severity(Severity::Warning))
        .take(MOST_PROBLEMS_A_FILE);
    let problems = shown.map(|finding| Problem {
        file: file.to_owned(),
        page: page.map(str::to_owned),
        severity: finding.severity,
        rule: Some(finding.rule),
        line: Some(finding.line()),
        message: finding.message().to_owned(),
        help: finding.help().map(str::to_owned),
    });
    problems.collect()
}
