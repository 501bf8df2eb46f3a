use std::fs;
use std::path::PathBuf;

use serde_json::Value;

pub const CLEAN: &str = "---\nname: Café\ncolors:\n  primary: \"#1a1c1e\"\n  link: \"{colors.primary}\"\n\
    typography:\n  body:\n    fontFamily: Söhne\n    fontSize: 16px\nrounded:\n  sm: 4px\nspacing:\n  sm: 8px\n---\n\n## Overview\n\nCalm.\n";

/// A temporary folder to run commands in.
pub struct Project(tempfile::TempDir);

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        files
            .iter()
            .for_each(|(name, text)| project.write(name, text));
        project
    }

    pub fn with_design(text: &str) -> Self {
        Self::new(&[("DESIGN.md", text)])
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.run_in("", arguments, "")
    }

    pub fn run_in(&self, folder: &str, arguments: &str, input: &str) -> Run {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_designmd"));
        let output = command
            .current_dir(self.path(folder))
            .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"))
            .args(arguments.split(' '))
            .write_stdin(input)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    /// Runs git itself, for the kinds of clone that libgit2 cannot make.
    pub fn git(&self, arguments: &str) {
        let mut command = std::process::Command::new("git");
        let output = command
            .current_dir(self.path(""))
            .args(arguments.split(' '))
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
    }

    /// Commits every file, on 2024-03-01 plus `day` days.
    pub fn commit(&self, day: i64) {
        let repository = git2::Repository::init(self.path("")).unwrap();
        let mut index = repository.index().unwrap();
        index
            .add_all(["*"], git2::IndexAddOption::DEFAULT, None)
            .unwrap();
        index.write().unwrap();
        let tree = repository.find_tree(index.write_tree().unwrap()).unwrap();
        let author = git2::Signature::new(
            "test",
            "test@example.com",
            &git2::Time::new(1_709_251_200 + day * 86_400, 0),
        )
        .unwrap();
        let parent = repository
            .head()
            .and_then(|head| head.peel_to_commit())
            .ok();
        repository
            .commit(
                Some("HEAD"),
                &author,
                &author,
                "test",
                &tree,
                &Vec::from_iter(&parent),
            )
            .unwrap();
    }
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|_| panic!("not JSON: {}{}", self.out, self.err))
    }

    /// The errors and warnings, as `rule:line`.
    pub fn problems(&self) -> Vec<String> {
        let report = self.json();
        let findings = report["findings"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|finding| finding["severity"] != "info");
        findings
            .map(|finding| format!("{}:{}", finding["rule"].as_str().unwrap(), finding["line"]))
            .collect()
    }
}

pub fn front_matter(yaml: &str) -> String {
    format!("---\n{yaml}---\n")
}

/// The resolved model of a document.
pub fn model(text: &str) -> Value {
    Project::with_design(text)
        .run("export --format json")
        .json()
}

/// A group of the model as `name=value`.
pub fn values(model: &Value, group: &str) -> Vec<String> {
    let text = |value: &Value| match value {
        Value::Object(fields) => fields
            .values()
            .filter_map(Value::as_str)
            .collect::<Vec<_>>()
            .join("/"),
        _ => value.as_str().unwrap().to_owned(),
    };
    model[group]
        .as_object()
        .unwrap()
        .iter()
        .map(|(name, token)| format!("{name}={}", text(&token["value"])))
        .collect()
}
