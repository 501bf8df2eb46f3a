//! A page's commonest radii, paddings and shadows.

use super::{Reader, Tally};
use crate::browser::facts;
use crate::browser::snapshot::Snapshot;
use crate::tokens::{Group, Shadow};

/// A scale with fewer steps takes the middle ones of these names.
const STEPS: [&str; 7] = ["2xs", "xs", "sm", "md", "lg", "xl", "2xl"];

impl Reader<'_> {
    pub(super) fn scales(&mut self, page: &Snapshot) {
        let styles = Vec::from_iter(page.elements.iter().flat_map(facts::styles));
        let lengths = |values: &mut dyn Iterator<Item = &str>, most: f64| {
            let sides = values
                .flat_map(|own| own.split(' '))
                .filter_map(|own| own.strip_suffix("px")?.parse::<f64>().ok());
            let tally = Tally::of(
                sides
                    .filter(|own| own.fract() == 0.0 && (2.0..most).contains(own))
                    .map(|own| (own as u32, 1.0)),
            );
            let mut steps = Vec::from_iter(tally.values().take(STEPS.len()));
            steps.sort_unstable();
            steps
        };
        let of = |name: &'static str| {
            styles
                .iter()
                .filter(move |(own, _)| *own == name)
                .map(|(_, value)| &**value)
        };
        let mut paddings = page
            .elements
            .iter()
            .filter(|own| own.is_shown)
            .map(|own| own.style("padding"));
        for (group, steps, source) in [
            (
                Group::Rounded,
                lengths(&mut of("border-radius"), 99.0),
                "a corner",
            ),
            (Group::Spacing, lengths(&mut paddings, 129.0), "a padding"),
        ] {
            for (name, step) in STEPS[(STEPS.len() - steps.len()) / 2..].iter().zip(&steps) {
                self.add((group, name, None), None, format!("{step}px"), source);
            }
        }
        if of("border-radius").any(|own| {
            own.trim_end_matches("px")
                .parse()
                .is_ok_and(|own: f64| own >= 99.0)
        }) {
            self.add(
                (Group::Rounded, "full", None),
                None,
                "9999px".to_owned(),
                "a corner",
            );
        }

        let tally = Tally::of(of("box-shadow").map(|own| (own, 1.0)));
        let blur = |shadow: &Shadow| shadow.layers.iter().map(|own| own.pixels()[2] as u32).max();
        let mut shadows = Vec::from_iter(
            tally
                .values()
                .filter_map(Shadow::parse)
                .filter(|own| blur(own) > Some(0))
                .take(3),
        );
        shadows.sort_by_key(blur);
        for (name, shadow) in STEPS[2..].iter().zip(shadows) {
            self.add((Group::Shadows, name, None), None, shadow.css, "a shadow");
        }
    }
}
