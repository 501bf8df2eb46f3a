use foldhash::HashSet;

use super::{Check, Rule};
use crate::analysis::roles;
use crate::base::diagnostic::{Diagnostic, code, in_theme};
use crate::base::text::words;
use crate::lint::Settings;
use crate::tokens::color::vision::DICHROMACIES;
use crate::tokens::{Color, Design, Token, Tokens};

pub(crate) const RULE: Rule = Rule {
    name: "color-blind",
    severity: None,
    summary: "Status colors can be told apart with any dichromacy.",
    explanation: "It compares the colors for success, warnings, errors and information as they look with \
        protanopia, deuteranopia and tritanopia (Machado et al., 2009), in every theme. Two that \
        come closer than 12 in CIEDE2000 are reported.",
    bad: r##"---
colors:
  success: "#3a8a3a"
  error: "#c8452d"
---
"##,
    good: r##"---
colors:
  success: "#0b7a9e"
  error: "#c8452d"
---
"##,
    check: Check::Design(check),
};

/// CIEDE2000. Small marks that are nearer than this are easily taken for each other.
const DISTINCT: f32 = 12.0;
const STATUSES: [&[&str]; 4] = [
    &["success", "positive"],
    &["warning", "warn", "caution"],
    &["error", "danger", "destructive", "negative", "critical"],
    &["info"],
];
/// What may stand beside a status in the name of its main color.
const PREFIXES: [&str; 7] = [
    "color", "semantic", "status", "state", "feedback", "default", "500",
];

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let mut seen = HashSet::default();
    let mut diagnostics = Vec::new();
    for theme in &design.themes {
        let page = roles::page(&theme.tokens);
        let statuses = main_colors(&theme.tokens);
        let pairs = statuses
            .iter()
            .enumerate()
            .flat_map(|(index, second)| statuses[..index].iter().map(move |first| (first, second)));
        for (first, second) in pairs {
            let [one, other] = [first, second].map(|token| token.value.rgba.over(page));
            let confusing = DICHROMACIES
                .iter()
                .filter(|vision| vision.sees(one).distance(vision.sees(other)) < DISTINCT);
            let names: Vec<_> = confusing.map(|vision| vision.name).collect();
            if names.is_empty() || !seen.insert((one, other)) {
                continue;
            }

            let message = format!(
                "{} and {} look alike with {}{}",
                code(first.name()),
                code(second.name()),
                names.join(" and "),
                in_theme(theme.name.as_deref())
            );
            let nearest_file = if first.span.file < second.span.file {
                first
            } else {
                second
            };
            let help =
                "make one clearly lighter or bluer, and never let color alone tell them apart";
            diagnostics.push(
                Diagnostic::new(nearest_file.span, message)
                    .help(help)
                    .path(&nearest_file.definition.path),
            );
        }
    }
    diagnostics
}

/// One color for each status, without its tints and its text colors.
fn main_colors(tokens: &Tokens) -> Vec<&Token<Color>> {
    let is_for = |token: &Token<Color>, status: &[&str]| {
        let mut words = words(token.name());
        words.retain(|word| !PREFIXES.contains(&&**word));
        matches!(&words[..], [word] if status.contains(&&**word))
    };
    STATUSES
        .iter()
        .filter_map(|status| tokens.colors.iter().find(|token| is_for(token, status)))
        .collect()
}
