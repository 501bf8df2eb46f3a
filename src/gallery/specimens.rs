//! One theme's tokens, laid out for an entry's page.

use indexmap::IndexMap;
use serde::Serialize;

use super::contrast;
use super::look::{Look, fonts};
use crate::analysis::pairs;
use crate::analysis::roles::Roles;
use crate::base::text::{first_sentence, round, shorten};
use crate::export::css::declarations;

use crate::tokens::state::State;
use crate::tokens::{Dimension, Group, Property, Rgba, Style, Theme, Token, Tokens, font};

#[derive(Serialize)]
pub(super) struct Specimens<'a> {
    name: Option<&'a str>,
    pub look: Look,
    colors: Vec<Swatch<'a>>,
    typography: Vec<Sample<'a>>,
    spacing: Vec<Step<'a>>,
    rounded: Vec<Step<'a>>,
    shadows: Vec<Step<'a>>,
    /// Motion and breakpoints, which have nothing to draw.
    others: Vec<Step<'a>>,
    components: Vec<Component<'a>>,
    contrast: Vec<contrast::Row<'a>>,
}

#[derive(Serialize)]
struct Swatch<'a> {
    name: &'a str,
    value: &'a str,
    roles: Vec<&'static str>,
    note: Option<String>,
}

/// Something drawn with a `style` attribute.
#[derive(Serialize)]
struct Sample<'a> {
    name: &'a str,
    style: String,
    details: String,
}

#[derive(Serialize)]
struct Step<'a> {
    name: &'a str,
    value: &'a str,
    pixels: Option<f64>,
}

#[derive(Serialize)]
struct Component<'a> {
    name: &'a str,
    /// `icon`, `control`, `field` or `block`, which decides the text inside it.
    kind: &'static str,
    backdrop: Rgba,
    /// Its fill is the backdrop's and it has no border, so only its text would show.
    is_faint: bool,
    states: Vec<Sample<'a>>,
}

impl<'a> Specimens<'a> {
    pub fn new(theme: &'a Theme, entry_name: &str) -> Self {
        let tokens = &theme.tokens;
        let roles = Roles::pick(tokens);
        let look = Look::new(tokens, &roles, entry_name);
        let lengths = |scale: &'a [Token<Dimension>]| {
            scale
                .iter()
                .map(|token| Step {
                    name: token.name(),
                    value: &token.value.css,
                    pixels: token.value.pixels().map(round),
                })
                .collect()
        };
        let steps = |group| {
            tokens.simple(group).into_iter().map(|token| Step {
                name: &token.definition.name,
                value: token.css,
                pixels: None,
            })
        };
        let colors = tokens.colors.iter().map(|token| Swatch {
            name: token.name(),
            value: &token.value.css,
            roles: roles.names_of(token.name()),
            note: token
                .definition
                .note
                .as_deref()
                .map(|note| shorten(first_sentence(note), 90).into_owned()),
        });
        let (sized, fonts): (Vec<_>, Vec<_>) = tokens
            .typography
            .iter()
            .partition(|style| style.value.get(Property::FontSize).is_some());
        let surfaces = pairs::surfaces(tokens);
        Self {
            name: theme.name.as_deref(),
            colors: colors.collect(),
            typography: sized.into_iter().chain(fonts).map(type_sample).collect(),
            spacing: lengths(&tokens.spacing),
            rounded: lengths(&tokens.rounded),
            shadows: steps(Group::Shadows).collect(),
            others: steps(Group::Motion)
                .chain(steps(Group::Breakpoints))
                .collect(),
            components: components(tokens, &look, &surfaces),
            contrast: contrast::rows(tokens, &roles),
            look,
        }
    }
}

/// A style as inline CSS, with its sizes kept within a specimen's box.
fn inline_css(style: &Style, largest_text: &str) -> String {
    let pairs = style
        .fields
        .iter()
        .flat_map(|field| declarations(field, None));
    let declarations = pairs.map(|(property, value)| match property {
        "font-family" => format!("{property}:{};", fonts::with_fallback(&value)),
        "font-size" => format!("{property}:min({value},{largest_text});"),
        // Absolute values would not shrink with the size.
        "line-height" => {
            format!(
                "{property}:{};",
                round(style.line_ratio().unwrap_or(1.2).clamp(0.9, 2.2))
            )
        }
        "letter-spacing" => {
            format!(
                "{property}:{}em;",
                round(style.tracking_in_ems().unwrap_or_default())
            )
        }
        "padding" => {
            let sides = crate::tokens::css::split(&value, ' ').into_iter();
            let sides = sides.map(|side| {
                if side == "0" {
                    side.to_owned()
                } else {
                    format!("min({side},28px)")
                }
            });
            format!("{property}:{};", sides.collect::<Vec<_>>().join(" "))
        }
        "height" => format!("min-height:min({value},120px);"),
        _ => format!("{property}:{value};"),
    });
    declarations.collect()
}

