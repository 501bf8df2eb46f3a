//! The walk over a script, which hands each construct to the reader for its kind.

use std::sync::Arc;

use compact_str::CompactString;
use oxc_ast::ast::{
    AssignmentExpression, AssignmentPattern, BinaryExpression, CallExpression, Decorator,
    Expression, ImportDeclaration, ImportDeclarationSpecifier, JSXElement, ObjectExpression,
    Statement, StringLiteral, TSType, TaggedTemplateExpression, TemplateLiteral,
    VariableDeclarator,
};
use oxc_ast_visit::{Visit, walk};
use oxc_span::GetSpan;

use super::classes::{is_class_helper, names_classes};
use crate::base::text::words;
use crate::scan::part::Part;
use crate::scan::{Declaration, Renderer, Scan, Scope, Syntax, stylesheet, tailwind};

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
            font_loaders: Vec::new(),
        }
    }

    pub fn part(&self, node: &impl GetSpan) -> Part<'s> {
        let span = node.span();
        self.source.at(span.start as usize..span.end as usize)
    }

    pub fn named(&mut self, name: &str, read: impl FnOnce(&mut Self)) {
        self.names.push(name.into());
        read(self);
        self.names.pop();
    }

    /// Reads `node` as what a function, a variable or a key of this name holds.
    pub fn bound(&mut self, name: &str, node: &impl GetSpan, read: impl FnOnce(&mut Self)) {
        let (span, depth) = (self.part(node).span, self.scan.bindings.depth());
        self.scan.bindings.open(name, span.start);
        read(self);
        self.scan.bindings.close_to(depth, span.end);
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

    /// Notes the `button` of `styled.button` or `styled(Button)` on the variable that gets it.
    fn styled_element(&mut self, callee: &str) {
        let name = callee
            .strip_prefix("styled")
            .map(|rest| first_word(rest.trim_start_matches(['.', '(', '"', '\''])));
        if name.is_some_and(|name| !name.is_empty()) {
            self.scan.bindings.add_attribute("styled", name);
        }
    }

    fn on_a_canvas(&mut self, color: &Expression<'_>) {
        let scope = Scope::local(Syntax::Canvas, self.part(color).span.start);
        self.property("fill", color, &scope);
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

fn first_word(code: &str) -> &str {
    code.split(|c: char| !c.is_alphanumeric())
        .next()
        .unwrap_or_default()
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
        let first_word = first_word(tag);
        if CSS_TAGS.contains(&first_word) {
            self.styled_element(tag);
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
        self.object(object);
    }

    fn visit_decorator(&mut self, decorator: &Decorator<'a>) {
        self.decorator(decorator);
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
        if CSS_TAGS.contains(&first_word(callee)) {
            self.styled_element(callee);
            let outer = self.in_style.replace(Syntax::StyleObject);
            walk::walk_call_expression(self, call);
            self.in_style = outer;
            return;
        }
        if callee == "StyleSheet.create" {
            return arguments.for_each(|sheet| self.assigned("styles", sheet));
        }
        if callee.starts_with("console.") {
            let shown = self.scan.emoji.len();
            walk::walk_call_expression(self, call);
            return self.scan.emoji.truncate(shown);
        }
        if callee.ends_with(".addColorStop") {
            return arguments.for_each(|argument| self.on_a_canvas(argument));
        }
        walk::walk_call_expression(self, call);
    }

    fn visit_variable_declarator(&mut self, declarator: &VariableDeclarator<'a>) {
        match (declarator.id.get_identifier_name(), &declarator.init) {
            (Some(name), Some(value)) => {
                self.bound(&name, value, |reader| reader.assigned(&name, value))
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
        } else if ["fillStyle", "strokeStyle", "shadowColor"].contains(&name) {
            self.on_a_canvas(&assignment.right);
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
            Some(name) => self.bound(name, statement, |reader| {
                reader.named(name, |reader| walk::walk_statement(reader, statement))
            }),
            None => walk::walk_statement(self, statement),
        }
    }

    fn visit_import_declaration(&mut self, import: &ImportDeclaration<'a>) {
        let package = import.source.value.as_str();
        let is_for_types = import.import_kind.is_type();
        self.scan.renderer = self
            .scan
            .renderer
            .or(Renderer::of(package).filter(|_| !is_for_types));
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
