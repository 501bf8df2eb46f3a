//! Which exports an app needs, where they go, and their entries in `designmd.toml`.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use toml_edit::{Table, value};

use super::apps::App;
use super::designs::Chosen;
use super::plan::{Plan, shown};
use super::{scripts, settings};
use crate::base::error::{Error, Result};
use crate::export::{ExportOptions, Format};
use crate::project::config::{self, Config};
use crate::project::discover::absolute;
use crate::project::documents::Documents;
use crate::project::files;
use crate::project::targets::{Freshness, Target, Writer, freshness};
use crate::project::workspace::{Job, Workspace};
use crate::scan::tailwind::Version;
use crate::tokens::color::triplet_function;
use crate::tokens::{Design, css};

/// Either format of a pair does the other's job.
const ALTERNATIVES: [[Format; 2]; 2] = [
    [Format::CssVars, Format::Css],
    [Format::Shadcn, Format::ShadcnHsl],
];
const CLASS_SELECTOR: &str = ".{theme}";

/// A file that the app is to load.
pub(super) struct Export {
    pub format: Format,
    /// Absolute.
    pub path: PathBuf,
    pub text: String,
    /// The configuration did not have it before.
    pub is_new: bool,
}

struct Wanted {
    format: Format,
    place: PathBuf,
    options: ExportOptions,
}

/// Brings the exports that are already configured up to date.
pub(super) fn refresh(
    workspace: &Workspace,
    designs: &[Rc<Chosen>],
    plan: &mut Plan,
) -> Result<()> {
    const REASON: &str = "bring the export up to date";
    for config in workspace.all_configs(&workspace.scope(Job::Lint, false))? {
        for target in &config.exports {
            let Some(out) = &target.out else { continue };
            let current = || {
                config.ensure_inside_project(out)?;
                let design = match (workspace.design_for(target, &config), designs) {
                    (Err(_), [planned, ..]) if target.design.is_none() => planned.design.clone(),
                    (path, _) => Documents::default().design(&path?)?,
                };
                target.ensure_not_an_input(out, &design, &config)?;
                let text = render(target, &design)?;
                target.ensure_nothing_is_lost(out, &text).map(|()| text)
            };
            match current() {
                Ok(text) if freshness(out, &text) != Freshness::Stale => {}
                Ok(text) => drop(plan.edit(out, REASON, |_| Ok(text))),
                Err(error) => plan.leave(out, REASON, &error),
            }
        }
    }
    Ok(())
}

/// Gives the app's exports, and plans those that its configuration lacks.
pub(super) fn add(
    app: &App<'_>,
    chosen: &Chosen,
    workspace: &Workspace,
    plan: &mut Plan,
) -> Result<Vec<Export>> {
    let config = workspace.config_in(app.folder)?;
    let mut exports = Vec::new();
    for wanted in wanted(app, chosen, &config) {
        let export = match configured(&config, app, wanted.format) {
            Some((target, format, path)) => {
                let text = render(target, &chosen.design)
                    .ok()
                    .filter(|_| plan.is_taken(&path));
                text.map(|text| Export {
                    format,
                    path,
                    text,
                    is_new: false,
                })
            }
            None => create(wanted, chosen, &config, workspace, plan),
        };
        exports.extend(export);
    }
    Ok(exports)
}

fn wanted(app: &App<'_>, chosen: &Chosen, config: &Config) -> Vec<Wanted> {
    let host = app.hosts.first();
    let styles = host.map_or(app.folder, |own| files::parent(&own.path));
    let prefix = host.and_then(|own| own.scan.tailwind.prefix.clone());
    // An app that works without declaring the theme gets it elsewhere, such as from a script.
    let is_new_to_the_design = !chosen.is_imported
        && [Format::CssTailwind, Format::Tailwind]
            .iter()
            .all(|&own| configured(config, app, own).is_none());
    let has_shadcn = app.tailwind.is_some()
        && (app.has_shadcn_theme() || app.uses_shadcn() && is_new_to_the_design);
    let themed = ExportOptions {
        theme_selector: theme_selector(app)
            .or_else(|| has_shadcn.then(|| CLASS_SELECTOR.to_owned())),
        ..ExportOptions::default()
    };
    let mut tokens = ExportOptions {
        base: !chosen.is_imported,
        ..themed.clone()
    };

    let mut all = Vec::new();
    let mut want = |format, place, options| {
        all.push(Wanted {
            format,
            place,
            options,
        })
    };
    match app.tailwind {
        Some(Version::Four) => {
            tokens.prefix.clone_from(&prefix);
            want(Format::CssTailwind, styles.join("theme.css"), tokens);
            if let Some(helper) = scripts::merge_helper(app) {
                let place = helper.path.with_file_name("tailwind-merge.json");
                want(
                    Format::TailwindMerge,
                    place,
                    ExportOptions {
                        prefix,
                        ..ExportOptions::default()
                    },
                );
            }
        }
        Some(Version::Three) => {
            let folder = app
                .tailwind_config()
                .map_or(app.folder, |own| files::parent(&own.path));
            want(
                Format::Tailwind,
                folder.join("tailwind.theme.json"),
                ExportOptions::default(),
            );
            // The preset holds one theme, and the page must not switch without its classes.
            if let [first, _, ..] = &chosen.design.themes[..]
                && tokens.theme_selector.is_none()
                && tokens.base
            {
                tokens.theme.clone_from(&first.name);
            }
            want(Format::CssVars, styles.join("tokens.css"), tokens);
        }
        None => want(Format::CssVars, styles.join("tokens.css"), tokens),
    }
    if has_shadcn {
        let primary = app.globals().find(|own| own.name == "--primary");
        let has_channels = primary.map_or(app.tailwind == Some(Version::Three), |own| {
            triplet_function(&own.value).is_some()
        });
        let format = if has_channels {
            Format::ShadcnHsl
        } else {
            Format::Shadcn
        };
        want(format, styles.join("shadcn.css"), themed);
    }
    all
}

