use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::collection::{Collection, files_in};
use crate::support::{CLEAN, Project};

const CONFIG: &str = "[[export]]\nformat = 'css-vars'\nout = 'out.css'\n";

struct Watch {
    child: Child,
    address: String,
}

impl Watch {
    fn start(project: &Project, arguments: &str) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_designmd"));
        command
            .current_dir(project.path(""))
            .arg("watch")
            .args(arguments.split(' '));
        let mut child = command
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(child.stderr.take().unwrap())
            .lines()
            .map_while(Result::ok);
        let ready = lines
            .find(|line| line.contains("Ctrl-C"))
            .expect("watch ended before it was ready");
        std::thread::spawn(move || lines.for_each(drop));
        Self {
            child,
            address: ready.split('/').nth(2).unwrap_or_default().to_owned(),
        }
    }

    fn request(&self, path: &str, host: &str) -> String {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        write!(
            stream,
            "GET {path} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n"
        )
        .unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        response
    }

    fn get(&self, path: &str) -> String {
        self.request(path, &self.address)
    }

    fn shows(&self, path: &str, text: &str) {
        eventually(&format!("{path} has {text}"), || {
            self.get(path).contains(text)
        });
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// The deadline only keeps a failure from hanging.
fn eventually(what: &str, holds: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(30);
    while !holds() {
        assert!(Instant::now() < deadline, "never came true: {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

fn with_color(hex: &str) -> String {
    CLEAN.replace("#1a1c1e", hex)
}

#[test]
fn every_kind_of_save_reaches_the_page_and_the_export() {
    for arguments in ["--port 0 --no-backstop", "--port 0 --poll"] {
        let project = Project::new(&[("DESIGN.md", CLEAN), ("designmd.toml", CONFIG)]);
        let watch = Watch::start(&project, arguments);
        let arrives = |hex: &str| {
            watch.shows("/", hex);
            eventually("the export is rewritten", || {
                project.read("out.css").contains(hex)
            });
        };
        project.write("DESIGN.md", with_color("#100001"));
        arrives("#100001");
        project.write("DESIGN.md.tmp", with_color("#100002"));
        fs::rename(project.path("DESIGN.md.tmp"), project.path("DESIGN.md")).unwrap();
        arrives("#100002");
        (10..40).for_each(|step| project.write("DESIGN.md", with_color(&format!("#1000{step}"))));
        arrives("#100039");
        project.write("DESIGN.md", "");
        watch.shows("/_live/state.json", "has no tokens");
        arrives("#100039");
        fs::remove_file(project.path("DESIGN.md")).unwrap();
        watch.shows("/_live/state.json", "no such file");
        project.write("DESIGN.md", with_color("#100004"));
        arrives("#100004");
    }
}

#[test]
fn errors_leave_the_last_good_preview_and_exports() {
    let project = Project::new(&[("DESIGN.md", CLEAN), ("designmd.toml", CONFIG)]);
    let watch = Watch::start(&project, "--port 0");
    project.write("DESIGN.md", with_color("#100001").replace("4px", "wide"));
    watch.shows("/_live/state.json", "invalid-dimension");
    assert!(watch.get("/").contains("#1a1c1e") && project.read("out.css").contains("#1a1c1e"));
    project.write("DESIGN.md", with_color("#100002"));
    watch.shows("/", "#100002");
    watch.shows("/_live/state.json", "\"problems\": []");
}

#[test]
fn a_gallery_follows_entries_branches_config_and_templates() {
    let project = Project::new(&[
        ("all/a/DESIGN.md", CLEAN),
        ("other/c/DESIGN.md", CLEAN),
        ("theme/icon.svg", "<svg/>"),
    ]);
    let watch = Watch::start(&project, "all --port 0");
    project.write("all/b/DESIGN.md", with_color("#100001"));
    watch.shows("/designs/b/", "#100001");
    fs::remove_dir_all(project.path("all/a")).unwrap();
    watch.shows("/designs/a/", "404 Not Found");
    // A change of branch can replace the whole folder.
    fs::remove_dir_all(project.path("all")).unwrap();
    fs::rename(project.path("other"), project.path("all")).unwrap();
    watch.shows("/", "designs&#x2f;c&#x2f;");
    project.write("designmd.toml", "[gallery]\ntitel = 'Mine'\n");
    watch.shows("/_live/state.json", "did you mean `title`");
    project.write(
        "designmd.toml",
        "[gallery]\ntitle = 'Mine'\ntemplates = 'theme'\n",
    );
    watch.shows("/", "<h1>Mine</h1>");
    project.write("theme/styles/custom.css", ".mine {}");
    watch.shows("/assets/site.css", ".mine {}");
}

#[test]
fn a_served_gallery_is_a_fresh_build_after_any_changes() {
    for seed in 1..=2 {
        let mut collection = Collection::new(seed);
        let watch = Watch::start(&collection.project, "all --port 0");
        let mut earlier = std::collections::BTreeSet::new();
        for _ in 0..12 {
            let change = collection.change_an_entry();
            let project = &collection.project;
            let _ = fs::remove_dir_all(project.path("fresh"));
            assert_eq!(project.run("gallery build all --out fresh").code, 0);
            let mut fresh = files_in(&project.path("fresh"));
            // Each request for a file of an entry renders them all, so its exports are left out.
            fresh.retain(|path, _| {
                let is_a_page = path.ends_with("/index.html") || path.ends_with("/DESIGN.md");
                !path.starts_with('.') && (is_a_page || !path.starts_with("designs/"))
            });

            for (path, bytes) in &fresh {
                eventually(&format!("seed {seed}: {path} after {change}"), || {
                    let response = watch.get(&format!("/{path}"));
                    let body = response.split_once("\r\n\r\n").unwrap().1;
                    body.split("<script src=\"/_live/")
                        .next()
                        .unwrap()
                        .as_bytes()
                        == bytes
                });
            }
            for gone in earlier.iter().filter(|path| !fresh.contains_key(*path)) {
                assert!(!watch.get(&format!("/{gone}")).contains("200 OK"), "{gone}");
            }
            earlier.extend(fresh.into_keys());
        }
    }
}

#[test]
fn a_gallery_that_was_emptied_starts_again() {
    let project = Project::new(&[("all/a/DESIGN.md", CLEAN)]);
    let watch = Watch::start(&project, "all --port 0");
    fs::remove_dir_all(project.path("all/a")).unwrap();
    watch.shows("/_live/state.json", "found no designs");
    assert!(!watch.get("/").contains("data-slug"));
    project.write("all/b/DESIGN.md", with_color("#100001"));
    watch.shows("/", "data-slug=\"b\"");
    watch.shows("/_live/state.json", "\"problems\": []");
}

#[test]
fn a_file_without_tokens_is_named_and_brings_no_design_back() {
    let project = Project::new(&[
        ("all/a/DESIGN.md", CLEAN),
        ("all/b.md", CLEAN),
        ("all/c/DESIGN.md", CLEAN),
    ]);
    let watch = Watch::start(&project, "all --port 0");
    fs::remove_file(project.path("all/a/DESIGN.md")).unwrap();
    watch.shows("/designs/a/", "404 Not Found");
    for file in [
        "all/a/DESIGN.md",
        "all/b.md",
        "all/new/DESIGN.md",
        "all/idea.md",
    ] {
        project.write(file, "");
        watch.shows("/_live/state.json?page=/", &format!("{file} has no tokens"));
    }
    assert_eq!(watch.get("/").matches("data-slug").count(), 1);
    assert!(
        !watch
            .get("/_live/state.json?page=/designs/c/")
            .contains("has no tokens")
    );

    // Nor does a broken file, which would otherwise show its last good version.
    project.write(
        "all/a/DESIGN.md",
        with_color("#100001").replace("4px", "wide"),
    );
    watch.shows("/designs/a/", "#100001");
}

#[test]
fn a_commit_gives_a_served_entry_its_date() {
    let project = Project::new(&[("all/a/DESIGN.md", CLEAN)]);
    project.commit(0);
    let watch = Watch::start(&project, "all --port 0");
    project.write("all/b/DESIGN.md", with_color("#100001"));
    watch.shows("/designs/b/", "#100001");
    project.commit(1);
    watch.shows("/designs/b/", "2024-03-02");
}

#[test]
fn its_own_output_does_not_trigger_it() {
    let project = Project::new(&[
        ("a/DESIGN.md", CLEAN),
        (
            "designmd.toml",
            "[[export]]\ndesign = 'a/DESIGN.md'\nformat = 'prompt'\nout = 'brief.md'\n",
        ),
    ]);
    let watch = Watch::start(&project, ". --port 0");
    let version = || {
        watch
            .get("/_live/state.json")
            .split("\"version\": ")
            .nth(1)
            .unwrap()
            .split(',')
            .next()
            .unwrap()
            .parse::<u64>()
            .unwrap()
    };
    let first = version();
    for hex in ["#100001", "#100002"] {
        project.write("a/new", with_color(hex));
        fs::rename(project.path("a/new"), project.path("a/DESIGN.md")).unwrap();
        watch.shows("/designs/a/", hex);
    }
    assert!(project.read("brief.md").contains("#100002"));
    assert_eq!(version(), first + 2);
}

#[test]
fn the_server_gives_only_the_site_to_only_its_own_host() {
    let project = Project::new(&[("DESIGN.md", CLEAN), ("private.txt", "a secret")]);
    let watch = Watch::start(&project, "--port 0");
    assert!(watch.address.starts_with("127.0.0.1:"));
    assert!(
        watch
            .request("/", "localhost:1")
            .starts_with("HTTP/1.1 200")
    );
    assert!(
        watch
            .request("/", "elsewhere.example")
            .starts_with("HTTP/1.1 403")
    );
    assert!(
        ["/private.txt", "/../private.txt"]
            .iter()
            .all(|path| watch.get(path).starts_with("HTTP/1.1 404"))
    );
}

#[test]
fn a_busy_port_is_an_error_only_when_it_was_asked_for() {
    let project = Project::with_design(CLEAN);
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let run = project.run(&format!(
        "watch --port {}",
        taken.local_addr().unwrap().port()
    ));
    assert!(run.code == 2 && run.err.contains("is in use"));
    let (first, second) = (
        Watch::start(&project, "DESIGN.md"),
        Watch::start(&project, "DESIGN.md"),
    );
    assert_ne!(first.address, second.address);
}

#[cfg(unix)]
#[test]
fn no_serve_still_exports_and_ctrl_c_ends_it_cleanly() {
    let project = Project::new(&[("DESIGN.md", CLEAN), ("designmd.toml", CONFIG)]);
    let mut watch = Watch::start(&project, "--no-serve");
    project.write("DESIGN.md", with_color("#100001"));
    eventually("the export is rewritten", || {
        project.read("out.css").contains("#100001")
    });
    Command::new("sh")
        .args(["-c", &format!("kill -INT {}", watch.child.id())])
        .status()
        .unwrap();
    assert_eq!(watch.child.wait().unwrap().code(), Some(0));
}
