use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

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
