//! Whether anything that a package can reach may define a variable or a class.

use std::sync::OnceLock;

use compact_str::CompactString;
use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::files::{File, Purpose};
use super::mentions::Mentions;
use super::packages::Package;
use super::project::Project;
use super::skip::Skip;
use super::{Language, Syntax};
use crate::base::text::{camel_case, words};
use crate::project::files::Source;

/// The first words of variables that libraries and hosts set while the page runs.
const RUNTIME_OWNERS: &str = "tw radix reka kb kobalte bits melt ark headlessui mui chakra mantine ion ant \
    el v vscode tg swiper rdp cmdk sonner vaul toast toasts anchor available positioner popup \
    trigger transform collapsible accordion disclosure nested drawer";

pub(crate) struct Names<'a> {
    project: &'a Project,
    files: Vec<&'a File>,
    variables: IndexSet<&'a str>,
    /// A script may give these any value.
    scripted: HashSet<&'a str>,
    variable_starts: HashSet<&'a str>,
    variable_ends: HashSet<&'a str>,
    classes: HashSet<&'a str>,
    class_starts: HashSet<&'a str>,
    utility_families: HashSet<&'a str>,
    pub(super) plain_classes: HashSet<&'a str>,
    pub(super) layered_classes: HashSet<&'a str>,
    pub(super) utilities: HashSet<&'a str>,
    variants: HashSet<&'a str>,
    /// A preprocessor completes these, in a loop whose values are not known.
    built_variable_starts: HashSet<&'a str>,
    /// The words of the dependencies' names.
    libraries: HashSet<&'a str>,
    served: OnceLock<Vec<Mentions>>,
    /// The lines that may look for a class, without their backslashes.
    odd_selectors: OnceLock<String>,
    pages: OnceLock<HashMap<CompactString, Vec<usize>>>,
    painted: OnceLock<HashSet<CompactString>>,
    repainted: OnceLock<HashSet<CompactString>>,
}

