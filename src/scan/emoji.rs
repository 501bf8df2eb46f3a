//! The emoji in a text.

use unicode_properties::{EmojiStatus, UnicodeEmoji};

use super::part::Part;
use crate::base::span::Span;

/// It asks for the picture of a character that is otherwise text, as after `❤`.
const AS_A_PICTURE: char = '\u{fe0f}';
const JOINER: char = '\u{200d}';

/// Each run of them. A sign such as `©`, `→` or `✓` is text.
pub(super) fn find(text: Part<'_>) -> Vec<Span> {
    let mut runs: Vec<Span> = Vec::new();
    if text.text.is_ascii() {
        return runs;
    }
    for (at, character) in text.text.char_indices() {
        let end = at + character.len_utf8();
        let own = text.at(at..end).span;
        let is_one = is_a_picture(character)
            || character.is_emoji_char() && text.text[end..].starts_with(AS_A_PICTURE);
        match runs.last_mut().filter(|run| run.end == own.start) {
            Some(run) if is_one || [AS_A_PICTURE, JOINER].contains(&character) => {
                *run = run.to(own)
            }
            None if is_one => runs.push(own),
            _ => {}
        }
    }
    runs
}

fn is_a_picture(character: char) -> bool {
    matches!(
        character.emoji_status(),
        EmojiStatus::EmojiPresentation
            | EmojiStatus::EmojiPresentationAndModifierBase
            | EmojiStatus::EmojiPresentationAndEmojiComponent
            | EmojiStatus::EmojiPresentationAndModifierAndEmojiComponent
    )
}
