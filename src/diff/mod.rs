//! What changed between two versions of a design.

mod findings;
mod json;
pub(crate) mod moves;
mod prose;
mod renames;
pub(crate) mod review;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::Hash;
use std::sync::LazyLock;

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use crate::analysis::pairs;
use crate::compile::forbid;
use crate::lint::{self, Finding, Settings, Summary};
use crate::tokens::color::contrast::round_ratio;
use crate::tokens::{Ban, Design, Group, Rgba, Theme, Tokens, is_same_value};
use prose::GuidelineChange;
use renames::Rename;

/// The differences between two designs.
#[derive(Clone, Debug)]
pub struct Diff {
    /// A rename is here too, as a removal and an addition.
    pub(crate) changes: Vec<Change>,
    pub(crate) renames: Vec<Rename>,
    pub(crate) guidelines: Vec<GuidelineChange>,
    /// The titles of those whose text differs.
    pub(crate) sections: Vec<String>,
    pub(crate) contrast: Vec<WorsePair>,
    pub(crate) before: Summary,
    pub(crate) after: Summary,
    /// Errors and warnings that only the later version has.
    pub(crate) new_findings: Vec<Finding>,
}

/// One value that was added, removed or changed.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Change {
    /// `None` for a ban or a role.
    #[serde(skip)]
    group: Option<Group>,
    #[serde(skip)]
    kind: Kind,
    /// The token's path inside its group.
    #[serde(skip)]
    token: String,
    pub path: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub theme: Option<String>,
    pub before: Option<String>,
    pub after: Option<String>,
}

/// What happened to the token that a change belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Added,
    Removed,
    Modified,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct WorsePair {
    pub path: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub theme: Option<String>,
    pub before: f64,
    pub after: f64,
    pub passes: bool,
}

impl Diff {
    /// Whether the later design has an error or a warning that the earlier one lacks.
    pub fn is_regression(&self) -> bool {
        !self.new_findings.is_empty()
    }

    /// The JSON that `designmd diff` prints.
    pub fn to_json(&self) -> String {
        crate::base::text::json(&json::of_diff(self))
    }

    pub(crate) fn changes_besides_renames(&self) -> impl Iterator<Item = &Change> {
        let renamed = self.renames.iter().flat_map(|own| [&own.from, &own.to]);
        let renamed: HashSet<_> = renamed.collect();
        let changes = self.changes.iter();
        changes.filter(move |change| !renamed.contains(&change.path))
    }

    /// The number of changes to tokens and to do's and don'ts. A rename is one.
    pub(crate) fn size(&self) -> usize {
        self.renames.len() + self.changes_besides_renames().count() + self.guidelines.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.size() == 0 && self.contrast.is_empty() && !self.is_regression()
    }
}

/// Compares two designs by value: `0.5rem` is `8px`, and `#FFF` is `white`.
///
/// ```
/// let before = designmd::compile("---\ncolors:\n  primary: \"#111\"\n---\n");
/// let after = designmd::compile("---\ncolors:\n  primary: nope\n---\n");
/// assert!(designmd::diff(&before, &after).is_regression());
/// ```
pub fn diff(before: &Design, after: &Design) -> Diff {
    compare(before, after, &Settings::default())
}

pub(crate) fn compare(before: &Design, after: &Design, settings: &Settings) -> Diff {
    compare_versions(Some(before), Some(after), settings)
}

