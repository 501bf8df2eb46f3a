//! The smallest changes that give text its contrast.

use super::Edited;
use super::address::Address;
use super::assign::{self, Assignment, Prose};
use super::checks::{self, Check, Side};
use crate::analysis::roles::{COLORFUL, Scheme};
use crate::base::diagnostic::Severity;
use crate::base::error::Result;
use crate::base::text::has_word_in;
use crate::lint::{self, Finding, Settings};
use crate::tokens::color::Lch;
use crate::tokens::color::contrast::Level;
use crate::tokens::state::State;
use crate::tokens::{Design, Rgba, Tokens};

/// A change can move a role to another token, or the worst point of a gradient.
const MAX_ROUNDS: usize = 4;
/// Of OKLCH lightness. One is less than a step of an 8-bit channel.
const STEPS: u16 = 500;
/// CIEDE2000. A component takes a token that is this near, in place of a new literal.
const NEAR: f32 = 10.0;
/// CIEDE2000. A color that has moved by this much is still taken for the same.
const SLIGHT: f32 = 8.0;

pub(crate) fn is_about_contrast(finding: &Finding) -> bool {
    ["contrast-ratio", "role-contrast"].contains(&finding.rule)
        && finding.severity != Severity::Info
}

/// Mends what `lint` warns of. The notes are the warnings that remain.
pub(crate) fn fix_contrast(design: &Design, settings: &Settings) -> Edited {
    let warnings = |design: &Design| {
        let mut findings = lint::run(design, settings);
        findings.retain(is_about_contrast);
        findings
    };
    let mut design = design.clone();
    let mut found = warnings(&design);
    for theme in 0..design.themes.len() {
        for _ in 0..MAX_ROUNDS {
            let is_reported = |check: &Check| {
                let mut paths = found.iter().map(|own| own.diagnostic.path.as_deref());
                paths.any(|path| path == Some(&check.path))
            };
            let changes = changes(&design, theme, settings.level, Brand::Spared, is_reported);
            let Some(better) = apply_what_can_be(&design, &changes) else {
                break;
            };
            design = better;
            found = warnings(&design);
        }
    }
    let notes = found.iter().map(|own| {
        let file = own.file().unwrap_or(&design.file_name);
        format!("{}: not fixed: {}", own.location(file), own.message())
    });
    Edited {
        notes: notes.collect(),
        design,
    }
}

/// Prose may be read otherwise once a value has changed, and that holds up no other change.
fn apply_what_can_be(design: &Design, changes: &[Assignment]) -> Option<Design> {
    let apply = |design: &Design, changes| {
        Some(assign::apply(design, changes, Prose::Follows).ok()?.design)
    };
    changes.first()?;
    apply(design, changes).or_else(|| {
        changes.chunks(1).fold(None, |done, one| {
            apply(done.as_ref().unwrap_or(design), one).or(done)
        })
    })
}

/// Mends every pair of a theme that nothing in the prose is about yet.
pub(super) fn fix_new_theme(mut design: Design, theme: usize, level: Level) -> Result<Design> {
    for _ in 0..MAX_ROUNDS {
        let changes = changes(&design, theme, level, Brand::MayShift, |_| true);
        if changes.is_empty() {
            break;
        }
        design = assign::apply(&design, &changes, Prose::Stays)?.design;
    }
    Ok(design)
}

