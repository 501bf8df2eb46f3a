use super::Roles;

/// The background, the text and the accent.
fn roles(document: &str) -> [String; 3] {
    let design = crate::compile(document);
    let roles = Roles::pick(design.tokens()).scheme;
    [roles.background, roles.text, roles.accent]
        .map(|paint| paint.name().unwrap_or_default().to_owned())
}

fn accent_of(colors: &str) -> String {
    let [.., accent] = roles(&format!("---\ncolors: {{{colors}}}\n---\n"));
    accent
}

#[test]
fn an_exact_name_wins_whatever_the_order() {
    assert_eq!(
        accent_of("accent: '#e0457b', primary: '#2456d6'"),
        "primary"
    );
    assert_eq!(accent_of("coral: '#ff5a4d', brand: '#33507a'"), "brand");
}

#[test]
fn a_neutral_primary_gives_way_to_an_accent_with_a_hue() {
    assert_eq!(accent_of("primary: '#111', accent: '#e0457b'"), "accent");
}

#[test]
fn a_status_color_is_never_the_accent() {
    assert_eq!(
        accent_of("primary: '#111', error: '#d92d20', success: '#12b76a'"),
        "primary"
    );
    let described = "## Colors\n- **Ink** (#111): Body text\n- **Tomato** (#d92d20): Errors\n";
    assert_eq!(roles(described)[2], "ink");
}

#[test]
fn what_the_document_says_beats_a_suggestive_name() {
    let document = "## Colors
| Token | Value | Use |
|---|---|---|
| canvas-dark | #1b1b1b | Footers |
| shell | #fffdf8 | Page background, cards |
| brand-glow | #ffb020 | Hover on buttons |
| pine | #1b6b45 | Primary buttons |
| soot | #222222 | Body text |
";
    assert_eq!(roles(document), ["shell", "soot", "pine"]);
}

#[test]
fn the_primary_button_tells_the_accent_where_nothing_else_does() {
    let document = "---
colors: {lime: '#84cc16', plum: '#7e22ce'}
components: {button-primary: {backgroundColor: '{colors.plum}'}}
---
";
    assert_eq!(roles(document)[2], "plum");
}

#[test]
fn a_lesser_button_is_not_the_primary_one() {
    let button = |components: &str| {
        let design = crate::compile(format!("---\ncomponents: {{{components}}}\n---\n"));
        Roles::pick(design.tokens())
            .button
            .map(|token| token.name().to_owned())
    };
    let [ghost, plain] = ["button-ghost", "btn"].map(|name| format!("{name}: {{padding: 4px}}"));
    assert_eq!(button(&format!("{ghost}, {plain}")).as_deref(), Some("btn"));
    assert_eq!(button(&ghost), None);
}

#[test]
fn a_dark_theme_without_a_page_gets_its_darkest_color() {
    let document = "The app is dark-only.\n\n## Colors\n- Sky: #2a6fd6\n- Night: #0b1e3f\n- Text: #ffffff\n\n### Light mode\n- Canvas: #eaf1fb\n";
    assert_eq!(roles(document)[0], "night");
}

#[test]
fn a_shade_or_a_step_gives_way_to_the_plain_color() {
    assert_eq!(
        accent_of("primary-dark: '#12306b', primary-blue: '#2563eb'"),
        "primary-blue"
    );
    assert_eq!(
        accent_of("primary-200: '#ffcfc2', primary-500: '#ff5733'"),
        "primary-500"
    );
}

#[test]
fn a_font_for_one_language_is_not_the_bodys() {
    let design = crate::compile("## Typography\n- Japanese font: Noto Sans JP\n- Font: Karla\n");
    let [_, body] = Roles::pick(design.tokens()).fonts(design.tokens());
    assert_eq!(body.unwrap().first(), "Karla");
}

#[test]
fn prose_says_what_the_front_matters_colors_are_for() {
    let document = "---\ncolors: {soot: '#0c0c0c', chalk-dust: '#e5e5e5', fern: '#22c55e'}\n---\n\
        - **Soot** (`#0c0c0c`): Page canvas. All else lies on it.\n\
        - **Chalk Dust** (`#e5e5e5`): Primary text, headlines.\n";
    assert_eq!(roles(document), ["soot", "chalk-dust", "fern"]);
}

#[test]
fn a_tertiary_text_is_not_the_text() {
    let document = "## Colors\n- **Void** (#08090a): Page canvas\n\
        - **Fog** (#8a8f98): Tertiary text, body text in footers\n- **Mist** (#d0d6e0): Body text in articles\n";
    assert_eq!(roles(document)[1], "mist");
}
