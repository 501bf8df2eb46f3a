//! Visiting each page in each theme, and following links.

use std::collections::VecDeque;

use foldhash::HashSet;
use url::{Position, Url};

use crate::base::error::{Error, Result};
use crate::browser::{Browser, Page, Target, Theme};
use crate::tokens::Design;

/// One page, as it was seen.
pub(crate) struct Seen {
    /// As reports show it, and its address.
    pub name: String,
    pub url: String,
    /// What follows the origin, which differs from one deployment to the next.
    pub route: String,
    /// Each that it has, by name. The default is always there.
    pub themes: Vec<(String, Page)>,
    pub missing_themes: Vec<String>,
}

pub(crate) enum Progress<'a> {
    Opening {
        name: &'a str,
        number: usize,
    },
    /// These two have a note.
    Redirected(String),
    Stopped(String),
}

/// Visits each target, and with `most_pages` what they link to. Also gives what could not be seen.
pub(crate) fn crawl(
    browser: &Browser,
    targets: &[Target],
    design: &Design,
    most_pages: Option<usize>,
    progress: &mut dyn FnMut(Progress<'_>),
) -> (Vec<Seen>, Vec<Error>) {
    let themes = super::themes_of(design);
    let mut queue: VecDeque<_> = targets
        .iter()
        .map(|target| (target, target.url.clone(), false))
        .collect();
    let mut known: HashSet<_> = targets.iter().map(|target| key(&target.url)).collect();
    let (mut pages, mut errors) = (Vec::<Seen>::new(), Vec::new());
    let mut opened = 0;
    while let Some((target, url, is_linked)) = queue.pop_front() {
        if is_linked && opened >= most_pages.unwrap_or_default() {
            let left = crate::base::text::count(queue.len() + 1, "linked page");
            let flag = if most_pages.is_some() {
                "--max-pages allows more"
            } else {
                "--crawl follows links"
            };
            progress(Progress::Stopped(format!("did not open {left}; {flag}")));
            break;
        }
        opened += 1;
        let (name, _) = target.name(url.as_str());
        progress(Progress::Opening {
            name: &name,
            number: opened,
        });
        let seen = match visit(browser, target, &url, &themes, is_linked) {
            Ok(Some(seen)) => seen,
            Ok(None) if is_linked => continue,
            other => {
                let why = other
                    .err()
                    .map_or("it is no HTML page".to_owned(), |error| error.to_string());
                errors.push(Error::new(format!("cannot audit {name}: {why}")));
                continue;
            }
        };

        let reached = Url::parse(&seen.themes[0].1.url).unwrap_or(url.clone());
        if key(&reached) != key(&url) && reached.path() != url.path() {
            progress(Progress::Redirected(format!(
                "{name} led to {}, and that was audited",
                seen.name
            )));
            known.insert(key(&reached));
        }
        let links = seen.themes[0]
            .1
            .links
            .iter()
            .filter(|own| own.origin() == reached.origin() && could_be_a_page(own));
        queue.extend(
            links
                .filter(|own| known.insert(key(own)))
                .map(|own| (target, without_anchor(own), true)),
        );
        if pages.iter().all(|own| own.url != seen.url) {
            pages.push(seen);
        }
    }
    (pages, errors)
}

/// Each theme has a tab of its own, since a script may read the preference only once.
fn visit(
    browser: &Browser,
    target: &Target,
    url: &Url,
    themes: &[Theme],
    stays: bool,
) -> Result<Option<Seen>> {
    let visits = std::thread::scope(|scope| {
        let threads = Vec::from_iter(
            themes
                .iter()
                .map(|theme| scope.spawn(move || browser.visit(url, theme, stays))),
        );
        let ends = threads.into_iter().map(|own| {
            own.join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        ends.collect::<Result<Option<Vec<_>>>>()
    });
    let Some(mut visits) = visits? else {
        return Ok(None);
    };

    // A redirect keeps no fragment in the address that the network reports.
    let mut reached = Url::parse(&visits[0].url).unwrap_or(url.clone());
    reached.set_fragment(url.fragment());
    let (name, address) = target.name(reached.as_str());
    for failure in visits.iter_mut().flat_map(|own| &mut own.failures) {
        *failure = target.name(failure).0;
    }
    let has_any = visits.iter().any(|own| own.has_the_theme);
    let named = themes
        .iter()
        .map(|own| own.name.clone())
        .zip(visits)
        .enumerate();
    let (kept, missing): (Vec<_>, Vec<_>) =
        named.partition(|(index, (_, page))| page.has_the_theme || *index == 0 && !has_any);
    Ok(Some(Seen {
        name,
        url: address,
        route: reached[Position::BeforePath..].to_owned(),
        themes: kept.into_iter().map(|(_, own)| own).collect(),
        missing_themes: missing.into_iter().map(|(_, (name, _))| name).collect(),
    }))
}

/// A fragment such as `#/settings` is a route, and any other a place on the page.
fn without_anchor(url: &Url) -> Url {
    let mut url = url.clone();
    if !url
        .fragment()
        .is_some_and(|own| own.len() > 1 && own.starts_with(['/', '!']))
    {
        url.set_fragment(None);
    }
    url
}

/// Two addresses with the same key are one page.
fn key(url: &Url) -> String {
    let url = without_anchor(url);
    let path = url
        .path()
        .trim_end_matches("index.html")
        .trim_end_matches('/');
    [
        &url[..Position::BeforePath],
        path,
        &url[Position::AfterPath..],
    ]
    .concat()
}

fn could_be_a_page(url: &Url) -> bool {
    let kind = mime_guess::from_path(url.path()).first();
    kind.is_none_or(|own| {
        own.subtype().as_str().contains("html") || own.subtype().as_str().contains("php")
    })
}
