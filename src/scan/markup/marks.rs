//! Where a template's own syntax is, so that what is left can be read as HTML.

use std::ops::Range;

use super::tokens::{Token, bracket_length, first_word, is_among, is_in_a_word, tokens};
use super::{Dialect, Engine, find_closing};
use crate::base::span::range_of;
use crate::scan::part::{HOLE, Part};

/// Marks that are never closed may cost this many passes over the file.
const MOST_PASSES: usize = 64;
/// A mark that starts with one of these, or with `end`, prints nothing.
const BRANCHES: &str = "if else elif elsif elseif unless for foreach forelse while each range with \
    case when switch break default empty isset auth guest can cannot error ifequal ifnotequal defer";
/// After an `@`, these are CSS or a class.
const AT_RULES: &str = "apply charset config container counter custom document font import keyframes \
    layer media namespace page plugin property reference scope screen source starting supports \
    tailwind theme utility variant view";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Comment,
    /// It decides whether the text beside it is printed.
    Branch,
    /// It may print anything.
    Output,
    /// It prints this tag.
    Tag(&'static str),
}

pub(super) struct Mark<'a> {
    pub kind: Kind,
    /// In the text that was searched.
    pub range: Range<usize>,
    /// Without its delimiters.
    pub code: Part<'a>,
}

/// A mark's kind, its length and its code.
type Found<'a> = (Kind, usize, &'a str);

struct Finder {
    /// `None` for HTML, which may be for any of several.
    engine: Option<Engine>,
    is_in_raw_text: bool,
    /// How many bytes were searched for an end that is not there.
    wasted: usize,
}

