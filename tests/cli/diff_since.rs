//! `diff --since`, over whole repositories.

use serde_json::json;

use crate::support::{CLEAN, Project, Run, front_matter};

const PARENT: &str = "---\ncolors:\n  primary: '#1f5fd1'\n  on-primary: '#fff'\n---\n";
const BROKEN: &str = "---\ncolors:\n  primary: '{colors.gone}'\n---\n";

fn committed(files: &[(&str, &str)]) -> Project {
    let project = Project::new(files);
    project.commit(0);
    project
}

/// Each design as `status file`.
fn listed(run: &Run) -> Vec<String> {
    let report = run.json();
    let designs = report["designs"].as_array().unwrap().iter();
    let lines = designs.map(|own| format!("{} {}", own["status"], own["file"]));
    lines.map(|line| line.replace('"', "")).collect()
}

fn remove(project: &Project, name: &str) {
    std::fs::remove_file(project.path(name)).unwrap();
}

/// Commits with git itself, which knows submodules.
fn commit_in(project: &Project, folder: &str) {
    project.git(&format!("-C {folder} add -A"));
    project.git(&format!(
        "-C {folder} -c user.name=test -c user.email=test@example.com commit -q --no-gpg-sign -m test"
    ));
}

#[test]
fn every_kind_of_change_is_listed_once() {
    let project = committed(&[
        ("a/DESIGN.md", CLEAN),
        ("gone/DESIGN.md", PARENT),
        ("old/DESIGN.md", BROKEN),
        ("same/DESIGN.md", BROKEN),
        ("notes.md", "# Notes\n"),
    ]);
    project.write("a/DESIGN.md", CLEAN.replace("4px", "6px"));
    project.write("fresh/acme.md", CLEAN);
    project.write("notes.md", "# More notes\n");
    project.write(
        "new/DESIGN.md",
        BROKEN.replace("colors:", "name: X\ncolors:"),
    );
    project.write("same/DESIGN.md", BROKEN.replace('\n', "\r\n"));
    remove(&project, "gone/DESIGN.md");
    remove(&project, "old/DESIGN.md");

    let run = project.run("diff --since HEAD");
    let expected = [
        "changed a/DESIGN.md",
        "added fresh/acme.md",
        "removed gone/DESIGN.md",
        "moved new/DESIGN.md",
    ];
    assert_eq!(listed(&run), expected);
    assert_eq!(run.json()["designs"][3]["movedFrom"], "old/DESIGN.md");
    assert_eq!(run.code, 0, "{}", run.out);
    assert_eq!(
        listed(&project.run("diff --since HEAD gone a/DESIGN.md")),
        [expected[0], expected[2]]
    );
    assert_eq!(
        listed(&project.run("diff --since HEAD gone/DESIGN.md")),
        [expected[2]]
    );
    assert_eq!(
        listed(&project.run_in("a", "diff --since HEAD", "")),
        ["changed DESIGN.md"]
    );
}

#[test]
fn a_parent_reaches_the_children_that_do_not_override_it() {
    let child = |colors| front_matter(&format!("extends: ../DESIGN.md\ncolors: {{{colors}}}\n"));
    let project = committed(&[
        ("DESIGN.md", PARENT),
        ("admin/DESIGN.md", &child("primary: '#111'")),
        ("shop/DESIGN.md", &child("on-primary: '#fff'")),
    ]);
    project.write("DESIGN.md", PARENT.replace("#fff", "#000"));
    let run = project.run("diff --since HEAD");
    assert_eq!(
        listed(&run),
        ["changed DESIGN.md", "inherited admin/DESIGN.md"]
    );
    assert_eq!(
        run.json()["designs"][1]["changedParents"],
        json!(["DESIGN.md"])
    );

    let inside = project.run_in("admin", "diff --since HEAD -f github", "");
    assert!(
        inside.code == 1
            && inside
                .out
                .starts_with("::warning file=admin/DESIGN.md,line=3,")
    );
}

