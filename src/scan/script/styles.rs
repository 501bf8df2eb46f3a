//! Objects and attributes whose keys are CSS properties.

use std::sync::Arc;

use oxc_ast::ast::{Expression, ObjectExpression, ObjectPropertyKind};
use oxc_ast_visit::Visit;

use super::classes::names_classes;
use super::reader::Reader;
use crate::base::text::words;
use crate::scan::classes::{ClassGroup, ClassList};
use crate::scan::part::Part;
use crate::scan::{Declaration, Renderer, Scope, Syntax, stylesheet, takes_a_color};

/// Inside a style, these keys are read too.
const IN_STYLES: [&str; 14] = [
    "animation",
    "backdrop-filter",
    "background-clip",
    "cursor",
    "font",
    "font-style",
    "font-weight",
    "opacity",
    "position",
    "text-decoration",
    "text-decoration-line",
    "text-transform",
    "transition",
    "webkit-background-clip",
];

/// Whether a key or an attribute of this name is a style wherever it stands.
pub(in crate::scan) fn is_style_attribute(property: &str) -> bool {
    takes_a_color(property)
        || property.starts_with("--")
        || ["font-family", "font-size", "border-radius"].contains(&property)
}

/// Outside a style, `color: "red"` is as likely to be a label or a variant. A `fill` is not.
pub(in crate::scan) fn may_be_a_color(property: &str, value: &str) -> bool {
    value.contains(['#', '(']) || ["fill", "stroke", "stop-color"].contains(&property)
}

fn property_name(key: &str) -> String {
    if key.starts_with("--") {
        key.to_owned()
    } else {
        words(key).join("-")
    }
}

