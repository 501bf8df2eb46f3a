//! Syntax to tokens.
//!
//! `document` parses a file and those that it extends. `collect` and `prose` gather their
//! declarations as text. Then, once for each theme, `resolve`
//! follows references and checks values, and `assemble` gives them their types.

mod assemble;
mod collect;
mod declaration;
mod document;
mod font_shorthand;
pub(crate) mod forbid;
mod inherit;
mod lookup;
mod losses;
pub(crate) mod pins;
pub(crate) mod portability;
mod prose;
mod resolve;
mod source_map;
pub(crate) mod synonyms;
mod values;

pub(crate) use document::Loader;
pub(crate) use lookup::token_name;
pub(crate) use prose::{
    Remark, StatedLength, effects_of, gives_its_label, is_a_ban, is_step_name, remarks_of, theme_in,
};

use std::sync::{Arc, OnceLock};

use crate::base::diagnostic::{Diagnostic, Fault, Faults};
use crate::base::span::{Span, Text};
use crate::base::text::has;
use crate::syntax::yaml::Node;
use crate::tokens::{Design, Mode, Origin, Parent, StatedPair, Theme, Tokens};
use collect::Collector;
use declaration::Register;
use document::{Chain, Document};

/// Compiles the text of a DESIGN.md. It never fails: [`lint`](crate::lint()) reports what was wrong.
/// To follow `extends`, use [`compile_file`].
///
/// ```
/// let design = designmd::compile("---\nname: Ink\ncolors:\n  primary: \"#111\"\n---\n");
/// assert_eq!(design.name(), Some("Ink"));
/// ```
pub fn compile(text: impl Into<String>) -> Design {
    let mut no_files = |_: &str| Err("no other file can be read here".to_owned());
    compile_with("", text.into(), &mut no_files)
}

/// Compiles the text of the file at `path`, and gets each file that it extends from `read`.
/// Paths have forward slashes.
///
/// ```
/// let read = |path: &str| match path {
///     "DESIGN.md" => Ok("---\ncolors:\n  primary: \"#111\"\n---\n".to_owned()),
///     _ => Err("no such file"),
/// };
/// let shop = designmd::compile_file("shop/DESIGN.md", "---\nextends: ../DESIGN.md\n---\n", read);
/// let css = designmd::export(&shop, designmd::Format::CssVars, &Default::default())?.text;
/// assert!(css.contains("--color-primary: #111;"));
/// # Ok::<(), designmd::Error>(())
/// ```
pub fn compile_file<E: ToString>(
    path: &str,
    text: impl Into<String>,
    mut read: impl FnMut(&str) -> Result<String, E>,
) -> Design {
    compile_with(path, text.into(), &mut |name: &str| {
        read(name).map_err(|error| error.to_string())
    })
}

/// Compiles other text in place of a design's own, with the same parents.
pub(crate) fn recompile(design: &Design, text: String) -> Design {
    // Parents are requested in order. Their names are copied, as symlinks cannot be resolved here.
    let mut parents = design.parents.iter();
    let mut again = compile_file(&design.file_name, text, |_| {
        let text = parents.next().and_then(|parent| parent.text.as_ref());
        text.map(|text| text.content.clone())
            .ok_or("it cannot be read")
    });
    for (parent, earlier) in again.parents.iter_mut().zip(&design.parents) {
        parent.name.clone_from(&earlier.name);
    }
    again
}

pub(crate) fn compile_with(name: &str, text: String, loader: &mut dyn Loader) -> Design {
    let Chain { mut files, missing } = Chain::load(name, text, loader);
    let originals = files.iter_mut().map(|file| file.original.take()).collect();
    let (mut documents, parts): (Vec<_>, Vec<_>) = files
        .into_iter()
        .map(|file| (file.document, (file.front, file.faults)))
        .unzip();

    let (mut collector, origin, stated_pairs) = collect_all(&documents, parts);
    let texts: Vec<&Text> = documents.iter().map(|document| &document.text).collect();
    let (mut themes, dropped) = resolve_themes(&mut collector, &texts);
    let Collector {
        metadata,
        omissions,
        group_spans,
        inherited_metadata,
        mut faults,
        passed_over,
        ..
    } = collector;
    for entry in inherited_metadata.iter().chain(&metadata) {
        pins::apply(entry, &mut themes, &mut faults);
    }
    let entries = inherited_metadata.iter().chain(&metadata);
    let forbid = forbid::read(entries, &themes, &mut faults);

    let mut faults = sort_and_dedup(faults);
    let losses = losses::find(&mut faults, &dropped, &themes, &texts);
    match (faults.first(), themes.first_mut()) {
        (Some((Fault::LimitExceeded, _)), _) | (_, None) => {
            themes = vec![Theme {
                name: None,
                tokens: Tokens::default(),
            }]
        }
        (_, Some(default)) => default.tokens.stated_pairs = stated_pairs,
    }

    let Document {
        name,
        text,
        layout,
        body,
    } = documents.remove(0);
    let read = documents.into_iter().map(|document| Parent {
        name: document.name,
        body: document.layout.body,
        text: Some(document.text),
    });
    let parents = read
        .chain(missing.map(|name| Parent {
            name,
            text: None,
            body: Span::default(),
        }))
        .collect();
    let mut design = Design {
        text,
        parents,
        file_name: name,
        layout,
        body,
        effects: OnceLock::new(),
        origin,
        metadata,
        omissions,
        forbid,
        group_spans,
        themes,
        faults,
        losses,
        passed_over,
    };
    prose::describe_colors(&mut design);
    source_map::to_originals(design, originals)
}

