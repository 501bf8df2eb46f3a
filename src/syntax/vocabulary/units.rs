//! Text as the units that phrases are made of: words, or characters where a script has no spaces.

use crate::base::text::is_alphanumeric;

#[derive(Clone, Copy)]
pub(super) struct Unit<'a> {
    pub text: &'a str,
    /// One character of Chinese, Japanese or Korean.
    pub is_ideograph: bool,
    /// As the first unit of a phrase.
    pub key: Key,
    /// What stands between it and the unit before.
    gap: &'a str,
}

impl Unit<'_> {
    pub fn follows_punctuation(self) -> bool {
        self.gap
            .contains(|c: char| !c.is_whitespace() && !matches!(c, '-' | '_' | '*' | '`'))
    }
}

/// The FNV-1a hash of units as the table spells them. Every word of a document needs one, and among
/// a few thousand phrases, 64 bits tell a word as surely as its letters do.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key(u64);

impl Key {
    pub const EMPTY: Self = Self(0xcbf2_9ce4_8422_2325);
    const PRIME: u64 = 0x0100_0000_01b3;

    pub fn with_letter(self, letter: char) -> Self {
        Self((self.0 ^ u64::from(letter)).wrapping_mul(Self::PRIME))
    }

    /// Ready for the next unit of a phrase.
    pub fn before(self, unit: Unit<'_>) -> Self {
        if unit.is_ideograph && unit.gap.is_empty() {
            self
        } else {
            self.with_letter(' ')
        }
    }

    pub fn with_word(self, word: &str) -> Self {
        word.chars().fold(self, |key, letter| match letter {
            _ if is_apostrophe(letter) => key,
            _ if letter.is_ascii() || is_ideograph(letter) => {
                key.with_letter(letter.to_ascii_lowercase())
            }
            _ => letter.to_lowercase().fold(key, Self::with_letter),
        })
    }
}

#[derive(Clone)]
pub(super) struct Units<'a> {
    rest: &'a str,
}

impl<'a> Units<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    /// Whether `unit`, the last one, is a Korean syllable beside another. Alone, it would match
    /// inside many words.
    #[inline]
    pub fn is_inside_a_word(&self, unit: Unit<'_>, previous: &str) -> bool {
        let follows_one = || unit.gap.is_empty() && previous.ends_with(is_hangul);
        unit.is_ideograph
            && unit.text.starts_with(is_hangul)
            && (follows_one() || self.rest.starts_with(is_hangul))
    }

    /// The next unit, which is not before `start`.
    fn next_in_any_script(&mut self, mut start: usize) -> Option<Unit<'a>> {
        loop {
            start += self.rest[start..].bytes().position(could_start_a_unit)?;
            let (gap, ahead) = self.rest.split_at(start);
            let first = ahead.chars().next()?;
            let (is_a_letter, is_ideograph) = (is_in_a_word(first), is_ideograph(first));
            let length = if is_a_letter && !is_ideograph {
                word_length(ahead)
            } else {
                first.len_utf8()
            };

            // A number, with or without a unit, is a value and no word.
            if is_a_letter && !first.is_ascii_digit() {
                let text;
                (text, self.rest) = ahead.split_at(length);
                return Some(Unit {
                    text,
                    is_ideograph,
                    key: Key::EMPTY.with_word(text),
                    gap,
                });
            }
            start += length;
        }
    }
}

impl<'a> Iterator for Units<'a> {
    type Item = Unit<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Unit<'a>> {
        let start = self.rest.bytes().position(could_start_a_unit)?;
        let (gap, ahead) = self.rest.split_at(start);
        let Some((length, key)) = plain_word(ahead.as_bytes()) else {
            return self.next_in_any_script(start);
        };
        let text;
        (text, self.rest) = ahead.split_at(length);
        Some(Unit {
            text,
            is_ideograph: false,
            key,
            gap,
        })
    }
}

fn could_start_a_unit(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii()
}

/// The length and the key of a word of ASCII capitals and then lower case, as nearly all are.
#[inline(always)]
fn plain_word(text: &[u8]) -> Option<(usize, Key)> {
    let (mut length, mut key) = (0, Key::EMPTY);
    while let Some(&capital @ b'A'..=b'Z') = text.get(length) {
        (length, key) = (
            length + 1,
            key.with_letter(capital.to_ascii_lowercase().into()),
        );
    }
    while let Some(&letter @ b'a'..=b'z') = text.get(length) {
        (length, key) = (length + 1, key.with_letter(letter.into()));
    }
    let may_go_on = matches!(text.get(length), Some(b'\'' | b'0'..=b'9' | 0x80..));
    (!may_go_on).then_some((length, key))
}

/// `onPrimary` is two words, and `don't` is one.
fn word_length(text: &str) -> usize {
    let mut previous = ' ';
    let end = text.char_indices().find(|&(at, letter)| {
        let is_inner_apostrophe = is_apostrophe(letter)
            && text[at + letter.len_utf8()..].starts_with(['s', 't', 'S', 'T']);
        let is_hump = previous.is_lowercase() && letter.is_uppercase();
        previous = letter;
        is_ideograph(letter) || is_hump || !(is_in_a_word(letter) || is_inner_apostrophe)
    });
    end.map_or(text.len(), |(at, _)| at)
}

/// Symbols such as `①` and `™` are not.
#[inline]
fn is_in_a_word(character: char) -> bool {
    match character {
        '\0'..='\x7f' => character.is_ascii_alphanumeric(),
        '\u{2000}'..='\u{2bff}' | '\u{3000}'..='\u{3004}' | '・' => false,
        _ => is_ideograph(character) || is_alphanumeric(character),
    }
}

fn is_apostrophe(character: char) -> bool {
    matches!(character, '\'' | '’')
}

fn is_hangul(character: char) -> bool {
    matches!(character, '\u{ac00}'..='\u{d7af}')
}

pub(super) fn is_ideograph(character: char) -> bool {
    matches!(character, '\u{3040}'..='\u{9fff}') || is_hangul(character)
}
