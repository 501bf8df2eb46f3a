//! Typed design tokens: what the compiler makes and everything else reads.

mod ban;
pub(crate) mod calc;
pub(crate) mod color;
pub(crate) mod css;
mod design;
pub(crate) mod dimension;
mod equality;
pub(crate) mod font;
pub(crate) mod gradient;
pub(crate) mod motion;
mod role;
pub(crate) mod shadow;
pub(crate) mod state;
mod style;
mod usage;
mod value;

pub(crate) use ban::{Ban, Banned, Effect, ElementKind};
pub(crate) use color::{Color, Rgba};
pub use design::Design;
pub(crate) use design::{Effects, Loss, Omission, Origin, Parent, PassedOver, Theme};
pub(crate) use dimension::{Dimension, Length};
pub(crate) use equality::is_same_value;
pub(crate) use font::FontStack;
pub(crate) use motion::Motion;
pub(crate) use role::{Pin, Role};
pub(crate) use shadow::Shadow;
pub(crate) use style::{Field, Property, Style};
pub(crate) use usage::{Mode, StatedPair, Usage};
pub(crate) use value::{Line, Value};

use compact_str::CompactString;

use crate::base::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Group {
    Colors,
    Typography,
    Rounded,
    Spacing,
    Shadows,
    Gradients,
    Borders,
    Motion,
    Breakpoints,
    Components,
}

impl Group {
    pub const ALL: [Self; 10] = [
        Self::Colors,
        Self::Typography,
        Self::Rounded,
        Self::Spacing,
        Self::Shadows,
        Self::Gradients,
        Self::Borders,
        Self::Motion,
        Self::Breakpoints,
        Self::Components,
    ];

    /// The group's key in the front matter.
    pub fn key(self) -> &'static str {
        match self {
            Self::Colors => "colors",
            Self::Typography => "typography",
            Self::Rounded => "rounded",
            Self::Spacing => "spacing",
            Self::Shadows => "shadows",
            Self::Gradients => "gradients",
            Self::Borders => "borders",
            Self::Motion => "motion",
            Self::Breakpoints => "breakpoints",
            Self::Components => "components",
        }
    }

    /// Whether the specification has this group, as opposed to it being an extension.
    pub fn is_in_spec(self) -> bool {
        matches!(
            self,
            Self::Colors | Self::Typography | Self::Rounded | Self::Spacing | Self::Components
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TokenId {
    pub group: Group,
    pub name: CompactString,
}

/// What every token has besides its value.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// The name in exports: nested keys joined by hyphens, made safe by [`css::identifier`].
    pub name: CompactString,
    /// The keys as they are written, such as `colors.brand.500`.
    pub path: String,
    pub key_span: Span,
    /// What the author says that it is for.
    pub note: Option<String>,
    /// It was read from prose, so its author is not held to the specification.
    pub is_inferred: bool,
    pub usage: Usage,
}

#[derive(Clone, Debug)]
pub(crate) struct Token<T> {
    pub definition: Definition,
    pub value: T,
    /// Where the value is written.
    pub span: Span,
    /// The token that the whole value refers to.
    pub alias: Option<TokenId>,
}

impl<T> Token<T> {
    pub fn name(&self) -> &str {
        &self.definition.name
    }
}

/// Every token of one theme, resolved, in source order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tokens {
    pub colors: Vec<Token<Color>>,
    pub typography: Vec<Token<Style>>,
    pub rounded: Vec<Token<Dimension>>,
    pub spacing: Vec<Token<Dimension>>,
    pub shadows: Vec<Token<Shadow>>,
    pub gradients: Vec<Token<String>>,
    /// Each is a whole border, or one part of one.
    pub borders: Vec<Token<Value>>,
    pub motion: Vec<Token<Motion>>,
    pub breakpoints: Vec<Token<Dimension>>,
    pub components: Vec<Token<Style>>,
    /// Declared, but without a usable value. That has its finding, so no rule calls them missing.
    pub broken: Vec<TokenId>,
    /// Set for a theme named `light` or `dark` in a design that has several.
    pub mode: Option<Mode>,
    /// Only the default theme has any.
    pub stated_pairs: Vec<StatedPair>,
    /// Of two for one role, the later counts.
    pub pins: Vec<Pin>,
}

/// A token of any group whose value is one piece of CSS, or one property of a style.
#[derive(Clone, Copy)]
pub(crate) struct Simple<'a> {
    pub definition: &'a Definition,
    pub css: &'a str,
    pub span: Span,
    pub alias: Option<&'a TokenId>,
}

