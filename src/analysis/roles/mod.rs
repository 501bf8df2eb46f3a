//! Which token does which job on a page, judged by names, role text and use in components.

mod cues;

use crate::base::text::words;
use crate::tokens::state::State;
use crate::tokens::{Color, Property, Rgba, Style, Token, Tokens};
use cues::{Candidate, Cue};

/// Below this OKLCH chroma, a color reads as a neutral.
pub(crate) const COLORFUL: f32 = 0.07;

/// A role is `None` when no token fits it. Nothing here is made up.
#[derive(Clone, Copy)]
pub(crate) struct Roles<'a> {
    pub background: Option<&'a Token<Color>>,
    pub surface: Option<&'a Token<Color>>,
    pub text: Option<&'a Token<Color>>,
    pub muted: Option<&'a Token<Color>>,
    pub accent: Option<&'a Token<Color>>,
    pub on_accent: Option<&'a Token<Color>>,
    pub border: Option<&'a Token<Color>>,
    pub danger: Option<&'a Token<Color>>,
    pub heading: Option<&'a Token<Style>>,
    pub body: Option<&'a Token<Style>>,
}

impl<'a> Roles<'a> {
    pub fn pick(tokens: &'a Tokens) -> Self {
        let palette = Palette::new(tokens);
        let background = palette.background();
        let page = page_color(background);
        let contrast = |candidate: &Candidate<'_>| candidate.color().contrast_on(page);
        let text = palette.text(page);
        let ink = text.map_or(page.ink(), |text| text.value.rgba);
        let accent = palette.accent(page).or(text);
        Self {
            background,
            text,
            accent,
            surface: palette.best(&cues::SURFACE, |candidate| {
                let fits = contrast(candidate) < 1.5
                    && candidate.lch.chroma < COLORFUL + page.lch().chroma;
                (fits && candidate.color().over(page) != page).then_some(0.0)
            }),
            muted: palette.best(&cues::MUTED, |candidate| {
                let is_quieter = contrast(candidate) < ink.contrast_on(page) * 0.9
                    && candidate.lch.chroma < COLORFUL + ink.lch().chroma;
                (is_quieter && contrast(candidate) >= 3.0).then_some(
                    if contrast(candidate) >= 4.5 {
                        0.0
                    } else {
                        -15.0
                    },
                )
            }),
            border: palette.best(&cues::BORDER, |candidate| {
                (contrast(candidate) > 1.03).then_some(if contrast(candidate) < 3.0 {
                    0.0
                } else {
                    -40.0
                })
            }),
            danger: palette.best(&cues::DANGER, |candidate| {
                (candidate.lch.chroma > COLORFUL).then_some(0.0)
            }),
            on_accent: accent.and_then(|accent| palette.text_on(accent.value.rgba.over(page))),
            heading: heading_style(&tokens.typography),
            body: body_style(&tokens.typography),
        }
    }

    /// The page's color, which is white when the design names none.
    pub fn page(&self) -> Rgba {
        page_color(self.background)
    }

    /// The roles that a color has, by their names in exports.
    pub fn names_of(&self, color_name: &str) -> Vec<&'static str> {
        let own = self
            .colors()
            .into_iter()
            .filter(|(_, token)| token.is_some_and(|token| token.name() == color_name));
        own.map(|(role, _)| role).collect()
    }

    /// Each color role by its name in exports.
    pub fn colors(&self) -> [(&'static str, Option<&'a Token<Color>>); 8] {
        [
            ("background", self.background),
            ("surface", self.surface),
            ("text", self.text),
            ("muted", self.muted),
            ("accent", self.accent),
            ("onAccent", self.on_accent),
            ("border", self.border),
            ("danger", self.danger),
        ]
    }
}

/// Whether a color is for a status, a state or a special case, and so says little about the brand.
pub(crate) fn is_incidental(token: &Token<Color>) -> bool {
    Candidate::new(token).is_incidental()
}

/// The page's color alone, which costs far less than all of the roles.
pub(crate) fn page(tokens: &Tokens) -> Rgba {
    page_color(Palette::new(tokens).background())
}

/// The accent alone, if any token is fit for it.
pub(crate) fn accent(tokens: &Tokens) -> Option<&Token<Color>> {
    let palette = Palette::new(tokens);
    palette.accent(page_color(palette.background()))
}

