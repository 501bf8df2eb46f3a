//! Values that look off the design, and that nobody would change.

use super::{DESIGN, THEME, expect, findings, findings_against};

#[test]
fn spacing_is_judged_as_far_as_the_design_orders_it() {
    let yaml = |steps| format!("---\ncolors: {{primary: red}}\nspacing: {{{steps}}}\n---\n");
    let prose = |lines| format!("## Colors\n\n- Primary: #3366ff\n\n## Spacing\n\n{lines}\n");
    let scale = yaml("xs: 4px, sm: 8px, md: 16px, lg: 24px");
    let cases = [
        (scale.clone(), "10px 12px 20px 30px"),
        (yaml("unit: 4px, sm: 8px, lg: 24px"), "10px 30px"),
        (yaml("chip: 8px, gutter: 24px, section: 96px"), ""),
        (
            yaml("card: 16px, tile: 18px, gutter: 24px, page: 32px, section: 96px"),
            "",
        ),
        (
            yaml("chip: 8px, row: 16px, card: 20px, page: 32px, section: 96px"),
            "10px 12px 30px 40px 70px",
        ),
        (
            scale.clone() + "Rows have `padding: 10px 20px`.",
            "12px 30px",
        ),
        (
            scale.clone() + "Chips have a padding of `py-2.5 px-3`.",
            "20px 30px",
        ),
        (
            scale + "Text has a letter-spacing of 10px.",
            "10px 12px 20px 30px",
        ),
        (prose("- 8px base grid\n- Card padding: 28–32px"), "10px"),
        (
            prose("- 基础单位: 4px\n- 常用间距: 4, 8, 16, 24, 32, 48px"),
            "10px 30px",
        ),
        (prose("- Section gap: 8rem"), ""),
    ];
    let css = [2, 3, 10, 12, 20, 30, 40, 70].map(|pixels| format!("a {{ gap: {pixels}px }}"));
    for (design, expected) in cases {
        let found = findings_against(&design, &[("a.css", &css.concat())]).join(" ");
        assert_eq!(found.replace("off-spacing ", ""), expected, "{design}");
    }
}

#[test]
fn spacing_that_fits_something_else_passes() {
    let cases = [
        (
            "<style>a { margin: -13px } .search input { padding-left: 38px }</style>",
            "",
        ),
        (
            "<p class='-mt-[13px] md:-mx-[13px]'><select style='padding-right: 30px'>",
            "",
        ),
        (
            "<style>input { padding: 13px; margin: 30px }</style>",
            "off-spacing 13px, off-spacing 30px",
        ),
    ];
    expect(&cases, |html| vec![("a.html", html.to_owned())]);
}

#[test]
fn a_size_or_a_radius_that_the_text_gives_passes() {
    let cases = [
        ("", "10px 10.5px 20px 4px 6px"),
        (
            "## Typography\n\n### Scale\n\n- Eyebrow (500, 10–11px)\n\n## Layout\n\n20px",
            "20px 4px 6px",
        ),
        ("Sottotitolo (Karla 400 20px).", "10px 10.5px 4px 6px"),
        (
            "## Typography\n\nLabels are 20px; `text-[10px]` is rejected; never use 10.5px.",
            "10px 10.5px 4px 6px",
        ),
        ("## Don'ts\n\n- Text at 10px", "10px 10.5px 20px 4px 6px"),
        ("Labels are `0.625rem` to `11px`.", "20px 4px 6px"),
        (
            "Tiles have a mono 20px value, 10px padding, and corners of 4px, 6px.",
            "10px 10.5px",
        ),
        (
            "## Shapes\n\nChips take 4px. Nothing is 20px.",
            "10px 10.5px 20px 6px",
        ),
    ];
    let sizes = [10.0, 10.5, 20.0].map(|pixels| format!("a {{ font-size: {pixels}px }}"));
    let css = sizes.concat() + "a { border-radius: 4px 6px }";
    for (body, expected) in cases {
        let found = findings_against(&[DESIGN, body].concat(), &[("a.css", &css)]).join(" ");
        assert_eq!(found.replace("off-scale ", ""), expected, "{body}");
    }
}

