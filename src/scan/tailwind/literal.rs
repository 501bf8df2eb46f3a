//! The value of a config, as far as it can be known without running it.

use std::cell::Cell;
use std::path::{Path, PathBuf};

use foldhash::HashMap;
use oxc_ast::ast::{
    ArrayExpressionElement, BindingPattern, CallExpression, Declaration, Expression,
    ImportDeclarationSpecifier, ObjectExpression, ObjectPropertyKind, Program, Statement,
    VariableDeclaration,
};
use oxc_span::GetSpan;

use crate::base::limits;
use crate::base::span::{Span, Text};
use crate::project::files::Source;
use crate::scan::Unparsable;
use crate::scan::part::Part;
use crate::scan::script::{self, Dialect};

/// The key of members that cannot be listed.
pub(super) const ANY: &str = "…";
/// Constants that repeat one another grow exponentially, and no real theme has this many values.
const MOST_STEPS: usize = 100_000;
/// Opening a file costs this many steps, which also ends a cycle of imports.
const STEPS_PER_FILE: usize = 1_000;
const EXTENSIONS: [&str; 7] = ["", ".ts", ".js", ".mjs", ".cjs", ".json", "/index.ts"];

#[derive(Clone)]
pub(super) enum Literal {
    /// Without a span, it is from another file.
    Text(String, Option<Span>),
    List(Vec<Literal>),
    Object(Vec<(String, Literal)>),
    /// A package, and the members taken from it.
    Package(String, Vec<String>),
    Function,
    Computed,
}

impl Literal {
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Object(members) = self else {
            return None;
        };
        members
            .iter()
            .rfind(|(own, _)| own == key)
            .map(|(_, value)| value)
    }

    fn member(self, key: &str) -> Self {
        match self {
            Self::Package(name, mut members) => {
                members.push(key.to_owned());
                Self::Package(name, members)
            }
            other => other.get(key).cloned().unwrap_or(Self::Computed),
        }
    }
}

enum Binding<'e, 'a> {
    Value(&'e Expression<'a>),
    Module(&'e str),
}

/// One file's constants and imports.
pub(super) struct Module<'e, 'a> {
    source: Part<'e>,
    /// Where its imports are, if they may be read.
    folder: Option<&'e Path>,
    is_imported: bool,
    /// Each with the member that it takes.
    bindings: HashMap<&'e str, (Binding<'e, 'a>, Option<String>)>,
    steps: &'e Cell<usize>,
}

/// What the file at `path` exports: its default, with its named exports among the members.
pub(super) fn exports(
    source: Part<'_>,
    path: &Path,
    steps: &Cell<usize>,
) -> Result<Literal, Unparsable> {
    let is_imported = steps.get() > 0;
    if path
        .extension()
        .is_some_and(|extension| extension == "json")
    {
        return script::with_expression(source, |value| {
            Module {
                is_imported,
                ..Module::new(source, None, steps)
            }
            .evaluate(value, 0)
        });
    }
    script::with_program(source, Dialect::TypeScript, |program| {
        Module {
            is_imported,
            ..Module::new(source, path.parent(), steps)
        }
        .exports(program)
    })
}

impl<'e, 'a> Module<'e, 'a> {
    pub fn new(source: Part<'e>, folder: Option<&'e Path>, steps: &'e Cell<usize>) -> Self {
        Self {
            source,
            folder,
            is_imported: false,
            bindings: HashMap::default(),
            steps,
        }
    }

    fn part(&self, node: &impl GetSpan) -> Part<'e> {
        self.source
            .at(node.span().start as usize..node.span().end as usize)
    }

    fn exports(mut self, program: &'e Program<'a>) -> Literal {
        let (mut default, mut named) = (None, Vec::new());
        for statement in &program.body {
            match statement {
                Statement::VariableDeclaration(constants) => drop(self.bind(constants)),
                Statement::ExportDeclaration(export)
                    if let Declaration::VariableDeclaration(constants) = &export.declaration =>
                {
                    named.extend(self.bind(constants));
                }
                Statement::ExportDefaultDeclaration(export) => {
                    default = export.declaration.as_expression()
                }
                Statement::ExpressionStatement(statement)
                    if let Expression::AssignmentExpression(assignment) = &statement.expression
                        && self.part(&assignment.left).text == "module.exports" =>
                {
                    default = Some(&assignment.right);
                }
                Statement::ImportDeclaration(import) => {
                    for specifier in import.specifiers.iter().flatten() {
                        let member = match specifier {
                            ImportDeclarationSpecifier::ImportSpecifier(one) => {
                                Some(one.imported.name().to_string())
                            }
                            _ => None,
                        };
                        let module = Binding::Module(import.source.value.as_str());
                        self.bindings
                            .insert(specifier.local().name.as_str(), (module, member));
                    }
                }
                _ => {}
            }
        }

        let named = named
            .into_iter()
            .map(|name| (name.to_owned(), self.lookup(name, 0)));
        match default.map(|value| self.evaluate(value, 0)) {
            Some(Literal::Object(members)) if self.is_imported => {
                Literal::Object(named.chain(members).collect())
            }
            Some(default) => default,
            None => Literal::Object(named.collect()),
        }
    }

