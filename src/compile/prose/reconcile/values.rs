//! The tokens that have one value: colors, lengths and shadows.

use foldhash::HashMap;

use super::selection::ValueKey;
use super::{Declarer, Draft, themes};
use crate::compile::declaration::Key;
use crate::compile::prose::extract::{Candidate, are_one_color};
use crate::compile::prose::names;
use crate::syntax::vocabulary::{Cue, Cues};
use crate::tokens::{Group, Mode, Usage};

/// Only this many tokens of one name are compared, which keeps the work linear.
const MAX_COMPARED: usize = 8;

/// The candidates that are one token.
struct Merged {
    main: Candidate,
    /// Its value in the theme that is not the default.
    other_theme: Option<Candidate>,
}

impl Declarer<'_, '_> {
    pub(super) fn single_values(&mut self, mut candidates: Vec<Candidate>, overviews: &[&str]) {
        drop_broken_aliases(&mut candidates);
        let default = themes::decide(&mut candidates, overviews);
        let other_index = default.map(|default| {
            self.collector.implied_theme(default.name(), default.name());
            self.collector
                .implied_theme(default.opposite().name(), default.name())
        });

        for Merged { main, other_theme } in merge(candidates, default.map(Mode::opposite)) {
            if other_theme.is_none() && self.is_in_yaml(&main) {
                continue;
            }
            let name = self.distinct_name(&main, other_theme.is_some());
            let mut values = vec![(Key::Value, 0, main.css.to_string(), main.span)];
            if let Some((other, theme)) = other_theme.zip(other_index) {
                values.push((Key::Value, theme, other.css.into(), other.span));
            }

            let usage = Usage {
                in_prose: None,
                labels: main.labels,
                section: Cues::of(&main.section),
                only_for: main
                    .theme
                    .map(|tag| tag.mode)
                    .filter(|&mode| Some(mode) != default),
                variant_of: None,
                is_role_assumed: false,
                reason: Some(main.rank.reason()),
            };
            self.declare(Draft {
                group: main.group,
                name,
                name_span: main.name_span,
                note: main.note,
                usage,
                values,
            });
        }
    }

    /// Whether fenced YAML has declared it with the same value.
    fn is_in_yaml(&self, candidate: &Candidate) -> bool {
        let declarations = &self.collector.declarations;
        let index = declarations.find(candidate.group, &candidate.name);
        let slot = index.and_then(|index| declarations.list[index].slots.first());
        slot.is_some_and(|slot| ValueKey::of(&slot.text) == ValueKey::of(&candidate.css))
    }

    /// Its own name if that is free, and otherwise that name with its section or its theme.
    fn distinct_name(&self, candidate: &Candidate, has_both_themes: bool) -> String {
        const FAMILIES: Cues = Cues::PARTS.with(&[
            Cue::Background,
            Cue::Surface,
            Cue::Text,
            Cue::Border,
            Cue::Status,
        ]);
        let name = match &*candidate.name {
            "" => name_from_section(candidate),
            _ if has_both_themes => themes::name_without_theme(candidate),
            name => name.to_owned(),
        };
        let is_free = |name: &String| !self.collector.declarations.contains(candidate.group, name);
        if is_free(&name) {
            return name;
        }

        let family = names::from_cues(&candidate.section, FAMILIES);
        let with_section = (!name.contains(&family)).then(|| names::joined(&family, &name));
        let with_theme = candidate
            .theme
            .map(|tag| names::joined(&name, tag.mode.name()));
        [with_section, with_theme]
            .into_iter()
            .flatten()
            .find(is_free)
            .unwrap_or(name)
    }
}

fn name_from_section(candidate: &Candidate) -> String {
    if candidate.group != Group::Colors {
        return "base".to_owned();
    }
    let section = names::of(&candidate.section, Group::Colors);
    let name = names::without_cues(&section, &[Cue::Colors]);
    if name.is_empty() {
        "color".to_owned()
    } else {
        name
    }
}

/// An alias of something that is no color, such as a font's variable, is no color either.
fn drop_broken_aliases(candidates: &mut Vec<Candidate>) {
    let colors = candidates
        .iter()
        .filter(|candidate| candidate.group == Group::Colors && !candidate.css.starts_with('{'));
    let references: foldhash::HashSet<String> = colors
        .map(|color| format!("{{colors.{}}}", color.name))
        .collect();
    candidates.retain(|candidate| {
        !candidate.css.starts_with('{') || references.contains(&*candidate.css)
    });
}

