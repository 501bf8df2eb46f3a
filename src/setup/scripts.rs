//! Changes to JavaScript and TypeScript, at places that their syntax tree gives.

use std::path::Path;

use oxc_ast::ast::{
    Expression, ImportDeclaration, ImportDeclarationSpecifier, ObjectExpression,
    ObjectPropertyKind, Program, Statement,
};
use oxc_span::GetSpan;

use super::apps::App;
use super::loading::{names, specifier};
use super::plan::{Plan, Splice, shown, unparsable};
use crate::base::error::{Error, Result};
use crate::project::files;
use crate::scan::Language;
use crate::scan::files::File;
use crate::scan::part::Part;
use crate::scan::script::{Dialect, with_program};

/// A config is no further than this from its export, by names and wrappers.
const MOST_STEPS: usize = 8;

/// A string for JavaScript or CSS.
pub(super) fn quoted(text: &str, has_single_quotes: bool) -> String {
    let quote = if has_single_quotes { "'" } else { "\"" };
    let escaped = text
        .replace('\\', "\\\\")
        .replace(quote, &format!("\\{quote}"));
    format!("{quote}{escaped}{quote}")
}

fn read<T>(file: &File, reader: impl FnOnce(&Program<'_>) -> T) -> Result<T> {
    with_program(Part::whole(&file.text), Dialect::Tsx, reader)
        .map_err(|failure| unparsable(&file.text, &failure))
}

fn imports<'p, 'a>(program: &'p Program<'a>) -> impl Iterator<Item = &'p ImportDeclaration<'a>> {
    program.body.iter().filter_map(|statement| match statement {
        Statement::ImportDeclaration(import) => Some(&**import),
        _ => None,
    })
}

/// How a file writes strings and ends statements.
struct Style {
    has_single_quotes: bool,
    semicolon: &'static str,
}

impl Style {
    fn of(program: &Program<'_>) -> Self {
        let text = program.source_text;
        let first = imports(program)
            .next()
            .map(|own| own.span.source_text(text));
        Self {
            has_single_quotes: first.unwrap_or(text).contains('\''),
            semicolon: if first.is_none_or(|own| own.ends_with(';')) {
                ";"
            } else {
                ""
            },
        }
    }

    fn import(&self, binding: &str, path: &str) -> String {
        format!(
            "import {binding}{}{}",
            quoted(path, self.has_single_quotes),
            self.semicolon
        )
    }
}

/// Puts lines after the imports, or else after any `"use client"`.
fn after_imports(program: &Program<'_>, lines: &str) -> Splice {
    let directive = program.directives.last().map(|own| own.span.end);
    let Some(end) = imports(program)
        .last()
        .map(|own| own.span.end)
        .or(directive)
    else {
        return (0..0, format!("{lines}\n\n"));
    };
    let rest = program.source_text[end as usize..]
        .lines()
        .next()
        .unwrap_or_default();
    let comment = if rest.trim_start().starts_with("//") {
        rest.len()
    } else {
        0
    };
    let at = end as usize + comment;
    (at..at, format!("\n{lines}"))
}

pub(super) fn import_stylesheets(file: &File, paths: &[String]) -> Result<Splice> {
    read(file, |program| {
        let style = Style::of(program);
        let lines: Vec<_> = paths.iter().map(|path| style.import("", path)).collect();
        after_imports(program, &lines.join("\n"))
    })
}

/// Gives Next.js's pages router the `_app` without which it loads no global stylesheet. Says whether
/// the app is of that kind.
pub(super) fn add_next_app(app: &App<'_>, stylesheets: &[&Path], plan: &mut Plan) -> bool {
    let folders = ["pages", "src/pages"].map(|own| app.folder.join(own));
    let pages = folders.iter().find(|own| own.is_dir());
    let Some(pages) = pages.filter(|_| app.package.depends_on("next")) else {
        return false;
    };
    let import = |path: &&Path| {
        format!(
            "import {};\n",
            quoted(&files::display(&files::relative(path, pages)), false)
        )
    };
    let imports: String = stylesheets.iter().map(import).collect();
    let component = "export default function App({ Component, pageProps }) {\n  return <Component {...pageProps} />;\n}\n";
    plan.edit(
        &pages.join("_app.jsx"),
        "load the design on every page",
        |text| match text {
            "" => Ok(format!("{imports}\n{component}")),
            _ => Err(Error::new("it is left out of the project's code")),
        },
    );
    true
}

/// Adds an export to the `presets` of Tailwind 3's config.
pub(super) fn add_preset(app: &App<'_>, preset: &Path, plan: &mut Plan) {
    let Some(config) = app.tailwind_config() else {
        let name = shown(preset);
        plan.advice.insert(format!(
            "Add {name} to the `presets` of Tailwind's config, which was not found"
        ));
        return;
    };
    if names(config, preset) {
        return;
    }
    let path = specifier(config, preset);
    let splice = read(config, |program| {
        // Tailwind gives an ES module `require` too, and TypeScript would reject the type of an import.
        let call = format!(
            "require({})",
            quoted(&path, Style::of(program).has_single_quotes)
        );
        preset_splice(exported_object(program)?, &call, program.source_text)
    });
    let splice =
        splice.and_then(|own| own.ok_or_else(|| Error::new("the config or its list is computed")));
    plan.splice(
        config,
        &format!("add {path} to `presets`"),
        splice.map(|own| vec![own]),
    );
}

fn preset_splice(config: &ObjectExpression<'_>, call: &str, text: &str) -> Option<Splice> {
    let end = config.span.start as usize + 1;
    let mut follows_a_spread = false;
    for property in &config.properties {
        match property {
            ObjectPropertyKind::ObjectProperty(own)
                if own.key.is_specific_static_name("presets") =>
            {
                let Expression::ArrayExpression(list) = own.value.get_inner_expression() else {
                    return None;
                };
                let (at, comma) = match list.elements.last() {
                    Some(last) => (last.span().end as usize, ", "),
                    None => (list.span.start as usize + 1, ""),
                };
                return Some((at..at, format!("{comma}{call}")));
            }
            ObjectPropertyKind::SpreadProperty(_) => follows_a_spread = true,
            ObjectPropertyKind::ObjectProperty(_) => {}
        }
    }
    // What is spread may have presets, and one list would replace the other.
    if follows_a_spread {
        return None;
    }
    let first = config
        .properties
        .first()
        .map_or(end, |own| own.span().start as usize);
    let gap = match text[end..first].rsplit_once('\n') {
        Some((_, line)) => format!("\n{}", &line[..line.len() - line.trim_start().len()]),
        None => " ".to_owned(),
    };
    Some((end..end, format!("{gap}presets: [{call}],")))
}

/// The object of `export default` or `module.exports`, through names and wrappers such as `withUt()`.
fn exported_object<'p, 'a>(program: &'p Program<'a>) -> Option<&'p ObjectExpression<'a>> {
    let mut value = program.body.iter().find_map(|statement| match statement {
        Statement::ExportDefaultDeclaration(export) => export.declaration.as_expression(),
        Statement::ExpressionStatement(statement) => match &statement.expression {
            Expression::AssignmentExpression(own)
                if own.left.span().source_text(program.source_text) == "module.exports" =>
            {
                Some(&own.right)
            }
            _ => None,
        },
        _ => None,
    })?;
    let constants = program.body.iter().filter_map(|statement| match statement {
        Statement::VariableDeclaration(own) => Some(&own.declarations),
        _ => None,
    });
    for _ in 0..MOST_STEPS {
        value = match value.get_inner_expression() {
            Expression::ObjectExpression(object) => return Some(object),
            Expression::CallExpression(call) if call.arguments.len() == 1 => {
                call.arguments[0].as_expression()?
            }
            Expression::Identifier(name) => {
                let mut all = constants.clone().flatten();
                all.find(|own| {
                    own.id
                        .get_identifier_name()
                        .is_some_and(|own| own == name.name)
                })?
                .init
                .as_ref()?
            }
            _ => return None,
        };
    }
    None
}

/// The file with `cn()`, or else the first that uses `tailwind-merge`.
pub(super) fn merge_helper<'a>(app: &App<'a>) -> Option<&'a File> {
    let has_cn = |file: &&File| {
        ["function cn(", "const cn "]
            .iter()
            .any(|own| file.text.contains(own))
    };
    merge_users(app)
        .find(has_cn)
        .or_else(|| merge_users(app).next())
}

