//! shadcn/ui's theme variables, filled from the design's roles.

use super::Job;
use super::variables::{Sheet, Variable};
use crate::analysis::radius;
use crate::analysis::roles::{COLORFUL, Roles};
use crate::base::error::{Error, Result};
use crate::tokens::{Color, Group, Token, Tokens};

const CHARTS: usize = 5;

pub(super) fn write(job: &mut Job<'_>) -> Result<String> {
    let tokens = job.tokens();
    if tokens.colors.is_empty() {
        return Err(Error::new(
            "a shadcn/ui theme needs colors, and the design has none",
        ));
    }

    let charts: Vec<&str> = distinct_colors(tokens)
        .into_iter()
        .map(Token::name)
        .collect();
    let sheet = Sheet::new(job.themes, |tokens| variables(tokens, &charts))?;
    note_gaps(job, &sheet.themes[0].1);
    Ok(sheet.default_block(":root") + &sheet.theme_blocks(Some(".dark")))
}

/// Notes the variables that no token fills, and the tokens that no variable holds.
fn note_gaps(job: &mut Job<'_>, written: &[Variable<'_>]) {
    let tokens = job.tokens();
    let missing = color_roles(tokens)
        .into_iter()
        .filter(|(_, token)| token.is_none())
        .map(|(name, _)| format!("--{name}"));
    job.note_left_out(
        "no token fits these, so they keep your project's values",
        missing,
    );

    let is_used = |token: &&Token<Color>| {
        written
            .iter()
            .any(|variable| variable.path == token.definition.path)
    };
    let unused = tokens
        .colors
        .iter()
        .filter(|token| !is_used(token))
        .map(Token::name);
    let other_groups = Group::ALL
        .into_iter()
        .filter(|&group| group != Group::Colors && tokens.count(group) > 0)
        .map(|group| -> &str { group.key() });
    job.note_left_out(
        "shadcn/ui has variables only for color roles and one radius; `css-tailwind` has the rest",
        other_groups.chain(unused),
    );
}

pub(crate) fn color_roles(tokens: &Tokens) -> Vec<(&'static str, Option<&Token<Color>>)> {
    let Roles {
        background,
        text,
        accent,
        on_accent,
        border,
        danger,
        surface,
        muted,
        ..
    } = Roles::pick(tokens);
    let (surface, muted) = (surface.or(background), muted.or(text));
    let by_role = [
        ("background", background),
        ("foreground", text),
        ("card", surface),
        ("card-foreground", text),
        ("popover", surface),
        ("popover-foreground", text),
        ("primary", accent),
        ("primary-foreground", on_accent),
        ("secondary", surface),
        ("secondary-foreground", text),
        ("muted", surface),
        ("muted-foreground", muted),
        ("accent", surface),
        ("accent-foreground", text),
        ("destructive", danger),
        ("border", border),
        ("input", border),
        ("ring", accent),
        ("sidebar", surface),
        ("sidebar-foreground", text),
        ("sidebar-primary", accent),
        ("sidebar-primary-foreground", on_accent),
        ("sidebar-accent", background),
        ("sidebar-accent-foreground", text),
        ("sidebar-border", border),
        ("sidebar-ring", accent),
    ];

    let named = |name: &str| tokens.colors.iter().find(|token| token.name() == name);
    // `muted` and `accent` mean other things elsewhere, so names count only in shadcn's own vocabulary.
    let speaks_shadcn = named("muted-foreground").is_some();
    by_role
        .into_iter()
        .map(|(name, token)| (name, named(name).filter(|_| speaks_shadcn).or(token)))
        .collect()
}

fn variables<'a>(tokens: &'a Tokens, charts: &[&str]) -> Vec<Variable<'a>> {
    let variable = |name: String, token: &'a Token<Color>| {
        Variable::new(name, &token.value.css, &token.definition.path)
    };
    let roles = color_roles(tokens)
        .into_iter()
        .filter_map(|(name, token)| Some(variable(name.to_owned(), token?)));
    let charts = charts
        .iter()
        .filter_map(|name| tokens.colors.iter().find(|token| token.name() == *name));
    let charts = charts
        .zip(1..)
        .map(|(token, number)| variable(format!("chart-{number}"), token));

    let named = ["lg", "md", "card", "standard", "base", "DEFAULT"]
        .iter()
        .find_map(|name| tokens.rounded.iter().find(|token| token.name() == *name));
    let radius = named
        .or_else(|| radius::middling(tokens))
        .map(|token| &*token.value.css);
    let radius = radius.map(|radius| {
        let length = if radius == "0" { "0px" } else { radius };
        Variable::new("radius".to_owned(), length, "rounded")
    });
    radius.into_iter().chain(roles).chain(charts).collect()
}

/// The accent, then other colorful tokens that can be told from it and from each other.
fn distinct_colors(tokens: &Tokens) -> Vec<&Token<Color>> {
    const DISTINCT: f32 = 15.0;
    let mut chosen: Vec<_> = Roles::pick(tokens).accent.into_iter().collect();
    for token in &tokens.colors {
        let color = token.value.rgba;
        let is_distinct = chosen
            .iter()
            .all(|other| other.value.rgba.distance(color) > DISTINCT);
        if chosen.len() < CHARTS
            && color.is_opaque()
            && color.lch().chroma > COLORFUL
            && is_distinct
        {
            chosen.push(token);
        }
    }
    chosen
}
