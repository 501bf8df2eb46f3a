//! `designmd edit` and `import --update`.

use crate::support::{Project, front_matter};

const TIDE: &str = r##"---
name: Tide
colors:
  primary: '#1f5fd1'   # the one action
  primary-hover: "#1a50b0"
  on-primary: "#fff"
  background: "#ffffff"
  text: "#111111"
  text-muted: "#9a9a9a"
typography:
  body: { fontFamily: Inter, fontSize: 16px }
  lead: { fontFamily: Inter, fontSize: 20px }
components:
  button: { backgroundColor: "{colors.primary}", textColor: "{colors.on-primary}" }
  note: { backgroundColor: "{colors.background}", textColor: "{colors.text-muted}", typography: "{typography.body}" }
roles: { muted: text-muted }
---

## Colors

- Primary (#1F5FD1), with a glow of rgba(31, 95, 209, 0.2).
- Background #ffffff, and on primary #fff.
- {typography.body} is 16px, on a grid of 16px. See `colors.text-muted`.
- {typography.lead} is 20px.
"##;

fn edited(text: &str, arguments: &str) -> String {
    let project = Project::with_design(text);
    let run = project.run(&format!("edit {arguments}"));
    assert_eq!(run.code, 0, "{arguments}: {}", run.err);
    project.read("DESIGN.md")
}

fn contrast_problems(text: &str) -> Vec<String> {
    let mut problems = Project::with_design(text).run("lint").problems();
    problems.retain(|own| own.contains("contrast"));
    problems
}

#[test]
fn set_changes_the_value_and_its_mentions_and_no_other_byte() {
    let green = [
        ("1f5fd1", "15703a"),
        ("1F5FD1", "15703A"),
        ("31, 95, 209", "21, 112, 58"),
    ];
    for (arguments, changes) in [
        ("colors.primary #15703a", &green[..]),
        ("colors.background #fafafa", &[("#ffffff", "#fafafa")]),
        (
            "colors.on-primary #eeeeee",
            &[("#fff\"", "#eeeeee\""), ("#fff.", "#eeeeee.")],
        ),
        ("typography.lead.fontSize 21px", &[("20px", "21px")]),
        ("typography.body.fontSize 17px", &[("16px }", "17px }")]),
        (
            "components.note.typography {typography.lead}",
            &[("body}\"", "lead}\"")],
        ),
        (
            "components.note.fontSize 12px",
            &[("body}\"", "body}\", fontSize: 12px")],
        ),
    ] {
        let expected = changes
            .iter()
            .fold(TIDE.to_owned(), |text, (old, new)| text.replace(old, new));
        assert_eq!(edited(TIDE, &format!("set {arguments}")), expected);
    }
}

#[test]
fn line_endings_and_the_encoding_survive() {
    let windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    assert_eq!(
        edited(&windows(TIDE), "add-theme dark"),
        windows(&edited(TIDE, "add-theme dark"))
    );

    let utf16 =
        |text: &str| Vec::from_iter(windows(text).encode_utf16().flat_map(u16::to_le_bytes));
    let project = Project::new(&[]);
    project.write("DESIGN.md", utf16(TIDE));
    project.run("edit set colors.text #222222");
    assert_eq!(
        std::fs::read(project.path("DESIGN.md")).unwrap(),
        utf16(&TIDE.replace("111111", "222222"))
    );
}

#[test]
fn a_bad_edit_or_a_dry_run_changes_nothing() {
    let project = Project::with_design(TIDE);
    for (arguments, reason) in [
        ("set colors.primary blurple", "not a color"),
        ("set colors.primary {colors.nope}", "not defined"),
        ("set colors.primry #000", "did you mean `colors.primary`"),
        ("set colors.text #000 --theme night", "not a theme"),
        ("set colors.primary transparent --shades", "opaque"),
        ("set typography.body 12px", "name one property"),
        ("rename colors.text primary", "already"),
        ("remove colors.primary", "not defined"),
    ] {
        let run = project.run(&format!("edit {arguments}"));
        assert!(run.code == 2 && run.err.contains(reason), "{}", run.err);
    }
    let run = project.run("edit set colors.text #cccccc --dry-run");
    assert!(run.out.contains("+  text: \"#cccccc\""));
    assert!(
        run.err
            .contains("worse: text on background, 18.88:1 → 1.61:1, now fails")
    );
    assert_eq!(project.read("DESIGN.md"), TIDE);
}

#[test]
fn shades_take_the_new_hue_and_stay_darker() {
    let text = edited(TIDE, "set colors.primary #15703a --shades");
    assert!(text.contains("primary-hover: \"#135e30\""), "{text}");
}

#[test]
fn prose_is_edited_in_place() {
    let prose = "# Garden\n\n## Colors\n\n- **Paper** (#faf7f0): page background\n- **Ink** (#22201c): body text\n\
        - **Moss** (#2f6b4f): links\n\nButtons are #2f6b4f.\n";
    assert_eq!(
        edited(prose, "set colors.moss #15703a"),
        prose.replace("2f6b4f", "15703a")
    );
    assert!(
        Project::with_design(prose)
            .run("edit add-theme dark")
            .err
            .contains("designmd import")
    );
}

#[test]
fn an_inherited_token_is_overridden_and_keeps_its_dark_value() {
    let parent = front_matter(
        "colors: { text: \"#111\" }\nthemes: { dark: { colors: { text: \"#eee\" } } }\n",
    );
    let child = front_matter("extends: ../DESIGN.md\n");
    let project = Project::new(&[("DESIGN.md", &parent), ("shop/DESIGN.md", &child)]);
    project.run("edit set colors.text #333 --design shop");
    assert_eq!(project.read("DESIGN.md"), parent);
    assert_eq!(
        project.read("shop/DESIGN.md"),
        front_matter(
            "extends: ../DESIGN.md\ncolors:\n  text: \"#333\"\nthemes:\n  dark:\n    colors:\n      text: \"#eee\"\n"
        )
    );
}

#[test]
fn rename_follows_references_pins_paths_and_bare_names() {
    assert_eq!(
        edited(TIDE, "rename colors.text-muted hint"),
        TIDE.replace("text-muted", "hint")
    );
    let bare =
        front_matter("colors: { bg: \"#fff\" }\ncomponents:\n  card: { backgroundColor: bg }\n");
    assert_eq!(
        edited(&bare, "rename colors.bg paper"),
        bare.replace("bg", "paper")
    );
}

#[test]
fn rename_follows_the_classes_and_variables_of_both_tailwinds() {
    let design = front_matter("colors: { border: \"#cc8800\", border-soft: \"#eeddbb\" }\n");
    let page = "<p class=\"hover:border-NAME/50 border bg-border-soft\">A border</p>\n";
    for (version, name, theme) in [
        (
            4,
            "app.css",
            "@import \"tailwindcss\";\n@theme { --color-NAME: #cc8800; --color-border-soft: #eeddbb; }\na { color: var(--color-NAME); }\n",
        ),
        (
            3,
            "tailwind.config.js",
            "module.exports = { theme: { extend: { colors: { NAME: '#cc8800', 'border-soft': '#eeddbb' } } } };\n",
        ),
    ] {
        let project = Project::with_design(&design);
        project.write(
            "package.json",
            format!(r#"{{"dependencies": {{"tailwindcss": "^{version}.0.0"}}}}"#),
        );
        let files = [(name, theme), ("index.html", page)];
        for (name, text) in files {
            project.write(name, text.replace("NAME", "border"));
        }
        project.run("edit rename colors.border gold --code");
        for (name, text) in files {
            assert_eq!(project.read(name), text.replace("NAME", "gold"));
        }
    }
}

/// A project whose Tailwind gets `colors.gold` from an export.
fn with_an_export(version: u8) -> Project {
    let design = front_matter("colors: { gold: \"#e0a000\", gold-soft: \"#eeddbb\" }\n");
    let project = Project::with_design(&format!("{design}\nGold is for prizes.\n"));
    project.write(
        "package.json",
        format!(r#"{{"dependencies": {{"tailwindcss": "^{version}.0.0"}}}}"#),
    );
    let (format, out, entry, text) = match version {
        3 => (
            "json-tailwind",
            "tailwind.theme.json",
            "tailwind.config.js",
            "module.exports = { presets: [require('./tailwind.theme.json')] };\n",
        ),
        _ => (
            "css-tailwind",
            "theme.css",
            "app.css",
            "@import 'tailwindcss';\n@import './theme.css';\n",
        ),
    };
    project.write(entry, text);
    project.write(
        "designmd.toml",
        format!("[[export]]\nformat = '{format}'\nout = '{out}'\n"),
    );
    let run = project.run("export");
    assert_eq!(run.code, 0, "{}", run.err);
    project
}

#[test]
fn rename_follows_selectors_and_theme_calls_and_leaves_exports() {
    let files = [
        (
            "a.css",
            ".card .bg-NAME, .hover\\:text-NAME { color: theme(colors.NAME); fill: theme(\"colors.NAME\"); }\n",
        ),
        (
            "a.jsx",
            "const a = <a className=\"bg-NAME bg-gold-soft\" />;\ndocument.querySelector('a.bg-NAME');\nconst prizeGold = 1;\n",
        ),
    ];
    for (version, export) in [(3, "tailwind.theme.json"), (4, "theme.css")] {
        let project = with_an_export(version);
        let exported = project.read(export);
        for (name, text) in files {
            project.write(name, text.replace("NAME", "gold"));
        }
        let run = project.run("edit rename colors.gold sun --code");
        assert_eq!(run.code, 0, "{}", run.err);
        for (name, text) in files {
            assert_eq!(project.read(name), text.replace("NAME", "sun"));
        }
        assert_eq!(project.read(export), exported);
        let design = project.read("DESIGN.md");
        let line = design
            .lines()
            .position(|own| own.starts_with("Gold"))
            .unwrap()
            + 1;
        let left: Vec<_> = run
            .err
            .lines()
            .filter_map(|own| own.split(" is still at ").nth(1))
            .collect();
        assert_eq!(left, [&format!("DESIGN.md:{line}"), "a.jsx:3"]);
    }
}

#[test]
fn rename_refuses_a_name_that_the_code_has() {
    for version in [3, 4] {
        let project = with_an_export(version);
        project.write("a.css", ":root { --color-sun: red; }\n");
        project.write("a.html", "<p class=\"bg-gold text-white\"></p>\n");
        let design = project.read("DESIGN.md");
        for (name, reason) in [
            ("sun", "a.css:1 has `--color-sun`"),
            ("white", "a.html:1 has `text-white`"),
        ] {
            let run = project.run(&format!("edit rename colors.gold {name} --code"));
            assert!(run.code == 2 && run.err.contains(reason), "{}", run.err);
        }
        assert_eq!(project.read("DESIGN.md"), design);
    }
}

#[test]
fn a_bare_number_keeps_its_unit_in_the_prose() {
    let design = front_matter("rounded: { md: 8px }\n") + "\nCards have {rounded.md} (8px).\n";
    for (value, line) in [
        ("8", "rounded.md: the same value"),
        ("12", "rounded.md: 8px → 12px"),
    ] {
        let project = Project::with_design(&design);
        let run = project.run(&format!("edit set rounded.md {value}"));
        assert!(run.err.contains(line), "{}", run.err);
        assert!(project.read("DESIGN.md").contains(&format!("({value}px)")));
    }
}

#[test]
fn remove_takes_only_the_token_from_each_theme() {
    let kept = "typography:\n  body: { fontSize: 16px }\ncomponents:\n  card: { padding: 8px }\n";
    let gone = "  note: { typography: \"{typography.body}\" }\nthemes:\n  dark:\n    components:\n      note: { padding: 1px }\n";
    assert_eq!(
        edited(
            &front_matter(&[kept, gone].concat()),
            "remove components.note"
        ),
        front_matter(kept)
    );
}

#[test]
fn remove_keeps_a_token_that_a_child_refers_to() {
    let child =
        front_matter("extends: ../DESIGN.md\ncolors: { link: \"{colors.primary-hover}\" }\n");
    let project = Project::new(&[("DESIGN.md", TIDE), ("shop/DESIGN.md", &child)]);
    assert!(
        project
            .run("edit remove colors.primary-hover")
            .err
            .contains("shop/DESIGN.md")
    );
    assert_eq!(project.read("DESIGN.md"), TIDE);
}

#[test]
fn fix_contrast_moves_text_and_spares_the_brand() {
    assert_eq!(
        edited(TIDE, "fix-contrast"),
        TIDE.replace("9a9a9a", "767676")
    );

    let shared_label = front_matter(
        r##"colors: { primary: "#ff385c", on-primary: "#ffffff", background: "#ffffff", text: "#222222" }
components:
  button: { backgroundColor: "{colors.primary}", textColor: "{colors.on-primary}" }
  button-active: { backgroundColor: "#a00020" }
  day: { backgroundColor: "{colors.text}", textColor: "{colors.on-primary}" }
"##,
    );
    let fixed = edited(&shared_label, "fix-contrast");
    assert!(fixed.contains(" primary: \"#ff385c\""), "{fixed}");
    assert_eq!(contrast_problems(&fixed), [""; 0]);
    assert_eq!(edited(&fixed, "fix-contrast"), fixed);
}

#[test]
fn a_dark_theme_passes_and_only_adds_lines() {
    let light = TIDE.replace("9a9a9a", "666666");
    let dark = edited(&light, "add-theme dark");
    let (before, rest) = dark.split_once("themes:\n  dark:\n").unwrap();
    assert_eq!([before, &rest[rest.find("---").unwrap()..]].concat(), light);
    assert!(rest.contains("background: \"#121212\""), "{rest}");
    assert_eq!(contrast_problems(&dark), [""; 0]);
    assert_eq!(
        Project::with_design(&dark).run("edit add-theme dark").code,
        2
    );
}

#[test]
fn an_update_takes_only_what_the_source_has() {
    let tokens =
        r##"{"$type": "color", "text": {"$value": "#222222"}, "brand": {"$value": "#15703a"}}"##;
    let project = Project::new(&[("DESIGN.md", TIDE), ("tokens.json", tokens)]);
    assert_eq!(
        project
            .run("import tokens.json --out DESIGN.md --update")
            .code,
        0
    );
    assert_eq!(
        project.read("DESIGN.md"),
        TIDE.replace("111111", "222222")
            .replace("typography:\n", "  brand: \"#15703a\"\ntypography:\n")
    );
}

#[test]
fn an_update_from_the_designs_own_export_changes_nothing() {
    let design = front_matter(
        "colors: { primary: \"#123\" }\ntypography:\n  body: { fontFamily: \"'Inter', serif\", fontSize: 18px, fontWeight: 400, lineHeight: 28px, letterSpacing: -0.02em }\n",
    );
    let project = Project::with_design(&design);
    project.write("tokens.json", project.run("export --format dtcg").out);
    assert!(
        project
            .run("import tokens.json --out DESIGN.md --update")
            .err
            .contains("is unchanged")
    );
}
