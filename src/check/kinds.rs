//! Which kind of element a tag, a role or a name stands for. `docs/check.md` has the same words.

use compact_str::CompactString;

use crate::base::text::words;
use crate::scan::subject::Subject;
use crate::tokens::ElementKind;

/// These say where a name is from or what holds it, and nothing about the thing: `buttonVariants`.
const FILLERS: [&str; 14] = [
    "variants", "styles", "style", "classes", "class", "base", "root", "styled", "ui", "x", "v",
    "el", "default", "motion",
];
/// After a kind, these name one of its variants. Any other word names a part: `card-title`.
const VARIANTS: [&str; 15] = [
    "primary",
    "secondary",
    "tertiary",
    "ghost",
    "outline",
    "outlined",
    "danger",
    "success",
    "warning",
    "info",
    "accent",
    "neutral",
    "filled",
    "solid",
    "elevated",
];
const SIZES: [&str; 8] = ["xs", "sm", "md", "lg", "xl", "small", "medium", "large"];
/// What an overlay's library calls its box: `DialogContent`.
const BOXES: [&str; 3] = ["content", "panel", "box"];
/// An `<input>` of one of these types is no text field.
const OTHER_INPUTS: [&str; 7] = [
    "checkbox", "radio", "range", "file", "color", "hidden", "image",
];

fn of_word(word: &str) -> Option<ElementKind> {
    Some(match word {
        "button" | "btn" | "cta" => ElementKind::Button,
        "input" | "textarea" | "textbox" => ElementKind::Input,
        "card" => ElementKind::Card,
        "badge" | "chip" | "tag" => ElementKind::Badge,
        "dialog" | "alertdialog" | "modal" | "drawer" | "sheet" => ElementKind::Dialog,
        "menu" | "dropdown" | "popover" | "popup" | "listbox" => ElementKind::Menu,
        "tooltip" => ElementKind::Tooltip,
        "toast" | "snackbar" => ElementKind::Toast,
        "nav" | "navbar" | "navigation" => ElementKind::Nav,
        "table" => ElementKind::Table,
        "heading" | "headline" | "title" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
            ElementKind::Heading
        }
        "paragraph" => ElementKind::Body,
        "label" | "eyebrow" => ElementKind::Label,
        "link" => ElementKind::Link,
        "avatar" => ElementKind::Avatar,
        "img" | "image" | "picture" => ElementKind::Image,
        _ => return None,
    })
}

fn of_tag(tag: &str, role: Option<&str>) -> Option<ElementKind> {
    match (tag.trim_start_matches("motion."), role) {
        (_, Some("submit" | "reset")) => Some(ElementKind::Button),
        (_, Some(role)) if OTHER_INPUTS.contains(&role) => None,
        (_, Some("tab" | "switch" | "menuitem" | "option")) => None,
        (_, Some(role)) if let Some(kind) = of_word(role) => Some(kind),
        ("a", _) => Some(ElementKind::Link),
        ("p", _) => Some(ElementKind::Body),
        ("select", _) => Some(ElementKind::Input),
        (tag, _) => of_word(tag),
    }
}

/// What a name says of a thing: `btn-primary` is a button, and primary.
#[derive(Clone, PartialEq)]
pub(crate) struct Identity {
    pub kind: ElementKind,
    /// Its other words, in order of spelling.
    pub qualifiers: Vec<CompactString>,
    /// It has no name, and is known only by its tag or its role.
    pub is_bare: bool,
}

impl Identity {
    /// For a name that ends in a kind, or that starts with one and goes on with its variant.
    pub fn of_name(name: &str) -> Option<Self> {
        // BEM's `card__title--large` is a title.
        let name = name.rsplit("__").next()?;
        let (name, modifier) = name.split_once("--").unwrap_or((name, ""));
        let mut words = qualifiers(name);
        let is_a_variant = |word: &CompactString| {
            [&VARIANTS[..], &SIZES]
                .iter()
                .any(|own| own.contains(&&**word))
        };
        let last = words.iter().rposition(|word| !is_a_variant(word))?;
        let (kind, at) = match (of_word(&words[last]), last.checked_sub(1)) {
            (Some(kind), _) => (kind, last),
            (None, Some(before)) if BOXES.contains(&&*words[last]) => {
                let overlays = [ElementKind::Dialog, ElementKind::Menu, ElementKind::Tooltip];
                (
                    of_word(&words[before]).filter(|kind| overlays.contains(kind))?,
                    before,
                )
            }
            _ => return None,
        };
        words.remove(at);
        words.extend(qualifiers(modifier));
        Some(Self::new(kind, words))
    }

