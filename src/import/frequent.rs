//! Tokens from the literal values that code uses most, for the groups that it declares nothing for.

use std::cmp::Reverse;
use std::path::Path;

use indexmap::IndexMap;

use super::declared::relative_name;
use super::draft::{Draft, Found};
use crate::analysis::roles::COLORFUL;
use crate::base::text::{count, round};
use crate::scan::Declaration;
use crate::scan::files::{File, Files};
use crate::scan::naming::Meaning;
use crate::scan::values::Variables;
use crate::tokens::{Group, Length, Property, Rgba, Shadow, css};

const MOST_COLORS: usize = 14;
/// Colors nearer than this by CIEDE2000 are one color, sampled or rounded twice.
const SAME_COLOR: f32 = 2.5;
/// Only this many of the commonest colors are compared with each other.
const COLORS_CONSIDERED: usize = 400;
const STEPS: [&str; 7] = ["xs", "sm", "md", "lg", "xl", "2xl", "3xl"];
const PILL_PIXELS: f64 = 99.0;
/// Elements, and the style that each gives its name to.
const ELEMENTS: [(&str, &str); 11] = [
    ("h1", "h1"),
    ("h2", "h2"),
    ("h3", "h3"),
    ("h4", "h4"),
    ("h5", "h5"),
    ("h6", "h6"),
    ("body", "body"),
    ("html", "body"),
    (":root", "body"),
    ("small", "small"),
    ("code", "code"),
];

type Site<'a> = (&'a File, &'a Declaration);
/// Values, each with the places that use it, the commonest first.
type Tally<'a, T> = IndexMap<T, Vec<Site<'a>>>;

struct Reader<'a> {
    sites: Vec<Site<'a>>,
    root: &'a Path,
    variables: &'a Variables<'a>,
    draft: &'a mut Draft,
}

pub(super) fn read(files: &Files, root: &Path, variables: &Variables<'_>, draft: &mut Draft) {
    let sites = files
        .files
        .iter()
        .flat_map(|file| file.scan.declarations.iter().map(move |each| (file, each)));
    let is_ordinary = |(_, each): &Site<'_>| {
        !each.is_variable()
            && !each.scope.is_conditional
            && each
                .scope
                .theme
                .as_deref()
                .is_none_or(|theme| theme == "light")
    };
    let mut reader = Reader {
        sites: sites.filter(is_ordinary).collect(),
        root,
        variables,
        draft,
    };
    if !reader.draft.has(Group::Colors) {
        reader.colors();
    }
    if reader.draft.font_sizes() == 0 {
        reader.typography();
    }
    if !reader.draft.has(Group::Rounded) {
        reader.lengths(Group::Rounded, &["border-radius"], &STEPS[1..5]);
    }
    if !reader.draft.has(Group::Spacing) {
        reader.lengths(Group::Spacing, &["padding", "margin", "gap"], &STEPS);
    }
    if !reader.draft.has(Group::Shadows) {
        reader.shadows();
    }
}

fn selects(declaration: &Declaration, element: &str) -> bool {
    declaration
        .scope
        .selector
        .split(',')
        .any(|selector| selector.trim() == element)
}

