//! What each element of a file takes from its ancestors, and the text that it passes its colors to.

use super::Paint;
use super::classes::is_blended;
use crate::analysis::pairs::is_large_text;
use crate::check::Context;
use crate::check::styles::Style;
use crate::check::values::{pixels, weight};
use crate::scan::classes::ClassGroup;
use crate::scan::tree::{Element, Tree};

/// A browser paints these itself, unless Tailwind resets them.
const PAINTED_TAGS: [&str; 7] = [
    "a", "button", "input", "select", "textarea", "dialog", "mark",
];

#[derive(Clone, Copy, Default)]
enum Setting<T> {
    #[default]
    Inherited,
    Known(T),
    Unknown,
}

/// An element at rest.
#[derive(Clone, Default)]
struct Look {
    text: Setting<Paint>,
    fill: Setting<Paint>,
    size: Setting<f64>,
    weight: Setting<f64>,
    /// A state or a width changes one of its colors.
    has_states: bool,
    /// Its colors are mixed with an opacity of their own, an image or what is under it.
    is_blended: bool,
    is_positioned: bool,
    /// A positioned child may lie between its fill and its text.
    has_layers: bool,
    /// What its own colors paint, if anything.
    content: Option<Content>,
}

/// In the order of the contrast that they need.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Content {
    /// All that shows a control. Any other icon needs no contrast.
    Icon,
    LargeText,
    Text,
}

/// What lies under an element, and the color that its text has unless it sets one.
#[derive(Clone, Copy, Default)]
pub(super) struct Inherited {
    pub text: Option<Paint>,
    pub fill: Option<Paint>,
    /// A state of an ancestor may change them.
    pub has_states: bool,
}

pub(super) struct Looks<'a> {
    tree: &'a Tree,
    all: Vec<Look>,
}

impl<'a> Looks<'a> {
    pub fn new(context: &Context<'a>, theme: Option<&'static str>) -> Self {
        let tree = &context.file.scan.tree;
        let mut all = vec![Look::default(); tree.all().len()];
        let mut styles: Vec<Vec<_>> = all.iter().map(|_| Vec::new()).collect();
        for block in context
            .blocks()
            .iter()
            .filter(|own| own.selector().is_empty())
        {
            if let Some(index) = tree.index_at(block.start()) {
                let own = block
                    .styles(context.file, &context.theme, theme)
                    .into_iter();
                styles[index].extend(own.map(|style| (style, block.is_conditional())));
            }
        }
        let groups = context.file.scan.class_groups.iter();
        for (group, index) in groups.filter_map(|own| Some((own, own.element?))) {
            all[index].is_blended |= is_blended(group, context);
            if hides_styles(group, context) {
                all[index].hide();
            }
        }
        for (index, element) in tree.all().iter().enumerate() {
            all[index].read(element, &styles[index], context, theme);
            let is_filled = !matches!(all[index].fill, Setting::Inherited)
                || ["img", "video", "canvas", "picture"].contains(&&*element.tag);
            let is_a_layer = all[index].is_positioned && is_filled;
            if let Some(parent) = element.parent {
                all[parent].has_layers |= is_a_layer;
            }
        }
        let mut looks = Self { tree, all };
        (0..tree.all().len()).for_each(|index| looks.pass_up_content(index));
        looks
    }

    /// Gives an element's text to the nearest element that colors it.
    fn pass_up_content(&mut self, index: usize) {
        let elements = self.tree.all();
        let path = || self.tree.path(index);
        let content = match &elements[index] {
            element if element.has_own_text || is_a_field(element) => {
                let nearest = |of: fn(&Look) -> Setting<f64>| {
                    path()
                        .map(|own| of(&self.all[own]))
                        .find(|own| !matches!(own, Setting::Inherited))
                };
                let known = |setting| {
                    if let Some(Setting::Known(own)) = setting {
                        Some(own)
                    } else {
                        None
                    }
                };
                let size = nearest(|look| look.size);
                let is_large = match size {
                    Some(Setting::Known(_)) => {
                        is_large_text(known(size), known(nearest(|look| look.weight)))
                    }
                    _ => path().any(|own| ["h1", "h2"].contains(&&*elements[own].tag)),
                };
                if is_large {
                    Content::LargeText
                } else {
                    Content::Text
                }
            }
            element if element.has_children && !element.has_text && is_a_control(element) => {
                Content::Icon
            }
            _ => return,
        };
        let is_exempt = |own: usize| {
            let is_set = |name| {
                elements[own]
                    .attribute(name)
                    .is_some_and(|value| value != "false")
            };
            is_set("disabled") || is_set("aria-hidden")
        };
        let sets_a_color = |&own: &usize| {
            let look = &self.all[own];
            look.has_states
                || !matches!(
                    (look.text, look.fill),
                    (Setting::Inherited, Setting::Inherited)
                )
        };
        if let Some(owner) = path().find(sets_a_color).filter(|_| !path().any(is_exempt)) {
            self.all[owner].content = self.all[owner].content.max(Some(content));
        }
    }

