//! The look of buttons, cards, inputs and the navigation bar.

use super::rules::Rules;
use super::{STANDS_APART, Variables};
use crate::analysis::controls::Control;
use crate::analysis::roles::{self, COLORFUL, Paint, Scheme, component};
use crate::tokens::color::contrast::READABLE;
use crate::tokens::{Effect, ElementKind, Property, Rgba, Style, Token};

/// A fill nearer than this to the page has no visible edge, and needs an outline.
const BLENDS_IN: f32 = 4.0;
/// A border no further than this from the page is as good as none.
const INVISIBLE_LINE: f32 = 2.0;
/// The logo's mark is small, so it must be further than this from the bar to be seen.
const VISIBLE_MARK: f32 = 12.0;

/// In pixels. A label outside these is for some special button, and would not fit a scene.
const BUTTON_SIZES: std::ops::RangeInclusive<f64> = 11.0..=22.0;

/// The words in the name of a secondary button, the likeliest first.
const SECONDARY: &[&[&str]] = &[
    &["button", "secondary"],
    &["button", "outline"],
    &["button", "ghost"],
];

/// The component that a control is drawn from, if the design has one.
type Part<'a> = Option<&'a Token<Style>>;

/// Sets the variables, and returns the fill of the primary button.
pub(super) fn describe<'a>(
    rules: Rules<'a>,
    scheme: &Scheme<'_>,
    band: Option<(Rgba, Rgba)>,
    variables: &mut Variables<'a>,
) -> Rgba {
    let tokens = rules.tokens;
    let primary = Control::Button.component(tokens);
    if let Some(primary) = primary {
        variables.set_type("button", &primary.value, ElementKind::Button);
        let size = primary.value.pixels(Property::FontSize);
        let size = size.filter(|size| BUTTON_SIZES.contains(size));
        variables.set_some("button-size", size);
    }
    let has_no_capitals = rules.ban(Effect::Uppercase, ElementKind::Label);
    variables.set_some("eyebrow-case", has_no_capitals.then_some("none"));

    let mut painter = Painter {
        rules,
        scheme,
        variables,
    };
    let button_fill = painter.button(primary, band);
    painter.secondary_button(component(tokens, SECONDARY), button_fill);
    painter.container(
        ElementKind::Card,
        Control::Card,
        scheme.on_page(scheme.surface),
    );
    painter.container(ElementKind::Input, Control::Input, scheme.page());
    painter.bar(roles::bar(tokens), button_fill);
    button_fill
}

/// Sets the fill, the text color and the outline of each control.
struct Painter<'a, 'p> {
    rules: Rules<'a>,
    scheme: &'p Scheme<'p>,
    variables: &'p mut Variables<'a>,
}

impl Painter<'_, '_> {
    /// Returns its fill.
    fn button(&mut self, part: Part<'_>, band: Option<(Rgba, Rgba)>) -> Rgba {
        let accent = self.scheme.on_page(self.scheme.accent);
        let usual_fill = match self.rules.ban_color(accent, ElementKind::Button) {
            true => self.scheme.on_page(self.scheme.text),
            false => accent,
        };
        let fill = self.own_fill(part).unwrap_or(usual_fill);
        let usual = Some(self.scheme.on_accent.color)
            .filter(|text| fill == accent || text.contrast_on(fill) >= READABLE);
        let text = self
            .scheme
            .ink_on(fill, self.own_text(part, fill).or(usual));

        if let Some((band, ink)) = band {
            // A button that would vanish on the band is reversed, as such designs do.
            let (fill, label) = if fill.distance(band) > STANDS_APART {
                (fill, text)
            } else {
                (ink, band)
            };
            self.variables.set_fill("band", band, None);
            self.variables.set_text("on-band", ink);
            self.variables
                .set_fill("band-button", fill, Some(ElementKind::Button));
            self.variables.set_text("on-band-button", label);
        }
        self.paint(("button", ElementKind::Button), part, fill, text, text);
        fill
    }

