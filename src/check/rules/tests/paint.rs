//! Code that looks right and paints nothing.

use super::{WHOLE, expect_marks, expect_marks_beside};

#[test]
fn variables_in_the_wrong_form() {
    let theme = (
        "theme.css",
        ":root { --whole: oklch(0.5 0.1 250); --alias: var(--whole); --hsl: 210 88% 36%; --rgb: 1, 2, 3 }",
    );
    let cases = [
        (
            "a { color: hsl(var(--alias)); border: 1px solid rgba(var(--whole), 0.5) }",
            "var(--alias), var(--whole)",
        ),
        (
            "a { color: oklch(from var(--whole) l c h / 50%); background: color-mix(in srgb, var(--whole), white) }",
            "",
        ),
        (
            "a { color: var(--hsl); outline: 1px solid var(--rgb) }",
            "var(--hsl), var(--rgb)",
        ),
        (
            "a { color: hsl(var(--hsl) / 50%); background: rgba(var(--rgb), 0.5); --copy: var(--hsl) }",
            "",
        ),
        (
            "a { color: hsla(var(--hsl), 0.5); background: rgb(var(--rgb) / 50%) }",
            "var(--hsl), var(--rgb)",
        ),
        (
            "@theme inline { --color-a: var(--hsl); --color-b: hsl(var(--hsl)); --color-c: hsl(var(--whole)) }",
            "var(--hsl), var(--whole)",
        ),
        (".card { --whole: 1 2% 3%; color: hsl(var(--whole)) }", ""),
    ];
    expect_marks_beside("not-painted", WHOLE, "a.css", &[theme], &cases);
}

#[test]
fn a_variable_that_refers_to_itself() {
    let css = "@theme inline { --font-sans: var(--font-sans) }";
    for (other, expected) in [
        (("b.css", ""), "var(--font-sans)"),
        (("b.css", ":root { --font-sans: Karla }"), ""),
        (("b.ts", "localFont({ variable: '--font-sans' })"), ""),
    ] {
        expect_marks_beside("not-painted", WHOLE, "a.css", &[other], &[(css, expected)]);
    }
    let cases = [(
        ".card { --radius-md: calc(var(--radius-md) * 2) }",
        "calc(var(--radius-md) * 2)",
    )];
    expect_marks("not-painted", WHOLE, "a.css", &cases);
}

#[test]
fn classes_by_tailwinds_version() {
    let rules = ".plain { top: 0 } @layer utilities { .layered { top: 0 } } @utility glow { top: 0 } .own, .md\\:own { top: 0 }";
    let page = "<p class='w-[--x] w-(--x) [--x:1px] hover:plain md:layered md:glow md:own plain bg-black/83 bg-black/85 w-1/3 text-xs/7'>";
    for (entry, expected) in [
        ("@import 'tailwindcss';", "w-[--x], hover:plain, md:layered"),
        ("@tailwind utilities;", "w-(--x), hover:plain, bg-black/83"),
    ] {
        let theme = format!("{entry} {rules}");
        expect_marks_beside(
            "not-painted",
            WHOLE,
            "a.vue",
            &[("a.css", &theme)],
            &[(page, expected)],
        );
    }
    let config = (
        "tailwind.config.js",
        "module.exports = { theme: { extend: { opacity: { 83: '.83' } } } }",
    );
    expect_marks_beside(
        "not-painted",
        WHOLE,
        "a.vue",
        &[config],
        &[("<p class='bg-black/83'>", "")],
    );
    let channels = ("a.css", "@theme { --color-ink: 210 88% 36% }");
    expect_marks_beside(
        "not-painted",
        WHOLE,
        "a.vue",
        &[channels],
        &[("<p class='bg-ink'>", "bg-ink")],
    );
}