#[test]
fn a_drift_is_reported_where_its_value_is_written() {
    let cases = [
        (
            ":root { --primary: #c81e77; --color-primary: var(--primary) }",
            "token-drift #c81e77",
        ),
        (
            ":root { --pink: #c81e77; --color-primary: var(--pink) }",
            "off-palette #c81e77, token-drift var(--pink)",
        ),
        (
            ":root { --color-primary: #3366ff; --color-sun: #f2b01e; --primary: var(--color-sun) }",
            "",
        ),
        (".note { --primary: #c81e77 }", "token-drift #c81e77"),
        (
            ".note { --primary: #c81e77 } .tip { --primary: #f2b01e }",
            "off-palette #c81e77",
        ),
    ];
    expect(&cases, |css| vec![("a.css", css.to_owned())]);
}

#[test]
fn drawings_and_presets_choose_their_own_colors() {
    let star = "radial-gradient(#c81e77, transparent)";
    let sky = |stars| format!("a {{ background: {} }}", vec![star; stars].join(", "));
    assert_eq!(findings(&[("a.css", &sky(2))]).len(), 2);
    assert_eq!(findings(&[("a.css", &sky(3))]), [""; 0]);

    let stars = vec!["1px 1px #c81e77"; 300].join(",\n");
    assert_eq!(
        findings(&[("a.css", &format!("a {{ box-shadow: {stars} }}"))]),
        [""; 0]
    );

    let svg = |shapes| {
        format!(
            "<svg>{}</svg>",
            "<path stroke='#0e0620' />\n".repeat(shapes)
        )
    };
    assert_eq!(findings(&[("a.html", &svg(2))]).len(), 2);
    assert_eq!(findings(&[("a.html", &svg(20))]), [""; 0]);

    let list = |name| format!("const {name} = [{{ color: '#c81e77' }}]");
    assert_eq!(findings(&[("a.ts", &list("badges"))]).len(), 1);
    assert_eq!(findings(&[("a.ts", &list("THEME_PRESETS"))]), [""; 0]);
}

#[test]
fn what_is_not_painted_or_not_ours_passes() {
    let cases = [
        ("a { color: var(--color-primary, #c81e77) }", ""),
        (
            "a { color: var(--nowhere, #c81e77) }",
            "off-palette #c81e77",
        ),
        (".social-link:hover { background: #c81e77 }", ""),
        (".axis { fill: black; font-size: 5px }", ""),
        ("::-webkit-scrollbar-thumb { border-radius: 3px }", ""),
        (".quote-glyph { font-family: Georgia }", ""),
        ("a { color: rgb(0 0 0 / 6%); background: white }", ""),
    ];
    expect(&cases, |css| {
        vec![("a.css", css.to_owned()), ("theme.css", THEME.to_owned())]
    });
}

#[test]
fn what_is_drawn_outside_the_page_may_write_values_out() {
    let icon = "import 'next/og'; <p style={{ color: '#c81e77' }} />";
    assert_eq!(findings(&[("icon.tsx", icon)]), [""; 0]);
    assert_eq!(findings(&[("card.tsx", icon)]).len(), 1);
    assert_eq!(
        findings(&[("og/card.ts", "x = { color: '#3366ff' }")]),
        [""; 0]
    );
    assert_eq!(
        findings(&[("a.tsx", "<b aria-hidden style={{ fontSize: 17 }}>+</b>")]),
        [""; 0]
    );
}

#[test]
fn a_pair_of_the_design_is_left_to_lint() {
    let design = "---\ncolors: {sun: '#f2b01e', on-sun: white, sky: '#aaddff'}\n---\n";
    let css = "a { color: white; background: #f2b01e } b { color: white; background: #aaddff }";
    let mut found = findings_against(design, &[("a.css", css)]);
    found.retain(|finding| finding.starts_with("code-contrast"));
    assert_eq!(found, ["code-contrast #aaddff"]);
}

#[test]
fn a_token_may_leave_its_value_to_the_code() {
    let design = "---\ntypography: {body: {fontFamily: 'var(--font-text), serif'}}\n---\n";
    let check = |css| findings_against(design, &[("a.css", css)]).join(", ");
    assert_eq!(
        check(":root { --font-text: Karla; --font-body: Karla, serif }"),
        ""
    );
    assert!(check(":root { --font-text: Karla; --font-body: Lora }").contains("token-drift Lora"));
}

