//! A list item that may define a token: a name, a value and a role, in the usual arrangements.

use crate::base::span::range_of;
use crate::base::text::{find, shorten};
use crate::syntax::inline;
use crate::tokens::color::find_literals;

const PROHIBITIONS: [&str; 9] = [
    "don't", "don’t", "do not", "never", "avoid", "no ", "not ", "❌", "禁止",
];
/// Japanese and Korean negate at the end.
const CLOSING_PROHIBITIONS: [&str; 4] = ["使わない", "使用しない", "採用しない", "사용하지 않"];
const PUNCTUATION: &[char] = &[
    ' ', '*', '`', ':', '：', '(', '（', ')', '）', '—', '–', '=', '≈', '~', ',', '、', '/', '|',
    '\n', '\r', '"',
];
/// Between a value and its role.
const ROLE_MARKS: [&str; 7] = [":", "：", " — ", " – ", " - ", ". ", "。"];
const MOST_NAME_WORDS: usize = 5;

pub(super) struct Statement<'a> {
    pub raw: &'a str,
    /// What is inside the `**` that it starts with.
    pub bold: Option<&'a str>,
}

/// A statement taken apart around one of its values.
pub(super) struct Parts<'a> {
    pub name: &'a str,
    /// The value follows the name at once, rather than later in a sentence.
    pub is_definition: bool,
    /// From the value up to the role.
    pub values: &'a str,
    pub role: &'a str,
}

impl<'a> Statement<'a> {
    pub fn new(raw: &'a str) -> Self {
        let start = raw.trim_start_matches(|c: char| !c.is_alphanumeric() && !"*`#{".contains(c));
        let bold = start
            .strip_prefix("**")
            .and_then(|rest| rest.split_once("**"))
            .map(|(bold, _)| bold);
        Self { raw, bold }
    }

    /// Whether it says not to use something. A name such as `**Do Not Disturb** (#f00)` does not.
    pub fn is_prohibition(&self) -> bool {
        let start = self.raw.trim_start_matches(['*', '_', ' ']);
        let start = start[..start.floor_char_boundary(12)].to_lowercase();
        let after_name = self
            .bold
            .map_or("", |bold| &self.raw[range_of(bold, self.raw).end..]);
        let is_name = self.bold.is_some_and(|bold| {
            bold.contains(' ')
                && bold
                    .split(' ')
                    .all(|word| word.starts_with(char::is_uppercase))
        }) && after_name.starts_with("** (");
        let first_clause = self.raw.split([':', '：', '。']).next().unwrap_or_default();
        PROHIBITIONS.iter().any(|word| start.starts_with(word)) && !is_name
            || CLOSING_PROHIBITIONS
                .iter()
                .any(|phrase| first_clause.contains(phrase))
    }

    pub fn is_only_a_name(&self) -> bool {
        self.bold.is_some() && self.raw.split(' ').count() <= MOST_NAME_WORDS
    }

    /// Takes it apart around `value`, a slice of it.
    pub fn around(&self, value: &str) -> Parts<'a> {
        let at = range_of(value, self.raw);
        let lead = &self.raw[..at.start];
        let name_end = match self.bold {
            Some(bold) => range_of(bold, self.raw).end,
            None => lead.find([':', '：']).unwrap_or(at.start),
        };
        let (name, between) = lead.split_at(name_end.min(at.start));
        let is_set_off = self.bold.is_some()
            || lead.contains([':', '：', '(', '（', '—', '–', '=', '`'])
            || name.is_ascii();
        let name = trim(name);
        let filler = between
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        // A token's code name may stand between: **Ink** (`{colors.ink}` — `#111`).
        let is_close = filler.count() <= 1
            || between.contains(['{', '`']) && between.len() < 48 && !between.contains(": ");
        let is_short =
            self.bold.is_some() || name.split(' ').count() <= MOST_NAME_WORDS && name.len() <= 42;
        let rest = &self.raw[at.end..];
        let role_start = ROLE_MARKS
            .iter()
            .filter_map(|mark| find(rest, mark))
            .min()
            .unwrap_or(rest.len());
        let values = &self.raw[at.start..at.end + role_start];
        Parts {
            name,
            is_definition: is_close && is_short && is_set_off,
            values,
            role: &rest[role_start..],
        }
    }
}

/// Whether a line of a paragraph is a statement of its own, as if it were a list item.
pub(super) fn stands_alone(line: &str) -> bool {
    line.starts_with("**")
        || line
            .split_once([':', '：'])
            .is_some_and(|(name, _)| name.split(' ').count() <= 3)
}

/// `text` without the marks around it. A bracket stays when its partner is inside.
pub(super) fn trim(text: &str) -> &str {
    let trimmed = text.trim_matches(PUNCTUATION).trim_end_matches([' ', '-']);
    let span = range_of(trimmed, text);
    let is_open = trimmed.matches('(').count() > trimmed.matches(')').count();
    if is_open && text[span.end..].starts_with(')') {
        &text[span.start..=span.end]
    } else {
        trimmed
    }
}

/// Role text as a token's note.
pub(super) fn note(role: &str) -> String {
    let plain = inline::plain(role);
    shorten(
        plain.trim_start_matches([' ', ':', '：', '—', '–', '-', ')', '.', '。']),
        240,
    )
    .into_owned()
}

/// The contents of the code spans in `text`.
pub(super) fn code_spans(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// The name and the color that a list item gives, when it reads as a definition.
pub(crate) fn named_color(item: &str) -> Option<(&str, &str)> {
    let statement = Statement::new(item);
    statement.bold?;
    let value = *find_literals(item).first()?;
    let parts = statement.around(value);
    (parts.is_definition && find_literals(parts.values).len() == 1).then_some((parts.name, value))
}
