//! What a browser paints, for `audit` and `import`. It drives the user's own Chrome, Chromium or Edge.

mod contrast;
mod cookies;
pub(crate) mod facts;
mod geometry;
mod launch;
mod protocol;
mod selectors;
mod server;
pub(crate) mod snapshot;
mod states;
mod tab;
mod target;
mod visit;

use std::path::PathBuf;
use std::time::Duration;

pub(crate) use cookies::Session;
pub(crate) use geometry::Rect;
pub(crate) use launch::Browser;
pub(crate) use target::{Reach, Target, is_a_url};
pub(crate) use visit::{Page, Theme, View};

/// How pages are opened.
#[derive(Default)]
pub(crate) struct Options {
    /// Without it, `CHROME_PATH`, or else the first that is installed.
    pub browser: Option<PathBuf>,
    pub session: Session,
    /// `None` for any address.
    pub reach: Option<Reach>,
    /// For one page. `None` for [`DEFAULT_SECONDS`].
    pub timeout: Option<Duration>,
    /// These three are CSS selectors.
    pub wait_for: Option<String>,
    pub only: Option<String>,
    pub exclude: Vec<String>,
    pub takes_screenshots: bool,
}

pub(crate) const DEFAULT_SECONDS: u64 = 30;
