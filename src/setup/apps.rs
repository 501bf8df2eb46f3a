//! The project's apps, and the files through which each gets its styles.

use std::path::Path;

use indexmap::{IndexMap, IndexSet};

use super::loading::loads_tailwind;
use crate::project::files;
use crate::scan::files::File;
use crate::scan::packages::Package;
use crate::scan::tailwind::Version;
use crate::scan::themes::Themes;
use crate::scan::{Declaration, Language};

/// What frameworks call the component or the script that every page goes through.
const ROOTS: [&str; 7] = [
    "main", "index", "root", "+layout", "__root", "layout", "app",
];
/// What they call the stylesheet that their own configuration loads.
const MAIN_STYLESHEETS: [&str; 10] = [
    "globals",
    "global",
    "application",
    "app",
    "main",
    "styles",
    "style",
    "site",
    "base",
    "index",
];

const BUILDERS: [&str; 3] = ["vite", "next", "@angular/core"];

pub(super) struct App<'a> {
    /// Absolute.
    pub folder: &'a Path,
    pub package: &'a Package,
    /// Its source files, without generated ones.
    pub files: Vec<&'a File>,
    /// The stylesheets, pages and scripts that are to load the exports.
    pub hosts: Vec<&'a File>,
    pub tailwind: Option<Version>,
}

type Indexed<'a> = (usize, &'a File);

/// Each package that paints pages. Without any, the root stands for one.
pub(super) fn find<'a>(themes: &Themes<'a>, root: &'a Path) -> Vec<App<'a>> {
    let project = themes.project;
    let mut by_folder: IndexMap<&Path, Vec<Indexed<'_>>> = IndexMap::from([(root, Vec::new())]);
    for (index, file) in themes.wanted().filter(|(_, own)| !own.scan.is_generated) {
        let folder = Some(&*project.package_of(index).folder).filter(|own| own.starts_with(root));
        let own = by_folder.entry(folder.unwrap_or(root)).or_default();
        own.push((index, file));
    }

    let mut apps = Vec::new();
    let mut outermost = None;
    for (folder, mut files) in by_folder {
        files.sort_by_key(|(_, file)| file.path.iter().count());
        let mut packages = project
            .packages
            .iter()
            .filter(|own| folder.starts_with(&own.folder));
        let package = packages.clone().find(|own| own.folder == folder);
        let package = package.or_else(|| packages.next_back());
        let search = Search {
            themes,
            folder,
            package: package.unwrap_or(&project.packages[0]),
            files,
        };
        match search.built_hosts() {
            Some(hosts) if hosts.is_empty() => {}
            Some(hosts) => apps.push(search.app(hosts)),
            // Beside real apps, the pages and stylesheets at the top are documents or mock-ups.
            None if folder == root => outermost = Some(search),
            None if BUILDERS.iter().any(|own| search.package.depends_on(own)) => {
                let hosts = search.plain_hosts();
                // A library may be built with Vite too, and has no page.
                apps.extend(
                    (!hosts.is_empty() || search.package.depends_on("next"))
                        .then(|| search.app(hosts)),
                );
            }
            None => {}
        }
    }
    if let Some(search) = outermost.filter(|_| apps.is_empty()) {
        apps.push(search.app(search.plain_hosts()));
    }
    apps
}

/// One package's files, the shallowest first.
struct Search<'t, 'a> {
    themes: &'t Themes<'a>,
    folder: &'a Path,
    package: &'a Package,
    files: Vec<Indexed<'a>>,
}

