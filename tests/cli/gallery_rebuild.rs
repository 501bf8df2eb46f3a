//! A build into a folder that has a site: what it says, what it leaves alone, and that it is right.

use std::fs;
use std::process::Command;

use crate::collection::{Collection, files_in};
use crate::support::{CLEAN, Project};

fn build(project: &Project) -> String {
    let run = project.run("gallery build all");
    assert_eq!(run.code, 0, "{}", run.err);
    run.err
}

fn assert_rebuild_is_fresh(project: &Project, change: &str) {
    let summary = |said: &str| {
        said.split("Built")
            .nth(1)?
            .split(" in ")
            .next()
            .map(str::to_owned)
    };
    let rebuilt = build(project);
    let fresh = tempfile::tempdir().unwrap();
    let built = project.run(&format!(
        "gallery build all --out {}",
        fresh.path().display()
    ));
    let (ours, theirs) = (files_in(&project.path("site")), files_in(fresh.path()));
    let mut paths = ours.keys().chain(theirs.keys());
    let different = paths.find(|path| ours.get(*path) != theirs.get(*path));
    assert_eq!(different, None, "after {change}");
    assert_eq!(summary(&rebuilt), summary(&built.err), "after {change}");
}

fn with_color(number: usize) -> String {
    CLEAN.replace("#1a1c1e", &format!("#{number:06}"))
}

fn modified(project: &Project, path: &str) -> std::time::SystemTime {
    fs::metadata(project.path(path))
        .unwrap()
        .modified()
        .unwrap()
}

#[test]
fn a_rebuild_is_a_fresh_build_after_random_changes() {
    for seed in 1..=2 {
        let mut collection = Collection::new(seed);
        // With more entries than are similar to one, some pages have no reason to change.
        (0..6).for_each(|_| drop(collection.add()));
        build(&collection.project);
        for day in 0..15 {
            let change = collection.change_an_entry();
            if collection.below(5) == 0 {
                collection.project.write(".gitignore", "site\n");
                collection.project.commit(day);
            }
            assert_rebuild_is_fresh(&collection.project, &format!("{change}, seed {seed}"));
        }
    }
}

#[test]
fn a_rebuild_follows_every_other_input() {
    let project = Collection::new(1).project;
    let config = "[gallery]\ntemplates = 'theme'\nfonts = 'fonts'\n";
    let font = "@font-face{font-weight:400;src:url(./files/a.woff2)}";
    project.write("theme/styles/custom.css", "");
    project.write("fonts/@fontsource/inter/files/a.woff2", "one");
    project.write("designmd.toml", config);
    build(&project);

    let with = |line: &str| format!("{config}{line}\n");
    for (file, text) in [
        ("all/.base.md", &*CLEAN.replace("4px", "4px # private")),
        ("all/.base.md", "---\nextends: .missing.md\n---\n"),
        ("all/.missing.md", CLEAN),
        ("all/child/DESIGN-ios.md", "For phones."),
        ("all/child/preview.html", "<p>One"),
        ("all/child/preview.html", "<p>Two"),
        ("all/child/package.json", "{}"),
        ("all/LICENSE", "MIT License"),
        (
            "all/neu/DESIGN.md",
            &CLEAN.replace("name:", "lang: de\nname:"),
        ),
        ("theme/findings.html", "Nothing to see"),
        ("theme/strings.toml", "tagline = 'Ours'"),
        ("fonts/@fontsource/inter/400.css", font),
        ("fonts/@fontsource/inter/files/a.woff2", "two"),
        ("designmd.toml", &with("title = 'Mine'")),
        ("designmd.toml", &with("language = 'ja'")),
        ("designmd.toml", &with("base-url = 'https://example.com/'")),
        ("designmd.toml", &with("web-fonts = true")),
        ("designmd.toml", &with("design = 'all/.missing.md'")),
        (
            "designmd.toml",
            "[lint.rules]\nmissing-sections = 'error'\norphaned-tokens = 'error'",
        ),
        (
            "designmd.toml",
            "[gallery.origins]\nall = 'https://example.com/all'",
        ),
        ("site/designs/child/index.html", "edited"),
        ("site/index.html", "edited"),
    ] {
        project.write(file, text);
        assert_rebuild_is_fresh(&project, &format!("writing {text:?} to {file}"));
    }
    fs::remove_file(project.path("site/designs/child/card.js")).unwrap();
    assert_rebuild_is_fresh(&project, "deleting a file of the site");
}

#[cfg(unix)]
#[test]
fn a_rebuild_sees_changes_that_keep_a_files_size_and_time() {
    let child = "---\nextends: ../.link.md\n---\n";
    let project = Project::new(&[
        ("all/a/DESIGN.md", child),
        ("all/.one.md", &with_color(1)),
        ("all/.two.md", &with_color(2)),
    ]);
    let link = |target| std::os::unix::fs::symlink(target, project.path("all/.link.md")).unwrap();
    link(".one.md");
    build(&project);
    fs::remove_file(project.path("all/.link.md")).unwrap();
    link(".two.md");
    assert_rebuild_is_fresh(&project, "a link changed");

    for path in ["all/.two.md", "site/designs/a/index.html"] {
        let time = modified(&project, path);
        project.write(path, project.read(path).replace("#00000", "#11111"));
        fs::File::open(project.path(path))
            .unwrap()
            .set_modified(time)
            .unwrap();
        assert_rebuild_is_fresh(&project, path);
    }
}

