//! One round of a watch: lint what changed, rewrite exports, and rebuild the site.

mod exports;
mod findings;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::events::Watched;
use super::inputs::{self, Stamps};
use super::problems::failure;
use super::server::Snapshot;
use crate::base::diagnostic::Severity;
use crate::base::error::{Error, Result};
use crate::gallery::Options;
use crate::gallery::catalog::{Cache, Catalog, Compiled};
use crate::gallery::changes::Changes;
use crate::gallery::site::Site;
use crate::project::config::Config;
use crate::project::workspace::Workspace;
use crate::project::{extends, files, git};
use crate::report::FileReport;

/// How long a file may be empty or missing before that is more than a save in progress.
const SAVE_IN_PROGRESS: Duration = Duration::from_millis(80);

/// A message for the user from one refresh.
pub(crate) enum Message {
    Status(String),
    Note(String),
    Warning(String),
    Error(Error),
    Findings(Vec<FileReport>),
}

pub(crate) struct Session {
    watched: PathBuf,
    is_folder: bool,
    pub wants_guide: bool,
    workspace: Workspace,
    /// The configuration of the watched path.
    config: Arc<Config>,
    /// A broken configuration is reported until it is mended, while the last good one applies.
    config_error: Option<Error>,
    seen: Option<InputStamps>,
    /// Each design that extends others, with those others.
    parents: BTreeMap<PathBuf, Vec<PathBuf>>,
    cache: Cache,
    /// The files that have changed since the start. Their errors show on the home page too.
    saved: BTreeSet<PathBuf>,
    snapshot: Snapshot,
    messages: Vec<Message>,
}

#[derive(Default, PartialEq)]
struct InputStamps {
    config: Stamps,
    shell: Stamps,
    content: Stamps,
    exports: Stamps,
    /// The files that the designs extend.
    parents: Stamps,
    /// Pages name the commit, and have their dates from it.
    commit: Option<String>,
}

impl Session {
    /// A watch of `watched`, which is a design or a folder of them.
    pub fn new(watched: PathBuf, workspace: Workspace) -> Result<Self> {
        let metadata = std::fs::metadata(&watched);
        let is_folder = metadata
            .map_err(|error| Error::io("watch", &watched, &error))?
            .is_dir();
        let config = workspace.config_in(&inputs::folder_of(&watched, is_folder))?;

        // Starting from the clock makes a page that outlived an earlier run reload.
        let version = SystemTime::UNIX_EPOCH
            .elapsed()
            .map_or(0, |time| time.as_millis() as u64);
        Ok(Self {
            watched,
            is_folder,
            wants_guide: false,
            workspace,
            config,
            config_error: None,
            seen: None,
            parents: BTreeMap::new(),
            cache: Cache::live(),
            saved: BTreeSet::new(),
            snapshot: Snapshot {
                version,
                ..Snapshot::default()
            },
            messages: Vec::new(),
        })
    }

    pub fn is_gallery(&self) -> bool {
        self.is_folder
    }

    /// The messages since the last call.
    pub fn take_messages(&mut self) -> Vec<Message> {
        std::mem::take(&mut self.messages)
    }

    pub fn folders(&self) -> Vec<Watched> {
        inputs::folders(
            &self.watched,
            self.is_folder,
            &self.config,
            [self.config_places(), self.export_files()]
                .concat()
                .into_iter()
                .chain(self.parents.values().flatten().cloned()),
        )
    }

    fn config_places(&self) -> Vec<PathBuf> {
        let folder = inputs::folder_of(&self.watched, self.is_folder);
        self.workspace.config_places(&folder)
    }