/// How the app switches themes, unless it follows the system.
fn theme_selector(app: &App<'_>) -> Option<String> {
    let declarations = app.files.iter().flat_map(|file| &file.scan.declarations);
    let mut variables = declarations.filter(|own| own.is_variable() && own.scope.is_global());
    let of_variables = variables.find_map(|own| {
        let theme = own.scope.theme.as_deref()?;
        let selectors = css::split(&own.scope.selector, ',');
        let switch = selectors
            .into_iter()
            .find(|own| own.contains(theme) && !own.contains(":not("))?;
        Some(switch.replace(theme, "{theme}"))
    });
    let has_a_class_variant = || {
        let files = app.hosts.iter().copied().chain(app.tailwind_config());
        files.flat_map(|file| file.text.lines()).any(|line| {
            line.starts_with("@custom-variant dark") && line.contains(".dark")
                || line.trim_start().starts_with("darkMode") && line.contains("class")
        })
    };
    of_variables.or_else(|| has_a_class_variant().then(|| CLASS_SELECTOR.to_owned()))
}

/// The target that already gives the app this format, with its own format and its file.
fn configured<'a>(
    config: &'a Config,
    app: &App<'_>,
    wanted: Format,
) -> Option<(&'a Target, Format, PathBuf)> {
    config.exports.iter().find_map(|target| {
        let Writer::Format(format) = target.writer else {
            return None;
        };
        let out = absolute(target.out.as_deref()?);
        let is_alike = |pair: &[Format; 2]| pair.contains(&format) && pair.contains(&wanted);
        let mut folders = out.ancestors().skip(1);
        let owner = folders.find(|own| *own == app.folder || own.join("package.json").is_file());
        let fits = format == wanted || ALTERNATIVES.iter().any(is_alike);
        (fits && owner == Some(app.folder)).then_some((target, format, out))
    })
}

fn create(
    wanted: Wanted,
    chosen: &Chosen,
    config: &Config,
    workspace: &Workspace,
    plan: &mut Plan,
) -> Option<Export> {
    let Wanted {
        format,
        place,
        mut options,
    } = wanted;
    let file = config
        .file
        .as_deref()
        .map_or_else(|| workspace.root.join(config::FILE_NAME), absolute);
    let folder = files::parent(&file);
    let nearest = workspace
        .design_above(folder)
        .map_or(folder.join("DESIGN.md"), |own| absolute(&own));
    options.source =
        (nearest != chosen.path).then(|| files::display(&files::relative(&chosen.path, folder)));

    let reason = format!("export {} as {}", shown(&chosen.path), format.name());
    let target = Target {
        design: None,
        writer: Writer::Format(format),
        out: None,
        options,
    };
    let text = render(&target, &chosen.design);
    let text = text
        .inspect_err(|error| plan.leave(&place, &reason, error))
        .ok()?;
    let path = free_place(&place, &text, plan);

    let entry = entry(format, &files::relative(&path, folder), &target.options);
    let is_planned = plan.edit(&file, "list the exports", |old| {
        settings::add_table(old, "[[export]]", &entry)
    }) && plan.edit(&path, &reason, |_| Ok(text.clone()));
    is_planned.then_some(Export {
        format,
        path,
        text,
        is_new: true,
    })
}

/// `place`, or a name beside it, where no file is but this very export.
fn free_place(place: &Path, text: &str, plan: &Plan) -> PathBuf {
    let mut path = place.to_owned();
    let mut tries = 0;
    while plan.is_taken(&path) && freshness(&path, text) == Freshness::Stale {
        tries += 1;
        let number = if tries > 1 {
            format!("{tries}-")
        } else {
            String::new()
        };
        path.set_file_name(format!("designmd-{number}{}", files::name(place)));
    }
    path
}

fn entry(format: Format, out: &Path, options: &ExportOptions) -> Table {
    let texts = [
        ("format", Some(format.name().to_owned())),
        ("out", Some(files::display(out))),
        ("design", options.source.clone()),
        ("prefix", options.prefix.clone()),
        ("theme", options.theme.clone()),
        ("theme-selector", options.theme_selector.clone()),
    ];
    let texts = texts
        .into_iter()
        .filter_map(|(key, text)| Some((key, value(text?))));
    texts
        .chain(options.base.then(|| ("base", value(true))))
        .collect()
}

/// Fails where `designmd export` would.
fn render(target: &Target, design: &Design) -> Result<String> {
    let output = target.render(design)??;
    match output.losses.first() {
        Some(loss) => Err(Error::new(loss.about(&design.file_name).to_string())),
        None => Ok(output.text),
    }
}
