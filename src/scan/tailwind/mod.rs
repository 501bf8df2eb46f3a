//! Tailwind: its defaults, its configs, and what its utilities set.

pub(crate) mod config;
pub(crate) mod defaults;
mod existence;
mod literal;
pub(crate) mod utility;

pub(crate) use crate::export::tailwind::Version;

impl Version {
    /// The Tailwind that an `@import` brings in.
    pub(super) fn of_import(path: &str) -> Option<Self> {
        match path.trim_start_matches('~').strip_prefix("tailwindcss")? {
            "/base" | "/components" | "/utilities" => Some(Self::Three),
            rest if rest.is_empty() || rest.starts_with('/') => Some(Self::Four),
            _ => None,
        }
    }
}

/// What one file says about the project's Tailwind.
#[derive(Default)]
pub(crate) struct Setup {
    pub version: Option<Version>,
    /// The path of its `@config`, without which Tailwind 4 reads no config.
    pub config: Option<String>,
    /// The paths of its `@source`s.
    pub sources: Vec<String>,
    /// It has `@reference "tailwindcss"`, so its `@apply` knows nothing of the project's theme.
    pub references_the_defaults: bool,
    /// The entries of a config that hold no tokens, such as `--zIndex-modal`.
    pub other_entries: Vec<String>,
    pub has_inline_config: bool,
    /// What Tailwind 3's classes start with, or the `tw` of Tailwind 4's `prefix(tw)`.
    pub prefix: Option<String>,
    /// Plugins and presets, by their packages.
    pub plugins: Vec<String>,
    /// The starts of the defaults that it drops, such as `--color-`.
    pub replaced: Vec<String>,
    /// Entries of the theme that are computed rather than written out. `…` stands for any name.
    pub computed: Vec<String>,
}
