//! The classes in the code of a template's marks.

use super::tokens::{Token, bracket_length, is_among, tokens};
use crate::base::span::range_of;
use crate::scan::classes::{ClassGroup, ClassList, Joined};
use crate::scan::part::{HOLE, Part};
use crate::scan::{Declaration, Scan, Scope, Syntax, stylesheet};

/// These functions and filters give back what they are given.
const HELPERS: &str = "class classes class_names classNames token_list html_classes toCssClasses \
    cn clsx twMerge tw implode join array if echo print default cycle trim esc_attr e Raw raw";
/// A value follows these. After anything else, a string is an argument or is compared.
const BEFORE_A_VALUE: &str =
    "? : ?? && || , ( [ { => -> . ~ + <> else echo print then and or cycle";
const AFTER_AN_OPERAND: &str = "== === != !== in not is contains |";
const JOINERS: [&str; 4] = [".", "~", "+", "<>"];
/// How far strings in the interpolations of strings are followed.
const DEEPEST: usize = 3;

/// What is between a string's quotes, or between the first and last lines of a heredoc.
fn inside(string: &str) -> &str {
    let heredoc = || {
        string
            .split_once('\n')?
            .1
            .rsplit_once('\n')
            .map(|own| own.0)
    };
    let text = match string.split_at(1) {
        ("<", _) => heredoc(),
        (quote, rest) => rest.strip_suffix(quote),
    };
    text.unwrap_or(&string[..0])
}

/// Stands for the classes that a mark prints from a variable.
pub(super) fn unknown_classes() -> ClassList {
    ClassList {
        unknown: Some(Joined::AsText),
        ..ClassList::of_unknown_classes()
    }
}

/// A string that an expression may give.
pub(super) struct Literal<'a> {
    pub value: Part<'a>,
    is_conditional: bool,
    /// Whether something is joined to its start, and to its end.
    is_joined: (bool, bool),
}