fn page_color(background: Option<&Token<Color>>) -> Rgba {
    background.map_or(Rgba::WHITE, |token| token.value.rgba)
}

/// The component whose name has the first of `kinds` that any has, plainest name first.
/// States, and variants for another backdrop, are passed over.
pub(crate) fn component<'a>(tokens: &'a Tokens, kinds: &[&[&str]]) -> Option<&'a Token<Style>> {
    kinds.iter().find_map(|kind| {
        // Splitting every name into words is slow, and few even have the letters.
        let has_letters = |name: &str| kind.iter().all(|part| name.contains(&part[1..]));
        let plain = tokens
            .components
            .iter()
            .filter(|token| has_letters(token.name()) && State::split(token.name()).is_none());
        let named = plain.map(|token| (words(token.name()), token));
        let matching = named.filter(|(words, _)| {
            kind.iter()
                .all(|part| words.iter().any(|word| word == part))
        });
        matching
            .min_by_key(|(words, _)| words.len())
            .map(|(_, token)| token)
    })
}

pub(crate) fn primary_button(tokens: &Tokens) -> Option<&Token<Style>> {
    component(
        tokens,
        &[
            &["button", "primary"],
            &["btn", "primary"],
            &["button", "cta"],
            &["cta", "primary"],
            &["button"],
        ],
    )
}

struct Palette<'a> {
    tokens: &'a Tokens,
    candidates: Vec<Candidate<'a>>,
}

impl<'a> Palette<'a> {
    fn new(tokens: &'a Tokens) -> Self {
        Self {
            tokens,
            candidates: tokens.colors.iter().map(Candidate::new).collect(),
        }
    }

    /// The candidate with the highest positive score, the first on a tie. `fit` rules a
    /// candidate out, or adds to its score.
    fn best(
        &self,
        cue: &Cue,
        fit: impl Fn(&Candidate<'a>) -> Option<f64>,
    ) -> Option<&'a Token<Color>> {
        let scored = self.candidates.iter().filter_map(|candidate| {
            Some((fit(candidate)? + cue.score(candidate), candidate.token))
        });
        scored
            .filter(|&(score, _)| score > 0.0)
            .rev()
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, token)| token)
    }

    fn background(&self) -> Option<&'a Token<Color>> {
        let fill = |kinds: &[&[&str]]| {
            component(self.tokens, kinds)?
                .value
                .color(Property::BackgroundColor)
        };
        let fills = [
            fill(&[&["page"], &["body"], &["hero"]]),
            fill(&[&["nav", "top"], &["nav", "bar"], &["nav"], &["header"]]),
        ];
        // Where a design has a light and a dark canvas, it gives its own first.
        let first = self.candidates.iter().find(|candidate| {
            cues::BACKGROUND.score(candidate) >= 32.0 && candidate.lch.chroma < 1.5 * COLORFUL
        });
        self.best(&cues::BACKGROUND, |candidate| {
            let uses = fills
                .iter()
                .filter(|fill| **fill == Some(candidate.color()))
                .count() as f64;
            let is_paper = candidate.lch.lightness > 0.95 && candidate.lch.chroma < 0.03;
            let loudness = f64::from(candidate.lch.chroma.max(0.07) - 0.07) * 250.0;
            let is_other_mode =
                first.is_some_and(|first| first.color().is_dark() != candidate.color().is_dark());
            let bonus = match cues::BACKGROUND.score(candidate) > 0.0 {
                true => 9.0 * uses - loudness - 30.0 * f64::from(is_other_mode),
                false => f64::from(is_paper) * f64::from(candidate.lch.lightness),
            };
            candidate.color().is_opaque().then_some(bonus)
        })
    }

    fn text(&self, page: Rgba) -> Option<&'a Token<Color>> {
        self.best(&cues::TEXT, |candidate| {
            let contrast = candidate.color().contrast_on(page);
            let loudness = f64::from(candidate.lch.chroma.max(0.05) - 0.05) * 400.0;
            (contrast >= 4.5).then_some(contrast.min(14.0) * 2.5 - loudness)
        })
    }

    fn accent(&self, page: Rgba) -> Option<&'a Token<Color>> {
        let button = primary_button(self.tokens)
            .and_then(|button| button.value.color(Property::BackgroundColor));
        let stands_out = |candidate: &Candidate<'_>| {
            candidate.color().is_opaque() && candidate.color().distance(page) > 12.0
        };
        let on_button = |candidate: &Candidate<'_>| {
            if button == Some(candidate.color()) {
                60.0
            } else {
                0.0
            }
        };
        let is_eligible = |candidate: &Candidate<'_>| match on_button(candidate) > 0.0 {
            true => candidate.lch.chroma >= COLORFUL / 2.0 && stands_out(candidate),
            false => {
                candidate.lch.chroma >= COLORFUL
                    && !candidate.is_incidental()
                    && stands_out(candidate)
            }
        };
        // Authors list the brand's color before the others.
        let first = self
            .candidates
            .iter()
            .find(|candidate| is_eligible(candidate))
            .map(|first| first.token.name());
        let colorful = self.best(&cues::ACCENT, |candidate| {
            let seniority = if first == Some(candidate.token.name()) {
                48.0
            } else {
                0.0
            };
            let dimness = if page.is_dark() && candidate.color().contrast_on(page) < 1.7 {
                70.0
            } else {
                0.0
            };
            is_eligible(candidate).then(|| {
                on_button(candidate) + seniority - dimness + f64::from(candidate.lch.chroma) * 40.0
            })
        });
        colorful.or_else(|| {
            self.best(&cues::ACCENT, |candidate| {
                (stands_out(candidate) && !candidate.is_incidental()).then(|| on_button(candidate))
            })
        })
    }

    fn text_on(&self, fill: Rgba) -> Option<&'a Token<Color>> {
        let mut filled = self
            .tokens
            .components
            .iter()
            .filter(|token| token.value.color(Property::BackgroundColor) == Some(fill));
        let used = filled.find_map(|token| token.value.color(Property::TextColor));
        self.best(&cues::ON_ACCENT, |candidate| {
            let contrast = candidate.color().contrast_on(fill);
            let bonus = if used == Some(candidate.color()) {
                100.0
            } else {
                0.0
            };
            // Without a stated pair, the palette's white or else its black is the label.
            let is_neutral = candidate.lch.chroma < COLORFUL;
            let is_white = candidate.lch.lightness > 0.93;
            let plainness = if contrast >= 3.4 && is_neutral {
                contrast / 21.0 + f64::from(is_white)
            } else {
                0.0
            };
            (contrast >= 2.5).then_some(bonus + plainness)
        })
    }
}

