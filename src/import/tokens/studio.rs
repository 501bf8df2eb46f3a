//! Tokens Studio, whose tokens are in sets that its themes turn on and off.

use std::rc::Rc;

use foldhash::HashSet;
use indexmap::IndexMap;
use serde_json::Value;

use super::documents::{Document, Documents};
use super::layer::{self, Layer};
use super::plan::{Choice, Plan, mode_in};
use super::references::paths_in;
use crate::base::error::Result;

/// `None` when the documents are not its.
pub(super) fn plan(opened: &[Rc<Document>], documents: &Documents) -> Result<Option<Plan>> {
    let named = |name: &str| opened.iter().find(|each| each.path.ends_with(name));
    let (themes, metadata) = (named("$themes.json"), named("$metadata.json"));
    if let Some(manifest) = themes.or(metadata) {
        let folder = manifest.path.with_file_name("");
        let sets = opened.iter().filter_map(|each| {
            let name = crate::project::files::display(
                &each.path.strip_prefix(&folder).ok()?.with_extension(""),
            );
            (!name.starts_with('$')).then(|| layer::read(&name, &each.json, each, documents))
        });
        let json = |document: Option<&Rc<Document>>| {
            document.map_or(Value::Null, |each| each.json.clone())
        };
        return Ok(Some(of_sets(
            sets.collect::<Result<_>>()?,
            &json(themes),
            &json(metadata),
        )));
    }

    let [document] = opened else {
        return Ok(None);
    };
    let root = &document.json;
    let members = root
        .as_object()
        .into_iter()
        .flatten()
        .filter(|(name, _)| !name.starts_with('$'));
    let sets = members.map(|(name, tree)| layer::read(name, tree, document, documents));
    let sets = sets.collect::<Result<Vec<_>>>()?;
    let is_stated =
        root.get("$themes").is_some() || root["$metadata"].get("tokenSetOrder").is_some();
    Ok((is_stated || look_like_sets(&sets, root))
        .then(|| of_sets(sets, &root["$themes"], &root["$metadata"])))
}

/// A reference leaves a set's name out, and has a group's in it.
fn look_like_sets(sets: &[Layer], root: &Value) -> bool {
    let (mut without, mut with) = (0, 0);
    let tokens = || sets.iter().flat_map(|set| set.tokens.values());
    for path in tokens().flat_map(|token| paths_in(&token.value)) {
        without += usize::from(sets.iter().any(|set| set.tokens.contains_key(&path)));
        let (first, rest) = path.split_once('.').unwrap_or_default();
        with += usize::from(
            sets.iter()
                .any(|set| set.name == first && set.tokens.contains_key(rest)),
        );
    }

    let modes: HashSet<_> = sets
        .iter()
        .filter(|set| !set.tokens.is_empty())
        .filter_map(|set| Some(mode_in(&set.name)?.name()))
        .collect();
    let is_its_first_set = root
        .get("global")
        .is_some_and(|set| !set.to_string().contains("\"$value\""));
    let has_loose_tokens = sets
        .iter()
        .any(|set| set.tokens.is_empty() && root[&set.name].is_object());
    without > with || with == 0 && !has_loose_tokens && (is_its_first_set || modes.len() > 1)
}

fn of_sets(mut sets: Vec<Layer>, themes: &Value, metadata: &Value) -> Plan {
    let order = metadata["tokenSetOrder"]
        .as_array()
        .map_or(&[][..], Vec::as_slice);
    sets.sort_by_key(|set| order.iter().position(|name| *name == *set.name));
    let mut plan = Plan {
        is_ordered: true,
        ..Plan::default()
    };
    let themes = themes.as_array().map_or(&[][..], Vec::as_slice);
    if themes.is_empty() {
        plan.add_by_name(sets);
        return plan;
    }

    plan.layers = sets;
    let has =
        |theme: &Value, set: &Layer, status: &str| theme["selectedTokenSets"][&set.name] == status;
    let mut groups: IndexMap<&str, Vec<Choice>> = IndexMap::new();
    for theme in themes {
        let selected = |&index: &usize| {
            ["source", "enabled"]
                .iter()
                .any(|status| has(theme, &plan.layers[index], status))
        };
        let is_grouped = theme["group"].is_string();
        // In a group, a source is another group's choice, and must not override what that chose.
        let layers = (0..plan.layers.len())
            .filter(selected)
            .filter(|&index| !is_grouped || has(theme, &plan.layers[index], "enabled"));
        groups
            .entry(theme["group"].as_str().unwrap_or_default())
            .or_default()
            .push(Choice {
                name: theme["name"].as_str().unwrap_or_default().to_owned(),
                layers: layers.collect(),
            });
    }
    for (group, choices) in &groups {
        let what = format!("the themes `{group}`").replace(" ``", "");
        plan.choose(&what, choices, None);
    }

    // What no theme enables lies beneath the rest, so that references to it resolve.
    let is_enabled = |index: usize| {
        themes
            .iter()
            .any(|theme| has(theme, &plan.layers[index], "enabled"))
    };
    let (chosen, beneath): (Vec<_>, Vec<_>) =
        (0..plan.layers.len()).partition(|&index| is_enabled(index));
    for order in
        std::iter::once(&mut plan.default).chain(plan.other.iter_mut().map(|(_, order)| order))
    {
        let (unused, sources): (Vec<_>, Vec<_>) =
            beneath.iter().partition(|index| !order.contains(index));
        let on_top = chosen.iter().filter(|index| order.contains(index));
        *order = unused
            .into_iter()
            .chain(sources)
            .chain(on_top)
            .copied()
            .collect();
    }
    plan
}
