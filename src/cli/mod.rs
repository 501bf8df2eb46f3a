//! The command line. Only this module prints or picks an exit code.

mod audit;
mod check;
mod diff;
mod edit;
mod explain;
mod export;
mod findings;
mod gallery;
mod import;
mod init;
mod input;
mod lint;
mod servers;
mod setup;
mod spec;
mod terminal;
mod watch;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::base::error::{Error, Result};
use crate::check::all_rules;
use crate::project::discover::absolute;
use crate::project::workspace::Workspace;

/// Lint, export, preview and browse DESIGN.md design systems
#[derive(Parser)]
#[command(
    name = "designmd",
    version,
    after_help = "\
Examples:
  designmd setup                      Wire a design into this project
  designmd init                       Start a DESIGN.md
  designmd lint                       Check it
  designmd export --format tailwind   Use it in a build
  designmd watch                      See it as you write

Exit codes: 0 clean, 1 errors found, 2 bad usage or unreadable input"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Use this file in place of every designmd.toml
    #[arg(long, global = true, value_name = "FILE", display_order = 100)]
    config: Option<PathBuf>,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Check files or folders for errors
    Lint(lint::Arguments),
    /// Write the tokens for Tailwind, CSS, DTCG and more
    Export(export::Arguments),
    /// Show what was read from a design, and why
    Explain(explain::Arguments),
    /// Change a token, rename one, fix contrast or add a dark theme
    Edit(edit::Arguments),
    /// Compare two versions of a design
    Diff(diff::Arguments),
    /// Print the format reference or the rules
    Spec(spec::Arguments),
    /// Wire a design into this project: its styles, its checks and its coding agents
    Setup(setup::Arguments),
    /// Write a starter DESIGN.md
    Init(init::Arguments),
    /// Write a DESIGN.md from prose, a token file, source code or a page
    Import(import::Arguments),
    /// Compare source code with the design
    Check(check::Arguments),
    /// Compare what a browser paints with the design
    Audit(audit::Arguments),
    /// Build a static site from a collection of designs
    #[command(subcommand)]
    Gallery(gallery::Command),
    /// Lint, export and preview on every save
    Watch(watch::Arguments),
    /// Serve an editor: findings as you type, completion, hover and rename
    Lsp(servers::LspArguments),
    /// Serve a coding agent, over the Model Context Protocol
    Mcp(servers::McpArguments),
    /// Tell a coding agent what its last edit broke, as its after-edit hook
    #[command(after_help = "It reads the event's JSON on standard input, and always exits 0.")]
    Hook,
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  designmd completions fish > ~/.config/fish/completions/designmd.fish"
    )]
    Completions { shell: clap_complete::Shell },
}

/// How a command ended. The worst of several is the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Clean = 0,
    Failed = 1,
    BadInput = 2,
}

impl Outcome {
    /// Prints I/O errors. Any such error outranks the run's findings in the exit code.
    fn or_errors(self, errors: &[Error]) -> Self {
        errors.iter().for_each(terminal::error);
        if errors.is_empty() {
            self
        } else {
            Self::BadInput
        }
    }

    fn failed_if(has_failed: bool) -> Self {
        if has_failed {
            Self::Failed
        } else {
            Self::Clean
        }
    }
}

/// The binary's entry point. It is not part of the library's API.
pub fn run_cli() -> ExitCode {
    let outcome = run(Arguments::parse()).unwrap_or_else(|error| {
        terminal::error(&error);
        Outcome::BadInput
    });
    ExitCode::from(outcome as u8)
}

fn run(arguments: Arguments) -> Result<Outcome> {
    let workspace = Workspace::new(Path::new("."), arguments.config.as_deref(), all_rules());
    let config_path = || arguments.config.as_deref().map(absolute);
    match &arguments.command {
        Command::Lint(arguments) => lint::run(arguments, &workspace),
        Command::Export(arguments) => export::run(arguments, &workspace),
        Command::Explain(arguments) => explain::run(arguments, &workspace),
        Command::Diff(arguments) => diff::run(arguments, &workspace),
        Command::Edit(own) => edit::run(own, &workspace, config_path().as_deref()),
        Command::Spec(arguments) => spec::run(arguments),
        Command::Setup(arguments) => setup::run(arguments, &workspace),
        Command::Init(arguments) => init::run(arguments),
        Command::Import(arguments) => {
            import::run(arguments, &*workspace.config()?, config_path().as_deref())
        }
        Command::Check(arguments) => check::run(arguments, &workspace),
        Command::Audit(arguments) => audit::run(arguments, &workspace),
        Command::Gallery(command) => gallery::run(command, &workspace),
        Command::Watch(own) => watch::run(own, workspace),
        Command::Lsp(_) => Ok(servers::lsp(config_path())),
        Command::Mcp(own) => servers::mcp(own, config_path()),
        Command::Hook => Ok(servers::hook(config_path().as_deref())),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "designmd", &mut script);
            terminal::print(&String::from_utf8_lossy(&script)).map(|()| Outcome::Clean)
        }
    }
}
