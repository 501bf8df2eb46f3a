//! A short brief for a coding agent: the mood, the tokens that matter, and the rules.

use pulldown_cmark::{Event, Parser, Tag};

use super::Job;
use crate::analysis::guidelines::Guidelines;
use crate::analysis::roles::Roles;
use crate::base::error::Result;
use crate::base::span;
use crate::base::text::{first_sentence, printable, shorten};
use crate::syntax::reference;
use crate::tokens::{Design, Group, Property, Style, Token, Tokens};

/// In characters: room for a sentence or two.
const LONGEST_MOOD: usize = 280;
/// In characters: room for a phrase beside a color.
const LONGEST_NOTE: usize = 40;
/// The heading and the body style, which are always listed.
const STYLES_WITH_ROLES: usize = 2;

// These keep the brief short enough to paste into a prompt.
const MAX_COLORS: usize = 12;
const MAX_STYLES: usize = 6;
const MAX_STEPS: usize = 8;
const MAX_SHADOWS: usize = 2;
const MAX_GRADIENTS: usize = 1;
const MAX_DOS: usize = 4;

pub(super) fn write(job: &mut Job<'_>) -> Result<String> {
    let design = job.design;
    let tokens = job.tokens();
    let roles = Roles::pick(tokens);
    let mut omitted = Vec::new();

    let shape = [
        scale(tokens, Group::Rounded, MAX_STEPS, &mut omitted),
        scale(tokens, Group::Spacing, MAX_STEPS, &mut omitted),
        scale(tokens, Group::Shadows, MAX_SHADOWS, &mut omitted),
        scale(tokens, Group::Gradients, MAX_GRADIENTS, &mut omitted),
        scale(tokens, Group::Borders, MAX_SHADOWS, &mut omitted),
    ];
    let sections = [
        ("Colors", colors(job, &roles, &mut omitted)),
        (
            "Type",
            type_styles(&tokens.typography, &roles, &mut omitted),
        ),
        ("Shape and depth", shape.into_iter().flatten().collect()),
        ("Rules", rules(design, &mut omitted)),
    ];

    let mut brief = introduction(design);
    for (title, items) in sections.iter().filter(|(_, items)| !items.is_empty()) {
        brief += &format!("\n## {title}\n");
        brief.extend(items.iter().map(|item| format!("- {}\n", printable(item))));
    }

    job.note_left_out("left out to keep the brief short", omitted);
    job.note_no_components();
    Ok(brief)
}

/// The title and the mood.
fn introduction(design: &Design) -> String {
    let first_heading = design.markdown().headings().next();
    let title = first_heading.map(|heading| &*heading.title);
    let name = design.name().or(title).unwrap_or("this product");
    // A description is plain text, in which a `*` or a `<` means itself.
    let summary = design
        .description()
        .map(str::to_owned)
        .or_else(|| design.summary());
    let mood = summary.map(|summary| {
        let line = Vec::from_iter(summary.split_whitespace()).join(" ");
        as_text(&shorten(&line, LONGEST_MOOD))
    });

    let mut text = format!("# Design brief: {}\n", printable(&as_text(name)));
    text.extend(mood.map(|mood| format!("\n{}\n", printable(&mood))));
    text
}

/// The first `most` steps of a group, on one line.
fn scale(tokens: &Tokens, group: Group, most: usize, omitted: &mut Vec<String>) -> Option<String> {
    let all = tokens.simple(group);
    let beyond = all.iter().skip(most);
    omitted.extend(beyond.map(|token| token.definition.path.clone()));
    let steps = all.iter().take(most);
    let steps: Vec<_> = steps
        .map(|own| format!("{} {}", own.definition.name, own.css))
        .collect();
    (!steps.is_empty()).then(|| format!("{}: {}", group.key(), steps.join("; ")))
}

