//! Colors with one obvious meaning that browsers reject, because they mix CSS's two syntaxes.

use super::parse::calls;
use crate::base::span;
use crate::tokens::css;

/// Every color function has three, before its alpha.
const CHANNELS: usize = 3;

/// `value` with each such color in it respelt, or `None` when it has none.
pub(crate) fn repair(value: &str) -> Option<String> {
    if !value.contains(',') {
        return None;
    }
    let respelt: Vec<_> = calls(value)
        .filter_map(|call| Some((call, respell(call)?)))
        .collect();
    (!respelt.is_empty()).then(|| span::replace(value, respelt))
}

fn respell(call: &str) -> Option<String> {
    let (name, arguments) = css::function(call)?;
    let by_comma = css::split(arguments, ',');
    if by_comma.len() == 1 || arguments.contains('(') || name.starts_with("color") {
        return None;
    }
    let parts: Vec<_> = arguments
        .split([',', ' ', '/'])
        .filter(|part| !part.is_empty())
        .collect();
    let (channels, alpha) = parts
        .split_at_checked(CHANNELS)
        .filter(|(_, alpha)| alpha.len() <= 1)?;

    let percentages = channels
        .iter()
        .filter(|channel| channel.ends_with('%'))
        .count();
    let may_have_commas = by_comma.len() == parts.len()
        && !parts.iter().any(|part| part.eq_ignore_ascii_case("none"));
    let respelt = match &*name {
        "rgb" | "rgba" if may_have_commas && percentages % CHANNELS == 0 => return None,
        "hsl" | "hsla" if may_have_commas && percentages == 2 => return None,
        "hsl" | "hsla" if may_have_commas => {
            let percentage = |channel: &str| format!("{}%", channel.trim_end_matches('%'));
            let (saturation, lightness) = (percentage(channels[1]), percentage(channels[2]));
            [&[channels[0], &saturation, &lightness], alpha]
                .concat()
                .join(", ")
        }
        _ => [&[&*channels.join(" ")], alpha].concat().join(" / "),
    };
    Some(format!("{name}({respelt})")).filter(|color| super::in_own_space(color).is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mixed_syntax_is_respelt_wherever_it_stands() {
        for (written, meant) in [
            ("hsl(210, 50, 40)", "hsl(210, 50%, 40%)"),
            ("hsla(210, 50%, 40, .5)", "hsla(210, 50%, 40%, .5)"),
            ("rgb(10, 20%, 30)", "rgb(10 20% 30)"),
            ("rgb(10, none, 30)", "rgb(10 none 30)"),
            ("rgba(10 20 30, 0.5)", "rgba(10 20 30 / 0.5)"),
            ("oklch(0.5, 0.1, 200)", "oklch(0.5 0.1 200)"),
            ("0 1px hsl(0, 0, 9)", "0 1px hsl(0, 0%, 9%)"),
            (
                "color-mix(in srgb, rgb(1, 2%, 3), red)",
                "color-mix(in srgb, rgb(1 2% 3), red)",
            ),
        ] {
            assert_eq!(repair(written).as_deref(), Some(meant));
        }
        for valid in [
            "hsl(210, 50%, 40%)",
            "rgba(1, 2, 3, 50%)",
            "rgb(1%, 2%, 3%)",
            "hsl(210 50 40)",
        ] {
            assert_eq!(repair(valid), None, "{valid}");
        }
    }
}
