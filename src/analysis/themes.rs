//! A design's themes as an app or a preview should paint them.

use foldhash::{HashMap, HashSet};

use super::components::Components;
use super::pairs;
use super::roles::{Paint, Scheme, Source};
use crate::base::text::has_word_in;
use crate::compile::effects_of;
use crate::tokens::color::contrast::LEGIBLE;
use crate::tokens::state::State;
use crate::tokens::{
    Color, Design, Field, Group, Line, Mode, Property, Rgba, Style, Theme, Token, TokenId, Tokens,
    Value,
};

pub(crate) struct Painted {
    /// The default first.
    pub themes: Vec<Theme>,
    /// The components whose literal colors follow a theme.
    pub repainted: Vec<String>,
}

/// Each theme with the shadows and gradients of the prose, and with its components in its own colors.
pub(crate) fn painted(design: &Design) -> Painted {
    let effects = effects_of(design);
    let mut themes = design.themes.clone();
    let mut repainted = Vec::new();
    for (index, Theme { tokens, .. }) in themes.iter_mut().enumerate() {
        tokens.shadows.extend_from_slice(&effects.shadows);
        tokens.gradients.extend_from_slice(&effects.gradients);
        if index > 0 && !tokens.components.is_empty() {
            repainted.extend(repaint_components(design.tokens(), tokens));
        }
    }
    repainted.sort();
    repainted.dedup();
    Painted { themes, repainted }
}

/// Gives a component's literal color the value that the token of that color has in `theme`.
/// Returns the components that changed.
pub(super) fn repaint_components(default: &Tokens, theme: &mut Tokens) -> Vec<String> {
    let (before, after) = (Scheme::new(default), Scheme::new(theme));
    let by_name: HashMap<_, _> = theme.colors.iter().map(|own| (own.name(), own)).collect();
    let mut successors = HashMap::default();
    for old in &default.colors {
        let new = by_name.get(old.name()).copied();
        let agreed = successors.entry(old.value.rgba).or_insert(new);
        agreed.take_if(|first| Some(first.value.rgba) != new.map(|own| own.value.rgba));
    }
    let repainter = Repainter {
        mode: theme.mode,
        by_name,
        successors,
        before,
        after,
    };
    let mut repainted = theme.clone();
    let originals = Components::new(default);
    for component in &mut repainted.components {
        // `button-on-dark` lies on a band that keeps its color.
        let name = component.name();
        let is_elsewhere = has_word_in(name, &["inverse", "dark", "light"])
            || has_word_in(name, &["on"]) && !pairs::named_backdrops(name, default).is_empty();
        if let Some(original) = originals.named(component.name()).filter(|_| !is_elsewhere) {
            repainter.repaint(&mut component.value, &original.value);
        }
    }

    // A component and its states change together, and only if their text stays legible.
    let family = |name: &str| State::split(name).map_or(name, |(base, _)| base).to_owned();
    let components = Components::new(&repainted);
    let harmed = repainted.components.iter().filter(|token| {
        let original = originals.named(token.name());
        original.is_some_and(|original| is_legible(original, &originals, before.page()))
            && !is_legible(token, &components, after.page())
    });
    let harmed: HashSet<_> = harmed.map(|token| family(token.name())).collect();

    let mut names = Vec::new();
    for (old, new) in theme.components.iter_mut().zip(repainted.components) {
        let is_changed = old.value.properties().ne(new.value.properties());
        if is_changed && !harmed.contains(&family(old.name())) {
            names.push(old.name().to_owned());
            *old = new;
        }
    }
    names
}

fn is_legible<'a>(token: &'a Token<Style>, components: &Components<'a>, page: Rgba) -> bool {
    let color = |property| components.owner(token, property)?.color(property);
    let fill = color(Property::BackgroundColor).map_or(page, |fill| fill.over(page));
    color(Property::TextColor).is_none_or(|text| text.contrast_on(fill) >= LEGIBLE)
}

