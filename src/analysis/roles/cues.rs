//! The words that give a color's role away.

use compact_str::CompactString;

use crate::base::text::{find, words};
use crate::tokens::color::Lch;
use crate::tokens::{Color, Rgba, Token};

/// A name with one of these belongs to a passing state or a special case.
const SPECIAL: &[&str] = &[
    "hover",
    "active",
    "pressed",
    "press",
    "focus",
    "disabled",
    "visited",
    "selected",
    "shadow",
    "overlay",
    "scrim",
    "gradient",
    "code",
    "syntax",
    "chart",
    "inverse",
    "invert",
    "inverted",
    "selection",
];
const STATUS: &[&str] = &[
    "error", "danger", "warning", "success", "info", "semantic", "negative", "positive",
    "critical", "status",
];

const MINOR: &[&str] = &[
    "link", "ring", "up", "down", "terminal", "tag", "sale", "on", "text", "ink", "border",
];

pub(super) struct Candidate<'a> {
    pub token: &'a Token<Color>,
    pub lch: Lch,
    words: Vec<CompactString>,
    name: String,
    note: String,
    is_special: bool,
    is_status: bool,
}

impl<'a> Candidate<'a> {
    pub fn new(token: &'a Token<Color>) -> Self {
        let mut words = words(token.name());
        words.retain(|word| word != "color");
        let note = token
            .definition
            .note
            .as_deref()
            .unwrap_or_default()
            .to_lowercase();
        let [is_special, is_status] = [SPECIAL, STATUS].map(|list| has_any(&words, list));
        let (lch, name) = (token.value.rgba.lch(), words.join("-"));
        Self {
            token,
            lch,
            words,
            name,
            note,
            is_special,
            is_status,
        }
    }

    pub fn color(&self) -> Rgba {
        self.token.value.rgba
    }

    pub fn is_incidental(&self) -> bool {
        let opening = &self.note[..self.note.floor_char_boundary(14)];
        let openings = [
            "error", "warning", "success", "hover", "focus", "pressed", "link",
        ];
        let is_said_to_be =
            openings.iter().any(|word| opening.contains(word)) && !opening.contains("primary");
        self.is_special || self.is_status || self.has(MINOR) || is_said_to_be
    }

    fn has(&self, words: &[&str]) -> bool {
        has_any(&self.words, words)
    }
}

fn has_any(words: &[CompactString], wanted: &[&str]) -> bool {
    words.iter().any(|word| wanted.contains(&word.as_str()))
}

pub(super) struct Cue {
    /// Whole names, the likeliest first.
    names: &'static [&'static str],
    words: &'static [&'static str],
    /// Phrases of the role text, the likeliest first.
    phrases: &'static [&'static str],
    against: &'static [&'static str],
}

impl Cue {
    pub fn score(&self, candidate: &Candidate<'_>) -> f64 {
        let by_name = match self.names.iter().position(|name| *name == candidate.name) {
            Some(rank) => 90.0 - 3.0 * rank as f64,
            None => {
                let by_word = if candidate.has(self.words) {
                    (44.0 - 4.0 * candidate.words.len() as f64).max(20.0)
                } else {
                    0.0
                };
                let is_status = candidate.is_status && !self.words.contains(&"error");
                by_word
                    - 55.0
                        * f64::from(
                            candidate.has(self.against) || candidate.is_special || is_status,
                        )
            }
        };
        if candidate.note.is_empty() {
            return by_name;
        }
        // Role text starts with a color's main job.
        let by_note = self
            .phrases
            .iter()
            .enumerate()
            .filter_map(|(rank, phrase)| {
                Some(
                    40.0 - 2.0 * rank as f64
                        - (find(&candidate.note, phrase)? as f64 / 6.0).min(12.0),
                )
            });
        by_name + by_note.fold(0.0, f64::max)
    }
}

