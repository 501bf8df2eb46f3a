//! Serves a folder on loopback, as a static host would. From `file://`, a browser loads no module.

use std::net::TcpListener;
use std::path::{Path, PathBuf};

use axum::Router;
use axum::http::{HeaderMap, StatusCode, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use percent_encoding::percent_decode_str;
use tokio::sync::oneshot;

use crate::base::error::{Error, Result};

/// It stops when it is dropped.
pub(super) struct Server {
    /// Such as `127.0.0.1:4800`.
    pub address: String,
    _stop: oneshot::Sender<()>,
}

impl Server {
    /// A path is looked for under each of the `roots` in turn. They have no links in them.
    pub fn start(roots: Vec<PathBuf>) -> Result<Self> {
        let failed = |error| Error::io("listen on", Path::new("127.0.0.1"), &error);
        let listener = TcpListener::bind("127.0.0.1:0").map_err(failed)?;
        listener.set_nonblocking(true).map_err(failed)?;
        let address = listener.local_addr().map_err(failed)?.to_string();
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_io()
            .build()
            .map_err(failed)?;

        let (stop, stopped) = oneshot::channel();
        let host = address.clone();
        let handler = move |uri: Uri, headers: HeaderMap| {
            // Another name for this address is a web page's attempt to read the files.
            let is_ours = headers.get(header::HOST).is_some_and(|own| *own == *host);
            std::future::ready(
                is_ours
                    .then(|| respond(&uri, &roots))
                    .flatten()
                    .unwrap_or(StatusCode::NOT_FOUND.into_response()),
            )
        };
        std::thread::spawn(move || {
            runtime.block_on(async {
                let listener = tokio::net::TcpListener::from_std(listener)?;
                let listener = axum::serve::ListenerExt::tap_io(listener, |stream| {
                    drop(stream.set_nodelay(true))
                });
                let router = Router::new().fallback(axum::routing::get(handler));
                axum::serve(listener, router)
                    .with_graceful_shutdown(async { drop(stopped.await) })
                    .await
            })
        });
        Ok(Self {
            address,
            _stop: stop,
        })
    }
}

fn respond(uri: &Uri, roots: &[PathBuf]) -> Option<Response> {
    let path = percent_decode_str(uri.path()).decode_utf8().ok()?;
    let path = path.trim_start_matches('/');
    if path.split(['/', '\\']).any(|part| part.starts_with('.')) {
        return None;
    }
    let file = |root: &PathBuf, name: &str| {
        root.join(name)
            .canonicalize()
            .ok()
            .filter(|own| own.starts_with(root) && own.is_file())
    };
    let in_roots = |name: &str| roots.iter().find_map(|root| file(root, name));

    let index = in_roots(format!("{path}/index.html").trim_start_matches('/'));
    if index.is_some() && !path.is_empty() && !path.ends_with('/') {
        return Some(
            Redirect::temporary(&format!("/{}/", uri.path().trim_start_matches('/')))
                .into_response(),
        );
    }
    let route = || {
        file(&roots[0], "index.html")
            .filter(|_| !path.contains('.') && is_a_single_page_app(&roots[0]))
    };
    let found = index
        .or_else(|| in_roots(path))
        .or_else(|| in_roots(&format!("{path}.html")))
        .or_else(route)?;
    let kind = match mime_guess::from_path(&found).first_or_octet_stream() {
        own if own.type_() == "text" => format!("{own}; charset=utf-8"),
        own => own.to_string(),
    };
    Some(([(header::CONTENT_TYPE, kind)], std::fs::read(found).ok()?).into_response())
}

/// Its one page answers for every route.
fn is_a_single_page_app(root: &Path) -> bool {
    let mut entries = root
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|own| own.path());
    !entries.any(|own| {
        own.extension().is_some_and(|end| end == "html") && !own.ends_with("index.html")
            || own.join("index.html").is_file()
    })
}
