//! The look of buttons, cards, inputs and the navigation bar.

use super::{Scheme, Variables, fonts};
use crate::analysis::roles::{self, component};
use crate::base::text::round;
use crate::tokens::shadow::Layer;
use crate::tokens::{Length, Property, Rgba, Shadow, Style, Token, Tokens, css};

const PILL: f64 = 999.0;

/// Sets the variables, and returns the radius of buttons in pixels.
pub(super) fn describe(
    tokens: &Tokens,
    scheme: &Scheme,
    band: Option<(Rgba, Rgba)>,
    variables: &mut Variables,
) -> f64 {
    let primary = roles::primary_button(tokens);
    let secondary = component(
        tokens,
        &[
            &["button", "secondary"],
            &["button", "outline"],
            &["button", "ghost"],
        ],
    );
    let card = component(
        tokens,
        &[&["card", "feature"], &["card"], &["tile"], &["panel"]],
    );
    let input = component(tokens, &[&["input"], &["field"], &["search"]]);
    let bar = component(
        tokens,
        &[
            &["top", "nav"],
            &["nav", "bar"],
            &["primary", "nav"],
            &["global", "nav"],
            &["nav"],
            &["header"],
        ],
    );

    let fill = |token: Option<&Token<Style>>| {
        Some(
            token?
                .value
                .color(Property::BackgroundColor)?
                .over(scheme.page),
        )
    };
    // A variant made for another backdrop would misrepresent the page.
    let near_page = |color: &Rgba| color.distance(scheme.page) < 22.0;
    let button = fill(primary).unwrap_or(scheme.accent);
    let parts = [
        ("button", primary, button, scheme.on_accent),
        (
            "second",
            secondary,
            fill(secondary)
                .filter(|&color| color != button)
                .unwrap_or(scheme.page),
            scheme.text,
        ),
        (
            "card",
            card,
            fill(card).filter(near_page).unwrap_or(scheme.surface),
            scheme.text,
        ),
        (
            "input",
            input,
            fill(input).filter(near_page).unwrap_or(scheme.page),
            scheme.text,
        ),
        ("nav", bar, fill(bar).unwrap_or(scheme.page), scheme.text),
    ];
    for (part, token, background, usual_text) in parts {
        let own_text = token
            .filter(|_| fill(token) == Some(background))
            .and_then(|token| token.value.color(Property::TextColor));
        let usual_text = Some(usual_text)
            .filter(|color| part == "button" || color.contrast_on(background) >= super::READABLE);
        let text = scheme.ink_on(background, own_text.or(usual_text));
        let needs_outline = background.distance(scheme.page) < 4.0;
        let outline = if part == "button" || part == "second" {
            text
        } else {
            scheme.border
        };
        let line = token
            .and_then(|token| border_color(&token.value))
            .filter(|line| line.over(scheme.page).distance(scheme.page) > 2.0);
        if let Some((band, ink)) = band.filter(|_| part == "button") {
            // A button that would vanish on the band is reversed, as such designs do.

            let (fill, label) = if background.distance(band) > 25.0 {
                (background, text)
            } else {
                (ink, band)
            };
            [
                ("band", band),
                ("on-band", ink),
                ("band-button", fill),
                ("on-band-button", label),
            ]
            .iter()
            .for_each(|(name, color)| variables.set(name, color));
        }
        if part == "nav" {
            variables.set(
                "mark",
                if scheme.accent.distance(background) > 12.0 {
                    scheme.accent
                } else {
                    text
                },
            );
        }
        variables.set(part, background);
        variables.set(format_args!("on-{part}"), text);
        variables.set_some(
            format_args!("{part}-line"),
            line.or(needs_outline.then_some(outline)),
        );
    }
    if let Some(primary) = primary {
        variables.set_type("button", &primary.value);
        variables.set_some(
            "button-font",
            primary
                .value
                .get(Property::FontFamily)
                .map(fonts::with_fallback),
        );
    }

    let button_radius = radius(
        tokens,
        primary,
        &["button", "cta", "ボタン", "버튼"],
        &["md", "medium", "base", "sm"],
    );
    let card_radius = radius(
        tokens,
        card,
        &["card", "カード", "카드"],
        &["lg", "large", "md", "medium"],
    )
    .min(32.0);
    let input_radius = radius(
        tokens,
        input,
        &["input", "field"],
        &["md", "medium", "base", "sm"],
    );
    for (part, pixels) in [
        ("button", button_radius),
        ("card", card_radius),
        ("input", input_radius),
    ] {
        variables.set(format_args!("{part}-radius"), round(pixels));
    }
    let shadow = card_shadow(tokens, card);
    variables.set_some("shadow", shadow);
    // A hard offset shadow is a style of its own, which goes with outlines on everything.
    let is_hard = |layer: &Layer| {
        layer.lengths[0].number > 0.0 && layer.lengths.get(2).is_none_or(|blur| blur.number == 0.0)
    };
    if shadow
        .and_then(Shadow::parse)
        .is_some_and(|shadow| shadow.layers.iter().any(is_hard))
    {
        [
            "keyline",
            "button-line",
            "second-line",
            "card-line",
            "input-line",
        ]
        .iter()
        .for_each(|name| variables.set(name, scheme.text));
    }
    button_radius
}

fn border_color(style: &Style) -> Option<Rgba> {
    style
        .color(Property::BorderColor)
        .or_else(|| Rgba::parse(css::split(style.get(Property::Border)?, ' ').last()?))
}

fn corner_pixels(value: &str) -> Option<f64> {
    let length = Length::parse(css::split(value, ' ').first()?)?;
    Some(if length.unit == "%" {
        PILL
    } else {
        length.pixels()?.clamp(0.0, PILL)
    })
}

/// The component's own radius, or that of a token meant for such a part, or a middling one.
fn radius(tokens: &Tokens, part: Option<&Token<Style>>, uses: &[&str], sizes: &[&str]) -> f64 {
    let own = part.and_then(|part| corner_pixels(part.value.get(Property::Rounded)?));
    let lengths = || {
        tokens
            .rounded
            .iter()
            .filter(|token| !token.value.css.ends_with('%'))
    };
    let by_use = || {
        let mentions = lengths().filter_map(|token| {
            let described = format!(
                "{} {}",
                token.name(),
                token.definition.note.as_deref().unwrap_or_default()
            )
            .to_lowercase();
            let position = uses.iter().filter_map(|word| described.find(word)).min()?;
            Some(((!described.contains("primary"), position), token))
        });
        mentions
            .min_by_key(|&(rank, _)| rank)
            .map(|(_, token)| token)
    };
    let by_size = || {
        sizes
            .iter()
            .find_map(|size| lengths().find(|token| token.name() == *size))
    };
    let middling = || crate::analysis::radius::middling(tokens);
    own.or_else(|| corner_pixels(&by_use().or_else(by_size).or_else(middling)?.value.css))
        .unwrap_or(6.0)
}

fn card_shadow<'a>(tokens: &'a Tokens, card: Option<&'a Token<Style>>) -> Option<&'a str> {
    let drops = || {
        tokens.shadows.iter().filter(|token| {
            let is_drop = |layer: &Layer| !layer.is_inset && layer.lengths[1].number > 0.0;
            token.value.layers.iter().any(is_drop)
        })
    };
    let named = || {
        drops().find(|token| {
            ["card", "md", "standard"]
                .iter()
                .any(|word| token.name().contains(word))
        })
    };
    card.and_then(|card| card.value.get(Property::Shadow))
        .or_else(|| Some(&named().or_else(|| drops().next())?.value.css))
}