fn type_sample(token: &Token<Style>) -> Sample<'_> {
    let shown = token
        .value
        .fields
        .iter()
        .filter_map(|field| match field.property {
            Property::FontFamily => font::families(&field.css).into_iter().next(),
            Property::LetterSpacing if field.css.trim_end_matches(char::is_alphabetic) == "0" => {
                None
            }
            _ => Some(field.css.replace('"', "")),
        });
    let has_size = token.value.get(Property::FontSize).is_some();
    let style = inline_css(&token.value, "13cqw") + if has_size { "" } else { "font-size:22px" };
    Sample {
        name: token.name(),
        style,
        details: shown.collect::<Vec<_>>().join(" · "),
    }
}

/// Each component with its states, on a backdrop where it can be seen.
fn components<'a>(
    tokens: &'a Tokens,
    look: &Look,
    surfaces: &[(&str, Rgba)],
) -> Vec<Component<'a>> {
    let by_name: IndexMap<&str, &Token<Style>> = tokens
        .components
        .iter()
        .map(|token| (token.name(), token))
        .collect();
    let mut families: IndexMap<&str, Vec<&Token<Style>>> = IndexMap::new();
    for token in tokens
        .components
        .iter()
        .filter(|token| !token.value.fields.is_empty())
    {
        let base = State::split(token.name())
            .map(|(base, _)| base)
            .filter(|base| by_name.contains_key(base));
        families
            .entry(base.unwrap_or(token.name()))
            .or_default()
            .push(token);
    }
    let components = families.into_iter().map(|(name, members)| {
        let base = &by_name[name].value;
        let fill = base.color(Property::BackgroundColor).unwrap_or(Rgba {
            alpha: 0,
            ..look.page
        });
        let text = base.color(Property::TextColor);
        let reads_on =
            |backdrop: &Rgba| text.is_none_or(|text| text.contrast_on(fill.over(*backdrop)) >= 3.0);
        let mut backdrops = [look.page]
            .into_iter()
            .chain(surfaces.iter().map(|&(_, color)| color))
            .chain([look.text]);
        let backdrop = backdrops.find(reads_on).unwrap_or(look.page);
        let default_ink = Some(look.text)
            .filter(|ink| ink.contrast_on(fill.over(backdrop)) >= 3.0)
            .unwrap_or(fill.over(backdrop).ink());
        let states = members.into_iter().map(|token| {
            let state = token.name()[name.len()..].trim_start_matches(['-', '_']);
            let inherited = if state.is_empty() {
                String::new()
            } else {
                inline_css(base, "26px")
            };
            Sample {
                name: state,
                style: format!(
                    "color:{default_ink};{inherited}{}",
                    inline_css(&token.value, "26px")
                ),
                details: String::new(),
            }
        });
        let has_border = base
            .get(Property::BorderColor)
            .or(base.get(Property::Border))
            .is_some_and(|border| border != "none");
        let is_faint =
            !has_border && fill.over(backdrop).distance(backdrop) < 2.0 && !name.contains("link");
        Component {
            name,
            is_faint,
            kind: kind_of(name, base),
            backdrop,
            states: states.collect(),
        }
    });
    components.collect()
}

fn kind_of(name: &str, style: &Style) -> &'static str {
    let words = crate::base::text::words(name);
    let has = |any: &[&str]| words.iter().any(|word| any.contains(&&**word));
    let width = style
        .pixels(Property::Size)
        .or(style.pixels(Property::Width));
    match () {
        () if width.is_some_and(|width| width <= 72.0) => "icon",
        () if has(&["input", "field", "search", "select", "textarea"]) && !has(&["button"]) => {
            "field"
        }
        () if has(&[
            "button", "btn", "badge", "tag", "chip", "pill", "link", "tab", "label", "toggle",
        ]) =>
        {
            "control"
        }
        () => "block",
    }
}
