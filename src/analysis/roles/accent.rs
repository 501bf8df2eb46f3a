//! Which steps decide the accent and the text on it, and in which order.

use super::candidate::Candidate;
use super::jobs::{self, Saying};
use super::palette::{NEAR_WHITE, TINTED};
use super::steps::{DISTINCT, Fit, Palette, Pick};
use super::{Basis, COLORFUL, Paint, primary_button};
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::{Color, Property, Rgba, Role, Token};

/// CIEDE2000. A color that is nearer to the page is a wash and no accent.
const STANDS_OUT: f32 = 12.0;
const BLACK_ON_WHITE: f64 = 21.0;

impl<'a> Palette<'a> {
    /// Its rival is the primary button's fill, or else a `primary` that it has won over.
    pub fn accent(&self, page: Rgba) -> Pick<'a> {
        self.by_pin(Role::Accent).or_else(|| {
            let accent = self.likeliest_accent(page)?;
            let accent = self.middle_of_its_ramp(accent).unwrap_or(accent);
            let shows = |own: &Candidate<'_>| own.color().distance(page) > STANDS_OUT;
            let claim = self
                .button_fill(page)
                .or_else(|| self.by_name(&jobs::ACCENT.names[..1], &shows));
            let rival = match claim {
                Some(claim) if claim.color.distance(accent.color) <= DISTINCT => None,
                claim => claim.and_then(|own| own.token).or(accent.rival),
            };
            Some(Paint { rival, ..accent })
        })
    }

    /// `primary-500` for a `primary-200` that only its name has put forward.
    fn middle_of_its_ramp(&self, accent: Paint<'a>) -> Pick<'a> {
        let own = self
            .candidates
            .iter()
            .find(|own| Some(own.token.name()) == accent.name())?;
        let (stem, step) = own.name.rsplit_once('-')?;
        let is_a_bare_step = step.parse::<u16>().is_ok()
            && own.clauses().is_empty()
            && accent.basis != Basis::Component;
        let middle = self.by_name(&[format!("{stem}-500")], &|_| is_a_bare_step)?;
        Some(Paint {
            basis: accent.basis,
            ..middle
        })
    }

    /// A black or gray `primary` is the accent only where no color with a hue is said to be.
    fn likeliest_accent(&self, page: Rgba) -> Pick<'a> {
        let job = &jobs::ACCENT;
        let fits = |candidate: &Candidate<'_>| {
            candidate.color().is_opaque()
                && candidate.color().distance(page) > STANDS_OUT
                && !candidate.is_status()
        };
        let is_tinted =
            |candidate: &Candidate<'_>| candidate.lch.chroma >= TINTED && fits(candidate);
        let is_colorful = |candidate: &Candidate<'_>| {
            candidate.lch.chroma >= COLORFUL && fits(candidate) && !candidate.is_incidental()
        };
        let on_the_button =
            |fit: Fit<'_>| self.by_use(primary_button(self.tokens), Property::BackgroundColor, fit);
        let is_the_main_accent = |candidate: &Candidate<'_>| {
            let says_it = |phrase| job.is_said(Saying::Both(Cue::Main, Cue::Accent), phrase);
            candidate.place_of(says_it, true).is_some()
        };
        let is_loud =
            |candidate: &Candidate<'_>| candidate.lch.chroma >= COLORFUL && fits(candidate);

        // `badge-accent` is the accent of badges, and gives way to any fill of the primary button.
        let is_of_a_part = |candidate: &Candidate<'_>| {
            candidate
                .name_cues()
                .meets(Cues::PARTS.without(&[Cue::Button]))
        };
        let is_declared = |candidate: &Candidate<'_>| !candidate.token.definition.is_inferred;
        let has_a_button = on_the_button(&fits).is_some();
        let is_general = |candidate: &Candidate<'_>| !(has_a_button && is_of_a_part(candidate));

        // `Primary Dark` is a shade of `Primary Blue`, whichever is listed first.
        let is_a_shade = |own: &Candidate<'_>| own.name_cues().has_any(&[Cue::Light, Cue::Dark]);
        let is_the_plain_main = |own: &Candidate<'_>| {
            own.name_cues().has(Cue::Main) && is_colorful(own) && !is_a_shade(own)
        };
        let has_a_plain_main = self.candidates.iter().any(is_the_plain_main);

        let is_this_themes = |own: &Candidate<'_>| own.is_for_one_theme() && is_colorful(own);

        self.by_name(job.names, &is_tinted)
            .or_else(|| on_the_button(&|own| is_tinted(own) && is_declared(own)))
            .or_else(|| self.by_saying(job, &|own| is_this_themes(own) && is_general(own)))
            .or_else(|| {
                self.by_saying(job, &|own| {
                    is_tinted(own)
                        && is_general(own)
                        && !(is_a_shade(own) && own.clauses().is_empty() && has_a_plain_main)
                })
            })
            .or_else(|| on_the_button(&is_tinted))
            .or_else(|| self.first(&|own| is_the_plain_main(own) && is_general(own)))
            .or_else(|| self.first(&|candidate| is_the_main_accent(candidate) && fits(candidate)))
            .or_else(|| {
                self.by_score(job, |own| {
                    (is_colorful(own) && is_general(own)).then_some(0.0)
                })
            })
            .or_else(|| self.by_name(job.names, &fits))
            .or_else(|| self.button_fill(page))
            .or_else(|| self.first(&|own| is_colorful(own) && is_general(own)))
            .or_else(|| {
                self.by_saying(job, &|candidate| {
                    fits(candidate) && is_general(candidate) && !job.is_a_variant(candidate)
                })
            })
            .or_else(|| {
                self.first(&|candidate| is_loud(candidate) && !candidate.name_cues().has(Cue::Link))
            })
    }

    /// The primary button's fill, whether or not a token has it.
    fn button_fill(&self, page: Rgba) -> Pick<'a> {
        let button = primary_button(self.tokens)?;
        let fill = button.value.color(Property::BackgroundColor)?;
        let token = self.by_use(Some(button), Property::BackgroundColor, &|_| true);
        (fill.is_opaque() && fill.distance(page) > STANDS_OUT)
            .then(|| token.unwrap_or(Paint::stated(fill, self.tokens)))
    }

    pub fn text_on(&self, accent: &Token<Color>, page: Rgba) -> Pick<'a> {
        const BARELY_LEGIBLE: f64 = 2.5;
        const ENOUGH_FOR_A_GUESS: f64 = 3.4;
        let (name, fill) = (accent.name(), accent.value.rgba.over(page));
        let fits =
            |candidate: &Candidate<'_>| candidate.color().contrast_on(fill) >= BARELY_LEGIBLE;
        let names = [
            format!("on-{name}"),
            format!("{name}-foreground"),
            format!("text-on-{name}"),
        ];
        let mut filled = self
            .tokens
            .components
            .iter()
            .filter(|token| token.value.color(Property::BackgroundColor) == Some(fill));

        let is_declared = |candidate: &Candidate<'_>| !candidate.token.definition.is_inferred;
        let named = self.by_name(&names, &|candidate| {
            fits(candidate) || is_declared(candidate)
        });
        let stated = named.or_else(|| {
            filled.find_map(|user| self.by_use(Some(user), Property::TextColor, &fits))
        });
        stated.or_else(|| {
            // Without a stated pair, the palette's white or else its black is the label.
            self.by_score(&jobs::ON_ACCENT, |candidate| {
                let contrast = candidate.color().contrast_on(fill);
                let is_plain = contrast >= ENOUGH_FOR_A_GUESS && candidate.lch.chroma < COLORFUL;
                let plainness =
                    contrast / BLACK_ON_WHITE + f64::from(candidate.lch.lightness > NEAR_WHITE);
                fits(candidate).then_some(if is_plain { plainness } else { 0.0 })
            })
        })
    }
}
