//! JSX elements.

use oxc_ast::ast::{Expression, JSXAttributeItem, JSXAttributeValue, JSXChild, JSXElement};
use oxc_ast_visit::Visit;

use super::classes::names_classes;
use super::reader::Reader;
use super::styles::is_style_attribute;
use crate::base::text::{has_word_in, words};
use crate::scan::classes::{ClassList, Content, Element};
use crate::scan::{Scope, Syntax, artwork, stylesheet};

impl Reader<'_> {
    pub fn jsx(&mut self, element: &JSXElement<'_>) {
        let tag = self.part(&element.opening_element.name).text;
        let first_declaration = self.scan.declarations.len();
        self.scan.has_jsx = true;
        let comment = std::mem::take(&mut self.comment);
        // A function's name says nothing about the text and the links of its elements.
        let outer = (std::mem::take(&mut self.names), self.in_style.take());

        for attribute in &element.opening_element.attributes {
            match attribute {
                JSXAttributeItem::Attribute(attribute) if let Some(value) = &attribute.value => {
                    self.attribute(element, self.part(&attribute.name).text, value);
                }
                other => self.visit_jsx_attribute_item(other),
            }
        }
        for child in &element.children {
            match child {
                JSXChild::ExpressionContainer(css)
                    if tag == "style"
                        && let Some(css) = css.expression.as_expression() =>
                {
                    self.style(css, true);
                }
                JSXChild::ExpressionContainer(empty)
                    if empty.expression.as_expression().is_none() =>
                {
                    self.comment = self.part(&**empty).text;
                }
                other => self.visit_jsx_child(other),
            }
        }
        self.comment = "";

        (self.names, self.in_style) = outer;
        let opening = self.part(&*element.opening_element).text;
        artwork::note_element(self.part(element), opening, comment, self.scan);
        if tag.ends_with("svg") || tag == "Svg" {
            artwork::note_svg(self.part(element), first_declaration, self.scan);
        }
    }

    fn attribute(&mut self, element: &JSXElement<'_>, name: &str, value: &JSXAttributeValue<'_>) {
        let tag = self.part(&element.opening_element.name).text;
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

        let content = || match content(element, tag, is_on_the_page) {
            _ if is_always_disabled(element) => Content::Nothing,
            Content::Icon => Content::of_icon(self.part(&*element.opening_element).text),
            other => other,
        };
        if !lists.is_empty() {
            let content = content();
            lists.extend((!is_on_the_page).then(ClassList::of_unknown_classes));
            self.scan.elements.push(Element { lists, content });
        } else if name == "style" && is_on_the_page && content() == Content::Nothing {
            self.scan.wordless.add(self.part(value).span);
        }
    }
}

fn content(element: &JSXElement<'_>, tag: &str, is_on_the_page: bool) -> Content {
    let is_blank = |child: &&JSXChild<'_>| match child {
        JSXChild::Text(text) => text.value.trim().is_empty(),
        _ => false,
    };
    let has_spread = element
        .opening_element
        .attributes
        .iter()
        .any(|each| matches!(each, JSXAttributeItem::SpreadAttribute(_)));

    if has_word_in(tag, &["checkbox", "radio", "switch"]) {
        return Content::Icon;
    }

    let mut children = element
        .children
        .iter()
        .filter(|child| !is_blank(child))
        .peekable();
    if children.peek().is_some() {
        return if children.all(is_an_icon) {
            Content::Icon
        } else {
            Content::Text
        };
    }
    let is_a_field = has_word_in(tag, &["input", "textarea", "select", "field"]);
    let is_given_text = element
        .opening_element
        .attributes
        .iter()
        .filter_map(|each| each.as_attribute())
        .any(|each| {
            ["label", "title", "text", "children"]
                .iter()
                .any(|name| each.is_identifier(name))
        });
    if has_spread || is_a_field || !is_on_the_page && is_given_text {
        Content::Text
    } else {
        Content::Nothing
    }
}

fn is_always_disabled(element: &JSXElement<'_>) -> bool {
    let mut attributes = element
        .opening_element
        .attributes
        .iter()
        .filter_map(|each| each.as_attribute());
    attributes.any(|each| each.is_identifier("disabled") && each.value.is_none())
}

fn is_an_icon(child: &JSXChild<'_>) -> bool {
    match child {
        JSXChild::Element(element) => is_an_icon_element(element),
        JSXChild::ExpressionContainer(container) => container
            .expression
            .as_expression()
            .is_none_or(gives_an_icon),
        _ => false,
    }
}

fn is_an_icon_element(element: &JSXElement<'_>) -> bool {
    element.children.is_empty()
        || element.opening_element.name.to_string() == "svg"
        || hides_its_text(element)
}

/// An icon font draws its text as an icon, and `sr-only` draws none.
fn hides_its_text(element: &JSXElement<'_>) -> bool {
    let attributes = element.opening_element.attributes.iter();
    let mut values = attributes.filter_map(|each| each.as_attribute()?.value.as_ref());
    values.any(|value| match value {
        JSXAttributeValue::StringLiteral(class) => {
            class.value.contains("sr-only") || class.value.contains("material-")
        }
        _ => false,
    })
}

fn gives_an_icon(value: &Expression<'_>) -> bool {
    let is_named_so = |name: &str| name.ends_with("icon") || name.ends_with("Icon");
    match value.get_inner_expression() {
        Expression::JSXElement(element) => is_an_icon_element(element),
        Expression::ConditionalExpression(choice) => {
            gives_an_icon(&choice.consequent) && gives_an_icon(&choice.alternate)
        }
        Expression::LogicalExpression(either) => gives_an_icon(&either.right),
        Expression::Identifier(name) => is_named_so(&name.name),
        Expression::StaticMemberExpression(member) => is_named_so(&member.property.name),
        other => other.is_null(),
    }
}