impl Tokens {
    pub fn count(&self, group: Group) -> usize {
        match group {
            Group::Colors => self.colors.len(),
            Group::Typography => self.typography.len(),
            Group::Rounded => self.rounded.len(),
            Group::Spacing => self.spacing.len(),
            Group::Shadows => self.shadows.len(),
            Group::Gradients => self.gradients.len(),
            Group::Borders => self.borders.len(),
            Group::Motion => self.motion.len(),
            Group::Breakpoints => self.breakpoints.len(),
            Group::Components => self.components.len(),
        }
    }

    /// Calls `visit` with every span that a token has.
    pub fn visit_spans(&mut self, visit: &mut impl FnMut(&mut Span)) {
        fn each<T>(tokens: &mut [Token<T>], visit: &mut impl FnMut(&mut Span)) {
            for token in tokens {
                visit(&mut token.span);
                visit(&mut token.definition.key_span);
            }
        }
        each(&mut self.colors, visit);
        each(&mut self.shadows, visit);
        each(&mut self.motion, visit);
        each(&mut self.gradients, visit);
        each(&mut self.borders, visit);
        for lengths in [&mut self.rounded, &mut self.spacing, &mut self.breakpoints] {
            each(lengths, visit);
        }
        for styles in [&mut self.typography, &mut self.components] {
            each(styles, visit);
            let fields = styles.iter_mut().flat_map(|style| &mut style.value.fields);
            fields.for_each(|field| visit(&mut field.span));
        }
        for pair in &mut self.stated_pairs {
            visit(&mut pair.definition.key_span);
        }
    }

    /// The one of `tokens` that a role is pinned to.
    pub fn pinned<'a, T>(&self, role: Role, tokens: &'a [Token<T>]) -> Option<&'a Token<T>> {
        let pin = self.pins.iter().rfind(|pin| pin.role == role)?;
        tokens.iter().find(|token| token.name() == pin.token)
    }

    pub fn broken_in(&self, group: Group) -> impl Iterator<Item = &str> {
        self.broken
            .iter()
            .filter(move |id| id.group == group)
            .map(|id| id.name.as_str())
    }

    pub fn total(&self) -> usize {
        Group::ALL.into_iter().map(|group| self.count(group)).sum()
    }

    /// The tokens of a group of single values. Empty for typography and components.
    pub fn simple(&self, group: Group) -> Vec<Simple<'_>> {
        fn view<T>(tokens: &[Token<T>], css: fn(&T) -> &str) -> Vec<Simple<'_>> {
            let views = tokens.iter().map(|token| Simple {
                definition: &token.definition,
                css: css(&token.value),
                span: token.span,
                alias: token.alias.as_ref(),
            });
            views.collect()
        }
        match group {
            Group::Colors => view(&self.colors, |color| &color.css),
            Group::Rounded => view(&self.rounded, |dimension| &dimension.css),
            Group::Spacing => view(&self.spacing, |dimension| &dimension.css),
            Group::Breakpoints => view(&self.breakpoints, |dimension| &dimension.css),
            Group::Shadows => view(&self.shadows, |shadow| &shadow.css),
            Group::Gradients => view(&self.gradients, |css| css),
            Group::Borders => view(&self.borders, Value::css),
            Group::Motion => view(&self.motion, |motion| &motion.css),
            Group::Typography | Group::Components => Vec::new(),
        }
    }

    /// The tokens of a group of lengths. Empty for the others.
    pub fn scale(&self, group: Group) -> &[Token<Dimension>] {
        match group {
            Group::Rounded => &self.rounded,
            Group::Spacing => &self.spacing,
            Group::Breakpoints => &self.breakpoints,
            _ => &[],
        }
    }

    /// The tokens of a group of styles. Empty for the others.
    pub fn styles(&self, group: Group) -> &[Token<Style>] {
        match group {
            Group::Typography => &self.typography,
            Group::Components => &self.components,
            _ => &[],
        }
    }

    /// The CSS of every token and of every property, by its group, its name and its property.
    pub fn values(&self) -> impl Iterator<Item = ((Group, &str, Option<Property>), &str)> {
        Group::ALL.into_iter().flat_map(|group| {
            let simple = self.simple(group).into_iter();
            let simple = simple.map(move |own| ((group, &*own.definition.name, None), own.css));
            let fields = self.styles(group).iter().flat_map(move |token| {
                let fields = token.value.fields.iter();
                fields.map(move |own| ((group, token.name(), Some(own.property)), own.css()))
            });
            simple.chain(fields)
        })
    }

    pub fn definitions(&self, group: Group) -> impl Iterator<Item = &Definition> {
        let simple = self.simple(group).into_iter().map(|token| token.definition);
        simple.chain(self.styles(group).iter().map(|token| &token.definition))
    }
}
