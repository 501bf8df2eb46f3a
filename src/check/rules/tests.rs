use super::RULES;
use crate::base::diagnostic::Severity;
use crate::check::{self, Designs};
use crate::lint::Settings;
use crate::scan::project::Project;
use crate::scan::theme::Themes;

const DESIGN: &str = "---\ncolors: {primary: '#3366ff', on-primary: '#ffffff', sun: '#f2b01e', ink: '#0f172a'}\n\
    typography: {body: {fontFamily: Karla, fontSize: 16px}, small: {fontSize: 12px}}\nrounded: {md: 8px}\nspacing: {md: 16px}\n---\n";
const THEME: &str = "@import 'tailwindcss'; @theme { --color-primary: #3366ff; --color-sun: #f2b01e; --radius-md: 8px } .text-glow {}";

/// Each finding as `rule marked-text`.
fn findings(files: &[(&str, &str)]) -> Vec<String> {
    findings_against(DESIGN, files)
}

fn findings_against(design: &str, files: &[(&str, &str)]) -> Vec<String> {
    let project = Project::of_texts(files);
    let designs = Designs {
        all: vec![crate::compile(design)],
        by_file: [(0, 0)].into_iter().collect(),
        notes: Vec::new(),
    };
    let mut settings = Settings::default();
    settings
        .severities
        .insert("off-spacing", Some(Severity::Info));
    let checked = check::run(&Themes::new(&project), &designs, &settings);
    let marked = |finding: &crate::Finding| {
        format!(
            "{} {}",
            finding.rule,
            finding.diagnostic.span.slice(&checked[0].file.text)
        )
    };
    checked[0].findings.iter().map(marked).collect()
}