/// The colors with a role, then the others in order.
fn colors(job: &Job<'_>, roles: &Roles<'_>, omitted: &mut Vec<String>) -> Vec<String> {
    let mut colors: Vec<_> = job.tokens().colors.iter().collect();
    colors.sort_by_cached_key(|token| roles.scheme.roles_of(token.name()).is_empty());
    omitted.extend(
        colors
            .iter()
            .skip(MAX_COLORS)
            .map(|token| token.definition.path.clone()),
    );

    let lines = colors.iter().take(MAX_COLORS).map(|token| {
        let in_themes = job.themes[1..].iter().filter_map(|theme| {
            let other =
                theme.tokens.colors.iter().find(|other| {
                    other.name() == token.name() && other.value.css != token.value.css
                })?;
            Some(format!(" ({} {})", theme.name.as_deref()?, other.value.css))
        });
        let role = match (roles.scheme.roles_of(token.name()), &token.definition.note) {
            (roles, _) if !roles.is_empty() => format!(": {}", roles.join(", ")),
            (_, Some(note)) => format!(": {}", shorten(first_sentence(note), LONGEST_NOTE)),
            _ => String::new(),
        };
        format!(
            "{} {}{}{role}",
            token.name(),
            token.value.css,
            in_themes.collect::<String>()
        )
    });
    lines.collect()
}

/// The heading and body styles, and others spread over the scale.
fn type_styles(
    styles: &[Token<Style>],
    roles: &Roles<'_>,
    omitted: &mut Vec<String>,
) -> Vec<String> {
    let step = styles.len().div_ceil(MAX_STYLES - STYLES_WITH_ROLES).max(1);
    let mut lines = Vec::new();
    for (index, token) in styles.iter().enumerate() {
        let has_role = [roles.heading, roles.body]
            .into_iter()
            .flatten()
            .any(|other| other.name() == token.name());
        if !has_role && styles.len() > MAX_STYLES && index % step != 0 {
            omitted.push(token.definition.path.clone());
            continue;
        }

        let parts = token.value.fields.iter().map(|field| match field.property {
            _ if let Some(stack) = field.value.fonts() => stack.first().to_owned(),
            Property::LineHeight => format!("leading {}", field.css()),
            Property::LetterSpacing => format!("tracking {}", field.css()),
            _ => field.css().to_string(),
        });
        lines.push(format!(
            "{}: {}",
            token.name(),
            parts.collect::<Vec<_>>().join(", ")
        ));
    }
    lines
}

/// The first few do's, every ban of `forbid`, and every don't.
fn rules(design: &Design, omitted: &mut Vec<String>) -> Vec<String> {
    let Guidelines { mut dos, donts, .. } = Guidelines::of(design);
    if dos.len() > MAX_DOS {
        omitted.insert(0, format!("{} of the do's", dos.len() - MAX_DOS));
        dos.truncate(MAX_DOS);
    }
    let bans = design.forbid.iter().map(|ban| match &ban.why {
        Some(why) => format!("Never use {}: {why}", ban.summary()),
        None => format!("Never use {}.", ban.summary()),
    });
    let rules = dos.into_iter().chain(bans).chain(donts.into_keys());
    rules.map(|rule| as_text(&rule)).collect()
}

/// Markdown in which a tag or an image stays text, and `{colors.ink}` is `ink`, as the brief calls it.
fn as_text(markdown: &str) -> String {
    let names = reference::find(markdown)
        .filter_map(|reference| Some((reference.written, reference.path.split_once('.')?.1)));
    let text = span::replace(markdown, names);
    let events = Parser::new(&text).into_offset_iter();
    let starts = events.filter_map(|(event, range)| match event {
        Event::Html(_) | Event::InlineHtml(_) => Some((range, '<')),
        Event::Start(Tag::Image { .. }) => Some((range, '[')),
        _ => None,
    });
    let marks = starts.flat_map(|(range, mark)| text[range].matches(mark));
    let marks: Vec<_> = marks
        .map(|mark| (mark, if mark == "<" { "\\<" } else { "\\[" }))
        .collect();
    span::replace(&text, marks)
}
