//! Which steps decide each color role but the accent's, and in which order.

use std::cell::LazyCell;
use std::ops::Range;

use super::candidate::Candidate;
use super::jobs;
use super::steps::{Fit, Palette, Pick};
use super::{Basis, COLORFUL, Paint, bar, component, hero};
use crate::base::text::words;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::color::contrast::{LEGIBLE, READABLE};
use crate::tokens::{Mode, Property, Rgba, Role};

/// From this OKLCH chroma, a color that is named the brand's is taken at its word: sage or navy.
pub(super) const TINTED: f32 = 0.035;
/// From this OKLCH chroma, a color is too bright for a page.
const BRIGHT: f32 = 0.105;
/// From this OKLCH lightness, a neutral is paper.
pub(super) const NEAR_WHITE: f32 = 0.93;
/// A surface has less contrast with the page than this.
const BARELY_RAISED: f64 = 1.5;

impl<'a> Palette<'a> {
    pub fn background(&self) -> Pick<'a> {
        const EACH_CHROMA_OVER_NEUTRAL: f64 = -250.0;
        let job = &jobs::BACKGROUND;
        let fits = |candidate: &Candidate<'_>| {
            candidate.color().is_opaque()
                && self
                    .tokens
                    .mode
                    .is_none_or(|mode| mode == Mode::of(candidate.color()))
        };
        // `bg-primary` is often a class for the brand's color.
        let is_calm = |candidate: &Candidate<'_>| {
            candidate.lch.chroma < BRIGHT || !candidate.name_cues().has(Cue::Main)
        };
        let page = component(self.tokens, &[&["page"], &["body"]]);

        // A color named `text` must be legible on the page.
        let ink = self.by_name(&jobs::TEXT.names[..1], &|_| true);
        // So must `ink` on `dark-ground`, or else that is a band or the page of another theme.
        let any_ink = LazyCell::new(|| self.by_name(jobs::TEXT.names, &|_| true));
        let is_a_dark_band = |candidate: &Candidate<'_>| {
            let hides = |ink: Paint<'_>| ink.color.contrast_on(candidate.color()) < LEGIBLE;
            let has_paper = || {
                self.by_name(job.likely_names, &|own| !own.color().is_dark())
                    .is_some()
            };
            // Beside `canvas-light`, neither name says which is the default.
            let is_a_light_page = |own: &Candidate<'_>| {
                own.name_cues().has(Cue::Light)
                    && own.name_cues().has_any(&[Cue::Background, Cue::Page])
            };
            self.tokens.mode != Some(Mode::Dark)
                && candidate.name_cues().has(Cue::Dark)
                && !self.candidates.iter().any(is_a_light_page)
                && candidate.clauses().is_empty()
                && any_ink.map_or_else(has_paper, hides)
        };
        let fits = |candidate: &Candidate<'_>| fits(candidate) && !is_a_dark_band(candidate);
        let suits = |candidate: &Candidate<'_>| {
            let shows_ink =
                ink.is_none_or(|ink| ink.color.contrast_on(candidate.color()) >= LEGIBLE);
            fits(candidate) && is_calm(candidate) && shows_ink
        };

        let named = self.by_name(job.names, &|candidate| {
            fits(candidate) && is_calm(candidate)
        });
        // A page is opaque, whatever is pinned.
        let pinned = self.by_pin(Role::Background);
        pinned
            .map(|own| Paint {
                color: own.color.over(Rgba::WHITE),
                ..own
            })
            .or(named)
            .or_else(|| self.by_saying(job, &|own| own.is_for_one_theme() && suits(own)))
            .or_else(|| {
                let said = self.by_saying(job, &suits)?;
                Some(self.opening_twin(said, &suits).unwrap_or(said))
            })
            .or_else(|| self.by_use(page, Property::BackgroundColor, &fits))
            .or_else(|| {
                self.by_score(job, |candidate| {
                    let is_paper =
                        candidate.lch.lightness > NEAR_WHITE && candidate.lch.chroma < TINTED;
                    let loudness = f64::from((candidate.lch.chroma - COLORFUL).max(0.0));
                    // Without any hint, the lightest paper is the page.
                    fits(candidate).then(|| {
                        EACH_CHROMA_OVER_NEUTRAL * loudness
                            + f64::from(is_paper) * f64::from(candidate.lch.lightness)
                    })
                })
            })
            .or_else(|| {
                self.darkest(&fits)
                    .filter(|_| self.tokens.mode == Some(Mode::Dark))
            })
    }

    /// Of `canvas-light` and `canvas-dark`, the other one if both the bar and the hero lie on it.
    fn opening_twin(&self, said: Paint<'a>, fit: Fit<'_>) -> Pick<'a> {
        let stem = |name: &str| {
            let mut words = words(name);
            let count = words.len();
            words.retain(|word| !Cues::of(word).has_any(&[Cue::Light, Cue::Dark]));
            (words.len() < count).then(|| words.join("-"))
        };
        let own = stem(said.name()?)?;
        let is_a_twin =
            |other: &Candidate<'_>| fit(other) && stem(other.token.name()).as_ref() == Some(&own);
        let [of_the_bar, of_the_hero] = [bar(self.tokens), hero(self.tokens)]
            .map(|user| self.by_use(user, Property::BackgroundColor, &is_a_twin));
        let twin = of_the_hero?;
        (of_the_bar?.color == twin.color && twin.color != said.color).then_some(Paint {
            rival: said.token,
            ..twin
        })
    }

    /// The page of a dark theme that names none, which must not default to white.
    fn darkest(&self, fit: Fit<'_>) -> Pick<'a> {
        let fitting = self.candidates.iter().filter(|candidate| fit(candidate));
        let darkest = fitting.min_by(|a, b| a.lch.lightness.total_cmp(&b.lch.lightness));
        darkest.map(|candidate| Paint::of(candidate.token, Basis::Score))
    }

    pub fn text(&self, background: Paint<'_>) -> Pick<'a> {
        const EACH_STEP_OF_CONTRAST: f64 = 2.5;
        const AMPLE_CONTRAST: f64 = 14.0;
        const EACH_CHROMA_OVER_INK: f64 = -400.0;
        const INK_CHROMA: f32 = 0.05;
        let page = background.color;
        let is_legible = |candidate: &Candidate<'_>| candidate.color().contrast_on(page) >= LEGIBLE;
        let user = component(self.tokens, &[&["page"], &["body"]]);

        self.by_pin(Role::Text)
            .or_else(|| self.by_name(jobs::TEXT.names, &is_legible))
            .or_else(|| self.by_declaration(&jobs::TEXT, background))
            .or_else(|| {
                self.by_saying(&jobs::TEXT, &|own| {
                    is_legible(own) && own.lch.chroma < COLORFUL
                })
            })
            .or_else(|| self.by_saying(&jobs::TEXT, &is_legible))
            .or_else(|| self.by_use(user, Property::TextColor, &is_legible))
            .or_else(|| {
                self.by_score(&jobs::TEXT, |candidate| {
                    let contrast = candidate.color().contrast_on(page);
                    let loudness = f64::from((candidate.lch.chroma - INK_CHROMA).max(0.0));
                    (contrast >= READABLE).then(|| {
                        EACH_STEP_OF_CONTRAST * contrast.min(AMPLE_CONTRAST)
                            + EACH_CHROMA_OVER_INK * loudness
                    })
                })
            })
    }

    pub fn surface(&self, page: Rgba) -> Pick<'a> {
        let fits = |candidate: &Candidate<'_>| {
            let is_near = candidate.color().contrast_on(page) < BARELY_RAISED
                && candidate.lch.chroma < COLORFUL + page.lch().chroma;
            is_near && candidate.color().over(page) != page
        };
        self.by_pin(Role::Surface)
            .or_else(|| self.by_statement_or_score(&jobs::SURFACE, &fits))
    }

    pub fn muted(&self, background: Paint<'_>, ink: Rgba) -> Pick<'a> {
        /// Shares of the text's contrast. A color that is not named for the role must be clearly quieter.
        const IF_NAMED: f64 = 0.9;
        const OTHERWISE: f64 = 0.7;
        let page = background.color;
        let between = |least: f64, share: f64| {
            move |candidate: &Candidate<'_>| {
                let contrast = candidate.color().contrast_on(page);
                let is_quieter = contrast < share * ink.contrast_on(page)
                    && candidate.lch.chroma < COLORFUL + ink.lch().chroma;
                is_quieter && contrast >= least
            }
        };
        // Where `ink` is for a band of the other lightness, so is `ink-muted`.
        let is_for_this_page = |own: &Candidate<'_>| {
            let stem = own.name.rsplit_once('-').map(|(stem, _)| stem);
            let stem = stem.filter(|stem| jobs::TEXT.names.contains(stem));
            let plain = stem.and_then(|stem| self.by_name(&[stem], &|_| true));
            plain.is_none_or(|plain| plain.color.contrast_on(page) >= LEGIBLE)
        };
        let is_faint = |share| {
            move |own: &Candidate<'_>| between(LEGIBLE, share)(own) && is_for_this_page(own)
        };
        let job = &jobs::MUTED;
        self.by_pin(Role::Muted)
            .or_else(|| self.by_name(job.names, &between(READABLE, IF_NAMED)))
            .or_else(|| self.by_name(job.names, &is_faint(IF_NAMED)))
            .or_else(|| self.by_statement(job, &between(READABLE, OTHERWISE)))
            .or_else(|| self.by_declaration(job, background))
            .or_else(|| self.by_statement_or_score(job, &between(READABLE, OTHERWISE)))
            .or_else(|| self.by_statement(job, &is_faint(OTHERWISE)))
    }

    pub fn border(&self, page: Rgba) -> Pick<'a> {
        const VISIBLE: f64 = 1.03;
        let job = &jobs::BORDER;
        let is_visible = |candidate: &Candidate<'_>| candidate.color().contrast_on(page) >= VISIBLE;
        let is_a_hairline = |candidate: &Candidate<'_>| {
            is_visible(candidate) && candidate.color().contrast_on(page) < LEGIBLE
        };
        let is_near_in_hue =
            |candidate: &Candidate<'_>| candidate.lch.chroma < COLORFUL + page.lch().chroma;
        self.by_pin(Role::Border)
            .or_else(|| self.by_name(&job.names[..1], &is_visible))
            .or_else(|| {
                self.by_statement_or_score(job, &|candidate| {
                    is_a_hairline(candidate) && is_near_in_hue(candidate)
                })
            })
            .or_else(|| {
                self.by_name(job.names, &|candidate| {
                    is_visible(candidate) && is_near_in_hue(candidate)
                })
            })
    }

    pub fn danger(&self) -> Pick<'a> {
        /// The OKLCH hues from orange to purple.
        const NOT_RED: Range<f32> = 60.0..340.0;
        let is_colorful = |candidate: &Candidate<'_>| candidate.lch.chroma > COLORFUL;
        let is_red = |candidate: &Candidate<'_>| {
            is_colorful(candidate) && !NOT_RED.contains(&candidate.lch.hue)
        };
        let is_named = |candidate: &Candidate<'_>| {
            let cues = candidate.name_cues();
            is_red(candidate) && cues.has(Cue::Danger) && !cues.has(Cue::On)
        };
        let is_the_only_one = self.candidates.iter().filter(|own| is_named(own)).count() == 1;
        let only = self
            .candidates
            .iter()
            .find(|own| is_the_only_one && is_named(own));
        self.by_pin(Role::Danger)
            .or_else(|| self.by_name(jobs::DANGER.names, &is_colorful))
            .or(only.map(|own| Paint::of(own.token, Basis::Name)))
            .or_else(|| self.by_statement_or_score(&jobs::DANGER, &is_red))
    }
}
