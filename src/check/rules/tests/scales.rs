//! Sizes, radii, weights and shadows, in each way that code can spell them.

use super::{WHOLE, checked, expect_marks, expect_marks_beside};
use crate::base::diagnostic::Severity;

#[test]
fn tailwinds_steps_count_by_their_value_in_the_project() {
    let cases = [
        (
            "<p class='text-sm md:text-3xl rounded-t-xl rounded'>",
            "text-sm, text-3xl, rounded-t-xl, rounded",
        ),
        (
            "<i class='material-symbols-outlined text-[20px]'>add</i>",
            "",
        ),
        (
            "<p class='text-base text-xs rounded-lg rounded-2xl rounded-full rounded-none'>",
            "",
        ),
    ];
    expect_marks("off-scale", WHOLE, "a.vue", &cases);

    let page = "<p class='text-sm rounded-xl'>";
    for (theme, expected) in [
        (
            "@theme { --text-sm: 0.75rem; --radius-xl: calc(var(--radius) + 4px) } :root { --radius: 12px }",
            "",
        ),
        (
            "@theme { --radius-xl: calc(var(--radius) + 4px) } :root { --radius: 10px }",
            "text-sm, rounded-xl",
        ),
        (
            "@tailwind utilities; .text-sm { font-size: 12px }",
            "rounded-xl",
        ),
        ("/* Some other framework's classes. */", ""),
    ] {
        expect_marks_beside(
            "off-scale",
            WHOLE,
            "a.vue",
            &[("theme.css", theme)],
            &[(page, expected)],
        );
    }
}

#[test]
fn a_step_that_is_a_drifted_token_is_reported_once() {
    let theme = ("theme.css", "@theme { --radius-md: 10px }");
    expect_marks_beside(
        "off-scale",
        WHOLE,
        "a.vue",
        &[theme],
        &[("<p class='rounded-md'>", "")],
    );
}

#[test]
fn the_use_of_an_off_design_name_is_an_info() {
    let theme = (
        "theme.css",
        "@theme { --text-tiny: 9px; --color-alarm: #e11d48; --color-almost: #3467fe }",
    );
    let page = ("a.vue", "<p class='text-tiny bg-alarm border-almost'>");
    let found = checked(WHOLE, &[page, theme], |first| {
        Vec::from_iter(first.findings.iter().map(|own| (own.rule, own.severity)))
    });
    assert_eq!(
        found,
        [
            ("off-scale", Severity::Info),
            ("off-palette", Severity::Info)
        ]
    );
}

#[test]
fn the_ends_of_a_clamp_and_native_numbers_are_lengths() {
    let cases = [
        ("h1 { font-size: clamp(23px, 4vw, 36px) }", "23px"),
        (
            ":root { --text-hero: clamp(1rem, 2vw + 1rem, 3rem) }",
            "3rem",
        ),
        ("h1 { font-size: clamp(1em, 4vw, 200%) }", ""),
    ];
    expect_marks("off-scale", WHOLE, "a.css", &cases);
    let cases = [
        (
            "import 'react-native'; StyleSheet.create({ a: { fontSize: 13, borderRadius: 10 } })",
            "13, 10",
        ),
        (
            "import 'react-native'; <Text style={[a, { borderTopLeftRadius: 5 }]} />",
            "5",
        ),
        ("<Box sx={{ fontSize: 13, borderRadius: 3 }} />", "13"),
        ("const chart = { fontSize: 13 }", ""),
    ];
    expect_marks("off-scale", WHOLE, "a.tsx", &cases);
}

