//! Fenced YAML and CSS under a heading that says what they hold.

use super::topics::{RADIUS, Topics, mentions};
use super::{Reader, statement};
use crate::base::diagnostic::Faults;
use crate::base::span::Span;
use crate::compile::collect::Place;
use crate::compile::declaration::{Key, Register};
use crate::compile::{synonyms, type_phrase};
use crate::syntax::{lines, yaml};
use crate::tokens::{Group, Length, Property, Rgba, Shadow};

impl<'a> Reader<'a, '_> {
    pub(super) fn fence(&mut self, language: &str, content: Span) {
        match language {
            "yaml" | "yml" => self.yaml(content),
            "css" | "scss" | "less" => self.css(content.slice(self.text)),
            "" | "text" | "txt" => {
                lines(self.text, content).for_each(|(line, _)| self.statement(line.trim()))
            }
            _ => {}
        }
    }

    fn yaml(&mut self, content: Span) {
        let Topics {
            colors,
            typography,
            spacing,
            radius,
            shadows,
            ..
        } = self.topics;
        let announced = [
            (shadows, Group::Shadows),
            (colors, Group::Colors),
            (typography, Group::Typography),
            (radius, Group::Rounded),
            (spacing, Group::Spacing),
        ];
        let Some((_, group)) = announced
            .into_iter()
            .find(|&(is_announced, _)| is_announced)
        else {
            return;
        };
        let mut root = yaml::parse(self.text, content, &mut Faults::new());
        // Blocks under a group's own key were read as YAML already.
        if let yaml::Value::Map(entries) = &mut root.value {
            entries.retain(|entry| synonyms::group(&entry.key).is_none() || !entry.node.is_map());
        }
        let first_new = self.collector.declarations.len();
        if root.is_map() && !self.is_taken[group as usize] {
            self.collector.group(
                &root,
                &Place::root(group, group.key(), content, Register::Inferred),
            );
            self.give_styles_a_font(first_new);
        }
    }

    /// A block often names its fonts once, above styles that have only sizes.
    fn give_styles_a_font(&mut self, first_new: usize) {
        const FAMILY: Key = Key::Known(Property::FontFamily);
        let (earlier, new) = self.collector.declarations.list.split_at_mut(first_new);
        let mut fonts = earlier
            .iter()
            .rev()
            .take(64)
            .rev()
            .chain(&*new)
            .filter(|declaration| declaration.is_font());
        let Some(font) = fonts.find_map(|font| Some(font.slots[font.slot(&FAMILY, 0)?].clone()))
        else {
            return;
        };
        for style in new.iter_mut().filter(|style| {
            style.slot(&Key::Known(Property::FontSize), 0).is_some()
                && style.slot(&FAMILY, 0).is_none()
        }) {
            style.slots.insert(0, font.clone());
        }
    }

    fn css(&mut self, source: &'a str) {
        for declaration in source.split([';', '{', '}']) {
            let declaration = declaration.rsplit("*/").next().unwrap_or_default();
            let Some((name, value)) = declaration.split_once(':') else {
                continue;
            };
            let (name, value) = (
                name.trim(),
                value.split("/*").next().unwrap_or_default().trim(),
            );
            let lower = name.to_lowercase();
            let is_variable = name.starts_with("--") || name.starts_with(['$', '@']);
            if (lower == "font-family" || is_variable && lower.contains("font"))
                && type_phrase::is_font_stack(value)
            {
                let is_mono = lower == "font-family" && value.ends_with("monospace");
                self.add_font(if is_mono { "mono" } else { name }, value, "");
            } else if let Some(group) = self.variable_group(&lower, value).filter(|_| is_variable) {
                let after = &self.text[self.span(value).end..];
                let comment = after
                    .trim_start_matches([';', ' '])
                    .strip_prefix("/*")
                    .and_then(|rest| rest.lines().next());
                let role = statement::trim(comment.unwrap_or_default());
                self.add(self.draft(group, name, value, role));
            }
        }
    }

    fn variable_group(&self, name: &str, value: &str) -> Option<Group> {
        if Rgba::parse(value).is_some() {
            return Some(Group::Colors);
        }
        if name.contains("shadow") || self.topics.shadows {
            return Shadow::parse(value).map(|_| Group::Shadows);
        }
        Length::parse(value)?.pixels()?;
        let is_spacing =
            mentions(name, &["spac", "gap"]) && !name.contains("letter") || self.topics.spacing;
        if mentions(name, RADIUS) || self.topics.radius && !is_spacing {
            Some(Group::Rounded)
        } else {
            is_spacing.then_some(Group::Spacing)
        }
    }
}