    /// Brings everything up to date. `None` when nothing has changed.
    pub fn refresh(&mut self) -> Option<Snapshot> {
        let is_first = self.seen.is_none();
        let mut earlier = self.seen.take().unwrap_or_default();
        let config = Stamps::of(self.config_places());
        let is_reconfigured = config != earlier.config;
        if is_reconfigured && !is_first {
            self.reload_config();
            if !self.is_folder {
                earlier.content = Stamps::default();
            }
        }

        let mut now = InputStamps {
            config,
            shell: Stamps::of(inputs::shell_files(&self.config)),
            content: self.settled_content(&earlier.content),
            exports: Stamps::of(self.export_files()),
            parents: self.parent_stamps(),
            commit: git::head(&inputs::folder_of(&self.watched, self.is_folder)),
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
        let rebuilt = self.rebuild_site();
        if is_first && self.is_folder {
            self.announce_gallery();
        } else {
            let affected = self.affected(&now, &earlier);
            self.report(&affected);
            self.saved.extend(affected);
            self.saved.retain(|path| now.content.has(path));
        }
        let problems = self.problems();
        // A preview's own findings say why it has nothing to show.
        let has_errors = problems
            .iter()
            .any(|problem| problem.severity == Severity::Error);
        failures.extend(rebuilt.err().filter(|_| self.is_folder || !has_errors));
        if is_reconfigured || now.exports != earlier.exports || now.parents != earlier.parents {
            failures.extend(self.rewrite_exports());
        }
        self.record_parents();
        now.parents = self.parent_stamps().keeping(&now.parents);

        self.messages
            .extend(failures.iter().cloned().map(Message::Error));
        self.snapshot.problems = failures.iter().map(failure).chain(problems).collect();
        self.seen = Some(now);
        Some(self.snapshot.clone())
    }

    fn parent_stamps(&self) -> Stamps {
        Stamps::of(self.parents.values().flatten().cloned())
    }

    /// The designs that have changed, and those that extend a file that has.
    fn affected(&self, now: &InputStamps, earlier: &InputStamps) -> BTreeSet<PathBuf> {
        let changed: Vec<_> = now.parents.changed_since(&earlier.parents).collect();
        let extends_one = |(path, parents): &(&PathBuf, &Vec<PathBuf>)| {
            now.content.has(path) && parents.iter().any(|parent| changed.contains(&parent))
        };
        let children = self
            .parents
            .iter()
            .filter(extends_one)
            .map(|(path, _)| path);
        now.content
            .changed_since(&earlier.content)
            .chain(children)
            .cloned()
            .collect()
    }

    /// Records what the entries and the exported designs extend now.
    fn record_parents(&mut self) {
        let entries = self.slugs().into_keys().chain([&*self.watched]);
        let of_entries = entries.map(|path| {
            (
                path.to_owned(),
                self.cache.parents_of(path).cloned().collect(),
            )
        });
        let exported = self
            .config
            .exports
            .iter()
            .filter_map(|target| self.design_of(target).ok());
        let of_exports = exported
            .collect::<BTreeSet<_>>()
            .into_iter()
            .filter_map(|path| {
                let compiled = self.cache.compiled(&path, &self.config.settings).ok()?;
                Some((path, extends::parents_of(&compiled.linted.design).collect()))
            });
        let all = of_entries.chain(of_exports);
        self.parents = all
            .filter(|(_, parents): &(_, Vec<_>)| !parents.is_empty())
            .collect();
    }

    fn reload_config(&mut self) {
        self.workspace.forget_configs();
        let folder = inputs::folder_of(&self.watched, self.is_folder);
        let config = self.workspace.config_in(&folder);
        self.config_error = config.map(|config| self.config = config).err();
        self.cache.expire();
    }

    fn settled_content(&self, earlier: &Stamps) -> Stamps {
        let scan = || {
            Stamps::of(inputs::content_files(
                &self.watched,
                self.is_folder,
                &self.config,
            ))
        };
        let content = scan();
        let is_half_saved =
            |path: &PathBuf| std::fs::metadata(path).map_or(true, |metadata| metadata.len() == 0);
        if !content.changed_since(earlier).any(is_half_saved) {
            return content;
        }
        std::thread::sleep(SAVE_IN_PROGRESS);
        scan()
    }

    fn rebuild_site(&mut self) -> Result<()> {
        let (sources, config) = (std::slice::from_ref(&self.watched), &self.config);
        let options = Options::new(sources, None, self.wants_guide, config, &self.workspace)?;
        let gathered = Catalog::gather(&options, &mut self.cache);
        let emptiness = match &gathered {
            Ok(catalog) => catalog.ensure_entries(&options),
            Err(error) => Err(error.clone()),
        };
        // One file keeps its last preview, whereas a gallery shows that it is empty.
        if emptiness.is_err() && !self.is_folder {
            return emptiness;
        }
        let mut catalog = gathered.unwrap_or_else(|_| {
            self.cache.forget();
            Catalog::default()
        });

        let served = self.snapshot.site.as_ref().map(|site| &site.catalog);
        catalog.assign_slugs(&served.map(Catalog::owners).unwrap_or_default());
        let changes = served.map(|served| Changes::between(served, &catalog));
        self.snapshot.site = Some(Arc::new(Site::new(catalog, options)?));
        self.record(changes.unwrap_or_default());
        emptiness
    }

    /// Tells the user, and leads each old address of an entry to its new one.
    fn record(&mut self, changes: Changes) {
        self.messages
            .extend(changes.lines().into_iter().map(Message::Status));
        let mut renamed = std::mem::take(&mut self.snapshot.renamed);
        for slug in renamed.values_mut() {
            *slug = changes.renamed.get(slug).unwrap_or(slug).clone();
        }
        renamed.extend(changes.renamed);
        let slugs: BTreeSet<&str> = self.slugs().into_values().collect();
        renamed.retain(|old, new| !slugs.contains(&**old) && slugs.contains(&**new));
        self.snapshot.renamed = renamed;
    }

    /// The slug of each entry, by its file.
    fn slugs(&self) -> HashMap<&Path, &str> {
        let sites = self.snapshot.site.iter();
        let entries = sites.flat_map(|site| &site.catalog.entries);
        entries
            .map(|entry| (&*entry.location.file, &*entry.slug))
            .collect()
    }

    fn read(&self, path: &Path) -> Result<Arc<Compiled>> {
        let compiled = self.cache.compiled(path, &self.config.settings)?;
        if !compiled.linted.design.is_design() {
            return Err(Error::new(format!(
                "{} has no tokens",
                files::display(path)
            )));
        }
        Ok(compiled)
    }
}
