//! The cue words of running text, in eight languages. `words.txt` is the table.

mod segments;
mod table;

use crate::base::span::range_of;
use segments::{Key, Segments};
use std::ops::{BitOr, BitOrAssign};
use table::Entry;

macro_rules! cues {
    ($($cue:ident)*) => {
        /// The meaning of a word, such as `Radius` for "corners".
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Cue { $($cue),* }

        const NAMED_CUES: &[(&str, Cue)] = &[$((stringify!($cue), Cue::$cue)),*];
    };
}

cues! {
    Colors Type Font Spacing Radius Shadow Gradient Layout Tokens Components Scale Advice Aside
    Lettering Shape
    Light Dark Mode Default Foremost
    Negation No Ban Instead Fallback Others
    Background Page Surface Text Border Accent Brand Action Link Danger Status Group
    Main Secondary Muted Shade On Special White Black Transparent Opacity
    Hover Focus Active Disabled
    Button Card Input Badge Nav Dialog Part Ghost Solid
    Heading Body Mono Label Interface Figure System Manner Italic Uppercase
    Size Weight Leading Tracking Padding Height Measure Value Usage
    Or And Verb Filler Nothing
}

/// A set of cues.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Cues(u128);

impl Cues {
    pub const STATES: Self = Self::set(&[Cue::Hover, Cue::Focus, Cue::Active, Cue::Disabled]);
    pub const PARTS: Self = Self::set(&[
        Cue::Button,
        Cue::Card,
        Cue::Input,
        Cue::Badge,
        Cue::Nav,
        Cue::Dialog,
        Cue::Part,
    ]);

    pub const fn set(mut cues: &[Cue]) -> Self {
        let mut bits = 0;
        while let [first, others @ ..] = cues {
            bits |= 1 << *first as u8;
            cues = others;
        }
        Self(bits)
    }

    /// The cues of every word in `text`.
    pub fn of(text: &str) -> Self {
        words(text).map(|word| word.cues).collect()
    }

    pub const fn with(self, cues: &[Cue]) -> Self {
        Self(self.0 | Self::set(cues).0)
    }

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn intersection(self, kept: Self) -> Self {
        Self(self.0 & kept.0)
    }

    pub const fn without(self, dropped: &[Cue]) -> Self {
        self.except(Self::set(dropped))
    }

    pub const fn except(self, dropped: Self) -> Self {
        Self(self.0 & !dropped.0)
    }

    pub fn has(self, cue: Cue) -> bool {
        self.has_any(&[cue])
    }

    pub fn has_any(self, cues: &[Cue]) -> bool {
        self.meets(Self::set(cues))
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl BitOr for Cues {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.union(other)
    }
}

impl BitOrAssign for Cues {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl FromIterator<Cues> for Cues {
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        sets.into_iter().fold(Self::default(), Self::union)
    }
}

/// A word or a phrase. One that the table lacks has no cues.
#[derive(Clone, Copy)]
pub(crate) struct Word<'a> {
    pub text: &'a str,
    pub cues: Cues,
}

/// The entry for `word` after the words in `start`, given the `key` of them all.
#[inline(always)]
fn look_up(start: Key, word: &str, key: Key) -> Option<&'static Entry> {
    match table::get(key) {
        None if word.ends_with(['s', 'S']) => singular(start, word),
        entry => entry,
    }
}

fn singular(start: Key, word: &str) -> Option<&'static Entry> {
    let entry = |stem: &str| {
        // A shorter stem would make `as` the plural of `a`.
        let is_long_enough = start != Key::EMPTY || stem.trim_end_matches(['\'', '’']).len() > 1;
        table::get(start.with_word(stem)).filter(|_| is_long_enough)
    };
    let stem = word.strip_suffix(['s', 'S'])?;
    entry(stem)
        .filter(|_| !stem.ends_with(['s', 'S']))
        .or_else(|| entry(stem.strip_suffix(['e', 'E'])?))
}

/// The words of `text`, with the longest phrase of the table at each place taken as one.
pub(crate) fn words(text: &str) -> Words<'_> {
    Words {
        text,
        segments: Segments::new(text),
        previous: "",
    }
}

pub(crate) struct Words<'a> {
    text: &'a str,
    segments: Segments<'a>,
    /// The last segment of the previous word.
    previous: &'a str,
}

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        let first = self.segments.next()?;
        let is_a_fragment = self.segments.is_inside_a_word(first, self.previous);
        self.previous = first.text;

        let mut word = Word {
            text: first.text,
            cues: Cues::default(),
        };
        if let Some(entry) = look_up(Key::EMPTY, first.text, first.key) {
            if !is_a_fragment {
                word.cues = entry.cues;
            }
            if entry.starts_a_phrase {
                self.extend_to_phrase(&mut word, first.key);
            }
        }
        Some(word)
    }
}

