//! Finding a browser, starting it with a fresh profile, and ending it.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tempfile::TempDir;

use super::protocol::Connection;
use super::{DEFAULT_SECONDS, Options};
use crate::base::error::{Error, Result};
use crate::project::files;

const ON_THE_PATH: [&str; 7] = [
    "google-chrome",
    "google-chrome-stable",
    "chromium",
    "chromium-browser",
    "chrome",
    "microsoft-edge",
    "microsoft-edge-stable",
];
const ON_MACOS: [&str; 3] = ["Google Chrome", "Chromium", "Microsoft Edge"];
/// Under each of the folders that Windows installs programs in.
const ON_WINDOWS: [&str; 3] = [
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
];

const FLAGS: [&str; 17] = [
    "--headless",
    "--remote-debugging-port=0",
    "--no-first-run",
    "--no-startup-window",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-default-apps",
    "--disable-extensions",
    "--disable-sync",
    "--disable-crash-reporter",
    "--disable-dev-shm-usage",
    "--disable-gpu",
    "--mute-audio",
    "--hide-scrollbars",
    "--use-mock-keychain",
    "--force-color-profile=srgb",
    // A machine without a mouse would match no `@media (hover: hover)`.
    "--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4",
];

/// It waits for its input to close, which happens however designmd ends, and then ends its whole
/// process group and removes the profile.
#[cfg(unix)]
const WATCHDOG: &str = r#"profile=$1; shift; "$@" 2>&1 & browser=$!; exec >/dev/null 2>&1
read -r _; kill -KILL $browser; wait; trap '' TERM; kill 0; rm -rf "$profile" || { sleep 1; rm -rf "$profile"; }"#;

pub(crate) struct Browser {
    pub options: Options,
    /// Such as `ws://127.0.0.1:9222`.
    address: String,
    connection: Mutex<Connection>,
    _process: Process,
}

struct Process {
    child: Child,
    _profile: TempDir,
}

impl Browser {
    pub fn launch(options: Options) -> Result<Self> {
        let named = options.browser.clone().or(std::env::var_os("CHROME_PATH")
            .filter(|own| !own.is_empty())
            .map(PathBuf::from));
        let program = match &named {
            Some(path) => resolve(path).ok_or_else(|| {
                Error::new(format!("there is no browser at {}", files::display(path)))
            })?,
            None => installed().ok_or_else(|| {
                Error::new(
                    "found no Chrome, Chromium or Edge; install one, or name it with --browser",
                )
            })?,
        };
        let deadline = Instant::now() + Duration::from_secs(DEFAULT_SECONDS);
        let mut process = Process::start(&program, &options)?;
        let url = process.address(deadline).map_err(|said| {
            Error::new(format!(
                "{} did not start as a browser{said}",
                files::display(&program)
            ))
        })?;

        let mut connection = Connection::open(&url, deadline)?;
        connection.call::<Value>(
            "Browser.setDownloadBehavior",
            &json!({ "behavior": "deny" }),
            &mut |_, _| None,
        )?;
        if !options.session.cookies.is_empty() {
            let cookies = json!({ "cookies": options.session.cookies });
            connection.call::<Value>("Storage.setCookies", &cookies, &mut |_, _| None)?;
        }
        Ok(Self {
            options,
            address: url
                .split("/devtools/")
                .next()
                .unwrap_or_default()
                .to_owned(),
            connection: Mutex::new(connection),
            _process: process,
        })
    }

    /// A blank tab in a window of its own, so that it is never in the background. Also gives its id.
    pub(super) fn open_tab(&self, deadline: Instant) -> Result<(Connection, String)> {
        let tab = self.call(
            "Target.createTarget",
            &json!({ "url": "about:blank", "newWindow": true }),
            deadline,
        )?;
        let id = tab["targetId"].as_str().unwrap_or_default();
        let connection =
            Connection::open(&format!("{}/devtools/page/{id}", self.address), deadline)?;
        Ok((connection, id.to_owned()))
    }

    pub(super) fn close_tab(&self, id: &str) {
        let deadline = Instant::now() + Duration::from_secs(1);
        drop(self.call("Target.closeTarget", &json!({ "targetId": id }), deadline));
    }

