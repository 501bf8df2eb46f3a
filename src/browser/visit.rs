//! Looking at one page in one theme: at each width, and at hover and focus.

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;
use serde::Deserialize;
use serde_json::json;
use url::Url;

use super::contrast::Contrasts;
use super::selectors::Selectors;
use super::snapshot::{Element, Snapshot};
use super::tab::Tab;
use super::{Browser, Rect, facts, states};
use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::scan::rendered::{Measured, Node};
use crate::tokens::{Mode, Rgba};

/// In pixels. A report shows no more of a page.
const TALLEST_SCREENSHOT: f64 = 10_000.0;
/// Those that a rule or the filter reads.
const ATTRIBUTES: [&str; 6] = [
    "class",
    "role",
    "type",
    "data-slot",
    "data-variant",
    "data-designmd-ignore",
];
/// Each with the pseudo-classes that it forces.
const STATES: [(&str, &[&str]); 2] = [
    (":hover", &["hover"]),
    (":focus", &["focus", "focus-visible"]),
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Width {
    Desktop = 1280,
    Phone = 390,
}

pub(crate) struct Theme {
    pub name: String,
    /// Its place among the design's themes.
    pub index: usize,
    pub mode: Mode,
    /// The names of the design's other themes.
    pub others: Vec<String>,
}

/// A page in one theme.
#[derive(Default)]
pub(crate) struct Page {
    /// After any redirect.
    pub url: String,
    /// False where the page does not have the theme, and shows another.
    pub has_the_theme: bool,
    pub views: Vec<View>,
    pub links: Vec<Url>,
    /// The stylesheets and scripts that did not arrive.
    pub failures: Vec<String>,
    /// How many texts have a backdrop that neither styles nor pixels showed.
    pub unknown_contrasts: usize,
}

/// The page at one width and in one state.
pub(crate) struct View {
    pub width: Width,
    /// Such as `:hover`. Empty at rest.
    pub state: &'static str,
    pub nodes: Vec<Node>,
    /// For each node, its box and its selector inside a shadow tree.
    pub places: Vec<(Rect, Option<String>)>,
    /// A JPEG in Base64, and the area that it shows. Only a view at rest has one.
    pub screenshot: Option<(String, Rect)>,
}

#[derive(Deserialize)]
struct Prepared {
    canvas: String,
    faces: Vec<(String, bool)>,
    chosen: usize,
}

struct Visit<'a> {
    browser: &'a Browser,
    tab: Tab<'a>,
    theme: usize,
    faces: Vec<(String, bool)>,
}

impl Browser {
    /// `None` for what is no page, or with `stays` for one that leads out of its origin.
    pub fn visit(&self, url: &Url, theme: &Theme, stays: bool) -> Result<Option<Page>> {
        let Some((mut visit, snapshot, has_the_theme)) = Visit::open(self, url, theme, stays)?
        else {
            return Ok(None);
        };
        let mut page = Page {
            url: visit
                .tab
                .traffic
                .document
                .clone()
                .map(|(url, ..)| url)
                .unwrap_or_default(),
            has_the_theme,
            links: links(&snapshot),
            ..Page::default()
        };
        visit.look(&snapshot, Width::Desktop, &mut page)?;
        let controls = states::one_of_each_kind(&snapshot, |index| {
            snapshot.elements[index].is_interactive() && is_chosen(index, &snapshot)
        });
        let others = states::one_of_each_kind(&snapshot, |index| {
            snapshot.elements[index].is_shown && is_chosen(index, &snapshot)
        });
        // The pointer is over all that is around an element too.
        let hovered = controls.iter().chain(&others);
        let hovered = IndexSet::<_>::from_iter(hovered.flat_map(|&own| snapshot.path(own)));
        for (state, elements) in STATES
            .into_iter()
            .zip([&Vec::from_iter(hovered), &controls])
        {
            if !elements.is_empty() {
                page.views.push(visit.look_in(state, elements, &snapshot)?);
            }
        }

        visit.resize(Width::Phone)?;
        let narrow = visit.snapshot()?;
        visit.look(&narrow, Width::Phone, &mut page)?;
        page.links.extend(links(&narrow));

        // Last, as a script may answer to real focus.
        visit.resize(Width::Desktop)?;
        for index in states::without_visible_focus(&controls, &snapshot, &mut visit.tab)? {
            page.views[0].nodes[index]
                .measures
                .push(Measured::SameWithFocus);
        }
        page.failures = visit.tab.traffic.failures.iter().cloned().collect();
        Ok(Some(page))
    }