impl Reader<'_> {
    /// The value of a `style` attribute.
    pub fn style(&mut self, value: &Expression<'_>, is_on_the_page: bool) {
        let syntax = if is_on_the_page {
            Syntax::StyleObject
        } else {
            Syntax::Data
        };
        match value.get_inner_expression() {
            Expression::StringLiteral(string) => {
                stylesheet::read_inline(self.quoted(string), syntax, self.scan);
            }
            Expression::TemplateLiteral(template) => {
                let (part, text) = self.template(template);
                stylesheet::read_inline(part.with_text(&text), syntax, self.scan);
                self.named("color", |reader| {
                    reader.visit_expressions(&template.expressions)
                });
            }
            Expression::ConditionalExpression(choice) => {
                self.style(&choice.consequent, is_on_the_page);
                self.style(&choice.alternate, is_on_the_page);
            }
            other => {
                if !matches!(other, Expression::ObjectExpression(_)) {
                    self.scan.tree.add_unknown_styles();
                }
                // What a function makes of its arguments is not known.
                let is_call = matches!(other, Expression::CallExpression(_));
                let outer = self
                    .in_style
                    .replace(if is_call { Syntax::Data } else { syntax });
                self.visit_expression(other);
                self.in_style = outer;
            }
        }
    }

    pub fn object(&mut self, object: &ObjectExpression<'_>) {
        let syntax = self.in_style.unwrap_or(Syntax::Data);
        let scope = Scope::local(syntax, self.part(object).span.start);
        for member in &object.properties {
            let ObjectPropertyKind::ObjectProperty(member) = member else {
                if syntax == Syntax::StyleObject {
                    self.scan.tree.add_unknown_styles();
                }
                self.visit_object_property_kind(member);
                continue;
            };
            let key = member.key.static_name().unwrap_or_default();
            let property = property_name(&key);
            let is_style = is_style_attribute(&property)
                || self.in_style.is_some()
                    && (is_a_length(&property) || IN_STYLES.contains(&&*property));
            if is_style && !names_classes(&key) {
                self.named(&key, |reader| {
                    reader.property(&property, &member.value, &scope)
                });
            } else {
                self.bound(&key, &member.value, |reader| {
                    reader.assigned(&key, &member.value)
                });
            }
        }
    }

    pub fn attribute_value(&mut self, name: &str, value: &Expression<'_>) {
        let property = property_name(name.trim_end_matches(".px"));
        if ["font-size", "font-weight"].contains(&&*property) {
            let scope = Scope::local(Syntax::Data, self.part(value).span.start);
            let outer = self.in_style.replace(Syntax::Data);
            self.property(&property, value, &scope);
            self.in_style = outer;
        } else if is_style_attribute(&property) {
            let scope = Scope::local(Syntax::Data, self.part(value).span.start);
            self.named(name, |reader| reader.property(&property, value, &scope));
        } else {
            self.assigned(name, value);
        }
    }

    /// Declares each literal that `value` can be.
    pub fn property(&mut self, name: &str, value: &Expression<'_>, scope: &Arc<Scope>) {
        // A branch does not always apply together with its neighbours.
        let branch = |reader: &mut Self, value: &Expression<'_>| {
            let own = Scope::local(scope.syntax, reader.part(value).span.start);
            reader.property(name, value, &own);
        };
        match value.get_inner_expression() {
            Expression::StringLiteral(string) => self.declare(name, self.quoted(string), scope),
            Expression::TemplateLiteral(template) => {
                let (part, text) = self.template(template);
                self.declare(name, part.with_text(&text), scope);
                self.visit_expressions(&template.expressions);
            }
            Expression::NumericLiteral(number) if let Some(unit) = self.unit_of(name, scope) => {
                self.scan.declarations.push(Declaration {
                    value: format!("{}{unit}", number.value),
                    ..Declaration::new(name, self.part(&**number), scope)
                });
            }
            Expression::ConditionalExpression(choice) => {
                branch(self, &choice.consequent);
                branch(self, &choice.alternate);
            }
            // A value for each width: `fontSize: { xs: 13, md: 16 }`.
            Expression::ObjectExpression(widths)
                if self.in_style.is_some() && !takes_a_color(name) =>
            {
                let members = widths.properties.iter().filter_map(|own| own.as_property());
                members.for_each(|member| branch(self, &member.value));
            }
            Expression::LogicalExpression(either) => {
                branch(self, &either.left);
                branch(self, &either.right);
            }
            other => {
                if scope.syntax == Syntax::StyleObject
                    && (name == "color" || name.starts_with("background"))
                {
                    self.scan.tree.add_unknown_styles();
                }
                self.visit_expression(other);
            }
        }
    }

    /// What a bare number is in, where that is sure. In MUI's `sx`, a spacing or a radius is a factor.
    fn unit_of(&self, property: &str, scope: &Scope) -> Option<&'static str> {
        let is_a_style = scope.syntax == Syntax::StyleObject || self.in_style.is_some();
        let takes_pixels = scope.syntax == Syntax::StyleObject
            || is_a_style
                && (property == "font-size" || self.scan.renderer == Some(Renderer::Native));
        match property {
            "font-weight" | "opacity" => is_a_style.then_some(""),
            _ => (takes_pixels && is_a_length(property)).then_some("px"),
        }
    }

    pub fn declare(&mut self, name: &str, value: Part<'_>, scope: &Arc<Scope>) {
        let is_a_style = scope.syntax == Syntax::StyleObject || self.in_style.is_some();
        if let Some(list) = ClassList::guess(value).filter(|_| scope.syntax == Syntax::Data) {
            self.scan.class_groups.push(ClassGroup::of(vec![list]));
        } else if is_a_style || !takes_a_color(name) || may_be_a_color(name, value.text) {
            let mut declaration = Declaration::new(name, value, scope);
            if value.text.contains('\\') {
                declaration.value.retain(|c| c != '\\');
            }
            self.scan.declarations.push(declaration);
        }
    }
}

fn is_a_length(property: &str) -> bool {
    ["padding", "margin"]
        .iter()
        .any(|start| property.starts_with(start))
        || ["width", "height"].contains(&property)
        || ["gap", "radius", "font-size"]
            .iter()
            .any(|end| property.ends_with(end))
}
