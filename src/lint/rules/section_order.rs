use super::{Check, Rule};
use crate::diagnostic::{Diagnostic, Severity, code};
use crate::lint::Settings;
use crate::lint::sections::{self, SECTIONS, Section};
use crate::span::{Edit, Span};
use crate::tokens::Design;

pub(crate) const RULE: Rule = Rule {
    name: "section-order",
    severity: Some(Severity::Warning),
    summary: "The `##` sections are in the specification's order.",
    explanation: "The order is Overview, Colors, Typography, Layout, Elevation & Depth, Shapes, \
        Components, Do's and Don'ts. Other sections may stand anywhere, and the older outline \
        that has \"Visual Theme & Atmosphere\" is left alone. `--fix` moves whole sections, each \
        with the unlisted ones after it, unless they are numbered.",
    bad: "\
## Typography

One serif.

## Colors

Ink on paper.
",
    good: "\
## Colors

Ink on paper.

## Typography

One serif.
",
    check: Check::Design(check),
};

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let mut sections = sections::of(design);
    if sections.iter().any(|section| section.key == "visual-theme-atmosphere") {
        return Vec::new();
    }
    sections.retain(|section| section.rank.is_some());
    let Some([earlier, later]) = sections.windows(2).find(|pair| pair[0].rank > pair[1].rank)
    else {
        return Vec::new();
    };
    let message = format!(
        "{} should come before {}",
        code(&later.heading.title),
        code(&earlier.heading.title)
    );
    let order = SECTIONS.map(|names| names[0]).join(", ");
    let is_numbered = sections
        .iter()
        .any(|section| section.heading.title.starts_with(|c: char| c.is_ascii_digit()));
    let edits = if is_numbered { Vec::new() } else { reorder(design, &sections) };
    vec![Diagnostic {
        edits,
        ..Diagnostic::new(later.heading.span, message).help(format!("the order is {order}"))
    }]
}

/// Swaps the sections' texts, and leaves the blank lines between them where they are.
fn reorder(design: &Design, sections: &[Section<'_>]) -> Vec<Edit> {
    let text = &design.text;
    let ends =
        sections.iter().skip(1).map(|next| next.heading.span.start).chain([design.layout.body.end]);
    let extent = |(section, end): (&Section<'_>, usize)| {
        (section.rank, Span::new(section.heading.span.start, end).slice(text).trim_end())
    };
    let current: Vec<_> = sections.iter().zip(ends).map(extent).collect();
    let mut sorted = current.clone();
    sorted.sort_by_key(|&(rank, _)| rank);
    let moves = current.iter().zip(sorted).filter(|((_, old), (_, new))| old != new);
    moves.map(|((_, old), (_, new))| Edit::new(Span::of(old, text), new)).collect()
}
