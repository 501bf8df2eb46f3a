//! The names that a file may define, found without parsing it.
//!
//! This errs towards finding too many, which only makes `unknown-token` quieter. In return it works
//! on any language, on minified files and on those that do not parse, and is fast on a whole project.

use compact_str::{CompactString, format_compact};
use memchr::memmem;

use super::tailwind::Version;

/// What follows the fixed start of a name that a template or a preprocessor completes.
const INTERPOLATIONS: [&str; 5] = ["${", "#{", "@{", "{", "%s"];
/// No address of a stylesheet is longer, and no interpolation.
const LONGEST_PATH: usize = 300;

#[derive(Default)]
pub(super) struct Mentions {
    pub variables: Vec<CompactString>,
    /// The `--color-` of `--color-${name}`.
    pub variable_starts: Vec<CompactString>,
    /// The `-shadow` of `--${name}-shadow`.
    pub variable_ends: Vec<CompactString>,
    pub classes: Vec<CompactString>,
    pub class_starts: Vec<CompactString>,
    /// The `type` of each `@utility type-body`.
    pub utility_families: Vec<CompactString>,
    /// The classes that a rule outside Tailwind's layers styles, and those inside them.
    pub plain_classes: Vec<CompactString>,
    pub layered_classes: Vec<CompactString>,
    /// Those of `@utility`, and those that a rule spells out with a variant: `.hover\:glow`.
    pub utilities: Vec<CompactString>,
    pub variants: Vec<CompactString>,
    /// What it imports or links to.
    pub stylesheets: Vec<String>,
    /// The Tailwind that it loads into the browser.
    pub tailwind: Option<Version>,
}

fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || c == '-' || c == '_'
}

fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_name_character(c)).unwrap_or(text.len()))
}

fn is_interpolated(rest: &str) -> bool {
    let is_concatenated = rest
        .strip_prefix(['"', '\''])
        .is_some_and(|after| after.trim_start().starts_with('+'));
    is_concatenated || INTERPOLATIONS.iter().any(|mark| rest.starts_with(mark))
}

/// Whether a class is in `query(".a")`, `:not(.a)` or Angular's `[class.a]`, which define nothing.
fn is_only_sought(before: &str, after: &str) -> bool {
    let is_an_argument =
        before.ends_with(['"', '\'']) && after.get(1..).is_some_and(|rest| rest.starts_with(')'));
    is_an_argument || before.ends_with(":not(") || before.ends_with("[class")
}

impl Mentions {
    pub fn find(text: &str) -> Self {
        let mut mentions = Self::default();
        mentions.add_variables(text);
        mentions.add_defined_variables(text);
        mentions.add_classes(text);
        mentions.add_stylesheets(text);
        if text.contains("@tailwindcss/browser") {
            mentions.tailwind = Some(Version::Four);
        } else if text.contains("cdn.tailwindcss.com") {
            mentions.tailwind = Some(Version::Three);
        }
        mentions
    }

    fn add_variables(&mut self, text: &str) {
        for at in memmem::find_iter(text.as_bytes(), "--") {
            let before = &text[..at];
            if before.ends_with(is_name_character) || before.ends_with('(') {
                continue;
            }
            let (name, rest) = split_name(&text[at..]);
            if is_interpolated(rest) {
                self.variable_starts.push(name.into());
                let nearby = &rest[..rest.floor_char_boundary(LONGEST_PATH)];
                let end = nearby.split_once('}').map(|(_, after)| split_name(after).0);
                self.variable_ends.extend(
                    end.filter(|end| name == "--" && end.len() > 1)
                        .map(Into::into),
                );
            } else if rest
                .trim_start()
                .starts_with([':', '=', '"', '\'', '`', ']', '.'])
            {
                self.variables.push(name.into());
            }
        }
    }

    /// Astro's `define:vars={{ tint }}` makes a variable of each key.
    fn add_defined_variables(&mut self, text: &str) {
        for at in memmem::find_iter(text.as_bytes(), "define:vars=") {
            let nearby = &text[at..text.floor_char_boundary(at + LONGEST_PATH)];
            let object = nearby.split("}}").next().unwrap_or(nearby);
            let keys = object.split(|c| !is_name_character(c));
            self.variables
                .extend(keys.map(|key| format_compact!("--{key}")));
        }
    }

    /// Only names with a hyphen, as every utility that `check` doubts has one.
    pub fn add_classes(&mut self, text: &str) {
        for at in memchr::memchr_iter(b'.', text.as_bytes()) {
            let (name, rest) = split_name(&text[at + 1..]);
            if name.ends_with('-') && is_interpolated(rest) {
                self.class_starts.push(name.into());
            } else if name.contains('-') && !is_only_sought(&text[..at], rest) {
                self.classes.push(name.into());
            }
        }
    }

    /// `text` starts with the variant's name.
    pub fn add_variant(&mut self, text: &str) {
        self.variants.push(split_name(text.trim_start()).0.into());
    }

    /// Takes the class that each of a rule's selectors starts with.
    pub fn add_rule(&mut self, selectors: &str, is_layered: bool) {
        for class in selectors
            .split(',')
            .filter_map(|own| own.trim().strip_prefix('.'))
        {
            let (list, class) = match class.rsplit_once("\\:") {
                Some((_, class)) => (&mut self.utilities, class),
                None if is_layered => (&mut self.layered_classes, class),
                None => (&mut self.plain_classes, class),
            };
            list.push(split_name(class).0.into());
        }
    }

    pub fn add_utility(&mut self, name: &str) {
        self.utilities.push(name.into());
        self.utility_families
            .extend(name.split_once('-').map(|(family, _)| family.into()));
        match name.strip_suffix('*') {
            Some(start) => self.class_starts.push(start.into()),
            None => self.classes.push(name.into()),
        }
    }

    fn add_stylesheets(&mut self, text: &str) {
        for end in memmem::find_iter(text.as_bytes(), "css") {
            let end = end + "css".len();
            if !text[end..].starts_with(['"', '\'', '?'])
                || !text[..end]
                    .trim_end_matches("css")
                    .trim_end_matches('s')
                    .ends_with('.')
            {
                continue;
            }
            let nearby = &text[text.floor_char_boundary(end.saturating_sub(LONGEST_PATH))..end];
            let Some((before, path)) = nearby.rsplit_once(['"', '\'']) else {
                continue;
            };
            let before = before.trim_end();
            let is_linked = before.ends_with("href=") || before.ends_with("src=");
            let is_imported = ["import", "from", "require("]
                .iter()
                .any(|word| before.ends_with(word));
            if is_linked || is_imported {
                self.stylesheets.push(path.to_owned());
            }
        }
    }
}
