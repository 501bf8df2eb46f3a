//! The places where the prose repeats a token's value.

use std::ops::Range;

use super::assign::{Assignment, Prose};
use crate::analysis::symbols::Symbols;
use crate::base::limits;
use crate::base::lines::Lines;
use crate::base::span::{Edit, Span, range_of, replace};
use crate::base::text::listing;
use crate::syntax::{lines, reference};
use crate::tokens::color::find_literals;
use crate::tokens::{Color, Design, Group, Rgba, Simple, Token, Tokens};

/// The edits that bring mentions up to date, and the colors that are no longer any token's.
pub(super) fn follow(
    design: &Design,
    assignments: &[Assignment],
    prose: Prose,
) -> (Vec<Edit>, Vec<Rgba>) {
    let (mut edits, mut replaced) = (Vec::new(), Vec::new());
    for assignment in assignments {
        let Assignment { address, theme, .. } = assignment;
        let default = address.held(design.tokens()).map(|held| held.span);
        let held = address.held(&design.themes[*theme].tokens);
        // A new override replaces nothing.
        let Some(held) = held.filter(|held| *theme == 0 || Some(held.span) != default) else {
            continue;
        };
        match Rgba::parse(held.css).filter(|_| address.id.group == Group::Colors) {
            Some(old) => {
                replaced.push(old);
                edits.extend(of_color(design, assignment, assignments, held, old));
            }
            None if *theme == 0 => edits.extend(after_references(design, assignment, held)),
            None => {}
        }
    }
    edits.retain(|_| prose == Prose::Follows);
    (edits, replaced)
}

/// Says where the old colors still stand, other than as the value of a color.
pub(super) fn notes(after: &Design, replaced: &[Rgba]) -> Vec<String> {
    let (values, numbers) = (color_spans(after), Lines::new(&after.text));
    let literals = find_literals(&after.text);
    let mut replaced = replaced.to_vec();
    replaced.sort();
    replaced.dedup();
    let notes = replaced.into_iter().filter_map(|old| {
        let same = literals.iter().filter(|own| Rgba::parse(own) == Some(old));
        let spans = same.map(|own| Span::of(own, &after.text));
        let left = spans.filter(|own| !values.iter().any(|value| holds(*value, *own)));
        let mut left: Vec<_> = left
            .map(|own| numbers.number(own.start).to_string())
            .collect();
        left.dedup();
        let noun = if left.len() == 1 { "line" } else { "lines" };
        Some(format!("{old} is still on {noun} {}", listing(left)?))
    });
    notes.collect()
}

fn holds(outer: Span, inner: Span) -> bool {
    outer.is_own() && outer.start <= inner.start && inner.end <= outer.end
}

fn color_spans(design: &Design) -> Vec<Span> {
    let colors = design.themes.iter().flat_map(|own| &own.tokens.colors);
    colors.map(|token| token.span).collect()
}

/// The lines of the description and of the body.
fn prose_lines(design: &Design) -> impl Iterator<Item = &str> {
    let description = design.metadata("description").map(|node| node.span);
    let parts = description.into_iter().filter(|span| span.is_own());
    let parts = parts.chain([design.layout.body]);
    parts.flat_map(|part| lines(&design.text, part).map(|(line, _)| line))
}

/// Where other colors have the same value, a mention is this token's only if its line says so.
fn of_color(
    design: &Design,
    assignment: &Assignment,
    all: &[Assignment],
    held: Simple<'_>,
    old: Rgba,
) -> Vec<Edit> {
    let tokens = &design.themes[assignment.theme].tokens;
    let referred = reference::whole(&assignment.value).and_then(|path| {
        let token = tokens
            .colors
            .iter()
            .find(|own| own.definition.path == path)?;
        Some(token.value.clone())
    });
    let Some(new) = referred.or_else(|| Color::parse(&assignment.value)) else {
        return Vec::new();
    };

    let anchor = design.text_at(held.span)[..held.span.start]
        .split_whitespace()
        .next_back();
    let anchor = anchor.and_then(|word| word.strip_prefix('&'));
    let is_an_alias = |token: &Token<Color>| {
        anchor.is_some()
            && token
                .span
                .slice(design.text_at(token.span))
                .strip_prefix('*')
                == anchor
    };
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for (index, theme) in design.themes.iter().enumerate() {
        let alike = theme
            .tokens
            .colors
            .iter()
            .filter(|own| own.value.rgba.rgb == old.rgb);
        for token in alike {
            let gets_the_same = all.iter().any(|other| {
                (other.theme, &other.value) == (index, &assignment.value)
                    && other.address.id.name == token.name()
            });
            match gets_the_same || follows(token, held.span, &theme.tokens) || is_an_alias(token) {
                true => ours.push(token),
                false => theirs.push(token),
            }
        }
    }
    let is_shared = old.is_white_or_black() || !theirs.is_empty();
    // The prose is about the default theme, unless it says otherwise.
    match assignment.theme {
        0 => theirs.retain(|own| own.name() != held.definition.name),
        _ => ours.retain(|own| theirs.iter().all(|other| other.name() != own.name())),
    }

    let values = color_spans(design);
    let mut edits = Vec::new();
    for line in prose_lines(design) {
        let literals = find_literals(line);
        let ranges: Vec<_> = literals.iter().map(|own| range_of(own, line)).collect();
        for (index, literal) in literals.iter().enumerate() {
            let (span, Range { start, end }) =
                (Span::of(literal, &design.text), ranges[index].clone());
            let Some(color) = Rgba::parse(literal).filter(|own| own.rgb == old.rgb) else {
                continue;
            };
            let is_a_link = line[..start].ends_with("](")
                || line[..start].ends_with('/') && line.contains("://");
            let is_a_value = values.iter().any(|value| holds(*value, span));
            let before = &line[index.checked_sub(1).map_or(0, |at| ranges[at].end)..start];
            let after = if literals.len() == 1 {
                &line[end..]
            } else {
                ""
            };
            let is_ours = || !is_shared || names_ours(before, after, &ours, &theirs);
            if !is_a_link && !is_a_value && (color == old || old.is_opaque()) && is_ours() {
                let alpha = if color == old {
                    new.rgba.alpha
                } else {
                    color.alpha
                };
                edits.push(Edit::new(span, spelt_like(literal, &new, alpha)));
            }
        }
    }
    edits
}

