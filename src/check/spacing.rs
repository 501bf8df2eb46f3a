//! Which paddings, margins and gaps a design rules out.

use foldhash::HashSet;

use super::allowances::{GRID_UNITS, ProseAllowances, names_a_grid};
use super::scale::{SAME_LENGTH, Scale};
use crate::compile::is_step_name;
use crate::tokens::Definition;

/// In pixels, as the next two are. Up to this, a length lines an icon up with its text.
const SMALLEST_STEP: f64 = 4.0;
/// Steps that start above this are for sections and pages, and leave the details open.
const LARGEST_FIRST_STEP: f64 = 8.0;
/// More than this, unless the scale goes on, makes room for a header, a sidebar or the like.
const LARGEST_UNLISTED_STEP: f64 = 48.0;
/// Fewer values that are named for their places, such as `gutter`, make no scale.
const FEWEST_STEPS: usize = 5;
/// A design can give a button and a chip their own paddings, and still mean its scale.
const MOST_EXCEPTIONS: usize = 4;

/// The order that a design wants in its spacing, beyond its tokens.
pub(crate) struct Rhythm {
    /// What every step is a multiple of, if the design says so.
    pub grid: Option<f64>,
    largest_step: f64,
    /// Its grid or its scale is fine enough for the gaps inside a control.
    orders_details: bool,
}

impl Rhythm {
    /// `None` when the design spaces a few things, and says nothing of the rest.
    pub(super) fn new(scale: &Scale<'_>, allowances: &ProseAllowances) -> Option<Self> {
        let in_a_token = scale.steps.iter().find_map(|&(pixels, token)| {
            (names_a_grid(&token.name) && GRID_UNITS.contains(&pixels)).then_some(pixels)
        });
        // A `base` can be one step of a scale, and no unit of the others.
        let is_followed = |&unit: &f64| {
            2 * scale
                .steps
                .iter()
                .filter(|step| is_a_multiple(step.0, unit / 2.0))
                .count()
                >= scale.steps.len()
        };
        let grid = in_a_token
            .filter(is_followed)
            .or(allowances.grid.filter(is_followed));

        let steps = scale.steps.iter().map(|&(pixels, _)| pixels);
        let has_rhythm =
            grid.is_some() || is_a_scale(&scale.steps) && is_kept_to(scale, allowances);
        has_rhythm.then(|| Self {
            grid,
            orders_details: grid.is_some()
                || steps
                    .clone()
                    .filter(|&pixels| pixels > 0.0 && pixels < LARGEST_FIRST_STEP)
                    .count()
                    > 1,
            largest_step: steps.reduce(f64::max).unwrap_or(LARGEST_UNLISTED_STEP),
        })
    }

    /// Whether a length that is no token's is against the design.
    pub(super) fn rules_out(&self, pixels: f64) -> bool {
        let is_beyond = pixels > self.largest_step
            && (pixels > LARGEST_UNLISTED_STEP || is_a_multiple(pixels, SMALLEST_STEP));
        let is_a_detail = pixels < SMALLEST_STEP + SAME_LENGTH
            || pixels < LARGEST_FIRST_STEP - SAME_LENGTH && !self.orders_details;
        !is_a_detail && !is_beyond
    }

    /// Those who keep to a grid of 8 take its halves for small things.
    pub fn is_on_the_grid(&self, pixels: f64) -> bool {
        let finest = |unit: f64| Some(unit / 2.0).filter(|&half| half >= SMALLEST_STEP);
        self.grid
            .is_some_and(|unit| is_a_multiple(pixels, finest(unit).unwrap_or(unit)))
    }
}

fn is_a_multiple(pixels: f64, unit: f64) -> bool {
    ((pixels / unit).round() * unit - pixels).abs() < SAME_LENGTH
}

fn is_a_scale(steps: &[(f64, &Definition)]) -> bool {
    let is_ranked = |token: &Definition| {
        token.name.parse::<u8>().is_ok() || token.name != "base" && is_step_name(&token.name)
    };
    let mut lengths: Vec<_> = steps.iter().map(|&(pixels, _)| pixels).collect();
    lengths.retain(|&pixels| pixels > 0.0);
    lengths.sort_by(f64::total_cmp);
    lengths.dedup();

    steps.iter().any(|(_, token)| is_ranked(token))
        || lengths.len() >= FEWEST_STEPS
            && lengths[0] <= LARGEST_FIRST_STEP
            && lengths[1] <= 2.0 * LARGEST_FIRST_STEP
}

/// A design that spaces its own components freely does not hold the code to its scale.
fn is_kept_to(scale: &Scale<'_>, allowances: &ProseAllowances) -> bool {
    let own = scale
        .allowed
        .iter()
        .chain(&allowances.measures.spacing.0)
        .map(|range| *range.start());
    let strays = own.filter(|&pixels| {
        pixels > SMALLEST_STEP
            && scale.equal_to(pixels).is_empty()
            && !is_a_multiple(pixels, SMALLEST_STEP)
    });
    strays.map(f64::to_bits).collect::<HashSet<_>>().len() <= MOST_EXCEPTIONS
}
