//! The instructions, the MCP server and the hook, for the coding agents that a project uses.

use std::path::Path;
use std::rc::Rc;

use indexmap::IndexSet;
use serde_json::json;
use toml_edit::{Array, Table, value};

use super::designs::Chosen;
use super::plan::{Plan, append};
use super::settings::{add_table, edit_json, json_input, parse_toml};
use crate::base::error::{Error, Result};
use crate::base::markup::code_span;
use crate::project::files;
use crate::project::workspace::Workspace;
use crate::scan::packages::Package;

const NAME: &str = "designmd";
const SHARED_INSTRUCTIONS: &str = "AGENTS.md";

struct Agent {
    /// A project that has one of these uses it.
    signs: &'static [&'static str],
    /// What it reads in place of AGENTS.md.
    instructions: Option<&'static str>,
    /// The file of its MCP servers, and their key.
    servers: (&'static str, &'static str),
    hook: Option<Hook>,
    /// What the user must do before the agent runs what was added.
    consent: Option<&'static str>,
}

struct Hook {
    file: &'static str,
    event: &'static str,
    matcher: &'static str,
}

const AGENTS: [Agent; 6] = [
    Agent {
        signs: &[".claude", "CLAUDE.md"],
        instructions: Some("CLAUDE.md"),
        servers: (".mcp.json", "mcpServers"),
        hook: Some(Hook {
            file: ".claude/settings.json",
            event: "PostToolUse",
            matcher: "Edit|Write",
        }),
        consent: None,
    },
    Agent {
        signs: &[".codex"],
        instructions: None,
        servers: (".codex/config.toml", "mcp_servers"),
        hook: Some(Hook {
            file: ".codex/hooks.json",
            event: "PostToolUse",
            matcher: "apply_patch",
        }),
        consent: Some("In Codex, trust the project, and then the hook in `/hooks`"),
    },
    Agent {
        signs: &[".gemini", "GEMINI.md"],
        instructions: Some("GEMINI.md"),
        servers: (".gemini/settings.json", "mcpServers"),
        hook: Some(Hook {
            file: ".gemini/settings.json",
            event: "AfterTool",
            matcher: "write_file|replace",
        }),
        consent: None,
    },
    server_only(
        &[".cursor", ".cursorrules"],
        ".cursor/mcp.json",
        "mcpServers",
    ),
    server_only(
        &[".vscode/mcp.json", ".github/copilot-instructions.md"],
        ".vscode/mcp.json",
        "servers",
    ),
    server_only(&[".mcp.json"], ".mcp.json", "mcpServers"),
];

const fn server_only(
    signs: &'static [&'static str],
    file: &'static str,
    key: &'static str,
) -> Agent {
    Agent {
        signs,
        instructions: None,
        servers: (file, key),
        hook: None,
        consent: None,
    }
}

impl Agent {
    fn is_used_in(&self, folder: &Path) -> bool {
        self.signs.iter().any(|sign| folder.join(sign).exists())
    }
}

pub(super) fn wire(workspace: &Workspace, designs: &[Rc<Chosen>], plan: &mut Plan) {
    let has_agents = |folder: &&Path| {
        folder.join(SHARED_INSTRUCTIONS).exists() || AGENTS.iter().any(|own| own.is_used_in(folder))
    };
    let root = &workspace.root;
    let home = workspace
        .folders_above(root)
        .find(has_agents)
        .unwrap_or(root);
    let is_from_npm = Package::read(&home.join("package.json")).depends_on("@designmd/cli");
    let command: &[&str] = if is_from_npm { &["npx", NAME] } else { &[NAME] };

    let section = section(designs, home, &command.join(" "));
    let instruct = |file: &str, plan: &mut Plan| {
        plan.edit(
            &home.join(file),
            "tell agents to follow the design",
            |text| {
                let defers = file != SHARED_INSTRUCTIONS && text.contains(SHARED_INSTRUCTIONS);
                let is_done = defers || text.contains("designmd check");
                Ok(if is_done {
                    text.to_owned()
                } else {
                    append(text, &section)
                })
            },
        )
    };
    instruct(SHARED_INSTRUCTIONS, plan);

    for agent in AGENTS.iter().filter(|own| own.is_used_in(home)) {
        if let Some(file) = agent.instructions {
            instruct(file, plan);
        }
        let (file, key) = agent.servers;
        plan.edit(&home.join(file), "add the MCP server", |text| {
            match file.ends_with(".toml") {
                true => add_toml_server(text, key, command),
                false => add_json_server(text, key, command),
            }
        });
        if let Some(hook) = &agent.hook {
            plan.edit(
                &home.join(hook.file),
                "check each edit with the hook",
                |text| add_hook(text, hook, command),
            );
        }
        plan.advice.extend(agent.consent.map(str::to_owned));
    }
}

fn section(designs: &[Rc<Chosen>], home: &Path, command: &str) -> String {
    let path = |own: &Rc<Chosen>| code_span(&files::display(&files::relative(&own.path, home)));
    let paths: IndexSet<_> = designs.iter().map(path).collect();
    let paths = Vec::from_iter(paths).join(" or ");
    format!(
        "## Design\n\n\
         - Read {paths} before you change how anything looks. Use its tokens, and no literal colors, fonts or sizes.\n\
         - After you change styles or markup, run `{command} check` and fix what it reports.\n\
         - To change a token, edit the design and run `{command} export`. Never edit the files that this generates.\n"
    )
}

fn server_arguments<'a>(command: &[&'a str]) -> Vec<&'a str> {
    [&command[1..], &["mcp"]].concat()
}

fn add_json_server(text: &str, key: &str, command: &[&str]) -> Result<String> {
    edit_json(text, key, |servers| {
        if servers.get(NAME).is_none() {
            let mut server = json!({ "command": command[0], "args": server_arguments(command) });
            // VS Code requires it.
            if key == "servers" {
                server["type"] = "stdio".into();
            }
            servers.append(NAME, json_input(server));
        }
        Ok(())
    })
}

fn add_toml_server(text: &str, key: &str, command: &[&str]) -> Result<String> {
    if parse_toml(text)?
        .get(key)
        .is_some_and(|servers| servers.get(NAME).is_some())
    {
        return Ok(text.to_owned());
    }
    let arguments = Array::from_iter(server_arguments(command));
    let server = Table::from_iter([("command", value(command[0])), ("args", value(arguments))]);
    add_table(text, &format!("[{key}.{NAME}]"), &server)
}

fn add_hook(text: &str, hook: &Hook, command: &[&str]) -> Result<String> {
    let Hook { event, matcher, .. } = hook;
    edit_json(text, "hooks", |events| {
        let groups = events.array_value_or_create(event);
        let groups = groups.ok_or_else(|| Error::new(format!("`{event}` is not a list")))?;
        let known = groups.to_serde_value().unwrap_or_default();
        let hooks = known
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|own| own["hooks"].as_array());
        let mut commands = hooks.flatten().filter_map(|own| own["command"].as_str());
        if !commands.any(|own| own.contains(NAME) && own.contains(" hook")) {
            let own = json!({ "type": "command", "command": command.join(" ") + " hook" });
            groups.append(json_input(json!({ "matcher": matcher, "hooks": [own] })));
        }
        Ok(())
    })
}
