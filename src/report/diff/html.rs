//! A review as one page that needs no other file, with each design drawn before and after.

use minijinja::value::Serde;
use minijinja::{Value, context};
use rayon::prelude::*;

use super::{
    by_urgency, has_both_versions, line_of, overall_verdict, place, place_of_pair, status, verdict,
};
use crate::analysis::roles::Roles;
use crate::analysis::title;
use crate::base::error::Result;
use crate::base::text::printable;
use crate::diff::review::{Review, Reviewed};
use crate::export::template::{describe, environment};
use crate::export::{ExportOptions, Format, export};
use crate::preview::Preview;
use crate::preview::language::Language;
use crate::preview::look::Look;
use crate::preview::templates::{Settings, Templates};
use crate::project::{discover, files};
use crate::tokens::{Design, Rgba};

/// A review of two versions that the user named.
pub(crate) fn of_diff(review: &Review) -> Result<String> {
    let verdicts = review.designs.iter().map(|own| verdict(&own.diff));
    let status = |_: &Reviewed| format!("compared with {}", shown(&review.since));
    render(review, verdicts.collect(), status)
}

pub(crate) fn of_review(review: &Review) -> Result<String> {
    let status = |design: &Reviewed| status(design, shown);
    render(review, overall_verdict(review, shown), status)
}

fn render(
    review: &Review,
    verdict: String,
    status: impl Fn(&Reviewed) -> String + Sync,
) -> Result<String> {
    let versions = (review.designs.iter()).flat_map(|own| own.before.iter().chain(&own.after));
    let templates = Templates::new(Settings::default(), versions.map(Language::of).collect())?;
    let designs = by_urgency(review).into_par_iter();
    let designs = designs.map(|design| section(design, status(design), &templates));

    let shell = crate::compile(include_str!("../../../design.md"));
    let variables = export(&shell, Format::CssVars, &ExportOptions::default())?.text;
    let values = context! {
        styles => [&variables, &templates.styles(), include_str!("page.css")].concat(),
        verdict,
        errors => review.errors.iter().map(|error| shown(error)).collect::<Vec<_>>(),
        designs => designs.collect::<Result<Vec<_>>>()?,
    };
    environment()?
        .render_named_str("page.html", include_str!("page.html"), values)
        .map_err(describe)
}

fn shown(text: &str) -> String {
    printable(text).into_owned()
}

fn section(design: &Reviewed, status: String, templates: &Templates) -> Result<Value> {
    let diff = &design.diff;
    let value = |text: Option<&String>| {
        text.map(|text| context! { text => shown(text), color => Serde(Rgba::parse(text)) })
    };
    let renames = diff.renames.iter().map(|own| {
        let (place, value) = (shown(&own.from), value(Some(&own.value)));
        context! { place, renamed => shown(&own.to), before => value.clone(), after => value }
    });
    let values = diff.changes_besides_renames().map(|own| {
        context! {
            place => shown(&place(&own.path, own.theme.as_ref())),
            before => value(own.before.as_ref()),
            after => value(own.after.as_ref()),
        }
    });
    let guidelines = diff.guidelines.iter().map(|own| {
        context! { before => own.before.as_deref().map(shown), after => own.after.as_deref().map(shown) }
    });
    let pairs = diff.contrast.iter().map(|own| {
        let [before, after] = [own.before, own.after].map(|ratio| format!("{ratio:.2}:1"));
        context! { place => shown(&place_of_pair(own)), before, after, passes => own.passes }
    });
    let findings = diff.new_findings.iter().map(|own| {
        context! {
            severity => own.severity.to_string(),
            rule => own.rule,
            place => shown(&line_of(own)),
            message => shown(own.message()),
            help => own.help().map(shown),
        }
    });

    Ok(context! {
        file => shown(design.file()),
        status,
        is_whole => !has_both_versions(design),
        previews => previews(design, templates)?,
        tokens => Value::from_iter(renames.chain(values)),
        guidelines => Value::from_iter(guidelines),
        pairs => Value::from_iter(pairs),
        findings => Value::from_iter(findings),
        sections => Value::from_iter(diff.sections.iter().map(|title| shown(title))),
    })
}

/// One version of a design, ready to draw.
struct Version {
    entry: Value,
    /// By theme, the default first.
    looks: Vec<(Option<String>, Look)>,
}

impl Version {
    fn new(design: &Design) -> Self {
        let Preview { character, themes } = Preview::new(design);
        let folder = discover::project_name(files::parent(design.file_name.as_ref()));
        let title = shown(&title::of(design, &folder));
        let looks = themes.into_iter().map(|theme| {
            let look = Look::new(&theme.tokens, &Roles::pick(&theme.tokens), &character);
            (theme.name, look)
        });
        Self {
            entry: context! { title, language => Serde(character.language) },
            looks: looks.collect(),
        }
    }

    /// A version without that theme shows its default, as its tokens are compared.
    fn look(&self, theme: Option<&str>) -> &Look {
        let mut looks = self.looks.iter();
        let named = looks.find(|(name, _)| theme.is_some() && name.as_deref() == theme);
        &named.unwrap_or(&self.looks[0]).1
    }
}

/// Both versions in each theme, and in the one scene that suits the later.
fn previews(design: &Reviewed, templates: &Templates) -> Result<Vec<Value>> {
    let mut versions = [&design.before, &design.after].map(|own| own.as_ref().map(Version::new));
    // A new name would pick another sample headline, which is no change to the design.
    if let [Some(before), Some(after)] = &mut versions {
        for (_, look) in &mut before.looks {
            look.seed = after.look(None).seed;
        }
    }
    let present = || versions.iter().rev().flatten();
    let template = match present().next().map(|own| own.look(None).scene) {
        Some("landing") | None => "product.html".to_owned(),
        Some(scene) => format!("scene-{scene}.html"),
    };
    let others = present().flat_map(|own| &own.looks[1..]);
    let others = others.map(|(name, _)| name.as_deref());
    let themes: indexmap::IndexSet<_> = [None].into_iter().chain(others).collect();

    let in_theme = |theme: Option<&str>| {
        let [before, after] = versions.each_ref().map(|version| {
            let drawn = version.as_ref().map(|own| {
                let values =
                    context! { entry => own.entry.clone(), look => Serde(own.look(theme)) };
                templates.render(&template, values)
            });
            drawn.transpose()
        });
        let (before, after) = (before?, after?);
        Ok(context! { theme => theme.map(shown), is_same => before == after, before, after })
    };
    themes.into_iter().map(in_theme).collect()
}
