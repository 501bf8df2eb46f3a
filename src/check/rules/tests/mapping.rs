//! `--map`.

use super::{WHOLE, WHOLE_THEME};
use crate::check::{self, Designs};
use crate::lint::Settings;
use crate::scan::project::Project;
use crate::scan::themes::Themes;

/// The first file's text after the mapping, and the notes.
fn mapped(mapping: &str, files: &[(&str, &str)]) -> (String, Vec<String>) {
    let project = Project::of_texts(files);
    let designs = Designs {
        all: vec![crate::compile(WHOLE)],
        by_file: [(0, 0)].into_iter().collect(),
        ..Designs::default()
    };
    let (mappings, settings) = ([mapping.parse().unwrap()], Settings::default());
    let checked = check::run(&Themes::new(&project), &designs, &mappings, |_| &settings);
    let text = checked[0]
        .repaired()
        .map_or(files[0].1.to_owned(), |(text, _)| text);
    (text, check::unmapped(&mappings, &checked))
}

#[test]
fn a_value_becomes_the_token_in_its_own_notation() {
    for (mapping, before, after) in [
        (
            "blue-700=colors.primary",
            "<p class='!bg-blue-700 md:hover:border-t-blue-700/50 text-blue-70'>",
            "<p class='!bg-primary md:hover:border-t-primary/50 text-blue-70'>",
        ),
        (
            "#E11D48=colors.sun",
            "<p class='bg-[#e11d48] text-[#e11d4880] border-[rgb(225_29_72)]/20'>",
            "<p class='bg-sun text-sun/50 border-sun/20'>",
        ),
        (
            "#e11d48=colors.sun",
            "<p style='color: #e11d48; background: rgba(225, 29, 72, .2)'>",
            "<p style='color: var(--color-sun); background: color-mix(in srgb, var(--color-sun) 20%, transparent)'>",
        ),
        (
            "#e11d48=colors.sun",
            "<path fill='#e11d48' />",
            "<path fill='#f2b01e' />",
        ),
        (
            "blue-700=colors.on-primary",
            "<p class='bg-blue-700'>",
            "<p class='bg-[#ffffff]'>",
        ),
        (
            "sun=colors.primary",
            "<p class='bg-sun' style='color: var(--color-sun)'>",
            "<p class='bg-primary' style='color: var(--color-primary)'>",
        ),
        (
            "14px=typography.body",
            "<p class='text-sm text-[14px] rounded-[14px]' :style='{ fontSize: 14 }'>",
            "<p class='text-base text-base rounded-[14px]' :style='{ fontSize: 16 }'>",
        ),
        (
            "4px=rounded.card",
            "<p class='rounded rounded-t-sm'>",
            "<p class='rounded-card rounded-t-card'>",
        ),
        (
            "700=typography.title",
            "<p class='font-bold' style='font-weight: bold'>",
            "<p class='font-semibold' style='font-weight: 600'>",
        ),
        (
            "shadow-xl=shadows.raised",
            "<p class='hover:shadow-xl'>",
            "<p class='hover:shadow-raised'>",
        ),
        (
            "Lobster=typography.body",
            "<p style='font-family: Lobster, serif'>",
            "<p style='font-family: Karla, serif'>",
        ),
    ] {
        let (text, notes) = mapped(mapping, &[("a.vue", before), ("theme.css", WHOLE_THEME)]);
        assert_eq!((&*text, notes), (after, Vec::new()));
    }
}

#[test]
fn a_variable_never_comes_to_refer_to_itself() {
    let css = ":root { --color-sun: #e11d48; --alarm: #e11d48 }";
    assert_eq!(
        mapped("#e11d48=colors.sun", &[("a.css", css)]).0,
        ":root { --color-sun: #f2b01e; --alarm: #f2b01e }"
    );
    let css = ":root { --color-sun: var(--gold); --gold: #f2b01e }";
    assert_eq!(mapped("#f2b01e=colors.sun", &[("a.css", css)]).0, css);
    assert_eq!(mapped("gold=colors.sun", &[("a.css", css)]).0, css);
}

#[test]
fn what_is_ignored_stays_and_what_is_left_is_named() {
    let css = "/* designmd-ignore: off-palette */\na { color: #e11d48 }";
    let (text, notes) = mapped("#e11d48=colors.sun", &[("a.css", css)]);
    assert_eq!(
        (&*text, &*notes[0]),
        (css, "found no `#e11d48` that `colors.sun` could replace")
    );

    let css = ":root { --alarm: 0 100% 50% / 0.5 }";
    let (text, notes) = mapped("red=colors.sun", &[("a.css", css)]);
    assert_eq!(
        (&*text, &*notes[0]),
        (
            css,
            "left `red` where `colors.sun` cannot be written in its place: a.css"
        )
    );
}

#[test]
fn channels_and_properties_keep_their_form() {
    let css = ":root { --a: 0 100% 50%; --b: 255, 0, 0 }";
    let (text, _) = mapped("red=colors.primary", &[("a.css", css)]);
    assert_eq!(text, ":root { --a: 225 100% 60%; --b: 51, 102, 255 }");

    let page = "<p class='hover:[color:red] [--x:#f00] md:rounded-tl-xl'>";
    let files = [("a.vue", page), ("theme.css", WHOLE_THEME)];
    assert!(
        mapped("red=colors.sun", &files)
            .0
            .contains("hover:[color:#f2b01e] [--x:#f2b01e]")
    );
    assert!(
        mapped("rounded-xl=rounded.card", &files)
            .0
            .contains("md:rounded-tl-card")
    );
}