    /// For the name of a design's component, where the kind may stand anywhere: `card-feature`.
    pub fn of_component(name: &str) -> Option<Self> {
        let mut words = qualifiers(name);
        let kind_of = |word: &CompactString| match &**word {
            "field" => Some(ElementKind::Input),
            word => of_word(word.trim_end_matches('s')),
        };
        let is_a_control = |word: &CompactString| {
            matches!(
                kind_of(word),
                Some(
                    ElementKind::Button
                        | ElementKind::Input
                        | ElementKind::Card
                        | ElementKind::Badge
                )
            )
        };
        let kind = kind_of(words.iter().rfind(|word| is_a_control(word))?)?;
        words.retain(|word| kind_of(word) != Some(kind));
        Some(Self::new(kind, words))
    }

    /// A name comes before a tag, so that `<a class="btn">` is a button.
    pub fn of(subject: &Subject<'_>) -> Option<Self> {
        let is_a_component = subject.element.is_some_and(|own| !own.is_native());
        let names = is_a_component
            .then_some(subject.tag)
            .into_iter()
            .chain(subject.names.iter().copied());
        let named: Vec<_> = names.filter_map(Self::of_name).collect();
        let mut identity = match named.first() {
            Some(first) => {
                let same = named.iter().filter(|own| own.kind == first.kind);
                Self::new(
                    first.kind,
                    same.flat_map(|own| own.qualifiers.clone()).collect(),
                )
            }
            None => Self {
                is_bare: true,
                ..Self::new(of_tag(subject.tag, subject.role)?, Vec::new())
            },
        };
        if subject
            .role
            .is_some_and(|role| OTHER_INPUTS.contains(&role))
        {
            return None;
        }
        identity
            .qualifiers
            .extend(qualifiers(subject.variant.unwrap_or_default()));
        identity.qualifiers.sort();
        Some(identity)
    }

    pub fn default_of(kind: ElementKind) -> Self {
        Self::new(kind, Vec::new())
    }

    fn new(kind: ElementKind, mut qualifiers: Vec<CompactString>) -> Self {
        qualifiers.sort();
        qualifiers.dedup();
        Self {
            kind,
            qualifiers,
            is_bare: false,
        }
    }

    /// Whether it is the kind's usual component, in some variant or size. A `close-button` is not.
    pub fn is_usual(&self) -> bool {
        let mut all = self.qualifiers.iter();
        all.all(|word| VARIANTS.contains(&&**word) || SIZES.contains(&&**word))
    }

    pub fn has_a_size(&self) -> bool {
        self.qualifiers.iter().any(|word| SIZES.contains(&&**word))
    }
}

fn qualifiers(name: &str) -> Vec<CompactString> {
    let own = words(name)
        .into_iter()
        .filter(|word| !FILLERS.contains(&&**word));
    own.map(|word| {
        if word == "destructive" {
            "danger".into()
        } else {
            word
        }
    })
    .collect()
}

/// Whether something around the subject is of a kind.
pub(super) fn is_inside(subject: &Subject<'_>, kind: ElementKind) -> bool {
    let of = |name: &&str| {
        Identity::of_name(name)
            .map(|own| own.kind)
            .or(of_tag(name, None))
    };
    subject.around.iter().any(|name| of(name) == Some(kind))
}

/// Whether any name of the subject, or of what is around it, has a word for a kind.
pub(super) fn may_belong_to(subject: &Subject<'_>, kind: ElementKind) -> bool {
    let own = [subject.tag]
        .into_iter()
        .chain(subject.role)
        .chain(subject.names.iter().copied());
    let mut names = own.chain(subject.around.iter().copied());
    names.any(|name| {
        of_tag(name, None) == Some(kind)
            || words(name).iter().any(|word| of_word(word) == Some(kind))
    })
}
