use crate::support::{Project, front_matter, model, values};

const PROSE: &str = include_str!("../fixtures/reading/prose.md");
const DIALECT: &str = include_str!("../fixtures/reading/dialect.md");

#[test]
fn prose_gives_its_tokens_and_no_others() {
    let model = model(PROSE);
    let colors = [
        "tide-blue=#0b5fff",
        "foam=#f7fafc",
        "deep-ink=#10202b",
        "kelp=#1f845a",
        "kelp-subtle=#baf3db",
        "mist=color-mix(in srgb, #10202b 60%, transparent)",
        "do-not-disturb=#c9372c",
        "divider=#dfe1e6",
    ];
    assert_eq!(values(&model, "colors"), colors);
    assert_eq!(
        model["themes"]["dark"]["colors"]["divider"]["value"],
        "#2c333a"
    );
    assert_eq!(
        model["colors"]["tide-blue"]["description"],
        "Primary CTA and links."
    );
    assert_eq!(
        values(&model, "typography")[2..],
        [
            "hero=Fraunces, serif/48px/700/1.1/-0.5px",
            "本文=Inter, sans-serif/16px/400/24px/0px"
        ]
    );
    assert_eq!(
        values(&model, "spacing"),
        [
            "base-unit=4px",
            "4px=4px",
            "8px=8px",
            "16px=16px",
            "24px=24px"
        ]
    );
    assert_eq!(values(&model, "rounded"), ["soft=6px", "circle=50%"]);
    assert_eq!(
        values(&model, "shadows"),
        ["raised=rgba(0,0,0,0.2) 0 2px 8px"]
    );
}

#[test]
fn the_author_is_not_blamed_for_what_was_inferred() {
    assert_eq!(
        Project::with_design(PROSE).run("lint").problems(),
        ["no-front-matter:1"]
    );
}

#[test]
fn fenced_blocks_are_read_under_their_headings() {
    let model = model(
        "## 색상\n\n```yaml\nblue-500: oklch(0.6 0.2 250)\nfill: blue-500\n```\n\n## Radius\n\n```css\n:root { --radius-sm: 2px; }\n```\n",
    );
    assert_eq!(
        values(&model, "colors"),
        ["blue-500=oklch(0.6 0.2 250)", "fill=oklch(0.6 0.2 250)"]
    );
    assert_eq!(values(&model, "rounded"), ["sm=2px"]);
}

#[test]
fn running_text_counts_only_when_nothing_else_gives_colors() {
    let paragraph = "## Colors\n\nThe canvas is `#000000`. Text is `#EDECEA`.\n";
    assert_eq!(
        values(&model(paragraph), "colors"),
        ["canvas=#000000", "text=#edecea"]
    );
    assert_eq!(
        values(
            &model(&format!("{paragraph}\n- **Ink** (#111)\n")),
            "colors"
        ),
        ["ink=#111"]
    );
}

#[test]
fn a_dialect_is_read_and_only_warned_of() {
    let model = model(DIALECT);
    assert_eq!(
        values(&model, "colors"),
        ["bg=#14100d", "text=#f4ece2", "brand=#ff7a2f"]
    );
    assert_eq!(
        values(&model["themes"]["light"], "shadows"),
        ["card=0 2px 8px 0 #2a1d12"]
    );
    assert_eq!(
        values(&model, "typography")[1..],
        [
            "display=56px/700/-0.02em/\"Bitter\", serif",
            "note=Inter/500/13px/1.4"
        ]
    );
    assert_eq!(
        values(&model, "spacing"),
        ["4px=4px", "8px=8px", "grid-columns=12"]
    );
    assert_eq!(values(&model, "motion"), ["duration-fast=120ms"]);
    assert_eq!(
        values(&model, "components"),
        [
            "button=#ff7a2f/#14100d/4px/1px solid #f4ece2",
            "button-hover=#e5661f/#f4ece2"
        ]
    );
    assert_eq!(Project::with_design(DIALECT).run("lint").code, 0);
}

#[test]
fn every_shape_of_theme_gives_the_same_tokens() {
    for yaml in [
        "themes: [dark, light]\ndefault-theme: light\ncolors: {bg: {light: white, dark: black}}\n",
        "colors: {bg: white}\ncolors-dark: {bg: black}\n",
        "colors: {light: {bg: white}, dark: {bg: black}}\n",
        "themes: {light: {colors: {bg: white}}, dark: {colors: {bg: black}}}\n",
    ] {
        let model = model(&front_matter(yaml));
        assert_eq!(
            [
                values(&model, "colors"),
                values(&model["themes"]["dark"], "colors")
            ]
            .concat(),
            ["bg=white", "bg=black"],
            "{yaml}"
        );
    }
    let shades = model(&front_matter(
        "colors: {blue: {light: white, dark: black}}\n",
    ));
    assert_eq!(
        values(&shades, "colors"),
        ["blue-light=white", "blue-dark=black"]
    );
}

#[test]
fn roles_come_from_names_notes_and_order() {
    let roles = |text: &str| {
        ["background", "text", "accent"]
            .map(|role| model(text)["roles"][role].as_str().unwrap().to_owned())
    };
    assert_eq!(roles(PROSE), ["foam", "deep-ink", "tide-blue"]);
    let ink_as_primary = "colors: {primary: '#111', error: '#d00', ember: '#f60', canvas-dark: '#000', canvas-light: '#fff', on-dark: '#eee'}\n";
    assert_eq!(
        roles(&front_matter(ink_as_primary)),
        ["canvas-dark", "on-dark", "ember"]
    );
}

#[test]
fn a_color_that_browsers_reject_is_repaired_with_a_finding() {
    let text = front_matter(
        "colors:\n  primary: hsl(210, 50, 40)\nshadows:\n  low: 0 1px rgb(10, 20%, 30)\n",
    );
    assert_eq!(
        values(&model(&text), "colors"),
        ["primary=hsl(210, 50%, 40%)"]
    );
    assert_eq!(
        values(&model(&text), "shadows"),
        ["low=0 1px rgb(10 20% 30)"]
    );
    let problems = Project::with_design(&text).run("lint").problems();
    assert_eq!(problems[1..], ["invalid-color:3", "invalid-color:5"]);
}

#[test]
fn a_map_where_a_length_belongs_is_called_a_map() {
    let text = front_matter("components:\n  card:\n    padding: {x: 4px, y: 8px}\n");
    assert!(
        Project::with_design(&text)
            .run("lint")
            .out
            .contains("a map is not a length")
    );
}
