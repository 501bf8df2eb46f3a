use std::cell::LazyCell;

use compact_str::CompactString;
use foldhash::{HashMap, HashMapExt, HashSet};

use super::{Check, Rule};
use crate::analysis::{mentions, roles};
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::span::Span;
use crate::base::text::slug;
use crate::compile::{gives_its_label, theme_in, token_name};
use crate::lint::Settings;
use crate::syntax::markdown::Kind;
use crate::tokens::color::find_literals;
use crate::tokens::{Design, Group, Length, Mode, Origin, Rgba, Simple, Tokens};

pub(crate) const RULE: Rule = Rule {
    name: "prose-drift",
    severity: Some(Severity::Warning),
    summary: "The prose gives tokens the values that the YAML does.",
    explanation: "It reads a value straight after a reference, as in `{rounded.md} (8px)`, and a list item \
        that starts with a color token's name in bold. Values are compared, not spellings, and \
        the value of any theme is accepted. A line that also gives the right color, or that is \
        about a theme which the YAML lacks, is not reported. Nor is a name in bold whose right \
        value the prose gives elsewhere.",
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
/// How far around a value its line, and above it its heading, is looked for.
const NEARBY_BYTES: usize = 400;
const NEARBY_BLOCKS: usize = 64;

/// A value that the prose gives a token.
struct Claim<'a> {
    group: Group,
    name: CompactString,
    written: &'a str,
    /// The list item that has the token's name in bold. `None` after a reference.
    item: Option<&'a str>,
}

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

    let tokens_of = |claim: &Claim<'_>| -> Vec<Simple<'_>> {
        let themes = values[claim.group as usize].iter();
        themes
            .filter_map(|theme| theme.get(&*claim.name))
            .copied()
            .collect()
    };
    let (wrong, right): (Vec<_>, Vec<_>) = after_references(design)
        .chain(in_items(design))
        .partition(|claim| {
            tokens_of(claim)
                .iter()
                .all(|token| differs(claim.written, token.css))
        });

    // A name in bold can stand for a variant, where the prose gives the token's own value too.
    let confirmed: HashSet<_> = right
        .iter()
        .map(|claim| (claim.group, &claim.name))
        .collect();
    let mut seen = HashSet::default();
    let drifts = wrong.iter().filter_map(|claim| {
        let token = *tokens_of(claim).first()?;
        let span = Span::of(claim.written, &design.text);
        let is_meant = |item| {
            !confirmed.contains(&(claim.group, &claim.name)) && gives_its_label(item, claim.written)
        };
        let is_reported = claim.item.is_none_or(is_meant)
            && !is_excused(design, span, token.css)
            && seen.insert(span.start);
        is_reported.then(|| describe(claim, token, span))
    });
    drifts.collect()
}

fn describe(claim: &Claim<'_>, token: Simple<'_>, span: Span) -> Diagnostic {
    let path = &token.definition.path;
    let message = format!(
        "the prose gives {} as {}, but its value is {}",
        code(path),
        claim.written,
        token.css
    );
    Diagnostic::new(span, message)
        .help("correct whichever is out of date")
        .path(path)
}

fn after_references(design: &Design) -> impl Iterator<Item = Claim<'_>> {
    let text = &design.text;
    let compared = mentions::of(design).filter(|mention| {
        COMPARED.contains(&mention.group) && !is_listed(&text[..mention.span.start])
    });
    compared.filter_map(|mention| {
        let written = stated_after(&text[mention.span.end..], mention.group)?;
        Some(Claim {
            group: mention.group,
            name: token_name(mention.path),
            written,
            item: None,
        })
    })
}

fn in_items(design: &Design) -> impl Iterator<Item = Claim<'_>> {
    let items = design
        .markdown()
        .blocks
        .iter()
        .filter(|block| matches!(block.kind, Kind::Item));
    items.filter_map(|item| {
        let item = item.span.slice(&design.text);
        let inside = item.strip_prefix("**")?;
        let name = &inside[..inside.find(['*', '(', '`', '#', ':'])?];
        let nearby = &item[..item.floor_char_boundary(name.len() + LOOKAHEAD_BYTES)];
        Some(Claim {
            group: Group::Colors,
            written: find_literals(nearby).first()?,
            name: slug(name).into(),
            item: Some(item),
        })
    })
}

/// Whether the line of a value also gives the `actual` one, or is about another theme.
fn is_excused(design: &Design, value: Span, actual: &str) -> bool {
    let text = &design.text;
    let nearby =
        &text[text.floor_char_boundary(value.start.saturating_sub(NEARBY_BYTES))..value.start];
    let start = value.start - nearby.rsplit('\n').next().unwrap_or_default().len();
    let line = text[start..text.floor_char_boundary(value.end + NEARBY_BYTES)]
        .lines()
        .next()
        .unwrap_or_default();
    let is_a_color = Rgba::parse(actual).is_some();
    if is_a_color
        && find_literals(line)
            .iter()
            .any(|other| !differs(other, actual))
    {
        return true;
    }

    let blocks = &design.markdown().blocks;
    let above = &blocks[..blocks.partition_point(|block| block.span.start <= value.start)];
    let heading = above
        .iter()
        .rev()
        .take(NEARBY_BLOCKS)
        .find_map(|block| match &block.kind {
            Kind::Heading(heading) => Some(&*heading.title),
            _ => None,
        });
    let mode = theme_in(line).or_else(|| theme_in(heading?));
    is_a_color
        && mode.is_some_and(|mode| {
            mode != Mode::of(roles::page(design.tokens()))
                && design
                    .themes
                    .iter()
                    .all(|theme| theme.tokens.mode != Some(mode))
        })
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
