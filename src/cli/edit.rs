//! `designmd edit`.

use std::path::{Path, PathBuf};

use super::{Outcome, input, terminal};
use crate::base::error::{Error, Result};
use crate::edit::Set;
use crate::project::documents::Documents;
use crate::project::files::{self, Source};
use crate::project::workspace::Workspace;
use crate::workbench::Workbench;
use crate::workbench::edit::{FileChange, Plan, Request};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd edit set colors.primary '#15703a' --shades
  designmd edit set typography.body.fontSize 17px
  designmd edit rename colors.accent gold --code
  designmd edit fix-contrast --dry-run
  designmd edit add-theme dark")]
pub(super) struct Arguments {
    #[command(subcommand)]
    edit: Edit,
    /// The design to change [default: the nearest DESIGN.md]
    #[arg(long, global = true, value_name = "FILE")]
    design: Option<PathBuf>,
    /// Print a diff and change nothing
    #[arg(long, global = true)]
    dry_run: bool,
}

#[derive(clap::Subcommand)]
enum Edit {
    /// Change a token's value, and its mentions in the prose
    Set {
        /// Such as colors.primary or typography.body.fontSize
        path: String,
        /// A value or a reference. Quote it, as a shell reads # and {}
        #[arg(allow_hyphen_values = true)]
        value: String,
        /// Change it in this theme alone
        #[arg(long, value_name = "NAME")]
        theme: Option<String>,
        /// Move a color's hover and other shades with it
        #[arg(long)]
        shades: bool,
        /// Add the token if the design lacks it
        #[arg(long)]
        add: bool,
    },
    /// Rename a token, with its references
    Rename {
        /// Such as colors.accent
        path: String,
        /// Its new key
        name: String,
        /// Rename its classes and variables in the source code too
        #[arg(long)]
        code: bool,
    },
    /// Remove a token that nothing refers to
    Remove {
        /// Such as colors.accent or components.card.padding
        path: String,
    },
    /// Make the smallest changes that give text its contrast
    FixContrast,
    /// Derive a theme from the default one
    AddTheme {
        #[arg(value_parser = ["dark"])]
        name: String,
    },
}

pub(super) fn run(
    arguments: &Arguments,
    workspace: &Workspace,
    config: Option<&Path>,
) -> Result<Outcome> {
    let request = match &arguments.edit {
        Edit::Set {
            path,
            value,
            theme,
            shades,
            add,
        } => Request::Set(Set {
            path,
            value,
            theme: theme.as_deref(),
            moves_shades: *shades,
            may_add: *add,
        }),
        Edit::Rename { path, name, code } => Request::Rename {
            path,
            name,
            in_code: *code,
        },
        Edit::Remove { path } => Request::Remove { path },
        Edit::FixContrast => Request::FixContrast,
        Edit::AddTheme { .. } => Request::AddDarkTheme,
    };
    let configured = workspace.config()?.check_design.clone();
    let path = workspace.design_at(arguments.design.as_deref().or(configured.as_deref()))?;
    carry_out(&path, &request, arguments.dry_run, config)
}

/// Makes an edit to the design at `path`, or prints it, and says what it does.
pub(super) fn carry_out(
    path: &Path,
    request: &Request<'_>,
    is_dry_run: bool,
    config: Option<&Path>,
) -> Result<Outcome> {
    if input::is_stdin(path) {
        return Err(Error::new("standard input cannot be edited; name a file"));
    }
    let mut workbench = Workbench::open(files::current_folder(), config);
    let plan = workbench.plan(&input::design(path)?, request, &Documents::default())?;
    if is_dry_run {
        terminal::print(&plan.patch()?)?;
    } else {
        write(&plan)?;
    }

    plan.summary.iter().for_each(terminal::status);
    plan.notes.iter().for_each(terminal::note);
    if plan.files.is_empty() {
        terminal::status(&format!("{} is unchanged", input::name(path)));
    } else if !is_dry_run {
        for file in &plan.files {
            terminal::status(&format!("Wrote {}", files::display(&file.path)));
        }
        if !workbench.workspace.config_of(path)?.exports.is_empty() {
            terminal::note(&"run `designmd export` to bring the exports up to date");
        }
    }
    let must_pass = matches!(request, Request::FixContrast | Request::AddDarkTheme);
    Ok(Outcome::failed_if(must_pass && !plan.notes.is_empty()))
}

/// Half a rename is worse than none, so a file that cannot be written undoes those before it.
fn write(plan: &Plan) -> Result<()> {
    let rewrite = |path: &Path, old: &str, new: &str| {
        files::rewrite(path, Source::read(path)?.encoding, old, new)
    };
    for (index, FileChange { path, old, new }) in plan.files.iter().enumerate() {
        if let Err(error) = rewrite(path, old, new) {
            for done in &plan.files[..index] {
                rewrite(&done.path, &done.new, &done.old)
                    .unwrap_or_else(|own| terminal::error(&own));
            }
            return Err(error);
        }
    }
    Ok(())
}
