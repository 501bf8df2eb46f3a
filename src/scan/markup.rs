//! Styles in HTML, Vue, Svelte and Astro: style blocks, attributes and scripts.

use super::{Declaration, Scan, Scope, Unparsable, script, stylesheet, values};
use crate::base::span::{Span, Text};

pub(super) fn read(text: &Text, scan: &mut Scan) -> Result<(), Unparsable> {
    let mut at = 0;
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let rest = &text[start + 1..];
        let name = &rest[..rest
            .find(|c: char| !c.is_ascii_alphanumeric() && c != '-')
            .unwrap_or(rest.len())];
        at = if rest.starts_with("!--") {
            rest.find("-->").map_or(text.len(), |end| start + end + 4)
        } else if name.starts_with(char::is_alphabetic) {
            let content_start = attributes(text, start + 1 + name.len(), scan);
            raw_content(
                text,
                &name.to_ascii_lowercase(),
                text.span(start, content_start),
                scan,
            )?
        } else {
            start + 1
        };
    }
    Ok(())
}

/// Reads the content of a `style` or `script` element, and returns where to go on.
fn raw_content(text: &Text, name: &str, tag: Span, scan: &mut Scan) -> Result<usize, Unparsable> {
    let opening = tag.slice(text);
    if !matches!(name, "style" | "script") || opening.ends_with("/>") {
        return Ok(tag.end);
    }

    let is_closing = |&(at, _): &(usize, &str)| {
        text[tag.end + at + "</".len()..]
            .get(..name.len())
            .is_some_and(|found| found.eq_ignore_ascii_case(name))
    };
    let length = text[tag.end..]
        .match_indices("</")
        .find(is_closing)
        .map(|(at, _)| at);
    let length = length.ok_or(Unparsable {
        offset: tag.start,
        reason: "this element is never closed",
    })?;
    let content = text.span(tag.end, tag.end + length);

    match name {
        "style" => stylesheet::read(text, content, opening.contains("lang="), scan)?,
        _ => script::read(text, content, scan),
    }
    Ok(content.end)
}

/// Reads a tag's attributes from `at`, and returns the offset after its `>`.
fn attributes(text: &Text, mut at: usize, scan: &mut Scan) -> usize {
    loop {
        let Some(mark) = text[at..].find(['>', '=']).map(|found| at + found) else {
            return text.len();
        };
        if text[mark..].starts_with('>') {
            return mark + 1;
        }
        let name = text[at..mark].split_whitespace().last().unwrap_or_default();
        let value = value_after(text, mark + 1);
        let is_code = name.starts_with(':')
            || name.starts_with("v-bind")
            || text[mark + 1..].starts_with('{');

        match name.trim_start_matches("v-bind").trim_start_matches(':') {
            "style" | "class" | "className" | "class:list" if is_code => {
                script::read(text, value, scan)
            }
            "style" => stylesheet::read_inline(text, value, scan),
            // Svelte's `style:color="…"`.
            name if name.starts_with("style:") && !is_code => {
                let scope = Scope::local();
                let name = name["style:".len()..].to_owned();
                scan.declarations.push(Declaration {
                    name,
                    value: value.slice(text).to_owned(),
                    span: value,
                    scope,
                });
            }
            "class" | "className" => values::read_arbitrary(value.slice(text), value, scan),
            _ => {}
        }
        at = value.end;
    }
}

/// An attribute's value inside its quotes or braces. An unquoted one is empty.
fn value_after(text: &Text, start: usize) -> Span {
    let rest = &text.as_bytes()[start..];
    let mut depth = 0;
    let length = match rest.first() {
        Some(quote @ (b'"' | b'\'')) => memchr::memchr(*quote, &rest[1..]).map(|length| length + 1),
        Some(b'{') => rest.iter().position(|&byte| {
            depth += i32::from(byte == b'{') - i32::from(byte == b'}');
            depth == 0
        }),
        _ => return text.span_at(start),
    };
    text.span(
        start + 1,
        length.map_or(text.len(), |length| start + length),
    )
}