fn expect(cases: &[(&str, &str)], files: impl Fn(&str) -> Vec<(&'static str, String)>) {
    for (source, expected) in cases {
        let files = files(source);
        let files: Vec<_> = files.iter().map(|(name, text)| (*name, &**text)).collect();
        assert_eq!(findings(&files).join(", "), *expected, "{source}");
    }
}

#[test]
fn each_rule_reports_its_bad_example_and_not_its_good_one() {
    for (rule, _) in RULES {
        let bad = findings(&[("a.css", rule.bad)]);
        assert!(bad.len() == 1 && bad[0].starts_with(rule.name), "{bad:?}");
        assert_eq!(findings(&[("a.css", rule.good)]), [""; 0]);
    }
}

#[test]
fn classes() {
    let cases = [
        (
            "hover:bg-blue-700/50 border-t-rose-300",
            "off-palette bg-blue-700, off-palette border-t-rose-300",
        ),
        (
            "bg-black/40 text-white bg-primary/10 border-transparent",
            "",
        ),
        ("text-slate-900", "raw-value text-slate-900"),
        (
            "bg-primry font-display text-md bg-gray-850",
            "unknown-token bg-primry, unknown-token font-display, unknown-token text-md, unknown-token bg-gray-850",
        ),
        (
            "text-glow text-container from-user rounded-t border-b-2 ring-offset-2 p-2.5 mx-auto bg-opacity-50 fill-mode-both",
            "",
        ),
        (
            "bg-(--mist) h-(--radix-x) text-[var(--a,#3366ff)]",
            "unknown-token --mist",
        ),
        (
            "text-[13px] rounded-t-[3px] p-[13px_13px] w-[13px] rounded-[999px] text-[0.9em]",
            "off-scale 13px, off-scale 3px, off-spacing 13px",
        ),
        ("material-icons text-[13px]", ""),
        (
            "shadow-gray-950/5 shadow-rose-500/50",
            "off-palette shadow-rose-500",
        ),
        ("font-['Lobster'] font-[600]", "off-font 'Lobster'"),
        ("bg-sun text-white", "code-contrast text-white"),
        ("bg-black text-white hover:bg-sun", "code-contrast bg-sun"),
        (
            "bg-black text-white hover:bg-sun hover:text-black disabled:bg-white",
            "",
        ),
        ("bg-sun/20 text-white", ""),
        ("bg-primary text-black/70 text-3xl", ""),
    ];
    expect(&cases, |classes| {
        vec![
            ("a.tsx", format!("<p className=\"{classes}\">Hi</p>")),
            ("a.css", THEME.to_owned()),
        ]
    });
}

#[test]
fn branches_make_only_the_pairs_that_can_be() {
    let cases = [
        (
            "cn('text-white', on ? 'bg-sun' : 'bg-black')",
            "code-contrast bg-sun",
        ),
        (
            "cn('text-white bg-black', on && 'bg-sun', on && 'text-black')",
            "",
        ),
        ("on ? 'bg-sun text-black' : 'bg-black text-white'", ""),
    ];
    expect(&cases, |value| {
        vec![
            ("a.tsx", format!("<p className={{{value}}}>Hi</p>")),
            ("a.css", THEME.to_owned()),
        ]
    });
}

#[test]
fn stylesheets() {
    let cases = [
        (
            "a { box-shadow: 0 1px rgb(20 20 30 / 10%); background: #0008 }",
            "",
        ),
        (
            "a { color: var(--color-red-500) }",
            "off-palette --color-red-500",
        ),
        (
            "a { color: var(--a, var(--b)); top: var(--c) }",
            "unknown-token --c",
        ),
        (
            "a { font: bold 13px/1.2 Lobster, serif }",
            "off-scale 13px, off-font Lobster",
        ),
        (
            "@font-face { font-family: Lobster } code { font-family: Menlo, monospace } i { font-family: 'Material Icons' }",
            "",
        ),
        (
            "html { font-size: 62.5% } a { font-size: 1.2rem; border-radius: 0.5rem }",
            "off-scale 0.5rem",
        ),
        ("a { border-radius: 8px; padding: 16px }", "raw-value 8px"),
        (
            "a { color: white; background: black; &:hover { background: var(--color-sun) } }",
            "code-contrast var(--color-sun)",
        ),
    ];
    expect(&cases, |css| {
        vec![("a.css", css.to_owned()), ("theme.css", THEME.to_owned())]
    });
}

#[test]
fn what_hides_the_theme_keeps_unknown_token_quiet() {
    let cases = [
        (
            "{ theme: { extend: {} }, plugins: [require('tailwindcss-animate')] }",
            "unknown-token bg-brand",
        ),
        ("{ plugins: [require('a-kit')] }", ""),
        ("{ presets: [require('a-preset')] }", ""),
        ("{ theme: { extend: { colors: { ...palette() } } } }", ""),
        ("{ theme: { extend: { colors: { brand: mix() } } } }", ""),
        (
            "{ theme: { extend: { spacing: steps() } } }",
            "unknown-token bg-brand",
        ),
        ("{ prefix: 'tw-' }", ""),
    ];
    expect(&cases, |config| {
        vec![
            ("a.vue", "<p class=\"bg-brand\" />".to_owned()),
            ("tailwind.config.js", format!("module.exports = {config}")),
        ]
    });
}

#[test]
fn scripts_define_variables() {
    let cases = [
        ("const font = local({ variable: '--color-sales' })", ""),
        (
            "const config = { sales: {} }; keys.map((key) => `--color-${key}: red`)",
            "",
        ),
        (
            "const config = { other: {} }; keys.map((key) => `--color-${key}: red`)",
            "unknown-token --color-sales",
        ),
    ];
    expect(&cases, |script| {
        vec![
            ("a.css", "a { fill: var(--color-sales) }".to_owned()),
            ("b.ts", script.to_owned()),
        ]
    });
}

#[test]
fn an_email_may_write_values_out() {
    let html = "<p style=\"color: #3366ff; font: 13px Arial\">";
    assert_eq!(findings(&[("welcome-email.html", html)]), [""; 0]);
    assert_eq!(findings(&[("welcome.html", html)]).len(), 3);
    assert_eq!(
        findings(&[("post.ts", &format!("send(`{html}`)"))]),
        [""; 0]
    );
}

#[test]
fn a_font_agrees_whatever_its_fallbacks_are() {
    assert!(check::counterparts::agrees(
        "-apple-system, Arial",
        "-apple-system, 'Segoe UI'"
    ));
    assert!(check::counterparts::agrees(
        "Karla",
        "'Karla Variable', serif"
    ));
    assert!(!check::counterparts::agrees("Karla", "Arial, Karla"));
}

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
