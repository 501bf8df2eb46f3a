//! Files that the design seems not to be for: sketches, and sites with a look of their own.

use std::sync::OnceLock;

use foldhash::HashSet;

use super::standard::Standard;
use super::values::{self, Measure};
use crate::scan::files::File;
use crate::scan::sites::Site;
use crate::scan::theme::Themes;
use crate::tokens::Rgba;

/// A site follows a design when it has this many of its colors, and a quarter of them.
const FEWEST_SHARED_COLORS: usize = 3;
const COLORS_PER_SHARED_ONE: usize = 4;
/// Fewer colors than this are strays, and make no palette.
const FEWEST_OWN_COLORS: usize = 8;

/// Each has what to exclude to be rid of the file.
#[derive(Clone, Copy)]
pub(super) enum Aside<'a> {
    Sketch(&'a str),
    OwnLook(&'a str),
}

#[derive(Clone, Copy, PartialEq)]
enum Look {
    TheDesigns,
    Own,
    Unknown,
}

/// What the sites of a project look like, beside one design.
pub(super) struct Looks<'a, 't> {
    themes: &'a Themes<'t>,
    standard: &'a Standard<'a>,
    by_site: Vec<OnceLock<Look>>,
}

impl<'a, 't> Looks<'a, 't> {
    pub fn new(themes: &'a Themes<'t>, standard: &'a Standard<'a>) -> Self {
        let by_site = vec![OnceLock::new(); themes.sites.all.len()];
        Self {
            themes,
            standard,
            by_site,
        }
    }

    /// A folder that was asked for by name is never set aside.
    pub fn aside(&self, index: usize, file: &'t File) -> Option<Aside<'t>> {
        let name = |holder| (!self.themes.project.is_named(holder)).then(|| file.name_of(holder));
        let site = self.themes.sites.by_file[index];
        let own_look = || {
            let folder = name(self.themes.sites.all[site].folder)?;
            self.is_a_stranger(site).then_some(Aside::OwnLook(folder))
        };
        let sketch = self.themes.sketch(file).and_then(name);
        sketch.map(Aside::Sketch).or_else(own_look)
    }

    /// An app that is alone in its project has drifted, however far. It takes another that follows
    /// the design to show that this one was not meant to.
    fn is_a_stranger(&self, index: usize) -> bool {
        let sites = &self.themes.sites.all;
        let own = &sites[index];
        let followers = || {
            let others = sites.iter().enumerate();
            others
                .filter(|&(other, _)| self.look(other) == Look::TheDesigns)
                .map(|(_, site)| site)
        };
        let is_the_app = |other: &Site<'_>| {
            own.is_static || other.package.is_some_and(|package| package.is_an_app())
        };
        let lends_its_look = |other: &Site<'_>| {
            let name = other.package.and_then(|package| package.name.as_deref());
            own.package
                .zip(name)
                .is_some_and(|(package, name)| package.depends_on(name))
        };
        sites.len() > 1
            && self.look(index) == Look::Own
            && followers().any(is_the_app)
            && !followers().any(lends_its_look)
    }

    fn look(&self, site: usize) -> Look {
        *self.by_site[site].get_or_init(|| self.look_of(&self.themes.sites.all[site]))
    }

    fn look_of(&self, site: &Site<'_>) -> Look {
        let tokens = self.standard.design.tokens().colors.len();
        let enough = FEWEST_SHARED_COLORS.max(tokens / COLORS_PER_SHARED_ONE);
        let (mut shared, mut own) = (HashSet::default(), HashSet::default());
        for color in site.styles.iter().flat_map(|&index| self.colors_in(index)) {
            match self.standard.color_like(color) {
                Some(token) => shared.insert(token),
                None => own.insert(color),
            };
            if shared.len() >= enough {
                return Look::TheDesigns;
            }
        }
        if own.len() >= FEWEST_OWN_COLORS {
            Look::Own
        } else {
            Look::Unknown
        }
    }

    /// Every site has white and black.
    fn colors_in(&self, index: usize) -> Vec<Rgba> {
        let all = values::of(&self.themes.project.files[index], &self.themes.of(index));
        let colors = all.into_iter().filter_map(|value| match value.measure {
            Measure::Color(color) => Some(color.opaque()),
            _ => None,
        });
        colors.filter(|color| !color.is_white_or_black()).collect()
    }
}
