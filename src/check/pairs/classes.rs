//! The pairs that an element's classes make, in each of its states.

use indexmap::IndexSet;

use super::looks::{Content, Inherited, Looks};
use super::{Paint, Pair};
use crate::analysis::pairs::is_large_text;
use crate::check::Context;
use crate::check::styles::{self, Style};
use crate::check::values::{pixels, weight};
use crate::scan::classes::{Class, ClassGroup, ClassList};

/// Under these variants, a class paints something other than the element, or WCAG exempts it.
const NOT_THE_TEXT: [&str; 12] = [
    "before",
    "after",
    "placeholder",
    "file",
    "marker",
    "selection",
    "backdrop",
    "disabled",
    "*",
    "&",
    "prose-",
    "print",
];
/// With one of these, the background is more than its color.
const BLENDED: [&str; 9] = [
    "bg-opacity",
    "text-opacity",
    "bg-gradient",
    "bg-linear",
    "bg-radial",
    "bg-conic",
    "bg-clip",
    "bg-[url",
    "mix-blend",
];

/// No element has more colors and sizes than this, and each is compared with all others.
const MAX_SETTINGS: usize = 128;

pub(super) fn is_blended(group: &ClassGroup, context: &Context<'_>) -> bool {
    let mut classes = group
        .lists
        .iter()
        .flat_map(|list| list.parsed(&context.file.text));
    classes.any(|class| BLENDED.iter().any(|start| class.utility.contains(start)))
}

pub(super) fn pairs(
    looks: &Looks<'_>,
    context: &Context<'_>,
    theme: Option<&'static str>,
) -> Vec<Pair> {
    let groups = context
        .file
        .scan
        .class_groups
        .iter()
        .filter(|own| !is_blended(own, context));
    groups
        .flat_map(|group| of_element(group, looks, context, theme))
        .collect()
}

fn of_element<'a>(
    group: &'a ClassGroup,
    looks: &Looks<'_>,
    context: &'a Context<'_>,
    theme: Option<&'static str>,
) -> Vec<Pair> {
    let place = match group.spans().next().filter(|_| group.element.is_some()) {
        Some(class) => looks.at(class.start),
        // A string of unknown use is as often for an icon's tile.
        None if group.lists.iter().any(|list| list.is_guessed) => {
            Some((Content::Icon, Inherited::default()))
        }
        None => Some((Content::Text, Inherited::default())),
    };
    let Some(place) = place else {
        return Vec::new();
    };
    let settings = |list: &'a ClassList| -> Vec<Style<'a>> {
        let classes = || list.parsed(&context.file.text);
        let is_disabled = classes().any(|class| {
            ["cursor-not-allowed", "line-through"].contains(&class.utility)
                && class.variants().next().is_none()
        });
        classes()
            .filter(|_| !is_disabled)
            .filter_map(|class| setting(class, context, theme))
            .collect()
    };
    let lists = |conditional| {
        group
            .lists
            .iter()
            .filter(move |list| list.is_conditional == conditional)
    };
    let base: Vec<_> = lists(false).flat_map(settings).collect();
    let branches: Vec<_> = lists(true).map(settings).collect();

    // Which branches go together is not known, so one takes from the base only what none of them sets.
    let contested: IndexSet<_> = branches.iter().flatten().map(|own| own.property).collect();
    let settled = || {
        base.iter()
            .take(MAX_SETTINGS)
            .filter(|own| !contested.contains(own.property))
    };
    let alone = std::iter::once(settled().collect::<Vec<_>>());
    let with_branches = branches
        .iter()
        .map(|branch| settled().chain(branch.iter().take(MAX_SETTINGS)).collect());
    alone
        .chain(with_branches)
        .flat_map(|settings| in_each_state(&settings, place, context, theme))
        .collect()
}

fn setting<'a>(class: Class<'a>, context: &Context<'_>, theme: Option<&str>) -> Option<Style<'a>> {
    let applies = |variant: &str| {
        !NOT_THE_TEXT.iter().any(|word| variant.contains(word))
            && (variant != "dark" || theme == Some("dark"))
    };
    let utility = context.theme.utility(class)?;
    let is_wanted =
        ["bg", "text", "font"].contains(&utility.prefix) && class.variants().all(applies);
    styles::of_class(
        Some(class).filter(|_| is_wanted)?,
        context.file,
        &context.theme,
        theme,
    )
}

fn variants<'a>(style: &Style<'a>) -> impl Iterator<Item = &'a str> + use<'a> {
    style.class.into_iter().flat_map(Class::variants)
}

fn in_each_state(
    settings: &[&Style<'_>],
    (content, inherited): (Content, Inherited),
    context: &Context<'_>,
    theme: Option<&'static str>,
) -> Vec<Pair> {
    let colors = settings
        .iter()
        .filter(|setting| setting.property.ends_with("color"));
    let states: IndexSet<Vec<&str>> = colors
        .map(|setting| variants(setting).chain(theme).collect())
        .collect();

    let pair = |state: Vec<&str>| {
        let value = |property| winner(settings, property, &state)??.value.as_deref();
        let size = value("font-size").and_then(|size| pixels(size, &context.theme));
        let variants = state.iter().filter(|&&variant| Some(variant) != theme);
        let variants: String = variants.flat_map(|variant| [variant, ":"]).collect();
        let inherited = Some(inherited)
            .filter(|own| variants.is_empty() || !own.has_states)
            .unwrap_or_default();
        Some(Pair {
            text: match winner(settings, "color", &state) {
                Some(own) => Paint::of(own?, context)?,
                None => inherited.text?,
            },
            background: match winner(settings, "background-color", &state) {
                Some(own) => Paint::of(own?, context)?.over(inherited.fill),
                None => inherited.fill?,
            },
            is_large: content < Content::Text
                || is_large_text(size, value("font-weight").and_then(weight)),
            variants,
            theme,
            is_sure: true,
        })
    };
    states.into_iter().filter_map(pair).collect()
}

/// The class with the most variants that all hold in `state`. Between two, Tailwind's order decides,
/// so the inner value is `None`.
fn winner<'s, 'a>(
    settings: &[&'s Style<'a>],
    property: &str,
    state: &[&str],
) -> Option<Option<&'s Style<'a>>> {
    let rank = |setting: &Style<'_>| variants(setting).count();
    let applying = || {
        let own = settings
            .iter()
            .copied()
            .filter(|setting| setting.property == property);
        own.filter(|setting| variants(setting).all(|variant| state.contains(&variant)))
    };
    let best = applying().max_by_key(|setting| rank(setting))?;
    let is_sure = applying().all(|other| rank(other) < rank(best) || other.value == best.value);
    Some(is_sure.then_some(best))
}
