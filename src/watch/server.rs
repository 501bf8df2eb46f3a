//! Serves the site from memory, and tells open pages when it has changed.

use std::collections::BTreeMap;
use std::io;
use std::net::{IpAddr, SocketAddr, TcpListener};
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Duration;

use axum::Router;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use serde::Serialize;
use tokio::sync::watch;

use super::events::Wake;
use super::problems::{self, Problem};
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::gallery::site::Site;
use crate::preview::strings;
use crate::preview::templates::encode;

/// A range, so that several watches can run side by side.
const DEFAULT_PORTS: std::ops::Range<u16> = 4800..4900;
/// Shorter than the time after which browsers and proxies give up on a request.
const LONGEST_WAIT: Duration = Duration::from_secs(25);
const LIVE_SCRIPT: &str = include_str!("../../templates/live/live.js");
const PLACE_SCRIPT: &str = include_str!("../../templates/live/place.js");
const LIVE_STYLES: &str = include_str!("../../templates/live/live.css");
const BLANK_PAGE: &str = "<!doctype html><meta charset=\"utf-8\"><title>designmd</title><link rel=\"icon\" href=\"data:,\"><body></body>";

/// What is being served. What is not skipped is sent to open pages.
#[derive(Clone, Default, Serialize)]
pub(crate) struct Snapshot {
    /// `None` until there has been something to show.
    #[serde(skip)]
    pub site: Option<Arc<Site>>,
    /// The slug that each renamed entry has now, by those that it had.
    #[serde(skip)]
    pub renamed: BTreeMap<String, String>,
    pub version: u64,
    /// The version at which styles, scripts or templates last changed, which takes a reload.
    pub shell_version: u64,
    pub problems: Vec<Problem>,
    /// What `designmd explain` says, when one design is watched.
    pub explanation: Option<String>,
}

pub(crate) struct Server {
    listener: TcpListener,
    address: SocketAddr,
    host: String,
    /// One design at `/`, and not a gallery.
    is_preview: bool,
}

#[derive(Clone)]
struct Shared {
    snapshots: watch::Receiver<Snapshot>,
    host: String,
    is_public: bool,
    is_preview: bool,
}

impl Server {
    /// Binds `port`, or else the first free default port.
    pub fn bind(host: &str, port: Option<u16>, is_preview: bool) -> Result<Self> {
        let bind = |port| TcpListener::bind((host, port));
        let failure = |error| Error::io("listen on", host.as_ref(), &error);
        let listener = match port {
            Some(port) => bind(port).map_err(|error| match error.kind() {
                io::ErrorKind::AddrInUse => port_error(&format!("port {port} is in use")),
                io::ErrorKind::PermissionDenied => port_error(&format!("port {port} is reserved")),
                _ => failure(error),
            })?,
            None => first_free(bind).map_err(failure)?,
        };
        listener.set_nonblocking(true).map_err(failure)?;
        Ok(Self {
            address: listener.local_addr().map_err(failure)?,
            listener,
            host: host.to_owned(),
            is_preview,
        })
    }

    pub fn url(&self) -> String {
        if self.address.ip().is_unspecified() {
            format!("http://localhost:{}/", self.address.port())
        } else {
            format!("http://{}/", self.address)
        }
    }

    async fn run(self, snapshots: watch::Receiver<Snapshot>) -> io::Result<()> {
        let shared = Shared {
            snapshots,
            host: self.host,
            is_public: !self.address.ip().is_loopback(),
            is_preview: self.is_preview,
        };
        let listener = tokio::net::TcpListener::from_std(self.listener)?;
        // Without this, the end of a response can wait 40 ms for an acknowledgement.
        let listener =
            axum::serve::ListenerExt::tap_io(listener, |stream| drop(stream.set_nodelay(true)));
        axum::serve(
            listener,
            Router::new()
                .fallback(axum::routing::get(respond))
                .with_state(shared),
        )
        .await
    }
}

fn port_error(problem: &str) -> Error {
    Error::new(format!("{problem}; choose another with --port"))
}

