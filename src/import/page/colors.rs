//! The roles of a page's colors.

use super::{Reader, Tally, is_colorful, letters, primary_button};
use crate::browser::facts;
use crate::browser::snapshot::{Element, Snapshot};
use crate::tokens::{Group, Rgba};

/// CIEDE2000. A nearer color is the same one, and gets no token of its own.
const SAME_COLOR: f32 = 2.0;
const MOST_ACCENTS: usize = 4;

impl Reader<'_> {
    /// Returns the hues that have no role, by their tokens' names.
    pub(super) fn colors(&mut self, page: &Snapshot, theme: Option<&str>) -> Vec<(String, Rgba)> {
        let shown = || page.elements.iter().filter(|own| own.is_shown);
        let background = page.page_color();
        let ink = |own: &Element| own.color("-webkit-text-fill-color");
        let is_on_the_page = |&index: &usize| {
            let fill = page
                .ancestors(index)
                .find_map(|own| own.color("background-color").filter(|own| own.is_opaque()));
            fill.is_none_or(|own| own.is_dark() == background.is_dark() && !is_colorful(own))
        };
        let texts = (0..page.elements.len())
            .filter(is_on_the_page)
            .map(|index| &page.elements[index])
            .filter(|own| letters(own) > 0.0);
        let texts = Vec::from_iter(texts);
        let inks = Tally::of(
            texts
                .iter()
                .filter(|own| own.tag != "a")
                .filter_map(|own| Some((ink(own)?, letters(own)))),
        );
        let links = Tally::of(
            texts
                .iter()
                .filter(|own| own.tag == "a")
                .filter_map(|own| Some((ink(own)?, 1.0))),
        );
        let fills = Tally::of(
            shown().filter_map(|own| Some((own.color("background-color")?, own.bounds.area()))),
        );
        let lines = shown()
            .flat_map(facts::styles)
            .filter(|(name, _)| name.starts_with("border") && !name.ends_with("radius"));
        let lines = Tally::of(
            lines.filter_map(|(_, line)| Some((Rgba::parse(line.rsplit(' ').next()?)?, 1.0))),
        );

        // Of the two commonest inks, the stronger is the text's, as long captions can outweigh it.
        let mut plain = Vec::from_iter(inks.values().filter(|own| !is_colorful(*own)).take(2));
        plain.sort_by(|a, b| {
            b.contrast_on(background)
                .total_cmp(&a.contrast_on(background))
        });
        let button = primary_button(page);
        let hues = || {
            links
                .values()
                .chain(fills.values())
                .chain(inks.values())
                .filter(|own| own.is_opaque() && is_colorful(*own))
        };
        let primary = button
            .and_then(|(own, _)| own.color("background-color"))
            .or(hues().next());
        let is_a_surface = |own: &Rgba| {
            own.is_opaque()
                && *own != background
                && own.contrast_on(background) < 1.6
                && !is_colorful(*own)
        };

        let mut roles = Vec::from_iter(
            [
                (
                    "primary",
                    primary,
                    "the fill of the main button, or else the commonest hue",
                ),
                (
                    "on-primary",
                    button.and_then(|(_, words)| ink(words)),
                    "the text of the main button",
                ),
                ("background", Some(background), "the color behind the page"),
                (
                    "surface",
                    fills.values().find(is_a_surface),
                    "the largest fill that is near the page's",
                ),
                (
                    "text",
                    plain.first().copied().or(inks.values().next()),
                    "the color of most text",
                ),
                (
                    "text-muted",
                    plain.get(1).copied(),
                    "the next commonest color of text",
                ),
                (
                    "border",
                    lines.values().find(|own| !is_colorful(*own)),
                    "the commonest border",
                ),
                (
                    "link",
                    links
                        .values()
                        .next()
                        .filter(|own| is_colorful(*own) && Some(*own) != primary),
                    "the color of most links",
                ),
            ]
            .into_iter()
            .filter_map(|(name, color, source)| Some((name.to_owned(), color?, source))),
        );
        let mut accents = Vec::new();
        for hue in hues().filter(|_| theme.is_none()) {
            let is_new = |(_, own, _): &(String, Rgba, &str)| own.distance(hue) > SAME_COLOR;
            if accents.len() < MOST_ACCENTS && roles.iter().all(is_new) {
                let name = format!("accent-{}", accents.len() + 1);
                accents.push((name.clone(), hue));
                roles.push((name, hue, "another hue of the page"));
            }
        }
        for (name, color, source) in roles {
            self.add(
                (Group::Colors, &name, None),
                theme,
                color.to_string(),
                source,
            );
        }
        accents
    }

    /// Each accent takes the color that its elements have in the dark.
    pub(super) fn dark_accents(
        &mut self,
        accents: &[(String, Rgba)],
        [light, dark]: [&Snapshot; 2],
    ) {
        let twins = light.elements.iter().zip(&dark.elements);
        let twins = twins.take_while(|(light, dark)| light.tag == dark.tag);
        let changes = Vec::from_iter(twins.flat_map(|(light, dark)| {
            ["-webkit-text-fill-color", "background-color"]
                .into_iter()
                .filter_map(|own| light.color(own).zip(dark.color(own)))
        }));
        for (name, hue) in accents {
            let own = changes.iter().filter(|(light, _)| light == hue);
            let commonest = Tally::of(own.map(|&(_, dark)| (dark, 1.0))).values().next();
            if let Some(color) = commonest.filter(|own| own != hue) {
                let token = (Group::Colors, &**name, None);
                self.add(
                    token,
                    Some("dark"),
                    color.to_string(),
                    "the same elements in the dark",
                );
            }
        }
    }
}
