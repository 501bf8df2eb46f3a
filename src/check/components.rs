//! A design's buttons, inputs, cards and badges, and those that an element of the code stands for.

use super::kinds::Identity;
use crate::analysis::components::Components;
use crate::analysis::controls::Control;
use crate::analysis::roles::primary_button;
use crate::tokens::state::State;
use crate::tokens::{Design, Dimension, ElementKind, Field, Property, Rgba, Style, Token};

const CONTROLS: [(ElementKind, Control); 3] = [
    (ElementKind::Button, Control::Button),
    (ElementKind::Input, Control::Input),
    (ElementKind::Card, Control::Card),
];

/// One component at rest.
pub(crate) struct Member<'a> {
    pub token: &'a Token<Style>,
    identity: Identity,
    is_the_default: bool,
    /// In every theme.
    pub fills: Vec<Rgba>,
}

pub(crate) struct Families<'a> {
    radii: Vec<(ElementKind, &'a Dimension)>,
    members: Vec<Member<'a>>,
    components: Components<'a>,
}

impl<'a> Families<'a> {
    pub fn new(design: &'a Design) -> Self {
        let tokens = design.tokens();
        let primary = primary_button(tokens).map(Token::name);
        let member = |token: &'a Token<Style>| {
            let identity = Identity::of_component(token.name())
                .filter(|_| State::split(token.name()).is_none())?;
            let in_themes = design
                .themes
                .iter()
                .flat_map(|theme| &theme.tokens.components);
            let own = in_themes.filter(|own| own.name() == token.name());
            Some(Member {
                token,
                is_the_default: match identity.kind {
                    ElementKind::Button => primary == Some(token.name()),
                    _ => identity.qualifiers.is_empty(),
                },
                identity,
                fills: own
                    .filter_map(|own| own.value.color(Property::BackgroundColor))
                    .collect(),
            })
        };
        Self {
            radii: CONTROLS
                .iter()
                .filter_map(|&(kind, control)| Some((kind, control.stated_radius(tokens)?)))
                .collect(),
            members: tokens.components.iter().filter_map(member).collect(),
            components: Components::new(tokens),
        }
    }

    /// Whether the design says nothing of any kind.
    pub fn is_empty(&self) -> bool {
        self.members.is_empty() && self.radii.is_empty()
    }

    pub fn of_kind(&self, kind: ElementKind) -> impl Iterator<Item = &Member<'a>> {
        self.members
            .iter()
            .filter(move |own| own.identity.kind == kind)
    }

    /// Those of the kind's usual variants, or all where it has none such.
    pub fn usual(&self, kind: ElementKind) -> Vec<&Member<'a>> {
        let is_usual = |own: &&Member<'_>| own.is_the_default || own.identity.is_usual();
        let usual: Vec<_> = self.of_kind(kind).filter(is_usual).collect();
        if usual.is_empty() {
            self.of_kind(kind).collect()
        } else {
            usual
        }
    }

    /// The one with this very name. A name without qualifiers is the default's.
    pub fn named(&self, identity: &Identity) -> Option<&Member<'a>> {
        let mut all = self.of_kind(identity.kind).filter(|_| !identity.is_bare);
        all.find(|own| match identity.qualifiers.is_empty() {
            true => own.is_the_default,
            false => own.identity.qualifiers == identity.qualifiers,
        })
    }

    /// A member's own, or that of its base.
    pub fn field(&self, member: &Member<'a>, property: Property) -> Option<&'a Field> {
        self.components
            .owner(member.token, property)?
            .field(property)
    }

    /// The radius of a token whose name or description gives it to a kind.
    pub fn described_radius(&self, kind: ElementKind) -> Option<&'a Dimension> {
        Some(self.radii.iter().find(|(own, _)| *own == kind)?.1)
    }
}