/// Binds a default port, or else one that the system picks. Windows denies access to the ports that
/// it has reserved, a hundred at a time.
fn first_free<T>(bind: impl Fn(u16) -> io::Result<T>) -> io::Result<T> {
    const ANY_PORT: u16 = 0;
    let is_taken = |attempt: &io::Result<T>| {
        let kind = attempt.as_ref().err().map(io::Error::kind);
        matches!(
            kind,
            Some(io::ErrorKind::AddrInUse | io::ErrorKind::PermissionDenied)
        )
    };
    let mut attempts = DEFAULT_PORTS.map(&bind);
    attempts
        .find(|attempt| !is_taken(attempt))
        .unwrap_or_else(|| bind(ANY_PORT))
}

/// Runs the server, if there is one, on a thread of its own, and turns Ctrl-C into [`Wake::Stop`].
pub(crate) fn start(
    server: Option<Server>,
    snapshots: watch::Receiver<Snapshot>,
    waker: Sender<Wake>,
) -> Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build();
    let runtime =
        runtime.map_err(|error| Error::new(format!("cannot start the server: {error}")))?;

    let mut interrupt = Box::pin(tokio::signal::ctrl_c());
    // Polled once here, so that the handler is in place before the user is told that we are ready.
    let is_interrupted = runtime.block_on(async {
        tokio::time::timeout(Duration::ZERO, &mut interrupt)
            .await
            .is_ok()
    });

    std::thread::spawn(move || {
        runtime.block_on(async {
            if let Some(server) = server {
                tokio::spawn(server.run(snapshots));
            }
            if is_interrupted || interrupt.await.is_ok() {
                let _ = waker.send(Wake::Stop);
            }
            std::future::pending::<()>().await;
        });
    });
    Ok(())
}

impl Shared {
    /// Guards against DNS rebinding: another site can point its name at this machine, but its
    /// requests still carry that name in `Host`.
    fn is_own_host(&self, header: &str) -> bool {
        let name = header
            .rsplit_once(':')
            .filter(|(_, port)| !port.ends_with(']'))
            .map_or(header, |(name, _)| name);
        let address = name.trim_matches(['[', ']']).parse::<IpAddr>();
        ["localhost", &self.host]
            .iter()
            .any(|own| own.eq_ignore_ascii_case(name))
            || address.is_ok_and(|address| self.is_public || address.is_loopback())
    }
}

async fn respond(State(mut shared): State<Shared>, headers: HeaderMap, uri: Uri) -> Response {
    let host = headers
        .get(header::HOST)
        .and_then(|host| host.to_str().ok());
    if !host.is_some_and(|host| shared.is_own_host(host)) {
        return (StatusCode::FORBIDDEN, "unknown Host; pass it to --host\n").into_response();
    }

    let path = file_path(&uri);
    if is_folder(&path) {
        return Redirect::temporary(&format!("/{}/", uri.path().trim_start_matches('/')))
            .into_response();
    }

    if let Some(address) = new_address(&shared.snapshots.borrow(), &path) {
        let query = uri.query().map(|query| format!("?{query}"));
        return Redirect::temporary(&(address + &query.unwrap_or_default())).into_response();
    }

    match &*path {
        "_live/live.js" => reply(StatusCode::OK, &path, LIVE_SCRIPT.into()),
        "_live/place.js" => reply(StatusCode::OK, &path, PLACE_SCRIPT.into()),
        "_live/live.css" => reply(StatusCode::OK, &path, LIVE_STYLES.into()),
        // A long poll, which answers as soon as the version differs from the page's.
        "_live/state.json" => {
            let known = parameter(&uri, "after").and_then(|version| version.parse().ok());
            let change = shared
                .snapshots
                .wait_for(|snapshot| Some(snapshot.version) != known);
            let _ = tokio::time::timeout(LONGEST_WAIT, change).await;
            let mut state = shared.snapshots.borrow().clone();
            if let Some(page) = parameter(&uri, "page") {
                let slug = in_an_entry(page.trim_start_matches('/')).map(|(slug, _)| slug);
                let mut entries = state.site.iter().flat_map(|site| &site.catalog.entries);
                let entry = entries.find(|entry| shared.is_preview || Some(&*entry.slug) == slug);
                state.problems = problems::on_page(&state.problems, entry);
            }
            reply(StatusCode::OK, &path, text::json(&state).into())
        }
        _ => {
            let snapshot = shared.snapshots.borrow().clone();
            let rendering =
                tokio::task::spawn_blocking(move || site_file(&snapshot, &path, shared.is_preview));
            rendering
                .await
                .unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
        }
    }
}

