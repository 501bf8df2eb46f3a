//! The template, the styles and the host classes in Angular's decorators.

use oxc_ast::ast::{Decorator, Expression, ObjectExpression, ObjectPropertyKind};
use oxc_ast_visit::Visit;

use super::reader::Reader;
use crate::scan::classes::{ClassGroup, ClassList};
use crate::scan::part::Part;
use crate::scan::{markup, stylesheet};

impl<'s> Reader<'s> {
    pub fn decorator(&mut self, decorator: &Decorator<'_>) {
        let Expression::CallExpression(call) = &decorator.expression else {
            return self.visit_expression(&decorator.expression);
        };
        let first = call.arguments.first().and_then(|own| own.as_expression());
        match (self.part(&call.callee).text, first) {
            ("Component" | "Directive", Some(Expression::ObjectExpression(options))) => {
                self.component(options);
            }
            ("HostBinding", Some(Expression::StringLiteral(name))) => {
                let name = self.quoted(name);
                let class = name.text.strip_prefix("class.");
                self.add_host(Vec::from_iter(class.map(|own| conditional(name.of(own)))));
            }
            _ => self.visit_expression(&decorator.expression),
        }
    }

    fn component(&mut self, options: &ObjectExpression<'_>) {
        for member in &options.properties {
            let ObjectPropertyKind::ObjectProperty(member) = member else {
                continue;
            };
            match (member.key.static_name().as_deref(), &member.value) {
                (Some("template"), value) if let Some((part, text)) = self.text(value) => {
                    markup::read(part.with_text(&text), markup::Dialect::Html, self.scan);
                }
                (Some("styles"), Expression::ArrayExpression(all)) => {
                    let all = all.elements.iter().filter_map(|own| own.as_expression());
                    all.for_each(|styles| self.styles(styles));
                }
                (Some("styles"), styles) => self.styles(styles),
                (Some("host"), Expression::ObjectExpression(host)) => self.host(host),
                (_, value) => self.visit_expression(value),
            }
        }
    }

    /// A string, and a copy of it with holes for its expressions and spaces for its escapes.
    fn text(&self, value: &Expression<'_>) -> Option<(Part<'s>, String)> {
        let (part, text) = match value {
            Expression::TemplateLiteral(template) => self.template(template),
            Expression::StringLiteral(string) => {
                let part = self.quoted(string);
                (part, part.text.replace("\\'", " '").replace("\\\"", " \""))
            }
            _ => return None,
        };
        Some((part, text.replace("\\n", "  ").replace("\\`", " `")))
    }

    fn styles(&mut self, value: &Expression<'_>) {
        match self.text(value) {
            // A workspace may have its inline styles in SCSS.
            Some((part, text)) => stylesheet::read(part.with_text(&text), true, self.scan),
            None => self.visit_expression(value),
        }
    }

    fn host(&mut self, host: &ObjectExpression<'_>) {
        let mut lists = Vec::new();
        for member in &host.properties {
            if let ObjectPropertyKind::ObjectProperty(member) = member
                && let Some((part, text)) = self.text(&member.value)
            {
                let key = self.part(&member.key);
                let name = key.of(key.text.trim_matches(['"', '\'']));
                lists.extend(markup::read_attribute(
                    name,
                    part.with_text(&text),
                    self.scan,
                ));
            }
        }
        self.add_host(lists);
    }

    /// The template that uses a component may give it more classes.
    fn add_host(&mut self, mut lists: Vec<ClassList>) {
        if !lists.is_empty() {
            lists.push(ClassList::of_unknown_classes());
            self.scan.class_groups.push(ClassGroup::of(lists));
        }
    }
}

fn conditional(class: Part<'_>) -> ClassList {
    ClassList {
        is_conditional: true,
        ..ClassList::new(class)
    }
}
