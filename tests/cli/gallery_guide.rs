//! `gallery build --guide`.

use crate::support::{CLEAN, Project};

const TIDE: &str = "---\nname: Tide\ncolors:\n  primary: '#0b5cad'\n  background: '#fff'\n  text: '#111'\n  \
    mist: '#ccc'\nrounded:\n  md: 8px\nspacing:\n  sm: 8px\nshadows:\n  low: '0 1px 2px #0003'\n\
    motion:\n  duration-fast: 100ms\nforbid:\n  - gradients\n---\n\nFirst words.\n\n## 1. Farben\n\nBlue [leads][l].\n\n\
    > ## Quoted\n\n## Layout\n\n### Corner radius\n\nSoft.\n\n## Voice\n\nPlain.\n\n\
    ## Do's and Don'ts\n\n- Do leave room.\n- Don't shout.\n\n[l]: https://example.com/\n";

fn guide(project: &Project, arguments: &str) -> String {
    let run = project.run(format!("gallery build {arguments}").trim_end());
    assert_eq!(run.code, 0, "{}", run.err);
    project.read("site/index.html")
}

/// What follows each `start`, up to the next quote.
fn after<'a>(html: &'a str, start: &str) -> Vec<&'a str> {
    let parts = html.split(start).skip(1);
    parts.filter_map(|part| part.split('"').next()).collect()
}

fn names(html: &str) -> Vec<&str> {
    after(html, "data-copy=\"")
}

#[test]
fn the_home_page_is_the_projects_own_design_and_there_is_no_collection() {
    let project = Project::new(&[("DESIGN.md", TIDE), ("gallery/other/DESIGN.md", CLEAN)]);
    let page = guide(&project, "--guide");
    assert!(page.contains("<h1>Tide</h1>"));
    assert_eq!(project.read("site/DESIGN.md"), TIDE);
    for absent in ["designs", "compare", "assets/search-index.js"] {
        assert!(!project.path("site").join(absent).exists(), "{absent}");
    }

    project.write("designmd.toml", "[gallery]\nguide = true");
    assert_eq!(guide(&project, ""), page);
}

#[test]
fn a_guide_takes_the_place_of_a_gallery() {
    let project = Project::with_design(TIDE);
    guide(&project, "");
    assert!(guide(&project, "--guide").contains("class=\"guide-cover\""));
    assert!(!project.path("site/compare/index.html").exists());
    assert!(!guide(&project, "").contains("class=\"guide-cover\""));
    assert!(!project.path("site/tokens.css").exists());
}

#[test]
fn more_than_one_design_is_an_error() {
    let project = Project::new(&[("a/DESIGN.md", TIDE), ("b/DESIGN.md", CLEAN)]);
    for sources in [" .", " a b", ""] {
        let run = project.run(&format!("gallery build{sources} --guide"));
        assert_eq!(run.code, 2);
        assert!(run.err.contains("name one of") && run.err.contains("b/DESIGN.md"));
        assert!(!project.path("site").exists());
    }
}

#[test]
fn every_section_is_kept_with_the_tokens_that_it_explains() {
    let page = guide(&Project::with_design(TIDE), "--guide");
    let chapters = page.split("<section class=\"chapter\" id=\"").skip(1);
    let outline = chapters.map(|chapter| {
        let topics = after(chapter, "class=\"topic ").into_iter();
        let topics = topics.filter_map(|class| class.split('-').next());
        Vec::from_iter(chapter.split('"').take(1).chain(topics)).join(" ")
    });
    assert_eq!(
        Vec::from_iter(outline),
        [
            "top",
            "doc-1-farben colors",
            "doc-layout spacing rounded",
            "shadows shadows",
            "others others",
            "doc-voice",
            "doc-dos-and-donts",
        ]
    );
    for text in [
        "First words.",
        "<a href=\"https://example.com/\">leads</a>",
        "Quoted",
        "Plain.",
        "<p>Do leave room.</p>",
        "<code>gradients</code>",
    ] {
        assert!(page.contains(text), "{text}");
    }
}

#[test]
fn only_colors_that_pass_are_paired() {
    let page = guide(&Project::with_design(TIDE), "--guide");
    assert!(page.contains(">text <span>18.88:1<") && page.contains(">primary <span>"));
    assert!(!page.contains(">mist <span>"));
}

#[test]
fn without_a_target_the_names_are_tailwinds_classes_and_css_variables() {
    let project = Project::with_design(&TIDE.replace("mist", "霧"));
    let page = guide(&project, "--guide");
    for name in ["bg-primary", "var(--color-霧)", "var(--duration-fast)"] {
        assert!(names(&page).contains(&name), "{name}");
    }
    assert!(!names(&page).contains(&"bg-霧"));
}

