//! The score: the share of the code's values that are on the design.

use foldhash::HashSet;

use super::Context;
use super::filter::Filter;
use super::rules::{self, Standing};
use crate::lint::Finding;

/// Of `all` the values that the design governs, how many are `on` it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Coverage {
    pub on: usize,
    pub all: usize,
    /// Some design has no colors, so these leave them out.
    pub lacks_colors: bool,
}

impl Coverage {
    /// A finding counts against the value that it marks, or as one of its own.
    pub(super) fn of<'f>(
        context: &Context<'_>,
        findings: impl Iterator<Item = &'f Finding>,
        filter: &Filter<'_>,
    ) -> Self {
        let findings = findings.filter(|own| rules::lowers_the_score(own.rule));
        let counted = findings.filter(|own| filter.reason_for(own).is_none());
        let mut off: HashSet<_> = counted.map(|own| own.diagnostic.span).collect();

        let values = context.values.iter().filter(|(value, _)| {
            context
                .settings
                .severity(rules::judge_of(&value.measure))
                .is_some()
                && filter.reason_at(value.span.start).is_none()
        });
        let mut on = 0;
        for (value, standing) in values {
            match standing {
                Standing::On => on += usize::from(!off.contains(&value.span)),
                Standing::Off => drop(off.insert(value.span)),
                Standing::Free => {}
            }
        }
        Self {
            on,
            all: on + off.len(),
            lacks_colors: context.policy.design.tokens().colors.is_empty(),
        }
    }

    /// Rounded down, so that 100 means all.
    pub fn percent(self) -> Option<usize> {
        (100 * self.on).checked_div(self.all)
    }
}

impl std::iter::Sum for Coverage {
    fn sum<I: Iterator<Item = Self>>(coverages: I) -> Self {
        coverages.fold(Self::default(), |sum, coverage| Self {
            on: sum.on + coverage.on,
            all: sum.all + coverage.all,
            lacks_colors: sum.lacks_colors || coverage.lacks_colors,
        })
    }
}
