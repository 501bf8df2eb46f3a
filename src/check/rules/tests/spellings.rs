//! Drift that is written in a less usual way, or beside something that could hide it.

use super::{THEME, findings};

#[test]
fn drift_is_found_however_it_is_spelt() {
    for (name, text, expected) in [
        (
            "a.tsx",
            "<circle fill='red' color='green' />",
            "off-palette red",
        ),
        (
            "a.tsx",
            "x = { __html: `.a{color:#c81e77}` }",
            "off-palette #c81e77",
        ),
        (
            "a.ts",
            "x = { ok: 'bg-success text-on-success' }",
            "unknown-token bg-success, unknown-token text-on-success",
        ),
        (
            "a.html",
            "<p onclick=\"go(); this.style.color='#c81e77'\">",
            "off-palette #c81e77",
        ),
        (
            "a.html",
            "<p [class.bg-red-500]='on'>",
            "off-palette bg-red-500",
        ),
        (
            "a.svelte",
            "<p style:font-size='13px' style:color='red'>a</p>",
            "off-scale 13px, off-palette red",
        ),
        (
            "a.scss",
            "a { @include button($fill: #c81e77) }",
            "off-palette #c81e77",
        ),
        (
            "a.css",
            ":root { --text-tiny: 11px; --radius-big: 22px; --gap-x: 13px }",
            "off-scale 11px, off-scale 22px",
        ),
        (
            "a.tsx",
            "import { Lora } from 'next/font/google'; f = Lora({ variable: '--font-a' }); f.className",
            "off-font Lora",
        ),
        (
            "a.astro",
            "<style define:vars={{ tint: c }}>p { color: var(--tint) }</style>",
            "",
        ),
    ] {
        assert_eq!(
            findings(&[(name, text), ("theme.css", THEME)]).join(", "),
            expected,
            "{text}"
        );
    }
}

#[test]
fn only_a_definition_makes_a_class_the_projects_own() {
    for (name, text, expected) in [
        ("b.css", ".bg-red-500 { background: black } .bg-brand {}", 0),
        (
            "b.css",
            ".dark .bg-red-500 { opacity: 0.9 } a:not(.bg-brand) {}",
            2,
        ),
        ("b.ts", "find('.bg-red-500'); find('.bg-brand')", 2),
        ("b.test.ts", "selector = 'p.bg-red-500, p.bg-brand'", 2),
        ("b.module.css", ".bg-brand {}", 2),
    ] {
        let files = [
            ("a.tsx", "<p className='bg-red-500 bg-brand' />"),
            ("theme.css", THEME),
            (name, text),
        ];
        assert_eq!(findings(&files).len(), expected, "{text}");
    }
}

#[test]
fn tailwind_3_cannot_fade_a_variable() {
    let config = "export default { theme: { colors: { a: 'var(--a)', b: 'rgb(var(--a) / <alpha-value>)' } } }";
    let files = [
        ("a.tsx", "<p className='bg-a bg-a/50 bg-b/50' />"),
        ("tailwind.config.js", config),
    ];
    assert_eq!(findings(&files), ["unknown-token bg-a/50"]);
}

#[test]
fn markup_that_is_not_read_says_so() {
    for (name, text) in [
        ("a.vue", "<template lang='pug'>p.a</template>"),
        ("a.html", "<!-- <p>"),
    ] {
        let found = findings(&[(name, text)]);
        assert!(
            found.len() == 1 && found[0].starts_with("unparsed-code"),
            "{found:?}"
        );
    }
}
