//! `designmd spec`.

use serde_json::{Map, Value};

use super::{Outcome, terminal};
use crate::base::error::{Error, Result};
use crate::base::text::json;
use crate::check::all_rules;
use crate::lint::rules;
use crate::report::manual;

const REFERENCE: &str = include_str!("../../docs/format.md");

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd spec                         The format, for you or an agent's prompt
  designmd spec --rule contrast-ratio   One rule, with examples")]
pub(super) struct Arguments {
    /// Add the table of rules
    #[arg(long)]
    rules: bool,
    /// Print only the table of rules
    #[arg(long, alias = "rulesOnly")]
    rules_only: bool,
    /// Explain one rule
    #[arg(long, value_name = "NAME", conflicts_with_all = ["rules", "rules_only"])]
    rule: Option<String>,
    /// How to print it
    #[arg(short, long, default_value = "markdown")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    #[value(alias = "md")]
    Markdown,
    Json,
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let rule = arguments
        .rule
        .as_deref()
        .map(|name| rules::named(name, &all_rules()))
        .transpose()
        .map_err(Error::new)?;
    let has_reference = !arguments.rules_only;
    let has_rules = arguments.rules || arguments.rules_only;

    let table = || manual::table(str::to_owned);
    let text = match (rule, arguments.format) {
        (Some(rule), Format::Markdown) => manual::section(rule),
        (Some(rule), Format::Json) => {
            let mut object = manual::as_json(rule);
            object["explanation"] = rule.explanation.into();
            object["bad"] = rule.bad.into();
            object["good"] = rule.good.into();
            json(&object)
        }
        (None, Format::Markdown) if !has_reference => table(),
        (None, Format::Markdown) if has_rules => {
            format!("{REFERENCE}\n## Lint rules\n\n{}", table())
        }
        (None, Format::Markdown) => REFERENCE.to_owned(),
        (None, Format::Json) => {
            let mut object = Map::new();
            if has_reference {
                object.insert("spec".to_owned(), Value::from(REFERENCE));
            }
            if has_rules {
                let rules = all_rules().into_iter().map(manual::as_json).collect();
                object.insert("rules".to_owned(), rules);
            }
            json(&object)
        }
    };
    terminal::print(&text).map(|()| Outcome::Clean)
}
