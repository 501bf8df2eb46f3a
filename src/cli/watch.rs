//! `designmd watch`.

use std::path::PathBuf;
use std::time::Instant;

use super::{Outcome, terminal};
use crate::base::error::Result;
use crate::project::workspace::Workspace;
use crate::report;
use crate::watch::events::{Events, Wake};
use crate::watch::server::{self, Server};
use crate::watch::session::{Message, Session};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd watch --open       Preview the project's DESIGN.md
  designmd watch designs/     Preview a gallery
  designmd watch --no-serve   Only lint, and keep the [[export]] targets current")]
pub(super) struct Arguments {
    /// A design, or a folder of them [default: the nearest DESIGN.md]
    path: Option<PathBuf>,
    /// Preview the design as its style guide
    #[arg(long)]
    guide: bool,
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

pub(super) fn run(arguments: &Arguments, workspace: Workspace) -> Result<Outcome> {
    let watched = arguments
        .path
        .clone()
        .map_or_else(|| workspace.default_design(), Ok)?;
    let mut session = Session::new(watched, workspace)?;
    session.wants_guide = arguments.guide;
    let server = (!arguments.no_serve)
        .then(|| Server::bind(&arguments.host, arguments.port, !session.is_gallery()))
        .transpose()?;
    let url = server.as_ref().map(Server::url);

    let mut events = Events::new(arguments.poll);
    events.has_backstop = !arguments.no_backstop;
    follow(&mut events, &session, false);
    let (publisher, snapshots) = tokio::sync::watch::channel(session.refresh().unwrap_or_default());
    print(session.take_messages());
    server::start(server, snapshots, events.waker())?;
    announce(url.as_deref(), arguments.open);

    let mut last_scan = std::time::Duration::ZERO;
    loop {
        let wake = events.wait(last_scan);
        if wake == Wake::Stop {
            return Ok(Outcome::Clean);
        }
        let start = Instant::now();
        match session.refresh() {
            Some(snapshot) => {
                publisher.send_replace(snapshot);
                print(session.take_messages());
                // A change that no event announced means that a watch was lost.
                follow(&mut events, &session, wake == Wake::Timer);
            }
            None => last_scan = start.elapsed(),
        }
    }
}

fn announce(url: Option<&str>, opens_browser: bool) {
    let Some(url) = url else {
        return terminal::status(&"Watching (Ctrl-C to stop)");
    };
    terminal::status(&format!("Serving {url} (Ctrl-C to stop)"));
    if opens_browser && open::that_detached(url).is_err() {
        terminal::warning(&"found no browser to open; go to the address above");
    }
}

fn print(messages: Vec<Message>) {
    for message in messages {
        match message {
            Message::Status(text) => terminal::status(&text),
            Message::Note(text) => terminal::note(&text),
            Message::Warning(text) => terminal::warning(&text),
            Message::Error(error) => terminal::error(&error),
            // The preview is worth keeping even when the terminal has gone.
            Message::Findings(files) => {
                drop(terminal::print_styled(&report::text::render(&files, true)))
            }
        }
    }
}

fn follow(events: &mut Events, session: &Session, is_stale: bool) {
    if let Err(error) = events.watch(session.folders(), is_stale) {
        terminal::warning(&format!(
            "file events are not available, so changes are polled for: {error}"
        ));
    }
}
