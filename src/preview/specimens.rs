//! One theme's tokens, laid out for an entry's page.

use indexmap::IndexMap;
use serde::Serialize;

use super::contrast;
use super::look::{Character, Look};
use super::typefaces::Typefaces;
use crate::analysis::pairs;
use crate::analysis::roles::Roles;
use crate::base::text::{first_sentence, round, shorten, words};
use crate::export::css::standalone;
use crate::tokens::color::contrast::LEGIBLE;
use crate::tokens::state::State;
use crate::tokens::{Color, Dimension, Group, Property, Rgba, Style, Theme, Token, Tokens, css};

/// A note is a caption under a swatch.
const LONGEST_NOTE: usize = 90;
/// About what browsers make of `line-height: normal`.
const NORMAL_LEADING: f64 = 1.2;
/// Below this, a specimen's lines overlap.
const TIGHTEST_LEADING: f64 = 0.9;
/// Above this, a specimen is mostly empty space.
const LOOSEST_LEADING: f64 = 2.2;
/// Separates a control's padding from a section's, which would not fit a specimen's box.
const LARGEST_PADDING: &str = "28px";
/// The same for heights.
const LARGEST_HEIGHT: &str = "120px";
/// The same for a component's text.
const LARGEST_COMPONENT_TEXT: &str = "26px";
/// A fill nearer than this to its backdrop has no visible edge.
const FAINT: f32 = 2.0;
/// A component no wider than this in pixels has room for an icon, but not for a label.
const WIDEST_ICON: f64 = 72.0;

#[derive(Serialize)]
pub(crate) struct Specimens<'a> {
    name: Option<&'a str>,
    pub look: Look,
    colors: Vec<Swatch<'a>>,
    typography: Vec<Sample<'a>>,
    spacing: Vec<Step<'a>>,
    rounded: Vec<Step<'a>>,
    shadows: Vec<Step<'a>>,
    gradients: Vec<Step<'a>>,
    /// Borders, motion and breakpoints, which are only listed.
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
    /// The key of its group, where a list may mix several.
    group: Option<&'static str>,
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
    pub(super) fn new(
        theme: &'a Theme,
        character: &Character,
        is_public: &dyn Fn(&str) -> bool,
    ) -> Self {
        let tokens = &theme.tokens;
        let roles = Roles::pick(tokens);
        let look = Look::new(tokens, &roles, character);

        let lengths = |scale: &'a [Token<Dimension>]| {
            scale
                .iter()
                .map(|token| Step {
                    name: token.name(),
                    value: &token.value.css,
                    pixels: token.value.pixels().map(round),
                    group: None,
                })
                .collect()
        };
        let steps = |group: Group| {
            tokens.simple(group).into_iter().map(move |token| Step {
                name: &token.definition.name,
                value: token.css,
                pixels: None,
                group: Some(group.key()),
            })
        };
        let colors = tokens
            .colors
            .iter()
            .map(|token| swatch(token, &roles, is_public));
        let (sized, fonts): (Vec<_>, Vec<_>) = tokens
            .typography
            .iter()
            .partition(|style| style.value.get(Property::FontSize).is_some());
        let surfaces = pairs::surfaces(tokens);

        Self {
            name: theme.name.as_deref(),
            colors: colors.collect(),
            typography: sized
                .into_iter()
                .chain(fonts)
                .map(|style| type_sample(style, &character.typefaces))
                .collect(),
            spacing: lengths(&tokens.spacing),
            rounded: lengths(&tokens.rounded),
            shadows: steps(Group::Shadows).collect(),
            gradients: steps(Group::Gradients).collect(),
            others: [Group::Borders, Group::Motion, Group::Breakpoints]
                .into_iter()
                .flat_map(steps)
                .collect(),
            components: components(tokens, &look, &surfaces, &character.typefaces),
            contrast: contrast::rows(tokens, &roles),
            look,
        }
    }
}

fn swatch<'a>(
    token: &'a Token<Color>,
    roles: &Roles<'a>,
    is_public: &dyn Fn(&str) -> bool,
) -> Swatch<'a> {
    let note = token.definition.note.as_deref();
    let note = note.filter(|note| is_public(note));
    Swatch {
        name: token.name(),
        value: &token.value.css,
        roles: roles.scheme.roles_of(token.name()),
        note: note.map(|note| shorten(first_sentence(note), LONGEST_NOTE).into_owned()),
    }
}

