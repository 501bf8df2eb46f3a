//! Colors: how they are written, and what a screen paints for them.

mod computed;
pub(crate) mod contrast;
mod parse;
mod repair;
mod scheme;
pub(crate) mod vision;

use std::fmt;

use color::{AlphaColor, DynamicColor, Oklch, Srgb};
use compact_str::CompactString;
use palette::IntoColor;
use palette::color_difference::Ciede2000;

/// About half a step of an 8-bit channel, which rounding hides.
pub(crate) const GAMUT_SLACK: f32 = 0.002;

pub(crate) use parse::{find_literals, in_own_space, is_function, triplet_function};
pub(crate) use repair::repair;
pub(crate) use scheme::{has_both_schemes, in_scheme};

/// The hues that Tailwind has shades of.
pub(crate) const STOCK_PALETTES: [&str; 22] = [
    "slate", "gray", "zinc", "neutral", "stone", "red", "orange", "amber", "yellow", "lime",
    "green", "emerald", "teal", "cyan", "sky", "blue", "indigo", "violet", "purple", "fuchsia",
    "pink", "rose",
];

/// Each hue's name, and the OKLCH angle where it ends.
const HUES: [(&str, f32); 8] = [
    ("pink", 10.0),
    ("red", 34.0),
    ("orange", 72.0),
    ("yellow", 115.0),
    ("green", 172.0),
    ("teal", 222.0),
    ("blue", 272.0),
    ("purple", 322.0),
];

#[derive(Clone, Debug)]
pub(crate) struct Color {
    /// As written, except that hex is in lower case.
    pub css: CompactString,
    pub rgba: Rgba,
}

impl Color {
    pub fn parse(text: &str) -> Option<Self> {
        let rgba = Rgba::parse(text)?;
        let mut css = CompactString::from(text);
        if text.starts_with('#') {
            css.make_ascii_lowercase();
        }
        Some(Self { css, rgba })
    }
}

impl From<Rgba> for Color {
    fn from(rgba: Rgba) -> Self {
        Self {
            css: rgba.to_string().into(),
            rgba,
        }
    }
}

/// A color as an sRGB screen paints it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Rgba {
    pub rgb: [u8; 3],
    pub alpha: u8,
}

/// Lightness from 0 to 1, chroma from 0 to about 0.37, and hue in degrees.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lch {
    pub lightness: f32,
    pub chroma: f32,
    pub hue: f32,
}

impl Rgba {
    pub const WHITE: Self = Self {
        rgb: [255; 3],
        alpha: 255,
    };
    pub const BLACK: Self = Self {
        rgb: [0; 3],
        alpha: 255,
    };

    pub fn parse(text: &str) -> Option<Self> {
        // Most colors are six digits of hex, which need no arithmetic.
        let digits = text
            .strip_prefix('#')
            .filter(|digits| digits.len() == 6 && !digits.starts_with('+'));
        match digits
            .and_then(|digits| u32::from_str_radix(digits, 16).ok())
            .map(u32::to_be_bytes)
        {
            Some([_, red, green, blue]) => Some(Self {
                rgb: [red, green, blue],
                alpha: u8::MAX,
            }),
            None => in_own_space(text).map(Self::paint),
        }
    }

    /// Browsers clip each channel of a color that is outside sRGB, so this does too.
    fn paint(color: DynamicColor) -> Self {
        let painted = color.to_alpha_color::<Srgb>().to_rgba8();
        Self {
            rgb: [painted.r, painted.g, painted.b],
            alpha: painted.a,
        }
    }

    pub fn is_opaque(self) -> bool {
        self.alpha == u8::MAX
    }

    /// At any opacity.
    pub fn is_white_or_black(self) -> bool {
        [Self::WHITE, Self::BLACK].contains(&self.opaque())
    }

    pub fn opaque(self) -> Self {
        Self {
            alpha: u8::MAX,
            ..self
        }
    }

    /// This color laid over an opaque one.
    pub fn over(self, backdrop: Self) -> Self {
        backdrop.mix(self, f64::from(self.alpha) / 255.0)
    }

    /// The opaque color `share` of the way from this one to `other`.
    pub fn mix(self, other: Self, share: f64) -> Self {
        let channel =
            |i: usize| f64::from(self.rgb[i]) * (1.0 - share) + f64::from(other.rgb[i]) * share;
        Self {
            rgb: std::array::from_fn(|i| channel(i).round() as u8),
            alpha: u8::MAX,
        }
    }

    pub fn lch(self) -> Lch {
        let [red, green, blue] = self.rgb;
        let [lightness, chroma, hue, _] = AlphaColor::from_rgb8(red, green, blue)
            .convert::<Oklch>()
            .components;
        Lch {
            lightness,
            chroma,
            hue,
        }
    }

    pub fn hue_name(self) -> &'static str {
        let hue = self.lch().hue;
        HUES.iter()
            .find(|&&(_, end)| hue < end)
            .map_or("pink", |&(name, _)| name)
    }

    /// The CIEDE2000 difference, ignoring alpha. Around 1 is just noticeable.
    pub fn distance(self, other: Self) -> f32 {
        let lab = |color: Self| -> palette::Lab {
            palette::Srgb::from(color.rgb)
                .into_linear::<f32>()
                .into_color()
        };
        lab(self).difference(lab(other))
    }
}

impl Lch {
    /// The opaque color of this lightness and hue, with as much of the chroma as sRGB has.
    pub fn to_rgba(self) -> Rgba {
        let with = |chroma| AlphaColor::<Oklch>::new([self.lightness, chroma, self.hue, 1.0]);
        let fits = |chroma| {
            with(chroma)
                .convert::<Srgb>()
                .components
                .iter()
                .all(|channel| (-GAMUT_SLACK..=1.0 + GAMUT_SLACK).contains(channel))
        };
        let chroma = if fits(self.chroma) {
            self.chroma
        } else {
            bisect(0.0, self.chroma, fits)
        };
        Rgba::paint(DynamicColor::from_alpha_color(with(chroma)))
    }
}

/// The value nearest to `bad` that still `holds`, given that `good` does.
fn bisect(mut good: f32, mut bad: f32, holds: impl Fn(f32) -> bool) -> f32 {
    for _ in 0..10 {
        let middle = f32::midpoint(good, bad);
        if holds(middle) {
            good = middle
        } else {
            bad = middle
        }
    }
    good
}

impl serde::Serialize for Rgba {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> serde::Deserialize<'de> for Rgba {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::parse(<&str>::deserialize(deserializer)?)
            .ok_or_else(|| serde::de::Error::custom("not a color"))
    }
}

/// `#rrggbb`, with alpha only when there is some.
impl fmt::Display for Rgba {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.rgb;
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")?;
        if self.is_opaque() {
            Ok(())
        } else {
            write!(formatter, "{:02x}", self.alpha)
        }
    }
}

/// Whether `name` is one of Tailwind's own shades, such as `slate-900`.
pub(crate) fn is_stock_shade(name: &str) -> bool {
    let mut parts = name.rsplit(['-', ' ']);
    let is_shade = parts.next().is_some_and(|shade| {
        shade.len() > 1 && shade.ends_with('0') && shade.parse::<u16>().is_ok()
    });
    is_shade
        && parts.next().is_some_and(|hue| {
            STOCK_PALETTES
                .iter()
                .any(|stock| stock.eq_ignore_ascii_case(hue))
        })
}