/// Joins the candidates that restate one another, and each with its value in `other_mode`.
fn merge(candidates: Vec<Candidate>, other_mode: Option<Mode>) -> Vec<Merged> {
    let is_in_other = |candidate: &Candidate| {
        candidate
            .theme
            .is_some_and(|tag| Some(tag.mode) == other_mode)
    };
    let (others, mains): (Vec<_>, Vec<_>) = candidates.into_iter().partition(is_in_other);
    let mut merged: Vec<Merged> = Vec::new();
    let mut by_key: HashMap<(Group, String), Vec<usize>> = HashMap::default();

    for candidate in mains.into_iter().chain(others) {
        let same_key = by_key
            .entry((candidate.group, themes::pairing_key(&candidate)))
            .or_default();
        let compared = same_key
            .iter()
            .take(MAX_COMPARED)
            .map(|&index| (index, &merged[index]));
        let relation = if is_in_other(&candidate) {
            relation_in_other_theme(compared, &candidate, is_in_other)
        } else {
            relation_in_default_theme(compared, &candidate)
        };
        match relation {
            Relation::Restates(index) => merge_duplicate(&mut merged[index].main, candidate),
            Relation::OtherThemeOf(index) => merged[index].other_theme = Some(candidate),
            Relation::Duplicate => {}
            Relation::New => {
                same_key.push(merged.len());
                merged.push(Merged {
                    main: candidate,
                    other_theme: None,
                });
            }
        }
    }
    merged
}

/// How a candidate relates to the tokens before it.
enum Relation {
    Restates(usize),
    OtherThemeOf(usize),
    Duplicate,
    New,
}

fn relation_in_default_theme<'m>(
    mut same_key: impl Iterator<Item = (usize, &'m Merged)>,
    candidate: &Candidate,
) -> Relation {
    let restated = same_key.find(|(_, existing)| is_restatement(&existing.main, candidate));
    restated.map_or(Relation::New, |(index, _)| Relation::Restates(index))
}

fn relation_in_other_theme<'m>(
    same_key: impl Iterator<Item = (usize, &'m Merged)> + Clone,
    candidate: &Candidate,
    is_in_other: impl Fn(&Candidate) -> bool,
) -> Relation {
    let in_other = |existing: &'m Merged| {
        existing
            .other_theme
            .as_ref()
            .or(Some(&existing.main).filter(|main| is_in_other(main)))
    };
    if same_key
        .clone()
        .filter_map(|(_, existing)| in_other(existing))
        .any(|known| is_restatement(known, candidate))
    {
        return Relation::Duplicate;
    }

    let mut open = same_key.filter(|&(_, existing)| in_other(existing).is_none());
    let by_name = open
        .clone()
        .find(|(_, existing)| existing.main.name == candidate.name);
    let by_role = || {
        open.next()
            .filter(|(_, existing)| !(candidate.is_variable && existing.main.is_variable))
    };
    by_name
        .or_else(by_role)
        .map_or(Relation::New, |(index, _)| Relation::OtherThemeOf(index))
}

/// Whether two candidates with one pairing key say the same. Two variables stay two tokens.
fn is_restatement(first: &Candidate, second: &Candidate) -> bool {
    let is_one_name = match (first.is_variable, second.is_variable) {
        (true, true) => first.name == second.name,
        (false, false) => first.name == second.name || first.theme.or(second.theme).is_some(),
        _ => true,
    };
    let is_one_value = || {
        ValueKey::of(&first.css) == ValueKey::of(&second.css)
            || are_one_color(&first.css, &second.css)
    };
    is_one_name && is_one_value()
}

fn merge_duplicate(kept: &mut Candidate, mut repeat: Candidate) {
    if repeat.is_variable && !kept.is_variable {
        kept.labels
            .push(std::mem::replace(&mut kept.name, repeat.name).into());
        kept.is_variable = true;
    }
    if kept.note.is_empty() {
        kept.note = repeat.note;
    }
    repeat
        .labels
        .truncate(MAX_COMPARED.saturating_sub(kept.labels.len()));
    kept.labels.append(&mut repeat.labels);
}
