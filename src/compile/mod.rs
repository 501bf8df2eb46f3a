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
pub(crate) use prose::statement::named_color;

use crate::base::diagnostic::{Diagnostic, Fault, Faults};
use crate::base::limits;
use crate::base::span::Text;
use crate::syntax::markdown::Markdown;
use crate::syntax::{front_matter, yaml};
use crate::tokens::{Design, Origin, Theme, Tokens};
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
    let markdown = Markdown::parse(&text, layout.body).unwrap_or_else(|| {
        let message = format!(
            "the body is over the limit of {} Markdown marks",
            limits::MARKDOWN_MARKS
        );
        faults.push((
            Fault::LimitExceeded,
            Diagnostic::new(text.span_at(layout.body.start), message),
        ));
        Markdown::default()
    });

    let mut collector = Collector::new(&text, faults);
    collector.document(front, Register::Spec);
    let in_front_matter = collector.declarations.len();
    collector.fences(&markdown);
    let in_yaml = collector.declarations.len();
    if in_front_matter == 0 {
        prose::read(&markdown, &mut collector);
    }
    let origin = match (in_front_matter, in_yaml, collector.declarations.len()) {
        (1.., _, _) => Origin::FrontMatter,
        (_, 1.., _) => Origin::FencedYaml,
        (_, _, 1..) => Origin::Prose,
        _ => Origin::Nowhere,
    };

    let mut themes = resolve_themes(&mut collector);
    let Collector {
        metadata,
        omissions,
        group_spans,
        mut faults,
        ..
    } = collector;
    if faults
        .iter()
        .any(|(fault, _)| *fault == Fault::LimitExceeded)
    {
        faults.retain(|(fault, _)| *fault == Fault::LimitExceeded);
        faults.truncate(1);
        themes = vec![Theme {
            name: None,
            tokens: Tokens::default(),
        }];
    }
    // Each theme, and each use of an anchor, meets the same fault again.
    faults.sort_by_key(|(fault, diagnostic)| (diagnostic.span, *fault as u8));
    faults.dedup_by(|(fault, later), (kind, first)| {
        (fault, later.span, &later.message) == (kind, first.span, &first.message)
    });
    let faults = faults
        .into_iter()
        .map(|(fault, diagnostic)| (fault, diagnostic.into()))
        .collect();
    Design {
        text,
        layout,
        markdown,
        origin,
        metadata,
        omissions,
        group_spans,
        themes,
        faults,
    }
}

fn resolve_themes(collector: &mut Collector<'_>) -> Vec<Theme> {
    let lookup = lookup::Lookup::new(&collector.declarations, &collector.metadata);
    let mut resolver = resolve::Resolver::new(collector.text, lookup);
    let mut themes = Vec::new();
    for index in 0..collector.themes.len().max(1) {
        let Some(values) = resolver.resolve_theme(index) else {
            break;
        };
        let tokens = assemble::tokens(&collector.declarations, &values, index);
        themes.push(Theme {
            name: collector.themes.get(index).cloned(),
            tokens,
        });
    }
    let (mut faults, unfit) = resolver.finish();
    collector.withdraw_renames(unfit);
    collector.faults.append(&mut faults);
    themes
}
