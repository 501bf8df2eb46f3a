//! Links, the current tab and the other details that may have the accent's color.

use super::rules::Rules;
use super::{STANDS_APART, Variables};
use crate::analysis::restrictions::Use;
use crate::analysis::roles::{self, Scheme};
use crate::base::text::has_word_in;
use crate::tokens::color::contrast::{LEGIBLE, READABLE};
use crate::tokens::{ElementKind, Property, Rgba, Tokens};

/// Each has the color that the design gives it, or else the accent if that is free for the use and
/// can be read, or else the text's.
pub(super) fn describe(
    rules: Rules<'_>,
    scheme: &Scheme<'_>,
    button_fill: Rgba,
    variables: &mut Variables<'_>,
) {
    let (page, text) = (scheme.page(), scheme.on_page(scheme.text));
    let accent = scheme.on_page(scheme.accent);
    let free_for = |wanted| Some(accent).filter(|&own| rules.allow(own, wanted));
    let as_text = |wanted: Use| {
        let token = scheme.accent.token.filter(|_| wanted != Use::Text);
        let is_stated = token.is_some_and(|token| wanted.is_listed_for(token));
        let least = if is_stated { LEGIBLE } else { READABLE };
        free_for(wanted).filter(|own| own.contrast_on(page) >= least)
    };

    let link = roles::link(rules.tokens, page).map(|own| scheme.on_page(own));
    let link = link.filter(|&own| !rules.ban_color(own, ElementKind::Link));
    let tab = current_tab(rules.tokens, page);
    // An accent that the buttons go without is kept for some other job.
    let eyebrow = as_text(Use::Text).filter(|own| own.distance(button_fill) <= STANDS_APART);
    variables.set_text("link", link.or(as_text(Use::Link)).unwrap_or(text));
    variables.set_text("tab", tab.or(as_text(Use::Selection)).unwrap_or(text));
    variables.set_text("eyebrow", eyebrow.unwrap_or(text));
    variables.set_fill("selected", free_for(Use::Selection).unwrap_or(text), None);
}

/// The text of a component such as `tab-active`, where that lies on the page.
fn current_tab(tokens: &Tokens, page: Rgba) -> Option<Rgba> {
    let tabs = tokens.components.iter().filter(|own| {
        has_word_in(own.name(), &["tab", "tabs"])
            && has_word_in(own.name(), &["active", "selected"])
    });
    tabs.map(|own| &own.value).find_map(|style| {
        let text = style.color(Property::TextColor)?;
        let fill = style.color(Property::BackgroundColor);
        let is_on_the_page = fill.is_none_or(|fill| fill.over(page) == page);
        (is_on_the_page && text.contrast_on(page) >= LEGIBLE).then(|| text.over(page))
    })
}
