//! What a site must not hold.

use std::fs;
use std::path::Path;

use crate::support::{CLEAN, Project};

const SECRET: &str = "swordfish";
const PROSE_DESIGN: &str = "# Plan\n\nThe word is swordfish.\n\n## Colors\n\n\
    - Primary: #0b5cad\n- Accent: #f2b01e\n- Background: #ffffff\n";

pub fn holds(path: &Path, text: &str) -> bool {
    match fs::read_dir(path) {
        Ok(mut entries) => entries.any(|entry| holds(&entry.unwrap().path(), text)),
        Err(_) => String::from_utf8_lossy(&fs::read(path).unwrap()).contains(text),
    }
}

/// Builds the project, and tells whether any file of its site has `text`.
fn publishes(project: &Project, text: &str) -> bool {
    let run = project.run("gallery build");
    assert_eq!(run.code, 0, "{}", run.err);
    holds(&project.path("site"), text)
}

#[test]
fn a_projects_readme_and_preview_are_published_only_when_listed() {
    for (folder, code) in [
        ("", "package.json"),
        ("", ".git/HEAD"),
        ("", "designmd.toml"),
        ("apps/web/", "apps/web/go.mod"),
        ("apps/web/", "apps/web/src/theme/button.tsx"),
        ("docs/", "Cargo.toml"),
    ] {
        let readme = format!("{folder}README.md");
        let design = format!("{folder}DESIGN.md");
        let project = Project::new(&[(&design, CLEAN), (&readme, SECRET), (code, "")]);
        assert!(!publishes(&project, SECRET), "{code}");
        assert!(project.run("gallery build").err.contains(&readme));

        project.write(
            "designmd.toml",
            format!("[gallery]\ndocuments = ['{readme}']"),
        );
        assert!(publishes(&project, SECRET), "{code}");
    }
    let app = Project::new(&[
        ("DESIGN.md", CLEAN),
        ("preview.html", SECRET),
        ("app.py", ""),
    ]);
    assert!(!publishes(&app, SECRET));
}

#[test]
fn an_entry_has_its_readme_its_guides_and_what_is_listed() {
    let project = Project::new(&[
        ("package.json", "{}"),
        ("a/DESIGN.md", CLEAN),
        ("a/README.md", "Own words"),
        ("a/tailwind.config.js", ""),
        ("a/shots/home.png", ""),
        ("a/DESIGN-swiftui.md", "A guide"),
        ("a/DESIGN-private.md", SECRET),
        ("a/DESIGN.ja.md", "A translation"),
        ("a/voice.md", "How we write"),
    ]);
    assert!(!publishes(&project, SECRET) && !publishes(&project, "A translation"));
    assert!(publishes(&project, "Own words") && publishes(&project, "A guide"));
    assert!(project.run("gallery build").err.contains("and 2 documents"));

    project.write(
        "designmd.toml",
        "[gallery]\ndocuments = ['**/DESIGN.*.md', './a/voice.md', 'DESIGN-private.md']",
    );
    let run = project.run("gallery build");
    assert!(run.err.contains("and 4 documents"), "{}", run.err);
    assert!(
        run.err
            .contains("`DESIGN-private.md` in [gallery] documents matches no")
    );
    assert_eq!(project.read("site/designs/a/voice.md"), "How we write");
    assert!(!publishes(&project, SECRET));
}

#[test]
fn a_note_that_names_colors_is_no_entry() {
    for (note, other) in [("a/plan.md", "a/b.png"), ("notes/plan.md", "package.json")] {
        let project = Project::new(&[("a/DESIGN.md", CLEAN), (note, PROSE_DESIGN), (other, "")]);
        assert!(!publishes(&project, SECRET), "{note}");
    }
    let collection = Project::new(&[("all/plan.md", PROSE_DESIGN), ("package.json", "")]);
    assert!(publishes(&collection, SECRET));
}

