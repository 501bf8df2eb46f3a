mod bans;
mod components;
mod contrast;
mod excuses;
mod filter;
mod mapping;
mod paint;
mod repairs;
mod scales;
mod spellings;
mod stated;
mod templates;

use super::RULES;
use crate::base::diagnostic::Severity;
use crate::check::{self, Checked, Designs};
use crate::lint::Settings;
use crate::lint::rules::Check;
use crate::scan::project::Project;
use crate::scan::themes::Themes;

const DESIGN: &str = "---\ncolors: {primary: '#3366ff', on-primary: '#ffffff', sun: '#f2b01e', ink: '#0f172a'}\n\
    typography: {body: {fontFamily: Karla, fontSize: 16px}, small: {fontSize: 12px}}\nrounded: {md: 8px}\nspacing: {md: 16px}\n---\n";
const THEME: &str = "@import 'tailwindcss'; @theme { --color-primary: #3366ff; --color-sun: #f2b01e; --radius-md: 8px } .text-glow {}";

/// A design that every rule has something to go by in.
const WHOLE: &str = "---
colors: { primary: '#3366ff', on-primary: '#ffffff', page: '#f7f5f0', muted: '#6b665c', night: '#2e2b26', sun: '#f2b01e' }
typography:
  body: { fontFamily: Karla, fontSize: 16px, fontWeight: 400 }
  title: { fontFamily: Karla, fontSize: 36px, fontWeight: 600 }
  small: { fontSize: 12px }
rounded: { md: 8px, card: 16px }
spacing: { md: 16px }
shadows: { raised: '0 1px 2px #0002' }
components:
  button-primary: { backgroundColor: '{colors.primary}', rounded: '{rounded.md}', height: 40px, typography: '{typography.body}' }
  button-icon: { rounded: 999px }
  input: { backgroundColor: '{colors.on-primary}', rounded: '{rounded.md}' }
  card: { backgroundColor: '{colors.page}', rounded: '{rounded.card}', padding: 24px }
  badge: { rounded: 999px, fontWeight: 600 }
forbid: [gradients]
---
";
const WHOLE_THEME: &str = "@import 'tailwindcss'; @theme { --color-primary: #3366ff; --color-page: #f7f5f0; --color-muted: #6b665c;
    --color-night: #2e2b26; --color-sun: #f2b01e; --radius-md: 8px; --radius-card: 16px; --shadow-raised: 0 1px 2px #0002 }";

/// Each case is a file's text, and what `rule` marks in it. The file has `WHOLE_THEME` beside it.
fn expect_marks(rule: &str, design: &str, name: &str, cases: &[(&str, &str)]) {
    expect_marks_beside(rule, design, name, &[("theme.css", WHOLE_THEME)], cases);
}

fn expect_marks_beside(
    rule: &str,
    design: &str,
    name: &str,
    others: &[(&str, &str)],
    cases: &[(&str, &str)],
) {
    let wrong = cases.iter().filter_map(|&(source, expected)| {
        let all = findings_against(design, &[&[(name, source)], others].concat());
        let own = all
            .iter()
            .filter_map(|own| own.strip_prefix(rule)?.strip_prefix(' '));
        let found = Vec::from_iter(own).join(", ");
        (found != expected).then(|| format!("{source}\n  gave {found:?}, not {expected:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// Each finding as `rule marked-text`.
fn findings(files: &[(&str, &str)]) -> Vec<String> {
    findings_against(DESIGN, files)
}

fn findings_against(design: &str, files: &[(&str, &str)]) -> Vec<String> {
    checked(design, files, |first| {
        let marked = |finding: &crate::Finding| {
            format!(
                "{} {}",
                finding.rule,
                finding.diagnostic.span.slice(&first.file.text)
            )
        };
        first.findings.iter().map(marked).collect()
    })
}

/// Checks the first of the files.
fn checked<T>(design: &str, files: &[(&str, &str)], read: impl Fn(&Checked<'_>) -> T) -> T {
    let project = Project::of_texts(files);
    let designs = Designs {
        all: vec![crate::compile(design)],
        by_file: [(0, 0)].into_iter().collect(),
        ..Designs::default()
    };
    let mut settings = Settings::default();
    settings
        .severities
        .insert("off-spacing", Some(Severity::Info));
    read(&check::run(&Themes::new(&project), &designs, &[], |_| &settings)[0])
}

fn expect(cases: &[(&str, &str)], files: impl Fn(&str) -> Vec<(&'static str, String)>) {
    let wrong = cases.iter().filter_map(|(source, expected)| {
        let files = files(source);
        let files: Vec<_> = files.iter().map(|(name, text)| (*name, &**text)).collect();
        let found = findings(&files).join(", ");
        (found != *expected).then(|| format!("{source}\n  gave {found:?}, not {expected:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn each_rule_reports_its_bad_example_and_not_its_good_one() {
    for (rule, _) in RULES
        .iter()
        .filter(|(rule, _)| matches!(rule.check, Check::Code))
    {
        let findings = |css| findings_against(WHOLE, &[("a.css", css)]);
        let bad = findings(rule.bad);
        assert!(bad.len() == 1 && bad[0].starts_with(rule.name), "{bad:?}");
        assert_eq!(findings(rule.good), [""; 0]);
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
        ("slide-in-from-top-2", "unknown-token slide-in-from-top-2"),
        ("text-slate-900", "raw-value text-slate-900"),
        (
            "bg-primry font-display text-md bg-gray-850",
            "unknown-token bg-primry, unknown-token font-display, unknown-token text-md, unknown-token bg-gray-850",
        ),
        (
            "text-glow hero-title rounded-t-lg border-b-2 ring-offset-2 p-2 mx-auto w-1/3 max-md:flex group-hover/a:grid",
            "",
        ),
        (
            "p-mdd type-dispaly bg-opacity-50 tablet:p-4 items-centre",
            "unknown-token p-mdd, unknown-token type-dispaly, unknown-token bg-opacity-50, unknown-token tablet, unknown-token items-centre",
        ),
        (
            "bg-(--mist) h-(--radix-x) text-[var(--a,#3366ff)]",
            "unknown-token --mist",
        ),
        (
            "text-[13px] rounded-t-[3px] p-[13px_13px] w-[130px] rounded-[999px] text-[0.9em]",
            "off-scale 13px, off-scale 3px, off-spacing 13px",
        ),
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
        ("bg-primary text-black/70 text-3xl", "off-scale text-3xl"),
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
        ("style[`--${kind}-sales`] = 'red'", ""),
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
    let jsx = "import '@react-email/components'; <p style={{ color: '#3366ff', fontSize: 13 }} />";
    assert_eq!(findings(&[("welcome.tsx", jsx)]), [""; 0]);
    assert_eq!(findings(&[("welcome.html", html)]).len(), 3);
    assert_eq!(
        findings(&[("post.ts", &format!("send(`{html}`)"))]),
        [""; 0]
    );
}

#[test]
fn a_font_agrees_whatever_its_fallbacks_are() {
    assert!(check::agreement::agrees(
        "-apple-system, Arial",
        "-apple-system, 'Segoe UI'"
    ));
    assert!(check::agreement::agrees("Karla", "'Karla Variable', serif"));
    assert!(!check::agreement::agrees("Karla", "Arial, Karla"));
}
