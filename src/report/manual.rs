//! The rule reference, generated from the rules themselves.

use crate::check::all_rules;
use crate::lint::rules::{Check, Rule};

fn severity(rule: &Rule) -> String {
    rule.severity
        .map_or("off".to_owned(), |severity| severity.to_string())
}

pub(crate) fn as_json(rule: &Rule) -> serde_json::Value {
    serde_json::json!({ "name": rule.name, "severity": severity(rule), "description": rule.summary })
}

/// A Markdown table of every rule. `label` gives the first cell for a rule's name.
pub(crate) fn table(label: fn(&str) -> String) -> String {
    let row = |rule: &&Rule| {
        format!(
            "| {} | {} | {} |\n",
            label(rule.name),
            severity(rule),
            rule.summary
        )
    };
    format!(
        "| Rule | Severity | What it checks |\n|---|---|---|\n{}",
        all_rules().iter().map(row).collect::<String>()
    )
}

/// One rule's section, with its examples.
pub(crate) fn section(rule: &Rule) -> String {
    let (name, summary, explanation) = (rule.name, rule.summary, rule.explanation);
    let (bad, good) = (rule.bad, rule.good);
    let language = match rule.check {
        Check::Code => "css",
        Check::Page => "html",
        _ => "markdown",
    };
    format!(
        "## {name}\n\n{summary} Default: {}.\n\n{explanation}\n\n\
         Bad:\n\n```{language}\n{bad}```\n\nGood:\n\n```{language}\n{good}```\n",
        severity(rule)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    const INTRODUCTION: &str = "# Rules\n\n\
        <!-- Generated from the rule files by `UPDATE_DOCS=1 cargo test manual`. -->\n\n\
        `designmd spec --rule NAME` prints one of these sections. \
        [Commands](commands.md#configuration) shows how to change a severity or silence a line.\n\n";

    #[test]
    fn the_rule_reference_is_current() {
        let sections: String = all_rules()
            .iter()
            .map(|rule| format!("\n{}", section(rule)))
            .collect();
        let page = format!(
            "{INTRODUCTION}{}{sections}",
            table(|name| format!("[`{name}`](#{name})"))
        );
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/rules.md");
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(path, &page).unwrap();
        }
        assert!(
            std::fs::read_to_string(path).unwrap() == page,
            "run `UPDATE_DOCS=1 cargo test manual`"
        );
    }
}
