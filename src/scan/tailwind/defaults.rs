//! What Tailwind has before a project adds to it.
//!
//! `tests/consumers/tailwind-defaults.test.js` makes `defaults.txt` from the real packages.

use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};

use super::Version;

#[derive(Default)]
struct Table {
    /// For each version, values by their Tailwind 4 names. Those that no rule needs are empty.
    themes: [HashMap<&'static str, &'static str>; 2],
    fixed: HashSet<&'static str>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let mut table = Table::default();
    for line in include_str!("defaults.txt").lines() {
        let (kind, rest) = line.split_once(' ').unwrap_or_default();
        let (name, value) = rest.split_once(' ').unwrap_or((rest, ""));
        match kind {
            "3" => drop(table.themes[Version::Three as usize].insert(name, value)),
            "4" => drop(table.themes[Version::Four as usize].insert(name, value)),
            "fixed" => table.fixed.extend(rest.split(' ')),
            _ => {}
        }
    }
    table
});

pub(crate) fn value(version: Version, variable: &str) -> Option<&'static str> {
    TABLE.themes[version as usize].get(variable).copied()
}

pub(super) fn starting_with(version: Version, start: &str) -> Vec<(&'static str, &'static str)> {
    let all = TABLE.themes[version as usize].iter();
    let mut found: Vec<_> = all
        .filter(|(name, _)| name.starts_with(start))
        .map(|(&name, &value)| (name, value))
        .collect();
    found.sort_by_key(|&(name, _)| (name.len(), name));
    found
}

/// Whether either version has this utility whatever its theme is, as with `text-center`.
pub(crate) fn is_fixed(utility: &str) -> bool {
    TABLE.fixed.contains(utility)
}
