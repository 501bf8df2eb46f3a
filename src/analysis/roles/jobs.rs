//! The names and the words that give each color role away.

use super::candidate::{Candidate, Phrase};
use crate::syntax::vocabulary::Cue::{self, *};
use crate::syntax::vocabulary::Cues;

/// Scores, for when nothing names a role or says it outright.
const LIKELY_NAME: f64 = 70.0;
const HINT_IN_NAME: f64 = 40.0;
const EACH_FURTHER_WORD: f64 = -4.0;
const HINT_IN_DESCRIPTION: f64 = 30.0;
const EACH_CLAUSE_BEFORE: f64 = -4.0;
const NAME_SAYS_OTHERWISE: f64 = -55.0;
const DESCRIPTION_SAYS_OTHERWISE: f64 = -12.0;
/// Past this many words or clauses, a hint gets no weaker.
const MAX_COUNTED: usize = 5;

/// A phrase with one of these is about no role of the resting page.
const NEVER: Cues = Cues::STATES.with(&[Special, Shadow, Gradient, Negation, Ban, Mono]);

/// A way to say outright what a color is for.
#[derive(Clone, Copy)]
pub(super) enum Saying {
    /// A phrase with both cues: `page background`.
    Both(Cue, Cue),
    /// A phrase with nothing else: `Background`.
    Just(Cue),
    /// A phrase with the cue among other words: `signature coral`.
    Any(Cue),
}
use Saying::{Any, Both, Just};

pub(super) struct Job {
    /// Names that settle it, the clearest first.
    pub names: &'static [&'static str],
    /// Those of them that can mean nothing else.
    pub sure_names: &'static [&'static str],
    /// In tiers, the clearest first. Within a tier, the color that is listed first wins.
    pub sayings: &'static [&'static [Saying]],
    /// Names that usually mean it, the likeliest first.
    pub likely_names: &'static [&'static str],
    hints: Cues,
    against: Cues,
    /// A name with one of these is a variant, which comes after the plain color.
    lesser: Cues,
}

impl Job {
    pub fn is_said(&self, saying: Saying, phrase: Phrase) -> bool {
        const NARROWING: Cues = Cues::PARTS.with(&[
            Background, Surface, Text, Border, Accent, Brand, Action, Link, Secondary, Shade,
            Label, Figure, Heading, Status,
        ]);
        let says_it = match saying {
            Both(first, second) => phrase.cues.has(first) && phrase.cues.has(second),
            Just(cue) => {
                phrase.cues.has(cue)
                    && !phrase.has_other_words
                    && !phrase.cues.meets(NARROWING.except(self.hints))
            }
            Any(cue) => phrase.cues.has(cue),
        };
        says_it && !self.is_contradicted(phrase)
    }

    pub fn is_contradicted(&self, phrase: Phrase) -> bool {
        phrase.cues.meets(self.against | NEVER)
    }

    pub fn is_a_variant(&self, candidate: &Candidate<'_>) -> bool {
        // `Tertiary text, placeholders` opens by saying that it is not the main one.
        let is_lesser = |own: &Phrase| {
            own.cues.meets(self.hints)
                && own.cues.has_any(&[Secondary, Muted])
                && self.is_contradicted(*own)
        };
        self.is_contradicted(candidate.titles()[0])
            || candidate.clauses().first().is_some_and(is_lesser)
            || candidate.name_cues().meets(self.lesser)
    }

    /// Above zero when anything hints at this job.
    pub fn score(&self, candidate: &Candidate<'_>) -> f64 {
        let name = candidate.titles()[0];
        let further_words = candidate.name.matches('-').count().min(MAX_COUNTED) as f64;
        let by_name = match self
            .likely_names
            .iter()
            .position(|name| *name == candidate.name)
        {
            Some(rank) => LIKELY_NAME - rank as f64,
            None if self.is_contradicted(name) => NAME_SAYS_OTHERWISE,
            None if name.cues.meets(self.hints) => HINT_IN_NAME + EACH_FURTHER_WORD * further_words,
            None => 0.0,
        };

        let mut described = candidate.titles()[1..].iter().chain(candidate.clauses());
        let hint = described
            .position(|&phrase| phrase.cues.meets(self.hints) && !self.is_contradicted(phrase));
        let by_description = hint.map_or(0.0, |before| {
            HINT_IN_DESCRIPTION + EACH_CLAUSE_BEFORE * before.min(MAX_COUNTED) as f64
        });
        let opens_otherwise = candidate
            .clauses()
            .first()
            .is_some_and(|&opening| self.is_contradicted(opening));
        by_name + by_description + DESCRIPTION_SAYS_OTHERWISE * f64::from(opens_otherwise)
    }
}

pub(super) const BACKGROUND: Job = Job {
    names: &[
        "background-body",
        "body-bg",
        "page-background",
        "page-bg",
        "bg-page",
        "background",
        "canvas",
        "bg",
        "page",
        "bg-base",
        "bg-default",
    ],
    sure_names: &[],
    sayings: &[
        &[Both(Page, Background)],
        &[Both(Main, Background)],
        &[Both(Body, Background)],
        &[Both(Default, Background)],
        &[Both(Page, Surface)],
        &[Just(Background)],
        &[Just(Page)],
    ],
    likely_names: &[
        "bg-primary",
        "background-primary",
        "paper",
        "base",
        "surface",
    ],
    hints: Cues::set(&[Background, Page]),
    against: Cues::PARTS.with(&[
        Text, Border, Brand, Accent, Action, Status, Danger, Secondary, Muted,
    ]),
    lesser: Cues::set(&[Shade, Surface]),
};

