//! One tab: loading a page in it, waiting for that, and running the script in `page.js`.

use std::time::{Duration, Instant};

use base64::Engine;
use foldhash::HashMap;
use indexmap::IndexSet;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use url::{Origin, Url};

use super::protocol::Connection;
use super::{Browser, DEFAULT_SECONDS, Rect};
use crate::base::error::{Error, Result};

/// A page that never stops changing, or whose requests never end, is looked at after this long.
const LONGEST_RESTLESS: Duration = Duration::from_secs(3);
/// An app may fetch its code and its data before it shows anything.
const LONGEST_BLANK: Duration = Duration::from_secs(8);
/// The failure of any other request changes no style.
const STYLING_REQUESTS: [&str; 2] = ["Stylesheet", "Script"];

pub(super) struct Tab<'a> {
    browser: &'a Browser,
    id: String,
    connection: Connection,
    pub traffic: Traffic,
}

/// What the tab has requested.
#[derive(Default)]
pub(super) struct Traffic {
    /// The tab's own frame may not leave it.
    origin: Option<Origin>,
    /// The address of each that has not ended, by its id.
    open: HashMap<String, String>,
    /// The address, the status and the type of the tab's own document.
    pub document: Option<(String, u64, String)>,
    pub left_for: Option<String>,
    /// The stylesheets and scripts that did not arrive.
    pub failures: IndexSet<String>,
}

impl Traffic {
    fn follow(&mut self, tab: &str, event: &str, params: &Value) -> Option<(&'static str, Value)> {
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        let (id, kind) = (text(&params["requestId"]), text(&params["type"]));
        let is_styling = STYLING_REQUESTS.contains(&&*kind);
        match event {
            "Network.requestWillBeSent" if !["EventSource", "Media", "Ping"].contains(&&*kind) => {
                self.open.insert(id, text(&params["request"]["url"]));
            }
            "Network.responseReceived" => {
                let response = &params["response"];
                let (url, status) = (text(&response["url"]), response["status"].as_u64()?);
                if kind == "Document" && params["frameId"] == tab {
                    self.document = Some((url, status, text(&response["mimeType"])));
                } else if status >= 400 && is_styling {
                    self.failures.insert(url);
                }
            }
            "Network.loadingFinished" => drop(self.open.remove(&id)),
            "Network.loadingFailed" => self
                .failures
                .extend(self.open.remove(&id).filter(|_| is_styling)),
            "Page.javascriptDialogOpening" => {
                return Some(("Page.handleJavaScriptDialog", json!({ "accept": false })));
            }
            "Fetch.requestPaused" => {
                let (url, is_own) = (text(&params["request"]["url"]), params["frameId"] == tab);
                let leaves = is_own
                    && self.origin.is_some()
                    && Url::parse(&url).ok().map(|own| own.origin()) != self.origin;
                // A script may submit a form as the page loads.
                if !leaves && params["request"]["method"] == "GET" {
                    return Some(("Fetch.continueRequest", json!({ "requestId": id })));
                }
                self.left_for = Some(url).filter(|_| leaves).or(self.left_for.take());
                return Some((
                    "Fetch.failRequest",
                    json!({ "requestId": id, "errorReason": "Aborted" }),
                ));
            }
            _ => {}
        }
        None
    }
}

impl<'a> Tab<'a> {
    /// With an `origin`, the tab follows no redirect out of it.
    pub fn open(browser: &'a Browser, origin: Option<Origin>) -> Result<Self> {
        let options = &browser.options;
        let deadline = Instant::now()
            + options
                .timeout
                .unwrap_or(Duration::from_secs(DEFAULT_SECONDS));
        let (connection, id) = browser.open_tab(deadline)?;
        let mut tab = Self {
            browser,
            id,
            connection,
            traffic: Traffic {
                origin,
                ..Traffic::default()
            },
        };
        let source = [include_str!("page.js"), &options.session.script()].concat();
        for (method, params) in [
            ("Page.enable", json!({})),
            ("Inspector.enable", json!({})),
            ("Network.enable", json!({})),
            ("Network.setBypassServiceWorker", json!({ "bypass": true })),
            (
                "Fetch.enable",
                json!({ "patterns": [{ "resourceType": "Document" }] }),
            ),
            (
                "Emulation.setFocusEmulationEnabled",
                json!({ "enabled": true }),
            ),
            (
                "Page.addScriptToEvaluateOnNewDocument",
                json!({ "source": source }),
            ),
        ] {
            tab.tell(method, &params)?;
        }
        Ok(tab)
    }