impl<'a> Words<'a> {
    /// Makes `word` the longest phrase that starts with it, and moves past that.
    #[inline(never)]
    fn extend_to_phrase(&mut self, word: &mut Word<'a>, mut key: Key) {
        let mut ahead = self.segments.clone();
        while let Some(segment) = ahead
            .next()
            .filter(|segment| !segment.follows_punctuation())
            && let longer = key.before(segment).with_word(segment.text)
            && let Some(entry) = look_up(key.before(segment), segment.text, longer)
        {
            if !entry.cues.is_empty() {
                let (start, end) = (
                    range_of(word.text, self.text),
                    range_of(segment.text, self.text),
                );
                (word.text, word.cues) = (&self.text[start.start..end.end], entry.cues);
                (self.segments, self.previous) = (ahead.clone(), segment.text);
            }
            if !entry.starts_a_phrase {
                break;
            }
            key = longer;
        }
    }
}

/// Whether `text` has words, and each of them has one of the `allowed` cues.
pub(crate) fn consists_of(text: &str, allowed: Cues) -> bool {
    let mut words = words(text).peekable();
    words.peek().is_some() && words.all(|word| word.cues.meets(allowed))
}

/// The words of `text` without its numbers, or single characters in scripts without spaces.
pub(crate) fn segments(text: &str) -> impl Iterator<Item = &str> {
    Segments::new(text).map(|segment| segment.text)
}

/// Each segment's length in half words. In scripts without spaces, two characters make a word.
fn half_words(text: &str) -> impl Iterator<Item = usize> {
    Segments::new(text).map(|segment| if segment.is_ideograph { 1 } else { 2 })
}

/// About how many words `text` has.
pub(crate) fn length_in_words(text: &str) -> usize {
    half_words(text).sum::<usize>().div_ceil(2)
}

/// The same as a comparison with [`length_in_words`], but it stops early.
pub(crate) fn has_at_most(text: &str, most_words: usize) -> bool {
    let mut sum = 0;
    half_words(text).all(|length| {
        sum += length;
        sum <= 2 * most_words
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every phrase of the table with its cue and its language.
    fn entries() -> impl Iterator<Item = (Cue, &'static str, &'static str)> {
        let mut cue = None;
        let lines = include_str!("words.txt")
            .lines()
            .filter(|line| !line.starts_with('#'));
        let lists = lines.filter_map(move |line| {
            if let Some(name) = line
                .strip_prefix('[')
                .and_then(|line| line.strip_suffix(']'))
            {
                cue = NAMED_CUES
                    .iter()
                    .find(|(known, _)| known.eq_ignore_ascii_case(name));
            }
            Some((cue?.1, line.split_once(':')?))
        });
        lists.flat_map(|(cue, (language, list))| {
            list.split(',')
                .map(move |phrase| (cue, language, phrase.trim_ascii_start()))
        })
    }

    #[test]
    fn every_cue_has_words_in_every_language_and_each_is_found() {
        for &(name, cue) in NAMED_CUES
            .iter()
            .filter(|(_, cue)| ![Cue::No, Cue::Nothing, Cue::Lettering].contains(cue))
        {
            for language in ["en", "zh", "ja", "ko", "es", "pt", "fr", "de"] {
                assert!(
                    entries().any(|entry| (entry.0, entry.1) == (cue, language)),
                    "{name} {language}"
                );
            }
        }
        for (cue, _, phrase) in entries() {
            assert!(Cues::of(phrase).has(cue), "{phrase}");
        }
    }

    #[test]
    fn only_whole_words_and_the_longest_phrase_count() {
        assert!(
            Cues::of("Nevermind the backgrounder")
                .intersection(Cues::set(&[Cue::Negation, Cue::Background]))
                .is_empty()
        );
        assert_eq!(Cues::of("Letter-Spacing"), Cues::set(&[Cue::Tracking]));
        assert_eq!(Cues::of("borderRadius"), Cues::set(&[Cue::Radius]));
        assert!(Cues::of("border, radius").has(Cue::Border));
        assert!(Cues::of("Don’t").has(Cue::Negation));
        assert!(Cues::of("ページの背景色").has(Cue::Background));
        assert!(!Cues::of("角色").has(Cue::Colors) && !Cues::of("녹색").has(Cue::Colors));
    }

    #[test]
    fn length_counts_characters_and_not_bytes() {
        assert_eq!(
            ["Page background", "页面背景", "페이지 배경"].map(length_in_words),
            [2, 2, 3]
        );
    }
}