    /// The page at rest on a desktop. `None` where it does not have the theme.
    pub fn snapshot(&self, url: &Url, theme: &Theme) -> Result<Option<Snapshot>> {
        let (_, snapshot, has_the_theme) = Visit::open(self, url, theme, false)?
            .ok_or_else(|| Error::new("it is no HTML page"))?;
        Ok(has_the_theme.then_some(snapshot))
    }
}

impl<'a> Visit<'a> {
    /// With the first snapshot, and whether that is in the theme.
    fn open(
        browser: &'a Browser,
        url: &Url,
        theme: &Theme,
        stays: bool,
    ) -> Result<Option<(Self, Snapshot, bool)>> {
        let tab = Tab::open(browser, stays.then(|| url.origin()))?;
        let mut visit = Self {
            browser,
            tab,
            theme: theme.index,
            faces: Vec::new(),
        };
        let features = json!([{ "name": "prefers-color-scheme", "value": theme.mode.name() }]);
        visit.tab.tell(
            "Emulation.setEmulatedMedia",
            &json!({ "features": features }),
        )?;
        visit.resize(Width::Desktop)?;
        visit.tab.navigate(url)?;
        if !visit.has_a_page()? {
            return Ok(None);
        }
        visit.tab.settle()?;
        visit.tab.run("reveal", &json!([]))?;
        visit.tab.settle()?;
        if !visit.has_a_page()? {
            return Ok(None);
        }

        let is_in_the_mode =
            |snapshot: &Snapshot| snapshot.page_color().is_dark() == (theme.mode == Mode::Dark);
        let mut snapshot = visit.snapshot()?;
        let is_a_mode = Mode::named(&theme.name).is_some();
        let mut has_the_theme = is_a_mode && is_in_the_mode(&snapshot);
        if !has_the_theme && !theme.others.is_empty() {
            let has_a_switch = visit
                .tab
                .run("switchTheme", &json!([theme.name, theme.others]))?
                == true;
            snapshot = visit.snapshot()?;
            has_the_theme = is_in_the_mode(&snapshot) && (is_a_mode || has_a_switch);
        }
        if !snapshot.elements.iter().any(|own| {
            own.shows_text
                || own.is_shown
                    && !["html", "body"].contains(&&*own.tag)
                    && !facts::styles(own).is_empty()
        }) {
            let failure = visit
                .tab
                .traffic
                .failures
                .first()
                .map(|url| format!(", and {url} did not load"));
            return Err(Error::new(format!(
                "it shows nothing{}",
                failure.unwrap_or_default()
            )));
        }
        Ok(Some((visit, snapshot, has_the_theme)))
    }

    fn has_a_page(&self) -> Result<bool> {
        match (&self.tab.traffic.document, &self.tab.traffic.left_for) {
            (Some((_, status @ 400.., _)), _) => Err(Error::new(format!("it answered {status}"))),
            (Some((.., kind)), None) => Ok(kind.contains("html")),
            _ => Ok(false),
        }
    }

    fn resize(&mut self, width: Width) -> Result<()> {
        let metrics = json!({ "width": width as u32, "height": 844, "deviceScaleFactor": 1, "mobile": false });
        self.tab
            .tell("Emulation.setDeviceMetricsOverride", &metrics)
    }

    fn snapshot(&mut self) -> Result<Snapshot> {
        let options = &self.browser.options;
        let prepared = self
            .tab
            .run("prepare", &json!([options.only, options.exclude]))?;
        let prepared: Prepared =
            serde_json::from_value(prepared).map_err(|error| Error::new(error.to_string()))?;
        if let (0, Some(only)) = (prepared.chosen, &options.only) {
            return Err(Error::new(format!("nothing in it matches {}", code(only))));
        }
        self.faces = prepared.faces;
        Snapshot::take(
            &mut self.tab,
            Rgba::parse(&prepared.canvas).unwrap_or(Rgba::WHITE),
        )
    }