fn changes(
    design: &Design,
    theme: usize,
    level: Level,
    brand: Brand,
    is_wanted: impl Fn(&Check) -> bool,
) -> Vec<Assignment> {
    let tokens = &design.themes[theme].tokens;
    let mut solver = Solver {
        tokens,
        scheme: Scheme::new(tokens),
        brand,
        checks: checks::of(design, theme, level),
    };
    let mut changes: Vec<Assignment> = Vec::new();
    for index in 0..solver.checks.len() {
        let check = &solver.checks[index];
        if !check.fails() || !is_wanted(check) {
            continue;
        }
        let Some(Move { address, color, .. }) = solver.solve(check) else {
            continue;
        };
        let is_settled = |name: &str| {
            changes
                .iter()
                .all(|own| own.address != Address::color(name))
        };
        let (color, value) = match solver.token_near(check, &address, color, is_settled) {
            Some((name, color)) => (color, format!("{{colors.{name}}}")),
            None => (color, color.to_string()),
        };
        solver
            .checks
            .iter_mut()
            .for_each(|own| *own = with(own, &address, color));
        changes.retain(|own| own.address != address);
        changes.push(Assignment {
            address,
            theme,
            value,
        });
    }
    changes
}

/// `check` once `address` holds `color`.
fn with(check: &Check, address: &Address, color: Rgba) -> Check {
    let mut check = check.clone();
    for side in [&mut check.text, &mut check.fill] {
        if let Some(at) = side.sources.iter().position(|own| own == address) {
            side.color = color;
            side.sources.truncate(at + 1);
        }
    }
    check
}

#[derive(Clone, Copy, PartialEq)]
enum Brand {
    Spared,
    /// In a new theme, a slightly deeper fill is truer to the design than a label that turns over.
    MayShift,
}

struct Move {
    address: Address,
    color: Rgba,
    distance: f32,
    is_the_brand: bool,
}

/// What a change may break.
#[derive(Clone, Copy, PartialEq)]
enum Harm {
    None,
    /// A component that only borrows the color, and can be given another in the next round.
    ToComponents,
}

struct Solver<'a> {
    tokens: &'a Tokens,
    scheme: Scheme<'a>,
    brand: Brand,
    checks: Vec<Check>,
}

