//! The commands that only print reference text.

use crate::support::Project;

#[test]
fn spec_has_the_reference_tools_keys_and_its_example_is_clean() {
    let spec = Project::new(&[]).run("spec --rules --format json").json();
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
        Project::new(&[])
            .run("spec --rule broken-ref")
            .out
            .starts_with("## broken-ref\n")
    );
}

#[test]
fn completions_know_the_commands() {
    assert!(
        Project::new(&[])
            .run("completions bash")
            .out
            .contains("--rules-only")
    );
}
