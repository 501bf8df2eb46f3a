//! What is not the design's to choose.

use super::{THEME, expect, findings};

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
        findings(&[("og/card.ts", "x = { color: '#c81e77' }")]),
        [""; 0]
    );
    assert_eq!(
        findings(&[("a.tsx", "<b aria-hidden style={{ fontSize: 17 }}>+</b>")]),
        [""; 0]
    );
}

#[test]
fn a_picture_is_known_by_its_name_its_role_or_its_comment() {
    let part = "<p style={{ color: '#c81e77', fontSize: 9 }}>a</p>";
    let both = "off-palette #c81e77, off-scale 9";
    let cases = [
        ("const Hero = () => <div>PART</div>", both),
        ("const MockInterview = () => <div>PART</div>", both),
        ("const PhoneMock = () => <div>PART</div>", ""),
        ("const InvoicePreview = () => PART", "off-palette #c81e77"),
        ("const FilePreview = () => PART", both),
        ("canvas.fillStyle = '#c81e77'", ""),
        ("import 'three'; <mesh color='#c81e77'>PART</mesh>", both),
        (
            "import 'echarts'; <p />; x = { color: '#3366ff', fill: '#c81e77' }",
            "off-palette #c81e77",
        ),
        ("const VENDOR_BRAND = { acme: '#c81e77' }", ""),
        (
            "useState('#c81e77'); useForm({ defaultValues: { tint: '#c81e77' } })",
            "",
        ),
        (
            "map = { legend: [{ color: '#c81e77' }], color: '#c81e78' }",
            "off-palette #c81e78",
        ),
        ("function HeroIllustration() { return PART }", ""),
        ("<div role=\"img\">PART</div>", ""),
        ("<div>{/* Product mockup */}<div>PART</div></div>", ""),
        ("<div>{/* Product mockup */}<hr />PART</div>", both),
        ("<div aria-hidden>PART</div>", "off-palette #c81e77"),
        ("<div aria-hidden={isShut}>PART</div>", both),
        ("<div aria-hidden><button />PART</div>", both),
        ("<div>{/* Mock data */}PART</div>", both),
        (
            "/**\n * The product mockup.\n * More.\n */\nfunction Frame() { return PART }",
            "",
        ),
        (
            "// The hero.\n// As in the mockup.\nfunction Hero() { return PART }",
            both,
        ),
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

    let table = |keys: [&str; 6]| {
        let members = keys
            .iter()
            .zip(hues)
            .map(|(key, hue)| format!("'{key}': '{hue}',"));
        findings(&[(
            "a.ts",
            &format!("x = {{ {} }}", members.collect::<String>()),
        )])
        .len()
    };
    assert_eq!(
        table(["Red", "Coral", "Leaf", "Ocean Blue", "Navy", "Dusk"]),
        0
    );
    assert_eq!(table(["danger", "warn", "ok", "info", "focus", "brand"]), 6);

    let link = |address| format!("<a href='{address}' style={{{{ color: '#c81e77' }}}} />");
    assert_eq!(
        findings(&[("a.tsx", &link("https://example.com/us' target='_blank"))]),
        [""; 0]
    );
    assert_eq!(
        findings(&[("a.tsx", &link("https://example.com/us"))]).len(),
        1
    );
    assert_eq!(
        findings(&[("a.tsx", &link("https://bigsite.com' title='BigSite"))]),
        [""; 0]
    );
    assert_eq!(findings(&[("a.tsx", &link("/us"))]).len(), 1);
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
        ("<p style='font-size: 180px'>M</p>", ""),
    ];
    expect(&cases, |html| vec![("a.vue", html.to_owned())]);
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
fn a_logo_chooses_its_own_colors() {
    let cases = [
        (
            "function BrandLogo() { return <path fill='#ff0000' /> }",
            "",
        ),
        (
            "x = { logoColor: '#ff0000', color: '#00ff00' }",
            "off-palette #00ff00",
        ),
        (
            "<svg aria-label='Our logo'><path fill='#ff0000' /></svg>",
            "",
        ),
        (
            "<svg><path fill='#ff0000' /><path fill='#00ff00' /><path fill='#0000ff' /></svg>",
            "",
        ),
        (
            "function Logout() { return <svg><path fill='#ff0000' /></svg> }",
            "off-palette #ff0000",
        ),
        (
            "function Logo() { return <path fill='var(--mist)' /> }",
            "unknown-token --mist",
        ),
    ];
    expect(&cases, |script| vec![("a.tsx", script.to_owned())]);
}
