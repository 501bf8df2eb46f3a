//! Text and background colors that code sets together.

mod classes;
mod looks;
mod rules;

use super::Context;
use super::styles::Style;
use crate::base::span::Span;
use crate::tokens::Rgba;
use looks::Looks;

/// Text of a fifth of full opacity or less is an ornament, which WCAG exempts.
const WATERMARK_ALPHA: u8 = u8::MAX / 5;

pub(super) struct Pair {
    pub text: Paint,
    pub background: Paint,
    pub is_large: bool,
    /// Such as `md:hover:`, when classes make it only then.
    pub variants: String,
    /// The theme of the code, where that is not its default.
    pub theme: Option<&'static str>,
    /// Nothing can lie between the two. Under `.panel .note`, something may.
    pub is_sure: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Paint {
    pub color: Rgba,
    pub span: Span,
}

impl Paint {
    /// `None` for a style that is no known color.
    fn of(style: &Style<'_>, context: &Context<'_>) -> Option<Self> {
        let (mut color, mut span) = (Rgba::parse(style.value.as_deref()?)?, style.span);
        if let Some(modifier) = style.class.and_then(|class| class.modifier) {
            let percent = modifier.parse::<f64>().ok()?;
            color.alpha = (f64::from(color.alpha) * percent / 100.0).round() as u8;
            span = span.to(Span::of(modifier, &context.file.text));
        }
        Some(Self { color, span })
    }

    /// A fill as it lies on another, which shows through it.
    fn over(self, backdrop: Option<Self>) -> Self {
        match backdrop {
            Some(backdrop) if self.color.alpha == 0 => backdrop,
            Some(backdrop) => Self {
                color: self.color.over(backdrop.color),
                ..self
            },
            None => self,
        }
    }
}

/// Only pairs whose background is opaque, as what is behind any other is not known.
pub(super) fn of(context: &Context<'_>) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for &theme in context.modes() {
        let looks = Looks::new(context, theme);
        pairs.extend(classes::pairs(&looks, context, theme));
        pairs.extend(rules::pairs(&looks, context, theme));
    }
    pairs.retain(|pair| {
        pair.background.color.is_opaque() && pair.text.color.alpha > WATERMARK_ALPHA
    });
    pairs
}
