//! `forbid` in the front matter, which says what code must not use.

use super::lookup::token_name;
use super::synonyms;
use crate::base::diagnostic::{Diagnostic, Fault, Faults, code};
use crate::base::span::Span;
use crate::base::text::{listing, nearest};
use crate::syntax::reference;
use crate::syntax::yaml::{Entry, Node, Value};
use crate::tokens::{Ban, Banned, ElementKind, Group, Rgba, Theme, TokenId};

pub(crate) const KEY: &str = "forbid";
const FIELDS: [&str; 4] = ["what", "in", "except", "why"];
const GROUPS: [Group; 3] = [Group::Colors, Group::Rounded, Group::Shadows];

struct Reader<'a> {
    themes: &'a [Theme],
    faults: &'a mut Faults,
}

/// The bans of each `forbid` among `entries`. A later file's replace an earlier one's of the same thing.
pub(super) fn read<'a>(
    entries: impl Iterator<Item = &'a Entry>,
    themes: &[Theme],
    faults: &mut Faults,
) -> Vec<Ban> {
    let mut reader = Reader { themes, faults };
    let mut bans: Vec<Ban> = Vec::new();
    for entry in entries.filter(|entry| entry.key == KEY) {
        let items = one_or_many(&entry.node).iter();
        let own: Vec<_> = items.filter_map(|item| reader.ban(item)).collect();
        bans.retain(|old| own.iter().all(|new| new.what != old.what));
        bans.extend(own);
    }
    bans
}

fn one_or_many(node: &Node) -> &[Node] {
    match node.value {
        Value::Map(_) => std::slice::from_ref(node),
        _ => node.items(),
    }
}

impl Reader<'_> {
    /// `None` for one that might otherwise hold more widely than its author meant.
    fn ban(&mut self, item: &Node) -> Option<Ban> {
        let mut is_understood = true;
        for Entry { key, key_span, .. } in item.entries() {
            if !FIELDS.iter().any(|own| own.eq_ignore_ascii_case(key)) {
                self.unknown(key, *key_span, "a key of a ban", &FIELDS);
                is_understood = false;
            }
        }
        let what = match item.get("what") {
            None if !is_understood => None,
            what => self.banned(what.unwrap_or(item), item.span),
        };
        let [only_in, except] = ["in", "except"].map(|key| self.elements(item.get(key)));
        if item.get("in").is_some() && only_in.is_empty() {
            self.report(
                item.span,
                "`in` names no element".to_owned(),
                "remove it to ban this everywhere".to_owned(),
            );
        }
        let only_in: Vec<_> = only_in.into_iter().flatten().collect();
        is_understood &= item.get("in").is_none() || !only_in.is_empty();
        let why = item.get("why").and_then(Node::text);
        let why = why.map(|why| Vec::from_iter(why.split_whitespace()).join(" "));
        is_understood.then_some(Ban {
            what: what?,
            only_in,
            except: except.into_iter().collect::<Option<_>>()?,
            why: why.filter(|why| !why.is_empty()),
            span: item.span,
            is_inferred: false,
        })
    }

    fn banned(&mut self, node: &Node, item: Span) -> Option<Banned> {
        let Some(text) = node.text().filter(|text| !text.is_empty()) else {
            let help = "give one name, or a color or a reference in quotes: `what: gradients`";
            self.report(
                item,
                "this ban does not say what it bans".to_owned(),
                help.to_owned(),
            );
            return None;
        };
        let path = reference::whole(text).unwrap_or(text).split_once('.');
        if let Some((group, name)) =
            path.and_then(|(key, name)| Some((synonyms::group(key)?, name)))
        {
            return self.token(group, name, node);
        }
        let color = || Rgba::parse(text).filter(|color| color.is_opaque());
        let banned = Banned::named(text).or_else(|| color().map(Banned::Color));
        if banned.is_none() {
            self.unknown(
                text,
                node.span,
                "a known ban",
                &Vec::from_iter(Banned::names()),
            );
        }
        banned
    }

    fn token(&mut self, group: Group, path: &str, node: &Node) -> Option<Banned> {
        let (name, key, written) = (token_name(path), group.key(), code(node.text()?));
        let definitions = self
            .themes
            .iter()
            .flat_map(|theme| theme.tokens.definitions(group));
        let names: indexmap::IndexSet<_> = definitions.map(|own| own.name.as_str()).collect();
        if !GROUPS.contains(&group) {
            let help = "a token of `colors`, `rounded` or `shadows` can";
            self.report(
                node.span,
                format!("{written} cannot be banned"),
                help.to_owned(),
            );
        } else if names.contains(name.as_str()) {
            return Some(Banned::Token(TokenId { group, name }));
        } else {
            let help = match nearest(&name, names.iter().copied()) {
                Some(meant) => format!("did you mean `{{{key}.{meant}}}`?"),
                None => format!(
                    "`{key}` has {}",
                    listing(&names).as_deref().unwrap_or("no tokens")
                ),
            };
            self.report(
                node.span,
                format!("{written} names nothing in `{key}`"),
                help,
            );
        }
        None
    }

    /// `None` for each that is not known.
    fn elements(&mut self, list: Option<&Node>) -> Vec<Option<ElementKind>> {
        let element = |node: &Node| {
            let text = node.text().unwrap_or("…");
            let kind = ElementKind::named(text);
            if kind.is_none() {
                let keys = Vec::from_iter(ElementKind::ALL.iter().map(|kind| kind.key()));
                self.unknown(text, node.span, "a known element", &keys);
            }
            kind
        };
        list.into_iter()
            .flat_map(one_or_many)
            .map(element)
            .collect()
    }

    fn unknown(&mut self, text: &str, span: Span, kind: &str, known: &[&str]) {
        let help = match nearest(text, known.iter().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("use one of {}", known.join(", ")),
        };
        self.report(span, format!("{} is not {kind}", code(text)), help);
    }

    fn report(&mut self, span: Span, message: String, help: String) {
        let diagnostic = Diagnostic::new(span, message).help(help).path(KEY);
        self.faults.push((Fault::InvalidBan, diagnostic));
    }
}
