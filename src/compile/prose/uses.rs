//! What the prose says that the front matter's colors are for.

use crate::base::text::{first_sentence, slug};
use crate::syntax::inline;
use crate::syntax::markdown::Kind;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::{Design, Origin};

/// Gives each color the words of its list item, as in `- **Soot** (#111): Page canvas`.
/// A palette that names its page names its roles, and its prose is not read.
pub(crate) fn describe_colors(design: &mut Design) {
    let colors = &design.tokens().colors;
    let names_the_page = |name: &str| Cues::of(name).has_any(&[Cue::Background, Cue::Page]);
    if design.origin != Origin::FrontMatter
        || colors.is_empty()
        || colors.iter().any(|own| names_the_page(own.name()))
    {
        return;
    }
    let items = design.markdown().blocks.iter();
    let items = items.filter(|block| matches!(block.kind, Kind::Item));
    let uses = items.filter_map(|block| {
        let item = inline::plain(block.span.slice(&design.text));
        let (label, rest) = item.split_once('(')?;
        let words = rest.split_once(')')?.1;
        let words = words.trim_start_matches(|own: char| !own.is_alphanumeric());
        Some((slug(label), first_sentence(words).to_owned()))
    });
    let uses: foldhash::HashMap<_, _> = uses.rev().collect();

    // Another theme's value under the same name may have another use.
    for color in &mut design.themes[0].tokens.colors {
        color.definition.usage.in_prose = uses.get(&slug(color.name())).cloned();
    }
}
