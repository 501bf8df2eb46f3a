use crate::support::{Project, front_matter};

pub fn project(name: &str, source: &str) -> Project {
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

    let config = "export default { theme: {\nborderRadius: { md: '6px' } } }";
    let run = project("tailwind.config.ts", config).run("check");
    assert_eq!(run.problems(), ["token-drift:2"]);
    assert_eq!(
        run.json()["findings"][0]["message"],
        "`borderRadius.md` is `6px`, but `rounded.md` is `8px`"
    );
}

#[test]
fn a_stray_color_names_the_nearest_token() {
    let run = project(
        "A.tsx",
        "<a href=\"#faded\" className=\"bg-[#3467fe] border-[#3366ff80]\">#123</a>",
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
    assert!(run.out.contains("0 errors, 0 warnings"), "{}", run.out);

    project.write(
        "css.css",
        project
            .read("css.css")
            .replacen(": #", ": #0000ff; --old: #", 1),
    );
    assert_eq!(project.run("check").code, 1);
}

#[test]
fn one_file_knows_the_whole_project_and_the_generated_exports() {
    let project = project(
        "src/A.tsx",
        "<p className='bg-primary text-own bg-gone' style={{ top: 'x', color: 'var(--a)' }} />",
    );
    project.write("package.json", "{}");
    project.write(
        "app.css",
        "@import 'tailwindcss'; @import './theme.css'; .text-own { --a: 1px }",
    );
    project.write(".gitignore", "theme.css");
    project.write(
        "designmd.toml",
        "[[export]]\nformat = 'css-tailwind'\nout = 'theme.css'",
    );
    project.run("export");
    let report = project.run("check src/A.tsx").json();
    assert_eq!(report["summary"]["warnings"], 1, "{report}");
    assert_eq!(report["findings"][0]["message"], "`bg-gone` makes no CSS");
}

#[test]
fn a_preset_from_our_own_export_is_followed() {
    let project = project("a.html", "<p class='bg-primary\n bg-gone'></p>");
    project.write(
        "tailwind.config.cjs",
        "module.exports = { presets: [require('./theme.json')] }",
    );
    project.run("export --format tailwind --out theme.json");
    assert_eq!(project.run("check").problems(), ["unknown-token:2"]);
}

#[test]
fn text_groups_repeats_and_puts_errors_first() {
    let project = project(
        "a.css",
        "a { color: #aa0000; fill: #A00; stroke: var(--color-primary) }",
    );
    project.write(
        "z.css",
        ":root { --color-primary: #3366ff; --radius-md: 2px }\nb { color: #a00 }",
    );
    let text = project.run("check --format text").out;
    assert!(text.starts_with("error[token-drift]"), "{text}");
    assert_eq!(text.matches("warning[off-palette]").count(), 1);
    assert!(text.contains("… and 2 more at a.css:1, z.css:2"), "{text}");
    assert!(
        text.contains("designmd check --fix --map \"#aa0000=colors.TOKEN\"\n"),
        "{text}"
    );
    assert!(text.ends_with("33% of 6 values on the design\n"), "{text}");
}

#[test]
fn a_baseline_counts_values_by_file() {
    let project = project("src/a.css", "a { color: #aa0000; fill: #00aa00 }");
    project.write("src/b.css", "a { color: #aa0000 }");
    assert_eq!(project.run("check --write-baseline").code, 0);
    assert_eq!(project.run("check --strict").code, 0);
    assert_eq!(project.run("check --no-baseline").problems().len(), 3);

    project.write("src/a.css", "\na { color: #A00 }\nb { color: #aa0000 }");
    let run = project.run("check src/a.css");
    assert_eq!(run.problems(), ["off-palette:3"]);
    assert!(
        run.err.contains("has 1 finding no longer needed"),
        "{}",
        run.err
    );

    // Recording one file keeps the entries of the others, until those are gone.
    project.run("check src/a.css --write-baseline");
    assert_eq!(project.run("check --strict").code, 0);
    std::fs::remove_file(project.path("src/b.css")).unwrap();
    project.run("check --write-baseline");
    assert!(!project.read("designmd-baseline.json").contains("b.css"));
}

#[test]
fn a_stored_baseline_of_version_1_is_read_and_a_newer_one_refused() {
    let project = project("a.css", "a { color: #aa0000 }");
    let stored = r##"{"version": 1, "files": {"a.css": {"off-palette": {"#aa0000": 1}}}}"##;
    project.write("designmd-baseline.json", stored);
    assert_eq!(project.run("check --strict").code, 0);

    for (text, message) in [
        (&*stored.replace(": 1,", ": 3,"), "upgrade designmd"),
        ("{\n<<<<", "line 2"),
    ] {
        project.write("designmd-baseline.json", text);
        let run = project.run("check --write-baseline");
        assert!(run.code == 2 && run.err.contains(message), "{}", run.err);
        assert_eq!(project.read("designmd-baseline.json"), text);
    }
}

#[test]
fn a_repair_keeps_every_other_byte_and_a_dry_run_all() {
    let before = "\u{feff}:root { --primary: #3366ff }\r\na { color:#36F/* é */ }\r\n";
    let project = project("a.css", before);
    assert!(
        project
            .run("check --fix --dry-run")
            .out
            .contains("+a { color:var(--primary)/* é */ }")
    );
    assert_eq!(project.read("a.css"), before);
    assert_eq!(project.run("check --fix").json()["summary"]["infos"], 0);
    assert_eq!(
        project.read("a.css"),
        before.replace("#36F", "var(--primary)")
    );
}

#[test]
fn a_theme_can_hold_a_name_that_is_no_variable() {
    let css = "@import 'tailwindcss';\n@theme { 色: red; x: 1 }\na { @apply bg-primary-soft }\n";
    assert_eq!(
        project("a.css", css).run("check").problems(),
        ["unknown-token:3"]
    );
}

#[test]
fn off_spacing_names_the_grid_and_says_when_there_is_none() {
    let check = |spacing: &str| {
        let design = front_matter(&format!("spacing: {{{spacing}}}\n"));
        let files = [
            ("DESIGN.md", &*design),
            ("designmd.toml", "[lint.rules]\noff-spacing = 'warning'\n"),
            ("a.css", "a { gap: 17px }"),
        ];
        Project::new(&files).run("check")
    };
    assert_eq!(
        check("unit: 8px").json()["findings"][0]["help"],
        "the nearest on the design's 8px grid is 16px"
    );

    let run = check("section: 96px");
    assert_eq!(run.problems(), [""; 0]);
    assert!(
        run.err
            .contains("no spacing scale or grid, or does not keep to it: DESIGN.md"),
        "{}",
        run.err
    );
}

#[test]
fn a_contrast_finding_names_its_state() {
    let page = "<script src='https://cdn.tailwindcss.com'></script>\
        <a class='bg-black text-white hover:bg-[#eee]'>Go</a>";
    let run = project("index.html", page).run("check");
    assert!(
        run.out.contains("ratio 1.16:1 under `hover:`"),
        "{}",
        run.out
    );
}

#[test]
fn prose_is_held_only_to_what_it_gives_for_each_theme() {
    let design = "## Colors\n\n### Light\n\n| Token | OKLCH | Hex |\n|---|---|---|\n\
        | `--bg` | 1 0 0 | #ffffff |\n| `--ink` | 0.28 0.02 80 | #332c20 |\n\n\
        ### Dark\n\n- `--bg`: #101010\n- `--glow`: #223344\n";
    let css = ":root { --ink: oklch(0.28 0.02 80); --glow: white }\n\
        .dark { --ink: #ebe4d8 }\n.dark { --bg: #202020 }\n";
    let run = Project::new(&[("DESIGN.md", design), ("a.css", css)]).run("check");
    assert_eq!(run.problems(), ["token-drift:2", "token-drift:3"]);

    let findings = &run.json()["findings"];
    assert_eq!(
        [&findings[0]["severity"], &findings[1]["severity"]],
        ["warning", "error"]
    );
    assert_eq!(
        findings[0]["help"],
        "give the token a value for this theme, or drop the override"
    );
}

#[test]
fn help_is_in_the_codes_own_terms() {
    let design = front_matter(
        "colors: {clay: '#b5563e'}\ntypography:\n  label: {fontSize: 10px}\n  \
        body: {fontSize: 'clamp(0.875rem, 2vw, 1rem)'}\n",
    );
    let css = ":root { --brand: #B5563E }\na { color: #b5563e; font-size: 1.05rem }";
    let run = Project::new(&[("DESIGN.md", &design), ("a.css", css)]).run("check");
    let findings = &run.json()["findings"];
    assert_eq!(
        findings[0]["help"],
        "the project has this value as `--brand`"
    );
    assert_eq!(
        findings[1]["help"],
        "the nearest token is `typography.body`, 1rem"
    );
}

#[test]
fn a_shadcn_variable_that_is_set_to_another_token_fails_no_run() {
    let project = project("a.css", ":root { --sun: #f2b01e; --primary: var(--sun) }");
    project.write(
        "DESIGN.md",
        "---\ncolors: {primary: '#3366ff', sun: '#f2b01e'}\n---\n",
    );
    let run = project.run("check --strict");
    assert!(
        run.code == 0 && run.out.contains("token-drift"),
        "{}",
        run.out
    );
}

#[test]
fn tailwind_3_loads_its_config_and_no_theme_block() {
    let project = project(
        "A.tsx",
        "<p className='bg-card' />;\n<p className='bg-sheet' />",
    );
    project.write("a.css", "@tailwind base; @theme { --color-sheet: white }");
    project.write(
        "tailwind.config.js",
        "export default { theme: { extend: { colors: { card: 'white' } } } }",
    );
    project.write(
        "package.json",
        r#"{"devDependencies": {"tailwindcss": "^3.4"}}"#,
    );
    assert!(
        !project
            .run("check")
            .problems()
            .contains(&"unknown-token:1".to_owned())
    );
}

#[test]
fn map_replaces_a_value_and_names_a_token_that_the_design_lacks() {
    let project = project(
        "a.css",
        ":root { --color-primary: #3366ff }\na { color: #a00 }",
    );
    let run = project.run("check --fix --map #aa0000=colors.primry");
    assert_eq!(run.code, 2);
    assert!(
        run.err.contains("did you mean `colors.primary`?"),
        "{}",
        run.err
    );
    assert_eq!(project.run("check --map #aa0000=colors.primary").code, 2);

    let run = project.run("check --fix --map #aa0000=colors.primary --strict");
    assert_eq!(run.code, 0);
    assert!(
        project
            .read("a.css")
            .ends_with("a { color: var(--color-primary) }")
    );
}
