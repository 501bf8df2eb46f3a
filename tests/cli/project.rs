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
fn spec_has_the_reference_tools_keys_and_its_example_is_clean() {
    let spec = run_here("spec --rules --format json").json();
    assert_eq!(
        spec["rules"][0],
        serde_json::json!({ "name": "invalid-yaml", "severity": "error", "description": "The front matter is valid YAML." })
    );
    let example = spec["spec"]
        .as_str()
        .unwrap()
        .split("```markdown\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    assert_eq!(
        Project::with_design(example).run("lint").problems(),
        [""; 0]
    );
    assert!(
        run_here("spec --rule broken-ref")
            .out
            .starts_with("## broken-ref\n")
    );
}

#[test]
fn completions_know_the_commands() {
    assert!(run_here("completions bash").out.contains("--rules-only"));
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
