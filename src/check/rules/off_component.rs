use crate::analysis::roles::COLORFUL;
use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::base::text::round;
use crate::check::Context;
use crate::check::agreement::{agrees, is_near};
use crate::check::allowances::{StatedMeasures, name_in};
use crate::check::components::Member;
use crate::check::kinds::Identity;
use crate::check::scale::{PILL_PIXELS, SAME_LENGTH};
use crate::check::styles::{Block, Style};
use crate::check::values::{pixels, weight};
use crate::lint::rules::{Check, Rule};
use crate::scan::Renderer;
use crate::scan::subject::Subject;
use crate::scan::tailwind::utility::Utility;
use crate::syntax::vocabulary::Cue;
use crate::tokens::{ElementKind, Property, Rgba, css, font};

pub(crate) const RULE: Rule = Rule {
    name: "off-component",
    severity: Some(Severity::Info),
    summary: "A button, an input, a card or a badge has the radius, the fill and the type of the design's, a button its height and a card its padding.",
    explanation: "It covers an element, a `cva` and its variants, the classes at a call site, and a rule of a stylesheet. \
        An element is [known](check.md#components) by its tag or its name, and its variant by its name or its fill. Margins, \
        widths, states, a button with only an icon, and what the design's text gives such a component pass. \
        In the examples, the design's button has a radius of `8px`.",
    bad: ".button { border-radius: 999px; }\n",
    good: ".button { border-radius: var(--rounded-md); }\n",
    check: Check::Code,
};

/// One thing of the code, with the components that it may be.
struct Instance<'a> {
    identity: Identity,
    /// The likeliest first. A property is judged by the first that have it.
    candidates: [Vec<&'a Member<'a>>; 2],
    /// Those whose fill it must have. Empty where nothing says which variant it is.
    variants: Vec<&'a Member<'a>>,
    has_its_own_size: bool,
}

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    if context.file.scan.renderer == Some(Renderer::Document)
        || context.policy.components.is_empty()
    {
        return found;
    }
    for block in context.blocks() {
        let subjects = block.subjects(context.file);
        let mut known = subjects
            .iter()
            .filter_map(|own| Some((own, identify(own, context)?)));
        let Some((subject, identity)) = known.next() else {
            continue;
        };
        let mut styles = block.styles(context.file, &context.theme, context.mode());
        styles.retain(|style| style.variants().is_empty());
        if let Some(instance) = instance(identity, subject, block, &styles, context) {
            found.extend(
                styles
                    .iter()
                    .filter_map(|style| judge(style, &instance, context)),
            );
        }
    }
    found
}

fn identify(subject: &Subject<'_>, context: &Context<'_>) -> Option<Identity> {
    // `button-icon` is a part of a button, unless the design has a component of that name.
    let names = subject
        .names
        .iter()
        .filter_map(|name| Identity::of_component(name));
    let mut own =
        names.filter(|own| !own.is_usual() && context.policy.components.named(own).is_some());
    let identity = own
        .next()
        .or_else(|| Identity::of(subject))
        .filter(|_| !subject.has_a_state)?;
    let may_have_text = subject
        .element
        .is_none_or(|own| own.has_text || own.attribute_names().any(|name| name == "..."));
    match identity.kind {
        ElementKind::Button | ElementKind::Badge => may_have_text.then_some(identity),
        ElementKind::Card | ElementKind::Input => Some(identity),
        _ => None,
    }
}