impl Solver<'_> {
    /// The lesser change to the color of the text or of the fill. Where either is the brand's, or
    /// would harm another pair, one component changes. The brand's color goes last.
    fn solve(&self, check: &Check) -> Option<Move> {
        let (text, fill) = (&check.text, &check.fill);
        let shift = |side: &Side, address: Option<&Address>, harm| {
            let address = address.filter(|own| !self.is_a_surface(own))?.clone();
            let color =
                candidates(side.color).find(|&new| self.works(check, &address, new, harm))?;
            Some(Move {
                distance: side.color.over(check.page).distance(color.over(check.page)),
                is_the_brand: self.is_the_brand(&address, side.color),
                address,
                color,
            })
        };
        let in_text =
            |harm| shift(text, text.token(), harm).filter(|own| self.suits_text(check, own));
        let in_fill = shift(
            fill,
            fill.token().filter(|_| fill.color.is_opaque()),
            Harm::None,
        );
        let in_component = |side: &Side, harm| {
            shift(
                side,
                side.sources.first().filter(|own| own.property.is_some()),
                harm,
            )
        };

        let tokens = in_text(Harm::None).into_iter().chain(in_fill);
        let (of_brand, others): (Vec<_>, Vec<_>) = tokens.partition(|own| {
            own.is_the_brand && (self.brand == Brand::Spared || own.distance > SLIGHT)
        });
        let least = |all: Vec<Move>| {
            all.into_iter()
                .min_by(|a, b| a.distance.total_cmp(&b.distance))
        };
        least(others)
            .or_else(|| check.is_a_label.then(|| in_text(Harm::ToComponents))?)
            .or_else(|| in_component(text, Harm::None))
            .or_else(|| in_component(text, Harm::ToComponents))
            .or_else(|| in_component(fill, Harm::None))
            .or_else(|| least(of_brand))
            .or_else(|| in_text(Harm::ToComponents))
    }

    /// `on-dark` and `white` have uses that no component shows, so only a label may turn over.
    fn suits_text(&self, check: &Check, change: &Move) -> bool {
        let (fill, name) = (check.background(), &change.address.id.name);
        let is_lighter = |color: Rgba| color.over(fill).luminance() > fill.luminance();
        let mut uses = self
            .checks
            .iter()
            .filter(|own| own.text.token() == Some(&change.address));
        is_lighter(change.color) == is_lighter(check.text.color)
            || !has_word_in(name, &["dark", "light"])
                && (uses.any(|own| own.is_a_label)
                    || self.scheme.on_accent.name() == Some(name) && name.starts_with("on-"))
    }

    /// Whether `check` then passes, and no other gets worse and fails.
    fn works(&self, check: &Check, address: &Address, color: Rgba, harm: Harm) -> bool {
        let ratio = |own: &Check| {
            let [text, fill] = [&own.text, &own.fill].map(|side| {
                if side.sources.contains(address) {
                    color
                } else {
                    side.color
                }
            });
            text.contrast_on(fill.over(own.page))
        };
        let can_be_mended = |own: &Check| {
            let first = own.text.sources.first();
            harm == Harm::ToComponents
                && first.is_some_and(|own| own.property.is_some() && own != address)
        };
        let is_unharmed = |own: &Check| {
            own.is_excused || can_be_mended(own) || ratio(own) >= own.minimum.min(own.ratio())
        };
        ratio(check) >= check.minimum && self.checks.iter().all(is_unharmed)
    }

    fn token_near(
        &self,
        check: &Check,
        address: &Address,
        wanted: Rgba,
        is_settled: impl Fn(&str) -> bool,
    ) -> Option<(&str, Rgba)> {
        // Prose has no references, and a color must not refer to another by chance.
        let mut components = self
            .tokens
            .components
            .iter()
            .filter(|_| address.property.is_some());
        components.find(|own| own.name() == address.id.name && !own.definition.is_inferred)?;
        let is_gray = |color: Rgba| color.lch().chroma < COLORFUL;
        let colors = self
            .tokens
            .colors
            .iter()
            .map(|own| (own.name(), own.value.rgba));
        let fitting = colors.filter(|&(name, color)| {
            let is_ink = is_gray(wanted)
                && [self.scheme.text, self.scheme.background]
                    .iter()
                    .any(|own| own.name() == Some(name));
            color.is_opaque()
                && (is_ink || color.distance(wanted) < NEAR)
                && is_settled(name)
                && self.works(check, address, color, Harm::None)
        });
        fitting.min_by(|a, b| a.1.distance(wanted).total_cmp(&b.1.distance(wanted)))
    }

    /// Much that no pair shows lies on the page and on its surface.
    fn is_a_surface(&self, address: &Address) -> bool {
        let surfaces = [self.scheme.background, self.scheme.surface];
        address.property.is_none()
            && surfaces
                .iter()
                .any(|own| own.name() == Some(&address.id.name))
    }

    fn is_the_brand(&self, address: &Address, color: Rgba) -> bool {
        let name = &address.id.name;
        // A hover shade gives way before a label changes under the pointer.
        self.scheme.accent.name() == Some(name)
            || color.lch().chroma >= COLORFUL
                && State::split(name).is_none()
                && (color == self.scheme.accent.color
                    || has_word_in(name, &["brand", "primary"])
                        && !has_word_in(name, &["on", "text"]))
    }
}

/// The colors of `color`'s hue, the nearest first. A translucent one first grows more solid.
fn candidates(color: Rgba) -> impl Iterator<Item = Rgba> {
    let start = color.lch();
    let shifts = (1..=STEPS)
        .flat_map(|step| [-1.0, 1.0].map(|sign| sign * f32::from(step) / f32::from(STEPS)));
    let shades = shifts
        .map(move |shift| start.lightness + shift)
        .filter(|own| (0.0..=1.0).contains(own));
    let shades = shades.map(move |lightness| Lch { lightness, ..start }.to_rgba());
    let more_solid = (color.alpha..=u8::MAX).map(move |alpha| Rgba { alpha, ..color });
    more_solid.chain(shades).chain([Rgba::BLACK, Rgba::WHITE])
}
