//! Tokens from the literal values that code uses most, for the groups that it declares nothing for.

use std::cmp::Reverse;
use std::path::Path;

use indexmap::IndexMap;

use super::declared::relative_name;
use super::draft::{Draft, Found};
use crate::analysis::roles::COLORFUL;
use crate::base::text::{count, round};
use crate::scan::Declaration;
use crate::scan::files::File;
use crate::scan::naming::Meaning;
use crate::scan::variables::Variables;
use crate::tokens::{Group, Length, Property, Rgba, Shadow, css};

/// A palette that can be read at a glance. Rarer colors are left out.
const MOST_COLORS: usize = 14;
/// Colors nearer than this by CIEDE2000 are one color, sampled or rounded twice.
const SAME_COLOR: f32 = 2.5;
/// Only this many of the commonest colors are compared with each other.
const COLORS_CONSIDERED: usize = 400;
const STEPS: [&str; 7] = ["xs", "sm", "md", "lg", "xl", "2xl", "3xl"];
/// A radius of this many pixels or more is meant to round its box fully.
const PILL_PIXELS: f64 = 99.0;
/// A length of this many pixels or fewer is a hairline or a nudge, and no step of a scale.
const HAIRLINE_PIXELS: f64 = 1.0;
/// Lengths are tallied in whole hundredths of a pixel, as floats cannot be keys.
const HUNDREDTHS: f64 = 100.0;
/// The contrast that WCAG AA asks of large text. A color with less is not the page's text.
const TEXT_CONTRAST: f64 = 3.0;
/// Separates a surface, which is a tint of the page, from a fill of its own.
const SURFACE_DISTANCE: f32 = 7.0;
/// What `body` sets is the page's, however seldom it is written, so it outweighs any count.
const PAGE_RULE_WEIGHT: usize = 10_000;
/// One each for `sm`, `md` and `lg`.
const MOST_SHADOWS: usize = 3;
/// Fewer font sizes than this are no scale.
const FEWEST_SIZES: usize = 2;
/// Each role, in the order that they choose, with how the properties that vote for it start.
const COLOR_ROLES: [(&str, &str); 6] = [
    ("background", "background"),
    ("text", "color"),
    ("primary", ""),
    ("border", "border"),
    ("surface", "background"),
    ("text-muted", "color"),
];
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

