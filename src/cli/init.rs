//! `designmd init`.

use std::path::{Path, PathBuf};

use super::{Outcome, input, terminal};
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::project::discover;
use crate::project::files;
use crate::starter;
use crate::tokens::Rgba;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd init
  designmd init --primary '#0f766e'   Start from your own color")]
pub(super) struct Arguments {
    /// A Markdown file to create, or a folder for its DESIGN.md
    #[arg(default_value = ".")]
    path: PathBuf,
    /// Derive the light and the dark palette, which pass WCAG AA, from this color
    #[arg(long, value_name = "COLOR")]
    primary: Option<String>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let primary = arguments.primary.as_deref().map(parse_color).transpose()?;
    let is_folder = arguments.path.is_dir() || !discover::is_markdown(&arguments.path);
    let in_folder = |folder: &Path| {
        discover::find_ignoring_case(folder, "DESIGN.md")
            .unwrap_or_else(|| folder.join("DESIGN.md"))
    };
    let path = if is_folder {
        in_folder(&arguments.path)
    } else {
        arguments.path.clone()
    };
    let name = text::title(&discover::project_name(
        path.parent().unwrap_or(Path::new(".")),
    ));
    input::create(&path, &starter::document(&name, primary), arguments.force)?;
    terminal::status(&format!(
        "Wrote {}. See it with `designmd watch`.",
        files::display(&path)
    ));
    Ok(Outcome::Clean)
}

fn parse_color(text: &str) -> Result<Rgba> {
    // An unquoted `#` starts a shell comment, so people leave it out.
    let color =
        Rgba::parse(text).or_else(|| Rgba::parse(&format!("#{text}")).filter(|_| text.len() == 6));
    let opaque = color.filter(|color| color.is_opaque());
    opaque.ok_or_else(|| {
        Error::new(format!(
            "{} is not an opaque CSS color, such as '#0f766e'",
            code(text)
        ))
    })
}
