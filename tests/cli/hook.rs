//! `designmd hook`, with events in the shapes that agents send.

use serde_json::{Value, json};

use crate::support::{CLEAN, Project};

const STYLES: &str = "a { color: #ff00aa; }\nb { color: #1a1c1f; }\n";

fn project() -> Project {
    Project::new(&[("DESIGN.md", CLEAN), ("src/a.css", STYLES)])
}

/// The findings that the agent is told, as `file:line rule`.
fn told(project: &Project, event: &Value) -> Vec<String> {
    let run = project.run_in("", "hook", &event.to_string());
    assert_eq!((run.code, &*run.err), (0, ""));
    if run.out.is_empty() {
        return Vec::new();
    }
    let output = &run.json()["hookSpecificOutput"];
    assert_eq!(
        output["hookEventName"],
        event["hook_event_name"].as_str().unwrap_or("PostToolUse")
    );
    let lines = output["additionalContext"]
        .as_str()
        .unwrap()
        .lines()
        .skip(1);
    let brief = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        [place, _, rule, _, ..] => format!(
            "{} {}",
            place.rsplit_once(':').unwrap().0,
            rule.trim_end_matches(':')
        ),
        _ => line.to_owned(),
    };
    lines.map(brief).collect()
}

#[test]
fn only_what_an_edit_added_is_told() {
    let (old, new) = ("b { color: inherit; }", "b { color: #1a1c1f; }");
    let edit = json!({"file_path": "src/a.css", "old_string": old, "new_string": new});
    let hunk = format!("@@\n a {{ color: #ff00aa; }}\n-{old}\n+{new}\n");
    for event in [
        json!({"hook_event_name": "PostToolUse", "tool_name": "Edit", "tool_input": edit}),
        json!({"hook_event_name": "AfterTool", "tool_name": "replace", "tool_input": edit}),
        json!({"file_path": "src/a.css", "edits": [edit]}),
        json!({"tool_input": {"command": format!("*** Begin Patch\n*** Update File: src/a.css\n{hunk}*** End Patch\n")}}),
        json!({"tool_input": {"patch": format!("--- a/src/a.css\n+++ b/src/a.css\n{hunk}")}}),
    ] {
        assert_eq!(
            told(&project(), &event),
            ["src/a.css:2 off-palette"],
            "{event}"
        );
    }
}

#[test]
fn a_written_file_is_told_whole_but_for_the_baseline_and_at_most_ten() {
    let project = project();
    let event = json!({"cwd": project.path("src"), "tool_input": {"file_path": project.path("src/a.css"), "content": STYLES}});
    assert_eq!(
        told(&project, &event),
        ["a.css:1 off-palette", "a.css:2 off-palette"]
    );

    project.run("check --write-baseline");
    assert_eq!(told(&project, &event), [""; 0]);
    project.write("src/a.css", STYLES.repeat(7));
    assert_eq!(told(&project, &event)[10..], ["and 2 more"]);
}

#[test]
fn an_edit_to_the_design_is_told_what_it_broke_elsewhere() {
    let project = Project::with_design(&CLEAN.replace("primary:", "brand:").replace("4px", "wide"));
    let event = json!({"tool_input": {"file_path": "DESIGN.md", "old_string": "primary:", "new_string": "brand:"}});
    assert_eq!(told(&project, &event)[0], "DESIGN.md:5 broken-ref");
    assert!(
        !told(&project, &event)
            .concat()
            .contains("invalid-dimension")
    );
}

#[test]
fn it_is_silent_and_exits_0_when_it_cannot_help() {
    let event = json!({"tool_input": {"file_path": "a.css"}}).to_string();
    let without_design = Project::new(&[("a.css", STYLES)]);
    let misconfigured = Project::new(&[
        ("DESIGN.md", CLEAN),
        ("a.css", STYLES),
        ("designmd.toml", "?"),
    ]);
    for (project, input) in [
        (&without_design, &*event),
        (&misconfigured, &event),
        (&project(), &event),
        (&project(), "{nope"),
        (&project(), "[]"),
    ] {
        let run = project.run_in("", "hook", input);
        assert_eq!((run.code, &*run.out), (0, ""), "{input}");
    }
}