#[test]
fn weights() {
    let cases = [
        (
            "<p class='font-bold md:font-semibold font-normal font-[550]'>",
            "font-bold, 550",
        ),
        ("<p style='font: italic bold 16px Karla'>", "bold"),
        ("<p :style='{ fontWeight: 800 }'>", "800"),
        (
            "<style>@font-face { font-weight: 900 } b { font-weight: bolder }</style>",
            "",
        ),
        ("<style>:root { --font-weight-heavy: 900 }</style>", "900"),
    ];
    expect_marks("off-weight", WHOLE, "a.vue", &cases);

    let page = "<p class='font-light font-medium font-bold'>";
    for (text, expected) in [
        (
            "## Typography\nLabels are weight 500, and never 700.",
            "font-light, font-medium, font-bold",
        ),
        (
            "## Typography\nLabels are weight 500. Never use 700.",
            "font-light, font-bold",
        ),
        ("## Typography\nThe weights are 300–500.", "font-bold"),
        (
            "## Typography\nLinks are `oklch(0.5 0.1 300)`.",
            "font-light, font-medium, font-bold",
        ),
        (
            "## Typography\nA substitute has weight 700.\n\nTitles are never weight 700.",
            "font-light, font-medium, font-bold",
        ),
        (
            "## Components\nButtons are `font-bold`.",
            "font-light, font-medium",
        ),
    ] {
        expect_marks(
            "off-weight",
            &format!("{WHOLE}{text}\n"),
            "a.vue",
            &[(page, expected)],
        );
    }
    expect_marks("off-weight", super::DESIGN, "a.vue", &[(page, "")]);
}

#[test]
fn shadows() {
    let cases = [
        (
            "<p class='shadow-xl md:shadow-raised lg:shadow-none shadow-xs focus:shadow-lg drop-shadow-xl'>",
            "shadow-xl",
        ),
        (
            "<p class='shadow-[0_8px_30px_#0003] shadow-[0_0_0_2px_#3366ff]'>",
            "0_8px_30px_#0003",
        ),
        (
            "<p style='box-shadow: 0 0 0 1px #3366ff, 0 1px 2px #0005'>",
            "",
        ),
        (
            "<p style='box-shadow: 4px 4px 0 var(--color-night)'>",
            "4px 4px 0 var(--color-night)",
        ),
        (
            "<p style='box-shadow: inset 3px 0 0 #3366ff, 0 1px 0 #0002'>",
            "",
        ),
        (
            "<style>a:focus-visible { box-shadow: 0 0 8px #3366ff } @keyframes a { to { box-shadow: 0 0 9px #000 } }</style>",
            "",
        ),
        (
            "<style>:root { --shadow-pop: 0 9px 9px #0003; --focus-shadow: 0 0 4px #0003 }</style>",
            "0 9px 9px #0003",
        ),
    ];
    expect_marks("off-shadow", WHOLE, "a.vue", &cases);
    let stated = format!(
        "{WHOLE}## Elevation\nMenus have `shadow-lg`, and dialogs `0 24px 48px rgba(0,0,0,0.2)`.\n"
    );
    let page = "<p class='shadow-lg shadow-md' style='box-shadow: 0 24px 48px #0003'>";
    expect_marks("off-shadow", &stated, "a.vue", &[(page, "shadow-md")]);
    expect_marks("off-shadow", super::DESIGN, "a.vue", &[(page, "")]);
}

#[test]
fn the_score_counts_every_rule() {
    for (classes, expected) in [
        ("bg-primary rounded-md", (2, 2)),
        ("bg-primary font-bold shadow-xl", (1, 3)),
        ("bg-primary bg-linear-to-r w-[--x] p-mdd", (1, 4)),
        ("bg-night text-muted", (1, 2)),
    ] {
        let page = format!("<p class='{classes}'>Hi</p>");
        let files = [("a.vue", &*page), ("theme.css", super::WHOLE_THEME)];
        let score = checked(WHOLE, &files, |first| {
            (first.coverage.on, first.coverage.all)
        });
        assert_eq!(score, expected, "{classes}");
    }
}

#[test]
fn numbers_in_css_in_js() {
    let cases = [
        (
            "styled('div')(() => ({ fontSize: 13, borderRadius: 10 }))",
            "13, 10",
        ),
        (
            "<Text fontSize={13} sx={{ fontSize: { xs: '15px', md: 16 } }} />",
            "13, 15px",
        ),
    ];
    expect_marks("off-scale", WHOLE, "a.tsx", &cases);
    expect_marks(
        "off-scale",
        WHOLE,
        "a.html",
        &[("<p [style.font-size.px]='13'>", "13")],
    );
}
