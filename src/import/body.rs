//! The Markdown under imported front matter.

use indexmap::IndexSet;

use super::draft::Draft;
use crate::analysis::roles::Roles;
use crate::analysis::sections;
use crate::base::diagnostic::Fault;
use crate::base::markup::code;
use crate::base::span::{self, Edit, Span};
use crate::base::text::{count, listing, newline, words};
use crate::syntax::lines;
use crate::tokens::{Design, Group};

const SECTIONS: [(&str, &[Group]); 5] = [
    ("Colors", &[Group::Colors, Group::Gradients]),
    ("Typography", &[Group::Typography]),
    ("Layout", &[Group::Spacing, Group::Breakpoints]),
    ("Elevation & Depth", &[Group::Shadows]),
    ("Shapes", &[Group::Rounded, Group::Borders]),
];

/// A document's own body, with whatever stood around its front matter. A repeated section
/// becomes a subsection, as the format allows each only once.
pub(super) fn kept(design: &Design) -> String {
    let text = &design.text;
    let body = design.layout.body;
    let repeats = sections::repeats(design).map(|(repeat, _)| repeat.span);
    let demote = |heading: Span| {
        let first_line = heading.slice(text).lines().next();
        match first_line.filter(|line| !line.starts_with('#')) {
            Some(underlined) => Edit::new(heading, format!("### {underlined}")),
            None => Edit::new(text.span_at(heading.start), "#"),
        }
    };
    let edits: Vec<_> = repeats.map(demote).collect();
    let own = span::apply(text, body, &edits);
    if design.layout.yaml.is_some() && design.faults(Fault::MisplacedFrontMatter).next().is_none() {
        return own;
    }

    let newline = newline(text);
    let outside = |within| -> String {
        let is_delimiter = |line: &str| {
            line.trim_end() == "---" || line.starts_with("```") || line.starts_with("~~~")
        };
        lines(text, within)
            .filter(|(line, _)| !is_delimiter(line))
            .flat_map(|(line, _)| [line, newline])
            .collect()
    };
    let above = outside(text.span(0, design.layout.yaml.unwrap_or(body).start));
    let below = outside(text.span(body.end, text.len()));
    [newline, &above, &own, &below].concat()
}

/// The canonical sections, holding what was found and where. The reasons are the team's to write.
pub(super) fn of_facts(design: &Design, draft: &Draft) -> String {
    let tokens = design.tokens();
    let files: IndexSet<_> = draft
        .origins
        .values()
        .map(|found| code(&found.file))
        .collect();
    let themes = listing(design.theme_names())
        .map_or_else(String::new, |names| format!(" The themes are {names}."));
    let mut body = format!(
        "\n## Overview\n\n{} imported from {}.{themes} The source gives values but no reasons, so this file has none yet.\n",
        count(tokens.total(), "token"),
        listing(files).unwrap_or_default(),
    );

    let roles = Roles::pick(tokens);
    for (title, groups) in SECTIONS {
        let items: String = groups
            .iter()
            .map(|&group| facts(design, draft, &roles, group))
            .collect();
        if !items.is_empty() {
            body += &format!("\n## {title}\n\n{items}");
        }
    }
    body
}

/// A list item for each token of a group, saying where it was found.
fn facts(design: &Design, draft: &Draft, roles: &Roles<'_>, group: Group) -> String {
    let role_of = |name: &str| {
        listing(
            roles
                .names_of(name)
                .into_iter()
                .map(|role| words(role).join(" ")),
        )
        .map_or_else(String::new, |roles| format!(" Read as: {roles}."))
    };

    let mut items = String::new();
    for token in design.tokens().definitions(group) {
        let name = &token.name;
        let Some(found) = draft.origins.get(&(group, name.to_string())) else {
            continue;
        };
        let role = if group == Group::Colors {
            role_of(name)
        } else {
            String::new()
        };
        items += &format!(
            "- `{{{}.{name}}}` is {}, in {}.{role}\n",
            group.key(),
            found.how,
            code(&found.file)
        );
    }
    items
}
