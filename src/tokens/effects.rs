//! The shadows and gradients of the prose, which are no tokens.

use super::{Group, Tokens};

/// A shadow or a gradient that the prose states.
#[derive(Clone, Debug)]
pub(crate) struct Effect {
    pub name: String,
    pub css: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Effects {
    /// Empty when the design has shadow tokens.
    pub shadows: Vec<Effect>,
    /// Empty when the design has gradient tokens.
    pub gradients: Vec<Effect>,
}

impl Effects {
    /// Each name and CSS of the shadows or the gradients: a theme's own, or else those of the prose.
    pub fn with<'a>(&'a self, tokens: &'a Tokens, group: Group) -> Vec<(&'a str, &'a str)> {
        let stated = if group == Group::Shadows {
            &self.shadows
        } else {
            &self.gradients
        };
        let own = tokens
            .simple(group)
            .into_iter()
            .map(|token| (&*token.definition.name, token.css));
        own.chain(stated.iter().map(|effect| (&*effect.name, &*effect.css)))
            .collect()
    }
}
