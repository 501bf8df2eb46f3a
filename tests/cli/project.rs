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
    let report = run_here("check templates --design design.md").json();
    // The scenes are set in each entry's type, and have only their colors from the shell.
    let is_of_a_scene = |finding: &&serde_json::Value| {
        let file = finding["file"].as_str().unwrap();
        (file.contains("/scene-") || file.ends_with("/product.css"))
            && ["off-scale", "off-weight"].contains(&finding["rule"].as_str().unwrap())
    };
    let all = report["findings"].as_array().unwrap().iter();
    let problems = all.filter(|finding| finding["severity"] != "info" && !is_of_a_scene(finding));
    assert_eq!(Vec::from_iter(problems), [&report; 0]);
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
