//! An explanation as text.

use anstyle::{RgbColor, Style};

use super::text::{BOLD, DIM};
use crate::analysis::explanation::{Explanation, RoleEntry, ValueEntry};
use crate::base::text::printable;
use crate::tokens::Rgba;

/// In characters. A longer name or value pushes only its own row out.
const WIDEST_COLUMN: usize = 32;

/// What a row starts with, and the rest.
type Row<'a> = (String, &'a ValueEntry);

/// With `is_styled`, it has ANSI styles and a swatch for each color.
pub(crate) fn render(explanation: &Explanation, is_styled: bool) -> String {
    let Explanation {
        file,
        read_from,
        roles,
        themes,
        tokens,
        passed_over,
        unread,
        ..
    } = explanation;
    let section = |title: &str, rows: Vec<Row<'_>>| table(title, &rows, is_styled);
    let mut text = format!("{}: read from {read_from}\n", printable(file));

    if tokens.is_empty() && unread.is_empty() && passed_over.is_empty() {
        return text + "There are no tokens.\n" + &bans(explanation, is_styled);
    }

    let by_theme = themes
        .iter()
        .map(|(name, theme)| (format!("Roles, {name}"), &theme.roles));
    let by_theme: Vec<_> = by_theme
        .chain(themes.is_empty().then(|| ("Roles".to_owned(), roles)))
        .collect();
    for (title, roles) in &by_theme {
        text += &section(
            title,
            roles
                .iter()
                .map(|(role, own)| role_row(role, own))
                .collect(),
        );
    }
    for (group, tokens) in tokens {
        text += &section(
            group,
            tokens
                .iter()
                .map(|own| (own.token.clone(), &own.entry))
                .collect(),
        );
    }
    for (title, entries) in [("Passed over", passed_over), ("Not read", unread)] {
        text += &section(
            title,
            entries.iter().map(|own| (String::new(), own)).collect(),
        );
    }
    text += &bans(explanation, is_styled);

    // The default theme's pin holds in the others too.
    let mut seen = foldhash::HashSet::default();
    let all = by_theme.iter().flat_map(|(_, roles)| roles.iter());
    let pins = all.filter_map(|(role, own)| {
        own.pin
            .as_deref()
            .filter(|_| seen.insert((role, &own.token)))
    });
    let pins: Vec<_> = pins.collect();
    if !pins.is_empty() {
        text += "\nA role with ? is a guess. To settle it, put the right token in the front matter:\n\nroles:\n";
        text.extend(
            merged(pins)
                .iter()
                .map(|pin| format!("  {}\n", printable(pin))),
        );
    }
    text
}

fn bans(explanation: &Explanation, is_styled: bool) -> String {
    let unnamed = |entry| (String::new(), entry);
    let in_force = Vec::from_iter(explanation.bans.iter().map(|own| unnamed(&own.entry)));
    let others = Vec::from_iter(explanation.not_enforced.iter().map(unnamed));
    let mut text = table("Bans", &in_force, is_styled);
    if explanation.bans.iter().any(|ban| ban.is_inferred) {
        text += "\nTo turn off a don't, end its line with <!-- designmd-ignore: forbidden -->\n";
    }
    text += &table("Don'ts that are not enforced", &others, is_styled);
    if !others.is_empty() {
        text += "\nTo enforce one, put it in the front matter, as in `forbid: [{ what: shadows, except: [dialog] }]`\n";
    }
    text
}

/// Joins the pins of each theme, as YAML allows a key only once.
fn merged(pins: Vec<&str>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for pin in pins {
        let theme = pin
            .split_inclusive(": {")
            .next()
            .filter(|start| start.len() < pin.len());
        match (theme, lines.last_mut()) {
            (Some(theme), Some(last)) if last.starts_with(theme) => {
                last.pop();
                last.extend([", ", &pin[theme.len()..]]);
            }
            _ => lines.push(pin.to_owned()),
        }
    }
    lines
}

fn role_row<'a>(role: &str, own: &'a RoleEntry) -> Row<'a> {
    let mark = if own.pin.is_some() { '?' } else { ' ' };
    (
        format!("{role:<10} {mark} {}", own.token.as_deref().unwrap_or("-")),
        &own.entry,
    )
}

fn table(title: &str, rows: &[Row<'_>], is_styled: bool) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let [bold, dim] = [BOLD, DIM].map(|style| if is_styled { style } else { Style::new() });
    let cells = |(name, entry): &Row<'_>| {
        let place = match (&entry.file, entry.line) {
            (Some(file), Some(line)) => format!("{file}:{line}"),
            (_, line) => line.map(|line| format!("line {line}")).unwrap_or_default(),
        };
        [name, entry.value.as_deref().unwrap_or_default(), &place]
            .map(|cell| printable(cell).into_owned())
    };
    let all: Vec<_> = rows.iter().map(cells).collect();
    let [names, values, places] = [0, 1, 2].map(|column| {
        let widths = all.iter().map(|row| row[column].chars().count());
        widths.max().unwrap_or_default().min(WIDEST_COLUMN)
    });
    let has_swatches = is_styled && rows.iter().any(|(_, entry)| entry.color.is_some());

    let mut text = format!("\n{bold}{}{bold:#}\n", printable(title));
    for ([name, value, place], (_, entry)) in all.iter().zip(rows) {
        let swatch = if has_swatches {
            swatch(entry.color)
        } else {
            String::new()
        };
        let (gap, reason) = (if names > 0 { "  " } else { "" }, printable(&entry.reason));
        text += &format!(
            "  {name:<names$}{gap}{swatch}{value:<values$}  {dim}{place:<places$}  {reason}{dim:#}\n"
        );
    }
    text
}

/// It is blank where styles are stripped.
fn swatch(color: Option<Rgba>) -> String {
    let fill =
        color.map(|color| RgbColor::from(<(u8, u8, u8)>::from(color.over(Rgba::WHITE).rgb)).into());
    let style = Style::new().bg_color(fill);
    format!("{style}  {style:#} ")
}