/// A style as inline CSS, with its sizes kept within a specimen's box.
fn inline_css(style: &Style, largest_text: &str, typefaces: &Typefaces) -> String {
    let pairs = standalone(style).into_iter();
    let declarations = pairs.map(|(property, value)| match property {
        "font-family" if let Some(stack) = style.fonts() => {
            format!("{property}:{};", typefaces.css(stack))
        }
        "font-size" => format!("{property}:min({value},{largest_text});"),
        // Absolute values would not shrink with the size.
        "line-height" => {
            let ratio = style.line_ratio().unwrap_or(NORMAL_LEADING);
            let ratio = round(ratio.clamp(TIGHTEST_LEADING, LOOSEST_LEADING));
            format!("{property}:{ratio};")
        }
        "letter-spacing" => {
            let ems = round(style.tracking_in_ems().unwrap_or_default());
            format!("{property}:{ems}em;")
        }
        "padding" => format!("{property}:{};", capped_padding(&value)),
        "height" | "min-height" => format!("min-height:min({value},{LARGEST_HEIGHT});"),
        "min-width" | "max-width" => format!("{property}:min({value},100%);"),
        _ => format!("{property}:{value};"),
    });
    declarations.collect()
}

fn capped_padding(padding: &str) -> String {
    let sides = css::split(padding, ' ').into_iter().map(|side| match side {
        "0" => side.to_owned(),
        _ => format!("min({side},{LARGEST_PADDING})"),
    });
    sides.collect::<Vec<_>>().join(" ")
}

fn type_sample<'a>(token: &'a Token<Style>, typefaces: &Typefaces) -> Sample<'a> {
    let shown = token
        .value
        .fields
        .iter()
        .filter_map(|field| match field.property {
            _ if let Some(stack) = field.value.fonts() => Some(stack.first().to_owned()),
            Property::LetterSpacing if field.css().trim_end_matches(char::is_alphabetic) == "0" => {
                None
            }
            _ => Some(field.css().replace('"', "")),
        });
    let has_size = token.value.get(Property::FontSize).is_some();
    let style =
        inline_css(&token.value, "13cqw", typefaces) + if has_size { "" } else { "font-size:22px" };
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
    typefaces: &Typefaces,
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

    families
        .into_iter()
        .map(|(name, members)| component(by_name[name], &members, look, surfaces, typefaces))
        .collect()
}

fn component<'a>(
    base: &'a Token<Style>,
    members: &[&'a Token<Style>],
    look: &Look,
    surfaces: &[(&str, Rgba)],
    typefaces: &Typefaces,
) -> Component<'a> {
    let name = base.name();
    let base = &base.value;
    let fill = base.color(Property::BackgroundColor).unwrap_or(Rgba {
        alpha: 0,
        ..look.page
    });
    let backdrop = backdrop_for(fill, base.color(Property::TextColor), look, surfaces);
    let painted = fill.over(backdrop);
    let default_ink = if look.text.contrast_on(painted) >= LEGIBLE {
        look.text
    } else {
        painted.ink()
    };

    let states = members
        .iter()
        .map(|token| state_sample(token, name, base, default_ink, typefaces));
    let has_border = base
        .get(Property::BorderColor)
        .or(base.get(Property::Border))
        .is_some_and(|border| border != "none");
    let is_faint = !has_border && painted.distance(backdrop) < FAINT && !name.contains("link");
    Component {
        name,
        is_faint,
        kind: kind_of(name, base),
        backdrop,
        states: states.collect(),
    }
}

/// The page, or else the first surface on which a component's text can be read.
fn backdrop_for(fill: Rgba, text: Option<Rgba>, look: &Look, surfaces: &[(&str, Rgba)]) -> Rgba {
    let reads_on =
        |backdrop: &Rgba| text.is_none_or(|text| text.contrast_on(fill.over(*backdrop)) >= LEGIBLE);
    let mut backdrops = [look.page]
        .into_iter()
        .chain(surfaces.iter().map(|&(_, color)| color))
        .chain([look.text]);
    backdrops.find(reads_on).unwrap_or(look.page)
}

/// A state of the component `name`, drawn over the style of its `base`.
fn state_sample<'a>(
    token: &'a Token<Style>,
    name: &str,
    base: &Style,
    default_ink: Rgba,
    typefaces: &Typefaces,
) -> Sample<'a> {
    let state = token.name()[name.len()..].trim_start_matches(['-', '_']);
    let inherited = if state.is_empty() {
        String::new()
    } else {
        inline_css(base, LARGEST_COMPONENT_TEXT, typefaces)
    };
    let own = inline_css(&token.value, LARGEST_COMPONENT_TEXT, typefaces);
    Sample {
        name: state,
        style: format!("color:{default_ink};{inherited}{own}"),
        details: String::new(),
    }
}

fn kind_of(name: &str, style: &Style) -> &'static str {
    let words = words(name);
    let has = |any: &[&str]| words.iter().any(|word| any.contains(&&**word));
    let width = style
        .pixels(Property::Size)
        .or(style.pixels(Property::Width));

    if width.is_some_and(|width| width <= WIDEST_ICON) {
        "icon"
    } else if has(&["input", "field", "search", "select", "textarea"]) && !has(&["button"]) {
        "field"
    } else if has(&[
        "button", "btn", "badge", "tag", "chip", "pill", "link", "tab", "label", "toggle",
    ]) {
        "control"
    } else {
        "block"
    }
}
