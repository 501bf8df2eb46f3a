use super::{Check, Rule};
use crate::base::diagnostic::{Diagnostic, code};
use crate::lint::Settings;
use crate::tokens::Design;

pub(crate) const RULE: Rule = Rule {
    name: "near-duplicate-colors",
    severity: None,
    summary: "No two colors differ by less than the eye can see.",
    explanation: "Colors that are under 1 apart by CIEDE2000, yet not equal, are usually one color that \
        was sampled twice.",
    bad: r##"---
colors:
  primary: "#1a1c1e"
  ink: "#1a1c1f"
---
"##,
    good: r##"---
colors:
  primary: "#1a1c1e"
  ink: "{colors.primary}"
---
"##,
    check: Check::Design(check),
};

const JUST_NOTICEABLE: f32 = 1.0;
/// Colors are compared with this many neighbours in lightness, which keeps the rule linear.
const NEIGHBOURS: usize = 32;

fn check(design: &Design, _: &Settings) -> Vec<Diagnostic> {
    let mut colors: Vec<_> = design
        .tokens()
        .colors
        .iter()
        .filter(|color| color.alias.is_none() && !color.definition.is_inferred)
        .collect();
    colors.sort_by(|a, b| {
        a.value
            .rgba
            .luminance()
            .total_cmp(&b.value.rgba.luminance())
    });

    let diagnostics = colors.iter().enumerate().filter_map(|(index, color)| {
        let own = color.value.rgba;
        let neighbours =
            &colors[index.saturating_sub(NEIGHBOURS)..colors.len().min(index + NEIGHBOURS)];
        let twin = neighbours
            .iter()
            .filter(|other| other.span < color.span)
            .find(|other| {
                let other = other.value.rgba;
                other != own && other.alpha == own.alpha && other.distance(own) < JUST_NOTICEABLE
            })?;

        let message = format!(
            "{} looks the same as {}",
            code(color.name()),
            code(twin.name())
        );
        let help = format!(
            "write `\"{{colors.{}}}\"`, or set them further apart",
            twin.name()
        );
        Some(
            Diagnostic::new(color.span, message)
                .help(help)
                .path(&color.definition.path),
        )
    });
    diagnostics.collect()
}
