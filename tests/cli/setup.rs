//! `setup`: the design, the exports, and how each kind of app comes to load them.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use crate::support::{Project, Run};

pub const DESIGN: (&str, &str) = (
    "DESIGN.md",
    "---\nname: Tide\ncolors:\n  primary: \"#1f5fd1\"\n  background: \"#fdfaf3\"\n  text: \"#1b1b2f\"\n\
     typography:\n  body: { fontFamily: Karla, fontSize: 17px }\n---\n",
);
const TAILWIND: &str = "@import \"tailwindcss\";\n";
const FOUR: (&str, &str) = ("package.json", r#"{"dependencies":{"tailwindcss":"^4"}}"#);
const THREE: (&str, &str) = ("package.json", r#"{"dependencies":{"tailwindcss":"^3"}}"#);
const NEXT: (&str, &str) = ("package.json", r#"{"dependencies":{"next":"16"}}"#);

fn contents(project: &Project) -> BTreeMap<PathBuf, Vec<u8>> {
    let (mut found, mut pending) = (BTreeMap::new(), vec![project.path("")]);
    while let Some(path) = pending.pop() {
        match fs::read_dir(&path) {
            Ok(entries) => pending.extend(entries.map(|own| own.unwrap().path())),
            Err(_) => drop(found.insert(path.clone(), fs::read(path).unwrap())),
        }
    }
    found
}

/// Runs `setup --yes`, after which CI passes and another run changes nothing.
pub fn apply(project: &Project) -> Run {
    let run = project.run("setup --yes");
    assert_eq!(run.code, 0, "{}{}", run.out, run.err);
    let before = contents(project);
    for command in ["export --check", "check --strict", "setup --yes"] {
        let next = project.run(command);
        assert_eq!(next.code, 0, "{command}: {}{}", next.out, next.err);
    }
    assert!(contents(project) == before, "the second run changed a file");
    run
}

fn set_up(files: &[(&str, &str)]) -> Project {
    let project = Project::new(files);
    apply(&project);
    project
}

#[test]
fn without_a_terminal_it_only_shows_the_plan() {
    let project = Project::new(&[FOUR, ("src/app.css", TAILWIND)]);
    let before = contents(&project);
    let run = project.run("setup");
    assert!(run.out.contains("+@import \"./theme.css\";"), "{}", run.out);
    assert!(run.out.contains("create DESIGN.md"));
    assert!(contents(&project) == before);
}

#[test]
fn tailwind_4_gets_the_theme_in_the_stylesheet_that_is_loaded() {
    let project = Project::new(&[
        DESIGN,
        FOUR,
        (
            "src/main.tsx",
            "import './app.css';\nexport const A = () => <p className=\"bg-rose-600\" />;\n",
        ),
        (
            "src/app.css",
            "@import 'tailwindcss'; /* first */\r\n\r\na { top: 0 }\r\n",
        ),
        ("styles/unused.css", TAILWIND),
    ]);
    let run = apply(&project);
    assert_eq!(
        project.read("src/app.css"),
        "@import 'tailwindcss'; /* first */\r\n@import './theme.css';\r\n\r\na { top: 0 }\r\n"
    );
    assert_eq!(project.read("styles/unused.css"), TAILWIND);
    assert!(project.read("designmd-baseline.json").contains("rose-600"));
    assert!(run.out.contains("install @fontsource/karla"), "{}", run.out);
}

#[test]
fn a_file_at_the_place_of_an_export_stays() {
    let own = ":root { --color-primary: red; }\n";
    let config = "# Ours\r\n[lint]\r\nstrict = true # always";
    let project = set_up(&[
        DESIGN,
        FOUR,
        ("app.css", TAILWIND),
        ("theme.css", own),
        ("designmd.toml", config),
    ]);
    assert_eq!(project.read("theme.css"), own);
    assert!(project.read("app.css").contains("\"./designmd-theme.css\""));
    assert!(
        project
            .read("designmd.toml")
            .starts_with(&format!("{config}\r\n\r\n[[export]]\r\n"))
    );
}

#[test]
fn a_configured_export_is_used_and_replaces_no_ones_work() {
    let config = (
        "designmd.toml",
        "[[export]]\nformat = \"css-tailwind\"\nout = \"gen/t.css\"\n",
    );
    let project = set_up(&[DESIGN, FOUR, ("src/app.css", TAILWIND), config]);
    assert_eq!(project.read(config.0), config.1);
    assert!(project.read("src/app.css").contains("\"../gen/t.css\""));

    project.write("gen/t.css", "a { top: 0 }\n");
    let run = project.run("setup --yes");
    assert_eq!(
        (run.code, &*project.read("gen/t.css")),
        (1, "a { top: 0 }\n")
    );
}

#[test]
fn tailwind_3_gets_a_preset_in_each_shape_of_config() {
    let preset = "require(\"./tailwind.theme.json\")";
    for (before, after) in [
        (
            "module.exports = {\n  content: [],\n};",
            format!("module.exports = {{\n  presets: [{preset}],\n  content: [],\n}};"),
        ),
        (
            "const c = { presets: [a] } satisfies C;\nexport default wrap(c);",
            format!("const c = {{ presets: [a, {preset}] }} satisfies C;\nexport default wrap(c);"),
        ),
    ] {
        let project = set_up(&[
            DESIGN,
            THREE,
            ("tailwind.config.ts", before),
            ("a.css", "@tailwind base;\n"),
        ]);
        assert_eq!(project.read("tailwind.config.ts"), after);
        assert_eq!(
            project.read("a.css"),
            "@import \"./tokens.css\";\n\n@tailwind base;\n"
        );
    }
}

#[test]
fn shadcn_keeps_its_old_theme_as_comments_and_its_cn_learns_the_classes() {
    let css = "@import \"tailwindcss\";\n:root {\n  --primary: #000;\n  --own: 1px;\n}\n.dark {\n  --primary: #fff;\n}\n";
    let project = set_up(&[
        DESIGN,
        FOUR,
        ("components.json", r#"{"tailwind":{"cssVariables":true}}"#),
        ("app.css", css),
        (
            "lib/utils.ts",
            "import { twMerge } from 'tailwind-merge'\n\nexport const cn = twMerge\n",
        ),
    ]);
    let expected = css
        .replace(
            "\";\n",
            "\";\n@import \"./theme.css\";\n@import \"./shadcn.css\";\n",
        )
        .replace("--primary: #000;", "/* --primary: #000; */");
    assert_eq!(project.read("app.css"), expected);
    assert_eq!(
        project.read("lib/utils.ts"),
        "import { extendTailwindMerge } from 'tailwind-merge'\nimport designClasses from './tailwind-merge.json'\n\n\
         const twMerge = extendTailwindMerge<string>(designClasses)\n\nexport const cn = twMerge\n"
    );
}

#[test]
fn bare_channels_are_not_replaced_by_a_color() {
    let css = ":root { --color-primary: 1 2 3; }\na { color: rgb(var(--color-primary)); }\n";
    let project = Project::new(&[DESIGN, ("style.css", css)]);
    let run = apply(&project);
    assert!(project.read("style.css").ends_with(css));
    assert!(
        run.out.contains("Settle --color-primary in style.css"),
        "{}",
        run.out
    );
}

#[test]
fn pages_load_the_tokens_by_their_stylesheet_or_by_a_link() {
    let project = set_up(&[
        DESIGN,
        (
            "index.html",
            "<head><link rel=\"stylesheet\" href=\"css/a.css\"></head>",
        ),
        ("css/a.css", "@charset \"utf-8\";\na { top: 0 }\n"),
        (
            "blog/b.html",
            "<head>\n  <title>B</title>\n  <style>a { top: 0 }</style>\n</head>",
        ),
    ]);
    assert_eq!(
        project.read("css/a.css"),
        "@charset \"utf-8\";\n@import \"./tokens.css\";\na { top: 0 }\n"
    );
    assert!(
        project.read("blog/b.html").contains(
            "</title>\n  <link rel=\"stylesheet\" href=\"../css/tokens.css\">\n  <style>"
        )
    );
}

#[test]
fn both_routers_of_next_load_the_tokens() {
    let layout = "export default () => <html><body /></html>;\n";
    let project = set_up(&[
        DESIGN,
        NEXT,
        ("app/layout.tsx", layout),
        ("pages/_app.tsx", "import '@/styles/all.css';\n"),
        ("styles/all.css", "a { top: 0 }\n"),
    ]);
    assert!(
        project
            .read("app/layout.tsx")
            .starts_with("import \"./tokens.css\";")
    );
    assert!(
        project
            .read("styles/all.css")
            .starts_with("@import \"../app/tokens.css\";")
    );

    let project = set_up(&[
        DESIGN,
        NEXT,
        ("pages/index.js", "export default () => <p />;\n"),
    ]);
    assert!(
        project
            .read("pages/_app.jsx")
            .starts_with("import \"../tokens.css\";")
    );
}

#[test]
fn each_app_of_a_monorepo_gets_the_design_of_its_own_code() {
    let css = |color| format!("{TAILWIND}@theme {{ --color-brand: {color}; }}\n");
    let project = set_up(&[
        ("package.json", "{}"),
        ("apps/a/package.json", FOUR.1),
        ("apps/a/app.css", &css("#112233")),
        ("apps/b/package.json", FOUR.1),
        ("apps/b/app.css", &css("#445566")),
    ]);
    for (app, color) in [("a", "#112233"), ("b", "#445566")] {
        let theme = project.read(&format!("apps/{app}/theme.css"));
        assert!(
            theme.contains(color) && !theme.contains("--base-"),
            "{theme}"
        );
    }
}

#[test]
fn a_stylesheet_that_does_not_parse_is_named_and_left() {
    let css = "@import \"tailwindcss\";\na {\n";
    let project = Project::new(&[DESIGN, FOUR, ("app.css", css)]);
    let run = project.run("setup --yes");
    assert!(
        run.out.contains("app.css: cannot load ./theme.css: line 2"),
        "{}",
        run.out
    );
    assert_eq!((run.code, &*project.read("app.css")), (1, css));
}

#[test]
fn a_design_that_would_lose_tokens_is_not_wired_in() {
    let design = "---\ncolors:\n  primary: blurple\n  text: black\n---\n";
    let project = Project::new(&[("DESIGN.md", design), FOUR, ("app.css", TAILWIND)]);
    let run = project.run("setup --yes");
    assert!(run.out.contains("DESIGN.md:3"), "{}", run.out);
    assert_eq!((run.code, &*project.read("app.css")), (1, TAILWIND));
}

#[test]
fn the_name_under_which_the_app_loads_the_designs_font_stays() {
    let layout = "import { Karla } from 'next/font/google';\nimport './a.css';\n\
        const font = Karla({ variable: '--font-text' });\nexport default () => <html />;\n";
    for stack in ["var(--font-text), serif", "'Karla Variable'"] {
        let css = format!("body {{ font-family: {stack}; }}\n");
        let project = set_up(&[
            DESIGN,
            NEXT,
            ("app/layout.tsx", layout),
            ("app/a.css", &css),
        ]);
        assert_eq!(
            project.read("app/a.css"),
            format!("@import \"./tokens.css\";\n\n{css}")
        );
    }
}

#[test]
fn a_theme_that_the_design_lacks_keeps_its_page_and_is_named() {
    let css = "@import \"tailwindcss\";\n:root { --page: #fff; }\n.dark { --page: #000; }\n\
        @theme inline { --color-background: var(--page); }\nbody { background: var(--page); }\n";
    let project = Project::new(&[DESIGN, FOUR, ("app.css", css)]);
    assert!(apply(&project).out.contains("beside the design's: dark"));
    let expected = css
        .replace("#fff", "var(--base-background-color) /* #fff */")
        .replace(TAILWIND, &format!("{TAILWIND}@import \"./theme.css\";\n"));
    assert_eq!(project.read("app.css"), expected);
}

#[test]
fn an_import_leaves_shadcn_alone_when_its_theme_comes_from_elsewhere() {
    let project = set_up(&[
        FOUR,
        ("components.json", r#"{"tailwind":{"cssVariables":true}}"#),
        (
            "app.css",
            &format!("{TAILWIND}@theme {{ --color-brand: #112233; }}\n"),
        ),
    ]);
    assert!(project.path("theme.css").exists() && !project.path("shadcn.css").exists());
}

#[test]
fn a_dark_value_stays_where_the_designs_dark_theme_has_none() {
    let design = "---\ncolors: { primary: '#2255ee', background: '#fff', ink: '#222' }\n\
        themes: { dark: { colors: { background: '#111' } } }\n---\n";
    let css = "@import \"tailwindcss\";\n:root { --color-ink: #222; --color-background: #fff; }\n\
        .dark { --color-ink: #eee; --color-background: #000; }\n";
    let project = Project::new(&[("DESIGN.md", design), FOUR, ("src/index.css", css)]);
    assert!(apply(&project).out.contains("keeps its own colors"));
    let css = project.read("src/index.css");
    assert!(
        css.contains(".dark { --color-ink: #eee; /* --color-background: #000; */ }"),
        "{css}"
    );
}

#[test]
fn a_page_with_tokens_of_its_own_is_not_wired_in() {
    let own = "<html><head><style>:root { --bg: #faf7f2; --ink: #14110f }</style></head></html>";
    let project = Project::new(&[
        (
            "index.html",
            "<html><head><link rel=\"stylesheet\" href=\"style.css\"></head></html>",
        ),
        (
            "style.css",
            ":root { --bg: #0b1020; --fg: #f4f7ff; --accent: #ff5a5f; }\n",
        ),
        ("edit.html", own),
    ]);
    assert!(
        apply(&project)
            .out
            .contains("edit.html has tokens of its own")
    );
    assert_eq!(project.read("edit.html"), own);
}

#[test]
fn a_design_without_tokens_stops_it_before_it_writes() {
    let project = Project::new(&[("DESIGN.md", "# Notes\n"), FOUR, ("a.css", TAILWIND)]);
    let before = contents(&project);
    assert_eq!(project.run("setup --yes").code, 2);
    assert!(contents(&project) == before);
}

#[test]
fn a_color_from_tailwinds_theme_function_is_imported() {
    let css = "@import \"tailwindcss\";\n@theme { --color-primary: theme(colors.teal.600); --color-led: #4ade80; }\n";
    let project = Project::new(&[FOUR, ("a.css", css)]);
    apply(&project);
    assert!(
        project
            .read("DESIGN.md")
            .contains("primary: \"oklch(60% 0.118 184.704)\"")
    );
}
