//! Has an app load its exports: from a stylesheet, a page, a script or Tailwind's config.

use std::path::Path;

use cssparser::{Parser, Token};

use super::apps::App;
use super::designs::Chosen;
use super::exports::Export;
use super::overrides::Overrides;
use super::plan::{Plan, Splice, shown};
use super::scripts;
use crate::base::error::{Error, Result};
use crate::base::markup::escape;
use crate::base::text::listing;
use crate::export::Format;
use crate::project::files;
use crate::scan::files::File;
use crate::scan::themes::Themes;
use crate::scan::{Language, blank_comments};

pub(super) fn wire(
    app: &App<'_>,
    chosen: &Chosen,
    exports: &[Export],
    themes: &Themes<'_>,
    plan: &mut Plan,
) {
    let is_named = |export: &Export| app.files.iter().any(|file| names(file, &export.path));
    let mut sheets = Vec::new();
    // Where the project has found its own way to load an export, that stays.
    for export in exports.iter().filter(|own| own.is_new || !is_named(own)) {
        match export.format {
            Format::Tailwind => scripts::add_preset(app, &export.path, plan),
            Format::TailwindMerge => scripts::extend_merge(app, &export.path, plan),
            _ => sheets.push(export),
        }
    }
    if sheets.is_empty() {
        return;
    }
    let paths: Vec<_> = sheets.iter().map(|own| &*own.path).collect();
    if app.hosts.is_empty() && !scripts::add_next_app(app, &paths, plan) {
        plan.advice.extend(sheets.iter().map(|own| {
            let name = shown(&own.path);
            format!(
                "Load {name} on every page. No stylesheet or layout was found that they all share"
            )
        }));
    }

    let overrides = Overrides::new(chosen, &sheets, themes);
    let mut replaced = Vec::new();
    let has_a_stylesheet = app.hosts.iter().any(|own| !own.language.is_page());
    for host in &app.hosts {
        // The import leaves such a page out, so the design is not its look.
        if has_a_stylesheet && has_its_own_tokens(host) {
            plan.advice.insert(format!(
                "{} has tokens of its own, and does not load the design. Link the exports there if it should",
                host.name
            ));
            continue;
        }
        let missing = sheets.iter().filter(|own| !names(host, &own.path));
        let paths: Vec<_> = missing.map(|own| specifier(host, &own.path)).collect();
        let Some(list) = listing(&paths) else {
            continue;
        };
        let load = match host.language {
            Language::Script(_) => scripts::import_stylesheets(host, &paths),
            Language::Markup(_) => link(host, &paths),
            _ => Ok(import(host, &paths, chosen.is_imported)),
        };
        let (names, mut splices): (Vec<_>, Vec<_>) = overrides.in_file(host).into_iter().unzip();
        let reason = match names.len() {
            0 => format!("load {list}"),
            _ => format!("load {list}, and comment out what would override the design"),
        };
        let splices = load.map(|own| {
            splices.push(own);
            splices
        });
        if plan.splice(host, &reason, splices) {
            replaced.extend(names.into_iter().map(|name| (&*host.name, name)));
        }
    }
    plan.advice.extend(overrides.remaining(app, &replaced));
}

fn has_its_own_tokens(host: &File) -> bool {
    let mut all = host.scan.declarations.iter();
    host.language.is_page() && all.any(|own| own.is_variable() && own.scope.is_global())
}

/// Whether a file's code has a path that ends in the name of `export`, and could lead to it.
pub(super) fn names(file: &File, export: &Path) -> bool {
    let name = files::name(export);
    let code = match file.language {
        Language::Markup(_) => file.text.to_string(),
        language => blank_comments(&file.text, language != Language::Css),
    };
    let own = specifier(file, export);
    let mut paths = code
        .split(['"', '\'', '(', ')', '?'])
        .filter(|path| path.ends_with(&*name));
    paths.any(|path| {
        let from_an_alias = path
            .strip_prefix(['@', '~', '/'])
            .map(|rest| rest.trim_start_matches('/'));
        path.trim_start_matches("./") == own.trim_start_matches("./")
            || from_an_alias.is_some_and(|rest| export.ends_with(rest))
    })
}

/// The relative path by which a file imports another.
pub(super) fn specifier(from: &File, to: &Path) -> String {
    let path = files::display(&files::relative(to, files::parent(&from.path)));
    if path.starts_with("../") {
        path
    } else {
        format!("./{path}")
    }
}

