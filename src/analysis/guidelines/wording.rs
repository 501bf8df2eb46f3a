//! The words that mark a heading or a rule as a do or a don't.

use super::Topic;
use crate::base::text::slug;
use crate::compile::is_a_ban;
use crate::syntax::vocabulary::has_at_most;

#[rustfmt::skip]
const DONT_OPENINGS: &[&str] = &[
    "don't", "don’t", "don''t", "do not", "never", "avoid", "❌", "🚫", "不要", "禁止", "避免",
    "nunca ", "evita ", "evitar ", "evite ", "no uses ", "no usar ", "não use ", "jamais ",
    "évite", "ne pas ", "n'utilise", "n’utilise", "niemals ", "vermeide",
];
/// Japanese and Korean negate at the end.
#[rustfmt::skip]
const DONT_ENDINGS: &[&str] = &[
    "使わない", "使用しない", "避ける", "禁止", "금지", "사용하지 않는다", "쓰지 않는다",
    "지 말 것", "지 마세요",
];
/// These negate any verb, so they make a don't only in a list of rules.
pub(super) const NEGATIVE_ENDINGS: &[&str] = &["ない", "ません", "않는다", "않습니다", "않음"];
/// Parts of a heading over don'ts, and of one that is over do's too.
#[rustfmt::skip]
const DONT_TITLES: &[&str] = &[
    "禁止", "避免", "禁忌", "反模式", "不要", "避ける", "やらないこと", "してはいけない",
    "アンチパターン", "금지", "하지 말", "피해야", "안티패턴", "evitar", "no hacer",
    "antipatrones", "não fazer", "antipadrões", "éviter", "ne pas faire", "interdits",
    "vermeiden", "verbote", "was man nicht tun", "やってはいけない", "not in this design system",
    "not in this design", "not in this system",
];
#[rustfmt::skip]
const BOTH_TITLES: &[&str] = &[
    "与", "和", "推荐", "推奨", "やること", "ことと", "권장", "것과", "및", " y ", " e ", " et ", " und ",
    "/", "&",
];
pub(super) const DO_OPENINGS: [&str; 3] = ["do ", "do:", "✅"];

pub(super) fn topic_of(title: &str) -> Option<Topic> {
    const MAX_OTHER_WORDS: usize = 2;
    let name = slug(title);
    let words: Vec<_> = name
        .split('-')
        .filter(|word| word.parse::<u8>().is_err())
        .collect();
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    // A bracket or a long title may only warn against something about its subject.
    let head = title
        .split(['(', '（'])
        .next()
        .unwrap_or(title)
        .to_lowercase();
    let has_part = |parts: &[&str]| parts.iter().any(|part| head.contains(part));
    let is_all_it_says =
        |part: &&str| head.contains(part) && has_at_most(&head.replace(part, " "), MAX_OTHER_WORDS);
    let is_translated = DONT_TITLES.iter().any(is_all_it_says);
    let has_donts = has(&["dont", "donts", "avoid", "anti", "antipatterns"]) || is_translated;
    match words[..] {
        _ if has_donts && has(&["do", "dos"]) && !has(&["not"]) => Some(Topic::Both),
        _ if has_part(DONT_TITLES) && has_part(BOTH_TITLES) => Some(Topic::Both),
        _ if has_donts
            || title.split(['.', ':', '—']).any(is_a_ban)
            || title.contains(['❌', '🚫'])
            || name.contains("not-to-do") =>
        {
            Some(Topic::Donts)
        }
        ["do" | "dos" | "preserve", ..] => Some(Topic::Dos),
        _ => None,
    }
}

/// A few words that stand for a heading: `**Don't**` or `Avoid:`.
pub(super) fn is_a_label(source: &str) -> bool {
    const MAX_WORDS: usize = 3;
    source.ends_with(['*', ':', '：']) && source.split_whitespace().count() <= MAX_WORDS
}

/// Lines that each start with a mark such as ❌, which CommonMark joins into a paragraph.
pub(super) fn is_a_list(paragraph: &str) -> bool {
    paragraph
        .lines()
        .all(|line| line.starts_with(['❌', '🚫', '✅']))
}

pub(super) fn forbids(source: &str) -> bool {
    opens_with(source, DONT_OPENINGS)
        || ends_with(source, DONT_ENDINGS)
        || source.trim_start_matches(['*', ' ']).starts_with("NO ")
}

pub(super) fn opens_with(source: &str, openings: &[&str]) -> bool {
    let text = source.trim_start_matches(['*', '_', ' ']);
    let letters = text[..text.floor_char_boundary(12)].chars();
    let letters = letters
        .filter(|&own| own != '*')
        .flat_map(char::to_lowercase);
    let start = compact_str::CompactString::from_iter(letters);
    let first = start.as_bytes().first();
    let mut alike = openings
        .iter()
        .filter(|own| own.as_bytes().first() == first);
    alike.any(|opening| start.starts_with(opening))
}

pub(super) fn ends_with(source: &str, endings: &[&str]) -> bool {
    let text = source.trim_end_matches(['.', '。', '*']);
    endings.iter().any(|ending| text.ends_with(ending))
}
