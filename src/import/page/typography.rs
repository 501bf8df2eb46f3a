//! A page's type styles.

use std::cmp::Reverse;

use super::{Reader, Tally, letters};
use crate::base::text::listing;
use crate::browser::snapshot::{Element, Snapshot};
use crate::tokens::{Group, Property};

const MOST_STYLES: usize = 12;

impl Reader<'_> {
    pub(super) fn typography(&mut self, page: &Snapshot) {
        let key = |own: &Element| {
            ["font-size", "font-weight", "font-family"].map(|name| own.style(name).to_owned())
        };
        let texts =
            || (0..page.elements.len()).filter(|&index| is_on_the_scale(&page.elements[index]));
        let tally = Tally::of(
            texts().map(|index| (key(&page.elements[index]), letters(&page.elements[index]))),
        );
        let sample =
            |style: [String; 3]| texts().find(|&index| key(&page.elements[index]) == style);
        let mut samples = Vec::from_iter(tally.values().filter_map(sample));
        let heading = |index: usize| {
            page.ancestors(index)
                .take(3)
                .map(|own| &*own.tag)
                .find(|tag| matches!(tag.as_bytes(), [b'h', b'1'..=b'6']))
        };
        let Some(body) = samples
            .iter()
            .copied()
            .find(|&index| heading(index).is_none())
        else {
            return;
        };
        let size = |index: usize| page.elements[index].pixels("font-size").unwrap_or_default();
        // A heading has few letters, and is never the one to leave out.
        samples.sort_by_key(|&index| (index != body, heading(index).is_none()));
        let left_out = samples.split_off(samples.len().min(MOST_STYLES));
        let sizes = left_out
            .iter()
            .map(|&index| page.elements[index].style("font-size"));
        self.draft.notes.extend(
            listing(sizes).map(|sizes| format!("left out the rarest type styles: {sizes}")),
        );
        samples.sort_by_key(|&index| (index != body, Reverse(size(index) as u64)));

        let mut names: Vec<String> = Vec::new();
        for index in samples {
            let own = &page.elements[index];
            let kind = match heading(index) {
                _ if index == body => "body",
                Some(tag) => tag,
                None if own.style("font-family").contains("mono") => "code",
                None if page.ancestors(index).take(3).any(Element::is_interactive) => "label",
                None if size(index) < size(body) => "caption",
                None if size(index) > size(body) => "lead",
                None => "strong",
            };
            let name = (1..)
                .map(|number| {
                    if number == 1 {
                        kind.to_owned()
                    } else {
                        format!("{kind}-{number}")
                    }
                })
                .find(|own| !names.contains(own))
                .unwrap_or_default();
            for property in [
                Property::FontFamily,
                Property::FontSize,
                Property::FontWeight,
                Property::LineHeight,
                Property::LetterSpacing,
            ] {
                if own.sets(property.css_name()) {
                    let value = own.style(property.css_name()).to_owned();
                    self.add(
                        (Group::Typography, &name, Some(property)),
                        None,
                        value,
                        &format!("text in <{}>", own.tag),
                    );
                }
            }
            names.push(name);
        }
    }
}

/// The browser shrinks an exponent by itself.
fn is_on_the_scale(element: &crate::browser::snapshot::Element) -> bool {
    letters(element) > 0.0 && !["sup", "sub"].contains(&&*element.tag)
}
