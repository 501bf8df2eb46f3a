//! `setup`: the files of coding agents, and the workflow.

use crate::setup::{DESIGN, apply};
use crate::support::Project;

#[test]
fn only_the_agents_in_use_are_wired_and_their_comments_stay() {
    let gemini = "{\r\n  // Ours\r\n  \"theme\": \"x\" /* too */\r\n}\r\n";
    let codex = "# Ours\n[mcp_servers.other]\ncommand = 'x'\n";
    let project = Project::new(&[
        DESIGN,
        (".gemini/settings.json", gemini),
        (".codex/config.toml", codex),
        (".vscode/mcp.json", "{ \"inputs\": [] }"),
    ]);
    apply(&project);

    let settings = project.read(".gemini/settings.json");
    for part in [
        "// Ours\r\n",
        "/* too */",
        "\"mcpServers\"",
        "\"AfterTool\"",
        "\"designmd hook\"",
    ] {
        assert!(settings.contains(part), "{settings}");
    }
    assert!(!settings.replace("\r\n", "").contains('\n'));
    assert_eq!(
        project.read(".codex/config.toml"),
        format!("{codex}\n[mcp_servers.designmd]\ncommand = \"designmd\"\nargs = [\"mcp\"]\n")
    );
    assert!(project.read(".codex/hooks.json").contains("apply_patch"));
    assert!(project.read(".vscode/mcp.json").contains("\"stdio\""));
    assert!(!project.path(".mcp.json").exists() && !project.path(".cursor").exists());
}

#[cfg(unix)]
#[test]
fn linked_instructions_get_one_section_and_stay_linked() {
    let project = Project::new(&[DESIGN, ("AGENTS.md", "Run the tests.")]);
    std::os::unix::fs::symlink("AGENTS.md", project.path("CLAUDE.md")).unwrap();
    apply(&project);
    let text = project.read("AGENTS.md");
    assert!(text.starts_with("Run the tests.\n\n## Design\n"));
    assert_eq!(text.matches("## Design").count(), 1);
    assert!(project.path("CLAUDE.md").is_symlink());
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_project_is_not_written_through() {
    let project = Project::new(&[("app/DESIGN.md", DESIGN.1), ("notes.md", "Mine.\n")]);
    std::os::unix::fs::symlink("../notes.md", project.path("app/AGENTS.md")).unwrap();
    let run = project.run_in("app", "setup --yes", "");
    assert_eq!((run.code, &*project.read("notes.md")), (1, "Mine.\n"));
}

#[test]
fn settings_that_cannot_take_an_entry_are_named_and_hold_up_nothing_else() {
    for text in ["{ broken", "[]", "{ \"mcpServers\": 1 }", "{ a: 1 }"] {
        let project = Project::new(&[DESIGN, ("CLAUDE.md", "@AGENTS.md\n"), (".mcp.json", text)]);
        let run = project.run("setup --yes");
        assert!(
            run.out.contains(".mcp.json: cannot add the MCP server"),
            "{}",
            run.out
        );
        assert_eq!((run.code, &*project.read(".mcp.json")), (1, text));
        assert!(
            project
                .read(".claude/settings.json")
                .contains("designmd hook")
        );
        assert_eq!(project.read("CLAUDE.md"), "@AGENTS.md\n");
    }
}

#[test]
fn a_project_with_the_npm_package_runs_it_through_npx() {
    let package = r#"{"devDependencies":{"@designmd/cli":"1"}}"#;
    let project = Project::new(&[DESIGN, ("package.json", package), ("CLAUDE.md", "")]);
    apply(&project);
    assert!(
        project
            .read(".claude/settings.json")
            .contains("\"npx designmd hook\"")
    );
    assert!(project.read(".mcp.json").contains("\"command\": \"npx\""));
}

#[test]
fn the_workflow_is_written_on_request_at_the_top_of_the_repository() {
    let project = Project::new(&[("web/DESIGN.md", DESIGN.1)]);
    project.commit(0);
    assert!(
        project
            .run_in("web", "setup --yes", "")
            .out
            .contains("--ci")
    );
    assert!(!project.path(".github").exists());
    assert_eq!(
        project.run_in("web", "setup --yes --ci nowhere", "").code,
        2
    );

    project.run_in("web", "setup --yes --ci acme/designmd@v1", "");
    let workflow = project.read(".github/workflows/designmd.yml");
    assert!(
        workflow.contains("uses: acme/designmd@v1")
            && workflow.contains("working-directory: \"web\"")
    );
}