pub(super) const SURFACE: Job = Job {
    names: &[
        "surface",
        "surface-card",
        "card",
        "card-background",
        "card-bg",
        "bg-card",
        "surface-container",
        "surface-1",
        "panel",
    ],
    sure_names: &[],
    sayings: &[
        &[Both(Card, Background)],
        &[Both(Card, Surface)],
        &[Just(Card)],
        &[Just(Surface)],
    ],
    likely_names: &["canvas-soft", "surface-soft", "bg-soft", "bg-secondary"],
    hints: Cues::set(&[Surface, Card, Background]),
    against: Cues::set(&[Text, Border, Button, Status, Danger]),
    lesser: Cues::set(&[Shade]),
};

pub(super) const TEXT: Job = Job {
    names: &[
        "text",
        "ink",
        "on-background",
        "on-surface",
        "foreground",
        "text-primary",
        "primary-text",
        "txt-primary",
        "fg",
        "text-default",
    ],
    sure_names: &[
        "text",
        "on-background",
        "foreground",
        "text-primary",
        "text-default",
    ],
    sayings: &[
        &[Both(Main, Text)],
        &[Both(Body, Text)],
        &[Both(Default, Text)],
        &[Both(Interface, Text)],
        &[Just(Text)],
        &[Both(Heading, Text)],
        &[Just(Body)],
        &[Just(Heading)],
    ],
    likely_names: &["body"],
    hints: Cues::set(&[Text, Heading, Body]),
    against: Cues::set(&[
        Muted, Secondary, Link, Background, Button, Badge, Status, Danger, Accent, Action,
    ]),
    lesser: Cues::set(&[Shade]),
};

pub(super) const MUTED: Job = Job {
    names: &[
        "text-muted",
        "muted",
        "ink-muted",
        "muted-ink",
        "text-secondary",
        "on-surface-variant",
        "ink-mute",
        "mute",
        "muted-foreground",
        "txt-secondary",
    ],
    sure_names: &["text-muted", "ink-muted", "muted-foreground"],
    sayings: &[
        &[Both(Secondary, Text)],
        &[Both(Muted, Text)],
        &[Just(Muted)],
        &[Both(Shade, Text)],
    ],
    likely_names: &["body", "slate", "gray", "grey"],
    hints: Cues::set(&[Muted, Secondary, Group]),
    against: Cues::set(&[Border, Background, Surface, Status, Danger]),
    lesser: Cues::set(&[Shade]),
};

pub(super) const BORDER: Job = Job {
    names: &[
        "border",
        "hairline",
        "outline-variant",
        "divider",
        "border-default",
        "outline",
        "line",
        "separator",
    ],
    sure_names: &[],
    sayings: &[
        &[Both(Default, Border)],
        &[Both(Main, Border)],
        &[Just(Border)],
    ],
    likely_names: &[],
    hints: Cues::set(&[Border]),
    against: Cues::set(&[Text, Brand, Status, Danger]),
    lesser: Cues::set(&[Shade]),
};

pub(super) const ACCENT: Job = Job {
    names: &[
        "primary",
        "brand",
        "action",
        "accent",
        "brand-primary",
        "primary-brand",
        "accent-primary",
        "primary-accent",
        "cta",
    ],
    sure_names: &[],
    sayings: &[
        &[Both(Main, Action)],
        &[Both(Main, Button)],
        &[Both(Main, Brand)],
        &[Both(Main, Accent)],
        &[Just(Main), Just(Brand)],
        &[Just(Accent), Any(Action), Any(Brand), Any(Accent)],
    ],
    likely_names: &["tertiary", "secondary"],
    hints: Cues::set(&[Main, Brand, Accent, Action, Button]),
    against: Cues::set(&[
        On, Text, Border, Surface, Page, Shade, Muted, Secondary, Status, Danger,
    ]),
    lesser: Cues::set(&[Shade, Light, Dark]),
};

pub(super) const ON_ACCENT: Job = Job {
    names: &[],
    sure_names: &[],
    sayings: &[],
    likely_names: &[
        "on-primary",
        "on-brand",
        "on-accent",
        "on-action",
        "primary-foreground",
        "text-on-brand",
        "action-ink",
    ],
    hints: Cues::set(&[]),
    against: Cues::set(&[]),
    lesser: Cues::set(&[Shade]),
};

pub(super) const LINK: Job = Job {
    names: &["link", "text-link", "link-text", "link-default"],
    sure_names: &[],
    sayings: &[&[Just(Link), Both(Link, Text), Both(Link, Body)]],
    likely_names: &[],
    hints: Cues::set(&[Link, Text]),
    against: Cues::PARTS.with(&[On, Background, Border, Secondary, Muted, Status, Danger]),
    lesser: Cues::set(&[Shade]),
};

pub(super) const DANGER: Job = Job {
    names: &[
        "error",
        "danger",
        "destructive",
        "semantic-error",
        "negative",
        "critical",
    ],
    sure_names: &[],
    sayings: &[&[Just(Danger)]],
    likely_names: &[],
    hints: Cues::set(&[Danger]),
    against: Cues::set(&[On, Background, Shade]),
    lesser: Cues::set(&[Shade]),
};