struct Repainter<'a> {
    mode: Option<Mode>,
    /// The colors of the theme.
    by_name: HashMap<&'a str, &'a Token<Color>>,
    /// What each color of the default theme becomes, where all tokens of that color agree.
    successors: HashMap<Rgba, Option<&'a Token<Color>>>,
    before: Scheme<'a>,
    after: Scheme<'a>,
}

type Role = for<'a> fn(&Scheme<'a>) -> Paint<'a>;

/// The roles that a color could have in each place, the likeliest first.
const FILLS: &[Role] = &[|s| s.background, |s| s.surface, |s| s.accent, |s| s.text];
const TEXTS: &[Role] = &[|s| s.text, |s| s.muted, |s| s.accent, |s| s.background];
const LABELS: &[Role] = &[|s| s.on_accent];
const LINES: &[Role] = &[|s| s.border, |s| s.accent, |s| s.text];

impl Repainter<'_> {
    fn repaint(&self, style: &mut Style, original: &Style) {
        let old_fill = original.color(Property::BackgroundColor);
        self.follow(style, original, Property::BackgroundColor, FILLS);
        self.follow(style, original, Property::Border, LINES);
        self.follow(style, original, Property::BorderColor, LINES);

        let fill = style.color(Property::BackgroundColor);
        if fill != old_fill || fill.is_none_or(|fill| !fill.is_opaque()) {
            let is_on_accent = old_fill == Some(self.before.accent.color);
            let roles = if is_on_accent { LABELS } else { TEXTS };
            self.follow(style, original, Property::TextColor, roles);
        }
    }

    fn follow(&self, style: &mut Style, original: &Style, property: Property, roles: &[Role]) {
        let mut fields = style.fields.iter_mut();
        let Some(field) = fields.find(|field| field.property == property) else {
            return;
        };
        let color = field.value.color().map(|color| color.rgba);
        let color = color.filter(|_| color == original.color(property) && !self.is_themed(field));
        let Some(color) = color else { return };
        let token = self.successor(color, roles);
        let new = token.map(|token| token.value.clone());
        let Some(new) = new.or_else(|| Some(self.translucent(color, property)?.into())) else {
            return;
        };
        let value = Value::Color(new);
        field.value = match &field.value {
            Value::Line(line) => {
                Value::Line(Line::new(line.width.clone(), line.style, value).into())
            }
            _ => value,
        };
        field.alias = token.map(|token| TokenId {
            group: Group::Colors,
            name: token.definition.name.clone(),
        });
    }

    /// A frosted bar is the page with some transparency, and a hairline is often the text with much.
    fn translucent(&self, color: Rgba, property: Property) -> Option<Rgba> {
        const FROSTED: u8 = 128;
        let role: Role = match (property, color.alpha) {
            (_, 0 | u8::MAX) => return None,
            (Property::BackgroundColor, FROSTED..) => |s| s.background,
            (Property::BackgroundColor, _) => return None,
            _ => |s| s.text,
        };
        let (old, Rgba { rgb, .. }) = (role(&self.before).color, role(&self.after).color);
        (old.rgb == color.rgb && rgb != color.rgb).then_some(Rgba { rgb, ..color })
    }

    /// Whether it refers to a token that this theme has too, and so has been resolved in it.
    fn is_themed(&self, field: &Field) -> bool {
        field.alias.as_ref().is_some_and(|alias| {
            let token = self.by_name.get(&*alias.name);
            token.is_none_or(|token| token.definition.usage.is_for(self.mode))
        })
    }

    /// The token that takes over from `color`: by its role, or else by its name.
    fn successor(&self, color: Rgba, roles: &[Role]) -> Option<&Token<Color>> {
        let mut paints = roles
            .iter()
            .map(|role| (role(&self.before), role(&self.after)));
        let by_role = paints.find(|(before, after)| {
            let are_stated = before.source() == Source::Stated && after.source() == Source::Stated;
            before.color == color && (are_stated || before.name() == after.name())
        });
        let by_name = || *self.successors.get(&color)?;
        by_role
            .map_or_else(by_name, |(_, after)| after.token)
            .filter(|token| token.value.rgba != color)
    }
}