#[test]
fn only_new_findings_are_annotated_and_a_parents_once() {
    let child = front_matter("extends: ../DESIGN.md\n");
    let parent =
        |more: &str| front_matter(&format!("colors:\n  primary: red\n{more}  old: nope\n"));
    let project = committed(&[("DESIGN.md", &parent("")), ("a/DESIGN.md", &child)]);
    project.write("b/DESIGN.md", &child);
    let errors = || {
        let out = project.run("diff --since HEAD -f github").out;
        Vec::from_iter(
            out.lines()
                .filter(|line| line.starts_with("::error"))
                .map(str::to_owned),
        )
    };
    assert_eq!(errors(), [""; 0]);
    project.write("DESIGN.md", parent("  new: wrong\n"));
    let errors = errors();
    assert!(
        errors.len() == 1 && errors[0].contains("file=DESIGN.md,line=4,"),
        "{errors:?}"
    );
}

#[test]
fn what_lint_leaves_out_is_not_taken_for_removed() {
    let project = committed(&[
        ("DESIGN.md", CLEAN),
        ("designmd.toml", "[lint]\nexclude = ['fixtures/']\n"),
        ("fixtures/DESIGN.md", PARENT),
        (".cache/DESIGN.md", PARENT),
        ("ignored/DESIGN.md", PARENT),
        ("sparse/DESIGN.md", PARENT),
    ]);
    project.write(".gitignore", "ignored/\n");
    project.git("update-index --skip-worktree sparse/DESIGN.md");
    for name in ["fixtures", ".cache", "sparse"] {
        remove(&project, &format!("{name}/DESIGN.md"));
    }
    project.write("clone/DESIGN.md", BROKEN);
    project.git("init -q clone");
    let run = project.run("diff --since HEAD -f text");
    assert_eq!((run.code, &*run.out), (0, "No design changed since HEAD\n"));
}

#[test]
fn a_parent_that_git_ignores_counts_as_unchanged() {
    let child = front_matter("extends: node_modules/brand/DESIGN.md\nrounded: {sm: 4px}\n");
    let project = committed(&[
        (".gitignore", "node_modules/\n"),
        ("node_modules/brand/DESIGN.md", PARENT),
        ("DESIGN.md", &child),
    ]);
    project.write("DESIGN.md", child.replace("4px", "5px"));
    assert_eq!(
        project.run("diff --since HEAD").json()["designs"][0]["changes"],
        json!([{ "path": "rounded.sm", "before": "4px", "after": "5px" }])
    );
}

#[test]
fn a_branch_is_not_held_to_what_happened_after_it_left() {
    let project = committed(&[("DESIGN.md", BROKEN), ("a/DESIGN.md", CLEAN)]);
    project.write("DESIGN.md", PARENT);
    project.commit(1);
    project.git("branch trunk");
    project.git("checkout -q --detach HEAD~1");
    project.write("a/DESIGN.md", CLEAN.replace("4px", "6px"));
    project.commit(2);
    let run = project.run("diff --since trunk");
    assert_eq!(listed(&run), ["changed a/DESIGN.md"]);
    assert!(run.code == 0 && run.err.contains("shares with HEAD"));
}

