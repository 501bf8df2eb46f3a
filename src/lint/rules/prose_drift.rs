use std::cell::LazyCell;

use foldhash::{HashMap, HashMapExt};

use super::{Check, Rule};
use crate::analysis::mentions;
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::span::Span;
use crate::base::text::slug;
use crate::compile::{named_color, token_name};
use crate::lint::Settings;
use crate::syntax::markdown::Kind;
use crate::tokens::color::find_literals;
use crate::tokens::{Design, Group, Length, Origin, Rgba, Simple, Tokens};

pub(crate) const RULE: Rule = Rule {
    name: "prose-drift",
    severity: Some(Severity::Warning),
    summary: "The prose gives tokens the values that the YAML does.",
    explanation: "It reads a value straight after a reference, as in `{rounded.md} (8px)`, and a list item \
        that starts with a color token's name in bold. Values are compared, not spellings, and \
        the value of any theme is accepted.",
    bad: r##"---
colors:
  primary: "#1a1c1e"
---

- **Primary (#2b2d2f):** headlines.
"##,
    good: r##"---
colors:
  primary: "#1a1c1e"
---

- **Primary (#1a1c1e):** headlines.
"##,
    check: Check::Design(check),
};

const COMPARED: [Group; 3] = [Group::Colors, Group::Rounded, Group::Spacing];
/// Enough to hold a stated value and see what follows it.
const LOOKAHEAD_BYTES: usize = 64;

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    if design.origin == Origin::Prose {
        return Vec::new();
    }
    let by_name = |theme, group| {
        let tokens = Tokens::simple(theme, group).into_iter();
        let mut values = HashMap::with_capacity(tokens.len());
        let declared = tokens.filter(|token| !token.definition.is_inferred);
        values.extend(declared.map(|token| (token.definition.name.as_str(), token)));
        values
    };
    let values = Group::ALL.map(|group| {
        let themes = design
            .themes
            .iter()
            .map(move |theme| by_name(&theme.tokens, group));
        LazyCell::new(|| Vec::from_iter(themes))
    });
    let text = &design.text;
    let after_references = mentions::of(design)
        .filter(|mention| {
            COMPARED.contains(&mention.group) && !is_listed(&text[..mention.span.start])
        })
        .filter_map(|mention| {
            Some((
                mention.group,
                stated_after(&text[mention.span.end..], mention.group)?,
                token_name(mention.path),
            ))
        });
    let in_items = design
        .markdown
        .blocks
        .iter()
        .filter_map(|block| match block.kind {
            Kind::Item if !block.span.slice(text).contains('{') => {
                named_color(block.span.slice(text))
                    .map(|(name, value)| (Group::Colors, value, slug(name).into()))
            }
            _ => None,
        });
    let drifts = after_references
        .chain(in_items)
        .filter_map(|(group, stated, name)| {
            let mut tokens = values[group as usize]
                .iter()
                .filter_map(|theme| theme.get(&*name));
            let Simple {
                definition, css, ..
            } = *tokens.clone().next()?;
            tokens.all(|token| differs(stated, token.css)).then(|| {
                let message = format!(
                    "the prose gives {} as {stated}, but its value is {css}",
                    code(&definition.path)
                );
                Diagnostic::new(Span::of(stated, text), message)
                    .help("correct whichever is out of date")
                    .path(&definition.path)
            })
        });
    drifts.collect()
}

/// Whether a reference follows another, as in `{a} / {b} — #111, #222`, whose values follow in turn.
fn is_listed(before: &str) -> bool {
    before
        .trim_end_matches([' ', '`', '/', ',', '+', '→'])
        .ends_with('}')
}

/// The value in `` ` — #111``, `` ` (8px)`` or `` ` | 8px |``.
fn stated_after(rest: &str, group: Group) -> Option<&str> {
    let rest = &rest[..rest.floor_char_boundary(LOOKAHEAD_BYTES)];
    let value = rest.trim_start_matches([' ', '`', '*', '(', '—', '–', '=', ':', '|']);
    let gap = &rest[..rest.len() - value.len()];
    if !gap.contains(['(', '—', '–', '=', ':', '|']) || gap.matches('|').count() > 1 {
        return None;
    }
    if group == Group::Colors {
        let literal = find_literals(value)
            .first()
            .copied()
            .filter(|literal| value.starts_with(literal))?;
        // In `{colors.ink}: #fff text on it`, the color is another one.
        return (!value[literal.len()..]
            .trim_start_matches([' ', '`'])
            .starts_with(char::is_alphabetic))
        .then_some(literal);
    }
    let (length, after) = value.split_at(value.find([' ', '`', ')', ',', '|'])?);
    let is_alone = after
        .trim_start_matches([' ', '`'])
        .starts_with([')', '|', ',']);
    Length::parse(length)
        .filter(|length| is_alone && !length.unit.is_empty())
        .map(|_| length)
}

fn differs(stated: &str, actual: &str) -> bool {
    if stated.eq_ignore_ascii_case(actual) {
        return false;
    }
    if let (Some(stated), Some(actual)) = (Rgba::parse(stated), Rgba::parse(actual)) {
        // Prose often gives the opacity in words, and other notations round differently.
        let is_other_color = stated
            .rgb
            .iter()
            .zip(actual.rgb)
            .any(|(stated, actual)| stated.abs_diff(actual) > 1);
        return is_other_color || !stated.is_opaque() && stated.alpha.abs_diff(actual.alpha) > 2;
    }
    let pixels = |text| Length::parse(text)?.pixels();
    pixels(stated)
        .zip(pixels(actual))
        .is_some_and(|(stated, actual)| (stated - actual).abs() > 0.05)
}
