//! The groups whose tokens are single values: colors, lengths, shadows and motion.

use super::{Collector, Place};
use crate::compile::declaration::{Key, Slot};
use crate::compile::synonyms;
use crate::syntax::yaml::{Entry, Node, Value};
use crate::tokens::{Group, Length};

/// The coordinates of a cubic Bézier curve's two control points.
const CURVE_NUMBERS: usize = 4;
/// It separates a curve's coordinates, which stay near 0 to 1, from a list of durations.
const CURVE_REACH: f64 = 10.0;

impl Collector<'_> {
    pub(super) fn scale_value(&mut self, node: &Node, place: &Place) {
        let (node, note) = unwrap_value(node);
        let slots = match self.theme_values(node, place) {
            Some(values) => (values.into_iter())
                .map(|(theme, node)| Slot {
                    theme,
                    ..single(node, place).unwrap_or_else(|| place.slot(Key::Value, node))
                })
                .collect(),
            None => match (single(node, place), &node.value) {
                (Some(slot), _) => vec![slot],
                (None, Value::List(items)) => return self.list(items, &place.in_dialect()),
                (None, _) => {
                    return node
                        .entries()
                        .iter()
                        .for_each(|entry| self.entry(entry, place));
                }
            },
        };
        let note = note.or_else(|| self.trailing_comment(node.span));
        self.declare(place, note, slots);
    }
}

/// The value and the note of `{value: …, description: …}`. Any other node is its own value.
fn unwrap_value(node: &Node) -> (&Node, Option<String>) {
    let entries = node.entries();
    let describes = |entry: &Entry| {
        synonyms::is_value(&entry.key)
            || synonyms::is_note(&entry.key)
            || synonyms::is_label(&entry.key)
            || entry.key.starts_with('$')
    };
    match entries.iter().find(|entry| synonyms::is_value(&entry.key)) {
        Some(value) if entries.iter().all(describes) => {
            let note = entries
                .iter()
                .filter(|entry| synonyms::is_note(&entry.key))
                .find_map(|entry| entry.node.text());
            (&value.node, note.map(str::to_owned))
        }
        _ => (node, None),
    }
}

/// The slot, when `node` is one value rather than a nest of them.
fn single(node: &Node, place: &Place) -> Option<Slot> {
    let text = match (&node.value, place.group) {
        (Value::Scalar { .. } | Value::Null, _) => return Some(place.slot(Key::Value, node)),
        (Value::Map(_), Group::Shadows) => shadow_layer(node)?,
        (Value::List(layers), Group::Shadows) if !place.name.is_empty() => layers
            .iter()
            .map(shadow_layer)
            .collect::<Option<Vec<_>>>()?
            .join(", "),
        (Value::List(points), Group::Motion) if points.len() == CURVE_NUMBERS => {
            let is_point = |text: &&str| {
                Length::parse(text).is_some_and(|point| point.number.abs() < CURVE_REACH)
            };
            let points: Option<Vec<_>> = points
                .iter()
                .map(|point| point.text().filter(is_point))
                .collect();
            format!("cubic-bezier({})", points?.join(", "))
        }
        _ => return None,
    };
    Some(place.composed(Key::Value, text, node.span))
}

fn shadow_layer(node: &Node) -> Option<String> {
    if let Some(text) = node.text() {
        return Some(text.to_owned());
    }
    let mut parts = ["0", "0", "0", "0", "", "false"];
    for entry in node
        .entries()
        .iter()
        .filter(|entry| !synonyms::is_note(&entry.key))
    {
        parts[synonyms::shadow_part(&entry.key)?] = entry.node.text()?;
    }

    let [layer @ .., is_inset] = parts;
    let inset = if is_inset == "true" { "inset " } else { "" };
    (!node.entries().is_empty()).then(|| format!("{inset}{}", layer.join(" ").trim_end()))
}
