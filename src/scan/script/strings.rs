//! Strings whose use is not known, and which may be a color, classes, markup or CSS.

use oxc_ast::ast::{StringLiteral, TemplateLiteral};

use super::reader::Reader;
use crate::base::text::words;
use crate::scan::classes::{ClassGroup, ClassList};
use crate::scan::part::Part;
use crate::scan::{Declaration, Scope, Syntax, emoji, markup, stylesheet};
use crate::tokens::Rgba;

/// Under a name with one of these, `#123` is a color.
const COLOR_WORDS: &str = "accent background bg border color colors colour colours fill foreground \
    gradient palette stroke swatch swatches theme tint";
/// Under a name with one of these, even `#abc123` is not.
const OTHER_WORDS: &str = "anchor code hash href id link number placeholder ref selector to url";

fn has_word(name: &str, list: &str) -> bool {
    words(name)
        .iter()
        .any(|word| list.split(' ').any(|own| own == word))
}

impl<'s> Reader<'s> {
    pub fn quoted(&self, string: &StringLiteral<'_>) -> Part<'s> {
        let whole = self.part(string);
        whole.at(1..whole.text.len() - 1)
    }

    /// What is between the backticks, and a copy of that with holes for its expressions.
    pub fn template(&self, template: &TemplateLiteral<'_>) -> (Part<'s>, String) {
        let whole = self.part(template);
        let inside = whole.at(1..whole.text.len() - 1);
        let offset = |at: u32| (at - template.span.start - 1) as usize;
        let holes = template
            .quasis
            .windows(2)
            .map(|pair| offset(pair[0].span.end)..offset(pair[1].span.start));
        (inside, inside.with_holes(holes))
    }

    pub fn loose(&mut self, string: Part<'_>) {
        let text = string.text;
        if text.contains('<')
            && ["class=", "style=", "<style"]
                .iter()
                .any(|mark| text.contains(mark))
        {
            markup::read_embedded(string, self.scan);
        } else if is_a_rule(text) {
            stylesheet::read_inline(string, Syntax::Data, self.scan);
        } else if self.is_a_color(text) || text.contains("var(--") && !text.contains(['[', '\n']) {
            let scope = Scope::local(Syntax::Data, string.span.start);
            self.scan
                .declarations
                .push(Declaration::new("", string, &scope));
        } else if let Some(list) = ClassList::guess(string) {
            self.scan.class_groups.push(ClassGroup::of(vec![list]));
        } else {
            self.scan.emoji.extend(emoji::find(string));
        }
    }

    fn is_a_color(&self, text: &str) -> bool {
        let Some(digits) = text.strip_prefix('#') else {
            let is_gradient = text
                .split_once("-gradient(")
                .is_some_and(|(kind, _)| !kind.contains([' ', '[']));
            return is_gradient || text.ends_with(')') && Rgba::parse(text).is_some();
        };

        let innermost = self.names.last().map_or("", |name| name);
        let could_be_a_number =
            digits.len() < "rrggbb".len() || digits.bytes().all(|byte| byte.is_ascii_digit());
        let is_named_so = || self.names.iter().any(|name| has_word(name, COLOR_WORDS));
        Rgba::parse(text).is_some()
            && (has_word(innermost, COLOR_WORDS)
                || !has_word(innermost, OTHER_WORDS) && (!could_be_a_number || is_named_so()))
    }
}

/// Whether it starts like a rule of a stylesheet, and has a declaration.
fn is_a_rule(text: &str) -> bool {
    let start = text.trim_start();
    let has_selector = start.starts_with(['.', '@', ':', '*']) || start.starts_with("body");
    has_selector
        && text
            .split_once('{')
            .is_some_and(|(_, block)| block.contains(':') && block.contains([';', '}']))
}
