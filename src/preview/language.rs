//! The languages that the gallery has words in, and which of them a document is in.

use serde::Serialize;

use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::syntax::yaml::Node;
use crate::tokens::Design;

macro_rules! languages {
    ($($tag:literal),*) => {
        &[("en", ""), $(($tag, include_str!(concat!("../../templates/languages/", $tag, ".toml")))),*]
    };
}

/// Each with what it changes of `strings.toml`.
const LANGUAGES: &[(&str, &str)] = languages![
    "zh-CN", "zh-Hant", "ja", "ko", "de", "fr", "es", "pt-BR", "ru"
];
/// Frequent words that the other languages here do not share.
const COMMON_WORDS: [(&str, &str); 5] = [
    ("en", "the and with for"),
    ("de", "und der die für"),
    ("fr", "les des pour avec"),
    ("es", "los las con y"),
    ("pt-BR", "com não uma são"),
];
/// Pairs of one frequent character, simplified and traditional.
const SPELLINGS: [(char, char); 6] = [
    ('体', '體'),
    ('设', '設'),
    ('颜', '顏'),
    ('间', '間'),
    ('与', '與'),
    ('标', '標'),
];
/// A document is in a script when this percentage of its letters are. The rest is often code.
const SCRIPT_PERCENT: usize = 8;
/// The start of a body tells as much as the whole.
const SAMPLE_BYTES: usize = 6000;

/// A BCP 47 tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, serde::Deserialize)]
pub(crate) struct Language(pub &'static str);

impl Default for Language {
    fn default() -> Self {
        Self("en")
    }
}

impl Language {
    pub fn named(tag: &str) -> Result<Self> {
        let tags = || LANGUAGES.iter().map(|&(own, _)| own);
        tags()
            .find(|own| own.eq_ignore_ascii_case(tag))
            .map(Self)
            .ok_or_else(|| {
                let known = tags().collect::<Vec<_>>().join(", ");
                Error::new(format!(
                    "the gallery has no language {}; it has {known}",
                    code(tag)
                ))
            })
    }

    /// What the front matter says, or else what the body is written in.
    pub fn of(design: &Design) -> Self {
        let stated = ["lang", "language"]
            .iter()
            .find_map(|key| design.metadata(key).and_then(Node::text));
        let body = design.layout.body.slice(&design.text);
        let sample = [
            design.description().unwrap_or_default(),
            &body[..body.floor_char_boundary(SAMPLE_BYTES)],
        ]
        .concat();
        stated
            .and_then(|tag| Self::named(tag).ok())
            .unwrap_or_else(|| Self(by_script(&sample).unwrap_or_else(|| by_words(&sample))))
    }

    pub fn translation(self) -> &'static str {
        LANGUAGES
            .iter()
            .find(|(tag, _)| *tag == self.0)
            .map_or("", |(_, text)| text)
    }

    /// An open font for its script, where a Latin one lacks that.
    pub fn font(self, is_serif: bool) -> Option<&'static str> {
        let (sans, serif) = match self.0 {
            "ja" => ("Noto Sans JP", "Noto Serif JP"),
            "ko" => ("Noto Sans KR", "Noto Serif KR"),
            "zh-CN" => ("Noto Sans SC", "Noto Serif SC"),
            "zh-Hant" => ("Noto Sans TC", "Noto Serif TC"),
            _ => return None,
        };
        Some(if is_serif { serif } else { sans })
    }

    pub fn is_covered_by(self, family: &str) -> bool {
        [false, true]
            .into_iter()
            .any(|is_serif| self.font(is_serif) == Some(family))
    }
}

fn by_script(text: &str) -> Option<&'static str> {
    let beyond_ascii: String = text.chars().filter(|c| !c.is_ascii()).collect();
    let count = |range: std::ops::RangeInclusive<char>| {
        beyond_ascii.chars().filter(|c| range.contains(c)).count()
    };
    let (kana, hangul, han, cyrillic) = (
        count('ぁ'..='ヺ'),
        count('가'..='힣'),
        count('一'..='鿿'),
        count('А'..='я'),
    );
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    let has = |character| beyond_ascii.matches(character).count();
    let is_traditional = SPELLINGS.iter().map(|pair| has(pair.1)).sum::<usize>()
        > SPELLINGS.iter().map(|pair| has(pair.0)).sum::<usize>();

    let (amount, tag) = match () {
        // Japanese is at least a quarter kana.
        () if kana * 4 > han && kana > hangul => (kana + han, "ja"),
        () if hangul > han => (hangul, "ko"),
        () if cyrillic > han => (cyrillic / 2, "ru"),
        () => (han, if is_traditional { "zh-Hant" } else { "zh-CN" }),
    };
    (amount * 100 > letters * SCRIPT_PERCENT).then_some(tag)
}

fn by_words(text: &str) -> &'static str {
    let uses = |words: &str| {
        words
            .split(' ')
            .map(|word| memchr::memmem::find_iter(text.as_bytes(), &format!(" {word} ")).count())
            .sum::<usize>()
    };
    let best = COMMON_WORDS
        .iter()
        .rev()
        .max_by_key(|(_, words)| uses(words));
    best.map_or("en", |&(tag, _)| tag)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_document_is_in_the_language_of_its_body() {
        for (text, tag) in [
            ("", "en"),
            (
                "The logo reads ペイ, and the rest of this long page is plainly written in English.",
                "en",
            ),
            ("余白を大切にした画面です。", "ja"),
            ("标题使用黑体，颜色克制。", "zh-CN"),
            ("標題使用黑體，顏色克制。", "zh-Hant"),
            ("여백을 넉넉하게 씁니다.", "ko"),
            ("Спокойные цвета.", "ru"),
            ("Ruhig und klar für die Arbeit.", "de"),
            ("---\nlang: fr\n---\nCalm.", "fr"),
        ] {
            assert_eq!(Language::of(&crate::compile(text)).0, tag, "{text}");
        }
    }
}
