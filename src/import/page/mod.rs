//! Tokens from a rendered page: colors by how much of it they paint, and type by how much text has it.

mod colors;
mod scales;
mod typography;

use indexmap::IndexMap;
use url::Url;

use super::draft::{Draft, Provenance};
use crate::analysis::roles::COLORFUL;
use crate::base::error::{Error, Result};
use crate::browser::snapshot::{Element, Snapshot};
use crate::browser::{Browser, Theme, facts};
use crate::scan::naming::Meaning;
use crate::tokens::{Group, Mode, Property, Rgba};

/// Values with how much each is used, the most used first.
struct Tally<T>(Vec<(T, f64)>);

impl<T: std::hash::Hash + Eq + Clone> Tally<T> {
    fn of(uses: impl Iterator<Item = (T, f64)>) -> Self {
        let mut sums: IndexMap<T, f64> = IndexMap::new();
        uses.for_each(|(value, amount)| *sums.entry(value).or_default() += amount);
        let mut all = Vec::from_iter(sums);
        all.sort_by(|a, b| b.1.total_cmp(&a.1));
        Self(all)
    }

    fn values(&self) -> impl Iterator<Item = T> {
        self.0.iter().map(|(value, _)| value.clone())
    }
}

pub(super) fn read(browser: &Browser, url: &Url, name: &str) -> Result<Draft> {
    let look = |mode: Mode, other: Mode| {
        let theme = Theme {
            name: mode.name().to_owned(),
            index: usize::from(mode == Mode::Dark),
            mode,
            others: vec![other.name().to_owned()],
        };
        browser
            .snapshot(url, &theme)
            .map_err(|error| Error::new(format!("cannot import {name}: {error}")))
    };
    let (first, second) = match (
        look(Mode::Light, Mode::Dark)?,
        look(Mode::Dark, Mode::Light)?,
    ) {
        (Some(light), dark) => (light, dark),
        (None, Some(dark)) => (dark, None),
        (None, None) => {
            return Err(Error::new(format!(
                "cannot import {name}: it is dark for a light preference, and light for a dark one"
            )));
        }
    };

    let mut reader = Reader {
        draft: Draft::default(),
        page: name,
    };
    reader.draft.name = first
        .title
        .split(['|', '–', '—', '·'])
        .next()
        .map(|own| own.trim().to_owned())
        .filter(|own| !own.is_empty());
    let accents = reader.colors(&first, None);
    if let Some(dark) = &second {
        reader.colors(dark, Some("dark"));
        reader.dark_accents(&accents, [&first, dark]);
    }
    reader.typography(&first);
    reader.scales(&first);
    reader.button(&first);
    Ok(reader.draft)
}

struct Reader<'a> {
    draft: Draft,
    page: &'a str,
}

fn letters(element: &Element) -> f64 {
    match element.shows_text {
        true => element
            .text
            .chars()
            .filter(|own| own.is_alphanumeric())
            .count() as f64,
        false => 0.0,
    }
}

fn is_colorful(color: Rgba) -> bool {
    color.lch().chroma > COLORFUL
}

/// The filled button or link with words that stands out most from the page, and the element that has its words.
fn primary_button(page: &Snapshot) -> Option<(&Element, &Element)> {
    let background = page.page_color();
    let texts = (0..page.elements.len()).filter(|&index| letters(&page.elements[index]) > 0.0);
    let buttons = Vec::from_iter(texts.filter_map(|index| {
        let button = page
            .ancestors(index)
            .take(3)
            .find(|own| own.is_interactive())?;
        let fill = button
            .color("background-color")
            .filter(|own| own.is_opaque() && own.contrast_on(background) > 1.3)?;
        (button.bounds.height < 100.0).then_some((fill, (button, &page.elements[index])))
    }));
    let fills = Tally::of(
        buttons
            .iter()
            .map(|&(fill, _)| (fill, if is_colorful(fill) { 3.0 } else { 1.0 })),
    );
    let best = fills.values().next()?;
    buttons
        .into_iter()
        .find_map(|(fill, parts)| (fill == best).then_some(parts))
}

impl Reader<'_> {
    fn add(
        &mut self,
        (group, name, property): (Group, &str, Option<Property>),
        theme: Option<&str>,
        value: String,
        source: &str,
    ) {
        let found = Provenance {
            file: self.page.to_owned(),
            source: source.to_owned(),
            note: None,
            uses: None,
        };
        self.draft.add(
            Meaning {
                group,
                name: name.to_owned(),
                property,
            },
            theme,
            value,
            found,
        );
    }

    fn button(&mut self, page: &Snapshot) {
        let Some((button, _)) = primary_button(page) else {
            return;
        };
        let radius = facts::styles(button)
            .into_iter()
            .find_map(|(name, value)| (name == "border-radius").then_some(value));
        for (property, value) in [
            (Property::BackgroundColor, "{colors.primary}".to_owned()),
            (Property::TextColor, "{colors.on-primary}".to_owned()),
            (Property::Rounded, radius.unwrap_or_default()),
            (Property::Padding, button.style("padding").to_owned()),
        ] {
            self.add(
                (Group::Components, "button-primary", Some(property)),
                None,
                value,
                "the main button",
            );
        }
    }
}
