//! The search index: a record of each entry, and for each word the entries that have it.

mod words;

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::catalog::Entry;
use super::site::Site;
use crate::base::span::Span;
use crate::preview::look::Look;
use crate::preview::typefaces;
use crate::tokens::{Design, Rgba};

/// About 4 MB of index. In a gallery with more, each entry keeps its most distinctive words.
const MAX_PROSE_WORDS: usize = 1_500_000;
/// Room for several full scales of shades.
const MAX_COLORS: usize = 128;

/// Where an entry has a word. 0 to 2 are its prose, by frequency. `scripts/vocabulary.js` reads these.
const IN_SUMMARY: usize = 3;
const IN_LABELS: usize = 4;
const IN_NAME: usize = 5;
const PLACES: usize = 6;

/// What a design's own file offers to a search.
#[derive(serde::Serialize, serde::Deserialize)]
pub(crate) struct Searchable {
    prose: [String; 3],
    /// The first family of each font stack.
    fonts: Vec<String>,
    /// Those of its card first, and then the rest of every theme.
    colors: Vec<Rgba>,
}

impl Searchable {
    pub fn new(design: &Design, look: &Look, denials: &[Span]) -> Self {
        let themes = || design.themes.iter().map(|theme| &theme.tokens);
        let styles = themes().flat_map(|tokens| tokens.typography.iter().chain(&tokens.components));
        let fonts = styles.filter_map(|style| typefaces::leading_name(style.value.fonts()?));
        let fonts: IndexSet<_> = look.fonts.iter().map(String::as_str).chain(fonts).collect();

        let stated = themes().flat_map(|tokens| &tokens.colors);
        let stated = stated.map(|token| token.value.rgba);
        let of_card = look.palette.iter().copied().chain([look.page]);
        let colors: IndexSet<_> = of_card.chain(stated.filter(|c| c.is_opaque())).collect();
        Self {
            prose: words::of_prose(design, denials),
            fonts: fonts.into_iter().map(str::to_owned).collect(),
            colors: colors.into_iter().take(MAX_COLORS).collect(),
        }
    }

    /// Each word of the prose, with its place.
    fn prose(&self) -> impl Iterator<Item = (&str, usize)> {
        let lists = self.prose.iter().enumerate();
        lists.flat_map(|(place, list)| list.split_terminator(' ').map(move |word| (word, place)))
    }
}

impl Site {
    pub(super) fn search_index(&self) -> String {
        let entries = &self.catalog.entries;
        let details = self.details_of_namesakes();
        let records = entries.iter().map(|entry| {
            let mut record = json!({
                "slug": entry.slug,
                "title": entry.title,
                "categories": entry.categories,
                "keywords": keywords(entry),
                "text": summary(entry),
                "colors": entry.facts.searchable.colors,
                "facets": entry.facts.facets,
            });
            if let Some(detail) = details.get(&*entry.slug) {
                record["detail"] = json!(detail);
            }
            record.to_string()
        });
        let records = format!("[{}]", Vec::from_iter(records).join(","));
        let postings = postings(entries, MAX_PROSE_WORDS / entries.len().max(1));
        // Browsers parse JSON in a string much faster than the same object as code.
        format!(
            "receiveIndex(JSON.parse({}));\nreceiveWords(JSON.parse({}), {}, {});\n",
            Value::from(records),
            Value::from(serde_json::to_string(&postings).unwrap_or_default()),
            self.templates.table("search"),
            self.templates.table("filters"),
        )
    }

