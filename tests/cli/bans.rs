//! `forbid` and plain don'ts, as the commands show them.

use serde_json::json;

use crate::support::{Project, front_matter};

fn design(forbid: &str) -> String {
    front_matter(&format!(
        "colors:\n  primary: \"#111111\"\n  accent: \"#c2410c\"\nforbid: {forbid}\n"
    ))
}

fn in_force(project: &Project) -> Vec<String> {
    let found = project.run("explain DESIGN.md").json();
    let bans = found["bans"].as_array().unwrap().iter();
    bans.map(|ban| ban["value"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn forbid_takes_names_tokens_and_colors() {
    for (forbid, bans) in [
        ("gradients", &["gradients"][..]),
        (
            "[All caps, italic, pure-black, '#F0A']",
            &["uppercase", "italics", "#000000", "#ff00aa"],
        ),
        (
            "[{ what: drop-shadow, except: [modals, popover] }]",
            &["shadows except in dialog, menu"],
        ),
        (
            "{ what: '{colors.accent}', in: chip }",
            &["colors.accent in badge"],
        ),
        ("\n  - {colors.accent}", &["colors.accent"]),
    ] {
        let project = Project::with_design(&design(forbid));
        assert_eq!(in_force(&project), bans, "{forbid}");
        let report = project.run("lint").json().to_string();
        for rule in ["invalid-ban", "unknown-key", "token-like-ignored"] {
            assert!(!report.contains(rule), "{report}");
        }
    }
}

#[test]
fn lint_names_what_it_does_not_know_and_no_ban_grows_by_it() {
    for (forbid, help, bans) in [
        ("[gradeints]", "`gradients`?", &[][..]),
        ("['{colors.acent}']", "`{colors.accent}`?", &[]),
        ("['{spacing.sm}']", "cannot be banned", &[]),
        ("[{ what: shadows, exept: dialog }]", "`except`?", &[]),
        (
            "[{ what: shadows, except: [dialgo, menu] }]",
            "`dialog`?",
            &[],
        ),
        ("[{ what: shadows, in: hero }]", "use one of button", &[]),
        ("[{ what: shadows, in: [] }]", "names no element", &[]),
        (
            "[{ what: shadows, in: [buton, card] }]",
            "`button`?",
            &["shadows in card"],
        ),
        ("[{ why: Flat. }]", "does not say what", &[]),
    ] {
        let project = Project::with_design(&design(forbid));
        let report = project.run("lint").json().to_string();
        assert!(
            report.contains("invalid-ban") && report.contains(help),
            "{report}"
        );
        assert_eq!(in_force(&project), bans, "{forbid}");
    }
}

#[test]
fn a_child_inherits_bans_and_replaces_its_own() {
    let parent = design("[shadows, gradients]") + "\n## Don't\n\n- Emoji\n";
    let child = front_matter("extends: base.md\nforbid: [{ what: shadows, in: card }]\n");
    let project = Project::new(&[("base.md", &parent), ("DESIGN.md", &child)]);
    assert_eq!(
        in_force(&project),
        ["gradients", "shadows in card", "emoji"]
    );
}

#[test]
fn explain_and_the_prompt_give_the_bans() {
    let text = design("[{ what: shadows, except: dialog, why: It is flat. }]")
        + "## Don't\n- Never use **gradients**.\n- Shout\n";
    let line = |part| text.lines().position(|line| line.contains(part)).unwrap() + 1;
    let project = Project::with_design(&text);
    let found = project.run("explain").json();
    assert_eq!(
        found["bans"][1],
        json!({"what": "gradients", "in": [], "except": [], "why": "Never use gradients.",
            "value": "gradients", "line": line("Never"), "reason": "a don't says so"})
    );
    assert_eq!(
        found["notEnforced"],
        json!([{"value": "Don't: Shout", "line": line("Shout"), "reason": "it names nothing that code shows"}])
    );
    let report = project.run("explain --format text").out;
    assert!(
        report.contains("shadows except in dialog") && report.contains("`forbid: ["),
        "{report}"
    );
    let prompt = project.run("export --format prompt").out;
    assert!(
        prompt.contains("- Never use shadows except in dialog: It is flat.\n"),
        "{prompt}"
    );
}

#[test]
fn diff_lists_the_bans_that_came_and_went() {
    let (old, new) = (design("[shadows, emoji]"), design("[emoji, blur]"));
    let project = Project::new(&[("old.md", &old), ("new.md", &new)]);
    assert_eq!(
        project.run("diff old.md new.md").json()["changes"],
        json!([{"path": "forbid", "before": "shadows", "after": null}, {"path": "forbid", "before": null, "after": "blur"}])
    );
}
