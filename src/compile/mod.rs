//! Syntax to tokens.
//!
//! `collect` and `prose` gather declarations as text. Then, once for each theme, `resolve`
//! follows references and checks values, and `assemble` gives them their types.

mod assemble;
mod collect;
mod declaration;
mod lookup;
mod prose;
mod resolve;
pub(crate) mod synonyms;
mod type_phrase;
mod values;

pub(crate) use lookup::token_name;
pub(crate) use prose::{Effect, Effects, gives_its_label, theme_in};

use std::sync::{Arc, OnceLock};

use crate::base::diagnostic::{Diagnostic, Fault, Faults};
use crate::base::limits;
use crate::base::span::{Span, Text};
use crate::syntax::markdown::{self, Markdown};
use crate::syntax::{front_matter, yaml};
use crate::tokens::{Design, Mode, Origin, StatedPair, Theme, Tokens};
use collect::Collector;
use declaration::Register;

/// Compiles the text of a DESIGN.md. It never fails: [`lint`](crate::lint()) reports what was wrong.
///
/// ```
/// let design = designmd::compile("---\nname: Ink\ncolors:\n  primary: \"#111\"\n---\n");
/// assert_eq!(design.name(), Some("Ink"));
/// ```
pub fn compile(text: impl Into<String>) -> Design {
    let text = Text::new(text);
    let mut faults = Faults::new();
    let layout = front_matter::locate(&text, &mut faults);
    let front = layout
        .yaml
        .map(|span| yaml::parse(&text, span, &mut faults))
        .unwrap_or_default();
    refuse_a_huge_body(&text, layout.body, &mut faults);
    let body = OnceLock::new();
    let markdown = || body.get_or_init(|| Markdown::parse(&text, layout.body).unwrap_or_default());

    let mut collector = Collector::new(&text, faults);
    let (origin, stated_pairs) = collect(&mut collector, front, layout.body, markdown);
    let mut themes = resolve_themes(&mut collector);
    let Collector {
        metadata,
        omissions,
        group_spans,
        faults,
        ..
    } = collector;

    let faults = tidy(faults);
    match (faults.first(), themes.first_mut()) {
        (Some((Fault::LimitExceeded, _)), _) | (_, None) => {
            themes = vec![Theme {
                name: None,
                tokens: Tokens::default(),
            }]
        }
        (_, Some(default)) => default.tokens.stated_pairs = stated_pairs,
    }
    Design {
        text,
        layout,
        body,
        origin,
        metadata,
        omissions,
        group_spans,
        themes,
        faults,
    }
}

fn refuse_a_huge_body(text: &Text, body: Span, faults: &mut Faults) {
    if !markdown::is_within_limit(body.slice(text)) {
        let limit = limits::MARKDOWN_MARKS;
        let message = format!("the body is over the limit of {limit} Markdown marks");
        faults.push((
            Fault::LimitExceeded,
            Diagnostic::new(text.span_at(body.start), message),
        ));
    }
}

/// Gathers the declarations. Prose is read only where the front matter has none.
fn collect<'m>(
    collector: &mut Collector<'_>,
    front: yaml::Node,
    body: Span,
    markdown: impl Fn() -> &'m Markdown,
) -> (Origin, Vec<StatedPair>) {
    collector.document(front, Register::Spec);
    let in_front_matter = collector.declarations.len();
    let body = body.slice(collector.text);
    if body.contains("```") || body.contains("~~~") {
        collector.fences(markdown());
    }
    if in_front_matter > 0 {
        return (Origin::FrontMatter, Vec::new());
    }

    let in_yaml = collector.declarations.len();
    let stated_pairs = prose::read(markdown(), collector);
    let origin = match (in_yaml, collector.declarations.len()) {
        (1.., _) => Origin::FencedYaml,
        (_, 1..) => Origin::Prose,
        _ => Origin::Nowhere,
    };
    (origin, stated_pairs)
}

fn resolve_themes(collector: &mut Collector<'_>) -> Vec<Theme> {
    let lookup = lookup::Lookup::new(&collector.declarations, &collector.metadata);
    let mut resolver = resolve::Resolver::new(collector.text, lookup);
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
    let (mut faults, unfit) = resolver.finish();
    collector.withdraw_renames(unfit);
    collector.faults.append(&mut faults);
    themes
}

/// The faults in the order of the file, each once. A refused document has only its first refusal.
fn tidy(mut faults: Faults) -> Vec<(Fault, Arc<Diagnostic>)> {
    if let Some(refusal) = faults
        .iter()
        .position(|(fault, _)| *fault == Fault::LimitExceeded)
    {
        faults = vec![faults.swap_remove(refusal)];
    }
    // Each theme, and each use of an anchor, meets the same fault again.
    faults.sort_by_key(|(fault, diagnostic)| (diagnostic.span, *fault as u8));
    faults.dedup_by(|(fault, later), (kind, first)| {
        (fault, later.span, &later.message) == (kind, first.span, &first.message)
    });
    faults
        .into_iter()
        .map(|(fault, diagnostic)| (fault, diagnostic.into()))
        .collect()
}
