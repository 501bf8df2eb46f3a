//! What a document says of tokens, beyond their values.

use compact_str::CompactString;

use super::{Definition, Rgba};
use crate::syntax::vocabulary::Cues;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Light,
    Dark,
}

impl Mode {
    /// The mode of a page of this color.
    pub fn of(page: Rgba) -> Self {
        if page.is_dark() {
            Self::Dark
        } else {
            Self::Light
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        [Self::Light, Self::Dark]
            .into_iter()
            .find(|mode| mode.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::Light => Self::Dark,
            Self::Dark => Self::Light,
        }
    }
}

/// What a document says of a token besides its value and its description.
#[derive(Clone, Debug, Default)]
pub(crate) struct Usage {
    /// What the document calls it besides its name.
    pub labels: Vec<CompactString>,
    /// What the prose says that a color of the front matter is for.
    pub in_prose: Option<String>,
    /// The cues of the title that it is listed under.
    pub section: Cues,
    /// It is given for this theme alone, and so has no role in the other.
    pub only_for: Option<Mode>,
    /// Why the prose was taken to define it.
    pub reason: Option<&'static str>,
    /// It is a font whose role nothing gives, and that has one for lack of another.
    pub is_role_assumed: bool,
    /// The component under whose `variants` it stands.
    pub variant_of: Option<CompactString>,
}

/// Text on a background, outside any component.
#[derive(Clone, Debug)]
pub(crate) struct StatedPair {
    /// The text's color, where the pair is stated.
    pub definition: Definition,
    pub fill_name: String,
    pub text: Rgba,
    pub fill: Rgba,
}

impl Usage {
    /// Whether the document gives the token for a theme of this mode.
    pub fn is_for(&self, mode: Option<Mode>) -> bool {
        self.only_for.is_none_or(|own| Some(own) == mode)
    }
}
