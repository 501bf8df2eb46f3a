//! A way into pages behind a login: a `cookies.txt`, a JSON list of cookies, or Playwright's storage state.

use std::path::Path;

use serde_json::{Value, json};

use crate::base::error::{Error, Result};
use crate::base::location::Location;
use crate::project::files::{self, Source};

#[derive(Default)]
pub(crate) struct Session {
    /// As the protocol takes them.
    pub(super) cookies: Vec<Value>,
    /// Each has an `origin`, and its `localStorage`.
    origins: Vec<Value>,
}

impl Session {
    /// No error quotes the file, as it holds secrets.
    pub fn read(path: &Path) -> Result<Self> {
        let text = Source::read(path)?.text;
        let fail = |line, message: &str| {
            Error::at(
                Location {
                    file: files::display(path),
                    line,
                },
                message,
            )
        };
        let session = if text.trim_start().starts_with(['[', '{']) {
            let json: Value = serde_json::from_str(&text)
                .map_err(|error| fail(error.line(), "this is not valid JSON"))?;
            let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
            let cookies = [list(&json), list(&json["cookies"])].concat();
            let cookies = cookies.iter().map(from_json).collect::<Option<_>>();
            Self {
                cookies: cookies.ok_or_else(|| {
                    fail(
                        1,
                        "each cookie needs a `name`, a `value`, and a `domain` or a `url`",
                    )
                })?,
                origins: list(&json["origins"]),
            }
        } else {
            let lines = text
                .lines()
                .map(|line| line.trim_start_matches("#HttpOnly_"))
                .zip(1..);
            let cookies =
                lines.filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#'));
            let cookies = cookies.map(|(line, number)| {
                from_line(line).ok_or_else(|| {
                    fail(
                        number,
                        "a line of a cookies.txt has seven fields, with tabs between",
                    )
                })
            });
            Self {
                cookies: cookies.collect::<Result<_>>()?,
                origins: Vec::new(),
            }
        };
        match session.cookies.is_empty() && session.origins.is_empty() {
            true => Err(fail(1, "this file has no cookies")),
            false => Ok(session),
        }
    }

    /// It fills the local storage before a page's own scripts run.
    pub(super) fn script(&self) -> String {
        let origins = Value::from(self.origins.clone());
        format!(
            "for (const own of {origins}) if (own.origin === location.origin) \
             for (const {{ name, value }} of own.localStorage ?? []) localStorage.setItem(name, value);"
        )
    }
}

/// Only the fields that every exporter agrees on.
fn from_json(cookie: &Value) -> Option<Value> {
    let fields = [
        "name", "value", "domain", "url", "path", "secure", "httpOnly",
    ];
    let kept: Value = fields
        .into_iter()
        .filter_map(|key| Some((key, cookie.get(key)?.clone())))
        .collect();
    let has = |key| kept[key].is_string();
    (has("name") && has("value") && (has("domain") || has("url"))).then_some(kept)
}

fn from_line(line: &str) -> Option<Value> {
    let [domain, _, path, is_secure, _, name, value] = Vec::from_iter(line.split('\t'))[..] else {
        return None;
    };
    Some(
        json!({ "domain": domain, "path": path, "secure": is_secure == "TRUE", "name": name, "value": value }),
    )
}
