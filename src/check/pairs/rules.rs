//! The pairs that a CSS rule or a style object makes, with those of its states.

use foldhash::HashMap;

use super::looks::{Content, Inherited, Looks};
use super::{Paint, Pair};
use crate::analysis::pairs::is_large_text;
use crate::check::Context;
use crate::check::styles::Block;
use crate::check::values::{pixels, weight};
use crate::scan::{Declaration, Syntax};
use crate::tokens::Rgba;

const STATES: [&str; 4] = [":hover", ":focus-visible", ":focus", ":active"];
const FILLS: [&str; 4] = [
    "background",
    "bgcolor",
    "background-color",
    "background-image",
];
/// A rule with one of these in its selector has no text to read, or WCAG exempts it.
const NOT_TEXT: [&str; 8] = [
    ":disabled",
    "[disabled",
    "[aria-disabled",
    ":before",
    ":after",
    "::-webkit-scrollbar",
    ":checked",
    "checkbox\"]",
];

/// An opacity up to this is a choice, and no transition's start or hover effect.
const DIMMED: f64 = 0.7;

type Rule<'a> = Vec<&'a Declaration>;

pub(super) fn pairs(
    looks: &Looks<'_>,
    context: &Context<'_>,
    theme: Option<&'static str>,
) -> Vec<Pair> {
    let rules = context.blocks().iter().filter_map(|block| match block {
        Block::Rule(rule) => Some(rule),
        Block::Classes(..) => None,
    });
    let by_selector: HashMap<_, _> = rules
        .clone()
        .filter(|rule| !rule[0].scope.is_conditional)
        .map(|rule| ((&*rule[0].scope.selector, &rule[0].scope.theme), rule))
        .collect();

    let pair = |rule: &Rule<'_>| {
        let scope = &rule[0].scope;
        let resting = STATES
            .iter()
            .find_map(|state| scope.selector.strip_suffix(state));
        let base = resting.and_then(|selector| by_selector.get(&(selector, &scope.theme)));
        let applies = scope
            .theme
            .as_deref()
            .is_none_or(|own| own == theme.unwrap_or("light"));
        let selector = scope.selector.replace(":not(:disabled)", "");
        let has_text = !NOT_TEXT.iter().any(|part| selector.contains(part));
        let all: Rule<'_> = base
            .into_iter()
            .copied()
            .flatten()
            .chain(rule)
            .copied()
            .collect();
        let outer = scope
            .selector
            .rsplit_once(' ')
            .filter(|_| !scope.selector.contains(','));
        let place = match outer {
            _ if !applies || !has_text => return None,
            _ if scope.selector.is_empty() && scope.syntax != Syntax::Data => {
                looks.at(rule[0].span.start)?
            }
            Some((outer, _)) => {
                let outer = by_selector.get(&(outer.trim_end_matches([' ', '>']), &scope.theme));
                let fill = outer.and_then(|own| paint(own, &FILLS, context, theme)?);
                (
                    Content::Text,
                    Inherited {
                        fill: fill.filter(|own| own.color.is_opaque()),
                        ..Inherited::default()
                    },
                )
            }
            None => (Content::Text, Inherited::default()),
        };
        let pair = of_rule(&all, place, context, theme)?;
        let has_its_own_fill = paint(&all, &FILLS, context, theme)
            .flatten()
            .is_some_and(|own| own.color.is_opaque());
        Some(Pair {
            is_sure: has_its_own_fill || outer.is_none_or(|(outer, _)| outer.ends_with('>')),
            ..pair
        })
    };
    rules.filter_map(pair).collect()
}

/// The outer value is `None` when the rule sets none of the properties.
fn paint(
    rule: &Rule<'_>,
    names: &[&str],
    context: &Context<'_>,
    theme: Option<&str>,
) -> Option<Option<Paint>> {
    let declaration = rule.iter().rfind(|each| names.contains(&&*each.name))?;
    let is_steady = declaration
        .required_variables()
        .all(|name| !context.theme.is_overridden(name));
    let value = context
        .theme
        .resolve(&declaration.value, theme)
        .filter(|_| is_steady);
    Some(value.and_then(|own| Rgba::parse(&own)).map(|color| Paint {
        color,
        span: declaration.span,
    }))
}

fn of_rule(
    rule: &Rule<'_>,
    (content, inherited): (Content, Inherited),
    context: &Context<'_>,
    theme: Option<&'static str>,
) -> Option<Pair> {
    let last = |names: &[&str]| rule.iter().rfind(|each| names.contains(&&*each.name));
    let value = |declaration: &Declaration| context.theme.resolve(&declaration.value, theme);
    let (text, background) = match (
        paint(rule, &["color"], context, theme),
        paint(rule, &FILLS, context, theme),
    ) {
        (None, None) => return None,
        (text, Some(fill)) => (text.unwrap_or(inherited.text)?, fill?.over(inherited.fill)),
        (Some(text), None) => (text?, inherited.fill?),
    };
    let selector = &rule[0].scope.selector;
    // Outside a style, an object's `color` need not be its text's.
    let is_a_style =
        rule[0].scope.syntax != Syntax::Data || last(&["background-color", "bgcolor"]).is_some();
    let size = last(&["font-size"]).and_then(|size| value(size));
    let weight = last(&["font-weight"]).and_then(|own| weight(&value(own)?));
    let is_large = match size.as_deref().map(|size| pixels(size, &context.theme)) {
        Some(Some(size)) => is_large_text(Some(size), weight),
        Some(None) => true,
        None => ["h1", "h2"]
            .iter()
            .any(|heading| selector.ends_with(heading)),
    };
    let [width, height] =
        ["width", "height"].map(|side| pixels(&last(&[side])?.value, &context.theme));
    // A square box without a font size is for a glyph.
    let is_a_glyph = !selector.is_empty() && size.is_none() && width.is_some() && width == height;

    // A rule that dims its element does so for a state that is not meant to be read.
    let is_disabled = last(&["cursor"]).is_some_and(|cursor| cursor.value == "not-allowed")
        || last(&["opacity"]).is_some_and(|opacity| {
            opacity
                .value
                .parse()
                .is_ok_and(|share: f64| share > 0.0 && share <= DIMMED)
        });
    // One color for both hides a mark until it is wanted.
    (is_a_style && !is_disabled && text.color != background.color).then_some(Pair {
        text,
        background,
        is_large: is_large || is_a_glyph || content < Content::Text,
        variants: String::new(),
        is_sure: true,
        theme,
    })
}
