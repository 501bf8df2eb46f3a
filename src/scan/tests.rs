use super::*;

fn colors(text: &str, language: Language) -> Vec<String> {
    let text = &Text::new(text);
    let scan = scan(text, language).unwrap();
    let spans = scan.declarations.iter().flat_map(|each| {
        each.colors()
            .into_iter()
            .map(|(literal, _)| each.span_of(literal))
    });
    spans.map(|span| span.slice(text).to_owned()).collect()
}

#[test]
fn only_style_contexts_hold_colors() {
    let css = "/* #111 */ #add:hover { color: #222; content: '#333'; fill: url(#444); border: 1px solid red; grid-area: tan }";
    assert_eq!(colors(css, Language::Css), ["#222", "red"]);
    assert_eq!(
        colors(
            "// it's #111\n.a-#{$b} { c: url(//a.test/b); color: #222 }",
            Language::Preprocessed
        ),
        ["#222"]
    );
    let html = "<!-- <b style='color:#111'> --><a href=\"#222\" style=\"color:#333\" class=\"[&_#bad]:p-2 bg-[#444]\">#555</a><style>b{color:#666}</style>";
    assert_eq!(colors(html, Language::Markup), ["#333", "#444", "#666"]);
    let choice = "type P = { color: 'red' }; f({ color: on ? '#111' : '#222', id: '#333' })";
    assert_eq!(colors(choice, Language::Script), ["#111", "#222"]);
    let jsx = "// color: '#111'\nconst id = '#222', B = styled.b`color: #333;`;\n<p style={{ color: '#444' }}>Don't #555 <i className='text-[rgb(6_6_6)]'/></p>";
    assert_eq!(
        colors(jsx, Language::Script),
        ["#333", "#444", "rgb(6_6_6)"]
    );
}

#[test]
fn scopes_know_their_theme() {
    let css = ":root:not([data-theme=dark]) {--a: 1} .dark {--a: 2} @media (prefers-color-scheme: dark) { :root {--a: 3} } \
               [data-theme='sepia'] {--a: 4} .btn-dark {--a: 5}";
    let scan = scan(&Text::new(css), Language::Css).unwrap();
    let scopes: Vec<_> = scan
        .declarations
        .iter()
        .map(|each| (each.scope.theme.as_deref(), each.scope.is_local))
        .collect();
    assert_eq!(
        scopes,
        [
            (None, false),
            (Some("dark"), false),
            (Some("dark"), false),
            (Some("sepia"), false),
            (None, true)
        ]
    );
}

#[test]
fn a_tailwind_config_gives_its_literal_parts() {
    let config = "export default { theme: { extend: { colors: { ...base, brand: { DEFAULT: '#111', 500: shade(1, 2), 600: '#222' } },\n\
                  fontSize: { lg: ['2rem', { lineHeight: 1.2 }] }, fontFamily: { sans: ['Inter', ...fonts] } } } }";
    let scan = scan(&Text::new(config), Language::TailwindTheme).unwrap();
    let found: Vec<_> = scan
        .declarations
        .iter()
        .map(|each| format!("{}={}", each.name, each.value))
        .collect();
    assert_eq!(
        found,
        [
            "--color-brand=#111",
            "--color-brand-600=#222",
            "--text-lg=2rem",
            "--text-lg--line-height=1.2",
            "--font-sans=Inter"
        ]
    );
    assert_eq!(scan.computed, ["color-…", "color-brand-500"]);
}

#[test]
fn unbalanced_braces_do_not_parse() {
    for (css, offset) in [("a { b: c; d { e: f }", 2), ("a { b: c } }", 11)] {
        assert_eq!(
            scan(&Text::new(css), Language::Css)
                .err()
                .map(|error| error.offset),
            Some(offset),
            "{css}"
        );
    }
}