fn instance<'a>(
    identity: Identity,
    subject: &Subject<'_>,
    block: &Block<'_>,
    styles: &[Style<'_>],
    context: &Context<'a>,
) -> Option<Instance<'a>> {
    let (families, kind) = (&context.policy.components, identity.kind);
    let has = |attribute| {
        subject
            .element
            .is_some_and(|own| own.attribute_names().any(|name| name == attribute))
    };
    let fill = styles
        .iter()
        .filter(|_| !block.is_conditional())
        .find_map(fill_of);
    let has_the_fill = |own: &&Member<'_>| {
        fill.is_some_and(|fill| own.fills.iter().any(|&own| is_near(fill, own)))
    };
    let by_fill: Vec<_> = families.of_kind(kind).filter(has_the_fill).collect();

    // What has no variant's name is the default only where nothing else chooses one.
    let is_open = identity.qualifiers.is_empty()
        && subject.variant.is_none()
        && (block.is_conditional() || has("variant") || fill.is_none() || !by_fill.is_empty());
    let named = families.named(&identity).filter(|_| !is_open);
    let is_usual = identity.is_usual() && !identity.is_bare;
    // A tab, a row and a swatch are `<button>`s too, so it takes the fill of an action.
    let is_an_action = fill.is_some_and(|fill| fill.lch().chroma > COLORFUL)
        || by_fill.iter().any(|own| {
            families
                .named(&Identity::default_of(kind))
                .is_some_and(|main| std::ptr::eq(*own, main))
        });
    if kind == ElementKind::Button && named.is_none() && !is_usual && !is_an_action {
        return None;
    }

    let family = match is_usual {
        true => families.usual(kind),
        false => families.of_kind(kind).collect(),
    };
    let likeliest = match named {
        Some(named) => vec![named],
        None if kind == ElementKind::Button => by_fill,
        None => Vec::new(),
    };
    Some(Instance {
        variants: match named {
            // Every text field is one of the design's.
            None if kind == ElementKind::Input && !block.is_conditional() => family.clone(),
            named => Vec::from_iter(named),
        },
        candidates: [likeliest, family],
        has_its_own_size: identity.has_a_size()
            || has("size")
            || block.is_conditional() && named.is_none(),
        identity,
    })
}

/// An opaque one.
fn fill_of(style: &Style<'_>) -> Option<Rgba> {
    let is_whole = style.property == "background-color"
        && style.class.is_none_or(|own| own.modifier.is_none());
    Rgba::parse(style.value.as_deref().filter(|_| is_whole)?).filter(|color| color.is_opaque())
}

fn judge(style: &Style<'_>, instance: &Instance<'_>, context: &Context<'_>) -> Option<Diagnostic> {
    let (families, kind) = (&context.policy.components, instance.identity.kind);
    let is_for_its_text = kind != ElementKind::Card;
    let is_whole = style
        .class
        .is_none_or(|own| Utility::parse(own.utility).is_for_all_sides());
    let (property, noun) = match style.property {
        "border-radius" if is_whole => (Property::Rounded, "radius"),
        "background-color" => (Property::BackgroundColor, "fill"),
        "font-size" if is_for_its_text && !instance.has_its_own_size => {
            (Property::FontSize, "font size")
        }
        "padding" if kind == ElementKind::Card && is_whole => (Property::Padding, "padding"),
        "height" if kind == ElementKind::Button && !instance.has_its_own_size => {
            (Property::Height, "height")
        }
        "font-weight" if is_for_its_text => (Property::FontWeight, "weight"),
        "font-family" if is_for_its_text => (Property::FontFamily, "font"),
        "text-transform" if is_for_its_text => (Property::TextTransform, "case"),
        _ => return None,
    };
    let expected = |members: &[&Member<'_>]| {
        let fields = members.iter().filter_map(|own| {
            Some((
                own.token.definition.path.clone(),
                families.field(own, property)?.css().to_owned(),
            ))
        });
        Some(Vec::from_iter(fields)).filter(|fields| !fields.is_empty())
    };
    let described = || {
        let radius = families
            .described_radius(kind)
            .filter(|_| property == Property::Rounded)?;
        Some(vec![(kind.key().to_owned(), radius.css.to_string())])
    };
    let expected = match property {
        Property::BackgroundColor => expected(&instance.variants)?,
        // A card for a special purpose says nothing of the others' padding.
        Property::Padding => expected(&instance.candidates[0])
            .or_else(|| expected(&[families.named(&Identity::default_of(kind))?]))?,
        _ => instance
            .candidates
            .iter()
            .find_map(|own| expected(own))
            .or_else(described)?,
    };

    let stated = || &context.policy.allowances().by_kind[&kind];
    let actual = match property {
        Property::BackgroundColor => other_fill(style, &instance.variants, stated, context)?,
        _ => other_value(
            property,
            style.value.as_deref()?,
            &expected,
            stated,
            context,
        )?,
    };
    let (path, css) = expected.first()?;
    let written = style.span.slice(&context.file.text);
    let message = format!(
        "{} gives a {} the {noun} {actual}, but {} has {}",
        code(written),
        kind.key(),
        code(path),
        code(css)
    );
    let diagnostic = Diagnostic::new(style.span, message.replace(" a input", " an input"));
    Some(
        diagnostic
            .help("follow the design's component, or add this one to the design")
            .subject(format!("{} {noun} {actual}", kind.key())),
    )
}

