//! Where a design's own file names each token: in keys, and in references.

use foldhash::HashMap;

use crate::base::diagnostic::Faults;
use crate::base::span::{Span, Text};
use crate::compile::{synonyms, token_name};
use crate::syntax::markdown::Kind;
use crate::syntax::reference;
use crate::syntax::yaml::{self, Entry, Node};
use crate::tokens::{Definition, Design, Group, TokenId};

pub(crate) struct Symbols<'a> {
    design: &'a Design,
    /// The default theme's first.
    pub all: Vec<(TokenId, &'a Definition)>,
    indexes: HashMap<TokenId, usize>,
}

impl<'a> Symbols<'a> {
    pub fn of(design: &'a Design) -> Self {
        let mut symbols = Self {
            design,
            all: Vec::new(),
            indexes: HashMap::default(),
        };
        for (theme, group) in design
            .themes
            .iter()
            .flat_map(|theme| Group::ALL.map(|group| (theme, group)))
        {
            for definition in theme.tokens.definitions(group) {
                let id = TokenId {
                    group,
                    name: definition.name.clone(),
                };
                symbols.indexes.entry(id.clone()).or_insert_with(|| {
                    symbols.all.push((id, definition));
                    symbols.all.len() - 1
                });
            }
        }
        symbols
    }

    pub fn definition(&self, id: &TokenId) -> Option<&'a Definition> {
        Some(self.all[*self.indexes.get(id)?].1)
    }

    pub fn with_path(&self, path: &str) -> Option<&TokenId> {
        self.all
            .iter()
            .find(|(_, definition)| definition.path == path)
            .map(|(id, _)| id)
    }

    /// The token that is named at `offset`, and the key or the whole reference that names it.
    pub fn at(&self, offset: usize) -> Option<(TokenId, Span)> {
        let is_here = |span: Span| span.start <= offset && offset <= span.end;
        let referred = self.references().find(|reference| is_here(reference.whole));
        referred
            .map(|reference| (reference.id, reference.whole))
            .or_else(|| self.keys().into_iter().find(|&(_, span)| is_here(span)))
    }

    pub fn references(&self) -> impl Iterator<Item = Reference> {
        let text = &self.design.text;
        reference::find(text).filter_map(|reference| {
            let (key, path) = reference.path.split_once('.')?;
            let group = synonyms::group(key)?;
            // A path can go on to one property of a style.
            let owner = path
                .rsplit_once('.')
                .map(|(owner, _)| owner)
                .filter(|_| matches!(group, Group::Typography | Group::Components));
            [path].into_iter().chain(owner).find_map(|path| {
                let id = TokenId {
                    group,
                    name: token_name(path),
                };
                self.indexes.contains_key(&id).then(|| Reference {
                    id,
                    whole: Span::of(reference.written, text),
                    name: Span::of(path, text),
                })
            })
        })
    }

    /// Each key that defines a token, or gives it a value in some theme.
    pub fn keys(&self) -> Vec<(TokenId, Span)> {
        let defining = self
            .all
            .iter()
            .filter(|(_, definition)| definition.key_span.is_own());
        let mut keys: Vec<_> = defining
            .map(|(id, definition)| (id.clone(), definition.key_span))
            .collect();

        let roots = yaml_trees(self.design);
        for (id, value) in self.values() {
            let Some(key) = self
                .definition(&id)
                .map(|own| unquoted(own.key_span, self.design))
            else {
                continue;
            };
            let around = roots
                .iter()
                .flat_map(|root| entries_around(root, value.start));
            keys.extend(
                around
                    .filter(|entry| entry.key == key && is_in_group(entry, &id, value, &roots))
                    .take(1)
                    .map(|entry| (id.clone(), entry.key_span)),
            );
        }
        keys.sort_by_key(|&(_, span)| span);
        keys.dedup_by_key(|(_, span)| *span);
        keys
    }

    /// Where the file writes each token's values.
    fn values(&self) -> impl Iterator<Item = (TokenId, Span)> {
        let groups = self
            .design
            .themes
            .iter()
            .flat_map(|theme| Group::ALL.map(|group| (&theme.tokens, group)));
        let values = groups.flat_map(|(tokens, group)| {
            let simple = tokens
                .simple(group)
                .into_iter()
                .map(|token| (token.definition, token.span));
            let fields = tokens.styles(group).iter().flat_map(|style| {
                style
                    .value
                    .fields
                    .iter()
                    .map(|field| (&style.definition, field.span))
            });
            simple.chain(fields).map(move |(definition, span)| {
                (
                    TokenId {
                        group,
                        name: definition.name.clone(),
                    },
                    span,
                )
            })
        });
        values.filter(|(_, span)| span.is_own())
    }
}

pub(crate) struct Reference {
    pub id: TokenId,
    /// With its braces.
    pub whole: Span,
    /// The part between the group and any property.
    pub name: Span,
}

/// A key as it is written, without any quotes.
pub(crate) fn unquoted(key: Span, design: &Design) -> &str {
    key.slice(design.text_at(key)).trim_matches(['"', '\''])
}

/// The front matter and each fence of YAML.
pub(crate) fn yaml_trees(design: &Design) -> Vec<Node> {
    let parse = |text: &Text, span| yaml::parse(text, span, &mut Faults::new());
    yaml_spans(design)
        .map(|span| parse(&design.text, span))
        .collect()
}

pub(crate) fn yaml_spans(design: &Design) -> impl Iterator<Item = Span> {
    let fences = design.markdown().blocks.iter().filter(|block| matches!(&block.kind, Kind::Fence { language } if ["yaml", "yml"].contains(&&**language)));
    design
        .layout
        .yaml
        .into_iter()
        .chain(fences.map(|fence| fence.span))
}

/// The entries that hold `offset`, the outermost first.
fn entries_around(root: &Node, offset: usize) -> impl Iterator<Item = &Entry> {
    fn inside(node: &Node, offset: usize) -> Option<&Entry> {
        let entries = node.entries();
        entries[..entries.partition_point(|entry| entry.key_span.start <= offset)].last()
    }
    let outermost = inside(root, offset).filter(|_| offset <= root.span.end);
    std::iter::successors(outermost, move |entry| inside(&entry.node, offset))
}

/// Whether `entry` is under the key of the token's own group, and so is not a theme of its name.
fn is_in_group(entry: &Entry, id: &TokenId, value: Span, roots: &[Node]) -> bool {
    let around = roots
        .iter()
        .flat_map(|root| entries_around(root, value.start));
    let mut outer = around.take_while(|outer| outer.key_span != entry.key_span);
    outer.any(|outer| {
        outer
            .key
            .split(['-', '_'])
            .chain([&*outer.key])
            .any(|word| synonyms::group(word) == Some(id.group))
    })
}
