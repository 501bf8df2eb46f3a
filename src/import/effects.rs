//! The shadows and gradients that only a document's prose states.

use crate::base::text::{listing, newline};
use crate::compile::Effects;
use crate::syntax::yaml::{quote, scalar};
use crate::tokens::{Design, Group};

/// `front_matter` with the prose's shadows before its closing line.
pub(super) fn add(front_matter: String, design: &Design, notes: &mut Vec<String>) -> String {
    let Effects { shadows, gradients } = Effects::of(design);
    let gradients = listing(gradients.iter().map(|gradient| &gradient.name));
    notes.extend(gradients.map(|names| {
        format!(
            "these gradients stay in the prose, since the format has no group for them: {names}"
        )
    }));

    let has_the_key = design
        .group_spans
        .iter()
        .any(|(group, _)| *group == Group::Shadows);
    let Some(names) = listing(shadows.iter().map(|shadow| &shadow.name)).filter(|_| !has_the_key)
    else {
        return front_matter;
    };
    let mut group = "shadows:\n".to_owned();
    for shadow in &shadows {
        group += &format!("  {}: {}\n", scalar(&shadow.name), quote(&shadow.css));
    }

    let closing_line = front_matter.trim_end().rfind('\n').map_or(0, |at| at + 1);
    let mut completed = front_matter.clone();
    completed.insert_str(closing_line, &group.replace('\n', newline(&design.text)));
    // Front matter in braces or with an indented top level cannot take another key this way.
    if crate::compile(&*completed).tokens().shadows.len() != shadows.len() {
        notes.push(format!("these shadows stay in the prose: {names}"));
        return front_matter;
    }
    notes.push(format!("added these shadows from the prose: {names}"));
    completed
}
