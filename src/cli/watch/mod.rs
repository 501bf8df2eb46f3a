//! `designmd watch`.

mod inputs;
mod workspace;

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::config::Config;
use super::{Outcome, input, terminal};
use crate::error::{Error, Result};
use crate::watch::events::{Events, Wake};
use crate::watch::server::{self, Server};
use workspace::Workspace;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd watch --open       Preview the project's DESIGN.md
  designmd watch designs/     Preview a gallery
  designmd watch --no-serve   Only lint, and keep the [[export]] targets current")]
pub(super) struct Arguments {
    /// A design, or a folder of them [default: the nearest DESIGN.md]
    path: Option<PathBuf>,
    /// The port to serve on [default: 4800, or the next free one]
    #[arg(long)]
    port: Option<u16>,
    /// The address to serve on
    #[arg(long, default_value = "127.0.0.1")]
    host: String,
    /// Open the preview in a browser
    #[arg(long)]
    open: bool,
    /// Run no server
    #[arg(long, conflicts_with_all = ["port", "host", "open"])]
    no_serve: bool,
    /// Look for changes on a timer, for mounts without file events
    #[arg(long)]
    poll: bool,
    /// Rely on file events alone, which only tests need
    #[arg(long, hide = true)]
    no_backstop: bool,
}

pub(super) fn run(arguments: &Arguments, config_path: Option<&Path>) -> Result<Outcome> {
    let subject = arguments.path.clone().map_or_else(|| input::design_path(None), Ok)?;
    let is_folder =
        std::fs::metadata(&subject).map_err(|error| Error::io("watch", &subject, &error))?.is_dir();
    let mut workspace = Workspace::new(subject, is_folder, config_path, Config::load(config_path)?);
    let server = (!arguments.no_serve)
        .then(|| Server::bind(&arguments.host, arguments.port, !is_folder))
        .transpose()?;
    let url = server.as_ref().map(Server::url);

    let mut events = Events::new(arguments.poll);
    events.has_backstop = !arguments.no_backstop;
    follow(&mut events, &workspace, false);
    let (publisher, snapshots) =
        tokio::sync::watch::channel(workspace.refresh().unwrap_or_default());
    server::start(server, snapshots, events.waker())?;
    match &url {
        Some(url) => terminal::status(&format!("Serving {url} (Ctrl-C to stop)")),
        None => terminal::status(&"Watching (Ctrl-C to stop)"),
    }
    if let Some(Err(error)) = url.filter(|_| arguments.open).map(open::that_detached) {
        terminal::warning(&format!("cannot open a browser: {error}"));
    }

    let mut last_look = std::time::Duration::ZERO;
    loop {
        let wake = events.wait(last_look);
        if wake == Wake::Stop {
            return Ok(Outcome::Clean);
        }
        let start = Instant::now();
        match workspace.refresh() {
            Some(snapshot) => {
                publisher.send_replace(snapshot);
                // A change that no event announced means that a watch was lost.
                follow(&mut events, &workspace, wake == Wake::Timer);
            }
            None => last_look = start.elapsed(),
        }
    }
}

fn follow(events: &mut Events, workspace: &Workspace, is_stale: bool) {
    if let Err(error) = events.watch(workspace.folders(), is_stale) {
        terminal::warning(&format!(
            "file events are not available, so changes are polled for: {error}"
        ));
    }
}
