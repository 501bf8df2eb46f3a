//! The repository's own files, held to the tool's own standards.

use crate::support::Project;

fn run_here(arguments: &str) -> crate::support::Run {
    Project::new(&[]).run_in(env!("CARGO_MANIFEST_DIR"), arguments, "")
}

#[test]
fn the_shell_and_the_gallery_lint_clean() {
    assert_eq!(
        run_here("lint design.md gallery --strict").problems(),
        [""; 0]
    );
}

#[test]
fn the_templates_follow_the_shells_design() {
    assert_eq!(
        run_here("check templates --design design.md --strict").problems(),
        [""; 0]
    );
}

#[test]
fn cargo_install_finds_one_package_in_the_repository() {
    let files = ignore::WalkBuilder::new(env!("CARGO_MANIFEST_DIR"))
        .parents(false)
        .require_git(false)
        .build();
    assert_eq!(
        files
            .flatten()
            .filter(|file| file.file_name() == "Cargo.toml")
            .count(),
        1
    );
}