fn has_word(token: &Token<Style>, stems: &[&str]) -> bool {
    words(token.name())
        .iter()
        .any(|word| stems.iter().any(|stem| word.starts_with(stem)))
}

/// The largest style that is meant for words.
fn heading_style(styles: &[Token<Style>]) -> Option<&Token<Style>> {
    let size = |token: &Token<Style>| {
        let is_calculated = token
            .value
            .get(Property::FontSize)
            .is_some_and(|size| size.contains('('));
        let pixels = token
            .value
            .pixels(Property::FontSize)
            .unwrap_or(if is_calculated { 48.0 } else { 0.0 });
        let is_heading = has_word(token, &["display", "hero", "head", "title", "h1"]);
        let is_figure = has_word(
            token,
            &[
                "num", "stat", "price", "mono", "code", "metric", "rating", "icon",
            ],
        );
        (pixels + 1.0)
            * if is_figure {
                0.2
            } else if is_heading {
                1.0
            } else {
                0.6
            }
    };
    styles
        .iter()
        .rev()
        .max_by(|a, b| size(a).total_cmp(&size(b)))
}

/// The style that is most like running text.
fn body_style(styles: &[Token<Style>]) -> Option<&Token<Style>> {
    let oddness = |token: &Token<Style>| {
        let from_usual_size = token
            .value
            .pixels(Property::FontSize)
            .map_or(30.0, |size| (size - 16.0).abs());
        let is_body = has_word(token, &["body", "paragraph", "本文", "본문", "正文"]);
        let is_variant = has_word(
            token,
            &[
                "mono", "code", "bold", "strong", "link", "tabular", "serif", "italic",
            ],
        );
        let boldness = (token.value.weight().unwrap_or(400.0) - 400.0).max(0.0) / 100.0;
        from_usual_size + boldness + 20.0 * f64::from(!is_body) + 8.0 * f64::from(is_variant)
    };
    styles
        .iter()
        .min_by(|a, b| oddness(a).total_cmp(&oddness(b)))
}