    fn secondary_button(&mut self, part: Part<'_>, primary_fill: Rgba) {
        let own = self.own_fill(part).filter(|&color| color != primary_fill);
        let fill = own.unwrap_or(self.bare_fill(ElementKind::Button, self.scheme.page()));
        let text = self.text_on(part, fill);
        self.paint(("second", ElementKind::Button), part, fill, text, text);
    }

    fn container(&mut self, kind: ElementKind, control: Control, usual_fill: Rgba) {
        let (tokens, page) = (self.rules.tokens, self.scheme.page());
        let part = control
            .component(tokens)
            .filter(|own| !self.stands_out(own, kind));
        let own = control.fill(tokens, page).map(|own| own.over(page));
        let fill = own.unwrap_or(self.bare_fill(kind, usual_fill));
        let (name, text) = (kind.key(), self.text_on(part, fill));
        let muted = self.scheme.muted_on(fill, text);
        self.variables.set_text(format_args!("{name}-muted"), muted);
        let outline = self.scheme.on_page(self.scheme.border);
        self.paint((name, kind), part, fill, text, outline);
    }

    /// A `card-coupon` with a hue in its text or its border is not what every card looks like.
    fn stands_out(&self, part: &Token<Style>, kind: ElementKind) -> bool {
        let line = part.value.line_color(Property::Border).map(|line| line.0);
        let text = part.value.color(Property::TextColor);
        let has_a_hue = |color: Rgba| color.lch().chroma >= COLORFUL;
        let differs = |own: Option<Rgba>, usual: Paint<'_>| {
            own.is_some_and(has_a_hue) && !has_a_hue(usual.color)
        };
        kind == ElementKind::Card
            && part.name() != kind.key()
            && (differs(line, self.scheme.border) || differs(text, self.scheme.text))
    }

    /// Where borders are banned, only a fill can show a control.
    fn bare_fill(&self, kind: ElementKind, usual: Rgba) -> Rgba {
        match self.rules.ban(Effect::Borders, kind) {
            true => self.scheme.on_page(self.scheme.surface),
            false => usual,
        }
    }

    fn bar(&mut self, part: Part<'_>, button_fill: Rgba) {
        let fill = self.own_fill(part).unwrap_or(self.scheme.page());
        let text = self.text_on(part, fill);
        let mark = [button_fill, self.scheme.on_page(self.scheme.accent)]
            .into_iter()
            .find(|color| color.distance(fill) > VISIBLE_MARK)
            .unwrap_or(text);
        self.variables.set_fill("mark", mark, None);
        self.paint(
            ("nav", ElementKind::Nav),
            part,
            fill,
            text,
            self.scheme.on_page(self.scheme.border),
        );
    }

    fn own_fill(&self, part: Part<'_>) -> Option<Rgba> {
        let fill = part?.value.color(Property::BackgroundColor)?;
        Some(fill.over(self.scheme.page()))
    }

    /// A component's text color holds only on its own fill.
    fn own_text(&self, part: Part<'_>, fill: Rgba) -> Option<Rgba> {
        let text = part?.value.color(Property::TextColor)?;
        (self.own_fill(part) == Some(fill)).then_some(text)
    }

    fn text_on(&self, part: Part<'_>, fill: Rgba) -> Rgba {
        let own = self.own_text(part, fill);
        self.scheme
            .ink_on(fill, own.or(Some(self.scheme.text_on(fill))))
    }

    /// `outline` is for a control that has no border, and would blend into the page without one.
    fn paint(
        &mut self,
        (name, kind): (&str, ElementKind),
        part: Part<'_>,
        fill: Rgba,
        text: Rgba,
        outline: Rgba,
    ) {
        let page = self.scheme.page();
        let border = part
            .and_then(|part| Some(part.value.line_color(Property::Border)?.0))
            .filter(|line| line.over(page).distance(page) > INVISIBLE_LINE);
        let line = border.or((fill.distance(page) < BLENDS_IN).then_some(outline));

        self.variables.set_fill(name, fill, Some(kind));
        self.variables.set_text(format_args!("on-{name}"), text);
        let line = line.map(|own| self.rules.impure(own, &[Some(kind)]));
        self.variables.set_some(format_args!("{name}-line"), line);
    }
}
