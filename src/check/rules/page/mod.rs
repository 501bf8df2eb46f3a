//! The rules on what only a rendered page shows. `tests/audit/rules.test.js` runs their examples.

pub(super) mod focus_not_visible;
pub(in crate::check) mod font_not_loaded;
pub(super) mod page_contrast;
pub(super) mod sideways_scroll;
pub(super) mod small_target;

use crate::base::diagnostic::Diagnostic;
use crate::base::span::Span;
use crate::check::Context;
use crate::scan::rendered::Measured;

fn each(
    context: &Context<'_>,
    judge: impl Fn(Span, &Measured) -> Option<Diagnostic>,
) -> Vec<Diagnostic> {
    let all = context.file.scan.measures.iter();
    all.filter_map(|(span, measured)| judge(*span, measured))
        .collect()
}
