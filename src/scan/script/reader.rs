//! The walk over a script, which hands each construct to the reader for its kind.

use std::sync::Arc;

use compact_str::CompactString;
use oxc_ast::ast::{
    Argument, ArrayExpression, AssignmentExpression, AssignmentPattern, BinaryExpression,
    CallExpression, Expression, ImportDeclaration, ImportDeclarationSpecifier, JSXElement,
    ObjectExpression, ObjectPropertyKind, Statement, StringLiteral, TSType,
    TaggedTemplateExpression, TemplateLiteral, VariableDeclarator,
};
use oxc_ast_visit::{Visit, walk};
use oxc_span::GetSpan;

use super::classes::{is_class_helper, names_classes};
use crate::base::span::Span;
use crate::base::text::words;
use crate::scan::part::Part;
use crate::scan::{
    Canvas, Declaration, Scan, Scope, Syntax, artwork, detached, stylesheet, tailwind,
};

const CSS_TAGS: [&str; 5] = [
    "css",
    "styled",
    "keyframes",
    "createGlobalStyle",
    "injectGlobal",
];

pub(super) struct Reader<'s> {
    pub source: Part<'s>,
    pub scan: &'s mut Scan,
    /// The variables, keys and attributes around the walk, the innermost last.
    pub names: Vec<CompactString>,
    /// Inside a `style`, the syntax of its objects.
    pub in_style: Option<Syntax>,
    /// The JSX comment straight before the element that comes next.
    pub comment: &'s str,
    /// The functions of `next/font/google`, each with its family.
    font_loaders: Vec<(CompactString, String)>,
}

impl<'s> Reader<'s> {
    pub fn new(source: Part<'s>, scan: &'s mut Scan) -> Self {
        Self {
            source,
            scan,
            names: Vec::new(),
            in_style: None,
            comment: "",
            font_loaders: Vec::new(),
        }
    }

    pub fn part(&self, node: &impl GetSpan) -> Part<'s> {
        let span = node.span();
        self.source.at(span.start as usize..span.end as usize)
    }

    pub fn named(&mut self, name: &str, read: impl FnOnce(&mut Self)) {
        let first = self.scan.declarations.len();
        self.names.push(name.into());
        read(self);
        self.names.pop();
        if artwork::names_a_logo(name) || artwork::names_data(name) {
            let spans = self.scan.declarations[first..].iter().map(|each| each.span);
            if let Some(region) = spans.reduce(Span::to) {
                self.scan.artwork.add(region);
            }
        }
    }

    /// Reads what is assigned to a variable, a key or a member of this name.
    pub fn assigned(&mut self, name: &str, value: &Expression<'_>) {
        self.named(name, |reader| {
            let outer = reader.in_style;
            if ["style", "styles", "Style", "Styles"]
                .iter()
                .any(|end| name.ends_with(end))
            {
                reader.in_style = outer.or(Some(Syntax::Data));
            }
            if names_classes(name) {
                reader.element([value]);
            } else {
                reader.visit_expression(value);
            }
            reader.in_style = outer;
        });
    }

    /// Notes a variable or a function that is named as a picture, a miniature, or colors to choose from.
    fn note_definition(&mut self, name: &str, definition: Part<'_>) {
        if artwork::names_a_drawing(name) || artwork::names_a_choice(name) {
            self.scan.artwork.add(definition.span);
        } else if artwork::names_a_miniature(name) {
            self.scan.ornaments.add(definition.span);
        }
    }

    /// The first line of the comment straight above a function.
    fn summary_above(&self, function: Part<'_>) -> &'s str {
        let before = &self.source.text[..function.span.start - self.source.span.start];
        let lines = before.trim_end().lines().rev().map(str::trim);
        let comment = lines.take_while(|line| line.starts_with(['/', '*']));
        comment
            .filter(|line| line.contains(char::is_alphabetic))
            .last()
            .unwrap_or_default()
    }

    /// `Karla({ variable: "--font-karla" })` loads that font, and names it.
    fn font(&mut self, family: String, call: &CallExpression<'_>) {
        let options = call
            .arguments
            .first()
            .map(|options| self.part(options).text);
        let mut quoted = options.unwrap_or_default().split(['"', '\'', '`']);
        let (name, scope) = match quoted.find(|text| text.starts_with("--")) {
            Some(variable) => (variable, Arc::default()),
            None => (
                "font-family",
                Scope::local(Syntax::Data, self.part(call).span.start),
            ),
        };
        self.scan.declarations.push(Declaration {
            value: family,
            ..Declaration::new(name, self.part(&call.callee), &scope)
        });
    }
}