    /// Adds the view at rest.
    fn look(&mut self, snapshot: &Snapshot, width: Width, page: &mut Page) -> Result<()> {
        let is_judged = |index| {
            is_chosen(index, snapshot)
                && snapshot
                    .ancestors(index)
                    .all(|own| own.attribute("data-designmd-ignore") != Some(""))
        };
        let mut contrasts = Contrasts::of(snapshot);
        contrasts.unknown.retain(|&index| is_judged(index));
        contrasts.read_pixels(snapshot, &mut self.tab)?;
        page.unknown_contrasts = page.unknown_contrasts.max(contrasts.unknown.len());

        let mut measures = contrasts.measures(snapshot, self.theme);
        measures.extend(facts::targets(snapshot));
        measures.extend(match width {
            Width::Phone => facts::overflows(snapshot, f64::from(width as u32)),
            Width::Desktop => {
                let fonts =
                    states::fonts(snapshot, &self.faces, is_judged, &mut self.tab)?.into_iter();
                fonts
                    .map(|(index, font)| (index, Measured::Font(font)))
                    .collect()
            }
        });
        let mut view = view(snapshot, width, "", measures);
        if self.browser.options.takes_screenshots {
            let area = Rect {
                height: snapshot.bounds.height.min(TALLEST_SCREENSHOT),
                ..snapshot.bounds
            };
            view.screenshot = Some((self.tab.screenshot(area, "jpeg")?, area));
        }
        page.views.push(view);
        Ok(())
    }

    /// The view with all these elements in a state at once. No script learns of it.
    fn look_in(
        &mut self,
        (state, pseudo_classes): (&'static str, &[&str]),
        elements: &[usize],
        rest: &Snapshot,
    ) -> Result<View> {
        let ids = states::node_ids(elements, rest, &mut self.tab)?;
        states::force(pseudo_classes, &ids, &mut self.tab)?;
        let snapshot = Snapshot::take(&mut self.tab, rest.canvas)?;
        let mut contrasts = Contrasts::of(&snapshot);
        // Pixels are slow, so they are read again only for a text that the state recolors.
        let ink = |own: &Element| (own.id, own.color("-webkit-text-fill-color"));
        let at_rest = HashSet::from_iter(rest.elements.iter().map(ink));
        let is_recolored = |&index: &usize| !at_rest.contains(&ink(&snapshot.elements[index]));
        contrasts.unknown.retain(is_recolored);
        contrasts.read_pixels(&snapshot, &mut self.tab)?;
        states::force(&[], &ids, &mut self.tab)?;
        let measures = contrasts.measures(&snapshot, self.theme);
        Ok(view(&snapshot, Width::Desktop, state, measures))
    }
}

/// Whether it is inside what `--only` names.
fn is_chosen(index: usize, snapshot: &Snapshot) -> bool {
    snapshot
        .ancestors(index)
        .any(|own| own.attribute("data-designmd-only").is_some())
}

fn view(
    snapshot: &Snapshot,
    width: Width,
    state: &'static str,
    measures: Vec<(usize, Measured)>,
) -> View {
    let mut by_element: HashMap<_, Vec<_>> = HashMap::default();
    for (index, measure) in measures {
        by_element.entry(index).or_default().push(measure);
    }
    let selectors = Selectors::new(snapshot);
    let (mut nodes, mut places) = (Vec::<Node>::new(), Vec::new());
    for (index, own) in snapshot.elements.iter().enumerate() {
        let attributes = ATTRIBUTES
            .iter()
            .filter_map(|&name| Some((name, own.attribute(name)?.to_owned())));
        let mut node = Node {
            depth: own.parent.map_or(0, |parent| nodes[parent].depth + 1),
            tag: own.tag.clone(),
            attributes: attributes.collect(),
            state,
            ..Node::default()
        };
        let mut inner = None;
        if (own.is_shown || own.shows_text || by_element.contains_key(&index))
            && is_chosen(index, snapshot)
        {
            node.styles = facts::styles(own);
            node.measures = by_element.remove(&index).unwrap_or_default();
            node.text = if own.shows_text {
                own.text.trim().to_owned()
            } else {
                String::new()
            };
            (node.selector, inner) = selectors.of(index);
        }
        nodes.push(node);
        places.push((own.bounds, inner));
    }
    View {
        width,
        state,
        nodes,
        places,
        screenshot: None,
    }
}

/// Those that lead to a page. One that a script turns into a request, or that logs out, does something.
fn links(snapshot: &Snapshot) -> Vec<Url> {
    const ACTIONS: [&str; 3] = ["download", "data-method", "data-turbo-method"];
    let base = Url::parse(&snapshot.base_url).ok();
    let anchors = snapshot
        .elements
        .iter()
        .filter(|own| own.tag == "a" && !ACTIONS.iter().any(|name| own.attribute(name).is_some()));
    let urls = anchors.filter_map(|own| base.as_ref()?.join(own.attribute("href")?).ok());
    let logs_out = |url: &Url| {
        let address = url[url::Position::BeforePath..]
            .to_lowercase()
            .replace(['-', '_'], "");
        ["logout", "signout", "logoff"]
            .iter()
            .any(|word| address.contains(word))
    };
    urls.filter(|url| !logs_out(url)).collect()
}