#[test]
fn a_submodule_is_compared_with_the_commit_that_the_revision_records() {
    let project = Project::new(&[
        ("lib/a/DESIGN.md", PARENT),
        ("lib/b/DESIGN.md", BROKEN),
        ("app/DESIGN.md", "---\nextends: vendor/a/DESIGN.md\n---\n"),
    ]);
    let git = |arguments: &str| project.git(&format!("-c protocol.file.allow=always {arguments}"));
    git("init -q lib");
    commit_in(&project, "lib");
    git("init -q app");
    let url = format!("file://{}", project.path("lib").display());
    git(&format!("-C app submodule add -q {url} vendor"));
    commit_in(&project, "app");
    project.write("lib/a/DESIGN.md", PARENT.replace("#1f5fd1", "#15703a"));
    commit_in(&project, "lib");
    git("-C app submodule update -q --remote");
    commit_in(&project, "app");

    let diff = |folder, paths| project.run_in(folder, &format!("diff --since HEAD~1{paths}"), "");
    let expected = ["inherited DESIGN.md", "changed vendor/a/DESIGN.md"];
    assert_eq!(listed(&diff("app", "")), expected);
    assert_eq!(listed(&diff("app", " vendor")), [expected[1]]);
    let one = project.run_in("app", "diff HEAD~1:vendor/a/DESIGN.md vendor/a", "");
    assert_eq!(one.json()["tokens"]["colors"]["modified"][0], "primary");

    git("clone -q app copy");
    let unfilled = diff("copy", "");
    assert!(unfilled.code == 2 && unfilled.err.contains("git submodule update --init"));
    git("-C copy submodule update -q --init --depth=1");
    let shallow = diff("copy", "");
    assert_eq!((shallow.code, listed(&shallow).len()), (2, 0));
    let remedy = shallow.err.split('`').nth(1).unwrap();
    git(&remedy.replace("git -C vendor", "-C copy/vendor"));
    assert_eq!(listed(&diff("copy", "")), expected);
}

#[test]
fn a_wrong_argument_is_named() {
    let project = committed(&[("DESIGN.md", CLEAN)]);
    project.commit(1);
    project.git("clone -q --no-local --depth=1 . shallow");
    for (folder, arguments, message) in [
        ("", "--since nope", "nope: no such revision"),
        ("", "--since HEAD:DESIGN.md", "not a commit"),
        ("", "--since HEAD typo", "there is no typo"),
        ("", "--since HEAD shallow", "not part of this repository"),
        ("", "DESIGN.md", "give two versions"),
        ("shallow", "--since HEAD~1", "shallow clone"),
    ] {
        let run = project.run_in(folder, &format!("diff {arguments}"), "");
        assert!(run.code == 2 && run.err.contains(message), "{}", run.err);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn odd_names_links_and_encodings_are_read_on_both_sides() {
    use std::os::unix::ffi::OsStrExt;

    let utf16 = |text: &str| {
        let units = "\u{feff}".encode_utf16().chain(text.encode_utf16());
        Vec::from_iter(units.flat_map(u16::to_le_bytes))
    };
    let project = Project::new(&[("docs/look.md", PARENT)]);
    std::os::unix::fs::symlink("docs/look.md", project.path("DESIGN.md")).unwrap();
    let odd = project
        .path("")
        .join(std::ffi::OsStr::from_bytes(b"caf\xe9 a|b.md"));
    std::fs::write(&odd, utf16(PARENT)).unwrap();
    project.git("init -q");
    commit_in(&project, ".");
    let new = PARENT.replace("#1f5fd1", "#15703a");
    project.write("docs/look.md", &new);
    std::fs::write(&odd, utf16(&new)).unwrap();

    let run = project.run("diff --since HEAD");
    assert_eq!(
        listed(&run),
        ["changed DESIGN.md", "changed caf\u{fffd} a|b.md"]
    );
    let markdown = project.run("diff --since HEAD -f markdown").out;
    assert!(
        markdown.contains("| `caf\u{fffd} a\\|b.md` | changed | 1 | 0 |"),
        "{markdown}"
    );
}

#[test]
fn a_large_review_fits_a_comment_and_starts_with_its_regressions() {
    let design = |color: &str| {
        let colors = (0..90).map(|step| format!("  primary-{step}: '{color}'\n"));
        front_matter(&format!(
            "colors:\n  primary: red\n{}",
            colors.collect::<String>()
        ))
    };
    let project = Project::new(&[("z/DESIGN.md", PARENT)]);
    let write_all =
        |color| (0..20).for_each(|n| project.write(&format!("{n}/DESIGN.md"), design(color)));
    write_all("#111");
    project.commit(0);
    write_all("#222");
    project.write("z/DESIGN.md", BROKEN);
    let markdown = project.run("diff --since HEAD -f markdown").out;
    assert!(markdown.len() < 65_536 && markdown.contains("`broken-ref`"));
    assert!(markdown.contains("more than a comment can hold"));
}