    fn call(&self, method: &str, params: &Value, deadline: Instant) -> Result<Value> {
        let mut connection = self
            .connection
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        connection.deadline = deadline;
        connection.call(method, params, &mut |_, _| None)
    }
}

impl Process {
    fn start(program: &Path, options: &Options) -> Result<Self> {
        let failed = |error| Error::io("start", program, &error);
        let profile = tempfile::Builder::new()
            .prefix("designmd-browser-")
            .tempdir()
            .map_err(failed)?;
        let mut command = watched(program, profile.path());
        command
            .args(FLAGS)
            .arg(format!("--user-data-dir={}", profile.path().display()));
        // Its sockets go there, and so are removed with it.
        command.env("TMPDIR", profile.path());
        command.args(options.reach.iter().flat_map(super::Reach::flags));
        let child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn();
        Ok(Self {
            child: child.map_err(failed)?,
            _profile: profile,
        })
    }

    /// The address that the browser announces, or else the last thing that it said.
    fn address(&mut self, deadline: Instant) -> std::result::Result<String, String> {
        let (sender, lines) = mpsc::channel();
        let output: Option<Box<dyn std::io::Read + Send>> = match cfg!(unix) {
            true => self.child.stdout.take().map(|own| Box::new(own) as _),
            false => self.child.stderr.take().map(|own| Box::new(own) as _),
        };
        // It reads to the end, or a browser that logs would block.
        std::thread::spawn(move || {
            let all = output
                .into_iter()
                .flat_map(|own| BufReader::new(own).split(b'\n'));
            all.map_while(std::io::Result::ok)
                .for_each(|line| drop(sender.send(line)));
        });

        let mut said = String::new();
        while let Ok(line) = lines.recv_timeout(deadline.saturating_duration_since(Instant::now()))
        {
            let line = String::from_utf8_lossy(&line);
            match line.trim().strip_prefix("DevTools listening on ") {
                Some(url) => return Ok(url.to_owned()),
                None if line.trim().is_empty() => {}
                None => said = format!(": {}", line.trim()),
            }
        }
        Err(said)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        if !cfg!(unix) {
            drop(self.child.kill());
        }
        drop(self.child.wait());
    }
}

#[cfg(unix)]
fn watched(program: &Path, profile: &Path) -> Command {
    use std::os::unix::fs::MetadataExt;
    use std::os::unix::process::CommandExt;

    let mut command = Command::new("/bin/sh");
    command
        .args(["-c", WATCHDOG, "designmd"])
        .arg(profile)
        .arg(program)
        .process_group(0);
    // Chromium has no sandbox for root, and refuses to start until it is told so.
    if profile.metadata().is_ok_and(|own| own.uid() == 0) {
        command.arg("--no-sandbox");
    }
    command
}

/// On Windows, Ctrl-C reaches every process of the console.
#[cfg(not(unix))]
fn watched(program: &Path, _: &Path) -> Command {
    Command::new(program)
}

/// A path, or a program's name on the `PATH`.
fn resolve(program: &Path) -> Option<PathBuf> {
    let folders = std::env::var_os("PATH").filter(|_| program.components().count() == 1);
    let on_the_path = folders
        .iter()
        .flat_map(std::env::split_paths)
        .filter(|folder| folder.is_absolute());
    let mut places = on_the_path.map(|folder| folder.join(program));
    places.find(|own| own.is_file()).or_else(|| {
        std::path::absolute(program)
            .ok()
            .filter(|own| own.is_file() && program.components().count() > 1)
    })
}

fn installed() -> Option<PathBuf> {
    let on_macos =
        ON_MACOS.map(|name| format!("/Applications/{name}.app/Contents/MacOS/{name}").into());
    let folders = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].map(std::env::var_os);
    let on_windows = ON_WINDOWS.iter().flat_map(|rest| {
        folders
            .iter()
            .flatten()
            .map(move |own| Path::new(own).join(rest))
    });
    let mut all = ON_THE_PATH
        .map(PathBuf::from)
        .into_iter()
        .chain(on_macos)
        .chain(on_windows);
    all.find_map(|own| resolve(&own))
}
