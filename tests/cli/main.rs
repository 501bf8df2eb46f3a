//! The binary, run as a user runs it.

mod check;
mod check_files;
mod config;
mod diff;
mod export;
mod extends;
mod gallery;
mod gallery_folder;
mod gallery_previews;
mod git;
mod hook;
mod import;
mod import_code;
mod import_tokens;
mod inputs;
mod lint;
mod project;
mod reading;
mod snapshots;
mod spec;
mod support;
mod watch;