fn parameter(uri: &Uri, name: &str) -> Option<String> {
    let mut pairs = uri.query()?.split('&');
    let value = pairs.find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))?;
    Some(
        percent_encoding::percent_decode_str(value)
            .decode_utf8_lossy()
            .into_owned(),
    )
}

/// The slug of the entry that a file of the site belongs to, and the file's name.
fn in_an_entry(path: &str) -> Option<(&str, &str)> {
    path.strip_prefix("designs/")?.split_once('/')
}

/// Where the page of an entry that was renamed is now.
fn new_address(snapshot: &Snapshot, path: &str) -> Option<String> {
    let (slug, _) = in_an_entry(path).filter(|(_, name)| *name == "index.html")?;
    Some(format!("/designs/{}/", encode(snapshot.renamed.get(slug)?)))
}

/// The file that an address asks for, named from the site's root.
fn file_path(uri: &Uri) -> String {
    let mut path = percent_encoding::percent_decode_str(uri.path().trim_start_matches('/'))
        .decode_utf8_lossy()
        .into_owned();
    if path.is_empty() || path.ends_with('/') {
        path += "index.html";
    }
    path
}

/// A page's relative links work only when its folder's address ends in a slash.
fn is_folder(path: &str) -> bool {
    let slug = path.strip_prefix("designs/");
    path == "compare" || slug.is_some_and(|slug| !slug.contains('/'))
}

fn site_file(snapshot: &Snapshot, path: &str, is_preview: bool) -> Response {
    let file = snapshot
        .site
        .as_ref()
        .map(|site| site.file(path, is_preview));
    let (status, mut bytes) = match file {
        Some(Ok(Some(bytes))) => (StatusCode::OK, bytes),
        None if path == "index.html" => (StatusCode::OK, BLANK_PAGE.into()),
        Some(Err(error)) => {
            let message = minijinja::HtmlEscape(&error.to_string()).to_string();
            (
                StatusCode::INTERNAL_SERVER_ERROR,
                format!("{BLANK_PAGE}<pre>{message}</pre>").into(),
            )
        }
        _ => {
            let page = snapshot
                .site
                .as_ref()
                .and_then(|site| site.missing_page().ok());
            let plain = || format!("{BLANK_PAGE}<p>Not found. <a href=\"/\">Home</a>");
            (StatusCode::NOT_FOUND, page.unwrap_or_else(plain).into())
        }
    };

    // Error pages stay live too, so that they recover. An author's own page must stay inert.
    if path.ends_with(".html") && !path.contains("/preview") || path.ends_with("index.html") {
        let Snapshot {
            version,
            shell_version,
            ..
        } = snapshot;
        let strings = snapshot
            .site
            .as_ref()
            .map_or_else(strings::english_overlay, |site| site.overlay_strings());
        let strings = minijinja::HtmlEscape(&strings);
        let script = format!(
            "<script src=\"/_live/live.js\" data-strings=\"{strings}\" data-version=\"{version}\" data-shell-version=\"{shell_version}\"></script>\n"
        );
        bytes.extend(script.into_bytes());
    }

    let name = if status == StatusCode::OK {
        path
    } else {
        "error.html"
    };
    reply(status, name, bytes)
}

fn reply(status: StatusCode, path: &str, body: Vec<u8>) -> Response {
    let content_type = match path.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("json") => "application/json",
        Some("woff2") => "font/woff2",
        Some("svg") => "image/svg+xml",
        _ => "text/plain; charset=utf-8",
    };
    let headers = [
        (header::CONTENT_TYPE, content_type),
        (header::CACHE_CONTROL, "no-store"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ];
    (status, headers, body).into_response()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_for_a_port_goes_on_past_busy_and_reserved_ones() {
        use io::ErrorKind::{AddrInUse, AddrNotAvailable, PermissionDenied};
        let found = |reserved_until: u16| {
            first_free(|port| match port {
                4800 => Err(AddrInUse.into()),
                4801.. if port < reserved_until => Err(PermissionDenied.into()),
                _ => Ok(port),
            })
        };
        assert_eq!(found(4850).unwrap(), 4850);
        assert_eq!(found(5000).unwrap(), 0);
        let bad_host = first_free::<u16>(|_| Err(AddrNotAvailable.into()));
        assert_eq!(bad_host.unwrap_err().kind(), AddrNotAvailable);
    }
}
