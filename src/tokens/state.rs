//! Interaction states, which components carry in their names: `button-hover`.

/// In the order in which they outrank each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum State {
    Selected,
    Hover,
    Focus,
    Active,
    Disabled,
}

impl State {
    pub fn parse(word: &str) -> Option<Self> {
        const WORDS: [(&str, State); 9] = [
            ("hover", State::Hover),
            ("hovered", State::Hover),
            ("focus", State::Focus),
            ("focused", State::Focus),
            ("active", State::Active),
            ("pressed", State::Active),
            ("press", State::Active),
            ("disabled", State::Disabled),
            ("selected", State::Selected),
        ];
        WORDS
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(word))
            .map(|&(_, state)| state)
    }

    /// The base component's name and the state, for `button-hover` or `buttonHover`.
    pub fn split(name: &str) -> Option<(&str, Self)> {
        let at = name.rfind(|c: char| c == '-' || c == '_' || c.is_ascii_uppercase())?;
        let state = Self::parse(name[at..].trim_start_matches(['-', '_']))?;
        (at > 0).then_some((&name[..at], state))
    }
}
