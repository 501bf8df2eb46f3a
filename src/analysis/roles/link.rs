//! The color that a design gives its links.

use super::candidate::Candidate;
use super::steps::{Palette, Pick};
use super::{Basis, Paint, jobs};
use crate::base::text::words;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::color::contrast::LEGIBLE;
use crate::tokens::{Property, Rgba, Tokens};

/// With less contrast than this, even a color named `link` is for some other backdrop.
const FAINTEST: f64 = 2.0;
/// The names of a link in running text. `footer-link` and `nav-link` are others.
const COMPONENTS: [&str; 8] = [
    "link",
    "text-link",
    "link-inline",
    "inline-link",
    "link-text",
    "link-on-light",
    "link-on-dark",
    "button-link",
];

/// Whether its description speaks of links only when they are hovered or pressed.
fn is_for_a_state(candidate: &Candidate<'_>) -> bool {
    let clauses = candidate.clauses().iter();
    let mut of_links = clauses.filter(|own| own.cues.has(Cue::Link)).peekable();
    of_links.peek().is_some() && of_links.all(|own| own.cues.meets(Cues::STATES))
}

/// `None` where the design does not say.
pub(crate) fn link(tokens: &Tokens, page: Rgba) -> Pick<'_> {
    let (palette, job) = (Palette::new(tokens), &jobs::LINK);
    let is_legible =
        |own: &Candidate<'_>| own.color().contrast_on(page) >= LEGIBLE && !is_for_a_state(own);
    let of_the_component = |name: &&str| {
        let mut all = tokens.components.iter();
        let style = &all.find(|own| words(own.name()).join("-") == *name)?.value;
        let text = style.color(Property::TextColor)?;
        let fill = style.color(Property::BackgroundColor);
        let is_on_the_page = fill.is_none_or(|fill| fill.over(page) == page);
        (is_on_the_page && text.contrast_on(page) >= LEGIBLE).then(|| Paint::stated(text, tokens))
    };
    // `link-blue` is a color of links, and `legal-link` that of a few.
    let is_named = |own: &Candidate<'_>| {
        let name = own.titles()[0];
        name.cues.has(Cue::Link)
            && (own.name.starts_with("link") || !name.has_other_words)
            && !job.is_contradicted(name)
            && is_legible(own)
    };

    palette
        .by_name(job.names, &|own| own.color().contrast_on(page) >= FAINTEST)
        .or_else(|| COMPONENTS.iter().find_map(of_the_component))
        .or_else(|| {
            let basis = Basis::Name;
            palette.first(&is_named).map(|own| Paint { basis, ..own })
        })
        .or_else(|| palette.by_saying(job, &|own| is_legible(own) && !own.is_status()))
}
