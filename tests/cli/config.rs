use crate::support::{CLEAN, Project};

fn with_gray_note(comment: &str) -> String {
    CLEAN.replace("---\n\n", &format!("components:\n  a: {{backgroundColor: white, textColor: '#666'}}{comment}\n  b: {{backgroundColor: white, textColor: '#666'}}\n---\n\n{{colors.link}}\n\n"))
}

#[test]
fn level_severity_and_strictness_are_configured() {
    let project = Project::with_design(&with_gray_note(""));
    assert_eq!(project.run("lint --strict").code, 0);
    project.write("designmd.toml", "[lint]\nwcag = 'AAA'\n");
    assert_eq!(
        (project.run("lint").code, project.run("lint --strict").code),
        (0, 1)
    );
    project.write(
        "designmd.toml",
        "[lint]\nwcag = 'AAA'\n[lint.rules]\ncontrast-ratio = 'error'\ntoken-summary = 'off'\n",
    );
    assert_eq!(
        project.run("lint").json()["summary"],
        serde_json::json!({ "errors": 2, "warnings": 0, "infos": 0 })
    );
}

#[test]
fn a_comment_silences_its_own_line_or_the_next() {
    for (comment, left) in [
        (" # designmd-ignore: contrast-ratio", "contrast-ratio:16"),
        (
            "\n  # designmd-ignore: small-text, contrast-ratio",
            "contrast-ratio:15",
        ),
    ] {
        let project = Project::new(&[
            ("DESIGN.md", &with_gray_note(comment)),
            ("designmd.toml", "lint.wcag = 'AAA'"),
        ]);
        assert_eq!(project.run("lint").problems(), [left]);
    }
}

#[test]
fn excludes_apply_to_a_walk() {
    let project = Project::new(&[
        ("a/DESIGN.md", CLEAN),
        ("old/DESIGN.md", "---\ncolors: {a: b}\n---\n"),
        ("designmd.toml", "lint.exclude = ['./old/']"),
    ]);
    assert_eq!(project.run("lint .").code, 0);
}

#[test]
fn a_bad_config_is_one_located_line() {
    for (config, message) in [
        (
            "[lint]\nstrcit = true\n",
            "designmd.toml:2: unknown key `strcit`; did you mean `strict`?",
        ),
        (
            "[lint.rules]\n\nbroken-refs = 'off'\n",
            "designmd.toml:3: there is no rule `broken-refs`; did you mean `broken-ref`?",
        ),
        (
            "[[export]]\nout = 'a'\n",
            "designmd.toml:1: an export needs either `format` or `template`",
        ),
    ] {
        let run = Project::new(&[("DESIGN.md", CLEAN), ("designmd.toml", config)]).run("lint");
        assert_eq!((run.code, run.err), (2, format!("error: {message}\n")));
    }
}