/// An at-rule without a block, at the top level of a stylesheet.
struct Statement {
    text: String,
    /// Past its `;`, and past any comment on the rest of its line.
    end: usize,
    /// No rule comes before it.
    is_leading: bool,
}

impl Statement {
    fn imports_tailwind(&self) -> bool {
        let mut paths = self.text.split(['"', '\'']).skip(1);
        self.text.starts_with("@import")
            && paths
                .next()
                .is_some_and(|path| path.split('/').next() == Some("tailwindcss"))
    }
}

fn statements(file: &File) -> Vec<Statement> {
    let code = blank_comments(&file.text, file.language == Language::Preprocessed);
    let mut parser = Parser::new(&code);
    let (mut found, mut start, mut is_leading) = (Vec::new(), None, true);
    loop {
        parser.skip_whitespace();
        let before = parser.position().byte_index();
        let token = parser.next().cloned();
        let end = parser.position().byte_index();
        match token {
            Ok(Token::AtKeyword(_)) => start = start.or(Some(before)),
            Ok(Token::CurlyBracketBlock) => (start, is_leading) = (None, false),
            Ok(Token::Semicolon) | Err(_) => {
                let rest = code[end..].split(['\r', '\n']).next().unwrap_or_default();
                let blank = if rest.trim().is_empty() {
                    rest.len()
                } else {
                    0
                };
                found.extend(start.take().map(|start| {
                    let text = code[start..end].trim_end();
                    let end = if token.is_ok() {
                        end + blank
                    } else {
                        code.trim_end().len()
                    };
                    Statement {
                        text: text.to_owned(),
                        end,
                        is_leading,
                    }
                }));
                if token.is_err() {
                    return found;
                }
            }
            Ok(_) => {}
        }
    }
}

pub(super) fn loads_tailwind(file: &File) -> bool {
    let loads = |own: &Statement| own.imports_tailwind() || own.text.starts_with("@tailwind");
    file.language.is_stylesheet()
        && file.text.contains("tailwind")
        && statements(file).iter().any(loads)
}

/// The imports go after the others, unless the project's own stylesheets are to win.
fn import(host: &File, paths: &[String], do_others_win: bool) -> Splice {
    let statements = statements(host);
    let comes_first = |own: &&Statement| {
        let is = |keyword: &&str| own.text.starts_with(keyword);
        let is_an_import = is(&"@import") && (!do_others_win || own.text.contains("//"));
        own.imports_tailwind()
            || own.is_leading && (is_an_import || ["@charset", "@use", "@forward"].iter().any(is))
    };
    let imports = statements
        .iter()
        .find(|own| own.text.starts_with("@import"));
    let has_single_quotes =
        imports.is_some_and(|own| !own.text.contains('"') && own.text.contains('\''));
    let line = |path: &String| format!("@import {};", scripts::quoted(path, has_single_quotes));
    let lines = Vec::from_iter(paths.iter().map(line)).join("\n");
    match statements.iter().rfind(comes_first) {
        Some(last) if last.text.ends_with(';') => (last.end..last.end, format!("\n{lines}")),
        Some(last) => (last.end..last.end, format!(";\n{lines}")),
        None => (0..0, format!("{lines}\n\n")),
    }
}

/// The links go before the page's own styles.
fn link(page: &File, paths: &[String]) -> Result<Splice> {
    let elements = page.scan.tree.all();
    let start_of = |tag: &str| {
        let mut tags = elements.iter().filter(|own| own.tag == tag);
        let first = tags.find(|own| tag != "link" || own.attribute("rel") == Some("stylesheet"));
        first.map(|own| own.range.start)
    };
    let lowercase = page.text.to_ascii_lowercase();
    let title_end = lowercase.find("</title>").map(|at| at + "</title>".len());
    let places = [
        start_of("link"),
        start_of("style"),
        lowercase.find("</head"),
        start_of("body"),
    ];
    let at = places.into_iter().flatten().min().or(title_end);
    let at = at.ok_or_else(|| Error::new("it has no `<head>`"))?;

    let link = |path: &String| {
        let address = path.trim_start_matches("./");
        format!("<link rel=\"stylesheet\" href=\"{}\">", escape(address))
    };
    let before = page.text[..at].trim_end();
    let indent = match page.text[before.len()..at].contains('\n') {
        true => {
            let last = before.lines().next_back().unwrap_or_default();
            format!("\n{}", &last[..last.len() - last.trim_start().len()])
        }
        false => String::new(),
    };
    let links = paths.iter().map(|path| format!("{indent}{}", link(path)));
    Ok((before.len()..before.len(), links.collect()))
}
