use crate::analysis::pairs::is_large_text;
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::check::Context;
use crate::lint::rules::{Check, Rule};
use crate::scan::rendered::Measured;
use crate::tokens::color::contrast::format_ratio;

pub(crate) const RULE: Rule = Rule {
    name: "page-contrast",
    severity: Some(Severity::Warning),
    summary: "On a page, text meets WCAG on what is really behind it.",
    explanation: "`designmd audit` lays each ancestor's fill and opacity under the text. Over an image, a gradient or another element it \
        reads the pixels, of which a fifth may be worse. A note counts the texts that neither settles. Disabled controls and signs without a letter pass.",
    bad: "<p style='background: #2e2b26'><span style='color: #6b665c'>Faint</span></p>\n",
    good: "<p style='background: #2e2b26'><span style='color: white'>Clear</span></p>\n",
    check: Check::Page,
};

pub(in crate::check) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let level = context.settings.level;
    super::each(context, |span, measured| {
        let &Measured::Text {
            color,
            backdrop,
            size,
            weight,
            is_faded,
            theme,
        } = measured
        else {
            return None;
        };
        let (ratio, minimum) = (
            color.contrast_on(backdrop),
            level.minimum(is_large_text(size, weight)),
        );
        (ratio < minimum).then(|| {
            let (ratio, level) = (format_ratio(ratio), level.name());
            let message = format!("`{color}` on `{backdrop}` has contrast ratio {ratio}, and WCAG {level} needs {minimum}:1");
            let colors = context.policy.design.themes.get(theme).into_iter().flat_map(|theme| &theme.tokens.colors);
            let passing = colors.filter(|own| own.value.rgba.contrast_on(backdrop) >= minimum);
            let nearest = passing.min_by(|a, b| a.value.rgba.distance(color).total_cmp(&b.value.rgba.distance(color)));
            let help = match is_faded {
                true => Some("an opacity on it or around it fades it: raise that, or use a color that is meant for faint text".to_owned()),
                false => nearest.map(|own| format!("the nearest token that passes there is `{}`, {}", own.definition.path, own.value.css)),
            };
            Diagnostic {
                help,
                ..Diagnostic::new(span, message).subject(format!("{color} on {backdrop}"))
            }
        })
    })
}
