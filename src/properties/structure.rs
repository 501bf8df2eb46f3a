//! A fix leaves the same Markdown blocks, each with the same content and the same parents.

use proptest::prelude::*;
use proptest::sample::select;
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag};

use crate::lint::Settings;
use crate::lint::fix::{Linted, fix};

const FRONT_MATTER: &str = "---\ncolors:\n  primary: #123456\n---\n\n";
const SECTIONS: &[&str] = &[
    "## Overview",
    "## Colors",
    "Typography\n---",
    "  ## Shapes",
    "## Components",
    "## Notes",
];
const BLOCKS: &[&str] = &[
    "Text.",
    "Text.",
    "### Detail",
    "# Part",
    "- a\n  - b",
    "1. ```sh\n   c\n   ```",
    "- d\n  ```",
    "> e",
    "| f |\n|---|\n| g |",
    "```\n## Layout\n```",
    "```",
    "    h",
    "***",
    "<details>",
    "</details>",
    "<pre>",
    "</pre>",
    "<!--",
    "-->",
];

fn body() -> impl Strategy<Value = String> {
    let gap = || select(&["\n\n", "\n\n", "\n"][..]);
    let blocks = prop::collection::vec((select(BLOCKS), gap()), 0..3);
    let sections = Just(SECTIONS.to_vec()).prop_shuffle();
    (sections, prop::collection::vec((gap(), blocks), 2..5)).prop_map(|(titles, contents)| {
        let sections = titles
            .into_iter()
            .zip(contents)
            .map(|(title, (gap, blocks))| {
                let blocks: String = blocks.into_iter().flat_map(<[&str; 2]>::from).collect();
                format!("{title}{gap}{blocks}")
            });
        sections.collect()
    })
}

/// Every piece of content, with the title, section, open elements and blocks around it.
fn contents(markdown: &str) -> Vec<String> {
    let (mut title, mut section) = ("", "");
    let mut open_details = 0;
    let mut is_in_comment = false;
    let mut open = Vec::new();
    let mut contents = Vec::new();

    for (event, range) in Parser::new_ext(markdown, Options::ENABLE_TABLES).into_offset_iter() {
        match event {
            Event::Start(tag) => {
                match tag {
                    Tag::Heading {
                        level: HeadingLevel::H1,
                        ..
                    } => {
                        (title, section) = (markdown[range].trim(), "");
                    }
                    Tag::Heading {
                        level: HeadingLevel::H2,
                        ..
                    } if open.is_empty() => {
                        section = markdown[range].trim();
                    }
                    _ => {}
                }
                open.push(tag.to_end());
            }
            Event::End(_) => drop(open.pop()),
            Event::Text(text) | Event::Html(text) if !text.trim().is_empty() => {
                let text = text.trim();
                is_in_comment = text == "<!--" || is_in_comment && text != "-->";
                if !is_in_comment {
                    open_details +=
                        i32::from(text == "<details>") - i32::from(text == "</details>");
                }
                contents.push(format!("{title} {section} {open_details} {open:?} {text}"));
            }
            _ => {}
        }
    }

    contents.sort();
    contents
}

fn fixed_body(body: &str) -> String {
    let settings = Settings::default();
    let (fixed, _) = fix(
        Linted::new(crate::compile([FRONT_MATTER, body].concat()), &settings),
        &settings,
    );
    fixed
        .design
        .layout
        .body
        .slice(&fixed.design.text)
        .trim_start_matches('\n')
        .to_owned()
}

#[test]
fn sections_move_with_their_closed_elements_and_stop_at_a_title() {
    assert_eq!(
        fixed_body("## Shapes\n\n<details>\n\nA\n\n</details>\n\n## Colors\n\nB\n\n# Appendix\n"),
        "## Colors\n\nB\n\n## Shapes\n\n<details>\n\nA\n\n</details>\n\n# Appendix\n"
    );
}

#[test]
fn text_above_the_front_matter_stays_a_block_of_its_own() {
    let settings = Settings::default();
    let fixed = |text: &str| {
        fix(Linted::new(crate::compile(text), &settings), &settings)
            .0
            .design
            .text
            .content
    };
    assert_eq!(
        fixed("Above.\n\n---\nname: A\n---\nBelow.\n"),
        "---\nname: A\n---\n\nAbove.\n\nBelow.\n"
    );
    let inside_a_tag = "<pre>\n---\nname: A\n---\n</pre>\n";
    assert_eq!(fixed(inside_a_tag), inside_a_tag);
}

proptest! {
    #![proptest_config(super::config())]

    #[test]
    fn a_fix_leaves_the_same_blocks_with_the_same_parents(body in body()) {
        prop_assert_eq!(contents(&fixed_body(&body)), contents(&body));
    }
}
