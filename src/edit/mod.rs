//! Changes to a design that keep every other byte of its file.
//!
//! Each edit compiles its result and compares it with what was asked for, so a caller gets either
//! a design that can be saved, or an error.

mod address;
mod assign;
mod checks;
mod contrast;
mod dark;
mod mentions;
pub(crate) mod rename;
mod shades;
mod summary;
mod update;
mod verify;
mod yaml;

pub(crate) use address::token;
pub(crate) use contrast::{fix_contrast, is_about_contrast};
pub(crate) use dark::add_dark_theme;
pub(crate) use summary::{changed_roles, summary};
pub(crate) use update::update;
pub(crate) use verify::no_new_errors;
pub(crate) use yaml::Editor;

use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::tokens::Design;
use address::Address;
use assign::{Assignment, Prose};

pub(crate) struct Edited {
    pub design: Design,
    /// What is left for the author to do.
    pub notes: Vec<String>,
}

pub(crate) struct Set<'a> {
    pub path: &'a str,
    pub value: &'a str,
    /// `None` for the default.
    pub theme: Option<&'a str>,
    pub moves_shades: bool,
    pub may_add: bool,
}

/// Gives a token, or a property of one, a value.
pub(crate) fn set(design: &Design, request: &Set<'_>) -> Result<Edited> {
    let value = request.value.trim();
    if value.is_empty() || value.contains(char::is_control) {
        return Err(Error::new("a value is one line of text"));
    }
    let mut assignments = vec![Assignment {
        address: Address::parse(design, request.path, request.may_add)?,
        theme: theme_index(design, request.theme)?,
        value: value.to_owned(),
    }];
    let alone = assign::apply(design, &assignments, Prose::Follows)?;
    if !request.moves_shades {
        return Ok(alone);
    }
    assignments.extend(shades::follow(design, &alone.design, &assignments[0])?);
    assign::apply(design, &assignments, Prose::Follows)
}

fn theme_index(design: &Design, name: Option<&str>) -> Result<usize> {
    let Some(name) = name else { return Ok(0) };
    let names = design.theme_names();
    let index = names.iter().position(|own| own.eq_ignore_ascii_case(name));
    index.ok_or_else(|| Error::new(format!("{} is not a theme of the design", code(name))))
}

/// Takes a token, or a property of one, out of every theme.
pub(crate) fn remove(design: &Design, path: &str) -> Result<Edited> {
    assign::remove(design, &Address::parse(design, path, false)?)
}
