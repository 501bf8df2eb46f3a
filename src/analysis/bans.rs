//! The bans of a design.

use crate::tokens::{Ban, Design};

/// Those of `forbid`, and then the don'ts that code can be held to.
pub(crate) fn of(_design: &Design) -> Vec<Ban> {
    Vec::new()
}