pub(super) fn read(files: &[&File], root: &Path, variables: &Variables<'_>, draft: &mut Draft) {
    let sites = files
        .iter()
        .flat_map(|&file| file.scan.declarations.iter().map(move |each| (file, each)));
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

fn is_neutral(color: Rgba) -> bool {
    color.lch().chroma < COLORFUL
}

/// How much a declaration says for its color having `role`.
fn vote(declaration: &Declaration, role: &str, property: &str) -> usize {
    if !declaration.name.starts_with(property) {
        0
    } else if !declaration.scope.is_local && matches!(role, "background" | "text") {
        PAGE_RULE_WEIGHT
    } else {
        1
    }
}

/// A color's place on a scale like Tailwind's, by its lightness.
fn shade(color: Rgba) -> u32 {
    /// The scale goes up in fifties.
    const STEP: u32 = 50;
    /// Where Tailwind's scales end.
    const DARKEST: u32 = 950;
    /// More steps than the scale has, as its darkest shade is still far from black.
    const STEPS_TO_BLACK: f32 = 26.0;

    let steps = ((1.0 - color.lch().lightness) * STEPS_TO_BLACK).round() as u32;
    (steps * STEP).clamp(STEP, DARKEST)
}

/// The lengths that a declaration gives one of `properties`, in hundredths of a pixel.
fn hundredths_in(declaration: &Declaration, properties: &[&str]) -> Vec<u64> {
    if !properties
        .iter()
        .any(|property| declaration.name.starts_with(property))
    {
        return Vec::new();
    }
    css::split(&declaration.value, ' ')
        .into_iter()
        .filter_map(|part| Length::parse(part)?.pixels())
        .filter(|&pixels| pixels > HAIRLINE_PIXELS)
        .map(|pixels| (pixels * HUNDREDTHS) as u64)
        .collect()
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
        let mut colors = self.distinct_colors();
        self.name_by_role(&mut colors);
        self.name_by_hue(colors);
    }

    /// The opaque colors with near ones merged, the commonest first.
    fn distinct_colors(&self) -> Tally<'a, Rgba> {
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
        merged
    }

    /// Takes the likeliest color for each role out of `merged`.
    fn name_by_role(&mut self, merged: &mut Tally<'a, Rgba>) {
        let has_page_rule = merged
            .values()
            .flatten()
            .any(|(_, each)| !each.scope.is_local && each.name.starts_with("background"));
        let mut page = Rgba::WHITE;

        for (role, property) in COLOR_ROLES {
            let fits = |color: Rgba| match role {
                "primary" => !is_neutral(color),
                "text" | "text-muted" => {
                    is_neutral(color) && color.contrast_on(page) >= TEXT_CONTRAST
                }
                "background" if !has_page_rule => color == Rgba::WHITE,
                "surface" => color.distance(page) < SURFACE_DISTANCE,
                _ => is_neutral(color),
            };
            let weight = |(_, each): &Site<'_>| vote(each, role, property);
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

            if role == "background" {
                page = color;
            }
            let sites = merged.shift_remove(&color).unwrap_or_default();
            self.add(Group::Colors, role, None, color.to_string(), &sites);
        }
    }

    fn name_by_hue(&mut self, colors: Tally<'a, Rgba>) {
        /// A taken name moves on by less than a shade, and so stays in order.
        const NUDGE: usize = 10;

        let room = MOST_COLORS.saturating_sub(self.draft.origins.len());
        for (color, sites) in colors.into_iter().take(room) {
            let hue = if is_neutral(color) {
                "gray"
            } else {
                color.hue_name()
            };
            let origins = &self.draft.origins;
            let name = (shade(color)..)
                .step_by(NUDGE)
                .map(|shade| format!("{hue}-{shade}"))
                .find(|name| !origins.contains_key(&(Group::Colors, name.clone())))
                .unwrap_or_default();
            self.add(Group::Colors, &name, None, color.to_string(), &sites);
        }
    }

    /// The commonest lengths of these properties, named in order of size.
    fn lengths(&mut self, group: Group, properties: &[&str], names: &[&str]) {
        let mut tally = self.tally(|each| hundredths_in(each, properties));

        let is_pill = |hundredths: &u64| {
            group == Group::Rounded && *hundredths as f64 >= PILL_PIXELS * HUNDREDTHS
        };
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
            let value = format!("{}px", round(hundredths as f64 / HUNDREDTHS));
            self.add(group, name, None, value, &sites);
        }
    }

    fn shadows(&mut self) {
        let shadow = |each: &Declaration| {
            Shadow::parse(&each.value)
                .filter(|shadow| each.name == "box-shadow" && !shadow.layers.is_empty())
        };
        let mut tally =
            self.tally(|each| shadow(each).map(|shadow| shadow.css).into_iter().collect());
        tally.truncate(MOST_SHADOWS);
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
        for (element, style) in ELEMENTS {
            self.element_style(element, style);
        }

        let stacks = self.commonest("font-family").into_iter();
        if let Some((stack, sites)) = stacks.min_by_key(|(stack, _)| stack.contains("monospace")) {
            self.add(
                Group::Typography,
                "body",
                Some(Property::FontFamily),
                stack,
                &sites,
            );
        }

        if self.draft.font_sizes() < FEWEST_SIZES {
            self.size_scale();
        }
    }

    fn element_style(&mut self, element: &str, style: &str) {
        let property_of = |each: &Declaration| {
            Property::TYPOGRAPHY
                .into_iter()
                .find(|property| property.css_name() == each.name)
        };

        // Of two rules for one element, the later wins.
        for &(file, each) in self.sites.iter().rev() {
            if selects(each, element)
                && let Some(property) = property_of(each)
                && let Some(value) = self.type_value(each)
            {
                let found = Found {
                    file: relative_name(file, self.root),
                    how: format!("the `{element}` rule"),
                    note: None,
                };
                let meaning = Meaning {
                    group: Group::Typography,
                    name: style.to_owned(),
                    property: Some(property),
                };
                self.draft.add(meaning, None, value, found);
            }
        }
    }

    /// A resolved value, unless it depends on the parent element.
    fn type_value(&self, declaration: &Declaration) -> Option<String> {
        self.variables
            .resolve(&declaration.value, None)
            .filter(|value| value != "inherit" && !value.ends_with('%'))
    }

    fn commonest(&self, property: &str) -> Tally<'a, String> {
        self.tally(|each| Vec::from_iter(self.type_value(each).filter(|_| each.name == property)))
    }

    /// The commonest sizes that are not only the usual elements', named in order of size.
    fn size_scale(&mut self) {
        let mut sizes = self.commonest("font-size");
        sizes.retain(|_, sites| {
            sites
                .iter()
                .any(|(_, each)| ELEMENTS.iter().all(|(element, _)| !selects(each, element)))
        });
        sizes.retain(|size, _| {
            Length::parse(size).is_some_and(|size| size.unit != "em" && size.pixels() > Some(0.0))
        });
        sizes.truncate(STEPS.len());

        sizes.sort_by_cached_key(|size, _| {
            Length::parse(size)
                .and_then(Length::pixels)
                .map(|pixels| (pixels * HUNDREDTHS) as u64)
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