    pub fn call<T: DeserializeOwned>(&mut self, method: &str, params: &Value) -> Result<T> {
        let Self {
            id,
            connection,
            traffic,
            ..
        } = self;
        connection.call(method, params, &mut |event, params| {
            traffic.follow(id, event, params)
        })
    }

    pub fn tell(&mut self, method: &str, params: &Value) -> Result<()> {
        self.call::<serde::de::IgnoredAny>(method, params).map(drop)
    }

    /// An answer is null where the browser refused, as for a node that is gone.
    pub fn call_each(&mut self, method: &str, params: &[Value]) -> Result<Vec<Value>> {
        let Self {
            id,
            connection,
            traffic,
            ..
        } = self;
        let answers = connection.call_each(method, params, &mut |event, params| {
            traffic.follow(id, event, params)
        })?;
        Ok(answers
            .into_iter()
            .map(std::result::Result::unwrap_or_default)
            .collect())
    }

    /// Calls a function of `page.js`.
    pub fn run(&mut self, function: &str, arguments: &Value) -> Result<Value> {
        let expression = format!("__designmd.{function}(...{arguments})");
        let params =
            json!({ "expression": expression, "awaitPromise": true, "returnByValue": true });
        value_of(self.call("Runtime.evaluate", &params)?)
    }

    /// Fails where there is nothing at the address. A file that is no page has no document.
    pub fn navigate(&mut self, url: &Url) -> Result<()> {
        let answer: Value = self.call("Page.navigate", &json!({ "url": url.as_str() }))?;
        let is_handled = answer["isDownload"] == true || self.traffic.left_for.is_some();
        match (answer["errorText"].as_str(), &self.traffic.document) {
            (_, Some((_, status @ 400.., _))) => Err(Error::new(format!("it answered {status}"))),
            (Some(error), _) if !is_handled => Err(Error::new(error.trim_start_matches("net::"))),
            _ => Ok(()),
        }
    }

    /// Waits for the page's files, its fonts and its first render.
    pub fn settle(&mut self) -> Result<()> {
        let awaited = &self.browser.options.wait_for;
        let mut since = Instant::now();
        let mut document = self.traffic.document.clone();
        loop {
            let pending = self.run("pending", &json!([awaited]));
            // A script may send the page elsewhere, which ends the wait inside it.
            if std::mem::replace(&mut document, self.traffic.document.clone()) != document {
                since = Instant::now();
                continue;
            }
            let patience = match pending {
                Err(error) if error.to_string().contains("the browser refused") => Duration::MAX,
                Err(_) if awaited.is_some() && Instant::now() >= self.connection.deadline => {
                    return Err(Error::new("what --wait-for names did not appear in time"));
                }
                Err(error) => return Err(error),
                Ok(pending) => match pending.as_str() {
                    Some("document") => Duration::MAX,
                    Some("content") if awaited.is_some() => Duration::MAX,
                    Some("content" | "files") => LONGEST_BLANK,
                    None if self.traffic.open.is_empty() => Duration::ZERO,
                    _ => LONGEST_RESTLESS,
                },
            };
            if since.elapsed() >= patience {
                return Ok(());
            }
        }
    }

    /// `format` is `png` or `jpeg`. It gives the bytes in Base64.
    pub fn screenshot(&mut self, area: Rect, format: &str) -> Result<String> {
        let clip = json!({ "x": area.x, "y": area.y, "width": area.width, "height": area.height, "scale": 1 });
        let params = json!({ "format": format, "clip": clip, "captureBeyondViewport": true, "optimizeForSpeed": true });
        let mut answer: Value = self.call("Page.captureScreenshot", &params)?;
        Ok(serde_json::from_value(answer["data"].take()).unwrap_or_default())
    }

    pub fn png(&mut self, area: Rect) -> Result<Vec<u8>> {
        let encoded = self.screenshot(area, "png")?;
        Ok(base64::engine::general_purpose::STANDARD
            .decode(encoded)
            .unwrap_or_default())
    }
}

/// The value that a script gave, or what it threw.
pub(super) fn value_of(mut answer: Value) -> Result<Value> {
    match answer["exceptionDetails"]["exception"]["description"].as_str() {
        Some(thrown) => Err(Error::new(thrown.lines().next().unwrap_or_default())),
        None => Ok(answer["result"]["value"].take()),
    }
}

impl Drop for Tab<'_> {
    fn drop(&mut self) {
        self.browser.close_tab(&self.id);
    }
}
