//! What only the browser can answer: hover, focus, and which font it used.

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;
use serde_json::{Value, json};

use super::snapshot::Snapshot;
use super::tab::{Tab, value_of};
use crate::base::error::Result;
use crate::scan::rendered::UsedFont;
use crate::tokens::font;

/// Unlike elements beyond this many are not put in their states.
const MOST_KINDS: usize = 400;

/// Elements with the same tag, attributes and surroundings look the same.
pub(super) fn one_of_each_kind(
    snapshot: &Snapshot,
    is_wanted: impl Fn(usize) -> bool,
) -> Vec<usize> {
    let kind = |index: usize| {
        let outer = snapshot.ancestors(index).take(3);
        Vec::from_iter(outer.map(|own| {
            (
                &own.tag,
                ["class", "id", "style", "type"].map(|name| own.attribute(name)),
            )
        }))
    };
    let mut seen = HashSet::default();
    let all = (0..snapshot.elements.len()).filter(|&index| is_wanted(index));
    all.filter(|&index| seen.insert(kind(index)))
        .take(MOST_KINDS)
        .collect()
}

/// The ids that the `CSS` commands take.
pub(super) fn node_ids(
    indexes: &[usize],
    snapshot: &Snapshot,
    tab: &mut Tab<'_>,
) -> Result<Vec<Value>> {
    tab.tell("DOM.getDocument", &json!({ "depth": 0 }))?;
    tab.tell("CSS.enable", &json!({}))?;
    let ids = Vec::from_iter(indexes.iter().map(|&index| snapshot.elements[index].id));
    let mut answer: Value = tab.call(
        "DOM.pushNodesByBackendIdsToFrontend",
        &json!({ "backendNodeIds": ids }),
    )?;
    Ok(serde_json::from_value(answer["nodeIds"].take()).unwrap_or_default())
}

pub(super) fn force(pseudo_classes: &[&str], ids: &[Value], tab: &mut Tab<'_>) -> Result<()> {
    let params = ids
        .iter()
        .map(|id| json!({ "nodeId": id, "forcedPseudoClasses": pseudo_classes }));
    tab.call_each("CSS.forcePseudoState", &Vec::from_iter(params))?;
    Ok(())
}

/// The `controls` that take focus and look the same with it. Each really gets it, as a script may draw the ring.
pub(super) fn without_visible_focus(
    controls: &[usize],
    snapshot: &Snapshot,
    tab: &mut Tab<'_>,
) -> Result<Vec<usize>> {
    let params = controls
        .iter()
        .map(|&index| json!({ "backendNodeId": snapshot.elements[index].id }));
    let objects = tab.call_each("DOM.resolveNode", &Vec::from_iter(params))?;
    let found = controls
        .iter()
        .zip(&objects)
        .filter_map(|(&index, own)| Some((index, own["object"]["objectId"].as_str()?)));
    let (indexes, ids): (Vec<_>, Vec<_>) = found.unzip();
    let Some(first) = ids.first() else {
        return Ok(Vec::new());
    };

    // Libraries show a ring only once a key has been pressed.
    for kind in ["rawKeyDown", "keyUp"] {
        tab.tell(
            "Input.dispatchKeyEvent",
            &json!({ "type": kind, "key": "Tab", "code": "Tab" }),
        )?;
    }
    let params = json!({
        "objectId": first,
        "functionDeclaration": "__designmd.showsFocus",
        "arguments": Vec::from_iter(ids.iter().map(|id| json!({ "objectId": id }))),
        "awaitPromise": true,
        "returnByValue": true,
    });
    let answers = value_of(tab.call("Runtime.callFunctionOn", &params)?)?;
    Ok(indexes
        .into_iter()
        .enumerate()
        .filter(|&(at, _)| answers[at] == false)
        .map(|(_, index)| index)
        .collect())
}

/// For each font stack, the element with the most Latin letters in it, and what the browser made of it.
/// `faces` has each `@font-face`'s family, and whether it loaded.
pub(super) fn fonts(
    snapshot: &Snapshot,
    faces: &[(String, bool)],
    is_wanted: impl Fn(usize) -> bool,
    tab: &mut Tab<'_>,
) -> Result<HashMap<usize, UsedFont>> {
    let letters = |index: usize| {
        snapshot.elements[index]
            .text
            .bytes()
            .filter(u8::is_ascii_alphabetic)
            .count()
    };
    let mut samples: IndexMap<&str, usize> = IndexMap::new();
    for (index, own) in snapshot.elements.iter().enumerate() {
        if own.shows_text && !own.is_a_pseudo_element() && is_wanted(index) {
            let best = samples.entry(own.style("font-family")).or_insert(index);
            *best = if letters(index) > letters(*best) {
                index
            } else {
                *best
            };
        }
    }

    let ids = node_ids(&Vec::from_iter(samples.values().copied()), snapshot, tab)?;
    let params = Vec::from_iter(ids.iter().map(|id| json!({ "nodeId": id })));
    let answers = tab.call_each("CSS.getPlatformFontsForNode", &params)?;
    let used = samples
        .into_iter()
        .zip(answers)
        .filter_map(|((stack, index), answer)| {
            let asked = font::families(stack).into_iter().next()?;
            let mut painted = answer["fonts"].as_array()?.clone();
            painted.sort_by_key(|own| std::cmp::Reverse(own["glyphCount"].as_u64()));
            let own_faces = faces
                .iter()
                .filter(|(family, _)| family.eq_ignore_ascii_case(&asked));
            let font = UsedFont {
                has_loaded: own_faces.map(|&(_, has_loaded)| has_loaded).max(),
                used: painted
                    .iter()
                    .filter_map(|own| Some(own["familyName"].as_str()?.to_owned()))
                    .collect(),
                asked,
            };
            Some((index, font))
        });
    Ok(used.collect())
}