#[test]
fn one_radius_in_prose_is_no_scale() {
    let check = |radii: &str| {
        let design = format!("## Colors\n\n- Primary: #3366ff\n\n## Radius\n\n{radii}\n");
        findings_against(&design, &[("a.css", "a { border-radius: 12px }")])
    };
    assert_eq!(check("- Buttons: 8px\n- Inputs: 8px"), [""; 0]);
    assert_eq!(check("- Buttons: 8px\n- Cards: 16px"), ["off-scale 12px"]);
}

#[test]
fn what_the_text_gives_passes_and_what_it_forbids_does_not() {
    let cases = [
        ("", "#c81e77 bg-teal-700 10px"),
        ("Cards glow with `0 0 8px #c81e774d`.", "bg-teal-700 10px"),
        (
            "Never use #c81e77 or `teal-700`.",
            "#c81e77 bg-teal-700 10px",
        ),
        ("Tags are `text-teal-700 px-2.5`.", "#c81e77"),
        ("The theme sets `--glow`.", "bg-teal-700 10px"),
        (
            "Backdrops have `inset: -40px -20px`.",
            "#c81e77 bg-teal-700 10px",
        ),
    ];
    let html = "<style>:root { --glow: #c81e77 }</style><p class='bg-teal-700 gap-[10px]'>";
    for (body, expected) in cases {
        let files = [("a.vue", html), ("theme.css", THEME)];
        let found = findings_against(&[DESIGN, body].concat(), &files);
        let marked = found.iter().filter_map(|finding| finding.split(' ').nth(1));
        assert_eq!(Vec::from_iter(marked).join(" "), expected, "{body}");
    }
}

#[test]
fn a_pair_that_the_text_gives_is_the_designs_to_change() {
    let check = |body: &str| {
        let files = [
            ("a.tsx", "<b className='bg-sun text-white'>Go</b>"),
            ("theme.css", THEME),
        ];
        findings_against(&[DESIGN, body].concat(), &files).len()
    };
    assert_eq!(check("- Badges: white on `sun`"), 0);
    assert_eq!(check("- Badges: white\n- Stars: `sun`"), 1);
    assert_eq!(check("- Never put white on `sun`"), 1);
}

#[test]
fn a_picture_is_known_by_its_name_its_role_or_its_comment() {
    let part = "<p style={{ color: '#c81e77', fontSize: 9 }}>a</p>";
    let both = "off-palette #c81e77, off-scale 9";
    let cases = [
        ("const Hero = () => <div>PART</div>", both),
        ("const MockInterview = () => <div>PART</div>", both),
        ("const PhoneMock = () => <div>PART</div>", ""),
        ("function HeroIllustration() { return PART }", ""),
        ("<div role=\"img\">PART</div>", ""),
        ("<div>{/* Product mockup */}<div>PART</div></div>", ""),
        ("<div>{/* Product mockup */}<hr />PART</div>", both),
        ("<div aria-hidden>PART</div>", "off-palette #c81e77"),
        ("<div aria-hidden={isShut}>PART</div>", both),
    ];
    expect(&cases, |script| {
        vec![("a.tsx", script.replace("PART", part))]
    });

    let cases = [
        ("<!-- Fake browser --><div><div></div>PART</div>", ""),
        (
            "<!-- Fake browser --><div><div></div></div>PART",
            "off-scale 9px",
        ),
        ("<style>.hero-mockup b { font-size: 9px }</style>", ""),
    ];
    let part = "<p style='font-size: 9px'>a</p>";
    expect(&cases, |html| vec![("a.vue", html.replace("PART", part))]);
}

#[test]
fn categories_and_other_sites_have_their_own_colors() {
    let hues = [
        "#e11d48", "#ea580c", "#16a34a", "#0891b2", "#2563eb", "#9333ea",
    ];
    let list = |hues: &[&str]| format!("const series = {hues:?}");
    assert_eq!(findings(&[("a.ts", &list(&hues))]), [""; 0]);
    assert_eq!(findings(&[("a.ts", &list(&hues[..5]))]).len(), 5);

    let records = hues.map(|hue| format!("'{hue}': {{ color: '{hue}' }}"));
    assert_eq!(
        findings(&[("a.ts", &format!("x = {{ {} }}", records.join(",")))]),
        [""; 0]
    );

    let link = |address| format!("<a href='{address}' style={{{{ color: '#c81e77' }}}} />");
    assert_eq!(
        findings(&[("a.tsx", &link("https://example.com/us"))]),
        [""; 0]
    );
    assert_eq!(findings(&[("a.tsx", &link("/us"))]).len(), 1);
}

