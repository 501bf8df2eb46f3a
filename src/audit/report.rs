//! `--report`: one HTML file, with each finding boxed on a screenshot.

use indexmap::IndexMap;
use minijinja::value::Serde;
use minijinja::{Environment, context};
use serde::Serialize;

use super::Seen;
use super::grouping::Sighting;
use crate::base::diagnostic::Severity;
use crate::base::error::{Error, Result};
use crate::browser::{Rect, View};
use crate::check::Checked;
use crate::lint::{Finding, Summary};
use crate::tokens::color::find_literals;
use crate::tokens::{Design, Rgba};

/// A page in one theme and at one width.
#[derive(Serialize)]
struct Shot<'a> {
    page: &'a str,
    theme: &'a str,
    viewport: u32,
    jpeg: &'a str,
    width: f64,
    height: f64,
    findings: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    number: usize,
    rule: &'a str,
    severity: Severity,
    place: String,
    /// What is wrong, and what it should be.
    message: Sentence<'a>,
    help: Option<Sentence<'a>>,
    boxes: Vec<Mark>,
}

#[derive(Serialize)]
struct Mark {
    /// Left, top, width and height, in percent of the screenshot.
    edges: [f64; 4],
    /// How many earlier marks start at the same corner.
    turn: usize,
}

#[derive(Serialize)]
struct Sentence<'a> {
    /// Every second one is code.
    parts: Vec<&'a str>,
    colors: Vec<String>,
}

impl<'a> Sentence<'a> {
    fn new(text: &'a str) -> Self {
        let colors = find_literals(text).into_iter().filter_map(Rgba::parse);
        Self {
            parts: text.split('`').collect(),
            colors: colors.map(|own| own.to_string()).collect(),
        }
    }
}

/// Whether a file is an earlier report, and so may be replaced.
pub(crate) fn is_one(path: &std::path::Path) -> bool {
    std::fs::read_to_string(path).is_ok_and(|text| {
        text.is_empty() || text.contains(r#"<meta name="generator" content="designmd audit">"#)
    })
}

pub(crate) fn render(
    checked: &[Checked<'_>],
    pages: &[Seen],
    design: &Design,
    warnings: &[String],
) -> Result<String> {
    let mut shots = Vec::new();
    let mut numbers = 1..;
    for (checked, page) in checked.iter().zip(pages) {
        let at_rest = page.views().filter_map(|(theme, view)| {
            Some(((theme, view.width as u32), Shot::new(page, theme, view)?))
        });
        let mut own: IndexMap<_, _> = at_rest.collect();
        for finding in &checked.findings {
            let sighting = Sighting::of(finding, checked.file, page);
            if let Some(sighting) = sighting
                && let Some(shot) = own.get_mut(&(sighting.theme, sighting.view.width as u32))
            {
                shot.add(finding, sighting, numbers.next().unwrap_or_default());
            }
        }
        // A page without findings shows once, as proof of what was seen.
        shots.extend(
            own.into_values()
                .enumerate()
                .filter(|(index, shot)| *index == 0 || !shot.findings.is_empty())
                .map(|(_, shot)| shot),
        );
    }

    let summary = Summary::of(checked.iter().flat_map(|own| &own.findings));
    let title = design.name().unwrap_or(&design.file_name);
    let values = context! { title, summary => Serde(summary), warnings => Serde(warnings), shots => Serde(shots), pages => pages.len() };
    let page =
        Environment::new().render_named_str("report.html", include_str!("report.html"), values);
    page.map_err(|error| Error::new(format!("cannot make the report: {error}")))
}

impl<'a> Shot<'a> {
    fn new(page: &'a Seen, theme: &'a str, view: &'a View) -> Option<Self> {
        let (jpeg, area) = view.screenshot.as_ref()?;
        Some(Self {
            page: &page.name,
            theme,
            viewport: view.width as u32,
            jpeg,
            width: area.width,
            height: area.height,
            findings: Vec::new(),
        })
    }

    fn add(&mut self, finding: &'a Finding, sighting: Sighting<'_>, number: usize) {
        let Some(place) = &finding.place else { return };
        let area = Rect::between((0.0, 0.0), (self.width, self.height));
        let shown = sighting
            .boxes(place)
            .into_iter()
            .map(|own| own.intersection(area))
            .filter(|own| own.area() > 0.0);
        let in_percent = |own: Rect| {
            let shares = [
                own.x / area.width,
                own.y / area.height,
                own.width / area.width,
                own.height / area.height,
            ];
            let edges = shares.map(|share| (share * 1e5).round() / 1e3);
            let earlier = self.findings.iter().flat_map(|own| &own.boxes);
            Mark {
                edges,
                turn: earlier.filter(|own| own.edges[..2] == edges[..2]).count(),
            }
        };
        let boxes = shown.map(in_percent).collect();
        self.findings.push(Entry {
            number,
            rule: finding.rule,
            severity: finding.severity,
            place: place.to_string(),
            message: Sentence::new(finding.message()),
            help: finding.help().map(Sentence::new),
            boxes,
        });
    }
}