/// Whether a color is the one whose value is at `value`, or refers to it.
fn follows(token: &Token<Color>, value: Span, tokens: &Tokens) -> bool {
    let target = |own: &&Token<Color>| {
        let name = &own.alias.as_ref()?.name;
        tokens.colors.iter().find(|other| other.name() == name)
    };
    let chain = std::iter::successors(Some(token), target);
    chain.take(limits::NESTING).any(|own| own.span == value)
}

/// Whether the nearest name before a literal, or else the first after it, is one of `ours`.
fn names_ours(before: &str, after: &str, ours: &[&Token<Color>], theirs: &[&Token<Color>]) -> bool {
    let named = |text: &str| {
        let text = text.to_lowercase();
        let sides = [(true, ours), (false, theirs)];
        let mut found = Vec::new();
        for (is_ours, token) in sides
            .iter()
            .flat_map(|(side, all)| all.iter().map(move |own| (*side, own)))
        {
            let name = token.name().to_lowercase();
            for spelling in [
                name.replace('-', " "),
                name,
                token.definition.path.to_lowercase(),
            ] {
                found.extend(whole_words(&text, &spelling).map(|range| (range, is_ours)));
            }
        }
        found
    };
    // Of `primary` and `on primary`, the longer is meant.
    let last = named(before)
        .into_iter()
        .max_by_key(|(own, _)| (own.end, own.len()));
    let first = || {
        named(after)
            .into_iter()
            .min_by_key(|(own, _)| (own.start, usize::MAX - own.end))
    };
    last.or_else(first).is_some_and(|(_, is_ours)| is_ours)
}

/// Where `word` stands in `text`, and is no part of a longer name or number.
pub(super) fn whole_words(text: &str, word: &str) -> impl Iterator<Item = Range<usize>> {
    let is_inner = |c: char| c.is_alphanumeric() || "-_%#".contains(c);
    let ranges = text.match_indices(word).map(|(at, own)| at..at + own.len());
    ranges.filter(move |range| {
        let (before, after) = (&text[..range.start], &text[range.end..]);
        let is_a_digit = |c: char| c.is_ascii_digit();
        let is_in_a_number = before.ends_with('.') && word.starts_with(is_a_digit)
            || after
                .strip_prefix('.')
                .is_some_and(|rest| rest.starts_with(is_a_digit));
        !before.ends_with(is_inner) && !after.starts_with(is_inner) && !is_in_a_number
    })
}

/// `new` at `alpha`, in the notation of `literal` where that is hex or `rgb()`.
fn spelt_like(literal: &str, new: &Color, alpha: u8) -> String {
    let color = Rgba { alpha, ..new.rgba };
    if literal.starts_with("rgb")
        && !literal.contains('%')
        && Rgba::parse(literal).is_some_and(|old| old.alpha == alpha)
    {
        let numbers = literal.split(|c: char| !c.is_ascii_digit() && c != '.');
        let channels = numbers
            .filter(|own| !own.is_empty())
            .zip(color.rgb.map(|own| own.to_string()));
        return replace(literal, channels);
    }
    match literal.strip_prefix('#') {
        Some(digits) if digits.contains(char::is_uppercase) => color.to_string().to_uppercase(),
        None if color == new.rgba => new.css.to_string(),
        _ => color.to_string(),
    }
}

/// `8px` could be anything, so it counts only where it is the one such value after a reference.
fn after_references(design: &Design, assignment: &Assignment, held: Simple<'_>) -> Vec<Edit> {
    let symbols = Symbols::of(design);
    let own = symbols
        .references()
        .filter(|own| own.id == assignment.address.id);
    let in_body = own.filter(|own| own.whole.start >= design.layout.body.start);
    let edits = in_body.filter_map(|reference| {
        let rest = design.text[reference.whole.end..]
            .split(['\n', '{'])
            .next()?;
        let [range] = &whole_words(rest, held.css).collect::<Vec<_>>()[..] else {
            return None;
        };
        let span = Span::of(&rest[range.clone()], &design.text);
        (!assignment.value.contains('{')).then(|| Edit::new(span, &assignment.value))
    });
    edits.collect()
}
