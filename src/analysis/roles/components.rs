//! Components by what they are.

use crate::base::text::words;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::state::State;
use crate::tokens::{Property, Role, Style, Token, Tokens};

/// The component whose name has the first of `kinds` that any has, plainest name first.
/// States are passed over.
pub(crate) fn component<'a>(tokens: &'a Tokens, kinds: &[&[&str]]) -> Option<&'a Token<Style>> {
    kinds
        .iter()
        .find_map(|kind| plainest(tokens, kind, |_| true))
}

/// The navigation bar at the top of a page.
pub(crate) fn bar(tokens: &Tokens) -> Option<&Token<Style>> {
    const KINDS: &[&[&str]] = &[
        &["top", "nav"],
        &["nav", "bar"],
        &["primary", "nav"],
        &["global", "nav"],
        &["nav"],
        &["header"],
    ];
    component(tokens, KINDS)
}

/// The first hero that has a fill.
pub(crate) fn hero(tokens: &Tokens) -> Option<&Token<Style>> {
    tokens.components.iter().find(|token| {
        token.name().starts_with("hero")
            && !token.name().contains("cta")
            && token.value.color(Property::BackgroundColor).is_some()
    })
}

/// The button of the main action. A design with only lesser buttons has none.
pub(crate) fn primary_button(tokens: &Tokens) -> Option<&Token<Style>> {
    const KINDS: [&[&str]; 9] = [
        &["button", "primary"],
        &["btn", "primary"],
        &["button", "cta"],
        &["cta", "primary"],
        &["button", "filled"],
        &["button", "accent"],
        &["button"],
        &["btn"],
        &["cta"],
    ];
    const LESSER: Cues = Cues::set(&[
        Cue::Secondary,
        Cue::Ghost,
        Cue::Danger,
        Cue::Status,
        Cue::Link,
        Cue::Text,
        Cue::Part,
        Cue::Card,
    ]);
    let is_main = |name: &str| !Cues::of(name).meets(LESSER);
    let main = || {
        KINDS
            .iter()
            .find_map(|kind| plainest(tokens, kind, is_main))
    };
    tokens
        .pinned(Role::Button, &tokens.components)
        .or_else(main)
        .or_else(|| plainest(tokens, KINDS[0], |_| true))
}

fn plainest<'a>(
    tokens: &'a Tokens,
    kind: &[&str],
    is_wanted: impl Fn(&str) -> bool,
) -> Option<&'a Token<Style>> {
    // Splitting every name into words is slow, and few even have the letters.
    let has_letters = |name: &str| kind.iter().all(|part| name.contains(&part[1..]));
    let plain = tokens.components.iter().filter(|token| {
        has_letters(token.name()) && State::split(token.name()).is_none() && is_wanted(token.name())
    });
    let named = plain.map(|token| (words(token.name()), token));
    let matching = named.filter(|(words, _)| {
        kind.iter()
            .all(|part| words.iter().any(|word| word == part))
    });
    matching
        .min_by_key(|(words, _)| words.len())
        .map(|(_, token)| token)
}