#[test]
fn a_rebuild_leaves_other_entries_alone_unless_the_binary_is_another() {
    let project = Project::new(&[("all/a.md", &with_color(1)), ("all/b.md", &with_color(2))]);
    let (a, b) = ("site/designs/a/index.html", "site/designs/b/index.html");
    build(&project);
    let before = [a, b].map(|page| modified(&project, page));
    for more in ["More.\n", "Still more.\n"] {
        project.write("all/a.md", with_color(1) + "\n## Colors\n\n" + more);
        build(&project);
        assert!(modified(&project, a) != before[0] && modified(&project, b) == before[1]);
    }

    let other = project.path(&format!("other{}", std::env::consts::EXE_SUFFIX));
    // A process of its own makes the copy, because a file that a thread here writes may be busy.
    let copied = Command::new("cp")
        .arg(env!("CARGO_BIN_EXE_designmd"))
        .arg(&other)
        .status();
    assert!(copied.unwrap().success());
    let mut command = Command::new(other);
    command
        .current_dir(project.path(""))
        .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
    assert!(
        command
            .args(["gallery", "build", "all"])
            .output()
            .unwrap()
            .status
            .success()
    );
    assert_ne!(modified(&project, b), before[1]);
}

#[test]
fn a_damaged_memo_changes_nothing_and_one_of_a_deleted_site_goes() {
    let project = Project::new(&[("all/a.md", CLEAN)]);
    let build_in = |out| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_designmd"));
        command
            .current_dir(project.path(""))
            .env("XDG_CACHE_HOME", project.path("cache"));
        let output = command
            .args(["gallery", "build", "all", "--out", out])
            .output();
        assert!(output.unwrap().status.success());
        files_in(&project.path(out))
    };
    let first = build_in("site");
    let (name, memo) = files_in(&project.path("cache")).pop_first().unwrap();
    project.write(
        &format!("cache/{name}"),
        String::from_utf8(memo).unwrap().replace("Café", "Cafe"),
    );
    assert!(build_in("site") == first);

    fs::remove_dir_all(project.path("site")).unwrap();
    build_in("other");
    let memos = files_in(&project.path("cache"));
    assert!(memos.len() == 1 && !memos.contains_key(&name));
}

#[test]
fn a_build_says_which_entries_came_went_or_moved() {
    let project = Project::new(&[]);
    for (number, folder) in ["gone", "old", "shops/tide", "same"].iter().enumerate() {
        project.write(&format!("all/{folder}/DESIGN.md"), with_color(number));
    }
    let news = || {
        let said = build(&project);
        Vec::from_iter(
            said.lines()
                .filter(|line| !line.starts_with("Built"))
                .map(str::to_owned),
        )
    };
    assert_eq!(news(), [""; 0]);

    fs::remove_dir_all(project.path("all/gone")).unwrap();
    fs::rename(project.path("all/old"), project.path("all/new")).unwrap();
    fs::rename(project.path("all/shops"), project.path("all/tools")).unwrap();
    project.write("all/same/DESIGN.md", with_color(8));
    project.write("all/fresh.md", with_color(9));
    let moved = "Moved old → new, tide (all/shops/tide/DESIGN.md → all/tools/tide/DESIGN.md)";
    assert_eq!(news(), ["Added fresh", "Removed gone", moved]);
    assert_eq!(news(), [""; 0]);

    (10..22).for_each(|number| project.write(&format!("all/e{number}.md"), with_color(number)));
    assert_eq!(
        news(),
        ["Added e10, e11, e12, e13, e14, e15, e16, e17 and 4 more"]
    );

    let version_1 = r#"{"version":1,"files":["designs/lost/DESIGN.md","designs/same/DESIGN.md"]}"#;
    project.write("v1/.designmd-manifest.json", version_1);
    let said = project.run("gallery build all/same --out v1").err;
    assert!(said.starts_with("Removed lost\nBuilt"), "{said}");
}

#[test]
fn entries_with_the_same_tokens_are_duplicates_whatever_their_names_and_order() {
    let project = Project::new(&[
        (
            "all/a.md",
            "---\nname: A\ncolors: {primary: '#ffffff', ink: '#111111'}\n---\nOne.",
        ),
        (
            "all/b.md",
            "---\nname: B\ncolors: {ink: '#111111', primary: '#FFF'}\n---\nTwo.",
        ),
        (
            "all/c.md",
            "---\nname: C\ncolors: {primary: '#ffffff', ink: '#111112'}\n---\nOne.",
        ),
    ]);
    for _ in 0..2 {
        let said = build(&project);
        let warning = "warning: duplicate designs, with the same tokens: all/a.md, all/b.md\nBuilt";
        assert!(said.starts_with(warning), "{said}");
    }
}