#[test]
fn an_apps_readme_describes_only_the_designs_that_it_links() {
    let project = Project::new(&[
        (
            "README.md",
            "- [Admin](admin) - Log in with swordfish\n- [Shop](shop/DESIGN.md) - Warm and plain\n",
        ),
        ("admin/DESIGN.md", CLEAN),
        ("admin/package.json", ""),
        ("shop/DESIGN.md", CLEAN),
    ]);
    assert!(!publishes(&project, SECRET) && publishes(&project, "Warm and plain"));
}

#[cfg(unix)]
#[test]
fn a_link_is_judged_by_its_target() {
    let project = Project::new(&[
        ("a/DESIGN.md", CLEAN),
        ("package.json", ""),
        (".gitignore", "/ignored"),
        (".env", SECRET),
        ("README.md", SECRET),
        ("ignored/DESIGN-ios.md", SECRET),
        ("shared/DESIGN-web.md", "A guide"),
    ]);
    for (link, target) in [
        ("a/preview.html", "../.env"),
        ("a/README.md", "../README.md"),
        ("a/DESIGN-ios.md", "../ignored/DESIGN-ios.md"),
        ("a/DESIGN-web.md", "../shared/DESIGN-web.md"),
    ] {
        std::os::unix::fs::symlink(target, project.path(link)).unwrap();
    }
    assert!(!publishes(&project, SECRET) && publishes(&project, "A guide"));
}

#[test]
fn a_remote_is_credited_when_it_is_public_or_configured() {
    let project = Project::new(&[("gallery/a/DESIGN.md", CLEAN)]);
    project.commit(0);
    project.git("remote add origin git@swordfish.example:swordfish/b.git");
    assert!(!publishes(&project, SECRET));

    project.git("remote set-url origin https://swordfish@github.com/a/b.git?key=swordfish");
    assert!(!publishes(&project, SECRET) && publishes(&project, "\"https://github.com/a/b\""));

    let configure = |line| project.write("designmd.toml", format!("[gallery.origins]\n{line}"));
    configure("gallery = 'https://swordfish@git.example/c?swordfish'");
    assert!(!publishes(&project, SECRET) && publishes(&project, "\"https://git.example/c\""));
    configure("'.' = ''");
    assert!(!publishes(&project, "github.com/a/b"));
    for mistake in ["gallery = 'javascript:a'", "galery = ''"] {
        configure(mistake);
        let run = project.run("gallery build");
        assert!(run.code == 2 && run.err.contains("in [gallery] origins"));
    }
}

#[test]
fn only_a_published_parent_gives_its_comments() {
    let project = Project::new(&[
        (
            "base.md",
            "---\ncolors:\n  primary: \"#0b5cad\" # swordfish\n  sand: \"#c2b280\" # swordfish\n  \
             moss: { value: \"#8a9a5b\", description: swordfish }\nspacing:\n  sm: 8px # swordfish\n---\n",
        ),
        (
            "a/DESIGN.md",
            "---\nextends: ../base.md\ncolors:\n  sand: \"#c2b281\"\n  ink: \"#111\" # Own words\n---\n",
        ),
    ]);
    let tokens = || project.read("site/designs/a/tokens.json");
    assert!(publishes(&project, SECRET) && tokens().contains(SECRET));

    project.write(".gitignore", "base.md");
    assert!(!publishes(&project, SECRET));
    assert!(tokens().contains("#8a9a5b") && tokens().contains("Own words"));
}

#[test]
fn no_folder_above_a_source_is_named() {
    let project = Project::new(&[
        ("swordfish/all/a/DESIGN.md", CLEAN),
        (
            "swordfish/all/b/DESIGN.md",
            "---\nextends: base.md\ncolors: { ink: red }\n---\n",
        ),
        ("swordfish/all/b/base.md", "\0\0\0"),
        ("here/keep", ""),
    ]);
    let absolute = project.path("swordfish/all").display().to_string();
    for source in [&*absolute, "../swordfish/all"] {
        assert_eq!(
            project
                .run_in("here", &format!("gallery build {source}"), "")
                .code,
            0
        );
        assert!(
            project
                .read("here/site/designs/b/index.html")
                .contains("broken-extends")
        );
        assert!(!holds(&project.path("here/site"), SECRET), "{source}");
    }
}
