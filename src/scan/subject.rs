//! What the code calls the thing that a style is for: its tag, its role, its classes, and the
//! component or the variable that it is in.

use super::Language;
use super::files::File;
use super::selector::{self, Compound};
use super::tree::Element;

#[derive(Default)]
pub(crate) struct Subject<'a> {
    pub element: Option<&'a Element>,
    /// Of the element or the selector. Empty if it has none.
    pub tag: &'a str,
    /// Its `role`, an input's `type`, or the tag that a component is told to render.
    pub role: Option<&'a str>,
    /// Its classes, its component, or the variable that holds its styles.
    pub names: Vec<&'a str>,
    /// Its `variant` attribute, or the key that its classes are under.
    pub variant: Option<&'a str>,
    /// The tags, roles and names of what it is inside, the nearest first.
    pub around: Vec<&'a str>,
    /// The selector is for a state or a pseudo-element.
    pub has_a_state: bool,
}

impl File {
    /// What the style at `offset` is for. A list of selectors has several subjects.
    pub fn subjects<'a>(&'a self, offset: usize, selector: &'a str) -> Vec<Subject<'a>> {
        if [":host", ".root"].contains(&selector) {
            let names = vec![self.stem()];
            return vec![Subject {
                names,
                ..Subject::default()
            }];
        }
        let selectors = selector::parse(selector);
        // `&:hover` in a styled component has no element of its own.
        let named = selectors
            .iter()
            .filter_map(|compounds| of_selector(compounds));
        let mut subjects: Vec<_> = named.collect();
        subjects
            .iter_mut()
            .for_each(|own| own.around.push(self.stem()));
        if subjects.is_empty() {
            subjects.push(Subject {
                has_a_state: !selector.is_empty(),
                ..self.subject_at(offset)
            });
        }
        subjects
    }

    fn subject_at(&self, offset: usize) -> Subject<'_> {
        let scan = &self.scan;
        if let Some(element) = scan.tree.at(offset) {
            return self.of_element(element);
        }

        let bindings = self.bindings_at(offset);
        let used = bindings.iter().enumerate().find_map(|(index, name)| {
            Some((index, scan.tree.at(*scan.class_sources.get(*name)?)?))
        });
        // Without a use in this file, the variable of a `cva` is the outermost name.
        let is_in_variants = bindings.contains(&"variants") && bindings.last() != Some(&"variants");
        let outermost = is_in_variants.then(|| bindings.len() - 1);
        let index = used
            .map(|(index, _)| index)
            .or(outermost)
            .unwrap_or_default();

        let mut subject = used
            .map(|(_, element)| self.of_element(element))
            .unwrap_or_default();
        subject.names.extend(bindings.get(index));
        if let Some(styled) = scan
            .bindings
            .at(offset)
            .and_then(|own| own.attribute("styled"))
        {
            subject
                .names
                .extend(styled.starts_with(char::is_uppercase).then_some(styled));
            subject.tag = styled;
        }
        subject.variant = bindings.first().copied().filter(|_| index > 0);
        subject.around.extend(bindings.iter().skip(index + 1));
        subject.around.push(self.stem());
        subject
    }

    fn of_element<'a>(&'a self, element: &'a Element) -> Subject<'a> {
        let tree = &self.scan.tree;
        let mut outer = tree.ancestors(element).skip(1).peekable();
        let is_a_root = outer.peek().is_none_or(|own| own.tag == "template");
        let mut around: Vec<_> = outer
            .flat_map(|own| [&*own.tag].into_iter().chain(role(own)).chain(classes(own)))
            .collect();

        let mut owners = self.bindings_at(element.range.start);
        owners.push(self.stem());
        let is_a_component = !matches!(self.language, Language::Script(_)) || owners.len() > 1;
        let own = (is_a_root && is_a_component).then(|| owners.remove(0));
        around.append(&mut owners);

        Subject {
            element: Some(element),
            tag: &element.tag,
            role: role(element),
            names: classes(element).chain(own).collect(),
            variant: element.attribute("variant"),
            around,
            has_a_state: false,
        }
    }

    /// The innermost first.
    fn bindings_at(&self, offset: usize) -> Vec<&str> {
        let bindings = &self.scan.bindings;
        let all = bindings
            .at(offset)
            .into_iter()
            .flat_map(|own| bindings.ancestors(own));
        all.map(|own| &*own.tag).collect()
    }

    /// `Button`, from `Button.module.css`.
    pub fn stem(&self) -> &str {
        let name = self
            .path
            .file_name()
            .filter(|_| self.language != Language::Rendered);
        let name = name.and_then(|name| name.to_str());
        name.and_then(|name| name.split('.').next())
            .unwrap_or_default()
    }
}

fn role(element: &Element) -> Option<&str> {
    ["role", "type", "as", "component"]
        .iter()
        .find_map(|name| element.attribute(name))
}

/// Those that are written out, and have no variant or arbitrary value as a utility has.
fn classes(element: &Element) -> impl Iterator<Item = &str> {
    let all = element.classes().chain(element.attribute("data-slot"));
    all.filter(|class| !class.contains([':', '[', '(', '/']))
        .filter(|class| {
            super::tailwind::utility::Utility::parse(class)
                .senses
                .is_empty()
        })
}

fn of_selector<'a>(compounds: &[Compound<'a>]) -> Option<Subject<'a>> {
    let (&own, outer) = compounds.split_last()?;
    let role = |compound: Compound<'a>| compound.attribute("role").or(compound.attribute("type"));
    let subject = Subject {
        tag: own.tag(),
        role: role(own),
        names: own.names().collect(),
        variant: own.attribute("data-variant"),
        around: outer
            .iter()
            .rev()
            .flat_map(|&own| [own.tag()].into_iter().chain(role(own)).chain(own.names()))
            .collect(),
        has_a_state: compounds.iter().any(|own| own.has_a_state()),
        element: None,
    };
    (!subject.tag.is_empty() || subject.role.is_some() || !subject.names.is_empty())
        .then_some(subject)
}
