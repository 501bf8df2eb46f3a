//! Keeps the comments of unpublished parents, and the paths of this machine, out of a site.

use std::path::Path;

use super::catalog::Catalog;
use crate::tokens::{Definition, Design, Parent, Token, Tokens};

pub(super) struct Redaction<'a> {
    design: &'a Design,
    catalog: &'a Catalog,
    /// The text of the design and of its published parents. `None` when all of them are published.
    public_text: Option<String>,
}

impl<'a> Redaction<'a> {
    pub fn new(design: &'a Design, catalog: &'a Catalog) -> Self {
        let is_public = |parent: &&Parent| catalog.has_entry(Path::new(&parent.name));
        let public: Vec<_> = design.parents.iter().filter(is_public).collect();
        let public_text = (public.len() < design.parents.len()).then(|| {
            let texts = public.iter().filter_map(|parent| parent.text.as_ref());
            texts
                .chain([&design.text])
                .map(|text| unspaced(text))
                .collect()
        });
        Self {
            design,
            catalog,
            public_text,
        }
    }

    /// Whether a note comes from a published file. An overridden token keeps its parent's note, so
    /// the span cannot tell, and the text is searched instead.
    pub fn allows_note(&self, note: &str) -> bool {
        let text = self.public_text.as_ref();
        text.is_none_or(|text| text.contains(&unspaced(note)))
    }

    /// The design under the name that the site gives its file, without the prose of an
    /// unpublished parent.
    pub fn public_design(&self) -> Design {
        let mut design = self.design.clone();
        design.file_name = "DESIGN.md".to_owned();
        for (index, parent) in design.parents.iter_mut().enumerate() {
            if !self.catalog.has_entry(Path::new(&parent.name)) {
                parent.body.end = parent.body.start;
                let bans = design.forbid.iter_mut();
                bans.filter(|ban| ban.span.file.0 == index + 1)
                    .for_each(|ban| ban.why = None);
            }
        }
        design
    }

    pub fn remove_private_notes(&self, design: &mut Design) {
        let themes = design.themes.iter_mut();
        for definition in themes.flat_map(|theme| definitions(&mut theme.tokens)) {
            definition.note.take_if(|note| !self.allows_note(note));
        }
    }

    /// A finding's message, which gives the path of a parent that could not be read.
    pub fn message(&self, message: &str) -> String {
        let parents = self.design.parents.last();
        match parents.filter(|parent| parent.text.is_none()) {
            Some(Parent { name, .. }) => {
                let file_name = name.rsplit('/').next().unwrap_or_default();
                message.replace(&format!(" {name}"), &format!(" {file_name}"))
            }
            None => message.to_owned(),
        }
    }
}

/// YAML may fold a description over several lines.
fn unspaced(text: &str) -> String {
    text.split_whitespace().collect()
}

fn definitions(tokens: &mut Tokens) -> impl Iterator<Item = &mut Definition> {
    fn of<T>(tokens: &mut [Token<T>]) -> impl Iterator<Item = &mut Definition> {
        tokens.iter_mut().map(|token| &mut token.definition)
    }
    // Every field is named, so that a new group cannot be forgotten here.
    let Tokens {
        colors,
        typography,
        rounded,
        spacing,
        shadows,
        gradients,
        borders,
        motion,
        breakpoints,
        components,
        pins: _,
        stated_pairs: _,
        broken: _,
        mode: _,
    } = tokens;
    of(colors)
        .chain(of(typography))
        .chain(of(rounded))
        .chain(of(spacing))
        .chain(of(shadows))
        .chain(of(gradients))
        .chain(of(borders))
        .chain(of(motion))
        .chain(of(breakpoints))
        .chain(of(components))
}
