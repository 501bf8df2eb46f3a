//! CSS, SCSS and Less, which share enough of a shape for one reader.

use std::sync::Arc;

use cssparser::{ParseError, Parser, Token};

use super::classes::{ClassGroup, ClassList};
use super::part::{HOLE, Part};
use super::tailwind::Version;
use super::{Declaration, Scan, Scope, Syntax, Unparsable};

struct Reader<'a> {
    /// With its comments blanked.
    source: Part<'a>,
    scan: &'a mut Scan,
}

pub(super) fn read(source: Part<'_>, has_line_comments: bool, scan: &mut Scan) {
    if let Err(failure) = read_within(source, has_line_comments, &Arc::default(), scan) {
        scan.unparsed.push(failure);
    }
}

/// After a failure, the scopes of what was read are in doubt, so none of it is kept.
fn read_within(
    source: Part<'_>,
    has_line_comments: bool,
    scope: &Arc<Scope>,
    scan: &mut Scan,
) -> Result<(), Unparsable> {
    let before = (scan.declarations.len(), scan.class_groups.len());
    let blanked = blank_comments(source.text, has_line_comments);
    let source = source.with_text(&blanked);
    let result = Reader { source, scan }.block(&mut Parser::new(&blanked), scope);
    if result.is_err() {
        scan.declarations.truncate(before.0);
        scan.class_groups.truncate(before.1);
    }
    result
}

/// The declarations of a `style` attribute or a CSS template literal. These often hold a
/// template language's syntax, so what does not parse is split loosely.
pub(super) fn read_inline(source: Part<'_>, syntax: Syntax, scan: &mut Scan) {
    let scope = Scope::local(syntax, source.span.start);
    if read_within(source, false, &scope, scan).is_ok() {
        return;
    }

    let mut reader = Reader { source, scan };
    let statements = source.text.split_inclusive([';', '{', '}']);
    for statement in statements.filter(|statement| !statement.ends_with('{')) {
        reader.statement(statement.trim_end_matches([';', '}']), &scope);
    }
}

/// `source` with a space for each byte of its comments.
pub(crate) fn blank_comments(source: &str, has_line_comments: bool) -> String {
    let mut result = String::with_capacity(source.len());
    let mut rest = source;
    while let Some(at) = rest.find(['/', '"', '\'', '(']) {
        result.push_str(&rest[..at]);
        let is_url = rest[..at].ends_with("url");
        let tail = &rest[at..];
        let until = |end: &[char]| tail[1..].find(end).map_or(tail.len(), |length| length + 2);
        let (length, is_comment) = match tail.as_bytes() {
            [b'/', b'*', ..] => (
                tail[2..]
                    .find("*/")
                    .map_or(tail.len(), |length| length + "/**/".len()),
                true,
            ),
            [b'/', b'/', ..] if has_line_comments => (tail.find('\n').unwrap_or(tail.len()), true),
            [quote @ (b'"' | b'\''), ..] => (until(&[char::from(*quote), '\n']), false),
            [b'(', next, ..] if is_url && !b"\"'".contains(next) => (until(&[')', '\n']), false),
            _ => (1, false),
        };

        if is_comment {
            result.extend(std::iter::repeat_n(' ', length))
        } else {
            result.push_str(&tail[..length])
        }
        rest = &tail[length..];
    }
    result + rest
}