/// Collects each file of a chain over the one that it extends. There is always the design's own.
fn collect_all(
    documents: &[Document],
    mut parts: Vec<(Node, Faults)>,
) -> (Collector<'_>, Origin, Vec<StatedPair>) {
    let (front, faults) = parts.remove(0);
    let mut collector = Collector::new(&documents[0].text, faults);
    let parent = (documents.len() > 1).then(|| collect_all(&documents[1..], parts).0);
    if let Some(parent) = &parent {
        collector.start_from(parent);
    }

    let (origin, stated_pairs) = collect(&mut collector, front, &documents[0], parent.is_some());
    if let Some(parent) = parent {
        collector.inherit(parent);
    }
    (collector, origin, stated_pairs)
}

/// Gathers one file's declarations. Prose is read only where the front matter gives none.
fn collect(
    collector: &mut Collector<'_>,
    front: Node,
    document: &Document,
    inherits: bool,
) -> (Origin, Vec<StatedPair>) {
    collector.document(front, Register::Spec);
    let has_front_matter = inherits || collector.declarations.len() > 0;
    let body = document.layout.body.slice(collector.text);
    if has(body, "```") || has(body, "~~~") {
        collector.fences(document.markdown());
    }
    if has_front_matter {
        return (Origin::FrontMatter, Vec::new());
    }

    let in_yaml = collector.declarations.len();
    let stated_pairs = prose::read(document.markdown(), collector);
    let origin = match (in_yaml, collector.declarations.len()) {
        (1.., _) => Origin::FencedYaml,
        (_, 1..) => Origin::Prose,
        _ => Origin::Nowhere,
    };
    (origin, stated_pairs)
}

fn resolve_themes(collector: &mut Collector<'_>, texts: &[&Text]) -> (Vec<Theme>, losses::Dropped) {
    let lookup = lookup::Lookup::new(
        &collector.declarations,
        &collector.metadata,
        &collector.themes,
    );
    portability::check(&lookup, &mut collector.faults);

    let mut resolver = resolve::Resolver::new(texts, lookup);
    let mut themes = Vec::new();
    for index in 0..collector.themes.len().max(1) {
        let Some(values) = resolver.resolve_theme(index) else {
            break;
        };
        let name = collector.themes.get(index).cloned();
        let mode = name
            .as_deref()
            .filter(|_| collector.themes.len() > 1)
            .and_then(Mode::named);
        let tokens = Tokens {
            mode,
            ..assemble::tokens(&collector.declarations, &values, index)
        };
        themes.push(Theme { name, tokens });
    }

    let (mut faults, unfit, dropped) = resolver.finish();
    collector.withdraw_renames(unfit);
    collector.faults.append(&mut faults);
    (themes, dropped)
}

/// The faults in file order, without duplicates. A document over a limit keeps only that fault.
fn sort_and_dedup(mut faults: Faults) -> Vec<(Fault, Arc<Diagnostic>)> {
    if let Some(over_limit) = faults
        .iter()
        .position(|(fault, _)| *fault == Fault::LimitExceeded)
    {
        faults = vec![faults.swap_remove(over_limit)];
    }
    let mut faults: Vec<_> = faults
        .into_iter()
        .map(|(fault, diagnostic)| (fault, Arc::new(diagnostic)))
        .collect();
    // Each theme, and each use of an anchor, meets the same fault again.
    faults.sort_by_key(|(fault, diagnostic)| (diagnostic.span, *fault as u8));
    faults.dedup_by(|(fault, later), (kind, first)| {
        (fault, later.span, &later.message) == (kind, first.span, &first.message)
    });
    faults
}
