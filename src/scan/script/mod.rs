//! Styles in JavaScript, TypeScript and JSX.

mod angular;
mod classes;
mod jsx;
mod reader;
mod strings;
mod styles;

use std::borrow::Cow;

use oxc_allocator::Allocator;
use oxc_ast::ast::{Expression, Program};
use oxc_ast_visit::Visit;
use oxc_parser::{ParseOptions, Parser};
use oxc_span::{GetSpan, SourceType};

pub(super) use classes::names_classes;
pub(super) use styles::{is_style_attribute, may_be_a_color};

use super::classes::ClassList;
use super::part::{HOLE, Part};
use super::{Scan, Unparsable};
use reader::Reader;

/// The parser and the visitor recurse, at worst once for each byte. Only pages in use take memory.
const STACK_PER_BYTE: usize = if cfg!(debug_assertions) {
    8 << 10
} else {
    1 << 10
};
const MAX_BRACKETS: usize = 2000;
const LARGEST_STACK: usize = 2 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// It also reads JavaScript, with or without JSX.
    Tsx,
    /// Where `<T>value` is a cast.
    TypeScript,
}

/// What an expression in markup stands for.
#[derive(Clone, Copy)]
pub(super) enum Role<'a> {
    Classes,
    Style,
    /// The value of this attribute.
    Attribute(&'a str),
    Content,
}

pub(super) fn read(source: Part<'_>, dialect: Dialect, scan: &mut Scan) {
    let parsed = with_names_for_holes(source.text);
    let result = with_program(source.with_text(&parsed), dialect, |program| {
        Reader::new(source, scan).visit_program(program);
    });
    scan.unparsed.extend(result.err());
}

/// What the parser gets for a text with holes. The reader still sees the holes.
pub(super) fn with_names_for_holes(text: &str) -> Cow<'_, str> {
    if text.contains(HOLE) {
        text.replace(HOLE, "_").into()
    } else {
        text.into()
    }
}

/// Reads the expression that `source` starts with, whose text for the parser is `parsed`. Gives its
/// length and any classes, or `None` if it does not parse.
pub(super) fn read_expression(
    source: Part<'_>,
    parsed: &str,
    role: Role<'_>,
    scan: &mut Scan,
) -> Option<(usize, Vec<ClassList>)> {
    let parsed = source.with_text(parsed);
    let mut read = |parsed| {
        with_expression(parsed, |expression| {
            let mut reader = Reader::new(source, scan);
            let mut lists = Vec::new();
            match role {
                Role::Classes => reader.classes(expression, false, &mut lists),
                Role::Style => reader.style(expression, true),
                Role::Attribute(name) => reader.attribute_value(name, expression),
                Role::Content => reader.visit_expression(expression),
            }
            (expression.span().end as usize, lists)
        })
    };
    // The parser's complaint about what follows the expression says where that ends.
    read(parsed)
        .or_else(|failure| read(parsed.at(0..failure.offset - source.span.start)))
        .ok()
}

pub(super) fn with_stack_for<T>(source: Part<'_>, work: impl FnOnce() -> T) -> T {
    let size = source
        .text
        .len()
        .saturating_mul(STACK_PER_BYTE)
        .min(LARGEST_STACK);
    stacker::maybe_grow(size, size, work)
}

pub(crate) fn with_program<T>(
    source: Part<'_>,
    dialect: Dialect,
    read: impl FnOnce(&Program<'_>) -> T,
) -> Result<T, Unparsable> {
    let (tsx, ts) = (SourceType::tsx(), SourceType::ts());
    let sloppy = SourceType::jsx().with_unambiguous(true);
    let (likeliest, others) = match dialect {
        Dialect::Tsx => (tsx, [ts, sloppy]),
        Dialect::TypeScript => (ts, [tsx, sloppy]),
    };
    let options = ParseOptions {
        allow_return_outside_function: true,
        ..ParseOptions::default()
    };

    ensure_shallow(source)?;
    with_stack_for(source, || {
        let allocator = Allocator::default();
        let parse = |kind| {
            Parser::new(&allocator, source.text, kind)
                .with_options(options)
                .parse()
        };
        // After an error that it recovers from, the parser still has the whole tree.
        let first = parse(likeliest);
        if !first.panicked {
            return Ok(read(&first.program));
        }
        if let Some(other) = others.into_iter().map(parse).find(|other| !other.panicked) {
            return Ok(read(&other.program));
        }
        let error = first.diagnostics.errors().last();
        Err(failure(
            source,
            error.and_then(|error| Some(error.labels.first()?.offset() as usize)),
            error.map(|error| &*error.message),
        ))
    })
}

pub(super) fn with_expression<T>(
    source: Part<'_>,
    read: impl FnOnce(&Expression<'_>) -> T,
) -> Result<T, Unparsable> {
    with_stack_for(source, || {
        let allocator = Allocator::default();
        let parsed = Parser::new(&allocator, source.text, SourceType::tsx()).parse_expression();
        parsed
            .map(|expression| read(&expression))
            .map_err(|errors| {
                let error = errors.errors().last();
                failure(
                    source,
                    error.and_then(|error| Some(error.labels.first()?.offset() as usize)),
                    error.map(|error| &*error.message),
                )
            })
    })
}

/// Brackets in strings count too, which no real file has so many unclosed ones of.
pub(super) fn ensure_shallow(source: Part<'_>) -> Result<(), Unparsable> {
    let mut depth = 0_usize;
    let deepest = source.text.bytes().position(|byte| {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > MAX_BRACKETS
    });
    let message = || format!("brackets are nested past the limit of {MAX_BRACKETS}");
    deepest.map_or(Ok(()), |at| {
        Err(failure(source, Some(at), Some(&message())))
    })
}

fn failure(source: Part<'_>, offset: Option<usize>, message: Option<&str>) -> Unparsable {
    let mut reason = message.unwrap_or("this script does not parse").to_owned();
    if let Some(first) = reason.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    Unparsable {
        offset: source.span.start + source.text.floor_char_boundary(offset.unwrap_or_default()),
        reason,
    }
}