pub(super) const BACKGROUND: Cue = Cue {
    names: &[
        "background-body",
        "body-bg",
        "background",
        "canvas",
        "bg",
        "page",
        "page-background",
        "page-bg",
        "bg-page",
        "bg-primary",
        "background-primary",
        "bg-base",
        "bg-default",
        "paper",
        "surface",
        "base",
    ],
    words: &[
        "background",
        "canvas",
        "bg",
        "page",
        "paper",
        "背景",
        "배경",
    ],
    phrases: &[
        "page background",
        "page canvas",
        "primary canvas",
        "ページ背景",
        "primary background",
        "main background",
        "default background",
        "app background",
        "deepest background",
        "the canvas",
        "dominant",
        "canvas",
        "page surface",
        "foundation",
        "ページの背景",
        "页面背景",
        "background",
        "背景",
        "배경",
    ],
    against: &[
        "on", "text", "ink", "button", "card", "border", "badge", "input", "tag", "footer", "cta",
        "brand",
    ],
};

pub(super) const SURFACE: Cue = Cue {
    names: &[
        "surface",
        "surface-card",
        "card",
        "surface-container",
        "surface-1",
        "canvas-soft",
        "surface-soft",
        "bg-soft",
        "bg-secondary",
        "panel",
    ],
    words: &[
        "surface",
        "card",
        "panel",
        "canvas",
        "bg",
        "background",
        "elevated",
    ],
    phrases: &["card", "panel", "surface", "section", "カード", "背景"],
    against: &["on", "text", "border", "hairline", "button"],
};

pub(super) const TEXT: Cue = Cue {
    names: &[
        "text",
        "ink",
        "on-background",
        "on-surface",
        "foreground",
        "text-primary",
        "txt-primary",
        "fg",
        "text-default",
        "body",
    ],
    words: &["text", "ink", "foreground", "txt", "fg", "heading", "on"],
    phrases: &[
        "primary text",
        "body text",
        "main text",
        "all text",
        "本文",
        "headline",
        "heading",
        "正文",
        "본문",
        "text",
    ],
    against: &[
        "muted",
        "mute",
        "secondary",
        "tertiary",
        "subtle",
        "faint",
        "link",
        "bg",
        "button",
        "container",
        "dim",
    ],
};

pub(super) const MUTED: Cue = Cue {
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
        "body",
    ],
    words: &[
        "muted",
        "mute",
        "secondary",
        "subtle",
        "slate",
        "gray",
        "grey",
        "soft",
        "steel",
        "tertiary",
    ],
    phrases: &[
        "secondary text",
        "muted",
        "supporting",
        "caption",
        "metadata",
        "補足",
        "secondary",
    ],
    against: &["border", "hairline", "bg", "surface", "canvas", "container"],
};

pub(super) const BORDER: Cue = Cue {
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
    words: &[
        "border",
        "hairline",
        "divider",
        "outline",
        "separator",
        "stroke",
        "rule",
        "line",
    ],
    phrases: &["divider", "hairline", "border", "区切り", "ボーダー"],
    against: &["text", "brand"],
};

pub(super) const ACCENT: Cue = Cue {
    names: &[
        "primary",
        "brand",
        "action",
        "accent",
        "brand-primary",
        "cta",
        "tertiary",
        "secondary",
    ],
    words: &["primary", "brand", "accent", "action", "cta"],
    phrases: &[
        "primary cta",
        "primary brand",
        "brand",
        "ブランド",
        "primary button",
        "primary action",
        "cta",
        "signature",
        "accent",
        "interaction",
        "primary",
        "브랜드",
        "品牌",
        "link",
    ],
    against: &[
        "on",
        "text",
        "bg",
        "border",
        "soft",
        "tint",
        "subtle",
        "container",
        "fixed",
    ],
};

pub(super) const ON_ACCENT: Cue = Cue {
    names: &[
        "on-primary",
        "on-brand",
        "on-accent",
        "on-action",
        "primary-foreground",
        "text-on-brand",
        "action-ink",
    ],
    words: &[],
    phrases: &[],
    against: &[],
};

pub(super) const DANGER: Cue = Cue {
    names: &[
        "error",
        "danger",
        "destructive",
        "semantic-error",
        "negative",
        "critical",
    ],
    words: &["error", "danger", "destructive", "negative", "critical"],
    phrases: &["error", "destructive", "エラー"],
    against: &["on", "bg", "container", "soft"],
};
