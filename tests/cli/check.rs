use crate::support::{Project, front_matter};

fn project(name: &str, source: &str) -> Project {
    let design = front_matter(
        "themes: [light, dark]\ncolors:\n  primary: '#3366ff'\n  surface: {light: white, dark: '#111'}\nrounded:\n  md: 8px\n",
    );
    Project::new(&[("DESIGN.md", &design), (name, source)])
}

#[test]
fn values_are_compared_in_the_matching_theme() {
    let css = ":root { --color-primary: rgb(51 102 255); --ds-radius-md: 0.5rem; --surface: 0 0% 100% }\n.dark { --surface: #111 }\n[data-theme=dark] { --color-surface: white }\n";
    let run = project("a.css", css).run("check");
    assert_eq!(
        (run.code, run.problems()),
        (1, vec!["token-drift:3".to_owned()])
    );
    assert_eq!(
        project(
            "tailwind.config.ts",
            "export default { theme: {\nborderRadius: { md: '6px' } } }"
        )
        .run("check")
        .problems(),
        ["token-drift:2"]
    );
}

#[test]
fn a_stray_color_names_the_nearest_token() {
    let run = project(
        "A.tsx",
        "<a href=\"#faded\" className=\"bg-[#3467fe] text-[#3366ff80]\">#123</a>",
    )
    .run("check");
    assert_eq!(
        (run.code, run.problems()),
        (0, vec!["off-palette:1".to_owned()])
    );
    assert_eq!(
        run.json()["findings"][0]["help"],
        "the nearest token is `colors.primary`, #3366ff"
    );
}

#[test]
fn a_variable_may_be_defined_in_any_file() {
    let project = project(
        "a.css",
        "a { color: var(--color-own);\n fill: var(--color-gone);\n stroke: var(--color-maybe, #36f) }",
    );
    project.write("b.css", ":root { --color-own: var(--color-primary) }");
    assert_eq!(project.run("check").problems(), ["unknown-token:2"]);
}

#[test]
fn a_designs_own_exports_agree_with_it() {
    let project = Project::with_design(include_str!("../../gallery/neap-gauge/DESIGN.md"));
    for format in ["css", "css-vars", "css-tailwind", "shadcn"] {
        assert_eq!(
            project
                .run(&format!("export --format {format} --out {format}.css"))
                .code,
            0
        );
    }
    let run = project.run("check --format text");
    assert!(
        run.out
            .contains("0 errors, 0 warnings and 0 infos in 4 files"),
        "{}",
        run.out
    );

    project.write(
        "css.css",
        project
            .read("css.css")
            .replacen(": #", ": #0000ff; --old: #", 1),
    );
    assert_eq!(project.run("check").code, 1);
}

#[test]
fn what_cannot_be_read_is_skipped_and_counted() {
    let stray = "a { color: #123456 }";
    let project = project("broken.css", "a { color: #123456");
    for (name, text) in [
        ("a.min.css", stray),
        ("dist/b.css", stray),
        (".gitignore", "dist\n"),
        ("c.css", "\0\0\0"),
        (
            "d.css",
            &format!("/* designmd-ignore: off-palette */\n{stray}"),
        ),
    ] {
        project.write(name, text);
    }
    let run = project.run("check --strict");
    assert_eq!(
        (run.code, &*run.err),
        (
            0,
            "warning: skipped broken.css:1: this `{` is never closed\nnote: skipped 1 binary file, 1 minified file\n"
        )
    );
}
