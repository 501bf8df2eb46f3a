//! The elements of a file, each with its tag, its attributes and its parent.

use compact_str::CompactString;

/// An end tag closes at most this many open elements, so that stray ones stay cheap.
const MAX_UNCLOSED: usize = 64;

pub(crate) struct Element {
    pub tag: CompactString,
    /// Each name, with its value if that is a literal. A spread has the name `...`.
    attributes: Vec<(CompactString, Option<CompactString>)>,
    pub parent: Option<usize>,
    pub range: std::ops::Range<usize>,
    pub has_children: bool,
    /// It or an element inside it has text, or an expression that may give some.
    pub has_text: bool,
    /// It has words to read outside any element inside it.
    pub has_own_text: bool,
    /// Its `style` computes a color, or comes from elsewhere.
    pub has_unknown_styles: bool,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let (_, value) = self.attributes.iter().find(|(own, _)| own == name)?;
        value.as_deref()
    }

    /// Its tag is one of HTML's or SVG's, so no other file adds to it. `motion.div` is a `div`.
    pub fn is_native(&self) -> bool {
        let tag = self.tag.strip_prefix("motion.").unwrap_or(&self.tag);
        tag.starts_with(|c: char| c.is_ascii_lowercase())
            && tag.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && !["slot", "component"].contains(&tag)
    }

    /// Those that are written out.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        let written = self.attribute("class").or(self.attribute("className"));
        written.unwrap_or_default().split_whitespace()
    }

    /// Whether it is an icon of a font, whose size is no size of text.
    pub fn is_a_ligature(&self) -> bool {
        self.classes()
            .any(|own| own.starts_with("material-icons") || own.starts_with("material-symbols"))
    }

    pub fn attribute_names(&self) -> impl Iterator<Item = &str> {
        self.attributes.iter().map(|(name, _)| &**name)
    }
}

/// In the order of their start tags.
#[derive(Default)]
pub(crate) struct Tree {
    elements: Vec<Element>,
    /// The innermost last.
    open: Vec<usize>,
}

impl Tree {
    pub fn all(&self) -> &[Element] {
        &self.elements
    }

    /// The innermost element that has `offset`.
    pub fn at(&self, offset: usize) -> Option<&Element> {
        Some(&self.elements[self.index_at(offset)?])
    }

    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let next = self
            .elements
            .partition_point(|own| own.range.start <= offset);
        let mut candidates = self.path(next.checked_sub(1)?);
        candidates.find(|&index| self.elements[index].range.contains(&offset))
    }

    /// `index` and those of the elements around it, the nearest first.
    pub fn path(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(index), |&own| self.elements[own].parent)
            .take(crate::base::limits::NESTING)
    }

    /// `element` and those around it, the nearest first.
    pub fn ancestors<'a>(&'a self, element: &'a Element) -> impl Iterator<Item = &'a Element> {
        let parent = |own: &&Element| own.parent.map(|index| &self.elements[index]);
        std::iter::successors(Some(element), parent).take(crate::base::limits::NESTING)
    }

    pub(super) fn open(&mut self, tag: &str, start: usize) {
        let parent = self.open.last().copied();
        if let Some(parent) = parent {
            self.elements[parent].has_children = true;
        }
        self.open.push(self.elements.len());
        self.elements.push(Element {
            tag: tag.into(),
            attributes: Vec::new(),
            parent,
            range: start..usize::MAX,
            has_children: false,
            has_text: tag == "slot",
            has_own_text: false,
            has_unknown_styles: false,
        });
    }

    /// These three are about the innermost open element.
    pub(super) fn add_attribute(&mut self, name: &str, value: Option<&str>) {
        /// No rule reads a longer value, such as a path's data.
        const MAX_VALUE_BYTES: usize = 256;
        if let Some(&index) = self.open.last() {
            let value = value.filter(|value| value.len() <= MAX_VALUE_BYTES);
            self.elements[index]
                .attributes
                .push((name.into(), value.map(Into::into)));
        }
    }

    /// A separator or a sign has no words.
    pub(super) fn add_text(&mut self, has_words: bool) {
        if let Some(&index) = self.open.last() {
            self.elements[index].has_text = true;
            self.elements[index].has_own_text |= has_words;
        }
    }

    pub(super) fn add_unknown_styles(&mut self) {
        if let Some(&index) = self.open.last() {
            self.elements[index].has_unknown_styles = true;
        }
    }

    pub(super) fn innermost(&self) -> Option<usize> {
        self.open.last().copied()
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    /// Closes elements until `depth` are open.
    pub(super) fn close_to(&mut self, depth: usize, end: usize) {
        while self.open.len() > depth
            && let Some(index) = self.open.pop()
        {
            let element = &mut self.elements[index];
            element.range.end = end;
            let shows_text = element.has_text && !hides_its_text(element);
            element.has_own_text &= shows_text;
            if let Some(parent) = element.parent {
                self.elements[parent].has_text |= shows_text;
            }
        }
    }

    /// Closes the nearest open `tag` above `floor`, and those inside it.
    pub(super) fn close(&mut self, tag: &str, floor: usize, end: usize) {
        let mut depths = (floor..self.open.len()).rev().take(MAX_UNCLOSED);
        let is_it = |&depth: &usize| {
            self.elements[self.open[depth]]
                .tag
                .eq_ignore_ascii_case(tag)
        };
        if let Some(depth) = depths.find(is_it) {
            self.close_to(depth, end);
        }
    }
}

/// An SVG's title and an icon font's ligature are not painted as text, nor is what only a screen
/// reader gets.
fn hides_its_text(element: &Element) -> bool {
    element.tag == "svg" || element.is_a_ligature() || element.classes().any(|own| own == "sr-only")
}