impl<'a> Search<'_, 'a> {
    fn app(&self, hosts: IndexSet<usize>) -> App<'a> {
        let all = &self.themes.project.files;
        let hosts: Vec<_> = hosts.into_iter().map(|index| &all[index]).collect();
        let stated = hosts
            .iter()
            .filter_map(|own| own.scan.tailwind.version)
            .max();
        let three = self.package.tailwind.filter(|&own| own == Version::Three);
        App {
            folder: self.folder,
            package: self.package,
            files: self.files.iter().map(|&(_, file)| file).collect(),
            tailwind: three.or(stated),
            hosts,
        }
    }

    fn matching(&self, test: impl Fn(&File) -> bool) -> impl Iterator<Item = Indexed<'a>> {
        self.files
            .iter()
            .copied()
            .filter(move |(_, file)| test(file))
    }

    /// The hosts of an app that Tailwind or a bundler builds. There are none when its Tailwind is
    /// in another package, which is wired in its place.
    fn built_hosts(&self) -> Option<IndexSet<usize>> {
        let code = self.matching(|file| !file.language.is_stylesheet());
        let loaded = self.themes.links.imported_by(code.map(|(index, _)| index));
        let entries = self.matching(|file| is_global(file) && loads_tailwind(file));
        let mut entries: IndexSet<_> = entries.map(|(index, _)| index).collect();
        if entries.iter().any(|index| loaded.contains(index)) {
            entries.retain(|index| loaded.contains(index));
        }
        let all = &self.themes.project.files;
        if !entries.is_empty() || loaded.iter().any(|&index| loads_tailwind(&all[index])) {
            return Some(entries);
        }
        if self.package.depends_on("next") {
            let roots = self.next_roots().into_iter();
            let hosts: IndexSet<_> = roots
                .map(|own| self.stylesheet_of(own).unwrap_or(own))
                .collect();
            return Some(hosts).filter(|own| !own.is_empty());
        }
        if self.package.dependencies.is_empty() {
            return None;
        }

        let is_a_root = |file: &File| {
            let is_in_a_library = file
                .path
                .iter()
                .rev()
                .skip(1)
                .take(2)
                .any(|own| own == "components");
            !file.language.is_stylesheet()
                && !file.language.is_page()
                && !is_in_a_library
                && ROOTS.contains(&&*stem(file))
        };
        let mut roots: Vec<_> = self.matching(is_a_root).collect();
        let rank = |file: &File| ROOTS.iter().position(|own| *own == stem(file));
        roots.sort_by_key(|(_, file)| (file.path.iter().count(), rank(file)));
        let found = roots
            .iter()
            .find_map(|&(index, _)| self.stylesheet_of(index));
        found.map(|index| IndexSet::from([index]))
    }

    /// The root layouts of the app router, and the `_app` of the pages router.
    fn next_roots(&self) -> Vec<usize> {
        let is_a_root = |file: &File| match &*stem(file) {
            "layout" => file.scan.tree.all().iter().any(|own| own.tag == "html"),
            stem => stem == "_app",
        };
        self.matching(is_a_root).map(|(index, _)| index).collect()
    }

    /// The first of the package's own global stylesheets that a file loads.
    fn stylesheet_of(&self, from: usize) -> Option<usize> {
        let mut imports = self.themes.links.imports(from);
        imports.find(|&index| self.matching(is_global).any(|(own, _)| own == index))
    }

    /// Each page that is served as it is, or its stylesheet. Without any, the main stylesheet.
    fn plain_hosts(&self) -> IndexSet<usize> {
        let is_static = |file: &File| {
            let has = |tag: &str| file.scan.tree.all().iter().any(|own| own.tag == tag);
            let is_a_template = ["{%", "<%", "%sveltekit.", "%PUBLIC_URL%"]
                .iter()
                .any(|mark| file.text.contains(mark));
            let folders = file.path.strip_prefix(self.folder).unwrap_or(&file.path);
            let is_printed = |own: &str| folders.iter().any(|folder| folder == own);
            file.language.is_page()
                && ["html", "head", "body", "title"].into_iter().any(has)
                && !is_a_template
                && !["templates", "views", "email", "emails"]
                    .into_iter()
                    .any(is_printed)
        };
        if self.package.depends_on("next") {
            return IndexSet::new();
        }
        let serves_pages = !self.package.depends_on("@angular/core");
        let pages: Vec<_> = self
            .matching(|file| serves_pages && is_static(file))
            .collect();
        let home = pages.iter().find(|(_, file)| stem(file) == "index");
        // Where templates print the site, a page in some folder is a side show.
        let is_a_frame = |file: &File| {
            file.text.contains("<html")
                && !is_static(file)
                && matches!(file.language, Language::Markup(_))
        };
        let has_templates = self.matching(is_a_frame).next().is_some();
        let is_the_site =
            |(_, page): &&Indexed<'_>| !has_templates || page.path.parent() == Some(self.folder);
        if let Some((_, home)) = home.or(pages.first()).filter(is_the_site) {
            let site = files::parent(&home.path);
            // A bundler copies `public` as it is, so a link from there would lead nowhere.
            let is_in_the_site = |file: &File| {
                file.path.starts_with(site) && !file.path.starts_with(site.join("public"))
            };
            let pages = pages.iter().filter(|(_, file)| is_in_the_site(file));
            return pages
                .map(|&(page, _)| self.stylesheet_of(page).unwrap_or(page))
                .collect();
        }

        let named = |name: &&str| {
            self.matching(|file| is_global(file) && stem(file) == *name)
                .next()
        };
        let main = MAIN_STYLESHEETS.iter().find_map(named);
        main.into_iter().map(|(index, _)| index).collect()
    }
}

impl<'a> App<'a> {
    /// What its hosts declare for the whole page.
    pub fn globals(&self) -> impl Iterator<Item = &'a Declaration> {
        let all = self.hosts.iter().flat_map(|host| &host.scan.declarations);
        all.filter(|own| own.scope.is_global())
    }

    /// Whether it declares the theme of shadcn/ui, or of a port of that.
    pub fn has_shadcn_theme(&self) -> bool {
        let declares = |name: &&str| self.globals().any(|own| own.name == *name);
        ["--primary-foreground", "--muted-foreground"]
            .iter()
            .all(declares)
    }

    /// Whether the components that `shadcn add` copies in ask for that theme.
    pub fn uses_shadcn(&self) -> bool {
        let source = files::Source::read(&self.folder.join("components.json"));
        let json = serde_json::from_str::<serde_json::Value>(&source.unwrap_or_default().text);
        json.is_ok_and(|own| {
            own["tailwind"].is_object() && own["tailwind"]["cssVariables"] != false
        })
    }

    pub fn tailwind_config(&self) -> Option<&'a File> {
        let mut files = self.files.iter().copied();
        files.find(|file| file.language == Language::TailwindConfig)
    }
}

fn stem(file: &File) -> String {
    let stem = file.path.file_stem().unwrap_or_default();
    stem.to_string_lossy().to_lowercase()
}

fn is_global(file: &File) -> bool {
    file.language.is_stylesheet() && !stem(file).ends_with(".module")
}