fn merge_users<'a>(app: &App<'a>) -> impl Iterator<Item = &'a File> {
    app.files.iter().copied().filter(|file| {
        let sources = ["from \"tailwind-merge\"", "from 'tailwind-merge'"];
        matches!(file.language, Language::Script(_))
            && sources.iter().any(|own| file.text.contains(own))
            && ["twMerge", "extendTailwindMerge"]
                .iter()
                .any(|own| file.text.contains(own))
    })
}

/// Has each `twMerge` know the design's classes.
pub(super) fn extend_merge(app: &App<'_>, config: &Path, plan: &mut Plan) {
    for file in merge_users(app).filter(|file| !names(file, config)) {
        let path = specifier(file, config);
        let is_typed = file
            .path
            .extension()
            .is_some_and(|own| own.to_string_lossy().contains("ts"));
        let splices = read(file, |program| merge_splices(program, &path, is_typed));
        let Some(splices) = splices.transpose() else {
            let (config, file) = (shown(config), &file.name);
            plan.advice.insert(format!(
                "Merge {config} into the configuration of tailwind-merge in {file}"
            ));
            continue;
        };
        plan.splice(file, "teach tailwind-merge the design's classes", splices);
    }
}

/// `None` when the file has a configuration of its own.
fn merge_splices(program: &Program<'_>, path: &str, is_typed: bool) -> Option<Vec<Splice>> {
    if program.source_text.contains("extendTailwindMerge") {
        return None;
    }
    let own = imports(program).filter(|own| own.source.value == "tailwind-merge");
    let merge = own
        .flat_map(|own| own.specifiers.iter().flatten())
        .find_map(|specifier| match specifier {
            ImportDeclarationSpecifier::ImportSpecifier(one)
                if one.imported.name() == "twMerge" =>
            {
                Some(one)
            }
            _ => None,
        })?;
    let style = Style::of(program);
    let lines = format!(
        "{}\n\nconst {} = extendTailwindMerge{}(designClasses){}",
        style.import("designClasses from ", path),
        merge.local.name,
        if is_typed { "<string>" } else { "" },
        style.semicolon
    );
    let name = merge.span.start as usize..merge.span.end as usize;
    Some(vec![
        (name, "extendTailwindMerge".to_owned()),
        after_imports(program, &lines),
    ])
}
