//! What was understood of a design, and why: the answer of `designmd explain`.

use foldhash::HashSet;
use indexmap::IndexMap;
use serde::Serialize;

use super::bans::Bans;
use super::roles::{self, Decision};
use super::themes::painted;
use crate::base::diagnostic::Fault;
use crate::base::span::Span;
use crate::base::text::shorten;
use crate::tokens::{Definition, Design, ElementKind, Group, Origin, Rgba, Tokens};

/// In characters. A shadow of many layers would hide its reason.
const LONGEST_VALUE: usize = 80;

type Roles = IndexMap<&'static str, RoleEntry>;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Explanation {
    pub file: String,
    pub read_from: &'static str,
    /// Those of the default theme.
    pub roles: Roles,
    /// The default first. Empty for a design without themes.
    pub themes: IndexMap<String, ThemeEntry>,
    pub tokens: IndexMap<&'static str, Vec<TokenEntry>>,
    pub passed_over: Vec<ValueEntry>,
    pub unread: Vec<ValueEntry>,
    pub bans: Vec<BanEntry>,
    /// The don'ts that code is not held to.
    pub not_enforced: Vec<ValueEntry>,
}

#[derive(Serialize)]
pub(crate) struct BanEntry {
    pub what: String,
    #[serde(rename = "in")]
    pub only_in: Vec<&'static str>,
    pub except: Vec<&'static str>,
    pub why: Option<String>,
    #[serde(skip)]
    pub is_inferred: bool,
    #[serde(flatten)]
    pub entry: ValueEntry,
}

#[derive(Serialize)]
pub(crate) struct ThemeEntry {
    pub roles: Roles,
}

#[derive(Serialize)]
pub(crate) struct RoleEntry {
    pub token: Option<String>,
    #[serde(flatten)]
    pub entry: ValueEntry,
    /// For a guess, the entry of `roles` that would settle it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pin: Option<String>,
}

#[derive(Serialize)]
pub(crate) struct TokenEntry {
    pub token: String,
    #[serde(flatten)]
    pub entry: ValueEntry,
}

#[derive(Serialize)]
pub(crate) struct ValueEntry {
    pub value: Option<String>,
    #[serde(skip)]
    pub color: Option<Rgba>,
    /// Only for a line of a file that the design extends.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    pub line: Option<usize>,
    pub reason: String,
}

impl Explanation {
    pub fn of(design: &Design) -> Self {
        let line_of = design.line_finder();
        let entry = |value: Option<&str>, span: Option<Span>, reason: &str| ValueEntry {
            value: value.map(|value| shorten(value, LONGEST_VALUE).into_owned()),
            color: value.and_then(Rgba::parse),
            file: span.and_then(|span| Some(design.parent_at(span)?.name.clone())),
            line: span.map(&line_of),
            reason: reason.to_owned(),
        };
        let written = |span: Span, reason: &str| {
            entry(Some(span.slice(design.text_at(span))), Some(span), reason)
        };
        let role = |own: Decision<'_>| {
            let entry = RoleEntry {
                token: own.token.map(|token| token.name.to_string()),
                entry: ValueEntry {
                    color: own.color,
                    ..entry(own.value.as_deref(), own.span, &own.reason)
                },
                pin: own.is_a_guess.then(|| own.pin()),
            };
            (own.role.key(), entry)
        };
        let roles = |theme| {
            roles::decisions(design, theme)
                .into_iter()
                .map(role)
                .collect()
        };
        let themes = design.themes.iter().filter_map(|theme| {
            Some((
                theme.name.clone()?,
                ThemeEntry {
                    roles: roles(theme),
                },
            ))
        });

        let tokens = painted(design).themes.swap_remove(0).tokens;
        let group = |group: Group| {
            let described = values(&tokens, group)
                .into_iter()
                .map(|(definition, value, span)| TokenEntry {
                    token: definition.name.to_string(),
                    entry: entry(Some(&value), Some(span), reason(definition)),
                });
            (tokens.count(group) > 0).then(|| (group.key(), described.collect()))
        };
        // A color may be ruled out for one use, and be a token all the same.
        let palette: HashSet<_> = design
            .themes
            .iter()
            .flat_map(|theme| &theme.tokens.colors)
            .map(|own| own.value.rgba)
            .collect();
        let is_a_token = |span: Span| {
            Rgba::parse(span.slice(design.text_at(span)))
                .is_some_and(|color| palette.contains(&color))
        };
        let mut passed_over: Vec<_> = design
            .passed_over
            .iter()
            .filter(|own| !is_a_token(own.span))
            .collect();
        passed_over.sort_by_key(|own| own.span);
        passed_over.dedup_by_key(|own| own.span);
        let mut unread: Vec<_> = design
            .losses
            .iter()
            .map(|loss| &loss.diagnostic)
            .chain(design.faults(Fault::UnreadValue))
            .chain(design.faults(Fault::InvalidRole))
            .chain(design.faults(Fault::InvalidBan))
            .collect();
        unread.sort_by_key(|own| own.span);
        unread.dedup_by_key(|own| own.span);

        let Bans {
            in_force,
            unenforced,
        } = Bans::of(design);
        let keys = |kinds: &[ElementKind]| kinds.iter().map(|kind| kind.key()).collect();
        let bans = in_force.into_iter().map(|ban| {
            let reason = if ban.is_inferred {
                "a don't says so"
            } else {
                "`forbid` has it"
            };
            BanEntry {
                what: ban.what.name(),
                only_in: keys(&ban.only_in),
                except: keys(&ban.except),
                entry: entry(Some(&ban.summary()), Some(ban.span), reason),
                why: ban.why,
                is_inferred: ban.is_inferred,
            }
        });

        Self {
            bans: bans.collect(),
            not_enforced: unenforced
                .iter()
                .map(|(text, span, why)| entry(Some(text), Some(*span), why.reason()))
                .collect(),
            file: design.file_name.clone(),
            read_from: match design.origin {
                Origin::FrontMatter => "front matter",
                Origin::FencedYaml => "fenced YAML",
                Origin::Prose | Origin::Nowhere => "prose",
            },
            roles: roles(&design.themes[0]),
            themes: themes.collect(),
            tokens: Group::ALL.into_iter().filter_map(group).collect(),
            passed_over: passed_over
                .iter()
                .map(|own| written(own.span, own.reason))
                .collect(),
            unread: unread
                .iter()
                .map(|own| written(own.span, &own.message))
                .collect(),
        }
    }
}

/// Why something is a token.
pub(crate) fn reason(definition: &Definition) -> &'static str {
    let usual = if definition.is_inferred {
        "the text gives it"
    } else {
        "it is declared"
    };
    definition.usage.reason.unwrap_or(usual)
}

fn values(tokens: &Tokens, group: Group) -> Vec<(&Definition, String, Span)> {
    let simple = tokens
        .simple(group)
        .into_iter()
        .map(|own| (own.definition, own.css.to_owned(), own.span));
    let styles = tokens.styles(group).iter().map(|own| {
        let parts: Vec<_> = own.value.properties().map(|(_, css)| css).collect();
        (&own.definition, parts.join(" · "), own.definition.key_span)
    });
    simple.chain(styles).collect()
}
