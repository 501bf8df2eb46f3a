//! Holds what a browser paints to a design. The rules, the filter and the baseline are those of `check`.

mod crawl;
mod grouping;
pub(crate) mod report;

use std::path::PathBuf;

use foldhash::HashSet;
use indexmap::IndexSet;

pub(crate) use crawl::{Progress, Seen, crawl};

use crate::analysis::roles;
use crate::base::error::{Error, Result};
use crate::base::text::{count, listing};
use crate::browser::{Target, Theme, View};
use crate::check::baseline::PAGE_KEY;
use crate::check::{self, Checked, Designs};
use crate::lint::Settings;
use crate::project::config::Config;
use crate::project::workspace::Workspace;
use crate::scan::project::Project;
use crate::scan::rendered::{self, Node};
use crate::scan::themes::Themes;
use crate::tokens::Design;

/// The configuration's design, or the nearest above a file or a folder, or else the workspace's.
pub(crate) fn design_for(target: &str, config: &Config, workspace: &Workspace) -> Result<PathBuf> {
    let path = crate::project::discover::absolute(&Target::path_of(target));
    let above = || {
        path.exists()
            .then(|| workspace.design_above(&path))
            .flatten()
    };
    workspace.design_at(config.check_design.clone().or_else(above).as_deref())
}

/// The default first.
fn themes_of(design: &Design) -> Vec<Theme> {
    let name = |theme: &crate::tokens::Theme| {
        theme
            .name
            .clone()
            .unwrap_or(roles::mode(&theme.tokens).name().to_owned())
    };
    let names = Vec::from_iter(design.themes.iter().map(name));
    let themes = design.themes.iter().zip(&names).enumerate();
    let themes = themes.map(|(index, (theme, name))| Theme {
        index,
        name: name.clone(),
        mode: roles::mode(&theme.tokens),
        others: names.iter().filter(|own| *own != name).cloned().collect(),
    });
    themes.collect()
}

pub(crate) fn ensure_tokens(design: &Design) -> Result<()> {
    match design.has_tokens() {
        true => Ok(()),
        false => Err(Error::new(format!(
            "{} has no tokens to compare with; `designmd lint` says why",
            design.file_name
        ))),
    }
}

impl Seen {
    /// Each with its theme's name, in the order of the file's elements.
    fn views(&self) -> impl Iterator<Item = (&str, &View)> {
        self.themes
            .iter()
            .flat_map(|(theme, page)| page.views.iter().map(move |view| (&**theme, view)))
    }
}

/// A file of facts for each page. An element keeps its styles only where it first looks that way.
pub(crate) fn project(pages: &mut [Seen], workspace: &Workspace) -> Project {
    let file = |page: &mut Seen| {
        let mut looks = HashSet::default();
        let views = page.themes.iter_mut().flat_map(|(_, own)| &mut own.views);
        for node in views.flat_map(|view| &mut view.nodes) {
            if !node.styles.is_empty()
                && !looks.insert((node.selector.clone(), node.tag.clone(), node.styles.clone()))
            {
                node.styles.clear();
            }
        }
        let nodes: Vec<&Node> = page.views().flat_map(|(_, view)| &view.nodes).collect();
        let path = workspace.root.join(format!("{PAGE_KEY}{}", page.route));
        rendered::file(page.name.clone(), path, &nodes)
    };
    Project::of_files(pages.iter_mut().map(file).collect())
}

/// One finding for each group of like elements. `pages` are those of the `project`.
pub(crate) fn check<'a>(
    project: &'a Project,
    pages: &[Seen],
    design: &Design,
    settings: &Settings,
) -> Vec<Checked<'a>> {
    let designs = Designs {
        all: vec![design.clone()],
        by_file: (0..pages.len()).map(|index| (index, 0)).collect(),
        ..Designs::default()
    };
    let mut checked = check::run(&Themes::new(project), &designs, &[], |_| settings);
    checked
        .iter_mut()
        .zip(pages)
        .for_each(|(own, page)| grouping::apply(own, page));
    checked
}

/// What was not seen, and so cannot have passed.
pub(crate) fn warnings(pages: &[Seen]) -> Vec<String> {
    let mut warnings = Vec::new();
    let names = |has: &dyn Fn(&Seen) -> bool| {
        listing(pages.iter().filter(|own| has(own)).map(|own| &own.name))
    };
    let missing: IndexSet<_> = pages.iter().flat_map(|own| &own.missing_themes).collect();
    for theme in missing {
        let names = names(&|page| page.missing_themes.contains(theme)).unwrap_or_default();
        warnings.push(format!("the design has a {theme} theme, and no preference, class or attribute turns one on in {names}"));
    }

    let all = pages.iter().flat_map(|page| &page.themes);
    let failures: IndexSet<_> = all.flat_map(|(_, own)| &own.failures).collect();
    warnings.extend(
        listing(failures)
            .map(|urls| format!("these did not load, so the page may look otherwise: {urls}")),
    );
    let unknown = pages.iter().filter_map(|page| {
        page.themes
            .iter()
            .map(|(_, own)| own.unknown_contrasts)
            .max()
    });
    let names = names(&|page| page.themes.iter().any(|(_, own)| own.unknown_contrasts > 0));
    let texts = count(unknown.sum(), "text");
    warnings.extend(names.map(|names| format!("the contrast of {texts} is not known, as neither styles nor pixels show the backdrop: {names}")));
    warnings
}
