use serde_json::json;

use crate::support::{CLEAN, Project, Run, front_matter};

#[test]
fn a_revision_is_compared_by_value() {
    let project = Project::with_design(&front_matter(
        "colors: {primary: black, on-primary: '#fff', old: red}\nrounded: {sm: 8px}\n",
    ));
    project.commit(0);
    project.write(
        "DESIGN.md",
        front_matter(
            "colors: {primary: '#aaa', on-primary: white, new: blue}\nrounded: {sm: 0.5rem}\n",
        ),
    );
    let run = project.run("diff HEAD:DESIGN.md DESIGN.md");
    let diff = run.json();
    assert_eq!(
        (run.code, &diff["regression"], &diff["findings"]["delta"]),
        (1, &json!(true), &json!({ "errors": 0, "warnings": 1 }))
    );
    assert_eq!(
        diff["tokens"]["colors"],
        json!({ "added": ["new"], "removed": ["old"], "modified": ["primary"] })
    );
    assert_eq!(diff["tokens"]["rounded"]["modified"], json!([]));
    assert_eq!(
        diff["changes"][0],
        json!({ "path": "colors.primary", "before": "black", "after": "#aaa" })
    );
    assert_eq!(
        diff["contrast"],
        json!([{ "path": "colors.on-primary", "before": 21.0, "after": 2.32, "passes": false }])
    );
    let markdown = project
        .run("diff HEAD:DESIGN.md DESIGN.md --format markdown")
        .out;
    assert!(
        markdown.contains("| `colors.on-primary` | 21.00:1 | 2.32:1 | **fails** |"),
        "{markdown}"
    );
    assert_eq!(project.run("diff DESIGN.md DESIGN.md").code, 0);
    assert_eq!(project.run("diff HEAD~5:DESIGN.md DESIGN.md").code, 2);
}

#[test]
fn a_change_in_one_theme_names_it() {
    let design = |dark| {
        front_matter(&format!(
            "themes: [light, dark]\ncolors: {{primary: {{light: black, dark: {dark}}}}}\n"
        ))
    };
    let run = Project::new(&[("a.md", &design("white")), ("b.md", &design("silver"))])
        .run("diff a.md b.md --format text");
    assert!(
        run.out
            .starts_with("~ colors.primary (dark): white → silver\n"),
        "{}",
        run.out
    );
}

#[test]
fn it_fails_on_a_new_finding_and_on_none_that_moved() {
    let design = |head: &str, faint: &str, text: &str| {
        format!(
            "---\n{head}colors: {{primary: '#111'}}\ncomponents:\n  \
             {faint}: {{backgroundColor: '#fff', textColor: '{text}'}}\n---\n"
        )
    };
    let old = design("", "badge", "#ccc");
    for (new, code) in [
        (design("", "button", "#ccd"), 1),
        (design("", "button", "#ccc"), 0),
        (design("", "badge", "#eee"), 1),
        (design("", "badge", "#aaa"), 0),
        (design("name: Tide\n", "badge", "#ccc"), 0),
        (
            design(
                "themes: {dark: {colors: {primary: '#eee'}}}\n",
                "badge",
                "#ccc",
            ),
            0,
        ),
    ] {
        let run = Project::new(&[("a.md", &old), ("b.md", &new)]).run("diff a.md b.md");
        let listed = run.json()["findings"]["new"].as_array().unwrap().len();
        assert_eq!((run.code, listed), (code, code as usize), "{new}");
    }
}

fn compared(old: &str, new: &str, format: &str) -> Run {
    Project::new(&[("a.md", old), ("b.md", new)]).run(&format!("diff a.md b.md -f {format}"))
}

#[test]
fn a_rename_is_one_row_and_keeps_its_findings() {
    let old = front_matter(
        "colors: {primary: '#111', background: '#fff', faint: '#ddd', spare: red}\n\
         roles: {muted: faint}\ncomponents: {tag: {backgroundColor: '#fff', textColor: '{colors.faint}'}}\n",
    );
    let new = old.replace("faint", "hint").replace("spare", "extra");
    let run = compared(&old, &new, "text");
    let expected = "~ colors.faint renamed to colors.hint\n\
                    ~ colors.spare renamed to colors.extra\n\n2 changes;";
    assert!(
        run.code == 0 && run.out.starts_with(expected),
        "{}",
        run.out
    );

    let diff = compared(&old, &new, "json").json();
    assert_eq!(
        diff["renamed"][0],
        json!({ "from": "colors.faint", "to": "colors.hint" })
    );
    assert_eq!(
        diff["tokens"]["colors"]["removed"],
        json!(["faint", "spare"])
    );
}

#[test]
fn a_rename_needs_the_same_values_and_one_candidate() {
    for (old, new, renamed) in [
        ("a: red", "b: '#f00'", 1),
        ("a: red", "b: blue", 0),
        ("a: red, b: red", "c: red, d: red", 2),
        ("a: red, x: blue", "x: blue, b: red, c: red", 0),
        (
            "a: {light: red, dark: tan}",
            "b: {light: red, dark: pink}",
            0,
        ),
    ] {
        let design =
            |colors| front_matter(&format!("themes: [light, dark]\ncolors: {{{colors}}}\n"));
        let diff = compared(&design(old), &design(new), "json").json();
        assert_eq!(diff["renamed"].as_array().unwrap().len(), renamed, "{new}");
    }
}

#[test]
fn a_role_that_names_another_token_is_a_change() {
    let design = |name| {
        front_matter(&format!(
            "colors: {{a: red, b: blue}}\nroles: {{accent: {name}}}\n"
        ))
    };
    assert_eq!(
        compared(&design("a"), &design("b"), "json").json()["changes"],
        json!([{ "path": "roles.accent", "before": "a", "after": "b" }])
    );
}

#[test]
fn changed_guidelines_are_shown_and_reordered_ones_are_not() {
    for title in ["Do's and Don'ts", "Colors"] {
        let design = |items: &str| format!("{CLEAN}\n## {title}\n\n{items}");
        let old = design("- Never use gradients.\n- Never **mix** fonts.\n- Don't center text.\n");
        let new = design("- Never mix fonts.\n- Always use gradients.\n- Avoid pure black.\n");
        let diff = compared(&old, &new, "json").json();
        let changes = diff["guidelines"].as_array().unwrap();
        let expected = [
            json!({ "before": "Never use gradients.", "after": "Always use gradients." }),
            json!({ "before": null, "after": "Avoid pure black." }),
            json!({ "before": "Don't center text.", "after": null }),
        ];
        assert!(
            changes.len() == 3 && expected.iter().all(|own| changes.contains(own)),
            "{changes:?}"
        );
        assert_eq!(diff["sections"], json!([title]));
    }
}

#[test]
fn a_do_that_moves_to_the_donts_is_a_change() {
    let design =
        |title| format!("{CLEAN}\n## Do's and Don'ts\n\n### {title}\n\n- Use gradients.\n");
    assert_eq!(
        compared(&design("Do"), &design("Don't"), "json").json()["guidelines"],
        json!([{ "before": "Use gradients.", "after": "Don't: Use gradients." }])
    );
}

#[test]
fn a_guideline_stays_text_in_markdown() {
    let new =
        format!("{CLEAN}\n## Don'ts\n\n- Never ping @team | \\<img src=x\\> www.example.com\n");
    let markdown = compared(CLEAN, &new, "markdown").out;
    let row = "| – | `Never ping @team \\| <img src=x> www.example.com` |\n";
    assert!(markdown.contains(row), "{markdown}");
}
