//! What is to be opened: an address, a file or a folder.

use std::path::{Path, PathBuf};

use url::{Host, Position, Url};

use super::server::Server;
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::project::files;

pub(crate) struct Target {
    pub url: Url,
    /// For a file or a folder, the folder that the address starts from.
    pub root: Option<PathBuf>,
    _server: Option<Server>,
}

pub(crate) fn is_a_url(argument: &str) -> bool {
    ["http://", "https://"].iter().any(|scheme| {
        argument
            .get(..scheme.len())
            .is_some_and(|own| own.eq_ignore_ascii_case(scheme))
    })
}

impl Target {
    /// A folder is a site. A file can also reach what else is in its `project`.
    pub fn new(argument: &str, project: &Path) -> Result<Self> {
        let invalid = |why: &dyn std::fmt::Display| {
            Error::new(format!("{} is no address: {why}", code(argument)))
        };
        if is_a_url(argument) {
            let url = Url::parse(argument).map_err(|error| invalid(&error))?;
            return Ok(Self {
                url,
                root: None,
                _server: None,
            });
        }
        let path = Self::path_of(argument);
        let real =
            path.canonicalize()
                .map_err(|error| match argument.starts_with("localhost:") {
                    true => invalid(&"it needs http:// before it"),
                    false => Error::io("read", &path, &error),
                })?;
        let roots = match (
            real.parent().filter(|_| real.is_file()),
            project.canonicalize(),
        ) {
            (Some(folder), Ok(project)) if is_plainly_inside(folder, &project) => {
                vec![project, folder.to_owned()]
            }
            (Some(folder), _) => vec![folder.to_owned()],
            (None, _) if real.join("index.html").is_file() => vec![real.clone()],
            (None, _) => {
                return Err(Error::new(format!(
                    "{} has no index.html; build the app first",
                    files::display(&path)
                )));
            }
        };

        let root = roots[0].clone();
        let server = Server::start(roots)?;
        let mut url =
            Url::parse(&format!("http://{}/", server.address)).map_err(|error| invalid(&error))?;
        if let Ok(mut segments) = url.path_segments_mut() {
            segments.pop_if_empty().extend(
                real.strip_prefix(&root)
                    .iter()
                    .flat_map(|own| own.iter())
                    .map(|own| own.to_string_lossy()),
            );
        }
        // `page.html?scene=app`.
        let suffix = argument
            .find(['?', '#'])
            .filter(|_| !Path::new(argument).exists());
        let url = suffix
            .and_then(|at| url.join(&argument[at..]).ok())
            .unwrap_or(url);
        Ok(Self {
            url,
            root: Some(root),
            _server: Some(server),
        })
    }

    /// The file or the folder of an argument that is no address.
    pub fn path_of(argument: &str) -> PathBuf {
        let of_a_url = Url::parse(argument)
            .ok()
            .filter(|own| own.scheme() == "file")
            .and_then(|own| own.to_file_path().ok());
        match Path::new(argument) {
            path if path.exists() => path.to_owned(),
            _ => of_a_url
                .unwrap_or_else(|| argument.split(['?', '#']).next().unwrap_or_default().into()),
        }
    }

    /// What a report calls one of its pages, and the address to give for it. A port of ours is gone by then.
    pub fn name(&self, url: &str) -> (String, String) {
        let parsed = Url::parse(url).ok();
        let own = parsed
            .clone()
            .filter(|own| own.origin() == self.url.origin());
        let file = own.zip(self.root.as_ref()).and_then(|(own, root)| {
            let file = Url::from_directory_path(root)
                .ok()?
                .join(&format!(".{}", &own[Position::BeforePath..]))
                .ok()?;
            let name = files::display(&files::relative_to_cwd(&file.to_file_path().ok()?));
            Some((name + &own[Position::AfterPath..], file.to_string()))
        });
        file.unwrap_or_else(|| {
            // A report is shared, and a password is not.
            let shown = parsed.map_or(url.to_owned(), |own| {
                format!("{}://{}", own.scheme(), &own[Position::BeforeHost..])
            });
            (shown.clone(), shown)
        })
    }
}

/// The server keeps to what has no hidden folder in its path.
fn is_plainly_inside(folder: &Path, project: &Path) -> bool {
    folder.strip_prefix(project).is_ok_and(|inside| {
        inside
            .iter()
            .all(|own| !own.to_string_lossy().starts_with('.'))
    })
}

/// The hosts that a browser may connect to, besides this machine.
#[derive(Clone)]
pub(crate) struct Reach(pub Vec<String>);

impl Reach {
    pub fn has(&self, url: &Url) -> bool {
        match url.host() {
            Some(Host::Ipv4(address)) if matches!(address.octets(), [127, 0, 0, 0..=9]) => true,
            Some(Host::Ipv6(address)) if address.is_loopback() => true,
            Some(host) => self.hosts().any(|own| match own.strip_prefix('*') {
                Some(end) => host.to_string().ends_with(end),
                None => host.to_string() == own,
            }),
            None => false,
        }
    }

    fn hosts(&self) -> impl Iterator<Item = &str> {
        ["localhost", "*.localhost"]
            .into_iter()
            .chain(self.0.iter().map(String::as_str))
    }

    /// With these, no other name or number leads anywhere, whatever part of a page asks for it.
    pub(super) fn flags(&self) -> [String; 3] {
        let kept = self
            .hosts()
            .chain(["127.0.0.?", "::1", "[::1]"])
            .map(|host| format!(", EXCLUDE {host}"));
        [
            format!(
                "--host-resolver-rules=MAP * ~NOTFOUND{}",
                kept.collect::<String>()
            ),
            "--no-proxy-server".to_owned(),
            "--force-webrtc-ip-handling-policy=disable_non_proxied_udp".to_owned(),
        ]
    }
}