#[test]
fn names_and_downloads_are_those_of_the_designs_own_targets() {
    let config = "[[export]]\nformat = 'css-tailwind'\nout = 'src/theme.css'\nprefix = 'tw'\n\
        [[export]]\nformat = 'scss'\nout = 'src/tokens.scss'\nprefix = 'ds'\n\
        [[export]]\nformat = 'css-vars'\nout = 'old/theme.css'\nprefix = 'old'\n\
        [[export]]\nformat = 'typescript'\nout = 'other.ts'\ndesign = 'other.md'\n";
    let project = Project::new(&[
        ("web/DESIGN.md", TIDE),
        ("web/other.md", CLEAN),
        ("web/designmd.toml", config),
    ]);
    let page = guide(&project, "web/DESIGN.md --guide");
    let of_primary = names(&page).into_iter();
    assert_eq!(
        Vec::from_iter(of_primary.filter(|name| name.contains("primary"))),
        [
            "tw:bg-primary",
            "$ds-color-primary",
            "var(--old-color-primary)",
            "tw:text-primary",
            "tw:border-primary",
            "var(--tw-color-primary)",
        ]
    );

    project.run_in("web", "export", "");
    for (download, out) in [
        ("theme.css", "src/theme.css"),
        ("tokens.scss", "src/tokens.scss"),
        ("3_theme.css", "old/theme.css"),
    ] {
        let download = project.read(&format!("site/{download}"));
        assert_eq!(download, project.read(&format!("web/{out}")));
    }
    assert!(!project.path("site/tailwind.css").exists());
    assert!(!project.path("site/other.ts").exists());
}

#[test]
fn a_rebuild_follows_a_change_of_the_targets() {
    let project = Project::with_design(TIDE);
    for prefix in ["one", "two"] {
        let config = format!("[[export]]\nformat = 'scss'\nout = 'a.scss'\nprefix = '{prefix}'");
        project.write("designmd.toml", config);
        assert!(guide(&project, "--guide").contains(&format!("${prefix}-color-primary")));
    }
}

#[test]
fn a_target_that_cannot_be_exported_stops_the_build() {
    let config = "[[export]]\nformat = 'css'\nout = 'a.css'\ntheme = 'night'";
    let project = Project::new(&[("DESIGN.md", TIDE), ("designmd.toml", config)]);
    let run = project.run("gallery build --guide");
    assert_eq!(run.code, 2);
    assert!(run.err.contains("a.css: there is no theme"), "{}", run.err);
}

#[test]
fn a_design_with_an_error_has_no_guide() {
    let project = Project::with_design(&TIDE.replace("#ccc", "#12345"));
    let run = project.run("gallery build --guide");
    assert_eq!((run.code, project.path("site").exists()), (1, false));
    assert!(run.err.contains("DESIGN.md has 1 error"), "{}", run.err);
}

#[test]
fn what_a_gallery_holds_back_is_not_in_a_guide() {
    let parent = "---\ndescription: swordfish\ncolors:\n  primary: '#0b5cad' # swordfish\n\
        forbid:\n  - what: shadows\n    why: swordfish\n---\n\n## Don'ts\n\n- Don't say swordfish.\n";
    let targets = ["json", "prompt", "dtcg", "css", "shadcn", "typescript"]
        .map(|format| format!("[[export]]\nformat = '{format}'\nout = 'swordfish/{format}'\n"));
    let config = targets.concat() + "[[export]]\ntemplate = 'own.txt'\nout = 'own.css'";
    let project = Project::new(&[
        (
            "DESIGN.md",
            "---\nname: Child\ndescription: Ours\nextends: ./base.md\n---\n",
        ),
        ("base.md", parent),
        ("README.md", "swordfish"),
        ("own.txt", "swordfish"),
        ("designmd.toml", &config),
    ]);
    let page = guide(&project, "--guide");
    assert!(page.contains("#0b5cad") && page.contains("<code>shadows</code>"));
    assert!(!crate::gallery_privacy::holds(
        &project.path("site"),
        "swordfish"
    ));
}

#[test]
fn a_list_of_other_brands_is_no_summary() {
    let opening = "A calm harbor of deep blue on white paper, with room around every word of it.";
    let others = "## Similar Brands\n\n- Another company has the same deep blue on white paper, and as much room.";
    let project =
        Project::with_design(&TIDE.replace("First words.", &format!("{opening}\n\n{others}")));
    assert!(guide(&project, "--guide").contains("content=\"A calm harbor"));
}