    /// What tells apart the entries that share a title, by slug.
    fn details_of_namesakes(&self) -> HashMap<&str, &str> {
        let mut by_title: HashMap<_, Vec<&Entry>> = HashMap::default();
        for entry in &self.catalog.entries {
            let namesakes = by_title.entry(entry.title.to_lowercase()).or_default();
            namesakes.push(entry);
        }

        let mut details = HashMap::default();
        for namesakes in by_title.values().filter(|all| all.len() > 1) {
            let candidates = namesakes.iter().map(|entry| {
                [
                    entry.categories.first(),
                    Some(&self.catalog.credits[entry.source].name),
                    entry.location.folders.first(),
                ]
            });
            let candidates = Vec::from_iter(candidates);
            let tells_apart = |&kind: &usize| {
                let distinct: HashSet<_> = candidates.iter().filter_map(|own| own[kind]).collect();
                distinct.len() == namesakes.len()
            };
            let kind = (0..candidates[0].len()).find(tells_apart);
            for (entry, own) in namesakes.iter().zip(&candidates) {
                let detail = kind.and_then(|kind| own[kind]).unwrap_or(&entry.slug);
                details.insert(&*entry.slug, &**detail);
            }
        }
        details
    }
}

fn keywords(entry: &Entry) -> String {
    let facts = &entry.facts;
    [&facts.tags[..], &facts.searchable.fonts]
        .concat()
        .join(" ")
}

fn summary(entry: &Entry) -> String {
    let description = &entry.facts.description;
    if description.starts_with(entry.summary.trim_end_matches('…')) {
        return description.clone();
    }
    format!("{} {description}", entry.summary)
}

/// For each word, a number for each entry that has it: the step from the index of the entry before,
/// times [`PLACES`], plus the word's best place.
fn postings(entries: &[Entry], prose_words_each: usize) -> BTreeMap<String, Vec<usize>> {
    let all = Vec::from_iter(entries.iter().map(|entry| &entry.facts.searchable));
    let prose = most_distinctive(&all, prose_words_each);
    let mut lists: HashMap<String, (usize, Vec<usize>)> = HashMap::default();
    for (index, entry) in entries.iter().enumerate() {
        // The best place comes first, and is the one that is kept.
        let mut add = |word: &str, place| match lists.get_mut(word) {
            Some((last, _)) if *last == index => {}
            Some((last, list)) => {
                list.push((index - *last) * PLACES + place);
                *last = index;
            }
            None => drop(lists.insert(word.to_owned(), (index, vec![index * PLACES + place]))),
        };
        for (text, place) in [
            (format!("{} {}", entry.title, entry.slug), IN_NAME),
            (entry.categories.join(" "), IN_LABELS),
            (keywords(entry), IN_LABELS),
            (summary(entry), IN_SUMMARY),
        ] {
            words::each(&text, |word| add(word, place));
        }
        for &(word, place) in &prose[index] {
            add(word, place);
        }
    }
    let lists = lists.into_iter();
    lists.map(|(word, (_, list))| (word, list)).collect()
}

/// Up to `most` words of each one's prose: those that are frequent in it and rare in the others.
fn most_distinctive<'a>(all: &[&'a Searchable], most: usize) -> Vec<Vec<(&'a str, usize)>> {
    let designs_with = std::sync::LazyLock::new(|| {
        let mut counts: HashMap<&str, usize> = HashMap::default();
        for (word, _) in all.iter().flat_map(|own| own.prose()) {
            *counts.entry(word).or_default() += 1;
        }
        counts
    });
    let keep = |own: &&'a Searchable| {
        let mut words = Vec::from_iter(own.prose());
        if words.len() > most {
            words.sort_by_cached_key(|&(word, place)| (designs_with[word] >> (2 * place), word));
            words.truncate(most);
            words.shrink_to_fit();
        }
        words
    };
    all.par_iter().map(keep).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_index_keeps_the_words_that_tell_designs_apart() {
        let all = ["a button harbor", "a button opera", "a button"].map(|text| Searchable {
            prose: words::of_prose(&crate::compile(text), &[]),
            fonts: Vec::new(),
            colors: Vec::new(),
        });
        let kept = most_distinctive(&all.each_ref(), 1);
        assert_eq!(kept, [[("harbor", 0)], [("opera", 0)], [("a", 0)]]);
    }
}