/// A version that does not exist has no tokens and no findings.
fn compare_versions(before: Option<&Design>, after: Option<&Design>, settings: &Settings) -> Diff {
    static NOTHING: LazyLock<Design> = LazyLock::new(|| crate::compile(""));
    let [old_findings, new_findings] = [before, after]
        .map(|version| version.map_or_else(Vec::new, |own| lint::run(own, settings)));
    let [before, after] = [before, after].map(|version| version.unwrap_or_else(|| &NOTHING));

    let themes = paired_themes(before, after);
    let renames = renames::find(&themes);
    let mut changes = Vec::new();
    let mut contrast = Vec::new();
    let mut in_default = HashSet::new();
    for (theme, old, new) in themes {
        // A change that the other themes merely inherit is listed once.
        let mut is_unlisted = |path: &str, values: String| match theme {
            None => in_default.insert((path.to_owned(), values)),
            Some(_) => !in_default.contains(&(path.to_owned(), values)),
        };
        let changed = Group::ALL
            .into_iter()
            .flat_map(|group| group_changes(group, theme, old, new));
        changes.extend(changed.filter(|change| {
            is_unlisted(
                &change.path,
                format!("{:?}{:?}", change.before, change.after),
            )
        }));

        let worse = worse_pairs(theme, old, new, &renames, settings).into_iter();
        contrast.extend(
            worse.filter(|pair| is_unlisted(&pair.path, format!("{} {}", pair.before, pair.after))),
        );
    }
    changes.extend(ban_changes(before, after));
    changes.extend(role_changes(before, after, &renames));

    let worse: HashSet<_> = contrast
        .iter()
        .map(|pair: &WorsePair| &*pair.path)
        .collect();
    Diff {
        before: Summary::of(&old_findings),
        after: Summary::of(&new_findings),
        new_findings: findings::introduced(
            (before, old_findings),
            (after, new_findings),
            &renames,
            |path| worse.contains(path),
        ),
        guidelines: prose::guideline_changes(before, after),
        sections: prose::edited_sections(before, after),
        renames,
        changes,
        contrast,
    }
}

/// The entries of `forbid` that only one side has.
fn ban_changes(before: &Design, after: &Design) -> Vec<Change> {
    let summaries =
        |design: &Design| IndexSet::<_>::from_iter(design.forbid.iter().map(Ban::summary));
    let (old, new) = (summaries(before), summaries(after));
    let change = |kind, ban: &String| Change {
        group: None,
        kind,
        token: String::new(),
        path: forbid::KEY.to_owned(),
        theme: None,
        before: (kind == Kind::Removed).then(|| ban.clone()),
        after: (kind == Kind::Added).then(|| ban.clone()),
    };
    let removed = old.difference(&new).map(|ban| change(Kind::Removed, ban));
    let added = new.difference(&old).map(|ban| change(Kind::Added, ban));
    removed.chain(added).collect()
}

/// The entries of `roles` that name another token.
fn role_changes(before: &Design, after: &Design, renames: &[Rename]) -> Vec<Change> {
    let [old, new] = [before, after].map(|design| {
        let pins = design.tokens().pins.iter();
        IndexMap::<_, _>::from_iter(pins.map(|pin| (pin.role.key(), pin.token.to_string())))
    });
    let changed = keys_of_both(&old, &new).filter(|role| {
        let [before, after] =
            [&old, &new].map(|pins| pins.get(*role).map(|name| renames::apply(renames, name)));
        before != after
    });
    let change = |role: &&str| Change {
        group: None,
        kind: Kind::Modified,
        token: String::new(),
        path: format!("roles.{role}"),
        theme: None,
        before: old.get(role).cloned(),
        after: new.get(role).cloned(),
    };
    changed.map(change).collect()
}

/// A theme's name, and its tokens before and after.
type ThemePair<'a> = (Option<&'a str>, &'a Tokens, &'a Tokens);

/// The defaults, then each other theme of either side. A side without that theme uses its default.
fn paired_themes<'a>(before: &'a Design, after: &'a Design) -> Vec<ThemePair<'a>> {
    let named = |design: &'a Design, name| {
        let theme = design
            .themes
            .iter()
            .find(|theme: &&Theme| theme.name.as_deref() == Some(name));
        theme.map_or(design.tokens(), |theme| &theme.tokens)
    };
    let others = [after, before]
        .into_iter()
        .flat_map(|design| design.theme_names().into_iter().skip(1));
    let others: IndexSet<&str> = others.collect();
    let others = others
        .into_iter()
        .map(|name| (Some(name), named(before, name), named(after, name)));
    std::iter::once((None, before.tokens(), after.tokens()))
        .chain(others)
        .collect()
}

/// A token's path inside its group, and its values by property.
type Values<'a> = (&'a str, IndexMap<&'a str, &'a str>);

fn values_by_name(tokens: &Tokens, group: Group) -> IndexMap<&str, Values<'_>> {
    let simple = tokens
        .simple(group)
        .into_iter()
        .map(|token| (token.definition, IndexMap::from([("", token.css)])));
    let styles = tokens
        .styles(group)
        .iter()
        .map(|token| (&token.definition, token.value.properties().collect()));
    let entries = simple.chain(styles).map(|(definition, values)| {
        let (_, path) = definition.path.split_once('.').unwrap_or_default();
        (definition.name.as_str(), (path, values))
    });
    entries.collect()
}