#[test]
fn a_length_that_fits_its_box_passes() {
    let cases = [
        ("<b class='size-5 text-[9px] p-[5px]'>", ""),
        ("<b class='h-5 text-[9px]'>", "off-scale 9px"),
        ("<b class='h-[22px] rounded-[11px]'>", ""),
        ("<b class='h-10 rounded-[11px]'>", "off-scale 11px"),
        ("<b style='width: 22px; height: 22px; font-size: 9px'>", ""),
        ("<b style='width: 12px; border-radius: 3px'>", ""),
        (
            "<b class='rounded-[2px] pl-[38px] mt-[38px]'>",
            "off-spacing 38px",
        ),
        ("<style>@media print { a { font-size: 9px } }</style>", ""),
    ];
    expect(&cases, |html| vec![("a.vue", html.to_owned())]);
}

#[test]
fn a_literal_is_raw_only_where_a_name_could_stand() {
    let design = "---\ncolors: {primary: '#3366ff', border: '#d4d4d4', page: '#fff'}\n\
        typography: {body: {fontSize: 16px}, label: {fontSize: 11px}}\nspacing: {sm: 8px}\n---\n";
    let cases = [
        (
            "a.tsx",
            "<b className='text-[16px] md:text-[11px]' />",
            "raw-value 16px",
        ),
        ("a.css", "a { color: #d4d4d4 }", ""),
        ("a.css", "a { border-color: #d4d4d4 }", "raw-value #d4d4d4"),
        ("a.css", ":root { --radius-sm: 8px } a { gap: 8px }", ""),
        ("a.ts", "save({ color: '#3366ff' })", ""),
        ("a.css", "a { background: #fff }", ""),
        (
            "a.css",
            ":root { --page: #fff } a { background: #fff }",
            "raw-value #fff",
        ),
        ("a.tsx", "<Chart stroke='#3366ff' />", "raw-value #3366ff"),
    ];
    for (name, text, expected) in cases {
        let found = findings_against(
            design,
            &[(name, text), ("theme.css", "@import 'tailwindcss';")],
        );
        assert_eq!(found.join(", "), expected, "{text}");
    }
}

#[test]
fn a_disabled_control_needs_no_contrast_and_every_pill_is_the_same() {
    let cases = [
        ("<b class='bg-sun text-white cursor-not-allowed'>a</b>", ""),
        (
            "<b class='bg-sun text-white disabled:cursor-not-allowed'>a</b>",
            "code-contrast text-white",
        ),
        (
            "<style>.close { color: gray; background: white }</style>",
            "off-palette gray",
        ),
        (
            "<style>.closed { color: gray; background: white }</style>",
            "off-palette gray, code-contrast white",
        ),
    ];
    expect(&cases, |html| {
        vec![("a.vue", html.to_owned()), ("theme.css", THEME.to_owned())]
    });

    let design = "---\nrounded: {pill: 9999px}\n---\n";
    let check = |css| findings_against(design, &[("a.css", css)]).len();
    assert_eq!(check(":root { --radius-pill: 999px }"), 0);
    assert_eq!(check(":root { --radius-pill: 20px }"), 1);
}

#[test]
fn a_variable_is_compared_only_with_a_token_of_its_kind_and_its_language() {
    let cases = [
        (":root { --font-size-md: 13px; --icon-size-md: 13px }", ""),
        (":root { --app-spacing-md: 13px }", "token-drift 13px"),
        ("[lang='ar'], [dir='rtl'] { --radius-md: 3px }", ""),
    ];
    expect(&cases, |css| vec![("a.css", css.to_owned())]);
}

