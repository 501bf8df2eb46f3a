//! The parts of a CSS selector.

use crate::tokens::css;
use crate::tokens::state::State;

/// What one element must be: `button.primary[type="submit"]:hover`.
#[derive(Clone, Copy)]
pub(crate) struct Compound<'a>(pub &'a str);

/// The compounds of each selector in a list. The last of each is the element that is styled.
pub(crate) fn parse(list: &str) -> Vec<Vec<Compound<'_>>> {
    let compounds = |selector| {
        let words = css::split(selector, ' ').into_iter();
        let parts = words.flat_map(|word| css::split(word, '>'));
        let parts = parts.filter(|part| !["+", "~"].contains(part));
        parts.map(Compound).collect()
    };
    css::split(list, ',').into_iter().map(compounds).collect()
}

impl<'a> Compound<'a> {
    /// Without its pseudo-classes and attributes.
    fn head(self) -> &'a str {
        self.0.split([':', '[']).next().unwrap_or_default()
    }

    pub fn tag(self) -> &'a str {
        self.head().split(['.', '#']).next().unwrap_or_default()
    }

    /// Its classes and its id.
    pub fn names(self) -> impl Iterator<Item = &'a str> {
        self.head().split(['.', '#']).skip(1)
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let tests = self.0.split(":not(").next()?.split('[').skip(1);
        let mut values = tests.filter_map(|test| test.strip_prefix(name)?.strip_prefix('='));
        Some(values.next()?.split(']').next()?.trim_matches(['"', '\'']))
    }

    /// Whether it is for a state, as `:hover` and `.is-active` are, or for a pseudo-element.
    pub fn has_a_state(self) -> bool {
        let mut pseudos = self.0.split(':').skip(1);
        pseudos.any(|own| !own.starts_with("not(") && !own.starts_with("global"))
            || ["[aria-", "[disabled", "[data-state"]
                .iter()
                .any(|own| self.0.contains(own))
            || self.names().any(|name| {
                let last = name.rsplit('-').next().unwrap_or(name);
                State::parse(last).is_some() || ["error", "invalid", "open"].contains(&last)
            })
    }
}
