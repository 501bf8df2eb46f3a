//! A selector for each element of a snapshot.

use foldhash::HashMap;

use super::snapshot::{Element, Snapshot};

pub(super) struct Selectors<'a> {
    snapshot: &'a Snapshot,
    /// How many elements have each id, and each tag with a class, in the document and in shadow trees.
    counts: HashMap<(bool, &'a str, &'a str), usize>,
    /// Each element's place among its siblings with the same tag, from 1, and their number.
    places: Vec<usize>,
    siblings: HashMap<(Option<usize>, &'a str), usize>,
}

/// One that needs no escape.
fn is_plain(name: &&str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_')
}

fn classes(element: &Element) -> impl Iterator<Item = &str> {
    element
        .attribute("class")
        .unwrap_or_default()
        .split_whitespace()
        .filter(is_plain)
}

impl<'a> Selectors<'a> {
    pub fn new(snapshot: &'a Snapshot) -> Self {
        let (mut counts, mut siblings, mut places) =
            (HashMap::default(), HashMap::default(), Vec::new());
        for own in &snapshot.elements {
            let id = own.attribute("id").map(|id| ("#", id));
            for (tag, name) in classes(own)
                .chain([""])
                .map(|class| (&*own.tag, class))
                .chain(id)
            {
                *counts
                    .entry((own.is_in_a_shadow_tree, tag, name))
                    .or_default() += 1;
            }
            let count = siblings.entry((own.parent, &*own.tag)).or_default();
            *count += 1;
            places.push(*count);
        }
        Self {
            snapshot,
            counts,
            places,
            siblings,
        }
    }

    /// One for the document, and for an element of a shadow tree one for inside that host.
    /// A pseudo-element has its owner's.
    pub fn of(&self, index: usize) -> (String, Option<String>) {
        let elements = &self.snapshot.elements;
        let mut path = self
            .snapshot
            .path(index)
            .skip_while(|&own| elements[own].is_a_pseudo_element())
            .peekable();
        let mut inside = Vec::new();
        while let Some(own) = path.next_if(|&own| elements[own].is_in_a_shadow_tree) {
            inside.insert(0, self.compound(own).0);
        }

        let mut outside = Vec::new();
        for own in path.filter(|&own| !elements[own].is_in_a_shadow_tree) {
            let (compound, is_unique) = self.compound(own);
            outside.insert(0, compound);
            if is_unique {
                break;
            }
        }
        (
            outside.join(" > "),
            (!inside.is_empty()).then(|| inside.join(" ")),
        )
    }

    /// Also says whether it is the only such element.
    fn compound(&self, index: usize) -> (String, bool) {
        let own = &self.snapshot.elements[index];
        let tag = Some(&*own.tag).filter(is_plain).unwrap_or("*");
        let is_alone =
            |tag, name| self.counts.get(&(own.is_in_a_shadow_tree, tag, name)) == Some(&1);
        if let Some(id) = own
            .attribute("id")
            .filter(|id| is_plain(id) && is_alone("#", id))
        {
            return (format!("#{id}"), true);
        }
        if let Some(class) = classes(own).find(|class| is_alone(tag, class)) {
            return (format!("{tag}.{class}"), true);
        }
        let class = classes(own)
            .next()
            .map(|class| format!(".{class}"))
            .unwrap_or_default();
        // Among the children of a slot, the place is not the one in the document.
        let is_slotted = own
            .parent
            .is_some_and(|parent| self.snapshot.elements[parent].tag == "slot");
        match self.siblings[&(own.parent, &*own.tag)] {
            2.. if !is_slotted => (
                format!("{tag}{class}:nth-of-type({})", self.places[index]),
                false,
            ),
            _ => (format!("{tag}{class}"), is_alone(tag, "")),
        }
    }
}
