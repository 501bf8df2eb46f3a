use crate::support::{Project, front_matter, values};

const BASE: &str = "name: Base\ncolors:\n  primary: '#0044cc'\n  on-primary: white\n  link: '{colors.primary}'\n\
    components:\n  button: {backgroundColor: '{colors.link}', textColor: '{colors.on-primary}', height: 40px}\n\
    themes:\n  dark:\n    colors: {primary: '#99bbff', on-primary: black}\n";

fn monorepo(child: &str) -> Project {
    Project::new(&[
        ("DESIGN.md", &front_matter(BASE)),
        ("web/DESIGN.md", &front_matter(child)),
    ])
}

#[test]
fn references_resolve_after_the_merge() {
    let project = monorepo(
        "extends: ../DESIGN.md\ncolors:\n  primary: '#006644'\ncomponents:\n  button: {height: 32px}\n",
    );
    let model = project.run("export web/DESIGN.md --format json").json();
    assert_eq!(
        values(&model, "colors"),
        ["primary=#006644", "on-primary=white", "link=#006644"]
    );
    let css = project.run("export web/DESIGN.md --format css").out;
    assert!(
        css.contains("height: 32px") && css.contains("color: var(--color-on-primary)"),
        "{css}"
    );
}

#[test]
fn a_fault_in_the_parent_is_reported_there_and_once() {
    let project = monorepo("extends: ../DESIGN.md\n");
    project.write("ios/DESIGN.md", front_matter("extends: ../DESIGN.md\n"));
    project.write(
        "DESIGN.md",
        front_matter("colors:\n  primary: red\n  bad: nope\n"),
    );
    for paths in [".", "web/DESIGN.md ios/DESIGN.md"] {
        let report = project.run(&format!("lint {paths} --format text")).out;
        assert_eq!(report.matches("[invalid-color]").count(), 1, "{report}");
        assert!(report.contains("--> DESIGN.md:4:"), "{report}");
    }
}

#[test]
fn a_cycle_or_a_missing_file_is_reported_on_its_line() {
    let project = monorepo("name: Web\nextends: ../gone.md\n");
    project.write("a.md", front_matter("name: A\nextends: b.md\n"));
    project.write("b.md", front_matter("name: B\nextends: a.md\n"));
    project.write("c.md", front_matter("name: C\nextends: material-3\n"));
    let broken = |file| {
        let report = project.run(&format!("lint {file} --format github")).out;
        let lines = report
            .lines()
            .filter(|line| line.contains("broken-extends"));
        lines
            .map(|line| line.contains("line=3,"))
            .collect::<Vec<_>>()
    };
    assert_eq!(broken("web/DESIGN.md"), [true]);
    assert_eq!(broken("a.md"), [true]);
    assert_eq!(broken("c.md"), Vec::<bool>::new());
}

#[test]
fn diff_takes_the_parent_from_the_same_revision() {
    let project = monorepo("extends: ../DESIGN.md\n");
    project.commit(0);
    project.write(
        "DESIGN.md",
        front_matter(&BASE.replace("#0044cc", "#0033aa")),
    );
    let diff = project.run("diff HEAD:web/DESIGN.md web/DESIGN.md").json();
    assert_eq!(
        diff["tokens"]["colors"]["modified"],
        serde_json::json!(["primary", "link"])
    );
}

#[test]
fn check_knows_inherited_tokens() {
    let project = monorepo("extends: ../DESIGN.md\n");
    project.write("web/a.css", ":root { --color-link: #0044cd }");
    assert_eq!(
        project.run_in("web", "check", "").problems(),
        ["token-drift:1"]
    );
}

#[test]
fn a_gallery_entry_cannot_reach_outside_its_source() {
    let child = |parent| front_matter(&format!("extends: {parent}\ncolors: {{ink: '#111111'}}\n"));
    let project = Project::new(&[
        ("DESIGN.md", &front_matter("colors: {secret: '#abcdef'}\n")),
        ("designs/base/DESIGN.md", &front_matter(BASE)),
        ("designs/inside/DESIGN.md", &child("../base/DESIGN.md")),
        ("designs/outside/DESIGN.md", &child("../../DESIGN.md")),
    ]);
    assert_eq!(project.run("gallery build designs --out site").code, 0);
    assert!(
        project
            .read("site/designs/inside/index.html")
            .contains("#0044cc")
    );
    assert!(
        !project
            .read("site/designs/outside/index.html")
            .contains("#abcdef")
    );
}
