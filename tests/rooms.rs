//! Each room of `src/` uses only the rooms below it, and the pure ones do no I/O.

use std::fs;
use std::path::{Path, PathBuf};

const IO: [&str; 7] = [
    "std::fs",
    "std::io",
    "std::env",
    "std::net",
    "std::process",
    "println!",
    "std::time",
];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The rooms in the order in which `lib.rs` declares them.
fn rooms() -> Vec<String> {
    let library = fs::read_to_string(source().join("lib.rs")).unwrap();
    let names = library
        .lines()
        .filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    names.map(str::to_owned).collect()
}

/// Each file under `folder`, without its comments and its tests.
fn code_in(folder: &Path) -> Vec<(PathBuf, String)> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let files = paths
        .filter(|path| !path.ends_with("tests.rs") && !path.ends_with("tests"))
        .flat_map(|path| {
            if path.is_dir() {
                return code_in(&path);
            }
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
            vec![(
                path,
                lines
                    .filter(|line| !line.trim_start().starts_with("//"))
                    .collect(),
            )]
        });
    files.collect()
}

#[test]
fn a_room_uses_only_rooms_below_it() {
    let rooms = rooms();
    for (floor, room) in rooms
        .iter()
        .enumerate()
        .filter(|(_, room)| *room != "properties")
    {
        for (path, code) in code_in(&source().join(room)) {
            for used in code.split("crate::").skip(1) {
                let name = used
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .next()
                    .unwrap();
                // A name that `lib.rs` re-exports would hide its room, so it counts as the top.
                let is_below = rooms[..=floor].iter().any(|room| room == name);
                assert!(is_below, "{} uses `crate::{name}`", path.display());
            }
        }
    }
}

#[test]
fn the_rooms_below_the_project_do_no_io() {
    for room in rooms().iter().take_while(|room| *room != "project") {
        for (path, code) in code_in(&source().join(room)) {
            assert_eq!(
                IO.iter().find(|name| code.contains(**name)),
                None,
                "{}",
                path.display()
            );
        }
    }
}
