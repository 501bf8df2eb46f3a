//! Text as the words that a search can find. `scripts/words.js` splits a query in the same way.

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::base::span::Span;
use crate::syntax::markdown::Kind;
use crate::tokens::Design;

/// A longer run of letters is a hash or an address.
const LONGEST_WORD: usize = 48;

/// Han, kana and Hangul, where spaces do not mark off a word.
fn is_unspaced(letter: char) -> bool {
    matches!(letter, '\u{3005}' | '\u{3041}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}')
}

fn is_emoji(letter: char) -> bool {
    matches!(letter, '\u{2600}'..='\u{27bf}' | '\u{1f300}'..='\u{1faff}')
}

fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || !letter.is_ascii() && is_combining_mark(letter)
}

/// Gives each word in lower case. `e-commerce` is `e`, `commerce` and `ecommerce`, and text without
/// spaces is each pair of neighbouring letters.
pub(super) fn each(text: &str, mut add: impl FnMut(&str)) {
    let text = if text.is_ascii() {
        text.to_ascii_lowercase()
    } else {
        // A variation selector only picks an emoji's style.
        let letters = text.nfkc().filter(|&letter| letter != '\u{fe0f}');
        letters.flat_map(char::to_lowercase).collect()
    };

    let mut rest = &*text;
    let mut before_hyphen = "";
    while let Some(first) = rest.chars().next() {
        let is_alike = |letter| is_letter(letter) && is_unspaced(letter) == is_unspaced(first);
        let length = if is_letter(first) {
            rest.find(|letter| !is_alike(letter)).unwrap_or(rest.len())
        } else {
            first.len_utf8()
        };
        let run;
        (run, rest) = rest.split_at(length);

        if is_emoji(first) {
            add(run);
        } else if !is_letter(first) {
            if first != '-' {
                before_hyphen = "";
            }
        } else if is_unspaced(first) {
            for (start, _) in run.char_indices() {
                let pair = run[start..].chars().take(2).map(char::len_utf8);
                add(&run[start..start + pair.sum::<usize>()]);
            }
        } else if run.len() <= LONGEST_WORD {
            add(run);
            if !before_hyphen.is_empty() {
                add(&[before_hyphen, run].concat());
            }
            before_hyphen = if rest.starts_with('-') { run } else { "" };
        }
    }
}

/// The distinct words of a document's prose, with a space after each: those that it says once, two
/// or three times, and more often. Strings take a quarter of the memory that lists would.
/// It leaves out the `denials`, as who looks for a thing does not want the designs that forbid it.
pub(super) fn of_prose(design: &Design, denials: &[Span]) -> [String; 3] {
    let allowed = |span: Span| {
        let first = denials.partition_point(|own| (own.file, own.start) < (span.file, span.start));
        let inside = denials[first..].iter();
        let inside = inside.take_while(move |own| own.file == span.file && own.start < span.end);
        let ends = inside.map(|own| (own.start, own.end));
        let mut start = span.start;
        ends.chain([(span.end, span.end)])
            .filter_map(move |(end, next)| {
                let part = design.text.get(start..end);
                start = start.max(next);
                part
            })
    };
    let mut passages = Vec::from_iter(design.description());
    for block in &design.markdown().blocks {
        match &block.kind {
            Kind::Heading(heading) => passages.push(&heading.title),
            Kind::Paragraph | Kind::Item => passages.extend(allowed(block.span)),
            Kind::Table(rows) => {
                passages.extend(rows.iter().flat_map(|row| allowed(row.span)));
            }
            _ => {}
        }
    }

    let mut counts: HashMap<compact_str::CompactString, usize> = HashMap::default();
    for passage in passages {
        for part in without_code(passage) {
            each(part, |word| *counts.entry(word.into()).or_default() += 1);
        }
    }

    let mut by_frequency = [const { String::new() }; 3];
    for (word, count) in counts {
        by_frequency[count.ilog2().min(2) as usize].extend([&word, " "]);
    }
    by_frequency
}

/// The parts of a passage between its hex values, `{references}` and link targets.
fn without_code(passage: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(passage);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let Some(at) = memchr::memchr3(b'#', b'{', b']', text.as_bytes()) else {
            return Some(text);
        };
        let after = &text[at + 1..];
        let past = |end| after.split_once(end).map(|(_, later)| later);
        rest = match text.as_bytes()[at] {
            b'{' => past('}'),
            b']' if after.starts_with('(') => past(')'),
            b'#' => Some(after.trim_start_matches(|c: char| c.is_ascii_alphanumeric())),
            _ => Some(after),
        };
        Some(&text[..at])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> String {
        let mut all = Vec::new();
        each(text, |word| all.push(word.to_owned()));
        all.join(" ")
    }

    #[test]
    fn compounds_and_unspaced_text_are_split() {
        assert_eq!(words("E-commerce - Café"), "e commerce ecommerce café");
        assert_eq!(words("UI日本語、🚀"), "ui 日本 本語 語 🚀");
    }

    #[test]
    fn values_references_and_addresses_are_not_prose() {
        let text = "Teal #ffaacc {colors.ink} [sea](https://x.test) sea\n\n```\ncode\n```\n";
        assert_eq!(of_prose(&crate::compile(text), &[]), ["teal ", "sea ", ""]);
    }

    #[test]
    fn what_a_design_forbids_is_not_found_in_it() {
        let design = crate::compile("Calm.\n\n## Don'ts\n\n- Neon\n- Never use glass.\n");
        let denials = crate::analysis::bans::Bans::of(&design).spans();
        let words = of_prose(&design, &denials).concat();
        assert!(words.contains("calm") && !words.contains("neon") && !words.contains("glass"));
    }
}
