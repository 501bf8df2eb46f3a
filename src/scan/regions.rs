//! Parts of a file, such as the elements that draw a picture.

use crate::base::span::Span;

/// In order, and none inside another.
#[derive(Default)]
pub(crate) struct Regions(Vec<Span>);

impl Regions {
    /// A reader adds them as it goes, an outer one before or after those inside it.
    pub(super) fn add(&mut self, mut region: Span) {
        while let Some(inner) = self.0.pop_if(|last| last.start >= region.start) {
            region.end = region.end.max(inner.end);
        }
        if self.0.last().is_none_or(|last| last.end < region.end) {
            self.0.push(region);
        }
    }

    pub fn has(&self, offset: usize) -> bool {
        let next = self.0.partition_point(|region| region.end <= offset);
        self.0
            .get(next)
            .is_some_and(|region| region.start <= offset)
    }
}