impl<'a> Reader<'a> {
    fn tally<T: std::hash::Hash + Eq>(
        &self,
        values: impl Fn(&Declaration) -> Vec<T>,
    ) -> Tally<'a, T> {
        let mut tally = Tally::new();
        for &site in &self.sites {
            values(site.1)
                .into_iter()
                .for_each(|value| tally.entry(value).or_default().push(site));
        }
        tally.sort_by_cached_key(|_, sites| Reverse(sites.len()));
        tally
    }

    fn add(
        &mut self,
        group: Group,
        name: &str,
        property: Option<Property>,
        value: String,
        sites: &[Site<'_>],
    ) {
        let found = Found {
            file: relative_name(sites[0].0, self.root),
            how: format!("used {}", count(sites.len(), "time")),
            note: None,
        };
        self.draft.add(
            Meaning {
                group,
                name: name.to_owned(),
                property,
            },
            None,
            value,
            found,
        );
    }

    fn colors(&mut self) {
        let mut all = self.tally(|each| {
            each.colors()
                .into_iter()
                .map(|(_, color)| color)
                .filter(|color| color.is_opaque())
                .collect()
        });
        // Of two near colors, the one that the page itself uses stands for both.
        all.sort_by_cached_key(|_, sites| sites.iter().all(|(_, each)| each.scope.is_local));
        let mut merged: Tally<'_, Rgba> = Tally::new();
        for (color, sites) in all.into_iter().take(COLORS_CONSIDERED) {
            let twin = merged
                .keys()
                .copied()
                .find(|other| other.distance(color) < SAME_COLOR);
            merged
                .entry(twin.unwrap_or(color))
                .or_default()
                .extend(sites);
        }
        merged.sort_by_cached_key(|_, sites| Reverse(sites.len()));
        let is_neutral = |color: Rgba| color.lch().chroma < COLORFUL;
        let has_page_rule = merged
            .values()
            .flatten()
            .any(|(_, each)| !each.scope.is_local && each.name.starts_with("background"));
        let mut page = Rgba::WHITE;
        for (role, property) in [
            ("background", "background"),
            ("text", "color"),
            ("primary", ""),
            ("border", "border"),
            ("surface", "background"),
            ("text-muted", "color"),
        ] {
            let fits = |color: Rgba| match role {
                "primary" => !is_neutral(color),
                "text" | "text-muted" => is_neutral(color) && color.contrast_on(page) >= 3.0,
                "background" if !has_page_rule => color == Rgba::WHITE,
                "surface" => color.distance(page) < 7.0,
                _ => is_neutral(color),
            };
            // What `body` sets is the page's, however seldom it is written.
            let weight = |(_, each): &Site<'_>| match each.name.starts_with(property) {
                true if !each.scope.is_local && matches!(role, "background" | "text") => 10_000,
                is_relevant => usize::from(is_relevant),
            };
            let scores = merged
                .iter()
                .filter(|(color, _)| fits(**color))
                .map(|(&color, sites)| (sites.iter().map(weight).sum::<usize>(), color));
            let Some((_, color)) = scores
                .filter(|&(score, _)| score > 0)
                .rev()
                .max_by_key(|&(score, _)| score)
            else {
                continue;
            };
            page = if role == "background" { color } else { page };
            let sites = merged.shift_remove(&color).unwrap_or_default();
            self.add(Group::Colors, role, None, color.to_string(), &sites);
        }
        for (color, sites) in merged
            .into_iter()
            .take(MOST_COLORS.saturating_sub(self.draft.origins.len()))
        {
            let hue = if is_neutral(color) {
                "gray"
            } else {
                color.hue_name()
            };
            let shade = (((1.0 - color.lch().lightness) * 26.0).round() as u32 * 50).clamp(50, 950);
            let name = (shade..)
                .step_by(10)
                .map(|shade| format!("{hue}-{shade}"))
                .find(|name| {
                    !self
                        .draft
                        .origins
                        .contains_key(&(Group::Colors, name.clone()))
                });
            self.add(
                Group::Colors,
                &name.unwrap_or_default(),
                None,
                color.to_string(),
                &sites,
            );
        }
    }

    /// The commonest lengths of these properties, named in order of size.
    fn lengths(&mut self, group: Group, properties: &[&str], names: &[&str]) {
        let mut tally = self.tally(|each| {
            let parts = if properties
                .iter()
                .any(|property| each.name.starts_with(property))
            {
                css::split(&each.value, ' ')
            } else {
                Vec::new()
            };
            let lengths = parts
                .into_iter()
                .filter_map(|part| Length::parse(part)?.pixels())
                .filter(|&pixels| pixels > 1.0);
            lengths.map(|pixels| (pixels * 100.0) as u64).collect()
        });
        let is_pill =
            |hundredths: &u64| group == Group::Rounded && *hundredths as f64 >= PILL_PIXELS * 100.0;
        let pill = tally
            .iter()
            .find(|(size, _)| is_pill(size))
            .map(|(size, sites)| (*size, sites.clone()));
        tally.retain(|size, _| !is_pill(size));
        tally.truncate(names.len());
        tally.sort_keys();
        // A short scale takes the names around `md`.
        let first_name = names
            .iter()
            .position(|name| *name == "md")
            .unwrap_or_default()
            .saturating_sub(tally.len() / 2);
        for (name, (hundredths, sites)) in names[first_name..]
            .iter()
            .zip(tally)
            .chain(pill.map(|pill| (&"full", pill)))
        {
            self.add(
                group,
                name,
                None,
                format!("{}px", round(hundredths as f64 / 100.0)),
                &sites,
            );
        }
    }

    fn shadows(&mut self) {
        let shadow = |each: &Declaration| {
            Shadow::parse(&each.value)
                .filter(|shadow| each.name == "box-shadow" && !shadow.layers.is_empty())
        };
        let mut tally =
            self.tally(|each| shadow(each).map(|shadow| shadow.css).into_iter().collect());
        tally.truncate(3);
        let blur = |css: &String| {
            Shadow::parse(css)
                .and_then(|shadow| shadow.layers[0].lengths.get(2)?.pixels())
                .unwrap_or_default() as u64
        };
        tally.sort_by_cached_key(|css, _| blur(css));
        for (name, (css, sites)) in STEPS[1..].iter().zip(tally) {
            self.add(Group::Shadows, name, None, css, &sites);
        }
    }

    /// The styles of the usual elements, or else the commonest font and sizes.
    fn typography(&mut self) {
        let property_of = |each: &Declaration| {
            Property::TYPOGRAPHY
                .into_iter()
                .find(|property| property.css_name() == each.name)
        };
        let variables = self.variables;
        let value_of = |each: &Declaration| {
            variables
                .resolve(&each.value, None)
                .filter(|value| value != "inherit" && !value.ends_with('%'))
        };
        for (element, style) in ELEMENTS {
            let sites: Vec<_> = self
                .sites
                .iter()
                .copied()
                .filter(|(_, each)| selects(each, element))
                .collect();
            // Of two rules for one element, the later wins.
            for site in sites.into_iter().rev() {
                if let (Some(property), Some(value)) = (property_of(site.1), value_of(site.1)) {
                    let found = Found {
                        file: relative_name(site.0, self.root),
                        how: format!("the `{element}` rule"),
                        note: None,
                    };
                    self.draft.add(
                        Meaning {
                            group: Group::Typography,
                            name: style.to_owned(),
                            property: Some(property),
                        },
                        None,
                        value,
                        found,
                    );
                }
            }
        }
        let commonest = |reader: &Self, name: &str| {
            reader.tally(|each| {
                value_of(each)
                    .filter(|_| each.name == name)
                    .into_iter()
                    .collect()
            })
        };
        if let Some((stack, sites)) = commonest(self, "font-family")
            .into_iter()
            .min_by_key(|(stack, _)| stack.contains("monospace"))
        {
            self.add(
                Group::Typography,
                "body",
                Some(Property::FontFamily),
                stack,
                &sites,
            );
        }
        if self.draft.font_sizes() < 2 {
            let mut sizes = commonest(self, "font-size");
            sizes.retain(|_, sites| {
                sites
                    .iter()
                    .any(|(_, each)| ELEMENTS.iter().all(|(element, _)| !selects(each, element)))
            });
            sizes.retain(|size, _| {
                Length::parse(size)
                    .is_some_and(|size| size.unit != "em" && size.pixels() > Some(0.0))
            });
            sizes.truncate(STEPS.len());
            sizes.sort_by_cached_key(|size, _| {
                Length::parse(size)
                    .and_then(Length::pixels)
                    .map(|pixels| (pixels * 100.0) as u64)
            });
            for (name, (size, sites)) in STEPS.iter().zip(sizes) {
                self.add(
                    Group::Typography,
                    &format!("text-{name}"),
                    Some(Property::FontSize),
                    size,
                    &sites,
                );
            }
        }
    }
}