impl<'a> Names<'a> {
    pub(super) fn new(
        project: &'a Project,
        reached: Vec<&'a File>,
        packages: &[&'a Package],
    ) -> Self {
        let files = || reached.iter().copied();
        let all = |list: fn(&'a Mentions) -> &'a Vec<CompactString>| {
            files()
                .flat_map(|file| list(&file.scan.mentions))
                .map(|name| name.as_str())
                .collect()
        };
        let scripts = files().filter(|file| matches!(file.language, Language::Script(_)));
        let dependencies = packages.iter().flat_map(|package| &package.dependencies);
        let owners = dependencies.filter_map(|name| {
            name.trim_start_matches(['@'])
                .trim_start_matches("react-")
                .split(['/', '-', '.'])
                .next()
        });

        Self {
            project,
            served: OnceLock::new(),
            odd_selectors: OnceLock::new(),
            pages: OnceLock::new(),
            painted: OnceLock::new(),
            repainted: OnceLock::new(),
            variables: files()
                .flat_map(|file| &file.scan.mentions.variables)
                .map(|name| name.as_str())
                .collect(),
            scripted: scripts
                .flat_map(|file| &file.scan.mentions.variables)
                .map(|name| name.as_str())
                .collect(),
            variable_starts: all(|mentions| &mentions.variable_starts),
            variable_ends: all(|mentions| &mentions.variable_ends),
            classes: files()
                .filter(|file| shares_classes(file))
                .flat_map(|file| &file.scan.mentions.classes)
                .map(|name| name.as_str())
                .collect(),
            class_starts: all(|mentions| &mentions.class_starts),
            utility_families: all(|mentions| &mentions.utility_families),
            plain_classes: all(|mentions| &mentions.plain_classes),
            layered_classes: all(|mentions| &mentions.layered_classes),
            utilities: all(|mentions| &mentions.utilities),
            variants: all(|mentions| &mentions.variants),
            built_variable_starts: files()
                .filter(|file| file.language == Language::Preprocessed)
                .flat_map(|file| &file.scan.mentions.variable_starts)
                .map(|start| start.as_str())
                .filter(|start| *start != "--")
                .collect(),
            libraries: owners
                .filter(|word| !super::naming::is_namespace(word))
                .chain(RUNTIME_OWNERS.split_whitespace())
                .collect(),
            files: reached,
        }
    }

    pub fn has_variable(&self, name: &str) -> bool {
        let owner = name
            .trim_start_matches('-')
            .split('-')
            .next()
            .unwrap_or_default();
        self.variables.contains(name)
            || self.libraries.contains(owner)
            || self.is_font_package(name)
            || self
                .built_variable_starts
                .iter()
                .any(|start| name.starts_with(start))
            || self.is_assembled(name)
            || self.variable_ends.iter().any(|end| name.ends_with(end))
            || self.is_served(name)
    }

    fn is_served(&self, name: &str) -> bool {
        let files = self.project.server_files.iter();
        let texts = files.filter_map(|path| Source::read(path).ok());
        let served = self
            .served
            .get_or_init(|| texts.map(|source| Mentions::find(&source.text)).collect());
        served.iter().any(|mentions| {
            let mut starts = mentions
                .variable_starts
                .iter()
                .filter(|start| *start != "--");
            mentions.variables.iter().any(|own| own == name)
                || starts.any(|start| name.starts_with(&**start))
        })
    }

    /// A package such as `geist` sets `--font-geist-sans`.
    fn is_font_package(&self, name: &str) -> bool {
        let family = name
            .strip_prefix("--font-")
            .and_then(|rest| rest.split('-').next());
        family.is_some_and(|family| self.libraries.contains(family))
    }

    /// Whether code builds names with this start, and has the rest as a key, as a chart's config does.
    fn is_assembled(&self, name: &str) -> bool {
        let mut rests = self
            .variable_starts
            .iter()
            .filter_map(|start| name.strip_prefix(start));
        rests.any(|rest| {
            let parts = words(rest);
            let is_numbered = parts.last().is_none_or(|last| last.parse::<u32>().is_ok());
            is_numbered
                || [rest, &camel_case(rest)]
                    .iter()
                    .any(|key| self.has_key(key))
        })
    }

    fn has_key(&self, key: &str) -> bool {
        let finder = memchr::memmem::Finder::new(key);
        let sources = self
            .files
            .iter()
            .filter(|file| file.language != Language::Css);
        sources.map(|file| &file.text).any(|text| {
            finder.find_iter(text.as_bytes()).any(|at| {
                let is_whole = text[..at].ends_with([' ', '\t', '\n', '{', '(', ',', '"', '\'']);
                is_whole
                    && text[at + key.len()..]
                        .trim_start_matches(['"', '\''])
                        .starts_with(':')
            })
        })
    }

    /// The pages that name a stylesheet's file.
    pub fn pages_with(&self, stylesheet: &str) -> impl Iterator<Item = &File> {
        let files = &self.files;
        let find = || {
            let mut pages: HashMap<_, Vec<_>> = HashMap::default();
            for (index, page) in files.iter().enumerate().filter(|(_, file)| file.is_page()) {
                let names = page.text.split(['"', '\'', '/', '?', '=', '>', ' ']);
                for name in names.filter(|name| name.ends_with(".css")) {
                    pages.entry(name.into()).or_default().push(index);
                }
            }
            pages
        };
        let found = self.pages.get_or_init(find).get(stylesheet);
        found.into_iter().flatten().map(|&index| files[index])
    }

    /// Whether a selector or a script may look for a class: `.dark .bg-\[\#fff\]`.
    pub fn is_selected(&self, class: &str) -> bool {
        const MARKS: [&str; 7] = [
            "\\[",
            "[class",
            "classList.",
            ".includes(",
            ".matches(",
            ".closest(",
            "querySelector",
        ];
        let find = || {
            let files = self
                .files
                .iter()
                .filter(|file| !matches!(file.purpose, Purpose::Skipped(_)));
            let lines = files.flat_map(|file| file.text.lines());
            let odd = lines.filter(|line| MARKS.iter().any(|mark| line.contains(mark)));
            odd.map(|line| line.replace('\\', "")).collect()
        };
        self.has_class(class) || self.odd_selectors.get_or_init(find).contains(class)
    }

    /// Whether a selector is for a library's own element, such as `[data-sonner-toast]`.
    pub fn is_of_a_library(&self, selector: &str) -> bool {
        let attributes = selector.split("[data-").skip(1);
        let mut owners = attributes.filter_map(|rest| Some(rest.split_once('-')?.0));
        owners.any(|owner| self.libraries.contains(owner))
    }

    pub fn has_variant(&self, name: &str) -> bool {
        self.variants.contains(name)
    }

    /// Whether an `@utility` of the project starts with this word.
    pub fn has_family(&self, word: &str) -> bool {
        self.utility_families.contains(word)
    }

    pub fn is_scripted(&self, variable: &str) -> bool {
        self.scripted.contains(variable)
    }

    pub fn has_class(&self, name: &str) -> bool {
        self.classes.contains(name)
            || self
                .class_starts
                .iter()
                .any(|start| name.starts_with(start))
    }

    /// Whether a rule for a class alone gives it a color.
    pub fn is_painted(&self, class: &str) -> bool {
        self.has_class(class)
            && self
                .painted
                .get_or_init(|| self.find_painted(|selector| selector.strip_prefix('.')))
                .contains(class)
    }

    /// Whether a stylesheet gives a class another color under some ancestor: `.landing .text-muted`.
    pub fn is_repainted(&self, class: &str) -> bool {
        let find = || self.find_painted(|selector| Some(selector.rsplit_once(" .")?.1));
        self.repainted.get_or_init(find).contains(class)
    }

    /// The classes of the selectors whose rules always set a color.
    fn find_painted(&self, class_in: fn(&str) -> Option<&str>) -> HashSet<CompactString> {
        let styles = self.files.iter().filter(|file| file.sets_values);
        let painting = styles
            .flat_map(|file| &file.scan.declarations)
            .filter(|each| {
                let is_always = each.scope.syntax == Syntax::Css
                    && each.scope.theme.is_none()
                    && !each.scope.is_conditional;
                is_always
                    && ["color", "background", "background-color", "border-color"]
                        .contains(&&*each.name)
            });
        let selectors = painting.flat_map(|each| each.scope.selector.split(','));
        selectors
            .filter_map(|selector| Some(class_in(selector.trim())?.into()))
            .collect()
    }

    pub fn variables(&self) -> impl Iterator<Item = &'a str> {
        self.variables.iter().copied()
    }
}

/// A test only looks for classes, and a CSS module renames its own.
fn shares_classes(file: &File) -> bool {
    let is_a_module = file.name.contains(".module.") && !file.text.contains(":global");
    file.purpose != Purpose::Skipped(Skip::Test) && !(is_a_module && file.language.is_stylesheet())
}
