//! Puts each kind of token beside the section of the document that explains it.

use serde::Serialize;

use super::rules::Rules;
use crate::base::text::slug;
use crate::gallery::markdown::Section;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::{Group, Theme};

/// What a chapter can draw, in the specification's order.
#[derive(Clone, Copy, PartialEq, PartialOrd, Serialize)]
#[serde(rename_all = "lowercase")]
enum Topic {
    Colors,
    Gradients,
    Typography,
    Spacing,
    Shadows,
    Rounded,
    Components,
    Others,
    Rules,
}

/// Each topic of tokens, with its groups and the cues of a title about it, the surest first.
#[rustfmt::skip]
const TOPICS: [(Topic, &[Group], &[Cue]); 8] = [
    (Topic::Colors, &[Group::Colors], &[Cue::Colors]),
    (Topic::Gradients, &[Group::Gradients], &[Cue::Gradient, Cue::Colors]),
    (Topic::Typography, &[Group::Typography], &[Cue::Type, Cue::Font, Cue::Lettering]),
    (Topic::Spacing, &[Group::Spacing], &[Cue::Spacing, Cue::Layout]),
    (Topic::Shadows, &[Group::Shadows], &[Cue::Shadow]),
    (Topic::Rounded, &[Group::Rounded], &[Cue::Radius, Cue::Shape]),
    (Topic::Components, &[Group::Components], &[Cue::Components]),
    (Topic::Others, &[Group::Borders, Group::Motion, Group::Breakpoints], &[]),
];

/// A section of the document, what is drawn beside it, or both.
#[derive(Serialize)]
pub(super) struct Chapter {
    section: Option<Section>,
    topics: Vec<Topic>,
}

/// The document's title if no text follows it, and every other section in the document's order. A
/// topic that no section is about gets a chapter of its own.
pub(super) fn arrange(
    mut sections: Vec<Section>,
    themes: &[Theme],
    rules: &Rules,
) -> (Option<Section>, Vec<Chapter>) {
    let has_bare_title = (sections.first()).is_some_and(|own| own.is_title && own.html.is_empty());
    let title = has_bare_title.then(|| sections.remove(0));

    let of_rules = rules.section.as_deref().map(slug);
    let of_rules = (sections.iter()).position(|section| Some(slug(&section.title)) == of_rules);

    let has_tokens = |group: &Group| themes.iter().any(|theme| theme.tokens.count(*group) > 0);
    let places = TOPICS
        .iter()
        .filter(|(_, groups, _)| groups.iter().any(has_tokens))
        .map(|&(topic, _, cues)| (topic, section_about(cues, &sections, of_rules)))
        .chain((!rules.is_empty()).then_some((Topic::Rules, of_rules)));
    let places: Vec<_> = places.collect();

    let chapters = sections.into_iter().enumerate().map(|(at, section)| {
        let own = places.iter().filter(|(_, place)| *place == Some(at));
        Chapter {
            section: Some(section),
            topics: own.map(|&(topic, _)| topic).collect(),
        }
    });
    let mut chapters = chapters.collect();
    for &(topic, _) in places.iter().filter(|(_, place)| place.is_none()) {
        insert(&mut chapters, topic);
    }
    (title, chapters)
}

/// The first section whose title has one of `cues`, or else with a subtitle that has the surest.
fn section_about(cues: &[Cue], sections: &[Section], of_rules: Option<usize>) -> Option<usize> {
    let first = |is_about: &dyn Fn(&Section) -> bool| {
        (0..sections.len()).find(|&at| Some(at) != of_rules && is_about(&sections[at]))
    };
    let has = |title: &String, cue: &Cue| Cues::of(title).has(*cue);
    // A document's title, such as "True Colors", says nothing of the text under it.
    let by_title = |cue| first(&|section| has(&section.title, cue) && !section.is_title);
    let by_subtitle = |cue| first(&|section| section.subtitles.iter().any(|own| has(own, cue)));
    (cues.iter().find_map(by_title)).or_else(|| cues.first().and_then(by_subtitle))
}

/// After the topics that come before it, or else after the opening text.
fn insert(chapters: &mut Vec<Chapter>, topic: Topic) {
    let is_earlier = |chapter: &Chapter| chapter.topics.iter().any(|&other| other < topic);
    let opening = chapters.first().filter(|first| first.topics.is_empty());
    let before = chapters.iter().rposition(is_earlier).or(opening.map(|_| 0));
    let chapter = Chapter {
        section: None,
        topics: vec![topic],
    };
    chapters.insert(before.map_or(0, |before| before + 1), chapter);
}
