//! What a rule knows: a file, what it can use, and what it should.

use std::cell::OnceCell;

use foldhash::HashSet;

use super::policy::DesignPolicy;
use super::rules::{self, Standing};
use super::styles::{self, Block};
use super::token_match::{self, TokenMatch, is_plainly_local};
use super::values::{self, Source, Value};
use crate::base::span::Span;
use crate::lint::Settings;
use crate::scan::classes::Class;
use crate::scan::files::File;
use crate::scan::theme::Theme;
use crate::scan::{Declaration, Renderer, Syntax};
use crate::tokens::Mode;

pub(super) struct Context<'a> {
    pub file: &'a File,
    pub theme: Theme<'a>,
    pub policy: &'a DesignPolicy<'a>,
    pub settings: &'a Settings,
    pub values: Vec<(Value<'a>, Standing)>,
    blocks: Vec<Block<'a>>,
    parameters: OnceCell<HashSet<&'a str>>,
}

impl<'a> Context<'a> {
    pub fn new(
        file: &'a File,
        theme: Theme<'a>,
        policy: &'a DesignPolicy<'a>,
        settings: &'a Settings,
    ) -> Self {
        let mut context = Self {
            file,
            theme,
            policy,
            settings,
            values: Vec::new(),
            blocks: styles::blocks(file),
            parameters: OnceCell::new(),
        };
        let judged = values::of(file, &context.theme).into_iter().map(|value| {
            let standing = rules::standing(&value, &context);
            (value, standing)
        });
        context.values = judged.collect();
        context
    }

    /// The token that a variable stands for.
    pub fn token_match(&self, declaration: &Declaration) -> Option<TokenMatch<'a>> {
        let found = self.policy.matcher.of(declaration, &self.theme)?;
        let parameters = || {
            self.parameters
                .get_or_init(|| token_match::parameters(self.file))
        };
        (!is_plainly_local(declaration) || !parameters().contains(&*declaration.name))
            .then_some(found)
    }

    pub fn values(&self, wanted: Standing) -> impl Iterator<Item = &Value<'a>> {
        let all = self.values.iter();
        all.filter_map(move |(value, standing)| (*standing == wanted).then_some(value))
    }

    /// The values that are off the design. `token-drift` speaks for a variable that is named after
    /// a token, and for its uses.
    pub fn strays(&self) -> impl Iterator<Item = &Value<'a>> {
        self.values(Standing::Off).filter(|value| {
            let definition = value.declaration().or_else(|| self.definition_of(value));
            definition.is_none_or(|own| self.token_match(own).is_none())
        })
    }

    /// The entry of the project's theme, or the variable, that a name takes its value from.
    pub fn definition_of(&self, value: &Value<'_>) -> Option<&'a Declaration> {
        let (theme, name) = (&self.theme, value.span.slice(&self.file.text));
        match value.source {
            Source::Literal(..) | Source::Stock(..) => None,
            _ if name.starts_with(['-', '$', '@']) => theme.variable(name, value.theme),
            _ => theme.declaration_of(
                &theme
                    .entry(theme.utility(self.class_at(value.span)?)?)?
                    .variable,
            ),
        }
    }

    pub fn blocks(&self) -> &[Block<'a>] {
        &self.blocks
    }

    /// The class that has `span`.
    pub fn class_at(&self, span: Span) -> Option<Class<'a>> {
        let (class, _) = self.file.scan.class_at(span.start)?;
        Some(Class::parse(class.slice(&self.file.text)))
    }

    pub fn variants_at(&self, span: Span) -> &'a str {
        self.class_at(span).map_or("", |class| class.variants)
    }

    /// The code's themes that the design has too, since starter kits come with both.
    pub fn modes(&self) -> &'static [Option<&'static str>] {
        let modes = &self.policy.modes;
        let has = |name| self.theme.has_theme(name);
        match (modes.contains(&Mode::Light), modes.contains(&Mode::Dark)) {
            (true, true) if has("light") && !has("dark") => &[None, Some("light")],
            (true, true) => &[None, Some("dark")],
            (false, true) => &[Some("dark")],
            _ => &[None],
        }
    }

    /// The first of them.
    pub fn mode(&self) -> Option<&'static str> {
        self.modes()[0]
    }

    /// Whether a value is for a mail, a printout or another document, which has none of the app's styles.
    pub fn is_for_a_document(&self, value: &Value<'_>) -> bool {
        value
            .declaration()
            .is_some_and(|own| own.scope.syntax == Syntax::Embedded)
            || self.file.scan.renderer == Some(Renderer::Document)
    }
}
