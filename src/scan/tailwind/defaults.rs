//! What Tailwind has before a project adds to it.
//!
//! `tests/consumers/tailwind-defaults.test.js` makes `defaults.txt` from the real packages.

use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};

use super::Version;

#[derive(Default)]
pub(crate) struct Defaults {
    /// Values by their Tailwind 4 names. Those that no rule needs are empty.
    theme: HashMap<&'static str, &'static str>,
    /// The classes that exist whatever the theme is, such as `text-center`.
    pub fixed: HashSet<&'static str>,
    /// Each first part such as `bg`, with the namespaces of its values. `#` stands for any number.
    pub roots: HashMap<&'static str, &'static str>,
    /// The first word of every class.
    pub families: HashSet<&'static str>,
    pub variants: HashSet<&'static str>,
}

pub(crate) fn of(version: Version) -> &'static Defaults {
    static TABLES: [OnceLock<Defaults>; 2] = [const { OnceLock::new() }; 2];
    TABLES[version as usize].get_or_init(|| {
        let start = if version == Version::Three {
            "3 "
        } else {
            "4 "
        };
        let mut table = Defaults::default();
        for line in include_str!("defaults.txt")
            .lines()
            .filter_map(|line| line.strip_prefix(start))
        {
            let (kind, rest) = line.split_once(' ').unwrap_or((line, ""));
            let first_word = || rest.split([' ', '-']).next();
            match kind {
                "fixed" => {
                    table.fixed.extend(rest.split(' '));
                    table.families.extend(first_word());
                }
                "root" => {
                    table.roots.extend(rest.split_once(' '));
                    table.families.extend(first_word());
                }
                "variants" => table.variants.extend(rest.split(' ')),
                name => drop(table.theme.insert(name, rest)),
            }
        }
        table
    })
}

pub(crate) fn value(version: Version, variable: &str) -> Option<&'static str> {
    of(version).theme.get(variable).copied()
}

pub(in crate::scan) fn starting_with(
    version: Version,
    start: &str,
) -> Vec<(&'static str, &'static str)> {
    let all = of(version).theme.iter();
    let mut found: Vec<_> = all
        .filter(|(name, _)| name.starts_with(start))
        .map(|(&name, &value)| (name, value))
        .collect();
    found.sort_by_key(|&(name, _)| (name.len(), name));
    found
}