pub(super) fn literals(code: Part<'_>) -> Vec<Literal<'_>> {
    let code = code.of(code.text.trim_start_matches(['=', '-', '~', ' ']));
    let all: Vec<_> = tokens(code.text).collect();
    let text = |index: usize| all.get(index).map_or("", |(_, text)| *text);
    // Handlebars' `{{if on "a" "b"}}`.
    let is_inline_if = ["if", "unless"].contains(&text(0)) && text(1) != "(";
    // For each open bracket, whether its strings are values, and whether they always apply.
    let (mut brackets, mut found) = (Vec::new(), Vec::new());
    let mut is_filtered = false;
    for (index, &(token, own)) in all.iter().enumerate() {
        let before = if index == 0 { "(" } else { text(index - 1) };
        let after = text(index + 1);
        let (is_open, is_always) = brackets.last().copied().unwrap_or((true, true));
        let is_an_item = is_always && ["(", "[", ","].contains(&before);
        let is_a_value = is_open && !is_filtered && is_among(BEFORE_A_VALUE, before);
        match token {
            Token::Open if is_among(HELPERS, before) && own == "(" => {
                brackets.push((is_open, is_always))
            }
            Token::Open => brackets.push((is_a_value, is_an_item)),
            Token::Close => drop(brackets.pop()),
            Token::Other if own == "|" && brackets.is_empty() => {
                is_filtered = !is_among(HELPERS, after)
            }
            Token::String
                if (is_a_value
                    || is_inline_if && brackets.is_empty() && !before.ends_with('='))
                    && !is_among(AFTER_AN_OPERAND, after) =>
            {
                found.push(Literal {
                    value: code.of(inside(own)),
                    is_conditional: !is_an_item || !["", ",", "]", ")"].contains(&after),
                    is_joined: (JOINERS.contains(&before), JOINERS.contains(&after)),
                });
            }
            _ => {}
        }
    }
    found
}

/// Adds the classes that an expression may give.
pub(super) fn classes(code: Part<'_>, lists: &mut Vec<ClassList>) {
    add_classes(code, 0, lists);
    let is_computed = tokens(code.text).any(|(token, _)| token == Token::Word);
    lists.extend(is_computed.then(unknown_classes));
}

fn add_classes(code: Part<'_>, depth: usize, lists: &mut Vec<ClassList>) {
    for Literal {
        value,
        is_conditional,
        is_joined,
    } in literals(code)
    {
        let (text, mut holes, mut at) = (value.text, Vec::new(), 0);
        while let Some(start) = text[at..].find(['{', '$']).map(|found| at + found) {
            let rest = &text[start..];
            at = start + bracket_length(rest).unwrap_or(rest.len());
            holes.push(start..at);
            let before = text[..start].strip_suffix('#').unwrap_or(&text[..start]);
            let is_apart = before.is_empty() || before.ends_with(char::is_whitespace);
            if depth < DEEPEST && is_apart {
                add_classes(value.at(start + 1..at - 1), depth + 1, lists);
            }
        }
        let copy = value.with_holes(holes);
        let mut whole = copy.as_str();
        if is_joined.0 {
            whole = whole.trim_start_matches(|c: char| !c.is_whitespace());
        }
        if is_joined.1 {
            whole = whole.trim_end_matches(|c: char| !c.is_whitespace());
        }
        lists.push(ClassList {
            is_conditional: is_conditional || depth > 0,
            ..ClassList::new(value.with_text(&copy).of(whole))
        });
        lists.extend(copy.contains(HOLE).then(unknown_classes));
    }
}

/// Reads the declarations and the colors that an expression in a style may give.
pub(super) fn styles(code: Part<'_>, scan: &mut Scan) {
    for Literal { value, .. } in literals(code) {
        if value.text.contains(['{', '$']) {
            continue;
        }
        if value.text.contains(':') {
            stylesheet::read_inline(value, Syntax::Data, scan);
        } else if value.text.starts_with('#') {
            let scope = Scope::local(Syntax::Data, value.span.start);
            scan.declarations.push(Declaration::new("", value, &scope));
        }
    }
}

fn names_classes(name: &str) -> bool {
    let name = name.strip_suffix("es").unwrap_or(name);
    ["class", "className"].contains(&name) || name.ends_with("_class") || name.ends_with("Class")
}

/// The index of the token after the value that starts at `first`.
fn end_of_value(code: &str, all: &[(Token, &str)], first: usize) -> usize {
    let mut depth = 0_usize;
    let end = (first..all.len()).find(|&index| {
        let ((last, before), (token, own)) = (all[index - 1], all[index]);
        let gap = &code[range_of(before, code).end..range_of(own, code).start];
        let starts_a_statement = gap.contains('\n') && last != Token::Other && token == Token::Word;
        let is_the_end = token == Token::Close || [",", ";"].contains(&own) || starts_a_statement;
        let is_outside = depth == 0;
        depth += usize::from(token == Token::Open);
        depth = depth.saturating_sub(usize::from(token == Token::Close));
        is_outside && is_the_end
    });
    end.unwrap_or(all.len())
}

/// Reads code that is not known to give classes. Gives those that it names so, as in `class: "a"`,
/// `'class' => 'a'`, `$classes = 'a'` and `@class(['a'])`, for each such name.
pub(super) fn read(code: Part<'_>, scan: &mut Scan) -> Vec<Vec<ClassList>> {
    let all: Vec<_> = tokens(code.text).collect();
    let (mut groups, mut index) = (Vec::new(), 0);
    while let Some(&(token, own)) = all.get(index) {
        let name = if token == Token::String {
            inside(own)
        } else {
            own
        };
        let next = all.get(index + 1).map_or("", |(_, text)| *text);
        index += 1;
        if names_classes(name)
            && ([":", "=", "=>"].contains(&next) || name == "class" && next == "(")
        {
            let end = end_of_value(code.text, &all, index + 1);
            let value = range_of(next, code.text).end..range_of(all[end - 1].1, code.text).end;
            let mut lists = Vec::new();
            classes(code.at(value), &mut lists);
            groups.push(lists);
            index = end;
        } else if token == Token::String {
            let string = code.of(name);
            if name.contains('<') && (name.contains("class=") || name.contains("style=")) {
                super::read_embedded(string, scan);
            } else if let Some(list) = ClassList::guess(string).filter(|_| name.contains(' ')) {
                // One word with a hyphen is more often the name of a route, a view or a key.
                scan.class_groups.push(ClassGroup::of(vec![list]));
            }
        }
    }
    groups
}
