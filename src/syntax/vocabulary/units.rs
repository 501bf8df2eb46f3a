//! Text as the units that phrases are made of: words, or characters where a script has no spaces.

/// In bytes. No phrase of the table is longer.
const LONGEST_KEY: usize = 48;

#[derive(Clone, Copy)]
pub(super) struct Unit<'a> {
    pub text: &'a str,
    /// One character of Chinese, Japanese or Korean.
    pub is_ideograph: bool,
    /// What stands between it and the unit before.
    gap: &'a str,
}

impl Unit<'_> {
    pub fn follows_punctuation(self) -> bool {
        self.gap
            .contains(|c: char| !c.is_whitespace() && !matches!(c, '-' | '_' | '*' | '`'))
    }
}

/// Units as the table spells them. It is on the stack, because every word of a document needs one.
pub(super) struct Key {
    bytes: [u8; LONGEST_KEY],
    length: usize,
}

impl Key {
    pub fn new() -> Self {
        Self {
            bytes: [0; LONGEST_KEY],
            length: 0,
        }
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.length]
    }

    /// `None` when that makes it too long for any phrase.
    pub fn push(&mut self, unit: Unit<'_>) -> Option<()> {
        if self.length > 0 && !(unit.is_ideograph && unit.gap.is_empty()) {
            self.push_letter(' ')?;
        }
        if unit.text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            let place = self
                .bytes
                .get_mut(self.length..self.length + unit.text.len())?;
            place
                .iter_mut()
                .zip(unit.text.bytes())
                .for_each(|(place, byte)| *place = byte.to_ascii_lowercase());
            self.length += unit.text.len();
            return Some(());
        }

        for letter in unit.text.chars().filter(|&letter| !is_apostrophe(letter)) {
            if letter.is_ascii() || unit.is_ideograph {
                self.push_letter(letter.to_ascii_lowercase())?;
            } else {
                letter
                    .to_lowercase()
                    .try_for_each(|lower| self.push_letter(lower))?;
            }
        }
        Some(())
    }

    fn push_letter(&mut self, letter: char) -> Option<()> {
        letter.encode_utf8(
            self.bytes
                .get_mut(self.length..self.length + letter.len_utf8())?,
        );
        self.length += letter.len_utf8();
        Some(())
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
    pub fn is_inside_a_word(&self, unit: Unit<'_>, previous: &str) -> bool {
        let follows_one = unit.gap.is_empty() && previous.ends_with(is_hangul);
        unit.is_ideograph
            && unit.text.starts_with(is_hangul)
            && (follows_one || self.rest.starts_with(is_hangul))
    }
}

impl<'a> Iterator for Units<'a> {
    type Item = Unit<'a>;

    fn next(&mut self) -> Option<Unit<'a>> {
        let mut start = 0;
        loop {
            let (skipped, first) = self.rest[start..]
                .char_indices()
                .find(|&(_, character)| is_in_a_word(character))?;
            start += skipped;
            let is_ideograph = is_ideograph(first);
            let end = start
                + if is_ideograph {
                    first.len_utf8()
                } else {
                    word_length(&self.rest[start..])
                };

            // A number, with or without a unit, is a value and no word.
            if !first.is_ascii_digit() {
                let unit = Unit {
                    text: &self.rest[start..end],
                    is_ideograph,
                    gap: &self.rest[..start],
                };
                self.rest = &self.rest[end..];
                return Some(unit);
            }
            start = end;
        }
    }
}

/// `onPrimary` is two words, and `don't` is one.
fn word_length(text: &str) -> usize {
    // Nearly every word is plain lower case after its first letter.
    let plain = text
        .bytes()
        .skip(1)
        .take_while(u8::is_ascii_lowercase)
        .count()
        + 1;
    let ends_there = |&next: &u8| next.is_ascii() && !next.is_ascii_alphanumeric() && next != b'\'';
    if text.as_bytes()[0].is_ascii() && text.as_bytes().get(plain).is_none_or(ends_there) {
        return plain;
    }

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

/// `char::is_alphanumeric`, without its slow search for the commonest scripts and marks.
fn is_in_a_word(character: char) -> bool {
    match character {
        '\0'..='\x7f' => character.is_ascii_alphanumeric(),
        '\u{2000}'..='\u{2bff}' | '\u{3000}'..='\u{3004}' | '・' => false,
        _ => is_ideograph(character) || character.is_alphanumeric(),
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
