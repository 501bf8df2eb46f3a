//! Whole results for each file in `tests/fixtures/`. A new case is a new file there.
//!
//! `INSTA_UPDATE=always cargo test snapshots` rewrites them, and `git diff` shows what changed.

use std::fmt::Write;

use serde_json::Value;

use crate::support::Project;

const GROUPS: [&str; 8] = [
    "colors",
    "typography",
    "rounded",
    "spacing",
    "shadows",
    "motion",
    "breakpoints",
    "components",
];
/// Between them, these use every token's name, the roles and the prose.
const TELLING_FORMATS: [&str; 3] = ["css-tailwind", "shadcn", "prompt"];
const OTHER_FORMATS: [&str; 7] = [
    "tailwind",
    "css-vars",
    "css",
    "dtcg",
    "scss",
    "typescript",
    "json",
];

/// Snapshots what `describe` says of each fixture that `pattern` matches.
fn each_fixture(kind: &str, pattern: &str, describe: impl Fn(&Project) -> String) {
    insta::glob!("../fixtures", pattern, |path| {
        let mut settings = insta::Settings::new();
        settings.set_snapshot_path(format!("../snapshots/{kind}"));
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);

        let description = describe(&Project::with_design(
            &std::fs::read_to_string(path).unwrap(),
        ));
        let name = path.file_stem().unwrap().to_str().unwrap();
        settings.bind(|| insta::assert_snapshot!(name, description));
    });
}

#[test]
fn findings() {
    each_fixture("findings", "**/*.md", |project| {
        let report = project.run("lint").json();
        let mut lines = String::new();
        for finding in report["findings"].as_array().unwrap() {
            let [line, column, severity, rule, message, help] =
                ["line", "column", "severity", "rule", "message", "help"]
                    .map(|key| text(&finding[key]));
            writeln!(lines, "{line}:{column} {severity}[{rule}] {message}").unwrap();
            if !help.is_empty() {
                writeln!(lines, "    help: {help}").unwrap();
            }
        }

        // The repairs, as a diff.
        lines + "\n" + &project.run("lint --fix --dry-run").out
    });
}

#[test]
fn tokens() {
    each_fixture("tokens", "**/*.md", |project| {
        let run = project.run("export --format json");
        if run.code != 0 {
            return run.err;
        }
        let model = run.json();
        let mut lines = format!(
            "theme: {}\n{}",
            text(&model["theme"]),
            theme(&model, &Value::Null)
        );
        for (name, other) in model["themes"].as_object().unwrap().iter().skip(1) {
            write!(lines, "\ntheme: {name}\n{}", theme(other, &model)).unwrap();
        }
        lines
    });
}

#[test]
fn exports() {
    each_fixture("exports", "documents/*.md", |project| {
        exported(project, &TELLING_FORMATS)
    });
    each_fixture("exports", "export/*.md", |project| {
        exported(project, &[&TELLING_FORMATS[..], &OTHER_FORMATS].concat())
    });
}

fn exported(project: &Project, formats: &[&str]) -> String {
    let sections = formats.iter().map(|format| {
        let run = project.run(&format!("export --format {format}"));
        format!("===== {format}\n{}{}\n", run.err, run.out)
    });
    sections.collect()
}

/// A line for each token and role that differs from the `default` theme's.
fn theme(model: &Value, default: &Value) -> String {
    let mut lines = String::new();
    for group in GROUPS.into_iter().chain(["roles"]) {
        for (name, token) in model[group].as_object().unwrap() {
            if *token != default[group][name] {
                let value = text(token.get("value").unwrap_or(token));
                let note = token["description"]
                    .as_str()
                    .map(|note| format!("  # {note}"));
                writeln!(
                    lines,
                    "{group}.{name} = {value}{}",
                    note.unwrap_or_default()
                )
                .unwrap();
            }
        }
    }
    lines
}

fn text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Object(fields) => {
            let fields = fields
                .iter()
                .map(|(key, value)| format!("{key}: {}", text(value)));
            fields.collect::<Vec<_>>().join("; ")
        }
        other => other.to_string(),
    }
}