    /// Remembers constants, and gives the names of the plain ones.
    fn bind(&mut self, constants: &'e VariableDeclaration<'a>) -> Vec<&'e str> {
        let mut names = Vec::new();
        for constant in &constants.declarations {
            let Some(value) = &constant.init else {
                continue;
            };
            match &constant.id {
                BindingPattern::BindingIdentifier(id) => {
                    names.push(id.name.as_str());
                    self.bindings
                        .insert(id.name.as_str(), (Binding::Value(value), None));
                }
                BindingPattern::ObjectPattern(pattern) => {
                    for member in &pattern.properties {
                        let key = member.key.static_name().map(String::from);
                        self.bindings
                            .insert(self.part(&member.value).text, (Binding::Value(value), key));
                    }
                }
                _ => {}
            }
        }
        names
    }

    fn lookup(&self, name: &str, depth: usize) -> Literal {
        let Some((binding, member)) = self.bindings.get(name) else {
            return Literal::Computed;
        };
        let whole = match binding {
            Binding::Value(value) => self.evaluate(value, depth + 1),
            Binding::Module(path) => self.import(path),
        };
        match member {
            Some(key) => whole.member(key),
            None => whole,
        }
    }

    fn import(&self, path: &str) -> Literal {
        self.steps.set(self.steps.get() + STEPS_PER_FILE);
        let candidates = EXTENSIONS
            .iter()
            .map(|extension| PathBuf::from(format!("{path}{extension}")));
        let file = self
            .folder
            .filter(|_| path.starts_with('.'))
            .and_then(|folder| {
                candidates
                    .map(|name| folder.join(name))
                    .find(|file| file.is_file())
            });
        let read = file.and_then(|file| {
            let text = Text::new(Source::read(&file).ok()?.text);
            exports(Part::whole(&text), &file, self.steps).ok()
        });
        read.unwrap_or_else(|| Literal::Package(path.to_owned(), Vec::new()))
    }

    pub fn evaluate(&self, value: &Expression<'_>, depth: usize) -> Literal {
        self.steps.set(self.steps.get() + 1);
        if depth > limits::NESTING || self.steps.get() > MOST_STEPS {
            return Literal::Computed;
        }

        let text = |text: &str, part: Part<'_>| {
            Literal::Text(text.to_owned(), (!self.is_imported).then_some(part.span))
        };
        let unquoted = |part: Part<'e>| part.at(1..part.text.len() - 1);
        let value = value.get_inner_expression();
        match value {
            Expression::StringLiteral(string) => text(&string.value, unquoted(self.part(value))),
            Expression::TemplateLiteral(template) if template.expressions.is_empty() => {
                text(&template.quasis[0].value.raw, unquoted(self.part(value)))
            }
            Expression::NumericLiteral(_) | Expression::UnaryExpression(_) => {
                text(self.part(value).text, self.part(value))
            }
            Expression::Identifier(name) => self.lookup(&name.name, depth),
            Expression::StaticMemberExpression(member) => self
                .evaluate(&member.object, depth + 1)
                .member(&member.property.name),
            Expression::ComputedMemberExpression(member) => {
                match self.evaluate(&member.expression, depth + 1) {
                    Literal::Text(key, _) => self.evaluate(&member.object, depth + 1).member(&key),
                    _ => Literal::Computed,
                }
            }
            Expression::ArrayExpression(array) => {
                let items = array.elements.iter().flat_map(|item| match item {
                    ArrayExpressionElement::SpreadElement(spread) => {
                        match self.evaluate(&spread.argument, depth + 1) {
                            Literal::List(items) => items,
                            other => vec![other],
                        }
                    }
                    item => Vec::from_iter(
                        item.as_expression()
                            .map(|item| self.evaluate(item, depth + 1)),
                    ),
                });
                Literal::List(items.collect())
            }
            Expression::ObjectExpression(object) => self.object(object, depth + 1),
            Expression::CallExpression(call) => self.call(call, depth + 1),
            Expression::ArrowFunctionExpression(function) => match function
                .body
                .as_expression()
                .map(|body| self.evaluate(body, depth + 1))
            {
                Some(object @ Literal::Object(_)) => object,
                _ => Literal::Function,
            },
            Expression::FunctionExpression(_) => Literal::Function,
            _ => Literal::Computed,
        }
    }

    fn object(&self, object: &ObjectExpression<'_>, depth: usize) -> Literal {
        let mut members = indexmap::IndexMap::new();
        let mut unlisted = Vec::new();
        for member in &object.properties {
            match member {
                ObjectPropertyKind::ObjectProperty(member) => match member.key.static_name() {
                    Some(key) => {
                        drop(members.insert(key.into_owned(), self.evaluate(&member.value, depth)))
                    }
                    None => unlisted.push((ANY.to_owned(), Literal::Computed)),
                },
                ObjectPropertyKind::SpreadProperty(spread) => {
                    match self.evaluate(&spread.argument, depth) {
                        Literal::Object(inner) => members.extend(inner),
                        other => unlisted.push((ANY.to_owned(), other)),
                    }
                }
            }
        }
        Literal::Object(unlisted.into_iter().chain(members).collect())
    }

    /// A call of a package's function counts as that package. A config inside one is still read.
    fn call(&self, call: &CallExpression<'_>, depth: usize) -> Literal {
        let first = call
            .arguments
            .first()
            .and_then(|argument| argument.as_expression());
        let argument = first.map(|argument| self.evaluate(argument, depth));
        match (self.part(&call.callee).text, argument) {
            ("require", Some(Literal::Text(path, _))) => self.import(&path),
            ("defineConfig" | "Object.freeze", Some(config)) => config,
            (_, Some(Literal::Object(mut config)))
                if config.iter().any(|(key, _)| key == "theme") =>
            {
                config.push((ANY.to_owned(), Literal::Computed));
                Literal::Object(config)
            }
            _ => match self.evaluate(&call.callee, depth) {
                package @ Literal::Package(..) => package,
                _ => Literal::Computed,
            },
        }
    }
}
