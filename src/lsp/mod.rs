//! The language server. This file has its loop, and `server` what it knows.

mod actions;
mod colors;
mod completion;
mod diagnostics;
mod navigation;
mod outline;
mod positions;
mod server;

use std::io::{self, BufRead, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::base::error::{Error, Result};
use crate::workbench::survive;
use server::Server;

/// Not every editor reports changes on disk, so the server looks for them this often when idle.
const LOOK_EVERY: Duration = Duration::from_millis(400);
/// In a large project it looks less often, and rests this many times as long as a look takes.
const REST_PER_LOOK: u32 = 100;

/// Serves one client until it leaves, and says whether it asked for a shutdown first.
pub(crate) fn serve(
    input: impl BufRead + Send + 'static,
    mut output: impl Write,
    config: Option<PathBuf>,
) -> bool {
    let inbox = listen(input);
    let mut server = Server::new(config);
    let mut is_shut_down = false;
    let mut rest = LOOK_EVERY;
    loop {
        // Findings wait for the messages that have already come, so that quick typing is linted once.
        let wait = if server.has_news() {
            Duration::ZERO
        } else {
            rest
        };
        match inbox.recv_timeout(wait) {
            Ok(Message::Request(request)) => {
                is_shut_down |= request.method == "shutdown";
                let response = respond(&mut server, request);
                server.outbox.push(response.into());
            }
            Ok(Message::Notification(notification)) if notification.method == "exit" => {
                return is_shut_down;
            }
            Ok(Message::Notification(notification)) => {
                server.attempt(|server| hear(server, notification))
            }
            Ok(Message::Response(_)) => {}
            Err(RecvTimeoutError::Timeout) if server.has_news() => {
                server.attempt(Server::publish_next)
            }
            Err(RecvTimeoutError::Timeout) => {
                let start = Instant::now();
                server.look_at_disk();
                rest = LOOK_EVERY.max(start.elapsed() * REST_PER_LOOK);
            }
            Err(RecvTimeoutError::Disconnected) => return is_shut_down,
        }
        if server
            .outbox
            .drain(..)
            .any(|message| message.write(&mut output).is_err())
        {
            return is_shut_down;
        }
    }
}

/// Reads on a thread of its own. `Connection::stdio` would stop at the first malformed message.
fn listen(mut input: impl BufRead + Send + 'static) -> Receiver<Message> {
    let (sender, inbox) = mpsc::channel();
    std::thread::spawn(move || {
        loop {
            match Message::read(&mut input) {
                Ok(Some(message)) => drop(sender.send(message)),
                Err(error) if error.kind() == io::ErrorKind::InvalidData => {}
                Ok(None) | Err(_) => break,
            }
        }
    });
    inbox
}

fn respond(server: &mut Server, Request { id, method, params }: Request) -> Response {
    let answer = match method.strip_prefix("textDocument/").unwrap_or(&method) {
        "initialize" => Ok(introduction()),
        "shutdown" => Ok(Value::Null),
        "codeAction" => answer(server, params, actions::offer),
        "colorPresentation" => answer(server, params, colors::presentations),
        "completion" => answer(server, params, completion::complete),
        "definition" => answer(server, params, navigation::definition),
        "documentColor" => answer(server, params, colors::swatches),
        "documentSymbol" => answer(server, params, outline::symbols),
        "hover" => answer(server, params, navigation::hover),
        "prepareRename" => answer(server, params, navigation::prepare_rename),
        "references" => answer(server, params, navigation::references),
        "rename" => answer(server, params, navigation::rename),
        _ => Err((
            ErrorCode::MethodNotFound,
            Error::new(format!("designmd does not answer {method}")),
        )),
    };
    match answer {
        Ok(result) => Response::new_ok(id, result),
        Err((code, error)) => Response::new_err(id, code as i32, error.to_string()),
    }
}

fn answer<P: DeserializeOwned, R: Serialize>(
    server: &mut Server,
    params: Value,
    handler: fn(&mut Server, P) -> Result<R>,
) -> std::result::Result<Value, (ErrorCode, Error)> {
    let params = parse(params).map_err(|error| (ErrorCode::InvalidParams, error))?;
    survive(|| Ok(json!(handler(server, params)?)))
        .map_err(|error| (ErrorCode::RequestFailed, error))
}

fn hear(server: &mut Server, Notification { method, params }: Notification) -> Result<()> {
    match &*method {
        "textDocument/didOpen" => server.open(parse(params)?),
        "textDocument/didChange" => server.change(parse(params)?),
        "textDocument/didClose" => server.close(parse(params)?),
        "textDocument/didSave" | "workspace/didChangeWatchedFiles" => server.look_at_disk(),
        _ => {}
    }
    Ok(())
}

fn parse<P: DeserializeOwned>(params: Value) -> Result<P> {
    serde_json::from_value(params).map_err(|error| Error::new(format!("bad parameters: {error}")))
}

fn introduction() -> Value {
    const WHOLE_TEXT: u8 = 1;
    json!({
        "serverInfo": {"name": "designmd", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "textDocumentSync": {"openClose": true, "change": WHOLE_TEXT, "save": true},
            "codeActionProvider": {"codeActionKinds": ["quickfix", actions::FIX_ALL]},
            "colorProvider": true,
            "completionProvider": {"triggerCharacters": ["{", "."]},
            "definitionProvider": true,
            "documentSymbolProvider": {"label": "designmd"},
            "hoverProvider": true,
            "referencesProvider": true,
            "renameProvider": {"prepareProvider": true},
        },
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_fails_only_its_own_request() {
        let mut server = Server::new(None);
        let failed = answer(&mut server, Value::Null, |_, ()| -> Result<()> {
            panic!("a fault")
        });
        assert!(matches!(failed, Err((ErrorCode::RequestFailed, _))));
        assert_eq!(
            answer(&mut server, Value::Null, |_, ()| Ok(1)).ok(),
            Some(json!(1))
        );
    }
}
