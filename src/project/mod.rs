//! The user's project: its configuration, its files and its repository.

pub(crate) mod config;
pub(crate) mod designs;
pub(crate) mod discover;
pub(crate) mod documents;
pub(crate) mod encoding;
pub(crate) mod extends;
pub(crate) mod files;
pub(crate) mod git;
pub(crate) mod parallel;
mod replace;
pub(crate) mod since;
pub(crate) mod targets;
pub(crate) mod walk;
pub(crate) mod workspace;
