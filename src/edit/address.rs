//! What a path such as `colors.primary` or `typography.body.fontSize` names.

use std::fmt;

use crate::analysis::symbols::Symbols;
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::base::text::nearest;
use crate::compile::{synonyms, token_name};
use crate::tokens::{Design, Field, Group, Property, Simple, TokenId, Tokens};

/// A token of one value, or one property of a style.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Address {
    pub id: TokenId,
    pub property: Option<Property>,
}

impl Address {
    pub fn new(group: Group, name: &str, property: Option<Property>) -> Self {
        let name = name.into();
        Self {
            id: TokenId { group, name },
            property,
        }
    }

    pub fn color(name: &str) -> Self {
        Self::new(Group::Colors, name, None)
    }

    pub fn of_component(name: &str, property: Property) -> Self {
        Self::new(Group::Components, name, Some(property))
    }

    /// A style without a property is an address too, and holds nothing.
    pub fn parse(design: &Design, path: &str, may_be_new: bool) -> Result<Self> {
        let path = path.trim_matches(['{', '}']);
        let split = path.rsplit_once('.').and_then(|(owner, key)| {
            let group = spelt(owner)?.group;
            let is_a_style = matches!(group, Group::Typography | Group::Components);
            Some((
                owner,
                synonyms::property(key, group).filter(|_| is_a_style)?,
            ))
        });
        let (owner, property) = split.map_or((path, None), |(owner, own)| (owner, Some(own)));
        let id = token(design, owner)
            .or_else(|error| spelt(owner).filter(|_| may_be_new).ok_or(error))?;
        Ok(Self { id, property })
    }

    pub fn held<'a>(&self, tokens: &'a Tokens) -> Option<Simple<'a>> {
        let TokenId { group, name } = &self.id;
        let Some(property) = self.property else {
            let mut all = tokens.simple(*group).into_iter();
            return all.find(|own| own.definition.name == *name);
        };
        let style = tokens
            .styles(*group)
            .iter()
            .find(|own| own.name() == name)?;
        // A component holds its type style as that style's fields.
        let is_of_a_style = |own: &&Field| {
            own.alias
                .as_ref()
                .is_some_and(|id| id.group == Group::Typography)
        };
        let field = match property {
            Property::Typography => style.value.fields.iter().find(is_of_a_style)?,
            _ => style.value.field(property)?,
        };
        Some(Simple {
            definition: &style.definition,
            css: field.css(),
            span: field.span,
            alias: field.alias.as_ref(),
        })
    }

    /// Whether a style has this property from a type style that it refers to.
    pub fn is_borrowed(&self, tokens: &Tokens) -> bool {
        let alias = self.held(tokens).and_then(|held| held.alias);
        alias.is_some_and(|id| id.group == Group::Typography)
    }

    /// The keys below the group's, as the design nests them.
    pub fn keys(&self, design: &Design) -> Vec<String> {
        let name = &self.id.name;
        let path = Symbols::of(design).definition(&self.id);
        let nested = path.and_then(|own| Some(own.path.split_once('.')?.1));
        let is_a_fraction = |path: &str| {
            let mut keys = path.split('.').rev().skip(1);
            keys.any(|key| key.ends_with(|c: char| c.is_ascii_digit()))
        };
        let keys = match nested.filter(|path| token_name(path) == *name) {
            Some(path) if is_a_fraction(path) => vec![path],
            Some(path) => path.split('.').collect(),
            None => vec![&**name],
        };
        let keys = keys.into_iter().chain(self.property.map(Property::key));
        keys.map(str::to_owned).collect()
    }
}

impl fmt::Display for Address {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.{}", self.id.group.key(), self.id.name)?;
        self.property
            .map_or(Ok(()), |own| write!(formatter, ".{}", own.key()))
    }
}

fn spelt(path: &str) -> Option<TokenId> {
    let (key, name) = path.split_once('.').filter(|(_, name)| !name.is_empty())?;
    Some(TokenId {
        group: synonyms::group(key)?,
        name: token_name(name),
    })
}

/// The token at `path`, by its keys or by its name in exports.
pub(crate) fn token(design: &Design, path: &str) -> Result<TokenId> {
    let symbols = Symbols::of(design);
    let path = path.trim_matches(['{', '}']);
    // A token with a bad value can be given a good one.
    let exists =
        |id: &TokenId| symbols.definition(id).is_some() || design.tokens().broken.contains(id);
    let found = spelt(path).filter(exists);
    found
        .or_else(|| symbols.with_path(path).cloned())
        .ok_or_else(|| {
            let paths = symbols.all.iter().map(|(_, own)| own.path.as_str());
            let help = match nearest(path, paths) {
                Some(meant) => format!("did you mean {}?", code(meant)),
                None => "`designmd explain` lists the tokens, and `set --add` adds one".to_owned(),
            };
            Error::new(format!("{} is no token of the design; {help}", code(path)))
        })
}
