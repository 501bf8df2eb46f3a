//! A design and its tokens, in as few words as a prompt needs.

use foldhash::HashMap;
use indexmap::IndexSet;

use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::text::{printable, shorten, slug};
use crate::export::{self, ExportOptions, Format, variables};
use crate::syntax::markdown::Heading;
use crate::tokens::{Design, Group, Style, TokenId};
use crate::workbench::description;
use crate::workbench::search::Match;

const MOST_COMPONENTS: usize = 16;
const MOST_TITLES: usize = 24;
/// In characters: about two thousand of a model's tokens.
const LONGEST_SECTION: usize = 8000;

pub(super) fn whole(design: &Design) -> Result<String> {
    let mut text = export::export(design, Format::Prompt, &ExportOptions::default())?.text;
    let components = &design.tokens().components;
    if !components.is_empty() {
        text += "\n## Components\n";
    }
    for component in components.iter().take(MOST_COMPONENTS) {
        text += &format!(
            "- {}: {}\n",
            component.name(),
            printable(&properties(&component.value))
        );
    }
    if components.len() > MOST_COMPONENTS {
        text += &format!(
            "- and {} more, which find_token gives by name\n",
            components.len() - MOST_COMPONENTS
        );
    }
    Ok(text + &format!("\nSections: {}\n", titles(design)))
}

/// Each by the name of its token where it has one, so that a type style is named once.
fn properties(style: &Style) -> String {
    let fields = style.fields.iter().map(|field| match &field.alias {
        Some(TokenId {
            group: Group::Typography,
            name,
        }) => format!("typography {name}"),
        Some(alias) => format!("{} {}", field.property.key(), alias.name),
        None => format!("{} {}", field.property.key(), field.css),
    });
    Vec::from_iter(fields.collect::<IndexSet<_>>()).join(", ")
}

fn titles(design: &Design) -> String {
    let titles: Vec<_> = design
        .markdown()
        .sections()
        .take(MOST_TITLES)
        .map(|heading| printable(&heading.title))
        .collect();
    if titles.is_empty() {
        "none".to_owned()
    } else {
        titles.join("; ")
    }
}

/// The text under the heading that is most like `title`, and then the tokens of a group of that name.
pub(super) fn section(design: &Design, title: &str) -> Result<String> {
    let wanted = slug(title);
    let headings: Vec<_> = design.markdown().headings().collect();
    let is_like = |heading: &Heading| {
        !wanted.is_empty() && slug(&heading.title).contains(wanted.trim_end_matches('s'))
    };
    let rank = |&index: &usize| {
        (
            slug(&headings[index].title) != wanted,
            headings[index].level == 1,
            headings[index].level,
        )
    };
    let prose = (0..headings.len())
        .filter(|&index| is_like(headings[index]))
        .min_by_key(rank)
        .map(|index| {
            let next = headings[index + 1..]
                .iter()
                .find(|next| next.level <= headings[index].level);
            &design.text[headings[index].span.start
                ..next.map_or(design.layout.body.end, |next| next.span.start)]
        });

    let group = Group::ALL
        .into_iter()
        .find(|&group| group.key() == wanted && design.declares(group));
    let tokens = group.into_iter().flat_map(|group| {
        design.tokens().definitions(group).map(move |definition| {
            let id = TokenId {
                group,
                name: definition.name.clone(),
            };
            format!(
                "- {}: {}\n",
                definition.path,
                description::values(design, &id).join(" | ")
            )
        })
    });
    let parts = [prose.unwrap_or_default().to_owned(), tokens.collect()];
    let parts: Vec<_> = parts
        .iter()
        .filter(|part| !part.is_empty())
        .map(|part| shorten(part.trim_end(), LONGEST_SECTION))
        .collect();
    if parts.is_empty() {
        return Err(Error::new(format!(
            "there is no section {}; the design has: {}",
            code(title),
            titles(design)
        )));
    }
    Ok(parts.join("\n\n") + "\n")
}

/// `in_project` has what the code calls each token, by its path.
pub(super) fn tokens(
    design: &Design,
    matches: &[Match<'_>],
    in_project: &HashMap<&str, IndexSet<String>>,
) -> String {
    let exported = variables::standard(design.tokens(), "");
    let line = |Match {
                    id,
                    definition,
                    remark,
                }: &Match<'_>| {
        let mut line = format!(
            "{}: {}",
            definition.path,
            description::values(design, id).join(" | ")
        );
        line.extend(
            [Some(remark), definition.note.as_ref()]
                .into_iter()
                .flatten()
                .filter(|text| !text.is_empty())
                .map(|text| format!(" ({text})")),
        );
        let as_exported = exported
            .iter()
            .find(|variable| variable.path == definition.path);
        line += &match (in_project.get(&*definition.path), as_exported) {
            (Some(names), _) => {
                format!("; use {}", Vec::from_iter(names.iter().cloned()).join(", "))
            }
            (None, Some(variable)) => format!(
                "; not in the code yet, and the css-vars export has it as var(--{})",
                variable.name
            ),
            (None, None) => String::new(),
        };
        format!("- {}\n", printable(&line))
    };
    matches.iter().map(line).collect()
}
