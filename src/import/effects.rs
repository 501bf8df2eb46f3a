//! The shadows and gradients that only a document's prose states.

use crate::base::diagnostic::Faults;
use crate::base::span::Text;
use crate::base::text::{listing, newline};
use crate::compile::effects_of;
use crate::edit::Editor;
use crate::syntax::front_matter::locate;
use crate::tokens::{Design, Group, Simple, Tokens};

/// `front_matter` with the prose's shadows and gradients at its end.
pub(super) fn add(mut front_matter: String, design: &Design, notes: &mut Vec<String>) -> String {
    let effects = effects_of(design).clone();
    let tokens = Tokens {
        shadows: effects.shadows,
        gradients: effects.gradients,
        ..Tokens::default()
    };
    for group in [Group::Shadows, Group::Gradients] {
        let mut effects = tokens.simple(group);
        effects.retain(|effect| effect.span.is_own());
        let (key, has_the_key) = (
            group.key(),
            design.group_spans.iter().any(|(own, _)| *own == group),
        );
        let Some(names) =
            listing(effects.iter().map(|effect| &effect.definition.name)).filter(|_| !has_the_key)
        else {
            continue;
        };

        let completed = with_group(&front_matter, key, &effects, newline(&design.text));
        let has_them = |text: &String| crate::compile(text).tokens().count(group) == effects.len();
        if let Some(completed) = completed.filter(has_them) {
            notes.push(format!("added these {key} from the prose: {names}"));
            front_matter = completed;
        } else {
            notes.push(format!("these {key} stay in the prose: {names}"));
        }
    }
    front_matter
}

fn with_group(
    front_matter: &str,
    key: &str,
    effects: &[Simple<'_>],
    newline: &'static str,
) -> Option<String> {
    let text = Text::new(front_matter);
    let yaml = locate(&text, &mut Faults::new()).yaml?;
    let mut editor = Editor::new(yaml.slice(&text).to_owned(), newline);
    for effect in effects {
        let path = [key, &effect.definition.name].map(str::to_owned);
        editor.set(&path, effect.css).ok()?;
    }
    Some([&text[..yaml.start], &editor.finish(), &text[yaml.end..]].concat())
}