impl<'a> Visit<'a> for Reader<'_> {
    fn visit_string_literal(&mut self, string: &StringLiteral<'a>) {
        self.loose(self.quoted(string));
    }

    fn visit_template_literal(&mut self, template: &TemplateLiteral<'a>) {
        let (part, text) = self.template(template);
        self.loose(part.with_text(&text));
        self.visit_expressions(&template.expressions);
    }

    fn visit_tagged_template_expression(&mut self, tagged: &TaggedTemplateExpression<'a>) {
        let tag = self.part(&tagged.tag).text;
        let first_word = tag
            .split(|c: char| !c.is_alphanumeric())
            .next()
            .unwrap_or_default();
        if CSS_TAGS.contains(&first_word) {
            let (part, text) = self.template(&tagged.quasi);
            stylesheet::read_inline(part.with_text(&text), Syntax::Css, self.scan);
            self.named("color", |reader| {
                reader.visit_expressions(&tagged.quasi.expressions)
            });
        } else if first_word == "tw" {
            let mut lists = Vec::new();
            self.template_classes(&tagged.quasi, false, &mut lists);
            self.add_element(lists);
        } else {
            walk::walk_tagged_template_expression(self, tagged);
        }
    }

    fn visit_object_expression(&mut self, object: &ObjectExpression<'a>) {
        let first = self.scan.declarations.len();
        self.object(object);
        // A theme has several shades of each hue, and a table of categories one or two.
        let declared = &self.scan.declarations[first..];
        let is_a_record = |member: &ObjectPropertyKind<'_>| {
            let value = member.as_property().map(|property| &property.value);
            matches!(value, Some(Expression::ObjectExpression(_)))
        };
        let is_a_table = || {
            let members = object
                .properties
                .iter()
                .filter_map(|member| member.as_property());
            let keys: Vec<_> = members
                .filter_map(|member| member.key.static_name())
                .collect();
            object.properties.iter().all(is_a_record) || artwork::are_color_names(&keys)
        };
        if declared.len() <= 2 * object.properties.len()
            && artwork::are_categories(declared)
            && is_a_table()
        {
            self.scan.artwork.add(self.part(object).span);
        }
    }

    fn visit_array_expression(&mut self, array: &ArrayExpression<'a>) {
        let first = self.scan.declarations.len();
        walk::walk_array_expression(self, array);
        let is_chosen_from = self
            .names
            .last()
            .is_some_and(|name| artwork::names_a_choice(name));
        if is_chosen_from || artwork::are_categories(&self.scan.declarations[first..]) {
            self.scan.artwork.add(self.part(array).span);
        }
    }

    fn visit_jsx_element(&mut self, element: &JSXElement<'a>) {
        self.jsx(element);
    }

    fn visit_call_expression(&mut self, call: &CallExpression<'a>) {
        let callee = self.part(&call.callee).text;
        let mut arguments = call
            .arguments
            .iter()
            .filter_map(|each| each.as_expression());
        if is_class_helper(callee) {
            return self.element(arguments);
        }
        if let Some((_, family)) = self.font_loaders.iter().find(|(name, _)| name == callee) {
            return self.font(family.clone(), call);
        }
        if callee.ends_with(".setProperty")
            && let (Some(Expression::StringLiteral(name)), Some(value)) =
                (arguments.next(), arguments.next())
        {
            let scope = Scope::local(Syntax::Data, self.part(call).span.start);
            return self.property(&name.value, value, &scope);
        }
        walk::walk_call_expression(self, call);
        // A color that is state is the start of a user's own pick.
        if callee == "useState"
            && call
                .arguments
                .iter()
                .all(|each| matches!(each, Argument::StringLiteral(_)))
        {
            self.scan.artwork.add(self.part(call).span);
        }
    }

    fn visit_variable_declarator(&mut self, declarator: &VariableDeclarator<'a>) {
        match (declarator.id.get_identifier_name(), &declarator.init) {
            (Some(name), Some(value)) => {
                self.assigned(&name, value);
                self.note_definition(&name, self.part(value));
            }
            _ => walk::walk_variable_declarator(self, declarator),
        }
    }

    fn visit_assignment_pattern(&mut self, pattern: &AssignmentPattern<'a>) {
        self.assigned(self.part(&pattern.left).text, &pattern.right);
    }

    fn visit_assignment_expression(&mut self, assignment: &AssignmentExpression<'a>) {
        let target = self.part(&assignment.left);
        let (owner, name) = target.text.rsplit_once('.').unwrap_or(("", target.text));
        if owner.ends_with("tailwind") && name == "config" {
            tailwind::config::read_inline(self.source, &assignment.right, self.scan);
        } else if owner.ends_with("style") && name != "cssText" {
            let scope = Scope::local(Syntax::StyleObject, target.span.start);
            self.property(&words(name).join("-"), &assignment.right, &scope);
        } else if name == "cssText" {
            self.style(&assignment.right, false);
        } else if name == "fillStyle" || name == "strokeStyle" {
            self.named("color", |reader| reader.visit_expression(&assignment.right));
            // What a canvas draws is a picture.
            self.scan.artwork.add(self.part(assignment).span);
        } else {
            self.assigned(name, &assignment.right);
        }
    }

    /// What is compared with is not painted.
    fn visit_binary_expression(&mut self, binary: &BinaryExpression<'a>) {
        if !binary.operator.is_equality() {
            walk::walk_binary_expression(self, binary);
        }
    }

    fn visit_statement(&mut self, statement: &Statement<'a>) {
        /// Enough for `export default async function` and a name.
        const HEAD_BYTES: usize = 80;

        let text = self.part(statement).text;
        let head = &text[..text.floor_char_boundary(HEAD_BYTES)];
        let function = head
            .split_once("function ")
            .filter(|(before, _)| !before.contains(['(', '{', '=']));
        match function.and_then(|(_, rest)| rest.split(['(', '<']).next()) {
            Some(name) => {
                self.named(name, |reader| walk::walk_statement(reader, statement));
                let function = self.part(statement);
                self.note_definition(name, function);
                if artwork::announces_a_drawing(self.summary_above(function)) {
                    self.scan.artwork.add(function.span);
                }
            }
            None => walk::walk_statement(self, statement),
        }
    }

    fn visit_import_declaration(&mut self, import: &ImportDeclaration<'a>) {
        let package = import.source.value.as_str();
        self.scan.is_detached |= detached::is_a_renderer(package);
        self.scan.canvas = self.scan.canvas.or(Canvas::of(package));
        if !package.ends_with("next/font/google") {
            return;
        }
        for specifier in import.specifiers.iter().flatten() {
            if let ImportDeclarationSpecifier::ImportSpecifier(font) = specifier {
                let family = font.imported.name().replace('_', " ");
                self.font_loaders
                    .push((font.local.name.as_str().into(), family));
            }
        }
    }

    fn visit_ts_type(&mut self, _: &TSType<'a>) {}
}
