use crate::support::{Project, model, values};

const THEME: &str = "@import 'tailwindcss';
    :root, .dark { --primary: #eeeeee; --onPrimary: #111111; --radius: 8px; --white: #fafafa; --shadow-sm: 0 1px red }
    .light { --primary: #222222 }
    @theme inline { --color-primary: var(--primary); --radius-md: calc(var(--radius) - 2px); --font-sans: var(--font-body) }";

fn app() -> Project {
    Project::new(&[
        ("package.json", r#"{"name": "my-app"}"#),
        ("README.md", "# 🌊 Tide Table: when to swim"),
        ("app.css", THEME),
        (
            "font.ts",
            "import { Work_Sans } from 'next/font/google'; Work_Sans({ variable: '--font-body' })",
        ),
        (
            "ui/button.tsx",
            "cva('rounded-md', { variants: { tone: { quiet: 'bg-white', loud: 'bg-primary text-(--onPrimary)' }, size: { sm: 'h-8', md: 'h-10 px-4 py-2' } }, \
             defaultVariants: { tone: 'loud', size: 'md' } })",
        ),
    ])
}

#[test]
fn an_app_gives_its_name_themes_fonts_and_button() {
    let run = app().run("import .");
    let model = model(&run.out);
    assert_eq!([&model["name"], &model["theme"]], ["Tide Table", "dark"]);
    assert_eq!(
        model["themes"]["light"]["colors"]["primary"]["hex"],
        "#222222"
    );
    assert_eq!(
        model["typography"]["sans"]["value"]["fontFamily"],
        "\"Work Sans\""
    );
    assert_eq!(
        values(&model, "components"),
        ["button-primary=6px/#eeeeee/#111111/40px/8px 16px"]
    );
    assert!(
        run.out
            .contains("is `--primary` in `app.css`, and is used 1 time."),
        "{}",
        run.out
    );
}

#[test]
fn tailwinds_own_names_keep_their_values() {
    let model = model(&app().run("import .").out);
    assert_eq!(
        values(&model, "colors"),
        ["primary=#eeeeee", "on-primary=#111111", "app-white=#fafafa"]
    );
    assert_eq!(values(&model, "shadows"), ["app-sm=0 1px red"]);
    assert_eq!(values(&model, "rounded"), ["base=8px", "md=6px"]);
}

#[test]
fn packages_are_not_blended() {
    let project = Project::new(&[
        ("a/package.json", "{}"),
        ("a/a.css", ":root { --primary: red }"),
        ("b/package.json", "{}"),
        ("b/b.css", ":root { --ink: blue }"),
    ]);
    let run = project.run("import .");
    assert!(
        run.code == 2 && run.err.contains("name one: a, b"),
        "{}",
        run.err
    );
    assert_eq!(
        values(&model(&project.run("import a").out), "colors"),
        ["primary=red"]
    );
}

#[test]
fn a_variable_with_two_values_is_named_with_the_winner() {
    let project = Project::new(&[
        ("a.css", ":root { --primary: red; --ink: black }"),
        ("b.css", ":root { --primary: blue }"),
    ]);
    let notes = project.run("import .").err;
    assert!(
        notes.contains("for `--primary`, red won over blue in b.css"),
        "{notes}"
    );
}