    /// What the element at `offset` paints in its colors, and what it inherits. Outside any element, that is text.
    pub fn at(&self, offset: usize) -> Option<(Content, Inherited)> {
        match self.tree.index_at(offset) {
            Some(index) => Some((self.all[index].content?, self.inherited(index))),
            None => Some((Content::Text, Inherited::default())),
        }
    }

    fn inherited(&self, index: usize) -> Inherited {
        let own = &self.all[index];
        let outer = || self.tree.path(index).skip(1).map(|own| &self.all[own]);
        let text = outer()
            .map(|look| look.text)
            .find(|own| !matches!(own, Setting::Inherited));
        Inherited {
            text: match (text, own.text) {
                (Some(Setting::Known(paint)), Setting::Inherited) => Some(paint),
                _ => None,
            },
            fill: self.backdrop(index),
            has_states: outer().any(|look| look.has_states),
        }
    }

    /// The opaque color behind an element.
    fn backdrop(&self, index: usize) -> Option<Paint> {
        let mut layers = Vec::new();
        for (depth, look) in self.tree.path(index).map(|own| &self.all[own]).enumerate() {
            match look.fill {
                Setting::Unknown => return None,
                _ if look.has_layers => return None,
                Setting::Known(paint) if depth > 0 && paint.color.is_opaque() => {
                    return Some(
                        layers
                            .iter()
                            .rfold(paint, |under, own: &Paint| own.over(Some(under))),
                    );
                }
                _ if look.is_positioned => return None,
                Setting::Known(paint) if depth > 0 => layers.push(paint),
                _ => {}
            }
        }
        None
    }
}

impl Look {
    fn hide(&mut self) {
        (self.text, self.fill, self.size) = (Setting::Unknown, Setting::Unknown, Setting::Unknown);
    }

    /// Each style comes with whether it is in a branch.
    fn read(
        &mut self,
        element: &Element,
        styles: &[(Style<'_>, bool)],
        context: &Context<'_>,
        theme: Option<&str>,
    ) {
        let is_painted =
            context.theme.tailwind().is_none() && PAINTED_TAGS.contains(&&*element.tag);
        let has_a_spread = element.attribute_names().any(|name| name == "...");
        if !element.is_native() || element.has_unknown_styles || is_painted || has_a_spread {
            self.hide();
        }

        let applies =
            |style: &Style<'_>| style.variants().is_empty() || Some(style.variants()) == theme;
        let is_a_state = |style: &Style<'_>| !applies(style) && !style.variants().contains("dark");
        let colors = styles
            .iter()
            .filter(|(style, _)| ["color", "background-color"].contains(&style.property));
        self.has_states = colors.clone().any(|(style, _)| is_a_state(style));

        // `None` where two may win.
        let winner = |property: &str| {
            let own = styles
                .iter()
                .filter(|(style, _)| style.property == property && applies(style));
            let (best, _) = own
                .clone()
                .max_by_key(|(style, _)| style.variants().len())?;
            let mut rivals = own.filter(|(style, _)| style.variants() == best.variants());
            Some(
                rivals
                    .all(|(style, is_conditional)| !is_conditional && style.value == best.value)
                    .then_some(best),
            )
        };
        fn set<T>(setting: &mut Setting<T>, value: Option<Option<T>>) {
            if let Some(value) = value {
                *setting = value.map_or(Setting::Unknown, Setting::Known);
            }
        }
        let value = |property| Some(winner(property)?.and_then(|own| own.value.as_deref()));
        set(
            &mut self.text,
            winner("color").map(|own| Paint::of(own?, context)),
        );
        set(
            &mut self.fill,
            winner("background-color").map(|own| Paint::of(own?, context)),
        );
        set(
            &mut self.size,
            value("font-size").map(|own| pixels(own?, &context.theme)),
        );
        set(
            &mut self.weight,
            value("font-weight").map(|own| weight(own?)),
        );

        let has = |property| styles.iter().any(|(style, _)| style.property == property);
        if has("background-image") || has("background-clip") || self.is_blended {
            (self.text, self.fill) = (Setting::Unknown, Setting::Unknown);
        }
        self.is_positioned = matches!(value("position"), Some(Some("absolute" | "fixed")));
    }
}

/// Whether an element has classes that come from elsewhere, or from a stylesheet.
fn hides_styles(group: &ClassGroup, context: &Context<'_>) -> bool {
    let theme = &context.theme;
    let mut classes = group
        .lists
        .iter()
        .flat_map(|list| list.parsed(&context.file.text));
    theme.tailwind().is_none()
        || group.lists.iter().any(|own| own.unknown.is_some())
        || classes.any(|class| theme.has_rule_for(class.utility))
}

fn is_a_control(element: &Element) -> bool {
    ["button", "a", "summary"]
        .iter()
        .any(|tag| element.tag.eq_ignore_ascii_case(tag))
        || element.attribute("role") == Some("button")
        || element
            .attribute_names()
            .any(|name| name.to_ascii_lowercase().ends_with("click"))
}

fn is_a_field(element: &Element) -> bool {
    ["input", "textarea", "select"]
        .iter()
        .any(|tag| element.tag.eq_ignore_ascii_case(tag))
        && !matches!(
            element.attribute("type"),
            Some("checkbox" | "radio" | "range")
        )
}