/// Every value by its theme, group, token and property, whatever their order in the file.
pub(crate) fn token_values(design: &Design) -> impl Hash {
    let mut all = BTreeMap::new();
    for (index, theme) in design.themes.iter().enumerate() {
        let theme_name = theme.name.as_deref().filter(|_| index > 0);
        for group in Group::ALL {
            for (name, (_, values)) in values_by_name(&theme.tokens, group) {
                for (property, css) in values {
                    // A color is the same however it is spelled.
                    let value = Rgba::parse(css).ok_or(css);
                    all.insert((theme_name, group.key(), name, property), value);
                }
            }
        }
    }
    all
}

fn group_changes(
    group: Group,
    theme: Option<&str>,
    before: &Tokens,
    after: &Tokens,
) -> Vec<Change> {
    let (old, new) = (values_by_name(before, group), values_by_name(after, group));

    let mut changes = Vec::new();
    for name in keys_of_both(&old, &new) {
        let change = |kind, token: &str, property: &str, before, after| {
            let path = [group.key(), token, property].join(".");
            Change {
                group: Some(group),
                kind,
                token: token.to_owned(),
                path: path.trim_end_matches('.').to_owned(),
                theme: theme.map(str::to_owned),
                before,
                after,
            }
        };

        match (old.get(name), new.get(name)) {
            (Some((_, old)), Some((token, new))) => {
                for (property, before, after) in changed_properties(old, new) {
                    changes.push(change(Kind::Modified, token, property, before, after));
                }
            }
            (None, Some((token, values))) => {
                changes.push(change(Kind::Added, token, "", None, Some(describe(values))));
            }
            (Some((token, values)), None) => {
                let before = Some(describe(values));
                changes.push(change(Kind::Removed, token, "", before, None));
            }
            (None, None) => {}
        }
    }
    changes
}

/// Each property that differs, with its old and its new value.
fn changed_properties<'a>(
    old: &'a IndexMap<&'a str, &'a str>,
    new: &'a IndexMap<&'a str, &'a str>,
) -> impl Iterator<Item = (&'a str, Option<String>, Option<String>)> {
    keys_of_both(old, new).filter_map(|property| {
        let (before, after) = (old.get(property).copied(), new.get(property).copied());
        let is_same = before
            .zip(after)
            .is_some_and(|(before, after)| is_same_value(before, after));
        let owned = |value: Option<&str>| value.map(str::to_owned);
        (!is_same).then(|| (*property, owned(before), owned(after)))
    })
}

/// The keys of `new`, then those that only `old` has.
fn keys_of_both<'m, K: Hash + Eq, V, W>(
    old: &'m IndexMap<K, V>,
    new: &'m IndexMap<K, W>,
) -> impl Iterator<Item = &'m K> {
    let removed = old.keys().filter(|key| !new.contains_key(*key));
    new.keys().chain(removed)
}

fn describe(values: &IndexMap<&str, &str>) -> String {
    let parts = values.iter().map(|(key, value)| {
        if key.is_empty() {
            (*value).to_owned()
        } else {
            format!("{key}: {value}")
        }
    });
    parts.collect::<Vec<_>>().join("; ")
}

fn worse_pairs(
    theme: Option<&str>,
    before: &Tokens,
    after: &Tokens,
    renames: &[Rename],
    settings: &Settings,
) -> Vec<WorsePair> {
    let old: HashMap<_, _> = pairs::of(before)
        .into_iter()
        .map(|pair| (renames::apply(renames, &pair.definition.path), pair.ratio()))
        .collect();

    let worse = pairs::of(after).into_iter().filter_map(|pair| {
        let before = round_ratio(*old.get(&pair.definition.path)?);
        let after = round_ratio(pair.ratio());
        let passes = pair.is_disabled || pair.ratio() >= settings.level.minimum(pair.is_large);
        (after < before).then(|| WorsePair {
            path: pair.definition.path.clone(),
            theme: theme.map(str::to_owned),
            before,
            after,
            passes,
        })
    });
    worse.collect()
}