/// The marks in order, or the offset at which too many were not closed.
pub(super) fn find(source: Part<'_>, dialect: Dialect) -> Result<Vec<Mark<'_>>, usize> {
    let engine = match dialect {
        Dialect::Template(engine) => Some(engine),
        Dialect::Html => None,
        Dialect::Vue | Dialect::Svelte | Dialect::Astro => return Ok(Vec::new()),
    };
    let mut finder = Finder {
        engine,
        is_in_raw_text: false,
        wasted: 0,
    };
    let (text, mut marks, mut at, mut raw_end) = (source.text, Vec::new(), 0, 0);
    while let Some(start) = text[at..].find(['<', '{', '@']).map(|found| at + found) {
        finder.is_in_raw_text = start < raw_end;
        // In HTML, what looks like a mark may be a part of a script, and then ends with it.
        let is_bounded = finder.is_in_raw_text && engine.is_none();
        let rest = &text[start..if is_bounded { raw_end } else { text.len() }];
        let is_in_an_address = rest.starts_with('@')
            && text[at..start].ends_with(is_in_a_word)
            && !rest.starts_with("@(")
            && !rest.starts_with("@*");
        at = start + 1;
        if !is_in_an_address && let Some((kind, length, code)) = finder.mark(rest) {
            let range = start..start + length;
            at = range.end + usize::from(rest.starts_with("@@"));
            marks.push(Mark {
                kind,
                range,
                code: source.of(code),
            });
        } else if !finder.is_in_raw_text
            && let Some(name @ ("script" | "style")) = rest.strip_prefix('<').map(first_word)
        {
            raw_end = start + find_closing(name, rest).unwrap_or(rest.len());
        }
        if finder.wasted / MOST_PASSES > text.len() {
            // HTML need not be a template, and is then read as it is.
            return engine.map_or(Ok(marks), |_| Err(start));
        }
    }
    Ok(marks)
}

/// The text with holes for what the marks print, and spaces for the rest of them.
pub(super) fn blank(text: &str, marks: &[Mark<'_>]) -> String {
    let mut copy = String::with_capacity(text.len());
    for Mark { kind, range, .. } in marks {
        copy.push_str(&text[copy.len()..range.start]);
        if let Kind::Tag(tag) = kind {
            copy.push_str(tag);
        }
        let filler = if *kind == Kind::Output { HOLE } else { ' ' };
        copy.extend(std::iter::repeat_n(filler, range.end - copy.len()));
    }
    copy.push_str(&text[copy.len()..]);
    copy
}

fn statement_kind(code: &str) -> Kind {
    let code = code.trim_start_matches(|c: char| c.is_whitespace() || "-~+_=".contains(c));
    let word = first_word(code);
    let is_a_branch = is_among(BRANCHES, word) || word.starts_with("end") || code.starts_with('}');
    let prints = || tokens(code).any(|(_, own)| ["echo", "print", "printf", "then"].contains(&own));
    if is_a_branch && !prints() {
        Kind::Branch
    } else {
        Kind::Output
    }
}

impl Finder {
    fn mark<'a>(&mut self, text: &'a str) -> Option<Found<'a>> {
        use Engine::{Blade, Erb, Handlebars, Heex, Jinja, Php, Razor};
        match (text.as_bytes(), self.engine) {
            ([b'<', b'?', ..], None | Some(Php | Blade)) => self.php(text),
            ([b'<', b'%', ..], None | Some(Erb | Heex)) => self.erb(text),
            ([b'{', b'{', b'-', b'-', ..], None | Some(Blade)) => self.comment(text, "--}}"),
            ([b'{', b'!', b'!', ..], Some(Blade)) => self.code(text, "{!!", "!!}"),
            ([b'{', b'{', ..], None | Some(Blade | Jinja | Handlebars)) => self.mustache(text),
            ([b'{', b'%', ..], None | Some(Jinja)) => self.jinja(text),
            ([b'{', b'#', ..], None | Some(Jinja)) => self.comment(text, "#}"),
            ([b'{', ..], Some(Heex)) if !self.is_in_raw_text => {
                let length = self.bracket(text)?;
                Some((Kind::Output, length, text.get(1..length - 1)?))
            }
            ([b'@', b'@', ..], Some(Blade | Razor)) => Some((Kind::Comment, 1, &text[..0])),
            ([b'@', b'*', ..], Some(Razor)) => self.comment(text, "*@"),
            ([b'@', ..], Some(Razor)) => self.razor(text),
            ([b'@', ..], Some(Blade)) => self.directive(text),
            // Angular's blocks.
            ([b'@', ..], None) if !self.is_in_raw_text => self
                .directive(text)
                .filter(|(kind, ..)| *kind == Kind::Branch),
            _ => None,
        }
    }

    /// `end`, which was sought in `text`.
    fn charge(&mut self, text: &str, end: Option<usize>) -> Option<usize> {
        self.wasted += end.map_or(text.len(), |_| 0);
        end
    }

    fn bracket(&mut self, text: &str) -> Option<usize> {
        self.charge(text, bracket_length(text))
    }

    /// The offset after the first `close`.
    fn after(&mut self, text: &str, close: &str) -> Option<usize> {
        Some(self.charge(text, text.find(close))? + close.len())
    }

    fn comment<'a>(&mut self, text: &'a str, close: &str) -> Option<Found<'a>> {
        Some((
            Kind::Comment,
            2 + self.after(&text[2..], close)?,
            &text[..0],
        ))
    }

    /// It ends at a `close` outside its strings and brackets, or else at the first.
    fn code<'a>(&mut self, text: &'a str, open: &str, close: &str) -> Option<Found<'a>> {
        let (rest, mut depth) = (&text[open.len()..], 0_usize);
        let first = self.after(rest, close)? - close.len();
        let mut starts = tokens(rest).map(|(token, own)| (token, range_of(own, rest).start));
        let last = starts.find(|&(token, at)| {
            let is_the_end = depth == 0 && rest[at..].starts_with(close);
            depth += usize::from(token == Token::Open);
            depth = depth.saturating_sub(usize::from(token == Token::Close));
            is_the_end || at > first && rest[at..].starts_with('<')
        });
        let end = self.charge(rest, last.map(|(_, at)| at));
        self.wasted += end.map_or(0, |end| end.saturating_sub(first));
        let end = end
            .filter(|&at| rest[at..].starts_with(close))
            .unwrap_or(first);
        Some((Kind::Output, open.len() + end + close.len(), &rest[..end]))
    }

    fn php<'a>(&mut self, text: &'a str) -> Option<Found<'a>> {
        let open = ["<?php", "<?=", "<? ", "<?\n"];
        let rest = open.iter().find_map(|open| text.strip_prefix(open))?;
        let mut starts = tokens(rest).map(|(_, own)| range_of(own, rest).start);
        let end = starts.find(|&at| rest[at..].starts_with("?>"));
        // A PHP file need not close its last mark.
        let code = match self.engine {
            None => &rest[..self.charge(rest, end)?],
            Some(_) => &rest[..end.unwrap_or(rest.len())],
        };
        let length = text.len().min(range_of(code, text).end + "?>".len());
        Some((statement_kind(code), length, code))
    }

    fn erb<'a>(&mut self, text: &'a str) -> Option<Found<'a>> {
        let rest = &text["<%".len()..];
        if rest.starts_with("!--") || rest.starts_with("--") {
            return self.comment(text, "--%>");
        }
        if rest.starts_with('#') {
            return self.comment(text, "%>");
        }
        let code = &rest[..self.after(rest, "%>")? - "%>".len()];
        Some((statement_kind(code), code.len() + "<%%>".len(), code))
    }

    fn mustache<'a>(&mut self, text: &'a str) -> Option<Found<'a>> {
        let is_blade = self.engine == Some(Engine::Blade);
        let head = text["{{".len()..].trim_start_matches(['~', '-']);
        if head.starts_with("!--") {
            let dashes = ["--}}", "--~}}"];
            let mut ends = text.match_indices("}}").map(|(at, _)| at + "}}".len());
            let end = ends.find(|&end| dashes.iter().any(|own| text[..end].ends_with(own)));
            return Some((Kind::Comment, self.charge(text, end)?, &text[..0]));
        }
        if head.starts_with('!') && !is_blade {
            return self.comment(text, "}}");
        }
        let (_, length, code) = self.code(text, "{{", "}}")?;
        let head = code.trim_start_matches(|c: char| c.is_whitespace() || "~-".contains(c));
        let kind = match first_word(head) {
            // In a page's text, two braces may be only that.
            _ if self.engine.is_none() && code.contains("</") && !code.contains(['"', '\'']) => {
                self.wasted += length;
                return None;
            }
            _ if head.starts_with("/*") && head.trim_end_matches([' ', '-']).ends_with("*/") => {
                Kind::Comment
            }
            _ if head.starts_with(['#', '/', '^']) => Kind::Branch,
            "else" | "end" | "range" | "with" => Kind::Branch,
            // Handlebars' inline `if` prints one of its arguments, and Go's opens a block.
            "if" if self.engine != Some(Engine::Handlebars) => Kind::Branch,
            _ => Kind::Output,
        };
        Some((kind, length, code))
    }

    fn jinja<'a>(&mut self, text: &'a str) -> Option<Found<'a>> {
        let (_, length, code) = self.code(text, "{%", "%}")?;
        let head = code.trim_start_matches(|c: char| c.is_whitespace() || "-+~".contains(c));
        let kind = match first_word(head) {
            name @ ("comment" | "doc" | "schema") => {
                let end = length + self.after(&text[length..], &format!("end{name}"))?;
                let length = end + self.after(&text[end..], "%}")?;
                return Some((Kind::Comment, length, &text[..0]));
            }
            _ if head.starts_with('#') => Kind::Comment,
            "style" | "stylesheet" => Kind::Tag("<style>"),
            "endstyle" | "endstylesheet" => Kind::Tag("</style>"),
            "javascript" => Kind::Tag("<script>"),
            "endjavascript" => Kind::Tag("</script>"),
            "raw" | "verbatim" | "set" | "assign" => Kind::Branch,
            _ => statement_kind(code),
        };
        Some((kind, length, code))
    }

    /// `@name` or `@name (…)`. Alpine's `@click="…"` and the variant `@md:` are neither.
    fn directive<'a>(&mut self, text: &'a str) -> Option<Found<'a>> {
        let name = first_word(&text[1..]);
        let rest = &text[1 + name.len()..];
        if !name.starts_with(char::is_alphabetic)
            || rest.starts_with(['=', '.', ':', '-', '/'])
            || is_among(AT_RULES, name)
        {
            return None;
        }
        let rest = rest
            .strip_prefix(" if")
            .filter(|_| name == "else")
            .unwrap_or(rest);
        let arguments = rest.trim_start_matches([' ', '\t']);
        let length = if arguments.starts_with('(') {
            range_of(arguments, text).start + self.bracket(arguments)?
        } else if name == "php" && self.engine.is_some() {
            let length = self.after(text, "@endphp")?;
            return Some((
                Kind::Branch,
                length,
                text.get("@php".len()..length - "@endphp".len())?,
            ));
        } else {
            1 + name.len()
        };
        Some((statement_kind(name), length, &text[1..length]))
    }

    fn razor<'a>(&mut self, text: &'a str) -> Option<Found<'a>> {
        let name = first_word(&text[1..]);
        let mut rest = &text[1 + name.len()..];
        if ["", "code", "functions"].contains(&name) && rest.trim_start().starts_with('{') {
            let length =
                range_of(rest.trim_start(), text).start + self.bracket(rest.trim_start())?;
            let code = &text[1..length];
            // A block with elements in it is read as markup.
            let has_elements = code.lines().any(|line| line.trim_start().starts_with('<'))
                || ["@<", "{ <", "; <"]
                    .iter()
                    .any(|start| code.contains(start));
            self.wasted += if has_elements { length } else { 0 };
            return (!has_elements).then_some((Kind::Branch, length, code));
        }
        if ["if", "for", "foreach", "while", "switch"].contains(&name) {
            return self.directive(text);
        }
        if name.is_empty() && !rest.starts_with('(')
            || is_among(AT_RULES, name) && !rest.starts_with(['.', '(', '['])
        {
            return None;
        }
        if name == "await" {
            rest = rest.trim_start();
            rest = &rest[first_word(rest).len()..];
        }
        loop {
            let member = rest.trim_start_matches(['?', '!']).strip_prefix('.');
            rest = match member.filter(|own| own.starts_with(is_in_a_word)) {
                Some(member) => &member[first_word(member).len()..],
                None if rest.starts_with(['(', '[']) => &rest[self.bracket(rest)?..],
                None => break,
            };
        }
        let length = text.len() - rest.len();
        Some((Kind::Output, length, &text[1..length]))
    }
}
