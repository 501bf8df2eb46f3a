//! JSX elements.

use oxc_ast::ast::{Expression, JSXAttributeItem, JSXAttributeValue, JSXChild, JSXElement};
use oxc_ast_visit::Visit;

use super::classes::names_classes;
use super::reader::Reader;
use super::styles::is_style_attribute;
use crate::base::text::words;
use crate::scan::classes::ClassList;
use crate::scan::{Scope, Syntax, stylesheet};

impl Reader<'_> {
    pub fn jsx(&mut self, element: &JSXElement<'_>) {
        let (tag, span) = (
            self.part(&element.opening_element.name).text,
            self.part(element).span,
        );
        let depth = self.scan.tree.depth();
        self.scan.tree.open(tag, span.start);
        // A function's name says nothing about the text and the links of its elements.
        let outer = (std::mem::take(&mut self.names), self.in_style.take());

        for item in &element.opening_element.attributes {
            let JSXAttributeItem::Attribute(attribute) = item else {
                self.scan.tree.add_attribute("...", None);
                self.visit_jsx_attribute_item(item);
                continue;
            };
            let name = self.part(&attribute.name).text;
            let literal = match &attribute.value {
                None => Some(""),
                Some(JSXAttributeValue::StringLiteral(string)) => Some(self.quoted(string).text),
                Some(_) => None,
            };
            self.scan.tree.add_attribute(name, literal);
            if let Some(value) = &attribute.value {
                self.attribute(tag, name, value);
            }
        }
        for child in &element.children {
            let expression = match child {
                JSXChild::ExpressionContainer(own) => own.expression.as_expression(),
                _ => None,
            };
            match (child, expression) {
                (_, Some(css)) if tag == "style" => self.style(css, true),
                (JSXChild::Text(text), _) if text.value.trim().is_empty() => {}
                (JSXChild::Text(text), _) => self.scan.add_text(self.part(&**text)),
                _ => self.visit_jsx_child(child),
            }
            if expression.is_some_and(may_be_text) {
                self.scan.tree.add_text(true);
            }
        }

        (self.names, self.in_style) = outer;
        self.scan.tree.close_to(depth, span.end);
    }

    fn attribute(&mut self, tag: &str, name: &str, value: &JSXAttributeValue<'_>) {
        let is_on_the_page = tag.starts_with(char::is_lowercase) && !tag.contains('.');
        let mut lists = Vec::new();
        match value {
            JSXAttributeValue::StringLiteral(string) => {
                let text = self.quoted(string);
                let property = words(name).join("-");
                if names_classes(name) {
                    lists.push(ClassList::new(text));
                } else if name == "style" {
                    stylesheet::read_inline(text, Syntax::Css, self.scan);
                } else if is_style_attribute(&property) {
                    self.declare(
                        &property,
                        text,
                        &Scope::local(Syntax::Data, text.span.start),
                    );
                } else {
                    self.named(name, |reader| reader.loose(text));
                }
            }
            JSXAttributeValue::ExpressionContainer(container)
                if let Some(value) = container.expression.as_expression() =>
            {
                match name {
                    _ if names_classes(name) => self.classes(value, false, &mut lists),
                    "style" => self.style(value, is_on_the_page),
                    "sx" | "css" => self.style(value, false),
                    _ => self.attribute_value(name, value),
                }
            }
            other => self.visit_jsx_attribute_value(other),
        }

        if !lists.is_empty() {
            lists.extend((!is_on_the_page).then(ClassList::of_unknown_classes));
            self.scan.add_classes(lists);
        }
    }
}

/// An element inside it says for itself whether it has text.
fn may_be_text(child: &Expression<'_>) -> bool {
    match child.get_inner_expression() {
        Expression::JSXElement(_) => false,
        Expression::ConditionalExpression(choice) => {
            may_be_text(&choice.consequent) || may_be_text(&choice.alternate)
        }
        Expression::LogicalExpression(either) => may_be_text(&either.right),
        other => !other.is_null(),
    }
}
