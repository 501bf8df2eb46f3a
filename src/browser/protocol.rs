//! The DevTools protocol, as plain JSON. Typed bindings break on each new field that Chrome adds.

use std::io::ErrorKind;
use std::net::TcpStream;
use std::time::{Duration, Instant};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use serde_json::{Value, json};
use tungstenite::protocol::WebSocketConfig;
use tungstenite::{Message, WebSocket};

use crate::base::error::{Error, Result};

/// Takes an event's name and parameters, and gives the command that answers it, if it needs one.
pub(super) type Listener<'a> = &'a mut dyn FnMut(&str, &Value) -> Option<(&'static str, Value)>;

pub(super) struct Connection {
    socket: WebSocket<TcpStream>,
    last_id: u64,
    pub deadline: Instant,
}

#[derive(Deserialize)]
struct Incoming<'a> {
    id: Option<u64>,
    method: Option<&'a str>,
    #[serde(borrow)]
    params: Option<&'a RawValue>,
    #[serde(borrow)]
    result: Option<&'a RawValue>,
    error: Option<Value>,
}

impl Connection {
    pub fn open(url: &str, deadline: Instant) -> Result<Self> {
        let failed = |error: &dyn std::fmt::Display| {
            Error::new(format!("cannot connect to the browser: {error}"))
        };
        let address = url.split('/').nth(2).unwrap_or_default();
        let stream = TcpStream::connect(address).map_err(|error| failed(&error))?;
        stream
            .set_nodelay(true)
            .and(stream.set_read_timeout(Some(time_until(deadline))))
            .map_err(|error| failed(&error))?;
        // A snapshot of a large page is one message.
        let config = WebSocketConfig::default()
            .max_message_size(None)
            .max_frame_size(None);
        let (socket, _) = tungstenite::client::client_with_config(url, stream, Some(config))
            .map_err(|error| failed(&error))?;
        Ok(Self {
            socket,
            last_id: 0,
            deadline,
        })
    }

    pub fn call<T: DeserializeOwned>(
        &mut self,
        method: &str,
        params: &Value,
        listener: Listener<'_>,
    ) -> Result<T> {
        let mut answers = self.call_each(method, std::slice::from_ref(params), listener)?;
        answers
            .remove(0)
            .map_err(|error| Error::new(format!("the browser refused {method}: {error}")))
    }

    /// Sends all before it waits for any. Each answer may be a refusal, as for a node that is gone.
    pub fn call_each<T: DeserializeOwned>(
        &mut self,
        method: &str,
        params: &[Value],
        listener: Listener<'_>,
    ) -> Result<Vec<std::result::Result<T, String>>> {
        let ids = self.last_id + 1..=self.last_id + params.len() as u64;
        params.iter().try_for_each(|own| self.send(method, own))?;

        let mut answers = Vec::with_capacity(params.len());
        while answers.len() < params.len() {
            let message = self.receive()?;
            let Ok(incoming) = serde_json::from_slice::<Incoming<'_>>(&message) else {
                continue;
            };
            match (incoming.id, incoming.method) {
                (Some(id), _) if ids.contains(&id) => answers.push((id, answer(&incoming))),
                (_, Some("Inspector.targetCrashed")) => {
                    return Err(Error::new("it crashed the browser's tab"));
                }
                (_, Some(event)) => {
                    let params = incoming
                        .params
                        .and_then(|own| serde_json::from_str(own.get()).ok());
                    if let Some((method, params)) = listener(event, &params.unwrap_or_default()) {
                        self.send(method, &params)?;
                    }
                }
                _ => {}
            }
        }
        answers.sort_by_key(|&(id, _)| id);
        Ok(answers.into_iter().map(|(_, answer)| answer).collect())
    }

    fn send(&mut self, method: &str, params: &Value) -> Result<()> {
        self.last_id += 1;
        let message = json!({ "id": self.last_id, "method": method, "params": params });
        self.socket
            .send(Message::text(message.to_string()))
            .map_err(describe)
    }

    fn receive(&mut self) -> Result<tungstenite::Bytes> {
        if Instant::now() > self.deadline {
            return Err(timed_out());
        }
        let patience = Some(time_until(self.deadline));
        self.socket
            .get_ref()
            .set_read_timeout(patience)
            .map_err(|error| describe(error.into()))?;
        self.socket.read().map(Message::into_data).map_err(describe)
    }
}

fn answer<T: DeserializeOwned>(incoming: &Incoming<'_>) -> std::result::Result<T, String> {
    match (&incoming.error, incoming.result) {
        (None, Some(result)) => {
            serde_json::from_str(result.get()).map_err(|error| error.to_string())
        }
        (error, _) => Err(error
            .as_ref()
            .and_then(|own| own["message"].as_str())
            .unwrap_or_default()
            .to_owned()),
    }
}

/// Never zero, which a socket takes for an error.
fn time_until(deadline: Instant) -> Duration {
    deadline
        .saturating_duration_since(Instant::now())
        .max(Duration::from_millis(1))
}

fn timed_out() -> Error {
    Error::new("it did not finish in time; --timeout allows more")
}

fn describe(error: tungstenite::Error) -> Error {
    match error {
        tungstenite::Error::Io(own)
            if [ErrorKind::WouldBlock, ErrorKind::TimedOut].contains(&own.kind()) =>
        {
            timed_out()
        }
        _ => Error::new("the browser crashed or was closed"),
    }
}