impl Reader<'_> {
    fn block(&mut self, parser: &mut Parser<'_>, scope: &Arc<Scope>) -> Result<(), Unparsable> {
        let text = self.source.text;
        let mut start = parser.position().byte_index();
        loop {
            let token = parser.next().cloned();
            let end = parser.position().byte_index();
            match token {
                Err(_) => {
                    self.statement(&text[start..end], scope);
                    return Ok(());
                }
                Ok(Token::Semicolon) => self.statement(&text[start..end - 1], scope),
                // `#{…}` and `@{…}` are interpolation, and part of the statement.
                Ok(Token::CurlyBracketBlock) if !text[..end - 1].ends_with(['#', '@']) => {
                    let prelude = text[start..end - 1].trim();
                    let inner = Arc::new(scope.inside(prelude, self.source.span.start + end));
                    self.opening(prelude, &inner);
                    self.nested_block(parser, &inner, end)?;
                }
                Ok(Token::CloseCurlyBracket) => {
                    return Err(self.failure(end, "this `}` closes nothing"));
                }
                Ok(_) => continue,
            }
            start = parser.position().byte_index();
        }
    }

    /// Reads the block whose `{` ends at `opened`.
    fn nested_block(
        &mut self,
        parser: &mut Parser<'_>,
        scope: &Arc<Scope>,
        opened: usize,
    ) -> Result<(), Unparsable> {
        let nested = parser.parse_nested_block(|parser| {
            Ok::<_, ParseError<()>>((self.block(parser, scope), parser.position()))
        });
        match nested {
            Ok((Err(error), _)) => Err(error),
            Ok((_, inner_end)) if inner_end == parser.position() => {
                Err(self.failure(opened, "this `{` is never closed"))
            }
            Ok(_) => Ok(()),
            Err(_) => Err(self.failure(opened, "this block is malformed or nested too deeply")),
        }
    }

    /// A failure at the character that ends at `end`.
    fn failure(&self, end: usize, reason: &str) -> Unparsable {
        Unparsable {
            offset: self.source.span.start + end.saturating_sub(1),
            reason: reason.to_owned(),
        }
    }

    /// Takes what the prelude of a block defines.
    fn opening(&mut self, prelude: &str, inner: &Scope) {
        match prelude.split_once(char::is_whitespace) {
            Some(("@utility", name)) => self.scan.mentions.add_utility(name.trim()),
            Some(("@custom-variant" | "@variant", name)) => self.scan.mentions.add_variant(name),
            Some(("@property", name)) => self.scan.mentions.variables.push(name.trim().into()),
            Some(("@plugin", name)) => self.scan.tailwind.plugins.push(first_path(name).to_owned()),
            _ if inner.syntax == Syntax::Theme => self.scan.tailwind.version = Some(Version::Four),
            _ if prelude.contains("&-") => self.scan.mentions.add_classes(&inner.selector),
            _ if prelude.starts_with('.') => self.scan.mentions.add_rule(prelude, inner.is_layered),
            _ => {}
        }
    }

    fn statement(&mut self, statement: &str, scope: &Arc<Scope>) {
        let statement = statement.trim_start_matches(|c: char| c.is_whitespace() || c == HOLE);
        let (keyword, rest) = statement
            .split_once(char::is_whitespace)
            .unwrap_or_default();
        if let Some((_, arguments)) = rest
            .split_once('(')
            .filter(|_| ["@include", "@use"].contains(&keyword))
        {
            self.scan
                .declarations
                .push(Declaration::new("", self.source.of(arguments), scope));
        }

        let tailwind = &mut self.scan.tailwind;
        match keyword {
            "@apply" => {
                let list = ClassList::new(self.source.of(rest));
                self.scan.class_groups.push(ClassGroup {
                    scope: Some(scope.clone()),
                    ..ClassGroup::of(vec![list])
                });
            }
            "@tailwind" => tailwind.version = tailwind.version.or(Some(Version::Three)),
            "@config" => tailwind.config = Some(first_path(rest).to_owned()),
            "@source" if rest.trim_start().starts_with(['"', '\'']) => {
                tailwind.sources.push(first_path(rest).to_owned())
            }
            "@custom-variant" | "@variant" => self.scan.mentions.add_variant(rest),
            "@plugin" => tailwind.plugins.push(first_path(rest).to_owned()),
            "@import" | "@use" | "@reference" => match Version::of_import(first_path(rest)) {
                Some(_) if keyword == "@reference" => tailwind.references_the_defaults = true,
                Some(version) => {
                    tailwind.version = tailwind.version.max(Some(version));
                    let prefix = rest
                        .split_once("prefix(")
                        .and_then(|(_, rest)| rest.split_once(')'));
                    if let Some((prefix, _)) = prefix {
                        tailwind.prefix = Some(prefix.trim().to_owned());
                    }
                }
                None => self
                    .scan
                    .mentions
                    .stylesheets
                    .push(first_path(rest).to_owned()),
            },
            _ => self.declaration(statement, scope),
        }
    }

    fn declaration(&mut self, statement: &str, scope: &Arc<Scope>) {
        let Some((name, value)) = statement.split_once(':') else {
            return;
        };

        let value = ["!important", "!default", "!global"]
            .iter()
            .fold(value.trim(), |value, flag| {
                value.trim_end_matches(flag).trim_end()
            });
        // Sass builds some names from a prefix: `--#{$prefix}primary`.
        let name = name
            .trim()
            .split_once("#{")
            .and_then(|(head, rest)| Some([head, rest.split_once('}')?.1].concat()))
            .unwrap_or_else(|| name.trim().to_owned());

        if let Some(namespace) = name.strip_suffix('*') {
            self.scan.tailwind.replaced.push(namespace.to_owned());
        } else if scope.syntax == Syntax::Theme && value == "initial" {
            self.scan.tailwind.replaced.push(name);
        } else if !name.is_empty()
            && !name.contains([' ', '(', '\n', HOLE])
            && !["", "null"].contains(&value)
        {
            // Only a variable's name keeps its case.
            let name = if name.starts_with(['-', '$', '@']) {
                name
            } else {
                name.to_ascii_lowercase()
            };
            let declaration = Declaration::new(name, self.source.of(value), scope);
            self.scan.declarations.push(declaration);
        }
    }
}

/// The path in `"a.css" layer(b)` or `url(a.css)`.
fn first_path(arguments: &str) -> &str {
    let quoted = arguments.split(['"', '\'']).nth(1);
    quoted
        .or_else(|| arguments.split(['(', ')']).nth(1))
        .unwrap_or(arguments.trim())
}
