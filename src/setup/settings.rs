//! Additions to JSON and TOML settings, which keep their comments and their layout.

use jsonc_parser::ParseOptions;
use jsonc_parser::cst::{CstInputValue, CstObject, CstRootNode};
use serde_json::Value;
use toml_edit::{DocumentMut, Table};

use super::plan::append;
use crate::base::error::{Error, Result};
use crate::base::lines::Lines;

/// What editors and agents accept beyond JSON.
const JSON_WITH_COMMENTS: ParseOptions = ParseOptions {
    allow_comments: true,
    allow_trailing_commas: true,
    allow_loose_object_property_names: false,
    allow_missing_commas: false,
    allow_single_quoted_strings: false,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: false,
    allow_bare_decimal_point_numbers: false,
    allow_non_finite_numbers: false,
    allow_extended_string_escapes: false,
};

/// Has `change` edit the object under a key of the top level, which is added if it is missing.
pub(super) fn edit_json(
    text: &str,
    key: &str,
    change: impl FnOnce(&CstObject) -> Result<()>,
) -> Result<String> {
    let text = if text.trim().is_empty() { "{}\n" } else { text };
    let root = CstRootNode::parse(text, &JSON_WITH_COMMENTS)
        .map_err(|error| Error::new(format!("it does not parse: {error}")))?;
    let top = root
        .object_value_or_create()
        .ok_or_else(|| Error::new("it is not an object"))?;
    let object = top.object_value_or_create(key);
    change(&object.ok_or_else(|| Error::new(format!("`{key}` is not an object")))?)?;
    Ok(root.to_string())
}

pub(super) fn json_input(value: Value) -> CstInputValue {
    match value {
        Value::Null => CstInputValue::Null,
        Value::Bool(flag) => flag.into(),
        Value::Number(number) => CstInputValue::Number(number.to_string()),
        Value::String(text) => text.into(),
        Value::Array(items) => CstInputValue::Array(items.into_iter().map(json_input).collect()),
        Value::Object(members) => CstInputValue::Object(
            members
                .into_iter()
                .map(|(key, own)| (key, json_input(own)))
                .collect(),
        ),
    }
}

pub(super) fn parse_toml(text: &str) -> Result<DocumentMut> {
    text.parse().map_err(|error: toml_edit::TomlError| {
        let line = Lines::new(text).number(error.span().map_or(0, |span| span.start));
        Error::new(format!(
            "line {line} does not parse: {}",
            error.message().trim()
        ))
    })
}

/// Adds a table at the end, so that every other byte stays.
pub(super) fn add_table(text: &str, header: &str, table: &Table) -> Result<String> {
    let new = append(text, &format!("{header}\n{table}"));
    match parse_toml(&new) {
        Ok(_) => Ok(new),
        Err(_) => Err(Error::new(format!(
            "{header} cannot follow a value that is written inline"
        ))),
    }
}
