//! Where a declaration applies.

use std::sync::Arc;

use compact_str::CompactString;

use crate::base::text::{shorten, words};
use crate::tokens::css;

/// Every declaration's scope keeps its selector, and a generated one can be any length.
const LONGEST_SELECTOR: usize = 200;
/// At-rules whose content applies only sometimes.
const CONDITIONS: [&str; 3] = ["@media", "@supports", "@container"];
/// Selectors for one language or script, which has fonts of its own.
const LANGUAGES: [&str; 3] = ["[lang", ":lang(", "[dir="];
/// At-rules whose content is not applied where it stands.
const DEFINITIONS: [&str; 7] = [
    "@utility",
    "@mixin",
    "@function",
    "@each",
    "@for",
    "@keyframes",
    "@font-face",
];

const PAGE_SELECTORS: [&str; 5] = [":root", "html", "body", ":host", "*"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    /// With those that it is nested in.
    pub selector: String,
    /// Where its block or its object starts in the file. Declarations that share it apply together.
    pub block: usize,
    pub syntax: Syntax,
    pub theme: Option<String>,
    /// Only inside some component, and not on the whole page.
    pub is_local: bool,
    /// Only at some widths, in some language, or with some feature.
    pub is_conditional: bool,
    /// In `@theme reference`, which makes classes and no variables.
    pub is_reference: bool,
    /// In `@layer components` or `@layer utilities`.
    pub is_layered: bool,
    /// In `@keyframes`, and so only a moment of an animation.
    pub is_a_keyframe: bool,
}

/// How a declaration is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// A stylesheet, a `style` attribute or a CSS template.
    #[default]
    Css,
    /// The `style` object of an element of the page.
    StyleObject,
    /// Tailwind's arbitrary value, as in `bg-[#123456]`. Its block is where the class starts.
    Utility,
    /// Any other object or attribute, whose reader may not be a browser.
    Data,
    /// As a browser has computed it.
    Computed,
    /// On the context of a canvas, as in `fillStyle`.
    Canvas,
    /// For a printout, or in markup inside a string, which is usually for a mail or another site.
    Embedded,
    /// In `@font-face` and its like, which style nothing themselves.
    Descriptor,
    /// In Tailwind 4's `@theme`.
    Theme,
    /// In a Tailwind config. It makes utilities, but no variable.
    Config,
    /// The same, with a value from another file.
    Borrowed,
}

impl Syntax {
    pub fn is_config(self) -> bool {
        matches!(self, Self::Config | Self::Borrowed)
    }
}

impl Scope {
    /// The scope of one element's styles, or of one object's.
    pub(super) fn local(syntax: Syntax, block: usize) -> Arc<Self> {
        Arc::new(Self {
            is_local: true,
            syntax,
            block,
            ..Self::default()
        })
    }

    pub fn is_global(&self) -> bool {
        !self.is_local && !self.is_conditional
    }

    /// The selector of a rule inside this one. Of a list of parents, the first stands for all.
    fn nested(&self, prelude: &str) -> String {
        let parent = css::split(&self.selector, ',')
            .first()
            .copied()
            .unwrap_or_default();
        let own = css::split(prelude, ',')
            .into_iter()
            .map(|own| match own.contains('&') {
                true => own.replace('&', parent),
                false => [parent, own].join(" ").trim_start().to_owned(),
            });
        shorten(&Vec::from_iter(own).join(", "), LONGEST_SELECTOR).into_owned()
    }