fn other_fill<'a>(
    style: &Style<'_>,
    variants: &[&Member<'_>],
    stated: impl Fn() -> &'a StatedMeasures,
    context: &Context<'_>,
) -> Option<String> {
    let fills = || variants.iter().flat_map(|own| &own.fills);
    let fill = fill_of(style).filter(|_| fills().all(|own| own.is_opaque()))?;
    // Where the name is right, a wrong value is for `token-drift`.
    let name = name_in(style.span.slice(&context.file.text));
    let fields = variants.iter().filter_map(|own| {
        context
            .policy
            .components
            .field(own, Property::BackgroundColor)
    });
    let is_named = fields
        .filter_map(|own| own.alias.as_ref())
        .any(|own| own.name == name);
    let is_allowed = is_named
        || stated().names(name)
        || fills()
            .chain(&stated().colors)
            .any(|&own| is_near(fill, own));
    (!is_allowed).then(|| fill.to_string())
}

/// The value as it is shown, unless one of those `expected` or the design's text allows it.
fn other_value<'a>(
    property: Property,
    value: &str,
    expected: &[(String, String)],
    stated: impl Fn() -> &'a StatedMeasures,
    context: &Context<'_>,
) -> Option<String> {
    let all = || expected.iter().map(|(_, css)| &**css);
    let length = |css: &str| crate::tokens::calc::length(css)?.pixels();
    let is_long =
        |css: &str, pixels: f64| length(css).is_none_or(|own| (own - pixels).abs() < SAME_LENGTH);
    let (is_allowed, shown) = match property {
        Property::Rounded => {
            let own = pixels(value, &context.theme)?.min(PILL_PIXELS);
            let is_the_same = |css| {
                length(css).is_none_or(|other| (other.min(PILL_PIXELS) - own).abs() < SAME_LENGTH)
            };
            let shown = if own < PILL_PIXELS {
                format!("{}px", round(own))
            } else {
                "of a pill".to_owned()
            };
            (all().any(is_the_same) || stated().radii.has(own), shown)
        }
        Property::FontSize => {
            let own = pixels(value, &context.theme)?;
            (
                all().any(|css| is_long(css, own)) || stated().sizes.has(own),
                format!("{}px", round(own)),
            )
        }
        Property::Height => {
            let own = pixels(value, &context.theme)?;
            (
                all().any(|css| is_long(css, own)) || stated().heights.has(own),
                format!("{}px", round(own)),
            )
        }
        Property::Padding => {
            // Without any, its parts have their own.
            let own = pixels(value, &context.theme).filter(|&own| own > 0.0)?;
            let has_it = |css| {
                css::split(css, ' ')
                    .into_iter()
                    .any(|side| is_long(side, own))
            };
            (
                all().any(has_it) || stated().spacing.has(own),
                format!("{}px", round(own)),
            )
        }
        Property::FontWeight => {
            let own = weight(value)?;
            (
                all().any(|css| weight(css).is_none_or(|other| other == own))
                    || stated().weights.has(own),
                own.to_string(),
            )
        }
        Property::FontFamily => {
            let family = font::families(value)
                .into_iter()
                .next()
                .filter(|own| context.policy.has_font(own))?;
            (
                all().any(|css| agrees(css, value) || css.starts_with("var(")),
                code(&family),
            )
        }
        _ => (
            all().any(|css| css == value) || stated().cues.has(Cue::Uppercase),
            code(value),
        ),
    };
    (!is_allowed).then_some(shown)
}
