//! What is carried over from a front matter besides its tokens, so that nothing is lost.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use crate::base::diagnostic::Fault;
use crate::base::lines::Lines;
use crate::base::span::Span;
use crate::compile::synonyms;
use crate::syntax::yaml::{self, Node, scalar};
use crate::tokens::Design;

/// Everything above the tokens.
pub(super) fn header(design: &Design, name: &str) -> String {
    let mut text = format!(
        "---\nversion: alpha\nname: {}\n",
        scalar(design.name().unwrap_or(name))
    );
    let is_rewritten = |key: &str| {
        ["version", "name", "themes", "default-theme", "defaultTheme"].contains(&key)
            || synonyms::group(key).is_some_and(|group| design.tokens().count(group) > 0)
    };
    for entry in design
        .metadata
        .iter()
        .filter(|entry| !is_rewritten(&entry.key))
    {
        text += &format!("{}: {}\n", scalar(&entry.key), flow(&entry.node));
    }
    text
}

/// The lines of YAML whose value the compiler could not use, or could use only in part.
pub(super) fn unread_lines(design: &Design) -> IndexSet<String> {
    let lines = Lines::new(&design.text);
    let is_kept = |fault: &Fault| {
        matches!(
            fault,
            Fault::NonstandardKey
                | Fault::UnknownKey
                | Fault::UnreadValue
                | Fault::NotPortable
                | Fault::BrokenExtends
                | Fault::MisplacedFrontMatter
                | Fault::UnknownComponentProperty
                | Fault::UnknownTypographyProperty
        )
    };
    let is_metadata = |path: &String| design.metadata.iter().any(|entry| entry.key == *path);
    let lossy = design.faults.iter().filter(|(fault, diagnostic)| {
        !is_kept(fault)
            && diagnostic.span.is_own()
            && diagnostic.edits.is_empty()
            && !diagnostic.path.as_ref().is_some_and(is_metadata)
    });

    let numbered: BTreeMap<_, _> = lossy
        .map(|(_, diagnostic)| {
            (
                Span::of(lines.line_at(diagnostic.span.start), &design.text),
                diagnostic,
            )
        })
        .collect();

    let owner = |path: Option<&str>| {
        path.and_then(|path| path.rsplit_once('.'))
            .map_or_else(String::new, |(owner, _)| format!("{owner}."))
    };
    let lines = numbered.into_iter().map(|(line, diagnostic)| {
        let line = line.slice(&design.text);
        owner(diagnostic.path.as_deref().filter(|_| line.starts_with(' '))) + line.trim()
    });
    lines.collect()
}

/// Metadata on one line.
fn flow(node: &Node) -> String {
    match &node.value {
        yaml::Value::Null => "null".to_owned(),
        yaml::Value::Scalar {
            text,
            is_quoted: false,
        } if ["true", "false"].contains(&&**text) => text.to_string(),
        yaml::Value::Scalar { text, .. } => scalar(text),
        yaml::Value::List(items) => {
            format!(
                "[{}]",
                items.iter().map(flow).collect::<Vec<_>>().join(", ")
            )
        }
        yaml::Value::Map(entries) => {
            let pairs = entries
                .iter()
                .map(|entry| format!("{}: {}", scalar(&entry.key), flow(&entry.node)));
            format!("{{ {} }}", pairs.collect::<Vec<_>>().join(", "))
        }
    }
}