#[test]
fn what_only_dims_or_marks_passes() {
    let cases = [
        (
            "<style>a { background: linear-gradient(#081c1040, transparent) }</style>",
            "",
        ),
        (
            "<style>a { background: linear-gradient(#c81e7740, transparent) }</style>",
            "off-palette #c81e7740",
        ),
        (
            "<style>::-webkit-scrollbar { background: #ccc }</style>",
            "",
        ),
        (
            "<style>@media print { a { border-color: #ccc } }</style>",
            "",
        ),
        ("<style>a::before { font: 9px Arrows }</style>", ""),
        (
            "<p style='font-size: 40px'> 🎉 </p><p class='text-[9px]'>{{ item.icon }}</p>",
            "",
        ),
        ("<p style='font-size: 40px'>42</p>", "off-scale 40px"),
    ];
    expect(&cases, |html| vec![("a.vue", html.to_owned())]);
}

#[test]
fn a_font_passes_where_the_text_on_type_names_it() {
    let check = |body: &str| {
        let css = "a { font-family: 'Noto Kufi' }";
        findings_against(&[DESIGN, body].concat(), &[("a.css", css)]).len()
    };
    assert_eq!(check("## Typography\n\nArabic is set in Noto Kufi."), 0);
    assert_eq!(check("## Typography\n\nNever use Noto Kufi."), 1);
    assert_eq!(check("## History\n\nThe first site had Noto Kufi."), 1);
}

#[test]
fn a_small_gap_is_judged_only_by_a_scale_that_has_small_steps() {
    let check = |steps| {
        let design = format!("---\nspacing: {{{steps}, md: 8px, lg: 16px}}\n---\n");
        findings_against(&design, &[("a.css", "a { gap: 7px }")]).len()
    };
    assert_eq!(check("sm: 4px"), 0);
    assert_eq!(check("xs: 4px, sm: 6px"), 1);
}

#[test]
fn what_a_tool_or_a_library_owns_passes() {
    let cases = [
        (
            "/* Do not edit. */ :root { --pink: #c81e77; --primary: #c81e77 }",
            "token-drift #c81e77",
        ),
        (".hljs-title { color: #c81e77 }", ""),
        (
            "[data-theme='ocean'] { --pink: #c81e77 } .preset-soft { --pink: #c81e77 }",
            "",
        ),
        ("[data-sonner-toast] b { color: var(--info-text) }", ""),
        (
            "[data-user-card] b { color: var(--info-text) }",
            "unknown-token --info-text",
        ),
        (":root { --font-serif: Georgia }", ""),
        (
            ":root { --font-serif: Georgia } a { font: var(--font-serif) }",
            "off-font Georgia",
        ),
        ("a { font-family: 'Karla Arabic' }", ""),
    ];
    expect(&cases, |css| vec![("a.css", css.to_owned())]);
}

#[test]
fn contrast_is_for_text_that_an_element_is_known_to_have() {
    let cases = [
        ("<Wave CLASSES />", ""),
        ("<TextInput CLASSES />", "code-contrast bg-primary"),
        ("<b CLASSES>Shut</b>", "code-contrast bg-primary"),
        ("<b CLASSES><i className='material-icons'>close</i></b>", ""),
        ("<b CLASSES><X /><i className='sr-only'>Shut</i></b>", ""),
        ("<b className='text-glow bg-sun'>Shut</b>", ""),
    ];
    let theme = THEME.replace(
        "@theme {",
        ".hero .text-glow { color: black } @theme { --color-glow: #3366ff;",
    );
    expect(&cases, |jsx| {
        let jsx = jsx.replace("CLASSES", "className='text-black bg-primary'");
        vec![("a.tsx", jsx), ("theme.css", theme.clone())]
    });
}

#[test]
fn spacing_is_not_held_to_more_than_the_project_holds_it() {
    let check = |body: &str, theme| {
        let design = format!("---\nspacing: {{sm: 8px, md: 16px, gutter: 24px}}\n---\n{body}");
        let css = ":root { --spacing-gutter: 24px } a { gap: 24px; margin: 12px 13px } .gutter { gap: 24px }";
        findings_against(&design, &[("a.css", css), ("theme.css", theme)]).join(", ")
    };
    assert_eq!(
        check("", ""),
        "off-spacing 12px, off-spacing 13px, raw-value 24px"
    );
    assert_eq!(check("", THEME), "off-spacing 13px, raw-value 24px");
    assert_eq!(
        check("Paddings are 6px, 7px, 9px, 14px and 15px.", ""),
        "raw-value 24px"
    );
}
