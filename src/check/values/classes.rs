//! The values that classes take from Tailwind's theme.

use super::{Measure, Source, Value, measure, pixels, theme_of};
use crate::base::span::Span;
use crate::check::allowances::TAILWIND_STEP;
use crate::scan::classes::Class;
use crate::scan::files::File;
use crate::scan::tailwind::utility::Utility;
use crate::scan::theme::Theme;

pub(super) fn values<'a>(file: &'a File, theme: &Theme<'_>) -> Vec<Value<'a>> {
    let mut values = Vec::new();
    for group in &file.scan.class_groups {
        let classes = group.lists.iter().flat_map(|list| list.parsed(&file.text));
        values.extend(classes.filter_map(|class| {
            let (measure, source) = of_class(class, theme)?;
            Some(Value {
                span: Span::of(class.utility, &file.text),
                measure,
                source,
                theme: theme_of(class),
                selector: group.selector(),
            })
        }));
    }
    values
}

fn of_class<'a>(class: Class<'a>, theme: &Theme<'_>) -> Option<(Measure, Source<'a>)> {
    let utility = theme.utility(class)?;
    // Without Tailwind, `shadow-lg` is some other framework's.
    let is_tailwinds = || theme.tailwind().is_some() && !theme.has_rule_for(class.utility);
    let Some(entry) = theme.entry(utility) else {
        // A whole number is on the grid that Tailwind gives the project.
        let is_judged = utility.value.contains('.') && is_tailwinds();
        let pixels = numbered_step(utility, theme).filter(|_| is_judged)?;
        return Some((Measure::Spacing(pixels), Source::Step));
    };
    let is_repainted = || match theme.tailwind() {
        Some(_) => theme.names.is_painted(class.utility),
        None => theme.names.has_class(class.utility),
    };
    let source = match entry.property {
        property if property.ends_with("color") => match entry.is_stock {
            true if is_repainted() => return None,
            true => Source::Stock(utility.value, Some(class)),
            false => Source::Named,
        },
        "font-family" if entry.is_stock => return None,
        "font-family" => Source::Named,
        _ if !theme.is_a_default(&entry.variable) => Source::Named,
        _ => is_tailwinds().then_some(Source::Step)?,
    };
    let value = theme.value(&entry, theme_of(class))?;
    Some((measure(entry.property, &value, theme)?, source))
}

/// The pixels of `p-2.5`.
pub(in crate::check) fn numbered_step(utility: Utility<'_>, theme: &Theme<'_>) -> Option<f64> {
    let &[("padding" | "margin" | "gap", _)] = utility.senses else {
        return None;
    };
    let steps: f64 = utility
        .value
        .parse()
        .ok()
        .filter(|own: &f64| own.is_finite())?;
    let unit = theme.declaration_of("--spacing");
    Some(steps * unit.map_or(Some(TAILWIND_STEP), |own| pixels(&own.value, theme))?)
}
