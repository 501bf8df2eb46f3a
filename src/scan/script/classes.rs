//! Expressions that are known to give class names.

use oxc_ast::ast::{
    Expression, ObjectExpression, ObjectPropertyKind, PropertyKey, TemplateLiteral,
};
use oxc_ast_visit::Visit;

use super::reader::Reader;
use crate::scan::classes::{ClassGroup, ClassList, Joined};

const HELPERS: [&str; 13] = [
    "cn",
    "clsx",
    "cx",
    "cva",
    "tv",
    "classnames",
    "classNames",
    "twMerge",
    "twJoin",
    "cnb",
    "cc",
    "ctl",
    "tw",
];

pub(super) fn is_class_helper(callee: &str) -> bool {
    HELPERS.contains(&callee)
        || ["add", "remove", "replace"].iter().any(|method| {
            callee
                .strip_suffix(method)
                .is_some_and(|list| list.ends_with("classList."))
        })
}

/// Whether an attribute, a key or a variable of this name holds classes.
pub(in crate::scan) fn names_classes(name: &str) -> bool {
    const NAMES: [&str; 6] = [
        "class",
        "className",
        "classNames",
        "classList",
        "class:list",
        "tw",
    ];
    const ENDS: [&str; 5] = ["Class", "Classes", "ClassName", "ClassNames", "-class"];
    NAMES.contains(&name) || ENDS.iter().any(|end| name.ends_with(end))
}

impl Reader<'_> {
    pub fn element<'e, 'a: 'e>(&mut self, values: impl IntoIterator<Item = &'e Expression<'a>>) {
        let mut lists = Vec::new();
        for value in values {
            self.classes(value, false, &mut lists);
        }
        self.add_element(lists);
    }

    pub fn add_element(&mut self, lists: Vec<ClassList>) {
        if !lists.is_empty() {
            self.scan.class_groups.push(ClassGroup::of(lists));
        }
    }

    pub fn classes(
        &mut self,
        value: &Expression<'_>,
        is_conditional: bool,
        lists: &mut Vec<ClassList>,
    ) {
        match value.get_inner_expression() {
            Expression::StringLiteral(string) => lists.push(ClassList {
                is_conditional,
                ..ClassList::new(self.quoted(string))
            }),
            Expression::TemplateLiteral(template) => {
                self.template_classes(template, is_conditional, lists)
            }
            Expression::ConditionalExpression(choice) => {
                self.classes(&choice.consequent, true, lists);
                self.classes(&choice.alternate, true, lists);
            }
            Expression::LogicalExpression(either) => {
                if !either.operator.is_and() {
                    self.classes(&either.left, true, lists);
                }
                self.classes(&either.right, true, lists);
            }
            Expression::BinaryExpression(sum) if sum.operator.as_str() == "+" => {
                self.classes_in_text(&sum.left, is_conditional, lists);
                self.classes_in_text(&sum.right, is_conditional, lists);
            }
            Expression::ArrayExpression(array) => {
                for item in array
                    .elements
                    .iter()
                    .filter_map(|item| item.as_expression())
                {
                    self.classes(item, is_conditional, lists);
                }
            }
            Expression::ObjectExpression(object) => self.object_classes(object, lists),
            Expression::ArrowFunctionExpression(function)
                if let Some(body) = function.body.as_expression() =>
            {
                self.classes(body, is_conditional, lists);
            }
            Expression::CallExpression(call) if is_class_helper(self.part(&call.callee).text) => {
                for argument in call
                    .arguments
                    .iter()
                    .filter_map(|each| each.as_expression())
                {
                    self.classes(argument, is_conditional, lists);
                }
            }
            Expression::CallExpression(call)
                if let Expression::StaticMemberExpression(method) = &call.callee
                    && ["join", "filter", "trim"].contains(&method.property.name.as_str()) =>
            {
                self.classes(&method.object, is_conditional, lists);
            }
            other => {
                self.visit_expression(other);
                let source = self.part(other);
                let name = source
                    .text
                    .split(['(', '[', '.', '?'])
                    .next()
                    .unwrap_or_default();
                if self.scan.tree.depth() > 0 {
                    self.scan
                        .class_sources
                        .entry(name.into())
                        .or_insert(source.span.start);
                }
                lists.extend((!other.is_literal()).then(ClassList::of_unknown_classes));
            }
        }
    }

    /// Those of an expression that is a part of a string.
    fn classes_in_text(
        &mut self,
        value: &Expression<'_>,
        is_conditional: bool,
        lists: &mut Vec<ClassList>,
    ) {
        let first = lists.len();
        self.classes(value, is_conditional, lists);
        for list in &mut lists[first..] {
            list.unknown = list.unknown.and(Some(Joined::AsText));
        }
    }

    pub fn template_classes(
        &mut self,
        template: &TemplateLiteral<'_>,
        is_conditional: bool,
        lists: &mut Vec<ClassList>,
    ) {
        let (part, text) = self.template(template);
        lists.push(ClassList {
            is_conditional,
            ..ClassList::new(part.with_text(&text))
        });
        for (before, value) in template.quasis.iter().zip(&template.expressions) {
            // `bg-${hue}` makes the value a part of a class.
            if before.value.raw.ends_with(['-', '[']) {
                self.visit_expression(value);
            } else {
                self.classes_in_text(value, is_conditional, lists);
            }
        }
    }

    /// `{ "bg-primary": isOn }` has its classes in the keys, and `cva`'s variants in the values.
    fn object_classes(&mut self, object: &ObjectExpression<'_>, lists: &mut Vec<ClassList>) {
        for member in &object.properties {
            let ObjectPropertyKind::ObjectProperty(member) = member else {
                continue;
            };
            let value = member.value.get_inner_expression();
            let has_classes = matches!(
                value,
                Expression::StringLiteral(_)
                    | Expression::TemplateLiteral(_)
                    | Expression::ArrayExpression(_)
                    | Expression::ObjectExpression(_)
            );
            match (member.key.static_name().as_deref(), &member.key) {
                (Some("defaultVariants"), _) => {}
                (Some("compoundVariants" | "compoundSlots"), _) => self.visit_expression(value),
                // Each slot is an element of its own.
                (Some("slots"), _) if let Expression::ObjectExpression(slots) = value => {
                    let mut own = Vec::new();
                    self.object_classes(slots, &mut own);
                    own.into_iter()
                        .for_each(|list| self.add_element(vec![list]));
                }
                (_, PropertyKey::StringLiteral(key)) if !has_classes => {
                    lists.push(ClassList {
                        is_conditional: true,
                        ..ClassList::new(self.quoted(key))
                    });
                    self.visit_expression(value);
                }
                (_, PropertyKey::TemplateLiteral(key)) => self.template_classes(key, true, lists),
                (key, _) => self.bound(key.unwrap_or_default(), value, |reader| {
                    reader.classes(value, true, lists)
                }),
            }
        }
    }
}