    /// The scope inside a block that `prelude` opens.
    pub(super) fn inside(&self, prelude: &str, block: usize) -> Self {
        let selectors: Vec<_> = prelude
            .split(',')
            .map(|selector| without_negations(unwrap_global(selector.trim())))
            .collect();
        let own_theme = selectors.iter().find_map(|selector| theme_of(selector));
        let is_at_rule = prelude.starts_with('@');
        let is_condition = CONDITIONS.iter().any(|rule| prelude.starts_with(rule))
            || selectors.iter().all(|selector| is_for_a_language(selector));
        let is_code = DEFINITIONS.iter().any(|rule| prelude.starts_with(rule));

        Self {
            selector: match prelude.strip_prefix("@utility ") {
                Some(name) => format!(".{}", shorten(name.trim(), LONGEST_SELECTOR)),
                None if is_at_rule => self.selector.clone(),
                None => self.nested(&shorten(prelude, LONGEST_SELECTOR)),
            },
            block,
            syntax: match prelude.split_whitespace().next() {
                Some("@theme") => Syntax::Theme,
                // A CSS module hands these to a script.
                Some(":export") => Syntax::Data,
                Some("@font-face" | "@property" | "@page") => Syntax::Descriptor,
                Some("@media") if selectors == ["@media print"] => Syntax::Embedded,
                _ => self.syntax,
            },
            is_local: self.is_local
                || is_code && own_theme.is_none()
                || !is_at_rule && !selectors.iter().any(|selector| covers_page(selector)),
            is_conditional: self.is_conditional || is_condition && own_theme.is_none(),
            is_reference: prelude.starts_with("@theme") && prelude.contains("reference"),
            is_layered: self.is_layered
                || ["@layer components", "@layer utilities"].contains(&prelude),
            is_a_keyframe: self.is_a_keyframe || is_at_rule && prelude.contains("keyframes"),
            theme: own_theme.or_else(|| self.theme.clone()),
        }
    }
}

pub(crate) fn is_for_a_language(selector: &str) -> bool {
    LANGUAGES.iter().any(|mark| selector.contains(mark))
}

/// Svelte, Astro and CSS modules write `:global(:root)`.
fn unwrap_global(selector: &str) -> &str {
    selector
        .strip_prefix(":global(")
        .and_then(|rest| rest.strip_suffix(')'))
        .unwrap_or(selector)
}

fn without_negations(selector: &str) -> String {
    let mut parts = selector.split(":not(");
    let first = parts.next().unwrap_or_default();
    std::iter::once(first)
        .chain(parts.filter_map(|part| Some(part.split_once(')')?.1)))
        .collect()
}

fn covers_page(selector: &str) -> bool {
    let bare = selector
        .trim_start_matches(":where(")
        .trim_start_matches(":is(");
    let is_one_element = !selector.contains([' ', '>']);
    let is_page = PAGE_SELECTORS.iter().any(|page| {
        bare.strip_prefix(page)
            .is_some_and(|rest| !rest.starts_with(['.', '-']) || theme_of(rest).is_some())
    });
    is_one_element && (is_page || selector.is_empty() || theme_of(selector).is_some())
}

/// The theme in `[data-theme="x"]`, `.dark`, `.theme-dark`, `@include mode(dark)` or `prefers-color-scheme: dark`.
fn theme_of(selector: &str) -> Option<String> {
    if !["dark", "light", "theme"]
        .iter()
        .any(|hint| selector.contains(hint))
    {
        return None;
    }

    if let Some((_, rest)) = ["theme=", "mode=", "scheme=", "scheme:"]
        .iter()
        .find_map(|mark| selector.split_once(mark))
    {
        let name = rest
            .trim_start_matches([' ', '"', '\''])
            .split([']', ')', '"', '\'', ' '])
            .next()?;
        return (!name.is_empty()).then(|| css::identifier(name).into());
    }

    if let Some((_, arguments)) = selector
        .strip_prefix("@include")
        .and_then(|call| call.split_once('('))
    {
        return ["dark", "light"]
            .into_iter()
            .find(|mode| arguments.trim_start_matches(['"', '\'']).starts_with(mode))
            .map(str::to_owned);
    }

    theme_in_words(selector)
}

/// The theme that a selector's first part is named after.
fn theme_in_words(selector: &str) -> Option<String> {
    let first = words(
        selector
            .split([' ', '('])
            .find(|part| !part.starts_with('@'))?,
    );
    let is_theme_word = |word: &CompactString| {
        [
            "dark", "light", "theme", "mode", "root", "html", "body", "host", "is",
        ]
        .contains(&&**word)
    };
    let is_about_theme =
        first.iter().all(is_theme_word) || first.iter().any(|word| word == "theme");
    first
        .into_iter()
        .find(|word| word == "dark" || word == "light")
        .filter(|_| is_about_theme)
        .map(String::from)
}
