//! Tells new findings from those that only moved, or whose token was renamed.

use foldhash::HashMap;

use super::renames::{self, Rename};
use crate::base::diagnostic::{Severity, in_theme};
use crate::lint::Finding;
use crate::tokens::Design;

/// The errors and warnings of `after` that `before` lacks. For a token that `got_worse`, a changed
/// number in the message makes the finding new.
pub(super) fn introduced(
    before: (&Design, Vec<Finding>),
    after: (&Design, Vec<Finding>),
    renames: &[Rename],
    got_worse: impl Fn(&str) -> bool,
) -> Vec<Finding> {
    let ((before, mut old), (after, mut new)) = (before, after);
    new.retain(|finding| finding.severity > Severity::Info);
    for comparison in [Comparison::IgnoringTheme, Comparison::IgnoringNumbers] {
        let mut known: HashMap<_, Vec<_>> = HashMap::default();
        for finding in old {
            let key = fingerprint(&finding, before, renames, comparison);
            known.entry(key).or_default().push(finding);
        }
        new.retain(|finding| {
            let path = finding.diagnostic.path.as_deref();
            if comparison == Comparison::IgnoringNumbers && path.is_some_and(&got_worse) {
                return true;
            }
            let matches = known
                .entry(fingerprint(finding, after, renames, comparison))
                .or_default();
            let matched = matches
                .iter()
                .position(|own| own.severity >= finding.severity);
            matched.map(|index| matches.swap_remove(index)).is_none()
        });
        old = known.into_values().flatten().collect();
    }
    new
}

#[derive(Clone, Copy, PartialEq)]
enum Comparison {
    /// The same message, but for the theme that it names.
    IgnoringTheme,
    /// The same message in the same theme, but for a ratio, a count or a line's number.
    IgnoringNumbers,
}

fn fingerprint(
    finding: &Finding,
    design: &Design,
    renames: &[Rename],
    comparison: Comparison,
) -> (&'static str, String, String) {
    let diagnostic = &finding.diagnostic;
    // A message quotes a token as `name`, `colors.name` or `{colors.name}`.
    let parts = diagnostic.message.split('`');
    let parts = parts.map(|part| renames::apply(renames, part.trim_matches(['{', '}'])));
    let mut message = parts.collect::<Vec<_>>().join("`");
    let themes = design.theme_names().into_iter();
    for theme in themes.take(if comparison == Comparison::IgnoringTheme {
        usize::MAX
    } else {
        1
    }) {
        message = message.replace(&in_theme(Some(theme)), "");
    }
    if comparison == Comparison::IgnoringNumbers {
        let mut is_quoted = false;
        message.retain(|character| {
            is_quoted ^= character == '`';
            is_quoted || !character.is_ascii_digit()
        });
    }

    // Without a token path, the source text identifies a finding. Offset 0 means the whole file.
    let span = diagnostic.span;
    let marked = (span.start > 0).then(|| span.slice(design.text_at(span)).trim());
    let subject = diagnostic.path.as_deref().or(marked).unwrap_or_default();
    let subject = renames::apply(renames, subject.trim_matches(['{', '}']));
    (finding.rule, subject, message)
}
